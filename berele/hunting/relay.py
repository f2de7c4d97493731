"""What a Dask worker runs: it hands each request to a process of our own.

Dask runs tasks in threads, where they would share one core and an endless loop could not be broken.
"""

from berele.hunting import fingerprints
from berele.hunting.messages import Reply, Request
from berele.hunting.workers import Workers

_workers = Workers()


def library() -> str:
    """As it is on the disk now, which is what a new process would import."""
    return fingerprints.package_fingerprint()


def ask(seat: str, request: Request) -> Reply:
    return _workers.at(seat).ask(request)


def end(seats: list[str]) -> None:
    for seat in seats:
        _workers.end(seat)
