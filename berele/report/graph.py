"""The dependency graphs: a map of the chapters, and the statements of each chapter."""

import textwrap
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

from berele.checking.records import WORST_FIRST
from berele.report import prose
from berele.report.graphviz import Arrow, Graph, Node, lay_out
from berele.report.mathml import plain
from berele.report.outline import Chapter, Entry, Outline

Vertex = TypeVar("Vertex", bound=Hashable)


def chapter_map(outline: Outline) -> Graph | None:
    edges = [
        (used.chapter, entry.chapter)
        for entry in outline.entries
        for used in entry.uses
        if used.chapter and entry.chapter and used.chapter is not entry.chapter
    ]
    if not edges:
        return None
    nodes = {chapter: _chapter_node(chapter) for chapter in outline.chapters if chapter.entries}
    cited = {
        (used.chapter, entry.chapter)
        for entry in outline.entries
        for used in entry.uses
        if _cites(entry, used)
    }
    arrows = [Arrow(nodes[a], nodes[b], (a, b) in cited) for a, b in reduced(edges)]
    return lay_out(Graph("The chapters", list(nodes.values()), arrows))


def chapter_graphs(outline: Outline) -> dict[Chapter, Graph]:
    """Each chapter's statements, with those of other chapters that they rest on directly."""
    edges = [(used, entry) for entry in outline.entries for used in entry.uses]
    kept = reduced(sorted(edges, key=lambda edge: _cites(edge[1], edge[0])))
    graphs = {}
    for chapter in outline.chapters:
        own = [(used, entry) for used, entry in kept if entry.chapter is chapter]
        if own:
            shown = {*chapter.entries, *(used for used, _ in own)}
            nodes = {e: _statement_node(e, chapter) for e in outline.entries if e in shown}
            arrows = [Arrow(nodes[used], nodes[entry], _cites(entry, used)) for used, entry in own]
            title = plain(prose.title(chapter.title))
            graphs[chapter] = lay_out(Graph(title, list(nodes.values()), arrows))
    return graphs


def _cites(entry: Entry, used: Entry) -> bool:
    return used.id in entry.record["cites"]


def _wrapped(title: str) -> list[str]:
    return textwrap.wrap(title, 19, max_lines=3, placeholder="…")


def _chapter_node(chapter: Chapter) -> Node:
    title = plain(prose.title(chapter.title))
    status = min((entry.status for entry in chapter.entries), key=WORST_FIRST.index)
    label = chapter.number or "Conjectures"
    return Node(label, _wrapped(title), f"{label} {title}", f"#{chapter.stem}", status)


def _statement_node(entry: Entry, chapter: Chapter) -> Node:
    title = plain(prose.title(entry.title))
    tooltip = f"{entry.label} {title}"
    outside = entry.chapter is not chapter
    return Node(entry.label, _wrapped(title), tooltip, entry.url, entry.status, outside)


def reduced(edges: Iterable[tuple[Vertex, Vertex]]) -> list[tuple[Vertex, Vertex]]:
    """Drop, in the given order, each edge that a longer path implies. Cycles are allowed.

    >>> reduced([("a", "b"), ("b", "c"), ("a", "c")])
    [('a', 'b'), ('b', 'c')]
    """
    candidates = list(dict.fromkeys(edges))
    successors: dict[Vertex, set[Vertex]] = {}
    for tail, head in candidates:
        successors.setdefault(tail, set()).add(head)
    for tail, head in candidates:
        successors[tail].remove(head)
        if head not in _reachable(tail, successors):
            successors[tail].add(head)
    return [(tail, head) for tail, head in candidates if head in successors[tail]]


def _reachable(start: Vertex, successors: Mapping[Vertex, set[Vertex]]) -> set[Vertex]:
    seen, frontier = set[Vertex](), {start}
    while frontier:
        frontier = {head for tail in frontier for head in successors.get(tail, ())} - seen
        seen |= frontier
    return seen
