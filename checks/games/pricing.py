"""The most valuable allowed bins, by dynamic programming over the load and the number of items."""

from typing import NamedTuple

import numpy as np

from ...model.deadline import Deadline
from .patterns import Pattern, PatternModel, Stock

MAX_TABLE = 5 * 10**7
_IMPOSSIBLE = -(2**62)
_MAX_WORTH = 2**60


class _Lot(NamedTuple):
    """So many items of a kind, whose bin must have at least these items and this load."""

    least_items: int
    least_load: int
    kind: int
    copies: int


def _needs(model: PatternModel) -> list[tuple[int, int]] | None:
    """Each kind's need as a number of items or as a load. General weights are neither."""
    if model.is_plain:
        return [(0, 0)] * len(model.sizes)
    size, weight = model.sizes[0], model.weights[0]
    if all(other == weight for other in model.weights):
        return [(-(-need // weight), 0) for need in model.needs]
    if all(w * size == weight * s for s, w in zip(model.sizes, model.weights, strict=True)):
        return [(0, -(-need * size // weight)) for need in model.needs]
    return None


def _lots(
    model: PatternModel, needs: list[tuple[int, int]], prices: list[int], stock: Stock
) -> list[_Lot]:
    """Any count of a kind is a sum of its lots of 1, 2, 4, ... items. The neediest come last."""
    lots = []
    for kind, price in enumerate(prices):
        left = min(
            stock[kind], model.capacity // model.sizes[kind], model.max_per_bin or stock[kind]
        )
        copies = 1
        # Where bins must be heavy enough, even a worthless item may help.
        while left and (price > 0 or not model.is_plain):
            lots.append(_Lot(*needs[kind], kind, min(copies, left)))
            left, copies = left - lots[-1].copies, 2 * copies
    return sorted(lots)


def best_bins(
    model: PatternModel,
    prices: list[int],
    stock: Stock,
    number: int,
    deadline: Deadline,
    grid: int | None = None,
) -> list[tuple[Pattern, int]] | None:
    """Up to `number` allowed bins with their worths, the best last. None if no table will do.

    On a `grid`, sizes are rounded up to so many parts of a bin. That is quicker, and the bins are
    still allowed, but the best may be missed.
    """
    if (needs := _needs(model)) is None:
        return None
    lots, limit = _lots(model, needs, prices, stock), model.max_per_bin
    by_load = any(lot.least_load for lot in lots)
    capacity = grid or model.capacity
    sizes = [-(-size * capacity // model.capacity) for size in model.sizes]
    top_row = limit or max((lot.least_items for lot in lots), default=0)
    if (
        (grid and by_load)
        or (len(lots) + 8) * (top_row + 1) * capacity > MAX_TABLE
        or sum(abs(prices[lot.kind]) * lot.copies for lot in lots) >= _MAX_WORTH
    ):
        return None
    lots = [lot for lot in lots if sizes[lot.kind] * lot.copies <= capacity]

    # best[r, l] is the most worth of the lots so far with r items and the load l. To be exact:
    # at least r items unless there is a limit, and at most that load unless a load is needed.
    best = np.full((top_row + 1, capacity + 1), _IMPOSSIBLE, dtype=np.int64)
    best[0, : 1 if by_load else None] = 0
    improved, records = [], []
    for index, (least_items, least_load, kind, copies) in enumerate(lots):
        size, worth = sizes[kind] * copies, prices[kind] * copies
        extended = np.empty((top_row + 1, capacity + 1 - size), dtype=np.int64)
        np.add(best[: max(top_row + 1 - copies, 0), :-size], worth, out=extended[copies:])
        extended[:copies] = _IMPOSSIBLE if limit else best[0, :-size] + worth
        improved.append(extended > best[:, size:])
        np.maximum(best[:, size:], extended, out=best[:, size:])
        # No earlier lot needs more than this one, so these cells are allowed bins.
        start = max(least_load, size) if by_load else capacity
        if (allowed := extended[least_items:, start - size :]).size:
            row, column = divmod(int(allowed.argmax()), allowed.shape[1])
            if (found := int(allowed[row, column])) > -_MAX_WORTH:
                records.append((found, index, least_items + row, start + column))
    deadline.check()

    def ending_with(last: int, row: int, load: int) -> Pattern:
        counts: dict[int, int] = {}
        for index in range(last, -1, -1):
            _, _, kind, copies = lots[index]
            size = sizes[kind] * copies
            if size <= load and (index == last or improved[index][row, load - size]):
                counts[kind] = counts.get(kind, 0) + copies
                row, load = max(row - copies, 0), load - size
        return tuple(sorted(counts.items()))

    return [(ending_with(*place), worth) for worth, *place in sorted(records)[-number:]]
