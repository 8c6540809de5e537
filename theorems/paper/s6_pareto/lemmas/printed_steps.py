"""The arithmetic printed in the proofs of Lemmas 6.2 to 6.16."""

from .....checks import (
    And,
    Erratum,
    Example,
    Int,
    Q,
    Real,
    Term,
    between,
    chain,
    claim,
    printed_steps,
    refuted,
    substituted,
    total,
)
from .regular_bins import FOR_HEAVY, FOR_STANDARD
from .weights import FILLINGS, FIRST, SLOPE, alpha, beta, bonuses_allowed, gamma, mu, xi, zeta

j, z, rho = Int("j"), Real("z"), Real("ρ")


def _with_bonuses(statement: str, steps: dict[str, Term], *conditions: Term) -> None:
    printed_steps(statement, steps, [bonuses_allowed, *conditions])


claim(
    "6.1/proof/order-of-bonuses",
    "The largest bonus is ξ, and it is at least ζ.",
    then=xi >= zeta,
    erratum=Erratum("typo", "The chain of bonuses begins with ε.", "It begins with ξ."),
)
printed_steps("6.2", {"smallest-item": And(Q(12, 13) / 12 == Q(1, 13), SLOPE * Q(12, 13) == 1)})
printed_steps(
    "6.3",
    {
        "small-items": j * (j + 1) == j * j + j,
        "other-items": (j * j - 1) * j == (j - 1) * (j * j + j),
    },
)

_very_light = total(k * k + k - 1 for k in range(1, 12))
refuted(
    "6.3/proof/neglected-bins",
    "The bounds on the very light bins and the ten special bins add up to at most 561.",
    then=_very_light + 10 <= 561,
    erratum=Erratum(
        "step",
        "Very light and special bins together number at most 561.",
        "561 counts the very light bins alone. With the special ones it is 571.",
        "6/neglected-bins",
    ),
)

_least = SLOPE * Q(11, 12)
_with_bonuses(
    "6.4",
    {
        "two-items-above-a-twelfth": chain(_least + 2 * mu, "≥", Q(143, 144) + Q(1, 90), ">", 1),
        "one-item-above-an-eighth": chain(_least + alpha, "≥", Q(143, 144) + Q(1, 63), ">", 1),
        "neither": And(_least == Q(143, 144), 9 * Q(1, 12) + Q(1, 8) < Q(11, 12)),
    },
)
_with_bonuses(
    "6.5",
    {
        "load-of-0.92": And(SLOPE * Q("0.92") + mu > 1, 1 - Q("0.92") == Q("0.08")),
        "largest-item": Q("0.92") - 10 * Q("0.08") == Q("0.12"),
        "new-bins": And(2 * Q("0.12") + 9 * Q(1, 12) == Q("0.99"), Q(12) * 9 + 11 * 12 == 24 * 10),
    },
)
printed_steps(
    "6.7",
    {
        "three-items-left": (z <= Q(12, 13)).implies(Q(3, 4) * z <= Q(9, 13)),
        "smallest-item": And(Q(1, 3) * Q(12, 13) == Q(4, 13), Q(9, 13) + Q(4, 13) == 1),
        "bins": Q(12) / 4 + 12 + Q(24) / 3 == 23,
    },
)
printed_steps(
    "6.8", {"standard": Q(2, 3) * SLOPE + 2 * zeta >= 1, "heavy": Q(2, 3) * SLOPE + xi == 1}
)
_with_bonuses(
    "6.9",
    {
        "standard": FOR_STANDARD[3].iff(Q(3, 4) * SLOPE + 3 * gamma >= 1),
        "heavy": Q(3, 4) * SLOPE + zeta >= 1,
    },
)
_with_bonuses(
    "6.10",
    {
        "standard": FOR_STANDARD[4].iff(Q(4, 5) * SLOPE + 4 * beta >= 1),
        "big-item": Q(4, 5) * SLOPE + zeta >= 1,
        "second-item": chain(3 * Q(1, 6) + Q(1, 3), "=", Q(5, 6), "<", Q(7, 8)),
        "remaining-item": Q(7, 8) - Q(1, 3) - Q(1, 4) - Q(1, 8) == Q(1, 6),
        "load-of-7-eighths": chain(SLOPE * Q(7, 8), "=", Q(91, 96), "=", 1 - Q(5, 96)),
        "load-of-5-sixths": chain(SLOPE * Q(5, 6), "=", Q(65, 72), "=", 1 - Q(7, 72)),
        "load-of-4-fifths": chain(SLOPE * Q(4, 5), "=", Q(13, 15), "=", 1 - Q(2, 15)),
        "omitted-condition": FOR_HEAVY[4].implies(gamma + beta + 2 * alpha >= Q(5, 96)),
    },
)
_with_bonuses(
    "6.11",
    {
        "standard": FOR_STANDARD[5].iff(Q(5, 6) * SLOPE + 5 * beta >= 1),
        "too-few-bonuses": And(
            2 * Q(1, 4) + 3 * Q(1, 8) <= Q(7, 8),
            Q(1, 4) + 3 * Q(1, 6) + Q(1, 8) <= Q(7, 8),
            Q(1, 3) + Q(1, 6) + 3 * Q(1, 8) <= Q(7, 8),
        ),
        "omitted-condition": FOR_HEAVY[5].implies(beta + 4 * alpha >= Q(5, 96)),
        "smallest-item": And(z <= Q(7, 8), z > 1 - rho).implies(rho > Q(1, 8)),
    },
)

refuted(
    "6.12/proof/standard",
    "5/96 ≤ β + 5α ≤ 6α.",
    given=[bonuses_allowed, FOR_HEAVY[6]],
    then=chain(Q(5, 96), "≤", beta + 5 * alpha, "≤", 6 * alpha),
    witness=Example(FIRST),
    erratum=Erratum(
        "step",
        "A standard 6-bin weighs 1 since 5/96 ≤ β + 5α ≤ 6α.",
        "β is at least α, and 1/14 is needed in place of 5/96. It follows from α ≥ 1/63.",
        "6.12/proof/standard-repaired",
    ),
)
_light_six = [between(Q(6, 7), z, Q(7, 8)), z > 1 - rho]
refuted(
    "6.12/proof/smallest-item",
    "If a regular 6-bin has a load in (6/7, 7/8], then ρ is above 1/7.",
    given=_light_six,
    then=rho > Q(1, 7),
    witness=Example({z: "0.87", rho: "0.135"}),
    erratum=Erratum("typo", "ρ₇ > 1/7", "ρ₆ > 1/8", "6.12/proof/smallest-item-repaired"),
)
printed_steps("6.12", {"smallest-item-repaired": rho > Q(1, 8)}, _light_six)
_with_bonuses(
    "6.12",
    {
        "too-few-bonuses": Q(1, 4) + 5 * Q(1, 8) <= Q(7, 8),
        "standard-repaired": Q(6, 7) * SLOPE + 6 * alpha >= 1,
        "heavy": (Q(6, 7) * SLOPE + 5 * alpha + beta >= 1).iff(5 * alpha + beta >= Q(1, 14)),
    },
)
_with_bonuses(
    "6.13",
    {"standard": chain(Q(7, 8) * SLOPE + 7 * alpha, "≥", Q(91, 96) + alpha + 6 * mu, "≥", 1)},
    FOR_HEAVY[7],
)
printed_steps("6.14", {"weight": FOR_HEAVY[8].iff(Q(8, 9) * SLOPE + 8 * mu >= 1)})

_RATE = Q("1.4")
printed_steps(
    "6.15",
    {
        "one-huge": Q(1, 2) * SLOPE + xi + _RATE * Q(1, 2) < Q("1.6"),
        "one-big": Q(1, 3) * SLOPE + zeta + _RATE * Q(2, 3) < Q("1.6"),
        "two-big": Q(2, 3) * SLOPE + 2 * zeta + _RATE * Q(1, 3) < Q("1.6"),
        "huge-and-big": Q(5, 6) * SLOPE + xi + zeta + _RATE * Q(1, 6) < Q("1.614"),
    },
)
printed_steps(
    "6.16",
    {
        "without-bonuses": 1 + Q(1, 2) * SLOPE == 1 + Q(13, 24),
        "combinations-fit": And(
            *[
                substituted(each, {mu: Q(1, 12), alpha: Q(1, 8), beta: Q(1, 6), gamma: Q(1, 4)})
                < Q(1, 2)
                for each in FILLINGS
            ]
        ),
    },
)
