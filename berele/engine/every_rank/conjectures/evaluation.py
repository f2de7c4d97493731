"""The values of a product's terms on real cases. The rules' own step functions compute them."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeAlias

from berele.combinatorics.tableaux import Tableau
from berele.engine.every_rank.conjectures.product import (
    Product,
    ProductNode,
    agree,
    apart,
    length_step,
    low_row_step,
)
from berele.engine.every_rank.core import E, Term, Value, literal, term
from berele.engine.every_rank.evaluation import ARITHMETIC
from berele.engine.every_rank.patterns import is_symplectic
from berele.engine.every_rank.rules import IDLE, State

# The values of the variables, the tables and the carried terms, on one even level of one case.
Snapshot: TypeAlias = dict[Term, Any]
Levels: TypeAlias = list[list[int]]  # the parts of each level of a pattern, from level 0 on

_OPERATORS: dict[Any, Callable[..., Any]] = {
    **ARITHMETIC,
    "not": operator.not_,
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "=>": lambda premise, conclusion: conclusion or not premise,
    "ite": lambda condition, then, otherwise: then if condition else otherwise,
    "true": lambda: True,
    "false": lambda: False,
    E: lambda table, y, r: table(y, r),
}


def values_of(terms: Sequence[Value], snapshots: Sequence[Snapshot]) -> list[list[Any]]:
    """For each term, its value in each snapshot."""
    columns: dict[Term, list[Any]] = {}

    def column(t: Term) -> list[Any]:
        if t not in columns:
            if not snapshots or t in snapshots[0]:
                columns[t] = [snapshot[t] for snapshot in snapshots]
            elif t.arguments:
                columns[t] = list(map(_OPERATORS[t.head], *map(column, t.arguments)))
            else:
                columns[t] = [literal(t) if t.sort == "Int" else t.head == "true"] * len(snapshots)
        return columns[t]

    return [column(term(t)) for t in terms]


@dataclass(frozen=True)
class Example:
    """A tableau of rank n, by its pattern, and a value for each parameter of the product."""

    levels: Levels
    numbers: dict[Term, int]

    @property
    def rank(self) -> int:
        """The rank n. The pattern has the levels 0, …, 2n."""
        return len(self.levels) // 2

    @property
    def size(self) -> int:
        """The number of boxes of the tableau."""
        return sum(self.levels[-1])

    def read(self, y: int, r: int) -> int:
        """The number of entries at most y in row r."""
        level = self.levels[0 if y < 0 else y if y < len(self.levels) else -1]
        return level[r - 1] if 0 < r <= len(level) else 0

    def tableau(self) -> Tableau:
        """The tableau that has this pattern."""
        rows: list[list[int]] = [[] for _ in self.levels]
        for y, level in enumerate(self.levels):
            for row, part in zip(rows, level, strict=False):
                row += [y] * (part - len(row))
        return Tableau(rows)


def random_levels(random: Random, n: int, *, symplectic: bool) -> Levels:
    """A random pattern of rank n. Most have many equal counts, where the rules branch."""
    growth, most = random.choice([0.2, 0.4, 0.6, 0.9]), random.choice([1, 1, 2, 3])
    levels: Levels = [[]]
    for y in range(1, 2 * n + 1):
        below = [*levels[-1], 0][: (y + 1) // 2 if symplectic else y]
        level = []
        for i, part in enumerate(below):
            room = min(most, below[i - 1] - part) if i else most
            grows = room and random.random() < growth
            level.append(part + random.randint(1, room) if grows else part)
        levels.append([part for part in level if part])
    return levels


def _changed(source: Callable[[int, int], int], states: list[State]) -> Callable[[int, int], Any]:
    last = len(states) - 1
    return lambda y, r: source(y, r) + states[min(y, last)].boxes_in(r)


def climb(product: Product, example: Example) -> list[Snapshot]:
    """Run the product's rules on a real case, and return a snapshot of each even level."""
    levels = range(1, 2 * example.rank + 1)
    tables: dict[ProductNode, Any] = {product.given: example.read}
    runs: dict[ProductNode, list[State]] = {}
    carried: dict[Term, list[Any]] = {}

    def run(start: Any, step: Callable[..., Any], *given: Any) -> list[Any]:
        values = [start]
        for y in levels:
            values.append(step(*given, y, values[-1]))
        return values

    for node in product.operations:
        assert node.rule and node.source
        ((argument,),) = values_of([node.argument], [example.numbers])
        runs[node] = states = run(IDLE, node.rule.step, tables[node.source], argument)
        tables[node] = _changed(tables[node.source], states)
        carried[term(node.state.m)] = [state.m for state in states]
        carried[term(node.state.r)] = [state.r for state in states]
    for node, length in product.lengths.items():
        carried[length] = run(0, length_step, tables[node])
    constant: Snapshot = {node.table: table for node, table in tables.items()} | example.numbers
    for node, low_row in product.low_rows.items():
        carried[low_row] = run(0, low_row_step, tables[node])
        constant[is_symplectic(node.table)] = carried[low_row][-1] == 0

    def still_equal(sides: Sequence[list[ProductNode]], y: int, before: bool) -> Value:
        return before and agree(*([runs[node][y] for node in side] for side in sides))

    for pair, equal in product.equalities.items():
        carried[equal] = run(True, still_equal, apart(*pair))
    return [
        {**constant, product.rank: k, product.level: 2 * k}
        | {t: values[2 * k] for t, values in carried.items()}
        for k in range(example.rank + 1)
    ]
