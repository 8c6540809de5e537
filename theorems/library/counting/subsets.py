"""How many items a set can have, and that it has subsets of every smaller number."""

from collections.abc import Sequence

from ....checks import (
    Count,
    Exists,
    Fact,
    First,
    ForAll,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)
from ..game import items, n, size
from ..packings.size_classes import member
from .choosing import Members

__all__ = ["few_large", "limit", "pick_subset", "subset"]

limit = Int("q")
_count = Count(items, member)

few_large = claim(
    "2/counting/few-large",
    "At most q items above 1/(q + 1) fit in a bin.",
    given=[
        limit >= 0,
        ForAll(items, lambda i: (limit + 1) * size(i) > 1, where=member),
        Sum(items, size, where=member) <= 1,
    ],
    then=_count <= limit,
)


@few_large.proof
def _(p: Proof) -> None:
    some, load = Exists(items, member), Sum(items, size, where=member)
    p.termwise((~some).implies(_count <= 0), [])
    p.termwise(some.implies(_count < (limit + 1) * load), points=[some])


def up_to(members: Members, stop: Value) -> Members:
    return lambda i: members(i) & (i < stop)


def _has_subset(members: Members, number: Value) -> Term:
    return Exists(Range(0, n + 1), lambda stop: Count(items, up_to(members, stop)) == number)


subset = claim(
    "2/counting/subset",
    "A set with at least q members has exactly q of them below some number.",
    given=[n >= 0, limit >= 0, limit <= _count],
    then=_has_subset(member, limit),
)


@subset.proof
def _(p: Proof) -> None:
    def below(stop: Value) -> Term:
        return Count(items, up_to(member, stop))

    stop = First(Range(0, n + 1), lambda stop: below(stop) >= limit)
    p.first(stop)
    p.termwise(below(n) == _count, [])
    p.termwise((stop <= 0).implies(below(stop) <= 0), [])
    p.termwise(below(stop) <= below(stop - 1) + 1, [], points=[stop - 1])
    p.have(p.goal, at=[n, stop, stop - 1])


def pick_subset(p: Proof, members: Members, number: Value, by: Sequence[Fact | Term]) -> Members:
    """This many of the members, given facts that show that there are enough."""
    enough = p.use(subset, {member: members, limit: number})
    return up_to(members, p.obtain(_has_subset(members, number), [*by, enough]))
