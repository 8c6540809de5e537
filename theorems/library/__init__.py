"""The theory that anyone may build on. docs/library.md is its manual.

The names here serve most proofs. Each module below lists the rest of its own in `__all__`.
"""

from . import counterexamples as counterexamples  # gives claims about the game their samples
from .equilibria.by_costs import both_forms
from .equilibria.first_fit_runs import nash_is_first_fit
from .game import (
    GENERAL,
    NASH,
    OPT,
    PROPORTIONAL,
    STRICTLY_PARETO,
    STRONG,
    UNIT,
    WEAKLY_PARETO,
    A,
    Games,
    Kind,
    is_nash,
    is_strictly_pareto_optimal,
    is_strong,
    is_weakly_pareto_optimal,
    items,
    n,
    size,
    weight,
)
from .packings.bins import by_bins, own_bin, weighting
from .packings.loads import all_but_one, no_two_fit, size_bound, total_size
from .prices.bounds import Bound, Price, anarchy, stability
from .prices.formulas import N, r
from .prices.relations import at_least_one, follows
from .prices.series import Series, level

__all__ = [
    "A", "Bound", "GENERAL", "Games", "Kind", "N", "NASH", "OPT", "PROPORTIONAL", "Price",
    "STRICTLY_PARETO", "STRONG", "Series", "UNIT", "WEAKLY_PARETO", "anarchy", "at_least_one",
    "both_forms", "by_bins", "follows", "is_nash", "is_strictly_pareto_optimal", "is_strong",
    "is_weakly_pareto_optimal", "items", "level", "n", "nash_is_first_fit",
    "all_but_one", "no_two_fit", "own_bin", "r", "size", "size_bound", "stability", "total_size",
    "weight", "weighting",
]  # fmt: skip
