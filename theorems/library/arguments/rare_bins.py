"""Kinds of bins that an equilibrium has only few of, whatever its weights.

The bins that may take another item are any set T, so that a limit of items is one case of this.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ....checks import (
    And,
    Count,
    ForAll,
    If,
    Proof,
    Real,
    Sum,
    Term,
    Value,
    claim,
    define,
    named,
    substituted,
    term,
)
from ....model import Packing
from ..counting import intervals, sums
from ..counting.intervals import Least, least_is_least
from ..game import (
    A,
    b,
    c,
    items,
    size,
    sizes_valid,
    unit_weight,
    weight,
    weights_valid,
)
from ..packings.regular_bins import included, nonempty
from ..packings.size_classes import high, in_part, part, several, tally
from ..small_games import weighted_example

__all__ = [
    "Bins", "hardly_loose", "has_smallest", "level", "loaded", "mark", "one_spans", "one_too_large",
    "room", "separates", "small_is_crowded", "small_is_light", "smallest",
]  # fmt: skip

mark, level = Real("e"), Real("level")


def _smallest(b: Value) -> Least:
    return Least(items, A.holds(b), size)


@define("smallest", int)
def smallest(b: Term) -> Term:
    return _smallest(b).value


def room(b: Value) -> Term:
    return 1 - A.load(b)


@dataclass(frozen=True)
class Bins:
    """The bins of A, with the weights that share their costs and those that take another item."""

    weight: Callable[[Term], Value]
    is_open: Callable[[Term], Term]

    @property
    def values(self) -> dict[Any, Any]:
        """The substitution that makes the claims below speak of these."""
        return {weight: self.weight, included: self.is_open}

    def total(self, b: Value) -> Term:
        return A.total(self.weight, b)

    def companions(self, i: Term) -> Term:
        return self.total(A.bin(i)) - self.weight(i)

    @property
    def stable(self) -> Term:
        def attracts(b: Term, i: Term) -> Term:
            return And(self.is_open(b), b != A.bin(i), self.total(b) > self.companions(i))

        return ForAll(
            items,
            lambda i: ForAll(A.bins, lambda b: size(i) > room(b), where=lambda b: attracts(b, i)),
        )

    @property
    def positive(self) -> Term:
        return ForAll(items, lambda i: term(self.weight(i)) > 0)

    @property
    def settled(self) -> Term:
        return named("A_is_settled", And(A.is_packing, A.no_empty_bin, self.positive, self.stable))

    def is_loose(self, b: Term) -> Term:
        """The bin would take a copy of its smallest item."""
        return self.is_open(b) & (smallest(b) <= room(b))

    def looseness(self, b: Term) -> Term:
        return If(self.is_loose(b), room(b) - smallest(b), 0)

    def spans(self, b: Term, size: Value) -> Term:
        return And(self.is_open(b), smallest(b) <= size, room(b) >= size)

    def is_host(self, b: Term, level: Value, size: Value) -> Term:
        return And(self.is_open(b), self.total(b) > level, room(b) >= size)

    def no_mover(self, level: Value, up_to: Value) -> Term:
        return ForAll(items, lambda i: size(i) > up_to, where=lambda i: self.companions(i) <= level)

    def few_hosts(self, level: Value, size: Value) -> Term:
        return Count(A.bins, lambda b: self.is_host(b, level, size)) <= 1

    def least_mover(self, level: Value) -> tuple[Least, Term]:
        found = Least(items, lambda i: self.companions(i) <= level, size)
        return found, If(found.exists, found.value, 2)

    def most_room(self, level: Value) -> tuple[Least, Term]:
        """Among the hosts that have no room for the least mover."""
        _, mover = self.least_mover(level)
        found = Least(
            A.bins, lambda b: And(self.is_open(b), self.total(b) > level, room(b) < mover), A.load
        )
        return found, If(found.exists, 1 - found.value, -1)

    def threshold(self, level: Value) -> Term:
        return named("threshold", (self.least_mover(level)[1] + self.most_room(level)[1]) / 2)


ANY = Bins(weight, included)
# The lighter bin has room for a copy of its item.
EXAMPLE = weighted_example(Packing.of([["2/5", "1/2"], ["1/4"]])) | {
    included: [True, True],
    b: 0,
    c: 1,
    mark: "1/2",
    level: "1/2",
}

has_smallest = claim(
    "game/rare/smallest",
    "A bin's smallest item is one of its items.",
    given=[sizes_valid, A.count(b) >= 1],
    then=And(
        items.has(_smallest(b).index),
        A.bin(_smallest(b).index) == b,
        ForAll(items, lambda i: size(i) >= smallest(b), where=A.holds(b)),
        smallest(b) > 0,
        A.load(b) >= 0,
    ),
    examples=[EXAMPLE],
)


@has_smallest.proof
def _(p: Proof) -> None:
    p.use(nonempty)
    p.use(least_is_least, _smallest(b).values)
    p.termwise(A.load(b) >= 0, [sizes_valid])


loaded = claim(
    "game/rare/load",
    "A bin of at least j items has a load of at least j times its smallest.",
    given=[sizes_valid, A.count(b) >= 1, A.count(b) >= several],
    then=A.load(b) >= several * smallest(b),
    examples=[EXAMPLE | {several: 2}],
)


@loaded.proof
def _(p: Proof) -> None:
    p.termwise(A.load(b) >= smallest(b) * A.count(b), [p.use(has_smallest)])
    p.multiply(A.count(b) - several, smallest(b))


one_too_large = claim(
    "game/rare/apart",
    "Of two open bins of an equilibrium, one has no room for any item of the other.",
    given=[ANY.settled, A.bins.has(b), A.bins.has(c), b != c, included(b), included(c)],
    then=(room(b) < smallest(c)) | (room(c) < smallest(b)),
    examples=[EXAMPLE],
)


@one_too_large.proof
def _(p: Proof) -> None:
    for source, target in ((b, c), (c, b)):
        moving = _smallest(source).index
        p.note(p.fact(A.no_empty_bin).at(source), has_smallest({b: source}))
        p.note(p.fact(ANY.stable).at(moving, target), p.fact(weights_valid).at(moving))


one_spans = claim(
    "game/rare/one-spans",
    "At most one open bin has both an item of at most some size, and room for that size.",
    given=[ANY.settled],
    then=Count(A.bins, lambda b: ANY.spans(b, mark)) <= 1,
    examples=[EXAMPLE],
)


@one_spans.proof
def _(p: Proof) -> None:
    def spans(b: Term) -> Term:
        return ANY.spans(b, mark)

    with p.proving(sums.only_one(A.bins, spans)) as (i, j):
        p.combine(p.goal, [p.use(one_too_large, {b: i, c: j})])
    p.use(sums.at_most_one, sums.counting(A.bins, spans))


hardly_loose = claim(
    "game/rare/looseness",
    "The amounts by which open bins have more room than their smallest items add up to at most 1.",
    given=[ANY.settled],
    then=Sum(A.bins, ANY.looseness) <= 1,
    examples=[EXAMPLE],
)


@hardly_loose.proof
def _(p: Proof) -> None:
    ends: dict[Any, Any] = {intervals.left: smallest, intervals.right: room}
    values = {intervals.number: A.m, sums.chosen: ANY.is_loose, **ends}
    with p.proving(substituted(intervals.within_unit, values)) as (i,):
        p.combine(p.goal, [p.fact(A.no_empty_bin).at(i), p.use(has_smallest, {b: i})])
    with p.proving(substituted(intervals.disjoint, values)) as (i, j):
        p.combine(p.goal, [p.use(one_too_large, {b: i, c: j})])
    p.combine(p.goal, [p.use(intervals.short_in_all, values), p.fact(A.m >= 0)])


separates = claim(
    "game/rare/threshold",
    """For each level there is a threshold. Every item whose companions weigh at most the level is
    larger, and at most one heavier bin that is open has that much room.""",
    given=[ANY.settled],
    then=And(
        (ANY.threshold(level) >= mark).implies(ANY.no_mover(level, mark)),
        (ANY.threshold(level) <= mark).implies(ANY.few_hosts(level, mark)),
    ),
    examples=[EXAMPLE],
)


@separates.proof
def _(p: Proof) -> None:
    (mover, least), (host, most) = ANY.least_mover(level), ANY.most_room(level)
    threshold = ANY.threshold(level)
    found = [p.use(least_is_least, each.values) for each in (mover, host)]
    between = p.have((most < threshold) & (threshold < least), [*found, sizes_valid])
    with p.proving((threshold >= mark).implies(ANY.no_mover(level, mark))) as (i,):
        p.have(p.goal, [between, found[0]], at=[i])
    no_mover = p.last

    def is_host(b: Term) -> Term:
        return ANY.is_host(b, level, mark)

    # A host with that much room takes the least mover, which must therefore be in it.
    home = A.bin(mover.index)
    with p.proving((threshold <= mark).implies(ANY.few_hosts(level, mark))):
        with p.proving(ForAll(A.bins, lambda b: b == home, where=is_host)) as (j,):
            load = p.termwise(A.load(j) >= 0, [sizes_valid])
            stays = p.fact(ANY.stable).at(mover.index, j)
            p.have(p.goal, [between, *found, load, stays], at=[j])
        p.termwise(p.goal, [p.last], points=[home])
    p.combine(p.goal, [no_mover, p.last])


small_is_crowded = claim(
    "game/rare/small-item-unit",
    "With unit weights and no small mover, a bin with a small item has many items.",
    given=[sizes_valid, Bins(unit_weight, included).no_mover(level, mark)],
    then=And(A.count(b) >= 1, smallest(b) <= mark).implies(A.count(b) > level + 1),
    examples=[EXAMPLE | {size: ["2/5", "1/2", "3/4"]}],
)


@small_is_crowded.proof
def _(p: Proof) -> None:
    p.have(p.goal, [has_smallest, p.facts[1].at(_smallest(b).index)])


_in_part = in_part(A.holds(b), part, high)
_count, _total = tally(_in_part)

small_is_light = claim(
    "game/rare/small-item-proportional",
    """With proportional weights and no small mover, each small item is less than the amount by
    which its bin's load exceeds the level.""",
    given=[sizes_valid, Bins(size, included).no_mover(level, mark), high <= mark],
    then=And(_count >= 1, _count <= several).implies(_total < several * (A.load(b) - level)),
    examples=[EXAMPLE | {level: "1/4", mark: "1/5", high: "1/5", several: 1, part: [True] * 3}],
)


@small_is_light.proof
def _(p: Proof) -> None:
    cap, no_mover = A.load(b) - level, p.facts[1]
    with p.proving(p.goal):
        one = sums.one_counted(p, items, _in_part)
        p.termwise(_total < cap * _count, [no_mover], points=[one])
        p.have(cap > 0, [no_mover.at(one), sizes_valid])
        p.multiply(several - _count, cap)
