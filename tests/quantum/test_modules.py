"""Modules: known values, the limit on their size, and bad input."""

import dataclasses

import pytest

from berele import Tableau
from berele.quantum import (
    RS_AII,
    B,
    D,
    E,
    F,
    K,
    Matrix,
    TooLargeError,
    V,
    Vi,
    dimension_limit,
    direct_sum,
    dRSK_AII,
    q,
    quantum_integer,
    tensor,
    tensor_power,
)


def test_a_long_row_has_the_divided_power_basis():
    M = V([40], 1)
    assert list(M.act(F(1)).entries()) == [(k, k - 1, quantum_integer(k)) for k in range(1, 41)]


def test_b_on_the_vector_representation():
    assert list(V([1], 2).act(B(2)).entries()) == [(0, 3, 1), (2, 1, 1)]


def test_the_form_of_a_coideal_module_has_denominators():
    M = Vi([1, 1], 2)
    i = M.index[Tableau([[3], [4]])]
    assert M.gram[i, i] == 1 / (1 + q**-4)


@pytest.mark.parametrize("M", [V([], 2), Vi([], 2), tensor_power(V([1], 2), 0)])
def test_trivial_modules(M):
    assert (M.act(E(1)), M.act(K(1)), M.act(B(2))) == (Matrix([[0]]), Matrix([[1]]), Matrix([[0]]))


def test_scalars_act_too():
    M = V([1], 1)
    assert (M.act(q), M.act(E(1) - E(1))) == (Matrix([[q, 0], [0, q]]), Matrix([[0, 0], [0, 0]]))


def test_a_remembered_module_cannot_be_changed():
    M = V([1], 1)
    with pytest.raises(dataclasses.FrozenInstanceError):
        M.gram = Matrix([[0]])
    with pytest.raises(TypeError):
        M.index[M.basis[0]] = 1


def test_modules_are_compared_by_their_matrices():
    M = tensor(V([1], 1), V([1], 1))
    assert tensor_power(V([1], 1), 2) == M
    assert M.restricted != M
    assert V([2, 1], 1) != V([1], 1).relabel(lambda T: V([2, 1], 1).basis[T.rows[0][0] - 1])


@pytest.mark.parametrize(
    ("attempt", "finding"),
    [
        (lambda: V([8, 4, 2], 3), "dimension 240240"),
        (lambda: V([1], 10**9), "dimension 2000000000"),
        (lambda: V([10**9], 1), "dimension 1000000001"),
        (lambda: V([10**9, 10**9], 1), "of dimension 1, has 2000000000 boxes"),
        (lambda: V([], 10**9), "2000000000 letters"),
        (lambda: V([10**9] * 1000, 10**9), "letters"),
        (lambda: Vi([10**9], 2), "dimension"),
        (lambda: tensor(V([4, 2, 1], 3), V([4, 2, 1], 3)), "dimension 6350400"),
        (lambda: tensor_power(V([1], 1), 10**12), "factors"),
        (lambda: RS_AII([], 20, 2), f"dimension {4**20}"),
        (lambda: RS_AII([], 10**12, 2), "factors"),
    ],
)
def test_a_large_module_is_refused_with_the_way_out(attempt, finding):
    with pytest.raises(TooLargeError, match=f"{finding}.*--max-dimension.*dimension_limit"):
        attempt()


def test_the_limit_moves_inside_a_block():
    with dimension_limit(63), pytest.raises(TooLargeError):
        V([3, 2, 1], 2)
    with dimension_limit(64):
        assert V([3, 2, 1], 2).dimension == 64
    assert V([4, 2], 2).dimension == 126


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: V([1, 1, 1], 1), "more than 2n = 2"),
        (lambda: Vi([1, 1], 1), "more than n = 1"),
        (lambda: V([1], 0), "rank"),
        (lambda: V([1], 1).act(E(2)), r"E\(2\) is not a generator"),
        (lambda: V([1], 1).act(B(2)), r"B\(2\) is not a generator"),
        (lambda: Vi([1], 2).act(D(1)), r"D\(1\) is not a generator of U\^ı"),
        (lambda: Vi([1], 2).act(K(2)), r"K\(2\) is not a generator of U\^ı"),
        (lambda: V([1], 1).act(K(2)), r"K\(2\) is not a generator of U at n = 1"),
        (lambda: V([1], 1).act(E(3)), r"E\(3\) is not a generator of U at n = 1"),
        (lambda: B(1), "even"),
        (lambda: K(1, 2), "1 or -1"),
        (lambda: E(1) ** -1, "exponent"),
        (lambda: tensor(V([1], 2), Vi([1], 2)), "later tensor factor"),
        (lambda: tensor(V([1], 2), V([1], 1)), "n = 2"),
        (lambda: direct_sum(V([1], 1), V([1], 1)), "both be labelled"),
        (lambda: dRSK_AII([], [3], 1), "strictly decreasing"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: V([1], True),
        lambda: V([1], 1.0),
        lambda: V([1], 1).act("E1"),
        lambda: tensor([1], V([1], 1)),
        lambda: tensor(V([1], 1), [1]),
        lambda: direct_sum([1]),
        lambda: V([1], 1).gram @ q,
        lambda: V([1], 1).gram + 1,
    ],
)
def test_wrong_types(attempt):
    with pytest.raises(TypeError):
        attempt()
