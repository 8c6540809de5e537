"""Lemmas 6.15 and 6.16: what the bins of OPT weigh. The second is false."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise, starmap
from operator import mul

from .....checks import (
    And,
    Erratum,
    Exists,
    ForAll,
    Proof,
    Q,
    Range,
    Real,
    Reason,
    Sum,
    Term,
    between,
    claim,
    in_parts,
    refuted,
    substituted,
    total,
)
from ....library.game import (
    OPT,
    A,
    c,
    is_nash,
    is_strictly_pareto_optimal,
    items,
    size,
    sizes_valid,
)
from ....library.item_types.building import opt_is_optimal
from ....library.packings.concrete import listed, packing_values
from ....library.packings.size_classes import SizeClasses, count_in, size_in
from ....library.packings.size_counts import at_most, classes, mass
from ..kinds_of_bins import HALF, is_alone, is_regular, is_standard
from ..light_pairs import fit_together, x1, y1
from .weights import (
    BONUSES,
    FIRST,
    SLOPE,
    STEPS,
    WEIGHTED_PARETO,
    alpha,
    bonuses_allowed,
    loses_bonus,
    omega,
    psi,
    weight,
    xi,
    zeta,
)
from .witness import HEAVY_TRIPLES, refute_at_heavy_triples

THIRD = Fraction(1, 3)
x = Real("x")
_weight = OPT.total(weight, c)


def _has(kind: Callable[[Term], Term]) -> Term:
    return Exists(items, lambda i: (OPT.bin(i) == c) & kind(i))


def _number(low: Fraction, high: Fraction) -> Term:
    return substituted(at_most(c, high) - at_most(c, low), {A.bin: OPT.bin})


def _size(high: Fraction) -> Term:
    return substituted(mass(c, high), {A.bin: OPT.bin})


claim(
    "6/weights/small-items",
    "ω(x) ≤ 1.4·x for the sizes up to 1/3.",
    given=[bonuses_allowed, x > 0, x <= THIRD],
    then=omega(x) <= Q("1.4") * x,
)

lemma_6_15 = claim(
    "6.15",
    "A bin of OPT without an item of F₁ weighs at most 1.614.",
    given=[OPT.is_packing, bonuses_allowed, OPT.bins.has(c), ~_has(is_alone)],
    then=_weight <= Q("1.614"),
    over=WEIGHTED_PARETO,
)


@lemma_6_15.proof
def _(p: Proof) -> None:
    small = size_in(OPT.holds(c), Fraction(0), THIRD)
    big, huge = (count_in(OPT.holds(c), *ends) for ends in ((THIRD, HALF), (HALF, Fraction(1))))
    most = Q("1.4") * small + SLOPE * (OPT.load(c) - small) + zeta * big + xi * huge
    known = [p.termwise(_weight <= most, [sizes_valid, ~_has(is_alone)]), p.fact(OPT.fits).at(c)]
    p.combine(p.goal, [*known, *SizeClasses(p, OPT.holds(c), [THIRD, HALF]).facts])


def _is_regular_single(i: Term) -> Term:
    return is_alone(i) & is_regular(A.bin(i), 1)


def _has_zeta(i: Term) -> Term:
    return between(THIRD, size(i), HALF) & (A.count(A.bin(i)) != 1) & ~loses_bonus(i)


_bound = 1 + Q(13, 24) + psi

_true_bound = 1 + Q(13, 24) + zeta + alpha

in_parts(
    "6.16",
    """A bin of OPT with an item of F₁ weighs at most 1 + 13/24 + ζ + α > 1.757, and some come
    within 10⁻⁸ of that. The printed bound is false.""",
)

printed = refuted(
    "6.16/printed",
    """A bin of OPT with a regular item of F₁ weighs at most 1 + 13/24 + Ψ. Here it may even be
    assumed to hold only items of regular bins, and none of F₂.""",
    given=[
        *[is_nash, is_strictly_pareto_optimal, opt_is_optimal, bonuses_allowed],
        OPT.bins.has(c),
        _has(_is_regular_single),
        ~_has(lambda i: is_standard(A.bin(i), 2) | ~is_regular(A.bin(i), A.count(A.bin(i)))),
    ],
    then=_weight <= _bound,
    witness=HEAVY_TRIPLES | FIRST | {c: 1},
    over=WEIGHTED_PARETO,
    erratum=Erratum(
        "false",
        "Lemma 6.16 takes the items in (1/3, 1/2] beside an item of F₁ to have no bonus.",
        "Those from heavy 3⁺-bins keep ζ, so {0.55, 0.42} weighs 1.655. The true bound exceeds "
        "1.757, and is of no use for Theorem 6.1.",
        "6.16/repaired",
        affects=["6.1"],
    ),
)
refute_at_heavy_triples(printed)

_with_single = [OPT.is_packing, bonuses_allowed, OPT.bins.has(c), _has(is_alone)]

repaired = claim(
    "6.16/repaired",
    """A bin of OPT with an item of F₁ weighs at most 1 + 13/24 + ζ + α. The printed bound, with Ψ
    for ζ + α, holds if no item has the bonus ζ.""",
    given=_with_single,
    then=(_weight <= _true_bound) & (~_has(_has_zeta)).implies(_weight <= _bound),
    over=WEIGHTED_PARETO,
)


@repaired.proof
def _(p: Proof) -> None:
    y, cuts = p.obtain(_has(is_alone), [_has(is_alone)]), list(STEPS)
    others = ForAll(items, lambda i: (i == y) | (size(i) < HALF), where=OPT.holds(c))
    by: list[Reason] = [p.have(others, lambda i: [fit_together({x1: i, y1: y})]), sizes_valid]
    *numbers, big = starmap(_number, pairwise(cuts))
    most = 1 + SLOPE * _size(HALF) + total(map(mul, BONUSES, numbers))
    heavy = (_weight <= most + zeta * big) & (~_has(_has_zeta)).implies(_weight <= most)
    known = [p.termwise(heavy & (_size(HALF) + size(y) <= OPT.load(c)), by, points=[y])]
    for bonus, number, least in zip(BONUSES, numbers, cuts, strict=False):
        known += [p.multiply(number - r, bonus) for r in range(HALF // least)]
    p.combine(p.goal, [*known, p.fact(OPT.fits).at(c), *classes(p, c, cuts, OPT)])


_HAIR = Fraction(1, 10**9)
_HUGE, _REST = str(HALF + _HAIR), [str(THIRD + _HAIR), str(Fraction(1, 6) - 2 * _HAIR)]
# OPT swaps the two huge items.
_HEAVIEST = packing_values([_HUGE], [_HUGE, *_REST]) | {
    OPT.bin: listed([0, 1, 0, 0]),
    OPT.m: 2,
    c: 0,
}
_is_stable = And(is_nash, is_strictly_pareto_optimal, opt_is_optimal)

sharp = claim(
    "6.16/sharp",
    """Whatever the bonuses, this bound exceeds 1.757. The items 1/2 + 10⁻⁹, 1/3 + 10⁻⁹ and
    1/6 − 2·10⁻⁹ of a strictly Pareto optimal equilibrium of four items come within 10⁻⁸ of it.""",
    given=[bonuses_allowed],
    then=(_true_bound > Q("1.757"))
    & substituted(And(_is_stable, *_with_single, _weight > _true_bound - 10 * _HAIR), _HEAVIEST),
)


@sharp.proof
def _(p: Proof) -> None:
    p.evaluate(substituted(_is_stable, _HEAVIEST))
    for end in range(5):
        p.unfold(substituted(Sum(Range(0, end), weight, OPT.holds(c)), _HEAVIEST))
