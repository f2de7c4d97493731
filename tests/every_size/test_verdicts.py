"""What a decision finds, and how it is told."""

import json
import subprocess
import sys
from dataclasses import dataclass
from functools import cached_property

import commands
import pytest
from hypothesis import assume

from berele import BereleError, Partition, Tableau, berele_insert, domains, row_insert, suc
from berele.checking import bounds, every_size, forall, proof
from berele.engine.every_size import decision
from berele.engine.records.terminal import verdict_text

SEMISTANDARD = "T=domains.semistandard_tableaux, x=domains.letters"


def case_of(record):
    return {
        name: eval(text, {"Tableau": Tableau, "Partition": Partition})
        for name, text in record["counterexample"].items()
    }


def test_a_true_claim_holds_for_every_size(decided):
    record = decided("return aii_insert(T, x) == berele_insert(T, x)", rank=3)
    assert (record["status"], record["every_size"]) == ("holds", {"rank": 3, "regions": 800})
    assert "for tableaux of every size, n ≤ 3 (800 regions)" in verdict_text(record)


@pytest.mark.parametrize(
    ("body", "boxes"),
    [
        ("return berele_insert(T, x).size != 2000", 1999),
        ("return T.shape.part(2) < 501", 1002),
        ("return T.size % 777 != 776", 776),
        ("return 3 * T.shape.part(1) + 5 * T.shape.part(2) != 4003", 1001),
        ("return sp_weight(T, 2)[1] > -600", 600),
        ("return T(2, 300) != 4 or T(1, 700) != 2", 1000),
        ("return berele_insertion(T, x).sliding_route[1:] != (300,)", 600),
        ("assume(T.size > 520)\nreturn berele_insert(T, x) == row_insert(T, x)", 521),
    ],
)
def test_a_claim_that_is_false_only_far_out_gets_its_least_counterexample(decided, body, boxes):
    record = decided(body)
    assert (record["status"], record["every_size"]) == ("fails", None)
    T = case_of(record)["T"]
    assert T.is_symplectic() and T.size == boxes
    assert len(verdict_text(record)) < 1200 and len(json.dumps(record["failure"])) < 2000
    assert record["failure"]["arguments"][0]["figure"]["text"].endswith("])")
    assert eval(record["failure"]["arguments"][0]["repr"]) == T


def test_the_least_counterexample_may_have_a_higher_rank(decided):
    record = decided("return T.size < 900 and T.shape.part(2) < 300")
    assert record["failure"]["rank"] == 2 and case_of(record)["T"].shape == (300, 300)


def test_a_random_counterexample_gives_way_to_the_least():
    @forall(T=domains.symplectic_tableaux)
    @bounds(size=1, random_rank=2)
    @every_size(rank=2)
    def claim(T):
        return T.size < 20 and T.shape != (7, 6)

    assert case_of(claim.check().record)["T"].shape == (7, 6)


def test_semistandard_tableaux_are_covered(decided):
    record = decided("return T.shape.part(4) < 130", over=SEMISTANDARD)
    assert case_of(record)["T"] == Tableau([[y] * 130 for y in range(1, 5)])


def test_the_librarys_own_error_comes_with_a_real_case(decided):
    record = decided("return T.size < 600 or bool(berele_insert(T, x))", over=SEMISTANDARD, rank=1)
    assert record["status"] == "error" and "not symplectic" in record["message"]
    assert case_of(record)["T"].size == 600


def test_domains_may_depend_on_the_tableau(decided):
    over = "T=domains.semistandard_tableaux, x=lambda T: T.shape.removable_rows()"
    assert decided("return T.shape.remove(x).size == T.size - 1", over=over)["status"] == "holds"
    assert case_of(decided("return T.shape.part(x) != 505 or x < 2", over=over))["x"] == 2


def test_two_tableaux_a_partition_and_a_number_are_all_unknown(decided):
    over = "T=domains.symplectic_tableaux, U=domains.semistandard_tableaux, "
    over += "nu=domains.short_partitions, k=domains.naturals"
    body = "return not (T == U and T.shape == nu and nu.size == k and k > 510)"
    case = case_of(decided(body, over=over, names="T, U, nu, k", rank=1))
    assert case["T"] == case["U"] and case["T"].shape == case["nu"] == (511,) and case["k"] == 511


def test_regions_alone_are_enough_and_none_is_vacuous(decided):
    assert decided("assume(T.size > 600)\nreturn len(T) > 0")["status"] == "holds"
    record = decided("assume(len(T) > 2)\nreturn True")
    assert (record["status"], record["every_size"]) == ("vacuous", None)


@pytest.mark.parametrize(
    ("rank", "depth", "reached"),
    [
        (4, "quick", 2),
        (2, "quick", 1),
        (1, "quick", 1),
        (2, "deep", 3),
        ("2, deep_rank=5", "deep", 5),
    ],
)
def test_the_depth_scales_the_rank(decided, rank, depth, reached):
    assert decided("return True", rank=rank, depth=depth)["every_size"]["rank"] == reached


def test_a_quick_run_goes_on_until_the_hypotheses_are_met(decided):
    record = decided("assume(len(T) > 2)\nreturn True", rank=4, depth="quick")
    assert record["every_size"]["rank"] == 3


def test_limits_end_in_an_error(decided, monkeypatch):
    assert "too many" in decided("return T.size < 10**9")["message"]
    monkeypatch.setattr(decision, "MOST_REGIONS", 3)
    assert "over 3 regions" in decided("return True")["message"]


@pytest.mark.parametrize(
    "misuse",
    [
        lambda: every_size(print),
        lambda: every_size(rank=0),
        lambda: every_size(rank=3, deep_rank=2),
    ],
)
def test_a_wrong_rank_is_refused(misuse):
    with pytest.raises(BereleError, match="rank"):
        misuse()


def test_a_claim_without_cases_is_refused():
    assert "needs a @forall" in every_size(rank=1)(lambda: True).check().record["message"]


@dataclass(frozen=True)
class Insertion:
    T: Tableau
    x: int

    @cached_property
    def U(self):
        return row_insert(self.T, self.x)

    @cached_property
    def kind(self):
        return len(str(self.T))


def test_the_steps_of_a_proof_are_decided():
    cases = forall(T=domains.symplectic_tableaux, x=domains.letters)
    main = proof("5.4.3", Insertion, cases, bounds(cases=20, random_cases=5))

    def verdict(step):
        return main.step(1)(every_size(rank=2)(step)).check().record

    def one_round(p):
        assume(not p.U.is_symplectic())
        return suc(p.U) == berele_insert(p.T, p.x)

    assert verdict(one_round)["every_size"]["rank"] == 2
    assert case_of(verdict(lambda p: p.U.size < 700))["T"].size == 699
    assert "str()" in verdict(lambda p: p.kind > 0)["message"]


NOTEBOOK = """# Notes

```python
import sys

from berele import Tableau, aii_insert, berele_insert, domains
from berele.checking import bounds, conjecture, every_size, forall


@conjecture
@forall(T=domains.symplectic_tableaux, x=domains.letters)
@every_size(rank=3)
def agree(T: Tableau, x: int) -> bool:
    return aii_insert(T, x) == berele_insert(T, x)


@conjecture
@forall(T=domains.symplectic_tableaux)
def swept(T: Tableau) -> bool:
    return T.is_symplectic()


@conjecture
@forall(T=domains.symplectic_tableaux, x=domains.letters)
@every_size(rank=3)
def far(T: Tableau, x: int) -> bool:
    return berele_insert(T, x).shape.part(2) < 1000
```
"""


def python(folder, *arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=300)


def test_the_command_reports_it(tmp_path):
    (tmp_path / "notes.md").write_text(NOTEBOOK, encoding="utf-8")
    result = commands.check(tmp_path, "--no-types", "notes.md")
    assert result.returncode == 1 and "for tableaux of every size, n ≤ 2" in result.stdout
    assert "* 999" in result.stdout and len(result.stdout) < 3000
    report = json.loads((tmp_path / "build/report/report.json").read_bytes())
    decided = {s["id"]: s["claims"][0]["every_size"] for s in report["statements"]}
    assert decided == {"agree": {"rank": 2, "regions": 75}, "swept": None, "far": None}


def test_z3_loads_only_for_a_question_about_a_sum(tmp_path):
    (tmp_path / "notes.md").write_text(NOTEBOOK, encoding="utf-8")
    script = """
import sys
from berele import domains
from berele.checking import every_size, forall, load
notes = load("notes.md")
print("berele.engine.every_size.decision" in sys.modules)
print(notes.agree.check(depth="quick").status, "z3" in sys.modules)
claim = every_size(rank=1)(lambda T: T.size + T.row_word().count(1) != 601)
print(forall(T=domains.symplectic_tableaux)(claim).check().status, "z3" in sys.modules)
"""
    result = python(tmp_path, "-c", script)
    assert result.stdout.split() == ["False", "holds", "False", "fails", "True"], result.stderr
