"""The library's types behave as values."""

import copy
import pickle

import pytest

import berele as b

# Each value, and one of its attributes.
VALUES = {
    b.Partition([3, 1]): "size",
    b.SkewPartition([3, 1], [1]): "inner",
    b.PuncturedPartition([3, 1], [(1, 2)]): "holes",
    b.Tableau([[None, 2], [1]]): "rows",
    b.TerminalRow(2, barred=True): "row",
    b.OscillatingTableau([[], [1], []]): "start",
    b.ColumnStrictOscillatingTableau([[1], [], [1]]): "content",
    b.RowStrictOscillatingTableau([[1], [1, 1], [1]]): "end",
    b.rs([2, 3, 1]): "P",
    b.row_insertion([[2]], 1): "route",
    b.berele_insertion([[2]], 1): "terminal_row",
    b.sliding([[None, 1]], 1, 1): "path",
    b.sp_character([1], 2): "coefficients",
}


@pytest.mark.parametrize("value", VALUES, ids=lambda value: type(value).__name__)
class TestEveryValue:
    def test_survives_pickling_copying_and_its_repr(self, value):
        protocols = range(pickle.HIGHEST_PROTOCOL + 1)
        twins = [pickle.loads(pickle.dumps(value, protocol)) for protocol in protocols]
        twins += copy.copy(value), copy.deepcopy(value), eval(repr(value), dict(vars(b)))
        for twin in twins:
            assert (type(twin), twin, hash(twin)) == (type(value), value, hash(value))

    def test_is_immutable(self, value):
        with pytest.raises(AttributeError):
            setattr(value, VALUES[value], None)
        assert not hasattr(value, "__dict__")

    def test_equals_no_other(self, value):
        assert list(VALUES).count(value) == 1


def test_a_tableau_shares_no_list_with_its_user():
    rows = [[1, 2], [3]]
    T = b.Tableau(rows)
    rows[0][0] = 9
    T.to_list()[0].clear()
    T.entries.clear()
    b.row_insert(T, 1), b.berele_insert(T, 1), b.rs([2, 1], T), b.suc(T)
    assert T.rows == ((1, 2), (3,))


def test_algorithms_leave_plain_lists_alone():
    rows, word = [[1, 2], [3]], [2, 1]
    b.rs(word, rows), b.rectify(rows), b.berele_insert_inverse(rows, [2])
    assert (rows, word) == ([[1, 2], [3]], [2, 1])


def test_the_kinds_of_oscillating_tableau_differ():
    assert b.ColumnStrictOscillatingTableau([[]]) != b.RowStrictOscillatingTableau([[]])


def test_an_oscillating_tableau_is_a_sequence_of_partitions():
    Q = b.rs([2, 3, 1]).Q
    assert (len(Q), Q[-1], Q[1:3], Q.start, Q.end) == (4, (1,), ((1,), (2,)), (), (1,))
    assert Q.terminal_rows == (b.TerminalRow(1), b.TerminalRow(1), b.TerminalRow(1, True))


def test_the_parts_of_a_tableau():
    T = b.Tableau([[None, 1, 2], [1, 3]])
    assert (T.shape, T.size, T.holes, len(T)) == ((3, 2), 4, {(1, 1)}, 2)
    assert T.punctured_shape == b.SkewPartition([3, 2], [1]).punctured()
    assert T.columns == ((None, 1), (1, 3), (2,))
    assert list(reversed(T)) == [(1, 3), (None, 1, 2)]
    assert (T.row_word(), T.column_word()) == ((1, 3, 1, 2), (1, 3, 1, 2))
    assert b.Tableau.from_entries(T.shape, T.entries) == T
    assert T(1, 1) == T(0, 1) == T(2, 0) == T(3, 1) == T(2, 3) == float("inf")


def test_a_computed_tableau_answers_as_a_typed_one_does():
    for T in b.semistandard_tableaux([2, 1], 3):
        typed = b.Tableau(T.to_list())
        assert (T, hash(T), T.holes) == (typed, hash(typed), typed.holes)
        assert T.is_symplectic() == typed.is_symplectic() == (T[2, 1] == 3)


def test_terminal_rows_are_in_the_barred_order():
    order = [b.TerminalRow(1), b.TerminalRow(2), b.TerminalRow(2, True), b.TerminalRow(1, True)]
    assert all((x < y) == (i < j) for i, x in enumerate(order) for j, y in enumerate(order))
