"""The quantum group U of gl(2n) and its coideal subalgebra U^ı: generators, ρ and coproduct."""

from dataclasses import dataclass
from functools import lru_cache

from berele.quantum.elements import B, D, E, Element, F, K, Letter, Word, monomial, product
from berele.quantum.field import Scalar, q

# The coefficient of the double commutator in B.
PARAMETER = -q


@dataclass(frozen=True)
class Algebra:
    """Generators, those among them that measure weights, and words that raise or lower a weight."""

    name: str
    n: int
    letters: tuple[Letter, ...]
    torus: tuple[Letter, ...]
    raising: tuple[Word, ...]
    lowering: tuple[Word, ...]

    @property
    def is_coideal(self) -> bool:
        return self.name == "U^ı"

    def __repr__(self) -> str:
        return f"{self.name} at n = {self.n}"


@lru_cache(32)
def quantum_group(n: int) -> Algebra:
    e, f = ([Letter(kind, i) for i in range(1, 2 * n)] for kind in "EF")
    d, inverses = ([Letter("D", k, sign) for k in range(1, 2 * n + 1)] for sign in (1, -1))
    return Algebra("U", n, (*e, *f, *d, *inverses), tuple(d), tuple(zip(e)), tuple(zip(f)))


@lru_cache(32)
def coideal(n: int) -> Algebra:
    """The j-th weight is read by K_{2j-1}. B_{2i} adds 1 to the weights i and i + 1."""
    odd = range(1, 2 * n, 2)
    e, f, k = ([Letter(kind, i) for i in odd] for kind in "EFK")
    inverses = [Letter("K", i, -1) for i in odd]
    b = [Letter("B", i) for i in range(2, 2 * n, 2)]
    raising = (*zip(e), *zip(b, f[1:], strict=True), *zip(f[1:], b, strict=True))
    lowering = (*zip(f), *zip(b, f[:-1], strict=True), *zip(f[:-1], b, strict=True))
    return Algebra("U^ı", n, (*e, *f, *k, *inverses, *b), tuple(k), raising, lowering)


def _bracket(x: Element, y: Element, c: Scalar = q**-1) -> Element:
    return x * y - c * y * x


def expansion(letter: Letter) -> Element | None:
    """K or B in terms of the generators of U, and None for any other letter."""
    kind, i, exponent = letter
    if kind == "K":
        return D(i, exponent) * D(i + 1, -exponent)
    if kind == "B":
        return F(i) + PARAMETER * _bracket(E(i - 1), _bracket(E(i + 1), E(i))) * K(i, -1)
    return None


def rho(x: Element) -> Element:
    """The anti-involution ρ. It takes an expression in the generators of U^ı to another one.

    >>> rho(E(1) * D(2))
    q**-1*D(2)*F(1)*K(1)
    """
    images = (c * product(map(_rho_of_letter, reversed(word))) for word, c in x.terms)
    return sum(images, Element(()))


def _rho_of_letter(letter: Letter) -> Element:
    kind, i, _ = letter
    if kind == "E":
        return q**-1 * F(i) * K(i)
    if kind == "F":
        return q * K(i, -1) * E(i)
    if kind == "B":
        return -(q**-2) * _bracket(F(i - 1), _bracket(F(i + 1), B(i), q), q) * K(i - 1) * K(i + 1)
    return monomial(letter)


@lru_cache(256)
def coproduct(letter: Letter) -> tuple[tuple[Element, Element], ...]:
    """Δ of a generator as pairs (left, right). For one of U^ı, each left factor lies in U^ı."""
    kind, i, _ = letter
    x, one = monomial(letter), monomial()
    if kind == "E":
        return (x, one), (K(i), x)
    if kind == "F":
        return (x, K(i, -1)), (one, x)
    if kind == "B":
        c = 1 - q**-2
        mixed = (
            (K(i - 1) * K(i + 1), _bracket(E(i - 1), _bracket(E(i + 1), E(i)))),
            (E(i - 1) * K(i + 1), c * _bracket(E(i + 1), E(i))),
            (E(i + 1) * K(i - 1), c * _bracket(E(i - 1), E(i))),
            (E(i - 1) * E(i + 1), c**2 * E(i)),
        )
        return (x, K(i, -1)), (one, F(i)), *((y, PARAMETER * z * K(i, -1)) for y, z in mixed)
    return ((x, x),)
