"""The best and the worst equilibrium of each kind, and so the prices of stability and anarchy."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from ...model import KINDS, CostRule, Game, Kind, Packing, dynamics, fits, greedy_set_cover
from ...model.deadline import Deadline, Undecided
from ...model.enumeration import Pattern, Patterns, minus
from ...model.packing import packing_of
from ...model.rationals import Rational, scaled
from .cost_rules import every_equilibrium
from .optimum import Optimum, find_optimum
from .pareto import find_improvement_for_all, find_pareto_improvement

MAX_ITEMS = 200
"""The most items whose equilibria are searched."""

_MAX_REMEMBERED = 3 * 10**6


@dataclass(frozen=True)
class Extreme:
    """Bounds on the bins of the best or worst equilibrium, and the most extreme one found."""

    at_least: int
    at_most: int
    packing: Packing | None = None
    exists: bool | None = True
    """Under a user's cost rule there may be no such equilibrium. None if that is undecided."""

    @property
    def bins(self) -> int | None:
        """None if undecided, or if there is no such equilibrium."""
        return self.at_least if self.at_least == self.at_most and self.exists else None


@dataclass(frozen=True)
class GamePrices:
    """Here the Pareto kinds are Nash equilibria too. `reason` says why anything is undecided."""

    optimum: Optimum
    best: Mapping[Kind, Extreme]
    worst: Mapping[Kind, Extreme]
    reason: str = ""

    def _ratio(self, extreme: Extreme) -> Fraction | None:
        if extreme.bins and self.optimum.proven:
            return Fraction(extreme.bins, self.optimum.lower_bound)
        return None

    def stability(self, kind: Kind) -> Fraction | None:
        """The best equilibrium against the optimum. None if undecided, or with no items."""
        return self._ratio(self.best[kind])

    def anarchy(self, kind: Kind) -> Fraction | None:
        """The worst equilibrium against the optimum. None if undecided, or with no items."""
        return self._ratio(self.worst[kind])


class _Equilibria:
    """Packings built from the heaviest bin down.

    In a Nash equilibrium a bin has no room for any item of a bin that is no heavier. So each bin
    is maximal among the items not yet packed, which leaves few of the packings to look at.
    """

    def __init__(self, game: Game, deadline: Deadline) -> None:
        self._game, self._deadline = game, deadline
        self._patterns = Patterns.of_game(game, deadline)
        self._weights, _ = scaled([item.weight for item in self._patterns.items])
        self._remembered = 0
        self._bin = cache(self._patterns.bin)
        self._load = cache(self._patterns.load)
        self._weight = cache(self._weigh)
        self._maximal = cache(self._maximal_bins)
        self._most = cache(self._most_bins)

    def _weigh(self, pattern: Pattern) -> Rational:
        return sum(weight * count for weight, count in zip(self._weights, pattern, strict=True))

    def _packing(self, bins: tuple[Pattern, ...]) -> Packing:
        return packing_of(self._game, ((self._bin(pattern), 1) for pattern in bins))

    def _maximal_bins(self, stock: Pattern) -> list[tuple[Rational, Pattern, Pattern]]:
        """Each with its weight and what it leaves, heaviest first."""
        sizes, capacity = self._patterns.sizes, self._patterns.capacity
        smallest_first = [kind for kind in reversed(range(len(stock))) if stock[kind]]
        found = []
        for pattern in self._patterns.bins_within(stock):
            left = next((kind for kind in smallest_first if pattern[kind] < stock[kind]), None)
            if (
                left is None
                or sum(pattern) == self._patterns.per_bin
                or not fits(self._patterns.load(pattern) + sizes[left], capacity)
            ):
                found.append((self._weight(pattern), pattern, minus(stock, pattern)))
                self._remembered += 1 + len(stock) // 16
                if self._remembered > _MAX_REMEMBERED:
                    raise Undecided("there are too many equilibria to keep in memory")
        return sorted(found, reverse=True)

    def _most_bins(self, stock: Pattern) -> int:
        """No equilibrium of the stock has more bins."""
        return max((1 + self._most(rest) for _, _, rest in self._maximal(stock)), default=0)

    def _tempts(self, light: Pattern, heavy: Pattern) -> bool:
        """Whether an item of the heavier bin gains by moving to the lighter."""
        if sum(light) == self._patterns.per_bin:
            return False
        room = self._patterns.capacity - self._load(light)
        lead = self._weight(heavy) - self._weight(light)
        items = zip(heavy, self._patterns.sizes, self._weights, strict=True)
        return any(count and weight > lead and fits(size, room) for count, size, weight in items)

    def strong(self) -> tuple[Packing, Packing]:
        """The best and the worst strong equilibrium: by Proposition 2.5, runs of GSC."""

        @cache
        def runs(stock: Pattern) -> tuple[tuple[Pattern, ...], tuple[Pattern, ...]]:
            choices = self._maximal(stock)
            heaviest = [(bin_, runs(rest)) for w, bin_, rest in choices if w == choices[0][0]]
            return (
                min(((bin_, *best) for bin_, (best, _) in heaviest), key=len, default=()),
                max(((bin_, *worst) for bin_, (_, worst) in heaviest), key=len, default=()),
            )

        best, worst = runs(self._patterns.everything)
        return self._packing(best), self._packing(worst)

    def nash(self, worst: Mapping[Kind, Extreme]) -> Iterator[Packing]:
        """The Nash equilibria with more bins than the worst SPO-NE that the caller has so far."""

        def extend(stock: Pattern, bins: tuple[Pattern, ...]) -> Iterator[Packing]:
            if not any(stock):
                yield self._packing(bins)
            for weight, bin_, rest in self._maximal(stock):
                if bins and (weight, bin_) > (self._weight(bins[-1]), bins[-1]):
                    continue
                self._deadline.check()
                if len(bins) + 1 + self._most(rest) > worst["strict_pareto"].at_least and not any(
                    self._tempts(bin_, heavy) for heavy in bins
                ):
                    yield from extend(rest, (*bins, bin_))

        return extend(self._patterns.everything, ())


def _record(worst: dict[Kind, Extreme], packing: Packing, *kinds: Kind) -> None:
    for kind in kinds:
        if worst[kind].packing is None or packing.bin_count > worst[kind].at_least:
            worst[kind] = replace(worst[kind], at_least=packing.bin_count, packing=packing)


def _search(
    game: Game,
    optimum: Optimum,
    best: dict[Kind, Extreme],
    worst: dict[Kind, Extreme],
    deadline: Deadline,
) -> None:
    """Narrow `best` and `worst` in place, so that they hold what is known if time runs out."""
    if not optimum.proven:
        raise Undecided(optimum.reason)
    if game.item_count > MAX_ITEMS:
        raise Undecided(f"equilibria are searched only up to {MAX_ITEMS} items")
    # Moves open no bin, and an optimal packing is Pareto optimal since costs add up to the bins.
    settled = dynamics(optimum.packing, deadline)
    if not settled.stable:
        deadline.check()
    for kind in ("nash", "weak_pareto", "strict_pareto"):
        best[kind] = Extreme(optimum.lower_bound, optimum.lower_bound, settled.packing)
        _record(worst, settled.packing, kind)
    greedy = greedy_set_cover(game, deadline)
    best["strong"] = Extreme(optimum.lower_bound, greedy.bin_count, greedy)
    _record(worst, greedy, "nash", "strong", "weak_pareto")

    equilibria = _Equilibria(game, deadline)
    fewest, most = equilibria.strong()
    best["strong"] = Extreme(fewest.bin_count, fewest.bin_count, fewest)
    worst["strong"] = Extreme(most.bin_count, most.bin_count, most)
    _record(worst, most, "nash", "weak_pareto")

    # Pareto optimality depends only on what each item pays.
    seen = set()
    for packing in equilibria.nash(worst):
        _record(worst, packing, "nash")
        pays = tuple(sorted((x, b.weight) for b in packing.bins for x in b))
        if pays not in seen:
            seen.add(pays)
            if not find_pareto_improvement(packing, deadline):
                _record(worst, packing, "weak_pareto", "strict_pareto")
            elif packing.bin_count > worst["weak_pareto"].at_least and not (
                find_improvement_for_all(packing, deadline)
            ):
                _record(worst, packing, "weak_pareto")
    for kind in KINDS:
        worst[kind] = replace(worst[kind], at_most=worst[kind].at_least)


def _prices_under(game: Game, cost: CostRule, deadline: Deadline) -> GamePrices:
    """Nothing is known of the rule, so every packing is tried."""
    found: dict[Kind, list[Packing]] = {kind: [] for kind in KINDS}
    reason = ""
    try:
        for packing, kind in every_equilibrium(game, cost, deadline):
            found[kind].append(packing)
    except Undecided as error:
        reason = str(error)
    optimum = find_optimum(game)
    unknown = Extreme(optimum.lower_bound, game.item_count, exists=None if reason else False)
    best, worst = dict.fromkeys(KINDS, unknown), dict.fromkeys(KINDS, unknown)
    for kind, packings in found.items():
        if packings:
            packings.sort(key=lambda packing: packing.bin_count)
            fewest, most = packings[0].bin_count, packings[-1].bin_count
            best[kind] = Extreme(unknown.at_least if reason else fewest, fewest, packings[0])
            worst[kind] = Extreme(most, unknown.at_most if reason else most, packings[-1])
    return GamePrices(optimum, best, worst, reason)


def prices(
    game: Game, time_limit: float | None = None, *, cost: CostRule | None = None
) -> GamePrices:
    """The best and worst equilibrium of each kind, or bounds when `time_limit` seconds are up.

    `cost` is a user's own cost-sharing rule, for a small game.
    """
    deadline = Deadline(time_limit)
    if cost is not None:
        return _prices_under(game, cost, deadline)
    optimum = find_optimum(game, time_limit)
    # Of the bins below the limit no two fit together, so on average they are more than half full.
    at_limit = game.item_count // game.max_per_bin if game.max_per_bin else 0
    most = min(game.item_count, at_limit + max(1, 2 * optimum.packing.bin_count - 1))
    worst = dict.fromkeys(KINDS, Extreme(optimum.lower_bound, most))
    best = dict.fromkeys(KINDS, Extreme(optimum.lower_bound, min(most, optimum.packing.bin_count)))
    best["strong"] = worst["strong"]
    try:
        _search(game, optimum, best, worst, deadline)
    except Undecided as error:
        if any(extreme.bins is None for extreme in (*best.values(), *worst.values())):
            return GamePrices(optimum, best, worst, str(error))
    return GamePrices(optimum, best, worst)
