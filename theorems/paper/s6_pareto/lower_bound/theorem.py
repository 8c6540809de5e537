"""Theorem 6.17, from its construction with seven kinds of items; fewer kinds for comparison."""

from typing import Any

from ..... import model
from .....checks import (
    And,
    ByCases,
    Claim,
    Proof,
    Q,
    Term,
    claim,
    parameter,
    substituted,
    total,
    value_of,
)
from ....library.game import OPT, A, is_nash, is_strictly_pareto_optimal
from ....library.item_types.building import built, copies, opt_is_optimal
from ....library.item_types.tables import Table, lookup
from .construction import PRICES, packings, table
from .prices import built_optimal, company, load_of, number_of, price, prices_bound_bins, worth_of
from .printed_steps import ratio

LOWER_BOUND = parameter("spo_poa_lower_bound", "1.6167808")


def _use_prices(p: Proof, construction: Table) -> None:
    """Add that A is strictly Pareto optimal: what the prices must do is integer arithmetic."""
    sizes = [size for size, _ in construction.kinds.values()]
    prices = [PRICES.get(name, 0) for name in construction.kinds]
    companies = {name: sum(held.values()) for _, held in construction.equilibrium for name in held}
    needs = [companies[name] for name in construction.kinds]
    values: dict[Any, Any] = construction.values | {price: lookup(prices), company: lookup(needs)}
    every, ones = range(len(sizes)), [1] * len(sizes)
    with p.proving(substituted(built(prices_bound_bins), values), depth=1) as (content,):
        reasons = []
        for summed, factors in ((number_of, ones), (load_of, sizes), (worth_of, prices)):
            listed = total(factors[u] * content(u) for u in every)
            equation = substituted(summed(content), values) == listed
            reasons.append(p.termwise(equation, [], points=every))
        p.have(p.goal, reasons, at=every)
    p.use(built_optimal(values), evaluating=True)


def _equilibria(id: str, words: str, kinds: int, bound: Term) -> Claim:
    construction = table(kinds)
    many_bins = A.m >= bound * OPT.m
    then = And(
        is_nash, is_strictly_pareto_optimal, opt_is_optimal, construction.bin_counts, many_bins
    )
    stated = claim(id, words, given=[copies >= 1], then=then, folded=construction.witness)

    @stated.proof
    def _(p: Proof) -> None:
        p.have(construction.built(many_bins), construction.use_both(p))
        _use_prices(p, construction)

    return stated


lower_bound = _equilibria(
    "6.17",
    """The SPO-PoA with unit weights is at least 1.6167808: for every multiple N of ν(7) − 1, the
    construction with seven kinds of items and ε = 1/(18·ν(7)²) has an optimum of 5N bins, and a
    strictly Pareto optimal Nash equilibrium at least 1.6167808 times as large.""",
    7,
    LOWER_BOUND,
)
for _kinds, _ratio in {4: Q(23, 15), 5: Q(193, 120), 6: Q(97, 60)}.items():
    _equilibria(
        f"6.17/proof/{_kinds}-kinds",
        f"""With {_kinds} kinds of items, and for every multiple N of ν({_kinds}) − 1, a strictly
        Pareto optimal Nash equilibrium has {value_of(_ratio)} times the optimal number of bins.""",
        _kinds,
        _ratio,
    )


def _model_agrees(case: tuple[int, int]) -> bool:
    construction = packings(*case)
    return (
        construction.equilibrium.game == construction.optimum.game
        and model.is_nash(construction.equilibrium)
        and construction.ratio == value_of(ratio(case[0]))
    )


claim(
    "6.17/proof/in-the-model",
    "In the model both packings hold the same items, one is Nash, and the ratio is as printed.",
    by=ByCases(
        lambda: [(kinds, multiplier) for kinds in range(4, 10) for multiplier in (1, 7)],
        "4 to 9 kinds, with the least N and seven times that",
        _model_agrees,
    ),
)
