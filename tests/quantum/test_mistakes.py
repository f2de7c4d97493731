"""Plausible mistakes, each planted from outside and rejected at the first case that exposes it."""

import sys

import pytest

from berele import Tableau, aii_insert, littlewood_richardson, row_insert, rs
from berele.quantum import (
    RR,
    Matrix,
    NoLift,
    V,
    Vi,
    algebras,
    canonical,
    congruent,
    forget,
    lift,
    lifting,
    projection,
    q,
    tensor,
    tensor_power,
)


def forget_everything():
    for name, module in list(sys.modules.items()):
        if name.startswith("berele.quantum.") and not name.endswith("field"):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()


@pytest.fixture
def plant(monkeypatch):
    def replace(module, name, value):
        monkeypatch.setattr(module, name, value)
        forget_everything()

    yield replace
    monkeypatch.undo()
    forget_everything()


def lift_of_insertion(M, insert):
    return lift(tensor(M, V([1], M.n)), lambda b: insert(b[0], *b[1].row_word()))


def lift_of_lr(shape):
    return lift(V(shape, 2).restricted, littlewood_richardson)


def projection_and_section_hold(shape):
    p, section = projection(shape, 2), forget(shape, 2)
    kept = section.source.index
    return (
        not p.noncommuting_generators()
        and p.limit() == {T: T if T in kept else 0 for T in p.source.basis},
        not section.noncommuting_generators() and section.limit() == {T: T for T in kept},
    )


def test_without_a_mistake_every_case_below_passes():
    assert lift_of_insertion(V([1], 1), row_insert)
    assert lift_of_insertion(Vi([1, 1], 2), aii_insert)
    assert lift_of_lr([1, 1, 1])
    assert projection_and_section_hold([1, 1]) == (True, True)
    assert not_almost_orthonormal([3, 1]) == []


def test_the_opposite_coproduct():
    coproduct = algebras.coproduct
    forget_everything()
    simples = {shape: V(shape, 1) for shape in [(1,), (2,), (1, 1)]}
    assert all(M.gram for M in simples.values())  # built now, with the true coproduct
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(algebras, "coproduct", lambda x: [(b, a) for a, b in coproduct(x)])
        assert "at q = ∞" in lift_of_insertion(V([1], 1), row_insert).reason
        assert RR([2], 1).limit()[Tableau([[1, 2]])] == (Tableau([[2]]), Tableau([[1]]))
    forget_everything()


@pytest.mark.parametrize("parameter", [q, -(q**0), -(q**2)])
def test_a_parameter_of_b_that_only_three_boxes_expose(plant, parameter):
    plant(algebras, "PARAMETER", parameter)
    assert all(lift_of_lr(shape) for shape in ([1], [2], [1, 1]))
    assert lift_of_insertion(Vi([1], 2), aii_insert)
    assert isinstance(lift_of_lr([1, 1, 1]), NoLift)
    assert isinstance(lift_of_insertion(Vi([1, 1], 2), aii_insert), NoLift)


@pytest.mark.parametrize(
    ("parameter", "verdicts"), [(-(q**-1), (False, True)), (-(q**3), (True, False))]
)
def test_a_parameter_of_b_that_spoils_the_projection_or_its_section(plant, parameter, verdicts):
    plant(algebras, "PARAMETER", parameter)
    assert projection_and_section_hold([1]) == (True, True)
    assert projection_and_section_hold([1, 1]) == verdicts


def not_almost_orthonormal(shape):
    return [(i, j) for i, j, x in V(shape, 2).gram.entries() if not congruent(x, int(i == j))]


def test_monomials_taken_for_the_canonical_basis(plant):
    plant(canonical, "_canonical_vectors", lambda monomials: monomials)
    assert not any(map(not_almost_orthonormal, ([3], [2, 1], [1, 1, 1])))
    assert not_almost_orthonormal([3, 1])
    assert isinstance(lift_of_lr([3, 1]), NoLift)


def rs_of(b):
    P, Q = rs([T.rows[0][0] for T in b])
    return P, tuple(Q)


def test_two_outputs_swapped_are_rejected_unless_that_renames_a_copy():
    M = tensor_power(V([1], 1), 4).restricted
    images = {b: rs_of(b) for b in M.basis}
    accepted = {
        frozenset((a, b))
        for i, a in enumerate(M.basis)
        for b in M.basis[:i]
        if lift(M, (images | {a: images[b], b: images[a]}).get)
    }
    # Only a copy of dimension 1 is renamed by a single swap.
    assert accepted == {frozenset(b for b in M.basis if not images[b][0].rows)}


@pytest.mark.parametrize(
    ("bijection", "reason"),
    [
        (lambda T: Tableau([[1]]), "both go to"),
        (lambda T: Tableau([[3 - T.rows[0][0]]]), "of weight"),
        (lambda T: (T, T), "nothing goes to"),
        (lambda T: Tableau([[T.rows[0][0] + 2]]), "labels no vector"),
        (lambda T: Tableau([[1], [2], [2 + T.rows[0][0]]]), "not a highest weight"),
    ],
)
def test_what_is_no_bijection_of_bases_has_no_lift(bijection, reason):
    assert reason in lift(V([1], 1), bijection).reason


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([[1, 0], [0, 1 + q**-9]], "does not commute with E(1)"),
        ([[0, 0], [0, 0]], "not invertible"),
        ([[2, 0], [0, 2]], "takes Tableau([[1]]) to no basis vector, not Tableau([[1]])"),
        ([[q**-1, 0], [0, q**-1]], "takes Tableau([[1]]) to 0, not Tableau([[1]])"),
    ],
)
def test_a_faulty_construction_is_never_returned_as_a_lift(monkeypatch, rows, reason):
    monkeypatch.setattr(lifting, "projections", lambda *_: [Matrix(rows)])
    assert reason in lift(V([1], 1), lambda T: T).reason


def test_a_bijection_must_return_tableaux():
    with pytest.raises(TypeError, match="Tableau P or a pair"):
        lift(V([1], 1), lambda T: 7)
    with pytest.raises(TypeError, match="Q must be hashable"):
        lift(V([1], 1), lambda T: (T, [1]))


def test_a_bijection_may_return_lists_of_rows():
    M = V([1], 1)
    assert lift(M, lambda T: [list(T.rows[0])]).target.basis == M.basis
    assert lift(M, lambda T: ([list(T.rows[0])], "Q")).target.basis[0] == (M.basis[0], "Q")
