"""Checks on what a user passes in. Most return the value in the form that the library uses."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from numbers import Rational
from typing import TYPE_CHECKING, Any

from berele import BereleError, InvalidShape, Partition, Tableau
from berele.combinatorics.validation import Integers, as_integer, as_tuple

if TYPE_CHECKING:
    from berele.quantum.algebras import Algebra
    from berele.quantum.maps import Map
    from berele.quantum.modules import Module


def exact_ratio(value: object) -> tuple[int, int]:
    if not isinstance(value, Rational):
        raise TypeError(f"a scalar is built from q, integers and fractions, not from {value!r}")
    return int(value.numerator), int(value.denominator)


def common_width(widths: Iterable[int]) -> int:
    width, *others = set(widths) or {0}
    if others:
        raise BereleError("the rows of a matrix must all have the same length")
    return width


def require_multipliable(left: tuple[int, int], right: tuple[int, int]) -> None:
    if left[1] != right[0]:
        raise BereleError(f"cannot multiply matrices of shapes {left} and {right}")


def require_shape(shape: tuple[int, int], expected: tuple[int, int]) -> None:
    if shape != expected:
        raise BereleError(f"the matrix must have shape {expected}, not {shape}")


def generator_index(i: int) -> int:
    return as_integer(i, "the index of a generator", 1)


def even_index(i: int) -> int:
    if generator_index(i) % 2:
        raise BereleError(f"the index of B must be even, not {i}")
    return int(i)


def unit_exponent(value: int) -> int:
    if value not in (1, -1):
        raise BereleError(f"the exponent of a generator must be 1 or -1, not {value!r}")
    return as_integer(value, "the exponent of a generator", -1)


def gl_shape(shape: Integers, n: int) -> tuple[Partition, int]:
    """A highest weight of U, and the rank."""
    return _shape(shape, n, 2, "2n")


def sp_shape(shape: Integers, n: int) -> tuple[Partition, int]:
    """A highest weight of U^ı, and the rank."""
    return _shape(shape, n, 1, "n")


def _shape(shape: Integers, n: int, per_rank: int, bound: str) -> tuple[Partition, int]:
    lam, n = Partition(shape), as_integer(n, "the rank n", 1)
    if len(lam) > per_rank * n:
        raise InvalidShape(f"the shape has {len(lam)} rows, more than {bound} = {per_rank * n}")
    return lam, n


def word_lengths(lengths: Integers) -> tuple[int, ...]:
    return tuple(as_integer(l, "the length of a word") for l in as_tuple(lengths, "the lengths"))


def column_lengths(lengths: Integers, n: int) -> tuple[int, ...]:
    heights = word_lengths(lengths)
    if (longest := max(heights, default=0)) > 2 * n:
        raise BereleError(f"no word of {longest} letters from [{2 * n}] is strictly decreasing")
    return heights


def algebra_of(M: Module, role: str) -> Algebra:
    if not hasattr(M, "algebra"):
        raise TypeError(f"{role} must be a module, not {M!r}")
    return M.algebra


def require_algebra(modules: Iterable[Module], algebra: Algebra, role: str) -> None:
    for M in modules:
        if algebra_of(M, role) != algebra:
            raise BereleError(f"{role} must be a module of {algebra}, not of {M.algebra}")


def distinct_labels(labels: Iterable[Hashable]) -> tuple[Hashable, ...]:
    seen: dict[Hashable, None] = {}
    for label in labels:
        if label in seen:
            raise BereleError(f"two basis vectors would both be labelled {label!r}")
        seen[label] = None
    return tuple(seen)


def position(M: Module, label: Hashable) -> int:
    if label not in M.index:
        raise BereleError(f"{label!r} labels no basis vector of the source")
    return M.index[label]


def require_composable(second: Map, first: Map) -> None:
    if first.target != second.source:
        raise BereleError(
            "cannot compose: the first map's target is not the second's source."
            " If they differ only in their labels or their order, put a basis_map between"
        )


def bijection_value(image: Any) -> Tableau | tuple[Tableau, Hashable]:
    """P or (P, Q). A list is read as the rows of a tableau, and a tuple as a pair."""
    match image:
        case Tableau() | list():
            return Tableau(image)
        case tuple([Tableau() | list() as P, Q]):
            try:
                hash(Q)
            except TypeError:
                raise TypeError(f"Q must be hashable, such as a tuple, not {Q!r}") from None
            return Tableau(P), Q
    raise TypeError(f"the bijection must return a Tableau P or a pair (P, Q), not {image!r}")
