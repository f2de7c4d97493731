"""The worker processes of `check` and `hunt`.

A notebook may loop, crash or exit, so its code never runs in the main process. The pool sends a
task, which is a pickled function, down a pipe to a worker, and gets its result back. If the
worker ends first, the result is a `NoResult`, and the next task starts a new process.

`concurrent.futures` would not do, for three reasons. The caller has to choose the worker, since
only the process that has loaded a notebook can go on with it cheaply. One worker has to be killed
without harm to the others. And the caller wants to know which case a worker is trying, even after
a crash, so each worker writes its `Activity` to shared memory.

All workers have the hash seed 0, so that a set of strings has the same order in every run.
"""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

import psutil
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.internal.conjecture import providers

from berele.engine.claims import activity
from berele.engine.claims.activity import LAYOUT, Activity
from berele.engine.claims.limits import collect_garbage_rarely
from berele.engine.claims.watchdog import Watchdog
from berele.engine.notebooks.locations import work_folder
from berele.runner import guard

TaskFunction: TypeAlias = Callable[[], Any]  # it is pickled, and so is its result

WHY_A_PROCESS_ENDS = "a crash, too little memory, or a computation that never finished"
# Seconds. On a cluster, only a long wait tells a worker that its hunt was killed.
_LONGEST_IDLE = 600

# These two belong to the process, whatever pools it has. Starting a worker changes the process's
# environment for a moment, and a forked worker must close the parent's end of every pipe.
_starting = threading.Lock()
_parent_ends: set[Any] = set()


class NoResult(NamedTuple):
    """Takes the place of a task's result if the task raised, or its worker ended."""

    reason: str
    crashed: bool = True  # false if the worker's machine left the cluster


def may_fork() -> bool:
    """Whether workers are forked, which spares them the imports, and not spawned.

    Forking is safe only on Linux. A forked worker also inherits this process's hash seed, so that
    has to be 0, unless BERELE_START_METHOD is "fork".
    """
    asked = os.environ.get("BERELE_START_METHOD"), multiprocessing.get_start_method(allow_none=True)
    if sys.platform != "linux" or "spawn" in asked:
        return False
    return not sys.flags.hash_randomization or asked[0] == "fork"


@contextmanager
def _starting_a_process(*, fork: bool) -> Iterator[None]:
    """Hold back Ctrl-C until the new process can ignore it, and set what a spawned one inherits."""
    with _starting, ExitStack() as undo:
        if sys.platform != "win32":
            if not fork:
                resource_tracker.ensure_running()  # starting it later would unblock SIGINT
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        if not fork:
            seed = os.environ.get("PYTHONHASHSEED", "random")
            undo.callback(os.environ.update, PYTHONHASHSEED=seed)
            os.environ["PYTHONHASHSEED"] = "0"
            # Otherwise the new process would run the caller's script again.
            undo.callback(sys.modules.update, __main__=sys.modules["__main__"])
            sys.modules["__main__"] = ModuleType("__main__")
        yield


class _Worker:
    """A worker process, with its pipe, its shared memory and its guard."""

    def __init__(self, *, fork: bool, quiet: bool) -> None:
        context: Any = multiprocessing.get_context("fork" if fork else "spawn")
        with _starting_a_process(fork=fork):
            self.activity_buffer = context.RawArray("c", LAYOUT.size)
            self.connection, theirs = context.Pipe()
            _parent_ends.add(self.connection)
            arguments = theirs, self.activity_buffer, list(_parent_ends) if fork else [], quiet
            self.process = context.Process(target=_serve, args=arguments, daemon=True)
            self.process.start()
            theirs.close()
            self.handle = psutil.Process(self.process.pid)
            self._guard = subprocess.Popen(
                [sys.executable, "-P", "-S", guard.__file__, str(self.process.pid)],
                stdin=subprocess.PIPE,
                start_new_session=True,
            )
            _parent_ends.add(self._guard.stdin)

    def kill(self) -> None:
        guard.kill_process_tree(self.handle)
        self._guard.kill()
        _parent_ends.difference_update([self.connection, self._guard.stdin])
        self._guard.communicate()
        self.process.join()
        self.connection.close()


class Pool:
    """`jobs` named workers. A worker's process starts when it gets a task and has none.

    What `quiet` workers print is dropped, and they end after a long time without a task. With
    `spawn` no worker is forked, which would not be safe in a process that has threads.
    """

    def __init__(self, jobs: int, *, quiet: bool = False, spawn: bool = False) -> None:
        self._names = [str(number) for number in range(jobs)]
        self._quiet, self._fork = quiet, may_fork() and not spawn
        self._running: dict[str, _Worker] = {}
        self._busy: set[str] = set()
        self._last_activity: dict[str, Activity] = {}  # of the processes that have ended

    def workers(self) -> list[str]:
        """The names of the workers."""
        return self._names

    def submit(self, worker: str, task: TaskFunction) -> None:
        """Send a task to a worker that has none."""
        if worker not in self._running or not self._running[worker].process.is_alive():
            self.stop(worker)
            self._running[worker] = _Worker(fork=self._fork, quiet=self._quiet)
        self._running[worker].activity_buffer.raw = bytes(LAYOUT.size)
        self._busy.add(worker)
        with suppress(OSError):  # `results` will find that the process has ended
            self._running[worker].connection.send(task)

    def results(self, seconds: float) -> dict[str, Any]:
        """Wait at most `seconds` for a task to end. Returns the new results, by worker."""
        busy = {name: self._running[name] for name in self._busy}
        ready = wait([worker.connection for worker in busy.values()], seconds)
        results = {}
        for name, worker in busy.items():
            # A child of a worker that has ended may still hold its pipe open.
            if worker.connection in ready or not worker.process.is_alive():
                self._busy.remove(name)
                with suppress(EOFError, OSError):
                    if worker.connection.poll():
                        results[name] = worker.connection.recv()
                if name not in results:
                    results[name] = NoResult(f"its process ended: {WHY_A_PROCESS_ENDS}")
                if isinstance(results[name], NoResult):
                    self.stop(name)
        return results

    def activity(self, worker: str) -> Activity:
        """What the worker is doing, or was doing when its process ended."""
        running = self._running.get(worker)
        return Activity.on(running.activity_buffer) if running else self._last_activity[worker]

    def memory(self, worker: str) -> int:
        """The bytes of memory that the worker's process holds."""
        with suppress(KeyError, psutil.Error):
            return self._running[worker].handle.memory_info().rss
        return 0

    def stop(self, worker: str) -> None:
        """Kill the worker's process, and drop its task if it has one."""
        self._busy.discard(worker)
        if running := self._running.pop(worker, None):
            running.kill()
            self._last_activity[worker] = Activity.on(running.activity_buffer)

    def close(self) -> None:
        """Stop every worker. The pool can still be used afterwards."""
        for worker in list(self._running):
            self.stop(worker)


def _serve(connection: Any, activity_buffer: Any, inherited: list[Any], quiet: bool) -> None:
    """The main function of a worker: run one task after another, and send back each result."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    if sys.platform != "win32":
        os.setsid()
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for end in inherited:
        end.close()
    for descriptor in (0, 1) if quiet else (0,):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    multiprocessing.current_process().daemon = False  # a claim may have processes of its own
    activity.shared_buffers[:] = [activity_buffer]
    collect_garbage_rarely()
    Watchdog.may_end_process()
    set_hypothesis_home_dir(work_folder().resolve() / "hypothesis")
    # Hypothesis favours the constants that it finds in the source of imported modules. A claim's
    # random cases would then depend on which notebooks this process had loaded before.
    with suppress(AttributeError):  # this is no public interface
        providers._get_local_constants = type(providers.GLOBAL_CONSTANTS)
    worker = os.getpid()
    with suppress(EOFError, OSError, MemoryError):
        while connection.poll(_LONGEST_IDLE if quiet else None):
            try:
                result = connection.recv()()
            except BaseException as error:
                result = NoResult(f"it raised {error!r}")
            if os.getpid() != worker:  # the task forked, and this is the child
                os._exit(0)
            with suppress(Exception):
                sys.stdout.flush()
            connection.send(result)
    guard.kill_process_tree(psutil.Process())
