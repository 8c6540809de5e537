"""A level with its ramp in place: the two things that the weighting argument asks of it.

The ramp is tuned to the equilibrium by ρ(k) and ρ(K − 1), where ρ(j) is the least size in a j-bin.
"""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Fact,
    ForAll,
    Function,
    If,
    Max,
    Proof,
    Real,
    Reason,
    Sum,
    Term,
    claim,
    define,
    substituted,
)
from ....library.estimates import estimate
from ....library.game import A, c, item, items, k, size, sizes_valid
from ....library.samples import example_of
from ..value import PROOF, next_level
from . import equilibrium_bins, optimal_bins
from .equilibrium_bins import count, gamma, load, room
from .items import rest, rest_bonus
from .level import (
    FIRST_BUDGETS,
    K,
    a,
    b,
    budget,
    constants,
    divisors,
    first_bonus,
    g,
    in_ramp,
    later_bonus,
    next_budget,
    next_k,
    own_constants,
    own_level,
    rate,
    suitable,
)
from .optimal_bins import in_k_bin, member, members_size
from .ramp import (
    down,
    each,
    first_sum,
    h,
    higher,
    last_sum,
    offsets_within,
    ramp,
    rising,
    shape,
    t,
    up,
    w,
    width,
    x,
)

rho = Function("ρ", int, returns=Fraction)
bonus = Function("β", int, returns=Fraction)


def gap_of(k: Term, least: Term) -> Term:
    """The constant g: no item of a k-bin lies further below 1/(k + 1)."""
    return Max(0, 1 / (k + 1) - least)


def width_of(k: Term, g: Term, least: Term) -> Term:
    return width(k, g / k, 1 / next_level(k) - least)


@define("in_a_k_bin", int, Fraction, Fraction, Fraction, Fraction)
def in_a_k_bin(k: Term, a: Term, g: Term, w: Term, y: Term) -> Term:
    """The bonus of an item of size y in a regular k-bin."""
    return first_bonus(k, y, a * ramp(k, g / k, w, y - 1 / (k + 1)))


@define("in_a_later_bin", int, Fraction, Fraction, Fraction, Fraction, Fraction)
def in_a_later_bin(k: Term, a: Term, b: Term, g: Term, w: Term, y: Term) -> Term:
    """The same in a regular bin with more than k and fewer than K items."""
    return later_bonus(k, b, g, y, a * ramp(k, g / k, w, 1 / next_level(k) - y))


def _own_bonus(i: Term) -> Term:
    first, later = in_a_k_bin(k, a, g, w, size(i)), in_a_later_bin(k, a, b, g, w, size(i))
    return If(A.count(A.bin(i)) == k, first, later)


def _gamma(x: Term) -> Term:
    return a * ramp(k, g / k, w, x)


_TUNED = {t: g / k, h: 1 / K - rho(K - 1), gamma: _gamma}
own_ramp = (g == gap_of(k, rho(k))) & (w == width_of(k, g, rho(K - 1)))
own_bonuses = ForAll(items, lambda i: bonus(i) == _own_bonus(i))
_setting = [own_level, own_constants, own_ramp, own_bonuses]
_SAMPLE = (
    example_of([["1/3", "1/2"]])
    | FIRST_BUDGETS
    | {rho: {2: "1/3", 5: "1/6"}, g: 0, w: 0, bonus: ["79/492", "85/492"]}
)


@define("is_full", int)
def is_full(c: Term) -> Term:
    """What is known of a regular bin."""
    j = A.count(c)
    no_smaller = ForAll(items, lambda i: size(i) >= rho(j), where=A.holds(c))
    return And(A.load(c) > 1 - rho(j), (j + 1) * A.load(c) > j, no_smaller)


scaled_ramp = claim(
    f"{PROOF}/ramp/scaled",
    "What the bonuses need of a times the ramp, at one offset and at two.",
    given=[k >= 2, a >= 0, g >= 0, w >= 0],
    then=And(
        in_ramp(_gamma(x)),
        (x <= 0).implies(_gamma(x) <= 0),
        (x <= higher).implies(_gamma(x) <= _gamma(higher)),
    ),
)


@scaled_ramp.proof
def _(p: Proof) -> None:
    here, there = ramp(k, g / k, w, x), ramp(k, g / k, w, higher)
    p.note(divisors(), shape(_TUNED), rising(_TUNED))
    p.multiply(g, 1 / k)
    for factor in (here + 1, k - 1 - here, here, there - here):
        p.multiply(a, factor)


def _signs(p: Proof) -> Fact:
    return p.have(And(suitable, g >= 0, w >= 0), [divisors, constants])


pays_for_room = claim(
    f"{PROOF}/level/regular-bin",
    "In a regular bin of the level, the bonuses add up to the room at least.",
    given=[*_setting, k <= count, count < next_k, is_full(c)],
    then=A.total(bonus, c) >= room,
    examples=[_SAMPLE | {c: 0}],
)


def _written_as(p: Proof, formula: Callable[[Term], Term]) -> Fact:
    """In the case at hand, the bin's bonuses are those of this formula."""
    same = p.have(each(lambda i: bonus(i) == substituted(formula(i), _TUNED)), [own_bonuses])
    return p.termwise(A.total(bonus, c) == substituted(A.total(formula, c), _TUNED), [same])


def _scaled(p: Proof, offset: Callable[[Term], Term]) -> tuple[Term, Fact]:
    """The ramp's sum over the bin, and that γ adds up to a times that."""
    total = A.total(lambda i: ramp(k, g / k, w, offset(i)), c)
    return total, p.termwise(A.total(lambda i: _gamma(offset(i)), c) == a * total, [])


def _little_room(p: Proof, j: Term) -> Fact:
    steps = [p.multiply(count - j, room), p.multiply(1 - (j + 1) * room, 1 / (j + 1))]
    steps.append(p.multiply((j + 1) / (j + 1) - 1, room))
    return p.have(room < 1 / (j + 1), [(count + 1) * load > count, divisors, *steps])


def _in_a_k_bin(p: Proof, *known: Fact) -> None:
    little, (gain, scaled) = _little_room(p, k), _scaled(p, up)
    average = estimate(p, k * (1 / (k + 1) + g / k) == 1 - 1 / (k + 1) + g, k >= 2)
    rises = p.have(gain >= 0, [first_sum(_TUNED), is_full(c), little, average, *known])
    facts = [little, rises, scaled, p.multiply(a, gain), _written_as(p, equilibrium_bins.first)]
    p.combine(p.goal, [*facts, *known, equilibrium_bins.k_bin(_TUNED)])


def _falls_without_a_spare_item(p: Proof, signs: Fact) -> Fact:
    fall, scaled = _scaled(p, down)
    with p.proving(substituted(equilibrium_bins.low_or_spare, _TUNED), depth=0) as shown:
        same = estimate(p, And(k * (g / k) == g, g / k >= 0, K / K == 1), g >= 0, k >= 2)
        within = p.have(substituted(offsets_within, _TUNED), [is_full(c), same, signs])
        most = -k - 1 / (k * k - 1)
        falls = p.have(fall <= most, [within, is_full(c), signs, same, last_sum(_TUNED)])
        p.combine(p.goal, [falls, signs, scaled, p.multiply(a, fall - most)])
    return shown


@pays_for_room.proof
def _(p: Proof) -> None:
    signs, once = _signs(p), p.have(equilibrium_bins.no_item_fits_twice, [is_full(c)])
    with p.proving((count == k).implies(p.goal)) as first:
        _in_a_k_bin(p, signs, once)
    with p.proving((count > k).implies(p.goal)) as others:
        ramps = p.use(scaled_ramp({x: down(item), higher: 0}), every={item: items})
        bounded = p.have(substituted(equilibrium_bins.ramp_bounded, _TUNED), [ramps, signs])
        known = [_written_as(p, equilibrium_bins.later), once, bounded, signs]
        with p.proving((count == K - 1).implies(p.goal)) as last:
            facts = [_little_room(p, K - 1), _falls_without_a_spare_item(p, signs)]
            p.have(p.goal, [*known, *facts, equilibrium_bins.last_bin(_TUNED)])
        p.combine(p.goal, [*known, last, equilibrium_bins.middle_bin(_TUNED)])
    p.combine(p.goal, [first, others])


@define("keeps_budget", int, Fraction, Fraction, Fraction)
def keeps_budget(k: Term, B: Term, S: Term, T: Term) -> Term:
    """Items of total size S and bonus T keep to the rate and the budget of level k."""
    return And(S >= 0, T <= rate(k, B) * S, (S < 1 / k).implies(T <= B))


all_size, all_bonus = Real("S₀"), Real("T₀")
TOTALS = [
    all_size == members_size + rest,
    all_bonus == Sum(items, bonus, where=member) + rest_bonus,
]
none_smaller = ForAll(
    items, lambda i: size(i) >= rho(k), where=lambda i: member(i) & (A.count(A.bin(i)) == k)
)

passes_on = claim(
    f"{PROOF}/level/any-set",
    "Items of this and the deeper levels keep to its budget, if the deeper ones keep to theirs.",
    given=[
        *_setting,
        sizes_valid,
        none_smaller,
        keeps_budget(next_k, next_budget, rest, rest_bonus),
        *TOTALS,
    ],
    then=keeps_budget(k, budget, all_size, all_bonus),
    examples=[
        _SAMPLE
        | {member: [False, True], rest: 0, rest_bonus: 0, all_size: "1/2", all_bonus: "85/492"}
    ],
)


@passes_on.proof
def _(p: Proof) -> None:
    signs, own = _signs(p), _TUNED | {in_k_bin: lambda i: A.count(A.bin(i)) == k}
    with p.proving(substituted(optimal_bins.ramp_bounded, own)) as (i,):
        p.have(p.goal, [signs, *[scaled_ramp({x: side(i), higher: 0}) for side in (up, down)]])
    with p.proving(substituted(optimal_bins.ramp_rises, own)) as (i, j):
        p.combine(p.goal, [signs, scaled_ramp({x: up(i), higher: down(j)})])
    p.have(substituted(optimal_bins.least_offset, own), [none_smaller])
    formulas = substituted(optimal_bins.members_bonus, own)
    same = p.termwise(Sum(items, bonus, where=member) == formulas, [own_bonuses])
    flatter = p.multiply(K * b - rate(next_k, next_budget), rest)
    known: list[Reason] = [
        same,
        constants,
        p.have(rest_bonus <= K * b * rest, [constants, flatter]),
    ]
    within = (all_size < 1 / k).implies(all_bonus <= budget)
    p.have(within, [*known, optimal_bins.keeps_budget(own)])

    steep = 2 / (2 * k - 1)
    known += [within, signs, p.termwise(members_size >= 0, [sizes_valid])]
    known += [estimate(p, K * b <= steep, b <= 1 / K / (k + 1), k >= 2)]
    known += [p.multiply(steep - K * b, rest), p.multiply(all_size - members_size - rest, steep)]
    known += [p.multiply(rate(k, budget) - steep, all_size)]
    p.have(p.goal, [*known, optimal_bins.keeps_rate(own)])
