"""The arithmetic printed in the proofs of Lemmas 4.10 to 4.20."""

from .....checks import And, Erratum, Int, Max, Q, Real, between, chain, printed_steps, refuted
from ..setting import eps, small_eps, w

st, sz, sx, sy = Real("st"), Real("sz"), Real("sx"), Real("sy")
rho = Real("ρ")
load, smalls, mediums, i, k = Real("ℓ"), Real("ℓ₁"), Real("ℓ₂"), Int("i"), Int("k")

# The slopes of w on semi-small, medium, semi-big and large items, and the medium slope's excess.
small, steep, flat, large = Q(6, 5) - 6 * eps, Q(9, 5) - 12 * eps, Q(6, 5) - 12 * eps, Q(13, 11)
extra = Q(3, 5) - 6 * eps
half, third, quarter, sixth, tenth = Q(1, 2), Q(1, 3), Q(1, 4), Q(1, 6), Q(1, 10)
w_medium = steep * sx - tenth + 3 * eps
w_semi_big, w_large = flat * sy + tenth + 5 * eps, large * sy + Q(71, 660)
is_semi_big, is_large = between(third, sy, Q(5, 12)), between(Q(5, 12), sy, half)

printed_steps("4.10", {"weight": large * Q(11, 12) == Q(13, 12)})
printed_steps("4.11", {"smallest-item": (k >= 12).implies(1 / k <= Q(1, 12))}, given=[k >= 1])

printed_steps(
    "4.12",
    {
        "quarter": (w(quarter) == Q(7, 20)) & (3 * Q(7, 20) == Q(21, 20)),
        "weight": (sy > quarter).implies(
            chain(
                (Q(17, 20) - sy) * small + Q(461, 330) * sy,
                "=", Q(102, 100) - Q(51, 10) * eps + sy * (Q(461, 330) - Q(6, 5) + 6 * eps),
                "≥", Q("1.02") - Q("5.1") * eps + quarter * (Q(65, 330) + 6 * eps),
                "=", Q(7057, 6600) - Q("3.6") * eps,
                "≥", 1 + 13 * eps,
            )
        ),
    },
    given=[small_eps],
)
printed_steps(
    "4.12",
    {
        f"load-{j}": chain((1 - quarter) / (Q(j) - 1), "=", 3 / (4 * (Q(j) - 1)))
        & chain(1 - 3 / (4 * Q(j) - 4), "=", (4 * Q(j) - 7) / (4 * Q(j) - 4), "≥", Q(17, 20))
        for j in range(6, 11)
    },
)

printed_steps(
    "4.13",
    {
        "six-sevenths": chain(Q(6, 7) * small, "=", Q(36, 35) - Q(36, 7) * eps, ">", 1 + eps),
        "above-quarter": (sy > quarter).implies(
            chain(
                (Q(6, 7) - sy) * small + Q(461, 330) * sy,
                "=", Q(36, 35) - Q(36, 7) * eps + sy * (Q(461, 330) - Q(6, 5) + 6 * eps),
                "≥", Q(36, 35) - Q(36, 7) * eps + quarter * (Q(65, 330) + 6 * eps),
                "=", Q(9959, 9240) - Q(51, 14) * eps,
                ">", 1 + 13 * eps,
            )
        ),
    },
    given=[small_eps],
)
refuted(
    "4.13/proof/constant-printed",
    "The constant 9959/9240 that the proof reaches is at least the lemma's 151/140.",
    then=Q(9959, 9240) >= Q(151, 140),
    erratum=Erratum(
        "step",
        "The proof of Lemma 4.13 reaches 9959/9240, less than the 151/140 of its statement.",
        "151/140 holds if ρ(5) ≤ 1/7, by the weight of an item of size 1/4 in place of the ratio "
        "461/330.",
        repair="4.13/five-above-quarter",
    ),
)

_with_large = Q(599, 660) - 3 * eps + Q(5, 12) * (Q(186, 660) + 6 * eps)
printed_steps(
    "4.15",
    {
        "sizes": (sy + 2 * sx >= 1).implies((sy >= 1 - 2 * sx) & (sx >= (1 - sy) / 2)),
        "large": And(is_large, sx >= (1 - sy) / 2).implies(
            chain(
                w_large + w_medium,
                "≥", w_large + steep * ((1 - sy) / 2) - tenth + 3 * eps,
                "=", Q(599, 660) - 3 * eps + sy * (Q(186, 660) + 6 * eps),
                "≥", _with_large,
            )
        ),
        "large-value": chain(_with_large, "=", Q(41, 40) - eps / 2, ">", 1 + 2 * eps),
        "semi-big": And(sy >= 1 - 2 * sx, between(quarter, sx, third)).implies(
            chain(
                w_semi_big + w_medium,
                "≥", flat * (1 - 2 * sx) + 8 * eps + steep * sx,
                "=", Q("1.2") - 4 * eps - sx * (Q(3, 5) - 12 * eps),
                "≥", Q("1.2") - 4 * eps - third * (Q(3, 5) - 12 * eps),
                "=", 1,
            )
        ),
    },
    given=[small_eps],
)
refuted(
    "4.15/proof/large-value-printed",
    "599/660 + (5/12)·(186/660) is 491/440.",
    then=Q(599, 660) + Q(5, 12) * Q(186, 660) == Q(491, 440),
    erratum=Erratum(
        "step",
        "The proof of Lemma 4.15 gives a 2-bin with a large item the weight 491/440 − ε/2.",
        "It is 451/440 − ε/2, which still exceeds 1 + 2ε.",
        repair="4.15/proof/large-value",
    ),
)

_enough = Q(21, 20)
_full = sy + sx + 2 * sz > 1
_two_medium = And(sixth < sz, sz <= sx, sx <= third)
_one_small = And(between(Q(1, 12), sz, sixth), between(sixth, sx, third))
_tilt = Q(36, 660) - 24 * eps
printed_steps(
    "4.16",
    {
        "two-big": chain(
            2 * (half + eps) + tenth - eps / 2, "=", Q(11, 10) + Q(3, 2) * eps, ">", _enough
        ),
        "three-medium": steep * Q(3, 4) - Q(3, 10) + 9 * eps == _enough,
        "load": (rho <= sz).implies(Max(1 - rho, Q(3, 4)) >= Max(1 - sz, Q(3, 4))),
        "large-two-medium": And(_full, _two_medium).implies(
            chain(
                w_large + steep * (sx + sz) - Q(2, 10) + 6 * eps,
                "≥", large * (1 - sx - 2 * sz) - Q(61, 660) + steep * (sx + sz) + 6 * eps,
                "=",
                Q(719, 660)
                + 6 * eps
                + sx * (Q(408, 660) - 12 * eps)
                - sz * (Q(372, 660) + 12 * eps),
                "≥", Q(719, 660) + 6 * eps + sx * _tilt,
            )
        ),
        "large-two-medium-rising": And(_tilt >= 0, sx >= sixth).implies(
            chain(
                Q(719, 660) + 6 * eps + sx * _tilt,
                "≥", Q(719, 660) + 6 * eps + Q(6, 660) - 4 * eps,
                "=", Q(725, 660) + 2 * eps,
                ">", _enough,
            )
        ),
        "large-two-medium-falling": And(_tilt < 0, sx <= third).implies(
            chain(
                Q(719, 660) + 6 * eps + sx * _tilt,
                "≥", Q(719, 660) + 6 * eps + Q(12, 660) - 8 * eps,
                "=", Q(731, 660) - 2 * eps,
                ">", _enough,
            )
        ),
        "semi-big-two-medium": And(_full, _two_medium).implies(
            chain(
                w_semi_big + steep * (sx + sz) - Q(2, 10) + 6 * eps,
                "=", flat * (sx + sy + sz) + Q(3, 5) * (sx + sz) - tenth + 11 * eps,
                "≥", flat * (1 - sz) + Q(3, 5) * (2 * sz) - tenth + 11 * eps,
                "=", Q(11, 10) - eps + 12 * eps * sz,
                "≥", Q(11, 10) + eps,
                ">", _enough,
            )
        ),
        "large-and-small": And(_full, _one_small).implies(
            chain(
                w_large + w_medium + small * sz,
                "≥", large * (1 - 2 * sz - sx) + Q(71, 660) + w_medium + small * sz,
                "=",
                Q(785, 660)
                + 3 * eps
                + sz * (-Q(768, 660) - 6 * eps)
                + sx * (Q(408, 660) - 12 * eps),
                "≥", Q(785, 660) + 3 * eps + sz * (-Q(360, 660) - 18 * eps),
                "≥", Q(785, 660) + 3 * eps + sixth * (-Q(360, 660) - 18 * eps),
                "≥", Q(785, 660) + 3 * eps - Q(60, 660) - 3 * eps,
                "=", Q(725, 660),
                ">", _enough,
            )
        ),
        "semi-big-and-small": And(_full, _one_small).implies(
            chain(
                w_semi_big + w_medium + small * sz,
                "=", flat * (sy + sx + sz) + Q(3, 5) * sx + 6 * eps * sz + 8 * eps,
                "≥", flat * (1 - sz) + Q(3, 5) * sz + 6 * eps * sz + 8 * eps,
                "=", Q("1.2") - 4 * eps + sz * (18 * eps - Q("0.6")),
                "≥", Q("1.2") - 4 * eps + sixth * (18 * eps - Q("0.6")),
                "=", Q("1.1") - eps,
                ">", _enough,
            )
        ),
    },
    given=[small_eps],
)

_no_small, _with_small = Q(26, 25) + Q(12, 5) * eps, Q(21, 20) - Q("5.25") * eps
_four = st + sz + sx + sy
_two_small = And(_four > Q(5, 6), st <= sz, sz <= sixth, between(sixth, sx, third))
_gap = large - Q("1.2") + 6 * eps
printed_steps(
    "4.17",
    {
        "four-medium": (_four >= Q(4, 5)).implies(
            chain(
                steep * _four - Q(4, 10) + 12 * eps,
                "≥", Q(4, 5) * steep - Q(4, 10) + 12 * eps,
                "=", _no_small,
            )
        ),
        "one-big": chain(half + eps + 3 * (Q(1, 5) + eps), "=", Q("1.1") + 4 * eps, ">", _no_small),
        "below-an-eighth": Q(7, 8) * small == _with_small,
        "two-big": chain(
            2 * (half + eps) + tenth - eps / 2, "=", Q("1.1") + Q("1.5") * eps, ">", _with_small
        ),
        "an-eighth": w(Q(1, 8)) == Q(3, 20) - Q(3, 4) * eps,
        "small-three-medium": And(_four + st >= 1, st <= sixth).implies(
            chain(
                small * st + steep * (sz + sx + sy) - Q(3, 10) + 9 * eps,
                "≥", small * st + steep * (1 - 2 * st) - Q(3, 10) + 9 * eps,
                "=", steep - Q(3, 10) + 9 * eps + st * (small - 2 * steep),
                "=", Q(3, 2) - 3 * eps + st * (18 * eps - Q(12, 5)),
                "≥", Q(3, 2) - 3 * eps + sixth * (18 * eps - Q(12, 5)),
                "=", "1.1",
                ">", _with_small,
            )
        ),
        "small-two-medium-big": chain(
            half + eps + 2 * (Q(1, 5) + eps) + Q(3, 20) - Q(3, 4) * eps,
            "=", Q("1.05") + Q("2.25") * eps,
            ">", _with_small,
        ),
        "two-small-two-medium": _two_small.implies(
            chain(
                small * (st + sz) + steep * (sx + sy) - Q(2, 10) + 6 * eps,
                "=", steep * _four - extra * (st + sz) - Q(2, 10) + 6 * eps,
                "≥", Q(5, 6) * steep - Q(2, 6) * extra - Q(2, 10) + 6 * eps,
                "=", Q("1.1") - 2 * eps,
                ">", _with_small,
            )
        ),
        "two-small-semi-big": And(_two_small, is_semi_big).implies(
            chain(
                small * (st + sz) + w_medium + w_semi_big,
                "=", small * _four + extra * sx - 6 * eps * sy + 8 * eps,
                "≥", Q(5, 6) * small + sixth * extra - 6 * eps * Q(5, 12) + 8 * eps,
                "=", Q("1.1") - Q("0.5") * eps,
                ">", _with_small,
            )
        ),
        "two-small-large": And(_two_small, is_large).implies(
            chain(
                small * (st + sz) + w_medium + w_large,
                "=", small * _four + extra * sx + Q(5, 660) + 3 * eps - sy * (small - large),
                "≥", Q(5, 6) * small + sixth * extra + Q(5, 660) + 3 * eps - half * (small - large),
                "=", Q(725, 660),
                ">", _with_small,
            )
        ),
        "three-small-semi-big": And(_four > Q(5, 6), is_semi_big).implies(
            chain(
                small * (st + sz + sx) + w_semi_big,
                "=", small * _four - 6 * eps * sy + tenth + 5 * eps,
                "≥", Q(5, 6) * small - Q(5, 12) * 6 * eps + tenth + 5 * eps,
                "=", Q("1.1") - Q("2.5") * eps,
                ">", _with_small,
            )
        ),
        "three-small-large": And(_four > Q(5, 6), is_large).implies(
            (_gap <= 0)
            & chain(
                small * (st + sz + sx) + w_large,
                "≥", small * _four + _gap * sy + Q(71, 660),
                "≥", Q(5, 6) * small + half * _gap + Q(71, 660),
                "=", Q(725, 660) - 2 * eps,
                ">", _with_small,
            )
        ),
    },
    given=[small_eps],
)

_lightest = Q(6, 35) - Q(6, 7) * eps
printed_steps(
    "4.18",
    {
        "two-above-quarter": (2 * quarter + Q(3, 7) == Q(13, 14))
        & chain(large * Q(13, 14), "=", Q(169, 154), ">", 1 + 13 * eps),
        "big": (small / 7 == _lightest)
        & chain(4 * _lightest + half + eps, "=", Q(83, 70) - Q(17, 7) * eps, ">", 1 + 13 * eps),
        "all-medium": And(sy > Q(1, 5), load >= Q(4, 6) + sy).implies(
            (load >= Q(13, 15))
            & chain(
                steep * load - Q(5, 10) + 15 * eps,
                "≥", steep * Q(13, 15) - Q(5, 10) + 15 * eps,
                "=", Q(53, 50) + Q(23, 5) * eps,
                ">", 1 + 13 * eps,
            )
        ),
        "load": And(load >= 4 * st + sy, load > 1 - st).implies(
            (4 * st + sy > 4 * (1 - load) + sy) & (5 * load > 4 + sy)
        ),
        "with-small": And(5 * load > 4 + sy, sy > Q(1, 5)).implies(
            chain(
                small * (load - sy) + steep * sy - tenth + 3 * eps,
                "≥", small * load + extra * sy - tenth + 3 * eps,
                "≥", small * ((4 + sy) / 5) + extra * sy - tenth + 3 * eps,
                "=", Q(43, 50) - Q(9, 5) * eps + sy * (Q("0.84") - Q("7.2") * eps),
                "≥", Q(43, 50) - Q(9, 5) * eps + Q(1, 5) * (Q("0.84") - Q("7.2") * eps),
                "=", Q("1.028") - Q("3.24") * eps,
                ">", 1 + 5 * eps,
            )
        ),
    },
    given=[small_eps],
)

_intercepts = (5 - i) * (3 * eps - tenth)
printed_steps(
    "4.20",
    {
        "weight": And(smalls + mediums > Q(5, 6), mediums > (5 - i) / 6).implies(
            chain(
                small * smalls + steep * mediums + _intercepts,
                "=", small * (smalls + mediums) + extra * mediums + _intercepts,
                "≥", small * Q(5, 6) + extra * ((5 - i) / 6) + _intercepts,
                "≥", small * Q(5, 6) + (5 - i) * (tenth - eps + 3 * eps - tenth),
                "=", 1 - 5 * eps + 2 * eps * (5 - i),
                "=", 1 + 5 * eps - 2 * eps * i,
            )
        )
    },
    given=[small_eps, 1 <= i, i <= 4],
)
