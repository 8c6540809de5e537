"""Keeps Python's garbage collector away from terms, which are many and are never freed.

Whatever is alive when one of these blocks ends is frozen: it is still freed with its last
reference, but no later collection looks at it.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARELY = 200_000  # new objects between two collections


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that leaves next to no circles of references, such as stating or replaying."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


@contextmanager
def rarely_collected() -> Iterator[None]:
    """For any other work. What it leaves is collected at the end."""
    thresholds = gc.get_threshold()
    gc.set_threshold(RARELY)
    try:
        yield
    finally:
        gc.collect()
        gc.freeze()
        gc.set_threshold(*thresholds)
