"""The exact bounded knapsack, which finds the heaviest bin."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from .deadline import NEVER, Deadline
from .game import Item
from .packing import Bin
from .rationals import Rational, scaled
from .rules import copies_that_fit


def knapsack(
    sizes: Sequence[Rational],
    values: Sequence[Rational],
    stock: Sequence[int],
    capacity: Rational,
    deadline: Deadline = NEVER,
) -> list[int]:
    """How many of each kind make the most valuable valid bin, by branch and bound."""
    order = [kind for kind, value in enumerate(values) if value > 0 and stock[kind]]
    order.sort(key=lambda kind: Fraction(values[kind], sizes[kind]), reverse=True)
    best: list[tuple[int, int]] = []
    taken: list[tuple[int, int]] = []
    best_value: Rational = 0
    value: Rational = 0
    load: Rational = 0
    place = 0

    def may_improve(place: int) -> bool:
        if place == len(order):
            return False
        kind = order[place]
        return (capacity - load) * values[kind] > (best_value - value) * sizes[kind]

    while True:
        deadline.check()
        while may_improve(place):
            kind = order[place]
            if count := min(stock[kind], copies_that_fit(sizes[kind], load, capacity)):
                taken.append((place, count))
                load, value = load + count * sizes[kind], value + count * values[kind]
            place += 1
        if value > best_value:
            best, best_value = taken.copy(), value
        if not taken:
            break
        place, count = taken.pop()
        kind = order[place]
        load, value = load - sizes[kind], value - values[kind]
        if count > 1 and may_improve(place + 1):
            taken.append((place, count - 1))
        else:  # With fewer still of this kind, the bound only falls.
            load, value = load - (count - 1) * sizes[kind], value - (count - 1) * values[kind]
        place += 1
    counts = [0] * len(sizes)
    for place, count in best:
        counts[order[place]] = count
    return counts


def heaviest_bin(stock: Mapping[Item, int], deadline: Deadline = NEVER) -> Bin:
    """A valid bin of the greatest total weight."""
    sizes, capacity = scaled([item.size for item in stock])
    weights, _ = scaled([item.weight for item in stock])
    counts = knapsack(sizes, weights, list(stock.values()), capacity, deadline)
    return Bin(zip(stock, counts, strict=True))
