"""A notebook as a pytest file, and each of its claims as a test."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import pytest

from berele.engine.check import check_claim
from berele.engine.claims.claim import DeclaredClaim
from berele.engine.claims.errors import line_of, message_of, short_path, user_errors
from berele.engine.claims.limits import Settings
from berele.engine.finite.plain_tests import defaults_for_tests
from berele.engine.finite.sharing import sharing_cases
from berele.engine.notebooks.loading import execute
from berele.engine.notebooks.neighbours import beside
from berele.engine.notebooks.pairs import require_pair_in_step
from berele.engine.notebooks.reading import place, read_notebook, relocated
from berele.engine.records.schema import PASSING
from berele.engine.records.terminal import verdict_text


def _settings(config: pytest.Config) -> Settings:
    return Settings(config.getoption("berele_seed"), config.getoption("berele_depth"))


@contextmanager
def _catching_hard_exits() -> Iterator[None]:
    """Turn a notebook's `os._exit` into `SystemExit`, or it would end pytest with any exit code."""
    own, leave = os.getpid(), os._exit
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "_exit", lambda code: (sys.exit if os.getpid() == own else leave)(code))
        yield


class NotebookFile(pytest.File):
    """A notebook, which is run when pytest collects it."""

    text = ""

    def collect(self) -> Iterator[pytest.Item]:
        """A test for each claim, or one failing test if the notebook does not load."""
        try:
            notebook = read_notebook(self.path)
            self.text = notebook.text
            require_pair_in_step(notebook)
            with defaults_for_tests(settings := _settings(self.config)), _catching_hard_exits():
                loaded = execute(notebook, settings.time_limit)
        except user_errors() as error:
            # A failing test, since an error in collection would stop the other chapters too.
            message = f"{self.place(line_of(error, str(self.path)) or 1)}: {message_of(error)}"
            yield LoadFailure.from_parent(self, name="loads", message=message)
            return
        for line, message in loaded.warnings:
            self.warn(pytest.PytestWarning(f"{self.place(line)}: {message}"))
        for claim in loaded.declared.claims:
            yield ClaimTest.from_parent(self, name=claim.name, claim=claim, text=self.text)

    def setup(self) -> None:
        """Let the steps of a proof share their cases, as they do in `berele check`."""
        sharing = ExitStack()
        sharing.enter_context(sharing_cases())
        self.addfinalizer(sharing.close)

    def place(self, line: int) -> str:
        """A line of the notebook, as messages name it."""
        return place(short_path(self.path), self.text, line)


class LoadFailure(pytest.Item):
    """A test that always fails, with the reason why its notebook did not load."""

    def __init__(self, *, message: str, **node: Any) -> None:
        super().__init__(**node)
        self.message = message

    def runtest(self) -> None:
        """Fail with the message, and no traceback."""
        pytest.fail(self.message, pytrace=False)


class ClaimTest(pytest.Item):
    """One claim as a test. `text` is its notebook's text, for naming cells in messages."""

    def __init__(self, *, claim: DeclaredClaim[...], text: str, **node: Any) -> None:
        super().__init__(**node)
        self.claim, self.text = claim, text
        self.extra_keyword_matches.add(claim.id)

    def runtest(self) -> None:
        """Check the claim, and fail with its verdict unless that passes."""
        source = short_path(self.path)
        with beside(self.path), _catching_hard_exits():
            record = check_claim(self.claim, _settings(self.config), source)
        if record["status"] not in PASSING:
            verdict = verdict_text(record, self.claim.id)
            pytest.fail(relocated(verdict, source, self.text), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        """The file, line and name that pytest shows for the claim."""
        return self.path, self.claim.line - 1, self.name
