"""Stops work that takes too much time or memory. This can refuse a proof, but never accept one."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

MAX_GROWTH = 1_000_000_000
_TICK = 0.005
_FRAGILE = ("z3.", "hypothesis.")


class OverLimit(BaseException):
    """Not an Exception, so that no handler on the way takes it for a fault of the work itself."""


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    """Raise OverLimit after so much processor time, and MemoryError after a gigabyte more memory.

    This needs timer signals, so there is no limit on Windows or outside the main thread.
    """
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    import resource

    def peak() -> int:
        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit

    end, most, running = time.process_time() + seconds, peak() + MAX_GROWTH, True

    def check(_: int, frame: FrameType | None) -> None:
        # Stopped in a constructor or a finaliser, these would leak. A later tick will do.
        if not running or (frame and frame.f_globals.get("__name__", "").startswith(_FRAGILE)):
            return
        if frame and frame.f_globals is globals():  # a tick inside a tick cannot tell where it is
            return
        if peak() > most:
            raise MemoryError
        if time.process_time() > end:
            raise OverLimit

    previous = signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
    try:
        yield
    finally:
        running = False
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
