"""The arithmetic printed in the proofs of statements 5.6 and 5.9 to 5.25."""

from ......checks import And, Min, Q, Real, Term, between, chain, printed_steps, total
from .....library.sequences.limits import T_INFINITY, THETA_INFINITY
from ..limits import FIVE_TERMS
from ..steps import delta as d
from ..weights import gamma as g
from .misprints import misprint


def _over(*denominators: int) -> Term:
    return total(Q(1, each) for each in denominators)


def _rest(room: int) -> Term:
    """The most that items of total size 1/room weigh."""
    return Q(1, room) * Q(room + 1, room)


_LEAST_OF_THIRD = Min(g["2"], g["4"], g["6_1"], g["11"])

printed_steps("5.9", {"total": chain(1 + Q(6, 5) * Q(1, 2), "=", "8/5", "=", "1.6")})
printed_steps(
    "5.10",
    {
        "large-items": (_over(1, 3) == Q(4, 3)) & (1 - _over(2, 4) == Q(1, 4)),
        "total": chain(Q(4, 3) + Q(10, 9) * Q(1, 4), "=", "29/18", "≈", "1.61111", "<", FIVE_TERMS),
    },
)
printed_steps(
    "5.11",
    {
        "large-items": (_over(1, 3, 7) == Q(31, 21)) & (1 - _over(2, 4, 8) == Q(1, 8)),
        "room-beside-I10": chain(1 - _over(2, 4, 8, 11), "=", "3/88", "<", "1/29"),
        "total-with-I10": chain(
            Q(31, 21) + Q(1, 10) + Q(30, 29) * Q(3, 88), "=", "215903/133980", "≈", "1.611457"
        ),
        "room-beside-I11": 1 - _over(2, 4, 8, 12) == Q(1, 24),
        "total-with-I11": chain(
            Q(31, 21) + Q(1, 11) + _rest(24), "=", "71429/44352", "≈", "1.6105"
        ),
        "total-otherwise": chain(
            Q(31, 21) + Q(13, 12) * Q(1, 8), "=", "361/224", "≈", "1.611607", "<", FIVE_TERMS
        ),
    },
)
printed_steps(
    "5.12",
    {
        "one-of-I4": And(
            _over(1, 4) == Q(5, 4),
            1 - _over(2, 5) == Q(3, 10),
            Q(5, 4) + Q(6, 5) * Q(3, 10) == Q("1.61"),
        ),
        "two-of-I4": And(
            _over(1, 4, 4) == Q(3, 2),
            1 - _over(2, 5, 5) == Q(1, 10),
            Q(3, 2) + _rest(10) == Q("1.61"),
        ),
    },
)
printed_steps(
    "5.13",
    {
        "good-load": _over(2, 3) + d[1] == Q(11, 12),
        "good-total": chain(
            _over(1, 2) + _rest(12), "=", _over(1, 2) + Q(13, 144), "≈", "1.5902778"
        ),
        "bad-total": T_INFINITY.high - g["17"] < Q(3, 2),
    },
)
printed_steps(
    "5.14",
    {
        "good-load": _over(2, 4, 5) + d[4] == Q(39, 40),
        "good-total": chain(_over(1, 3, 4) + _rest(40), "=", "7723/4800", "≈", "1.6089583"),
        "bad-load": _over(2, 4, 5) == Q(19, 20),
        "bad-total": _over(1, 3, 4) + _rest(20) == Q(1963, 1200),
        "least-reduction": chain(Min(g["11"], g["13"], g["15"]), "=", g["13"], "=", "2/75"),
        "bad-reduced": chain(Q(1963, 1200) - Q(2, 75), "=", "1931/1200", "≈", "1.6091667"),
    },
)
printed_steps(
    "5.15",
    {
        "good-load": _over(2, 4, 6) + d[5] == Q(14, 15),
        "good-total": chain(_over(1, 3, 5) + _rest(15), "=", "361/225", "≈", "1.60444"),
        "bad-load": _over(2, 4, 6) == Q(11, 12),
        "bad-total": _over(1, 3, 5) + _rest(12) == Q(1169, 720),
        "bad-reduced": chain(Q(1169, 720) - g["13"], "=", "5749/3600", "≈", "1.596944"),
    },
)
printed_steps(
    "5.16",
    {
        "good-load": _over(2, 4, 8, 9) + d[8] == Q(143, 144),
        "good-total": chain(_over(1, 3, 7, 8) + _rest(144), "=", "233431/145152", "≈", "1.6081831"),
        "bad-load": _over(2, 4, 8, 9) == Q(71, 72),
        "bad-total": _over(1, 3, 7, 8) + _rest(72) == Q(58615, 36288),
        "least-reduction": chain(g["7"], ">", g["9"], "=", "1/112"),
        "bad-reduced": chain(Q(58615, 36288) - Q(1, 112), "=", "58291/36288", "≈", "1.6063437"),
    },
)
printed_steps(
    "5.17",
    {
        "good-load": _over(2, 4, 8, 10) + d[7] == Q(44, 45),
        "good-total": chain(_over(1, 3, 7, 9) + _rest(45), "=", "22822/14175", "≈", "1.6100176"),
        "bad-load": _over(2, 4, 8, 10) == Q(39, 40),
        "bad-total": _over(1, 3, 7, 9) + _rest(40) == Q(162583, 100800),
        "least-reduction": chain(g["7"], ">", g["6_2"], "=", "11/1800"),
    },
)
misprint(
    "5.17/proof/bad-reduced",
    Q(58615, 36288) - Q(11, 1800) == Q(161967, 100800),
    chain(Q(162583, 100800) - Q(11, 1800), "=", "161967/100800", "≈", "1.606815"),
    printed="58615/36288 − 11/1800 = 161967/100800.",
    correct="162583/100800 − 11/1800 = 161967/100800; the other fraction is that of Lemma 5.16.",
)
printed_steps(
    "5.18",
    {
        "room": chain(1 - _over(2, 4, 9, 9), "=", "1/36", "≤", "1/35"),
        "large-items": 1 + Q(1, 3) + 2 * Q(1, 8) == THETA_INFINITY.partial(3),
    },
)
printed_steps(
    "5.19",
    {
        "room-beside-I9": (1 - _over(2, 4, 9, 10) == Q(7, 180))
        & between(Q(1, 26), Q(7, 180), Q(1, 25)),
        "total-with-I9": chain(
            _over(1, 3, 8, 9) + Q(7, 180) * Q(26, 25), "=", "14489/9000", "≈", "1.6098889"
        ),
        "room-otherwise": 1 - _over(2, 4, 9) == Q(5, 36),
        "total-otherwise": chain(
            _over(1, 3, 8) + Q(5, 36) * Q(11, 10), "=", "29/18", "≈", "1.61111"
        ),
    },
)
printed_steps(
    "5.20",
    {
        "good-load": (_over(2, 4, 7) + d[3] == Q(389, 434)) & (d[6] > d[3]),
        "good-total": (1 - Q(389, 434) == Q(45, 434))
        & chain(_over(1, 3, 6) + Q(45, 434) * Q(14, 13), "=", "9093/5642", "≈", "1.61166"),
        "room-beside-I12": chain(Q(45, 434) - Q(1, 13), "=", "151/5642", "<", "1/37"),
        "total-with-I12": chain(Q(3, 2) + Q(1, 12) + Q(38, 37) * Q(151, 5642), "≈", "1.61082"),
        "bad-load": (_over(2, 4, 7) == Q(25, 28)) & (_over(1, 3, 6) == Q(3, 2)),
        "bad-total": Q(3, 2) + Q(3, 28) * Q(13, 12) == Q(181, 112),
        "least-reduction": _LEAST_OF_THIRD == Q(1, 150),
        "bad-reduced": chain(Q(181, 112) - Q(1, 150), "=", "13519/8400", "≈", "1.6094"),
    },
)


def _good_total(j: int, room: Term, k: int) -> Term:
    return room * Q(k + 1, k) + Q(3, 2) + Q(1, j)


printed_steps(
    "5.21",
    {
        "deltas": And(d[9] + d[3] > d[6], d[10] + d[3] > d[6], d[11] + d[3] < d[6]),
        "room-for-9": chain(1 - _over(2, 4, 7, 10) - d[6], "=", "3/4340", "<", "1/1446"),
        "total-for-9": chain(
            _good_total(9, Q(3, 4340), 1446), "≤", "30345283/18826920", "≈", "1.6118028"
        ),
        "room-for-10": chain(1 - _over(2, 4, 7, 11) - d[6], "=", "467/47740", "<", "1/102"),
        "total-for-10": chain(
            _good_total(10, Q(467, 47740), 102), "≤", "7839269/4869480", "≈", "1.609878"
        ),
        "room-for-11": chain(
            1 - _over(2, 4, 7, 12) - d[3] - d[11], "=", "5131/273420", "<", "1/53"
        ),
        "total-for-11": chain(_good_total(11, Q(5131, 273420), 53), "≈", "1.61003"),
    },
)
printed_steps(
    "5.22",
    {
        "room": 1 - _over(2, 4, 7, 10) == Q(1, 140),
        "total": _over(1, 3, 6, 9) + _rest(140) == Q(285469, 176400),
        "least-reduction": Min(_LEAST_OF_THIRD, g["6_2"] + g["11"]) == Q(1, 150),
        "reduced": Q(285469, 176400) - Q(1, 150) == Q(284293, 176400),
    },
)
misprint(
    "5.22/proof/decimal",
    chain(Q(284293, 176400), "≈", "1.61163822"),
    chain(Q(284293, 176400), "≈", "1.61163832", "<", FIVE_TERMS),
    printed="284293/176400 ≈ 1.61163822.",
    correct="284293/176400 ≈ 1.61163832, which is still below Θ∞.",
)
printed_steps(
    "5.23",
    {
        "room": 1 - _over(2, 4, 7) == Q(3, 28),
        "total": Q(3, 2) + Q(11, 10) * Q(3, 28) == Q(453, 280),
        "least-reduction": Min(_LEAST_OF_THIRD, g["2"] + g["11"], g["4"] + g["11"]) == Q(1, 150),
        "reduced": chain(Q(453, 280) - Q(1, 150), "=", "6767/4200", "≈", "1.61119"),
    },
)
printed_steps(
    "5.24",
    {
        "rooms": And(
            *[
                1 - _over(2, 4, 7, j + 1) - d[j] <= Q(1, room)
                for j, room in ((9, 1240), (10, 77), (11, 45))
            ]
        ),
        "total-for-9": chain(
            Q(3, 2) + Q(1, 9) + _rest(1240), "=", "22306369/13838400", "≈", "1.611918"
        ),
        "total-for-10": chain(
            Q(3, 2) + Q(1, 10) + _rest(77), "=", "95644/59290", "≈", "1.61315568"
        ),
        "total-for-11": chain(
            Q(3, 2) + Q(1, 11) + _rest(45), "=", "71887/44550", "≈", "1.61362514"
        ),
        "reduced": chain(Q(71887, 44550) - _LEAST_OF_THIRD, "=", "7159/4455", "≈", "1.606958"),
    },
)
printed_steps(
    "5.25",
    {
        "room": 1 - _over(2, 4, 7) - d[3] == Q(45, 434),
        "total": chain(Q(3, 2) + Q(10, 9) * Q(45, 434), "=", "701/434", "≈", "1.6152"),
        "least-reduction": Min(_LEAST_OF_THIRD, g["6_2"]) == Q(11, 1800),
        "reduced": chain(Q(701, 434) - Q(11, 1800), "=", "628513/390600", "≈", "1.609096"),
    },
)

_T, _Theta, _optimum = Real("T"), Real("Θ"), Real("OPT")

printed_steps(
    "5.6",
    {
        "gap-between-the-limits": T_INFINITY.high - THETA_INFINITY.low <= Q(2, 25),
        "exceptions-add-less-than-6": (_T - _Theta <= Q(2, 25)).implies(
            _Theta * (_optimum - 72) + 72 * _T < _Theta * _optimum + 6
        ),
    },
)
