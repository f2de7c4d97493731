from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import berele
from berele import BereleError, InvalidTableau, Tableau, notation
from berele.notation import describe

quick = settings(derandomize=True, max_examples=60, deadline=None, database=None)

letters = st.integers(1, 6)
words = st.lists(letters, max_size=14)
semistandard = words.map(berele.insertion_tableau)
symplectic = words.map(lambda word: berele.rs(word).P)
EXAMPLE = [[1, 1, 2, 3, 3], [3, 3, 4, 8], [6, 6, 8], [8, 8, 9], [9]]


@st.composite
def punctured(draw):
    T = draw(semistandard)
    return Tableau([[draw(st.sampled_from([x, x, None])) for x in row] for row in T])


def captions(figure):
    return [step["caption"] for step in figure.data["steps"]]


def last(figure):
    """The last picture, once the whole figure has been drawn in every format."""
    assert figure.to_latex().count(r"\item") == len(captions(figure))
    assert figure.to_latex().isascii()
    assert ElementTree.fromstring(figure.to_svg()).get("role") == "img"
    assert "$" not in repr(figure)
    return figure.data["steps"][-1]["figure"]


def last_pair(figure):
    P, Q = (item["figure"] for item in last(figure)["items"])
    return Tableau(P["rows"]), Q


@quick
@given(symplectic, letters)
def test_insertions_end_at_the_library_result(T, x):
    assert Tableau(last(notation.row_insertion_steps(T, x))["rows"]) == berele.row_insert(T, x)
    assert Tableau(last(notation.aii_steps(T, x))["rows"]) == berele.aii_insert(T, x)
    figure = notation.berele_steps(T, x)
    # The last picture but one is built move by move, and not taken from the result.
    for step in figure.data["steps"][-2:]:
        assert berele.rectify(step["figure"]["rows"]) == berele.berele_insert(T, x)


@quick
@given(punctured())
def test_slides_end_at_the_library_result(T):
    assert Tableau(last(notation.rectification_steps(T))["rows"]) == berele.rectify(T)
    assert Tableau(last(notation.reverse_rectification_steps(T))["rows"]) == berele.reverse_rectify(
        T
    )
    for hole in sorted(T.holes)[:2]:
        assert Tableau(last(notation.sliding_steps(T, *hole))["rows"]) == berele.slide(T, *hole)
        inwards = last(notation.reverse_sliding_steps(T, *hole))
        assert Tableau(inwards["rows"]) == berele.reverse_slide(T, *hole)


@quick
@given(semistandard)
def test_the_littlewood_richardson_map_ends_at_its_pair(T):
    P, Q = last_pair(notation.littlewood_richardson_steps(T))
    assert (P, Tableau(Q["rows"])) == berele.littlewood_richardson(T)


@settings(quick, max_examples=25)
@given(symplectic, st.lists(st.lists(letters, max_size=4), max_size=3))
def test_correspondences_end_at_their_pair(T, ws):
    for steps, correspondence, argument in [
        (notation.rs_steps, berele.rs, [x for word in ws for x in word]),
        (notation.rsk_steps, berele.rsk, [sorted(word) for word in ws]),
        (notation.dual_rsk_steps, berele.dual_rsk, [sorted(set(w), reverse=True) for w in ws]),
    ]:
        P, Q = correspondence(argument, T)
        assert last_pair(steps(argument, T)) == (P, describe(Q))


def test_the_route_of_row_insertion_is_shaded():
    shaded = last(notation.row_insertion_steps(EXAMPLE, 2))["shaded"]
    assert shaded == [[1, 4], [2, 3], [3, 1], [4, 1], [5, 1], [6, 1]]


def test_a_cancellation_is_explained():
    figure = notation.berele_steps(EXAMPLE, 2)
    told = captions(figure)
    assert "3 displaces 4 from row 2. But 4 cannot enter row 3" in told[2]
    assert "3 and 4 cancel" in told[3]
    assert "3 on its right and 6 below it. The smaller, 3, moves left" in told[4]
    assert "The one below it moves up, or a column would hold 8 twice" in told[6]
    assert "9 below it and no letter on its right, so 9 moves up" in told[7]
    assert r"terminal row is $\overline{4}$" in told[-1]
    assert last(figure)["shaded"] == [[1, 4], [2, 1], [2, 2], [2, 3], [3, 3]]


def test_a_removal_is_explained():
    told = captions(notation.littlewood_richardson_steps([[1], [2], [3], [4]]))[1]
    assert "2 is in row 2, where it would have to be at least 3" in told
    assert (
        "4 is in row 4, where, with 2 letters removed above it, it would have to be at least 5"
        in told
    )


def test_two_algorithms_stand_side_by_side():
    both = notation.show(notation.berele_steps(EXAMPLE, 2), notation.aii_steps(EXAMPLE, 2))
    assert [item["type"] for item in both.data["items"]] == ["steps", "steps"]
    assert repr(both).splitlines()[2].count("1. The letter 2 enters row 1.") == 2
    assert both.to_latex().count("\n\\begin{enumerate}") == 2


@pytest.mark.parametrize("steps", [notation.berele_steps, notation.aii_steps])
def test_invalid_input_has_no_steps(steps):
    with pytest.raises(InvalidTableau, match="not symplectic"):
        steps([[1], [2]], 1)


def test_the_limit_on_steps():
    with pytest.raises(BereleError, match="up to 500 boxes and letters, not 501"):
        notation.rs_steps([1] * 501)
