import hypothesis
import pytest

hypothesis.settings.register_profile("berele", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("berele")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Counterexamples that the tests find stay out of the checkout's example database."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BERELE_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
