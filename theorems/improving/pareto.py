"""From the search for a better bound on the SPO-PoA to the claims that certify it."""

from collections.abc import Callable

from ...checks import value_of
from ...checks.pareto import as_json
from ...checks.pareto.search import find_argument
from ..paper.s6_pareto.arguments.prover import claims_of
from ..paper.s6_pareto.lower_bound.theorem import LOWER_BOUND
from .result import Improvement


def improve(progress: Callable[[str], None], time_limit: float | None) -> Improvement:
    argument = find_argument(progress, time_limit)
    if argument.bound < value_of(LOWER_BOUND):
        raise ArithmeticError(
            f"the search found {argument.bound}, below the bound of Theorem 6.17: this is a bug"
        )
    claims = claims_of(argument, "improved/spo-poa", "improved/spo-poa")
    summary = (
        f"cases: {len(argument.cases)}, splits: {len(argument.splits)}, "
        f"additive constant: {argument.constant}"
    )
    return Improvement(argument.bound, as_json(argument), claims, summary)
