"""The arithmetic printed for the loads, the optimal bins and the final bound of section 4.2."""

from .....checks import (
    And,
    Erratum,
    Example,
    Int,
    Q,
    Real,
    approximately,
    between,
    chain,
    claim,
    printed_steps,
    refuted,
)
from ..final_bound import RATIO, delta
from ..optimal_bins import LIMIT
from ..setting import eps, largest_epsilon, small_eps

sx, sy, rho, k = Real("sx"), Real("sy"), Real("ρ"), Int("k")
regular, special = Real("s(β′)"), Real("s(β)")
cost, optimum, before, margin = Real("cost"), Real("OPT"), Real("OPT′"), Real("δ")
small, steep = Q(6, 5) - 6 * eps, Q(9, 5) - 12 * eps
extra = Q(3, 5) - 6 * eps
half, third, sixth = Q(1, 2), Q(1, 3), Q(1, 6)

printed_steps(
    "4.2",
    {
        "small-minimum": (rho <= 1 / (k + 1)).implies(1 - rho >= 1 - 1 / (k + 1)),
        "complement": 1 - 1 / (k + 1) == k / (k + 1),
        "large-minimum": (rho > 1 / (k + 1)).implies(k * rho > k / (k + 1)),
        "sum-of-two": And(regular + special / k > 1, special + regular / k > 1).implies(
            (1 + 1 / k) * (regular + special) > 2
        ),
    },
    given=[k > 1],
)
printed_steps(
    "4.4", {"loads": (2 * third <= Q(2, 3)) & chain(half + Q(1, 4), "≤", 1 - Q(1, 4), "=", Q(3, 4))}
)
printed_steps(
    "4.5",
    {"loads": And(1 - sixth == Q(5, 6), Q(5, 6) - sixth == 2 * third, 2 * sixth + half <= Q(5, 6))},
)
printed_steps("4.6", {"loads": third + 2 * sixth <= Q(2, 3)})

_two_medium = Q(7, 5) + extra * (sx + sy) + 3 * eps
_one_medium = Q(3, 2) + extra * sy
printed_steps(
    "4.9",
    {
        "no-huge": Q(3, 2) + 3 * eps < LIMIT - 21 * eps,
        "large": chain(
            1 + Q(13, 11) * half + Q(71, 660), "=", Q(1121, 660), "≈", "1.698485", "≈", "1.6985"
        ),
        "semi-big": between(third, sx, Q(5, 12)).implies(
            chain(
                1 + small * (half - sx) + (Q(6, 5) - 12 * eps) * sx + Q(1, 10) + 5 * eps,
                "=", LIMIT - 6 * eps * sx + 2 * eps,
                "<", LIMIT,
            )
        ),
        "two-medium": And(sixth < sx, sx <= sy, sx + sy < half).implies(
            (half - sx - sy <= sixth)
            & chain(
                1 + small * (half - sx - sy) + steep * (sx + sy) - Q(2, 10) + 6 * eps,
                "=", _two_medium,
                "<", Q(7, 5) + extra * half + 3 * eps,
                "=", LIMIT,
            )
        ),
        "two-medium-and-semi-small": (sx + sy < half - Q(1, 12)).implies(
            (half - Q(1, 12) == Q(5, 12))
            & chain(
                _two_medium,
                "≤", Q(7, 5) + extra * Q(5, 12) + 3 * eps,
                "=", Q(33, 20) + eps / 2,
                "≤", LIMIT - 9 * eps,
            )
        ),
        "two-short-medium": And(sx <= Q(1, 5), sy <= Q(1, 4)).implies(
            chain(
                _two_medium,
                "≤", Q(7, 5) + extra * (Q(1, 5) + Q(1, 4)) + 3 * eps,
                "=", Q(167, 100) + 3 * eps / 10,
                "≤", LIMIT - 8 * eps,
            )
        ),
        "one-medium": between(sixth, sy, third).implies(
            chain(
                1 + small * (half - sy) + steep * sy - Q(1, 10) + 3 * eps,
                "=", _one_medium,
                "≤", Q(3, 2) + extra * third,
                "=", LIMIT - 2 * eps,
            )
        ),
        "one-short-medium": (sy < half - Q(2, 7)).implies(
            chain(Q(1, 5), "<", Q(3, 14), "=", half - Q(2, 7))
            & chain(
                _one_medium,
                "≤", Q(3, 2) + extra * Q(3, 14),
                "=", Q(57, 35) - Q(9, 7) * eps,
                "<", LIMIT - 21 * eps,
            )
        ),
        "only-small": chain(1 + small * half, "=", Q("1.6") - 3 * eps, "<", LIMIT - 21 * eps),
    },
    given=[small_eps],
)

printed_steps(
    "4.23",
    {
        "largest-increases": And(
            eps + 5 * 4 * eps == 21 * eps, eps + 2 * 4 * eps == 9 * eps, 2 * 4 * eps == 8 * eps
        ),
        "fifth-type": LIMIT - 2 * eps + eps == LIMIT - eps,
        "after-giving": And(
            1 + 2 * eps - 2 * eps == 1,
            *[1 + spare * eps - j * 4 * eps == 1 + eps for j, spare in enumerate((5, 9, 13), 1)],
        ),
        "larger-partners": half - Q(1, 7) == Q(5, 14),
    },
    given=[small_eps],
)
refuted(
    "4.23/proof/light-bins-printed",
    "The bound 1 − 21ε is that of the first, fifth and sixth cases of Theorem 4.9.",
    then=1 - 21 * largest_epsilon == LIMIT - 21 * largest_epsilon,
    erratum=Erratum(
        "typo",
        "After Lemma 4.20, the bins that can take the whole increase are said to weigh at most 1 "
        "− 21ε.",
        "They weigh at most 1.7 − 21ε.",
        repair="4/room-to-raise",
    ),
)
refuted(
    "4.23/proof/six-items-printed",
    "An item in (1/6, 1/5] lies in (1/7, 1/6].",
    given=[between(sixth, sx, Q(1, 5))],
    then=between(Q(1, 7), sx, sixth),
    witness=Example({sx: "1/5"}),
    erratum=Erratum(
        "typo",
        "After Lemma 4.20, five items in (1/6, 1/5] are counted among six in (1/7, 1/6].",
        "The six items lie in (1/7, 1/5].",
        repair="4.9/1-count",
    ),
)

alpha = Real("α")
printed_steps(
    "4.21",
    {
        "partners": And(
            1 - (third - alpha) == Q(2, 3) + alpha,
            Q(2, 3) + alpha - third == third + alpha,
            half - (third + alpha) == sixth - alpha,
            half - (third - alpha) == sixth + alpha,
        )
    },
)
printed_steps(
    "4.22", {"raised": (1 - 3 * eps + 4 * eps == 1 + eps) & (1 - eps + 2 * eps == 1 + eps)}
)

printed_steps(
    "4/final-bound",
    {
        "after-preprocessing": And(
            cost >= (LIMIT - margin) * before + 14, optimum <= before + 1
        ).implies(
            chain(
                cost,
                "≥", (LIMIT - margin) * (optimum - 1) + 14,
                ">", (LIMIT - margin) * optimum + 14 - 2,
            )
        ),
        "heavy-bins": (cost > (LIMIT - margin) * optimum + 12).implies(
            cost - 12 - Q(3, 2) * optimum > (Q("0.2") - margin) * optimum
        ),
        "total-weight": (cost > (LIMIT - margin) * optimum + 12).implies(
            chain(
                cost - 12 + eps * ((Q("0.2") - margin) * optimum),
                ">", (LIMIT - margin) * optimum + eps * ((Q("0.2") - margin) * optimum),
                "=", (LIMIT - margin + eps * (Q("0.2") - margin)) * optimum,
            )
        ),
        "contradiction": (LIMIT - margin + eps * (Q("0.2") - margin) < LIMIT).iff(
            margin * (1 + eps) > Q("0.2") * eps
        ),
    },
    given=[small_eps, between(0, margin, Q("0.2"))],
)
printed_steps(
    "4/final-bound", {"delta": delta(eps) * (1 + eps) == Q("0.2") * eps}, given=[small_eps]
)

claim(
    "4/final-ratio",
    "With ε = 1/330, δ is 1/1655, and the bound is 1125/662 = 1.6993957….",
    then=(delta(largest_epsilon) == Q(1, 1655)) & chain(RATIO, "=", Q(1125, 662), "≈", "1.6993957"),
)
refuted(
    "4/final-decimal-printed",
    "The bound 1.7 − δ is 1.6993996 to seven places.",
    then=approximately(RATIO, "1.6993996"),
    erratum=Erratum(
        "typo",
        "Section 4.2 ends with 1.7 − δ ≈ 1.6993996.",
        "1.7 − δ = 1125/662 = 1.6993957…, which is slightly better.",
        repair="4/final-ratio",
        same_as="1/table/PoA/printed",
    ),
)
