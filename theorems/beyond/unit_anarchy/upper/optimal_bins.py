"""A level keeps to its budget and its rate in any set of items, if the deeper levels do.

The set's items of the level are its members. Those of the deeper levels count only by their total
size S and their total bonus T. The ramp is an arbitrary function γ that never falls.
"""

from .....checks import (
    And,
    Claim,
    Count,
    Example,
    Exists,
    Fact,
    ForAll,
    Function,
    If,
    Proof,
    Sum,
    Term,
    claim,
)
from ....library.estimates import estimate
from ....library.game import item, items, k, n, size, sizes_valid
from ..value import PROOF
from . import items as single
from .equilibrium_bins import first, gamma, later
from .items import first_ramp, is_heavy, rest, rest_bonus, z
from .level import FIRST_LEVEL, K, a, b, dip, divisors, g, in_ramp, suitable, u, v, y
from .ramp import down, up

member, in_k_bin = Function("member", int, returns=bool), Function("in_k_bin", int, returns=bool)


def bonus(i: Term) -> Term:
    return If(in_k_bin(i), first(i), later(i))


members_size, members_bonus = Sum(items, size, where=member), Sum(items, bonus, where=member)
ramp_bounded = ForAll(items, lambda i: first_ramp(size(i), gamma(up(i))) & in_ramp(gamma(down(i))))
ramp_rises = ForAll(
    items,
    lambda i: ForAll(
        items, lambda j: gamma(up(i)) <= gamma(down(j)), where=lambda j: up(i) <= down(j)
    ),
)
least_offset = ForAll(items, lambda i: up(i) >= -g, where=lambda i: member(i) & in_k_bin(i))
_SAMPLE = FIRST_LEVEL | Example(
    {n: 2, size: ["1/3", "1/7"], member: [True, True], in_k_bin: [True], gamma: {}}
    | {g: 0, rest: 0, rest_bonus: 0}
)


def _for_each_item(p: Proof, lemma: Claim) -> Fact:
    values = {y: size(item), u: gamma(up(item)), v: gamma(down(item))}
    return p.use(lemma(values), every={item: items})


keeps_rate = claim(
    f"{PROOF}/optimal/rate",
    "Items of level k have a bonus of at most 2/(2k − 1) times their size.",
    given=[suitable, sizes_valid, g >= 0, ramp_bounded],
    then=members_bonus <= 2 * members_size / (2 * k - 1),
    examples=[_SAMPLE],
)


@keeps_rate.proof
def _(p: Proof) -> None:
    p.note(divisors())
    p.termwise(p.goal, [_for_each_item(p, single.rates), sizes_valid, ramp_bounded])


keeps_budget = claim(
    f"{PROOF}/optimal/budget",
    "Items of level k and deeper ones that total less than 1/k have a bonus of at most 1/K + b.",
    given=[
        suitable,
        sizes_valid,
        g >= 0,
        ramp_bounded,
        ramp_rises,
        least_offset,
        rest >= 0,
        rest_bonus <= K * b * rest,
        (rest < 1 / K).implies(rest_bonus <= b - (k - 1) * a),
        members_size + rest < 1 / k,
    ],
    then=members_bonus + rest_bonus <= 1 / K + b,
    examples=[_SAMPLE],
)


@keeps_budget.proof
def _(p: Proof) -> None:
    def heavy(i: Term) -> Term:
        return And(member(i), in_k_bin(i), is_heavy(size(i)))

    def capped(i: Term) -> Term:
        return If(size(i) >= 1 / K + g, b / k, 0) + size(i) / (k + 1)

    signs = p.note(divisors())
    split = estimate(p, (1 / k == 1 / (k + 1) + 1 / K) & (1 / k / (k + 1) == 1 / K), k >= 2)
    deeper = estimate(p, K * b * rest <= rest / (k + 1), b <= dip(k, 0), rest >= 0, k >= 2)
    within = p.multiply(1 / k - members_size - rest, 1 / (k + 1))
    common = [signs, split, deeper, within]
    lemmas = [_for_each_item(p, single.not_heavy), _for_each_item(p, single.later_range)]
    light = p.have(
        ForAll(
            items,
            lambda i: (bonus(i) <= later(i)) & (later(i) <= capped(i)),
            where=lambda i: member(i) & ~heavy(i),
        ),
        [*lemmas, ramp_bounded],
    )
    some = Exists(items, heavy)

    with p.proving((~some).implies(p.goal)) as without:
        spare = Count(items, lambda i: member(i) & (size(i) >= 1 / K + g))
        summed = p.termwise(members_bonus <= members_size / (k + 1) + b / k * spare, [light])
        large = p.termwise(spare / K <= members_size, [sizes_valid])
        few = p.have(spare <= k, [large, estimate(p, spare / K >= 1 / k, spare >= k + 1, k >= 2)])
        extra = estimate(p, b / k * spare <= b, spare <= k, b >= 0, k >= 2)
        positive = p.have(b >= 0, [signs, p.multiply(k - 1, a), p.multiply(1 / K, 1 / (K + 1))])
        p.have(p.goal, [summed, few, extra, positive, *common])

    with p.proving(some.implies(p.goal)) as with_heavy:
        one = p.obtain(some, [])
        own = {y: size(one), u: gamma(up(one))}
        known = [p.fact(ramp_bounded).at(one), p.fact(least_offset).at(one)]
        other = Exists(items, lambda i: member(i) & (i != one))
        with p.proving((~other).implies(p.goal)) as by_itself:
            sums = (members_size == size(one)) & (members_bonus == first(one))
            p.have(p.goal, [p.termwise(sums, [], points=[one]), single.alone(own), *known])
        with p.proving(other.implies(p.goal)) as in_company:
            fitting = ForAll(
                items, lambda i: size(one) + size(i) < 1 / k, where=lambda i: member(i) & (i != one)
            )
            with p.proving(fitting) as (i,):
                p.termwise(members_size >= size(one) + size(i), [sizes_valid], points=[one, i])
            plain = p.have(
                ForAll(
                    items,
                    lambda i: (bonus(i) <= later(i)) & (later(i) <= size(i) / (k + 1)),
                    where=lambda i: member(i) & (i != one),
                ),
                [fitting, light, split, *known],
            )
            two = p.obtain(other, [])
            others = (members_size - size(one) - size(two)) / (k + 1)
            summed = p.termwise(
                members_bonus <= first(one) + later(two) + others, [plain], points=[one, two]
            )
            pair = single.pair(own | {z: size(two), v: gamma(down(two))})
            facts = [p.fact(fitting).at(two), p.fact(ramp_rises).at(one, two)]
            p.have(p.goal, [summed, pair, *facts, *known, *common])
        p.combine(p.goal, [by_itself, in_company])
    p.combine(p.goal, [without, with_heavy])
