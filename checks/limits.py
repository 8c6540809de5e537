"""Stops work that takes too much time or memory. This can refuse a proof, but never accept one.

It needs timer signals, so there are no limits on Windows or outside the main thread.
"""

import math
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from ..model.deadline import NEVER, Deadline, OutOfTime

MAX_GROWTH = 1_000_000_000
MAX_DIGITS = 10**6
_TICK = 0.005
_FRAGILE = ("z3.", "hypothesis.", "importlib.")
_deadlines = [NEVER]


class OverLimit(BaseException):
    """Not an Exception, so that no handler on the way takes it for a fault of the work itself."""


def allow_long_numbers() -> None:
    """Readers limit the digits of input; exact sums of it may be longer than Python prints."""
    if 0 < sys.get_int_max_str_digits() < MAX_DIGITS:
        sys.set_int_max_str_digits(MAX_DIGITS)


def peak_memory() -> int:
    """The most bytes that this process has held; 0 where that is unknown."""
    if sys.platform == "win32":
        return 0
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


@contextmanager
def _ticking(check: Callable[[], None], first: float, *, wall: bool) -> Iterator[None]:
    """Call `check` every few milliseconds, at a point where it may raise."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    timer = signal.ITIMER_REAL if wall else signal.ITIMER_VIRTUAL
    number, running = signal.SIGALRM if wall else signal.SIGVTALRM, True

    def tick(_: int, frame: FrameType | None) -> None:
        # Stopped in a constructor or a finaliser, these would leak. A later tick will do.
        if not running or (frame and frame.f_globals.get("__name__", "").startswith(_FRAGILE)):
            return
        if frame and frame.f_globals is globals():  # a tick inside a tick cannot tell where it is
            return
        check()

    previous = signal.signal(number, tick)
    signal.setitimer(timer, min(max(first, _TICK), 10**8), _TICK)
    try:
        yield
    finally:
        running = False
        signal.setitimer(timer, 0)
        signal.signal(number, previous)


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    """Raise OverLimit after so much processor time, and MemoryError after a gigabyte more."""
    end, most = time.process_time() + seconds, peak_memory() + MAX_GROWTH

    def check() -> None:
        if peak_memory() > most:
            raise MemoryError
        if time.process_time() > end:
            raise OverLimit

    with _ticking(check, _TICK, wall=False):
        yield


@contextmanager
def dying_after(seconds: float) -> Iterator[None]:
    """End this whole process, a worker, by SIGPROF after so much processor time."""
    if sys.platform == "win32":
        yield
        return
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, min(seconds, 10**8))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


@contextmanager
def until(deadline: Deadline) -> Iterator[None]:
    """Raise OutOfTime at the deadline, out of work that does not look at the clock itself."""
    if deadline.remaining == math.inf:
        yield
        return

    def check() -> None:
        if not deadline.remaining:
            raise OverLimit

    deadline.check()
    _deadlines.append(deadline)
    try:
        with _ticking(check, deadline.remaining, wall=True):
            yield
    except OverLimit:
        raise OutOfTime from None
    finally:
        _deadlines.pop()


def seconds_left() -> float:
    """Until the deadline of `until`. A solver has to be told, since no signal stops it."""
    return _deadlines[-1].remaining
