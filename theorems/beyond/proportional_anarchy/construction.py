"""The Nash equilibria of the lower bound, as a ladder with the levels 0, …, L.

Level l has the items of about t = (1/2)^(l + 1). They differ from t by multiples of a unit d, which
grows so fast from level to level that no item gains by moving to an earlier one.
"""

from ....checks import And, Int, Iterate, Q, Range, Real, Term, Value, define, substituted, value_of
from ....model import InputError
from ...library.families import Bins, Ladder, Level
from ...library.item_types.tables import Construction
from ...library.sequences.powers_of_two import half_to, per_bin
from .series import last, partial, product
from .weights import PROOF

rungs, epsilon = Int("rungs"), Real("ε")


def widening(level: Value) -> Term:
    return 3 * rungs * (2 * per_bin(level) + 3)


@define("growth", int)
def growth(j: Term) -> Term:
    return Iterate(Range(1, j), 1, lambda i, so_far: so_far * widening(i))


def unit(level: Value) -> Term:
    return epsilon * growth(level)


def bins_per_space(level: Value) -> Term:
    """The equilibrium's bins from this level on, for each optimal bin that reaches it."""
    return product(level - 1) * (partial(last) - partial(level - 1))


def _first(rung: Term) -> Level:
    alone, large = Bins(1, {"large": 1}), Q(1, 2) + epsilon
    return Level(
        sizes={"large": large},
        equilibrium=[alone],
        going_on=alone,
        room=1,
        ratio=partial(last),
        each_item=lambda x, count, load: And(x == large, load == large),
    )


def _later(level: Term, rung: Term) -> Level:
    t, m, d = half_to(level + 1), per_bin(level), unit(level)
    K, spread = 2 * m + 1, 3 * rungs * d
    return Level(
        sizes={
            "up": t + (3 * rung - 1) * d,
            "down": t - 3 * rung * d,
            "top": t + spread - d,
            "bottom": t - spread,
            "carried": t + K * spread,
        },
        equilibrium=[
            Bins(K - 2, {"top": 1, "down": m}, above={"up": m}),
            Bins(1, {"carried": 2, "bottom": K - 2}),
        ],
        going_on=Bins(2, {"carried": 1}),
        ending=[Bins(m * (K - 2), {"up": 1, "down": 1}), Bins(K - 2, {"top": 1, "bottom": 1})],
        room=half_to(level) - d,
        ratio=bins_per_space(level),
        each_item=lambda x, count, load: And(
            x >= t - spread,
            load > 1 - t + spread,
            load <= 1 - t + unit(level + 1),
            load - x >= 1 - 2 * t + d,
        ),
    )


LADDER = Ladder(
    f"{PROOF}/lower",
    weights="proportional",
    given=[last >= 1, rungs >= 1, epsilon > 0, unit(last + 1) <= half_to(last + 1)],
    example={last: 2, rungs: 2, epsilon: "1/20000"},
    last=last,
    rungs=rungs,
    first=_first,
    later=_later,
)
LARGEST_EPSILON = half_to(last + 1) / growth(last + 1)


def packings(terms: int = 2, rung_count: int = 2) -> Construction:
    """An equilibrium, and a packing of its items with fewer bins.

    With n rungs their ratio is at least n/(n + 1) times the sum of 1 and so many terms.
    """
    if terms < 1 or rung_count < 1:
        raise InputError(f"the construction needs 1 term and 1 rung, not {terms} and {rung_count}")
    values = {last: terms, rungs: rung_count}
    return LADDER.packings(values | {epsilon: value_of(substituted(LARGEST_EPSILON, values))})
