"""Hypothesis strategies for sizes, games, packings and real equilibria.

Sizes lean toward class boundaries, where the paper's case analyses are most likely to slip. Every
strategy takes the `boundaries` that matter to the claim at hand.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from hypothesis import strategies as st

from ..model import (
    Bin,
    Game,
    Item,
    Packing,
    Weights,
    dynamics,
    exact,
    first_fit_decreasing,
    next_fit_increasing,
    optimal_packing,
)
from ..model.game import make_item
from ..model.rationals import Number

__all__ = [
    "HARMONIC",
    "bins",
    "equilibria_with_optima",
    "games",
    "nash_equilibria",
    "packings",
    "sizes",
]

HARMONIC = tuple(Fraction(1, k) for k in range(2, 15))
"""The default boundaries: 1/2, 1/3, ..., 1/14."""

Boundaries: TypeAlias = Iterable[Number]

_GRID = 2520
_NUDGES = (Fraction(1, 1000), Fraction(1, 100), Fraction(1, 10**6))
_WEIGHTS = st.sampled_from([Fraction(w) for w in (1, 2, 3, 4, 5, 8, 20, "1/2", "3/2", "1/10")])
_ZERO, _ONE = Fraction(0), Fraction(1)
# Each draw takes time, so a bin of many items repeats a few sizes.
_KINDS_PER_BIN = 3


def sizes(
    boundaries: Boundaries = HARMONIC, *, above: Number = 0, up_to: Number = 1
) -> st.SearchStrategy[Fraction]:
    """Sizes in (above, up_to]: mostly at a boundary, just above one or just below one."""
    return _sizes(tuple(map(exact, boundaries)), exact(above), exact(up_to))


@cache
def _sizes(
    boundaries: tuple[Fraction, ...], above: Fraction, up_to: Fraction
) -> st.SearchStrategy[Fraction]:
    near = _near(boundaries, above, up_to)
    step = (up_to - above) / _GRID
    # One draw for both: the lower two thirds of the range pick a size near a boundary.
    return st.integers(0, 3 * _GRID - 1).map(
        lambda n: near[-1 - n % len(near)] if n < 2 * _GRID else above + (3 * _GRID - n) * step
    )


@cache
def _near(boundaries: tuple[Fraction, ...], above: Fraction, up_to: Fraction) -> list[Fraction]:
    nudges = (_ZERO, *_NUDGES, *(-nudge for nudge in _NUDGES))
    near = (edge + nudge for nudge in nudges for edge in (*boundaries, above, up_to))
    return sorted({size for size in near if above < size <= up_to})


def _item(draw: st.DrawFn, size: Fraction, weights: Weights) -> Item:
    return make_item(size, draw(_WEIGHTS) if weights == "general" else None, weights)


@st.composite
def games(
    draw: st.DrawFn,
    weights: Weights = "unit",
    *,
    boundaries: Boundaries = HARMONIC,
    min_items: int = 0,
    max_items: int = 8,
    max_size: Number = 1,
) -> Game:
    """Games in which equal items, and items that fill a bin exactly, are common."""
    size = sizes(boundaries, up_to=max_size)
    items: list[Item] = []
    for _ in range(draw(st.integers(min_items, max_items))):
        choice = draw(st.integers(0, 7)) if items else 0
        gap = 1 - sum(item.size for item in items[-2:])
        if choice == 7:
            items.append(items[-1])
        elif choice == 6 and 0 < gap <= exact(max_size):
            items.append(_item(draw, Fraction(gap), weights))
        else:
            items.append(_item(draw, draw(size), weights))
    return Game.of(items, weights)


@st.composite
def packings(
    draw: st.DrawFn,
    weights: Weights = "unit",
    *,
    boundaries: Boundaries = HARMONIC,
    min_items: int = 0,
    max_items: int = 8,
    max_size: Number = 1,
) -> Packing:
    """Any packings, stable or not. Equal bins are sometimes merged into one group."""
    game = draw(
        games(
            weights,
            boundaries=boundaries,
            min_items=min_items,
            max_items=max_items,
            max_size=max_size,
        )
    )
    packed: list[Bin] = []
    for item in game.items:
        packed.append(Bin())
        place = draw(st.sampled_from([i for i, b in enumerate(packed) if b.has_room_for(item)]))
        packed[place] = packed[place].with_item(item)
        packed = [bin_ for bin_ in packed if bin_]
    packing = Packing.of(packed, weights)
    return packing.merged() if draw(st.booleans()) else packing


def _full_bin(draw: st.DrawFn, boundaries: tuple[Fraction, ...], most: int) -> list[Fraction]:
    """Up to `most` sizes that fill a bin, or nearly."""
    chosen: list[Fraction] = []
    free = _ONE
    near = _near(boundaries, _ZERO, _ONE)
    largest = draw(st.sampled_from([_ONE, Fraction(2, 3), Fraction(1, 2), Fraction(1, 4)]))
    for left in range(draw(st.integers(1, most)), 0, -1):
        if not free:
            break
        n = draw(st.integers(0, 4 * _GRID - 1))
        fitting = near[: bisect_right(near, min(free, largest))]
        if left == 1 and n % 2:
            size = free
        elif fitting and n < 3 * _GRID:
            size = fitting[-1 - n % len(fitting)]
        else:
            size = min(free, Fraction(1 + n % (int(free * _GRID) + 1), _GRID))
        chosen.append(size)
        free -= size
    return chosen


@st.composite
def bins(
    draw: st.DrawFn,
    weights: Weights = "unit",
    *,
    boundaries: Boundaries = HARMONIC,
    max_items: int = 8,
) -> Bin:
    """Valid bins that are often full, as those of an optimal packing are."""
    chosen = _full_bin(draw, tuple(map(exact, boundaries)), max_items)
    return Bin.of([_item(draw, size, weights) for size in chosen], weights)


def _k_bin(
    draw: st.DrawFn, k: int, small: st.SearchStrategy[Fraction], near: list[Fraction]
) -> list[Fraction]:
    """k sizes: k - 1 of about 1/k or 1/(k + 1), and one that may take much of the rest."""
    kinds = [draw(small) for _ in range(min(k - 1, _KINDS_PER_BIN))]
    chosen = [kinds[i % len(kinds)] for i in range(k - 1)]
    free = 1 - sum(chosen, _ZERO)
    # The room left over stays below 1/(k + 1), or the smaller items would all leave.
    lowest = max(free - Fraction(1, k + 1), _ZERO)
    n = draw(st.integers(0, 47))
    near = near[bisect_right(near, lowest) : bisect_right(near, free)]
    if near and n >= 24:
        return [*chosen, near[(n - 24) * len(near) // 24]]
    return [*chosen, free - (free - lowest) * (n % 24) / 24]


@st.composite
def nash_equilibria(
    draw: st.DrawFn,
    weights: Weights = "unit",
    *,
    boundaries: Boundaries = HARMONIC,
    item_counts: Sequence[int] = range(1, 14),
    max_groups: int = 3,
    max_copies: int = 4,
) -> Packing:
    """Nash equilibria that usually have several k-bins for a few k among `item_counts`.

    Nearly stable bins are laid out, with now and then a few arbitrary ones, and then the items
    move until none can gain. Every bin is a group of its own.
    """
    edges = tuple(map(exact, boundaries))
    near = _near(edges, _ZERO, _ONE)
    packed: list[list[Item]] = []
    for _ in range(draw(st.integers(1, max_groups))):
        k = draw(st.sampled_from(item_counts))
        small = _sizes(edges, Fraction(1, k + 2), Fraction(1, k))
        bin_: list[Item] = []
        for _ in range(draw(st.integers(1, max_copies)) + 1):
            if not bin_ or draw(st.booleans()):
                chosen = _k_bin(draw, k, small, near)
                item = {size: _item(draw, size, weights) for size in dict.fromkeys(chosen)}
                bin_ = [item[size] for size in chosen]
            packed.append(bin_)
    if draw(st.integers(0, 3)) == 3:
        packed += [list(draw(bins(weights, boundaries=edges, max_items=4)))] * 2
    return dynamics(Packing.of(packed, weights)).packing


@st.composite
def equilibria_with_optima(
    draw: st.DrawFn,
    weights: Weights = "unit",
    *,
    boundaries: Boundaries = HARMONIC,
    max_groups: int = 3,
    max_copies: int = 6,
    max_items_per_bin: int = 6,
) -> tuple[Packing, Packing]:
    """A Nash equilibrium, and an optimal packing of the same items.

    The optimal packing comes first: bins with less than one bin's worth of room among them all,
    which is optimal by total size. Its items are then packed badly and left to settle.
    """
    edges = tuple(map(exact, boundaries))
    if draw(st.integers(0, 4)) == 4:  # Small games bring optimal bins that are far from full.
        game = draw(games(weights, boundaries=edges, min_items=1))
        best = optimal_packing(game)
    else:
        groups: Counter[Bin] = Counter()
        room = _ZERO
        for _ in range(draw(st.integers(1, max_groups))):
            bin_ = draw(bins(weights, boundaries=edges, max_items=max_items_per_bin))
            copies = draw(st.integers(1, max_copies))
            if room + copies * (1 - bin_.load) >= 1:
                bin_ = bin_.with_item(_item(draw, 1 - bin_.load, weights))
            room += copies * (1 - bin_.load)
            groups[bin_] += copies
        best = Packing.of(Packing(groups.items(), weights).bins, weights)
    pack = draw(st.sampled_from([next_fit_increasing, first_fit_decreasing, _one_size_a_bin]))
    return dynamics(pack(best.game)).packing, best


def _one_size_a_bin(game: Game) -> Packing:
    """Equal items together, as in all the paper's lower bounds."""
    parts = (next_fit_increasing(Game([run], game.weights)) for run in game.counts.items())
    return Packing((group for part in parts for group in part.groups), game.weights)
