"""The least of some values by name, and the total length of disjoint intervals."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Example,
    Exists,
    First,
    ForAll,
    Function,
    If,
    Int,
    Max,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)
from . import sums
from .sums import chosen, f, indices

__all__ = [
    "Least", "disjoint", "least_is_least", "left", "number", "right", "short_in_all", "within_unit",
]  # fmt: skip


class Least:
    """The first index of least value among those with a property, if there are any."""

    def __init__(
        self, over: Range, holds: Callable[[Term], Term], value: Callable[[Term], Term]
    ) -> None:
        self.values: dict[Any, Any] = {**sums.counting(over, holds), f: value}
        self.exists = Exists(over, holds)
        self.index = First(
            over, lambda i: holds(i) & ForAll(over, lambda j: value(i) <= value(j), where=holds)
        )
        self.value = value(self.index)


_ANY = Least(indices, chosen, f)

least_is_least = claim(
    "sums/least-by-name",
    "If some index has a property, the first one of least value has it, and no other has less.",
    given=[_ANY.exists],
    then=And(
        indices.has(_ANY.index),
        chosen(_ANY.index),
        ForAll(indices, lambda j: _ANY.value <= f(j), where=chosen),
    ),
)


@least_is_least.proof
def _(p: Proof) -> None:
    p.combine(p.goal, [p.use(sums.least), p.first(_ANY.index), _ANY.exists])


number = Int("m")
left, right = Function("left", int, returns=Fraction), Function("right", int, returns=Fraction)
_all = Range(0, number)
within_unit = ForAll(
    _all, lambda i: And(0 <= left(i), left(i) <= right(i), right(i) <= 1), where=chosen
)
disjoint = ForAll(
    _all,
    lambda i: ForAll(
        _all,
        lambda j: (right(i) < left(j)) | (right(j) < left(i)),
        where=lambda j: chosen(j) & (j != i),
    ),
    where=chosen,
)

short_in_all = claim(
    "sums/disjoint-intervals",
    "Disjoint intervals within [0, 1] have a total length of at most 1.",
    given=[number >= 0, within_unit, disjoint],
    then=Sum(_all, lambda i: right(i) - left(i), where=chosen) <= 1,
    examples=[Example({number: 2, chosen: [True, True], left: [0, "2/3"], right: ["1/2", 1]})],
)


@short_in_all.proof
def _(p: Proof) -> None:
    """By induction for every window between two of the intervals; m stands for either end."""
    ends = Range(0, number + 1)

    def after(c: Term) -> Term:
        return If(c < number, right(c), 0)

    def before(d: Term) -> Term:
        return If(d < number, left(d), 1)

    def length(stop: Value, c: Term, d: Term) -> Term:
        def inside(i: Term) -> Term:
            return And(chosen(i), after(c) <= left(i), right(i) <= before(d))

        return Sum(Range(0, stop), lambda i: right(i) - left(i), where=inside)

    def bounded(stop: Term) -> Term:
        return ForAll(
            ends,
            lambda c: ForAll(ends, lambda d: length(stop, c, d) <= Max(0, before(d) - after(c))),
        )

    with p.proving(ForAll(ends, bounded), induction=True) as (k, c, d):
        last = k + -1
        parted = length(last, c, d) <= length(last, c, last) + length(last, last, d)
        apart = p.fact(disjoint).at(last)
        reasons = [
            p.unfold(length(k, c, d)),
            p.termwise(((k >= 1) & chosen(last)).implies(parted), [apart, within_unit]),
            *[p.induction_hypothesis.at(last, *pair) for pair in ((c, d), (c, last), (last, d))],
        ]
        p.combine(p.goal, reasons)
    whole = p.last.at(number, number, number)
    total = Sum(_all, lambda i: right(i) - left(i), where=chosen)
    p.combine(p.goal, [whole, p.termwise(total <= length(number, number, number), [within_unit])])
