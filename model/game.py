"""Items and games. Sizes are fractions of a bin, and equal items are counted, not listed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, total_ordering
from itertools import groupby
from math import gcd
from typing import Any, Literal, TypeAlias, get_args

from .errors import InputError, quoted
from .rationals import Number, Ratio, exact, multiplicity, positive, ratio, total, written
from .rules import fits

Weights: TypeAlias = Literal["unit", "proportional", "general"]

MAX_LISTED = 10**7
"""The most items or bins that are ever listed one by one."""

ONE = Fraction(1)
FULL_RANK = 2**59

_UNIT = (1, 1)
_fraction = lru_cache(maxsize=1024)(Fraction)


@total_ordering
class Item:
    """A player, with a size in (0, 1] and a positive weight. Ordered by size, then weight.

    Games have millions of items, so they keep integers and make a `Fraction` only when asked.
    `rank` is the size in units of 1/`FULL_RANK`, rounded down: it settles most comparisons.
    """

    __slots__ = ("_size", "rank", "size_ratio", "weight_ratio")
    _size: Fraction | None
    rank: int
    size_ratio: Ratio
    weight_ratio: Ratio

    def __new__(cls, size: Number, weight: Number = 1) -> Item:
        return make_item(size, weight, "general")

    @property
    def size(self) -> Fraction:
        if self._size is None:
            self._size = Fraction(*self.size_ratio)
        return self._size

    @property
    def weight(self) -> Fraction:
        if self.weight_ratio is _UNIT:
            return ONE
        return self.size if self.weight_ratio is self.size_ratio else _fraction(*self.weight_ratio)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Item)
            and self.size_ratio == other.size_ratio
            and self.weight_ratio == other.weight_ratio
        )

    def __lt__(self, other: Item) -> bool:
        if self.rank != other.rank:
            return self.rank < other.rank
        if self.size_ratio != other.size_ratio:
            return self.size < other.size
        (a, b), (c, d) = self.weight_ratio, other.weight_ratio
        return a * d < c * b

    def __hash__(self) -> int:
        return hash(self.size_ratio + self.weight_ratio)

    def __reduce__(self) -> tuple[type[Item], tuple[Fraction, Fraction]]:
        return Item, (self.size, self.weight)

    def __repr__(self) -> str:
        weight = "" if self.weight == 1 else f", '{written(self.weight)}'"
        return f"Item('{written(self.size)}'{weight})"


ItemLike: TypeAlias = Item | Number | tuple[Number, Number]
Items: TypeAlias = Iterable[ItemLike] | Mapping[Any, int | Fraction]
"""Items one by one, or a mapping from each item to its count."""

Counted: TypeAlias = Sequence[tuple[Item, int]]


def weights_named(name: object) -> Weights:
    kinds: tuple[Weights, ...] = get_args(Weights)
    for kind in kinds:
        if name == kind:
            return kind
    raise InputError(f"weights must be unit, proportional or general, not {quoted(name)}")


def limit_per_bin(value: object) -> int | None:
    """The most items in a bin, or None for no limit."""
    if value is None or (type(value) is int and value >= 1):
        return value
    raise InputError(
        f"the number of items per bin must be a whole number, 1 or more, not {quoted(value)}"
    )


def make_item(
    size: Number, weight: Number | None, weights: Weights, capacity: Fraction = ONE
) -> Item:
    """An item whose size is stated in the same unit as `capacity`."""
    top, bottom = ratio(size)
    if capacity is not ONE:
        unit_top, unit_bottom = capacity.as_integer_ratio()
        top, bottom = top * unit_bottom, bottom * unit_top
    if top <= 0:
        raise InputError(f"a size must be positive, not {written(exact(size))}")
    if not fits(top, bottom):
        raise InputError(
            f"size {written(exact(size))} is more than the capacity {written(capacity)}"
        )
    item = object.__new__(Item)
    divisor = gcd(top, bottom)
    item.size_ratio = (top // divisor, bottom // divisor)
    item.rank, item._size = top * FULL_RANK // bottom, None
    item.weight_ratio = item.size_ratio if weights == "proportional" else _UNIT
    if weight is None:
        if weights == "general":
            raise InputError(f"weights are general, but size {written(exact(size))} has no weight")
    elif weights == "general":
        item.weight_ratio = positive(weight, "a weight").as_integer_ratio()
    elif positive(weight, "a weight") != (1 if weights == "unit" else exact(size)):
        raise InputError(
            f"weights are {weights}, but size {written(exact(size))} has weight "
            f'{written(exact(weight))}: set weights to "general"'
        )
    return item


def counted_items(items: Items, weights: Weights, capacity: Fraction = ONE) -> Counted:
    """Read sizes, (size, weight) pairs or `Item`s, which are taken as they are."""
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise InputError(f"expected a list of items, not {quoted(items)}")
    pairs = items.items() if isinstance(items, Mapping) else ((item, 1) for item in items)
    known: dict[str | int, Item] = {}
    counted = []
    for place, (item, count) in enumerate(pairs, 1):
        try:
            if type(item) is str or type(item) is int:
                if item not in known:
                    known[item] = make_item(item, None, weights, capacity)
                item = known[item]
            elif isinstance(item, tuple) and len(item) == 2:
                item = make_item(item[0], item[1], weights, capacity)
            elif not isinstance(item, Item):
                item = make_item(item, None, weights, capacity)
            counted.append((item, multiplicity(count)))
        except InputError as error:
            raise InputError(f"item {place}: {error}") from None
    return counted


def tidied(runs: Iterable[tuple[Item, int]]) -> list[tuple[Item, int]]:
    """With every count a positive integer."""
    listed = list(runs)
    for _, count in listed:
        if type(count) is not int or count <= 0:
            return [(item, whole) for item, count in listed if (whole := multiplicity(count))]
    return listed


def _added_up(runs: Counted) -> dict[Item, int]:
    counts: dict[Item, int] = {}
    for item, count in runs:
        counts[item] = counts.get(item, 0) + count
    return counts


def _rank(run: tuple[Item, int]) -> int:
    return run[0].rank


def largest_first(runs: Iterable[tuple[Item, int]]) -> list[tuple[Item, int]]:
    """The distinct items with their total counts, in decreasing order."""
    ordered = tidied(runs)
    ordered.sort(key=_rank, reverse=True)
    previous = -1
    for item, _ in ordered:
        if item.rank == previous:
            break
        previous = item.rank
    else:
        return ordered
    distinct: list[tuple[Item, int]] = []
    for _, group in groupby(ordered, key=_rank):
        tied = list(group)
        distinct += sorted(_added_up(tied).items(), reverse=True) if len(tied) > 1 else tied
    return distinct


def check_weights(runs: Counted, weights: Weights) -> None:
    """Refuse items that contradict the kind of weights, on which algorithms rely."""
    if weights == "general":
        return
    for item, _ in runs:
        if item.weight_ratio != (_UNIT if weights == "unit" else item.size_ratio):
            raise InputError(f'weights are {weights}, but there is {item}: pass weights="general"')


def check_listable(count: int, what: str) -> None:
    if count > MAX_LISTED:
        raise InputError(f"{count} {what} are too many to list (the limit is {MAX_LISTED})")


class Game:
    """Items in order of arrival, as runs `(item, count)`. Equal if the items are, in any order.

    `capacity` only records the unit in which sizes are shown and saved: every `Item.size` is a
    fraction of a bin. With `max_per_bin`, a bin of more items is not valid.
    """

    def __init__(
        self,
        runs: Iterable[tuple[Item, int]],
        weights: Weights = "unit",
        capacity: Number = ONE,
        *,
        max_per_bin: int | None = None,
    ) -> None:
        self.runs: tuple[tuple[Item, int], ...] = tuple(tidied(runs))
        self.weights = weights_named(weights)
        self.capacity = positive(capacity, "the capacity")
        self.max_per_bin = limit_per_bin(max_per_bin)
        check_weights(self.runs, weights)

    @classmethod
    def of(
        cls,
        items: Items,
        weights: Weights = "unit",
        capacity: Number = ONE,
        *,
        max_per_bin: int | None = None,
    ) -> Game:
        """`Game.of(["1/2", "1/3"])`, or `Game.of({"1/3": 10**18})` with counts.

        With general weights an item is a pair (size, weight).
        """
        unit = positive(capacity, "the capacity")
        runs = counted_items(items, weights_named(weights), unit)
        return cls(runs, weights, unit, max_per_bin=max_per_bin)

    def limited(self, max_per_bin: int | None) -> Game:
        """The same items under another limit per bin, or under none."""
        return Game(self.runs, self.weights, self.capacity, max_per_bin=max_per_bin)

    @cached_property
    def counts(self) -> Mapping[Item, int]:
        """How many there are of each item."""
        return Counter(_added_up(self.runs))

    @cached_property
    def item_count(self) -> int:
        return sum(count for _, count in self.runs)

    @property
    def total_size(self) -> Fraction:
        return total((item.size_ratio, count) for item, count in self.runs)

    @property
    def items(self) -> tuple[Item, ...]:
        """The items one by one, in order."""
        check_listable(self.item_count, "items")
        return tuple(item for item, count in self.runs for _ in range(count))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self.counts == other.counts

    def __hash__(self) -> int:
        return hash(frozenset(self.counts.items()))

    def __repr__(self) -> str:
        limit = f", max_per_bin={self.max_per_bin}" if self.max_per_bin else ""
        return f"Game({list(self.runs)}, weights={self.weights!r}{limit})"
