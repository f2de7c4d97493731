"""Keeps the seats of a crew busy with the pieces that a planner chooses."""

import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait

from berele.hunting.crews import Crew, Departed
from berele.hunting.ledger import Level
from berele.hunting.messages import Outcome, Piece, Reply, Subject, Unable
from berele.hunting.planning import Job, Planner
from berele.hunting.workers import Crashed

_TICK = 0.1
_GRACE = 0.5  # seconds after the deadline for the last pieces to come in
_OVERDUE = 3.0  # seconds, after which a piece is worth a word


class Dispatcher:
    """`piece_of` makes the request for a job, given the seconds that are left."""

    def __init__(
        self,
        planner: Planner,
        crew: Crew,
        subject: Subject,
        piece_of: Callable[[Job, float], Piece],
    ) -> None:
        self._planner, self._crew, self._piece_of = planner, crew, piece_of
        self._subject = subject
        self._pending: dict[Future[Reply], str] = {}
        self._seats: list[str] = []
        self._greeted: set[str] = set()  # the seats that were asked to load the notebook
        self._handed_at: dict[str, float] = {}  # for the seats that have a piece
        self.overdue: list[Level] = []  # where a piece was broken off after a long silence
        self.unable: Unable | None = None

    def warm_up(self, interrupted: Callable[[], bool]) -> None:
        """Wait for the first seat to load the notebook, so that the clock can start then."""
        while not (interrupted() or self._planner.finished):
            self._greet()
            if not self._pending or wait(self._pending, _TICK, FIRST_COMPLETED).done:
                return

    def step(self, deadline: float) -> bool:
        """Hand out work and take in what is done, within a moment. Whether there is more to do."""
        left = deadline - time.monotonic()
        if self.unable or self._planner.finished or left <= (-_GRACE if self._pending else 0):
            return False
        if left > 0:
            self._hand_out(left)
        if not self._pending:
            time.sleep(_TICK)
        for future in wait(self._pending, _TICK, FIRST_COMPLETED).done:
            self._take_in(future)
        return True

    def _greet(self) -> None:
        """A new process loads the notebook first, so that no case is blamed for the wait."""
        earlier, self._seats = self._seats, self._crew.seats()
        for seat in set(earlier) - set(self._seats) - set(self._pending.values()):
            self._planner.release(seat)
        for seat in self._seats:
            if seat not in self._greeted:
                self._greeted.add(seat)
                self._pending[self._crew.submit(seat, self._subject)] = seat

    def _hand_out(self, left: float) -> None:
        self._greet()
        busy = set(self._pending.values())
        for seat in self._seats:
            if seat not in busy and (job := self._planner.assign(seat, len(self._seats))):
                self._pending[self._crew.submit(seat, self._piece_of(job, left))] = seat
                self._handed_at[seat] = time.monotonic()

    def _take_in(self, future: Future[Reply]) -> None:
        seat = self._pending.pop(future)
        had_piece = self._handed_at.pop(seat, None) is not None
        try:
            reply = future.result()
        except (Crashed, Departed) as loss:
            self._planner.release(seat, crashed=isinstance(loss, Crashed))
            if had_piece:  # a seat that cannot even load gets a piece next, where crashes count
                self._greeted.remove(seat)
            return
        if isinstance(reply, Outcome):
            self._planner.record(seat, reply)
        elif isinstance(reply, Unable):
            self.unable = reply
        if seat not in self._seats:
            self._planner.release(seat)

    def recall(self) -> None:
        """Break off the pieces that are still out, unless they are about to end."""
        for future in wait(self._pending, _TICK).not_done:
            seat = self._pending[future]
            if seat in self._handed_at and time.monotonic() > self._handed_at[seat] + _OVERDUE:
                self.overdue.append(self._planner.job_of(seat).level)
            self._crew.recall(seat)
        self._pending.clear()
