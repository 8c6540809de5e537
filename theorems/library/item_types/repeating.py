"""From an equilibrium that can be repeated, and a packing of its items, to a bound on a price."""

from fractions import Fraction
from typing import Any

from ....checks import And, Claim, ForAll, Proof, Real, claim, composed, define, substituted
from ....model import Item, Packing
from ....model.algorithms.repeating import quotas
from ....model.packing import packing_of
from ..equilibria import coalitions, under_a_limit
from ..equilibria.under_a_limit import LIMITED, most_items
from ..game import GENERAL, NASH, OPT, STRONG, A, Games, Kind, items, size, weights_valid
from ..prices.bounds import Bound, Price
from ..prices.copies import by_copies
from . import weights
from .building import BUILT, built_packing, copies
from .kinds import has_kinds, kind_size, kinds, sized_by_kind
from .layouts import LAYOUT, OPT_LAYOUT, follows_layout, kinds_valid, no_empty_bin, no_empty_type
from .tables import BinTypes, Table, lookup
from .weights import BY_KIND, WEIGHED, few_items, kind_weight, positive_weights, quota

__all__ = ["by_repeating"]

largest = Real("max_size")
_small_kinds = ForAll(kinds, lambda u: kind_size(u) <= largest)
_small_items = ForAll(items, lambda i: size(i) <= largest)
_WEIGHTED = composed(BY_KIND, BUILT)

of_the_class = claim(
    "types/restrictions",
    "Items have positive weights and small sizes if their kinds have.",
    given=[follows_layout, positive_weights, _small_kinds],
    then=substituted(weights_valid, BY_KIND) & _small_items,
    examples=[WEIGHED | {largest: 1}],
)


@of_the_class.proof
def _(p: Proof) -> None:
    p.have(substituted(weights_valid, BY_KIND), [has_kinds, positive_weights])
    p.have(_small_items, [has_kinds, sized_by_kind, _small_kinds])


def _built(id: str, games: Games, kind: Kind) -> Claim:
    limited = games.max_items is not None
    settled = (weights.no_kind_moves if kind is NASH else weights.no_kinds_block)(games)
    limits = [few_items, substituted(few_items, OPT_LAYOUT.for_A)] * limited
    tables = [kinds_valid, positive_weights, _small_kinds, LAYOUT.valid, OPT_LAYOUT.valid]
    counts = [A.m == copies * LAYOUT.bin_count, OPT.m == copies * OPT_LAYOUT.bin_count]
    whole = And(games.is_equilibrium(kind), games.packs(OPT), _small_items, *counts)
    new = claim(
        id,
        f"""Two sets of valid types{" within a limit" * limited}, with any weights, give a
        {"Nash" if kind is NASH else "strong"} equilibrium and another packing of its items, if the
        first set meets the condition on types.""",
        given=[copies >= 1, *tables, no_empty_type, *limits, settled],
        then=substituted(whole, _WEIGHTED),
        examples=[WEIGHED | {copies: 1, largest: 1}],
    )

    @new.proof
    def _(p: Proof) -> None:
        p.note(built_packing, built_packing(OPT_LAYOUT.for_A))
        p.note(of_the_class(BUILT), no_empty_bin(BUILT))
        if limited:
            p.note(weights.within_limit(BUILT))
            p.note(weights.within_limit(composed(BUILT, OPT_LAYOUT.for_A)))
        if kind is NASH:
            p.note((weights.stable_under_a_limit if limited else weights.stable)(BUILT))
        else:
            p.note((weights.unblocked_under_a_limit if limited else weights.unblocked)(BUILT))
            p.note((under_a_limit if limited else coalitions).unblocked_is_strong(_WEIGHTED))
        p.combine(p.goal)

    return new


_LEMMAS = {
    (False, NASH): _built("types/built/weighted-nash", GENERAL, NASH),
    (False, STRONG): _built("types/built/strong", GENERAL, STRONG),
    (True, NASH): _built("types/built/nash-under-a-limit", LIMITED, NASH),
    (True, STRONG): _built("types/built/strong-under-a-limit", LIMITED, STRONG),
}


def _in_order(packing: Packing) -> Packing:
    """So that the statement does not depend on how a file lists the bins."""
    groups = sorted(packing.merged().groups, key=lambda group: group[0].contents, reverse=True)
    return packing_of(packing, groups)


def _types(packing: Packing, names: dict[Item, str]) -> BinTypes:
    return [(times, {names[x]: k for x, k in bin_.contents}) for bin_, times in packing.groups]


def by_repeating(
    id: str, words: str, price: Price, equilibrium: Packing, other: Packing
) -> tuple[Claim, Bound]:
    """The price of anarchy is at least the ratio of the bins. The first result is a step to that.

    Any number of copies of the first packing has to be an equilibrium. For a strong one, the
    reason has to be one that `quotas` finds.
    """
    equilibrium, other = _in_order(equilibrium), _in_order(other)
    games, supply = price.games, equilibrium.game.counts
    listed = sorted({*supply, *other.game.counts}, reverse=True)
    names = {each: str(at) for at, each in enumerate(listed)}
    by_name = {names[each]: (each.size, supply.get(each, 0)) for each in listed}
    table = Table(by_name, _types(equilibrium, names), _types(other, names))
    own_weights: dict[str, Any] = {
        "unit": lambda u: 1,
        "proportional": table.values[kind_size],
        "general": define("ω", int)(lookup([each.weight for each in listed])),
    }
    values = table.values | {
        kind_weight: own_weights[games.weights],
        largest: games.max_size or 1,
        most_items: games.max_items or 0,
        quota: define("quota", int)(lookup(price.kind is STRONG and quotas(equilibrium) or [])),
    }
    witness = composed(_WEIGHTED, values)
    bins, fewer = equilibrium.bin_count, other.bin_count
    counts = And(A.m == copies * bins, OPT.m == copies * fewer)

    def prove(p: Proof) -> None:
        p.use(_LEMMAS[games.max_items is not None, price.kind](values), evaluating=True)
        for layout, count in ((LAYOUT, bins), (OPT_LAYOUT, fewer)):
            p.evaluate(summed := substituted(layout.bin_count, values))
            p.multiply(summed - count, copies)
        if games.weights == "unit" and price.kind is NASH:  # whole weights have a simpler form
            general = p.fact(substituted(Games("general", None, games.max_items).stable, witness))
            with p.proving(substituted(games.stable, witness)) as (i, j):
                p.combine(p.goal, [general.at(i, j)])
        p.combine(p.goal)

    repeated = Claim(
        f"{id}/proof/copies",
        f"M copies of the items have an equilibrium of {bins}·M bins and a packing in {fewer}·M.",
        [copies >= 1],
        substituted(And(games.is_equilibrium(price.kind), games.packs(OPT), counts), witness),
        script=prove,
    )
    return repeated, by_copies(id, words, price, Fraction(bins, fewer), repeated, witness)
