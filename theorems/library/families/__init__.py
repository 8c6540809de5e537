"""Lower bounds from families of bins, with any number of levels and of rungs per level.

An author describes one cell with `Level` and `Bins`, and proves the six claims of the `Ladder`.
docs/constructions.md is the manual.
"""

from ..item_types.building import copies
from .description import Bins, Level, level, rung
from .ladder import Ladder, count, load, other_count, other_level, other_load, x, y

__all__ = [
    "Bins", "Ladder", "Level", "copies", "count", "level", "load", "other_count", "other_level",
    "other_load", "rung", "x", "y",
]  # fmt: skip
