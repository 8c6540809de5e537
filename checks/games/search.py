"""Is there a packing in so many allowed bins? Cheap methods first, a complete one last."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import NamedTuple, TypeAlias

from ...model.deadline import Budget, Deadline, OutOfTime, Undecided
from .exhaustive import bin_by_bin
from .patterns import (
    Pattern,
    PatternModel,
    PatternSearch,
    Prices,
    Solution,
    Stock,
    bins_in,
    depth_first,
    without,
)

# Up to this many bins they are tried one by one; past it, by their counts.
_MAX_LISTED_BINS = 1000
_QUICK_STEPS = 20_000
_MAX_PATTERNS = 20_000


class _Dive(NamedTuple):
    packed: Solution
    left: Stock
    hints: Sequence[Pattern]
    detours: int


_Usage: TypeAlias = Mapping[Pattern, float | Fraction]


def _most_used_first(usage: _Usage) -> list[Solution]:
    """Ways to begin a packing, given a fractional one."""
    ranked = sorted(usage, key=usage.__getitem__, reverse=True)
    whole = [(pattern, int(usage[pattern])) for pattern in ranked if usage[pattern] >= 1]
    choices = [whole] if whole else []
    # Rounding down may leave a rest that is just too tight; one bin less of each helps.
    if fewer := [(pattern, copies - 1) for pattern, copies in whole if copies > 1]:
        choices.append(fewer)
    return choices + [[(pattern, 1)] for pattern in ranked]


def _fewest_items_first(usage: _Usage) -> list[Solution]:
    """The most used bin for each number of items: a relaxation tends to overuse crowded bins."""
    rising = sorted(usage, key=usage.__getitem__)
    most_used = {sum(count for _, count in pattern): pattern for pattern in rising}
    return [[(pattern, max(1, int(usage[pattern])))] for _, pattern in sorted(most_used.items())]


class Search:
    """Bounds on the fewest allowed bins, which stay true if the search is cut short.

    `lower` is proved in exact arithmetic, and `best` has passed the model's exact check.
    `greedy` packs any stock quickly, if the problem has such a method.
    """

    def __init__(
        self,
        model: PatternModel,
        deadline: Deadline,
        hints: Sequence[Pattern] = (),
        greedy: Callable[[Stock], Solution] | None = None,
    ) -> None:
        self._model, self._deadline, self._hints, self._greedy = model, deadline, hints, greedy
        self._prices = Prices.obvious(model, model.demand)
        self.lower = self._prices.bins_needed(model.demand)
        self.best: Solution | None = None

    def decide(self, bins: int) -> bool:
        """Find `best` with at most so many bins, or raise `lower` above that. Or `Undecided`."""
        methods = (
            self._quickly,
            lambda bins: self._dive(bins, detours=0),
            lambda bins: self._dive(bins, detours=1, saving=False),
            lambda bins: self._dive(bins, detours=1, saving=False, choose=_fewest_items_first),
            self._propose,
            lambda bins: self._dive(bins, detours=2),
            self._exhaust,
        )
        for method in methods:
            if self._reached(bins) or self.lower > bins:
                break
            self._deadline.check()
            method(bins)
        if not self._reached(bins) and self.lower <= bins:
            raise Undecided("a solver's answer failed the exact check")
        return self._reached(bins)

    def _reached(self, bins: int) -> bool:
        return self.best is not None and bins_in(self.best) <= bins

    def _offer(self, solution: Solution) -> None:
        if not self._reached(bins_in(solution)) and self._model.is_solved_by(solution):
            self.best = solution

    def _settle(self, bins: int, solution: Solution | None) -> None:
        """Take the answer of a complete search."""
        if solution is None:
            self.lower = bins + 1
        else:
            self._offer(solution)

    def _quickly(self, bins: int) -> None:
        """Small games end here, before any solver is even imported."""
        if bins <= _MAX_LISTED_BINS:
            budget = Budget(_QUICK_STEPS, self._deadline)
            with suppress(OutOfTime):
                model = self._model
                self._settle(bins, bin_by_bin(model, model.demand, bins, self._prices, budget))

    def _dive(
        self,
        bins: int,
        detours: int,
        *,
        saving: bool = True,
        choose: Callable[[_Usage], list[Solution]] = _most_used_first,
    ) -> None:
        """Keep bins that the relaxation uses, and relax the rest; go back at most a few times.

        Where bins must be heavy enough, `saving` a fraction of a bin more than is asked may leave
        a few items that make no allowed bin.
        """
        from .relaxation import relax

        if not saving and self._model.is_plain:
            return

        def deeper(dive: _Dive) -> Iterator[_Dive]:
            free = bins - bins_in(dive.packed)

            def rules_out(prices: Prices) -> bool:
                if not dive.packed:
                    self._prices = prices if saving else self._prices
                    self.lower = max(self.lower, prices.bins_needed(dive.left))
                return prices.bins_needed(dive.left) > free

            if free <= 0 or not any(dive.left):
                return
            relaxation = relax(
                self._model, dive.left, dive.hints, rules_out, self._deadline, 0 if saving else free
            )
            if not dive.packed:
                self._hints = relaxation.patterns
            if rules_out(relaxation.prices):
                return
            choices = choose(relaxation.usage)
            for detour, choice in enumerate(choices[: dive.detours + 1]):
                taken, left = _available(choice, dive.left)
                if taken:
                    packed = dive.packed + taken
                    yield _Dive(packed, left, relaxation.patterns, dive.detours - detour)

        for dive in depth_first(_Dive([], self._model.demand, self._hints, detours), deeper):
            self._offer(dive.packed + (self._greedy(dive.left) if self._greedy else []))
            if self._reached(bins):
                return

    def _usable_patterns(self, bins: int, deadline: Deadline) -> list[Pattern] | None:
        """All the bins that are worth enough to be in a solution, unless they are too many."""
        stock = self._model.demand
        search = PatternSearch(self._model, self._prices.each, stock)
        found = search.patterns(stock, self._prices.least_worth(stock, bins), deadline)
        patterns = [pattern for pattern, _ in islice(found, _MAX_PATTERNS + 1)]
        return patterns if len(patterns) <= _MAX_PATTERNS else None

    def _propose(self, bins: int) -> None:
        from .highs import propose
        from .relaxation import MAX_FLOAT_ITEMS

        stock = self._model.demand
        with suppress(OutOfTime):
            patterns = self._usable_patterns(bins, Budget(20 * _MAX_PATTERNS, self._deadline))
            if patterns and sum(stock) <= MAX_FLOAT_ITEMS:
                self._offer(propose(patterns, stock, bins, self._deadline) or [])

    def _exhaust(self, bins: int) -> None:
        model, deadline = self._model, self._deadline
        if bins <= _MAX_LISTED_BINS:
            self._settle(bins, bin_by_bin(model, model.demand, bins, self._prices, deadline))
        elif (patterns := self._usable_patterns(bins, deadline)) is not None:
            from .counts import by_counts

            self._settle(bins, by_counts(patterns, model.demand, bins, deadline))
        else:
            raise Undecided(f"there are more than {_MAX_PATTERNS} ways to fill a bin")


def _available(choice: Solution, stock: Stock) -> tuple[Solution, Stock]:
    """As much of the choice as the stock supplies, and what is then left."""
    taken = []
    for pattern, wanted in choice:
        if copies := min(wanted, *(stock[kind] // count for kind, count in pattern)):
            taken.append((pattern, copies))
            stock = without(stock, taken[-1:])
    return taken, stock
