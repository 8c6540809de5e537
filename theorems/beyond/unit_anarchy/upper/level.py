"""One level of the weights: its constants, and the bonus of an item.

Level k consists of the regular bins with k to K − 1 items, where K = k(k + 1) is the next level.
Items of this and the deeper levels that total less than 1/k share a bonus of at most B, the level's
budget. It is 1/K for one item of a k-bin, and b for what fits beside that item.
"""

from fractions import Fraction

from .....checks import (
    And,
    Example,
    If,
    Int,
    Max,
    Min,
    Proof,
    Real,
    Term,
    Value,
    claim,
    define,
    named,
)
from ....library.estimates import estimate
from ....library.game import k
from ..value import PROOF, going_on, next_level

K = next_level(k)
a, b, g = Real("a"), Real("b"), Real("g")
next_k, budget, next_budget = Int("k′"), Real("B"), Real("B′")
y, u, v = Real("y"), Real("u"), Real("v")  # a size, and two values of the ramp


def dip(k: Term, b: Value) -> Term:
    """By how much b falls short of the bonus y/(k + 1) at y = 1/K."""
    return 1 / next_level(k) / (k + 1) - b


@define("first_bonus", int, Fraction, Fraction)
def first_bonus(k: Term, y: Term, u: Term) -> Term:
    """For an item of a k-bin, where u is the ramp's value at y − 1/(k + 1)."""
    return 1 / next_level(k) + Min(0, y - 1 / (k + 1)) / (k - 1) + u


@define("penalty", int, Fraction, Fraction, Fraction)
def penalty(k: Term, b: Term, y: Term, v: Term) -> Term:
    return Max(0, dip(k, b) + v - 2 * Max(0, y - 1 / next_level(k)) / (k * k - 1))


@define("later_bonus", int, Fraction, Fraction, Fraction, Fraction)
def later_bonus(k: Term, b: Term, g: Term, y: Term, v: Term) -> Term:
    """For an item of the level's other bins, where v is the ramp's value at 1/K − y.

    From 1/K + g on an item is *spare*: it fits beside no item of a k-bin.
    """
    return y / (k + 1) + If(y >= 1 / next_level(k) + g, b / k, -penalty(k, b, y, v))


@define("budget_before", int, Fraction)
def budget_before(k: Term, B: Term) -> Term:
    """The budget of level k, from the budget B of the next."""
    K = next_level(k)
    return (1 - going_on(k)) / (K - 1) + going_on(k) * (1 / K + B)


@define("is_in_range", int, Fraction)
def is_in_range(k: Term, B: Term) -> Term:
    return (B >= 2 / (2 * next_level(k) - 1)) & (B <= 1 / k / (k - 1))


@define("rate", int, Fraction)
def rate(k: Term, B: Term) -> Term:
    """No item of level k, or of a deeper one, has more bonus for its size."""
    return Max(2 / (2 * k - 1), k * B)


def rest_of(k: Term, B: Term) -> Term:
    """The constant b of a level with the budget B."""
    return B - 1 / next_level(k)


def step_of(k: Term, B: Term, next_B: Term) -> Term:
    """The constant a. At its top the ramp adds (k − 1)·a, which leaves the next level's budget."""
    return (rest_of(k, B) - next_B) / (k - 1)


def in_ramp(u: Term) -> Term:
    return (-a <= u) & (u <= (k - 1) * a)


LEAST_REST = 1 / K / (K + 1)
# How far below 0 the ramp adds up in a (K − 1)-bin without a spare item.
FALL = (k + 1 / (k * k - 1)) * a

suitable = named(
    "constants_suit",
    And(
        k >= 2,
        a >= 0,
        a <= dip(k, b),
        (k - 1) * a <= 1 / K / (2 * k - 1),
        b - (k - 1) * a >= LEAST_REST,
        K * b >= 2 / (2 * K - 1),
        (K - 1) * b + FALL >= 1 / K,
        (K - 1) / K / (k + 1) + b / k - (K - 2) * (dip(k, b) + (k - 1) * a) >= 1 / K,
    ),
)
FIRST_LEVEL = Example({k: 2, a: "1/164", b: "5/164"})  # its constants if the next budget is 1/41

_DIVISORS = (k, k + 1, k - 1, 2 * k - 1, k * k - 1, K, K - 1, K + 1, 2 * K - 1)

divisors = claim(
    f"{PROOF}/level/divisors",
    "The divisors of a level are positive.",
    given=[k >= 2],
    then=And(*[(x > 0) & (1 / x > 0) for x in _DIVISORS], k * ((k * k - 1) ** 2 + k) > 0),
)
divisors.proof(lambda p: estimate(p, p.goal, k >= 2))


@define("is_level", int, Fraction, int, Fraction)
def is_level(k: Term, B: Term, next_k: Term, next_B: Term) -> Term:
    follows = (next_k == next_level(k)) & is_in_range(next_k, next_B)
    return And(k >= 2, follows, B == budget_before(k, next_B))


own_level = is_level(k, budget, next_k, next_budget)
own_constants = (b == rest_of(k, budget)) & (a == step_of(k, budget, next_budget))
FIRST_BUDGETS = FIRST_LEVEL | {budget: "97/492", next_k: 6, next_budget: "1/41"}

constants = claim(
    f"{PROOF}/level/constants",
    """If the next level's budget is in its range, then so is this level's, and the constants a and
    b suit. The next level's rate is at most K·b, and its budget is what the ramp's top leaves.""",
    given=[own_level, own_constants],
    then=And(
        is_in_range(k, budget),
        suitable,
        rate(next_k, next_budget) <= K * b,
        next_budget == b - (k - 1) * a,
    ),
    examples=[FIRST_BUDGETS],
)


@constants.proof
def _(p: Proof) -> None:
    bounds = [
        a == step_of(k, budget, next_budget),
        b == rest_of(k, budget),
        budget == budget_before(k, next_budget),
        next_budget >= 2 / (2 * next_level(next_k) - 1),
        next_budget <= 1 / next_k / (next_k - 1),
        next_k == K,
        k >= 2,
    ]
    rates = (2 / (2 * next_k - 1) <= K * b) & (next_k * next_budget <= K * b)
    estimate(
        p, And(is_in_range(k, budget), suitable, rates, next_budget == b - (k - 1) * a), *bounds
    )
    p.note(divisors(), divisors(k=next_k))
