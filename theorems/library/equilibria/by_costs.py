"""The equilibria as defined by costs are those that proofs use, in every class of games."""

from collections.abc import Callable
from itertools import permutations

from ....checks import (
    And,
    Claim,
    Instance,
    Int,
    Proof,
    Reason,
    Substitution,
    Term,
    claim,
    denied,
    substituted,
)
from ....model import Weights
from ..game import GENERAL, A, ByCosts, Games, item, items, sizes_valid, weights_valid
from .costs import cheaper_is_heavier, compare_moves, other
from .implications import strict_is_weak, strong_is_nash, strong_is_weak

limit = Int("max_items")


def _notions(outcome: ByCosts) -> list[Term]:
    return [
        outcome.stable,
        outcome.strong,
        outcome.weakly_pareto_optimal,
        outcome.strictly_pareto_optimal,
    ]


def _pairs(games: Games) -> list[tuple[Term, Term]]:
    return list(zip(_notions(games.by_costs()), _notions(games.outcome()), strict=True))


def _compare(p: Proof, games: Games) -> None:
    compare_moves(p, games)
    known = p.facts[-2:]
    for pair in _pairs(games)[1:]:
        for one, wanted in permutations(pair):
            with p.proving(one.implies(wanted)), p.ruling_out(wanted) as f:
                costs = p.use(cheaper_is_heavier, {other: f}, every={item: items})
                p.have(p.goal, [p.fact(denied(denied(one))).at(f), costs])
            known.append(p.last)
    p.combine(p.goal, known)


def _with_weights_of(p: Proof, games: Games, *general: Claim) -> list[Reason]:
    positive = substituted(weights_valid, games.values)
    known = [each(games.values) for each in general]
    return [*known, p.have(positive, [sizes_valid, *games.restrictions]), A.is_packing]


def _specialise(p: Proof, games: Games, general: Claim) -> None:
    stable = substituted(Games("general", None, games.max_items).stable, games.values)
    p.combine(p.goal, [*_with_weights_of(p, games, general), p.have(stable.iff(games.stable), [])])


def _agreement(games: Games, script: Callable[[Proof, Games], None]) -> Claim:
    limited = games.max_items is not None
    stated = claim(
        f"game/by-costs/{games.weights}{'-with-limit' * limited}",
        f"""With {games.weights} weights{" and a limit of items per bin" * limited}, each of the
        four notions says the same by costs as by the weights of bins.""",
        given=[A.is_packing, *games.restrictions],
        then=And(*[by_costs.iff(by_weights) for by_costs, by_weights in _pairs(games)]),
    )
    stated.proof(lambda p: script(p, games))
    return stated


def _agreements(most: Term | None) -> dict[Weights, Claim]:
    general = _agreement(Games("general", None, most), _compare)

    def special(weights: Weights) -> Claim:
        return _agreement(Games(weights, None, most), lambda p, g: _specialise(p, g, general))

    return {"general": general, "unit": special("unit"), "proportional": special("proportional")}


_UNLIMITED, _LIMITED = _agreements(None), _agreements(limit)


def both_forms(games: Games, *values: Substitution) -> Instance:
    """For the packing with these values, the two forms of each notion agree."""
    if games.max_items is None:
        return _UNLIMITED[games.weights](*values)
    return _LIMITED[games.weights](*values, max_items=games.max_items)


def _implications(games: Games) -> Claim:
    stable, strong, weak, strict = _notions(games.by_costs())
    stated = claim(
        f"game/by-costs/implications/{games.weights}",
        f"""With {games.weights} weights a strong equilibrium is a weakly Pareto optimal Nash
        equilibrium, and a strictly Pareto optimal packing is weakly so.""",
        given=[A.is_packing, *games.restrictions],
        then=strong.implies(stable & weak) & strict.implies(weak),
    )

    @stated.proof
    def _(p: Proof) -> None:
        lemmas = (_UNLIMITED[GENERAL.weights], strong_is_nash, strong_is_weak, strict_is_weak)
        p.combine(p.goal, _with_weights_of(p, games, *lemmas))

    return stated


IMPLICATIONS = {weights: _implications(Games(weights)) for weights in _UNLIMITED}
