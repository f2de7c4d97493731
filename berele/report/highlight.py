"""Python as HTML, with the library's names linked to their source."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from html import escape

from markupsafe import Markup
from pygments.lexers.python import PythonLexer
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    String,
    _TokenType,
    is_token_subtype,
)

from berele.report.library import Library, Module, imported_names
from berele.report.pieces import parse_code

_LEXER = PythonLexer()
_STYLES = (
    (Comment, "c"),
    (String.Doc, "c"),
    (String, "s"),
    (Number, "s"),
    (Keyword, "k"),
    (Operator.Word, "k"),
    (Name.Decorator, "c"),
    (Name.Function, "f"),
    (Name.Class, "f"),
)
_ANNOTATION = re.compile(r"\b(\w+): ([A-Z]\w+)\b(?!\[)")


@dataclass
class Highlighter:
    library: Library
    names: dict[str, str]  # the library's names in scope, each with its dotted name

    @classmethod
    def for_cells(cls, library: Library, cells: Iterable[str]) -> "Highlighter":
        statements = (node for cell in cells for node in parse_code(cell) or ())
        return cls(library, imported_names(statements))

    def __call__(self, source: str) -> Markup:
        return Markup("".join(self._tokens(source)))

    def _tokens(self, source: str) -> Iterator[str]:
        # `T: Tableau` tells that `T.row_word` is the method of that class.
        typed = {
            variable: self.names[kind]
            for variable, kind in _ANNOTATION.findall(source)
            if kind in self.names
        }
        owner, previous = "", ""
        for start, kind, text in _LEXER.get_tokens_unprocessed(source):
            url = None
            if is_token_subtype(kind, Name):
                name, following = text.lstrip("@"), source[start + len(text) :][:2]
                if previous == ".":
                    owner = owner and f"{owner}.{name}"
                    url = self.library.link(owner)
                elif following[:1] == "=" and following != "==":  # a keyword argument
                    owner = ""
                else:
                    url = self.library.link(self.names.get(name, ""))
                    owner = self.names.get(name) or typed.get(name, "")
            elif text != ".":
                owner = ""
            previous = text
            yield _token(kind, text, url)


def source_lines(library: Library, module: Module) -> list[tuple[str | None, Markup]]:
    """The lines of a module, each with the name that it defines."""
    html = Highlighter(library, module.imports)(module.source.rstrip())
    names = {line: name for name, line in module.lines.items()}
    return [(names.get(number), line) for number, line in enumerate(html.split("\n"), 1)]


@cache
def _style(kind: _TokenType) -> str | None:
    return next((style for parent, style in _STYLES if is_token_subtype(kind, parent)), None)


def _token(kind: _TokenType, text: str, url: str | None) -> str:
    style = _style(kind)
    html = escape(text, quote=False)
    if url:
        html = f'<a href="{escape(url)}">{html}</a>'
    if style is None:
        return html
    return "\n".join(f'<span class="{style}">{line}</span>' for line in html.split("\n"))
