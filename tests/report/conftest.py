import json
import os
from pathlib import Path

import commands
import pytest
from filelock import FileLock
from report import samples
from report.chromium import find_chromium

# To imitate a graphics card only costs time.
WITHOUT_GPU = ["--disable-gpu", "--disable-software-rasterizer"]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests here that use the fixture `paper`. `make test` runs them once it is built."""
    for item in items:
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        uses = "paper" in getattr(item, "fixturenames", ()) or parameters.get("folder") == "paper"
        if uses and item.path.parent == Path(__file__).parent:
            item.add_marker("paper")


def check(out, *arguments):
    result = commands.check(Path.cwd(), "--no-types", *map(str, ["--out", out, *arguments]))
    assert (out / "index.html").exists(), result.stdout + result.stderr
    return out


def check_sample(folder, files, *arguments):
    for name, text in files.items():
        path = folder / "spec" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return check(folder / "out", "--jobs", "1", "--spec", folder / "spec", *arguments)


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Builds a report once for the whole run of the tests, whichever xdist worker asks first."""
    root = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        root = root.parent

    def report(name, build):
        folder = root / f"report-{name}"
        with FileLock(root / f"report-{name}.lock"):
            if not (folder / "out/index.html").exists():
                build(folder)
        return folder / "out"

    return report


@pytest.fixture(scope="session")
def passing(once):
    return once("passing", lambda folder: check_sample(folder, samples.PASSING))


@pytest.fixture(scope="session")
def failing(once):
    return once("failing", lambda folder: check_sample(folder, samples.FAILING))


@pytest.fixture(scope="session")
def selection(once):
    only = ("--only", "2.1.1")
    return once("selection", lambda folder: check_sample(folder, samples.PASSING, *only))


@pytest.fixture(scope="session")
def paper(once):
    """The report of the whole specification: the one that `make test` has built, or a quick one."""
    if built := os.environ.get("BERELE_TEST_REPORT"):
        assert Path(built, "index.html").exists(), f"BERELE_TEST_REPORT: no report in {built}"
        return Path(built).resolve()
    return once("paper", lambda folder: check(folder / "out"))


@pytest.fixture(params=["passing", "failing", "selection", "paper"])
def folder(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def record(passing):
    """A copy of the passing run's record, to alter and render again."""
    return json.loads((passing / "report.json").read_bytes())


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium()
    if chromium is None:
        pytest.skip("there is no chromium on PATH")
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=WITHOUT_GPU)


@pytest.fixture
def visit(browser):
    """Opens a page offline. The test fails on any console error or request beyond the folder."""
    contexts, faults = [], []

    def open_page(folder, address="index.html", **options):
        contexts.append(browser.new_context(offline=True, **options))
        page, home = contexts[-1].new_page(), folder.as_uri()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("requestfailed", lambda r: "ABORTED" in r.failure or faults.append(r.url))
        page.on("request", lambda r: r.url.startswith((home, "data:")) or faults.append(r.url))
        page.goto(f"{home}/{address}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
