"""The exact bounded knapsack, which finds the heaviest bin."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate

from ..deadline import NEVER, Deadline
from ..game import Item
from ..packing import Bin
from ..rationals import Rational, scaled
from ..rules import copies_that_fit

_MAX_REMEMBERED = 10**6


def knapsack(
    sizes: Sequence[Rational],
    values: Sequence[Rational],
    stock: Sequence[int],
    capacity: Rational,
    deadline: Deadline = NEVER,
    *,
    above: Rational = 0,
    max_per_bin: int | None = None,
) -> list[int]:
    """How many of each kind make the most valuable valid bin, by branch and bound.

    All zeros if no bin is worth more than `above`.
    """
    order = [kind for kind, value in enumerate(values) if value > 0 and stock[kind]]
    order.sort(key=lambda kind: Fraction(values[kind], sizes[kind]), reverse=True)
    size_before = [0, *accumulate(sizes[kind] * stock[kind] for kind in order)]
    value_before = [0, *accumulate(values[kind] * stock[kind] for kind in order)]
    smallest_from = [*accumulate((sizes[kind] for kind in reversed(order)), min)][::-1]
    best_from = [*accumulate((values[kind] for kind in reversed(order)), max)][::-1]
    whole = all(isinstance(value, int) for value in values)
    best: list[tuple[int, int]] = []
    taken: list[tuple[int, int]] = []
    seen: dict[tuple[int, Rational, int], Rational] = {}
    best_value = above
    value: Rational = 0
    load: Rational = 0
    place, places = 0, max_per_bin or sum(stock)

    def may_improve(place: int) -> bool:
        """Dantzig's bound: fill the room in order of value per size, cutting the last item."""
        reach = size_before[place] + capacity - load
        cut = bisect_right(size_before, reach) - 1
        bound = value + value_before[cut] - value_before[place]
        if cut < len(order):
            part = (reach - size_before[cut]) * values[order[cut]]
            bound += part // sizes[order[cut]] if whole else Fraction(part, sizes[order[cut]])
        return bound > best_value

    while True:
        while place < len(order) and smallest_from[place] <= capacity - load:
            deadline.check()
            kind = order[place]
            if max_per_bin and value + places * best_from[place] <= max(value, best_value):
                break
            if count := min(stock[kind], places, copies_that_fit(sizes[kind], load, capacity)):
                state = (place, load, places if max_per_bin else 0)
                if not may_improve(place) or seen.get(state, -1) >= value:
                    break
                if len(seen) < _MAX_REMEMBERED:
                    seen[state] = value
                taken.append((place, count))
                places -= count
                load, value = load + count * sizes[kind], value + count * values[kind]
            place += 1
        if value > best_value:
            best, best_value = taken.copy(), value
        if not taken:
            break
        deadline.check()
        place, count = taken.pop()
        kind = order[place]
        load, value, places = load - sizes[kind], value - values[kind], places + 1
        if count > 1 and may_improve(place + 1):
            taken.append((place, count - 1))
        else:  # With fewer still of this kind, the bound only falls.
            load, value = load - (count - 1) * sizes[kind], value - (count - 1) * values[kind]
            places += count - 1
        place += 1
    counts = [0] * len(sizes)
    for place, count in best:
        counts[order[place]] = count
    return counts


def heaviest_bin(
    stock: Mapping[Item, int],
    deadline: Deadline = NEVER,
    *,
    above: Fraction = Fraction(0),
    max_per_bin: int | None = None,
) -> Bin:
    """A valid bin of the greatest total weight, or an empty one if none outweighs `above`."""
    sizes, capacity = scaled([item.size for item in stock])
    (least, *weights), _ = scaled([above, *(item.weight for item in stock)])
    counts = knapsack(
        sizes,
        weights,
        list(stock.values()),
        capacity,
        deadline,
        above=least,
        max_per_bin=max_per_bin,
    )
    return Bin(zip(stock, counts, strict=True))
