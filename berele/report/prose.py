"""Markdown with formulas, as HTML. Raw HTML stays text, and nothing is fetched from elsewhere."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from berele.notation.formulas import FORMULA
from berele.report import mathml
from berele.report.paper import KIND, NUMBER
from berele.report.variables import typeset

DISPLAYED = ("math_block", "math_inline_double", "amsmath")
# "§2.1" is not a mention: that is how a section of another work is cited.
_MENTION = re.compile(
    rf"(?:(?:{KIND})\s+)?(?<![\w.])({NUMBER})(?!\.?\d)"
    r"|(?:[Ss]ections?\s+|(?<=[Ss]ections\s\d\.\d\sand\s))(\d+\.\d+)(?!\.?\d)"
)
_SHORT_CODE = 24  # characters; up to this length, code in running text is not broken
_OPENING = re.compile(r"[(\[“‘]*$")
_CLOSING = re.compile(r"(?:-|th\b|[.,;:!?)\]”’])*")

_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False, "typographer": True})
    .enable(["table", "strikethrough", "smartquotes"])
    .disable("text_join")  # so that an escaped dollar sign is not taken for an unclosed formula
    .use(dollarmath_plugin, allow_labels=False, double_inline=True)
    .use(amsmath_plugin)
)


def parse(text: str) -> list[Token]:
    return _MARKDOWN.parse(text)


@cache
def title(text: str) -> Markup:
    """One line of Markdown with no links, so that it can stand inside one.

    Its variables are set in italics even without dollar signs.
    """
    return Markup(_MARKDOWN.renderInline(text, {"prose": None}))


def caption(text: str) -> Markup:
    """Plain text in which `$…$` marks a formula."""
    parts = FORMULA.split(text)
    html = Markup()
    for index in range(1, len(parts), 2):
        before, opening = _split_opening(parts[index - 1])
        closing, parts[index + 1] = _split_closing(parts[index + 1])
        html += before + mathml.inline(parts[index], opening, closing)
    return html + parts[-1]


@dataclass(frozen=True)
class Prose:
    """Renders Markdown. `locate` gives the page of a number or a file name, if there is one."""

    locate: Callable[[str], str | None]

    def blocks(self, text: str) -> Markup:
        return Markup(_MARKDOWN.render(text, {"prose": self}))

    def line(self, text: str) -> Markup:
        return Markup(_MARKDOWN.renderInline(text, {"prose": self}))

    def mentions(self, text: str) -> Markup:
        """Plain text, in which "Lemma 2.1.3" and "Section 3.4" become links."""
        html, position = Markup(), 0
        for match in _MENTION.finditer(text):
            if url := self.locate(match[1] or match[2]):
                link = Markup('<a class="tied" href="{}">{}</a>').format(url, match[0])
                html += text[position : match.start()] + link
                position = match.end()
        return html + text[position:]

    def target(self, href: str) -> str | None:
        if re.match(r"https?://|mailto:", href, re.IGNORECASE):
            return href
        path, _, fragment = href.partition("#")
        return self.locate(fragment) or self.locate(path)


def _split_opening(text: str) -> tuple[str, str]:
    match = _OPENING.search(text)
    cut = match.start() if match else len(text)
    return text[:cut], text[cut:]


def _split_closing(text: str) -> tuple[str, str]:
    match = _CLOSING.match(text)
    cut = match.end() if match else 0
    return text[:cut], text[cut:]


def _tie_punctuation(tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if token.type != "math_inline":
            continue
        if index and (left := tokens[index - 1]).type == "text":
            left.content, token.meta["before"] = _split_opening(left.content)
        if index + 1 < len(tokens) and (right := tokens[index + 1]).type == "text":
            token.meta["after"], right.content = _split_closing(right.content)


def _join_lines(tokens: list[Token]) -> list[Token]:
    """One token for a run of text, since a mention may be split over two lines of the source."""
    joined: list[Token] = []
    for token in tokens:
        if token.type == "softbreak":
            token.type, token.content = "text", "\n"
        if joined and joined[-1].type == token.type == "text":
            joined[-1].content += token.content
        else:
            joined.append(token)
    return joined


def _inline(tokens: list[Token], prose: Prose | None) -> Iterator[str]:
    _tie_punctuation(tokens)
    link: str | None = None
    for token in tokens:
        if token.type == "link_open":
            link = prose.target(str(token.attrs["href"])) if prose else None
            yield Markup('<a href="{}">').format(link) if link else ""
        elif token.type == "link_close":
            yield "</a>" if link else ""
            link = None
        elif token.type == "text" and not link:
            yield prose.mentions(token.content) if prose else typeset(token.content)
        elif token.type in ("text", "text_special"):
            yield escape(token.content)
        elif token.type == "code_inline" and len(token.content) <= _SHORT_CODE and prose:
            yield Markup('<code class="tied">{}</code>').format(token.content)
        elif token.type == "image":
            yield escape(f"[image: {token.content or token.attrs['src']}]")
        elif token.type == "math_inline":
            yield mathml.inline(token.content, **token.meta)
        elif token.type in DISPLAYED:
            yield mathml.displayed(token.content)
        else:
            yield _MARKDOWN.renderer.render([token], _MARKDOWN.options, {})


def _prepare(state: Any) -> None:
    """Render each run of inline tokens here, where a token can see its neighbours."""
    if "prose" not in state.env:
        return
    for token in state.tokens:
        if token.children:
            html = "".join(_inline(_join_lines(token.children), state.env["prose"]))
            token.children = [Token("html_inline", "", 0, content=html)]


def _display(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    return str(mathml.displayed(tokens[index].content))


_MARKDOWN.core.ruler.push("prepare", _prepare)
_MARKDOWN.add_render_rule("math_block", _display)
_MARKDOWN.add_render_rule("amsmath", _display)
_MARKDOWN.add_render_rule("table_open", lambda *_: '<div class="scroll"><table class="ruled">')
_MARKDOWN.add_render_rule("table_close", lambda *_: "</table></div>")
