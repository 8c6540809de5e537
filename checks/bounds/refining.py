"""Ways to refine a case, which the worst packings that it allows suggest.

Each way is a list of cases that together cover the old one, the hardest first.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, comb, floor
from typing import NamedTuple

from ...model.formats.arguments import Argument, Case, Cut, Threshold
from .weighing import Weighing, WorstBin

SMALLEST = Fraction(1, 50)  # no piece ends below this
MOST_PIECES, MOST_MIXTURES = 22, 1000  # the proofs about one bin grow quickly with more
CLOSE = 1e-6  # sizes this close differ only by a tiny gap, or by a strict inequality
_ZERO, _ONE = Fraction(0), Fraction(1)


class Move(NamedTuple):
    """An item of the worst packing that fits into a better bin, or would if it were any smaller."""

    level: Fraction
    sizes: tuple[Fraction, ...]  # simple ones, from the item's size to the room in that bin
    in_the_limit: bool
    host_items: int


def _simplest(low: float, high: float) -> Fraction | None:
    fractions = (Fraction(ceil(low * q), q) for q in range(1, 400) if ceil(low * q) <= high * q)
    return next(fractions, None)


def _move(
    argument: Argument, top: Fraction, source: WorstBin, size: float, host: WorstBin
) -> Move | None:
    room = 1 - host.load
    if argument.weights == "unit":
        rest, total = source.count - 1.0, float(host.count)
        level = Fraction(source.count - 1)
    else:  # two open bins of at most 1/2 would merge, so no lower level says more
        rest, total = source.load - size, host.load
        found = _simplest(max(0.5 - 1e-9, 0.8 * rest + 0.2 * total), total - 1e-13)
        if found is None or 1 - found < 2 * SMALLEST:
            return None
        level = found
    if host.count == argument.max_items or rest > total - CLOSE or size > room + CLOSE:
        return None
    span = min(room, float(top)) - size
    parts = ((0.2, 0.8), (0.01, 0.2), (0.8, 0.99))
    simple = [_simplest(size + a * span - CLOSE, size + z * span + CLOSE) for a, z in parts]
    sizes = tuple(dict.fromkeys(x for x in simple if x and SMALLEST <= x <= top))
    if not sizes:
        return None
    return Move(level, sizes, size > min(room, float(sizes[0])) + 1e-14, host.count)


def moves(argument: Argument, weighing: Weighing) -> list[Move]:
    """The most promising first. With general weights the bins may be in any order, so none."""
    stable = [bin_ for bin_ in weighing.worst if bin_.stable and argument.weights != "general"]
    found = [
        (-source.share * host.share * (1 - host.load - size + 1e-3), move)
        for source, host in product(stable, stable)
        for _, _, size in source.items
        if (move := _move(argument, weighing.case.cuts[-1].at, source, size, host))
    ]
    return list(dict.fromkeys(move for _, move in sorted(found)))


def _with_cuts(case: Case, more: Iterable[Cut]) -> Case:
    middle = sum(case.gaps, _ZERO) / len(case.gaps)
    cuts = sorted({*case.cuts, *more}, key=lambda cut: cut.where(middle))
    return replace(case, cuts=tuple(cuts))


def _fits(case: Case, cut: Cut) -> bool:
    """Whether a piece can end here without another end passing it."""
    inside = case.reach(cut)[0] >= SMALLEST and case.is_below(cut, case.cuts[-1])
    return inside and all(case.is_below(cut, c) or case.is_below(c, cut) for c in case.cuts)


def _at_least(case: Case, new: Threshold) -> Case:
    """Thresholds that the new one makes idle are dropped, unless they define the gap."""
    kept = [
        old
        for old in case.at_least
        if old.level != new.level or old.size.per_gap or not case.is_below(old.size, new.size)
    ]
    return replace(_with_cuts(case, [new.size]), at_least=(*kept, new))


def _at_most(case: Case, new: Threshold) -> Case:
    kept = [
        old
        for old in case.at_most
        if old.level != new.level or old.size.per_gap or not case.is_below(new.size, old.size)
    ]
    return replace(_with_cuts(case, [new.size]), at_most=(*kept, new))


def _halves(case: Case, times: int = 1) -> list[Case]:
    """The small gaps, and the others with weights that no longer move."""
    assert case.moving and case.gap_up_to
    (level, size), gap = case.moving, case.gap_up_to / 2**times
    fixed = Case(
        tuple(Cut(cut.where(gap)) for cut in case.cuts),
        at_least=tuple(each for each in case.at_least if not each.size.per_gap),
        at_most=tuple(each for each in case.at_most if not each.size.per_gap),
    )
    fixed = _at_least(fixed, Threshold(level, Cut(size.where(case.gap_up_to))))
    return [replace(case, gap_up_to=gap), _at_most(fixed, Threshold(level, Cut(size.where(gap))))]


def _split(case: Case, threshold: Threshold) -> list[Case]:
    """A threshold is at least a size, or at most. Moving ends are first kept clear of it."""
    if threshold in (*case.at_least, *case.at_most):
        return []
    halves = [_halves(case, times) for times in (1, 2, 3)] if case.has_gap else []
    for near, *rest in [[case], *halves]:
        if _fits(near, threshold.size):
            return [_at_least(near, threshold), _at_most(near, threshold), *rest]
    return []


def _mirror(weighing: Weighing, size: Fraction) -> Fraction | None:
    """The room left beside an item of this size and the larger ones, in an optimal bin."""
    rooms = (
        Fraction(1 - sum(k * x for _, k, x in bin_.items if x > size - CLOSE)).limit_denominator(60)
        for bin_ in sorted(weighing.worst, reverse=True)
        if not bin_.stable and any(abs(x - size) < CLOSE for _, _, x in bin_.items)
    )
    return next((room for room in rooms if weighing.case.cuts[0].at < room < size), None)


def _slide(weighing: Weighing, move: Move) -> list[Case]:
    """A threshold is a little below a size, or is not below it, or is well below.

    First Fit's bad inputs exist at every small scale around such a size. So in the first case the
    weights step at multiples of the threshold's distance, and at their mirror images.
    """
    case, level, size, many = weighing.case, move.level, move.sizes[0], Fraction(move.host_items)
    steps = {-_ONE, _ZERO, 1 / many, _ONE, many}
    near = {Cut(size, step) for step in steps if step <= 0 or size < case.cuts[-1].at}
    if mirror := _mirror(weighing, size):
        near |= {Cut(mirror, -step) for step in steps}
    cuts = sorted({*case.cuts, *near})
    not_below = Threshold(level, Cut(size))
    if case.has_gap or cuts[0].per_gap or not_below in case.at_least:
        return []
    speeds = [(a.per_gap - b.per_gap) / (b.at - a.at) for a, b in pairwise(cuts) if a.at < b.at]
    gap = Fraction(1, floor(max(speeds, default=1)) + 1)
    moving = Threshold(level, Cut(size, -_ONE))
    inner = replace(case, cuts=tuple(cuts), gap_above=_ZERO, gap_up_to=gap)
    outer = replace(case, cuts=tuple(Cut(cut.where(gap)) for cut in cuts))
    return [
        _at_most(_at_least(inner, moving), moving),
        _at_most(outer, Threshold(level, Cut(size - gap))),
        _at_least(case, not_below),
    ]


def _finer(weighing: Weighing) -> list[Case]:
    """More pieces, which end at sizes that the worst packings use or leave room for."""
    case, bins = weighing.case, weighing.worst
    sizes = {Fraction(x).limit_denominator(1000) for bin_ in bins for _, _, x in bin_.items}
    sand = {k * x for bin_ in bins for j, k, x in bin_.items if j == 0 and not bin_.stable}
    sizes |= {Fraction(1, floor(1 / x + 1e-3) + 1) for x in sand if x > CLOSE}
    sizes.add(Fraction(1, floor(1 / case.cuts[0].at) + 1))
    simple = sorted((x for x in sizes if x.denominator <= 60), key=lambda x: (x.denominator, x))
    new = [Cut(x) for x in simple if Cut(x) not in case.cuts and _fits(case, Cut(x))]
    return [_with_cuts(case, new[:3])] if new else []


def _denser(case: Case) -> list[Case]:
    """Twice as many steps among the ends that move."""
    pairs = [(a, b) for a, b in pairwise(case.cuts) if a.at == b.at]
    new = [Cut(a.at, (a.per_gap + b.per_gap) / 2) for a, b in pairs]
    return [_with_cuts(case, new)] if new else []


def _affordable(argument: Argument, case: Case) -> bool:
    """A proof has to try most ways to fill a bin from the classes around one size."""
    for size, cuts in Counter(cut.at for cut in case.cuts if cut.per_gap).items():
        items = min(floor(1 / size), argument.max_items or MOST_MIXTURES)
        if comb(cuts + 1 + items, items) > MOST_MIXTURES:
            return False
    return len(case.cuts) <= MOST_PIECES


def refinements(argument: Argument, weighing: Weighing) -> Iterator[list[list[Case]]]:
    """In groups. A later group is for when no way of the earlier ones helps."""
    case, found = weighing.case, moves(argument, weighing)
    true = [move for move in found if not move.in_the_limit]
    limits = [move for move in found if move.in_the_limit]
    wanted = [(move.level, x) for move in true[:1] for x in move.sizes]
    wanted += [(move.level, move.sizes[0]) for move in true[1:3]]
    splits = [_split(case, Threshold(level, Cut(x))) for level, x in dict.fromkeys(wanted)]
    slides = [way for move in limits if (way := _slide(weighing, move))][:2]
    for group in ([*splits, _finer(weighing), *slides], [_denser(case)]):
        yield [way for way in group if way and all(_affordable(argument, c) for c in way)]
