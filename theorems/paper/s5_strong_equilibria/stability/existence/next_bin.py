"""While items are left and its step is not over, a partial run can pack a bin as the step says."""

from collections.abc import Callable
from operator import eq, mul

from ......checks import (
    And,
    Claim,
    Count,
    Example,
    Exists,
    ExistsMap,
    If,
    Proof,
    Range,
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
from .....library.counting.subsets import pick_subset, subset
from .....library.game import A, Placement, items, k, n, size, sizes_valid
from .....library.packings.size_classes import Members, member
from ..steps import MIXES, by_next_fit, delta, listed_in, on_list, step
from .going_on import packs_a_bin, splits
from .partial_runs import WAITING, current, is_full, is_prefix, lists_suffice, placed

can_pack = named("a_bin_can_be_packed", ExistsMap(n, A.m + 2, packs_a_bin))
_waiting = [sizes_valid, placed]


def _under(place: Callable[[Term], Term], *formulas: Term) -> list[Term]:
    return [substituted(each, {A.bin: place}) for each in formulas]


def _is_started(place: Placement, least_count: Value) -> Term:
    """Bin m has the smallest items, and either so many of them or no room for another."""
    fits, prefix, count, full = _under(
        place, A.load(A.m) <= 1, is_prefix(A.m), A.count(A.m), is_full(A.m)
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
    full, load, count, prefix = _under(f, is_full(A.m), A.load(A.m), A.count(A.m), is_prefix(A.m))
    with p.proving(full.implies(p.goal)):
        p.exhibit(p.goal, f, [])
    with p.proving((~full).implies(p.goal)):
        p.have(Exists(items, lambda j: f(j) > A.m), [])
        x = least(p, items, lambda j: f(j) > A.m, size)

        def g(i: Value) -> Term:
            return If(x == i, A.m, f(i))

        new_load, new_count, new_prefix = _under(g, A.load(A.m), A.count(A.m), is_prefix(A.m))
        grown = p.termwise((new_load == load + size(x)) & (new_count == count + 1), [], points=[x])
        in_order = p.have(new_prefix, lambda j, i: [p.fact(prefix).at(j, i)], at=lambda j: [j])
        fits = p.have((load + size(x) <= 1) & splits(g), [placed])
        p.exhibit(p.goal, g, [grown, in_order, fits, placed])


by_nfi = claim(
    "5/existence/next-fit-bin",
    "If an item is left in a step of NFI, a bin can be packed as that step says.",
    given=[*_waiting, A.count(A.m) >= 1, by_next_fit(A.m)],
    then=can_pack,
    examples=[WAITING],
)


def _all_wait(i: Value) -> Term:
    return If(A.bin(i) == A.m, A.m + 1, A.bin(i))


@by_nfi.proof
def _(p: Proof) -> None:
    empty = [p.termwise(x == 0, []) for x in _under(_all_wait, A.load(A.m), A.count(A.m))]
    start = p.exhibit(_can_start(0), _all_wait, [*empty, placed])
    filled = p.induct(_can_start, 0, n + 1, lambda h: [start, one_more(k=h - 1)])
    f = p.obtain(_can_start(n + 1), [filled, sizes_valid])
    load, count, is_done = _under(f, A.load(A.m), A.count(A.m), is_full(A.m))
    full = p.have(is_done, [p.termwise(count <= n, [sizes_valid], counting=True), sizes_valid])
    x = sums.one_counted(p, items, A.holds(A.m), p.fact(A.count(A.m) >= 1))
    light = p.termwise(
        (load <= count) & (f(x) == A.m).implies(count >= 1), [sizes_valid], points=[x]
    )
    p.exhibit(can_pack, f, [full, p.have(count >= 1, [light, full, sizes_valid], at=[x])])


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
    p.note(subset({member: sums.chosen}, q=k))


def _take(p: Proof, part: Part) -> Members:
    """Choose as many waiting items of a list as the step asks for."""

    def waits(i: Term) -> Term:
        return A.holds(A.m)(i) & on_list(part)(i)

    return pick_subset(p, waits, part.count, [sizes_valid])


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
        load, count, *listed = _under(
            f, A.load(A.m), A.count(A.m), *[listed_in(x, A.m) for x in parts]
        )
        totals = [load <= total(map(mul, largest, counts)), count == total(counts)]
        p.exhibit(can_pack, f, [p.termwise(And(*totals, *map(eq, listed, counts)), []), placed])

    return mixing


by_mixing = {number: _by_mixing(number) for number in MIXES}
