"""What else the items of one concrete packing could do, in exact arithmetic.

Answers are patterns over the caller's own item types, even where two types are equal, so that they
can be turned into constraints on symbolic sizes. Bins may be limited to a number of items.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ...model import Item, Kind
from ...model.deadline import Deadline
from ...model.enumeration import Pattern, Patterns, minus
from ...model.rationals import Rational, scaled
from ...model.rules import fits


def dot(values: Sequence[int], pattern: Pattern) -> int:
    return sum(value * count for value, count in zip(values, pattern, strict=True))


class Alternatives(Patterns):
    """A packing of `copies[g]` bins like `homes[g]`. Every item type has one home."""

    def __init__(
        self,
        items: Sequence[Item],
        homes: Sequence[Pattern],
        copies: Sequence[int],
        per_bin: int,
        deadline: Deadline,
    ) -> None:
        self.items, self.homes, self.copies, self.per_bin = list(items), homes, copies, per_bin
        self.everything = tuple(dot(copies, counts) for counts in zip(*homes, strict=True))
        self.sizes, self.capacity = scaled([item.size for item in items])
        self._deadline = deadline
        self._weights, _ = scaled([item.weight for item in items])
        self._at_home = [self._weight(home_of(homes, kind)) for kind in range(len(items))]

    @property
    def deadline(self) -> Deadline:
        return self._deadline

    @deadline.setter
    def deadline(self, deadline: Deadline) -> None:
        self._deadline = deadline

    def _weight(self, pattern: Pattern) -> Rational:
        return sum(w * count for w, count in zip(self._weights, pattern, strict=True))

    def _surplus(self, pattern: Pattern) -> Rational:
        """An item pays less in a heavier bin: the least that any of these items' bins gains."""
        heaviest = max(w for w, count in zip(self._at_home, pattern, strict=True) if count)
        return self._weight(pattern) - heaviest

    def valid_bins(self, stock: Pattern, *, with_first: bool = False) -> Iterator[Pattern]:
        return self.bins_within(stock, with_largest=with_first)

    def is_valid(self, pattern: Pattern) -> bool:
        return sum(pattern) <= self.per_bin and fits(self.load(pattern), self.capacity)

    def packing_into(
        self, bins: int, allowed: Callable[[Pattern], bool] | None = None
    ) -> list[Pattern] | None:
        """All the items in at most so many bins, each of them `allowed`."""
        too_few: dict[Pattern, int] = {}
        is_allowed = cache(allowed) if allowed else None

        def pack(stock: Pattern, left: int) -> list[Pattern] | None:
            if not any(stock):
                return []
            if too_few.get(stock, 0) >= left or sum(stock) > left * self.per_bin:
                return None
            if not fits(self.load(stock), left * self.capacity):
                return None
            for pattern in self.valid_bins(stock, with_first=True):
                rest = minus(stock, pattern)
                # Where any bin will do, one that has room for another item need not be tried.
                wanted = is_allowed(pattern) if is_allowed else self.is_maximal(pattern, rest)
                if wanted and (others := pack(rest, left - 1)) is not None:
                    return [pattern, *others]
            too_few[stock] = left
            return None

        return pack(self.everything, bins)

    def blocking_sets(self) -> Iterator[Pattern]:
        """The sets that gain by moving to a new bin. If any coalition gains, such a set does."""
        return (p for p in self.valid_bins(self.everything) if self._surplus(p) > 0)

    def improvement(self, kind: Kind) -> list[Pattern] | None:
        """A packing that shows that this one is not weakly, or not strictly, Pareto optimal.

        The costs add up to the number of bins, so if nobody loses, someone gains exactly if bins
        are saved.
        """
        fewer = sum(self.copies) - 1
        if kind == "weak_pareto":
            return self.packing_into(fewer, lambda pattern: self._surplus(pattern) > 0)
        return self.packing_into(fewer, lambda pattern: self._surplus(pattern) >= 0)

    def least_with(self, holds: Callable[[Pattern], bool]) -> Iterator[Pattern]:
        """The minimal patterns, within the limit per bin, with a property that more items keep."""
        chosen = [0] * len(self.everything)

        def is_minimal(pattern: Pattern) -> bool:
            places = (k for k, count in enumerate(pattern) if count)
            return not any(holds((*pattern[:k], pattern[k] - 1, *pattern[k + 1 :])) for k in places)

        def extend(start: int, room: int) -> Iterator[Pattern]:
            self._deadline.check()
            for kind in range(start, len(chosen)):
                for count in range(1, min(self.everything[kind], room) + 1):
                    chosen[kind] = count
                    if holds(pattern := tuple(chosen)):
                        yield pattern
                        break
                    yield from extend(kind + 1, room - count)
                chosen[kind] = 0

        return filter(is_minimal, extend(0, self.per_bin))


def home_of(homes: Sequence[Pattern], kind: int) -> Pattern:
    return next(home for home in homes if home[kind])
