"""The best known upper bound on the SPO-PoA: what `selfishpack improve spo-poa` found."""

from pathlib import Path

from ...checks import pareto, register
from ..paper.s6_pareto.arguments.prover import claims_of

ARGUMENT = pareto.read_argument(Path(__file__).with_suffix(".json"))

upper_bound = [*map(register, claims_of(ARGUMENT, "beyond/spo-poa", "beyond/spo-poa"))][-1]
