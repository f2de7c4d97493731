"""Ends a worker, and every process that the worker started, once the parent process is gone.

A worker inside a long C call cannot notice that its parent has ended, and a killed parent cannot
clean up. So the pool runs this file as a program beside each worker. The program waits until its
standard input closes, which happens when the parent ends, since only the parent holds that pipe.
"""

import os
import signal
import sys
import time
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import psutil

_DELAY = 0.5  # seconds; a small check is over by then, and is spared the import of psutil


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
    if sys.platform != "win32" and (worker.is_running() or not psutil.pid_exists(worker.pid)):
        with suppress(OSError):
            os.killpg(worker.pid, signal.SIGKILL)
    with suppress(psutil.Error):
        worker.kill()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    time.sleep(_DELAY)
    import psutil

    with suppress(psutil.NoSuchProcess):
        guarded = psutil.Process(int(sys.argv[1]))
        sys.stdin.read()
        kill_process_tree(guarded)
