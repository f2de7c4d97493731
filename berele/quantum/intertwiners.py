"""The one candidate for a homomorphism between a module and a simple one, given its top.

A homomorphism φ onto a simple module W is fixed by its top row, the coefficient of the highest
vector. That row is killed by whatever lowers, and the other rows follow from φ·X = X·φ for raising
X. Nothing here checks the result: the methods of `Map` do that, independently.
"""

from collections.abc import Sequence
from functools import lru_cache

from berele.combinatorics.errors import BereleError
from berele.quantum.elements import Word
from berele.quantum.elimination import eliminate
from berele.quantum.field import ONE
from berele.quantum.matrices import Matrix, Vector, combination, sparse
from berele.quantum.modules import Module, Weight, transposed


class ConstructionError(BereleError):
    """The linear equations for a map have no unique solution."""


def projections(M: Module, W: Module, anchors: Sequence[int]) -> list[Matrix]:
    """A matrix M → W for each anchor: its top row is 1 at that anchor and 0 at the others."""
    steps = _descent(W)
    return [_extend(top, steps, M, W) for top in _top_rows(M, W.weights[0], anchors)]


def embedding(W: Module, M: Module, anchors: Sequence[int]) -> Matrix:
    """The matrix W → M whose highest vector is 1 at the first anchor and 0 at the others."""
    W, M = transposed(W), transposed(M)
    return _extend(_top_rows(M, W.weights[0], anchors)[0], _descent(W), M, W).transpose()


def _top_rows(M: Module, weight: Weight, anchors: Sequence[int]) -> list[Vector]:
    space = M.weight_spaces[weight]
    equations: dict[tuple[Word, int], Vector] = {}
    for word in M.algebra.lowering:
        for i in space:
            for j, x in M.pull_back({i: ONE}, word).items():
                equations.setdefault((word, j), {})[i] = x
    unknowns = set(space).difference(anchors)
    solved = eliminate(equations.values(), unknowns)
    if len(solved) < len(unknowns):
        raise ConstructionError(
            f"a highest vector of weight {weight} is not determined by its coefficients at"
            f" {[M.basis[a] for a in anchors]}"
        )
    return [{a: ONE} | {i: -row[a] for i, row in solved.items() if a in row} for a in anchors]


# Row T of a map, as a combination of the products (row S)·X, numbered in the order of (S, X).
Descent = list[dict[int, Vector]]


@lru_cache(256)
def _descent(W: Module) -> Descent:
    """For each weight of W below the top, how its rows follow from higher ones."""
    words, size = W.algebra.raising, W.dimension
    equations: dict[Weight, list[Vector]] = {weight: [] for weight in W.weight_spaces}
    for k in range(size * len(words)):
        S, X = divmod(k, len(words))
        if row := W.pull_back({S: ONE}, words[X]):
            # The extra coordinate ~k records which equations went into a solution.
            equations[W.weights[min(row)]].append(row | {~k: ONE})
    steps = []
    for weight, space in list(W.weight_spaces.items())[1:]:
        solved = eliminate(equations[weight], set(space))
        if len(solved) < len(space):
            raise ConstructionError(f"the vectors of weight {weight} cannot be raised to the top")
        steps.append({T: {~j: c for j, c in row.items() if j < 0} for T, row in solved.items()})
    return steps


def _extend(top: Vector, steps: Descent, M: Module, W: Module) -> Matrix:
    words, rows = M.algebra.raising, {0: top}
    for step in steps:
        needed = {k: divmod(k, len(words)) for recipe in step.values() for k in recipe}
        products = {k: M.pull_back(rows[S], words[X]) for k, (S, X) in needed.items()}
        rows |= {T: combination(recipe, products) for T, recipe in step.items()}
    return sparse((rows[T] for T in range(W.dimension)), M.dimension)
