import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import berele as b
from berele import Character

x, y = Character([(1,)]), Character([(0, 1)])
weights = st.lists(st.integers(-2, 2), max_size=3).map(tuple)
characters = st.dictionaries(weights, st.integers(-3, 3), max_size=4).map(Character)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(characters, characters, characters)
def test_ring_laws(f, g, h):
    assert len({f * (g + h), g * f + h * f}) == 1
    assert (f * g) * h == f * (g * h)
    assert f - g + g == f == -(0 - f)
    assert f**2 == f * f
    assert (f * g).dimension == f.dimension * g.dimension


def test_trailing_zeros_and_zero_coefficients_do_not_matter():
    assert len({x, Character([(1, 0, 0)]), Character({(1,): 2, (1, 0): -1, (5,): 0})}) == 1
    assert x != y
    assert not x - x


def test_integers_are_constants():
    assert len({3, Character({(0, 0): 3}), 3 * x**0}) == len({0, Character()}) == 1
    assert sum([x, y, x]) == 2 * x + y
    assert x != 1 and x != "x1"
    with pytest.raises(TypeError):
        x * 1.5


def test_coefficients():
    chi = b.gl_character([2, 1], 3)
    assert [chi.coefficient(w) for w in [(1, 1, 1), (2, 1), (1, 1, 1, 0), (3,)]] == [2, 1, 2, 0]
    chi.coefficients.clear()
    assert next(iter(chi.coefficients.items())) == ((2, 1, 0), 1)


def test_printing():
    f = Character({(2, -1): -1, (0, 1): 3, (0, 0): -1})
    assert (str(f), str(Character())) == ("-x1^2 x2^-1 + 3 x2 - 1", "0")
    assert f._figure_() == {"type": "formula", "tex": "-x_{1}^{2} x_{2}^{-1} + 3 x_{2} - 1"}


def test_weights_skip_holes():
    assert b.gl_weight([[None, 2], [2]], 3) == (0, 2, 0)
    assert b.sp_weight([[None, 2], [3]], 3) == (-1, 1, 0)


def test_the_square_of_the_standard_representation():
    assert b.sp_character([1], 2) ** 2 == b.sp_character([2], 2) + b.sp_character([1, 1], 2) + 1


def test_the_dual_cauchy_identity_in_two_alphabets():
    assert (1 + x * x.shifted(2)) * (1 + y * x.shifted(2)) == sum(
        b.gl_character(shape, 2) * b.gl_character(shape.conjugate(), 1).shifted(2)
        for shape in b.subpartitions([1, 1])
    )
