"""Theorems 6.1 and 6.17 as prices: the SPO-PoA with unit weights, between two bounds."""

from ....checks import Proof
from ...library import STRICTLY_PARETO, UNIT, anarchy
from ...library.prices.copies import by_copies
from .lower_bound.construction import table
from .lower_bound.theorem import LOWER_BOUND, lower_bound
from .upper_bound import CONSTANT, UPPER_BOUND, upper_bound

SPO_POA = anarchy(STRICTLY_PARETO, UNIT)

pareto_lower = by_copies(
    "6.17/price",
    "With unit weights the SPO-PoA is at least 1.6167808.",
    SPO_POA,
    LOWER_BOUND,
    lower_bound,
    table(7).witness,
)
pareto_upper = SPO_POA.at_most(
    "6.1/price", "With unit weights the SPO-PoA is at most 1.628113.", UPPER_BOUND, CONSTANT
)


@pareto_upper.proof
def _(p: Proof) -> None:
    p.note(upper_bound)
