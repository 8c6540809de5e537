"""What items pay with general weights, and why a heavier bin is a cheaper one."""

from itertools import permutations

from ....checks import Exists, ForAll, Function, If, Proof, Sum, Term, claim
from .. import game
from ..counting import sums
from ..game import (
    GENERAL,
    WEIGHTED,
    A,
    Games,
    Outcome,
    all_bins,
    bin_weight,
    item,
    items,
    n,
    weight,
    weights_valid,
)
from ..packings.bins import by_bins, larger, reciprocals, smaller
from ..packings.renumbering import bins_used
from ..small_games import WEIGHTED_PACKINGS

__all__ = ["cheaper_is_heavier", "cost_under", "other", "own_weight", "total_cost"]

other = Function("bin'", int, returns=int)  # where the items are in another packing
cost_under = GENERAL.by_costs().cost_under

own_weight = claim(
    "2/costs/own-weight",
    "An item's bin weighs at least as much as the item.",
    given=[weights_valid, items.has(item)],
    then=(bin_weight(A.bin(item)) >= weight(item)) & (weight(item) > 0),
    over=WEIGHTED_PACKINGS,
)


@own_weight.proof
def _(p: Proof) -> None:
    p.termwise(bin_weight(A.bin(item)) >= weight(item), points=[item])


def compare_shares(p: Proof, i: Term, before: Term, after: Term) -> None:
    """The share of item i falls exactly if the total weight rises, and the other way round."""
    p.use(reciprocals, {smaller: before, larger: after})
    p.use(reciprocals, {smaller: after, larger: before})
    p.multiply(weight(i), 1 / before - 1 / after)


_old, _new = cost_under(A.bin, item), cost_under(other, item)

cheaper_is_heavier = claim(
    "2/costs/cheaper-is-heavier",
    """In another packing an item pays less exactly if its bin is heavier, and no more exactly if
    its bin is no lighter. Strong equilibria and Pareto optimality are defined through this.""",
    given=[weights_valid, items.has(item)],
    then=(_new < _old).iff(WEIGHTED.gains(other, item))
    & (_new <= _old).iff(WEIGHTED.does_not_lose(other, item)),
)


@cheaper_is_heavier.proof
def _(p: Proof) -> None:
    p.use(own_weight)
    p.use(own_weight, {A.bin: other})
    compare_shares(p, item, bin_weight(A.bin(item)), WEIGHTED.weight_under(other, other(item)))


def compare_moves(p: Proof, games: Games) -> None:
    """Show that the two forms of stability agree, for general weights."""
    own = p.note(own_weight({item: items}))
    signs = p.termwise(ForAll(all_bins, lambda b: bin_weight(b) >= 0), [weights_valid])
    new = p.termwise(ForAll(all_bins, lambda b: bin_weight(b) == 0, lambda b: b >= A.m), [A.placed])
    for known, wanted in permutations([games.by_costs().stable, games.stable]):
        with p.proving(known.implies(wanted), [n >= 0]) as (i, b):
            p.note(own.at(i), signs.at(b), new.at(b), p.fact(known).at(i, b))
            compare_shares(p, i, bin_weight(A.bin(i)), bin_weight(b) + weight(i))


nash_by_costs = claim(
    "2/costs/nash",
    """No item can lower its cost by moving alone to a bin with room for it, old or new, exactly if
    no item fits into another old bin that it would make heavier than its own.""",
    given=[GENERAL.is_packing],
    then=GENERAL.by_costs().stable.iff(GENERAL.stable),
    over=WEIGHTED_PACKINGS,
)
nash_by_costs.proof(lambda p: compare_moves(p, GENERAL))


total_cost = claim(
    "2/costs/total",
    "The costs of the items add up to the number of bins that are not empty.",
    given=[A.placed, weights_valid],
    then=Sum(items, lambda i: cost_under(A.bin, i)) == bins_used(A.bin, A.m),
    over=WEIGHTED_PACKINGS,
)


@total_cost.proof
def _(p: Proof) -> None:
    def paid(b: Term) -> Term:
        return A.total(lambda i: cost_under(A.bin, i), b)

    own = p.note(own_weight({item: items}))
    with p.proving(ForAll(A.bins, lambda b: paid(b) == If(A.count(b) >= 1, 1, 0)), []) as (b,):
        some, share = Exists(items, A.holds(b)), 1 / bin_weight(b)
        p.note(sums.counted(sums.counting(items, A.holds(b))))
        p.termwise((~some).implies(paid(b) == 0), [])
        with p.proving(some.implies(paid(b) == 1), []):
            positive = p.have(bin_weight(b) > 0, [own.at(p.obtain(some, []))])
            p.termwise(paid(b) == share * bin_weight(b), [positive], sums=[paid(b), bin_weight(b)])
    each = p.termwise(Sum(A.bins, paid) == bins_used(A.bin, A.m), [p.last])
    p.have(p.goal, [each, by_bins(v=lambda i: cost_under(A.bin, i))])


_unit = Outcome(A.bin, A.m, lambda i: 1)

claim(
    "2/costs/unit-weights",
    "With every weight 1, the four notions are those of the game with unit weights.",
    then=_unit.stable.iff(game.stable)
    & _unit.strong.iff(game.is_strong)
    & _unit.weakly_pareto_optimal.iff(game.is_weakly_pareto_optimal)
    & _unit.strictly_pareto_optimal.iff(game.is_strictly_pareto_optimal),
)
