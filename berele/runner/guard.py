"""Ends a worker, and every process that the worker started, once the parent process is gone.

A worker inside a long C call cannot notice that its parent has ended, and a killed parent cannot
clean up. So the pool runs this file as a program beside each worker. The program waits until its
standard input closes, which happens when the parent ends, since only the parent holds that pipe.

Nearly always the parent stops the program first. So until then it imports as little as it can,
and is run with `python -S`.
"""

import os
import signal
import sys
from contextlib import suppress

TYPE_CHECKING = False  # mypy takes it as true, and this spares the import of typing
if TYPE_CHECKING:
    import psutil


def kill_process_tree(worker: "psutil.Process") -> None:
    """Kill the worker, its descendants, and whatever else is in its process group.

    Both are needed: a descendant may have left the group, and an orphan is no longer a descendant.
    """
    import psutil

    with suppress(psutil.Error):
        for descendant in worker.children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()
    # If the worker ended long ago, another process may have its id by now.
    if worker.is_running() or not psutil.pid_exists(worker.pid):
        _kill_group(worker.pid)
    with suppress(psutil.Error):
        worker.kill()


def _kill_group(leader: int) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL)


def _guard(pid: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdin.read()

    import site

    site.main()  # what -S left out: it finds the installed packages
    import psutil

    try:
        worker = psutil.Process(pid)
        # The worker is older than its guard. A younger process has only been given the same id.
        if worker.create_time() <= psutil.Process().create_time():
            kill_process_tree(worker)
    except psutil.NoSuchProcess:
        _kill_group(pid)


if __name__ == "__main__":
    _guard(int(sys.argv[1]))
