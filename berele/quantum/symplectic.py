"""The simple U^ı-module V^ı(ν) as a quotient of V(ν), with the maps p_ν and For between them."""

from collections.abc import Iterable
from functools import lru_cache

from berele.quantum.canonical import V
from berele.quantum.elimination import eliminate
from berele.quantum.field import ONE
from berele.quantum.intertwiners import ConstructionError, embedding
from berele.quantum.maps import Map
from berele.quantum.matrices import Matrix, Vector, selection, sparse
from berele.quantum.modules import Module, Weight
from berele.quantum.validation import sp_shape


def Vi(shape: Iterable[int], n: int) -> Module:
    """The simple U^ı-module of this highest weight, in the basis b^ı_T = p_ν(b_T).

    The labels are the symplectic tableaux on [2n], in lexicographic order of their columns.

    >>> Vi([1, 1], 2)
    <module of dimension 5 over U^ı at n = 2>
    """
    shape, n = sp_shape(shape, n)
    return _simple(V(shape, n))


def projection(shape: Iterable[int], n: int) -> Map:
    """p_ν from V(ν) onto V^ı(ν), of Proposition 5.2.1."""
    shape, n = sp_shape(shape, n)
    M = V(shape, n)
    return Map(M.restricted, _simple(M), _quotient(M))


def forget(shape: Iterable[int], n: int) -> Map:
    """For from V^ı(ν) into V(ν), of Proposition 5.2.2. It is the section of p_ν."""
    shape, n = sp_shape(shape, n)
    M = V(shape, n)
    return Map(_simple(M), M.restricted, _section(M))


def _symplectic_positions(M: Module) -> list[int]:
    return [i for i, T in enumerate(M.basis) if T.is_symplectic()]


@lru_cache(256)
def _simple(M: Module) -> Module:
    positions = _symplectic_positions(M)
    inclusion = selection(positions, M.dimension).transpose()
    return Module(
        M.restricted.algebra,
        tuple(M.basis[i] for i in positions),
        lambda letter: _quotient(M) @ (M.letter_matrix(letter) @ inclusion),
        # (For b_S, For b_T) = (b_S, For b_T), as the kernel of p is orthogonal to the image of For.
        lambda: inclusion.transpose() @ M.gram @ _section(M),
    )


@lru_cache(256)
def _quotient(M: Module) -> Matrix:
    """The row vectors that the top symplectic coordinate generates, reduced on such coordinates."""
    positions, N = _symplectic_positions(M), M.restricted
    pivots: dict[Weight, set[int]] = {}
    for i in positions:
        pivots.setdefault(N.weights[i], set()).add(i)
    reached: dict[Weight, list[Vector]] = {N.weights[positions[0]]: [{positions[0]: ONE}]}
    rows: dict[int, Vector] = {}
    for weight in sorted(pivots, reverse=True):
        solved = eliminate(reached.pop(weight, []), pivots[weight])
        if len(solved) < len(pivots[weight]):
            raise ConstructionError(f"the symplectic tableaux of weight {weight} are dependent")
        rows |= solved
        for row in solved.values():
            for lower in filter(None, (N.pull_back(row, word) for word in N.algebra.raising)):
                reached.setdefault(N.weights[min(lower)], []).append(lower)
    return sparse((rows[i] for i in positions), M.dimension)


@lru_cache(256)
def _section(M: Module) -> Matrix:
    return embedding(_simple(M), M.restricted, _symplectic_positions(M)[:1])
