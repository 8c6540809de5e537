"""Pareto optimality at scale.

Costs add up to the number of bins. So a packing in which nobody pays more is an improvement just
when it has fewer bins, and the question is bin packing with a least weight for each item's bin.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from heapq import nsmallest

from ...model import Change, Deviation, Item, Packing, fits
from ...model.deadline import Budget, Deadline, Undecided
from ...model.packing import packing_of
from .optimum import size_bound
from .patterns import MAX_KINDS, PatternModel
from .search import Search

_NEIGHBOURHOOD = 24
_NEIGHBOURHOOD_STEPS = 100_000


def _repack(
    packing: Packing, places: Sequence[int], deadline: Deadline, *, strictly: bool
) -> Deviation | None:
    """Repack the groups at these places so that none of their items pays more, or all pay less."""
    # Equal items in bins of equal weight are one kind; its holders are groups, each with a count.
    holders: dict[tuple[Item, Fraction], list[tuple[int, int]]] = {}
    for place in places:
        bin_, copies = packing.groups[place]
        for item, count in bin_.contents:
            holders.setdefault((item, bin_.weight), []).append((place, count * copies))
        if len(holders) > MAX_KINDS:
            break  # The model will refuse them.
    runs = [(item, sum(count for _, count in held)) for (item, _), held in holders.items()]
    needs = [weight for _, weight in holders]
    model = PatternModel(runs, needs, strictly=strictly, max_per_bin=packing.max_per_bin)
    kinds = {key: kind for kind, key in enumerate(holders)}
    bins = dict.fromkeys(packing.groups[place][0] for place in places)
    present = [tuple(sorted((kinds[x, b.weight], n) for x, n in b.contents)) for b in bins]
    search = Search(model, deadline, [] if strictly else present)
    if not search.decide(sum(packing.groups[place][1] for place in places) - 1):
        return None

    sources = list(holders.values())
    groups, changes = [], []
    for target, (pattern, copies) in enumerate(search.best or ()):
        new = model.bin(pattern)
        groups.append((new, copies))
        for kind, count in pattern:
            item, wanted = model.items[kind], count * copies
            while wanted:
                source, held = sources[kind].pop()
                if held > wanted:
                    sources[kind].append((source, held - wanted))
                taken, cost = min(held, wanted), packing.groups[source][0].cost(item)
                changes.append(Change(item, taken, source, target, cost, new.cost(item)))
                wanted -= taken
    repacked = set(places)
    groups += [group for place, group in enumerate(packing.groups) if place not in repacked]
    return Deviation(tuple(changes), packing_of(packing, groups))


def _rough_load(packing: Packing, place: int) -> int:
    return sum([item.rank * count for item, count in packing.groups[place][0].contents])


def _has_fewest_bins(packing: Packing) -> bool:
    return packing.bin_count == size_bound(packing.game)


def find_pareto_improvement(packing: Packing, deadline: Deadline) -> Deviation | None:
    """A packing that is cheaper for some item and dearer for none. May raise `Undecided`."""
    if _has_fewest_bins(packing):
        return None
    places = range(len(packing.groups))
    if len(places) > _NEIGHBOURHOOD:
        # An improvement of a few bins improves the whole, and the emptiest are the likeliest.
        few = nsmallest(_NEIGHBOURHOOD, places, key=lambda place: _rough_load(packing, place))
        with suppress(Undecided):
            budget = Budget(_NEIGHBOURHOOD_STEPS, deadline)
            if found := _repack(packing, few, budget, strictly=False):
                return found
    return _repack(packing, places, deadline, strictly=False)


def find_improvement_for_all(packing: Packing, deadline: Deadline) -> Deviation | None:
    """A packing that is cheaper for every item. May raise `Undecided`."""
    if _has_fewest_bins(packing):
        return None
    largest = max((bin_.contents[0][0] for bin_, _ in packing.groups))
    smallest = min((bin_.contents[-1][0] for bin_, _ in packing.groups))
    if not fits(largest.size + smallest.size):
        return None  # The largest item is alone in every packing.
    return _repack(packing, range(len(packing.groups)), deadline, strictly=True)
