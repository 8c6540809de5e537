"""Better-response dynamics: improving moves, one at a time, until none is left."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..deadline import NEVER, Deadline, OutOfTime
from ..errors import InputError
from ..game import Game, Item
from ..packing import Bin, Packing, packing_of
from ..rationals import Rational, scaled
from ..rules import cost_share, fits, within_limit

MAX_MOVERS = 10**5
"""The most items whose moves are traced."""


@dataclass(frozen=True)
class TracedMove:
    """A move between bins that are numbered from 0 as at the start, and keep their numbers."""

    item: Item
    source: int
    target: int
    cost_before: Fraction
    cost_after: Fraction


@dataclass(frozen=True)
class Dynamics:
    """The moves made and where they led. `stable` is false if time ran out first."""

    trace: tuple[TracedMove, ...]
    packing: Packing
    stable: bool


def _best_responses(
    items: Sequence[Item], home: list[int], bin_count: int, limit: int | None, deadline: Deadline
) -> Iterator[TracedMove]:
    """Let the items take turns, updating `home`, until a whole round passes with no move."""
    sizes, capacity = scaled([item.size for item in items])
    weights, scale = scaled([item.weight for item in items])
    loads: list[Rational] = [0] * bin_count
    totals: list[Rational] = [0] * bin_count
    counts = [0] * bin_count
    for i, place in enumerate(home):
        counts[place] += 1
        loads[place] += sizes[i]
        totals[place] += weights[i]
    moved = True
    while moved:
        moved = False
        in_use = [place for place in range(bin_count) if totals[place]]
        for i, item in enumerate(items):
            deadline.check()
            source = target = home[i]
            to_beat = totals[source] - weights[i]
            for place in in_use:
                heavier = totals[place] > to_beat and place != source
                if (
                    heavier
                    and fits(loads[place] + sizes[i], capacity)
                    and within_limit(counts[place] + 1, limit)
                ):
                    target, to_beat = place, totals[place]
            if target != source:
                before = cost_share(item.weight, Fraction(totals[source], scale))
                for place, sign in ((source, -1), (target, 1)):
                    counts[place] += sign
                    loads[place] += sign * sizes[i]
                    totals[place] += sign * weights[i]
                home[i], moved = target, True
                after = cost_share(item.weight, Fraction(totals[target], scale))
                yield TracedMove(item, source, target, before, after)


def dynamics(start: Game | Packing, deadline: Deadline = NEVER) -> Dynamics:
    """Each item in turn moves to its cheapest bin. A game starts with every item alone."""
    if start.item_count > MAX_MOVERS:
        raise InputError(
            f"{start.item_count} items are too many to move one by one (the limit is {MAX_MOVERS})"
        )
    game = start if isinstance(start, Game) else start.game
    bins = [(i,) for i in start.items] if isinstance(start, Game) else [b.items for b in start.bins]
    items = [item for bin_ in bins for item in bin_]
    home = [place for place, bin_ in enumerate(bins) for _ in bin_]
    trace: list[TracedMove] = []
    stable = True
    try:
        for move in _best_responses(items, home, len(bins), game.max_per_bin, deadline):
            trace.append(move)
    except OutOfTime:
        stable = False
    contents: list[list[tuple[Item, int]]] = [[] for _ in bins]
    for item, place in zip(items, home, strict=True):
        contents[place].append((item, 1))
    return Dynamics(tuple(trace), packing_of(game, ((Bin(held), 1) for held in contents)), stable)
