"""LaTeX to MathML, which browsers typeset with no script."""

import html
import re
from functools import cache

from markupsafe import Markup
from math_core import LatexError, LatexToMathML

_CONVERTER = LatexToMathML(
    macros={
        "substack": r"\begin{subarray}{c}#1\end{subarray}",
        "colon": r"{:}\;",
        "fixedleftarrow": r"\overset{#1}{\longleftarrow}",
        "fixedrightarrow": r"\overset{#1}{\longrightarrow}",
    },
    allow_unreliable_rendering=True,
    fancy_error=False,
)
_TAG = re.compile(r"<(/?)[^>]*?(/?)>")
_MATH_TAG = re.compile(r"<(/?)(m\w+)[^>]*>")
_SCRIPT_MARKS = {"msub": ("", "_"), "msup": ("", "^"), "msubsup": ("", "_", "^")}
_TEXT_WITH_FORMULAS = re.compile(r"\\text\{((?:[^{}$]*\$[^$]+\$)+[^{}$]*)\}")
_LONE_SIGN = re.compile(r'^(<math><msu[bp]><mo lspace="0")(>(?:(?!</msu).)*</msu[bp]></math>)$')
_RELATIONS = frozenset("=<>≤≥≠≡≅≃∈⊂⊆⊃⊇→↦⇒⟺⟹⟶≔")
_OPERATIONS = frozenset("⊗⊕×+−")
_WIDE_SPACE = re.compile(r'<mspace width="[12]em"')
_SHORTEST_LINE = 6  # symbols; a formula is not broken into shorter pieces
_LONGEST_LINE = 14  # past this, it may be broken after a comma or an operation too


def fault(tex: str, *, display: bool = False) -> str | None:
    """Why the formula cannot be typeset, if it cannot."""
    try:
        _convert(tex, display)
    except LatexError as error:
        return re.sub(r"^\d+: ", "", str(error))
    return None


def displayed(tex: str) -> Markup:
    """A formula on a line of its own, or on several if the page is too narrow."""
    if reason := fault(tex, display=True):
        return _typo(tex, reason)
    math = _convert(tex, True)
    pieces = _cut(math, ' displaystyle="true"')
    content = Markup("<wbr>").join(pieces) if len(pieces) > 1 else Markup(math)
    return Markup('<span class="display scroll">{}</span>').format(content)


def inline(tex: str, before: str = "", after: str = "") -> Markup:
    """A formula in running text, tied to the punctuation around it."""
    reason = fault(tex)
    pieces = [_typo(tex, reason)] if reason else _cut(_convert(tex, False))
    tied = Markup('<span class="tied">{}{}</span>')
    if before:
        pieces[0] = tied.format(before, pieces[0])
    if after:
        pieces[-1] = tied.format(pieces[-1], after)
    return Markup("<wbr>").join(pieces)


def plain(markup: str) -> str:
    """The characters of HTML or MathML, without the tags."""
    return " ".join(
        re.sub("[\u2061-\u2064\ufe00]", "", html.unescape(_TAG.sub("", markup))).split()
    )


def mark_scripts(markup: str) -> str:
    """Put _ and ^ before the scripts, so that `plain` does not turn 1^k into 1k."""
    marks: list[list[str]] = []  # for each open element, what goes before its remaining children

    def mark(tag: re.Match[str]) -> str:
        if tag[1]:
            marks.pop()
            return tag[0]
        before = marks[-1].pop(0) if marks and marks[-1] else ""
        if not tag[0].endswith("/>"):
            marks.append(list(_SCRIPT_MARKS.get(tag[2], ())))
        return before + tag[0]

    return re.sub(r"\^(?=(?:<[^>]*>)*[′″])", "", _MATH_TAG.sub(mark, markup))


@cache
def _convert(tex: str, display: bool) -> str:
    tex = _TEXT_WITH_FORMULAS.sub(_leave_text_for_formulas, tex)
    if display and r"\tag" in tex and not tex.lstrip().startswith(r"\begin"):
        tex = rf"\begin{{equation}}{tex}\end{{equation}}"
    # Browsers stretch an arrow under its label only some of the time.
    tex = re.sub(r"\\x(left|right)arrow(?=\s*\{)", r"\\fixed\1arrow", tex)
    math = _CONVERTER.convert_with_local_state(tex, displaystyle=display)
    # A sign that stands alone, as in "modulo ≡_∞.", has no operand to keep its distance from.
    math = _LONE_SIGN.sub(r'\1 rspace="0"\2', math)
    # Browsers misplace the line of \bar and \overline, so the style sheet draws it.
    return re.sub('<mo stretchy="\\w+">[¯\u0332]</mo>', '<mspace class="line"/>', math)


def _leave_text_for_formulas(match: re.Match[str]) -> str:
    r"""LaTeX allows `\text{if $x$ is odd}`, but the converter does not."""
    parts = enumerate(match[1].split("$"))
    return "".join(f"{{{part}}}" if i % 2 else rf"\text{{{part}}}" for i, part in parts if part)


def _typo(tex: str, reason: str) -> Markup:
    return Markup('<code class="typo" title="{}">{}</code>').format(reason, tex)


def _cut(math: str, attributes: str = "") -> list[Markup]:
    """Browsers never break a line inside MathML, so cut a long formula where TeX would break it."""
    elements = _children(math.partition(">")[2].removesuffix("</math>"))
    pieces, length, brackets = [""], 0, 0
    for index, element in enumerate(elements):
        symbols = plain(element)
        pieces[-1] += element
        length += len(symbols)
        operator = symbols if re.match("<mo[ >]", element) else ""
        brackets += (operator in ("(", "[", "{")) - (operator in (")", "]", "}"))
        breaks = operator in _RELATIONS or symbols[:1] == "⟶" or _WIDE_SPACE.match(element)
        natural = breaks and brackets == 0 and length >= _SHORTEST_LINE
        weak = (operator == "," and brackets <= 1) or (operator in _OPERATIONS and brackets == 0)
        forced = (breaks or weak) and length >= _LONGEST_LINE
        if (natural or forced) and index + 2 < len(elements):
            pieces[-1] += "<mrow></mrow>"  # with nothing after it, an operator loses its spacing
            pieces.append("")
            length = 0
    return [Markup(f"<math{attributes}>{piece}</math>") for piece in pieces]


def _children(content: str) -> list[str]:
    children, start, depth = [], 0, 0
    for tag in _TAG.finditer(content):
        depth += -1 if tag[1] else 0 if tag[2] else 1
        if depth == 0:
            children.append(content[start : tag.end()])
            start = tag.end()
    return children
