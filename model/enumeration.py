"""Every bin, every packing and an optimal packing of a small game, up to swapping equal items."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import TypeAlias

from .deadline import NEVER, Deadline
from .game import Game, Item
from .packing import Bin, Packing, packing_of
from .rationals import Rational, scaled
from .rules import copies_that_fit, fits

Pattern: TypeAlias = tuple[int, ...]
"""A count for each kind of item."""


class Patterns:
    """The distinct items of a game, largest first, and multisets of them as tuples of counts."""

    def __init__(self, counts: Mapping[Item, int], deadline: Deadline = NEVER) -> None:
        self.items = sorted(counts, reverse=True)
        self.everything = tuple(counts[item] for item in self.items)
        self.sizes, self.capacity = scaled([item.size for item in self.items])
        self._deadline = deadline

    def load(self, pattern: Pattern) -> Rational:
        return sum(size * count for size, count in zip(self.sizes, pattern, strict=True))

    def bin(self, pattern: Pattern) -> Bin:
        return Bin(zip(self.items, pattern, strict=True))

    def bins_within(self, stock: Pattern, *, with_largest: bool = False) -> Iterator[Pattern]:
        """Every valid non-empty bin from `stock`, in decreasing lexicographic order."""
        present = [kind for kind, count in enumerate(stock) if count]
        chosen = [0] * len(stock)

        def extend(start: int, stop: int, load: Rational) -> Iterator[Pattern]:
            self._deadline.check()
            for place in range(start, stop):
                kind = present[place]
                most = min(stock[kind], copies_that_fit(self.sizes[kind], load, self.capacity))
                for count in range(most, 0, -1):
                    chosen[kind] = count
                    yield from extend(place + 1, len(present), load + count * self.sizes[kind])
                    yield tuple(chosen)
                chosen[kind] = 0

        return extend(0, min(1, len(present)) if with_largest else len(present), 0)

    def partitions(
        self, stock: Pattern, previous: Pattern | None = None
    ) -> Iterator[list[Pattern]]:
        """Every packing of `stock` once: its bins come in decreasing lexicographic order."""
        if not any(stock):
            yield []
        for pattern in self.bins_within(stock, with_largest=True):
            if previous is None or pattern <= previous:
                for others in self.partitions(minus(stock, pattern), pattern):
                    yield [pattern, *others]


def minus(stock: Pattern, pattern: Pattern) -> Pattern:
    return tuple(have - taken for have, taken in zip(stock, pattern, strict=True))


def valid_bins(game: Game) -> Iterator[Bin]:
    """Every non-empty set of the game's items that fits in a bin."""
    patterns = Patterns(game.counts)
    return map(patterns.bin, patterns.bins_within(patterns.everything))


def all_packings(game: Game) -> Iterator[Packing]:
    """Every packing of the game."""
    patterns = Patterns(game.counts)
    bin_of = cache(patterns.bin)
    for partition in patterns.partitions(patterns.everything):
        yield packing_of(game, ((bin_of(pattern), 1) for pattern in partition))


def optimal_packing(game: Game, deadline: Deadline = NEVER) -> Packing:
    """A packing with the fewest bins, by exhaustive search: for a few dozen items at most."""
    patterns = Patterns(game.counts, deadline)
    too_few: dict[Pattern, int] = {}

    def pack(stock: Pattern, bins: int) -> list[Pattern] | None:
        if not any(stock):
            return []
        if too_few.get(stock, 0) >= bins or patterns.load(stock) > bins * patterns.capacity:
            return None
        for pattern in patterns.bins_within(stock, with_largest=True):
            rest, load = minus(stock, pattern), patterns.load(pattern)
            left_over = (size for size, count in zip(patterns.sizes, rest, strict=True) if count)
            # Some optimal packing leaves no room beside the largest item for anything else.
            if any(fits(load + size, patterns.capacity) for size in left_over):
                continue
            if (others := pack(rest, bins - 1)) is not None:
                return [pattern, *others]
        too_few[stock] = bins
        return None

    bins = 0
    while (found := pack(patterns.everything, bins)) is None:
        bins += 1
    return packing_of(game, ((patterns.bin(pattern), 1) for pattern in found))


def optimum(game: Game) -> int:
    """The fewest bins that hold a small game."""
    return optimal_packing(game).bin_count
