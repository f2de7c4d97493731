"""Reads spec/references.bib, and ties the citations of a run to its entries.

A credit or a quoted source cites a work as "@key". Prose cites one with a Markdown link to
"references.bib#key", which also leads somewhere when the notebook is read outside the report.
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pybtex.backends.plaintext import Backend
from pybtex.database.input.bibtex import Parser
from pybtex.exceptions import PybtexError
from pybtex.richtext import Text

from berele import BereleError
from berele.engine.records.schema import Reference, Report
from berele.engine.records.wording import listed
from berele.notation import read_text

BIBLIOGRAPHY = "references.bib"

_KEY = r"(\w(?:[\w:-]*\w)?)"
_IN_CREDIT = re.compile(rf"(?<!\w)@{_KEY}")
_IN_PROSE = re.compile(rf"\]\((?:\.\./)*{re.escape(BIBLIOGRAPHY)}#{_KEY}\)")


class Citation(NamedTuple):
    """A key, and the place that cites it."""

    key: str
    source: str
    line: int


def read_references(path: Path) -> list[Reference]:
    """The entries of a BibTeX file, in the order of their authors' names."""
    try:
        # Given the name of a format, pybtex would search every installed package for it.
        entries = Parser().parse_string(read_text(path)).entries
        works = [_reference(key, entry) for key, entry in entries.items()]
    except (PybtexError, UnicodeDecodeError) as error:
        raise BereleError(f"{path} is malformed: {error}") from None
    return sorted(works, key=lambda work: work["label"].casefold())


def _reference(key: str, entry: Any) -> Reference:
    def field(name: str) -> str:
        return _plain(entry.fields.get(name, ""))

    people = entry.persons.get("author") or entry.persons.get("editor", [])
    surnames = [" ".join(person.prelast_names + person.last_names) for person in people]
    names = [
        " ".join([*person.bibtex_first_names, surname])
        for person, surname in zip(people, surnames, strict=True)
    ]
    # DOIs and arXiv numbers are not TeX.
    arxiv, doi = entry.fields.get("eprint", ""), entry.fields.get("doi", "")
    year = field("year")
    who = listed(map(_plain, surnames)) or key
    which = year or (arxiv and f"arXiv:{arxiv}")
    issue = f"{field('journal')} {field('volume')}".strip()
    if issue and year:
        issue, year = f"{issue} ({year})", ""
    places = [issue, *map(field, ("booktitle", "type", "school", "publisher")), year]
    return {
        "key": key,
        "label": f"{who} ({which})" if which else who,
        "authors": listed(map(_plain, names)),
        "title": field("title"),
        "published": ", ".join(filter(None, [*places, field("pages"), field("note")])),
        "arxiv": arxiv,
        "doi": doi,
    }


@cache
def _plain(latex: str) -> str:
    return str(Text.from_latex(latex).render(Backend()))


def keys_in(credit: str | None) -> list[str]:
    """The keys that a credit or a quoted source cites.

    >>> keys_in("cf. @berele1986, Theorem 2; @lee.")
    ['berele1986', 'lee']
    """
    return _IN_CREDIT.findall(credit or "")


def citations_in_prose(source: str, text: str) -> Iterator[Citation]:
    """The links to the bibliography in the text of a notebook."""
    for match in _IN_PROSE.finditer(text):
        yield Citation(match[1], source, text.count("\n", 0, match.start()) + 1)


def resolve_citations(report: Report, references: list[Reference]) -> None:
    """Write each "@key" of the report as its work's label, and give the report those works.

    A key without an entry stays as it is, with a warning. If the specification has no
    bibliography, nothing counts as a citation.
    """
    if not references:
        return
    labels = {work["key"]: work["label"] for work in references}

    def with_labels(credit: str | None) -> str | None:
        return credit and _IN_CREDIT.sub(lambda match: labels.get(match[1], match[0]), credit)

    cited = [
        citation
        for notebook in report["notebooks"]
        for citation in citations_in_prose(notebook["source"], notebook["text"])
    ]
    for statement in report["statements"]:
        keys = keys_in(statement.get("credit")) + keys_in(statement.get("quoted_from"))
        cited += [Citation(key, statement["source"] or "", statement["line"] or 0) for key in keys]
        statement["citations"] = [key for key in keys if key in labels]
        statement["credit"] = with_labels(statement.get("credit"))
        statement["quoted_from"] = with_labels(statement.get("quoted_from"))
        for claim in statement["claims"]:
            claim["credit"] = with_labels(claim.get("credit"))
    for key, source, line in cited:
        if key not in labels:
            message = f"{BIBLIOGRAPHY} has no entry {key}: add one, or name the authors in words"
            report.setdefault("warnings", []).append(
                {"kind": "citation", "source": source, "line": line, "message": message}
            )
    used = {citation.key for citation in cited}
    whole = report["scope"] == "paper"
    report["references"] = [work for work in references if whole or work["key"] in used]
