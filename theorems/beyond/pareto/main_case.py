"""The bound 97/60 + 3τ/5, for any bonus h of the tiny items that is modest, light and heavy."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import ceil
from typing import Any

from ....checks import (
    And, Claim, Count, Example, ForAll, Function, Proof, Sum, Term, Value, between, claim, pareto,
    substituted, total,
)
from ...library.game import OPT, A, b, items, n, size, sizes_valid
from ...paper.s6_pareto.arguments import summation
from ...paper.s6_pareto.arguments.summation import leaves_room, needs_bonuses, setting, small_weight
from ...paper.s6_pareto.kinds_of_bins import K
from ...paper.s6_pareto.repacking.plans import ranks
from ...paper.s6_pareto.samples import PARETO
from ...paper.s6_pareto.size_counts import HALF, at_most, classes, is_snug, mass, up_to
from ...paper.s6_pareto.sorted_bins import SortedBin
from .rare_bins import ARGUMENT, ID, RARE, RARE_BINS, RARE_KINDS, SIDE_CASES, few_lean, is_rare
from .weights import LINEAR, PARTS, RATIO, SMALL, STEPS, TINY, Part, g, h, tau, tau_in_range, w

gain = Function("gain", int, returns=Fraction)
spared = Function("spared", int, returns=bool)


@cache
def _samples() -> list[Example]:
    return [x | {h: {}, spared: [], gain: [1] * x[n]} for x in PARETO.samples()]


_OVER = replace(PARETO, samples=_samples).choosing({tau: ["1/5200"], K: [72]})


def bin_weight(b: Term) -> Term:
    return A.total(lambda i: w(size(i)), b)


def bonuses_up_to(b: Term, limit: Value) -> Term:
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


# The bonuses do not fall with the size, so a step holds from its start up to 1/2.
_FLOORS = [
    *[Part(x.low, HALF, Fraction(0), x.slope * x.low + x.step) for x in STEPS],
    *[x for x in STEPS if x.slope],
]
_gains = ForAll(
    items,
    lambda i: And(
        *[between(x.low, size(i), x.high).implies(gain(i) >= x.at(size(i))) for x in _FLOORS]
    ),
)
_short = [is_snug(b), at_most(b, SMALL) <= 0, at_most(b, HALF) >= A.count(b), ~is_rare(b)]


def _short_bins(k: int) -> Claim:
    enough = claim(
        f"{ID}/bins-of-{k}",
        f"A snug bin of no rare kind, with {k} items in (1/12, 1/2], weighs at least 1.",
        given=[tau_in_range, _gains, *_short],
        then=(A.count(b) == k).implies(A.load(b) + A.total(gain, b) >= 1),
        over=_OVER,
    )

    @enough.proof
    def _(p: Proof) -> None:
        bin_ = SortedBin(p, b, k)
        facts = [*bin_.facts, *bin_.total(gain), *map(p.fact(_gains).at, bin_.items)]
        for kind in RARE:
            if isinstance(kind, pareto.SmallItem):
                facts.append(bin_.up_to(1, kind.size))
            elif isinstance(kind, pareto.Within) and len(kind.caps) == k:
                facts += [bin_.up_to(r, cap) for cap, r in ranks(kind.caps).items()]
        p.combine(p.goal, [*_short, *facts, bin_.up_to(k, HALF), bin_.up_to(1, SMALL)])

    return enough


BY_COUNT = [_short_bins(k) for k in range(3, 12)]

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
    p.have(substituted(_gains, {gain: own}), [])
    facts = [p.use(each, {gain: own}) for each in BY_COUNT]
    for cut in cuts:
        roomy = is_snug(b) & (A.load(b) + cut <= 1)
        facts.append(p.termwise(roomy.implies(at_most(b, cut) <= 0), []))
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

    tiny = bonuses_up_to(b, TINY)
    others = total(x.slope * (mass(b, x.high) - mass(b, x.low)) + x.step * number(x) for x in PARTS)
    facts = [
        p.termwise(small_weight(b, w) <= mass(b, HALF) + tiny + others, []),
        p.termwise(tiny <= mass(b, TINY) / 72, [modest]),
        *[p.multiply(tau, number(x) - r) for x in STEPS if isinstance(x.step, Term) for r in range(4)],
        *classes(p, b, [*[x.low for x in PARTS], HALF]),
    ]
    cases = [number(x) <= r for x in reversed(STEPS) for r in range(HALF // x.low)]
    cases += [number(x) <= 0 for x in LINEAR]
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
    few = Count(A.bins, excused) <= total(Count(A.bins, x) for x in [*RARE_KINDS, spared])
    facts = [p.termwise(x, []) for x in (few, Count(A.bins, spared) >= 0)]
    facts += [p.use(summation.summation, values), p.multiply(tau, OPT.m), p.fact(OPT.m >= 0)]
    p.combine(p.goal, [*facts, few_lean, *SIDE_CASES])
