"""Section 8 on absolute prices: the ratio itself, with no additive constant."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from .... import model
from ....checks import And, ByCases, ForAll, Function, Max, Proof, Real, Sum, Term, claim, in_parts
from ....model import Packing
from ...library.equilibria.greedy import run_is_strong, takes_most
from ...library.equilibria.implications import strong_is_weak
from ...library.game import (
    OPT,
    UNIT,
    A,
    Placement,
    count_under,
    is_nash,
    is_strictly_pareto_optimal,
    is_strong,
    is_weakly_pareto_optimal,
    items,
    load_under,
    size,
)
from ...library.packings.concrete import by_evaluation, listed, packing_values, restated
from ...library.small_games import weighted_example
from ..s5_strong_equilibria.anarchy.examples import show_dominated

_ratio, _constant, _error = Real("R"), Real("constant"), Real("η")

from_asymptotic = claim(
    "8/asymptotic-bounds-are-absolute",
    "If m ≥ R·OPT − C and OPT is large enough, then m/OPT is within any η of R or above it.",
    given=[A.m >= _ratio * OPT.m - _constant, OPT.m >= 1, _error * OPT.m >= _constant],
    then=A.m / OPT.m >= _ratio - _error,
)


@from_asymptotic.proof
def _(p: Proof) -> None:
    p.algebra(p.goal)


threshold = Function("threshold", int, returns=Fraction)


def _savings(b: Term) -> Term:
    """How far the items left for bin b are below its threshold, in all."""
    return Sum(items, lambda i: Max(threshold(b) - size(i), 0), where=lambda i: A.bin(i) >= b)


_one_more_overflows = ForAll(
    A.bins, lambda b: (threshold(b) >= 0) & (threshold(b) * (A.count(b) + 1) - _savings(b) > 1)
)
_is_strong_WPO_NE = And(is_nash, is_strong, is_weakly_pareto_optimal)

by_thresholds = claim(
    "8/greedy-by-thresholds",
    """Let each bin have a threshold such that one item more than it holds, each of that size,
    overflows even after the shortfalls of all smaller items left. Then GSC can choose the bins,
    so they are a strong and weakly Pareto optimal equilibrium.""",
    given=[A.is_packing, A.no_empty_bin, _one_more_overflows],
    then=_is_strong_WPO_NE,
    examples=[weighted_example(Packing.of([["2/3"]]), settled=True) | {threshold: [1]}],
)


@by_thresholds.proof
def _(p: Proof) -> None:
    with p.proving(takes_most) as (b, S):
        p.termwise(load_under(S, 1) >= threshold(b) * count_under(S, 1) - _savings(b), [])
        p.multiply(threshold(b), count_under(S, 1) - A.count(b) - 1)
    p.use(run_is_strong)
    p.use(strong_is_weak, UNIT.values)


# The classical worst case of First Fit, in units of 1/101. The paper cites an example with the same
# figures and does not print it.
_SMALL = [[6] * 7 + [10] * 5, [10] * 2 + [16] * 3]
WORST = [*_SMALL, *[[34, 34]] * 5, *[[51]] * 10]
BETTER = [*_SMALL, *[[34, 51]] * 10]
OPTIMAL = [*[[6, 10, 34, 51]] * 7, *[[16, 34, 51]] * 3]


def _places(bins: Sequence[Sequence[int]]) -> Placement:
    """The bin of each item, when the items are numbered from the smallest."""
    return listed(
        [place for _, place in sorted((x, b) for b, held in enumerate(bins) for x in held)]
    )


def _as_A(bins: Sequence[Sequence[int]]) -> dict[Any, Any]:
    sizes = sorted(x for held in OPTIMAL for x in held)
    return packing_values([f"{x}/101" for x in sizes]) | {A.bin: _places(bins), A.m: len(bins)}


def _thresholds(bins: Sequence[Sequence[int]]) -> Callable[[Term], Term]:
    """The size of the first item that does not fit, or twice the capacity for the last bin."""
    found = []
    for b, held in enumerate(bins):
        left = sorted(x for later in bins[b:] for x in later)
        found.append(Fraction([*left, 202][len(held)], 101))
    return listed(found)


in_parts(
    "8/seventeen-bins",
    """With unit weights, some game fits in 10 bins and has a strong equilibrium in 17, so the
    absolute PoA is at least 1.7. That packing is weakly but not strictly Pareto optimal, and it is
    not the best strong equilibrium.""",
)

claim(
    "8/seventeen-bins/optimum",
    "The 37 items fit in 10 bins.",
    then=restated("ten_bins_suffice", A.is_packing, _as_A(OPTIMAL)),
).proof(by_evaluation)


def _is_strong(name: str, bins: list[list[int]]) -> None:
    values = _as_A(bins)
    stated = claim(
        f"8/seventeen-bins/{name}",
        f"They have a strong, and so weakly Pareto optimal, equilibrium in {len(bins)} bins.",
        then=restated(f"{len(bins)}_bins_are_a_strong_equilibrium", _is_strong_WPO_NE, values),
    )

    @stated.proof
    def _(p: Proof) -> None:
        with_thresholds = values | {threshold: _thresholds(bins)}
        p.evaluate(restated("thresholds_work", And(*by_thresholds.given), with_thresholds))
        p.use(by_thresholds, with_thresholds)


_is_strong("worst", WORST)
_is_strong("better", BETTER)

claim(
    "8/seventeen-bins/dominated",
    "The packing in 17 bins is not strictly Pareto optimal: that in 12 bins is better.",
    then=~restated("17_bins_are_strictly_pareto_optimal", is_strictly_pareto_optimal, _as_A(WORST)),
).proof(lambda p: show_dominated(p, _as_A(WORST), _places(BETTER)))


def _is_strong_in_model(bins: list[list[int]]) -> bool:
    packing = Packing.of(bins, capacity=101)
    return (
        packing.game == Packing.of(OPTIMAL, capacity=101).game
        and model.is_nash(packing)
        and model.blocking_coalition(packing) is None
    )


claim(
    "8/seventeen-bins-in-the-model",
    "In the model both packings hold the items of the 10 bins, and no set blocks them.",
    by=ByCases(lambda: [WORST, BETTER], "the packings in 17 and in 12 bins", _is_strong_in_model),
)
