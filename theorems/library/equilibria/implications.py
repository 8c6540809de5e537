"""The introduction's implications between the kinds of equilibria, with any weights."""

from ....checks import Claim, Exists, Or, Proof, Sum, Term, claim
from ..counting.choosing import as_set
from ..game import (
    GENERAL,
    WEIGHTED,
    A,
    Games,
    Weight,
    items,
    size,
    unit_weight,
    weight,
    weights_valid,
)
from ..small_games import WEIGHTED_PACKINGS
from . import coalitions

__all__ = ["strict_is_weak", "strong_is_nash", "strong_is_weak"]

strong_is_nash = claim(
    "1/strong-implies-nash",
    "A strong equilibrium is a Nash equilibrium.",
    given=[GENERAL.is_packing, GENERAL.is_strong],
    then=GENERAL.stable,
    over=WEIGHTED_PACKINGS,
)


@strong_is_nash.proof
def no_single_item_gains(
    p: Proof, games: Games = GENERAL, unblocked: Claim = coalitions.strong_is_unblocked
) -> None:
    no_set, limited = p.note(unblocked), games.max_items is not None
    with p.proving(games.stable) as (j, b):

        def joined(i: Term) -> Term:
            return Or(A.bin(i) == b, i == j)

        for measure in list[Weight]([size, weight, *[unit_weight] * limited]):
            together = Sum(items, measure, where=joined) == A.total(measure, b) + measure(j)
            p.termwise(together, [], points=[j])
        p.note(no_set.at(as_set(p, joined, weight, counted=limited)), p.fact(weights_valid).at(j))


strong_is_weak = claim(
    "1/strong-implies-weakly-pareto",
    "A strong equilibrium is weakly Pareto optimal.",
    given=[GENERAL.is_strong],
    then=GENERAL.is_weakly_pareto_optimal,
    over=WEIGHTED_PACKINGS,
)


@strong_is_weak.proof
def _(p: Proof) -> None:
    with p.ruling_out(GENERAL.is_weakly_pareto_optimal) as f:
        # If nobody moved, the first item would not gain.
        moved = Exists(items, lambda i: f(i) != A.bin(i))
        same = WEIGHTED.weight_under(f, f(0)) <= WEIGHTED.weight(A.bin(0))
        stayed = p.termwise((~moved).implies(same), [], at=[0])
        p.have(p.goal, [stayed, p.fact(GENERAL.is_strong).at(f)], at=[0])


strict_is_weak = claim(
    "1/strictly-implies-weakly-pareto",
    "A strictly Pareto optimal packing is weakly Pareto optimal.",
    given=[GENERAL.is_strictly_pareto_optimal],
    then=GENERAL.is_weakly_pareto_optimal,
    over=WEIGHTED_PACKINGS,
)


@strict_is_weak.proof
def _(p: Proof) -> None:
    with p.ruling_out(GENERAL.is_weakly_pareto_optimal) as f:
        p.have(p.goal, [p.fact(GENERAL.is_strictly_pareto_optimal).at(f)], at=[0])
