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
from ..counting import sums
from ..game import items, size, sizes_valid

__all__ = [
    "Members", "SizeClasses", "above_floor", "as_term", "class_bounds", "classes_between",
    "count_in", "in_class", "low", "member", "one_class", "size_in", "tally", "use_floor",
    "weight_by_classes",
]  # fmt: skip

Members = Callable[[Term], Term]
member, part = Function("S", int, returns=bool), Function("part", int, returns=bool)
low, high, several, least_size = Real("low"), Real("high"), Int("j"), Real("floor")


def classes_between(cuts: Iterable[Fraction]) -> list[tuple[Fraction, Fraction]]:
    return list(pairwise(sorted({Fraction(0), *cuts, Fraction(1)})))


def in_class(members: Members, low: Value, high: Value) -> Members:
    """The members with a size in (low, high]."""
    return lambda i: members(i) & between(low, size(i), high)


def in_part(members: Members, part: Members, high: Value) -> Members:
    """A class whose ends may be open or closed: `part` decides, and `high` bounds its sizes."""
    return lambda i: And(members(i), part(i), size(i) <= high)


def tally(members: Members) -> tuple[Term, Term]:
    """The number of members, and their total size."""
    return Count(items, members), Sum(items, size, where=members)


def count_in(members: Members, low: Value, high: Value) -> Term:
    return Count(items, in_class(members, low, high))


def size_in(members: Members, low: Value, high: Value) -> Term:
    return Sum(items, size, where=in_class(members, low, high))


def between_ends(number: Term, whole: Term, low: Value, high: Value) -> list[Term]:
    """What holds of the number and the total size of any items from low to high."""
    return [number >= 0, whole >= number * low, whole <= number * high]


def class_bounds(members: Members, low: Value, high: Value) -> Term:
    number, whole = tally(in_class(members, low, high))
    return And(*between_ends(number, whole, low, high), (number >= 1).implies(whole > number * low))


def above_floor(number: Term, whole: Term, j: Value, floor: Value) -> Term:
    """What holds of the number and the total size of any items that are not below a floor."""
    return (number >= j).implies(whole >= j * floor)


_count, _total = tally(member)
_some = _count >= 1

from_below = claim(
    "game/total-from-below",
    "Items of at least some size total at least their number times that; more, if each is larger.",
    given=[ForAll(items, lambda i: size(i) >= low, where=member)],
    then=And(
        _count >= 0,
        _total >= low * _count,
        (_some & ForAll(items, lambda i: size(i) > low, where=member)).implies(
            _total > low * _count
        ),
    ),
)
from_above = claim(
    "game/total-from-above",
    "Items of at most some size total at most their number times that; less, if each is smaller.",
    given=[ForAll(items, lambda i: size(i) <= high, where=member)],
    then=And(
        _total <= high * _count,
        (_some & ForAll(items, lambda i: size(i) < high, where=member)).implies(
            _total < high * _count
        ),
    ),
)


def _termwise(p: Proof) -> None:
    *weak, strict = (Term(part) for part in p.goal.node.args)
    p.termwise(And(*weak))
    with p.proving(strict):
        p.termwise(p.goal, points=[sums.one_counted(p, items, member)])


from_below.proof(_termwise)
from_above.proof(_termwise)

_class = in_class(member, low, high)
_class_count, _class_total = tally(_class)

one_class = claim(
    "game/size-class",
    "Items with sizes in (low, high] have a total size that their number bounds on both sides.",
    then=class_bounds(member, low, high),
)


@one_class.proof
def _(p: Proof) -> None:
    some, strict = Exists(items, _class), low * _class_count < _class_total
    p.termwise(And(*between_ends(_class_count, _class_total, low, high)), [])
    p.termwise((~some).implies(_class_count <= 0) & some.implies(strict), [], points=[some])


_none_smaller = [least_size >= 0, ForAll(items, lambda i: size(i) >= least_size, where=member)]

class_floor = claim(
    "game/size-class-floor",
    "If no member is smaller than some floor, j members of a class total at least j times that.",
    given=_none_smaller,
    then=above_floor(_class_count, _class_total, several, least_size),
)


@class_floor.proof
def _(p: Proof) -> None:
    p.termwise(_class_total >= least_size * _class_count)
    p.multiply(_class_count - several, least_size)


_part = in_part(member, part, high)
_part_count, _part_total = tally(_part)

part_above_floor = claim(
    "game/part-above-floor",
    """If no member is smaller than some floor, then j members of a part total at least j times
    the floor, and the floor is no higher than the part's largest size.""",
    given=_none_smaller,
    then=above_floor(_part_count, _part_total, several, least_size)
    & (_part_count >= 1).implies(least_size <= high),
)


@part_above_floor.proof
def _(p: Proof) -> None:
    p.note(sums.counted(sums.counting(items, _part)))
    p.termwise(_part_total >= least_size * _part_count)


def use_floor(p: Proof, members: Members, above: Value, up_to: Value, j: int, floor: Value) -> Fact:
    values = {member: members, low: above, high: up_to, several: j, least_size: floor}
    return p.use(class_floor, values)


def as_term(name: str, weights: WeightFunction[Any]) -> Callable[[Value], Term]:
    """A weight function of the model, as a function on terms."""

    def body(x: Term) -> Term:
        *pieces, last = weights.pieces
        result: Term = x * last.slope + last.intercept
        for piece in reversed(pieces):
            result = If(x <= piece.up_to, x * piece.slope + piece.intercept, result)
        return result

    return define(name, Fraction)(body)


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
        self.classes = classes_between(cuts)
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
