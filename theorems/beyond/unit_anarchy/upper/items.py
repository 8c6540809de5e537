"""What the bonuses of a level come to for one item, or for two that share an optimal bin."""

from .....checks import And, If, Max, Proof, Real, Term, claim
from ....library.estimates import estimate
from ....library.game import k
from ..value import PROOF
from .level import (
    FIRST_LEVEL,
    LEAST_REST,
    K,
    a,
    b,
    dip,
    divisors,
    first_bonus,
    g,
    in_ramp,
    later_bonus,
    penalty,
    suitable,
    u,
    v,
    y,
)

z, rest, rest_bonus = Real("z"), Real("S"), Real("T")
_first, _later = first_bonus(k, y, u), later_bonus(k, b, g, y, v)
_offset = y - 1 / (k + 1)
_SAMPLE = FIRST_LEVEL | {g: 0, u: 0, v: 0}


def first_ramp(y: Term, u: Term) -> Term:
    """All that is used of the ramp's value u for an item of a k-bin."""
    return in_ramp(u) & (y <= 1 / (k + 1)).implies(u <= 0)


def is_heavy(y: Term) -> Term:
    return 2 * y > 1 / k


def worst_penalty(y: Term) -> Term:
    return penalty(k, LEAST_REST, y, 0)


later_range = claim(
    f"{PROOF}/item/later",
    """The later bonus is at most y/(k + 1), or b/k more for a spare item. It is never below
    y/(k + 1) less the worst penalty, nor below y/(k + 1) less the dip and the ramp.""",
    given=[suitable, g >= 0, in_ramp(v)],
    then=And(
        _later <= y / (k + 1) + If(y >= 1 / K + g, b / k, 0),
        _later >= y / (k + 1) - worst_penalty(y),
        _later >= y / (k + 1) - dip(k, b) - v,
        b / k >= 0,
    ),
    examples=[_SAMPLE | {y: "1/6"}],
)


@later_range.proof
def _(p: Proof) -> None:
    p.note(divisors())
    estimate(p, b / k >= 0, b >= LEAST_REST + (k - 1) * a, a >= 0, k >= 2)
    p.multiply(Max(0, y - 1 / K), 1 / (k * k - 1))


not_heavy = claim(
    f"{PROOF}/item/not-heavy",
    "Up to the size 1/(2k), the first bonus is at most the later bonus.",
    given=[suitable, g >= 0, first_ramp(y, u), in_ramp(v), ~is_heavy(y)],
    then=_first <= _later,
    examples=[_SAMPLE | {y: "1/4"}],
)


@not_heavy.proof
def _(p: Proof) -> None:
    p.note(divisors(), later_range())
    small = y <= 1 / k / 2
    excess = 1 / K + _offset / (k - 1) - y / (k + 1)
    worst = dip(k, LEAST_REST)
    estimate(p, And(_offset <= 0, excess <= 0), small, k >= 2)
    estimate(p, excess <= -worst, y <= 1 / K, k >= 2)
    estimate(p, excess <= 2 * (y - 1 / K) / (k * k - 1) - worst, k >= 2)


rates = claim(
    f"{PROOF}/item/rate",
    "No bonus of level k exceeds 2/(2k − 1) times the item's size.",
    given=[suitable, g >= 0, y > 0, first_ramp(y, u), in_ramp(v)],
    then=(_first <= 2 * y / (2 * k - 1)) & (_later <= 2 * y / (2 * k - 1)),
    examples=[_SAMPLE | {y: "1/3"}],
)


@rates.proof
def _(p: Proof) -> None:
    p.note(divisors(), later_range())
    most = 2 * y / (2 * k - 1)
    estimate(p, 1 / K + _offset / (k - 1) <= most, y <= 1 / (k + 1), k >= 2)
    estimate(p, 1 / K + 1 / K / (2 * k - 1) <= most, y >= 1 / (k + 1), k >= 2)
    estimate(p, y / (k + 1) <= most, y >= 0, k >= 2)
    estimate(p, y / (k + 1) + b / k <= most, y >= 1 / K, b <= dip(k, 0), k >= 2)


pair = claim(
    f"{PROOF}/item/pair",
    """An item y of a k-bin and an item z with the later bonus keep to the budget 1/K + b, even if
    the rest of the space 1/k has a bonus of 1/(k + 1) times its size. The ramp cancels.""",
    given=[suitable, g >= 0, y >= 1 / (k + 1) - g, y + z < 1 / k, u <= v],
    then=_first + later_bonus(k, b, g, z, v) + (1 / k - y - z) / (k + 1) <= 1 / K + b,
    examples=[_SAMPLE | {y: "1/3", z: "1/7"}],
)


@pair.proof
def _(p: Proof) -> None:
    p.note(divisors())
    estimate(p, 1 / k == 1 / (k + 1) + 1 / K, k >= 2)
    estimate(p, (1 / k - y) / (k + 1) == (1 / K - _offset) / (k + 1), k >= 2)
    estimate(p, _offset / (k - 1) == _offset / (k + 1) + 2 * _offset / (k * k - 1), k >= 2)
    p.multiply(_offset, 1 / (k + 1))
    p.multiply(_offset, 1 / (k * k - 1))
    p.multiply(1 / K - z - _offset, 1 / (k * k - 1))


alone = claim(
    f"{PROOF}/item/alone",
    """An item of a k-bin keeps to the budget 1/K + b together with items of deeper levels, of total
    size S and bonus T, if those keep to their own rate and budget.""",
    given=[
        suitable,
        first_ramp(y, u),
        y + rest < 1 / k,
        rest_bonus <= K * b * rest,
        (rest < 1 / K).implies(rest_bonus <= b - (k - 1) * a),
    ],
    then=_first + rest_bonus <= 1 / K + b,
    examples=[_SAMPLE | {y: "1/3", rest: "1/7", rest_bonus: "1/41"}],
)


@alone.proof
def _(p: Proof) -> None:
    p.note(divisors())
    estimate(p, 1 / k == 1 / (k + 1) + 1 / K, k >= 2)
    estimate(p, b >= 0, b >= LEAST_REST + (k - 1) * a, a >= 0, k >= 2)
    bounds = [rest <= 1 / k - y, y <= 1 / (k + 1), b >= 0, b <= dip(k, 0), k >= 2]
    estimate(p, _offset / (k - 1) + K * b * rest <= b, *bounds)
