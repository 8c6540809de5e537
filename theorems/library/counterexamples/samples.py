"""A few small packings of each kind of weights, each with an optimal packing of its items."""

from functools import cache
from typing import Any

from ....model import Packing, Weights, optimal_packing

Pair = tuple[Packing, Packing]

# Equilibria of every kind, some of them not optimal, and packings that are no equilibria.
_BINS = [
    [["1/2"]],
    [["1/3"], ["1/3"]],
    [["1/2", "1/2"], ["1/2"]],
    [["1/3", "2/3"], ["1/3", "2/3"]],
    [["1/3", "1/3"], ["2/3"], ["2/3"]],
    [["1/4", "1/4"], ["2/3"], ["3/5"]],
    [["2/5", "2/5"], ["3/10", "1/2"], ["3/10"]],
    [["1/4", "1/4", "1/3"], ["2/5", "2/5"], ["3/5"]],
    [["1/4", "1/4", "1/4", "1/4"], ["1/4", "1/4"]],
    [["3/10", "3/10", "3/10"], ["1/4", "1/4", "1/3"]],
]


@cache
def sample_packings(weights: Weights) -> list[Pair]:
    def item(size: str, place: int) -> Any:
        return (size, 1 + place % 3) if weights == "general" else size

    listed = ([[item(x, at) for at, x in enumerate(held)] for held in bins] for bins in _BINS)
    packings = [Packing.of(bins, weights) for bins in listed]
    return [(packing, optimal_packing(packing.game)) for packing in packings]
