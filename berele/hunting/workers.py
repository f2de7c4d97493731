"""The processes that work for a hunt.

A pool would give a piece to any free process. A hunt needs to choose, since the process that began
a long block is the one that can go on with it for nothing.
"""

import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from berele.hunting.messages import Reply, Request

_MAIN = "import sys; sys.path[:] = sys.argv[1:]; import berele.hunting.serving as s; s.serve()"


class Crashed(Exception):
    """The process ended before it replied."""


class Worker:
    def __init__(self) -> None:
        self._turn = threading.Lock()  # a cluster may yet run a request that was withdrawn
        self._process = subprocess.Popen(
            [sys.executable, "-c", _MAIN, *filter(None, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the hunt to answer
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: Request) -> Reply:
        incoming, outgoing = self._process.stdout, self._process.stdin
        assert incoming and outgoing
        try:
            with self._turn:
                pickle.dump(request, outgoing)
                outgoing.flush()
                reply: Reply = pickle.load(incoming)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.end()
            raise Crashed from None
        return reply

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


class Workers:
    """A process for each seat, started when it is first needed and again if it has ended."""

    def __init__(self) -> None:
        self._seated: dict[str, Worker] = {}

    def at(self, seat: str) -> Worker:
        if seat not in self._seated or not self._seated[seat].alive:
            self.end(seat)
            self._seated[seat] = Worker()
        return self._seated[seat]

    def end(self, seat: str) -> None:
        if worker := self._seated.pop(seat, None):
            worker.end()
