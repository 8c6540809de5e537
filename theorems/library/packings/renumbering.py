"""The same bins under other numbers: the heaviest first, or without the empty ones."""

from collections.abc import Callable

from ....checks import And, Count, Exists, ExistsMap, ForAll, Proof, Range, Sum, Term, Value, claim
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

    p.use(sums.ones, {sums.start: 0, sums.stop: A.m})
    with p.proving(ForAll(A.bins, lambda b: A.bins.has(rank(b)))) as (b,):
        p.termwise((rank(b) >= 0) & (rank(b) < Sum(A.bins, lambda c: 1)), [], points=[b])
    inside = p.last
    ordered = ForAll(
        A.bins, lambda b: ForAll(A.bins, lambda c: rank(c) < rank(b), where=lambda c: before(c, b))
    )
    with p.proving(ordered) as (b, c):
        p.termwise(p.goal, [], points=[c])
    distinct = p.have(one_to_one(rank, A.bins), [ordered])
    onto = p.use(pigeonhole, {n: A.m, A.bin: rank})
    p.exhibit(p.goal, rank, [inside, ordered, distinct, onto])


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
    by_weight = p.use(sorting, {sums.f: bin_weight})
    rank = p.obtain(_can_sort(bin_weight), [by_weight])
    distinct, onto, ordered = (p.have(each, []) for each in _sorts(rank, bin_weight))
    p.local.pop()  # each step names the property of the permutation that it needs
    inside = p.fact(ForAll(A.bins, lambda b: A.bins.has(rank(b))))

    def place(i: Value) -> Term:
        number: Term = rank(A.bin(i))
        return number

    def kept(b: Term) -> Term:
        return And(
            WEIGHTED.weight_under(place, rank(b)) == bin_weight(b),
            load_under(place, rank(b)) == A.load(b),
            count_under(place, rank(b)) == A.count(b),
        )

    with p.proving(ForAll(A.bins, kept)) as (b,):
        members = ForAll(items, lambda i: (place(i) == rank(b)).iff(A.bin(i) == b))
        p.termwise(p.goal, [p.have(members, [A.placed, distinct])])
    same = p.last

    def origin(c: Term) -> Term:
        b: Term = p.obtain(Exists(A.bins, lambda b: rank(b) == c), [onto.at(c)])
        return b

    with p.proving(fits_in(place, A.m)) as (c,):
        b = origin(c)
        p.have(p.goal, [same.at(b), p.fact(A.fits).at(b)])
    facts = [p.last]
    with p.proving(A.no_empty_bin.implies(none_empty(place, A.m))) as (c,):
        b = origin(c)
        p.have(p.goal, [same.at(b)], at=[b])
    facts.append(p.last)
    with p.proving(Outcome(place, A.m).heaviest_first) as (earlier, later):
        b, c = origin(earlier), origin(later)
        p.have(p.goal, [same.at(b), same.at(c), ordered.at(b, c)])
    facts += [p.last, p.have(same_bins(place), [A.placed, distinct])]
    p.exhibit(p.goal, place, [*facts, A.placed, inside, same])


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
    used = bins_used(A.bin, A.m)

    def place(i: Value) -> Term:
        return Count(A.bins, lambda b: (b < A.bin(i)) & (A.count(b) >= 1))

    own = p.use(own_bin, every={item: items})
    with p.proving(ForAll(items, lambda i: Range(0, used).has(place(i)))) as (i,):
        p.termwise(p.goal, [own.at(i), A.placed], points=[A.bin(i)])
    inside = p.last
    rising = ForAll(
        items,
        lambda i: ForAll(items, lambda j: place(i) < place(j), where=lambda j: A.bin(i) < A.bin(j)),
    )
    with p.proving(rising) as (i, j):
        p.termwise(p.goal, [own.at(i), A.placed], points=[A.bin(i)])
    with p.proving(fits_in(place, used)) as (c,):
        some = Exists(items, lambda i: place(i) == c)
        p.termwise((~some).implies(load_under(place, c) <= 0), [], sums=[load_under(place, c)])
        with p.proving(some.implies(p.goal)):
            j = p.obtain(some, [])
            together = ForAll(items, A.holds(A.bin(j)), where=lambda i: place(i) == c)
            p.have(together, [rising])
            p.termwise(load_under(place, c) <= A.load(A.bin(j)), [together, sizes_valid])
            p.have(p.goal, [p.last, A.fits, A.placed])
        p.have(p.goal, p.facts[-2:])
    packed = p.exhibit(can_be_packed, place, [inside, p.last])
    bounds = p.termwise((used >= 0) & (used <= Sum(A.bins, lambda b: 1)), [])
    p.have(p.goal, [packed, bounds, A.placed, p.use(sums.ones, {sums.start: 0, sums.stop: A.m})])
