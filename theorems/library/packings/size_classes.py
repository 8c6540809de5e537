"""A set with any number of items, seen as a count and a total size for each class of sizes."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ....checks import (
    And,
    Count,
    Exists,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Real,
    Sum,
    Term,
    Value,
    between,
    claim,
    define,
    total,
)
from ....model import WeightFunction
from ..game import items, size, sizes_valid

__all__ = [
    "Members", "SizeClasses", "above_floor", "as_term", "class_bounds", "count_in", "low", "member",
    "one_class", "size_in", "use_floor", "weight_by_classes",
]  # fmt: skip

Members = Callable[[Term], Term]


def count_in(members: Members, low: Value, high: Value) -> Term:
    """The number of members with a size in (low, high]."""
    return Count(items, lambda i: members(i) & between(low, size(i), high))


def size_in(members: Members, low: Value, high: Value) -> Term:
    """The total size of the members with a size in (low, high]."""
    return Sum(items, size, where=lambda i: members(i) & between(low, size(i), high))


def as_term(name: str, weights: WeightFunction[Any]) -> Callable[[Value], Term]:
    """A weight function of the model, as a function on terms."""

    def body(x: Term) -> Term:
        *pieces, last = weights.pieces
        result: Term = x * last.slope + last.intercept
        for piece in reversed(pieces):
            result = If(x <= piece.up_to, x * piece.slope + piece.intercept, result)
        return result

    return define(name, Fraction)(body)


def class_bounds(members: Members, low: Value, high: Value) -> Term:
    number, whole = count_in(members, low, high), size_in(members, low, high)
    return And(
        number >= 0,
        low * number <= whole,
        whole <= high * number,
        (number >= 1).implies(low * number < whole),
    )


member = Function("S", int, returns=bool)
low, high = Real("low"), Real("high")
_count, _size = count_in(member, low, high), size_in(member, low, high)

one_class = claim(
    "game/size-class",
    "Items with sizes in (low, high] have a total size that their number bounds on both sides.",
    then=class_bounds(member, low, high),
)


@one_class.proof
def _(p: Proof) -> None:
    some = Exists(items, lambda i: member(i) & between(low, size(i), high))
    p.termwise((low * _count <= _size) & (_size <= high * _count) & (_count >= 0), [])
    p.termwise((~some).implies(_count <= 0) & some.implies(low * _count < _size), [], points=[some])


def above_floor(members: Members, low: Value, high: Value, j: Value, floor: Value) -> Term:
    return (count_in(members, low, high) >= j).implies(size_in(members, low, high) >= j * floor)


several, least_size = Int("j"), Real("floor")

class_floor = claim(
    "game/size-class-floor",
    "If no member is smaller than some floor, j members of a class total at least j times that.",
    given=[least_size >= 0, ForAll(items, lambda i: size(i) >= least_size, where=member)],
    then=above_floor(member, low, high, several, least_size),
)


@class_floor.proof
def _(p: Proof) -> None:
    p.termwise(_size >= least_size * _count)
    p.multiply(_count - several, least_size)


def use_floor(p: Proof, members: Members, above: Value, up_to: Value, j: int, floor: Value) -> Fact:
    values = {member: members, low: above, high: up_to, several: j, least_size: floor}
    return p.use(class_floor, values)


def weight_by_classes(
    members: Members, classes: Sequence[tuple[Fraction, Fraction]], weights: WeightFunction[Any]
) -> Term:
    parts = []
    for above, up_to in classes:
        piece = weights.piece_at(up_to)
        parts.append(size_in(members, above, up_to) * piece.slope)
        parts.append(count_in(members, above, up_to) * piece.intercept)
    return total(parts)


class SizeClasses:
    """Adds to a proof what the classes between the cuts say of a set of items.

    The sizes must be known to be valid. Nothing is assumed: each method proves its equation.
    """

    def __init__(self, p: Proof, members: Members, cuts: Iterable[Fraction]) -> None:
        self.p, self.members = p, members
        self.classes = list(pairwise(sorted({Fraction(0), *cuts, Fraction(1)})))
        self.facts = [
            p.use(one_class, {member: members, low: above, high: up_to})
            for above, up_to in self.classes
        ]
        self._split(Count(items, members), [count_in(members, *each) for each in self.classes])
        self._split(
            Sum(items, size, where=members), [size_in(members, *each) for each in self.classes]
        )

    def _split(self, whole: Term, parts: Sequence[Term]) -> Term:
        self.facts.append(self.p.termwise(whole == total(parts), [sizes_valid]))
        return total(parts)

    def count(self, above: Fraction, up_to: Fraction) -> Term:
        """Express `count_in` between two cuts by the classes."""
        inside = [(a, z) for a, z in self.classes if above <= a and z <= up_to]
        parts = [count_in(self.members, *each) for each in inside]
        return self._split(count_in(self.members, above, up_to), parts)

    def weight(self, function: Callable[[Value], Term], weights: WeightFunction[Any]) -> Term:
        """Express the members' total weight by the classes. Its breakpoints must be cuts."""
        whole = Sum(items, lambda i: function(size(i)), where=self.members)
        return self._split(whole, [weight_by_classes(self.members, self.classes, weights)])
