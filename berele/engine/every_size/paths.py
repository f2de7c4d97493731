"""The path that a run takes through the user's code, recorded with `sys.settrace`.

A predicate must take the same path on unknowns as on a real case that they stand for. Whatever
tells the two apart, be it a test of the class or an error that is caught, makes the paths diverge.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeAlias

from berele.engine.claims.errors import message_of
from berele.engine.every_size.refusals import Undecided, cannot_follow
from berele.engine.every_size.user_code import SourceLine, is_written_by_user

_MOST_EVENTS = 200_000
# The file, the line, the instruction, and the type of the error if one was raised.
_Event: TypeAlias = tuple[str, int, int, type[BaseException] | None]


class ExecutionPath:
    """The instructions of the user's code that one run executed, and the errors that it met."""

    def __init__(self) -> None:
        self._events: list[_Event] = []
        self._errors: dict[int, str] = {}  # by the number of the event

    @contextmanager
    def recording(self) -> Iterator[None]:
        """Record what is run within this block."""
        earlier = sys.gettrace()
        # Python 3.12 reports instructions only if a frame has asked before tracing starts.
        sys._getframe().f_trace_opcodes = True
        sys.settrace(self._on_call)
        try:
            yield
        finally:
            sys.settrace(earlier)

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        if not is_written_by_user(frame.f_code, frame.f_globals):
            return None
        frame.f_trace, frame.f_trace_opcodes = self._on_event, True
        return self._on_event

    def _on_event(self, frame: FrameType, event: str, argument: Any) -> Any:
        if len(self._events) < _MOST_EVENTS:
            if event == "exception":
                self._errors[len(self._events)] = message_of(argument[1])
            raised = argument[0] if event == "exception" else None
            self._events.append((frame.f_code.co_filename, frame.f_lineno, frame.f_lasti, raised))
        return self._on_event

    def divergence_from(self, real: "ExecutionPath") -> Undecided | None:
        """Where and why this path on unknowns left the path on a real case; None if it did not."""
        if self._events == real._events:
            return None
        pairs = enumerate(zip(self._events, real._events, strict=False))
        shorter = min(len(self._events), len(real._events))
        common = next((i for i, (a, b) in pairs if a != b), shorter)
        if error := self._errors.get(common):
            what = f"a predicate that catches what only an unknown raises ({error})"
        else:
            what = (
                "a test that goes one way on an unknown and another on a real value: "
                "does it look at a class, or at more than the arguments?"
            )
        lines = [SourceLine(file, line) for file, line, *_ in reversed(self._events[:common])]
        return Undecided(cannot_follow(what), lines)
