"""The numbers printed with the parameters δ, the steps of STEPS, the weights and Lemma 5.4."""

from ......checks import And, Or, Q, Term, approximately, chain, printed_steps
from ..steps import delta as d
from ..weights import gamma as g
from .misprints import misprint


def _decimals(*pairs: tuple[Term, str]) -> Term:
    return And(*[approximately(x, digits) for x, digits in pairs])


printed_steps(
    "5/delta",
    {
        "decimals": And(
            _decimals((d[3], "0.00345622"), (d[5], "0.016667"), (d[6], "0.006451613")),
            _decimals((d[7], "0.0027778"), (d[9], "0.0063364"), (d[10], "0.003246753")),
            approximately(d[11], "0.0015873"),
            d[4] == Q("0.025"),
        ),
        "room-in-step-4": 9 * d[10] + d[6] <= Q(3, 77),
        "room-in-step-6": 8 * d[9] + d[6] == Q(2, 35),
        "room-in-step-11": 5 * d[6] + d[3] == Q(1, 28),
    },
)
misprint(
    "5/delta/proof/decimal-of-delta-1",
    approximately(d[1], "0.83333"),
    approximately(d[1], "0.083333"),
    printed="δ₁ = 1/12 ≈ 0.83333.",
    correct="δ₁ ≈ 0.083333.",
)
misprint(
    "5/delta/proof/decimal-of-delta-8",
    approximately(d[8], "0.009444"),
    approximately(d[8], "0.0069444"),
    printed="δ₈ = 1/144 ≈ 0.009444.",
    correct="δ₈ ≈ 0.0069444.",
)
misprint(
    "5/delta/proof/room-in-step-2",
    10 * d[11] + d[6] == Q(1, 42),
    chain(10 * d[11] + d[6], "=", "218/9765", "<", "1/42"),
    printed="10δ₁₁ + δ₆ = 1/42.",
    correct="10δ₁₁ + δ₆ = 218/9765 < 1/42, which is all that step 2 needs.",
)


def _end(denominator: int, index: int) -> Term:
    """The largest size on a list."""
    return Q(1, denominator) + d[index]


printed_steps(
    "5/steps",
    {
        "lists-of-step-2": And(
            _decimals((Q(1, 12), "0.08333"), (Q(1, 7), "0.142857")),
            chain(_end(12, 11), "=", "107/1260", "≈", "0.084920635"),
            chain(_end(7, 6), "=", "162/1085", "≈", "0.149309"),
        ),
        "step-2-fits": chain(
            10 * _end(12, 11) + _end(7, 6), "=", Q(41, 42) + 10 * d[11] + d[6], "≤", 1
        ),
        "list-of-step-4": approximately(Q(1, 11), "0.090909")
        & chain(_end(11, 10), "=", "319/3388", "≈", "0.09415584"),
        "step-4-fits": chain(
            9 * _end(11, 10) + _end(7, 6), "=", Q(74, 77) + 9 * d[10] + d[6], "≤", 1
        ),
        "list-of-step-6": (Q(1, 10) == Q("0.1"))
        & chain(_end(10, 9), "=", "923/8680", "≈", "0.1063364"),
        "step-6-fits": chain(
            8 * _end(10, 9) + _end(7, 6), "=", Q(33, 35) + 8 * d[9] + d[6], "=", 1
        ),
        "lists-of-step-7": chain(_end(8, 7), "=", "23/180", "≈", "0.127778")
        & chain(_end(10, 7), "=", "37/360", "≈", "0.102778"),
        "step-7-fits": chain(3 * _end(8, 7) + 6 * _end(10, 7), "=", Q(39, 40) + 9 * d[7], "=", 1),
        "lists-of-step-9": chain(_end(8, 8), "=", "19/144", "≈", "0.1319444")
        & chain(_end(9, 8), "=", "17/144", "≈", "0.1180555"),
        "step-9-fits": chain(4 * (_end(8, 8) + _end(9, 8)), "=", Q(17, 18) + 8 * d[8], "=", 1),
        "list-of-step-11": (Q(1, 4) == Q("0.25"))
        & chain(_end(4, 3), "=", "55/217", "≈", "0.2534562"),
        "step-11-fits": chain(
            _end(4, 3) + 5 * _end(7, 6), "=", 5 * d[6] + d[3] + Q(27, 28), "=", 1
        ),
        "lists-of-step-13": And(
            approximately(Q(1, 6), "0.16667"),
            chain(_end(6, 5), "=", "11/60", "≈", "0.18333"),
            chain(_end(4, 5), "=", "4/15", "≈", "0.26667"),
        ),
        "step-13-fits": chain(4 * _end(6, 5) + _end(4, 5), "=", Q(11, 12) + 5 * d[5], "=", 1),
        "lists-of-step-15": And(
            Q(1, 5) == Q("0.2"),
            chain(_end(5, 4), "=", "9/40", "=", "0.225"),
            chain(_end(4, 4), "=", "11/40", "=", "0.275"),
        ),
        "step-15-fits": chain(2 * (_end(5, 4) + _end(4, 4)), "=", Q(9, 10) + 4 * d[4], "=", 1),
        "lists-of-step-17": (_end(3, 1) == Q(5, 12)) & (_end(2, 1) == Q(7, 12)),
        "step-17-fits": chain(_end(2, 1) + _end(3, 1), "=", Q(5, 6) + 2 * d[1], "=", 1),
    },
)
misprint(
    "5/steps/proof/decimal-of-an-eighth",
    approximately(Q(1, 8), "0.08333"),
    Q(1, 8) == Q("0.125"),
    printed="Steps 7 and 9 give 1/8 ≈ 0.08333.",
    correct="1/8 = 0.125.",
)
misprint(
    "5/steps/proof/decimals-of-step-17",
    Or(
        approximately(Q(1, 3), "0.3334"),
        Q(5, 12) == Q("0.416667"),
        approximately(Q(7, 12), "0.583334"),
    ),
    _decimals((Q(1, 3), "0.3333"), (Q(5, 12), "0.416667"), (Q(7, 12), "0.583333")),
    printed="Step 17 gives 1/3 ≈ 0.3334, 5/12 = 0.416667 and 7/12 ≈ 0.583334.",
    correct="These are rounded up. To the nearest, 1/3 ≈ 0.3333, 5/12 ≈ 0.416667, 7/12 ≈ 0.583333.",
)

misprint(
    "5/reduced/proof/weight-left-by-step-17",
    Q(1, 2) - g["17"] > Q(1, 4),
    Q(1, 2) - g["17"] == Q(1, 4),
    printed="An item of step 17 is above 1/3, so it keeps a weight above 1/4.",
    correct="An item of I(2) keeps exactly 1/4, which is still positive.",
)

printed_steps(
    "5.4",
    {
        "step-2": Q(10, 11) + Q(1, 6) - 11 * g["2"] == 1,
        "step-4": Q(9, 10) + Q(1, 6) - 10 * g["4"] == 1,
        "step-6": Q(8, 9) + Q(1, 6) - g["6_1"] - 8 * g["6_2"] == 1,
        "step-7": Q(6, 9) + Q(3, 7) - 9 * g["7"] == 1,
        "step-9": Q(4, 8) + Q(4, 7) - 8 * g["9"] == 1,
        "step-11": (Q(5, 6) + Q(1, 3) == Q(7, 6)) & (Q(7, 6) - 6 * g["11"] == 1),
        "step-13": (Q(4, 5) + Q(1, 3) == Q(17, 15)) & (Q(17, 15) - 5 * g["13"] == 1),
        "step-15": (Q(2, 4) + Q(2, 3) == Q(7, 6)) & (Q(7, 6) - 4 * g["15"] == 1),
        "step-17": (1 + Q(1, 2) == Q(3, 2)) & (Q(3, 2) - 2 * g["17"] == 1),
    },
)
