"""Standard output, for every command."""

import sys

import click

from berele.combinatorics.errors import BereleError


def echo(text: str) -> None:
    try:
        click.echo(text)
    except BrokenPipeError:
        raise  # click ends quietly
    except OSError as error:
        sys.stdout = None  # or Python would try the same write again as it exits
        raise BereleError(f"cannot write the output: {error.strerror or error}") from None
