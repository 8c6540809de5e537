"""The lemmas about one level, applied to the tight levels of an equilibrium."""

from collections.abc import Callable

from ....checks import (
    And,
    Fact,
    ForAll,
    Proof,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ...library.counting.downwards import going_up
from ...library.game import PROPORTIONAL, A, b, items, size, sizes_valid
from ...library.packings import gaps
from ...library.packings.gaps import gap
from ...library.packings.size_classes import member
from ...library.sequences.powers_of_two import half_to, halving, level
from . import one_level, rates, weights
from .one_level import extra, later, own
from .rates import rate
from .setting import (
    WEIGHED,
    are_shares,
    are_tight,
    bonus_in,
    emptiest,
    end,
    rank,
    setting,
    share,
    tight_levels,
    tilt,
    values_at,
)
from .weights import PROOF


def _known_of(p: Proof, j: Term) -> list[Reason]:
    """What the setting says of a tight level."""
    return [p.use(rates.sound).at(j), p.fact(are_tight).at(j), p.fact(setting[0])]


def is_ranked(i: Term, rank: Callable[[Value], Term]) -> Term:
    return And(1 <= rank(i), rank(i) <= end, (rank(i) >= end) | (size(i) > gap(emptiest(rank(i)))))


set_bonus = Sum(items, lambda i: share(rank(i), i), where=member)

light_bins = claim(
    f"{PROOF}/upper/light-bins",
    """If the items of each tight level are above its γ, then a set that fits in a bin has a bonus
    of at most a(1).""",
    given=[
        sizes_valid,
        *setting,
        ForAll(items, lambda i: is_ranked(i, rank)),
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
    steps: list[Reason] = [
        p.last,
        signed,
        p.termwise(bonuses(end) == rate(end) * load(end), [last]),
    ]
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
    "A regular bin weighs at least 1 if its level and all earlier ones are tight.",
    given=[
        PROPORTIONAL.is_nash,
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
        halves: list[Reason] = [halving(j=before), p.unfold(half_to(before))]
        either = (size(i) <= half_to(j) + excess) | ((1 + rate(j)) * size(i) >= 2 * half_to(j))
        with p.proving((j >= 2).implies(either)):
            # The item would not gain in the emptiest bin of the level before, or does not fit it.
            widest = gap(emptiest(before))
            earlier: list[Reason] = [
                *_known_of(p, before),
                p.use(weights.tight_level, values_at(before)),
            ]
            move = p.fact(PROPORTIONAL.stable).at(i, emptiest(before))
            stays = p.have(
                (size(i) <= half_to(j) + excess) | (size(i) > widest), [move, *earlier, *halves]
            )
            steps: list[Reason] = [p.multiply(1 + rate(before), size(i) - widest), *earlier]
            steps.append(p.multiply(tilt(before), half_to(before) - widest))
            full = p.have((size(i) > widest).implies((1 + rate(before)) * (1 - size(i)) < 1), steps)
            wide = p.use(rates.wide_items, {level: j, weights.x: size(i)})
            p.have(p.goal, [stays, full, wide, p.fact(setting[0])])
        p.have(p.goal, [p.last, large, inside, *halves, *known, p.fact(are_shares).at(j, i)])
    steps = [p.last, *known, p.fact(A.fits).at(b)]
    steps.append(p.have(gap(b) <= gap(emptiest(j)), known, at=[b]))
    sets = {own: A.holds(b), extra: lambda i: share(j, i)}
    p.combine(p.goal, [*steps, p.use(one_level.heavy_bin, values | sets)])
