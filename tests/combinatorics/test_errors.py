"""Bad input is refused, with a message that names the cause."""

import re

import pytest

import berele as b

_ = None

BAD_TABLEAUX = [
    (b.row_insert, ([[3, 1], [2]], 2), "entry 3 at (1, 1) must be at most the entry 1 at (1, 2)"),
    (b.rectify, ([[_, 2, 1], [3, 1]],), "entry 2 at (1, 2) must be at most the entry 1 at (1, 3)"),
    (b.berele_insert, ([[1], [2]], 1), "not symplectic: the entry 2 at (2, 1) must be at least 3"),
    (b.aii_insert, ([[1], [2]], 1), "not symplectic"),
    (b.rs, ([1], [[1], [2]]), "not symplectic"),
    (b.rsk, ([], [[1], [2]]), "not symplectic"),
    (b.littlewood_richardson_inverse, ([[1], [2]], [[_], [_]]), "not symplectic"),
    (b.suc, ([[1], [1]],), "entry 1 at (1, 1) must be less than the entry 1 at (2, 1)"),
    (b.littlewood_richardson, ([[_, 1]],), "no holes, but (1, 1) is one"),
    (b.slide, ([[2, _, 1]], 1, 2), "entry 2 at (1, 1) must be at most the entry 1 at (1, 3)"),
    (b.reverse_slide, ([[1], [_], [1]], 2, 1), "less than the entry 1 at (3, 1)"),
    (b.rectify, ([[1, _], [_, 1]],), "not ordered: the entry 1 at (1, 1) must be less than"),
    (b.reverse_rectify, ([[1, _], [_, 1]],), "not ordered"),
    (b.rectification, ([[1, _], [_, 1]],), "not ordered"),
    (b.reverse_rectification, ([[1, _], [_, 1]],), "not ordered"),
    (b.Tableau, ([[1], [2, 3]],), "row 2 of the tableau is longer than row 1"),
    (b.Tableau, ([[], [1]],), "row 2 of the tableau is longer than row 1"),
    (b.Tableau, ([[1, 0]],), "the entry at (1, 2) must be at least 1, not 0"),
    (b.sp_weight, ([[1, 3]], 1), "the entry 3 at (1, 2) must be at most 2"),
]
BAD_SHAPES = [
    (b.Partition, ([1, 2],), "part 1 is 1 and part 2 is 2"),
    (b.Partition, ([1, 0, 1],), "part 2 is 0 and part 3 is 1"),
    (b.Partition, ([1, -1],), "part 2 of a partition must be at least 0, not -1"),
    (b.Partition([2, 2]).add, (2,), "2 is not an addable row of [2, 2]; those are [1, 3]"),
    (b.Partition([2, 2]).remove, (1,), "1 is not a removable row of [2, 2]; those are [2]"),
    (b.Partition([2]).part, (0,), "a row must be at least 1, not 0"),
    (b.TerminalRow, (0,), "a row must be at least 1, not 0"),
    (b.SkewPartition, ([2], [1, 1]), "[1, 1] does not lie inside [2]"),
    (b.recording_tableaux, ([2], [3], 1), "[3] does not lie inside [2]"),
    (b.PuncturedPartition, ([2], [(1, 3)]), "(1, 3) lies outside [2]"),
    (b.PuncturedPartition, ([2], [(1, 1, 1)]), "a cell is a row and a column, not (1, 1, 1)"),
    (b.PuncturedPartition, ([2], [(1, 0)]), "a column must be at least 1, not 0"),
    (b.Tableau.from_entries, ([1], {(2, 1): 1}), "(2, 1) lies outside [1]"),
    (b.Tableau([[_, 1]]).__getitem__, ((1, 1),), "no entry at (1, 1)"),
    (b.slide, ([[_, 1]], 1, 2), "(1, 2) is not a hole of the tableau; its holes are [(1, 1)]"),
    (b.OscillatingTableau, ([],), "at least one partition"),
    (b.OscillatingTableau, ([[], [1], [1]],), "step 2 of an oscillating tableau must add or"),
    (b.OscillatingTableau, ([[2], [1, 1, 1]],), "leads from [2] to [1, 1, 1]"),
    (b.ColumnStrictOscillatingTableau, ([[], []],), "an odd number of partitions, not 2"),
    (b.ColumnStrictOscillatingTableau, ([[], []],), "a column-strict oscillating tableau has"),
    (b.RowStrictOscillatingTableau, ([[], []],), "a row-strict oscillating tableau has"),
    (b.ColumnStrictOscillatingTableau, ([[], [], [1, 1]],), "must add a horizontal strip"),
    (b.ColumnStrictOscillatingTableau, ([[], [1], [1]],), "must remove a horizontal strip"),
    (b.RowStrictOscillatingTableau, ([[], [2], [2]],), "must add a vertical strip"),
    (b.RowStrictOscillatingTableau, ([[2], [2], []],), "must remove a vertical strip"),
]
BAD_WORDS = [
    (b.rs, ([1, 0],), "letter 2 of the word must be at least 1, not 0"),
    (b.rsk, ([[1], [1, -1]],), "letter 2 of word 2 must be at least 1, not -1"),
    (b.rsk, ([[1], [2, 1]],), "word 2 must weakly increase, but 1 follows 2"),
    (b.dual_rsk, ([[2, 2]],), "word 1 must strictly decrease, but 2 follows 2"),
    (b.rem, ([1, 1],), "a column must strictly increase, but 1 follows 1"),
    (b.red, ([2, 1],), "a column must strictly increase, but 1 follows 2"),
]
OUTSIDE_THE_IMAGE = [
    (b.rs_inverse, ([[1]], [[]]), "different shapes: P has shape [1], but Q ends at []"),
    (b.rsk_inverse, ([[1]], [[], [], [2]]), "P and Q have different shapes"),
    (b.dual_rsk_inverse, ([], [[], [1], [1]]), "P and Q have different shapes"),
    (b.row_insert_inverse, ([[1, 2]], [1, 1]), "[2] is not [1, 1] with one more box"),
    (b.berele_insert_inverse, ([[1, 2]], []), "[] and [2] must differ by one box"),
    (b.red_inverse, ([1], 2), "no column of length 2 reduces to [1]"),
    (b.littlewood_richardson_inverse, ([[1]], [[1], [1]]), "must form the shape of P"),
    (b.littlewood_richardson_inverse, ([], [[2], [2]]), "must have every smaller one"),
    (b.littlewood_richardson_inverse, ([], [[1, 1]]), "must add a vertical strip to []"),
    (b.littlewood_richardson_inverse, ([], [[1]]), "Q is not a recording tableau"),
]
BAD_NUMBERS = [
    (b.partitions, (-1,), "a size must be at least 0"),
    (b.semistandard_tableaux, ([1], -1), "the number of letters must be at least 0"),
    (b.symplectic_tableaux, ([1], -1), "the rank must be at least 0"),
    (b.words, (-1, 2), "a length must be at least 0"),
    (b.row_strict_oscillating_tableaux, ([], [], 1, [-1]), "a length must be at least 0"),
    (b.Character().__pow__, (-1,), "an exponent must be at least 0"),
]
WRONG_TYPES = [
    (b.rs, ("312",), "the word must be a sequence, not '312'"),
    (b.rs, ({1, 2},), "the word must be a sequence, not {1, 2}"),
    (b.rs, ([1, _],), "letter 2 of the word must be an integer, not None"),
    (b.rsk, ([1, 2],), "word 1 must be a sequence, not 1"),
    (b.Tableau, ([1, 2],), "row 1 of a tableau must be a sequence, not 1"),
    (b.Tableau, ("1 2",), "a tableau must be a sequence"),
    (b.Partition, (3,), "a partition must be a sequence, not 3"),
    (b.Partition, ([True],), "part 1 of a partition must be an integer, not True"),
    (b.PuncturedPartition, ([2], (1, 1)), "a cell must be a sequence, not 1"),
    (b.Character, ([1, 2],), "a weight must be a sequence, not 1"),
    (b.Character, ({(1,): 0.5},), "a coefficient must be an integer, not 0.5"),
]


@pytest.mark.parametrize(
    ("error", "function", "arguments", "message"),
    [
        (error, *case)
        for error, cases in {
            b.InvalidTableau: BAD_TABLEAUX,
            b.InvalidShape: BAD_SHAPES,
            b.InvalidWord: BAD_WORDS,
            b.NotInImage: OUTSIDE_THE_IMAGE,
            b.BereleError: BAD_NUMBERS,
            TypeError: WRONG_TYPES,
        }.items()
        for case in cases
    ],
)
def test_the_error_names_the_cause(error, function, arguments, message):
    with pytest.raises(error, match=re.escape(message)):
        function(*arguments)


@pytest.mark.parametrize(
    ("x", "error"), [(True, TypeError), (1.5, TypeError), (0, ValueError), (-1, ValueError)]
)
@pytest.mark.parametrize(
    "use",
    [
        lambda x: b.Tableau([[1, x]]),
        lambda x: b.row_insert([], x),
        lambda x: b.row_insertion([], x),
        lambda x: b.berele_insert([], x),
        lambda x: b.berele_insertion([], x),
        lambda x: b.aii_insert([], x),
        lambda x: b.insertion_tableau([1, x]),
        lambda x: b.knuth_moves([1, x]),
        lambda x: b.rs([1, x]),
        lambda x: b.dual_rsk([[x]]),
        lambda x: b.rem([x]),
    ],
)
def test_what_is_not_a_letter_is_refused_everywhere(use, x, error):
    with pytest.raises(error, match=f"not {x}"):
        use(x)


def test_a_huge_wrong_value_gets_a_short_message():
    with pytest.raises(TypeError) as caught:
        b.rs("1" * 10**5)
    assert len(str(caught.value)) < 100


def test_the_output_of_a_slide_is_validated_again():
    not_semistandard = b.slide([[_, _, 1], [2]], 1, 1)
    with pytest.raises(b.InvalidTableau, match="not semistandard"):
        b.rectify(not_semistandard)
