"""The summation over all bins, for any weights w of the items up to 1/2.

A huge item of a 1-bin weighs 1. Other huge items, and the items of 2-bins without a huge item,
weigh 3/2 times their size. That settles the 1-bins, the 2-bins, the bins with a huge item, and
the bins of OPT without an item of F₁. What is left to show of w is the two hypotheses below.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    ForAll,
    Function,
    If,
    Proof,
    Q,
    Sum,
    Term,
    Value,
    claim,
    define,
    substituted,
)
from ....library.counting import sums
from ....library.game import (
    OPT,
    A,
    b,
    c,
    is_nash,
    is_strictly_pareto_optimal,
    items,
    size,
    sizes_valid,
)
from ....library.packings import bins, size_counts
from ....library.packings.size_counts import at_most, is_snug, mass, none_above, up_to
from .. import kinds_of_bins
from ..kinds_of_bins import HALF, K, is_alone, is_crammed, is_exceptional, is_paired
from ..light_pairs import fit_together, is_mixed, one_mixed_bin, x1, y1
from ..samples import PARETO

R = bins.heaviest
w = Function("w", Fraction, returns=Fraction)
excused = Function("excused", int, returns=bool)
setting = [is_nash, is_strictly_pareto_optimal, OPT.is_packing]


@define("weight", int)
def weight(i: Term) -> Term:
    by_size = (size(i) > HALF) | is_paired(i)
    return If(is_alone(i), 1, If(by_size, Q(3, 2) * size(i), w(size(i))))


def small_weight(b: Term, weigh: Callable[[Term], Value] = w) -> Term:
    """The weight by w of the items of a bin that are not huge."""
    return Sum(items, lambda i: weigh(size(i)), where=up_to(b, HALF))


def needs_bonuses(b: Term) -> Term:
    return And(
        A.count(b) >= 3,
        at_most(b, HALF) >= A.count(b),
        ((A.count(b) < K) & is_snug(b)) | is_crammed(b),
    )


def leaves_room(b: Term) -> Term:
    return mass(b, HALF) < HALF


moderate = ForAll(
    items,
    lambda i: (size(i) <= w(size(i))) & (w(size(i)) <= R * size(i)),
    where=lambda i: size(i) <= HALF,
)


def _is_heavy_enough(b: Term) -> Term:
    return (needs_bonuses(b) & ~excused(b)).implies(A.total(lambda i: w(size(i)), b) >= 1)


def _is_light_enough(c: Term) -> Term:
    return substituted(leaves_room(c).implies(small_weight(c) <= R - 1), OPT.for_A)


heavy_enough, light_enough = ForAll(A.bins, _is_heavy_enough), ForAll(OPT.bins, _is_light_enough)


_WEIGHTED = replace(
    PARETO,
    samples=lambda: [
        each | {w: {x: x * Fraction(3, 2) for x in each.values[size.symbol].values()}, excused: []}
        for each in PARETO.samples()
    ],
).choosing({R: ["7/4"], K: [12]})

equilibrium_bin = claim(
    "6/summation/equilibrium-bin",
    "An exceptional bin falls short of weight 1 by at most 1, an excused one by 1/4, no other.",
    given=[is_nash, K >= 3, moderate, A.bins.has(b), _is_heavy_enough(b)],
    then=1 - A.total(weight, b) <= If(is_exceptional(b), 1, If(excused(b), Q(1, 4), 0)),
    over=_WEIGHTED,
)


@equilibrium_bin.proof
def _(p: Proof) -> None:
    total, count, load = A.total(weight, b), A.count(b), A.load(b)
    huge, huge_size = count - at_most(b, HALF), load - mass(b, HALF)
    with p.proving(p.goal, [_is_heavy_enough(b)]):
        for case, least in [
            (And(), Q(0)),
            (count == 1, huge),
            (count >= 2, load + huge_size / 2),
            ((count == 2) & (huge <= 0), Q(3, 2) * load),
            ((count >= 3) & none_above(b, HALF), A.total(lambda i: w(size(i)), b)),
        ]:
            p.termwise(case.implies(total >= least), [sizes_valid, moderate])
        p.note(size_counts.all_up_to({size_counts.high: HALF}), *size_counts.classes(p, b, [HALF]))
        p.note(kinds_of_bins.ordinary, size_counts.snug_load, p.fact(A.no_empty_bin).at(b))
        p.have(is_crammed(b).implies(load > Q(3, 4)), [])
        # Beside a huge item of a 2-bin, the other item fills more than half of the rest.
        with p.proving(And(count == 2, is_snug(b), huge == 1).implies(mass(b, HALF) + load > 1)):
            small = sums.one_counted(p, items, up_to(b, HALF))
            p.termwise(mass(b, HALF) >= size(small), [sizes_valid], points=[small])


optimal_bin = claim(
    "6/summation/optimal-bin",
    "A bin of OPT weighs at most R, or 1 more if it is mixed.",
    given=[OPT.is_packing, R >= Q(3, 2), moderate, OPT.bins.has(c), _is_light_enough(c)],
    then=OPT.total(weight, c) - R <= If(is_mixed(c), 1, 0),
    over=_WEIGHTED,
)


@optimal_bin.proof
def _(p: Proof) -> None:
    total, load, fits = OPT.total(weight, c), OPT.load(c), p.fact(OPT.fits).at(c)
    alone = Exists(items, lambda i: (OPT.bin(i) == c) & is_alone(i))
    light = ForAll(items, lambda i: weight(i) <= R * size(i) + If(is_alone(i), 1, 0))
    each, room = p.have(light, [sizes_valid, moderate]), p.multiply(R, 1 - load)
    p.termwise((~alone).implies(total <= R * load), [each])
    with p.proving(alone.implies(p.goal), [room, fits]):
        y = p.obtain(alone, [])
        others = ForAll(items, lambda i: (i == y) | (size(i) < HALF), where=OPT.holds(c))
        rest = p.have(others, lambda i: [fit_together({x1: i, y1: y})])
        small_load, small = (substituted(x, OPT.for_A) for x in (mass(c, HALF), small_weight(c)))
        p.termwise(total <= R * load + 1, [each, rest], points=[y])
        p.termwise(small_load + size(y) <= load, [sizes_valid], points=[y])
        p.termwise((~is_mixed(c)).implies(total <= 1 + small), [rest], points=[y])


summation = claim(
    "6/summation/all-bins",
    """Let w lie between the size and R times the size. Let every bin that needs bonuses and is not
    excused weigh at least 1, and let the items beside a huge one in OPT weigh at most R − 1. Then a
    strictly Pareto optimal equilibrium has at most R·m* + K + 2 bins, and a quarter more for each
    excused bin.""",
    given=[*setting, K >= 3, R >= Q(3, 2), moderate, heavy_enough, light_enough],
    then=A.m <= R * OPT.m + K + 2 + Count(A.bins, excused) / 4,
    over=_WEIGHTED,
)


@summation.proof
def _(p: Proof) -> None:
    deficit = Count(A.bins, is_exceptional) + Count(A.bins, excused) / 4
    short = Sum(A.bins, lambda b: 1 - A.total(weight, b))
    heavy = p.termwise(short <= deficit, [equilibrium_bin({b: A.bins}), heavy_enough])
    excess = Sum(OPT.bins, lambda b: OPT.total(weight, b) - R)
    light = p.termwise(
        excess <= Count(OPT.bins, is_mixed), [optimal_bin({c: OPT.bins}), light_enough]
    )
    weighting = bins.weighting(v=weight, deficit=deficit, surplus=1)
    p.have(p.goal, [heavy, light, one_mixed_bin, kinds_of_bins.few_exceptions, weighting])
