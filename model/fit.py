"""First Fit, Next Fit and their sorted variants."""

from collections.abc import Iterator

from .game import Counted, Game, Item
from .packing import Bin, Packing, packing_of
from .rationals import Rational, scaled
from .rules import copies_that_fit


def by_size(game: Game, *, decreasing: bool = False) -> Counted:
    """The distinct items with their counts, sorted by size. Ties keep their order of arrival."""
    runs = list(game.counts.items())
    sizes, _ = scaled([item.size for item, _ in runs])
    return [runs[i] for i in sorted(range(len(runs)), key=sizes.__getitem__, reverse=decreasing)]


def _next_fit(runs: Counted) -> Iterator[tuple[Bin, int]]:
    sizes, capacity = scaled([item.size for item, _ in runs])
    active: list[tuple[Item, int]] = []
    load: Rational = 0
    for (item, count), size in zip(runs, sizes, strict=True):
        if taken := min(count, copies_that_fit(size, load, capacity)):
            active.append((item, taken))
            load += taken * size
        if count > taken:
            yield Bin(active), 1
            each = copies_that_fit(size, 0, capacity)
            closed, last = divmod(count - taken - 1, each)
            if closed:
                yield Bin([(item, each)]), closed
            active, load = [(item, last + 1)], (last + 1) * size
    yield Bin(active), 1


def _first_fit(runs: Counted) -> Iterator[tuple[Bin, int]]:
    groups: list[tuple[Bin, int]] = []
    for item, count in runs:
        groups.append((Bin(), count))
        updated = []
        for bin_, copies in groups:
            if count and (each := copies_that_fit(item.size, bin_.load)):
                filled = min(copies, count // each)
                partly = count % each if filled < copies else 0
                for added, bins in ((each, filled), (partly, int(partly > 0))):
                    if bins:
                        updated.append((Bin((*bin_.contents, (item, added))), bins))
                        copies -= bins
                        count -= added * bins
            if bin_ and copies:
                updated.append((bin_, copies))
        groups = updated
    yield from groups


def next_fit(game: Game) -> Packing:
    """Keep one bin open, and replace it when the next item does not fit."""
    return packing_of(game, _next_fit(game.runs))


def next_fit_increasing(game: Game) -> Packing:
    return packing_of(game, _next_fit(by_size(game)))


def next_fit_decreasing(game: Game) -> Packing:
    return packing_of(game, _next_fit(by_size(game, decreasing=True)))


def first_fit(game: Game) -> Packing:
    """Put each item, in order of arrival, in the first bin that has room."""
    return packing_of(game, _first_fit(game.runs))


def first_fit_decreasing(game: Game) -> Packing:
    return packing_of(game, _first_fit(by_size(game, decreasing=True)))
