"""A crew has seats, each of which works on one request at a time."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol

from berele.hunting.messages import Reply, Request
from berele.hunting.workers import Workers


class Departed(Exception):
    """The seat's machine has left the crew, through no fault of the claim."""


class Crew(Protocol):
    def seats(self) -> list[str]:
        """Those there are now, busy or not."""

    def submit(self, seat: str, request: Request) -> Future[Reply]:
        """The future may raise `Crashed` or `Departed`."""

    def recall(self, seat: str) -> None:
        """Break off what the seat is doing."""

    def close(self) -> None: ...


class LocalCrew:
    """Processes on this machine."""

    def __init__(self, jobs: int) -> None:
        self._seats = [str(number) for number in range(jobs)]
        self._workers = Workers()
        self._waiters = ThreadPoolExecutor(jobs)

    def seats(self) -> list[str]:
        return self._seats

    def submit(self, seat: str, request: Request) -> Future[Reply]:
        return self._waiters.submit(self._workers.at(seat).ask, request)

    def recall(self, seat: str) -> None:
        self._workers.end(seat)

    def close(self) -> None:
        for seat in self._seats:
            self._workers.end(seat)
        self._waiters.shutdown()
