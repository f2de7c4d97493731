"""Progress on standard error: a bar on a terminal, and the news as it comes."""

import sys
import time
from typing import Self

from tqdm import tqdm

from berele.hunting.account import a_case
from berele.hunting.planning import Planner

_BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"


def say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


class Progress:
    def __init__(self, name: str, seconds: float) -> None:
        self._started, self._seconds = time.monotonic(), seconds
        self._bar = tqdm(desc=name, total=1, bar_format=_BAR, leave=False, disable=None)
        self._told: set[tuple[int, ...]] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._bar.close()

    def show(self, planner: Planner) -> None:
        ledger = planner.ledger
        state = f"{planner.held:,} cases"
        if ledger.sized and (sizes := [t.whole - 1 for t in planner.tracks if t.whole]):
            state += f", sizes {' '.join(map(str, sizes))}"
        self._bar.n = min(1, (time.monotonic() - self._started) / self._seconds)
        self._bar.set_postfix_str(state)
        if not planner.finished:
            self._tell(planner)

    def _tell(self, planner: Planner) -> None:
        for found in filter(None, [planner.smallest, *planner.stalls]):
            if found.order not in self._told:
                self._told.add(found.order)
                case = a_case(found.size, found.n, planner.ledger.traits)
                if found.kind == "stall":
                    say(f"{case} gives no answer. Going on with the rest; Ctrl-C shows it.")
                else:
                    say(f"{case} fails. Looking for a smaller one; Ctrl-C shows this one.")
