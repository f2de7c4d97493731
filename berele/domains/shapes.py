"""Partitions: plain, skew and punctured."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import berele
from berele import Cell, Partition, PuncturedPartition, SkewPartition
from berele.domains.choices import Choices
from berele.domains.domain import Block, Domain, exact


def random_partition(choices: Choices, size: int, max_length: int) -> Partition:
    most = max(1, min(size, max_length))
    length = max(choices.between(1, most), choices.between(1, most))
    cuts = sorted(choices.between(0, size) for _ in range(length - 1))
    return Partition(sorted((b - a for a, b in pairwise([0, *cuts, size])), reverse=True))


def random_subpartition(choices: Choices, outer: Partition) -> Partition:
    return Partition(sorted((choices.between(0, part) for part in outer), reverse=True))


def random_holes(choices: Choices, shape: Partition) -> set[Cell]:
    """Often a few of the cells, or about half of them, but any set can come up."""
    cells = list(shape.cells())
    size = len(cells)
    least, most = choices.one_of([(0, 3), (2, 8), (size // 3, 2 * size // 3), (0, size)])
    count = min(size, choices.between(least, most))
    return {cells.pop(choices.below(len(cells))) for _ in range(count)}


def _any_partition(choices: Choices, size: int) -> Partition:
    shape = random_partition(choices, size, choices.between(1, size + 1))
    return shape.conjugate() if choices.below(2) else shape


def _partitions(noun: str, max_length: Callable[[int], int]) -> Domain[Partition]:
    return Domain(
        noun,
        "boxes",
        lambda size, n: ([shape] for shape in berele.partitions(size, max_length(n))),
        exact(lambda choices, size, n: random_partition(choices, size, max_length(n))),
        lambda value, n: isinstance(value, Partition) and len(value) <= max_length(n),
    )


def _skew_blocks(size: int, n: int) -> Iterator[Block[SkewPartition]]:
    for outer in berele.partitions(size):
        yield [SkewPartition(outer, inner) for inner in berele.subpartitions(outer)]


def _random_skew(choices: Choices, size: int, n: int) -> SkewPartition:
    outer = _any_partition(choices, size)
    return SkewPartition(outer, random_subpartition(choices, outer))


def _random_punctured(choices: Choices, size: int, n: int) -> PuncturedPartition:
    outer = _any_partition(choices, size)
    return PuncturedPartition(outer, random_holes(choices, outer))


partitions: Domain[Partition] = Domain(
    "partitions",
    "boxes",
    lambda size, n: ([shape] for shape in berele.partitions(size)),
    exact(lambda choices, size, n: _any_partition(choices, size)),
    lambda value, n: isinstance(value, Partition),
    ranked=False,
)

short_partitions = _partitions("partitions of at most n rows", lambda n: n)

long_partitions = _partitions("partitions of at most 2n rows", lambda n: 2 * n)

skew_partitions: Domain[SkewPartition] = Domain(
    "skew partitions",
    "boxes",
    _skew_blocks,
    exact(_random_skew),
    lambda value, n: isinstance(value, SkewPartition),
    ranked=False,
)

punctured_partitions: Domain[PuncturedPartition] = Domain(
    "punctured partitions",
    "boxes",
    lambda size, n: ([shape] for shape in berele.punctured_partitions(size)),
    exact(_random_punctured),
    lambda value, n: isinstance(value, PuncturedPartition),
    ranked=False,
)
