"""Weights of tableaux, and the characters of GL(m) and Sp(2n) as sums over tableaux."""

from operator import sub
from typing import SupportsIndex

from berele.combinatorics.enumeration import semistandard_tableaux, symplectic_tableaux
from berele.combinatorics.laurent import Character, Weight
from berele.combinatorics.requirements import require_letters
from berele.combinatorics.tableaux import TableauLike
from berele.combinatorics.validation import Integers, as_integer


def gl_weight(T: TableauLike, letters: SupportsIndex) -> Weight:
    """The content: how often each of 1, …, `letters` occurs.

    >>> gl_weight([[1, 1, 2], [4]], 4)
    (2, 1, 0, 1)
    """
    counts = [0] * as_integer(letters, "the number of letters")
    for x in require_letters(T, len(counts)).row_word():
        counts[x - 1] += 1
    return tuple(counts)


def sp_weight(T: TableauLike, n: SupportsIndex) -> Weight:
    """For j = 1, …, n, the number of entries 2j - 1 minus the number of entries 2j.

    >>> sp_weight([[1, 1, 2], [4]], 2)
    (1, -1)
    """
    content = gl_weight(T, 2 * as_integer(n, "the rank"))
    return tuple(map(sub, content[::2], content[1::2]))


def gl_character(shape: Integers, letters: SupportsIndex) -> Character:
    """The Schur polynomial: the sum of the weights of the semistandard tableaux of this shape."""
    return Character(gl_weight(T, letters) for T in semistandard_tableaux(shape, letters))


def sp_character(shape: Integers, n: SupportsIndex) -> Character:
    """The sum of the weights of the symplectic tableaux of this shape.

    >>> print(sp_character([1, 1], 2))
    x1 x2 + x1 x2^-1 + 1 + x1^-1 x2 + x1^-1 x2^-1
    """
    return Character(sp_weight(T, n) for T in symplectic_tableaux(shape, n))
