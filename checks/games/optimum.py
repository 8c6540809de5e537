"""The fewest bins that hold a game, with an exact proof."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from operator import itemgetter

from ...model import Game, Packing, first_fit, first_fit_decreasing
from ...model.deadline import Deadline, Undecided
from ...model.game import largest_first
from ...model.memory import collector_paused
from ...model.packing import packing_of
from .patterns import OnZ3sWord, PatternModel, Solution, Stock, bins_in
from .search import Search


@dataclass(frozen=True)
class Optimum:
    """The best packing found, and a number of bins that no packing can go below."""

    packing: Packing
    lower_bound: int
    reason: str = ""
    """Why the search stopped, if the two do not meet."""
    trusts: tuple[str, ...] = ()
    """The solvers on whose word the lower bound rests. It is exact if there are none."""

    @property
    def proven(self) -> bool:
        return self.packing.bin_count == self.lower_bound


@collector_paused()
def size_bound(game: Game) -> int:
    """Martello and Toth's bound: items above 1 - a fill a bin against all items of a or more."""
    # Sizes are rounded down, which is safe, because a common denominator may be enormous.
    one = 1 << (80 + game.item_count.bit_length())
    runs = [(x.size_ratio[0] * one // x.size_ratio[1], count) for x, count in game.runs]
    runs.sort(key=itemgetter(0))
    sizes = [size for size, _ in runs]
    count_before = [0, *accumulate(count for _, count in runs)]
    size_before = [0, *accumulate(size * count for size, count in runs)]
    half = bisect_right(sizes, one // 2)
    bound = max(
        count_before[-1] - count_before[half], -(-size_before[-1] // one), min(len(runs), 1)
    )
    if game.max_per_bin:
        bound = max(bound, -(-game.item_count // game.max_per_bin))
    start, stop = 0, len(sizes)
    for place, small in enumerate(sizes[:half]):
        if small > sizes[start]:
            start = place
        while sizes[stop - 1] > one - small:
            stop -= 1
        middle = -(-(size_before[stop] - size_before[start]) // one)
        bound = max(bound, count_before[-1] - count_before[stop] + middle)
    return bound


def _search(game: Game, start: Packing, deadline: Deadline) -> tuple[PatternModel, Search]:
    model = PatternModel(largest_first(game.runs), max_per_bin=game.max_per_bin)
    kinds = {item: kind for kind, item in enumerate(model.items)}

    def solution(packing: Packing) -> Solution:
        return [
            (tuple((kinds[item], count) for item, count in bin_.contents), copies)
            for bin_, copies in packing.groups
        ]

    def greedy(stock: Stock) -> Solution:
        runs = zip(model.items, stock, strict=True)
        return solution(first_fit(Game(runs, "general", max_per_bin=game.max_per_bin)))

    return model, Search(model, deadline, [pattern for pattern, _ in solution(start)], greedy)


def find_optimum(game: Game, time_limit: float | None = None) -> Optimum:
    """An optimal packing, or the best one and the best bound when `time_limit` seconds are up."""
    deadline = Deadline(time_limit)
    best = min(first_fit_decreasing(game), first_fit(game), key=lambda p: p.bin_count)
    lower = size_bound(game)
    if best.bin_count == lower:
        return Optimum(best, lower)
    try:
        model, search = _search(game, best, deadline)
    except Undecided as error:
        return Optimum(best, lower, str(error))
    search.lower = max(search.lower, lower)
    reason, on_z3s_word = "", 0
    while search.lower < best.bin_count and not reason:
        try:
            if search.decide(search.lower):
                break
        except OnZ3sWord:
            search.lower = on_z3s_word = search.lower + 1
        except Undecided as error:
            reason = str(error)
    if search.best is not None and bins_in(search.best) < best.bin_count:
        best = packing_of(game, ((model.bin(pattern), copies) for pattern, copies in search.best))
    trusts = ("Z3",) if on_z3s_word else ()
    return Optimum(best, search.lower, reason if search.lower < best.bin_count else "", trusts)
