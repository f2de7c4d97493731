"""What the `berele` command does before its slow imports. Other programs are left as they are.

The package imports this module first, since Python imports the package before any code of the
command. From then on Ctrl-C ends the command at once, without a traceback, except within
`catching_interrupts`.
"""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager


def _is_the_command() -> bool:
    """Whether this process was started as `berele …` or as `python -m berele …`."""
    arguments = getattr(sys, "argv", None) or [""]
    if arguments[0] == "-m":  # Python has yet to find the module
        return sys.orig_argv[-len(arguments) :][:1] in (["berele"], ["-mberele"])
    return os.path.basename(arguments[0]) in ("berele", "berele.exe")


def _exit_at_once(number: int, frame: object) -> None:
    os.write(2, b"\nInterrupted.\n")
    os._exit(128 + number)


@contextmanager
def catching_interrupts() -> Iterator[None]:
    """In here Ctrl-C raises `KeyboardInterrupt`, for code that has something to clean up."""
    ours = signal.getsignal(signal.SIGINT) is _exit_at_once
    if ours:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGINT, _exit_at_once)


def restart_with_fixed_hash_seed() -> None:
    """Run the command again in this process with the hash seed 0, so that it can fork workers.

    The seed orders a set of strings, and Python takes it only as it starts. Where this does
    nothing, the pool spawns its workers with that seed instead, which is slower.
    """
    can_restart = _IS_THE_COMMAND and sys.platform == "linux" and not sys.flags.ignore_environment
    if can_restart and os.environ.get("PYTHONHASHSEED") != "0":
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # until this module runs again
        environment = {**os.environ, "PYTHONHASHSEED": "0"}
        os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], environment)


_IS_THE_COMMAND = _is_the_command()
if _IS_THE_COMMAND:
    atexit.register(gc.freeze)  # or Python would search all its modules for garbage as it exits
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # not if it is ignored
        signal.signal(signal.SIGINT, _exit_at_once)
    if sys.platform == "linux":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
