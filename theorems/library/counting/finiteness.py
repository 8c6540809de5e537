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
    every_item = {sums.start: 0, sums.stop: n}
    with p.proving(ForAll(A.bins, lambda b: A.count(b) <= 1)) as (b,):
        p.use(sums.at_most_one, every_item | {sums.chosen: A.holds(b)})
    known = [p.last, p.use(items_by_bins), p.use(sums.ones, {sums.start: 0, sums.stop: A.m})]
    ones = Sum(A.bins, lambda b: 1)
    p.termwise(Sum(A.bins, A.count) <= ones, known[:1])
    with p.proving((n == A.m).implies(ForAll(A.bins, lambda b: Exists(items, A.holds(b))))) as (b,):
        p.use(sums.counted, every_item | {sums.chosen: A.holds(b)})
        p.termwise(Sum(A.bins, A.count) <= ones - 1 + A.count(b), known[:1], points=[b])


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

    lengths = Range(0, n + 1)
    bounded = ForAll(lengths, lambda k: Range(0, Power(base, k)).has(one(k)))
    with p.proving(bounded, induction=True) as (k,):
        p.unfold(one(k))
        p.unfold(Power(base, k))
        p.multiply(one(k - 1), base)
        p.multiply(Power(base, k - 1) - 1 - one(k - 1), base)
        p.have(p.goal, at=[k - 1])
    bound = p.last.at(n)
    distinct = ForAll(lengths, lambda k: (one(k) == two(k)).implies(agree(A.bin, OPT.bin, k)))
    with p.proving(distinct, induction=True, depth=1) as (k,):
        p.unfold(one(k))
        p.unfold(two(k))
        for shift in (-1, 0, 1):
            p.multiply(one(k - 1) - two(k - 1) + shift, base)
        p.have((k >= 1).implies(one(k - 1) == two(k - 1)), at=[k - 1])
        p.have(p.goal, [p.last, *p.facts[-6:-1], p.induction_hypothesis.at(k - 1)])
    p.have(p.goal, [bound, p.last.at(n)])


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
    known = list(p.facts)

    def has_code(number: Term) -> Term:
        return ExistsMap(n, values, lambda f: code(f, values) == number)

    def decoded(number: Term) -> Placement:
        return witness_of(has_code(number))

    def good(number: Term) -> Term:
        f = decoded(number)
        return ForAll(items, lambda i: Range(0, values).has(f(i))) & allowed(f)

    numbers = Range(0, Power(values, n))

    def listed(g: Placement) -> Term:
        number = code(g, values)
        return And(numbers.has(number), good(number), score(decoded(number)) == score(g))

    with p.proving(ForAllMaps(n, values, lambda g: allowed(g).implies(listed(g)))) as (g,):
        f = p.obtain(has_code(code(g, values)), [p.exhibit(has_code(code(g, values)), g, [])])
        start = len(p.facts)
        p.use(codes, {base: values, A.bin: g, OPT.bin: f})
        p.have(agree(g, f), [*known, p.last])
        compare(g, f)
        p.have(p.goal, [*known, *p.facts[start:]])
    all_listed = p.last
    p.have(Exists(numbers, good), [*known, all_listed.at(some)], at=[code(some, values)])
    best = decoded(least(p, numbers, good, lambda number: -score(decoded(number))))
    chosen = p.last
    beats = ForAllMaps(n, values, lambda g: allowed(g).implies(score(g) <= score(best)))
    with p.proving(beats) as (g,):
        p.have(p.goal, [all_listed.at(g), chosen], at=[code(g, values)])
    p.exhibit(has_best(values, allowed, score), best, [p.last])
