"""Looks for a way to repack some bins into fewer, and stretches it over as many sizes as it can."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice
from math import lcm

from ..linear_programs import Row, minimise
from .argument import Repacking, Within
from .oracle import GRID, HALF, Cells, size_of

Shapes = tuple[Cells, ...]
Type = tuple[int, int]  # an item's cell, and the number of items in its old bin
Plan = tuple[list[int], dict[tuple[Type, ...], int]]  # the copies of old shapes and of new bins
MOST_COPIES, MOST_PATTERNS = 5000, 3000


def _new_bins(
    types: Sequence[Type], room: int, owed: int, count: int
) -> Iterator[tuple[Type, ...]]:
    """Ways to go on filling a bin that has `count` items, and must end with at least `owed`."""
    if count and count >= owed:
        yield ()
    for at, (j, k) in enumerate(types):
        if j * max(1, owed - count) > room:
            break
        for rest in _new_bins(types[at:], room - j, max(owed, k), count + 1):
            yield ((j, k), *rest)


@cache
def plan_for(shapes: Shapes) -> Plan | None:
    """A repacking of bins of these shapes that saves bins and puts no item in a smaller one."""
    supply = [Counter((j, len(shape)) for j in shape) for shape in shapes]
    types = sorted(set().union(*supply))
    new = list(islice(_new_bins(types, GRID, 0, 0), MOST_PATTERNS))
    rows: list[Row] = [
        ([*[-old[t] for old in supply], *[members.count(t) for members in new]], 0, 0)
        for t in types
    ]
    rows.append(([1] * len(shapes) + [0] * len(new), 1, 1))
    proposal = minimise([0] * len(shapes) + [1] * len(new), rows)
    if proposal is None or proposal.value > 1 - 1e-6:
        return None
    shares = [Fraction(x).limit_denominator(MOST_COPIES) if x else 0 for x in proposal.point]
    scale = lcm(*[x.denominator for x in shares])
    copies = [int(x * scale) for x in shares]
    if any(sum(c * x for c, x in zip(row, copies, strict=True)) for row, _, _ in rows[:-1]):
        return None
    old, made = copies[: len(shapes)], copies[len(shapes) :]
    return old, {members: y for members, y in zip(new, made, strict=True) if y}


def _filled(shapes: Shapes, plan: Plan) -> Shapes:
    """Raise all sizes at one pace, each until a new bin that holds it is full."""
    raised = {(j, len(shape)): j for shape in shapes for j in shape}
    growing = sorted(raised)
    while growing:
        for t in list(growing):
            raised[t] += 1
            if raised[t] > HALF or any(sum(map(raised.__getitem__, x)) > GRID for x in plan[1]):
                raised[t] -= 1
                growing.remove(t)
    return tuple(tuple(sorted(raised[j, len(shape)] for j in shape)) for shape in shapes)


@cache
def widened(shapes: Shapes) -> Repacking | None:
    """A repacking of these shapes or larger ones, in which no cap can be raised."""
    if not (plan := plan_for(shapes)):
        return None
    while not all(plan[0]):
        shapes = tuple(shape for shape, x in zip(shapes, plan[0], strict=True) if x)
        plan = [x for x in plan[0] if x], plan[1]
    for stride in (64, 32, 16, 8, 4, 2, 1):
        while (larger := _raised(shapes, stride, None)) and (found := plan_for(larger)):
            shapes, plan = larger, found
    if found := plan_for(larger := _filled(shapes, plan)):
        shapes, plan = larger, found
    for stride in (32, 8, 2, 1):
        growing = [(s, at) for s, shape in enumerate(shapes) for at in range(len(shape))][::-1]
        while growing:
            for slot in list(growing):
                if (larger := _raised(shapes, stride, slot)) and (found := plan_for(larger)):
                    shapes, plan = larger, found
                else:
                    growing.remove(slot)
    old = [(Within(tuple(map(size_of, s))), x) for s, x in zip(shapes, plan[0], strict=True) if x]
    new = [(tuple((size_of(j), k) for j, k in members), y) for members, y in plan[1].items()]
    return Repacking(tuple(old), tuple(new))


def _raised(shapes: Shapes, stride: int, slot: tuple[int, int] | None) -> Shapes | None:
    """The shapes with one cap raised, or all of them, unless that makes one too large."""
    larger = tuple(
        tuple(sorted(j + stride * (slot in (None, (s, at))) for at, j in enumerate(shape)))
        for s, shape in enumerate(shapes)
    )
    return larger if all(shape[-1] <= HALF for shape in larger) else None
