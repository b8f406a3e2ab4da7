"""The time limit, shared by model building and solving."""

import time


class OutOfTimeError(Exception):
    """The work cannot finish before its deadline."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def left(self) -> float:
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
