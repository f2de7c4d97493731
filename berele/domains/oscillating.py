"""Oscillating tableaux of rank n, from any start to any end.

The size counts the boxes of the start and the letters recorded; an empty word counts for 1.
Random ones are random walks, so they owe nothing to the correspondences.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import Any, TypeVar

import berele
from berele import (
    ColumnStrictOscillatingTableau,
    OscillatingTableau,
    Partition,
    RowStrictOscillatingTableau,
)
from berele.domains.choices import Choices
from berele.domains.combinators import compositions
from berele.domains.domain import Block, Domain, exact
from berele.domains.shapes import random_partition

Strips = TypeVar("Strips", ColumnStrictOscillatingTableau, RowStrictOscillatingTableau)

_UNIT = "boxes and letters"


def _starts(size: int, n: int) -> Iterator[tuple[Partition, int]]:
    """Each start, with the size that it leaves."""
    for boxes in range(size + 1):
        yield from ((start, size - boxes) for start in berele.partitions(boxes, n))


def _walks_by_ends(size: int, n: int) -> Iterator[Block[OscillatingTableau]]:
    """One block for each start and end, so that a hunt can share out the walks from ∅."""
    for start, steps in _starts(size, n):
        for boxes in range(size % 2, size + 1, 2):
            for end in berele.partitions(boxes, n):
                yield berele.oscillating_tableaux(start, end, n, steps)


def _random_start(choices: Choices, size: int, n: int) -> Partition:
    return random_partition(choices, choices.between(0, choices.between(0, size)), n)


def _neighbours(shape: Partition, n: int, adding: bool) -> list[Partition]:
    if adding:
        return [shape.add(r) for r in shape.addable_rows() if r <= n]
    return [shape.remove(r) for r in shape.removable_rows()]


def _random_walk(choices: Choices, size: int, n: int) -> OscillatingTableau:
    shapes = [_random_start(choices, size, n)]
    for _ in range(size - shapes[0].size):
        adding = not shapes[-1] or choices.below(5) < 3
        shapes.append(choices.one_of(_neighbours(shapes[-1], n, adding)))
    return OscillatingTableau(shapes)


def _is_walk(kind: type[Iterable[Partition]]) -> Callable[[Any, int], bool]:
    return lambda value, n: isinstance(value, kind) and max(map(len, value)) <= n


def _strip_walks(
    noun: str,
    kind: type[Strips],
    listing: Callable[[Partition, None, int, tuple[int, ...]], Iterator[Strips]],
    is_strip: Callable[[Partition, Partition], bool],
    adds: tuple[bool, bool],
) -> Domain[Strips]:
    def blocks(size: int, n: int) -> Iterator[Block[Strips]]:
        for start, left in _starts(size, n):
            for sizes in compositions(left):
                for content in product(*((0, 1) if s == 1 else (s,) for s in sizes)):
                    yield listing(start, None, n, content)

    def moved(choices: Choices, shape: Partition, n: int, adding: bool, boxes: int) -> Partition:
        reached = shape
        for _ in range(boxes):
            options = [
                option
                for option in _neighbours(reached, n, adding)
                if (is_strip(option, shape) if adding else is_strip(shape, option))
            ]
            reached = choices.one_of(options or [reached])
        return reached

    def draw(choices: Choices, size: int, n: int) -> tuple[Strips, int]:
        shapes = [_random_start(choices, size, n)]
        used = shapes[0].size
        while used < size:
            length = 0
            for adding in adds:
                room = size - used - length
                boxes = choices.between(0, min(room, choices.one_of([3, room])))
                shapes.append(moved(choices, shapes[-1], n, adding, boxes))
                length += abs(shapes[-1].size - shapes[-2].size)
            used += max(length, 1)
        return kind(shapes), used

    return Domain(noun, _UNIT, blocks, draw, _is_walk(kind))


oscillating_tableaux: Domain[OscillatingTableau] = Domain(
    "oscillating tableaux",
    _UNIT,
    _walks_by_ends,
    exact(_random_walk),
    _is_walk(OscillatingTableau),
)

column_strict_oscillating_tableaux = _strip_walks(
    "column-strict oscillating tableaux",
    ColumnStrictOscillatingTableau,
    berele.column_strict_oscillating_tableaux,
    berele.is_horizontal_strip,
    adds=(False, True),
)

row_strict_oscillating_tableaux = _strip_walks(
    "row-strict oscillating tableaux",
    RowStrictOscillatingTableau,
    berele.row_strict_oscillating_tableaux,
    berele.is_vertical_strip,
    adds=(True, False),
)
