"""Runs the searches for both bounds side by side, until they meet, stall or are stopped."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from ...model.deadline import Deadline
from ..pool import Pool
from .lower import LowerSearch
from .upper import UpperSearch

CLOSE = Fraction(2, 10**5)  # the sand of a lower bound leaves about half of this
Ending: TypeAlias = Literal["met", "stalled", "time limit", "interrupted"]


def search(
    sides: Sequence[LowerSearch | UpperSearch],
    gap: Callable[[], Fraction],
    deadline: Deadline,
    jobs: int,
    progress: Callable[[], None],
    warn: Callable[[str], None],
) -> Ending:
    """Advance the searches, which keep what they find. `progress` hears of each better bound.

    A side gets new tasks when all of its last ones are done, so their timing decides nothing.
    """
    active = list(sides)
    running: dict[LowerSearch | UpperSearch, list[Future[Any]]] = {}
    try:
        with Pool(jobs) as pool:
            while gap() > CLOSE:
                if not deadline.remaining:
                    return "time limit"
                for side in [side for side in active if side not in running]:
                    width = max(1, (jobs + active.index(side)) // len(active))
                    if tasks := side.tasks(width, float(gap())):
                        running[side] = [pool.submit(task) for task in tasks]
                    else:
                        active.remove(side)
                if not running:
                    return "stalled"
                pool.wait(deadline.remaining)
                for side in [s for s, futures in running.items() if all(f.done() for f in futures)]:
                    before = side.bound
                    try:
                        side.absorb([future.result() for future in running.pop(side)])
                    except Exception as error:  # what was found so far is still worth certifying
                        active.remove(side)
                        warn(f"one search ends early, after {error!r}")
                    if side.bound != before:
                        progress()
    except KeyboardInterrupt:
        return "interrupted"
    return "met"
