"""A check of a whole specification keeps verdicts, and yet always reports what a fresh one does."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random
from textwrap import dedent

import pytest
from click.testing import CliRunner

import berele
from berele.cli import main
from berele.runner import fingerprints, kept

CATALOGUE = """
[statements]
"1.1.1" = { kind = "lemma", steps = 2, argued = [2] }
"1.1.2" = { kind = "theorem" }
"""
IMPORTS = "import os\nfrom pathlib import Path\nfrom berele.checking import *\n"
BASE = """\
# Base
{base_prose}
```python
from berele import domains
from berele.checking import *

LIMITS = [{limit}]

def small(k):
    return k < LIMITS[-1]
```
{example}
## Lemma 1.1.1
{between}
```python
@lemma("1.1.1")
@forall(k=range(4))
def all_small(k):
    return small(k)

misprint("1.1.1", printed="$a$", meant="$b$", where="line one")
print("limits", LIMITS)
LIMITS = list(LIMITS)
```

### Proof

```python
steps = proof(all_small)

@steps.step(1)
def bounded(k):
    return small(k)

steps.argued(2, "By induction.")
```
"""
CHAPTER = """\
# Chapter
{chapter_prose}
```python
from berele import domains, rs
from berele.checking import *

small = load("1-base.md").small

def allowed():
    with open("data.txt") as file:
        return int(file.read())
```

## Theorem 1.1.2
{between}
```python
@theorem("1.1.2")
@forall(w=domains.words)
@bounds(cases=200, random_cases=40)
def short(w):
    tally("long", len(w) > 9)
    return small({tried}) and rs(w).P.size <= len(w) + allowed()
```
"""
PROSE = ["", "\nA sentence.\n", "\nTwo\nlines, and $x^2$.\n\n## More\n"]
# For each thing that may be edited: values under which all passes, and values that fail something.
EDITS = {
    "base_prose": (PROSE, ["\n@conjecture\ndef lost(): ...\n"]),
    "chapter_prose": (PROSE, ["\nA typo: $\\frac{1$.\n", "\n>>> small(1)\nFalse\n"]),
    "between": (PROSE[:2], []),
    "example": (["", "\n>>> small(1)\nTrue\n"], ["\n>>> LIMITS.append(2)\n"]),
    "limit": ([9, 8], [5, 2]),
    "tried": ([5, 6], [20]),
    "data": ([0, 1], [-1, None]),
    "seed": ([0, 1], []),
}


class Paper:
    """A small specification in the current folder."""

    def __init__(self):
        self.write("contents.toml", "[statements]")

    def write(self, name, text):
        path = Path("paper", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def claim(self, name, expression, setup=""):
        """A notebook whose one claim is that the expression is true."""
        code = f"@conjecture\ndef {Path(name).stem}():\n    return bool({expression})"
        self.write(name, f"# Notes\n\n```python\n{IMPORTS}{dedent(setup)}\n{code}\n```\n")

    def set(self, values):
        self.write("contents.toml", CATALOGUE)
        self.write("1-base.md", BASE.format(**values))
        self.write("2-chapter.md", CHAPTER.format(**values))
        self.write("data.txt", str(values["data"]))
        if values["data"] is None:
            Path("paper/data.txt").unlink()

    def check(self, *options, cache="cache"):
        arguments = ["check", "--spec=paper", "--quick", "--no-types", "--no-html", "--jobs=1"]
        environment = {"BERELE_CACHE": cache}
        result = CliRunner().invoke(main, [*arguments, *options], env=environment)
        assert result.exit_code in (0, 1), result.output
        assert not isinstance(result.exception, Exception)
        return json.loads(Path("build/report/report.json").read_bytes())

    def outcome(self, *options):
        """Whether the check passed, and how many verdicts it kept."""
        report = self.check(*options)
        return report["passed"], report["kept"]


@pytest.fixture
def paper(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)  # it misses an edit within a second
    monkeypatch.setattr(fingerprints, "library_has_changed", lambda: False)  # as while editing
    return Paper()


def without_timing(report):
    for statement in report["statements"]:
        for claim in statement["claims"]:
            claim["seconds"] = 0
    return {**report, "kept": 0}


def first_values():
    return {name: passing[0] for name, (passing, _) in EDITS.items()}


@pytest.mark.parametrize("seed", range(2))
def test_any_edits_give_the_report_of_a_fresh_run(paper, monkeypatch, seed):
    random, values, outcomes = Random(seed), first_values(), []
    paper.set(values)
    assert paper.outcome() == (True, 0)

    def compare():
        paper.set(values)
        report = paper.check(f"--seed={values['seed']}")
        outcomes.append((report["passed"], report["kept"] > 0))
        fresh = paper.check(f"--seed={values['seed']}", "--fresh", cache="other")
        assert fresh["kept"] == 0
        assert without_timing(report) == without_timing(fresh), values

    for name in random.sample([*EDITS, "library"], len(EDITS) + 1):
        if name == "library":
            with monkeypatch.context() as patch:
                patch.setattr(fingerprints, "library_fingerprint", lambda: "edited")
                patch.setattr(berele, "rs", None)
                compare()
            compare()
            continue
        passing, failing = EDITS[name]
        if failing and random.random() < 0.6:
            values[name] = random.choice(failing)
            compare()
        values[name] = random.choice(passing[1:])
        compare()
    assert {(True, True), (False, True), (True, False)} <= set(outcomes)


def test_prose_keeps_every_verdict_and_an_unchanged_notebook_is_not_loaded(paper):
    paper.set(first_values())
    paper.claim("logs.md", "True", "print('loaded', file=open('log', 'a'), flush=True)")
    assert paper.outcome() == (True, 0)
    assert paper.outcome() == (True, 4)
    paper.set({**first_values(), "base_prose": PROSE[2], "between": PROSE[1]})
    assert paper.outcome() == (True, 4)
    assert Path("paper/log").read_text() == "loaded\n"


def test_conjectures_and_named_files_always_run(paper):
    paper.claim("chapter.md", "True")
    paper.claim("conjectures/idea.md", "True")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 1)]
    for options in (["paper/chapter.md"], ["paper"], ["--only=chapter"], ["--fresh"]):
        assert paper.outcome(*options) == (True, 0)
    paper.claim("conjectures/other.md", "False")
    assert paper.outcome() == (False, 1)


def test_a_conjecture_cannot_make_a_kept_verdict(paper):
    paper.claim("chapter.md", "hasattr(os, 'tampered')")
    paper.claim("conjectures/idea.md", "True", "os.tampered = True")
    assert paper.outcome() == (False, 0)


@pytest.mark.parametrize("option", ["--seed=1", "--timeout=99"])
def test_other_settings_have_a_store_of_their_own(paper, option):
    paper.claim("chapter.md", "True")
    runs = [paper.outcome(), paper.outcome(option), paper.outcome(), paper.outcome(option)]
    assert [count for _, count in runs] == [0, 0, 1, 1]


@pytest.mark.parametrize("expression", ["False", "1 / 0", "os._exit(0)"])
def test_a_failure_is_never_kept(paper, expression):
    paper.claim("chapter.md", expression)
    assert [paper.outcome(), paper.outcome()] == [(False, 0)] * 2


@pytest.mark.parametrize(
    ("expression", "name", "before", "after"),
    [
        ("open('x/data', 'rb').read() == b'1\\n'", "x/data", "1\n", "1\r\n"),
        ("not os.path.exists('x/' + 'data')", "x/data", None, ""),
        ("not Path('x', 'data').is_file()", "x/data", None, ""),
        ("not os.access('x/' + 'data', os.R_OK)", "x/data", None, ""),
        ("os.path.getsize('x/' + 'data') == 1", "x/data", "1", "12"),
        ("not list(Path('x').glob('*.txt'))", "x/new.txt", None, ""),
        ("len(list(os.walk('x'))) == 1", "x/deeper/new.txt", None, ""),
        ("__import__('mine').OK", "mine.py", "OK = 1", "OK = 0"),
        ("__import__('x.mine').mine.OK", "x/mine.py", "OK = 1", "OK = 0"),
        ("not __import__('importlib').util.find_spec('mine')", "mine.py", None, ""),
        ("load('x/.b.md').OK", "x/.b.md", "```python\nOK = 1\n```", "```python\nOK = 0\n```"),
        ("'Old' in open('x/b.md').read()", "x/b.md", "Old prose.", "New prose."),
    ],
)
@pytest.mark.parametrize("when", ["loading", "claim"])
def test_whatever_a_notebook_consults_counts(paper, expression, name, before, after, when):
    Path("paper/x").mkdir()
    if when == "loading":
        paper.claim("chapter.md", "found", f"found = {expression}")
    else:
        paper.claim("chapter.md", expression)
    if before is not None:
        paper.write(name, before)
    paper.check()
    assert paper.check()["kept"] == 1
    paper.write(name, after)
    report = paper.check()
    assert (report["statements"][0]["status"], report["kept"]) == ("fails", 0)


def test_a_variable_a_link_and_a_picture_count(paper, monkeypatch):
    paper.write("one.txt", "1")
    paper.write("two.txt", "2")
    Path("paper/link").symlink_to("one.txt")
    paper.claim("variable.md", "not os.getenv('PAPER_FAILS')")
    paper.claim("linked.md", "Path('link').resolve().read_text() == '1'")
    paper.write("picture.md", "![A picture](picture.svg)")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 2)]
    monkeypatch.setenv("PAPER_FAILS", "1")
    Path("paper/link").unlink()
    Path("paper/link").symlink_to("two.txt")
    paper.write("picture.svg", "<svg/>")
    report = paper.check()
    assert [statement["status"] for statement in report["statements"]] == ["fails", "fails"]
    assert report["warnings"] == []


def test_a_module_counts_for_each_notebook_that_finds_it_imported(paper):
    paper.write("mine.py", "from functools import cache\nok = cache(lambda: open('data').read())")
    paper.write("data", "yes")
    for name in ("first.md", "second.md"):
        paper.claim(name, "mine.ok()", "import mine")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 2)]
    paper.write("data", "")
    assert paper.outcome() == (False, 0)


@pytest.mark.parametrize(
    "expression",
    [
        "os.system('exit 0') == 0",
        "__import__('subprocess').run([__import__('sys').executable, '-S', '-c', ''])",
        "__import__('sqlite3').connect(':memory:')",
        "dict(os.environ)",
        "open('data').read() and open('data', 'w').write('1')",
        "open('/dev/zero', 'rb').read(1)",
    ],
)
def test_a_verdict_in_doubt_is_not_kept(paper, expression):
    paper.write("data", "1")
    paper.claim("doubtful.md", expression)
    paper.claim("plain.md", "True")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 1)]


def test_a_file_that_changes_during_the_run_voids_the_kept_verdicts(paper):
    paper.write("data", "yes")
    paper.claim("reader.md", "open('data').read()")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 1)]
    paper.claim("conjectures/writer.md", "True", "os.system('> ../data')")
    assert paper.outcome() == (False, 0)


def test_a_counterexample_that_another_seed_found_is_tried_again(paper):
    code = """
        from hypothesis import strategies

        @forall(k=strategies.integers(0, 999))
        def rare(k):
            return k % 100 != 37
        """
    paper.claim("chapter.md", "True", code)
    seeds = {paper.check(f"--seed={k}", cache=f"own{k}")["passed"]: k for k in range(8)}
    assert paper.outcome(f"--seed={seeds[True]}") == (True, 0)
    assert paper.outcome(f"--seed={seeds[False]}") == (False, 0)
    assert paper.outcome(f"--seed={seeds[True]}") == (False, 0)


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content.replace(b"holds", b"refuted"),
        lambda content: content.replace(b'"format": 1', b'"format": 2'),
        lambda content: b"\xff\xfe[",
    ],
    ids=["empty", "half", "edited", "later", "binary"],
)
def test_a_damaged_store_is_ignored_and_replaced(paper, damage):
    paper.claim("chapter.md", "True")
    paper.check()
    (store,) = Path("cache/verdicts").iterdir()
    store.write_bytes(damage(store.read_bytes()))
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 1)]


def test_the_stores_are_bounded_and_need_not_be_writable(paper, monkeypatch):
    monkeypatch.setattr(kept, "_MOST_STORES", 2)
    paper.claim("chapter.md", "True")
    for seed in range(4):
        paper.check(f"--seed={seed}")
    assert len(os.listdir("cache/verdicts")) == 2
    shutil.rmtree("cache/verdicts")
    Path("cache/verdicts").write_text("in the way")
    assert [paper.outcome(), paper.outcome()] == [(True, 0)] * 2


def test_nothing_is_kept_if_the_library_was_written_during_the_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(fingerprints, "_PROCESS_START", 0)
    (paper := Paper()).claim("chapter.md", "True")
    assert [paper.outcome(), paper.outcome()] == [(True, 0)] * 2


def test_pages_and_type_errors_follow_prose_that_has_moved(paper, private_cache):
    Path("cache").symlink_to(private_cache)  # where mypy need not start from nothing
    claim = "@conjecture\ndef typed() -> bool:\n    return True"
    code = f"from berele.checking import conjecture\n{claim}"
    paper.write("chapter.md", text := f"# Notes\n\n```python\n{code}\nx: str = 1\n```\n")
    assert paper.check("--types", "--html")["problems"][0]["line"] == 8
    paper.write("chapter.md", text.replace("\n\n", "\n\nA new sentence.\n\n"))
    report = paper.check("--types", "--html")
    assert (report["kept"], report["problems"][0]["line"]) == (1, 10)
    assert "A new sentence." in Path("build/report/chapter-chapter.html").read_text("utf-8")


def test_another_version_of_a_package_counts(paper, monkeypatch):
    Path("packages/extra-1.0.dist-info").mkdir(parents=True)
    monkeypatch.syspath_prepend(Path("packages").resolve())
    paper.claim("chapter.md", "True")
    assert [paper.outcome(), paper.outcome()] == [(True, 0), (True, 1)]
    os.rename("packages/extra-1.0.dist-info", "packages/extra-1.1.dist-info")
    assert paper.outcome() == (True, 0)


def test_checks_at_once_share_a_store_that_an_edited_library_voids(paper):
    """These are real commands, on a copy of the library in the current folder."""
    shutil.copytree(fingerprints.PACKAGE, "berele")
    paper.claim("chapter.md", "not hasattr(__import__('berele'), 'edited')")

    def checks(*folders):
        command = [sys.executable, "-m", "berele", "check", "--spec=paper", "--jobs=1"]
        started = [
            subprocess.Popen([*command, "--no-types", "--no-html", "--out", out]) for out in folders
        ]
        codes = [process.wait(timeout=300) for process in started]
        return codes, [json.loads(Path(out, "report.json").read_bytes())["kept"] for out in folders]

    assert checks("one", "two")[0] == [0, 0]
    assert checks("one") == ([0], [1])
    with open("berele/__init__.py", "a") as file:
        file.write("edited = True\n")
    assert checks("one") == ([1], [0])
