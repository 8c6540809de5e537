"""The bound 97/60 + 3τ/5, for any bonus h of the tiny items that is modest, light and heavy."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import ceil
from typing import Any

from ....checks import (
    And,
    Count,
    Example,
    ForAll,
    Function,
    Proof,
    Sum,
    Term,
    claim,
    substituted,
    total,
)
from ...library.game import OPT, A, b, items, size, sizes_valid
from ...library.packings.size_counts import at_most, classes, mass, snug_above, up_to
from ...paper.s6_pareto.arguments import summation
from ...paper.s6_pareto.arguments.prover import larger_items
from ...paper.s6_pareto.arguments.summation import leaves_room, needs_bonuses, setting, small_weight
from ...paper.s6_pareto.kinds_of_bins import HALF, K
from ...paper.s6_pareto.samples import PARETO
from .rare_bins import ARGUMENT, RARE_BINS, RARE_KINDS, SIDE_CASES, few_lean, is_rare
from .short_bins import BY_COUNT, gain, has_gains
from .value import ID
from .weights import LINEAR, PARTS, RATIO, SMALL, STEPS, TINY, Part, g, h, tau, tau_in_range, w

spared = Function("spared", int, returns=bool)


@cache
def _samples() -> list[Example]:
    return [x | {h: {}, spared: []} for x in PARETO.samples()]


_OVER = replace(PARETO, samples=_samples).choosing({tau: ["1/5200"], K: [72]})


def bin_weight(b: Term) -> Term:
    return A.total(lambda i: w(size(i)), b)


def bonuses_up_to(b: Term, limit: Term | Fraction) -> Term:
    return Sum(items, lambda i: h(size(i)), where=up_to(b, limit))


modest = ForAll(
    items,
    lambda i: (0 <= h(size(i))) & (h(size(i)) <= size(i) / 72),
    where=lambda i: size(i) <= TINY,
)


def is_light(b: Term) -> Term:
    return (mass(b, TINY) < TINY).implies(bonuses_up_to(b, TINY) <= tau)


def is_heavy(b: Term) -> Term:
    return And(needs_bonuses(b), at_most(b, TINY) >= 1, ~spared(b)).implies(bin_weight(b) >= 1)


equilibrium_bins = claim(
    f"{ID}/equilibrium-bins",
    "A bin that needs bonuses weighs at least 1, unless its kind is rare or it is spared.",
    given=[
        *[tau_in_range, K >= 72, sizes_valid, modest, is_heavy(b)],
        *[A.load(b) <= 1, needs_bonuses(b), ~is_rare(b), ~spared(b)],
    ],
    then=bin_weight(b) >= 1,
    over=_OVER,
)


@equilibrium_bins.proof
def _(p: Proof) -> None:
    def own(i: Term) -> Term:
        return g(size(i))

    cuts = [part.low for part in LINEAR] + [SMALL]
    facts = [p.have(substituted(has_gains, {gain: own}), [])]
    facts += [p.use(each, {gain: own}) for each in BY_COUNT]
    facts += [p.use(snug_above(high=cut)) for cut in cuts]
    for part in LINEAR:
        larger = mass(b, HALF) - mass(b, part.low)
        facts.append(p.termwise(A.total(own, b) >= part.slope * larger, []))
    facts.append(p.termwise(bin_weight(b) >= A.load(b) + A.total(own, b), [modest]))
    facts += [p.multiply(K - 72, 1 - A.load(b)), *classes(p, b, [*cuts, HALF])]
    p.combine(p.goal, [*facts, is_heavy(b), needs_bonuses(b), ~is_rare(b)])


optimal_bins = claim(
    f"{ID}/optimal-bins",
    "Items of total size below 1/2 weigh at most 37/60 + 3τ/5.",
    given=[tau_in_range, sizes_valid, modest, is_light(b), leaves_room(b)],
    then=small_weight(b, w) <= RATIO - 1,
    over=_OVER,
)


@optimal_bins.proof
def _(p: Proof) -> None:
    def number(part: Part) -> Term:
        return at_most(b, part.high) - at_most(b, part.low)

    def filling(part: Part) -> Term:
        return mass(b, part.high) - mass(b, part.low)

    tiny, sloped = bonuses_up_to(b, TINY), [part for part in PARTS if part.slope]
    others = total(x.slope * filling(x) + x.step * number(x) for x in PARTS)
    # Where the bonus is flat, only the least size of an item matters: this is a knapsack.
    least = total(filling(x) if x.slope else x.low * number(x) for x in PARTS)
    knapsack = And(
        mass(b, HALF) >= mass(b, TINY) + least,
        mass(b, TINY) >= 0,
        *[number(x) >= 0 for x in PARTS],
        *[(x.low * number(x) <= filling(x)) & (filling(x) <= x.high * number(x)) for x in sloped],
    )
    facts = [
        p.combine(knapsack, classes(p, b, [*[x.low for x in PARTS], HALF])),
        p.termwise(small_weight(b, w) <= mass(b, HALF) + tiny + others, []),
        p.termwise(tiny <= mass(b, TINY) / 72, [modest]),
    ]
    for part in STEPS:
        if isinstance(part.step, Term):
            facts += [p.multiply(tau, number(part) - r) for r in range(4)]
    cases = [*larger_items([x.low for x in STEPS]), *[number(x) <= 0 for x in LINEAR]]
    p.combine(p.goal, [*facts, is_light(b), leaves_room(b)], cases)


light_in_opt = ForAll(OPT.bins, lambda c: substituted(is_light(c), OPT.for_A))
heavy_in_A = ForAll(A.bins, is_heavy)
CONSTANT = max(ARGUMENT.constant, 2 + ceil(Fraction(RARE_BINS, 4)))

any_tail = claim(
    f"{ID}/any-bonus",
    f"""Let the bonus h of the tiny items be modest, light in OPT, and heavy in all bins of A that
    are not spared. Then a strictly Pareto optimal equilibrium has at most 97/60 + 3τ/5 times as
    many bins as OPT, and K + {CONSTANT} more, and a quarter more for each spared bin.""",
    given=[*setting, tau_in_range, K >= 72, modest, light_in_opt, heavy_in_A],
    then=A.m <= RATIO * OPT.m + K + CONSTANT + Count(A.bins, spared) / 4,
    over=_OVER,
)


@any_tail.proof
def _(p: Proof) -> None:
    def excused(c: Term) -> Term:
        return is_rare(c) | spared(c)

    values: dict[Any, Any] = {summation.w: w, summation.excused: excused, summation.R: RATIO}
    with p.proving(substituted(summation.moderate, values)) as (i,):
        p.have(p.goal, [p.multiply(tau, size(i)), p.fact(modest).at(i), sizes_valid])
    with p.proving(substituted(summation.heavy_enough, values)) as (c,):
        p.combine(p.goal, [equilibrium_bins(B=c), p.fact(heavy_in_A).at(c), p.fact(A.fits).at(c)])
    with p.proving(substituted(summation.light_enough, values)) as (c,):
        p.combine(p.goal, [optimal_bins(OPT.for_A, B=c), p.fact(light_in_opt).at(c)])
    rare = total(Count(A.bins, kind) for kind in RARE_KINDS)
    few = Count(A.bins, excused) <= rare + Count(A.bins, spared)
    facts = [p.termwise(x, []) for x in (few, Count(A.bins, spared) >= 0)]
    facts += [p.use(summation.summation, values), p.multiply(tau, OPT.m), p.fact(OPT.m >= 0)]
    p.combine(p.goal, [*facts, few_lean, *SIDE_CASES])
