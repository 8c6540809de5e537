"""The integers from 0 on, cut into consecutive blocks of given lengths."""

from collections.abc import Callable
from typing import Any

from ....checks import (
    And,
    Count,
    Example,
    First,
    ForAll,
    Function,
    Int,
    Max,
    Min,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)

number, length = Int("K"), Function("length", int, returns=int)
x, k, other = Int("x"), Int("k"), Int("l")


class Blocks:
    """Blocks 0, …, count − 1, where block k has length_of(k) positions."""

    def __init__(self, count: Value, length_of: Callable[[Term], Value]) -> None:
        self.count, self.length_of = count, length_of
        self.indices = Range(0, count)
        self.total = self.start(count)

    def start(self, k: Value) -> Term:
        return Sum(Range(0, k), self.length_of)

    def at(self, x: Value) -> Term:
        """The block of position x."""
        return First(self.indices, lambda k: self.start(k + 1) > x)

    def covers(self, k: Term, x: Value) -> Term:
        return (self.start(k) <= x) & (self.start(k) + self.length_of(k) > x)

    @property
    def values(self) -> dict[Any, Any]:
        """The substitution that makes this file's claims speak of these blocks."""
        return {number: self.count, length: self.length_of}


BLOCKS = Blocks(number, length)
no_negative_length = ForAll(BLOCKS.indices, lambda k: length(k) >= 0)
_EXAMPLES = [Example({number: 3, length: [2, 0, 3], k: 0, other: 2, x: 1})]

ordered = claim(
    "types/blocks/ordered",
    "A block starts at 0 or later, and ends before any later block starts.",
    given=[no_negative_length, k >= 0, k < other, other <= number],
    then=(BLOCKS.start(k) >= 0) & (BLOCKS.start(k) + length(k) <= BLOCKS.start(other)),
    examples=_EXAMPLES,
)


@ordered.proof
def _(p: Proof) -> None:
    start, lengths = BLOCKS.start, p.fact(no_negative_length)
    with p.inducting(lambda h: start(k) + length(k) <= start(h), k + 1, other) as (h,):
        p.note(lengths.at(h + -1))
    p.termwise(start(k) >= 0, [lengths])


_positions = Range(0, BLOCKS.total)

located = claim(
    "types/blocks/located",
    "Each position lies in the block that is found for it.",
    given=[number >= 0, _positions.has(x)],
    then=BLOCKS.indices.has(BLOCKS.at(x)) & BLOCKS.covers(BLOCKS.at(x), x),
    examples=_EXAMPLES,
)


@located.proof
def _(p: Proof) -> None:
    found = BLOCKS.at(x)
    p.first(found)
    for loop in (BLOCKS.total, BLOCKS.start(found), BLOCKS.start(found + 1)):
        p.unfold(loop)
    p.have(p.goal, at=[found - 1, number - 1])


exactly = claim(
    "types/blocks/exactly",
    "A block lies within the whole, and is found for exactly the positions that it covers.",
    given=[no_negative_length, BLOCKS.indices.has(k)],
    then=And(
        BLOCKS.start(k) >= 0,
        BLOCKS.start(k) + length(k) <= BLOCKS.total,
        (_positions.has(x) & (BLOCKS.at(x) == k)).iff(BLOCKS.covers(k, x)),
    ),
    examples=_EXAMPLES,
)


@exactly.proof
def _(p: Proof) -> None:
    found = BLOCKS.at(x)
    p.note(
        located, ordered({other: number}), ordered({other: found}), ordered({k: found, other: k})
    )


low, high, end = Int("a"), Int("z"), Int("e")


def _inside(stop: Value) -> Term:
    return Count(Range(0, stop), Range(low, high).has)


interval = claim(
    "types/blocks/interval",
    "The interval [a, z) has z − a integers.",
    given=[low >= 0, low <= high, high <= end],
    then=_inside(end) == high - low,
)


@interval.proof
def _(p: Proof) -> None:
    p.induct(lambda h: _inside(h) == Max(0, Min(h, high) - low), 0, end)


def count_interval(
    p: Proof, stop: Value, holds: Callable[[Term], Term], start: Term, size: Value
) -> None:
    """Count what holds below `stop`. The newest fact must say that it is the given interval."""
    inside = Count(Range(0, stop), Range(start, start + size).has)
    p.termwise(Count(Range(0, stop), holds) == inside, [p.last])
    p.use(interval, {low: start, high: start + size, end: stop})


sized = claim(
    "types/blocks/sized",
    "Block k is found for as many positions as its length says.",
    given=[no_negative_length, BLOCKS.indices.has(k)],
    then=Count(_positions, lambda x: BLOCKS.at(x) == k) == length(k),
    examples=_EXAMPLES,
)


@sized.proof
def _(p: Proof) -> None:
    p.note(p.fact(no_negative_length).at(k), exactly({x: 0}))
    p.note(exactly({x: _positions}))
    count_interval(p, BLOCKS.total, lambda x: BLOCKS.at(x) == k, BLOCKS.start(k), length(k))


columns, entry = Int("H"), Function("entry", int, int, returns=int)


def _parts(k: Term) -> Blocks:
    return Blocks(columns, lambda h: entry(h, k))


def part_at(outer: Blocks, parts: Callable[[Term], Blocks], x: Value) -> Term:
    """The part of position x, when each block is cut into parts in turn."""
    return parts(outer.at(x)).at(x - outer.start(outer.at(x)))


cut_again = ForAll(
    BLOCKS.indices,
    lambda k: (
        ForAll(Range(0, columns), lambda h: entry(h, k) >= 0) & (_parts(k).total == length(k))
    ),
)
_CUT = [_EXAMPLES[0] | {columns: 3, entry: {(0, 0): 1, (2, 0): 1, (1, 2): 3}}]

part_located = claim(
    "types/blocks/part-located",
    "If each block is cut into H parts, each position has one of these parts.",
    given=[number >= 0, columns >= 0, cut_again, _positions.has(x)],
    then=Range(0, columns).has(part_at(BLOCKS, _parts, x)),
    examples=_CUT,
)


@part_located.proof
def _(p: Proof) -> None:
    found = BLOCKS.at(x)
    p.note(located, p.fact(cut_again).at(found))
    p.note(located(_parts(found).values, {x: x - BLOCKS.start(found)}))


def _in_part(x: Term) -> Term:
    return (part_at(BLOCKS, _parts, x) == other) & (BLOCKS.at(x) == k)


part_sized = claim(
    "types/blocks/part-sized",
    "If each block is cut into H parts, each part is found for as many positions as it should.",
    given=[no_negative_length, cut_again, BLOCKS.indices.has(k), Range(0, columns).has(other)],
    then=Count(_positions, _in_part) == entry(other, k),
    examples=_CUT,
)


@part_sized.proof
def _(p: Proof) -> None:
    parts = _parts(k)
    start, size = BLOCKS.start(k) + parts.start(other), entry(other, k)
    lengths = ForAll(parts.indices, lambda h: entry(h, k) >= 0)
    cut = p.have(lengths & (parts.total == length(k)), [p.fact(cut_again).at(k)])
    p.note(p.fact(lengths).at(other), exactly({x: 0}), exactly(parts.values, {k: other, x: 0}))
    same = ForAll(_positions, lambda x: _in_part(x).iff(Range(start, start + size).has(x)))
    with p.proving(same, [cut]) as (y,):
        p.note(exactly({x: y}), exactly(parts.values, {k: other, x: y - BLOCKS.start(k)}))
    count_interval(p, BLOCKS.total, _in_part, start, size)
