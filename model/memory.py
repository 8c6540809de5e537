"""Keeping Python's cycle collector out of work that builds millions of objects and no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if gc.get_count()[0] > 100_000 and not gc.get_freeze_count():
                # Make the new objects old at once, or each generation would scan them in turn.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
