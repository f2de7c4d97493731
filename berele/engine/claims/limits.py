"""How far a run goes: its default bounds, and the ways in which a claim may adjust them."""

import gc
import os
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

Depth: TypeAlias = Literal["quick", "default", "deep"]


@dataclass(frozen=True)
class Bounds:
    """How many cases a claim is swept on and drawn on, and how large they may be."""

    cases: int = 3000  # the sweep takes whole levels of rank and size, while they fit in this
    size: int = 30
    rank: int = 3
    random_cases: int = 200
    random_size: int = 40
    random_rank: int = 6


BOUNDS: dict[Depth, Bounds] = {
    "quick": Bounds(cases=300, random_cases=30),
    "default": Bounds(),
    "deep": Bounds(cases=30_000, size=50, rank=4, random_cases=1000, random_size=80, random_rank=8),
}
TIMEOUTS: dict[Depth, float] = {"quick": 10, "default": 10, "deep": 600}


@dataclass(frozen=True)
class Budget:
    """The limits of `@budget`, for a claim that handles a whole set or module in each case."""

    dimension: Callable[..., int]
    limit: int
    rank: int
    size: int
    deep_limit: int
    deep_size: int

    def at(self, depth: Depth) -> "Budget":
        """The budget for a run of this depth."""
        if depth == "deep":
            return replace(self, limit=max(self.limit, self.deep_limit), size=self.deep_size)
        return replace(self, limit=min(self.limit, 64)) if depth == "quick" else self


@dataclass(frozen=True)
class DecidedRanks:
    """Up to which rank a claim is decided for tableaux of every size."""

    rank: int
    deep_rank: int

    def at(self, depth: Depth) -> int:
        """The highest rank for a run of this depth."""
        if depth == "quick":
            return max(1, min(self.rank - 1, 2))
        return self.deep_rank if depth == "deep" else self.rank


@dataclass(frozen=True)
class Settings:
    """What is common to all the claims of a run."""

    seed: int = 0
    depth: Depth = "default"
    timeout: float | None = None  # in seconds of processor time, for one case or cell

    @property
    def time_limit(self) -> float:
        """The seconds that one case or cell may take: `timeout`, or the default for this depth."""
        return self.timeout or TIMEOUTS[self.depth]

    def bounds(self, own: dict[str, int]) -> Bounds:
        """The bounds for a claim whose `@bounds` are `own`.

        Its own numbers of cases scale with the depth; its other bounds stay as given.
        """
        base = BOUNDS[self.depth]
        scaled = {
            name: max(own[name] * getattr(base, name) // getattr(Bounds, name), 1)
            for name in own.keys() & {"cases", "random_cases"}
        }
        return replace(base, **own | scaled)


def available_cores() -> int:
    """How many processor cores this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def collect_garbage_rarely() -> None:
    """Make the garbage collector seldom search old objects, such as cached matrices and pages."""
    gc.set_threshold(2000, 500)
