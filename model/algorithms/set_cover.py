"""Greedy Set Cover (GSC): again and again, pack the heaviest set of items that fits in a bin."""

from collections.abc import Iterator
from functools import cache

from ..deadline import NEVER, Deadline
from ..enumeration import Pattern, Patterns, minus
from ..game import Game
from ..packing import Packing, packing_of
from .fit import next_fit_increasing
from .knapsack import heaviest_bin


def greedy_set_cover(game: Game, deadline: Deadline = NEVER) -> Packing:
    """One run of GSC. With unit weights it is Next Fit Increasing."""
    if game.weights == "unit":
        return next_fit_increasing(game)
    left = dict(game.counts)
    groups = []
    while left:
        bin_ = heaviest_bin(left, deadline, max_per_bin=game.max_per_bin)
        # A heaviest bin stays heaviest for as long as its items last.
        copies = min(left[item] // count for item, count in bin_.contents)
        groups.append((bin_, copies))
        for item, count in bin_.contents:
            left[item] -= count * copies
            if not left[item]:
                del left[item]
    return packing_of(game, groups)


def greedy_set_cover_runs(game: Game) -> Iterator[Packing]:
    """Each packing that GSC gives under some tie-breaking, once. For small games."""
    patterns = Patterns.of_game(game)
    bin_of = cache(patterns.bin)

    @cache
    def runs(stock: Pattern) -> list[tuple[Pattern, ...]]:
        choices = list(patterns.bins_within(stock))
        if not choices:
            return [()]
        heaviest = max(bin_of(choice).weight for choice in choices)
        outcomes = {
            tuple(sorted((choice, *later))): (choice, *later)
            for choice in choices
            if bin_of(choice).weight == heaviest
            for later in runs(minus(stock, choice))
        }
        return list(outcomes.values())

    for run in runs(patterns.everything):
        yield packing_of(game, ((bin_of(pattern), 1) for pattern in run))
