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

    def __init__(
        self, counts: Mapping[Item, int], deadline: Deadline = NEVER, max_per_bin: int | None = None
    ) -> None:
        self.items = sorted(counts, reverse=True)
        self.everything = tuple(counts[item] for item in self.items)
        self.sizes, self.capacity = scaled([item.size for item in self.items])
        self.per_bin = max_per_bin or sum(self.everything)
        self._deadline = deadline

    @staticmethod
    def of_game(game: Game, deadline: Deadline = NEVER) -> "Patterns":
        return Patterns(game.counts, deadline, game.max_per_bin)

    def load(self, pattern: Pattern) -> Rational:
        return sum(size * count for size, count in zip(self.sizes, pattern, strict=True))

    def bin(self, pattern: Pattern) -> Bin:
        return Bin(zip(self.items, pattern, strict=True))

    def is_maximal(self, pattern: Pattern, rest: Pattern) -> bool:
        """Whether the bin can take no item of `rest`."""
        load = self.load(pattern)
        left_over = (size for size, count in zip(self.sizes, rest, strict=True) if count)
        return sum(pattern) == self.per_bin or not any(
            fits(load + size, self.capacity) for size in left_over
        )

    def bins_within(self, stock: Pattern, *, with_largest: bool = False) -> Iterator[Pattern]:
        """Every valid non-empty bin from `stock`, in decreasing lexicographic order."""
        present = [kind for kind, count in enumerate(stock) if count]
        chosen = [0] * len(stock)

        def extend(start: int, stop: int, load: Rational, places: int) -> Iterator[Pattern]:
            self._deadline.check()
            for place in range(start, stop if places else start):
                kind = present[place]
                most = min(stock[kind], copies_that_fit(self.sizes[kind], load, self.capacity))
                for count in range(min(most, places), 0, -1):
                    chosen[kind] = count
                    fuller = load + count * self.sizes[kind]
                    yield from extend(place + 1, len(present), fuller, places - count)
                    yield tuple(chosen)
                chosen[kind] = 0

        return extend(0, min(1, len(present)) if with_largest else len(present), 0, self.per_bin)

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
    patterns = Patterns.of_game(game)
    return map(patterns.bin, patterns.bins_within(patterns.everything))


def all_packings(game: Game) -> Iterator[Packing]:
    """Every packing of the game."""
    patterns = Patterns.of_game(game)
    bin_of = cache(patterns.bin)
    for partition in patterns.partitions(patterns.everything):
        yield packing_of(game, ((bin_of(pattern), 1) for pattern in partition))


def optimal_packing(game: Game, deadline: Deadline = NEVER) -> Packing:
    """A packing with the fewest bins, by exhaustive search: for a few dozen items at most."""
    patterns = Patterns.of_game(game, deadline)
    too_few: dict[Pattern, int] = {}

    def pack(stock: Pattern, bins: int) -> list[Pattern] | None:
        if not any(stock):
            return []
        if too_few.get(stock, 0) >= bins or patterns.load(stock) > bins * patterns.capacity:
            return None
        if sum(stock) > bins * patterns.per_bin:
            return None
        for pattern in patterns.bins_within(stock, with_largest=True):
            rest = minus(stock, pattern)
            # Some optimal packing leaves no room beside the largest item for anything else.
            if not patterns.is_maximal(pattern, rest):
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
