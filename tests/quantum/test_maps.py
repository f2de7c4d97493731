"""Each of the three questions about a map can be answered no, whatever the other two say."""

import pytest

from berele import Tableau
from berele.quantum import (
    RI,
    RI_AII,
    RR,
    RS_AII,
    E,
    F,
    Map,
    Matrix,
    V,
    direct_sum,
    forget,
    identity,
    projection,
    q,
)

M = V([1], 1)
ONE, TWO = M.basis


def answers(rows):
    f = Map(M, M, Matrix(rows))
    return f.noncommuting_generators(), f.is_invertible(), f.limit()


def test_a_map_that_only_fails_to_commute():
    assert answers([[1, 0], [0, 1 + q**-9]]) == ([E(1), F(1)], True, {ONE: ONE, TWO: TWO})


def test_a_homomorphism_that_is_not_invertible():
    assert answers([[0, 0], [0, 0]]) == ([], False, {ONE: 0, TWO: 0})


@pytest.mark.parametrize("c", [-1, 2, q, q + 1])
def test_an_isomorphism_with_no_basis_vector_for_a_limit(c):
    assert answers([[c, 0], [0, c]]) == ([], True, {ONE: None, TWO: None})


def test_a_sum_of_basis_vectors_is_no_limit():
    assert answers([[1, q**-1], [1, 0]])[2] == {ONE: None, TWO: 0}


def test_injective_is_weaker_than_invertible():
    f = RR([2], 1)
    assert (f.is_injective(), f.is_invertible(), projection([1, 1], 2).is_injective()) == (
        True,
        False,
        False,
    )


def test_the_image_of_a_basis_vector():
    assert RR([1, 1], 1)(Tableau([[1], [2]])) == {(TWO, ONE): 1, (ONE, TWO): -(q**-1)}


def test_composition():
    p, section = projection([2, 1], 2), forget([2, 1], 2)
    assert p @ section == identity(section.source)
    with pytest.raises(ValueError, match="cannot compose"):
        p @ p


def test_a_map_is_read_between_other_modules_by_its_labels():
    f, row, column = RI([1], 1), V([2], 1), V([1, 1], 1)
    reordered = f.between(f.source, direct_sum(column, row))
    assert reordered.matrix != f.matrix
    assert all(reordered(b) == f(b) for b in f.source.basis)
    assert f.between(f.source, row).limit()[TWO, ONE] == 0


def test_a_block_is_drawn_beside_its_limit():
    in_q, limit = (item["figure"] for item in RI([1], 1).block([1, 1])._figure_()["items"])
    assert in_q["rows"] == limit["rows"]
    assert in_q["cells"][1][0] == {"type": "formula", "tex": "-q^{-1}"}
    assert [[cell and cell["tex"] for cell in row] for row in limit["cells"]] == [
        ["1", None],
        [None, "1"],
    ]


def test_a_large_map_is_summarised():
    assert "256 × 256" in RS_AII([], 4, 2)._figure_()["text"]


def test_a_small_map_is_drawn_beside_its_limit_unless_it_has_a_pole():
    assert [item["label"] for item in identity(M)._figure_()["items"]] == [
        "in $q$",
        r"at $q = \infty$",
    ]
    assert Map(M, M, q * Matrix.identity(2))._figure_()["type"] == "table"


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Map(M, M.restricted, M.gram), "must be a module of U at"),
        (lambda: Map(M, M, Matrix([[1]])), r"shape \(2, 2\)"),
        (lambda: identity(M)(Tableau([[3]])), "labels no basis vector"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_a_block_needs_a_weight():
    with pytest.raises(ValueError, match="not a weight"):
        RI_AII([1], 1).block([1])
