"""LaTeX to MathML, which browsers typeset with no script."""

import html
import re
from functools import cache

from markupsafe import Markup
from math_core import LatexError, LatexToMathML

_CONVERTER = LatexToMathML(
    macros={"substack": r"\begin{subarray}{c}#1\end{subarray}"},
    allow_unreliable_rendering=True,
    fancy_error=False,
)
_TAG = re.compile(r"<(/?)[^>]*?(/?)>")
_TEXT_WITH_FORMULAS = re.compile(r"\\text\{((?:[^{}$]*\$[^$]+\$)+[^{}$]*)\}")
_BREAK_AFTER = frozenset("=<>≤≥≠≡≅≃∈⊂⊆⊃⊇→↦⇒⟺⟶≔⊗⊕+")
_SHORTEST_LINE = 6  # symbols; a formula is not broken into shorter pieces
_LONGEST_LINE = 14  # past this, it may be broken at a comma or inside brackets too


def fault(tex: str, *, display: bool = False) -> str | None:
    """Why the formula cannot be typeset, if it cannot."""
    try:
        _convert(tex, display)
    except LatexError as error:
        return re.sub(r"^\d+: ", "", str(error))
    return None


def displayed(tex: str) -> Markup:
    if reason := fault(tex, display=True):
        return _typo(tex, reason)
    return Markup('<span class="display scroll">{}</span>').format(Markup(_convert(tex, True)))


def whole(tex: str) -> Markup:
    """An inline formula that stays on one line."""
    reason = fault(tex)
    return _typo(tex, reason) if reason else Markup(_convert(tex, False))


def inline(tex: str, before: str = "", after: str = "") -> Markup:
    """A formula in running text, tied to the punctuation around it.

    Browsers never break a line inside MathML, so a long formula is cut where TeX would break it.
    """
    pieces = [whole(tex)] if fault(tex) else _cut(_convert(tex, False))
    pieces[0] = before + pieces[0]
    pieces[-1] += after
    tied = Markup('<span class="tied">{}</span>')
    return Markup("<wbr>").join(tied.format(piece) for piece in pieces)


def plain(markup: str) -> str:
    """The characters of HTML or MathML, without the tags."""
    return " ".join(
        re.sub("[\u2061-\u2064\ufe00]", "", html.unescape(_TAG.sub("", markup))).split()
    )


@cache
def _convert(tex: str, display: bool) -> str:
    tex = _TEXT_WITH_FORMULAS.sub(_leave_text_for_formulas, tex)
    return _CONVERTER.convert_with_local_state(tex, displaystyle=display)


def _leave_text_for_formulas(match: re.Match[str]) -> str:
    r"""LaTeX allows `\text{if $x$ is odd}`, but the converter does not."""
    parts = enumerate(match[1].split("$"))
    return "".join(f"{{{part}}}" if i % 2 else rf"\text{{{part}}}" for i, part in parts if part)


def _typo(tex: str, reason: str) -> Markup:
    return Markup('<code class="typo" title="{}">{}</code>').format(reason, tex)


def _cut(math: str) -> list[Markup]:
    elements = _children(math.removeprefix("<math>").removesuffix("</math>"))
    pieces, length, brackets = [""], 0, 0
    for index, element in enumerate(elements):
        symbols = plain(element)
        pieces[-1] += element
        length += len(symbols)
        if not element.startswith("<mo ") and not element.startswith("<mo>"):
            continue
        brackets += (symbols in ("(", "[", "{")) - (symbols in (")", "]", "}"))
        natural = symbols in _BREAK_AFTER and brackets == 0 and length >= _SHORTEST_LINE
        forced = (symbols in _BREAK_AFTER or symbols == ",") and length >= _LONGEST_LINE
        if (natural or forced) and index + 2 < len(elements):
            # With nothing after it, the operator would lose its spacing.
            pieces[-1] += "<mrow></mrow>"
            pieces.append("")
            length = 0
    return [Markup(f"<math>{piece}</math>") for piece in pieces]


def _children(content: str) -> list[str]:
    children, start, depth = [], 0, 0
    for tag in _TAG.finditer(content):
        depth += -1 if tag[1] else 0 if tag[2] else 1
        if depth == 0:
            children.append(content[start : tag.end()])
            start = tag.end()
    return children
