"""The field ℚ(q), its subring A_∞ of functions regular at q = ∞, and the relation ≡_∞.

The same few scalars fill every matrix, so arithmetic is remembered and equal results share one
object. That, more than anything else, makes the linear algebra quick.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from numbers import Rational
from typing import TypeAlias, final

from flint import fmpz_poly, nmod

from berele.combinatorics.errors import BereleError
from berele.combinatorics.validation import as_signed
from berele.notation.figures import FigureData, formula
from berele.quantum.printing import as_python, as_tex
from berele.quantum.validation import exact_ratio

_REMEMBERED = 1 << 17

# Any prime and point would do: a bad choice costs time, and never changes an answer.
PRIME = (1 << 61) - 1
_POINT = 1_000_003


@final
class Scalar:
    """A rational function of q. Build one from `q`, integers and fractions with + - * / **.

    >>> (q**2 - q**-2) / (q - q**-1)
    q + q**-1
    >>> (1 / (2 + q**-1)).limit()
    Fraction(1, 2)
    """

    __slots__ = ("_denominator", "_hash", "_numerator")
    _numerator: fmpz_poly
    _denominator: fmpz_poly
    _hash: int

    def __new__(cls, value: ScalarLike = 0) -> Scalar:
        return value if isinstance(value, Scalar) else _constant(*exact_ratio(value))

    def __add__(self, other: ScalarLike) -> Scalar:
        return add_product(self, ONE, Scalar(other)) if is_scalar(other) else NotImplemented

    def __sub__(self, other: ScalarLike) -> Scalar:
        return self + -other

    def __mul__(self, other: ScalarLike) -> Scalar:
        return multiply(self, Scalar(other)) if is_scalar(other) else NotImplemented

    def __truediv__(self, other: ScalarLike) -> Scalar:
        return self * Scalar(other) ** -1

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: ScalarLike) -> Scalar:
        return -self + other

    def __rtruediv__(self, other: ScalarLike) -> Scalar:
        return self**-1 * other

    def __neg__(self) -> Scalar:
        return multiply(self, _MINUS_ONE)

    def __pow__(self, exponent: int) -> Scalar:
        return _power(self, as_signed(exponent, "an exponent"))

    def __bool__(self) -> bool:
        return not self._numerator.is_zero()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Scalar):
            return self._numerator == other._numerator and self._denominator == other._denominator
        return self == _constant(*exact_ratio(other)) if is_scalar(other) else NotImplemented

    def __hash__(self) -> int:
        return self._hash

    @property
    def degree(self) -> int:
        """The power of q that this grows like at q = ∞; -1 for zero, which also vanishes there."""
        return self._numerator.degree() - self._denominator.degree()

    def is_regular(self) -> bool:
        """Whether this lies in A_∞."""
        return self.degree <= 0

    def limit(self) -> Fraction:
        """The value at q = ∞."""
        if not self.is_regular():
            raise BereleError(f"{self} has a pole at q = ∞")
        top = self._denominator.degree()
        return Fraction(int(self._numerator[top]), int(self._denominator[top]))

    def at(self, value: int) -> Fraction:
        """The value at an integer q."""
        point = as_signed(value, "the value of q")
        if not (below := int(self._denominator(point))):
            raise ZeroDivisionError(f"{self} has a pole at q = {point}")
        return Fraction(int(self._numerator(point)), below)

    def bar(self) -> Scalar:
        """The image under q ↦ 1/q."""
        numerator, denominator = self._coefficients()
        return _from_coefficients(numerator[::-1], denominator[::-1]) * q**-self.degree

    def laurent(self) -> dict[int, int] | None:
        """The nonzero coefficients by exponent if this lies in ℤ[q, 1/q], and otherwise None."""
        numerator, denominator = self._terms()
        return numerator if denominator == {0: 1} else None

    def _coefficients(self) -> tuple[list[int], list[int]]:
        return [*map(int, self._numerator.coeffs())], [*map(int, self._denominator.coeffs())]

    def _terms(self) -> tuple[dict[int, int], dict[int, int]]:
        """Numerator and denominator by exponent, scaled so that the latter starts at q^0."""
        top = self._denominator.degree()
        numerator, denominator = (
            {k - top: c for k, c in enumerate(side) if c} for side in self._coefficients()
        )
        return numerator, denominator

    def __reduce__(self) -> tuple[object, tuple[list[int], list[int]]]:
        return _from_coefficients, self._coefficients()

    def __repr__(self) -> str:
        return as_python(*self._terms())

    def _repr_latex_(self) -> str:
        return f"${as_tex(*self._terms())}$"

    def _figure_(self) -> FigureData:
        return formula(as_tex(*self._terms()))


ScalarLike: TypeAlias = Scalar | int | Fraction


def is_scalar(value: object) -> bool:
    return isinstance(value, Scalar | int | Rational)


def congruent(f: ScalarLike, g: ScalarLike) -> bool:
    """Whether f ≡_∞ g, that is, whether f - g vanishes at q = ∞."""
    return (Scalar(f) - g).degree < 0


@lru_cache(_REMEMBERED)
def multiply(x: Scalar, y: Scalar) -> Scalar:
    return _fraction(x._numerator * y._numerator, x._denominator * y._denominator)


@lru_cache(_REMEMBERED)
def add_product(total: Scalar, x: Scalar, y: Scalar) -> Scalar:
    """total + x * y, the step of every inner loop."""
    numerator, denominator = x._numerator * y._numerator, x._denominator * y._denominator
    return _fraction(
        total._numerator * denominator + numerator * total._denominator,
        total._denominator * denominator,
    )


@lru_cache(_REMEMBERED)
def residue(x: Scalar) -> nmod:
    """The value at a fixed point modulo `PRIME`. Raises ZeroDivisionError at a pole."""
    return nmod(int(x._numerator(_POINT)), PRIME) / nmod(int(x._denominator(_POINT)), PRIME)


@lru_cache(_REMEMBERED)
def _power(x: Scalar, exponent: int) -> Scalar:
    if exponent >= 0:
        return _fraction(x._numerator**exponent, x._denominator**exponent)
    if not x:
        raise ZeroDivisionError("division by zero in ℚ(q)")
    return _fraction(x._denominator**-exponent, x._numerator**-exponent)


@lru_cache(_REMEMBERED)
def _constant(numerator: int, denominator: int) -> Scalar:
    return _from_coefficients([numerator], [denominator])


def _from_coefficients(numerator: list[int], denominator: list[int]) -> Scalar:
    return _fraction(fmpz_poly(numerator), fmpz_poly(denominator))


def _fraction(numerator: fmpz_poly, denominator: fmpz_poly) -> Scalar:
    """The quotient in lowest terms, with a positive leading coefficient below."""
    if numerator.is_zero():
        return ZERO
    common = numerator.gcd(denominator)
    if denominator.leading_coefficient() < 0:
        common = -common
    return _shared(_new(numerator // common, denominator // common))


def _new(numerator: fmpz_poly, denominator: fmpz_poly) -> Scalar:
    x = object.__new__(Scalar)
    x._numerator, x._denominator = numerator, denominator
    # A constant must hash like the number that it equals.
    constant = numerator.degree() <= 0 and denominator.degree() == 0
    x._hash = hash(x.at(0) if constant else (numerator(_POINT), denominator(_POINT)))
    return x


@lru_cache(_REMEMBERED)
def _shared(x: Scalar) -> Scalar:
    return x


# Zero is one object for ever, so inner loops may test `is ZERO`.
ZERO = _new(fmpz_poly([]), fmpz_poly([1]))
ONE = Scalar(1)
_MINUS_ONE = Scalar(-1)
q = _from_coefficients([0, 1], [1])


def quantum_integer(r: int) -> Scalar:
    """[r] = (q^r - q^-r) / (q - q^-1)."""
    return (q**r - q**-r) / (q - q**-1)
