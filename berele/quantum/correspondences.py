"""The paper's maps as explicit matrices, each built from the combinatorial map that is its limit.

They come unchecked, so that the specification can ask each of its three questions separately.
A word is labelled by its one-row or one-column tableau.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from berele import (
    Partition,
    Tableau,
    aii_insert,
    dual_rsk,
    insertion_tableau,
    littlewood_richardson,
    row_insert,
    rs,
    rsk,
)
from berele.combinatorics.validation import as_integer
from berele.quantum.canonical import V
from berele.quantum.intertwiners import embedding
from berele.quantum.lifting import construct
from berele.quantum.limits import require_small
from berele.quantum.maps import Map
from berele.quantum.modules import Label, tensor, tensor_power
from berele.quantum.symplectic import Vi
from berele.quantum.validation import column_lengths, gl_shape, sp_shape, word_lengths

_remembered = lru_cache(256)


def RI(shape: Iterable[int], n: int) -> Map:
    """V(λ) ⊗ V(1) → ⊕ V(μ), the lift of row insertion (Theorem 5.1.1)."""
    return _row_insertion(*gl_shape(shape, n))


def RR(shape: Iterable[int], n: int) -> Map:
    """V(λ) → V(1) ⊗ … ⊗ V(1), the lift of reading the row word (Theorem 5.1.1)."""
    return _row_reading(*gl_shape(shape, n))


def LR(shape: Iterable[int], n: int) -> Map:
    """V(λ) → ⊕ V^ı(ν) ⊗ Rec(λ/ν), the lift of the Littlewood–Richardson map (Theorem 5.3.5)."""
    return _branching(*gl_shape(shape, n))


def RI_AII(shape: Iterable[int], n: int) -> Map:
    """V^ı(ν) ⊗ V(1) → ⊕ V^ı(ξ), the lift of row insertion of type AII (Proposition 6.1.1)."""
    return _aii_insertion(*sp_shape(shape, n))


def RS_AII(shape: Iterable[int], N: int, n: int) -> Map:
    """The lift of RS, on V^ı(ν) and N factors V(1) (Theorem 6.1.3)."""
    require_small("the tensor product", factors=as_integer(N, "the number of letters"))
    return _correspondence(_rs_of_letters, *sp_shape(shape, n), ((1,),) * N)


def RSK_AII(shape: Iterable[int], lengths: Iterable[int], n: int) -> Map:
    """The lift of RSK, on V^ı(ν) and a factor V(l) for each length l (Theorem 6.2.5)."""
    rows = tuple((l,) for l in word_lengths(lengths))
    return _correspondence(rsk, *sp_shape(shape, n), rows)


def dRSK_AII(shape: Iterable[int], lengths: Iterable[int], n: int) -> Map:
    """The lift of dual RSK, on V^ı(ν) and a factor V(1^k) for each length k (Theorem 6.3.5)."""
    shape, n = sp_shape(shape, n)
    require_small("the tensor product", letters=2 * n)
    return _correspondence(dual_rsk, shape, n, tuple((1,) * k for k in column_lengths(lengths, n)))


def pieri(shape: Iterable[int], l: int, n: int) -> Map:
    """The Pieri map on V^ı(ν) ⊗ V(l), which is RSK of one word (Proposition 6.2.1)."""
    return RSK_AII(shape, [l], n)


def dual_pieri(shape: Iterable[int], k: int, n: int) -> Map:
    """The Pieri map on V^ı(ν) ⊗ V(1^k), which is dual RSK of one word (Proposition 6.3.1)."""
    return dRSK_AII(shape, [k], n)


@_remembered
def _row_insertion(shape: Partition, n: int) -> Map:
    return construct(tensor(V(shape, n), V([1], n)), lambda b: row_insert(b[0], b[1][1, 1]))


@_remembered
def _row_reading(shape: Partition, n: int) -> Map:
    W = V(shape, n)
    M, top = tensor_power(V([1], n), shape.size), W.basis[0]
    words = {i: tuple(box[1, 1] for box in M.basis[i]) for i in M.weight_spaces[W.weights[0]]}
    anchors = [i for i, word in words.items() if insertion_tableau(word) == top]
    anchors.sort(key=lambda i: words[i] != top.row_word())
    return Map(W, M, embedding(W, M, anchors))


@_remembered
def _branching(shape: Partition, n: int) -> Map:
    return construct(V(shape, n).restricted, littlewood_richardson)


@_remembered
def _aii_insertion(shape: Partition, n: int) -> Map:
    return construct(tensor(Vi(shape, n), V([1], n)), lambda b: aii_insert(b[0], b[1][1, 1]))


Correspondence = Callable[[Any, Tableau], Label]


def _rs_of_letters(words: list[list[int]], start: Tableau) -> Label:
    return rs([x for (x,) in words], start)


@_remembered
def _correspondence(
    insert: Correspondence, shape: Partition, n: int, factors: tuple[tuple[int, ...], ...]
) -> Map:
    def bijection(b: Label) -> Label:
        return insert([T.row_word() for T in b[1:]], b[0])

    return construct(tensor(Vi(shape, n), *(V(factor, n) for factor in factors)), bijection)
