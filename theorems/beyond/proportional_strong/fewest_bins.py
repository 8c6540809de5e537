"""A strong equilibrium with the fewest bins is strictly Pareto optimal, with any weights.

So a lower bound on the SPoS is one on the SPoA and on the SPO-PoA, as section 8 remarks.
"""

from typing import Any

from ....checks import (
    And,
    Example,
    Exists,
    First,
    ForAll,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    claim,
    composed,
    substituted,
    witness_of,
)
from ...library import (
    GENERAL,
    OPT,
    STRICTLY_PARETO,
    STRONG,
    A,
    Bound,
    Games,
    Kind,
    anarchy,
    items,
    n,
    size,
    stability,
    weight,
)
from ...library.counting import sums
from ...library.equilibria import coalitions
from ...library.equilibria.costs import (
    cheaper_is_heavier,
    cost_under,
    other,
    own_weight,
    total_cost,
)
from ...library.equilibria.implications import strong_is_nash
from ...library.game import (
    WEIGHTED,
    Outcome,
    Placement,
    all_bins,
    count_under,
    item,
    sizes_valid,
    weights_valid,
)
from ...library.packings.renumbering import bins_used, has_sorted_copy, heaviest_first
from ...library.small_games import WEIGHTED_PACKINGS
from ...paper.s2_existence.set_cover import (
    strong_in,
    strong_without_empty_bins,
)
from ...paper.s8_conclusion.proportional_weights import still_strong

PROOF = "beyond/strong-and-pareto/proof"


def _paid(place: Placement) -> Term:
    return Sum(items, lambda i: cost_under(place, i))


all_used = claim(
    f"{PROOF}/all-used",
    "The costs in a packing without empty bins add up to its number of bins.",
    given=[A.placed, weights_valid, A.no_empty_bin],
    then=_paid(A.bin) == A.m,
    over=WEIGHTED_PACKINGS,
)


@all_used.proof
def _(p: Proof) -> None:
    p.termwise(bins_used(A.bin, A.m) == Sum(A.bins, lambda b: 1), [A.no_empty_bin])
    p.note(total_cost, sums.ones({sums.start: 0, sums.stop: A.m}))


_closed = Exists(Range(0, A.m + 1), lambda m: strong_in(m) & (m <= _paid(A.bin)))

closed_up = claim(
    f"{PROOF}/closed-up",
    "The empty bins of a strong equilibrium can be left out. The costs add up to the number left.",
    given=[GENERAL.is_packing, GENERAL.is_strong],
    then=_closed,
    over=WEIGHTED_PACKINGS,
)


@closed_up.proof
def _(p: Proof) -> None:
    f = p.obtain(has_sorted_copy, [heaviest_first])
    copy, m = Outcome(f, A.m), First(A.bins, lambda b: count_under(f, b) < 1)
    cut, stop = Outcome(f, m), p.first(m)
    with (early := p.proving(ForAll(items, lambda i: f(i) < m))) as (i,):
        none = sums.counted(sums.counting(items, lambda j: f(j) == m))
        light = p.termwise((m < A.m).implies(copy.weight(m) <= 0), [stop, none])
        in_order = p.fact(copy.heaviest_first).at(m, f(i))
        p.have(p.goal, [light, own_weight({A.bin: f, item: i}), in_order, stop], at=[i])
    packed = p.have(
        substituted(A.is_packing & A.no_empty_bin, cut.for_A), [stop, early, A.is_packing]
    )
    with (no_set := p.proving(cut.unblocked)) as (S,):
        p.have(p.goal, [coalitions.strong_is_unblocked().at(S)])
    strong = p.combine(cut.strong, [coalitions.unblocked_is_strong(cut.for_A), no_set, packed])
    costs = cheaper_is_heavier({other: f, item: items})
    cheap = p.termwise(_paid(f) <= _paid(A.bin), [costs], sums=[_paid(f), _paid(A.bin)])
    found = p.exhibit(strong_in(m), f, [packed, strong])
    p.exhibit(p.goal, m, [found, cheap, packed, all_used(cut.for_A), stop, A.m >= 0])


fewest_is_pareto = claim(
    f"{PROOF}/fewest",
    """If no other has fewer bins, a strong equilibrium is strictly Pareto optimal: a packing that
    is no worse for any item is strong too, and if one item gains it has fewer bins.""",
    given=[
        GENERAL.is_packing,
        A.no_empty_bin,
        GENERAL.is_strong,
        ForAll(Range(0, A.m), lambda m: ~strong_in(m)),
    ],
    then=GENERAL.is_strictly_pareto_optimal,
    examples=[Example({n: 2, size: ["1/2", "1/2"], weight: [1, 2], A.m: 1, A.bin: [0, 0]})],
)


@fewest_is_pareto.proof
def _(p: Proof) -> None:
    fewest = p.fact(Term(p.hypotheses[-1]))
    with p.ruling_out(GENERAL.is_strictly_pareto_optimal) as f:
        better, as_OPT = {A.bin: f, A.m: all_bins.stop}, {OPT.bin: f, OPT.m: all_bins.stop}
        j = p.obtain(Exists(items, lambda i: WEIGHTED.gains(f, i)), [])
        costs = cheaper_is_heavier({other: f, item: items})
        cheaper = p.termwise(
            _paid(f) < _paid(A.bin), [costs], points=[j], sums=[_paid(f), _paid(A.bin)]
        )
        packed = p.have(substituted(A.is_packing, better), [sizes_valid, A.m >= 0])
        known: list[Reason] = [packed, still_strong(as_OPT), closed_up(better)]
        fewer = substituted(_closed, better)
        m = p.obtain(fewer, [p.combine(fewer, known)])
        p.combine(p.goal, [cheaper, all_used, fewest.at(m)])


_fewest = First(Range(0, n + 1), strong_in)
FEWEST: dict[Any, Any] = {A.m: _fewest, A.bin: witness_of(strong_in(_fewest))}
_both = And(GENERAL.is_equilibrium(STRICTLY_PARETO), GENERAL.is_strong)

strong_and_pareto = claim(
    "beyond/strong-and-pareto",
    """With any weights, some strong equilibrium with the fewest bins is a Nash equilibrium that is
    strictly Pareto optimal.""",
    given=[sizes_valid, weights_valid],
    then=_both,
    where=FEWEST,
)


@strong_and_pareto.proof
def _(p: Proof) -> None:
    first = p.first(_fewest)
    exists = p.have(strong_in(_fewest) & (_fewest >= 0), [first, strong_without_empty_bins])
    p.obtain(strong_in(_fewest), [exists])
    p.combine(
        p.goal,
        [
            exists,
            first,
            fewest_is_pareto(FEWEST),
            strong_is_nash(FEWEST),
            sizes_valid,
            weights_valid,
        ],
    )


def by_the_best(id: str, words: str, known: Bound, kind: Kind) -> Bound:
    """The same lower bound for the SPoA or the SPO-PoA as a known one for the SPoS."""
    games = known.price.games
    if (known.side, known.price.key) != ("lower", stability(STRONG, Games(games.weights)).key):
        raise ValueError(f"{id}: {known.id} is no lower bound on an SPoS without limits")
    if kind not in (STRONG, STRICTLY_PARETO):
        raise ValueError(f"{id}: the kind is STRONG or STRICTLY_PARETO, not {kind.name}")
    game = composed(games.values, known.witness) | dict(known.witness)
    witness = composed(FEWEST, game)
    bound = anarchy(kind, games).at_least(id, words, known.value, witness)

    @bound.proof
    def _(p: Proof) -> None:
        best = known.use(p, {A.bin: witness[A.bin], A.m: witness[A.m]})
        valid = p.have(substituted(sizes_valid.implies(weights_valid), game), [])
        p.combine(p.goal, [best, valid, strong_and_pareto(game)])

    return bound
