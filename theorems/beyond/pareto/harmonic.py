"""The bonus of the tiny items for L levels, item by item."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ....checks import (
    And,
    Example,
    Exists,
    First,
    ForAll,
    Function,
    If,
    Proof,
    Range,
    Real,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    define,
    named,
    substituted,
    term,
    value_of,
)
from ....model import InputError, Piece, WeightFunction
from ...library import level
from ...paper.s6_pareto.kinds_of_bins import K
from ...paper.s6_pareto.repacking.plans import Property
from . import one_level, rare_bins, weights
from .main_case import (
    spared,
)
from .one_level import (
    WITH_TINY_ITEMS,
    further_down,
    further_up,
    large_bonus,
    on_last_level,
    on_level,
    reciprocals,
)
from .rare_bins import is_very_light
from .value import ID, i, j, k, levels
from .weights import TINY, tau, tau_in_range

# The largest size of each level. A symbol for 1/k(i) keeps division out of the lemmas.
top = Function("top", int, returns=Fraction)
tops = named("top_is_1/k", ForAll(Range(1, level + 2), lambda i: k(i) * top(i) == 1))
x = Real("x")
MOST_LEVELS = 10  # of `weight_function`; k(10) has almost 1,000 digits


def middle(i: Value) -> Term:
    """1/(k(i) + 1)."""
    return top(i) - top(i + 1)


def level_of(x: Term) -> Term:
    return First(Range(1, level), lambda i: x > top(i + 1))


@define("h", Fraction)
def harmonic(x: Term) -> Term:
    i = level_of(x)
    return If(i == level, x * top(i), If(x <= middle(i), x * middle(i), top(i + 1)))


def summed_tops(i: Value) -> Term:
    return Sum(Range(2, i + 1), top)


@define("τ", int)
def most_bonus(i: Term) -> Term:
    return summed_tops(level) - summed_tops(i) + top(level) * top(level)


def very_light_at(i: Term) -> Property:
    return is_very_light(k(i), top(i), middle(i))


def spared_before(stop: Value) -> Property:
    return lambda b: Exists(Range(1, stop), lambda i: very_light_at(i)(b))


BONUS: dict[Any, Any] = {
    weights.h: harmonic,
    tau: most_bonus(1),
    K: k(level),
    spared: spared_before(level),
}


def at(i: Value) -> dict[Any, Any]:
    """The substitution that makes a claim about one level speak of level i."""
    own = {rare_bins.k: k(i), rare_bins.u: top(i), rare_bins.v: middle(i)}
    return BONUS | own | {one_level.below: top(i + 1)}


GIVEN = [level >= 1, tops]
is_a_level = Range(1, level + 1).has
TWO_LEVELS = {level: 2, top: [0, "1/72", "1/5256", Fraction(1, 5256 * 5257)]}
OVER = replace(
    WITH_TINY_ITEMS, samples=lambda: [each | TWO_LEVELS for each in WITH_TINY_ITEMS.samples()]
).choosing({i: [1, 2], j: [1, 2], x: ["1/6000", "1/100", "2/145", "1/5"]})

one_top = claim(
    f"{ID}/tops/level",
    "The sizes 1/k(i) and 1/k(i) − 1/k(i + 1) are those of a level.",
    given=[*GIVEN, is_a_level(i)],
    then=substituted(one_level.is_level & one_level.in_order, at(i)) & (top(1) == TINY),
    over=OVER,
)


@one_top.proof
def _(p: Proof) -> None:
    here, after = k(i), top(i + 1)
    facts: list[Reason] = [levels(), *[p.fact(tops).at(each) for each in (1, i, i + 1)]]
    facts += [p.multiply(k(1) - 72, top(1)), p.multiply(k(i + 1) - here * (here + 1), after)]
    facts += [p.multiply(here, (here + 1) * middle(i) - 1), p.multiply(here * top(i) - 1, here + 1)]
    p.combine(p.goal, [*facts, reciprocals(at(i))])


falling = claim(
    f"{ID}/tops/falling",
    "A later level has smaller sizes and a larger k.",
    given=[*GIVEN, 1 <= i, i <= j, j <= level + 1],
    then=(top(j) <= top(i)) & (k(i) + j - i <= k(j)),
    over=OVER,
)


@falling.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, i, j) as (each,):
        before = each + -1
        p.note(one_top(i=before), levels(i=before), p.multiply(k(before) - 1, k(before)))


bonus_at_level = claim(
    f"{ID}/bonus",
    """Seen from level i, the bonus h is as that level defines it. It is at most x/k(i + 1) further
    down, and at least 3x/(k(i) + 1) further up. It never exceeds x/k(i) from this level on.""",
    given=[*GIVEN, is_a_level(i), substituted(tau_in_range, BONUS), x > 0],
    then=substituted(
        And(
            (i < level).implies(on_level(x) & further_down(x)),
            (i == level).implies(on_last_level(x)),
            further_up(x),
            (x <= top(i)).implies((0 <= harmonic(x)) & (harmonic(x) <= x * top(i))),
        ),
        at(i),
    ),
    over=OVER,
)


@bonus_at_level.proof
def _(p: Proof) -> None:
    own, y = level_of(x), harmonic(x)
    found = p.have(
        And(is_a_level(own), (own == level) | (x > top(own + 1)), (own == 1) | (x <= top(own))),
        [p.first(own)],
        at=[own - 1],
    )
    facts = [
        found,
        p.use(one_top),
        p.use(one_top(i=own)),
        p.have((own == 1).implies(top(own) == top(1)), []),
    ]
    signs = [p.multiply(x, each) for each in (top(own + 1), middle(own))]
    signs += [p.multiply(x - middle(own), top(own)), p.multiply(top(own) - x, middle(own))]
    between = (x * middle(own) <= y) & (y <= x * top(own)) & (y >= 0)
    facts.append(p.combine((x <= TINY).implies(between), [*facts, *signs]))
    for a, z in ((i, own), (i + 1, own), (own + 1, i), (own + 1, i + 1)):
        facts += [p.use(falling({i: a, j: z})), p.multiply(x, top(a) - top(z))]
    same = p.have((own == i).implies((top(own) == top(i)) & (top(own + 1) == top(i + 1))), [])
    facts += [same, p.multiply(x, top(own + 1) - top(i + 1)), p.use(large_bonus(BONUS))]
    facts += [p.multiply(x, rate - 3 * middle(i)) for rate in (middle(own), Fraction(1, 23))]
    p.combine(p.goal, facts)


bonus_in_range = claim(
    f"{ID}/most-bonus",
    "The most bonus τ(i) of the levels from i on lies between 1/k(i + 1) and 1/k(i)².",
    given=[*GIVEN, is_a_level(i)],
    then=And(
        top(i + 1) <= most_bonus(i),
        most_bonus(i) <= top(i) * top(i),
        (i < level).implies(most_bonus(i) == top(i + 1) + most_bonus(i + 1)),
    ),
    over=OVER,
)


@bonus_in_range.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, level, i, down=True) as (each,):
        u, below = top(each), top(each + 1)
        same = p.have(
            (each == level).implies((u == top(level)) & (summed_tops(each) == summed_tops(level))),
            [],
        )
        step = p.have(
            summed_tops(each + 1) == summed_tops(each) + below, [p.unfold(summed_tops(each + 1))]
        )
        facts: list[Reason] = [
            same,
            step,
            one_top(i=each),
            one_top(i=each + 1),
            p.multiply(u - below, below),
        ]
        p.combine(
            p.goal, [*facts, p.multiply(u - top(level), u + top(level)), p.multiply(u, below)]
        )


in_range = claim(
    f"{ID}/most-bonus-in-range",
    "τ(1) lies between 1/5256 and 1/5184.",
    given=GIVEN,
    then=substituted(tau_in_range, BONUS),
    over=OVER,
)


@in_range.proof
def _(p: Proof) -> None:
    signs = [p.multiply(top(1) - TINY, top(1)), p.multiply(k(1) - 72, middle(term(1)))]
    p.combine(p.goal, [*signs, levels(i=1), one_top(i=1), bonus_in_range(i=1)])


def weight_function(last: int) -> WeightFunction[Fraction]:
    """The weights of the main case with so many levels, read off the terms of the proof."""
    if not 1 <= last <= MOST_LEVELS:
        raise InputError(f"the weights need 1 to {MOST_LEVELS} levels, not {last}")
    sizes = [Fraction(1, value_of(k(each))) for each in range(1, last + 2)]
    example = Example({level: last, top: [0, *sizes]})
    weigh = substituted(weights.w(x), BONUS)
    middles = [larger - smaller for larger, smaller in pairwise(sizes[:last])]
    ends = sorted({Fraction(0), *sizes[:last], *middles, *[part.high for part in weights.PARTS]})
    pieces = []
    for low, high in pairwise(ends):
        inside, end = ((example | {x: each})[weigh] for each in ((low + high) / 2, high))
        slope = 2 * (end - inside) / (high - low)
        pieces.append(Piece(high, slope, end - slope * high))
    return WeightFunction(pieces)
