import gc
import os
import signal

import hypothesis
import pytest

from berele.engine.claims.limits import collect_garbage_rarely
from berele.engine.finite.contexts import within_hypothesis

# A check inside pytest cannot fix its hash seed, and would spawn its workers, which is slow.
os.environ.setdefault("BERELE_START_METHOD", "fork")

hypothesis.settings.register_profile("berele", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("berele")

collect_garbage_rarely()


def pytest_collection_finish():
    """Spare the many forks of this process what each would otherwise do again."""
    within_hypothesis(lambda: None)  # the first Hypothesis test of a process is slow
    gc.freeze()  # what exists now lasts for the whole run


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory, pytestconfig):
    """Counterexamples that the tests find stay out of the checkout's example database.

    Only mypy's cache is the checkout's, since it takes seconds to fill.
    """
    cache, mypy = tmp_path_factory.mktemp("cache"), pytestconfig.rootpath / "build/cache/mypy"
    mypy.mkdir(parents=True, exist_ok=True)
    (cache / "mypy").symlink_to(mypy)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BERELE_CACHE", str(cache))
        yield cache


@pytest.fixture(autouse=True, scope="session")
def _ordinary_signals():
    """Under nohup, or in the background, the commands that we start would ignore our signals."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
