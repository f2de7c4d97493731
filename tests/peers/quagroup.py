"""V(shape) in its canonical basis by GAP's QuaGroup, in a form that compares with ours."""

from itertools import pairwise

import passagemath_combinat  # noqa: F401  (it sets Sage up)
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.libs.gap.libgap import libgap

from berele import Tableau
from berele.quantum import E, F

libgap.LoadPackage("quagroup")

# The generators of U are listed as F for each positive root, then the Ks, then E for each root.
_build = libgap.eval("""function(U, weight)
    local R, V, B, g, simple, action;
    R := RootSystem(U);
    V := HighestWeightModule(U, weight);
    B := CrystalBasis(V);
    g := GeneratorsOfAlgebra(U);
    simple := List(SimpleSystemNF(R), root -> Position(PositiveRootsInConvexOrder(R), root));
    action := x -> List(BasisVectors(B), b -> Coefficients(B, x^b));
    return rec(V := V,
        F := List(simple, k -> action(g[k])),
        E := List(simple, k -> action(g[Length(g) - Length(PositiveRoots(R)) + k])));
end""")
_arrows = libgap.eval("""function(V, i)
    local vectors;
    vectors := CrystalVectors(V);
    return List(vectors, function(v)
        local image;
        image := Falpha(v, i);
        if image = fail then return 0; fi;
        return Position(vectors, image);
    end);
end""")
# Crystal vectors come in their own order. Each is one canonical vector at QuaGroup's q = 0.
_canonical_places = libgap.eval("""function(V)
    local B;
    B := CrystalBasis(V);
    return List(CrystalVectors(V), v -> PositionProperty(
        Coefficients(B, PBWMonomial(v)^BasisVectors(B)[1]), c -> Value(c * _q^0, 0) = 1));
end""")
_nonzero_entries = libgap.eval("""function(images)
    local entries, i, j;
    entries := [];
    for j in [1 .. Length(images)] do
        for i in Filtered([1 .. Length(images)], i -> not IsZero(images[j][i])) do
            Add(entries, [i, j, CoefficientsOfLaurentPolynomial(images[j][i] * _q^0)]);
        od;
    od;
    return entries;
end""")


def algebra(n):
    """A new quantum group of sl(2n), which remembers no earlier work."""
    return libgap.QuantizedUEA(libgap.RootSystem("A", 2 * n - 1))


def build(U, shape, n):
    """The module, its canonical basis, and the matrices of every E_i and F_i."""
    parts = [*shape] + [0] * (2 * n - len(shape))
    return _build(U, [a - b for a, b in pairwise(parts)])


def their_entries(module, shape, n):
    """{(generator, i, row, column): coefficients by exponent}, with tableaux as row and column."""
    tableaux = _labels(module, shape, n)
    return {
        (kind, i, tableaux[row], tableaux[column]): {
            exponent: c for exponent, c in enumerate(coefficients, lowest) if c
        }
        for kind in "EF"
        for i, images in enumerate(module[kind], 1)
        for row, column, (coefficients, lowest) in _nonzero_entries(images).sage()
    }


def our_entries(M):
    return {
        (kind, i, M.basis[row], M.basis[column]): value.laurent()
        for kind, generator in (("E", E), ("F", F))
        for i in range(1, 2 * M.n)
        for row, column, value in M.act(generator(i)).entries()
    }


def _labels(module, shape, n):
    """Name QuaGroup's vectors by walking its crystal and Sage's crystal of tableaux in step."""
    arrows = {i: _arrows(module["V"], i).sage() for i in range(1, 2 * n)}
    labels = {1: CrystalOfTableaux(["A", 2 * n - 1], shape=list(shape)).module_generators[0]}
    waiting = [1]
    for place in waiting:
        for i, targets in arrows.items():
            target = targets[place - 1]
            if target and target not in labels:
                labels[target] = labels[place].f(i)
                waiting.append(target)
    places = enumerate(_canonical_places(module["V"]).sage(), 1)
    return {canonical: Tableau(labels[place].to_tableau()) for place, canonical in places}
