"""Column generation: the linear relaxation of the pattern model, with an exact bound."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import numpy as np

from ...model.deadline import Deadline
from .highs import FloatMaster
from .patterns import Pattern, PatternModel, PatternSearch, Prices, Stock
from .simplex import ExactMaster

MAX_FLOAT_ITEMS = 10**6
"""Past this many items, floating point cannot tell one bin more from one bin less."""

_MAX_TABLE = 5 * 10**7
_COLUMNS_PER_ROUND = 12


@dataclass(frozen=True)
class Relaxation:
    """Exact `prices`, and as hints a fractional packing and the patterns met on the way."""

    prices: Prices
    usage: Mapping[Pattern, float | Fraction]
    patterns: Sequence[Pattern]


def _by_table(
    model: PatternModel, prices: Sequence[int], stock: Stock, deadline: Deadline
) -> list[tuple[Pattern, int]] | None:
    """Valuable bins, the best last, by dynamic programming over loads. None if that is too big."""
    limit = model.max_per_bin or 0  # The table has a row for each number of items up to it.
    lots = []  # Any count of a kind is a sum of its lots of 1, 2, 4, ... items.
    for kind, price in enumerate(prices):
        most = min(stock[kind], model.capacity // model.sizes[kind], limit or stock[kind])
        left, lot = most * (price > 0), 1
        while left:
            lots.append((kind, min(lot, left)))
            left, lot = left - lots[-1][1], 2 * lot
    overflows = sum(prices[kind] * count for kind, count in lots) >= 2**63
    if overflows or (len(lots) + 8) * (limit + 1) * model.capacity > _MAX_TABLE:
        return None
    best = np.zeros((limit + 1, model.capacity + 1), dtype=np.int64)
    improved, records = [], []
    for kind, count in lots:
        size, rows = model.sizes[kind] * count, count if limit else 0
        extended = best[: limit + 1 - rows, :-size] + prices[kind] * count
        improved.append(extended > best[rows:, size:])
        np.maximum(best[rows:, size:], extended, out=best[rows:, size:])
        records.append(int(extended[-1, -1]))
    deadline.check()

    def ending_with(last: int) -> Pattern:
        counts: dict[int, int] = {}
        places, room = limit, model.capacity
        for index in range(last, -1, -1):
            kind, count = lots[index]
            after = places - (count if limit else 0), room - model.sizes[kind] * count
            if min(after) >= 0 and (index == last or improved[index][after]):
                counts[kind] = counts.get(kind, 0) + count
                places, room = after
        return tuple(sorted(counts.items()))

    lasts = sorted(range(len(lots)), key=records.__getitem__)[-_COLUMNS_PER_ROUND:]
    return [(ending_with(last), records[last]) for last in lasts]


def _worth_more(
    model: PatternModel, prices: Sequence[int], stock: Stock, than: int, deadline: Deadline
) -> tuple[list[Pattern], int | None]:
    """Some allowed bins worth more `than` that, and a worth that none exceeds, if it is known."""
    found = _by_table(model, prices, stock, deadline) if model.is_plain else None
    complete = True
    if found is None:
        search = PatternSearch(model, prices, stock).patterns(
            stock, than + 1, deadline, rising=True
        )
        found = list(islice(search, _COLUMNS_PER_ROUND))
        complete = len(found) < _COLUMNS_PER_ROUND
    top = max([than, *(worth for _, worth in found)])
    return [pattern for pattern, worth in found if worth > than], top if complete else None


def _within(model: PatternModel, patterns: Iterable[Pattern], stock: Stock) -> dict[Pattern, None]:
    """The patterns cut down to the stock, if they are still allowed."""
    kept: dict[Pattern, None] = {}
    for pattern in patterns:
        cut = tuple([(kind, min(n, stock[kind])) for kind, n in pattern if stock[kind]])
        if cut and (model.is_plain or cut == pattern or model.allows(cut)):
            kept[cut] = None
    return kept


def relax(
    model: PatternModel,
    stock: Stock,
    hints: Iterable[Pattern],
    enough: Callable[[Prices], bool],
    deadline: Deadline,
) -> Relaxation:
    """Solve the relaxation, or stop as soon as exact prices are found that are `enough`."""
    penalty = 2 if model.is_plain else 100 + 2 * sum(stock)
    exact = sum(stock) > MAX_FLOAT_ITEMS
    master = ExactMaster(stock, penalty) if exact else FloatMaster(model, stock, penalty)
    pool = _within(model, hints, stock)
    new = list(pool)
    best = Prices.obvious(model, stock)
    while True:
        master.add(new)
        each, scale = master.solve(deadline)
        found, top = _worth_more(model, each, stock, scale + master.tolerance, deadline)
        if top and Prices(each, top).worth(stock) * best.top > best.worth(stock) * top:
            best = Prices(each, top)
        new = [pattern for pattern in dict.fromkeys(found) if pattern not in pool]
        if enough(best) or not new:
            return Relaxation(best, master.usage(), list(pool))
        pool |= dict.fromkeys(new)
