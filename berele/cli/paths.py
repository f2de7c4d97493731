"""Notebooks on the command line."""

import os
from os import PathLike
from pathlib import Path

import click

from berele.checking.locations import checkout


class NotebookPath(click.Path):
    """A path, or the name that `berele new` was given."""

    def convert(
        self, value: str | PathLike[str], param: click.Parameter | None, ctx: click.Context | None
    ) -> str | bytes | PathLike[str]:
        folders = [Path(), *([root / "spec" / "conjectures"] if (root := checkout()) else [])]
        guesses = [folder / f"{value}{ending}" for folder in folders for ending in ("", ".md")]
        return super().convert(next(filter(os.path.exists, guesses), value), param, ctx)
