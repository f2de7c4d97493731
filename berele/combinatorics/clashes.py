"""Where the rows of a tableau first fail to be semistandard, ordered or symplectic."""

from collections.abc import Sequence
from typing import TypeAlias, cast

from berele.combinatorics.validation import Cell, Word

Rows: TypeAlias = tuple[tuple[int | None, ...], ...]
# Two cells whose entries are out of order, the north-western one first.
Clash: TypeAlias = tuple[Cell, Cell]


def semistandard_clash(rows: Rows) -> Clash | None:
    """The first two cells of one row or one column that are out of order, if there are any."""
    above: dict[int, tuple[int, int]] = {}  # for each column, its lowest entry so far and the row
    for i, row in enumerate(rows, 1):
        left, left_column = 0, 0
        for j, x in enumerate(row, 1):
            if x is None:
                continue
            if left > x:
                return (i, left_column), (i, j)
            if j in above and above[j][0] >= x:
                return (above[j][1], j), (i, j)
            left, left_column, above[j] = x, j, (x, i)
    return None


def order_clash(rows: Rows) -> Clash | None:
    """The first two cells that keep a tableau from being ordered, if there are any."""
    nothing = (0, (0, 0))
    # For each column, the largest entry in earlier rows and weakly to its left, with its cell.
    north_west = [nothing] * max(map(len, rows), default=0)
    for i, row in enumerate(rows, 1):
        west = nothing
        for j, x in enumerate(row):
            if x is not None:
                if west[0] > x:
                    return west[1], (i, j + 1)
                if north_west[j][0] >= x:
                    return north_west[j][1], (i, j + 1)
                west = x, (i, j + 1)
            if west > north_west[j]:
                north_west[j] = west
    return None


def low_row(rows: Rows) -> int | None:
    """The first row i that starts below 2i - 1, in a tableau without holes."""
    for i, row in enumerate(cast("Sequence[Word]", rows), 1):
        if row[0] < 2 * i - 1:
            return i
    return None
