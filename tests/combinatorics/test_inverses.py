"""Each inverse undoes its map, and refuses everything else in a small range.

No inverse is told the rank, so "the image" is the image over all ranks. Each test therefore maps
inputs on enough letters to reach every candidate that has a preimage at all.
"""

from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import berele as b

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)
long_words = st.lists(st.integers(1, 8), max_size=80)
word_lists = st.lists(st.lists(st.integers(1, 8), max_size=12), max_size=10)


def shapes_up_to(size):
    return [shape for k in range(size + 1) for shape in b.partitions(k)]


def assert_inverts_exactly(inverse, preimages, candidates):
    outcomes = set()
    for candidate in candidates:
        outcomes.add(candidate in preimages)
        if candidate in preimages:
            assert inverse(*candidate) == preimages[candidate]
        else:
            with pytest.raises(b.BereleError):
                inverse(*candidate)
    assert outcomes == {True, False}


def fillings(outer, inner, letters):
    cells = b.SkewPartition(outer, inner).cells()
    for entries in product(range(1, letters + 1), repeat=len(cells)):
        yield b.Tableau.from_entries(outer, dict(zip(cells, entries, strict=True)))


def test_red_inverse_accepts_exactly_the_image():
    def columns(letters, lengths):
        return [c for k in lengths for c in combinations(range(1, letters + 1), k)]

    preimages = {(b.red(column), len(column)): column for column in columns(14, range(8))}
    assert_inverts_exactly(b.red_inverse, preimages, product(columns(8, range(9)), range(8)))


@pytest.mark.parametrize("outer", shapes_up_to(6)[1:], ids=repr)
def test_littlewood_richardson_inverse_accepts_exactly_the_image(outer):
    tableaux = list(b.semistandard_tableaux(outer, len(outer) + 3))
    preimages = {b.littlewood_richardson(T): T for T in tableaux}
    assert len(preimages) == len(tableaux)
    candidates = [
        (P, Q)
        for inner in b.subpartitions(outer)
        for P in b.symplectic_tableaux(inner, 2)
        for Q in fillings(outer, inner, 3)
    ]
    assert_inverts_exactly(b.littlewood_richardson_inverse, preimages, candidates)


@pytest.mark.parametrize(
    ("insert", "inverse", "tableaux"),
    [
        (
            b.row_insert,
            b.row_insert_inverse,
            lambda shape, n: b.semistandard_tableaux(shape, 2 * n),
        ),
        (b.berele_insert, b.berele_insert_inverse, b.symplectic_tableaux),
    ],
)
def test_an_insertion_inverse_accepts_exactly_the_image(insert, inverse, tableaux):
    shapes = shapes_up_to(3)
    preimages = {
        (insert(T, x), shape): (T, x)
        for shape in shapes
        for T in tableaux(shape, 3)
        for x in range(1, 7)
    }
    results = [S for shape in shapes_up_to(4) for S in fillings(shape, [], 3)]
    assert_inverts_exactly(inverse, preimages, product(results, shapes))


@pytest.mark.parametrize(
    ("forward", "inverse", "inputs"),
    [
        (b.rs, b.rs_inverse, list(b.words(2, 6))),
        (b.rsk, b.rsk_inverse, [(w,) for k in range(5) for w in b.increasing_words(k, 4)]),
        (
            b.dual_rsk,
            b.dual_rsk_inverse,
            [(w,) for k in range(5) for w in b.decreasing_words(k, 4)],
        ),
    ],
)
def test_a_correspondence_inverse_accepts_exactly_the_image(forward, inverse, inputs):
    shapes = shapes_up_to(2)
    preimages = {}
    for T in (T for shape in shapes for T in b.symplectic_tableaux(shape, 2)):
        for w in inputs:
            P, Q = forward(w, T)
            preimages[P, tuple(Q)] = T, w
    results = [P for shape in shapes for P in fillings(shape, [], 4)]
    assert_inverts_exactly(inverse, preimages, product(results, product(shapes, repeat=3)))


@seeded
@given(long_words)
def test_littlewood_richardson_comes_back(word):
    T = b.insertion_tableau(word)
    assert b.littlewood_richardson_inverse(*b.littlewood_richardson(T)) == T


@seeded
@given(long_words, word_lists)
def test_words_come_back_from_any_start_and_from_plain_lists(first, words):
    start = b.rs(first).P
    for forward, inverse, given_input in [
        (b.rs, b.rs_inverse, tuple(x for word in words for x in word)),
        (b.rsk, b.rsk_inverse, tuple(tuple(sorted(word)) for word in words)),
        (b.dual_rsk, b.dual_rsk_inverse, tuple(tuple(sorted(set(w))[::-1]) for w in words)),
    ]:
        P, Q = forward(given_input, start)
        assert inverse(P, Q) == inverse(P.to_list(), Q.to_list()) == (start, given_input)


@seeded
@given(st.lists(st.tuples(st.integers(1, 8), st.integers(1, 9)), max_size=12))
def test_sliding_over_long_runs_agrees_with_insertion_of_type_aii(runs):
    word = tuple(x for x, length in runs for _ in range(length))
    T = b.Tableau()
    for x in word:
        T = b.aii_insert(T, x)
    P, Q = b.rs(word)
    assert P == T
    assert b.rs_inverse(P, Q) == (b.Tableau(), word)


def test_repeated_letters_come_back():
    words = ((1, 1, 1), (1, 1, 2))
    assert b.rsk_inverse(*b.rsk(words)) == (b.Tableau(), words)
