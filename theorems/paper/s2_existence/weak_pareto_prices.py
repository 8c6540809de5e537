"""Proposition 2.4 as a step between prices: a lower bound on the PoA is one on the WPO-PoA.

The other direction is `follows`, since a weakly Pareto optimal equilibrium is an equilibrium.
"""

from typing import Any

from ....checks import (
    And,
    Claim,
    Floor,
    ForAll,
    If,
    Int,
    Max,
    Proof,
    Real,
    Term,
    claim,
    composed,
    named,
    substituted,
)
from ....model import Packing
from ...library import (
    GENERAL,
    NASH,
    OPT,
    PROPORTIONAL,
    UNIT,
    WEAKLY_PARETO,
    A,
    Bound,
    Games,
    N,
    Series,
    anarchy,
    level,
    n,
    r,
    size,
    weight,
)
from ...library.game import bin_weight, item, weights_valid
from ...library.small_games import weighted_example
from .full_item import extension, never_gains, one_more_bin

# The new item n has the size 1 and the weight 1, and a new bin in both packings.
FULL_ITEM: dict[Any, Any] = {
    n: n + 1,
    size: lambda i: If(i == n, 1, size(i)),
    weight: lambda i: If(i == n, 1, weight(i)),
    A.bin: lambda i: If(i == n, A.m, A.bin(i)),
    A.m: A.m + 1,
    OPT.bin: lambda i: If(i == n, OPT.m, OPT.bin(i)),
    OPT.m: OPT.m + 1,
}


def extended(games: Games) -> Term:
    both = And(games.is_nash, games.is_weakly_pareto_optimal, games.packs(OPT))
    return named("with_a_full_item_A_is_a_WPO_NE_and_OPT_a_packing", substituted(both, FULL_ITEM))


def _keeps_unit_weights(p: Proof) -> None:
    """The new weights are 1 in either case of their definition, which sums do not see at once."""
    ones = composed(FULL_ITEM, UNIT.values)
    valid = p.have(substituted(A.is_packing, FULL_ITEM), [one_more_bin(), A.is_packing])
    full = never_gains(FULL_ITEM | UNIT.values | {item: n})
    p.have(substituted(UNIT.is_weakly_pareto_optimal, FULL_ITEM), [full, valid, n >= 0])
    stable = p.have(substituted(GENERAL.stable, ones), [extension(UNIT.values), UNIT.is_nash])
    same = ForAll(A.bins, lambda b: bin_weight(b) == A.count(b))
    counted = p.termwise(substituted(same, ones), [])
    with p.proving(substituted(UNIT.stable, FULL_ITEM)) as (i, b):
        own, placed = FULL_ITEM[A.bin](i), substituted(A.placed, FULL_ITEM)
        p.have(p.goal, [stable.at(i, b), counted.at(b), counted.at(own), placed], at=[i])


def _extension(id: str, games: Games) -> Claim:
    example = weighted_example(Packing.of([["1/3", "1/2"]], "proportional"))
    stated = claim(
        id,
        f"""With {games.weights} weights, an item of size 1 in a new bin makes a Nash equilibrium
        weakly Pareto optimal, and adds one bin to any other packing.""",
        given=[games.is_nash, OPT.is_packing],
        then=extended(games),
        examples=[example | {OPT.bin: [0, 1], OPT.m: 2}],
    )

    @stated.proof
    def _(p: Proof) -> None:
        p.note(one_more_bin(), one_more_bin(OPT.for_A))
        if games is UNIT:
            _keeps_unit_weights(p)
        else:
            p.have(substituted(weights_valid, games.values), [games.is_packing])
            p.note(extension(games.values))

    return stated


EXTENSIONS = {
    "unit": _extension("1/full-item-with-unit-weights", UNIT),
    "proportional": _extension("2.4/extension/proportional", PROPORTIONAL),
    "general": _extension("2.4/extension/general", GENERAL),
}

_better, _bins, _fewest = Real("r′"), Int("m"), Int("m*")


def _enough(better: Term) -> Term:
    return Floor(r * better / (better - r)) + 1


one_bin_is_little = claim(
    "2.4/one-bin-is-little",
    "If a large equilibrium has a ratio above r, it keeps the ratio r when both get one more bin.",
    given=[
        r < _better,
        _fewest >= 0,
        _bins >= 0,
        _bins >= _better * _fewest,
        _bins >= _enough(_better),
    ],
    then=_bins + 1 >= r * (_fewest + 1),
)


@one_bin_is_little.proof
def _(p: Proof) -> None:
    gap = _better - r
    p.multiply(_bins - r * _better / gap, gap)
    p.multiply(gap / gap - 1, r * _better)
    p.multiply(r, _bins - _better * _fewest)
    p.multiply(_better, _bins - r * _fewest - r)
    p.multiply(r, _fewest)


def with_a_full_item(id: str, words: str, known: Bound) -> Bound:
    """The same lower bound for the WPO-PoA as a known one for the PoA."""
    games, value = known.price.games, known.value
    if (known.side, known.price.key) != ("lower", anarchy(NASH, Games(games.weights)).key):
        raise ValueError(f"{id}: {known.id} is no lower bound on a PoA without limits")
    # The known witness is asked for a better ratio, and for so many bins that one is little.
    better = value.partial(level + 1) if isinstance(value, Series) else (r + value) / 2
    asked = {r: better, level: level + 1, N: Max(N, _enough(better))}
    old = composed(known.witness, asked)
    bound = anarchy(WEAKLY_PARETO, games).at_least(id, words, value, composed(FULL_ITEM, old))

    @bound.proof
    def _(p: Proof) -> None:
        little = one_bin_is_little({_better: better, _bins: old[A.m], _fewest: old[OPT.m]})
        more = EXTENSIONS[games.weights](old)
        p.combine(p.goal, [known.use(p, asked), more, little, *known.converges])

    return bound
