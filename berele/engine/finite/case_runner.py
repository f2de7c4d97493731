"""Runs a predicate on one case after another, and keeps count."""

import random
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from hypothesis.errors import InvalidArgument, UnsatisfiedAssumption

from berele import PuncturedPartition, Tableau
from berele.engine.claims.activity import AT_RANDOM, Activity
from berele.engine.claims.claim import DeclaredClaim
from berele.engine.claims.errors import ClaimDefinitionError, user_errors
from berele.engine.claims.observations import observed
from berele.engine.claims.watchdog import Watchdog
from berele.engine.finite.calls import recording
from berele.engine.finite.contexts import random_state, reseed, within_hypothesis
from berele.engine.finite.identity import SeenCases
from berele.engine.finite.space import Case, CaseSpace, Values

LARGE_SIZE = 30
LARGE_RANK = 4
FLAKY = "it gave different answers on the same case: make it depend on its arguments alone"
# Watching calls is slow, so only these cases of each phase are watched.
_WATCHED = frozenset({0, 3, 12, 50, 250, 1500})
_WATCHED_WITHIN_BUDGET = frozenset({0, 3, 12})
_MUTABLE = frozenset({list, set, dict})
_CONTAINERS = _MUTABLE | {tuple}
_WITH_HOLES = (Tableau, PuncturedPartition)
_TRUTH_VALUES = {"numpy": ("bool", "bool_"), "sympy": ("BooleanTrue", "BooleanFalse")}


class CaseFailed(BaseException):
    """The predicate was false on this case or, if there is an `error`, did not give an answer."""

    def __init__(self, case: Case, error: BaseException | None = None) -> None:
        self.case = case
        self.error = error


def evaluate(claim: DeclaredClaim[...], case: Case) -> bool | None:
    """The predicate's answer, or None if the case misses its hypotheses. May raise `CaseFailed`."""
    try:
        answer = _call(claim, case)
        return answer if type(answer) is bool else _as_answer(answer)
    except UnsatisfiedAssumption:
        return None
    except user_errors() as error:
        raise CaseFailed(case, error) from None


def _call(claim: DeclaredClaim[...], case: Case) -> object:
    observed.clear()
    if not claim.needs_own_test:
        try:
            return claim.predicate(**defensive_copy(case.values))
        except InvalidArgument:  # `target` takes one observation in a test, and a sweep is one
            claim.needs_own_test = True
            observed.clear()
    key = random.random()

    def alone() -> object:
        reseed(key)
        return claim.predicate(**defensive_copy(case.values))

    return within_hypothesis(alone)


def _as_answer(answer: object) -> bool:
    kind = type(answer)
    package = kind.__module__.partition(".")[0]
    if kind.__name__ in _TRUTH_VALUES.get(package, ()):
        return bool(answer)
    if answer is None:
        raise ClaimDefinitionError("it returned None, not True or False: is a `return` missing?")
    hint = f": SymPy has not decided {answer}" if package == "sympy" else ""
    raise ClaimDefinitionError(
        f"it returned a value of type {kind.__name__}, not True or False{hint}"
    )


@dataclass
class Count:
    """Counts of the swept cases, or of the random ones, that met the hypotheses."""

    cases: int = 0
    ranks: set[int] = field(default_factory=set)
    size: int = 0
    features: Counter[str] = field(default_factory=Counter)
    large_sizes: int = 0
    large_ranks: int = 0


class CaseRunner:
    """Runs one claim's predicate on cases, under the time limit, and counts them."""

    def __init__(self, claim: DeclaredClaim[...], watchdog: Watchdog, seed: int = 0) -> None:
        self.claim, self.watchdog, self.seed = claim, watchdog, seed
        self.space: CaseSpace | None = None
        self.swept, self.random = Count(), Count()
        self.discarded = 0
        self.highest_rank = 0  # among all the cases, the discarded ones too
        self.calls: set[str] = set()
        self.seen = SeenCases()
        self.begun: list[Case] = []
        self.activity = Activity("running")
        self._last = Case({}, 0, 0)

    def announce(self, doing: str, size: int = -1, n: int = 0, case: Values | None = None) -> None:
        """Say what is being done, for the progress line and for the message after a crash."""
        space = self.space
        size = size if space and space.sized else -1
        n = n if space and space.ranked else 0
        self.activity = Activity(doing, size, n, self.swept.cases + self.random.cases)
        self.activity.announce(case)

    def answer(self, case: Case) -> bool | None:
        """The same as `evaluate`, under the time limit for one case."""
        self.watchdog.feed()
        self._require_unshared(case)
        answer = evaluate(self.claim, case)
        if self.watchdog.expired:
            raise CaseFailed(case, self.watchdog.expired)
        return answer

    def run(self, case: Case, count: Count) -> bool:
        """Try and count a case; return whether it met the hypotheses. May raise `CaseFailed`."""
        drawn = count is self.random
        self.announce(AT_RANDOM if drawn else "sweeping", case.size, case.n, case.values)
        if drawn or not self.begun:
            reseed(self.seed, self.claim.name, len(self.begun))
        self.begun.append(case)
        if case.n > self.highest_rank:
            self.highest_rank = case.n
        if self._is_watched(count):
            with recording(self.calls, self.claim.function.__code__):
                answer = self.answer(case)
        else:
            answer = self.answer(case)
        if answer is None:
            self.discarded += 1
            return False
        _add(count, case)
        if not answer:
            raise CaseFailed(case)
        return True

    def confirmed(self, stop: CaseFailed) -> CaseFailed:
        """Run a counterexample again, and return it, or an error if the predicate is flaky.

        A predicate that draws random numbers need not fail twice. The second run also makes sure
        that the recorded explanation is this case's, and not that of a later attempt to shrink it.
        """

        def stands() -> bool:
            before = random_state()
            return self.answer(stop.case) is False or random_state() != before

        try:
            if stop.error or within_hypothesis(stands):
                return stop
            return CaseFailed(stop.case, ClaimDefinitionError(FLAKY))
        except CaseFailed as other:
            return other
        finally:
            self.watchdog.feed()

    def _require_unshared(self, case: Case) -> None:
        last, self._last = self._last, case
        for name, x in case.values.items():
            again = x is last.values.get(name) and case is not last
            if (again or self.claim.shared) and hasattr(x, "__next__"):
                raise ClaimDefinitionError(
                    f"{name} is an iterator that cases or steps share: make it a list"
                )

    def _is_watched(self, count: Count) -> bool:
        if self.claim.budget:  # each case is slow, and they come smallest first
            return self.swept.cases + self.random.cases in _WATCHED_WITHIN_BUDGET
        return count.cases in _WATCHED and self.discarded < max(_WATCHED)


def defensive_copy(values: Values) -> Values:
    """The values, with copies of their lists, sets and dictionaries, for a predicate to use."""
    for value in values.values():
        if type(value) in _CONTAINERS and _is_mutable(value):
            return {name: deepcopy(x) if _is_mutable(x) else x for name, x in values.items()}
    return values


def _is_mutable(value: Any) -> bool:
    if (kind := type(value)) is tuple:
        return not _CONTAINERS.isdisjoint(map(type, value)) and any(map(_is_mutable, value))
    return kind in _MUTABLE


def _add(count: Count, case: Case) -> None:
    count.cases += 1
    count.ranks.add(case.n)
    if case.size > count.size:
        count.size = case.size
    count.large_sizes += case.size >= LARGE_SIZE
    count.large_ranks += case.n >= LARGE_RANK
    for label, present in observed.features.items():
        count.features[label] += present
    for value in case.values.values():
        if isinstance(value, _WITH_HOLES) and len(value.holes) > 1:
            count.features["have several holes"] += 1
            break
