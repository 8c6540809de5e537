"""Proposition 4.7 and Lemma 4.8, with Tables 2 and 3: the shape of the weight function."""

from fractions import Fraction as F

from ....checks import And, Proof, Q, Real, Term, Value, approximately, between, claim, in_parts
from .setting import WEIGHTS, eps, largest_epsilon, small_eps, w

s, t = Real("s"), Real("t")

in_parts("4.7", "Table 2 bounds w(s)/s in each class, and the slope for tiny items is the least.")

# Each row: the sizes, then the infimum and the supremum of w(s)/s.
TABLE_2: dict[str, tuple[F, F, Value, Value]] = {
    "tiny": (F(0), F(1, 12), Q(13, 11), Q(13, 11)),
    "semi-small": (F(1, 12), F(1, 6), Q(6, 5) - 6 * eps, Q(6, 5) - 6 * eps),
    "lower-medium": (F(1, 6), F(1, 4), Q(6, 5) + 6 * eps, Q(7, 5)),
    "upper-medium": (F(1, 4), F(1, 3), Q(7, 5), Q(3, 2) - 3 * eps),
    "semi-big": (F(1, 3), F(5, 12), Q("1.44"), Q(3, 2) + 3 * eps),
    "large": (F(5, 12), F(1, 2), Q(461, 330), Q("1.44")),
    "huge": (F(1, 2), F(1), Q(1), Q(2)),
}


def _row(name: str, low: F, high: F, least: Value, most: Value) -> None:
    piece = WEIGHTS.piece_at(high)

    def reached(ratio: Value) -> Term:
        ends = [piece(end) == ratio * end for end in (low, high) if end]
        return ends[0] | ends[-1]

    row = claim(
        f"4.7/{name}",
        f"On ({low}, {high}], w(s)/s lies between the table's two values, and tends to each at an "
        "end.",
        given=[small_eps, between(low, s, high)],
        then=And(least * s <= w(s), w(s) <= most * s, reached(least), reached(most)),
    )

    @row.proof
    def _(p: Proof) -> None:
        for ratio in (least, most):
            p.check_ends(s * piece.slope + piece.intercept - ratio * s, eps, 0, largest_epsilon)


for _name, _entries in TABLE_2.items():
    _row(_name, *_entries)

claim(
    "4.7/slopes",
    "13/11 is at most 6/5 − 6ε.",
    given=[small_eps],
    then=Q(13, 11) <= Q(6, 5) - 6 * eps,
)

claim(
    "4/table-2-constants",
    "The two ways in which Table 2 writes the weight of a large item agree, and so does its "
    "decimal.",
    then=(Q(1, 132) + Q(1, 10) == WEIGHTS.piece_at(F(1, 2)).intercept)
    & approximately(Q(461, 330), "1.39697"),
)

increasing = claim(
    "4.8",
    "The weight function is strictly increasing on [0, 1/2].",
    given=[small_eps, 0 <= s, s < t, t <= Q(1, 2)],
    then=w(s) < w(t),
)


@increasing.proof
def _(p: Proof) -> None:
    p.multiply(largest_epsilon - eps, t - s)
    for point in WEIGHTS.breakpoints[:3]:
        p.multiply(largest_epsilon - eps, point - s)
        p.multiply(largest_epsilon - eps, t - point)
    p.multiply(largest_epsilon - eps, F(5, 12) - s)


# Each row: the limits of w from the left and from the right.
TABLE_3: dict[F, tuple[Value, Value]] = {
    F(1, 12): (13 / (Q(11) * 12), Q(1, 10) - eps / 2),
    F(1, 6): (Q(1, 5) - eps, Q(1, 5) + eps),
    F(1, 3): (Q(1, 2) - eps, Q(1, 2) + eps),
    F(5, 12): (Q(6, 10), Q(6, 10)),
    F(1, 2): (Q(461, 660), 1),
}

claim(
    "4/table-3",
    "Table 3 gives the one-sided limits of w at its breakpoints.",
    given=[small_eps],
    then=And(
        *[
            (w(point) == left) & (after(point) == right)
            for (point, (left, right)), after in zip(
                TABLE_3.items(), WEIGHTS.pieces[1:], strict=True
            )
        ],
        approximately(w(F(1, 12)), "0.098485"),
        approximately(w(F(1, 2)), "0.69848"),
    ),
)
