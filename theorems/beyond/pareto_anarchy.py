"""The bound on the SPO-PoA that `selfishpack improve spo-poa` reaches, and the argument it found.

The bound is a corollary of the exact value. The tests certify the argument itself.
"""

from pathlib import Path

from ...checks import Proof, claim, pareto
from ..library import OPT, A
from ..paper.s6_pareto.arguments.summation import setting
from ..paper.s6_pareto.samples import PARETO
from .pareto.prices import simple

ARGUMENT = pareto.read_argument(Path(__file__).with_suffix(".json"))

upper_bound = claim(
    "beyond/spo-poa",
    f"""With unit weights, a strictly Pareto optimal equilibrium has at most {ARGUMENT.bound}
    times as many bins as any packing of its items, and {ARGUMENT.constant} more.""",
    given=setting,
    then=A.m <= ARGUMENT.bound * OPT.m + ARGUMENT.constant,
    over=PARETO,
)


@upper_bound.proof
def _(p: Proof) -> None:
    p.combine(p.goal, [simple, p.fact(OPT.m >= 0)])
