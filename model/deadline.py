"""Time limits for searches that may take exponential time."""

import math
import time

from .errors import InputError


class Undecided(Exception):
    """A search stopped before it had an answer. The message says why."""


class OutOfTime(Undecided):
    def __init__(self, reason: str = "the time limit was reached") -> None:
        super().__init__(reason)


class Deadline:
    """A moment `seconds` from now, or never. Searches `check` it at every step."""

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


class Budget(Deadline):
    """A deadline that also comes after so many steps, the same on every machine."""

    def __init__(self, steps: int, within: Deadline) -> None:
        self._end, self._steps, self._within = within._end, steps, within

    def check(self) -> None:
        self._steps -= 1
        if self._steps < 0:
            raise OutOfTime
        self._within.check()


NEVER = Deadline()
