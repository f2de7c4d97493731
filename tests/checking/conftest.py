import json
import subprocess
import sys
from textwrap import dedent

import commands
import pytest

IMPORTS = "from hypothesis import *\nfrom berele import *\nfrom berele import domains\n"


class Desk:
    """An empty folder, with a user who writes notebooks in it and runs commands."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text), encoding="utf-8")
        return path

    def notebook(self, name, code):
        """The code starts at line 10."""
        head = f"# Notes\n\n```python\n{IMPORTS}from berele.checking import *\n```\n```python\n"
        return self.write(name, f"{head}{dedent(code).strip()}\n```\n")

    def python(self, *arguments):
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=self.folder, capture_output=True, encoding="utf-8", timeout=120
        )

    def check(self, *arguments, **how):
        return commands.check(self.folder, *arguments, **how)

    @property
    def report(self):
        return json.loads((self.folder / "build/report/report.json").read_bytes())

    @property
    def statuses(self):
        return {statement["id"]: statement["status"] for statement in self.report["statements"]}


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
