"""Seeded runs of Hypothesis. SELFISHPACK_PROFILE=deep tries twenty times as many cases."""

import gc
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ...model import InputError

PROFILES = {"quick": 1, "deep": 20}


@contextmanager
def _without_source_constants() -> Iterator[None]:
    """Hypothesis mixes in numbers from whatever source files are loaded, and has no switch for it.

    The samples would then differ between one lemma, the whole paper and an installed copy.
    """
    from hypothesis.internal.conjecture import providers

    internals = vars(providers)
    if not {"_get_local_constants", "Constants", "CONSTANTS_CACHE"} <= internals.keys():
        yield
        return
    collect, remembered = internals["_get_local_constants"], internals["CONSTANTS_CACHE"].cache
    internals["_get_local_constants"] = internals["Constants"]
    remembered.clear()
    try:
        yield
    finally:
        internals["_get_local_constants"] = collect
        remembered.clear()


def _run(strategy: Any, test: Callable[[Any], None], examples: int) -> None:
    gc.freeze()  # Hypothesis starts with a full collection, and terms are never garbage
    import hypothesis  # slow to import, and most claims do not need it

    profile = os.environ.get("SELFISHPACK_PROFILE", "quick")
    if profile not in PROFILES:
        raise InputError(f"SELFISHPACK_PROFILE is {profile!r}; choose quick or deep")
    settings = hypothesis.settings(
        max_examples=examples * PROFILES[profile],
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
    )

    def run(case: Any) -> None:
        test(case)

    given: Any = hypothesis.given
    seeded = hypothesis.seed(0)(settings(given(strategy)(run)))
    with _without_source_constants(), warnings.catch_warnings():
        # Older versions look for what holds their generator, and cannot see frozen objects.
        warnings.filterwarnings("ignore", "It looks like `register_random`")
        seeded()


def draw_samples(strategy: Any, examples: int = 30) -> list[Any]:
    """Values of a strategy, the same in every run."""
    drawn: list[Any] = []
    _run(strategy, drawn.append, examples)
    return drawn


class _Falsified(Exception):
    pass


def falsify(strategy: Any, holds: Callable[[Any], bool], examples: int = 40) -> list[Any]:
    """A shrunk case for which `holds` is false, in a list; an empty list if none was found."""

    def test(case: Any) -> None:
        if not holds(case):
            raise _Falsified(case)

    try:
        _run(strategy, test, examples)
    except _Falsified as failure:
        return [failure.args[0]]
    return []
