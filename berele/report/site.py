"""Every file of the report, by name. `store.py` says which are kept from an earlier report."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from berele.engine.records.schema import NotebookRecord, Report
from berele.report import api, search
from berele.report.assets import asset_files
from berele.report.entries import Chapter, StatementView
from berele.report.findings import Findings
from berele.report.folder import STORE, digest
from berele.report.graphs.dependencies import chapter_graphs, chapter_map
from berele.report.ipynb import as_json
from berele.report.layout.chapters import proof_notebooks
from berele.report.outline import Outline
from berele.report.playground import files as playground
from berele.report.sources import library
from berele.report.sources.highlight import source_lines
from berele.report.store import PageStore, StoredGroup, digest_of, store_file
from berele.report.templating import Templates
from berele.report.typos import find_typos

# The parts of a record that a kept page shows only where its own digest covers them, or not at all.
_NOT_SHARED = ("statements", "notebooks", "problems", "warnings", "passed", "command", "kept")


class _Made(NamedTuple):
    """The texts of some files by name, and their items in the search index."""

    files: dict[str, str]
    items: Iterable[search.Item] = ()


def site_files(
    report: Report, pyodide: Mapping[str, bytes] | None = None, earlier: Path | None = None
) -> dict[str, bytes]:
    """The content of each file of the report. Pages are reused from the folder `earlier`."""
    site = _Site(report, PageStore(earlier))
    site.add_chapters()
    site.add_overviews()
    site.add_library()
    site.add_playground(local=bool(pyodide))
    return {**asset_files(), **playground.playground_assets(pyodide), **site.finish()}


class _Site:
    """The files of one report, as they are made or kept."""

    def __init__(self, report: Report, earlier: PageStore) -> None:
        self._report, self._earlier = report, earlier
        self._outline = outline = Outline(report)
        findings, self._graphs = Findings(outline), chapter_graphs(outline)
        names = {
            "proofs.html": "Proofs" if findings.proofs and report["scope"] == "paper" else None,
            "errata.html": "Errata" if findings.has_errata else None,
            "graph.html": "Dependencies" if self._graphs else None,
            "notation.html": "Notation" if report["notation"] else None,
            "references.html": "References" if report.get("references") else None,
            "api.html": "Python reference",
            playground.URL: "Playground",
        }
        self._appendices = {url: name for url, name in names.items() if name}
        self._templates = Templates(
            outline, appendices=self._appendices, findings=findings, graphs=self._graphs
        )
        self._shared = digest_of({k: v for k, v in report.items() if k not in _NOT_SHARED})
        self._statement_digest = cache(_statement_digest)
        self._files: dict[str, bytes] = {}
        self._groups: dict[str, StoredGroup] = {}

    def add(self, group: str, inputs: list[object], make: Callable[[], _Made]) -> None:
        """Add files that depend only on these inputs: the earlier ones if they can be kept."""
        key, templates = digest_of(self._shared, inputs), self._templates
        files, stored = self._earlier.files(group, key), self._earlier.groups.get(group)
        if files and stored and templates.links.still_give(stored["links"]):
            links, items = stored["links"], stored["search"]
            for name in files:
                if name.endswith(".html"):
                    files[name] = _encoded(templates.with_navigation(files[name].decode(), name))
        else:
            with templates.links.recorded() as links:
                made = make()
            files = {name: _encoded(text) for name, text in made.files.items()}
            items = list(made.items)
        self._files.update(files)
        digests = {name: digest(content) for name, content in files.items()}
        self._groups[group] = StoredGroup(inputs=key, files=digests, links=links, search=items)

    def add_chapters(self) -> None:
        """Add each chapter's page and notebook."""
        for chapter in self._outline.chapters:
            self.add(chapter.url, self._chapter_inputs(chapter), partial(self._chapter, chapter))

    def add_overviews(self) -> None:
        """Add the pages that draw on the whole record. Only the graphs are ever kept."""
        for name in ("index", "proofs", "errata", "notation", "references"):
            if name == "index" or f"{name}.html" in self._appendices:
                self._files[f"{name}.html"] = _encoded(self._templates.page(name))
        if self._graphs:
            graph = chapter_map(self._outline)
            chapters = [
                [c.stem, c.number, c.title, repr(self._graphs.get(c))]
                for c in self._outline.chapters
                if c.entries
            ]
            self.add(
                "graph.html",
                [repr(graph), chapters, list(self._outline.totals())],
                lambda: _Made({"graph.html": self._templates.page("graph", map=graph)}),
            )

    def add_library(self) -> None:
        """Add the Python reference, and the source of each module that a page links to."""
        pages = (content for name, content in self._files.items() if name.endswith(".html"))
        linked = set[str]().union(*map(library.linked_modules, pages))
        if self._report["scope"] == "paper":
            linked |= library.mathematics_modules()
        self.add("library", [sorted(linked)], partial(self._library, linked))

    def add_playground(self, *, local: bool) -> None:
        """Add the playground's page, for a `local` copy of Pyodide or for the public one."""
        page = self._templates.page("playground", **playground.page_values(local=local))
        self._files[playground.URL] = _encoded(page)

    def finish(self) -> dict[str, bytes]:
        """The files that were added, with the search index and the store."""
        items = (item for group in self._groups.values() for item in group["search"])
        index = _encoded(search.search_script(self._outline, items))
        store = store_file(self._groups, filter(self._has_no_typos, self._report["notebooks"]))
        return {**self._files, "assets/search-index.js": index, STORE: store}

    def _chapter(self, chapter: Chapter) -> _Made:
        notebook = self._templates.notebook_of(chapter)
        html, page = self._templates.export(notebook, chapter)
        files = {chapter.url: html}
        if chapter.record["text"]:
            files[f"{chapter.stem}.ipynb"] = as_json(notebook)
        return _Made(files, search.chapter_items(chapter, page))

    def _chapter_inputs(self, chapter: Chapter) -> list[object]:
        """The parts of the record that a chapter's page can show. It is remade if they change."""
        inputs: list[object] = [chapter.group, chapter in self._graphs]
        entries: list[StatementView] = []
        for each in (chapter, *proof_notebooks(chapter)):
            inputs += [each.record, each.stem, each.number, each.problems, each.warnings]
            entries += (
                each.entries + [p.entry for p in each.proofs] + [c.entry for c in each.claims]
            )
        ids = {entry.id for entry in entries}
        # An erratum lists the claims that check its repaired hypothesis.
        meeting = [
            entry
            for entry in self._outline.entries
            if any(ids.intersection(claim.get("meets", ())) for claim in entry.record["claims"])
        ]
        lists = [meeting, *(x for e in dict.fromkeys(entries) for x in ([e], e.uses, e.used_by))]
        return inputs + [[self._statement_digest(entry) for entry in each] for each in lists]

    def _library(self, linked: set[str]) -> _Made:
        topics = api.topics()
        if self._report["scope"] == "paper":  # a partial report is spared the time and the room
            linked = linked | {name.module.name for t in topics for name in t.with_members()}
        modules = [module for name in sorted(linked) if (module := library.source_file(name))]
        files = {"api.html": self._templates.page("api", topics=topics, with_source=linked)}
        for module in modules:
            lines = source_lines(module, frozenset(linked))
            files[module.url] = self._templates.page("source", module=module, lines=lines)
        return _Made(files, [*search.api_items(topics), *search.source_items(modules)])

    def _has_no_typos(self, notebook: NotebookRecord) -> bool:
        alone: Report = {**self._report, "notebooks": [notebook], "statements": [], "notation": []}
        return self._earlier.has_no_typos(notebook) or not find_typos(alone)


def _statement_digest(entry: StatementView) -> str:
    """The digest of a statement's record and of its places in the report, without its timings."""
    claims = [{**claim, "seconds": 0} for claim in entry.record["claims"]]
    proof = entry.proof
    chapters = [entry.chapter, proof.chapter if proof else None, *entry.appendices.values()]
    places = [chapter and [chapter.url, chapter.number, chapter.title] for chapter in chapters]
    return digest_of({**entry.record, "claims": claims}, entry.anchor, proof and proof.url, places)


def _encoded(text: str) -> bytes:
    # An exception's text or a file's name may hold a lone surrogate.
    return text.encode(errors="backslashreplace")
