"""Column generation: the linear relaxation of the pattern model, with an exact bound."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from ...model.deadline import Deadline
from .exact_prices import ExactMaster
from .highs import FloatMaster
from .patterns import Pattern, PatternModel, PatternSearch, Prices, Stock
from .pricing import best_bins

MAX_FLOAT_ITEMS = 10**6
"""Past this many items, floating point cannot tell one bin more from one bin less."""

_GRID = 1000
_COLUMNS_PER_ROUND = 12


@dataclass(frozen=True)
class Relaxation:
    """Exact `prices`, and as hints a fractional packing and the patterns met on the way."""

    prices: Prices
    usage: Mapping[Pattern, float | Fraction]
    patterns: Sequence[Pattern]


def _worth_more(
    model: PatternModel, prices: list[int], stock: Stock, than: int, deadline: Deadline
) -> tuple[list[Pattern], int | None]:
    """Some allowed bins worth more `than` that, and a worth that none exceeds, if it is known."""
    found = best_bins(model, prices, stock, _COLUMNS_PER_ROUND, deadline)
    complete = True
    if found is None:
        search = PatternSearch(model, prices, stock).patterns(
            stock, than + 1, deadline, rising=True
        )
        found = list(islice(search, _COLUMNS_PER_ROUND))
        complete = len(found) < _COLUMNS_PER_ROUND
    top = max([than, *(worth for _, worth in found)])
    return [pattern for pattern, worth in found if worth > than], top if complete else None


def _roughly_worth_more(
    model: PatternModel, prices: list[int], stock: Stock, than: int, deadline: Deadline
) -> list[Pattern]:
    """The same on a coarse grid, where that saves time. To find none proves nothing."""
    if model.is_plain or model.capacity <= 3 * _GRID:
        return []
    found = best_bins(model, prices, stock, _COLUMNS_PER_ROUND, deadline, _GRID)
    return [pattern for pattern, worth in found or () if worth > than]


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
    bins: int = 0,
) -> Relaxation:
    """Solve the relaxation, or stop as soon as exact prices are found that are `enough`.

    Given `bins`, the fractional packing uses no fewer than that, even if it could.
    """
    penalty = 2 if model.is_plain else 100 + 2 * sum(stock)
    exact = sum(stock) > MAX_FLOAT_ITEMS
    master = ExactMaster(stock, penalty) if exact else FloatMaster(model, stock, penalty, bins)
    pool = _within(model, hints, stock)
    new = list(pool)
    best = Prices.obvious(model, stock)
    while True:
        master.add(new)
        each, scale = master.solve(deadline)
        than = max(scale, 0) + master.tolerance
        found, top = _roughly_worth_more(model, each, stock, than, deadline), None
        if all(pattern in pool for pattern in found):
            found, top = _worth_more(model, each, stock, than, deadline)
        if top and Prices(each, top).worth(stock) * best.top > best.worth(stock) * top:
            best = Prices(each, top)
        new = [pattern for pattern in dict.fromkeys(found) if pattern not in pool]
        if enough(best) or not new:
            return Relaxation(best, master.usage(), list(pool))
        pool |= dict.fromkeys(new)
