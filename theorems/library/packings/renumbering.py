"""The same bins under other numbers: the heaviest first, or without the empty ones."""

from collections.abc import Callable
from typing import Any

from ....checks import (
    And,
    Count,
    Exists,
    ExistsMap,
    Fact,
    ForAll,
    Proof,
    Range,
    Term,
    Value,
    claim,
)
from ..counting import sums
from ..counting.finiteness import one_to_one, pigeonhole
from ..game import (
    WEIGHTED,
    A,
    Outcome,
    Placement,
    bin_weight,
    count_under,
    fits_in,
    item,
    items,
    load_under,
    n,
    none_empty,
    sizes_valid,
)
from ..small_games import WEIGHTED_PACKINGS
from .bins import own_bin

__all__ = ["bins_used", "has_sorted_copy", "heaviest_first", "same_bins", "without_empty_bins"]


def same_bins(place: Placement) -> Term:
    """Two items share a bin exactly if they do in A."""
    return ForAll(
        items, lambda i: ForAll(items, lambda j: (place(j) == place(i)).iff(A.bin(j) == A.bin(i)))
    )


def bins_used(place: Placement, bins: Value) -> Term:
    """The social cost."""
    return Count(Range(0, bins), lambda b: count_under(place, b) >= 1)


def _sorts(rank: Placement, value: Callable[[Term], Term]) -> list[Term]:
    return [
        one_to_one(rank, A.bins),
        ForAll(A.bins, lambda c: Exists(A.bins, lambda b: rank(b) == c)),
        ForAll(
            A.bins,
            lambda b: ForAll(
                A.bins, lambda c: value(c) <= value(b), where=lambda c: rank(b) <= rank(c)
            ),
        ),
    ]


def _can_sort(value: Callable[[Term], Term]) -> Term:
    return ExistsMap(A.m, A.m, lambda rank: And(*_sorts(rank, value)))


sorting = claim(
    "2/counting/sorting",
    "Some permutation sorts m numbers, the largest first.",
    given=[A.m >= 0],
    then=_can_sort(sums.f),
)


@sorting.proof
def _(p: Proof) -> None:
    def before(c: Term, b: Value) -> Term:
        return (sums.f(c) > sums.f(b)) | ((sums.f(c) == sums.f(b)) & (c < b))

    def rank(b: Value) -> Term:
        return Count(A.bins, lambda c: before(c, b))

    in_range = ForAll(A.bins, lambda b: A.bins.has(rank(b)))
    inside = p.termwise(in_range, [], points=lambda b: [b], counting=True)
    rising = ForAll(
        A.bins, lambda b: ForAll(A.bins, lambda c: rank(c) < rank(b), lambda c: before(c, b))
    )
    ordered = p.termwise(rising, [], points=lambda b, c: [c])
    distinct = p.have(one_to_one(rank, A.bins), [ordered])
    p.exhibit(p.goal, rank, [inside, ordered, distinct, pigeonhole({n: A.m, A.bin: rank})])


def is_sorted_copy(place: Placement) -> Term:
    """The bins of A, heaviest first. Each item finds the same load and weight around it."""
    return And(
        same_bins(place),
        fits_in(place, A.m),
        A.no_empty_bin.implies(none_empty(place, A.m)),
        Outcome(place, A.m).heaviest_first,
        ForAll(
            items,
            lambda i: (
                (WEIGHTED.weight_under(place, place(i)) == bin_weight(A.bin(i)))
                & (load_under(place, place(i)) == A.load(A.bin(i)))
            ),
        ),
    )


has_sorted_copy = ExistsMap(n, A.m, is_sorted_copy)

heaviest_first = claim(
    "2/counting/heaviest-first",
    "The bins of any packing can be numbered so that the heaviest come first.",
    given=[A.placed, A.fits],
    then=has_sorted_copy,
)


@heaviest_first.proof
def _(p: Proof) -> None:
    rank = p.obtain(_can_sort(bin_weight), [sorting(f=bin_weight)])
    distinct, onto, ordered = (p.have(each, []) for each in _sorts(rank, bin_weight))
    p.local.pop()  # each step names the property of the permutation that it needs
    inside = p.fact(ForAll(A.bins, lambda b: A.bins.has(rank(b))))

    def place(i: Value) -> Any:
        return rank(A.bin(i))

    def kept(b: Term) -> Term:
        same = WEIGHTED.weight_under(place, rank(b)) == bin_weight(b)
        return And(
            same, load_under(place, rank(b)) == A.load(b), count_under(place, rank(b)) == A.count(b)
        )

    with (same := p.proving(ForAll(A.bins, kept))) as (b,):
        members = ForAll(items, lambda i: (place(i) == rank(b)).iff(A.bin(i) == b))
        p.termwise(p.goal, [p.have(members, [A.placed, distinct])])

    def origin(c: Term) -> Any:
        return p.obtain(Exists(A.bins, lambda b: rank(b) == c), [onto.at(c)])

    fit = p.have(fits_in(place, A.m), lambda c: [same.at(origin(c)), A.fits])
    used = p.have(A.no_empty_bin.implies(none_empty(place, A.m)), lambda c: [same.at(origin(c))])
    with (in_order := p.proving(Outcome(place, A.m).heaviest_first)) as (earlier, later):
        b, c = origin(earlier), origin(later)
        p.have(p.goal, [same.at(b), same.at(c), ordered.at(b, c)])
    p.have(same_bins(place), [A.placed, distinct])
    p.exhibit(p.goal, place, [fit, used, in_order, p.last, A.placed, inside, same])


can_be_packed = ExistsMap(n, bins_used(A.bin, A.m), lambda f: fits_in(f, bins_used(A.bin, A.m)))

without_empty_bins = claim(
    "2/counting/without-empty-bins",
    "The items fit into as many bins as a packing really uses, which is between 0 and m.",
    given=[A.is_packing],
    then=can_be_packed & Range(0, A.m + 1).has(bins_used(A.bin, A.m)),
    over=WEIGHTED_PACKINGS,
)


@without_empty_bins.proof
def _(p: Proof) -> None:
    used, own = bins_used(A.bin, A.m), p.note(own_bin({item: items}))

    def place(i: Value) -> Term:
        return Count(A.bins, lambda b: (b < A.bin(i)) & (A.count(b) >= 1))

    def at_own_bin(formula: Term) -> Fact:
        return p.termwise(formula, lambda i: [own.at(i), A.placed], points=lambda i: [A.bin(i)])

    inside = at_own_bin(ForAll(items, lambda i: Range(0, used).has(place(i))))
    rising = at_own_bin(
        ForAll(
            items,
            lambda i: ForAll(items, lambda j: place(i) < place(j), lambda j: A.bin(i) < A.bin(j)),
        )
    )
    with p.proving(fits_in(place, used), []) as (c,):
        some = Exists(items, lambda i: place(i) == c)
        p.termwise((~some).implies(load_under(place, c) <= 0), [], sums=[load_under(place, c)])
        with p.proving(some.implies(p.goal), [A.fits, A.placed]):
            home = A.bin(p.obtain(some, []))
            together = p.have(ForAll(items, A.holds(home), lambda i: place(i) == c), [rising])
            p.termwise(load_under(place, c) <= A.load(home), [together, sizes_valid])
    p.exhibit(can_be_packed, place, [inside, p.last])
    p.termwise(Range(0, A.m + 1).has(used), [A.placed], counting=True)
