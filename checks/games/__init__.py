"""Hard questions about one game: its optimum, the verdicts on a packing, and its prices.

Floating point may propose an answer here; only exact arithmetic accepts one.
"""

from .analysis import Verdict, analyze
from .extremes import Extreme, GamePrices, prices
from .optimum import Optimum, find_optimum

__all__ = ["Extreme", "GamePrices", "Optimum", "Verdict", "analyze", "find_optimum", "prices"]
