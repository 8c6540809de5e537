"""The bonus of the tiny items at one level k, where u = 1/k and v = 1/(k + 1).

The sizes of the level lie in (uv, u]. Those up to v have the bonus xv, and the others uv.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Example,
    Exists,
    Fact,
    ForAll,
    If,
    Proof,
    Real,
    Reason,
    Scenario,
    Term,
    Value,
    claim,
    substituted,
)
from ...library.counting import sums
from ...library.game import A, b, items, size, sizes_valid
from ...library.packings.size_counts import (
    all_up_to,
    at_most,
    mass,
    none_above,
    small_load,
    snug_above,
    up_to,
)
from ...library.samples import example_of
from ...paper.s6_pareto.arguments.summation import needs_bonuses
from ...paper.s6_pareto.kinds_of_bins import HALF, K, is_crammed
from .main_case import bin_weight, bonuses_up_to
from .rare_bins import is_very_light, k, u, v
from .value import ID
from .weights import TINY, bonus, g, h, tau, tau_in_range

x, below = Real("x"), Real("u′")
is_level = And(k >= 72, k * u == 1, (k + 1) * v == 1, below == u - v)


def _samples() -> list[Example]:
    """Bins of the first level, of the second, and of both, with the bonuses of two levels."""
    first, second = Fraction(1, 73) + Fraction(1, 10**6), Fraction(1, 6000)
    packing = [[first] * 72, [first, second], [Fraction(1, 4)] * 3 + [second] * 2]
    return [example_of(packing) | {h: {first: Fraction(1, 5256), second: second / 5256}}]


WITH_TINY_ITEMS = Scenario("bins with tiny items", _samples, {b: A.bins, tau: ["1/5200"]})
_OVER = WITH_TINY_ITEMS.choosing(
    {k: [72], u: ["1/72"], v: ["1/73"], below: ["1/5256"], K: [5256], x: ["1/4"]}
)

in_order = And(0 < v, v < u, u <= TINY, below == u * v, 72 * below <= v, k * below == v)

reciprocals = claim(
    f"{ID}/reciprocals",
    "With u = 1/k and v = 1/(k + 1), the next level has the reciprocal u − v = uv.",
    given=[is_level],
    then=in_order,
    over=_OVER,
)


@reciprocals.proof
def _(p: Proof) -> None:
    p.note(p.multiply(k - 72, u), p.multiply(k, u), p.multiply(k + 1, v), p.multiply(u, v))
    p.note(p.multiply(k * u - 1, v), p.multiply((k + 1) * v - 1, u), p.multiply(TINY - u, v))
    p.multiply(below - u * v, k)


large_bonus = claim(
    f"{ID}/larger-items",
    "An item between 1/72 and 1/2 has a bonus of at least a 23rd of its size.",
    given=[tau_in_range, x > TINY, x <= HALF],
    then=g(x) >= x / 23,
    over=_OVER,
)


def on_level(x: Term) -> Term:
    return ((below < x) & (x <= u)).implies(h(x) == If(x <= v, x * v, below))


def further_down(x: Term) -> Term:
    return (x <= below).implies(h(x) <= x * below)


def further_up(x: Term) -> Term:
    return ((u < x) & (x <= HALF)).implies(bonus(x) >= 3 * x * v)


def on_last_level(x: Term) -> Term:
    return (x <= u).implies(h(x) == x * u)


def each_item(*properties: Callable[[Term], Term]) -> Term:
    return ForAll(items, lambda i: And(*[holds(size(i)) for holds in properties]))


def light_below(limit: Term, most: Value) -> Term:
    """Items up to the limit, of a total size below it, have at most so much bonus."""
    return (mass(b, limit) < limit).implies(bonuses_up_to(b, limit) <= most)


light_step = claim(
    f"{ID}/light-step",
    """Let items of the later levels with a total size below uv have a bonus of at most τ ≥ 0. Then
    items of this level and the later ones with a total size below u have at most uv + τ.""",
    given=[is_level, sizes_valid, each_item(on_level, further_down), tau >= 0],
    then=light_below(below, tau).implies(light_below(u, below + tau)),
    over=_OVER,
)


@light_step.proof
def _(p: Proof) -> None:
    signs, known = p.use(reciprocals), p.fact(each_item(on_level, further_down))
    special = Exists(items, lambda i: up_to(b, u)(i) & (size(i) > v))
    with p.proving(p.goal):
        with (one := p.proving(special.implies(p.goal))):
            y = p.obtain(special, [])
            deeper = ForAll(items, lambda i: (i == y) | (size(i) <= below), where=up_to(b, u))
            with (rest := p.proving(deeper)) as (i,):
                both = size(y) + If(i == y, 0, size(i)) <= mass(b, u)
                p.combine(p.goal, [p.termwise(both, [sizes_valid], points=[y, i])])
            split = bonuses_up_to(b, u) == h(size(y)) + bonuses_up_to(b, below)
            facts = [signs, known.at(y), p.termwise(split, [rest, signs], points=[y])]
            left = size(y) + mass(b, below) <= mass(b, u)
            p.combine(p.goal, [*facts, p.termwise(left, [signs, sizes_valid], points=[y])])
        with (none := p.proving((~special).implies(p.goal))):
            linear = ForAll(items, lambda i: h(size(i)) <= size(i) * v, where=up_to(b, u))
            with (each := p.proving(linear)) as (i,):
                p.have(p.goal, [signs, known.at(i), sizes_valid, p.multiply(size(i), v - below)])
            summed = p.termwise(bonuses_up_to(b, u) <= v * mass(b, u), [each])
            p.combine(p.goal, [signs, summed, p.multiply(u - mass(b, u), v)])
        p.combine(p.goal, [one, none])


def _at_least(p: Proof, rate: Term, known: Term, *by: Reason) -> list[Reason]:
    """Each item of the bin has the bonus rate·x, and one above u has 3v·x."""
    large = Exists(items, lambda i: A.holds(b)(i) & (size(i) > u))
    small = p.combine(none_above(b, HALF), [all_up_to(high=HALF), at_most(b, HALF) >= A.count(b)])
    linear = ForAll(items, lambda i: bonus(size(i)) >= size(i) * rate, where=A.holds(b))
    with (each := p.proving(linear)) as (i,):
        signs = [p.multiply(size(i), 3 * v - rate), p.multiply(u - size(i), v)]
        p.have(p.goal, [*by, small.at(i), p.fact(known).at(i), sizes_valid, *signs])
    plain = p.termwise(bin_weight(b) >= A.load(b) + rate * A.load(b), [each])
    more = bin_weight(b) >= A.load(b) + rate * A.load(b) + u * (3 * v - rate)
    with (one := p.proving(large.implies(more))):
        y = p.obtain(large, [])
        extra = [p.fact(known).at(y), small.at(y), p.multiply(size(y) - u, 3 * v - rate), *by]
        own = bonus(size(y)) - size(y) * rate
        summed = bin_weight(b) >= A.load(b) + rate * A.load(b) + own
        p.combine(p.goal, [*extra, p.termwise(summed, [each], points=[y])])
    all_small = p.termwise((~large).implies(at_most(b, u) >= A.count(b)), [])
    return [plain, p.combine((at_most(b, u) < A.count(b)).implies(more), [one, all_small])]


heavy_level = claim(
    f"{ID}/heavy-level",
    """A bin that needs bonuses, and whose smallest item is of a level before the last, weighs at
    least 1 unless it is very light.""",
    given=[
        *[tau_in_range, is_level, K >= k + 1, sizes_valid, each_item(on_level, further_up)],
        *[needs_bonuses(b), at_most(b, below) <= 0, at_most(b, u) >= 1],
    ],
    then=(bin_weight(b) >= 1) | is_very_light(k, u, v)(b),
    over=_OVER,
)


def _none_up_to(p: Proof, limit: Term) -> Fact:
    above = ForAll(items, lambda i: size(i) > limit, where=A.holds(b))
    counted = sums.counted(sums.counting(items, up_to(b, limit)))
    return p.have((at_most(b, limit) <= 0).implies(above), [counted])


@heavy_level.proof
def _(p: Proof) -> None:
    room, count, known = 1 - A.load(b), A.count(b), each_item(on_level, further_up)
    signs = p.use(reciprocals)
    larger = p.combine(
        ForAll(items, lambda i: size(i) > below, where=A.holds(b)), [_none_up_to(p, below)]
    )
    facts = [signs, needs_bonuses(b), *_at_least(p, v, known, signs, larger)]
    roomy = p.have(
        is_crammed(b).implies((k + 2) * room < 1),
        [p.multiply(K - k - 1, room), p.multiply(k + 2, room)],
    )
    tight = p.combine(
        room < u, [needs_bonuses(b), roomy, snug_above(high=u), signs, p.multiply(k + 2, room - u)]
    )
    facts += [roomy, tight, p.multiply(u - room, v)]
    # With a room up to 1/(k + 2) the rate v suffices. With more, the bin has k items.
    facts += [p.multiply(1 - (k + 2) * room, v), p.multiply((k + 1) * v - 1, room)]
    facts += [snug_above(high=room), p.multiply(count - k - 1, room), p.multiply(k + 2, room)]
    facts += [small_load(high=u), p.multiply(k - 1 - count, u)]
    standard = And(at_most(b, u) >= count, at_most(b, v) <= 0)
    with (full := p.proving(standard.implies(bin_weight(b) >= u * count))):
        within: list[Reason] = [all_up_to(high=u), _none_up_to(p, v)]
        p.combine(none_above(b, u) & ForAll(items, lambda i: size(i) > v, where=A.holds(b)), within)
        p.termwise(p.goal, [p.last, known, signs])
    p.combine(p.goal, [*facts, full, p.multiply(count - k, u)])


_LAST: dict[Any, Any] = {b: 0, tau: "1/5184", k: 72, u: "1/72", v: "1/73", below: "1/5256"}
_LAST |= {h: {Fraction(1, 72): "1/5184"}}

heavy_last = claim(
    f"{ID}/heavy-last-level",
    "A bin that needs bonuses, and has an item of the last level, weighs at least 1.",
    given=[
        *[tau_in_range, is_level, sizes_valid, each_item(on_last_level, further_up)],
        *[substituted(needs_bonuses(b), {K: k}), at_most(b, u) >= 1],
    ],
    then=bin_weight(b) >= 1,
    examples=[example_of([["1/72"] * 72]) | _LAST],
)


@heavy_last.proof
def _(p: Proof) -> None:
    room, count, signs = 1 - A.load(b), A.count(b), p.use(reciprocals)
    facts = [signs, *_at_least(p, u, each_item(on_last_level, further_up), signs)]
    facts += [p.multiply((k + 1) * A.load(b) - k, u), p.multiply(k * u - 1, A.load(b))]
    facts += [snug_above(high=u), small_load(high=u), p.multiply(k - 1 - count, u)]
    facts += [p.multiply(u - room, u), p.multiply(3 * v - 2 * u, u)]
    p.combine(p.goal, [*facts, substituted(needs_bonuses(b), {K: k})])
