"""Whether every number of copies of a packing is an equilibrium."""

from math import ceil, lcm

from ..moves import is_nash
from ..packing import Bin, Packing, packing_of


def repeats_as_nash(packing: Packing) -> bool:
    """Two copies allow every move that more do."""
    return is_nash(packing_of(packing, ((bin_, 2) for bin_, _ in packing.groups)))


def quotas(packing: Packing) -> list[int] | None:
    """A reason why all copies are strong equilibria, as a number for each group, if we find one.

    For a quota q, an item has a unit for each multiple of 1/(q + 1) that it exceeds, or just one
    if q is the limit per bin. So no bin holds more than q units. If a group's bin weighs as much
    per unit as every item of a bin that is no heavier, its items join no coalition with these.
    """
    limit, bins = packing.max_per_bin, [bin_ for bin_, _ in packing.groups]
    common = lcm(*(item.size.denominator for bin_ in bins for item, _ in bin_.contents))

    def suffices(heaviest: Bin, quota: int) -> bool:
        return all(
            quota * item.weight
            <= heaviest.weight * (1 if quota == limit else ceil(item.size * (quota + 1)) - 1)
            for bin_ in bins
            if bin_.weight <= heaviest.weight
            for item, _ in bin_.contents
        )

    found = [next((q for q in (b.item_count, common) if suffices(b, q)), 0) for b in bins]
    return found if all(found) else None
