"""Finds the bins that a weight function gets wrong, in integers alone.

Sizes are counted in cells of 1/GRID: an item in cell j has a size in (j − 1, j]. Bonuses are
counted in millionths, and given as a list with an entry for each cell.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from .argument import Kind, Roomy, SmallItem, Within

GRID, MILLION = 1440, 10**6
HALF = GRID // 2

Cells = tuple[int, ...]


@cache
def needed_bonuses(crowd: int) -> list[int]:
    """The bonus that a bin needs in order to weigh 1, by its load."""
    loads = range(crowd * HALF)
    return [MILLION - MILLION * (crowd + 1) * load // (crowd * GRID) for load in loads]


class Bin(NamedTuple):
    """A bin of an equilibrium: its items in increasing order, and a bound below its load."""

    cells: Cells
    load: int


def cell(size: Fraction) -> int:
    return size.numerator * GRID // size.denominator


def size_of(cells: int) -> Fraction:
    return Fraction(cells, GRID)


@cache
def _caps(shape: Within) -> Cells:
    return tuple(map(cell, shape.caps))


def is_of_kind(bin_: Bin, kind: Kind) -> bool:
    if isinstance(kind, Within):
        caps = _caps(kind)
        return len(caps) == len(bin_.cells) and all(map(int.__le__, bin_.cells, caps))
    if isinstance(kind, SmallItem):
        return len(bin_.cells) <= kind.count and bin_.cells[0] <= cell(kind.size)
    return len(bin_.cells) >= kind.count and bin_.load < GRID - cell(kind.size)


def steps_of(bonus: Sequence[int]) -> Cells:
    return tuple([j for j in range(HALF) if bonus[j + 1] > bonus[j]])


def heavy_fillings(bonus: Sequence[int]) -> list[tuple[int, Cells]]:
    """For each step, the items with the most bonus that fit beside a huge one and include it."""
    steps = steps_of(bonus)
    best = [0] * HALF  # the most bonus within each amount of room
    for t in steps:
        for room in range(t, HALF):
            if (more := best[room - t] + bonus[t + 1]) > best[room]:
                best[room] = more

    def filling(room: int) -> list[int]:
        fitting = [t for t in steps if t <= room and best[room] == best[room - t] + bonus[t + 1]]
        return [fitting[-1] + 1, *filling(room - fitting[-1])] if fitting else []

    return [(best[-1 - t] + bonus[t + 1], _grown([t + 1, *filling(HALF - 1 - t)])) for t in steps]


def _grown(cells: list[int]) -> Cells:
    """Share out the room that is left, so that the filling constrains more weight functions."""
    each, extra = divmod(HALF - 1 - sum(j - 1 for j in cells), len(cells))
    return tuple(sorted(j + each + (at < extra) for at, j in enumerate(sorted(cells))))


class LightBins:
    """The k-bins of no rare kind that weigh less than 1: the lightest for each smallest item.

    The search runs over classes of sizes, between the steps of the bonus and the caps of shapes.
    """

    def __init__(
        self, k: int, bonus: Sequence[int], steps: Cells, rare: Iterable[Kind], crowd: int
    ) -> None:
        self.k, self.bonus, self.found = k, bonus, list[Bin]()
        self.needed = needed_bonuses(crowd)
        # A bin with an item below the floor is full enough to need no bonus.
        shapes, floor, self.least_load = [], GRID // (crowd + 1), 0
        for kind in rare:
            if isinstance(kind, Within) and len(kind.caps) == k:
                shapes.append(_caps(kind))
            elif isinstance(kind, SmallItem) and k <= kind.count:
                floor = max(floor, cell(kind.size))
            elif isinstance(kind, Roomy) and k >= kind.count:
                self.least_load = max(self.least_load, GRID - cell(kind.size))
        edges = {floor, HALF, *steps, *[cap for caps in shapes for cap in caps]}
        ends = sorted(edge for edge in edges if edge >= floor)
        self.classes = [(a, z, bonus[z]) for a, z in zip(ends, ends[1:], strict=False)]
        for first, (low, high, gain) in enumerate(self.classes):
            self.load, self.worst = max(self.least_load, GRID - high), 0
            self.lightest: list[Bin] = []
            self._extend((first,), low, high, gain, [caps for caps in shapes if high <= caps[0]])
            self.found += self.lightest

    def _extend(self, chosen: Cells, lows: int, highs: int, got: int, shapes: list[Cells]) -> None:
        at, load = len(chosen), self.load
        left = self.k - at
        for index in range(chosen[-1], len(self.classes)):
            low, high, gain = self.classes[index]
            short = self.needed[max(load, lows + left * low)] - got - left * gain
            if short <= self.worst:
                return
            if left == 1:
                if highs + high > load and all(high > caps[at] for caps in shapes):
                    self._realise((*chosen, index), got + gain)
                continue
            largest = max(high, (load - highs - high) // (left - 1) + 1)
            if largest <= HALF and short + gain - self.bonus[largest] > self.worst:
                inside = [caps for caps in shapes if high <= caps[at]]
                self._extend((*chosen, index), lows + low, highs + high, got + gain, inside)

    def _realise(self, chosen: Cells, got: int) -> None:
        """Choose cells within the classes that make the load least."""
        lows, highs, _ = zip(*[self.classes[index] for index in chosen], strict=True)
        load, smallest = 2 * GRID, highs[0]
        for j in range(highs[0], lows[0], -1):
            least = max(self.least_load, GRID - j, sum(max(low, j - 1) for low in lows))
            if least > load or j + sum(highs[1:]) <= least:
                break
            load, smallest = least, j
        if self.needed[load] - got > self.worst:
            cells = [max(low + 1, smallest) for low in lows]
            while sum(cells) <= load:
                for at in range(self.k - 1, 0, -1):
                    cells[at] += cells[at] < highs[at] and sum(cells) <= load
            self.worst, self.lightest = self.needed[load] - got, [Bin(tuple(sorted(cells)), load)]
