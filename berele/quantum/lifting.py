"""Lift a bijection from a basis to tableaux into an isomorphism, or find why there is none.

An isomorphism with a given limit can be rescaled, without changing the limit, until its top rows
are those that `intertwiners.projections` finds. So if that candidate fails, every other does too.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from berele import Partition, Tableau
from berele.quantum.canonical import V
from berele.quantum.intertwiners import ConstructionError, projections
from berele.quantum.maps import Map
from berele.quantum.matrices import Matrix
from berele.quantum.modules import Label, Module, direct_sum
from berele.quantum.symplectic import Vi
from berele.quantum.validation import algebra_of, bijection_value


@dataclass(frozen=True)
class NoLift:
    """The reason why a bijection has no lift. It counts as false."""

    reason: str

    def __bool__(self) -> bool:
        return False


def lift(M: Module, bijection: Callable[[Label], Label]) -> Map | NoLift:
    """An isomorphism from M to a sum of simple modules that is this bijection at q = ∞.

    The bijection takes a label of M to a tableau P, or to a pair (P, Q) in which Q is any hashable
    name for a copy of the simple module of P's shape. The result has been checked in full.

    >>> from berele import row_insert
    >>> from berele.quantum import tensor
    >>> M = tensor(V([1], 1), V([1], 1))
    >>> lift(M, lambda b: row_insert(b[0], b[1][1, 1]))
    <map from dimension 4 to 4 over U at n = 1>
    """
    algebra_of(M, "the first argument")
    images = {b: bijection_value(bijection(b)) for b in M.basis}
    try:
        f = construct(M, images.__getitem__)
    except ConstructionError as error:
        return NoLift(str(error))
    if generators := f.noncommuting_generators():
        return NoLift(f"the only candidate does not commute with {generators[0]}")
    if not f.is_invertible():
        return NoLift("the only candidate is not invertible")
    for b, limit in f.limit().items():
        if limit != images[b]:
            found = "no basis vector" if limit is None else repr(limit)
            return NoLift(f"at q = ∞ the only candidate takes {b!r} to {found}, not {images[b]!r}")
    return f


def construct(M: Module, bijection: Callable[[Label], Label]) -> Map:
    """The one candidate for a lift, unchecked. Raises ConstructionError if there is none."""
    summands, blocks = [], []
    for shape, copies in _preimages(M, bijection).items():
        W = _simple_module(M, shape)
        for name, preimages in copies.items():
            _require_whole_copy(M, W, name, preimages)
            summands.append(W.relabel(partial(_label, name)))
        blocks += projections(M, W, [preimages[W.basis[0]] for preimages in copies.values()])
    return Map(M, direct_sum(*summands), Matrix.stack(blocks))


# The name of a copy is (Q,) if the bijection returns pairs, and () if it returns bare tableaux.
Name = tuple[Label, ...]


def _label(name: Name, P: Tableau) -> Label:
    return (P, *name) if name else P


def _preimages(
    M: Module, bijection: Callable[[Label], Label]
) -> dict[Partition, dict[Name, dict[Tableau, int]]]:
    """Positions in M's basis, by the shape of P, then the copy, then P."""
    found: dict[Partition, dict[Name, dict[Tableau, int]]] = {}
    for i, b in enumerate(M.basis):
        image = bijection(b)
        P, name = (image, ()) if isinstance(image, Tableau) else (image[0], image[1:])
        first = found.setdefault(P.shape, {}).setdefault(name, {}).setdefault(P, i)
        if first != i:
            raise ConstructionError(f"{M.basis[first]!r} and {b!r} both go to {_label(name, P)!r}")
    return found


def _simple_module(M: Module, shape: Partition) -> Module:
    simple, most_rows = (Vi, M.n) if M.algebra.is_coideal else (V, 2 * M.n)
    if len(shape) > most_rows:
        raise ConstructionError(f"{tuple(shape)} is not a highest weight of {M.algebra}")
    return simple(shape, M.n)


def _require_whole_copy(M: Module, W: Module, name: Name, preimages: dict[Tableau, int]) -> None:
    for P, i in preimages.items():
        if P not in W.index:
            raise ConstructionError(f"{P!r} labels no vector of a simple module of {M.algebra}")
        if (weight := W.weights[W.index[P]]) != M.weights[i]:
            raise ConstructionError(
                f"{M.basis[i]!r}, of weight {M.weights[i]}, goes to {P!r}, of weight {weight}"
            )
    for P in W.basis:
        if P not in preimages:
            raise ConstructionError(f"nothing goes to {_label(name, P)!r}")
