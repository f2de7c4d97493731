"""The pytest plugin runs our notebooks, and leaves other people's projects alone."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from notebooks.forms import BAD, GOOD, write

from berele.engine.notebooks.reading import SUFFIXES
from berele.runner import pytest_plugin

# Stands in for nbmake, and says whether anything has imported the package.
OTHER_PLUGIN = """
import sys, pytest

class Run(pytest.Item):
    def runtest(self):
        pass

class Jupyter(pytest.File):
    def collect(self):
        yield Run.from_parent(self, name="other_plugin")

def pytest_collect_file(file_path, parent):
    if file_path.suffix == ".ipynb":
        return Jupyter.from_parent(parent, path=file_path)

def pytest_terminal_summary(terminalreporter):
    terminalreporter.line(f"imported: {'berele' in sys.modules}")
"""


def run_pytest(folder, *arguments, program=(sys.executable, "-m", "pytest")):
    command = [*program, "-rA", "--tb=short", "-p", "no:hypothesispytest", *arguments]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return result.stdout + result.stderr


def outcomes(output):
    return set(re.findall(r"^(?:PASSED|FAILED|ERROR) \S+", output, re.MULTILINE))


def test_it_knows_every_format():
    assert set(pytest_plugin.SUFFIXES) == {*SUFFIXES, ".sage"}


@pytest.mark.parametrize("format", ["md", "py:percent", "ipynb"])
@pytest.mark.parametrize("first_line", ["", "%time 1\n"])
@pytest.mark.parametrize(
    ("cell", "uses"),
    [
        ("from berele.checking import conjecture", True),
        ("import os, berele.checking as c", True),
        ("from berele import (\n    rs,\n    checking,\n)", True),
        ("if True:\n    from berele.checking.forms import exists", True),
        ("import berele as b\nb.checking.conjecture", True),
        ("import pytest\npytest.importorskip('berele.checking')", True),
        ("from berele.checking import conjecture\ndef broken(", True),
        ("from berele import rs\nchecking = 1", False),
        ("# from berele.checking import conjecture\n1", False),
        ("'''\nfrom berele.checking import conjecture\n'''", False),
        ("print('berele.checking')", False),
        ("from my_berele.checking import it", False),
        (("markdown", "Try from berele.checking import conjecture."), False),
        (("markdown", "```text\nfrom berele.checking import conjecture\n```"), False),
    ],
)
def test_only_code_counts_as_a_use(tmp_path, format, first_line, cell, uses):
    path = write(tmp_path, format, f"{first_line}1", cell)
    assert pytest_plugin._uses_checking(path, path.read_text()) is uses


def test_another_project_runs_as_without_the_plugin(tmp_path):
    (tmp_path / "conftest.py").write_text(OTHER_PLUGIN)
    (tmp_path / "README.md").write_text("See berele.checking.\n\n>>> 2\n2\n\n```python\nf(\n```")
    (tmp_path / "test_it.py").write_text("# %%\n# Not berele.checking.\ndef test_it(): pass")
    write(tmp_path, "ipynb", "def berele_step(): pass", "!ls")
    write(tmp_path / "library", "ipynb", "from berele import rs")
    named = ["README.md", "test_it.py", "a.ipynb", "library/a.ipynb"]
    output = run_pytest(tmp_path, "--doctest-glob=*.md", *named)
    assert outcomes(output) == {
        "PASSED README.md::README.md",
        "PASSED test_it.py::test_it",
        "PASSED a.ipynb::other_plugin",
        "PASSED library/a.ipynb::other_plugin",
    }
    assert "imported: False" in output


@pytest.mark.parametrize(
    "program", [(sys.executable, "-m", "pytest"), (Path(sys.executable).with_name("pytest"),)]
)
def test_a_project_may_have_its_own_module_berele(tmp_path, program):
    (tmp_path / "berele.py").write_text("MINE = True")
    (tmp_path / "test_mine.py").write_text("from berele import MINE\ndef test_it(): assert MINE")
    (tmp_path / "notes.md").write_text("No checking.\n\n```python\nfrom berele import MINE\n```")
    assert outcomes(run_pytest(tmp_path, program=program)) == {"PASSED test_mine.py::test_it"}


def test_a_notebook_beside_such_a_module_is_told_why_it_cannot_run(tmp_path):
    (tmp_path / "berele.py").write_text("")
    assert "berele.py hides the package" in run_pytest(tmp_path, write(tmp_path, "md", GOOD).name)


def test_the_plugin_can_be_switched_off(tmp_path):
    output = run_pytest(tmp_path, "-p", "no:berele", "--berele-seed=1")
    assert "unrecognized arguments: --berele-seed" in output


def test_listed_folders_pairs_and_notices_under_xdist(tmp_path):
    (tmp_path / "conftest.py").write_text(OTHER_PLUGIN)
    (tmp_path / "pytest.ini").write_text("[pytest]\nberele_notebooks = listed stale")
    (tmp_path / "test_idea.py").write_text(f"{GOOD}\n{BAD.replace('bad', 'test_bad')}\n")
    write(tmp_path / "listed", "md", "def test_plain():\n    pass")
    write(tmp_path / "listed", "ipynb", GOOD)
    write(tmp_path / "unlisted", "md", GOOD)
    write(tmp_path / "stale", "md", GOOD)
    write(tmp_path / "stale", "py:percent", GOOD, BAD)
    (tmp_path / "stale/jupytext.toml").write_text('formats = "md,py:percent"')
    output = run_pytest(tmp_path, "-n", "1", "--berele-depth=quick", "--berele-seed=1")
    assert outcomes(output) == {
        "PASSED listed/a.md::test_plain",
        "PASSED listed/a.ipynb::good",
        "PASSED listed/a.ipynb::other_plugin",
        "FAILED stale/a.md::loads",
        "FAILED test_idea.py::test_bad",
    }
    assert "their code differs" in output and "test_bad: fails" in output
    assert output.count("test_idea.py: only its claims named test_") == 1
    assert output.count("a.md: not read: name it") == 1


def test_the_steps_of_a_proof_share_their_setting(tmp_path):
    code = """
from berele.checking import forall, proof

built = []
argument = proof("1.1", lambda k: built.append(k) or k, forall(k=range(3)))

@argument.step(1)
def first(k):
    return built == [0, 1, 2]

@argument.step(2)
def second(k):
    return built == [0, 1, 2]
"""
    assert "2 passed" in run_pytest(tmp_path, write(tmp_path, "md", code).name)
