"""The source of chance for random values: bytes drawn by Hypothesis, read as small integers.

One draw from Hypothesis serves many choices, which keeps large tableaux cheap. Smaller bytes give
smaller choices, so that shrinking the bytes shrinks the value.
"""

import struct
from collections.abc import Callable, Sequence
from typing import TypeVar

from hypothesis import strategies as st

Item = TypeVar("Item")

_CHUNK = struct.Struct(">48H")
chunks = st.binary(min_size=_CHUNK.size, max_size=_CHUNK.size)


class Choices:
    def __init__(self, next_chunk: Callable[[], bytes]) -> None:
        self._next_chunk = next_chunk
        self._unread: list[int] = []

    def below(self, count: int) -> int:
        """One of 0, …, count - 1."""
        if count > 1 << 12:
            return (self.below((count >> 12) + 1) << 12 | self.below(1 << 12)) % count
        if not self._unread:
            self._unread = list(_CHUNK.unpack(self._next_chunk()))[::-1]
        return self._unread.pop() * count >> 16

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def one_of(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]
