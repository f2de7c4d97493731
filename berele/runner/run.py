"""One run of the checker: from notebooks to the record that `report.json` holds."""

from contextlib import closing
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

import berele.checking  # every notebook imports it, and a forked worker then need not
from berele import BereleError
from berele.engine.claims.activity import Activity
from berele.engine.claims.errors import NO_CLAIM, line_of, message_of
from berele.engine.claims.limits import Settings
from berele.engine.notebooks.folders import notebooks_in
from berele.engine.notebooks.locations import source_name
from berele.engine.notebooks.pairs import require_pair_in_step
from berele.engine.notebooks.reading import parse_notebook, place, relocated
from berele.engine.records.schema import (
    FORMAT,
    PASSING,
    PASSING_PROOFS,
    ClaimRecord,
    Problem,
    Report,
    StatementRecord,
)
from berele.notation import read_text
from berele.report import formula_problems
from berele.runner import lint
from berele.runner.bibliography import resolve_citations
from berele.runner.catalogue import read_catalogue
from berele.runner.dependencies import link_calls
from berele.runner.inputs import Inputs
from berele.runner.kept import KeptVerdicts
from berele.runner.notebook_contents import (
    NotebookContents,
    contents_of,
    contents_of_broken,
)
from berele.runner.pool import NoResult, Pool
from berele.runner.progress import say
from berele.runner.proofs import attach_proofs, proof_warnings
from berele.runner.scheduling import Schedule, Task, claim_task
from berele.runner.selection import Selection, matches, unknown
from berele.runner.statements import gathered, statements_of
from berele.runner.tasks import NotebookSource

_COSTLY = 5  # a claim with a budget, or a decided one, takes about as long as so many others


def run(
    selection: Selection,
    settings: Settings,
    *,
    jobs: int,
    types: bool,
    command: str,
    fresh: bool = False,
    out: Path | None = None,
) -> Report:
    """Check the selection on `jobs` workers, with mypy if `types`, and return the record.

    `command` is recorded as the way to repeat the run. Unless `fresh` is set, a check of the whole
    specification reuses earlier verdicts, and the formulas that the report in `out` found sound.
    """
    spec = selection.spec
    catalogue = read_catalogue(spec)
    for reuse_nothing in (fresh, True):
        store = KeptVerdicts(spec, settings, fresh=reuse_nothing) if selection.is_whole else None
        with closing(Pool(jobs)) as pool:
            checker = _Checker(pool, settings, store)
            if checker.check(selection, types=types):
                break
        say("A file that kept verdicts rest on has changed during the run: checking everything.")
    wanted, problems = checker.notebooks, checker.problems
    all_contents = [contents for contents, _ in wanted]
    found = [
        record
        for contents, part in wanted
        for record in statements_of(contents, catalogue, contents.path.is_relative_to(spec))
        if part.wants(record["id"])
    ]
    required = [] if selection.files else filter(selection.wants, catalogue.entries)
    statements = gathered(found, catalogue, required)
    proofs = [
        (contents, id)
        for contents, part in wanted
        for id in dict.fromkeys(proof.id for proof in contents.proofs)
        if part.wants(id)
    ]
    attach_proofs(statements, proofs, catalogue, required=not selection.files)
    for id in selection.only:
        if not problems and not any(matches(record["id"], id) for record in statements):
            raise unknown(id)
    link_calls(statements, catalogue.symbols)
    used = {item["source"] for item in statements} | {item["source"] for item in problems}
    used |= {contents.source for contents, _ in proofs}
    report: Report = {
        "format": FORMAT,
        "version": berele.__version__,
        "seed": settings.seed,
        "command": command,
        "scope": "paper" if selection.is_whole else "selection",
        "deep": settings.depth == "deep",
        "bounds": asdict(settings.bounds({})),
        "types_checked": types,
        "passed": False,
        "statements": statements,
        "notebooks": [
            each.record for each in all_contents if not selection.only or each.source in used
        ],
        "problems": problems,
        "notation": catalogue.symbols if selection.is_whole else [],
        "kept": checker.kept,
    }
    theirs = {each.source for each in all_contents if not each.path.is_relative_to(spec)}
    warnings = [
        w
        for each in all_contents
        if not selection.only or each.source in used
        for w in each.warnings
    ]
    for typo in formula_problems(report, None if fresh else out):
        (warnings if typo["source"] in theirs else problems).append(typo)
    report["warnings"] = warnings + proof_warnings(statements) + selection.unread()
    resolve_citations(report, catalogue.references)
    _point_at_cells(report)
    report["passed"] = not problems and all(
        s["status"] in PASSING and s["proof"] in PASSING_PROOFS for s in statements
    )
    return report


def _point_at_cells(report: Report) -> None:
    """Give each place in an .ipynb file by its cell, since Jupyter shows no lines of the file."""
    claims = [claim for statement in report["statements"] for claim in statement["claims"]]
    for source, text in ((each["source"], each["text"]) for each in report["notebooks"]):
        if source.lower().endswith(".ipynb"):
            for problem in (*report["problems"], *report["warnings"]):
                if problem["source"] == source:
                    problem["place"] = place(source, text, problem["line"])
            records: list[StatementRecord | ClaimRecord] = [*report["statements"], *claims]
            for record in records:
                record["message"] = record["message"] and relocated(record["message"], source, text)


class _Checker:
    """Loads the notebooks of a selection, and runs their claims and mypy on the workers.

    With a `store`, it reuses the verdicts of the specification's notebooks, and saves new ones.
    The conjectures are always run, and in no process that goes on to run another notebook. So
    nothing that they do to a process can get into a verdict that is saved.
    """

    def __init__(self, pool: Pool, settings: Settings, store: KeptVerdicts | None) -> None:
        self._schedule, self._settings, self._store = Schedule(pool), settings, store
        self._sources: dict[Path, NotebookSource] = {}
        self._always_run: set[Path] = set()
        self.notebooks: list[tuple[NotebookContents, Selection]] = []  # with the part to check
        self.problems: list[Problem] = []
        self.kept = 0  # how many claims have their verdicts from the store

    def check(self, selection: Selection, *, types: bool) -> bool:
        """Fill in the attributes. Returns False if a verdict was reused and is now out of date."""
        self._load(selection)
        if (proved := _proved_elsewhere([each for each, _ in self.notebooks], selection)).only:
            self._load(proved)
        store, all_contents = self._store, [contents for contents, _ in self.notebooks]
        loaded = [self._sources[each.path] for each in all_contents if not each.problem]
        mypy = Task("mypy", "", partial(_type_problems, loaded), cost=20 * _COSTLY)
        self._schedule.run([[mypy] if types else [], *self._batches()])
        if isinstance(mypy.result, NoResult):
            raise BereleError(f"the type check gave no answer: {mypy.result.reason}")
        self.problems = [each.problem for each in all_contents if each.problem]
        self.problems += _without_claims(all_contents, selection) + (mypy.result or [])
        if not store:
            return True
        self.kept = sum(len(each.claims) for each in all_contents if each.path in store.reused)
        return store.save([(self._sources[each.path], each) for each in all_contents])

    def _load(self, part: Selection) -> None:
        """Add to `notebooks` those of this part that are not there yet."""
        paths = [path for path in part.notebooks() if path not in self._sources]
        if self._store:
            conjectures = {path.resolve() for path in notebooks_in(part.spec / "conjectures")}
            self._always_run = {
                path for path in paths if path in conjectures or not path.is_relative_to(part.spec)
            }
        found = {path: contents for path in paths if (contents := self._read(path, part.spec))}
        if first := [path for path in paths if path not in found and path in self._always_run]:
            found |= self._load_on_workers(first)
        if rest := [path for path in paths if path not in found]:
            if first:
                self._schedule.replace_workers()
            found |= self._load_on_workers(rest)
        self.notebooks += [(found[path], part) for path in paths]

    def _read(self, path: Path, spec: Path) -> NotebookContents | None:
        """Read a notebook's file. Returns its contents if they are known without loading it."""
        source = NotebookSource(path, source_name(path, spec), "", self._settings)
        try:
            source = replace(source, text=read_text(path))
            require_pair_in_step(parse_notebook(path, source.text))
        except Exception as error:
            return contents_of_broken(source, message_of(error), line_of(error, str(path)))
        finally:
            self._sources[path] = source
        return self._store.restore(source) if self._store and path not in self._always_run else None

    def _load_on_workers(self, paths: list[Path]) -> dict[Path, NotebookContents]:
        sources = [self._sources[path] for path in paths]
        tasks = [
            Task(s.source, s.source, partial(contents_of, s), inputs=self._inputs(s.path))
            for s in sources
        ]
        self._schedule.run([[task] for task in tasks])
        found = {}
        for source, task in zip(sources, tasks, strict=True):
            contents = task.result
            if isinstance(contents, NoResult):
                contents = contents_of_broken(source, contents.reason)
            found[source.path] = contents
            self._sources[source.path] = replace(source, loads=contents.loads)
            if self._store:
                self._store.fill_in(source, contents)
        return found

    def _inputs(self, path: Path) -> Inputs | None:
        """Where to note what a notebook reads and writes, if there is a store."""
        return self._store.inputs[path] if self._store else None

    def _batches(self) -> list[list[Task]]:
        """A batch for each statement of each notebook, of the claims that have no verdict yet."""
        groups = _groups([contents for contents, _ in self.notebooks])
        batches: dict[tuple[Path, str], list[Task]] = {}
        for contents, part in self.notebooks:
            path = contents.path
            if self._store and path in self._store.reused:
                continue
            for claim in contents.claims:
                # A claim that is written wrongly has its message already.
                if part.wants(claim.id) and not claim.record["message"]:
                    task = claim_task(
                        self._sources[path],
                        claim.record,
                        has_budget=claim.has_budget,
                        cost=_COSTLY if claim.costly or claim.every_rank else 1,
                        group=groups.get(path, ""),
                        runs_last=path in self._always_run,
                        inputs=self._inputs(path),
                    )
                    batches.setdefault((path, claim.id), []).append(task)
        return list(batches.values())


def _groups(all_contents: list[NotebookContents]) -> dict[Path, str]:
    """The name of a group for each notebook with proofs for every rank.

    A process proves each lemma once, so such notebooks share a group if one loads another.
    """
    proving = [each for each in all_contents if any(claim.every_rank for claim in each.claims)]
    groups = {each.path: each.source for each in proving}
    for each in proving:
        joined = {groups[path] for path in (each.path, *dict(each.loads)) if path in groups}
        groups = {path: each.source if name in joined else name for path, name in groups.items()}
    return groups


def _type_problems(notebook_sources: list[NotebookSource]) -> list[Problem]:
    """In a worker: run mypy on these notebooks."""
    Activity("checking the types").announce()
    return lint.type_problems(
        {s.path: s.source for s in notebook_sources}, {s.path: s.text for s in notebook_sources}
    )


def _proved_elsewhere(all_contents: list[NotebookContents], selection: Selection) -> Selection:
    """The statements of the paper whose proofs were asked for without their chapters."""
    stated = {c.id for contents in all_contents for c in contents.claims if c.kind != "step"}
    in_spec = [
        each
        for each in all_contents
        if selection.files and each.path.is_relative_to(selection.spec)
    ]
    proved = {proof.id for each in in_spec for proof in each.proofs if selection.wants(proof.id)}
    return Selection(selection.spec, only=sorted(proved - stated))


def _without_claims(all_contents: list[NotebookContents], selection: Selection) -> list[Problem]:
    """A problem for each notebook without a claim. Only a chapter may be all prose."""
    return [
        {"kind": "load", "source": contents.source, "line": 1, "message": NO_CLAIM}
        for contents in all_contents
        if not (contents.claims or contents.notes or contents.problem)
        and (contents.path.parent != selection.spec or len(all_contents) == 1)
    ]
