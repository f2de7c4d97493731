"""Confirms that the unit tests kill a survivor that is recorded as input validation."""

from functools import cache

import pytest
from mutation.planting import allow, forked, plant

_SECONDS = 60


def is_killed_by(test, mutant):
    return _passes(test) and forked(_status(test, mutant)) == pytest.ExitCode.TESTS_FAILED


@cache
def _passes(test):
    return forked(_status(test, None)) == pytest.ExitCode.OK


def _status(test, mutant):
    yield None
    if mutant:
        plant(mutant.function, mutant.source)
    allow(_SECONDS)
    yield int(pytest.main([test, "-x", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]))
