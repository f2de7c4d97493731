"""The part that Hypothesis plays: seeded random cases, shrinking and the example database."""

import hashlib
from collections.abc import Callable
from pathlib import Path

import hypothesis
from hypothesis import strategies as st
from hypothesis.database import DirectoryBasedExampleDatabase
from hypothesis.errors import Flaky, Unsatisfiable

from berele.domains.domain import REJECTED, Rejected
from berele.engine.claims.activity import DRAWING
from berele.engine.claims.claim import DeclaredClaim
from berele.engine.claims.errors import ClaimDefinitionError
from berele.engine.finite.case_runner import FLAKY, CaseFailed, CaseRunner
from berele.engine.finite.contexts import SETTINGS, StopSearch, with_fixed_key
from berele.engine.finite.space import Case
from berele.engine.notebooks.locations import work_folder

_TRIES_PER_CASE = 30
# After this many draws in a row that were all seen before, the domain has been used up.
_REPEATS = 150


class Counterexamples(DirectoryBasedExampleDatabase):
    """The example database of one claim, which saves only once `found` says so.

    Hypothesis would also save the case at which a run is cut short, and try it first next time. A
    seed would then not repeat a run.
    """

    def __init__(self, claim: DeclaredClaim[...], found: Callable[[], bool]) -> None:
        name = hashlib.sha256(f"{Path(claim.filename).name}:{claim.name}".encode()).hexdigest()
        super().__init__(work_folder() / "examples" / name[:16])
        self._found = found

    def save(self, key: bytes, value: bytes) -> None:
        """Store a case, but only if a counterexample has been found."""
        if self._found():
            super().save(key, value)


def draw_cases(
    runner: CaseRunner,
    cases: st.SearchStrategy[Case | Rejected],
    wanted: int,
    backend: str = "hypothesis",
) -> None:
    """Try `wanted` new cases that meet the hypotheses, or raise `CaseFailed` with a shrunk one."""
    stops: list[CaseFailed] = []
    repeats = 0

    def try_case(case: Case) -> None:
        nonlocal repeats
        if stops:
            runner.announce("shrinking a counterexample", case.size, case.n, case.values)
            if runner.answer(case) is False:
                raise CaseFailed(case)
        elif runner.seen.add(case.values):
            repeats = 0
            runner.run(case, runner.random)
        else:
            repeats += 1

    database = Counterexamples(runner.claim, found=lambda: bool(stops))

    @with_fixed_key
    @hypothesis.settings(
        SETTINGS, max_examples=wanted * _TRIES_PER_CASE, database=database, backend=backend
    )
    @hypothesis.seed(f"{runner.seed}:{runner.claim.name}")
    @hypothesis.given(cases)
    def holds(case: Case | Rejected) -> None:
        found = len(stops)
        try:
            if case is not REJECTED:
                try_case(case)
        except CaseFailed as stop:
            if stop.error and not isinstance(stop.error, Exception):
                raise  # shrinking an endless loop would take for ever
            stops.append(stop)
        if len(stops) > found:
            raise AssertionError  # from one place, so that Hypothesis sees one bug to shrink
        runner.watchdog.feed()
        runner.announce(DRAWING)
        if not stops and (runner.random.cases >= wanted or repeats >= _REPEATS):
            raise StopSearch

    runner.announce(DRAWING)
    try:
        holds()
    except (StopSearch, Unsatisfiable):
        return
    except (Flaky, AssertionError) as error:
        if not stops and not isinstance(error, Flaky):
            raise
        raise stops[-1] if stops else ClaimDefinitionError(FLAKY) from None
