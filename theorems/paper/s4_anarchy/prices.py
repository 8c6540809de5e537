"""Section 4 as prices: the PoA and the WPO-PoA with unit weights, between two bounds."""

from ....checks import Proof
from ...library import NASH, UNIT, WEAKLY_PARETO, anarchy, follows
from ...library.prices.copies import by_copies
from ..s2_existence.weak_pareto_prices import with_a_full_item
from .final_bound import RATIO, final_bound
from .lower_bound.construction import table
from .lower_bound.theorem import LOWER_BOUND, lower_bound

POA, WPO_POA = anarchy(NASH, UNIT), anarchy(WEAKLY_PARETO, UNIT)

nash_lower = by_copies(
    "4.1/price",
    "With unit weights the PoA is at least 1.696646.",
    POA,
    LOWER_BOUND,
    lower_bound,
    table(4).witness,
)
nash_upper = POA.at_most("4/price", "With unit weights the PoA is at most 1.7 − δ.", RATIO, 14)


@nash_upper.proof
def _(p: Proof) -> None:
    p.note(final_bound)


weak_lower = with_a_full_item(
    "2.4/unit-weights/lower",
    "With unit weights the WPO-PoA is at least 1.696646, as the PoA is.",
    nash_lower,
)
weak_upper = follows(
    "2.4/unit-weights/upper",
    "With unit weights the WPO-PoA is at most 1.7 − δ, as the PoA is.",
    nash_upper,
    WPO_POA,
)
