"""One claim at a time: each kind of outcome gets its status, and an honest account."""

import cProfile
import itertools
import re
import sys
from dataclasses import replace

import pytest
from hypothesis import assume
from hypothesis import strategies as st

import berele
from berele import Tableau, domains
from berele.checking import (
    bounds,
    budget,
    conjecture,
    explain,
    false_as_printed,
    forall,
    lemma,
    refuted,
    tally,
)
from berele.engine.check import check_claim
from berele.engine.claims.limits import Settings
from berele.engine.records.terminal import verdict_text
from berele.engine.records.wording import evidence_sentence

TEXTS = {"printed": "p", "fault": "f", "repair": "r", "harmless": "h"}


@pytest.fixture(autouse=True)
def own_examples(tmp_path, monkeypatch):
    monkeypatch.setenv("BERELE_CACHE", str(tmp_path))


def record(predicate, *decorators, seed=0, **ranges):
    claim = forall(**ranges)(predicate)
    for decorator in decorators:
        claim = decorator(claim)
    return check_claim(claim, Settings(seed, timeout=0.5))


def test_a_true_claim_holds_on_exactly_the_cases_that_it_reports():
    seen = []
    result = record(lambda w: not seen.append(w), bounds(cases=400), w=domains.words)
    assert result["status"] == "holds"
    assert result["random_cases"] == 200
    assert len(set(seen)) == len(seen) == result["exhaustive_cases"] + 200
    swept = {
        w
        for level in result["evidence"]["swept"]
        for length in range(level["size"] + 1)
        for w in berele.words(length, 2 * level["rank"])
    }
    assert set(seen[:-200]) == swept
    assert [level["rank"] for level in result["evidence"]["swept"]] == [1, 2, 3]
    assert result["evidence"]["random_size"] == max(map(len, seen[-200:])) >= 30


def test_the_sweep_of_dependent_sized_domains_misses_nothing():
    seen = set()
    record(
        lambda u, x, v: not seen.add((u, x, v)),
        bounds(rank=1, size=4, random_size=4, random_rank=1),
        u=domains.words,
        x=lambda u: sorted(set(u)),
        v=lambda x: domains.words.filter(lambda v: x not in v),
    )
    words = [w for length in range(5) for w in berele.words(length, 2)]
    assert seen == {
        (u, x, v) for u in words for v in words for x in u if x not in v and len(u + v) <= 4
    }


def test_a_claim_is_still_an_ordinary_function():
    @conjecture
    @forall(w=domains.words)
    def is_short(w):
        """Words are short."""
        return len(w) < 2

    assert (is_short((1,)), is_short(w=(1, 1))) == (True, False)
    assert is_short.__doc__ == "Words are short."


def test_the_sweep_finds_the_smallest_counterexample_and_both_sides():
    def reversal_keeps_shape(w):
        P = berele.rs(w).P
        return len(w) >= 0 and P.shape == berele.rs(w[::-1]).P.shape

    result = record(reversal_keeps_shape, w=domains.words)
    assert (result["status"], result["counterexample"]) == ("fails", {"w": "(1, 2)"})
    sides = [(side["label"], side["repr"]) for side in result["failure"]["sides"]]
    assert sides == [
        ("P.shape", "Partition([2])"),
        ("berele.rs(w[::-1]).P.shape", "Partition([])"),
    ]
    assert result["failure"]["keep"] == "@conjecture.refuted(w=(1, 2))"


def test_a_comparison_that_is_not_to_blame_is_not_shown():
    def neither(w):
        return len(w) == 5 or bool(w)

    assert record(neither, w=domains.words)["failure"]["sides"] == []


def test_a_large_counterexample_is_found_at_random_and_shrunk():
    result = record(lambda w: len(w) < 25, w=domains.words)
    assert result["counterexample"] == {"w": repr((1,) * 25)}


def test_a_counterexample_once_found_is_tried_again_under_any_seed():
    rare = []

    def spares_one_word(w):
        if not rare and len(w) > 30 and len(set(w)) > 5:
            rare.append(w)
        return w not in rare

    first = record(spares_one_word, w=domains.words)
    again = record(spares_one_word, w=domains.words, seed=1)
    assert first["counterexample"] == again["counterexample"] == {"w": repr(rare[0])}


def test_the_seed_decides_the_random_cases():
    def cases(seed):
        seen = []
        record(lambda T: not seen.append(T), bounds(cases=9), T=domains.skew_tableaux, seed=seed)
        return seen

    assert cases(1) == cases(1) != cases(2)


def test_each_draw_from_a_large_domain_is_a_new_case():
    draws = []

    def draw(choices, size, n):
        draws.append(tuple(choices.below(1000) for _ in range(60)))
        return draws[-1], 0

    found = record(lambda w: True, bounds(cases=1), w=replace(domains.words, draw=draw))
    assert found["random_cases"] == len(draws) == 200
    assert len({w[:5] for w in draws}) == len({w[-5:] for w in draws}) == 200


def test_only_cases_that_meet_the_hypotheses_count():
    met = []

    def long_words(w):
        assume(len(w) % 3 == 0)
        met.append(w)
        tally("are empty", not w)
        tally("are impossible", False)
        return True

    result = record(long_words, w=domains.words)
    assert (result["random_cases"], result["exhaustive_cases"]) == (200, len(met) - 200)
    assert result["evidence"]["discarded"] > 200
    tallies = result["evidence"]["tallies"]
    assert (tallies["are empty"], tallies["are impossible"]) == (1, 0)


@pytest.mark.parametrize(
    ("predicate", "domain"),
    [
        (lambda w: assume(False), domains.words),
        (lambda w: True, domains.words.filter(lambda w: False)),
        (lambda w: True, []),
        (lambda w: True, st.nothing()),
    ],
)
def test_a_claim_with_no_case_is_vacuous(predicate, domain):
    assert check_claim(forall(w=domain)(predicate), Settings(depth="quick"))["status"] == "vacuous"


def test_a_finite_domain_is_swept_whole():
    result = record(lambda a, b: a <= b, a=range(4), b=lambda a: range(a, 4))
    assert (result["exhaustive_cases"], result["random_cases"]) == (10, 0)
    assert result["evidence"]["swept"] == [{"rank": None, "size": None}]


def test_an_enumerator_serves_more_than_one_check():
    claim = forall(T=berele.symplectic_tableaux([1, 1], 2))(lambda T: True)
    assert [claim.check().record["exhaustive_cases"] for _ in range(2)] == [5, 5]


def test_a_plain_strategy_is_drawn_from_but_not_swept():
    result = record(lambda k, w: True, k=st.lists(st.integers()), w=domains.words)
    assert (result["exhaustive_cases"], result["random_cases"]) == (0, 200)
    assert result["evidence"]["swept"] == []
    assert record(lambda k: k < 77, k=st.integers())["counterexample"] == {"k": "77"}


def test_a_predicate_that_changes_its_argument_is_reported_on_the_original():
    def empties(k):
        length = len(k)
        k.clear()
        return length < 2

    result = record(empties, k=st.lists(st.just(0)))
    assert (result["status"], result["counterexample"]) == ("fails", {"k": "[0, 0]"})


def endless(w):
    while True:
        try:
            len(w)
        except Exception:
            continue


@pytest.mark.parametrize(
    ("predicate", "ranges", "words"),
    [
        (lambda w: None, {"w": domains.words}, "`return` missing"),
        (lambda w: len(w) + 1, {"w": domains.words}, "type int"),
        (lambda w: (True for _ in w), {"w": domains.words}, "type generator"),
        (lambda w: 1 / len(w) > 0, {"w": domains.words}, "ZeroDivisionError"),
        (lambda w: len(w) < 30 or w[99] > 0, {"w": domains.words}, "IndexError"),
        (lambda w: sys.exit(0), {"w": domains.words}, "SystemExit"),
        (lambda w: pytest.skip("no"), {"w": domains.words}, "Skipped"),
        (endless, {"w": domains.words}, "endless loop"),
        (lambda w, x: True, {"w": domains.words}, "argument x has no domain"),
        (lambda w: True, {}, "argument w has no domain"),
        (lambda w: True, {"w": domains.words, "v": [1]}, "domain for v, but no argument"),
        (lambda w: True, {"w": 3}, "must be a set of values"),
        (lambda w: True, {"w": int}, "must be a set of values"),
        (lambda w: True, {"w": itertools.count()}, "must be finite"),
        (lambda w: True, {"w": lambda T: [T]}, "uses T"),
        (lambda w: True, {"w": berele.symplectic_tableaux}, "domains.symplectic_tableaux"),
        (lambda w: True, {"w": domains.words.map(lambda w: w[0])}, "IndexError"),
    ],
)
def test_a_claim_that_gives_no_answer_is_an_error(predicate, ranges, words):
    result = record(predicate, **ranges)
    assert result["status"] == "error"
    assert result["message"].startswith("test_verdicts.py:")
    assert words in result["message"]


def test_a_claim_that_changes_its_mind_is_an_error():
    answers = iter([False])
    result = record(lambda w: next(answers, True), w=domains.words)
    assert (result["status"], "different answers" in result["message"]) == ("error", True)


def test_an_explanation_belongs_to_the_counterexample():
    result = record(lambda w: len(w) < 28 or explain("Long.", length=len(w)), w=domains.words)
    assert result["failure"]["explanation"] == "Long."
    assert result["failure"]["details"][0]["repr"] == "28"


@pytest.mark.parametrize(
    ("witness", "status", "words"),
    [
        ({"T": Tableau([[1, 1]])}, "refuted", ""),
        ({"T": Tableau([[1]])}, "fails", "no longer refutes"),
        ({"T": Tableau([[1], [2]])}, "fails", "not in its domain"),
        ({"T": Tableau([[1, 1, 1]])}, "fails", "does not meet the hypotheses"),
        ({"S": Tableau([[1, 1]])}, "error", "witness for S"),
    ],
)
def test_a_witness_is_run_again(witness, status, words):
    def is_small(T):
        assume(T.size < 3)
        return T.size < 2

    result = record(is_small, refuted(**witness), T=domains.symplectic_tableaux)
    assert result["status"] == status
    assert words in (result["message"] or "")


def test_a_witness_is_held_to_its_own_rank():
    result = record(lambda n, x: False, refuted(n=1, x=3), n=domains.ranks, x=domains.letters)
    assert result["status"] == "fails"


def test_a_printed_form_is_corrected_only_if_it_is_false_and_has_a_repair():
    def printed(k, answer):
        return lemma("9.9.9")(false_as_printed(witness={"k": k}, **TEXTS)(answer))

    unrepaired, false, raising = (printed(k, lambda k: 1 / k > 1) for k in (2, 2, 0))
    lemma("9.9.9", repairs=(false, raising))(lambda: True)
    statuses = [claim.check().status for claim in (unrepaired, false, raising)]
    assert statuses == ["error", "corrected", "error"]


def test_a_budget_covers_its_whole_pool_and_says_so():
    seen = []
    result = record(
        lambda nu, n: not seen.append((nu, n)),
        budget(dimension=lambda nu, n: berele.sp_dimension(nu, n), limit=20, rank=2, size=4),
        nu=domains.short_partitions,
        n=domains.ranks,
    )
    shapes = [(nu, n) for n in (1, 2) for size in range(5) for nu in berele.partitions(size, n)]
    assert sorted(seen) == sorted(case for case in shapes if berele.sp_dimension(*case) <= 20)
    covered = result["evidence"]["budget"]
    assert (covered["total"], covered["largest"]) == (len(covered["covered"]), 20)
    assert "nu = (2,1), n = 2" in covered["covered"]
    assert result["random_cases"] > 0


def test_the_calls_of_a_predicate_are_seen_but_not_those_within_the_library():
    result = record(lambda w: berele.rs(w).P.is_symplectic(), w=domains.words)
    assert result["calls"] == ["Tableau.is_symplectic", "berele.rs"]


def test_the_calls_are_seen_under_a_debugger_too():
    def debugger(frame, event, argument):
        return None

    earlier = sys.gettrace()
    sys.settrace(debugger)
    try:
        result = record(lambda w: berele.rs(w).P.size >= 0, w=[(1, 2)])
        assert sys.gettrace() is debugger
    finally:
        sys.settrace(earlier)
    assert result["calls"] == ["Tableau.size", "berele.rs"]


def test_a_check_can_be_profiled():
    def nonnegative(x):
        return x >= 0

    with cProfile.Profile() as profile:
        result = record(nonnegative, x=range(5))
    assert result["status"] == "holds"
    assert [e.callcount for e in profile.getstats() if e.code is nonnegative.__code__] == [5]


def test_the_inline_verdict_draws_the_counterexample_and_escapes_text():
    @conjecture
    @forall(T=domains.symplectic_tableaux)
    def tiny(T):
        return T.size < 2 or explain("<script>", value="<script>")

    verdict = tiny.check()
    assert not verdict
    assert verdict.counterexample == {"T": "Tableau([[1, 1]])"}
    assert "tiny: fails" in repr(verdict)
    assert "<svg" in verdict._repr_html_()
    assert "<script>" not in verdict._repr_html_()


def test_the_account_names_no_rank_that_had_no_part_in_it():
    unranked = record(
        lambda lam: True, budget(dimension=lambda lam: lam.size), lam=domains.partitions
    )
    assert unranked["evidence"]["budget"]["rank"] is None
    assert "n ≤" not in evidence_sentence(unranked)
    none_in_rank_1 = record(lambda w, x: True, w=domains.words, x=lambda n: range(1, n))
    assert [level["rank"] for level in none_in_rank_1["evidence"]["swept"]] == [2, 3]


def test_the_ranks_that_no_case_reached_are_named():
    def in_ranks_1_and_3(n, x):
        return assume(n in (1, 3))

    ranks = bounds(rank=4, random_rank=4)
    found = record(in_ranks_1_and_3, ranks, n=domains.ranks, x=domains.letters)
    assert found["evidence"]["empty_ranks"] == [2, 4]
    assert "No case was reached with n = 2 or 4." in evidence_sentence(found)
    found = record(lambda x: assume(x <= 2), ranks, x=domains.letters)
    assert "No new case was reached with n = 2, 3 or 4." in evidence_sentence(found)
    found = record(lambda n: n > 0, ranks, n=domains.ranks)
    assert "reached" not in evidence_sentence(found)


def test_an_argument_n_that_is_not_the_rank_is_not_reported_as_the_rank():
    found = record(lambda n, x: n < 3, n=[1, 2], x=domains.letters)
    assert "rank ≤ 3" in evidence_sentence(found)
    assert not re.search(r"\bn [=≤]", evidence_sentence(found))
    failed = record(lambda n, x: x < 5, n=[1, 2], x=domains.letters)
    assert "In rank 3:" in verdict_text(failed)
    ranked = record(lambda n, x: x < 5, n=domains.ranks.filter(bool), x=domains.letters)
    assert "In rank n = 3:" in verdict_text(ranked)


def test_a_witness_is_not_held_to_the_rank_of_an_n_that_is_no_rank():
    found = record(lambda n, x: x < 5, refuted(n=1, x=5), n=[1, 2], x=domains.letters)
    assert found["status"] == "refuted"
