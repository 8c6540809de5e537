"""The weights of one level of bins, whose gaps lie in [t/2, t), and what they give a single item.

An item of size x weighs x plus a bonus. The level's rate a is the bonus per unit of size that most
of its items get; a⁺ is the rate of the next level, and γ the greatest gap below t.
"""

from fractions import Fraction

from ....checks import And, Example, If, Int, Max, Proof, Real, Term, Value, claim, define, named

PROOF = "beyond/proportional-poa/proof"

t, K, a, a_next = Real("t"), Int("K"), Real("a"), Real("a⁺")
widest, tilt, x, excess = Real("γ"), Real("λ"), Real("x"), Real("E")

# K items of size t, each with the bonus a·t, fall short of weight 1 by g.
g = named("g", t * (1 - K * a))
# An item can have h more than a·t, if the rest of a space of 2t is left to later levels.
h = named("h", t * (a - a_next))

is_level = named(
    "is_level",
    And(
        K >= 1, t * (K + 1) == 1, t > 0, t <= a, a <= 1, a_next >= 0,
        g >= 0, g <= h, (K - 1) * g <= 2 * h,
    ),
)  # fmt: skip
# At the rate a the emptiest bin weighs less than 1, and the tilt λ makes up the difference.
is_tight = named(
    "is_tight", And(widest < t, tilt > 0, tilt * (t - widest) == 1 - (1 + a) * (1 - widest))
)


@define("bonus", *[Fraction] * 6)
def bonus_at(x: Term, t: Term, a: Term, a_next: Term, γ: Term, λ: Term) -> Term:
    medium = Max(t * (2 * a - a_next), a * x)
    return If(x < 2 * t - γ, a * x + λ * (x - t), If(x <= 2 * t, medium, 2 * a * x))


def bonus(x: Value) -> Term:
    return bonus_at(x, t, a, a_next, widest, tilt)


def is_small(x: Term) -> Term:
    return x < 2 * t - widest


LEVEL_TWO = Example(
    {t: "1/4", K: 3, a: "2/7", a_next: "1/7", widest: "6/25", tilt: "16/7", x: "0.3", excess: "0.1"}
)
_shortfall = tilt * (t - widest)

tight_level = claim(
    f"{PROOF}/weights/tight",
    "In a tight level γ is above t/2, and the tilt moves no small item's bonus by more than g.",
    given=[is_level, is_tight],
    then=And(2 * widest > t, _shortfall == g - (1 + a) * (t - widest), h <= a * t),
    examples=[LEVEL_TWO],
)


@tight_level.proof
def _(p: Proof) -> None:
    p.multiply(t * (K + 1) - 1, a)
    p.multiply(t, a_next)
    p.multiply(tilt, t - widest)
    p.multiply(a - t, 1 - widest)
    p.multiply(t, 1 - 2 * widest)
    p.multiply(t, K - 1)


upper_bounds = claim(
    f"{PROOF}/weights/from-above",
    """No bonus is above 2a·x. One above a·x, for a size of at most 2t, belongs to an item above t
    and is at most a·t + h.""",
    given=[is_level, is_tight, x > widest],
    then=And(
        bonus(x) <= 2 * a * x,
        And(bonus(x) > a * x, x <= 2 * t).implies(And(x > t, bonus(x) <= a * t + h)),
    ),
    examples=[LEVEL_TWO],
)


@upper_bounds.proof
def _(p: Proof) -> None:
    p.use(tight_level)
    for factor in (a, tilt):
        p.multiply(factor, x - t)
        p.multiply(factor, 2 * t - widest - x)
    p.multiply(a, x)
    p.multiply(1 + a, t - widest)


def places(x: Term, excess: Value) -> Term:
    """In a bin of load K·t + E an item counts twice if it is above t + E."""
    return If(x > t + excess, 2, 1)


def is_special(x: Term, excess: Value) -> Term:
    return And(~is_small(x), x <= t + excess)


def stays(x: Term, excess: Value) -> Term:
    """What an item of a regular bin of load K·t + E is like, in a Nash equilibrium."""
    return And(x > widest, (x <= t + excess) | ((1 + a) * x >= 2 * t))


def lower_bounds_of(x: Term, its_bonus: Term, excess: Value) -> Term:
    surplus, counted = its_bonus - a * x, places(x, excess)
    return And(
        x + its_bonus >= t * counted,
        surplus + g * counted >= 0,
        (x > 2 * t).implies(surplus + g * counted >= (K + 1) * g),
        is_special(x, excess).implies(And(surplus >= g - a * excess, surplus >= h - a * excess)),
        is_special(x, excess).implies(tilt * (x - t) <= tilt * excess),
        And(~is_special(x, excess), x <= 2 * t).implies(surplus >= tilt * (x - t * counted)),
    )


lower_bounds = claim(
    f"{PROOF}/weights/from-below",
    """What an item of a bin of load K·t + E weighs at least: t for each time that it counts, and
    more than (1 + a)·x by an amount that depends on whether it is small, special or above 2t.""",
    given=[is_level, is_tight, excess >= t - widest, excess <= t, stays(x, excess)],
    then=lower_bounds_of(x, bonus(x), excess),
    examples=[LEVEL_TWO],
)


@lower_bounds.proof
def _(p: Proof) -> None:
    p.use(tight_level)
    for factor in (a, tilt):
        p.multiply(factor, x - widest)
        p.multiply(factor, x - 2 * t)
        p.multiply(factor, x - t - excess)
    p.multiply(a, x)
    p.multiply(a, x - t)
    p.multiply(1 + a, t - widest)
