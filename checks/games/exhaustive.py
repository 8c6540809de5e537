"""Complete searches in exact arithmetic: their "no" is a proof."""

from collections.abc import Iterator
from typing import TypeAlias

from ...model.deadline import Deadline
from .patterns import (
    Pattern,
    PatternModel,
    PatternSearch,
    Prices,
    Solution,
    Stock,
    depth_first,
    without,
)

_MAX_REMEMBERED = 2 * 10**7

_Node: TypeAlias = tuple[Stock, tuple[Pattern, ...]]


def bin_by_bin(
    model: PatternModel, stock: Stock, bins: int, prices: Prices, deadline: Deadline
) -> Solution | None:
    """Pack the stock in at most so many bins by trying every bin for the largest item left."""
    search = PatternSearch(model, prices.each, stock)
    by_size = sorted(range(len(stock)), key=model.sizes.__getitem__)
    too_few: dict[Stock, int] = {}

    def next_bins(node: _Node) -> Iterator[_Node]:
        left, packed = node
        free = bins - len(packed)
        if too_few.get(left, 0) >= free or prices.bins_needed(left) > free:
            return
        largest = next(kind for kind in reversed(by_size) if left[kind])
        least = prices.least_worth(left, free)
        for pattern, _ in search.patterns(left, least, deadline, holding=largest):
            rest = without(left, [(pattern, 1)])
            smallest = next((model.sizes[kind] for kind in by_size if rest[kind]), model.capacity)
            # In plain bin packing, a bin with room for another item may as well take it.
            is_full = model.load(pattern) + smallest > model.capacity
            if not model.is_plain or is_full or not model.has_places(pattern, 1):
                yield rest, (*packed, pattern)
        if len(too_few) * len(stock) < _MAX_REMEMBERED:
            too_few[left] = free

    root: _Node = (stock, ())
    for left, packed in depth_first(root, next_bins):
        if not any(left):
            return [(pattern, 1) for pattern in packed]
    return None
