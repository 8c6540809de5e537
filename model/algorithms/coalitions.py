"""A fast test for strong equilibria, with any multiplicities.

It rests on Proposition 2.5: if any coalition gains, then one gains by opening a single new bin
that is heavier than the old bin of each member. That bin is one that the coalition would have made,
so a limit per bin changes nothing in this. `equilibria.improving_coalition` assumes nothing.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from heapq import heappop, heappush

from ..deadline import NEVER, Deadline
from ..equilibria import Change, Deviation
from ..game import Counted, Item
from ..memory import collector_paused
from ..packing import Bin, Packing, packing_of
from ..rationals import Rational
from ..rules import within_limit
from .knapsack import heaviest_bin


def _levels(packing: Packing) -> Iterator[tuple[Rational, Counted]]:
    """Each weight that a bin has, lightest first, with the items of all bins of that weight."""
    levels: dict[Rational, list[tuple[Item, int]]] = {}
    for bin_, copies in packing.groups:
        weight = bin_.item_count if packing.weights == "unit" else bin_.weight
        runs = bin_.contents if copies == 1 else [(x, n * copies) for x, n in bin_.contents]
        levels.setdefault(weight, []).extend(runs)
    return ((weight, levels[weight]) for weight in sorted(levels))


def _heavier_bin(packing: Packing, deadline: Deadline) -> Bin | None:
    pool: Counter[Item] = Counter()
    for weight, runs in _levels(packing):
        for item, count in runs:
            pool[item] += count
        deadline.check()
        if bin_ := heaviest_bin(
            pool, deadline, above=Fraction(weight), max_per_bin=packing.max_per_bin
        ):
            return bin_
    return None


def _fuller_bin(packing: Packing) -> Bin | None:
    """With unit weights: do the k + 1 smallest items from bins of at most k items fit together?"""
    pool: list[tuple[int, Item, int]] = []
    for k, runs in _levels(packing):
        for item, count in runs:
            heappush(pool, (item.rank, item, count))
        needed, smallest, chosen = int(k) + 1, [], []
        while needed and pool:
            smallest.append(heappop(pool))
            _, item, count = smallest[-1]
            chosen.append((item, min(count, needed)))
            needed -= min(count, needed)
        allowed = within_limit(int(k) + 1, packing.max_per_bin)
        if allowed and not needed and (bin_ := Bin(chosen)).is_valid:
            return bin_
        for entry in smallest:
            heappush(pool, entry)
    return None


def _regroup(packing: Packing, new: Bin) -> Deviation:
    """Draw the items of `new` from the lightest bins that hold them."""
    wanted = dict(new.contents)
    groups = packing.groups
    holders = [
        i for i, (bin_, _) in enumerate(groups) if any(x in wanted for x, _ in bin_.contents)
    ]
    replaced: dict[int, list[tuple[Bin, int]]] = {}
    changes = []
    for source in sorted(holders, key=lambda place: groups[place][0].weight):
        bin_, copies = groups[source]
        takes = []
        for item, held in bin_.contents:
            count = min(wanted.get(item, 0), held * copies)
            takes.append((item, held, count))
            if count:
                wanted[item] -= count
                changes.append(Change(item, count, source, 0, bin_.cost(item), new.cost(item)))
        # Each kind leaves the group's first bins, so the bins differ only at these places.
        cuts = {min(count // held + extra, copies) for _, held, count in takes for extra in (0, 1)}
        starts = sorted(cuts | {0, copies})
        replaced[source] = [
            (Bin((x, min(n, max(0, n * (start + 1) - gone))) for x, n, gone in takes), stop - start)
            for start, stop in zip(starts, starts[1:], strict=False)
        ]
    after = [(new, 1)]
    for place, group in enumerate(groups):
        after += replaced.get(place, [group])
    return Deviation(tuple(changes), packing_of(packing, after))


@collector_paused()
def blocking_coalition(packing: Packing, deadline: Deadline = NEVER) -> Deviation | None:
    """Items that all gain by opening one new bin together, or None in a strong equilibrium."""
    new = _fuller_bin(packing) if packing.weights == "unit" else _heavier_bin(packing, deadline)
    return None if new is None else _regroup(packing, new)
