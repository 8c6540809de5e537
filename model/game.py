"""Items and games. Sizes are fractions of a bin, and equal items are counted, not listed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias, get_args

from .errors import InputError, quoted
from .rationals import Number, multiplicity, positive, total, written
from .rules import fits

Weights: TypeAlias = Literal["unit", "proportional", "general"]

MAX_LISTED = 10**7
"""The most items or bins that are ever listed one by one."""

ONE = Fraction(1)


@dataclass(frozen=True, slots=True, order=True, init=False, repr=False)
class Item:
    """A player, with a size in (0, 1] and a positive weight. Ordered by size, then weight."""

    size: Fraction
    weight: Fraction
    # Hashing a Fraction takes a modular inverse, and items are hashed all the time.
    _hash: int = field(compare=False)
    # The size's leading binary digits, which settle nearly every comparison at integer speed.
    _rank: int = field(compare=False)

    def __init__(self, size: Number, weight: Number = ONE) -> None:
        size = positive(size, "a size")
        weight = ONE if weight is ONE else positive(weight, "a weight")
        top, bottom = size.as_integer_ratio()
        if not fits(top, bottom):
            raise InputError(f"size {written(size)} is more than the capacity 1")
        object.__setattr__(self, "size", size)
        object.__setattr__(self, "weight", weight)
        object.__setattr__(self, "_hash", hash((top, bottom, weight.as_integer_ratio())))
        object.__setattr__(self, "_rank", (top << 59) // bottom)

    def sort_key(self) -> tuple[int, Fraction, Fraction]:
        """Sorts as the items themselves do, but faster."""
        return self._rank, self.size, self.weight

    def __hash__(self) -> int:
        return self._hash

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


def make_item(
    size: Number, weight: Number | None, weights: Weights, capacity: Fraction = ONE
) -> Item:
    """An item whose size is stated in the same unit as `capacity`."""
    stated = share = positive(size, "a size")
    if capacity is not ONE and capacity != 1:
        share = stated / capacity
    if not fits(*share.as_integer_ratio()):
        raise InputError(f"size {written(stated)} is more than the capacity {written(capacity)}")
    if weights == "general":
        if weight is None:
            raise InputError(f"weights are general, but size {written(stated)} has no weight")
        return Item(share, weight)
    implied = ONE if weights == "unit" else stated
    if weight is not None and (given := positive(weight, "a weight")) != implied:
        raise InputError(
            f"weights are {weights}, but size {written(stated)} has weight {written(given)}: "
            'set weights to "general"'
        )
    return Item(share, ONE if weights == "unit" else share)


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


def check_weights(items: Iterable[Item], weights: Weights) -> None:
    """Refuse items that contradict the kind of weights, on which algorithms rely."""
    if weights == "general":
        return
    for item in items:
        implied = ONE if weights == "unit" else item.size
        if item.weight is not implied and item.weight != implied:
            raise InputError(f'weights are {weights}, but there is {item}: pass weights="general"')


def check_listable(count: int, what: str) -> None:
    if count > MAX_LISTED:
        raise InputError(f"{count} {what} are too many to list (the limit is {MAX_LISTED})")


class Game:
    """Items in order of arrival, as runs `(item, count)`. Equal if the items are, in any order.

    `capacity` only records the unit in which sizes are shown and saved: every `Item.size` is a
    fraction of a bin.
    """

    def __init__(
        self,
        runs: Iterable[tuple[Item, int]],
        weights: Weights = "unit",
        capacity: Number = ONE,
    ) -> None:
        self.runs: tuple[tuple[Item, int], ...] = tuple(
            (item, whole) for item, count in runs if (whole := multiplicity(count))
        )
        self.weights = weights_named(weights)
        self.capacity = positive(capacity, "the capacity")
        check_weights((item for item, _ in self.runs), weights)

    @classmethod
    def of(cls, items: Items, weights: Weights = "unit", capacity: Number = ONE) -> Game:
        """`Game.of(["1/2", "1/3"])`, or `Game.of({"1/3": 10**18})` with counts.

        With general weights an item is a pair (size, weight).
        """
        unit = positive(capacity, "the capacity")
        return cls(counted_items(items, weights_named(weights), unit), weights, unit)

    @cached_property
    def counts(self) -> Mapping[Item, int]:
        """How many there are of each item."""
        counts: Counter[Item] = Counter()
        for item, count in self.runs:
            counts[item] = counts.get(item, 0) + count
        return counts

    @cached_property
    def item_count(self) -> int:
        return sum(count for _, count in self.runs)

    @property
    def total_size(self) -> Fraction:
        return total((item.size, count) for item, count in self.runs)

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
        return f"Game({list(self.runs)}, weights={self.weights!r})"
