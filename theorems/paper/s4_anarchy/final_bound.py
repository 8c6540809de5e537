"""Lemma 4.24, and the bound on the price of anarchy."""

from fractions import Fraction as F

from ....checks import Count, ForAll, If, Proof, Q, Sum, Term, Value, claim, define, named
from ...library.counting import sums
from ...library.game import OPT, A, b, is_nash, items, size, sizes_valid
from ...library.packings import bins
from . import preprocessing
from .encoding import by_classes
from .loads import two_bins
from .optimal_bins import LIMIT
from .samples import PAIRS
from .setting import (
    ABOVE_QUARTER,
    HUGE,
    d,
    eps,
    is_regular,
    largest_epsilon,
    number,
    small_eps,
    special,
    x,
)
from .transfer import modified_bins
from .transfer.modified_bins import is_light_three_plus
from .transfer.modified_weights import modified, modified_weight, optimal_bin
from .transfer.partners import both

is_one_or_two = define("is_one_or_two", int)(lambda b: (number(b, HUGE) >= 1) | is_regular(b, 2))
ones_and_twos = Count(A.bins, is_one_or_two)

few_ones_and_twos = claim(
    "4.24",
    "The bins with a huge item and the regular 2-bins number at most 3/2 times the bins of OPT.",
    given=both,
    then=ones_and_twos <= Q(3, 2) * OPT.m,
    over=PAIRS,
)


@few_ones_and_twos.proof
def _(p: Proof) -> None:
    def share(i: Term) -> Term:
        return If(size(i) > F(1, 2), 1, If(size(i) > F(1, 4), F(1, 2), 0))

    with p.proving(ForAll(A.bins, lambda b: A.total(share, b) >= If(is_one_or_two(b), 1, 0))) as (
        own,
    ):
        whole = A.total(share, own)
        p.termwise(
            (whole >= 0) & (whole >= number(own, HUGE)) & (2 * whole >= number(own, ABOVE_QUARTER)),
            [],
        )
        p.have(p.goal, [p.last, p.use(two_bins, {b: own})])
    deficit = Sum(A.bins, lambda b: 1) - ones_and_twos
    heavy = p.termwise(Sum(A.bins, lambda b: 1 - A.total(share, b)) <= deficit, [p.last])

    with p.proving(ForAll(OPT.bins, lambda b: OPT.total(share, b) <= Q(3, 2))) as (own,):
        units = number(own, HUGE, OPT) + number(own, ABOVE_QUARTER, OPT)
        p.termwise(2 * OPT.total(share, own) <= units, [sizes_valid])
        p.have(p.goal, [p.last, p.use(by_classes, {A.bin: OPT.bin, b: own}), OPT.fits])
    light = p.termwise(Sum(OPT.bins, lambda b: OPT.total(share, b) - Q(3, 2)) <= 0, [p.last])

    amounts = {bins.value: share, bins.heaviest: Q(3, 2), bins.deficit: deficit, bins.surplus: 0}
    ones = p.use(sums.ones, {sums.start: 0, sums.stop: A.m})
    p.have(p.goal, [heavy, light, ones, p.use(bins.weighting, amounts)])


def delta(epsilon: Value) -> Term:
    return epsilon / (5 * (Q(1) + epsilon))


every_epsilon = claim(
    "4/bound-for-every-epsilon",
    "For every ε, an equilibrium has fewer than (1.7 − δ)·OPT + 14 bins, where δ = ε/(5(1 + ε)).",
    given=[is_nash, OPT.is_packing, small_eps],
    then=A.m < (LIMIT - delta(eps)) * OPT.m + 14,
    over=PAIRS,
)


@every_epsilon.proof
def _(p: Proof) -> None:
    p.use(preprocessing.nash_is_settled)
    alone = Count(A.bins, preprocessing.is_alone_and_not_huge)
    light = Count(A.bins, is_light_three_plus)
    special_two = Count(A.bins, lambda b: b == special(2))
    counts = [
        p.use(preprocessing.one_alone),
        p.use(modified_bins.three_plus),
        p.termwise(special_two <= 1, [], points=[special(2)]),
    ]
    exceptions = alone + light + special_two
    few = p.have(exceptions <= 13, counts)

    # Each other bin weighs 1 + ε, or 1 if Lemma 4.24 counts it.
    weights = p.use(modified_bins.never_negative, every={x: items})
    positive = p.termwise(
        ForAll(A.bins, lambda b: (modified_weight(b) >= 0) & (number(b, HUGE) >= 0)), [weights]
    )
    deficit = (1 + eps) * exceptions + eps * (ones_and_twos - Sum(A.bins, lambda b: 1))
    each = [positive, p.use(modified_bins.one_or_two, every={b: A.bins}), p.fact(A.no_empty_bin)]
    heavy = p.termwise(Sum(A.bins, lambda b: 1 - modified_weight(b)) <= deficit, each)
    within = p.termwise(
        Sum(OPT.bins, lambda b: OPT.total(modified, b) - LIMIT) <= 0,
        [p.use(optimal_bin, every={d: OPT.bins})],
    )
    amounts = {bins.value: modified, bins.heaviest: LIMIT, bins.deficit: deficit, bins.surplus: 0}
    facts = [
        *(few, heavy, within, p.use(bins.weighting, amounts), p.use(few_ones_and_twos)),
        p.use(sums.ones, {sums.start: 0, sums.stop: A.m}),
        p.multiply(eps, 13 - exceptions),
        p.multiply(eps, Q(3, 2) * OPT.m - ones_and_twos),
        p.multiply(eps, Sum(A.bins, lambda b: 1) - A.m),
    ]
    scaled = p.have((1 + eps) * (A.m - 13) <= (LIMIT + Q(3, 2) * eps) * OPT.m, facts)
    gap = (LIMIT - delta(eps)) * OPT.m + 14 - A.m
    inverse = 5 * (1 + eps) / (5 * (Q(1) + eps)) - 1
    p.have(p.goal, [scaled, p.multiply(1 + eps, gap), p.multiply(inverse, eps * OPT.m)])


RATIO = named("R₄", LIMIT - delta(largest_epsilon))

final_bound = claim(
    "4/final-bound",
    """With unit weights, every Nash equilibrium has fewer than (1.7 − δ)·OPT + 14 bins, for the δ
    of the largest ε. So the price of anarchy is at most 1.7 − δ.""",
    given=[is_nash, OPT.is_packing],
    then=A.m < RATIO * OPT.m + 14,
    over=PAIRS,
)


@final_bound.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(every_epsilon, {eps: largest_epsilon})])
