"""The search index, as a script: a page opened from a file may not fetch JSON."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import TypedDict

from berele.report import prose
from berele.report.layout import Layout
from berele.report.library import Module
from berele.report.mathml import mark_scripts, plain
from berele.report.outline import Entry, Outline


class Item(TypedDict):
    url: str
    id: str
    label: str
    title: str
    status: str
    text: str
    names: list[str]  # of its functions


def search_script(outline: Outline, layouts: Iterable[Layout], modules: Iterable[Module]) -> str:
    statements = {entry: _statement(entry) for entry in outline.entries}
    sections = [item for layout in layouts for item in _sections(layout, statements)]
    items = [*statements.values(), *sections, *_symbols(outline), *_definitions(modules)]
    index = json.dumps(items, separators=(",", ":")).replace("<", r"\u003c")
    return f"const SEARCH_INDEX = {index};\n"


def _item(url: str, label: str, title: str, text: str = "", id: str = "") -> Item:
    return Item(url=url, id=id, label=label, title=title, status="", text=text, names=[])


def _words(markdown: str) -> str:
    html = prose.Prose(lambda _: None).blocks(markdown)
    return plain(re.sub("</?(mtd|mtext|mspace|td)[^>]*>", " ", mark_scripts(html)))


def _statement(entry: Entry) -> Item:
    item = _item(entry.url, entry.label, plain(prose.title(entry.title)), id=entry.id)
    item["status"] = entry.status
    return item


def _sections(layout: Layout, statements: dict[Entry, Item]) -> Iterator[Item]:
    """Add the chapter's text to its statements, and yield the parts that belong to none."""
    chapter = layout.chapter
    page = _item(chapter.url, chapter.number, plain(prose.title(chapter.title)), id=chapter.number)
    yield page
    current, within_statement = page, False
    for block in layout.blocks:
        if heading := block.heading:
            if heading.entry:
                current = statements[heading.entry]
            elif not within_statement:
                url, title = f"{chapter.url}#{heading.anchor}", plain(prose.title(heading.title))
                yield (current := _item(url, heading.label or chapter.number, title))
            within_statement |= heading.is_statement
        elif block.cell.kind == "markdown":
            current["text"] += _words(block.cell.source) + " "
        else:
            current["names"] += re.findall(r"^def (\w+)", block.cell.source, re.MULTILINE)
        within_statement &= block.closes is None
    for entry in chapter.entries:
        summaries = (claim["summary"] for claim in entry.record["claims"])
        statements[entry]["text"] += " ".join(summaries)


def _symbols(outline: Outline) -> Iterator[Item]:
    for index, symbol in enumerate(outline.report["notation"], 1):
        title = plain(mark_scripts(prose.caption(f"${symbol['tex']}$")))
        text = f"{_words(symbol['meaning'])} {symbol['python']}"
        yield _item(f"notation.html#symbol-{index}", "Notation", title, text)


def _definitions(modules: Iterable[Module]) -> Iterator[Item]:
    for module in modules:
        for name in module.lines:
            if not re.search(r"(^|\.)_", name):
                yield _item(f"{module.url}#{name}", "Source", name, module.path)
