"""Python as HTML, with the library's names linked to their source.

Four colours need one regular expression. A full lexer took a third of the time of a report.
"""

import keyword
import re
from collections.abc import Container
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape

from markupsafe import Markup

from berele.report.layout.code import parse_code
from berele.report.sources.library import SourceFile, imported_names, source_url

_TOKEN = re.compile(
    r"(?P<comment>#.*)"
    r"|(?P<docstring>[rRfFbB]{0,2}(?P<long>\"\"\"|''')(?:\\[\s\S]|[^\\])*?(?P=long))"
    r"|(?P<string>[rRfFbB]{0,2}(?P<short>[\"'])(?:\\[\s\S]|[^\\\n])*?(?P=short))"
    r"|(?P<number>\d[\w.]*)"
    r"|(?P<opener>(?:def|class) )(?P<defined>\w+)"
    r"|(?P<at>@?)(?P<name>\.?[^\W\d]\w*(?:\.[^\W\d]\w*)*)(?P<assigned>=(?!=))?"
    r"|[<>&]"
)
_STYLES = {"comment": "c", "docstring": "c", "string": "s", "number": "s"}
_ANNOTATION = re.compile(r"\b(\w+): ([A-Z]\w+)\b(?!\[)")


@dataclass
class Highlighter:
    """Turns Python into HTML, for code that has the same imports."""

    names: dict[str, str]  # the library's names in scope, each with its dotted name
    among: Container[str] | None = None  # the modules that links may lead to, if not all
    _done: dict[str, Markup] = field(default_factory=dict)  # a proof's code is on two pages

    @classmethod
    @lru_cache(maxsize=128)
    def for_cells(cls, cells: tuple[str, ...]) -> "Highlighter":
        """The highlighter for the notebook that has these code cells."""
        importing = (cell for cell in cells if "import" in cell)
        return cls(imported_names(n for cell in importing for n in parse_code(cell) or ()))

    def __call__(self, source: str) -> Markup:
        if source in self._done:
            return self._done[source]
        # `T: Tableau` tells that `T.row_word` is the method of that class.
        typed = {
            variable: self.names[kind]
            for variable, kind in _ANNOTATION.findall(source)
            if kind in self.names
        }
        seen: dict[str, str] = {}

        def html(token: re.Match[str]) -> str:
            if (text := token[0]) not in seen:
                seen[text] = self._token(token, typed)
            return seen[text]

        self._done[source] = Markup(_TOKEN.sub(html, source))
        return self._done[source]

    def _token(self, token: re.Match[str], typed: dict[str, str]) -> str:
        if name := token["name"]:
            if keyword.iskeyword(name):
                return token["at"] + _styled("k", name) + (token["assigned"] or "")
            if token["assigned"]:  # a keyword argument
                return token[0]
            html = self._linked(name, typed)
            return _styled("c", f"@{html}") if token["at"] else html
        if token["defined"]:
            return _styled("k", token["opener"]) + _styled("f", token["defined"])
        html = escape(token[0], quote=False)
        return _styled(_STYLES[token.lastgroup], html) if token.lastgroup else html

    def _linked(self, dotted: str, typed: dict[str, str]) -> str:
        first, *attributes = dotted.split(".")
        if not (owner := self.names.get(first) or typed.get(first)):
            return dotted
        html = [self._link(first, owner) if first in self.names else first]
        for attribute in attributes:
            owner = f"{owner}.{attribute}"
            html.append(self._link(attribute, owner))
        return ".".join(html)

    def _link(self, text: str, dotted: str) -> str:
        url = source_url(dotted, self.among)
        return f'<a href="{escape(url)}">{text}</a>' if url else text


@lru_cache(maxsize=128)
def source_lines(module: SourceFile, among: frozenset[str]) -> list[tuple[str | None, Markup]]:
    """A module's lines as HTML, each after the name that it defines. Links stay `among` modules."""
    html = Highlighter(module.imports, among)(module.source.rstrip())
    names = {line: name for name, line in module.lines.items()}
    return [(names.get(number), line) for number, line in enumerate(html.split("\n"), 1)]


def _styled(style: str, html: str) -> str:
    return "\n".join(f'<span class="{style}">{line}</span>' for line in html.split("\n"))
