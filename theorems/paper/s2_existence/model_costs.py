"""Ties the amounts that items pay in the model to the formal ones.

Equilibria depend only on the order of costs, so they would not notice every wrong cost share.
"""

from collections.abc import Iterator

from ....checks import ByCases, claim
from ....model import Packing, all_packings
from ...library.equilibria.costs import cost_under
from ...library.game import A
from ...library.small_games import games_of, weighted_example


def _packings() -> Iterator[Packing]:
    for game in games_of([("1/3", 1), ("1/3", 2), ("2/3", "3/2")], 3):
        yield from all_packings(game)


def _costs_agree(packing: Packing) -> bool:
    example = weighted_example(packing)
    paid = [bin_.cost(item) for bin_ in packing.bins for item in bin_]
    return all(example[cost_under(A.bin, i)] == cost for i, cost in enumerate(paid))


claim(
    "2/small-games/costs",
    "In the model each item pays its weight divided by that of its bin, as in the formal game.",
    by=ByCases(_packings, "every packing of up to three items of three kinds", _costs_agree),
)
