"""Enumerators against known counts and against brute force. The items are kept, and all differ."""

from itertools import product

import pytest

import berele as b

SHAPES = [shape for size in range(5) for shape in b.partitions(size)]


def distinct(items):
    kept = list(items)
    assert len(set(kept)) == len(kept)
    return set(kept)


@pytest.mark.parametrize(
    ("n", "counts"),
    [(2, [1, 1, 3, 14, 84, 594, 4719]), (3, [1, 1, 3, 15, 104, 909, 9449])],
    ids=["A005700", "A136092"],
)
def test_counts_of_closed_oscillating_tableaux(n, counts):
    assert [len(distinct(b.oscillating_tableaux([], [], n, 2 * k))) for k in range(7)] == counts


def test_counts_of_partitions():
    assert [len(distinct(b.partitions(k))) for k in range(9)] == [1, 1, 2, 3, 5, 7, 11, 15, 22]
    assert [len(distinct(b.partitions(k, 2))) for k in range(7)] == [1, 1, 2, 2, 3, 3, 4]
    assert len(distinct(b.subpartitions([4, 3, 2, 1]))) == 42
    assert len(distinct(b.punctured_partitions(4))) == 5 * 2**4


@pytest.mark.parametrize("n", range(4))
def test_counts_of_tableaux_are_dimensions(n):
    for shape in SHAPES:
        assert len(distinct(b.semistandard_tableaux(shape, n))) == b.gl_dimension(shape, n)
        assert len(distinct(b.symplectic_tableaux(shape, n))) == b.sp_dimension(shape, n)


def test_rows_with_too_many_choices_to_remember():
    tableaux = [T.rows for T in b.semistandard_tableaux([2, 2], 18)]
    assert tableaux == sorted(set(tableaux))
    assert len(tableaux) == b.gl_dimension([2, 2], 18)


def test_punctured_tableaux_are_the_semistandard_fillings():
    for shape in b.punctured_partitions(4):
        cells = shape.cells()
        fillings = (
            b.Tableau.from_entries(shape.outer, dict(zip(cells, entries, strict=True)))
            for entries in b.words(len(cells), 3)
        )
        expected = set(filter(b.Tableau.is_semistandard, fillings))
        assert distinct(b.punctured_tableaux(shape.outer, shape.holes, 3)) == expected


@pytest.mark.parametrize(
    ("walks", "words", "correspondence"),
    [
        (b.column_strict_oscillating_tableaux, b.increasing_words, b.rsk),
        (b.row_strict_oscillating_tableaux, b.decreasing_words, b.dual_rsk),
    ],
)
@pytest.mark.parametrize("content", [(), (0,), (5,), (2, 0, 1), (3, 2)])
def test_strict_oscillating_tableaux_are_the_recorded_ones(walks, words, correspondence, content):
    recorded = {
        correspondence(given, T).Q
        for T in b.symplectic_tableaux([1], 2)
        for given in product(*(words(length, 4) for length in content))
    }
    assert distinct(walks([1], None, 2, content)) == recorded
    for end in SHAPES:
        assert distinct(walks([1], end, 2, content)) == {Q for Q in recorded if Q.end == end}


def test_recording_tableaux_count_the_branching():
    shape = [3, 2, 1]
    assert b.gl_dimension(shape, 4) == sum(
        len(distinct(b.recording_tableaux(shape, inner, 2))) * b.sp_dimension(inner, 2)
        for inner in b.subpartitions(shape)
    )
