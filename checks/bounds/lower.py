"""The search for a lower bound: rounds that try new sizes around the best solution so far."""

from bisect import bisect
from collections import Counter
from contextlib import suppress
from random import Random
from typing import NamedTuple

from ...model.deadline import Deadline, OutOfTime
from ...model.formats.variants import Setting
from .columns import Master
from .instances import Witness, witness_of
from .sizes import Proposal, Size, SizedBin, Solution, first_sizes, tiniest, widen, zoom

GAIN = 2e-6
NOTHING = Solution(0, [])


class Position(NamedTuple):
    """The best equilibrium so far, and the latest solution in which items may want to move."""

    best: Solution = NOTHING
    relaxed: Solution = NOTHING


def _trimmed(setting: Setting, best: Solution, random: Random, deadline: Deadline) -> Solution:
    """Without the sizes that the ratio does not need."""
    master, cutoff = Master(setting, Proposal(best.sizes, (), best.bins), deadline), best.value - 1e-7

    def needed() -> set[Size]:
        return {size for stable, items in best.bins if stable for size in items}

    for size in sorted(needed(), key=lambda size: (-abs(size.offset), size)):
        if size in needed():
            kept = [items for stable, items in best.bins if stable and size not in items]
            best = master.dive(cutoff, kept, random, needed() - {size})[1] or best
    # A place of the other packing shrinks to the largest item that it holds.
    sizes = sorted({*needed(), tiniest(setting)})
    bins = []
    for stable, items in best.bins:
        shrunk = Counter[Size]()
        for size, count in items.items():
            shrunk[sizes[bisect(sizes, size) - 1]] += count
        bins.append(SizedBin(stable, dict(shrunk)))
    return Solution(best.value, bins)


def step(setting: Setting, position: Position, seed: str, deadline: Deadline) -> tuple[Position, Witness | None]:
    """One round. There is a witness if it found a better solution that the model accepts."""
    (best, relaxed), random = position, Random(seed)
    if not relaxed.bins and not best.bins:
        proposal = Proposal(first_sizes(setting))
    elif best.bins and random.random() < 0.5:
        proposal = zoom(best.bins, random)
    else:
        proposal = widen(best.bins, relaxed.bins, random)
    master = Master(setting, proposal, deadline)
    loose, found = master.dive(best.value + GAIN, proposal.kept, random)
    if found and found.value > best.value:
        with suppress(OutOfTime):
            found = _trimmed(setting, found, random, deadline)
        if witness := witness_of(setting, found.bins):
            return Position(found, loose or relaxed), witness
    return Position(best, loose or relaxed), None
