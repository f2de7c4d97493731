"""Runs predicates inside a Hypothesis test, and seeds the global random generators for them."""

import random
import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

import hypothesis
from hypothesis import strategies as st

Result = TypeVar("Result")
Test = TypeVar("Test", bound=Callable[..., None])
# How many calls of `within_hypothesis` are running, one inside another.
_depth = ContextVar("depth", default=0)

SETTINGS = hypothesis.settings(
    hypothesis.settings.get_profile("default"),
    database=None,
    deadline=None,
    phases=[hypothesis.Phase[name] for name in ("explicit", "reuse", "generate", "shrink")],
    report_multiple_bugs=False,
    suppress_health_check=list(hypothesis.HealthCheck),
    verbosity=hypothesis.Verbosity.quiet,
)


class StopSearch(BaseException):
    """Raised inside a Hypothesis test to end its run at once, with no failure."""


def with_fixed_key(test: Test) -> Test:
    """Give a Hypothesis test its key in the example database.

    Hypothesis would compute one from the test's source at every call, which is slow. This is no
    public interface, but only time is lost if it goes away.
    """
    vars(test)["_hypothesis_internal_database_key"] = b"berele"
    return test


@cache
def _test(depth: int) -> Callable[[Callable[[], None]], None]:
    """A Hypothesis test that calls its argument once.

    Making one is slow, so it is cached; it cannot run inside itself, so each depth has its own.
    """

    @with_fixed_key
    @SETTINGS
    @hypothesis.seed(0)
    @hypothesis.given(nothing=st.none())
    def once(action: Callable[[], None], nothing: None) -> None:
        action()
        raise StopSearch

    return once


def within_hypothesis(action: Callable[[], Result]) -> Result:
    """The result of `action`, called inside a Hypothesis test, as `assume` and `note` need."""
    results: list[Result] = []
    errors: list[BaseException] = []

    def attempt() -> None:
        try:
            results.append(action())
        except BaseException as error:
            errors.append(error)

    outer = _depth.set(_depth.get() + 1)
    try:
        with suppress(StopSearch):
            _test(_depth.get())(attempt)
    finally:
        _depth.reset(outer)
    if errors:
        raise errors[0] from None
    return results[0]


def reseed(*key: object) -> None:
    """Seed the generators of `random` and NumPy from `key`.

    Hypothesis would otherwise give every case the same random numbers. It restores them afterwards.
    """
    random.seed(repr(key))
    if numpy := sys.modules.get("numpy.random"):
        numpy.seed(random.getrandbits(32))


def random_state() -> object:
    """The state of the global generators, to tell later whether numbers were drawn."""
    numpy = sys.modules.get("numpy.random")
    return random.getstate(), numpy and repr(numpy.get_state())
