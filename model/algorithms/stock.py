"""The items that an algorithm has yet to pack, and the bins that it has made so far."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from ..game import Game
from ..packing import Bin, Packing, packing_of
from ..rationals import Rational, scaled_ratios
from ..rules import copies_that_fit, fits

Choice: TypeAlias = list[tuple[int, int]]
"""The contents of one bin: the index of a run, and how many of its items, by increasing index."""


Order: TypeAlias = Literal["arrival", "increasing", "decreasing"]


class Stock:
    """A game's runs of equal items, in some order. Equal bins are packed all at once."""

    def __init__(self, game: Game, order: Order) -> None:
        self._game, self._order = game, order
        self.items = [item for item, _ in game.runs]
        self.left = [count for _, count in game.runs]
        self.sizes, self.capacity = scaled_ratios([item.size_ratio for item in self.items])
        if order != "arrival":
            self._sort(reverse=order == "decreasing")
        self.per_bin = game.max_per_bin or game.item_count
        self.groups: list[tuple[Bin, int]] = []
        self._first = 0

    def _sort(self, *, reverse: bool) -> None:
        """By size, then weight, with equal items in one run."""
        items, left, sizes = self.items, self.left, self.sizes
        keys: Sequence[Any] = items if self._game.weights == "general" else sizes
        runs: list[int] = []
        previous = None
        for run in sorted(range(len(keys)), key=keys.__getitem__, reverse=reverse):
            if keys[run] == previous:
                left[runs[-1]] += left[run]
            else:
                runs.append(run)
                previous = keys[run]
        self.items = [items[run] for run in runs]
        self.left = [left[run] for run in runs]
        self.sizes = [sizes[run] for run in runs]

    def prefix(self) -> Choice:
        """The longest prefix of the unpacked items that fits in a bin. Empty if none is left."""
        left, sizes = self.left, self.sizes
        while self._first < len(left) and not left[self._first]:
            self._first += 1
        choice = []
        room: Rational = self.capacity
        places = self.per_bin
        for run in range(self._first, len(left)):
            size = left[run] * sizes[run]
            if not fits(size, room) or left[run] > places:
                if count := min(copies_that_fit(sizes[run], 0, room), places):
                    choice.append((run, count))
                break
            if size:
                choice.append((run, left[run]))
                room -= size
                places -= left[run]
        return choice

    def supply(self, choice: Choice) -> int:
        """How many such bins the unpacked items would make."""
        run, count = choice[0]
        if self.left[run] == count:  # The usual case when items are distinct.
            return 1
        return min(self.left[run] // count for run, count in choice)

    def pack(self, choice: Choice, copies: int) -> None:
        contents = []
        for run, count in reversed(choice):
            self.left[run] -= count * copies
            contents.append((self.items[run], count))
        bin_ = Bin._in_order(tuple(contents)) if self._order == "increasing" else Bin(contents)
        self.groups.append((bin_, copies))

    def packing(self) -> Packing:
        return packing_of(self._game, self.groups)
