"""Improving moves of single items, and Nash equilibria."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from .algorithms.cost_rules import CostRule, costs_under
from .game import Item
from .memory import collector_paused
from .packing import Bin, Packing, packing_of
from .rationals import Rational, scaled_ratios
from .rules import cost_share, within_limit

# Up to this many groups of bins, trying every move is quick enough.
_FEW_GROUPS = 64


@dataclass(frozen=True)
class Move:
    """One item changes bins. `source` and `target` index `Packing.groups`.

    They are equal when the item moves to another bin of its own group. Under a user's cost rule
    it may also open a new bin, and then `target` is the number of groups.
    """

    item: Item
    source: int
    target: int
    cost_before: Fraction
    cost_after: Fraction


def _move(packing: Packing, item: Item, source: int, target: int) -> Move:
    home, other = packing.groups[source][0], packing.groups[target][0]
    cost_after = cost_share(item.weight, other.weight + item.weight)
    return Move(item, source, target, home.cost(item), cost_after)


def _moves_under(packing: Packing, rule: CostRule) -> Iterator[Move]:
    costs, others = costs_under(rule), [*(bin_ for bin_, _ in packing.groups), Bin()]
    for source, (home, copies) in enumerate(packing.groups):
        for item, before in costs(home).items():
            for target, other in enumerate(others):
                is_another = target != source or copies > 1
                if is_another and other.has_room_for(item, packing.max_per_bin):
                    after = costs(other.with_item(item))[item]
                    if after < before:
                        yield Move(item, source, target, before, after)


def improving_moves(packing: Packing, cost: CostRule | None = None) -> Iterator[Move]:
    """Every move that lowers the mover's cost. By the usual rule a new bin never does."""
    if cost is not None:
        yield from _moves_under(packing, cost)
        return
    for source, (home, copies) in enumerate(packing.groups):
        for item, _ in home.contents:
            for target, (other, _) in enumerate(packing.groups):
                is_another = target != source or copies > 1
                if is_another and other.has_room_for(item, packing.max_per_bin):
                    move = _move(packing, item, source, target)
                    if move.cost_after < move.cost_before:
                        yield move


@collector_paused()
def improving_move_by_sorting(packing: Packing) -> Move | None:
    """An improving move in time n log n: try only the heaviest other bin that has room."""
    groups = packing.groups
    items = [item for bin_, _ in groups for item, _ in bin_.contents]
    homes = [place for place, (bin_, _) in enumerate(groups) for _ in bin_.contents]
    counts = [count for bin_, _ in groups for _, count in bin_.contents]
    sizes, capacity = scaled_ratios([item.size_ratio for item in items])
    item_weights, _ = scaled_ratios([item.weight_ratio for item in items])
    loads: list[Rational] = [0] * len(groups)
    weights: list[Rational] = [0] * len(groups)
    for home, count, size, weight in zip(homes, counts, sizes, item_weights, strict=True):
        loads[home] += count * size
        weights[home] += count * weight

    by_load = sorted(range(len(groups)), key=loads.__getitem__)
    if limit := packing.max_per_bin:
        by_load = [at for at in by_load if within_limit(groups[at][0].item_count + 1, limit)]
    loads = [loads[place] for place in by_load]
    # heaviest[k] holds the two heaviest among the k emptiest bins, or -1 for none.
    first = second = -1
    heaviest = [(first, second)]
    for place in by_load:
        if first < 0 or weights[place] > weights[first]:
            first, second = place, (place if groups[place][1] > 1 else first)
        elif second < 0 or weights[place] > weights[second]:
            second = place
        heaviest.append((first, second))

    for item, source, size, weight in zip(items, homes, sizes, item_weights, strict=True):
        first, second = heaviest[bisect_right(loads, capacity - size)]
        target = second if first == source else first
        if target >= 0 and weights[target] + weight > weights[source]:
            return _move(packing, item, source, target)
    return None


def improving_move(packing: Packing, cost: CostRule | None = None) -> Move | None:
    """A witness that the packing is not a Nash equilibrium, or None if it is one."""
    if cost is not None or len(packing.groups) <= _FEW_GROUPS:
        return next(improving_moves(packing, cost), None)
    return improving_move_by_sorting(packing)


def is_nash(packing: Packing, cost: CostRule | None = None) -> bool:
    """No item can lower its cost by moving alone."""
    return improving_move(packing, cost) is None


def after_move(packing: Packing, move: Move) -> Packing:
    """The packing once the item has moved. Bins keep their order, and an emptied bin goes."""
    groups = []
    for place, (bin_, count) in enumerate((*packing.groups, (Bin(), 1))):
        if place != move.source and place != move.target:
            groups.append((bin_, count))
            continue
        changed = [bin_.without_item(move.item)] if place == move.source else []
        changed += [bin_.with_item(move.item)] if place == move.target else []
        groups += [(new, 1) for new in changed] + [(bin_, count - len(changed))]
    return packing_of(packing, groups)
