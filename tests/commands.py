"""Runs the `berele` command in a process of its own, without paying for its imports each time."""

import faulthandler
import multiprocessing
import os
import subprocess
import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from click.testing import CliRunner

from berele.cli import main

TIMEOUT = 300  # seconds; only a test that has failed waits so long


@cache
def _warm_up():
    """Do here, once, the imports and the compiling of templates that each fork would repeat."""
    import_module("berele.runner.hunt.run")
    with TemporaryDirectory() as folder:
        idea, out = f"{folder}/idea.md", f"--out={folder}/report"
        Path(idea).write_text("```python\ndef test_it(): pass\n```\n")
        assert CliRunner().invoke(main, ["check", idea, out]).exit_code == 0


class ForkedCommand:
    """The command in a fork of this process. It has the methods of `subprocess.Popen` in use."""

    def __init__(self, arguments, folder):
        _warm_up()
        self.args, self._outputs = arguments, (TemporaryFile(), TemporaryFile())  # noqa: SIM115
        self._process = multiprocessing.get_context("fork").Process(target=self._run, args=[folder])
        self._process.start()
        self.pid = self._process.pid

    def _run(self, folder):
        faulthandler.disable()  # or pytest would print the stack of a worker that aborts
        os.chdir(folder)
        for number, file in enumerate(self._outputs, 1):
            os.dup2(file.fileno(), number)
        sys.stdout, sys.stderr = (os.fdopen(n, "w", 1, "utf-8", closefd=False) for n in (1, 2))
        main(self.args, prog_name="berele")

    @property
    def returncode(self):
        return self._process.exitcode

    def send_signal(self, number):
        os.kill(self.pid, number)

    def terminate(self):
        self._process.terminate()

    def kill(self):
        self._process.kill()

    def communicate(self, timeout=None):
        self._process.join(timeout)
        if self.returncode is None:
            self.kill()
            raise subprocess.TimeoutExpired(self.args, timeout)
        return [os.pread(file.fileno(), 2**26, 0).decode() for file in self._outputs]


def start(folder, *arguments, new_python=False):
    """Start the command. A `new_python` is slow, but reads its environment and has real pipes."""
    if sys.platform == "linux" and not new_python:
        return ForkedCommand(arguments, folder)
    command = [sys.executable, "-m", "berele", *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=folder, encoding="utf-8", **pipes)


def finish(process):
    """Wait for a command, which must show no traceback."""
    out, err = process.communicate(timeout=TIMEOUT)
    assert "Traceback" not in out + err
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


def check(folder, *arguments, new_python=False):
    """Run `berele check --quick` to its end."""
    return finish(start(folder, "check", "--quick", *arguments, new_python=new_python))
