"""The four equilibria under a user's own cost-sharing rule, straight from their definitions.

Nothing is assumed of the rule: an item may prefer an emptier bin, or a new one.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import TypeAlias

from ...model import Bin, Game, InputError, Item, Packing, all_packings, exact
from ...model.rationals import Number
from .question import check_count, kind_named

CostRule: TypeAlias = Callable[[Item, Bin], Number]
"""What an item pays in a valid bin that holds it."""

MAX_PLAYERS = 10

_Block: TypeAlias = frozenset[int]


def _by_weight(item: Item, bin_: Bin) -> Fraction:
    return bin_.cost(item)


def _check_size(items: int, max_per_bin: int | None) -> None:
    if items > MAX_PLAYERS:
        raise InputError(f"{items} items are too many to try every packing (at most {MAX_PLAYERS})")
    if max_per_bin is not None:
        check_count(max_per_bin, "the number of items per bin")


class _Outcome:
    """The items of a packing, numbered, and what they would pay elsewhere."""

    def __init__(self, packing: Packing, rule: CostRule, max_per_bin: int | None) -> None:
        placed = [(item, b) for b, bin_ in enumerate(packing.bins) for item in bin_]
        self.items, self.rule = [item for item, _ in placed], rule
        self.per_bin = max_per_bin or len(placed)
        self.bins = [
            frozenset(i for i, (_, home) in enumerate(placed) if home == b)
            for b in range(packing.bin_count)
        ]
        self.home = [self.bins[b] for _, b in placed]
        self.costs = cache(self._costs)

    def _costs(self, block: _Block) -> dict[int, Fraction]:
        """What each item of a bin pays; nothing if the bin is not valid."""
        bin_ = Bin((self.items[i], 1) for i in block)
        if len(block) > self.per_bin or not bin_.is_valid:
            return {}
        try:
            return {i: exact(self.rule(self.items[i], bin_)) for i in block}
        except InputError as error:
            raise InputError(f"the cost rule, in the bin {bin_}: {error}") from None

    def savings(self, block: _Block) -> dict[int, Fraction]:
        return {i: self.costs(self.home[i])[i] - cost for i, cost in self.costs(block).items()}

    def is_nash(self) -> bool:
        return not any(
            self.savings(target | {i}).get(i, 0) > 0
            for i in range(len(self.items))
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


def is_equilibrium_under(
    packing: Packing,
    kind: str = "nash",
    cost: CostRule | None = None,
    max_per_bin: int | None = None,
) -> bool:
    """Whether a small packing is such an equilibrium. The Pareto kinds must be Nash as well."""
    _check_size(packing.item_count, max_per_bin)
    kind, outcome = kind_named(kind), _Outcome(packing, cost or _by_weight, max_per_bin)
    if not all(map(outcome.costs, outcome.bins)) or not outcome.is_nash():
        return False
    if kind == "weak_pareto":
        return not any(outcome.packings(lambda savings: min(savings.values()) > 0))
    if kind == "strict_pareto":
        nobody_loses = outcome.packings(lambda savings: min(savings.values()) >= 0)
        return not any(map(outcome.someone_gains, nobody_loses))
    return kind == "nash" or outcome.is_strong()


def equilibria(
    game: Game, kind: str = "nash", cost: CostRule | None = None, max_per_bin: int | None = None
) -> list[Packing]:
    """Every such equilibrium of a small game."""
    _check_size(game.item_count, max_per_bin)
    return [p for p in all_packings(game) if is_equilibrium_under(p, kind, cost, max_per_bin)]
