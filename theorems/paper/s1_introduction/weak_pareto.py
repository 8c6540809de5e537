"""The step from Theorem 4.1 to the lower bound on the WPO-PoA, which only Table 1 states."""

from typing import Any

from ....checks import And, ForAll, If, Proof, Term, claim, composed, named, substituted
from ...library import game
from ...library.game import OPT, A, is_nash, is_weakly_pareto_optimal, item, n, size, weight
from ...library.item_types.building import BUILT, copies
from ...library.samples import example_of
from ..s2_existence.full_item import extension, never_gains, one_more_bin
from ..s4_anarchy.lower_bound.construction import table
from ..s4_anarchy.lower_bound.theorem import LOWER_BOUND, lower_bound

# The new item n has the size 1, and a new bin in both packings.
_FULL_ITEM: dict[Any, Any] = {
    n: n + 1,
    size: lambda i: If(i == n, 1, size(i)),
    A.bin: lambda i: If(i == n, A.m, A.bin(i)),
    A.m: A.m + 1,
    OPT.bin: lambda i: If(i == n, OPT.m, OPT.bin(i)),
    OPT.m: OPT.m + 1,
}
_extended = named(
    "with_a_full_item_A_is_a_WPO_NE_and_OPT_a_packing",
    substituted(And(is_nash, is_weakly_pareto_optimal, OPT.is_packing), _FULL_ITEM),
)

unit_extension = claim(
    "1/full-item-with-unit-weights",
    """With unit weights, an item of size 1 in a new bin makes a Nash equilibrium weakly Pareto
    optimal, and adds one bin to any other packing.""",
    given=[is_nash, OPT.is_packing],
    then=_extended,
    examples=[example_of([["1/3", "1/2"]], [["1/3"], ["1/2"]])],
)


@unit_extension.proof
def _(p: Proof) -> None:
    def new_weight(i: Term) -> Term:
        return If(i == n, 1, 1)

    packed = p.use(one_more_bin)
    p.have(
        substituted(OPT.is_packing, _FULL_ITEM), [p.use(one_more_bin, OPT.for_A), OPT.is_packing]
    )
    p.have(
        substituted(A.is_packing & A.no_empty_bin, _FULL_ITEM),
        [packed, A.is_packing, A.no_empty_bin],
    )
    valid = p.last
    full = p.use(never_gains(_FULL_ITEM | {weight: lambda i: 1, item: n}))
    p.have(substituted(is_weakly_pareto_optimal, _FULL_ITEM), [full, valid, p.fact(n >= 0)])
    stable = p.have(
        substituted(game.GENERAL.stable, _FULL_ITEM | {weight: new_weight}),
        [p.use(extension, {weight: lambda i: 1}), is_nash],
    )
    same = ForAll(A.bins, lambda b: game.bin_weight(b) == A.count(b))
    counted = p.termwise(substituted(same, _FULL_ITEM | {weight: new_weight}), [])
    with p.proving(substituted(game.stable, _FULL_ITEM)) as (i, b):
        own = _FULL_ITEM[A.bin](i)
        placed = p.fact(substituted(A.placed, _FULL_ITEM))
        p.have(p.goal, [stable.at(i, b), counted.at(b), counted.at(own), placed], at=[i])


_construction = table(4)
_many_bins = A.m + 1 >= LOWER_BOUND * (OPT.m + 1) - 1

weak_pareto_lower_bound = claim(
    "1/WPO-PoA-lower-bound",
    """With one more item, of size 1, any number of copies of the construction of Theorem 4.1 has a
    weakly Pareto optimal equilibrium, in 1.696646 times the bins of another packing less one.""",
    given=[copies >= 1],
    then=_construction.built(_extended & _many_bins),
)


@weak_pareto_lower_bound.proof
def _(p: Proof) -> None:
    p.use(lower_bound)
    p.use(unit_extension(composed(BUILT, _construction.values)))
    p.have(
        _construction.built(_many_bins), [p.fact(_construction.built(A.m >= LOWER_BOUND * OPT.m))]
    )
