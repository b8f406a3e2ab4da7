"""When work must stop: at its time limit, or once nobody is waiting for it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_reasons_to_stop: ContextVar[tuple[Callable[[], bool], ...]] = ContextVar("stop", default=())


class OutOfTimeError(Exception):
    """The work cannot finish before its deadline."""


class AbandonedError(Exception):
    """Nobody wants the result any more. Unlike running out of time, this leaves no result."""


@contextmanager
def stop_when(left_behind: Callable[[], bool]) -> Iterator[None]:
    """Any solve in this block raises AbandonedError soon after `left_behind` turns true.

    It is asked on this thread only, and at every look at the clock, so it must be quick.
    """
    token = _reasons_to_stop.set((*_reasons_to_stop.get(), left_behind))
    try:
        yield
    finally:
        _reasons_to_stop.reset(token)


def stop_if_abandoned() -> None:
    for left_behind in _reasons_to_stop.get():
        if left_behind():
            raise AbandonedError


class Deadline:
    """Every look at it is also a chance to raise AbandonedError."""

    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def left(self) -> float:
        stop_if_abandoned()
        return max(0.0, self._end - time.monotonic())

    def check(self) -> None:
        if not self.left:
            raise OutOfTimeError

    def share(self, jobs: float) -> "Deadline":
        """The deadline for the first of several jobs that split what is left."""
        return Deadline(self.left / jobs)

    def extended(self, seconds: float) -> "Deadline":
        return Deadline(self.left + seconds)

    def within(self, seconds: float) -> "Deadline":
        return Deadline(min(self.left, seconds))
