"""What the proofs of section 4.2 read off Table 2 about one item, and say about a few sizes."""

from .....checks import And, Int, Q, Real, between, printed_steps
from ..setting import eps, small_eps, w

s, t, raised = Real("s"), Real("t"), Int("n_c")
half, third, quarter, sixth = Q(1, 2), Q(1, 3), Q(1, 4), Q(1, 6)
semi_small_slope = Q(6, 5) - 6 * eps

_BY_STATEMENT = {
    "4.9": {
        "highest-ratio": between(0, s, half).implies(w(s) <= (Q(3, 2) + 3 * eps) * s),
        "ratio-of-small-items": between(0, s, sixth).implies(w(s) <= semi_small_slope * s),
    },
    "4.10": {"lowest-ratio": between(0, s, half).implies(w(s) >= Q(13, 11) * s)},
    "4.11": {
        "ratio-without-tiny-items": between(Q(1, 12), s, half).implies(w(s) >= semi_small_slope * s)
    },
    "4.12": {
        "ratio-above-quarter": between(quarter, s, half).implies(w(s) >= Q(461, 330) * s),
        # The text stops at 1 + 13ε, which is less than the lemma states.
        "reaches-the-stated-bound": Q(7057, 6600) - Q("3.6") * eps >= Q(21, 20),
    },
    "4.15": {"big-item": between(third, s, half).implies(w(s) >= half + eps)},
    "4.16": {"item-not-tiny": between(Q(1, 12), s, half).implies(w(s) >= Q(1, 10) - eps / 2)},
    "4.17": {
        "medium-item": between(sixth, s, half).implies(w(s) >= Q(1, 5) + eps),
        "item-above-an-eighth": between(Q(1, 8), s, half).implies(w(s) >= Q(3, 20) - Q(3, 4) * eps),
        "two-big-and-two-medium": And(s > third, t > sixth).implies(2 * s + 2 * t > 1),
        "four-small": (s <= sixth).implies(And(4 * s <= Q(2, 3), 4 * s < Q(4, 5))),
    },
    "4.18": {
        "item-above-a-seventh": between(Q(1, 7), s, half).implies(w(s) >= Q(6, 35) - Q(6, 7) * eps)
    },
    "4.22": {
        "remaining-items": And(s + t > Q(5, 6), s <= raised / 6).implies(t >= (5 - raised) / 6)
    },
    "4.23": {
        "partner-of-a-semi-small-item": And(s > Q(1, 7), s + t < half).implies(t <= Q(5, 14)),
        "partner-of-a-medium-item": And(s > sixth, s + t < half).implies(t < third),
        "at-most-three-larger-partners": (s > quarter).implies(4 * s > 1),
    },
}
for _statement, _steps in _BY_STATEMENT.items():
    printed_steps(_statement, _steps, given=[small_eps])
