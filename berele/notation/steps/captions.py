"""What the step-by-step figures share."""

from collections.abc import Iterable

from berele.combinatorics.berele_insertion import TerminalRow
from berele.combinatorics.errors import BereleError
from berele.notation.display import Figure
from berele.notation.figures import FigureData, Step
from berele.notation.limits import MAX_STEP_BOXES


def step(caption: str, figure: FigureData) -> Step:
    return {"caption": caption, "figure": figure}


def sequence(title: str, boxes: int, steps: Iterable[Step]) -> Figure:
    """The steps of an example with this many boxes and letters; none is made if it is too large."""
    if boxes > MAX_STEP_BOXES:
        raise BereleError(
            f"steps are shown for up to {MAX_STEP_BOXES} boxes and letters, not {boxes:,}"
        )
    return Figure({"type": "steps", "title": title, "steps": list(steps)})


def listed(items: Iterable[object]) -> str:
    """1, 2 and 3."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def terminal(row: TerminalRow) -> str:
    return rf"$\overline{{{row.row}}}$" if row.barred else f"${row.row}$"
