"""Strong equilibria and Pareto optimality, straight from their definitions.

Every alternative packing is tried, so these are for small games. They are the reference for the
fast checks, and they assume none of the paper's propositions.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from .errors import InputError, quoted
from .game import Item
from .moves import Move, after_move, is_nash
from .packing import Bin, Packing, packing_of
from .rationals import Rational, scaled
from .rules import cost_share, fits, within_limit

Kind: TypeAlias = Literal["nash", "strong", "weak_pareto", "strict_pareto"]
KINDS: tuple[Kind, ...] = ("nash", "strong", "weak_pareto", "strict_pareto")

MAX_PLAYERS = 24
"""The most items for which the definitions are tried one alternative at a time."""

_Block: TypeAlias = tuple[int, ...]


def kind_named(name: object) -> Kind:
    for kind in KINDS:
        if name in (kind, kind.replace("_", "-")):
            return kind
    raise InputError(f"the equilibrium must be one of {', '.join(KINDS)}, not {quoted(name)}")


@dataclass(frozen=True)
class Change:
    """`count` equal items go from group `source` of the old packing to `target` of the new."""

    item: Item
    count: int
    source: int
    target: int
    cost_before: Fraction
    cost_after: Fraction


@dataclass(frozen=True)
class Deviation:
    """A joint move: what becomes of those who take part, and the whole packing that results."""

    changes: tuple[Change, ...]
    packing: Packing


def as_deviation(packing: Packing, move: Move) -> Deviation:
    """A single move, as that of a coalition of one."""
    after = after_move(packing, move)
    joined = packing.groups[move.target][0].with_item(move.item)
    # At most one group before the target has split or gone.
    near = range(max(0, move.target - 1), len(after.groups))
    target = next(place for place in near if after.groups[place][0] == joined)
    change = Change(move.item, 1, move.source, target, move.cost_before, move.cost_after)
    return Deviation((change,), after)


class _Players:
    """The items of a packing, numbered, each with its bin and its cost."""

    def __init__(self, packing: Packing) -> None:
        if packing.item_count > MAX_PLAYERS:
            raise InputError(
                f"{packing.item_count} items are too many to try every alternative (the limit is "
                f"{MAX_PLAYERS}): use selfishpack.checks.games.analyze"
            )
        self.packing = packing
        groups = [place for place, (_, count) in enumerate(packing.groups) for _ in range(count)]
        bins = packing.bins
        self.items = [item for bin_ in bins for item in bin_]
        self.home = [home for home, bin_ in enumerate(bins) for _ in bin_]
        self.group = [groups[home] for home in self.home]
        self.cost = [bin_.cost(item) for bin_ in bins for item in bin_]
        self._sizes, self._capacity = scaled([item.size for item in self.items])

    def costs_in(self, block: _Block) -> Iterator[tuple[int, Fraction]]:
        weight = sum((self.items[i].weight for i in block), Fraction(0))
        return ((i, cost_share(self.items[i].weight, weight)) for i in block)

    def gainers(self, block: _Block) -> set[int]:
        return {i for i, cost in self.costs_in(block) if cost < self.cost[i]}

    def alternatives(self, allowed: Callable[[_Block], bool]) -> Iterator[list[_Block]]:
        """Every partition of the players into valid bins that are all `allowed`."""
        verdicts: dict[_Block, bool] = {}
        dead_ends: set[_Block] = set()

        def partitions(rest: _Block) -> Iterator[list[_Block]]:
            if not rest:
                yield []
            elif rest not in dead_ends:
                found = False
                for block in self._bins(rest[:1], self._sizes[rest[0]], rest[1:]):
                    if block not in verdicts:
                        verdicts[block] = allowed(block)
                    if verdicts[block]:
                        for others in partitions(tuple(i for i in rest if i not in block)):
                            found = True
                            yield [block, *others]
                if not found:
                    dead_ends.add(rest)

        return partitions(tuple(range(len(self.items))))

    def _bins(self, block: _Block, load: Rational, candidates: _Block) -> Iterator[_Block]:
        has_place = within_limit(len(block) + 1, self.packing.max_per_bin)
        for place, i in enumerate(candidates):
            if has_place and fits(load + self._sizes[i], self._capacity):
                yield from self._bins((*block, i), load + self._sizes[i], candidates[place + 1 :])
        yield block

    def deviation(self, blocks: Sequence[_Block], members: set[int] | None = None) -> Deviation:
        changes = tuple(
            Change(self.items[i], 1, self.group[i], target, self.cost[i], cost)
            for target, block in enumerate(blocks)
            for i, cost in self.costs_in(block)
            if members is None or i in members
        )
        groups = ((Bin((self.items[i], 1) for i in block), 1) for block in blocks)
        return Deviation(changes, packing_of(self.packing, groups))


def improving_coalition(packing: Packing) -> Deviation | None:
    """Items that all gain by moving at once, to old or new bins, while the others stay put."""
    players = _Players(packing)

    def outsiders_share_a_bin(block: _Block) -> bool:
        return len({players.home[i] for i in set(block) - players.gainers(block)}) <= 1

    for blocks in players.alternatives(outsiders_share_a_bin):
        gainers = set().union(*map(players.gainers, blocks))
        # Whoever does not gain has not moved, so the outsiders of an old bin are still together.
        places = {(players.home[i], block) for block in blocks for i in block if i not in gainers}
        old_bin = {block: home for home, block in places}
        if gainers and len(set(old_bin.values())) == len(places):
            movers = {i for b in blocks for i in b if old_bin.get(b) != players.home[i]}
            return players.deviation(blocks, movers)
    return None


def improvement_for_all(packing: Packing) -> Deviation | None:
    """Another packing in which every item pays less."""
    players = _Players(packing)
    for blocks in players.alternatives(lambda block: players.gainers(block) == set(block)):
        if blocks:  # With no items there is no other packing.
            return players.deviation(blocks)
    return None


def pareto_improvement(packing: Packing) -> Deviation | None:
    """Another packing in which no item pays more and some item pays less."""
    players = _Players(packing)

    def nobody_loses(block: _Block) -> bool:
        return all(cost <= players.cost[i] for i, cost in players.costs_in(block))

    for blocks in players.alternatives(nobody_loses):
        if any(players.gainers(block) for block in blocks):
            return players.deviation(blocks)
    return None


def is_strong(packing: Packing) -> bool:
    """No coalition can lower the cost of each of its members."""
    return improving_coalition(packing) is None


def is_weakly_pareto_optimal(packing: Packing) -> bool:
    """No packing is cheaper for every item. It need not be a Nash equilibrium."""
    return improvement_for_all(packing) is None


def is_strictly_pareto_optimal(packing: Packing) -> bool:
    """No packing is cheaper for one item and dearer for none. It need not be a Nash equilibrium."""
    return pareto_improvement(packing) is None


def is_equilibrium(packing: Packing, kind: Kind) -> bool:
    """The paper's NE, SNE, WPO-NE and SPO-NE: here the Pareto kinds must be Nash as well."""
    match kind:
        case "nash":
            return is_nash(packing)
        case "strong":
            return is_strong(packing)
        case "weak_pareto":
            return is_nash(packing) and is_weakly_pareto_optimal(packing)
        case "strict_pareto":
            return is_nash(packing) and is_strictly_pareto_optimal(packing)
    raise InputError(f"the kind of equilibrium must be one of {', '.join(KINDS)}, not {kind!r}")
