"""For every depth N, a Nash equilibrium has at most (1 + a(1))·OPT + 3 bins."""

from collections.abc import Callable

from ....checks import (
    And,
    Exists,
    Fact,
    ForAll,
    If,
    Proof,
    Q,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ...library.counting.choosing import least
from ...library.counting.downwards import going_up
from ...library.game import OPT, A, b, items, size, sizes_valid
from ...library.packings import bins, gaps
from ...library.packings.gaps import depth, gap, is_nash, is_regular, level_of, stable
from ...library.packings.size_classes import member
from ...library.sequences.powers_of_two import half_to, halving, level, per_bin, two_to
from . import one_level, rates, weights
from .one_level import extra, later, own
from .rates import are_rates, rate, rate_of
from .setting import (
    CHOSEN,
    WEIGHED,
    are_shares,
    are_tight,
    bonus_in,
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
    tight_levels,
    tilt,
    values_at,
)
from .weights import PROOF


def _known_of(p: Proof, j: Term) -> list[Fact]:
    """What the setting says of a tight level."""
    return [p.use(rates.sound).at(j), p.fact(are_tight).at(j), p.fact(setting[0])]


def _is_ranked(i: Term, rank: Callable[[Value], Term]) -> Term:
    return And(1 <= rank(i), rank(i) <= end, (rank(i) >= end) | (size(i) > gap(emptiest(rank(i)))))


set_bonus = Sum(items, lambda i: share(rank(i), i), where=member)

light_bins = claim(
    f"{PROOF}/upper/light-bins",
    """If the items of each tight level are above its γ, then a set that fits in a bin has a bonus
    of at most a(1).""",
    given=[
        sizes_valid,
        *setting,
        ForAll(items, lambda i: _is_ranked(i, rank)),
        Sum(items, size, where=member) <= 1,
    ],
    then=set_bonus <= rate(1),
    over=WEIGHED,
)


@light_bins.proof
def _(p: Proof) -> None:
    ranked = Term(p.hypotheses[-2])

    def bonus(i: Term) -> Term:
        return share(rank(i), i)

    def from_level(j: Value) -> Callable[[Term], Term]:
        return lambda i: member(i) & (rank(i) >= j)

    def load(j: Value) -> Term:
        return Sum(items, size, where=from_level(j))

    def bonuses(j: Value) -> Term:
        return Sum(items, bonus, where=from_level(j))

    def dense(j: Value) -> Term:
        return ForAll(items, lambda i: bonus(i) <= 2 * rate(j) * size(i), where=from_level(j))

    def holds(j: Value) -> Term:
        space = 2 * half_to(j)
        return And(dense(j), (load(j) <= space).implies(bonuses(j) <= space * rate(j)))

    def positive(i: Term) -> Fact:
        return p.have(size(i) > 0, [sizes_valid])

    signed = p.have(rate(end) >= 0, [rates.positive(j=end), setting[0]])
    last = ForAll(items, lambda i: bonus(i) == rate(end) * size(i), where=from_level(end))
    with p.proving(last) as (i,):
        p.have(p.goal, [p.fact(ranked).at(i), p.fact(are_shares).at(end, i), setting[0]])
    with p.proving(dense(end)) as (i,):
        p.have(p.goal, [p.fact(last).at(i), signed, positive(i), p.multiply(rate(end), size(i))])
    steps = [p.last, signed, p.termwise(bonuses(end) == rate(end) * load(end), [last])]
    p.have(holds(end), [*steps, p.multiply(rate(end), 2 * half_to(end) - load(end))])

    with going_up(p, 1, end, holds) as j:
        known, values = [*_known_of(p, j), halving(j=j)], values_at(j)

        def here(i: Term) -> Term:
            return member(i) & (rank(i) == j)

        widest = gap(emptiest(j))
        of_own = ForAll(
            items, lambda i: (size(i) > widest) & (bonus(i) == bonus_in(j, i)), where=here
        )
        with p.proving(of_own) as (i,):
            p.have(p.goal, [p.fact(ranked).at(i), p.fact(are_shares).at(j, i)])
        of_later = ForAll(
            items, lambda i: (size(i) > 0) & (bonus(i) <= rate(j) * size(i)), from_level(j + 1)
        )
        with p.proving(of_later) as (i,):
            halves = p.multiply(rate(j) - 2 * rate(j + 1), size(i))
            p.have(p.goal, [p.fact(dense(j + 1)).at(i), positive(i), halves, *known])
        with p.proving(dense(j)) as (i,):
            steps = [p.use(weights.upper_bounds, values | {weights.x: size(i)}), *known]
            steps += [p.fact(of_own).at(i), p.fact(of_later).at(i), p.multiply(rate(j), size(i))]
            p.have(p.goal, steps)
        steps = [p.last, *known, p.fact(of_own), p.fact(of_later)]
        for value in (size, bonus):
            parts = Sum(items, value, where=here) + Sum(items, value, where=from_level(j + 1))
            steps.append(p.termwise(Sum(items, value, where=from_level(j)) == parts, []))
        sets = {own: here, later: from_level(j + 1), extra: bonus}
        steps.append(p.use(one_level.light_space, values | sets))
        p.combine(p.goal, [*steps, p.multiply(half_to(j) - 2 * half_to(j + 1), rate(j + 1))])

    steps = [p.last.at(1), p.fact(setting[0]), p.multiply(2 * half_to(1) - 1, rate(1))]
    for value in (size, bonus):
        whole = Sum(items, value, where=member)
        steps.append(p.termwise(whole == Sum(items, value, where=from_level(1)), [ranked]))
    p.have(p.goal, steps)


heavy_bins = claim(
    f"{PROOF}/upper/heavy-bins",
    "A regular bin of a tight level weighs at least 1.",
    given=[
        is_nash,
        *setting,
        And(tight_levels.has(level), A.bins.has(b), gap(b) < half_to(level)),
        gaps.fits_no_gap_below(b, half_to(level)),
    ],
    then=A.load(b) + A.total(lambda i: share(level, i), b) >= 1,
    over=WEIGHED,
)


@heavy_bins.proof
def _(p: Proof) -> None:
    j, before = level, level - 1
    known, values = _known_of(p, j), values_at(j)
    excess = A.load(b) - 1 + half_to(j)

    def staying(i: Term) -> Term:
        return substituted(weights.stays(size(i), excess), values) & (share(j, i) == bonus_in(j, i))

    with p.proving(ForAll(items, staying, where=A.holds(b))) as (i,):
        large = p.fact(Term(p.hypotheses[-1])).at(i, emptiest(j))
        inside = p.termwise(size(i) <= A.load(b), [sizes_valid], points=[i])
        halves = [halving(j=before), p.unfold(half_to(before))]
        either = (size(i) <= half_to(j) + excess) | ((1 + rate(j)) * size(i) >= 2 * half_to(j))
        with p.proving((j >= 2).implies(either)):
            # The item would not gain in the emptiest bin of the level before, or does not fit it.
            widest = gap(emptiest(before))
            earlier = [*_known_of(p, before), p.use(weights.tight_level, values_at(before))]
            move = p.fact(stable).at(i, emptiest(before))
            stays = p.have(
                (size(i) <= half_to(j) + excess) | (size(i) > widest), [move, *earlier, *halves]
            )
            steps = [p.multiply(1 + rate(before), size(i) - widest), *earlier]
            steps.append(p.multiply(tilt(before), half_to(before) - widest))
            full = p.have((size(i) > widest).implies((1 + rate(before)) * (1 - size(i)) < 1), steps)
            wide = p.use(rates.wide_items, {level: j, weights.x: size(i)})
            p.have(p.goal, [stays, full, wide, p.fact(setting[0])])
        p.have(p.goal, [p.last, large, inside, *halves, *known, p.fact(are_shares).at(j, i)])
    steps = [p.last, *known, p.fact(A.fits).at(b)]
    steps.append(p.have(gap(b) <= gap(emptiest(j)), known, at=[b]))
    sets = {own: A.holds(b), extra: lambda i: share(j, i)}
    p.combine(p.goal, [*steps, p.use(one_level.heavy_bin, values | sets)])


_bound = A.m <= (1 + rate(1)) * OPT.m + 3

by_tight_levels = claim(
    f"{PROOF}/upper/by-tight-levels",
    "If the levels before J are tight and J is not, then A has at most (1 + a(1))·m* + 3 bins.",
    given=[is_nash, OPT.is_packing, *setting, ~is_tight_level(end)],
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

    with p.proving(ForAll(items, lambda i: _is_ranked(i, level_of_item))) as (i,):
        j = level_of(A.bin(i), end)
        placed = p.have(A.bins.has(A.bin(i)), [A.placed])
        steps = [placed, *known_of(A.bin(i)), p.fact(are_tight).at(j)]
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
    given=[is_nash, OPT.is_packing, are_rates(rate)],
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
        steps = [p.multiply(1 + rate(depth), load - 1 + t), rates.positive(j=depth)]
        steps += [p.multiply(rate(depth) * per_bin(depth) - 1, t), halving(j=depth)]
        p.have(p.goal, [*steps, p.multiply(two_to(depth) * t - 1, rate(depth)), are_rates(rate)])
    loose = p.have(~is_tight_level(the_end), [p.last, first, within])
    p.combine(p.goal, [within, all_tight, loose, unchanged(chosen), by_tight_levels(chosen)])


simple = claim(
    "beyond/proportional-poa/simple",
    "With proportional weights, a Nash equilibrium has at most (271/165)·OPT + 3 bins.",
    given=[is_nash, OPT.is_packing],
    then=A.m <= Q(271, 165) * OPT.m + 3,
    over=WEIGHED,
)


@simple.proof
def _(p: Proof) -> None:
    values = {depth: 4, rate: lambda j: rate_of(j, 4)}
    p.use(for_rates(values), evaluating=True)
    p.multiply(rate_of(1, 4) - Q(106, 165), OPT.m)
