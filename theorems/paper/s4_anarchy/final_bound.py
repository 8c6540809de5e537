"""Lemma 4.24, and the bound on the price of anarchy."""

from fractions import Fraction as F

from ....checks import (
    And,
    Count,
    ForAll,
    If,
    Proof,
    Q,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    define,
    named,
)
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

    each = ForAll(A.bins, lambda b: A.total(share, b) >= If(is_one_or_two(b), 1, 0))
    with p.proving(each, []) as (own,):
        whole, huge, large = A.total(share, own), number(own, HUGE), number(own, ABOVE_QUARTER)
        p.termwise(And(whole >= 0, whole >= huge, 2 * whole >= large), [])
        p.note(two_bins({b: own}))
    short, deficit = Sum(A.bins, lambda b: 1 - A.total(share, b)), A.m - ones_and_twos
    heavy = p.termwise(short <= deficit, [each], counting=True)
    with p.proving(ForAll(OPT.bins, lambda b: OPT.total(share, b) <= Q(3, 2)), [OPT.fits]) as (
        own,
    ):
        units = number(own, HUGE, OPT) + number(own, ABOVE_QUARTER, OPT)
        p.termwise(2 * OPT.total(share, own) <= units, [sizes_valid])
        p.note(by_classes({A.bin: OPT.bin, b: own}))
    light = p.termwise(Sum(OPT.bins, lambda b: OPT.total(share, b) - Q(3, 2)) <= 0, [p.last])
    p.have(p.goal, [heavy, light, bins.weighting(v=share, R=Q(3, 2), deficit=deficit, surplus=0)])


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
    p.note(preprocessing.nash_is_settled)
    special_two = Count(A.bins, lambda b: b == special(2))
    alone = Count(A.bins, preprocessing.is_alone_and_not_huge)
    exceptions = alone + Count(A.bins, is_light_three_plus) + special_two
    one = p.termwise(special_two <= 1, [], points=[special(2)])
    few = p.have(exceptions <= 13, [one, preprocessing.one_alone, modified_bins.three_plus])
    # Each other bin weighs 1 + ε, or 1 if Lemma 4.24 counts it.
    signs = ForAll(A.bins, lambda b: (modified_weight(b) >= 0) & (number(b, HUGE) >= 0))
    positive = p.termwise(signs, [modified_bins.never_negative({x: items})])
    deficit = (1 + eps) * exceptions + eps * (ones_and_twos - A.m)
    each: list[Reason] = [positive, modified_bins.one_or_two({b: A.bins}), A.no_empty_bin]
    short = Sum(A.bins, lambda b: 1 - modified_weight(b))
    heavy = p.termwise(short <= deficit, each, counting=True)
    surplus = Sum(OPT.bins, lambda b: OPT.total(modified, b) - LIMIT)
    within = p.termwise(surplus <= 0, [optimal_bin({d: OPT.bins})])
    weighting = bins.weighting(v=modified, R=LIMIT, deficit=deficit, surplus=0)
    scaled = (1 + eps) * (A.m - 13) <= (LIMIT + Q(3, 2) * eps) * OPT.m
    p.have(scaled, [few, heavy, within, weighting, few_ones_and_twos])
    p.algebra(p.goal, [scaled, OPT.m >= 0])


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
