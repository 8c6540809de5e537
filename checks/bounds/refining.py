"""Ways to refine a case, which the worst packings that it allows suggest."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor
from typing import NamedTuple

from ...model.formats.arguments import Argument, Case, Cut, Threshold
from .weighing import Weighing

SMALLEST = Fraction(1, 50)  # no piece ends below this
MOST_PIECES = 24
CLOSE = 1e-6  # sizes this close differ only by a tiny gap, or by a strict inequality


class Move(NamedTuple):
    """An item of the worst packing that fits into a better bin, or would if it were any smaller."""

    in_the_limit: bool
    size: Fraction
    level: Fraction
    host_items: int


def _simplest(low: float, high: float) -> Fraction | None:
    return next(
        (Fraction(ceil(low * q), q) for q in range(1, 400) if ceil(low * q) <= high * q), None
    )


def _with_cuts(case: Case, more: Iterable[Cut]) -> Case:
    middle = sum(case.gaps) / len(case.gaps)
    cuts = sorted({*case.cuts, *more}, key=lambda cut: cut.where(middle))
    return replace(case, cuts=tuple(cuts))


def _fits(case: Case, cut: Cut) -> bool:
    """Whether a piece can end here without another end passing it."""
    inside = case.reach(cut)[0] >= SMALLEST and case.is_below(cut, case.cuts[-1])
    fixed_first = not cut.per_gap or case.is_below(case.cuts[0], cut)
    return (
        inside
        and fixed_first
        and all(case.is_below(cut, c) or case.is_below(c, cut) for c in case.cuts)
    )


def moves(argument: Argument, weighing: Weighing) -> list[Move]:
    """The most promising first."""
    if argument.weights == "general":  # any order of the bins is possible
        return []
    by_count, found = argument.weights == "unit", []
    stable = [bin_ for bin_ in weighing.worst if bin_.stable]
    for source, host in product(stable, stable):
        (count, load), (host_count, host_load) = (
            (sum(k for _, k, _ in bin_.items), sum(k * x for _, k, x in bin_.items))
            for bin_ in (source, host)
        )
        room, total = 1 - host_load, host_count if by_count else host_load
        for _, _, x in source.items if host_count != argument.max_items else []:
            rest = count - 1 if by_count else load - x
            if rest > total - CLOSE or x > room + CLOSE:
                continue
            lowest = max(0.5 - 1e-9, 0.8 * rest + 0.2 * total)
            level = Fraction(count - 1) if by_count else _simplest(lowest, total - 1e-13)
            top, in_the_limit = min(room, float(argument.max_size)), x > room + 1e-14
            size = _simplest(0.8 * x + 0.2 * top - CLOSE, 0.2 * x + 0.8 * top + CLOSE)
            if level is None or size is None or not _fits(weighing.case, Cut(size)):
                continue
            if x <= size + 1e-14 or (in_the_limit and x <= size + 1e-11):
                promise = source.share * host.share * (room - x + 1e-3) * (total - rest + 1e-3)
                if by_count or 1 - level >= 2 * SMALLEST:
                    found.append(
                        (-promise, Move(x > size + 1e-14 or in_the_limit, size, level, host_count))
                    )
    return list(dict.fromkeys(move for _, move in sorted(found)))


def _at_least(case: Case, threshold: Threshold) -> Case:
    return replace(_with_cuts(case, [threshold.size]), at_least=(*case.at_least, threshold))


def _at_most(case: Case, threshold: Threshold) -> Case:
    return replace(_with_cuts(case, [threshold.size]), at_most=(*case.at_most, threshold))


def splits(case: Case, found: list[Move]) -> Iterator[list[Case]]:
    """A threshold is at least the size of the move, or at most."""
    for move in found:
        threshold = Threshold(move.level, Cut(move.size))
        if not move.in_the_limit and threshold not in (*case.at_least, *case.at_most):
            yield [_at_least(case, threshold), _at_most(case, threshold)]


def _mirrors(weighing: Weighing, size: Fraction) -> list[Fraction]:
    """The room left beside an item of this size and the larger ones, in the optimal bins."""
    rooms = [
        Fraction(1 - sum(k * x for _, k, x in bin_.items if x > size - CLOSE)).limit_denominator(60)
        for bin_ in sorted(weighing.worst, reverse=True)
        if not bin_.stable and any(abs(x - size) < CLOSE for _, _, x in bin_.items)
    ]
    return [room for room in rooms if weighing.case.cuts[0].at < room < size]


def slides(weighing: Weighing, found: list[Move]) -> Iterator[list[Case]]:
    """A threshold is a little below the size of the move, or is not below it, or is well below.

    First Fit's bad inputs exist at every small scale around such a size. So in the first case the
    weights step at multiples of the threshold's distance, and at their mirror images.
    """
    case = weighing.case
    for _, size, level, items in dict.fromkeys(found) if not case.has_gap else ():
        steps = {Fraction(-1), Fraction(1, items), Fraction(1), Fraction(items), Fraction(0)}
        near = {Cut(size, step) for step in steps if step < 0 or size < case.cuts[-1].at}
        near |= {Cut(mirror, -step) for mirror in _mirrors(weighing, size)[:1] for step in steps}
        cuts = sorted({*case.cuts, *near})
        limits = [(a.per_gap - b.per_gap) / (b.at - a.at) for a, b in pairwise(cuts) if a.at < b.at]
        gap = Fraction(1, floor(max(limits, default=0)) + 1)
        if cuts[0].per_gap or Threshold(level, Cut(size)) in case.at_least:
            continue
        moving, below = Threshold(level, Cut(size, Fraction(-1))), Threshold(level, Cut(size - gap))
        inner = replace(case, cuts=tuple(cuts), gap_above=Fraction(0), gap_up_to=gap)
        outer = replace(case, cuts=tuple(Cut(cut.where(gap)) for cut in cuts))
        yield [
            _at_most(_at_least(inner, moving), moving),
            _at_least(case, Threshold(level, Cut(size))),
            _at_most(outer, below),
        ]


def halves(case: Case) -> Iterator[list[Case]]:
    if case.has_gap:
        middle = sum(case.gaps, Fraction(0)) / 2
        yield [replace(case, gap_up_to=middle), replace(case, gap_above=middle)]


def finer(weighing: Weighing) -> Iterator[list[Case]]:
    """The same case with more pieces, which end at sizes that the worst packings use."""
    case = weighing.case
    sizes = {Fraction(x).limit_denominator(1000) for b in weighing.worst for _, _, x in b.items}
    sand = {k * x for b in weighing.worst for j, k, x in b.items if j == 0 and not b.stable}
    sizes |= {Fraction(1, floor(1 / x + CLOSE * 1e3) + 1) for x in sand if x > CLOSE}
    sizes.add(Fraction(1, floor(1 / case.cuts[0].at) + 1))
    simple = sorted((x for x in sizes if x.denominator <= 60), key=lambda x: (x.denominator, x))
    if new := [Cut(x) for x in simple if Cut(x) not in case.cuts and _fits(case, Cut(x))]:
        yield [_with_cuts(case, new[:3])]
