"""The two passes: each mutant meets the claims, then each claim without a kill meets mutants."""

import time
from collections import Counter
from typing import NamedTuple

from mutation.specification import KILLED, Run, trial_of
from mutation.survey import runs_for, within
from mutation.unit_tests import is_killed_by

# A recorded survivor would otherwise cost a whole `make check`.
_RECORDED_SECONDS = 3
_SECOND_PASS_SECONDS = 20


class Result(NamedTuple):
    outcome: str  # one of KILLED, "equivalent", "validation" or "survived"
    claim: str | None = None
    depth: str | None = None


def judge_mutants(mutants, survey, record, seconds):
    """Results for the mutants of one function. Each may meet `seconds` worth of claims."""
    runs, kills, results = runs_for(mutants[0].function.name, survey), Counter(), []
    for mutant in mutants:
        explanation = record.get(mutant.key)
        likeliest = sorted(runs, key=lambda run: -kills[run] / run.seconds)
        outcome, killer = trial_of(
            mutant, within(_RECORDED_SECONDS if explanation else seconds, likeliest)
        )
        if killer:
            kills[killer] += 1
            results.append(Result(outcome, killer.claim, killer.depth))
        elif explanation and (not explanation.test or is_killed_by(explanation.test, mutant)):
            results.append(Result(explanation.kind))
        else:
            results.append(Result("survived"))
    return results


def best_kill(claim, reach, results):
    """How the claim kills at best: "false", "raised", "timed out", or "survived" for not at all.

    Most claims raise if the library does, which says little, so the search goes on for a mutant
    that makes the claim false.
    """
    outcomes, deadline = set(), time.monotonic() + _SECOND_PASS_SECONDS
    for mutant in candidates(reach, results):
        outcomes.add(trial_of(mutant, [Run(claim, "quick", reach.seconds)])[0])
        if "false" in outcomes or (outcomes & {*KILLED} and time.monotonic() > deadline):
            break
    return next((outcome for outcome in KILLED if outcome in outcomes), "survived")


def candidates(reach, results):
    """Killed mutants that the claim reaches: first those that falsified one, and the nearest."""
    by_function = {}
    for mutant, result in results.items():
        if result.outcome in ("false", "raised") and mutant.function.name in reach.distances:
            by_function.setdefault((result.outcome, mutant.function.name), []).append(mutant)
    ranked = [
        ((outcome != "false", (place + 1) * reach.distances[name]), mutant)
        for (outcome, name), mutants in by_function.items()
        for place, mutant in enumerate(mutants)
    ]
    return [mutant for _, mutant in sorted(ranked)]
