"""The step from Theorem 4.1 to the lower bound on the WPO-PoA, which only Table 1 states."""

from ....checks import Proof, claim
from ...library import OPT, UNIT, A
from ...library.item_types.building import copies
from ..s2_existence.weak_pareto_prices import EXTENSIONS, extended
from ..s4_anarchy.lower_bound.construction import table
from ..s4_anarchy.lower_bound.theorem import LOWER_BOUND, lower_bound

_WITNESS = table(4).witness

weak_pareto_lower_bound = claim(
    "1/WPO-PoA-lower-bound",
    """With one more item, of size 1, any number of copies of the construction of Theorem 4.1 has a
    weakly Pareto optimal equilibrium, in 1.696646 times the bins of another packing less one.""",
    given=[copies >= 1],
    then=extended(UNIT) & (A.m + 1 >= LOWER_BOUND * (OPT.m + 1) - 1),
    folded=_WITNESS,
)


@weak_pareto_lower_bound.proof
def _(p: Proof) -> None:
    p.combine(p.goal, [lower_bound, EXTENSIONS["unit"](_WITNESS)])
