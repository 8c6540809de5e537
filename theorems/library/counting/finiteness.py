"""There are finitely many packings, so one of them is best by any measure."""

from collections.abc import Callable
from typing import Any

from ....checks import (
    And,
    Exists,
    ExistsMap,
    ForAll,
    ForAllMaps,
    Int,
    Iterate,
    Power,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    witness_of,
)
from ..game import OPT, A, Placement, items, n
from ..packings.bins import by_bins, value
from . import sums
from .choosing import least

__all__ = [
    "agree", "base", "code", "codes", "find_best", "has_best", "items_by_bins", "one_to_one",
    "pigeonhole",
]  # fmt: skip

items_by_bins = claim(
    "2/counting/items-by-bins",
    "The bins' numbers of items add up to n.",
    given=[n >= 0, A.placed],
    then=Sum(A.bins, A.count) == n,
)


@items_by_bins.proof
def _(p: Proof) -> None:
    p.use(by_bins, {value: lambda i: 1})
    p.use(sums.ones, {sums.start: 0, sums.stop: n})


def one_to_one(place: Placement, over: Range) -> Term:
    return ForAll(
        over, lambda i: ForAll(over, lambda j: i == j, where=lambda j: place(i) == place(j))
    )


pigeonhole = claim(
    "2/counting/pigeonhole",
    "If n items are in m bins, no two together, then n ≤ m; and if n = m, no bin is empty.",
    given=[n >= 0, A.placed, one_to_one(A.bin, items)],
    then=(n <= A.m) & (n == A.m).implies(ForAll(A.bins, lambda b: Exists(items, A.holds(b)))),
)


@pigeonhole.proof
def _(p: Proof) -> None:
    with (few := p.proving(ForAll(A.bins, lambda b: A.count(b) <= 1))) as (b,):
        p.note(sums.at_most_one(sums.counting(items, A.holds(b))))
    p.note(items_by_bins)
    p.termwise(Sum(A.bins, A.count) <= A.m, [few], counting=True)
    with p.proving((n == A.m).implies(ForAll(A.bins, lambda b: Exists(items, A.holds(b))))) as (b,):
        p.note(sums.counted(sums.counting(items, A.holds(b))))
        p.termwise(Sum(A.bins, A.count) <= A.m - 1 + A.count(b), [few], points=[b], counting=True)


def code(place: Placement, base: Value, length: Value = n) -> Term:
    """The number whose digits are the items' bins."""
    return Iterate(Range(0, length), 0, lambda i, number: number * base + place(i))


def agree(f: Placement, g: Placement, length: Value = n) -> Term:
    return ForAll(Range(0, length), lambda i: f(i) == g(i))


base = Int("q")
_digits = Range(0, base)

codes = claim(
    "2/counting/codes",
    "Placements of n items in q bins have codes below qⁿ, and different ones have different codes.",
    given=[
        n >= 0,
        base >= 0,
        ForAll(items, lambda i: _digits.has(A.bin(i))),
        ForAll(items, lambda i: _digits.has(OPT.bin(i))),
    ],
    then=Range(0, Power(base, n)).has(code(A.bin, base))
    & (code(A.bin, base) == code(OPT.bin, base)).implies(agree(A.bin, OPT.bin)),
)


@codes.proof
def _(p: Proof) -> None:
    def one(k: Value) -> Term:
        return code(A.bin, base, k)

    def two(k: Value) -> Term:
        return code(OPT.bin, base, k)

    with p.inducting(lambda k: Range(0, Power(base, k)).has(one(k)), 0, n) as (k,):
        p.multiply(Power(base, k + -1) - 1 - one(k + -1), base)
    with p.inducting(lambda k: (one(k) == two(k)).implies(agree(A.bin, OPT.bin, k)), 0, n) as (k,):
        for shift in (-1, 0, 1):
            p.multiply(one(k + -1) - two(k + -1) + shift, base)
        p.have((k >= 1).implies(one(k + -1) == two(k + -1)))


def has_best(values: Value, allowed: Callable[[Any], Term], score: Callable[[Any], Term]) -> Term:
    """Some allowed map from the items to [0, values) has the highest score."""
    return ExistsMap(
        n,
        values,
        lambda f: (
            allowed(f) & ForAllMaps(n, values, lambda g: allowed(g).implies(score(g) <= score(f)))
        ),
    )


def find_best(
    p: Proof,
    values: Value,
    allowed: Callable[[Any], Term],
    score: Callable[[Any], Term],
    some: Placement,
    compare: Callable[[Placement, Placement], None],
) -> None:
    """Prove `has_best`, given `some` map that is known to be allowed.

    `compare` must show that two maps that agree on the items are alike in both respects.
    """
    known, numbers = list(p.facts), Range(0, Power(values, n))

    def has_code(number: Term) -> Term:
        return ExistsMap(n, values, lambda f: code(f, values) == number)

    def good(number: Term) -> Term:
        f = witness_of(has_code(number))
        return ForAll(items, lambda i: Range(0, values).has(f(i))) & allowed(f)

    def listed(g: Placement) -> Term:
        number = code(g, values)
        return And(
            numbers.has(number), good(number), score(witness_of(has_code(number))) == score(g)
        )

    each = ForAllMaps(n, values, lambda g: allowed(g).implies(listed(g)))
    with (all_listed := p.proving(each, known)) as (g,):
        f = p.obtain(has_code(code(g, values)), [p.exhibit(has_code(code(g, values)), g, [])])
        p.have(agree(g, f), [*known, codes({base: values, A.bin: g, OPT.bin: f})])
        compare(g, f)
    p.have(Exists(numbers, good), [*known, all_listed.at(some)], at=[code(some, values)])
    best = witness_of(has_code(least(p, numbers, good, lambda x: -score(witness_of(has_code(x))))))
    beats = ForAllMaps(n, values, lambda g: allowed(g).implies(score(g) <= score(best)))
    p.have(beats, lambda g: [all_listed.at(g)], at=lambda g: [code(g, values)])
    p.exhibit(has_best(values, allowed, score), best, [p.last])
