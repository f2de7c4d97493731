"""Which functions of the library and of its notebook a predicate is seen to call.

Python's profiler records that, at a fraction of the cost of a trace function written in Python.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from cProfile import Profile
from functools import cache
from types import CodeType

import berele

# The folders that hold mathematics, and where users import their functions from.
_PUBLIC = {"combinatorics": "berele", "related": "berele", "quantum": "berele.quantum"}


@cache
def _package(filename: str) -> str | None:
    parent, folder = os.path.split(os.path.dirname(filename))
    return _PUBLIC.get(folder) if parent in berele.__path__ else None


@contextmanager
def recording(calls: set[str], own: CodeType) -> Iterator[None]:
    """Add to `calls` the functions that this block calls, other than the predicate `own`.

    A name is like "berele.rs" or "Tableau.row_word", or "line 40" for a function of the notebook.
    """
    profile = _started_profile()
    try:
        yield
    finally:
        if profile:
            profile.disable()
            calls.update(_names(profile, own))


def _started_profile() -> Profile | None:
    """None if the user's own profiler is at work, which must not be displaced."""
    if sys.getprofile():
        return None
    profile = Profile(builtins=False)
    try:
        profile.enable()
    except ValueError:  # this is how Python 3.12 and later tell of another profiler
        return None
    return profile


def _names(profile: Profile, own: CodeType) -> Iterator[str]:
    for entry in profile.getstats():
        caller = entry.code
        if not isinstance(caller, CodeType) or _package(caller.co_filename):
            continue
        in_notebook = caller.co_filename == own.co_filename
        if in_notebook and caller is not own and "<" not in caller.co_qualname:
            yield f"line {caller.co_firstlineno}"
        for code in (call.code for call in entry.calls or ()):
            if isinstance(code, CodeType) and (package := _package(code.co_filename)):
                name = code.co_qualname
                if not code.co_name.startswith("_") and "<" not in name:
                    yield name if "." in name else f"{package}.{name}"
