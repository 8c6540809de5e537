"""A user's own conjecture about packings, handed to Hypothesis."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache

from ...model import CostRule, Game, InputError, Item, Packing, all_packings, simplified
from ...model.deadline import Undecided
from ...model.equilibria import kind_named
from ...model.game import make_item, weights_named
from ...model.rationals import Number
from ..claims.sampling import falsify
from ..games.cost_rules import MAX_PLAYERS, equilibria
from .question import check_count, largest_size

_SIMPLE_DENOMINATORS = 24


def _simpler(game: Game, max_size: Fraction) -> Iterator[Game]:
    """The game without one item, or with one kind of item in plainer numbers."""
    items = game.items
    if len(items) > 1:
        yield from (Game.of(items[:i] + items[i + 1 :], game.weights) for i in range(len(items)))
    for item in game.counts:
        weight = item.weight if game.weights == "general" else None
        plainer = [Item(item.size)] if weight not in (None, 1) else []
        for bottom in range(1, min(item.size.denominator, _SIMPLE_DENOMINATORS + 1)):
            below = int(item.size * bottom)
            sizes = (Fraction(top, bottom) for top in (below, below + 1))
            plainer += [make_item(s, weight, game.weights) for s in sizes if 0 < s <= max_size]
        for new in dict.fromkeys(plainer):
            yield Game.of([new if old == item else old for old in items], game.weights)


def find_counterexample(
    holds: Callable[[Packing], object],
    *,
    equilibrium: str | None = None,
    cost: CostRule | None = None,
    weights: str = "unit",
    max_items: int = 6,
    max_size: Number = 1,
    max_per_bin: int | None = None,
    games: int = 2000,
) -> Packing | None:
    """A small packing for which `holds` is false. None means only that none was found.

    Hypothesis draws so many `games`, and every packing of each is tried, or every `equilibrium` of
    this kind when items pay by the rule `cost`. The packings carry `max_per_bin`.
    """
    from .. import strategies  # Hypothesis is slow to import

    check_count(max_items, "the number of items", MAX_PLAYERS)
    check_count(games, "the number of games")
    if max_per_bin is not None:
        check_count(max_per_bin, "the number of items per bin")
    if cost is not None and equilibrium is None:
        raise InputError('a cost rule matters to equilibria only: pass equilibrium="nash" too')
    kind = None if equilibrium is None else kind_named(equilibrium)
    largest, tried = largest_size(max_size), 0

    @cache  # shrinking comes back to the same games many times
    def failing(game: Game) -> Packing | None:
        nonlocal tried
        game = game.limited(max_per_bin)
        for packing in equilibria(game, kind, cost) if kind else all_packings(game):
            tried += 1
            if (verdict := holds(packing)) is None:
                raise InputError("the property returned None; it must return True or False")
            if not verdict:
                return packing
        return None

    drawn = strategies.games(
        weights_named(weights), min_items=1, max_items=max_items, max_size=largest
    )
    shrunk = falsify(drawn, lambda game: failing(game) is None, games)
    if not tried:
        raise Undecided("none of the games that were drawn has such a packing")
    # Hypothesis shrinks its own choices, which leaves sizes such as 499999/1000000.
    found = failing(shrunk[0]) if shrunk else None
    while found and (
        plainer := next(filter(None, map(failing, _simpler(found.game, largest))), None)
    ):
        found = plainer

    def still_fails(packing: Packing) -> bool:
        return max(packing.game.counts).size <= largest and failing(packing.game) is not None

    return found and failing(simplified([found], still_fails)[0].game)
