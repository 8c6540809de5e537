"""The bins that a case allows, as cells in which every limit on a size is affine.

A cell is a quadrilateral of rooms and gaps with a range of counts. This mirrors the library's
encoding of a bin in floating point; where the two differ, the kernel refuses the weights.
"""

from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ...model.formats.arguments import Argument, Case, Cut

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]

STRICT = 1e-12  # by so much a strict inequality holds
TINY_GAP = 1e-8  # stands for a gap that tends to 0
UNLIMITED = 10**7
FEW_ITEMS = 12  # up to this limit, an argument tells every count of tiny items from the next


class Cells(NamedTuple):
    """By cell, then by its four corners, then by class. `low` and `high` bound an item's size."""

    room: Array
    low: Array
    high: Array
    allowed: Array  # by cell and class
    fewest: Array  # items in the bin, by cell
    most: Array


def positions(cuts: list[Cut] | tuple[Cut, ...], gap: Array) -> Array:
    """Where the cuts are at each gap, along a new last axis."""
    at, rate = np.array([cut[:2] for cut in cuts], dtype=float).T
    result: Array = at + rate * gap[..., None]
    return result


def enough_tiny_items(argument: Argument, case: Case) -> int:
    """More items of the first class than these can be merged, and then weigh no more."""
    largest, crowding = case.cuts[0].at, case.crowding(0)
    if crowding and argument.weights == "proportional":
        largest = min(largest, (1 - crowding.level) / 2)
    limit = argument.max_items or UNLIMITED
    return limit if limit <= FEW_ITEMS else min(ceil(1 / largest) + 1, limit)


def _ends(case: Case, gap: Array) -> tuple[Array, Array]:
    ends = positions([Cut(Fraction(0)), *case.cuts], gap)
    return ends[..., :-1] + STRICT, ends[..., 1:]


def _corner_gaps(first: Fraction, last: Fraction) -> Array:
    low = float(first) or (TINY_GAP if last else 0)
    return np.array([low, low, float(last), float(last)])


def feasible_cells(argument: Argument, case: Case) -> Cells:
    """One cell that holds every bin that fits."""
    gap = _corner_gaps(case.gaps[0], case.gaps[-1])[None]
    low, high = _ends(case, gap)
    low[..., 0] = 0
    everything, most = np.ones((1, len(case.cuts)), bool), argument.max_items or UNLIMITED
    room = np.array([[0.0, 1, 1, 0]])
    return Cells(room, low, high, everything, np.zeros(1, int), np.array([most]))


def _rooms(case: Case, borders: set[Cut]) -> tuple[Array, Array]:
    """The corners of the cells between borders, with strips of gaps in which none cross."""
    first, last = case.gaps[0], case.gaps[-1]
    moving = [border for border in borders if border.per_gap]
    pairs = [*combinations(moving, 2), *((a, b) for a in moving for b in borders if not b.per_gap)]
    crossings = {
        (b.at - a.at) / (a.per_gap - b.per_gap) for a, b in pairs if a.per_gap != b.per_gap
    }
    gaps = [first, *sorted(gap for gap in crossings if first < gap < last), last]
    rooms, corners = [], []
    for strip in pairwise(gaps):
        middle, gap = sum(strip, Fraction(0)) / 2, _corner_gaps(*strip)
        inside = sorted(
            (b for b in borders if 0 <= b.where(middle) <= 1), key=lambda b: b.where(middle)
        )
        at = positions(inside, gap).T
        left, right = at[:-1], np.maximum(at[:-1], at[1:] - 4 * STRICT)
        rooms.append(np.where([True, False, False, True], left, right))
        corners.append(np.broadcast_to(gap, left.shape))
    return np.concatenate(rooms), np.concatenate(corners)


class _Rules:
    """What the thresholds and the coalitions of a case ask of the items of each class."""

    def __init__(self, argument: Argument, case: Case) -> None:
        self.case, self.by_count = case, argument.weights == "unit"
        classes = len(case.cuts)
        self.need = np.ones(classes, int)  # items in the bin
        self.size_and_room = np.full(classes, 9.0)  # their sum stays below this
        self.room_below = np.full(classes, 9.0)
        self.borders = {Cut(Fraction(0)), Cut(Fraction(1)), *argument.marks(case)}
        self.borders |= {each.size for each in case.at_most}
        for j, (low, high) in enumerate(case.classes):
            if (crowding := case.crowding(j)) and self.by_count:
                self.need[j] = int(crowding.level) + 2
            elif crowding:
                self.size_and_room[j] = spare = 1 - crowding.level
                self.borders |= {Cut(spare - end.at, -end.per_gap) for end in (low, high)}
                self.borders |= {Cut(spare / 2), Cut(spare)}
        for j, size in argument.coalitions(case).items():
            if self.by_count:
                self.need[j] = max(self.need[j], size)
            else:
                self.room_below[j] = room = 1 - size * case.reach(case.classes[j][0])[0]
                self.borders.add(Cut(room))

    def cells(self, room: Array, gap: Array, fewest: int, most: int, is_open: bool) -> Cells:
        low, high = _ends(self.case, gap)
        high = np.minimum(high, self.size_and_room - room[..., None] - STRICT)
        middle = room.mean(1)
        if not is_open and most > FEW_ITEMS:  # of so many tiny movers only the room is known
            fits = middle[:, None] < self.size_and_room[0]
            low[..., 0], high[..., 0] = 0, np.where(fits, float(self.case.cuts[0].at), 0)
        allowed = (self.need <= fewest) & (middle[:, None] < self.room_below)
        if is_open:
            allowed &= middle[:, None] < high.mean(1)
            low = np.maximum(low, room[..., None])
            for level, size in self.case.at_most:
                heavy = fewest > level if self.by_count else middle < 1 - float(level)
                allowed &= ~(heavy & (middle >= positions([size], gap.mean(1))[:, 0]))[:, None]
        allowed &= low.mean(1) < high.mean(1)
        smallest = np.where(allowed, low.min(1), 9).min(1)
        keep = fewest * smallest + room.min(1) <= 1 + STRICT
        counts = [np.full(len(room), count) for count in (fewest, most)]
        parts = (room, low, np.maximum(low, high), allowed, *counts)
        return Cells(*(part[keep] for part in parts))


def stable_cells(argument: Argument, case: Case) -> Cells:
    """The bins that an equilibrium of this case may have in any number.

    Full bins are left out unless their items could move, since then 1/limit for each is needed.
    """
    rules, limit = _Rules(argument, case), argument.max_items or UNLIMITED
    room, gap = _rooms(case, rules.borders)
    steps = {1, *map(int, rules.need)}
    steps |= {int(each.level) + 1 for each in case.at_most if rules.by_count}
    bands = pairwise([*sorted(step for step in steps if step < limit), limit])
    parts = [rules.cells(room, gap, fewest, more - 1, is_open=True) for fewest, more in bands]
    if limit == 1 or (argument.max_items and argument.weights == "proportional"):
        parts.append(rules.cells(room, gap, limit, limit, is_open=False))
    return Cells(*map(np.concatenate, zip(*parts, strict=True)))
