"""`berele check` from the outside: statuses, messages, files and exit codes."""

import re

import pytest
from click.testing import CliRunner

from berele.cli import main

TRUE = """
@conjecture
@forall(w=domains.words)
def symplectic(w):
    return rs(w).P.is_symplectic()
"""
FALSE = """
@conjecture
@forall(T=domains.symplectic_tableaux)
def small(T):
    return T.size < 2
"""
CATALOGUE = """
[statements]
"1.1.1" = { kind = "lemma", parts = ["1", "2"] }
"1.1.2" = { kind = "theorem" }
"1.1.3" = { kind = "remark", no_content = true }
"""
LEMMA = """
@lemma("1.1.1", part="1")
def first() -> bool:
    return True

@lemma("1.1.1", part="2")
def second() -> bool:
    return True
"""
THEOREM = """
@theorem("1.1.2")
def third() -> bool:
    return True

note("1.1.3")
"""


@pytest.fixture
def paper(desk):
    desk.write("paper/contents.toml", CATALOGUE)
    desk.notebook("paper/1.md", LEMMA)
    desk.notebook("paper/2.md", THEOREM)
    return lambda *arguments: desk.check("--spec", "paper", "--no-types", "--no-html", *arguments)


@pytest.mark.parametrize(
    ("body", "status", "place"),
    [
        ("return len(w) < 2", "fails", "bad.md:10"),
        ("return assume(False)", "vacuous", "bad.md:10"),
        ("len(w) >= 0", "error", "bad.md:13"),
        ("return w[3] > 0", "error", "bad.md:13"),
        ("return (", "error", "bad.md:13"),
        ("while True: pass", "error", "bad.md:13"),
        ("__import__('os')._exit(0)", "error", "bad.md:10"),
    ],
)
def test_a_bad_claim_fails_the_run_and_the_others_still_run(desk, body, status, place):
    desk.notebook("good.md", TRUE)
    desk.notebook("bad.md", f"@conjecture\n@forall(w=domains.words)\ndef bad(w):\n    {body}")
    result = desk.check("bad.md", "good.md", "--timeout", "1")
    assert result.returncode == 1
    assert desk.statuses == {"bad": status, "symplectic": "holds"}
    assert f"{place}: " in result.stdout
    assert (desk.folder / "build/report/index.html").is_file()


def test_a_loop_that_no_signal_interrupts_takes_only_its_own_claim_down(desk):
    stuck = "import itertools\n@lemma('9.9.9')\ndef stuck():\n    return sum(itertools.count()) > 0"
    desk.notebook("a.md", f"{stuck}\n@lemma('9.9.9')\ndef fine():\n    return True")
    assert desk.check("a.md", "--timeout", "0.5", "--no-html").returncode == 1
    assert [c["status"] for c in desk.report["statements"][0]["claims"]] == ["error", "holds"]


def test_the_printed_lines_reproduce_and_keep_a_counterexample(desk):
    path = desk.notebook("idée fixe.md", FALSE)
    assert desk.check(path.name).returncode == 1
    (claim,) = desk.report["statements"][0]["claims"]
    assert claim["counterexample"] == {"T": "Tableau([[1, 1]])"}
    *imports, call = claim["failure"]["reproduce"].split("; ")
    assert desk.python("-c", "; ".join([*imports, f"print({call})"])).stdout == "False\n"

    desk.notebook(path.name, claim["failure"]["keep"] + FALSE)
    assert (desk.check(path.name).returncode, desk.statuses) == (0, {"small": "refuted"})

    desk.notebook(path.name, claim["failure"]["keep"] + FALSE.replace("< 2", "< 3"))
    assert (desk.check(path.name).returncode, desk.statuses) == (1, {"small": "fails"})


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1", "a.md:1: the file has no claim"),
        (TRUE + TRUE, "a.md:15: the name symplectic is already taken, at line 10"),
        ("import nowhere", "a.md:10: ModuleNotFoundError"),
        ("raise SystemExit(0)", "a.md:10: SystemExit"),
        ("while True: pass", "a.md:10: still running"),
        (TRUE.replace("w=", ""), "a.md:11: @forall needs the name"),
        (TRUE.replace("@conjecture", "@theorem"), "a.md:10: @theorem needs the number"),
        (TRUE.replace("@conjecture", "@conjecture()"), "a.md:10: @conjecture takes no arguments"),
        (f"{TRUE}```\n\n```text{FALSE}", "a.md:17: this claim would never run"),
    ],
)
def test_a_slip_gets_a_short_message_with_file_and_line(desk, code, message):
    desk.notebook("a.md", code)
    result = desk.check("a.md", "--timeout", "1", "--no-html")
    assert result.returncode == 1
    assert message in result.stdout
    assert not desk.report["passed"]


def test_two_notebooks_cannot_share_a_conjecture_name(desk):
    desk.notebook("notes/a.md", TRUE)
    desk.notebook("notes/b.md", TRUE)
    assert "already taken, at notes/a.md:10" in desk.check("notes", "--no-html").stdout
    assert desk.statuses == {"symplectic": "holds", "symplectic-2": "error"}


def test_ordinary_tests_are_collected(desk):
    desk.notebook(
        "a.md",
        """
        @given(strategies.integers())
        def test_small(k):
            assert k < 5

        @given(domains.words.strategy(n=2))
        def test_letters(w):
            assert max(w, default=1) <= 4

        def test_plain():
            assert rs([1]).P == Tableau([[1]])

        @given(strategies.integers())
        def test_returning(k):
            return False
        """,
    )
    assert desk.check("a.md").returncode == 1
    assert list(desk.statuses.values()) == ["fails", "holds", "holds", "error"]
    assert desk.report["statements"][0]["claims"][0]["counterexample"] == {"k": "5"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_from_windows_keeps_its_lines(desk, encoding):
    path = desk.notebook("a.md", FALSE)
    path.write_bytes(path.read_text().rstrip().replace("\n", "  \r\n").encode(encoding))
    assert "a.md:10: false" in desk.check("a.md", "--no-html").stdout


def test_a_terminal_without_unicode_still_gets_its_verdict(desk, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1251")
    desk.notebook("a.md", TRUE)
    assert r"n \u2264 " in desk.check("a.md", "--no-html", new_python=True).stdout


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize("command", [["check", "--no-html"], ["hunt"]], ids=["check", "hunt"])
def test_a_terminal_without_a_box_gets_a_hash(desk, monkeypatch, command, encoding):
    code = "@forall(lam=domains.partitions)\ndef flat(lam):\n    return lam != (2, 1)"
    desk.notebook("a.md", code)
    monkeypatch.chdir(desk.folder)
    printed = CliRunner(charset=encoding).invoke(main, [*command, "a.md", "--jobs=1"]).stdout
    assert re.search(r"# ?#\n +#\n", printed)


def test_one_seed_gives_one_result_whatever_the_order_of_a_set(desk, monkeypatch):
    words = "list({f'word {k}' for k in range(99)})"
    desk.notebook("a.md", f"@forall(s={words})\ndef short(s):\n    return len(s) < 2")
    monkeypatch.delenv("BERELE_START_METHOD", raising=False)
    found = []
    for hash_seed in ("1", "2"):
        monkeypatch.setenv("PYTHONHASHSEED", hash_seed)
        desk.check("a.md", "--no-html", "--jobs=1", new_python=True)
        found.append(desk.report["statements"][0]["claims"][0]["counterexample"])
    # A program that calls the command cannot be started again with another hash seed.
    desk.python(
        "-c", "from berele.cli import main; main()", "check", "a.md", "--no-html", "--jobs=1"
    )
    assert found == [desk.report["statements"][0]["claims"][0]["counterexample"]] * 2


def test_random_cases_do_not_depend_on_what_a_worker_has_imported(desk):
    desk.write("numbers_of_mine.py", f"NUMBERS = {list(range(1000, 1100))}")
    desk.notebook("b.md", f"import numbers_of_mine\n{TRUE}")
    desk.notebook(
        "a.md",
        """
        @forall(k=strategies.integers())
        @bounds(random_cases=2000)
        def drawn(k):
            tally(str(k), True)
            return True
        """,
    )
    tallies = []
    for files in (["a.md"], ["a.md", "b.md"]):
        assert desk.check(*files, "--jobs=1", "--no-html").returncode == 0
        tallies.append(desk.report["statements"][0]["claims"][0]["evidence"]["tallies"])
    assert tallies[0] == tallies[1]


def test_a_notebook_may_be_named_without_its_ending(desk):
    desk.notebook("idea.md", TRUE)
    assert desk.check("idea", "--no-html").returncode == 0


def test_a_whole_paper_passes(desk, paper):
    assert paper().returncode == 0
    assert desk.statuses == {"1.1.1": "holds", "1.1.2": "holds", "1.1.3": "note"}
    assert (desk.report["format"], desk.report["scope"]) == (1, "paper")


@pytest.mark.parametrize(
    ("name", "code", "statuses"),
    [
        ("2.md", "x = 1", ["holds", "unchecked", "unchecked"]),
        ("1.md", LEMMA.replace('"2"', '"1"'), ["unchecked", "holds", "note"]),
        ("1.md", LEMMA.replace('"2"', '"3"'), ["error", "holds", "note"]),
        ("1.md", LEMMA.replace("@lemma", "@theorem"), ["error", "holds", "note"]),
        ("2.md", THEOREM + "(", ["holds", "error", "error"]),
        ("2.md", 'note("1.1.2")\nnote("1.1.3")', ["holds", "error", "note"]),
        ("2.md", "@refuted()" + THEOREM.replace("True", "False"), ["holds", "error", "note"]),
    ],
)
def test_a_gap_in_the_paper_fails_the_run(desk, paper, name, code, statuses):
    desk.notebook(f"paper/{name}", code)
    assert paper().returncode == 1
    assert list(desk.statuses.values()) == statuses


def test_a_conjecture_below_the_paper_is_picked_up(desk, paper):
    desk.notebook("paper/conjectures/new.md", TRUE)
    assert paper().returncode == 0
    last = desk.report["statements"][-1]
    assert (last["id"], last["in_paper"]) == ("symplectic", False)


def test_only_selects_a_statement_or_a_section(desk, paper):
    paper("--only", "1.1.2")
    assert (desk.statuses, desk.report["scope"]) == ({"1.1.2": "holds"}, "selection")
    paper("--only", "1.1")
    assert len(desk.statuses) == 3


@pytest.mark.parametrize(
    "arguments", [["--only", "7.7.7"], ["missing.md"], ["--out", "paper/1.md/x"], ["--jobs", "0"]]
)
def test_bad_usage_exits_with_two_and_loses_nothing(desk, paper, arguments):
    paper()
    assert paper(*arguments).returncode == 2
    assert desk.report["passed"]


def test_a_run_replaces_the_whole_report_and_an_interrupted_one_leaves_it_whole(desk, paper):
    paper("--html")
    desk.notebook("a.md", TRUE)
    desk.check("a.md")
    pages = [path for path in (desk.folder / "build/report").rglob("*") if path.is_file()]
    assert not [path for path in pages if b"def third" in path.read_bytes()]
    assert desk.statuses == {"symplectic": "holds"}

    before = {path: path.read_bytes() for path in pages}
    desk.notebook("a.md", "import os\nos.kill(os.getppid(), 2)\nwhile True: pass")
    assert desk.check("a.md").returncode == 130
    after = (desk.folder / "build/report").rglob("*")
    assert {path: path.read_bytes() for path in after if path.is_file()} == before


def test_a_type_error_fails_the_run_at_its_line(desk):
    desk.write("a.md", "Prose.\n\n```python\nfrom berele.checking import conjecture\n\n\n")
    with (desk.folder / "a.md").open("a") as file:
        file.write("@conjecture\ndef typed() -> bool:\n    x: int = 'a'\n    return True\n```\n")
    result = desk.check("a.md", "--types")
    assert (result.returncode, desk.statuses) == (1, {"typed": "holds"})
    assert "a.md:9: Incompatible types" in result.stdout
    linted = desk.python("-m", "berele.runner.lint", "a.md")
    assert linted.returncode == 1
    assert "a.md:9: Local variable `x`" in linted.stdout


def test_pytest_runs_notebooks_directly(desk):
    desk.notebook("a.md", TRUE + FALSE)
    desk.notebook("broken.md", "(")
    result = desk.python("-m", "pytest", "a.md", "broken.md", "--berele-depth", "quick")
    assert "2 failed, 1 passed" in result.stdout
    assert "a.md:15: false" in result.stdout
    assert "broken.md:10: SyntaxError" in result.stdout
