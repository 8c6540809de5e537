"""The definitions and propositions of section 2 against the model, on every small game."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any

from .... import model
from ....checks import ByCases, claim
from ....model import Game, Item, Packing
from ...library.game import GENERAL, UNIT, Games
from ...library.small_games import games_of, heaviest_bins_first, weighted_example

KINDS = [("1/4", 1), ("1/3", 2), ("1/2", 1), ("1/2", "3/2"), ("2/3", 3)]
FAMILY = "every game of up to 4 items with (size, weight) among " + ", ".join(
    f"({size}, {weight})" for size, weight in KINDS
)


@cache
def _packings(each: Game) -> list[Packing]:
    return list(model.all_packings(each))


def _on_every_game(id: str, words: str) -> Callable[[Callable[[Game], bool]], None]:
    def register(check: Callable[[Game], bool]) -> None:
        claim(f"2/small-games/{id}", words, by=ByCases(lambda: games_of(KINDS, 4), FAMILY, check))

    return register


def _potential(packing: Packing) -> Fraction:
    return sum((each.weight**2 for each in packing.bins), Fraction(0))


@_on_every_game(
    "2.1", "In the model every improving move raises Φ by at least 2ω², and opens no bin."
)
def _(each: Game) -> bool:
    weights = {Fraction(0), *[bin_.weight for bin_ in model.valid_bins(each)]}
    gap = min(abs(x - y) for x, y in combinations(weights, 2))
    return all(
        _potential(after) >= _potential(packing) + 2 * gap**2
        and after.bin_count <= packing.bin_count
        for packing in _packings(each)
        for after in (model.after_move(packing, move) for move in model.improving_moves(packing))
    )


@_on_every_game(
    "2.2-and-2.3",
    "In the model all optimal packings are Pareto optimal in both senses, and one is a NE.",
)
def _(each: Game) -> bool:
    fewest = model.optimum(each)
    optimal = [packing for packing in _packings(each) if packing.bin_count == fewest]
    return any(map(model.is_nash, optimal)) and all(
        model.is_strictly_pareto_optimal(packing) and model.is_weakly_pareto_optimal(packing)
        for packing in optimal
    )


@_on_every_game(
    "2.4", "In the model an item of size 1 turns every NE into a WPO-NE, and adds a bin to OPT."
)
def _(each: Game) -> bool:
    extended = [
        Packing.of([*packing.bins, [Item(1, 1)]], "general")
        for packing in filter(model.is_nash, _packings(each))
    ]
    return model.optimum(extended[0].game) == model.optimum(each) + 1 and all(
        model.is_equilibrium(packing, "weak_pareto") for packing in extended
    )


@_on_every_game("2.5", "In the model the strong equilibria are exactly the outputs of GSC.")
def _(each: Game) -> bool:
    strong = set(filter(model.is_strong, _packings(each)))
    return strong == set(model.greedy_set_cover_runs(each)) and (
        model.greedy_set_cover(each) in strong
    )


def _agree_with_model(id: str, terms: Games, games: list[list[Any]]) -> None:
    """The terms are evaluated by trying every map, so the games have only three items."""
    weights = terms.weights

    def packings() -> Iterator[Packing]:
        for items in games:
            yield from map(heaviest_bins_first, model.all_packings(Game.of(items, weights)))

    def agrees(packing: Packing) -> bool:
        example = weighted_example(packing)
        return all(
            example[formula] == verdict
            for formula, verdict in [
                (terms.stable, model.is_nash(packing)),
                (terms.is_strong, model.is_strong(packing)),
                (terms.is_weakly_pareto_optimal, model.is_weakly_pareto_optimal(packing)),
                (terms.is_strictly_pareto_optimal, model.is_strictly_pareto_optimal(packing)),
                (terms.greedy, packing in model.greedy_set_cover_runs(packing.game)),
            ]
        )

    claim(
        f"2/small-games/{id}",
        f"With {weights} weights, the four formal notions and that of a run of GSC evaluate as the "
        "model decides.",
        by=ByCases(packings, f"every packing of {len(games)} games of three items", agrees),
    )


_agree_with_model(
    "unit-definitions",
    UNIT,
    [["1/3", "1/3", "1/3"], ["1/3", "1/2", "2/3"], ["1/2", "1/2", "1"]],
)
_agree_with_model(
    "weighted-definitions",
    GENERAL,
    [
        [("1/2", 1), ("1/2", 2), ("1/2", 3)],
        [("1/3", 1), ("1/3", 1), ("2/3", "3/2")],
        [("1/2", 1), ("1/2", 2), ("1", 1)],
    ],
)
