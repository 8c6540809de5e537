"""While items are left and its step is not over, a partial run can pack a bin as the step says."""

from operator import mul

from ......checks import (
    And,
    Claim,
    Count,
    Example,
    Exists,
    ExistsMap,
    First,
    ForAll,
    If,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    named,
    substituted,
    total,
)
from ......model.steps import Part
from .....library.counting import sums
from .....library.counting.choosing import least
from .....library.game import A, Placement, items, k, n, size, sizes_valid
from .....library.packings.size_classes import Members
from ..steps import MIXES, by_next_fit, delta, listed_in, on_list, step
from .going_on import packs_a_bin, splits
from .partial_runs import WAITING, current, is_full, is_prefix, lists_suffice, placed

can_pack = named("a_bin_can_be_packed", ExistsMap(n, A.m + 2, packs_a_bin))
_waiting = [sizes_valid, placed]


def _is_started(place: Placement, least_count: Value) -> Term:
    """Bin m has the smallest items, and either so many of them or no room for another."""
    fits, prefix, count, full = (
        substituted(each, {A.bin: place})
        for each in (A.load(A.m) <= 1, is_prefix(A.m), A.count(A.m), is_full(A.m))
    )
    return And(splits(place), fits, prefix, (count >= least_count) | full)


def _can_start(least_count: Value) -> Term:
    return ExistsMap(n, A.m + 2, lambda f: _is_started(f, least_count))


one_more = claim(
    "5/existence/one-more-item",
    "If NFI has put k items into a bin that is not full, it can add the smallest that is left.",
    given=[*_waiting, _can_start(k)],
    then=_can_start(k + 1),
    examples=[WAITING | {k: 0}],
)


@one_more.proof
def _(p: Proof) -> None:
    f = p.obtain(_can_start(k), [_can_start(k)])
    full, load, count = (
        substituted(x, {A.bin: f}) for x in (is_full(A.m), A.load(A.m), A.count(A.m))
    )
    with p.proving(full.implies(p.goal)):
        p.exhibit(_can_start(k + 1), f, [])
    when_full = p.last
    with p.proving((~full).implies(p.goal)):
        p.have(Exists(items, lambda j: f(j) > A.m), [])
        x = least(p, items, lambda j: f(j) > A.m, size)

        def g(i: Value) -> Term:
            return If(x == i, A.m, f(i))

        known = [
            p.have(load + size(x) <= 1, []),
            p.termwise(substituted(A.load(A.m), {A.bin: g}) == load + size(x), [], points=[x]),
            p.termwise(substituted(A.count(A.m), {A.bin: g}) == count + 1, [], points=[x]),
            p.have(splits(g), [placed]),
        ]
        with p.proving(substituted(is_prefix(A.m), {A.bin: g})) as (j, i):
            p.have(p.goal, [p.fact(substituted(is_prefix(A.m), {A.bin: f})).at(j, i)], at=[j])
        p.exhibit(_can_start(k + 1), g, [*known, p.last, p.fact(placed)])
    p.have(p.goal, [when_full, p.last])


by_nfi = claim(
    "5/existence/next-fit-bin",
    "If an item is left in a step of NFI, a bin can be packed as that step says.",
    given=[*_waiting, A.count(A.m) >= 1, by_next_fit(A.m)],
    then=can_pack,
    examples=[WAITING],
)


@by_nfi.proof
def _(p: Proof) -> None:
    def none(i: Value) -> Term:
        return If(A.bin(i) == A.m, A.m + 1, A.bin(i))

    with p.proving(ForAll(Range(0, n + 2), _can_start), induction=True, depth=1) as (h,):
        with p.proving((h == 0).implies(p.goal)):
            empty = [
                p.termwise(substituted(x, {A.bin: none}) == 0, [])
                for x in (A.load(A.m), A.count(A.m))
            ]
            p.exhibit(_can_start(h), none, [*empty, p.fact(placed)])
        p.have(p.goal, [p.last, p.induction_hypothesis.at(h - 1), p.use(one_more, {k: h - 1})])
    f = p.obtain(_can_start(n + 1), [p.last.at(n + 1), sizes_valid])
    load, count = (substituted(x, {A.bin: f}) for x in (A.load(A.m), A.count(A.m)))
    at_most_n = [
        p.termwise(count <= Sum(items, lambda i: 1), []),
        p.use(sums.ones, {sums.start: 0, sums.stop: n}),
    ]
    full = p.have(substituted(is_full(A.m), {A.bin: f}), [*at_most_n, sizes_valid])
    x = sums.one_counted(p, items, A.holds(A.m), p.fact(A.count(A.m) >= 1))
    known = [
        p.termwise(load <= count, [sizes_valid]),
        p.termwise((f(x) == A.m).implies(count >= 1), [], points=[x]),
    ]
    some = p.have(count >= 1, [*known, full.at(x), p.fact(splits(f)).at(x), sizes_valid])
    p.exhibit(can_pack, f, [full, some])


def _before(end: Value) -> Term:
    return Count(items, lambda i: sums.chosen(i) & (i < end))


_has_cut = Exists(Range(0, n + 1), lambda z: _before(z) == k)

first_few = claim(
    "5/existence/first-few",
    "Of at least k items with a property, exactly k come before some index.",
    given=[n >= 0, k >= 0, Count(items, sums.chosen) >= k],
    then=_has_cut,
)


@first_few.proof
def _(p: Proof) -> None:
    enough = First(Range(0, n + 1), lambda z: _before(z) >= k)
    known = [
        p.first(enough),
        p.termwise(_before(n) == Count(items, sums.chosen), []),
        p.termwise((enough <= 0).implies(_before(enough) == 0), []),
        p.termwise(_before(enough) <= _before(enough - 1) + 1, [], points=[enough - 1]),
    ]
    p.have(p.goal, known, at=[n, enough, enough - 1])


def _take(p: Proof, part: Part) -> Members:
    """Choose as many waiting items of a list as the step asks for."""

    def waits(i: Term) -> Term:
        return A.holds(A.m)(i) & on_list(part)(i)

    values = {sums.chosen: waits, k: part.count}
    cut = p.obtain(substituted(_has_cut, values), [p.use(first_few, values), sizes_valid])
    return lambda i: waits(i) & (i < cut)


def _by_mixing(number: int) -> Claim:
    parts = (MIXES[number].small, MIXES[number].large)
    largest = [part.above + delta[part.delta] for part in parts]
    sizes = [x for x, part in zip(largest, parts, strict=True) for _ in range(part.count)]
    mixing = claim(
        f"5/existence/step-{number}-bin",
        f"If its lists are long enough, step {number} can pack a bin: the items fit.",
        given=[*_waiting, current == number, lists_suffice(number)],
        then=can_pack,
        examples=[Example({n: len(sizes), size: sizes, A.bin: [], A.m: 0, step: [number]})],
    )

    @mixing.proof
    def _(p: Proof) -> None:
        taken = [_take(p, part) for part in parts]

        def f(i: Term) -> Term:
            return If((A.bin(i) == A.m) & ~taken[0](i) & ~taken[1](i), A.m + 1, A.bin(i))

        counts = [Count(items, each) for each in taken]
        known = [
            *[
                p.termwise(substituted(listed_in(part, A.m), {A.bin: f}) == count, [])
                for part, count in zip(parts, counts, strict=True)
            ],
            p.termwise(substituted(A.count(A.m), {A.bin: f}) == total(counts), []),
            p.termwise(
                substituted(A.load(A.m), {A.bin: f}) <= total(map(mul, largest, counts)), []
            ),
        ]
        p.exhibit(can_pack, f, [*known, p.fact(placed)])

    return mixing


by_mixing = {number: _by_mixing(number) for number in MIXES}
