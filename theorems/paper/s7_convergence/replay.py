"""Sequences of moves made in the model: the paper's longest one, and a longest path."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import permutations

from ....checks import Example, Range, Scenario
from ....model import Bin, Item, Packing, dynamics, improving_moves
from ...library.game import n, size
from . import sequences as seq
from .plays import is_play

Step = tuple[int, int]  # from one bin to another


def shape_of(items: int) -> tuple[int, int]:
    """The i and j with items = i(i + 1)/2 − j and 0 ≤ j < i."""
    i = 1
    while i * (i + 1) // 2 < items:
        i += 1
    return i, i * (i + 1) // 2 - items


def _carry(source: int, first: int, last: int) -> Iterator[Step]:
    stops = [source, *range(first, last - 1, -1)]
    return zip(stops, stops[1:], strict=False)


def climbing(items: int) -> Iterator[Step]:
    """From every item alone to the staircase. The bins stay sorted, fullest first."""
    free = items - 1
    for height in range(1, items):
        for last in range(height):
            if free < height:
                return
            yield from _carry(free, height - 1, last)
            free -= 1


def gathering(items: int) -> Iterator[Step]:
    """From the staircase to one bin: the emptiest bin's items pass through all the others."""
    i, j = shape_of(items)
    stairs = [count for count in range(i, 0, -1) if count != j]
    for emptiest in range(len(stairs) - 1, 0, -1):
        for _ in range(stairs[emptiest]):
            yield from _carry(emptiest, emptiest - 1, 0)


def papers_sequence(items: int) -> list[Step]:
    return [*climbing(items), *gathering(items)]


def replayed(items: int, steps: Sequence[Step]) -> list[Bin] | None:
    """The bins after these moves of items of size 1/n, unless the model refuses one of them."""
    item = Item(Fraction(1, items))
    bins = [Bin([(item, 1)])] * items
    for here, there in steps:
        if here == there or item not in bins[here] or not bins[there].has_room_for(item):
            return None
        before = bins[here].cost(item)
        bins[here], bins[there] = bins[here].without_item(item), bins[there].with_item(item)
        if not bins[there].cost(item) < before:
            return None
    return bins


_DIGIT = 64  # a partition is a number whose k-th digit counts its k-bins


@cache
def _change(here: int, there: int) -> int | None:
    """What a move between bins of so many tiny items adds to a partition, if it is improving."""
    tiny = Fraction(1, _DIGIT)
    packing = Packing.of([{tiny: here}, {tiny: there}])
    if not any(move.source == 0 for move in improving_moves(packing)):
        return None
    gained = _DIGIT ** (there + 1) + (_DIGIT ** (here - 1) if here > 1 else 0)
    return int(gained - _DIGIT**here - _DIGIT**there)


def longest_path(items: int) -> int:
    """The most improving moves from any partition of fewer than 64 items, by trying them all."""
    longest: dict[int, int] = {}
    sizes = range(1, items + 1)

    def changes(*pairs: Step) -> list[int]:
        possible = [_change(*pair) for pair in set(pairs) if sum(pair) <= items]
        return [change for change in possible if change is not None]

    between = {(a, b): changes((a, b), (b, a)) for a in sizes for b in range(a, items + 1)}

    # Fuller bins are chosen first, so a move leads to a partition that has been seen already.
    def visit(left: int, code: int, chosen: list[int], moves: list[int]) -> None:
        if not left:
            longest[code] = 1 + max([longest[code + move] for move in moves], default=-1)
            return
        for count in range(min(left, chosen[-1] - 1 if chosen else left), 0, -1):
            once = moves + [move for fuller in chosen for move in between[count, fuller]]
            for copies in range(left // count, 0 if count > 1 else left - 1, -1):
                more = once + between[count, count] if copies > 1 else once
                visit(left - count * copies, code + copies * _DIGIT**count, [*chosen, count], more)

    visit(items, 0, [], [])
    return max(longest.values())


def example_of(sizes: Sequence[Fraction], homes: Sequence[int], steps: Sequence[Step]) -> Example:
    """A sequence of moves, both item by item and by counts. Each step moves a bin's first item."""
    places, bins = list(homes), range(max(homes) + 1)
    movers, counts = [], {(0, b): places.count(b) for b in bins}
    for t, (here, there) in enumerate(steps, 1):
        movers.append(places.index(here))
        places[movers[-1]] = there
        counts |= {(t, b): places.count(b) for b in bins}
    i, j = shape_of(len(sizes))
    return Example(
        {
            n: len(sizes),
            size: sizes,
            seq.smallest: min(sizes),
            seq.i: i,
            seq.j: j,
            seq.m: len(bins),
            seq.length: len(steps),
            seq.start: homes,
            seq.mover: movers,
            seq.source: [here for here, _ in steps],
            seq.target: [there for _, there in steps],
            seq.count: counts,
        }
    )


@cache
def _samples() -> list[Example]:
    samples = [
        example_of([Fraction(1, items)] * items, range(items), papers_sequence(items))
        for items in (1, 2, 4, 5, 6)
    ]
    for bins in ([["1/5"]] * 4, [["1/2"], ["1/3"], ["1/4", "1/4"], ["1/6"]]):
        packing = Packing.of(bins)
        homes = [b for b, held in enumerate(packing.sizes) for _ in held]
        steps = [(move.source, move.target) for move in dynamics(packing).trace]
        samples.append(example_of([x for held in packing.sizes for x in held], homes, steps))
    return samples


SEQUENCES = Scenario(
    "sequences of improving moves",
    samples=_samples,
    choices={
        seq.time: Range(0, seq.length + 1),
        seq.prefix: Range(0, seq.length + 1),
        seq.bin_: seq.bins,
        seq.other: seq.bins,
        seq.level: Range(1, n + 2),
    },
    invariants=[seq.shape, seq.is_run, seq.is_sequence, is_play],
)


@cache
def best_from(counts: tuple[int, ...]) -> tuple[int, int]:
    """The most moves from bins with so many items, and the most small steps that start as many."""
    best = (0, 0)
    for here, there in permutations(range(len(counts)), 2):
        if _change(counts[here], counts[there]) is not None:
            after = [k - (b == here) + (b == there) for b, k in enumerate(counts)]
            moves, small = best_from(tuple(sorted(filter(None, after))))
            best = max(best, (moves + 1, small + 1 if counts[here] == counts[there] else 0))
    return best


def _partitions(items: int, least: int = 1) -> Iterator[tuple[int, ...]]:
    if not items:
        yield ()
    for first in range(least, items + 1):
        yield from ((first, *rest) for rest in _partitions(items - first, first))


def with_maximality(sample: Example, prefix: int) -> Example:
    """The sample with a prefix, and with what the model finds by trying every other sequence."""
    others, moves = [*map(best_from, _partitions(sample[n]))], sample[seq.length]
    settled = {seq.none_longer: max(others)[0] <= moves}
    if max(others)[0] == moves:  # no claim asks this of a shorter sequence
        settled[seq.no_longer_prefix] = max(others)[1] <= prefix
    return Example((sample | {seq.prefix: prefix}).values, settled)


LONGEST = replace(
    SEQUENCES,
    samples=lambda: [
        with_maximality(sample, prefix)
        for sample in _samples()
        for prefix in {0, min(len([*climbing(sample[n])]), sample[seq.length])}
    ],
    invariants=[],
)
