"""The items that an algorithm has yet to pack, and the bins that it has made so far."""

from typing import TypeAlias

from ..game import Counted, Game, largest_first
from ..packing import Bin, Packing, packing_of
from ..rationals import Rational, scaled_ratios
from ..rules import copies_that_fit, fits

Choice: TypeAlias = list[tuple[int, int]]
"""The contents of one bin: the index of a run, and how many of its items."""


def by_size(game: Game, *, decreasing: bool = False) -> Counted:
    """The distinct items with their counts, sorted by size, then weight."""
    runs = largest_first(game.runs)
    return runs if decreasing else runs[::-1]


class Stock:
    """Runs of equal items in a fixed order. Equal bins are packed all at once."""

    def __init__(self, runs: Counted) -> None:
        self.items = [item for item, _ in runs]
        self.left = [count for _, count in runs]
        self.sizes, self.capacity = scaled_ratios([item.size_ratio for item in self.items])
        self.groups: list[tuple[Bin, int]] = []
        self._first = 0

    def prefix(self) -> Choice:
        """The longest prefix of the unpacked items that fits in a bin. Empty if none is left."""
        left, sizes = self.left, self.sizes
        while self._first < len(left) and not left[self._first]:
            self._first += 1
        choice = []
        room: Rational = self.capacity
        for run in range(self._first, len(left)):
            size = left[run] * sizes[run]
            if not fits(size, room):
                if count := copies_that_fit(sizes[run], 0, room):
                    choice.append((run, count))
                break
            if size:
                choice.append((run, left[run]))
                room -= size
        return choice

    def supply(self, choice: Choice) -> int:
        """How many such bins the unpacked items would make."""
        return min([self.left[run] // count for run, count in choice])

    def pack(self, choice: Choice, copies: int) -> None:
        contents = []
        for run, count in choice:
            self.left[run] -= count * copies
            contents.append((self.items[run], count))
        self.groups.append((Bin(contents), copies))

    def packing(self, game: Game) -> Packing:
        return packing_of(game, self.groups)
