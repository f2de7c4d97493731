"""How the algorithm commands print: a result or its steps, in a form that they can read back."""

import json
import sys
from collections.abc import Callable
from itertools import accumulate
from typing import Any, NamedTuple, cast

from berele.cli.printing import echo
from berele.combinatorics.errors import BereleError
from berele.combinatorics.oscillating import Walk
from berele.notation import Figure, describe, to_latex, to_svg, to_text
from berele.notation.figures import FigureData, Steps, formula, labelled, row
from berele.notation.limits import MAX_ENTRIES
from berele.notation.steps.captions import step

FORMATS = ("text", "json", "latex", "svg")

# One character for one, so that diagrams stay aligned. The parser knows these too.
_ASCII = str.maketrans("∅□○→←ᴬᴮᴵ–", "-#_><ABI-") | {ord("\N{COMBINING OVERLINE}"): " bar"}


class Outcome(NamedTuple):
    """The named results of a command, and how to get the steps of its forward algorithm."""

    results: dict[str, Any]
    steps: Callable[[], Figure]
    inverse: bool = False


def print_outcome(outcome: Outcome, steps: bool, form: str) -> None:
    if form == "json":
        data = _data(outcome.results)
        _echo(json.dumps({**_steps(outcome), "result": data} if steps else data))
        return
    figure = Figure(_steps(outcome) if steps else _figure(outcome.results, abridge=form == "svg"))
    if form == "svg":
        _echo(to_svg(figure).encode("ascii", "xmlcharrefreplace").decode())
    else:
        _echo(to_latex(figure) if form == "latex" else to_text(figure))


def _steps(outcome: Outcome) -> Steps:
    figure = cast(Steps, outcome.steps().data)
    if outcome.inverse:
        caption = "This is the inverse image. The steps run forwards from it, back to the input."
        figure["steps"].insert(0, step(caption, _figure(outcome.results, abridge=False)))
    return figure


def _data(results: dict[str, Any]) -> object:
    _require_printable(results)
    data = {name: x if isinstance(x, int) else list(x) for name, x in results.items()}
    return data if len(data) > 1 else data.popitem()[1]


def _figure(results: dict[str, Any], *, abridge: bool) -> FigureData:
    if not abridge:
        _require_printable(results)
    figures = {name: _value_figure(value, abridge) for name, value in results.items()}
    if len(figures) == 1:
        return figures.popitem()[1]
    return row(labelled(name, figure) for name, figure in figures.items())


def _value_figure(value: object, abridge: bool) -> FigureData:
    if type(value) is tuple and value and not abridge:
        # Words, without the stray comma of (1,).
        return formula(json.dumps(value).replace("[", "(").replace("]", ")"))
    return describe(value, abridge=abridge)


def _require_printable(results: dict[str, Any]) -> None:
    for name, value in results.items():
        entries = accumulate(len(shape) + 1 for shape in value) if isinstance(value, Walk) else ()
        if any(count > MAX_ENTRIES for count in entries):
            raise BereleError(
                f"{name} has more than the limit of {MAX_ENTRIES:,} entries when written out; "
                "the Python library holds it compactly"
            )


def _echo(output: str) -> None:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    try:
        output.encode(encoding)
    except UnicodeEncodeError:
        output = output.translate(_ASCII).encode(encoding, "replace").decode(encoding)
    echo(output)
