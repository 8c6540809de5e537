"""The pattern model: which bins are allowed, and what they are worth at given prices.

Every lower bound here has one proof. Give each kind of item a price. If no allowed bin is worth
more than `top`, then items worth W in all need at least W / `top` bins. Prices may come from
anywhere, floating point included; `top` and W are always found in integers.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import lcm
from typing import TypeAlias, TypeVar

from ...model import Bin, Item, fits
from ...model.deadline import Deadline, Undecided
from ...model.rules import within_limit

Pattern: TypeAlias = tuple[tuple[int, int], ...]
"""A bin: kinds in increasing order, each with its positive count."""
Stock: TypeAlias = tuple[int, ...]
"""A count for every kind."""
Solution: TypeAlias = list[tuple[Pattern, int]]

MAX_KINDS = 1000
_MAX_SCALE_BITS = 20_000

_Node = TypeVar("_Node")


class OnZ3sWord(Undecided):
    """Z3 finds no solution, and we could not confirm it. Whoever accepts that must say so."""

    def __init__(self) -> None:
        super().__init__("only Z3's word says that no packing has fewer bins")


def depth_first(root: _Node, children: Callable[[_Node], Iterable[_Node]]) -> Iterator[_Node]:
    """The nodes of a tree in preorder, to any depth."""
    stack = [iter([root])]
    while stack:
        for node in stack[-1]:
            yield node
            stack.append(iter(children(node)))
            break
        else:
            stack.pop()


def without(stock: Stock, solution: Solution) -> Stock:
    left = list(stock)
    for pattern, copies in solution:
        for kind, count in pattern:
            left[kind] -= count * copies
    return tuple(left)


def bins_in(solution: Solution) -> int:
    return sum(copies for _, copies in solution)


def _integers(values: Sequence[Fraction]) -> tuple[list[int], int]:
    scale = 1
    for value in values:
        scale = lcm(scale, value.denominator)
        if scale.bit_length() > _MAX_SCALE_BITS:
            raise Undecided("the numbers have no common denominator of workable size")
    return [int(value * scale) for value in values], scale


class PatternModel:
    """Kinds of items with their counts. An allowed bin is valid, and heavy enough for each item.

    `bin_weights` gives for each kind the weight that its bin must reach, or exceed if `strictly`.
    Without it the problem is plain bin packing, perhaps with a limit per bin.
    """

    def __init__(
        self,
        runs: Sequence[tuple[Item, int]],
        bin_weights: Sequence[Fraction] = (),
        *,
        strictly: bool = False,
        max_per_bin: int | None = None,
    ) -> None:
        if len(runs) > MAX_KINDS:
            raise Undecided(f"there are more than {MAX_KINDS} kinds of items")
        self.items = [item for item, _ in runs]
        self.demand: Stock = tuple(count for _, count in runs)
        self.sizes, self.capacity = _integers([item.size for item in self.items])
        # A limit that the sizes keep anyway would only slow the searches down.
        binds = max_per_bin and fits((max_per_bin + 1) * min(self.sizes, default=0), self.capacity)
        self.max_per_bin = max_per_bin if binds else None
        self.is_plain = not bin_weights
        self.weights = self.needs = [0] * len(runs)
        if bin_weights:
            both, _ = _integers([*(item.weight for item in self.items), *bin_weights])
            self.weights = both[: len(runs)]
            self.needs = [need + strictly for need in both[len(runs) :]]

    def bin(self, pattern: Pattern) -> Bin:
        return Bin((self.items[kind], count) for kind, count in pattern)

    def load(self, pattern: Pattern) -> int:
        return sum(self.sizes[kind] * count for kind, count in pattern)

    def has_places(self, pattern: Pattern, more: int = 0) -> bool:
        """Whether the limit per bin allows these items, and so many more."""
        return within_limit(sum(count for _, count in pattern) + more, self.max_per_bin)

    def allows(self, pattern: Pattern) -> bool:
        weight = sum(self.weights[kind] * count for kind, count in pattern)
        heavy_enough = all(weight >= self.needs[kind] for kind, _ in pattern)
        return heavy_enough and self.has_places(pattern) and fits(self.load(pattern), self.capacity)

    def is_solved_by(self, solution: Solution) -> bool:
        """The exact check that every proposed packing must pass."""
        allowed = all(copies > 0 and self.allows(pattern) for pattern, copies in solution)
        return allowed and not any(without(self.demand, solution))


@dataclass(frozen=True)
class Prices:
    """A price for each kind, at which no allowed bin is worth more than `top` > 0."""

    each: Sequence[int]
    top: int

    @staticmethod
    def obvious(model: PatternModel, stock: Stock) -> "Prices":
        """The sizes, or 1 for each item if the limit per bin says more."""
        by_size, limit = Prices(model.sizes, model.capacity), model.max_per_bin
        if limit and sum(stock) * by_size.top > by_size.worth(stock) * limit:
            return Prices([1] * len(stock), limit)
        return by_size

    def worth(self, stock: Stock) -> int:
        return sum(price * count for price, count in zip(self.each, stock, strict=True))

    def bins_needed(self, stock: Stock) -> int:
        return -(-self.worth(stock) // self.top)

    def least_worth(self, stock: Stock, bins: int) -> int:
        """What each bin must be worth if the stock is to fit in so many."""
        return self.worth(stock) - (bins - 1) * self.top


# A bin being filled: the next place in the order, room, worth, weight, weight needed, contents.
_Partial: TypeAlias = tuple[int, int, int, int, int, Pattern]


class PatternSearch:
    """Branch and bound over the allowed bins, by their worth at fixed prices."""

    def __init__(self, model: PatternModel, prices: Sequence[int], stock: Stock) -> None:
        self._model, self._prices = model, prices
        sizes, weights = model.sizes, model.weights
        self._order = order = sorted(
            (kind for kind, count in enumerate(stock) if count),
            key=lambda kind: (Fraction(prices[kind], sizes[kind]), sizes[kind]),
            reverse=True,
        )
        self._size_before = [0, *accumulate(sizes[k] * stock[k] for k in order)]
        self._worth_before = [0, *accumulate(max(prices[k], 0) * stock[k] for k in order)]

        def denser(a: int, b: int) -> int:
            return a if weights[a] * sizes[b] > weights[b] * sizes[a] else b

        # From each place on: the most weight per size, the smallest size, all the weight and the
        # highest price.
        self._densest = [*accumulate(reversed(order), denser)][::-1]
        self._smallest = [*accumulate((sizes[k] for k in reversed(order)), min)][::-1]
        self._all_weight = [*accumulate(weights[k] * stock[k] for k in reversed(order))][::-1]
        self._dearest = [*accumulate((max(prices[k], 0) for k in reversed(order)), max)][::-1]

    def _worth_to_come(self, place: int, room: int) -> int:
        reach = self._size_before[place] + room
        cut = bisect_right(self._size_before, reach) - 1
        bound = self._worth_before[cut] - self._worth_before[place]
        if cut < len(self._order) and (price := self._prices[self._order[cut]]) > 0:
            bound += (reach - self._size_before[cut]) * price // self._model.sizes[self._order[cut]]
        return bound

    def _weight_to_come(self, place: int, room: int) -> int:
        if place == len(self._order):
            return 0
        kind = self._densest[place]
        by_density = room * self._model.weights[kind] // self._model.sizes[kind]
        return min(by_density, self._all_weight[place])

    def patterns(
        self,
        stock: Stock,
        least: int,
        deadline: Deadline,
        *,
        holding: int | None = None,
        rising: bool = False,
    ) -> Iterator[tuple[Pattern, int]]:
        """Each allowed bin from `stock` that is worth at least `least`, with its worth.

        With `holding`, only bins with an item of that kind. With `rising`, only bins worth more
        than the one before, so that the last is the best.
        """
        model, prices, order = self._model, self._prices, self._order
        sizes, weights, needs, limit = model.sizes, model.weights, model.needs, model.max_per_bin
        root: _Partial = (0, model.capacity, 0, 0, 0, ())
        if holding is not None:
            stock = without(stock, [(((holding, 1),), 1)])
            room = model.capacity - sizes[holding]
            root = (0, room, prices[holding], weights[holding], needs[holding], ((holding, 1),))

        def extensions(partial: _Partial) -> Iterator[_Partial]:
            start, room, worth, weight, need, contents = partial
            places = limit - sum(count for _, count in contents) if limit else room
            for place in range(start, len(order) if places else start):
                kind = order[place]
                if sizes[kind] > room or not stock[kind]:
                    if self._smallest[place] > room:
                        return
                    continue
                if worth + self._worth_to_come(place, room) < least:
                    return
                if limit and worth + places * self._dearest[place] < least:
                    return
                if need and weight + self._weight_to_come(place, room) < need:
                    return
                new_need = max(need, needs[kind])
                short = new_need and new_need - weight - self._weight_to_come(place + 1, room)
                fewest = -(-short // weights[kind]) if short > 0 else 1
                counts = range(fewest, min(stock[kind], room // sizes[kind], places) + 1)
                # In this order the bound on the worth only falls, so the first miss is final.
                for count in counts if prices[kind] < 0 else reversed(counts):
                    deadline.check()
                    new_room = room - count * sizes[kind]
                    new_worth = worth + count * prices[kind]
                    new_weight = weight + count * weights[kind]
                    if new_worth + self._worth_to_come(place + 1, new_room) < least:
                        break
                    if not new_need or (
                        new_weight + self._weight_to_come(place + 1, new_room) >= new_need
                    ):
                        new_contents = (*contents, (kind, count))
                        yield place + 1, new_room, new_worth, new_weight, new_need, new_contents
                    elif prices[kind] >= 0 and self._densest[place] == kind:
                        break  # Nothing later makes up for the weight of fewer of these.

        for _, _, worth, weight, need, contents in depth_first(root, extensions):
            if contents and worth >= least and weight >= need:
                counts: dict[int, int] = {}
                for kind, count in contents:
                    counts[kind] = counts.get(kind, 0) + count
                if rising:
                    least = worth + 1
                yield tuple(sorted(counts.items())), worth
