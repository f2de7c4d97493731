"""Lazy enumerators of the three kinds of oscillating tableau."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import SupportsIndex, TypeAlias

from berele.combinatorics.chains import chains
from berele.combinatorics.oscillating import (
    ColumnStrictOscillatingTableau,
    OscillatingTableau,
    RowStrictOscillatingTableau,
)
from berele.combinatorics.partitions import Partition, distance
from berele.combinatorics.skew import partitions_between
from berele.combinatorics.validation import Integers, as_integer, as_tuple

# The partitions that one word of the given length adds to a walk, from a shape and in a rank.
_Move: TypeAlias = tuple[Partition, ...]
_Moves: TypeAlias = Callable[[Partition, int, int], Iterator[_Move]]


def oscillating_tableaux(
    start: Integers, end: Integers | None, n: SupportsIndex, size: SupportsIndex
) -> Iterator[OscillatingTableau]:
    """The oscillating tableaux of rank n and this size; with `end` None, they may end anywhere.

    >>> sum(1 for _ in oscillating_tableaux([], [], 2, 6))
    14
    """
    content = [1] * as_integer(size, "a size")
    return map(OscillatingTableau, _walks(start, end, n, content, _box_moves))


def column_strict_oscillating_tableaux(
    start: Integers, end: Integers | None, n: SupportsIndex, content: Integers
) -> Iterator[ColumnStrictOscillatingTableau]:
    """The column-strict ones of rank n and this content; with `end` None, they may end anywhere."""
    return map(ColumnStrictOscillatingTableau, _walks(start, end, n, content, _horizontal_moves))


def row_strict_oscillating_tableaux(
    start: Integers, end: Integers | None, n: SupportsIndex, content: Integers
) -> Iterator[RowStrictOscillatingTableau]:
    """The row-strict ones of rank n and this content; with `end` None, they may end anywhere."""
    return map(RowStrictOscillatingTableau, _walks(start, end, n, content, _vertical_moves))


def _walks(
    start: Integers, end: Integers | None, n: SupportsIndex, content: Integers, moves: _Moves
) -> Iterator[list[Partition]]:
    first, last = Partition(start), None if end is None else Partition(end)
    rank = as_integer(n, "the rank")
    lengths = [as_integer(length, "a length") for length in as_tuple(content, "a content")]

    def can_finish(shape: Partition, done: int) -> bool:
        return len(shape) <= rank and (last is None or distance(shape, last) <= sum(lengths[done:]))

    @cache
    def moves_from(shape: Partition, done: int) -> list[_Move]:
        return [
            move for move in moves(shape, rank, lengths[done]) if can_finish(move[-1], done + 1)
        ]

    def next_moves(made: tuple[_Move, ...]) -> list[_Move]:
        return moves_from(made[-1][-1] if made else first, len(made))

    walks = chains(len(lengths), next_moves) if can_finish(first, 0) else ()
    return ([first, *(shape for move in made for shape in move)] for made in walks)


def _padded(shape: Partition, rank: int) -> list[int]:
    return [*shape] + [0] * (rank - len(shape))


def _box_moves(shape: Partition, rank: int, length: int) -> Iterator[_Move]:
    yield from ((shape.add(r),) for r in shape.addable_rows())
    yield from ((shape.remove(r),) for r in shape.removable_rows())


def _horizontal_moves(shape: Partition, rank: int, length: int) -> Iterator[_Move]:
    for middle in partitions_between([*shape[1:], 0], shape):
        added = length - (shape.size - middle.size)
        least = _padded(middle, rank)
        for after in partitions_between(least, [middle.part(1) + added, *least][:rank]):
            if after.size == middle.size + added:
                yield middle, after


def _vertical_moves(shape: Partition, rank: int, length: int) -> Iterator[_Move]:
    parts = _padded(shape, rank)
    for middle in partitions_between(parts, [part + 1 for part in parts]):
        removed = length - (middle.size - shape.size)
        for after in partitions_between([part - 1 for part in middle], middle):
            if after.size == middle.size - removed:
                yield middle, after
