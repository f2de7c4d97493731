"""Maps built from one another: sums, tensor products and composites, down to empty shapes."""

import pytest

from berele import Partition, aii_insert, rs
from berele.quantum import (
    LR,
    RI,
    RI_AII,
    RR,
    RS_AII,
    V,
    Vi,
    basis_map,
    dual_pieri,
    forget,
    identity,
    pieri,
    sum_maps,
    tensor_maps,
)


@pytest.mark.parametrize(("nu", "n"), [([], 1), ([2], 1), ([1, 1], 2)])
def test_forgetting_inserting_and_branching_lifts_the_insertion_of_type_aii(nu, n):
    inserted = RI(nu, n).restricted @ tensor_maps(forget(nu, n), identity(V([1], n)))
    shapes = dict.fromkeys(T.shape for T in inserted.target.basis)
    branched = sum_maps(*(LR(mu, n) for mu in shapes)) @ inserted
    f = basis_map(branched.target, RI_AII(nu, n).target, lambda pair: pair[0]) @ branched
    assert (f.noncommuting_generators(), f.is_invertible()) == ([], True)
    assert f.limit() == {(T, x): aii_insert(T, x[1, 1]) for T, x in f.source.basis}


@pytest.mark.parametrize("l", range(3))
def test_reading_a_row_and_inserting_its_letters(l):
    read, insert = tensor_maps(identity(Vi([1], 2)), RR([l], 2)), RS_AII([1], l, 2)
    f = insert @ basis_map(read.target, insert.source, lambda b: (b[0], *b[1])) @ read
    assert (f.noncommuting_generators(), f.is_injective()) == ([], True)
    assert f.limit() == {(T, w): rs(w.row_word(), T) for T, w in f.source.basis}


@pytest.mark.parametrize("rule", [pieri, dual_pieri])
def test_the_empty_word_changes_nothing(rule):
    f = rule([1], 0, 2)
    assert f.matrix == identity(Vi([1], 2)).matrix
    assert {tuple(Q) for _, Q in f.target.basis} == {(Partition([1]),) * 3}
