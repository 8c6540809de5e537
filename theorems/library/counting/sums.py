"""Facts about finite sums, from induction and termwise comparison."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    Count,
    Exists,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)

__all__ = [
    "at_most_one", "chosen", "counted", "counting", "entry", "exchange", "f", "indices",
    "one_counted", "ones", "only_one", "over", "start", "stop",
]  # fmt: skip

start, stop, width = Int("a"), Int("z"), Int("h")
indices, columns = Range(start, stop), Range(0, width)
f = Function("f", int, returns=Fraction)
entry = Function("e", int, int, returns=Fraction)
chosen = Function("P", int, returns=bool)


def over(numbers: Range) -> dict[Any, Any]:
    """The substitution that makes the claims below speak of this range."""
    return {start: numbers.start, stop: numbers.stop}


def counting(over: Range, holds: Callable[[Term], Term]) -> dict[Any, Any]:
    """The substitution that makes the claims below speak of this range and property."""
    return {start: over.start, stop: over.stop, chosen: holds}


def _ones(end: Value) -> Term:
    return Sum(Range(start, end), lambda i: 1)


ones = claim(
    "sums/ones",
    "A sum of ones counts its range.",
    given=[start <= stop],
    then=_ones(stop) == stop - start,
)


@ones.proof
def _(p: Proof) -> None:
    p.induct(p.goal, start, stop)


def _by_rows(rows: Range) -> Term:
    return Sum(rows, lambda i: Sum(columns, lambda j: entry(i, j)))


def _by_columns(rows: Range) -> Term:
    return Sum(columns, lambda j: Sum(rows, lambda i: entry(i, j)))


exchange = claim(
    "sums/exchange",
    "A table has the same sum by rows as by columns.",
    given=[start <= stop],
    then=_by_rows(indices) == _by_columns(indices),
)


@exchange.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, start, stop) as (k,):
        rows, earlier = Range(start, k), Range(start, k + -1)

        def column(over: Range, j: Term) -> Term:
            return Sum(over, lambda i: entry(i, j))

        each = ForAll(
            columns,
            lambda j: column(rows, j) == If(k <= start, 0, column(earlier, j) + entry(k + -1, j)),
        )
        unfolded = p.have(each, lambda j: [p.unfold(column(rows, j))])
        longer = _by_columns(earlier) + Sum(columns, lambda j: entry(k + -1, j))
        p.termwise((k <= start).implies(_by_columns(rows) == 0), [unfolded])
        p.termwise((k > start).implies(_by_columns(rows) == longer), [unfolded])


def _has_least(over: Range) -> Term:
    return Exists(over, lambda i: chosen(i) & ForAll(over, lambda j: f(i) <= f(j), where=chosen))


least = claim(
    "sums/least",
    "Among finitely many indices with a property, one has the least value.",
    given=[Exists(indices, chosen)],
    then=_has_least(indices),
)


@least.proof
def _(p: Proof) -> None:
    with p.inducting(Exists(indices, chosen).implies(p.goal), start, stop) as (k,):
        earlier = Range(start, k + -1)
        with p.proving(Exists(earlier, chosen).implies(p.goal)):
            p.have(p.goal, at=[p.obtain(_has_least(earlier)), k - 1])


counted = claim(
    "sums/counted",
    "A count is never negative, and it is positive exactly if some index has the property.",
    then=(Count(indices, chosen) >= 0) & (Count(indices, chosen) >= 1).iff(Exists(indices, chosen)),
)


@counted.proof
def _(p: Proof) -> None:
    number, some = Count(indices, chosen), Exists(indices, chosen)
    p.termwise((number >= 0) & (~some).implies(number <= 0))
    p.termwise(some.implies(number >= 1), points=[some])


def one_counted(p: Proof, over: Range, holds: Callable[[Term], Term], *by: Fact) -> Term:
    """Name an index with a property whose count is known to be positive."""
    index: Term = p.obtain(Exists(over, holds), [p.use(counted, counting(over, holds)), *by])
    return index


def only_one(over: Range, holds: Callable[[Term], Term]) -> Term:
    return ForAll(over, lambda i: ForAll(over, lambda j: i == j, where=holds), where=holds)


at_most_one = claim(
    "sums/at-most-one",
    "If no two indices share a property, its count is at most 1.",
    given=[only_one(indices, chosen)],
    then=Count(indices, chosen) <= 1,
)


@at_most_one.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, points=[Exists(indices, chosen)])
