"""Skew partitions, and horizontal and vertical strips (section 2.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from operator import ge

from berele.combinatorics.chains import chains
from berele.combinatorics.display import Drawable
from berele.combinatorics.errors import InvalidShape
from berele.combinatorics.partitions import Partition, partition_of
from berele.combinatorics.punctured import PuncturedPartition
from berele.combinatorics.validation import Cell, Integers


@dataclass(frozen=True, slots=True, init=False, repr=False)
class SkewPartition(Drawable):
    """The pair `outer`/`inner` of a partition and one that it contains.

    >>> SkewPartition([3, 1], [2]).cells()
    ((1, 3), (2, 1))
    """

    outer: Partition
    inner: Partition

    def __init__(self, outer: Integers, inner: Integers = ()) -> None:
        object.__setattr__(self, "outer", Partition(outer))
        object.__setattr__(self, "inner", as_subpartition(self.outer, inner))

    def __repr__(self) -> str:
        return f"SkewPartition({list(self.outer)}, {list(self.inner)})"

    @property
    def size(self) -> int:
        """The number of boxes."""
        return self.outer.size - self.inner.size

    def cells(self) -> tuple[Cell, ...]:
        """The Young diagram, in lexicographic order."""
        return tuple((i, j) for i, j in self.outer.cells() if j > self.inner.part(i))

    def punctured(self) -> PuncturedPartition:
        """The same diagram, with the cells of `inner` as holes."""
        return PuncturedPartition(self.outer, self.inner.cells())


def as_subpartition(outer: Partition, parts: Integers) -> Partition:
    inner = Partition(parts)
    if not outer.contains(inner):
        raise InvalidShape(f"{list(inner)} does not lie inside {list(outer)}")
    return inner


def is_horizontal_strip(outer: Integers, inner: Integers) -> bool:
    """Whether `outer` contains `inner` and has at most one more box in each column."""
    lam, mu = Partition(outer), Partition(inner)
    return lam.contains(mu) and len(lam) <= len(mu) + 1 and all(map(ge, mu, lam[1:]))


def is_vertical_strip(outer: Integers, inner: Integers) -> bool:
    """Whether `outer` contains `inner` and has at most one more box in each row."""
    rows = zip_longest(Partition(outer), Partition(inner), fillvalue=0)
    return all(0 <= long - short <= 1 for long, short in rows)


def subpartitions(shape: Integers) -> Iterator[Partition]:
    """The partitions that `shape` contains."""
    outer = Partition(shape)
    return partitions_between([0] * len(outer), outer)


def partitions_between(least: Sequence[int], most: Sequence[int]) -> Iterator[Partition]:
    """The partitions whose parts lie, row by row, between two weakly decreasing sequences."""

    def next_parts(parts: tuple[int, ...]) -> range:
        i = len(parts)
        return range(least[i], min((most[i], *parts[-1:])) + 1)

    return map(partition_of, chains(len(most), next_parts))
