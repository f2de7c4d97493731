"""Noncommutative polynomials in the generators E, F, D, K and B, with coefficients in ℚ(q).

No relation is imposed here. Two elements are equal when they are the same polynomial; whether they
act alike is a question for a module.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from berele.combinatorics.validation import as_integer
from berele.quantum.field import ONE, ZERO, Scalar, ScalarLike, is_scalar
from berele.quantum.printing import signed_sum
from berele.quantum.validation import even_index, generator_index, unit_exponent


class Letter(NamedTuple):
    """A generator, such as E_1, or the inverse of a D or a K."""

    kind: str
    i: int
    exponent: int = 1

    def __str__(self) -> str:
        return f"{self.kind}({self.i})" if self.exponent == 1 else f"{self.kind}({self.i}, -1)"


Word: TypeAlias = tuple[Letter, ...]


@dataclass(frozen=True)
class Element:
    """A combination of words in the generators. Build one with + - * / ** from E, F, D, K and B.

    >>> from berele.quantum import q
    >>> (E(1) - q * F(2)) * K(1, -1)
    E(1)*K(1, -1) - q*F(2)*K(1, -1)
    """

    terms: tuple[tuple[Word, Scalar], ...]

    def __add__(self, other: Element | ScalarLike) -> Element:
        return collect((*self.terms, *as_element(other).terms))

    def __mul__(self, other: Element | ScalarLike) -> Element:
        return collect((u + v, a * b) for u, a in self.terms for v, b in as_element(other).terms)

    def __rmul__(self, c: ScalarLike) -> Element:
        return self * c

    __radd__ = __add__

    def __neg__(self) -> Element:
        return self * -1

    def __sub__(self, other: Element | ScalarLike) -> Element:
        return self + -other

    def __rsub__(self, other: ScalarLike) -> Element:
        return -self + other

    def __truediv__(self, c: ScalarLike) -> Element:
        return self * (ONE / c)

    def __pow__(self, exponent: int) -> Element:
        return product([self] * as_integer(exponent, "the exponent of an element"))

    def __repr__(self) -> str:
        return signed_sum(((repr(c), "*".join(map(str, word))) for word, c in self.terms), "*")


def as_element(x: Element | ScalarLike) -> Element:
    if isinstance(x, Element):
        return x
    if not is_scalar(x):
        raise TypeError(f"expected a scalar or an element such as E(1) * F(2), not {x!r}")
    return collect([((), Scalar(x))])


def collect(terms: Iterable[tuple[Word, Scalar]]) -> Element:
    total: dict[Word, Scalar] = {}
    for word, c in terms:
        total[word] = total.get(word, ZERO) + c
    return Element(tuple((word, total[word]) for word in sorted(total) if total[word]))


def monomial(*letters: Letter) -> Element:
    return Element(((letters, ONE),))


def product(factors: Iterable[Element]) -> Element:
    result = monomial()
    for factor in factors:
        result *= factor
    return result


def E(i: int) -> Element:
    """The generator E_i."""
    return monomial(Letter("E", generator_index(i)))


def F(i: int) -> Element:
    """The generator F_i."""
    return monomial(Letter("F", generator_index(i)))


def D(k: int, exponent: int = 1) -> Element:
    """The generator D_k; D(k, -1) is its inverse."""
    return monomial(Letter("D", generator_index(k), unit_exponent(exponent)))


def K(i: int, exponent: int = 1) -> Element:
    """K_i = D_i / D_{i+1}; K(i, -1) is its inverse."""
    return monomial(Letter("K", generator_index(i), unit_exponent(exponent)))


def B(i: int) -> Element:
    """The generator B_i of the coideal subalgebra, for even i."""
    return monomial(Letter("B", even_index(i)))
