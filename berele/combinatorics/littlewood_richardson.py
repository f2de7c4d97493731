"""The Littlewood-Richardson map of type AII, its inverse, and insertion of type AII (5.3, 5.4).

Nothing here uses sliding or Berele's insertion, so comparing the two insertions is a real test.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import SupportsIndex

from berele.combinatorics.display import Pair
from berele.combinatorics.enumeration import semistandard_tableaux
from berele.combinatorics.errors import NotInImage
from berele.combinatorics.partitions import Partition
from berele.combinatorics.requirements import require_straight, require_symplectic
from berele.combinatorics.row_insertion import row_insert
from berele.combinatorics.skew import as_subpartition, is_vertical_strip
from berele.combinatorics.tableaux import (
    Tableau,
    TableauLike,
    straight_tableau_of,
    tableau_of,
    transpose,
)
from berele.combinatorics.validation import Integers, Word, as_column, as_integer


def rem(column: Integers) -> Word:
    """The pairs 2j - 1, 2j that stand too low in a column, which is read from the top.

    >>> rem([1, 3, 4, 6, 8, 9])
    (3, 4)
    """
    return tuple(_rem(as_column(column)))


def _rem(a: Sequence[int]) -> list[int]:
    removed: list[int] = []
    for l in range(2, len(a) + 1):
        x = a[l - 1]
        if x % 2 == 0 and a[l - 2] == x - 1 and x < 2 * l - len(removed) - 1:
            removed += x - 1, x
    return removed


def red(column: Integers) -> Word:
    """The column without the letters of `rem`."""
    return tuple(_red(as_column(column)))


def _red(a: Sequence[int]) -> list[int]:
    removed = set(_rem(a))
    return [x for x in a if x not in removed]


def red_inverse(reduced: Integers, length: SupportsIndex) -> Word:
    """The column of the given length that `red` takes to `reduced`.

    Read the pairs {1, 2}, {3, 4}, … as brackets: one that is absent from the column opens, and one
    that is wholly present closes. `red` removes the closing brackets that are unmatched, so the
    pairs to put back are the first unmatched opening ones.
    """
    b, l = as_column(reduced), as_integer(length, "a length")
    _require_reduced(b, l)
    present = Counter((x + 1) // 2 for x in b)
    unmatched = []
    for j in range(1, l + 1):
        if present[j] == 0:
            unmatched.append(j)
        elif present[j] == 2:
            unmatched.pop()
    restored = [x for j in unmatched[: (l - len(b)) // 2] for x in (2 * j - 1, 2 * j)]
    return tuple(sorted([*b, *restored]))


def _require_reduced(column: Word, length: int) -> None:
    if rem(column) or length < len(column) or (length - len(column)) % 2:
        raise NotInImage(f"no column of length {length} reduces to {list(column)}")


def suc(T: TableauLike) -> Tableau:
    """Reduce the first column, and column-insert what is left of it into the other columns."""
    columns = transpose(require_straight(T).rows)
    if columns:
        _suc_in_place(columns)
    return straight_tableau_of(transpose(columns))


def _suc_in_place(columns: list[list[int]]) -> None:
    for x in _red(columns.pop(0)):
        for column in columns:
            i = bisect_left(column, x)
            if i == len(column):
                column.append(x)
                break
            column[i], x = x, column[i]
        else:
            columns.append([x])


def _suc_inverse(T: Tableau, shape: Partition) -> Tableau:
    """Take the reduced column back out of T, from the bottom up, and restore it."""
    columns = transpose(T.rows)
    reduced = []
    for r, part in reversed(list(enumerate(T.shape, 1))):
        if part == shape.part(r):
            x = columns[part - 1].pop()
            for column in reversed(columns[: part - 1]):
                i = bisect_right(column, x) - 1
                column[i], x = x, column[i]
            reduced.append(x)
    first = red_inverse(reduced[::-1], len(shape))
    return Tableau(transpose([first, *columns]))


def littlewood_richardson(T: TableauLike) -> Pair[Tableau, Tableau]:
    """P is where `suc` stops changing T, and Q records in which round each box went.

    >>> littlewood_richardson([[1, 1], [2]])
    Pair(P=Tableau([[1]]), Q=Tableau([[None, 1], [1]]))
    """
    start = require_straight(T)
    columns = transpose(start.rows)
    rounds: list[list[int | None]] = [[None] * len(row) for row in start.rows]
    t = 0
    # A first column that loses nothing is inserted back where it was.
    while columns and _rem(columns[0]):
        t += 1
        heights = list(map(len, columns))
        _suc_in_place(columns)
        for j, (before, after) in enumerate(zip_longest(heights, map(len, columns), fillvalue=0)):
            for i in range(after, before):
                rounds[i][j] = t
    return Pair(straight_tableau_of(transpose(columns)), tableau_of(tuple(map(tuple, rounds))))


def littlewood_richardson_inverse(P: TableauLike, Q: TableauLike) -> Tableau:
    """The semistandard tableau that `littlewood_richardson` takes to (P, Q)."""
    T = require_symplectic(P)
    for shape in _require_recorded_shapes(T.shape, Tableau(Q)):
        T = _require_predecessor(T, shape)
    return T


def _require_recorded_shapes(inner: Partition, Q: Tableau) -> Iterator[Partition]:
    """The shapes before each round, from the last round to the first."""
    if Q.holes != set(inner.cells()):
        raise NotInImage(f"the holes of Q must form the shape of P, which is {list(inner)}")
    rounds = sorted(set(Q.row_word()), reverse=True)
    if rounds and rounds[0] != len(rounds):
        raise NotInImage(f"Q has the entry {rounds[0]}, so it must have every smaller one too")
    for t in rounds:
        cells = Q.holes | {cell for cell, x in Q.entries.items() if x >= t}
        outer = Partition(sorted(Counter(r for r, _ in cells).values(), reverse=True))
        if set(outer.cells()) != cells or not is_vertical_strip(outer, inner):
            raise NotInImage(f"the entries {t} of Q must add a vertical strip to {list(inner)}")
        yield outer
        inner = outer


def _require_predecessor(T: Tableau, shape: Partition) -> Tableau:
    refusal = f"Q is not a recording tableau: suc takes nothing of shape {list(shape)} to {T!r}"
    try:
        predecessor = _suc_inverse(T, shape)
    except NotInImage as error:
        raise NotInImage(refusal) from error
    if not predecessor.is_semistandard():
        raise NotInImage(refusal)
    return predecessor


def recording_tableaux(outer: Integers, inner: Integers, n: SupportsIndex) -> Iterator[Tableau]:
    """Rec(outer/inner): the Qs of the tableaux of shape `outer` on [2n] with P of shape `inner`.

    It runs through all those tableaux, as the definition does.
    """
    shape = Partition(outer)
    nu = as_subpartition(shape, inner)
    return _distinct_records(semistandard_tableaux(shape, 2 * as_integer(n, "the rank")), nu)


def _distinct_records(tableaux: Iterator[Tableau], inner: Partition) -> Iterator[Tableau]:
    seen = set()
    for P, Q in map(littlewood_richardson, tableaux):
        if P.shape == inner and Q not in seen:
            seen.add(Q)
            yield Q


def aii_insert(T: TableauLike, x: SupportsIndex) -> Tableau:
    """Row insertion of type AII: the P of the Littlewood-Richardson map, applied to T ← x.

    >>> aii_insert([[1, 2], [3]], 1)
    Tableau([[1], [3]])
    """
    return littlewood_richardson(row_insert(require_symplectic(T), x)).P
