"""Time limits for searches that may take exponential time."""

import math
import time

from .errors import InputError


class OutOfTime(Exception):
    """A search reached its time limit before it had an answer."""


class Deadline:
    """A moment `seconds` from now, or never."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"a time limit is a number of seconds, 0 or more, not {seconds}")
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def remaining(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise OutOfTime

    def share(self, part: float, most: float = math.inf) -> "Deadline":
        """An earlier deadline: `part` of the time that is left, and at `most` so many seconds."""
        return Deadline(min(self.remaining * part, most))


NEVER = Deadline()
