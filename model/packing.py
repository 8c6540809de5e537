"""Bins and packings. Equal bins are counted, not listed, so 10**18 of them cost nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from .drawing import to_svg
from .errors import InputError, quoted
from .game import (
    FULL_RANK,
    ONE,
    Game,
    Item,
    Items,
    Weights,
    check_listable,
    check_weights,
    counted_items,
    largest_first,
    limit_per_bin,
    weights_named,
)
from .memory import collector_paused
from .rationals import Number, multiplicity, positive, total, written
from .rules import cost_share, fits, within_limit


class Bin:
    """A multiset of items: `contents` holds `(item, count)`, largest item first.

    A bin may be overfull, so that `is_valid` can be asked; a packing refuses such a bin.
    """

    __slots__ = ("_load", "_weight", "contents")

    def __init__(self, contents: Iterable[tuple[Item, int]] = ()) -> None:
        self.contents = tuple(largest_first(contents))
        self._load: Fraction | None = None
        self._weight: Fraction | None = None

    @classmethod
    def of(cls, items: Items, weights: Weights = "unit", capacity: Fraction = ONE) -> Bin:
        """`Bin.of(["1/2", "1/3"])`, or `Bin.of({"1/43": 42})` with counts."""
        return cls(counted_items(items, weights, capacity))

    @classmethod
    def _in_order(cls, contents: tuple[tuple[Item, int], ...]) -> Bin:
        """For algorithms that already hold distinct items, largest first."""
        bin_ = cls.__new__(cls)
        bin_.contents, bin_._load, bin_._weight = contents, None, None
        return bin_

    @property
    def load(self) -> Fraction:
        if self._load is None:
            self._load = total((item.size_ratio, count) for item, count in self.contents)
        return self._load

    @property
    def weight(self) -> Fraction:
        if self._weight is None:
            self._weight = total((item.weight_ratio, count) for item, count in self.contents)
        return self._weight

    @property
    def item_count(self) -> int:
        return sum([count for _, count in self.contents])

    @property
    def is_valid(self) -> bool:
        rounded_up = 0
        for item, count in self.contents:
            rounded_up += (item.rank + 1) * count
        return fits(rounded_up, FULL_RANK) or fits(self.load)

    @property
    def items(self) -> tuple[Item, ...]:
        """The items one by one, largest first."""
        check_listable(self.item_count, "items")
        return tuple(item for item, count in self.contents for _ in range(count))

    @property
    def sizes(self) -> tuple[Fraction, ...]:
        """The sizes one by one, largest first."""
        return tuple(item.size for item in self.items)

    def cost(self, item: Item) -> Fraction:
        """What one of this bin's items pays."""
        return cost_share(item.weight, self.weight)

    def has_room_for(self, item: Item, max_per_bin: int | None = None) -> bool:
        return fits(self.load + item.size) and within_limit(self.item_count + 1, max_per_bin)

    def with_item(self, item: Item) -> Bin:
        return Bin((*self.contents, (item, 1)))

    def without_item(self, item: Item) -> Bin:
        if item not in self:
            raise InputError(f"{self} does not hold {item}")
        return Bin((held, count - (held == item)) for held, count in self.contents)

    def __contains__(self, item: object) -> bool:
        return any(held == item for held, _ in self.contents)

    def __iter__(self) -> Iterator[Item]:
        return iter(self.items)

    def __len__(self) -> int:
        return self.item_count

    def __bool__(self) -> bool:
        return bool(self.contents)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Bin) and self.contents == other.contents

    def __hash__(self) -> int:
        return hash(self.contents)

    def __repr__(self) -> str:
        return f"Bin({list(self.contents)})"

    def __str__(self) -> str:
        def entry(item: Item, count: int) -> str:
            weight = "" if item.weight in (1, item.size) else f" (weight {item.weight})"
            return f"{f'{count} × ' if count > 1 else ''}{item.size}{weight}"

        return "{" + ", ".join(entry(*pair) for pair in self.contents) + "}"


class Packing:
    """Valid bins in order, as `groups` of equal bins `(bin, count)`. Empty bins are dropped.

    Packings are equal if they have the same bins, in any order. `capacity` only records the unit
    in which sizes are shown and saved, and `labels` what a file calls each group. With
    `max_per_bin`, no bin has more items, here or after any move.
    """

    def __init__(
        self,
        groups: Iterable[tuple[Bin, int]],
        weights: Weights = "unit",
        capacity: Number = ONE,
        labels: Sequence[str] = (),
        *,
        max_per_bin: int | None = None,
    ) -> None:
        self.weights = weights_named(weights)
        self.capacity = positive(capacity, "the capacity")
        self.max_per_bin = limit_per_bin(max_per_bin)
        kept = []
        self._labels: list[str] = []
        for place, (bin_, count) in enumerate(groups, 1):
            if not bin_.is_valid:
                raise InputError(
                    f"bin {labels[place - 1] if labels else place} is overfull: "
                    f"its load {written(bin_.load * self.capacity)} "
                    f"is more than the capacity {written(self.capacity)}"
                )
            if max_per_bin and not within_limit(bin_.item_count, max_per_bin):
                raise InputError(
                    f"bin {labels[place - 1] if labels else place} has {bin_.item_count} items, "
                    f"but the limit per bin is {max_per_bin}"
                )
            if (whole := multiplicity(count)) and bin_.contents:
                check_weights(bin_.contents, weights)
                kept.append((bin_, whole))
                if labels:
                    self._labels.append(labels[place - 1])
        self.groups: tuple[tuple[Bin, int], ...] = tuple(kept)

    @classmethod
    def of(
        cls,
        bins: Iterable[Bin | Items],
        weights: Weights = "unit",
        capacity: Number = ONE,
        *,
        counts: Sequence[int | Fraction] | None = None,
        max_per_bin: int | None = None,
    ) -> Packing:
        """`Packing.of([["0.55"], ["0.34", "0.35"]])`.

        With multiplicities: `Packing.of([["2/3"], {"1/7": 6}], counts=[6 * 10**18, 10**18])`.
        With general weights an item is a pair (size, weight).
        """
        if isinstance(bins, str) or not isinstance(bins, Iterable):
            raise InputError(f"expected a list of bins, not {quoted(bins)}")
        unit, kind = positive(capacity, "the capacity"), weights_named(weights)
        built = []
        for place, items in enumerate(bins, 1):
            try:
                built.append(items if isinstance(items, Bin) else Bin.of(items, kind, unit))
            except InputError as error:
                raise InputError(f"bin {place}: {error}") from None
        if counts is None:
            counts = [1] * len(built)
        if len(counts) != len(built):
            raise InputError(f"there are {len(built)} bins but {len(counts)} counts")
        groups = zip(built, map(multiplicity, counts), strict=True)
        return cls(groups, kind, unit, max_per_bin=max_per_bin)

    def limited(self, max_per_bin: int | None) -> Packing:
        """The same bins under another limit per bin, or under none."""
        return Packing(
            self.groups, self.weights, self.capacity, self._labels, max_per_bin=max_per_bin
        )

    def label(self, place: int) -> str:
        """What to call `groups[place]`: its label, or else its number from 1."""
        return self._labels[place] if self._labels else str(place + 1)

    @cached_property
    def bin_count(self) -> int:
        """The social cost."""
        return sum(count for _, count in self.groups)

    @cached_property
    def item_count(self) -> int:
        return sum([n * count for bin_, count in self.groups for _, n in bin_.contents])

    @property
    def bins(self) -> tuple[Bin, ...]:
        """The bins one by one, in order."""
        check_listable(self.bin_count, "bins")
        return tuple(bin_ for bin_, count in self.groups for _ in range(count))

    @property
    def sizes(self) -> list[list[Fraction]]:
        """The whole packing item by item: for each bin its sizes, largest first."""
        check_listable(self.item_count, "items")
        return [list(bin_.sizes) for bin_ in self.bins]

    @cached_property
    @collector_paused()
    def game(self) -> Game:
        """The items that are packed, group by group."""
        runs = ((item, n * count) for bin_, count in self.groups for item, n in bin_.contents)
        return Game(runs, self.weights, self.capacity, max_per_bin=self.max_per_bin)

    def costs(self) -> list[dict[Item, Fraction]]:
        """For each group, what each of its items pays."""
        return [{item: bin_.cost(item) for item, _ in bin_.contents} for bin_, _ in self.groups]

    def merged(self) -> Packing:
        """The same packing with all equal bins in one group."""
        return packing_of(self, self._counts.items())

    @cached_property
    def _counts(self) -> Counter[Bin]:
        counts: Counter[Bin] = Counter()
        for bin_, count in self.groups:
            counts[bin_] += count
        return counts

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Packing) and self._counts == other._counts

    def __hash__(self) -> int:
        return hash(frozenset(self._counts.items()))

    def _repr_svg_(self) -> str:
        """Notebooks call this to draw the packing."""
        return to_svg(self)

    def __repr__(self) -> str:
        limit = f", max_per_bin={self.max_per_bin}" if self.max_per_bin else ""
        return f"Packing({list(self.groups)}, weights={self.weights!r}{limit})"

    def __str__(self) -> str:
        return ", ".join(f"{n} × {bin_}" if n > 1 else str(bin_) for bin_, n in self.groups)


def packing_of(game: Game | Packing, groups: Iterable[tuple[Bin, int]]) -> Packing:
    """A packing with the weights, the unit and the limit per bin of `game`."""
    return Packing(groups, game.weights, game.capacity, max_per_bin=game.max_per_bin)
