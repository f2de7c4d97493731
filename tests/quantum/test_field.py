"""Arithmetic in ℚ(q), held against arithmetic in ℚ."""

import copy
import operator
import pickle
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from berele.quantum import Scalar, congruent, q, quantum_integer

polynomials = st.dictionaries(st.integers(-4, 4), st.integers(-3, 3), max_size=3).map(
    lambda terms: Scalar(sum(c * q**k for k, c in terms.items()))
)
scalars = st.builds(operator.truediv, polynomials, polynomials.filter(bool))
seeded = settings(derandomize=True, deadline=None, max_examples=60)


@seeded
@given(
    scalars, scalars, st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv])
)
def test_evaluation_respects_arithmetic(f, g, operation):
    assume(g)
    assert operation(f, g).at(101) == operation(f.at(101), g.at(101))


@seeded
@given(scalars)
def test_the_printed_form_is_python(f):
    assume("q" in repr(f))
    assert eval(repr(f), {"q": q}) == f
    assert eval(repr(f), {"q": q**-1}) == f.bar()


@seeded
@given(scalars)
def test_copies_are_equal(f):
    assert pickle.loads(pickle.dumps(f)) == copy.deepcopy(f) == f


@pytest.mark.parametrize("number", [0, 1, -1, -2, Fraction(-2, 3)])
def test_a_constant_is_its_number(number):
    f = number * q / q
    assert (f, hash(f), bool(f)) == (number, hash(number), bool(number))


def test_a_scalar_differs_from_what_is_no_scalar():
    assert q != "q"


def test_numbers_on_the_left():
    assert (3 - q, 2 / q, Fraction(1, 2) + q) == (-(q - 3), 2 * q**-1, (1 + 2 * q) / 2)


def test_behaviour_at_infinity():
    assert ((3 * q + 1) / (2 * q - 5)).limit() == Fraction(3, 2)
    assert [f.is_regular() for f in (q, q**0, q**-1, q - q)] == [False, True, True, True]
    assert congruent(q + q**-1, q)
    assert not congruent(q + 1, q)
    with pytest.raises(ValueError, match="pole"):
        q.limit()


def test_laurent_polynomials_are_recognised():
    assert quantum_integer(3).laurent() == {2: 1, 0: 1, -2: 1}
    assert [(q / 2).laurent(), (1 / (1 + q)).laurent(), Scalar().laurent()] == [None, None, {}]


def test_tex():
    assert (-2 * q**-1 / (1 + q**-2))._figure_()["tex"] == r"\frac{-2q^{-1}}{1 + q^{-2}}"


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: Scalar(0.5),
        lambda: q + 0.5,
        lambda: 0.5 * q,
        lambda: q**0.5,
        lambda: q / 2.0,
        lambda: q.at(0.5),
        lambda: quantum_integer(1.5),
    ],
)
def test_floating_point_is_refused(attempt):
    with pytest.raises(TypeError):
        attempt()


def test_division_by_zero():
    with pytest.raises(ZeroDivisionError):
        1 / (q - q)
    with pytest.raises(ZeroDivisionError, match="pole at q = 1"):
        (1 / (q - 1)).at(1)
