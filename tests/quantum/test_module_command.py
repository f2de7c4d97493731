"""`berele module`."""

import json
from fractions import Fraction

import pytest
from click.testing import CliRunner

from berele.cli.module import module


def run(arguments):
    return CliRunner().invoke(module, arguments.split())


def test_the_json_can_be_used_without_the_library():
    data = json.loads(run("--n 2 --shape 2,1 --json").stdout)
    assert list(data) == ["basis", "generators", "gram"]
    assert list(data["generators"]) == ["E1", "E2", "E3", "F1", "F2", "F3", "B2"]
    q = Fraction(3)
    E, F = (
        {(i, j): eval(value, {"q": q}) for i, j, value in data["generators"][name]}
        for name in ("E2", "F2")
    )
    size = range(len(data["basis"]))
    for i, rows in enumerate(data["basis"]):
        h = sum(row.count(2) - row.count(3) for row in rows)
        commutator = sum(
            E.get((i, k), 0) * F.get((k, i), 0) - F.get((i, k), 0) * E.get((k, i), 0) for k in size
        )
        assert commutator == (q**h - q**-h) / (q - 1 / q)


def test_text():
    lines = run("--n 1 --shape 2").stdout.splitlines()
    assert lines[0] == "V(2) at n = 1, of dimension 3"
    assert {"  b1 = 1 2", "  F1 b1 = (q + q**-1) b2", "  (b1, b1) = 1 + q**-2"} <= set(lines)


def test_the_empty_shape():
    assert json.loads(run("--n 1 --shape ∅ --json").stdout)["basis"] == [[]]


def test_a_module_of_the_coideal():
    data = json.loads(run("--n 2 --shape 1,1 --coideal --json").stdout)
    assert (len(data["basis"]), list(data["generators"])) == (5, ["E1", "E3", "F1", "F3", "B2"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--n 2 --shape 3,2,1 --max-dimension 60", "dimension 64, past the limit of 60"),
        ("--n 9 --shape 9,9,9", "--max-dimension"),
        ("--n 1 --shape 1,1,1", "3 rows"),
        ("--n 0 --shape 1", "--n"),
        ("--n 2 --shape 1,2", "Error"),
        ("--n 2 --shape x", "Error"),
    ],
)
def test_refusals(arguments, message):
    result = run(arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
