"""For every depth N, a strong equilibrium has at most (u(1) + … + u(N) + u(N))·OPT + 3 bins.

Put an item on top of its bin's gap. Its weight is a combination of the parts of it that then lie
above 0 and above the heights 1/2, 1/4, 1/8, and so on.
"""

from fractions import Fraction
from functools import cache

from ....checks import (
    And,
    Example,
    Exists,
    ForAll,
    If,
    Max,
    Min,
    Proof,
    Range,
    Real,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ...library.counting.choosing import as_set
from ...library.game import OPT, PROPORTIONAL, A, b, item, items, n, size, sizes_valid
from ...library.packings import bins, gaps
from ...library.packings.gaps import depth, gap, is_regular, level_of
from ...library.packings.size_classes import member
from ...library.samples import as_bins, example_of
from ...library.sequences.powers_of_two import half_to, halving, level, multiple
from . import construction
from .reciprocals import PROOF, THREE_LEVELS, are_reciprocals, bounds, step, steps, sum_to, u

unblocked, height = PROPORTIONAL.unblocked, Real("τ")


@define("above", Fraction, int)
def above(τ: Term, i: Term) -> Term:
    return Max(0, Min(size(i), gap(A.bin(i)) + size(i) - τ))


def _share(j: Term, i: Term) -> Term:
    return step(j) * above(half_to(j), i)


def _shares(i: Term, stop: Value = depth) -> Term:
    return Sum(Range(1, stop), lambda j: _share(j, i))


def weight(i: Term) -> Term:
    return (1 + u(depth)) * size(i) + _shares(i)


ratio = sum_to(depth) + u(depth)


@cache
def _samples() -> list[Example]:
    equilibrium, other = construction.packings(2, copies=1)
    values = example_of(equilibrium, other) | THREE_LEVELS | {height: "1/4"}
    return [values | {member: [values[OPT.bin(i)] == 0 for i in range(values[n])]}]


STRONG = Scenario(
    "strong equilibria with proportional weights",
    samples=_samples,
    choices={b: A.bins, item: items},
    invariants=[PROPORTIONAL.is_nash, unblocked, OPT.is_packing],
    describe=as_bins,
)
_fits = Sum(items, size, where=member) <= 1

above_a_height = claim(
    f"{PROOF}/upper/above-a-height",
    "In a strong equilibrium, at most 1 − τ of a set that fits in a bin lies above the height τ.",
    given=[sizes_valid, unblocked, _fits, height <= 1],
    then=Sum(items, lambda i: above(height, i), where=member) <= 1 - height,
    over=STRONG,
)


@above_a_height.proof
def _(p: Proof) -> None:
    def reaches(i: Term) -> Term:
        return member(i) & (above(height, i) > 0)

    some, load = Exists(items, reaches), Sum(items, size, where=reaches)
    parts = Sum(items, lambda i: above(height, i), where=member)
    none = p.termwise((~some).implies(p.goal), [])
    with p.proving(some.implies(p.goal)):
        # The items that reach above τ do not all gain in a bin of their own.
        start, first = len(p.facts), p.obtain(some, [])
        p.termwise(load <= Sum(items, size, where=member), [sizes_valid])
        p.note(p.fact(unblocked).at(as_set(p, reaches, size)))
        content = Exists(items, lambda i: reaches(i) & (load <= A.load(A.bin(i))))
        i = p.obtain(content, p.facts[start:], at=[first])
        p.termwise(load - parts >= size(i) - above(height, i), [sizes_valid], points=[i])
        p.have(p.goal, [p.last, *p.facts[start : start + 2]])
    p.have(p.goal, [none, p.last])


set_weight = Sum(items, weight, where=member)

light_bins = claim(
    f"{PROOF}/upper/light-bins",
    "In a strong equilibrium, a set that fits in a bin weighs at most u(1) + … + u(N) + u(N).",
    given=[sizes_valid, unblocked, are_reciprocals, _fits],
    then=set_weight <= ratio,
    over=STRONG,
)


@light_bins.proof
def _(p: Proof) -> None:
    def shares(stop: Value) -> Term:
        return Sum(items, lambda i: _shares(i, stop), where=member)

    with (summed := p.inducting(lambda k: shares(k) <= sum_to(k) - 1, 1, depth)) as (k,):
        j = k + -1
        parts = Sum(items, lambda i: above(half_to(j), i), where=member)
        one_more = ForAll(
            items, lambda i: _shares(i, k) == If(k <= 1, 0, _shares(i, j) + _share(j, i))
        )
        with p.proving(one_more) as (i,):
            p.have(p.goal, [p.unfold(_shares(i, k))])
        known: list[Reason] = [
            p.termwise((k <= 1).implies(shares(k) == 0), [one_more]),
            p.termwise((k > 1).implies(shares(k) == shares(j) + step(j) * parts), [one_more]),
            p.multiply(step(j), 1 - half_to(j) - parts),
            p.multiply(u(k), 2 * half_to(k) - 1),
            p.unfold(Sum(Range(1, k + 1 + -1), u)),
        ]
        known += [steps(j=j), bounds(j=j), bounds(j=k), halving(j=j), p.unfold(half_to(j))]
        p.have(p.goal, [*known, above_a_height({height: half_to(j)}), p.fact(depth >= 1)])
    load = Sum(items, size, where=member)
    whole = p.termwise(set_weight == (1 + u(depth)) * load + shares(depth), [])
    p.have(p.goal, [summed, whole, depth >= 1, bounds(j=depth), p.multiply(u(depth), 1 - load)])


_x, _gap = size(item), gap(A.bin(item))

no_lighter = claim(
    f"{PROOF}/upper/shares",
    "The parts of an item above the heights add nothing negative to its weight.",
    given=[are_reciprocals, level <= depth],
    then=_shares(item, level) >= 0,
    over=STRONG,
)


@no_lighter.proof
def _(p: Proof) -> None:
    with p.proving(ForAll(Range(1, level), lambda j: _share(j, item) >= 0)) as (j,):
        p.have(p.goal, [steps(j=j), p.multiply(step(j), above(half_to(j), item))])
    p.termwise(p.goal, [p.last])


heavy_items = claim(
    f"{PROOF}/upper/heavy-items",
    "An item of at least t/2, in a bin with a gap in [t/2, t), weighs at least what it pays.",
    given=[
        are_reciprocals,
        And(1 <= level, level < depth),
        And(half_to(level) <= 2 * _gap, _gap < half_to(level), half_to(level) <= 2 * _x),
    ],
    then=A.load(A.bin(item)) * weight(item) >= _x,
    examples=[example_of([["0.4", "0.4"]]) | THREE_LEVELS | {item: 0}],
)


@heavy_items.proof
def _(p: Proof) -> None:
    t, load, start = half_to(level), A.load(A.bin(item)), level + 1
    known: list[Reason] = [bounds, steps, halving(j=level)]

    def holds(k: Term) -> Term:
        return _shares(item, k) >= _share(level, item) + (u(start) - u(k)) * _x

    # The later heights are below the gap, so the whole item lies above them.
    with (summed := p.inducting(holds, start, depth)) as (k,):
        j = k + -1
        with p.proving((k <= start).implies(p.goal)) as first:
            same = [
                p.multiply(u(start) - u(k), _x),
                p.multiply(step(j) - step(level), above(t, item)),
            ]
            same.append(p.multiply(step(j), above(half_to(j), item) - above(t, item)))
            p.have(p.goal, [no_lighter(j=j), *same])
        whole: list[Reason] = [
            p.multiply(step(j), above(half_to(j), item) - _x),
            multiple(j=start, l=j),
        ]
        p.have(p.goal, [first, *whole, p.multiply(u(j + 1) - u(k), _x), halving(j=level)])
    below = t - _gap  # at most this much of the item lies below t
    least = (1 + u(level)) * _x - step(level) * below
    part = p.multiply(step(level), above(t, item) - _x + below)
    heavy = p.have(weight(item) >= least, [summed, part, *known])
    products: list[Reason] = [
        p.multiply(1 + u(level), 2 * _x - t),
        p.multiply(step(level), 2 * _gap - t),
    ]
    spare = (1 + u(level)) * _x - step(level) * load
    products = [p.have(spare >= 0, [*products, *known]), p.multiply(below, spare)]
    products += [
        p.multiply(load, weight(item) - least),
        p.multiply((1 + u(level)) * (1 - t) - 1, _x),
    ]
    p.have(p.goal, [heavy, *products, *known])


_least_weight = If(is_regular(b, depth), 1, A.load(b))

heavy_bins = claim(
    f"{PROOF}/upper/heavy-bins",
    "A regular bin weighs at least 1, and every bin at least its load.",
    given=[A.is_packing, A.no_empty_bin, are_reciprocals, A.bins.has(b)],
    then=A.total(weight, b) >= _least_weight,
    over=STRONG,
)


@heavy_bins.proof
def _(p: Proof) -> None:
    j, load, total = level_of(b, depth), A.load(b), A.total(weight, b)
    known: list[Reason] = [
        p.termwise(total >= (1 + u(depth)) * load, [no_lighter({item: items}, j=depth)]),
        p.termwise(load >= 0, [sizes_valid]),
        p.note(gaps.regular_bin, bounds(j=depth), depth >= 1),
        p.multiply(u(depth), load),
        p.multiply(1 + u(depth), half_to(depth) - gap(b)),
    ]
    with p.proving(And(is_regular(b, depth), j < depth).implies(total >= 1)) as early:
        large = p.have(gaps.fits_no_gap_below(b, half_to(j)), [])
        each = ForAll(items, lambda i: load * weight(i) >= size(i), where=A.holds(b))
        with p.proving(each) as (i,):
            same = p.multiply(A.load(A.bin(i)) - load, weight(i))
            p.have(p.goal, [large.at(i, b), heavy_items({item: i}, j=j), same, known[2]])
        paid = p.termwise(load * total >= load, [each], sums=[total, load])
        p.have(p.goal, [paid, p.multiply(load, total - 1), bounds(j=j), known[2]])
    p.have(p.goal, [early, *known])


for_reciprocals = claim(
    f"{PROOF}/upper/bound",
    "A strong equilibrium has at most (u(1) + … + u(N) + u(N))·m* + 3 bins.",
    given=[PROPORTIONAL.is_nash, unblocked, OPT.is_packing, are_reciprocals],
    then=A.m <= ratio * OPT.m + 3,
    over=STRONG,
)


@for_reciprocals.proof
def _(p: Proof) -> None:
    with (light := p.proving(ForAll(OPT.bins, lambda b: OPT.total(weight, b) <= ratio))) as (c,):
        p.combine(p.goal, [light_bins({member: OPT.holds(c)}), p.fact(OPT.fits).at(c)])
    heavy = p.have(
        ForAll(A.bins, lambda b: A.total(weight, b) >= If(is_regular(b, depth), 1, A.load(b))),
        [heavy_bins({b: A.bins})],
    )
    p.combine(
        p.goal, [light, heavy, gaps.by_regular_bins({bins.value: weight, bins.heaviest: ratio})]
    )
