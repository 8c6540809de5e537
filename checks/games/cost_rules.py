"""The four equilibria under a user's own cost-sharing rule, straight from their definitions.

Nothing is assumed of the rule: an item may prefer an emptier bin, or a new one.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import TypeAlias

from ...model import KINDS, Bin, CostRule, Game, InputError, Item, Kind, Packing, all_packings
from ...model.algorithms.cost_rules import costs_under
from ...model.deadline import Deadline
from ...model.equilibria import kind_named
from ...model.game import limit_per_bin

MAX_PLAYERS = 10

_Block: TypeAlias = frozenset[int]
_Prices: TypeAlias = Callable[[tuple[Item, ...]], list[Fraction]]


def _prices(game: Game, rule: CostRule | None, max_per_bin: int | None) -> _Prices:
    """What the items of a bin pay, in order; nothing if the bin is not valid."""
    if (items := game.item_count) > MAX_PLAYERS:
        raise InputError(f"{items} items are too many to try every packing (at most {MAX_PLAYERS})")
    most = min(filter(None, (limit_per_bin(max_per_bin), game.max_per_bin)), default=items)
    costs = costs_under(rule)

    @cache
    def prices(held: tuple[Item, ...]) -> list[Fraction]:
        bin_ = Bin((item, 1) for item in held)
        return [costs(bin_)[item] for item in held] if len(held) <= most and bin_.is_valid else []

    return prices


class _Outcome:
    """The items of a packing, numbered, and what they would pay elsewhere."""

    def __init__(self, packing: Packing, prices: _Prices) -> None:
        placed = [(item, b) for b, bin_ in enumerate(packing.bins) for item in bin_]
        placed.sort()
        self.items, self.prices = [item for item, _ in placed], prices
        self.bins = [
            frozenset(i for i, (_, home) in enumerate(placed) if home == b)
            for b in range(packing.bin_count)
        ]
        self.home = [self.bins[b] for _, b in placed]
        self.paid = {i: cost for block in self.bins for i, cost in self.costs(block).items()}

    def costs(self, block: _Block) -> dict[int, Fraction]:
        members = sorted(block)
        return dict(zip(members, self.prices(tuple(self.items[i] for i in members)), strict=False))

    def savings(self, block: _Block) -> dict[int, Fraction]:
        return {i: self.paid[i] - cost for i, cost in self.costs(block).items()}

    def is_nash(self) -> bool:
        return not any(
            self.costs(target | {i}).get(i, paid) < paid
            for i, paid in self.paid.items()
            for target in (frozenset[int](), *self.bins)
        )

    def packings(self, allowed: Callable[[dict[int, Fraction]], bool]) -> Iterator[list[_Block]]:
        """The partitions into valid bins whose savings are `allowed`."""

        def partitions(rest: _Block) -> Iterator[list[_Block]]:
            if not rest:
                yield []
            others = sorted(rest)[1:]
            for count in range(len(rest)):
                for chosen in combinations(others, count):
                    block = frozenset((min(rest), *chosen))
                    if (savings := self.savings(block)) and allowed(savings):
                        yield from ([block, *more] for more in partitions(rest - block))

        return partitions(frozenset(range(len(self.items))))

    def someone_gains(self, blocks: list[_Block]) -> bool:
        return any(saving > 0 for block in blocks for saving in self.savings(block).values())

    def is_strong(self) -> bool:
        def homes_kept(savings: dict[int, Fraction]) -> set[_Block]:
            return {self.home[i] for i, saving in savings.items() if saving <= 0}

        # Whoever does not gain has not moved: no new bin mixes such items, and no old one splits.
        for blocks in self.packings(lambda savings: len(homes_kept(savings)) <= 1):
            kept = [home for block in blocks for home in homes_kept(self.savings(block))]
            if len(kept) == len(set(kept)) and self.someone_gains(blocks):
                return False
        return True

    def is_equilibrium(self, kind: Kind) -> bool:
        if len(self.paid) < len(self.items) or not self.is_nash():
            return False
        if kind == "weak_pareto":
            return not any(self.packings(lambda savings: min(savings.values()) > 0))
        if kind == "strict_pareto":
            nobody_loses = self.packings(lambda savings: min(savings.values()) >= 0)
            return not any(map(self.someone_gains, nobody_loses))
        return kind == "nash" or self.is_strong()


def is_equilibrium_under(
    packing: Packing,
    kind: str = "nash",
    cost: CostRule | None = None,
    max_per_bin: int | None = None,
) -> bool:
    """Whether a small packing is such an equilibrium. The Pareto kinds must be Nash as well."""
    prices = _prices(packing.game, cost, max_per_bin)
    return _Outcome(packing, prices).is_equilibrium(kind_named(kind))


def equilibria(
    game: Game, kind: str = "nash", cost: CostRule | None = None, max_per_bin: int | None = None
) -> list[Packing]:
    """Every such equilibrium of a small game."""
    wanted, prices = kind_named(kind), _prices(game, cost, max_per_bin)
    return [p for p in all_packings(game) if _Outcome(p, prices).is_equilibrium(wanted)]


def every_equilibrium(
    game: Game, cost: CostRule, deadline: Deadline
) -> Iterator[tuple[Packing, Kind]]:
    """Each equilibrium of a small game, once for each kind that it is of."""
    prices = _prices(game, cost, None)
    for packing in all_packings(game):
        deadline.check()
        if (outcome := _Outcome(packing, prices)).is_nash():
            yield from ((packing, kind) for kind in KINDS if outcome.is_equilibrium(kind))
