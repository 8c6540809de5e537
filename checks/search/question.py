"""Which games a search goes through, and how they split into independent shards."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from ...model import InputError, Kind, Weights, exact
from ...model.equilibria import kind_named
from ...model.errors import quoted
from ...model.game import weights_named
from ...model.rationals import Number

MAX_ITEMS = 100

Shape: TypeAlias = tuple[int, ...]
"""A shard: the items in each bin of the equilibrium, or in each kind of bin, in rising order."""


def check_count(value: object, what: str, most: int | None = None) -> None:
    if type(value) is not int or value < 1:
        raise InputError(f"{what} must be a whole number, 1 or more, not {quoted(value)}")
    if most is not None and value > most:
        raise InputError(f"{what} is past the limit of {most}")


def largest_size(value: Number) -> Fraction:
    try:
        size = exact(value)
    except InputError as error:
        raise InputError(f"the largest size: {error}") from None
    if not 0 < size <= 1:
        raise InputError(f"the largest size must be above 0 and at most 1, not {quoted(value)}")
    return size


@dataclass(frozen=True, init=False)
class Question:
    """The games of up to `max_items` items, and the kind of equilibrium that is wanted in them.

    `max_per_bin` makes a bin with more items invalid. `item_types` admits only equilibria with so
    many kinds of bin, each filled with copies of one item.
    """

    equilibrium: Kind
    weights: Weights
    max_items: int
    max_size: Fraction
    max_per_bin: int | None
    item_types: int | None

    def __init__(
        self,
        equilibrium: str = "nash",
        weights: str = "unit",
        *,
        max_items: int,
        max_size: Number = 1,
        max_per_bin: int | None = None,
        item_types: int | None = None,
    ) -> None:
        check_count(max_items, "the number of items", MAX_ITEMS)
        if max_per_bin is not None:
            check_count(max_per_bin, "the number of items per bin")
        if item_types is not None:
            check_count(item_types, "the number of item types", MAX_ITEMS)
        vars(self).update(
            equilibrium=kind_named(equilibrium),
            weights=weights_named(weights),
            max_items=max_items,
            max_size=largest_size(max_size),
            max_per_bin=max_per_bin,
            item_types=item_types,
        )

    @property
    def per_bin(self) -> int:
        return min(self.max_per_bin or MAX_ITEMS, MAX_ITEMS)

    def _outlines(self, bins: int) -> Iterator[tuple[int, int]]:
        """The sum and the length of shapes. Each further copy of a bin needs an item too."""
        lengths = range(1, min(self.item_types, bins) + 1) if self.item_types else [bins]
        for items in range(1, self.max_items + 1):
            yield from ((items, k) for k in lengths if items + bins - k <= self.max_items)

    def shapes(self, bins: int) -> Iterator[Shape]:
        """Every shard for an equilibrium of so many bins, those with the fewest items first."""
        for items, length in self._outlines(bins):
            yield from partitions(items, length, self.per_bin)

    def shape_count(self, bins: int) -> int:
        return sum(partition_count(*outline, self.per_bin) for outline in self._outlines(bins))


def partitions(total: int, parts: int, largest: int) -> Iterator[Shape]:
    if parts == total == 0:
        yield ()
    elif parts > 0:
        for last in range(max(1, -(-total // parts)), min(largest, total - parts + 1) + 1):
            yield from ((*rest, last) for rest in partitions(total - last, parts - 1, last))


@cache
def partition_count(total: int, parts: int, largest: int) -> int:
    if not 0 < parts <= total <= parts * largest:
        return int(parts == total == 0)
    # Either some part is 1, or 1 can be taken from every part.
    with_a_one = partition_count(total - 1, parts - 1, largest)
    return with_a_one + partition_count(total - parts, parts, largest - 1)
