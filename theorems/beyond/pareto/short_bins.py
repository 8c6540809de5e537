"""Bins without an item up to 1/12 have at most 11 items. They are checked size by size."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from ....checks import And, Claim, Example, ForAll, Function, Proof, Term, between, claim, pareto
from ...library.game import A, b, items, n, size
from ...library.packings.size_counts import at_most, is_snug
from ...paper.s6_pareto.kinds_of_bins import HALF
from ...paper.s6_pareto.repacking.plans import ranks
from ...paper.s6_pareto.samples import PARETO
from ...paper.s6_pareto.sorted_bins import SortedBin
from .rare_bins import RARE, is_rare
from .value import ID
from .weights import SMALL, STEPS, Part, tau, tau_in_range

gain = Function("gain", int, returns=Fraction)

# The steps that bins of each length need, besides the first. More would only slow the search.
_NEEDED = {
    3: "5/32 1/4",
    4: "1/8 5/36 3/20 5/32 13/80 239/1440 1/6 8/45 1/4 5/16 13/40",
    5: "3/32 1/9 179/1440 1/8 13/80 239/1440 1/6 241/1440 8/45 47/240 5/24 17/72 29/120 59/240"
    " 359/1440 1/4",
    6: "1/10 1/9 83/720 1/8 5/36 3/20 5/32 8/45 5/24 29/120 1/4",
    7: "121/1440 3/32 1/10 5/48 53/480 1/9 83/720 1/8 3/20 7/45 47/240 5/24 1/4",
    8: "121/1440 7/80 3/32 7/72 1/10 1/9 1/8 5/32 5/24",
    9: "121/1440 7/80 3/32 7/72 1/10 83/720 1/8 5/32",
    10: "121/1440 7/80 3/32 1/10 83/720 1/8",
    11: "",
}


def _enough(steps: Sequence[Part], i: Term) -> Term:
    """The bonuses do not fall with the size, so an item has that of every step below it."""
    x = size(i)
    floors = [(x > each.low).implies(gain(i) >= each.at(each.low)) for each in steps]
    slopes = [between(e.low, x, e.high).implies(gain(i) >= e.at(x)) for e in steps if e.slope]
    return And(*floors, *slopes)


has_gains = ForAll(items, lambda i: _enough(STEPS, i), where=lambda i: size(i) <= HALF)
_short = [is_snug(b), at_most(b, SMALL) <= 0, at_most(b, HALF) >= A.count(b), ~is_rare(b)]


@cache
def _samples() -> list[Example]:
    return [x | {gain: [Fraction(1, 11)] * x[n]} for x in PARETO.samples()]


_OVER = replace(PARETO, samples=_samples).choosing({tau: ["1/5200"]})


def _short_bins(k: int) -> Claim:
    needed = {SMALL, *map(Fraction, _NEEDED[k].split())}
    steps = [part for part in STEPS if part.low in needed]
    enough = claim(
        f"{ID}/bins-of-{k}",
        f"A snug bin of no rare kind, with {k} items in (1/12, 1/2], weighs at least 1.",
        given=[tau_in_range, has_gains, *_short],
        then=(A.count(b) == k).implies(A.load(b) + A.total(gain, b) >= 1),
        over=_OVER,
    )

    @enough.proof
    def _(p: Proof) -> None:
        bin_ = SortedBin(p, b, k)
        facts = [*bin_.facts, *bin_.total(gain), bin_.up_to(k, HALF), bin_.up_to(1, SMALL)]
        for i in bin_.items:
            chosen = (items.has(i) & (size(i) <= HALF)).implies(_enough(steps, i))
            facts.append(p.combine(chosen, [p.fact(has_gains).at(i)]))
        for kind in RARE:
            if isinstance(kind, pareto.SmallItem):
                facts.append(bin_.up_to(1, kind.size))
            elif isinstance(kind, pareto.Within) and len(kind.caps) == k:
                facts += [bin_.up_to(r, cap) for cap, r in ranks(kind.caps).items()]
        p.combine(p.goal, [*_short, *facts])

    return enough


BY_COUNT = [_short_bins(k) for k in _NEEDED]
