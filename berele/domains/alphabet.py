"""Ranks, numbers, and letters and words on 1, …, 2n."""

import operator
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import berele
from berele import Word
from berele.domains.choices import Choices
from berele.domains.domain import Block, Domain, exact

# The words of a block differ in their last few letters only.
_FREE_LETTERS = 4


def _is_letter(value: Any, n: int) -> bool:
    return type(value) is int and 1 <= value <= 2 * n


def _is_word(order: Callable[[int, int], bool]) -> Callable[[Any, int], bool]:
    return lambda value, n: (
        isinstance(value, tuple | list)
        and all(_is_letter(x, n) for x in value)
        and all(order(x, y) for x, y in pairwise(value))
    )


def _largest_letter(choices: Choices, n: int) -> int:
    """Often less than 2n, since only small letters cancel."""
    return min(2 * n, choices.between(2, 4 * n))


def _random_word(choices: Choices, length: int, n: int) -> Word:
    largest = _largest_letter(choices, n)
    return tuple(choices.between(1, largest) for _ in range(length))


def _random_decreasing_word(choices: Choices, size: int, n: int) -> tuple[Word, int]:
    unused = list(range(1, 2 * n + 1))
    length = choices.between(0, min(size, 2 * n))
    chosen = [unused.pop(choices.below(len(unused))) for _ in range(length)]
    return tuple(sorted(chosen, reverse=True)), length


def _word_blocks(length: int, n: int) -> Iterator[Block[Word]]:
    free = min(length, _FREE_LETTERS)
    for start in berele.words(length - free, 2 * n):
        yield map(start.__add__, berele.words(free, 2 * n))


def _random_natural(choices: Choices, size: int, n: int) -> tuple[int, int]:
    value = choices.between(0, choices.between(0, size))
    return value, value


ranks: Domain[int] = Domain(
    "ranks",
    "",
    lambda size, n: () if size else [[n]],
    lambda choices, size, n: (n, 0),
    lambda value, n: type(value) is int and value >= 1,
)

naturals: Domain[int] = Domain(
    "natural numbers",
    "units",
    lambda size, n: [[size]],
    _random_natural,
    lambda value, n: type(value) is int and value >= 0,
    ranked=False,
)

letters: Domain[int] = Domain(
    "letters",
    "",
    lambda size, n: () if size else [range(1, 2 * n + 1)],
    lambda choices, size, n: (choices.between(1, _largest_letter(choices, n)), 0),
    _is_letter,
)

words: Domain[Word] = Domain(
    "words", "letters", _word_blocks, exact(_random_word), _is_word(lambda x, y: True)
)

increasing_words: Domain[Word] = Domain(
    "weakly increasing words",
    "letters",
    lambda size, n: [berele.increasing_words(size, 2 * n)],
    exact(lambda choices, size, n: tuple(sorted(_random_word(choices, size, n)))),
    _is_word(operator.le),
)

decreasing_words: Domain[Word] = Domain(
    "strictly decreasing words",
    "letters",
    lambda size, n: [berele.decreasing_words(size, 2 * n)],
    _random_decreasing_word,
    _is_word(operator.gt),
)

_reversed_words = decreasing_words.map(lambda word: word[::-1])
columns: Domain[Word] = Domain(
    "columns", "letters", _reversed_words.blocks, _reversed_words.draw, _is_word(operator.lt)
)
