"""Looks for a counterexample to a claim with a `@forall`, and records where it looked."""

from hypothesis import strategies as st

from berele import Partition, Tableau
from berele.engine.claims.limits import Budget, Settings
from berele.engine.finite.backend import UNIFORM_BYTES
from berele.engine.finite.case_runner import LARGE_RANK, LARGE_SIZE, CaseRunner, Count
from berele.engine.finite.contexts import within_hypothesis
from berele.engine.finite.sampling import draw_cases
from berele.engine.finite.space import Case, CaseSpace
from berele.engine.finite.sweeping import sweep, within_budget
from berele.engine.records.schema import Budgeted, Evidence


class Search:
    """Sweeps the small cases of one claim, and then lets Hypothesis draw larger ones."""

    def __init__(self, runner: CaseRunner, settings: Settings) -> None:
        self.runner = runner
        self.settings = settings
        self.space = runner.space = CaseSpace(runner.claim)
        self._bounds = settings.bounds(runner.claim.bounds)
        self._budget = runner.claim.budget and runner.claim.budget.at(settings.depth)
        self._swept_sizes: dict[int, int] = {}  # for each rank, the size up to which it is swept
        self._within_budget: list[tuple[int, Case]] = []  # pairs of a dimension and its case

    def run(self) -> None:
        """Try the cases. Raises `CaseFailed` at a counterexample."""
        if self._budget:
            return self._run_within(self._budget)
        bounds, space = self._bounds, self.space
        within_hypothesis(lambda: sweep(space, self.runner, bounds, self._swept_sizes))
        if space.sized or space.ranked or not self._swept_sizes:
            cases = space.strategy(bounds.random_size, bounds.random_rank)
            # A claim with a plain strategy is not swept, and keeps Hypothesis's own backend.
            backend = UNIFORM_BYTES if self._swept_sizes else "hypothesis"
            draw_cases(self.runner, cases, bounds.random_cases, backend)
        return None

    def _run_within(self, budget: Budget) -> None:
        runner = self.runner
        self._within_budget = within_hypothesis(lambda: within_budget(self.space, runner, budget))
        small = [case for dimension, case in self._within_budget if dimension <= budget.limit // 2]
        within_hypothesis(lambda: [runner.run(case, runner.swept) for case in small])
        if large := [case for _, case in self._within_budget[len(small) :]]:
            cases = st.sampled_from(range(len(large))).map(large.__getitem__)
            draw_cases(runner, cases, self._bounds.random_cases)

    def evidence(self) -> Evidence:
        """Which cases have been tried so far, for `report.json`."""
        space, swept, random = self.space, self.runner.swept, self.runner.random
        tallies, random_tallies = self._tallies(swept), self._tallies(random)
        for label, count in random_tallies.items():
            tallies[label] = tallies.get(label, 0) + count
        evidence: Evidence = {
            "over": [argument.phrase() for argument in space.arguments],
            "unit": space.unit,
            "swept": [
                {"rank": n if space.ranked else None, "size": size if space.sized else None}
                for n, size in sorted(self._swept_sizes.items())
            ],
            "random_rank": max(random.ranks) if random.cases and space.ranked else None,
            "random_size": random.size if random.cases and space.sized else None,
            "discarded": self.runner.discarded,
            "tallies": tallies,
            "random_tallies": random_tallies,
            "budget": self._coverage(self._budget) if self._budget else None,
            "may_repeat": self.runner.seen.may_repeat and bool(space.ranked or random.cases),
        }
        if empty_ranks := self._empty_ranks():
            evidence["empty_ranks"] = empty_ranks
        if space.n_is_rank is not None:
            evidence["n_is_rank"] = space.n_is_rank
        return evidence

    def _empty_ranks(self) -> list[int]:
        """The ranks, up to the highest that was tried, in which no case met the hypotheses."""
        if not self.space.ranked:
            return []
        runner = self.runner
        listed = self._budget.rank if self._budget else max(self._swept_sizes, default=0)
        tried = set(range(1, max(listed, runner.highest_rank) + 1))
        return sorted(tried - runner.swept.ranks - runner.random.ranks)

    def _tallies(self, count: Count) -> dict[str, int]:
        tallies = dict(sorted(count.features.items()))
        if count.large_ranks and self.space.ranked:
            tallies[f"have rank {LARGE_RANK} or more"] = count.large_ranks
        if count.large_sizes:
            unit = self.space.unit
            size = f"{LARGE_SIZE} {unit}" if unit in ("boxes", "letters") else f"size {LARGE_SIZE}"
            tallies[f"have {size} or more"] = count.large_sizes
        return tallies

    def _coverage(self, budget: Budget) -> Budgeted:
        begun = set(map(id, self.runner.begun))
        covered = [entry for entry in self._within_budget if id(entry[1]) in begun]
        return {
            "rank": budget.rank if self.space.ranked else None,
            "size": budget.size,
            "limit": budget.limit,
            "largest": max((dimension for dimension, _ in covered), default=0),
            "total": len(self._within_budget),
            "covered": [
                ", ".join(f"{name} = {_brief(value)}" for name, value in case.values.items())
                for _, case in covered
            ],
        }


def _brief(value: object) -> str:
    if isinstance(value, tuple):
        empty = "∅" if isinstance(value, Partition) else "()"
        return f"({','.join(map(_brief, value))})" if value else empty
    return str(value.to_list()) if isinstance(value, Tableau) else repr(value)
