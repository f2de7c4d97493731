"""A check that is slow, edited, interrupted or killed: what it says, and what it leaves behind."""

import signal
import subprocess
import sys
import time
from contextlib import suppress

import commands
import psutil
import pytest

from berele.runner import guard

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs the signals of Unix")

CHECK, HUNT = ["check", "--quick", "--no-html"], ["hunt", "--time=1h"]
STUCK = """
import itertools, os, pathlib, subprocess, sys

@conjecture
@forall(k=range(3))
def stuck(k):
    sleeper = [sys.executable, "-c", "import time; time.sleep(600)"]
    children = [subprocess.Popen(sleeper, start_new_session=own).pid for own in (False, True)]
    orphan = subprocess.check_output("sleep 600 >/dev/null & echo $!", shell=True, text=True)
    pathlib.Path("draft").write_text(" ".join(map(str, [os.getpid(), *children, orphan])))
    os.rename("draft", "pids")
    return sum(itertools.count()) > 0
"""
SLOW = """
import time

@conjecture
def quick():
    return True

@conjecture
@forall(k=domains.naturals)
def slow(k):
    time.sleep(600 * (k == 5))
    return True

@conjecture
def later():
    return True
"""


def wait_until(condition):
    deadline = time.monotonic() + commands.TIMEOUT
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.fixture
def start(desk):
    started = []

    def start(*arguments, **how):
        started.append(commands.start(desk.folder, *arguments, "--jobs=1", "--timeout=600", **how))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


@pytest.mark.parametrize("command", [CHECK, HUNT], ids=["check", "hunt"])
@pytest.mark.parametrize("ending", ["SIGKILL", "SIGHUP", "SIGINT"])
def test_nothing_outlives_the_parent(desk, start, command, ending):
    desk.notebook("a.md", STUCK)
    parent = start(*command, "a.md")
    wait_until((desk.folder / "pids").exists)
    family = {psutil.Process(int(pid)) for pid in (desk.folder / "pids").read_text().split()}
    family.update(psutil.Process(parent.pid).children(recursive=True))
    try:
        parent.send_signal(getattr(signal, ending))
        wait_until(lambda: all(map(has_ended, family)))
    finally:
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def test_the_group_of_a_worker_ends_if_it_is_killed_with_its_parent(desk, start):
    desk.notebook("a.md", STUCK)
    parent = start(*CHECK, "a.md")
    wait_until((desk.folder / "pids").exists)
    family = [psutil.Process(int(pid)) for pid in (desk.folder / "pids").read_text().split()]
    worker, child, _, orphan = family
    try:
        parent.send_signal(signal.SIGSTOP)  # or it would clean up itself
        worker.kill()
        parent.kill()
        wait_until(lambda: has_ended(child) and has_ended(orphan))
    finally:
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def test_the_guard_ends_the_group_of_a_worker_that_no_longer_exists():
    """In the test above, the killed worker may still exist as a zombie when the guard looks."""
    script = "sleep 600 >/dev/null & echo $!"
    with subprocess.Popen(script, shell=True, stdout=subprocess.PIPE, start_new_session=True) as sh:
        orphan = psutil.Process(int(sh.stdout.read()))
    try:
        assert not psutil.pid_exists(sh.pid) and not has_ended(orphan)
        command = [sys.executable, "-P", "-S", guard.__file__, str(sh.pid)]
        subprocess.run(command, stdin=subprocess.DEVNULL, check=True)
        wait_until(lambda: has_ended(orphan))
    finally:
        with suppress(psutil.NoSuchProcess):
            orphan.kill()


def test_a_slow_check_speaks_and_ctrl_c_gives_the_account(desk, start):
    desk.notebook("a.md", SLOW)
    parent = start(*CHECK, "a.md", new_python=True)
    assert any("slow: sweeping, size 5, after 5 cases" in line for line in parent.stderr)
    parent.send_signal(signal.SIGINT)
    out, err = parent.communicate(timeout=commands.TIMEOUT)
    assert (parent.returncode, "Traceback" in err) == (130, False)
    assert "quick: holds" in out
    assert "slow: interrupted\n  It was sweeping, size 5, after 5 cases.\n  The case: k = 5" in out
    assert "add @bounds(size=4, random_size=4)" in out
    assert "Of 3 claims, 1 finished and 1 passed." in out


@pytest.mark.parametrize("module", ["berele.combinatorics", "click", "hypothesis"])
@pytest.mark.parametrize("launcher", [["-m", "berele"], ["bin/berele"]], ids=["module", "script"])
def test_ctrl_c_during_the_imports_gives_no_traceback(desk, monkeypatch, launcher, module):
    desk.write("bin/berele", "from berele.cli import main\nmain()")
    desk.write(
        "hooks/sitecustomize.py",
        f"""
        import signal, sys

        def interrupt(event, arguments):
            if event == "import" and arguments[0].startswith({module!r}):
                signal.raise_signal(signal.SIGINT)

        sys.addaudithook(interrupt)
        """,
    )
    monkeypatch.setenv("PYTHONPATH", str(desk.folder / "hooks"))
    result = desk.python(*launcher, "check", "bin/berele")
    assert (result.returncode, result.stderr.strip()) == (130, "Interrupted.")


def test_the_library_leaves_ctrl_c_to_the_program_that_imports_it(desk):
    desk.write("mine/__init__.py", "import berele")
    desk.write("mine/__main__.py", "import signal; print(signal.getsignal(signal.SIGINT))")
    assert "default_int_handler" in desk.python("-m", "mine", "berele").stdout


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on a process's memory")
@pytest.mark.parametrize("command", [CHECK, HUNT], ids=["check", "hunt"])
def test_a_claim_that_runs_out_of_memory_does_not_take_the_next_with_it(desk, start, command):
    desk.notebook(
        "a.md",
        """
        import psutil, resource

        limit = psutil.Process().memory_info().vms + 500 * 2**20
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
        hoard = []

        @forall(k=[1])
        def greedy(k):
            while True:
                hoard.append(bytes(40 * 2**20))

        @forall(k=[1])
        def modest(k):
            return len(bytes(60 * 2**20)) > 0
        """,
    )
    printed = commands.finish(start(*command, "a.md")).stdout
    assert "greedy: error" in printed and "MemoryError" in printed
    assert "modest: holds" in printed


def test_an_edit_during_a_run_changes_nothing(desk):
    """The first claim mends the second in the file, and ends the process that had loaded it."""
    desk.notebook(
        "a.md",
        """
        import os, pathlib

        @conjecture
        def edits():
            file = pathlib.Path(__file__)
            file.write_text(file.read_text().replace("1 " + "> 2", "1 < 2"))
            os._exit(1)

        @conjecture
        def old():
            return 1 > 2
        """,
    )
    desk.check("a.md", "--jobs=1", "--no-html")
    assert desk.statuses == {"edits": "error", "old": "fails"}
    assert "1 > 2" in desk.report["notebooks"][0]["text"]


def test_a_time_out_names_its_case_or_the_listing(desk):
    desk.notebook(
        "a.md",
        """
        import os, re

        def spin(k, at=3):
            while k == at: pass
            return True

        class Slow:
            def __del__(self):
                spin(3)

        @conjecture
        @forall(k=domains.naturals)
        def loops(k):
            return spin(k)

        @conjecture
        @forall(k=domains.naturals.filter(spin))
        def listing(k):
            return True

        @conjecture
        @forall(k=domains.naturals.filter(lambda k: k < 3 or spin(3)))
        @bounds(size=2)
        def drawing(k):
            return True

        @conjecture
        @forall(k=[6])
        def catches(k):
            try:
                return spin(3)
            except BaseException:
                return True

        @conjecture
        @forall(k=[7])
        def finalises(k):
            return bool(Slow())

        @conjecture
        @forall(k=[80])
        def matches(k):
            return not re.match("(a+)+b", "a" * k)

        @conjecture
        @forall(k=range(20))
        def crashes(k):
            return k != 17 or os.abort()
        """,
    )
    assert desk.check("a.md", "--timeout=0.5", "--no-html").returncode == 1
    assert set(desk.statuses.values()) == {"error"}
    claims = {s["id"]: s["claims"][0] for s in desk.report["statements"]}
    for name, k in {"loops": "3", "catches": "6", "finalises": "7", "matches": "80"}.items():
        assert claims[name]["counterexample"] == {"k": k}
        assert "still running after 0.5 s" in claims[name]["message"]
    assert "listing the domain, size 3, after 3 cases: still" in claims["listing"]["message"]
    assert "@bounds(size=2, random_size=2)" in claims["listing"]["message"]
    assert "drawing from the domain" in claims["drawing"]["message"]
    assert "The case: k = 17" in claims["crashes"]["message"]


def test_a_check_leaves_the_alarm_of_a_c_library_alone(desk):
    """Like cysignals, faulthandler sets a handler of which the module `signal` knows nothing."""
    result = desk.python(
        "-c",
        "import faulthandler, signal; from berele.checking import forall\n"
        "faulthandler.register(signal.SIGALRM); signal.alarm(1000)\n"
        "print(forall(k=[1])(lambda k: signal.getitimer(0)[0] > 9).check().status)\n"
        "signal.raise_signal(signal.SIGALRM)",
    )
    assert (result.returncode, result.stdout) == (0, "holds\n")


def test_a_claim_may_have_processes_of_its_own(desk):
    desk.notebook(
        "a.md",
        """
        from concurrent.futures import ProcessPoolExecutor

        @conjecture
        def parallel():
            with ProcessPoolExecutor(1) as pool:
                return pool.submit(abs, -1).result() == 1
        """,
    )
    assert desk.check("a.md", "--no-html").returncode == 0


def test_help_imports_nothing_heavy(desk):
    imported = desk.python("-X", "importtime", "-m", "berele", "--help").stderr
    names = {line.rpartition("|")[2].strip() for line in imported.splitlines()}
    assert "click" in names
    assert not names & {"pytest", "hypothesis", "nbconvert"}
