"""The search for a better bound on the SPO-PoA, from start to end."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from ....checks import value_of
from ....model.deadline import Deadline
from ...paper.s6_pareto.arguments.data import Argument, as_json
from ...paper.s6_pareto.arguments.prover import claims_of
from ...paper.s6_pareto.lower_bound.theorem import LOWER_BOUND
from ..result import Improvement
from .cases import Tree
from .trimming import argument_for

DEFAULT_SECONDS = 150.0
GROWING = 0.7  # the share of the time that goes into new cases; the rest goes into trimming
DIGITS = 4


def find_argument(
    progress: Callable[[str], None], time_limit: float | None, target: Fraction | None = None
) -> Argument:
    """Search until the target is met, nothing more suggests itself, or the time is up."""
    end = Deadline(DEFAULT_SECONDS if time_limit is None else time_limit)
    growing = Deadline(end.remaining * GROWING)
    tree, shown = Tree(), None
    while True:
        bound = Fraction(ceil(tree.worst.weights.bound * 10**DIGITS), 10**DIGITS)
        if shown is None or bound < shown:
            cases, lemmas = len(tree.root.leaves()), len(tree.lemmas)
            progress(f"{float(bound):.{DIGITS}f} (cases: {cases}, repacking lemmas: {lemmas})")
            shown = bound
        if (target and bound <= target) or not growing.remaining or not tree.grow():
            break
    progress("dropping what the bound does not need")
    return argument_for(tree, max(bound, target or bound), end)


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
