"""For every depth N, a Nash equilibrium has at most (1 + a(1))·OPT + 3 bins."""

from ....checks import (
    And,
    Exists,
    ForAll,
    If,
    Proof,
    Q,
    Range,
    Reason,
    Term,
    Value,
    claim,
    substituted,
)
from ...library.counting.choosing import least
from ...library.game import OPT, PROPORTIONAL, A, b, items, size, sizes_valid
from ...library.packings import bins, gaps
from ...library.packings.gaps import depth, gap, is_regular, level_of
from ...library.packings.size_classes import member
from ...library.sequences.powers_of_two import half_to, halving, level, per_bin, two_to
from . import rates
from .all_levels import heavy_bins, is_ranked, light_bins
from .rates import are_rates, rate, rate_of
from .setting import (
    CHOSEN,
    WEIGHED,
    are_shares,
    are_tight,
    bonus_of,
    emptiest,
    end,
    is_chosen,
    is_emptiest,
    is_tight_level,
    level_of_bin,
    rank,
    setting,
    share,
    the_emptiest,
    the_end,
    the_share,
)
from .weights import PROOF

_bound = A.m <= (1 + rate(1)) * OPT.m + 3

by_tight_levels = claim(
    f"{PROOF}/upper/by-tight-levels",
    "If the levels before J are tight and J is not, then A has at most (1 + a(1))·m* + 3 bins.",
    given=[PROPORTIONAL.is_nash, OPT.is_packing, *setting, ~is_tight_level(end)],
    then=_bound,
    over=WEIGHED,
)


@by_tight_levels.proof
def _(p: Proof) -> None:
    def weight(i: Term) -> Term:
        return size(i) + bonus_of(i)

    def level_of_item(i: Value) -> Term:
        return level_of_bin(A.bin(i))

    def known_of(bin_: Term) -> list[Reason]:
        return [gaps.regular_bin({b: bin_, depth: end}), setting[0]]

    with p.proving(ForAll(items, lambda i: is_ranked(i, level_of_item))) as (i,):
        j = level_of(A.bin(i), end)
        placed = p.have(A.bins.has(A.bin(i)), [A.placed])
        steps: list[Reason] = [placed, *known_of(A.bin(i)), p.fact(are_tight).at(j)]
        p.have(p.goal, steps, at=[i, emptiest(j)])
    ranked = p.last

    with p.proving(ForAll(OPT.bins, lambda b: OPT.total(weight, b) <= 1 + rate(1))) as (c,):
        split = p.termwise(OPT.total(weight, c) == OPT.load(c) + OPT.total(bonus_of, c), [])
        light = p.use(light_bins, {member: OPT.holds(c), rank: level_of_item})
        p.combine(p.goal, [split, light, ranked, p.fact(OPT.fits).at(c)])
    light = p.last

    heavy = ForAll(A.bins, lambda b: A.total(weight, b) >= If(is_regular(b, end), 1, A.load(b)))
    with p.proving(heavy) as (c,):
        j, last = level_of(c, end), level_of_bin(c) >= end
        known = known_of(c)
        bonuses = A.total(lambda i: share(j, i), c)
        steps = [
            p.termwise((~last).implies(A.total(weight, c) == A.load(c) + bonuses), []),
            p.use(heavy_bins, {b: c, level: j}),
            p.termwise(A.load(c) >= 0, [sizes_valid]),
            p.multiply(rate(end), A.load(c)),
            p.use(rates.positive, {level: end}),
            p.fact(~is_tight_level(end)),
        ]
        with p.proving(last.implies(A.total(weight, c) == (1 + rate(end)) * A.load(c))):
            p.termwise(p.goal, [*known, p.fact(are_shares).at(end)])
        p.have(p.goal, [p.last, *steps, *known], at=[c])
    values = {bins.value: weight, bins.heaviest: 1 + rate(1), depth: end}
    p.combine(p.goal, [p.last, light, setting[0], p.use(gaps.by_regular_bins, values)])


unchanged = claim(
    f"{PROOF}/upper/shares",
    "Any bonuses are what they are. Stated for a symbol, this keeps the next proof's terms small.",
    then=ForAll(Range(1, end + 1), lambda j: ForAll(items, lambda i: share(j, i) == share(j, i))),
)

tight_level = claim(
    f"{PROOF}/upper/tight-level",
    "A tight level has an emptiest bin, and a positive tilt.",
    given=[rate(level) >= 0, is_tight_level(level)],
    then=substituted(is_chosen(level), CHOSEN),
    over=WEIGHED,
)


@tight_level.proof
def _(p: Proof) -> None:
    j, e = level, the_emptiest(level)
    light = p.obtain(is_tight_level(j))
    p.exhibit(Exists(A.bins, lambda c: gap(c) < half_to(j)), light, [])
    some = least(p, A.bins, lambda c: gap(c) < half_to(j), lambda c: -gap(c))
    exists = p.exhibit(Exists(A.bins, lambda c: is_emptiest(j, c)), some, [])
    chosen = p.have(A.bins.has(e) & is_emptiest(j, e), [exists, p.first(e)])
    wider = p.have(gap(e) >= gap(light), [chosen], at=[light])
    width, lack = half_to(j) - gap(e), 1 - (1 + rate(j)) * (1 - gap(e))
    steps = [p.multiply(1 + rate(j), gap(e) - gap(light)), p.multiply(width / width - 1, lack)]
    p.have(p.goal, [chosen, wider, *steps, p.multiply(lack / width, width)])


for_rates = claim(
    f"{PROOF}/upper/for-rates",
    "With the rates of any depth, a Nash equilibrium has at most (1 + a(1))·m* + 3 bins.",
    given=[PROPORTIONAL.is_nash, OPT.is_packing, are_rates(rate)],
    then=_bound,
    over=WEIGHED,
)


@for_rates.proof
def _(p: Proof) -> None:
    chosen = CHOSEN | {end: the_end}
    chosen[share] = lambda j, i: substituted(the_share(j, i), CHOSEN | {end: the_end})
    first = p.first(the_end)
    within = p.have(And(1 <= the_end, the_end <= depth), [first, are_rates(rate)])
    with (all_tight := p.proving(substituted(are_tight, chosen))) as (j,):
        tight = p.have(is_tight_level(j), [first], at=[j])
        p.combine(p.goal, [tight, within, rates.positive(j=j), tight_level(j=j)])
    with p.ruling_out(~is_tight_level(depth)) as c:
        t, load = half_to(depth), A.load(c)
        steps: list[Reason] = [p.multiply(1 + rate(depth), load - 1 + t), rates.positive(j=depth)]
        steps += [p.multiply(rate(depth) * per_bin(depth) - 1, t), halving(j=depth)]
        p.have(p.goal, [*steps, p.multiply(two_to(depth) * t - 1, rate(depth)), are_rates(rate)])
    loose = p.have(~is_tight_level(the_end), [p.last, first, within])
    p.combine(p.goal, [within, all_tight, loose, unchanged(chosen), by_tight_levels(chosen)])


simple = claim(
    "beyond/proportional-poa/simple",
    "With proportional weights, a Nash equilibrium has at most (271/165)·OPT + 3 bins.",
    given=[PROPORTIONAL.is_nash, OPT.is_packing],
    then=A.m <= Q(271, 165) * OPT.m + 3,
    over=WEIGHED,
)


@simple.proof
def _(p: Proof) -> None:
    values = {depth: 4, rate: lambda j: rate_of(j, 4)}
    p.use(for_rates(values), evaluating=True)
    p.multiply(rate_of(1, 4) - Q(106, 165), OPT.m)
