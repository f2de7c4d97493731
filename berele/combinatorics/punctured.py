"""Partitions with holes (section 2.3)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import SupportsIndex

from berele.combinatorics.display import Drawable
from berele.combinatorics.partitions import Partition, as_cell_of, partitions
from berele.combinatorics.validation import Cell, Integers


@dataclass(frozen=True, slots=True, init=False, repr=False)
class PuncturedPartition(Drawable):
    """A partition, `outer`, of which the cells in `holes` are marked as missing.

    >>> PuncturedPartition([2, 1], [(1, 1), (2, 1)]).slidable_holes()
    ((1, 1),)
    """

    outer: Partition
    holes: frozenset[Cell]

    def __init__(self, outer: Integers, holes: Iterable[Integers] = ()) -> None:
        object.__setattr__(self, "outer", Partition(outer))
        object.__setattr__(self, "holes", frozenset(as_cell_of(self.outer, hole) for hole in holes))

    def __repr__(self) -> str:
        return f"PuncturedPartition({list(self.outer)}, {sorted(self.holes)})"

    def cells(self) -> tuple[Cell, ...]:
        """The Young diagram: the cells that are not holes, in lexicographic order."""
        return tuple(cell for cell in self.outer.cells() if cell not in self.holes)

    def slidable_holes(self) -> tuple[Cell, ...]:
        """The holes with a box just right of them or just below, in lexicographic order."""
        return self._holes_beside_a_box(1)

    def reversely_slidable_holes(self) -> tuple[Cell, ...]:
        """The holes with a box just left of them or just above, in lexicographic order."""
        return self._holes_beside_a_box(-1)

    def _holes_beside_a_box(self, step: int) -> tuple[Cell, ...]:
        outer, holes = self.outer, self.holes

        def is_box(r: int, c: int) -> bool:
            return 0 < r <= len(outer) and 0 < c <= outer[r - 1] and (r, c) not in holes

        return tuple((r, c) for r, c in sorted(holes) if is_box(r, c + step) or is_box(r + step, c))


def punctured_of(outer: Partition, holes: frozenset[Cell]) -> PuncturedPartition:
    """For holes that the library has computed itself, which need no validation."""
    punctured = object.__new__(PuncturedPartition)
    object.__setattr__(punctured, "outer", outer)
    object.__setattr__(punctured, "holes", holes)
    return punctured


def punctured_partitions(size: SupportsIndex) -> Iterator[PuncturedPartition]:
    """Every partition of `size` with every set of holes, fewest holes first."""
    return (
        punctured_of(outer, frozenset(holes))
        for outer in partitions(size)
        for count in range(outer.size + 1)
        for holes in combinations(outer.cells(), count)
    )
