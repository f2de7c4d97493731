"""The Littlewood-Richardson map and insertion of type AII, step by step."""

from collections.abc import Iterator
from typing import SupportsIndex

from berele.combinatorics.littlewood_richardson import littlewood_richardson, red, rem, suc
from berele.combinatorics.requirements import require_symplectic
from berele.combinatorics.row_insertion import row_insertion
from berele.combinatorics.tableaux import Tableau, TableauLike
from berele.combinatorics.validation import Word
from berele.notation.display import Figure
from berele.notation.figures import FigureData, Step, diagram, labelled, row
from berele.notation.steps.captions import listed, sequence, step
from berele.notation.steps.insertion import bumps


def littlewood_richardson_steps(T: TableauLike) -> Figure:
    """`littlewood_richardson`: rem, red and suc in each round, with Q as it fills."""
    start = Tableau(T)
    return sequence("The Littlewood–Richardson map", start.size, _littlewood_richardson(start))


def aii_steps(T: TableauLike, x: SupportsIndex) -> Figure:
    """`aii_insert`: a row insertion, and then the rounds of suc."""
    start = require_symplectic(T)
    inserted, route, letters = row_insertion(start, x)

    def steps() -> Iterator[Step]:
        yield from bumps(start, route, letters)
        P = inserted
        while (following := suc(P)) != P:
            yield from _reduction(P)
            yield step(_inserted(P), diagram(following))
            P = following
        yield step(rf"{_STABLE} It is the result, $P(T \leftarrow {letters[0]})$.", diagram(P))

    title = rf"Insertion of type AII, $T \xleftarrow{{A\mathrm{{II}}}} {letters[0]}$"
    return sequence(title, start.size + 1, steps())


_STABLE = "No pair of the first column stands too low, so suc changes nothing: this is symplectic."


def _littlewood_richardson(T: Tableau) -> Iterator[Step]:
    P, Q = littlewood_richardson(T)
    yield step(
        "Each round applies suc, which takes pairs $2j - 1$, $2j$ out of the first column. "
        "$Q$ records the round in which each box of the shape is lost.",
        diagram(T),
    )
    for t in range(1, max(Q.row_word(), default=0) + 1):
        yield from _reduction(T)
        so_far = [[x if x and x <= t else None for x in cells] for cells in Q]
        lost = [cell for cell, x in Q.entries.items() if x == t]
        yield step(
            f"{_inserted(T)} The shape has lost {listed(lost)}, where $Q$ gets the entry {t}.",
            _pair(T := suc(T), diagram(so_far, lost, skew=True)),
        )
    yield step(f"{_STABLE} It is $P$.", _pair(P, diagram(Q, skew=True)))


def _pair(P: Tableau, Q: FigureData) -> FigureData:
    return row([labelled("P", diagram(P)), labelled("Q", Q)])


def _first_column(T: Tableau) -> Word:
    return tuple(T[i, 1] for i in range(1, len(T) + 1))


def _reduction(T: Tableau) -> Iterator[Step]:
    column = _first_column(T)
    removed = rem(column)
    reasons = []
    for gone in range(0, len(removed), 2):
        x = removed[gone + 1]
        l = column.index(x) + 1
        earlier = f", with {gone} letters removed above it," if gone else ""
        reasons.append(
            f"The pair {x - 1}, {x} of the first column stands too low: {x} is in row {l}, where"
            f"{earlier} it would have to be at least {2 * l - gone - 1}."
        )
    yield step(" ".join(reasons), diagram(T, [(column.index(x) + 1, 1) for x in removed]))
    reduced, rest = diagram([x] for x in red(column)), diagram(x[1:] for x in T if x[1:])
    yield step(
        f"Take the first column off and remove {listed(removed)}. What is left, the reduced "
        "column, goes back into the other columns.",
        row([reduced, rest], "→"),
    )


def _inserted(T: Tableau) -> str:
    if reduced := red(_first_column(T)):
        return f"Column-insert {listed(reduced)} into the other columns, which completes suc."
    return "The reduced column is empty, so suc leaves just the other columns."
