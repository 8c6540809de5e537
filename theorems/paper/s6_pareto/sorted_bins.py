"""The items of a bin in increasing order of size, so that a k-bin is k real numbers."""

from collections.abc import Callable
from copy import copy
from fractions import Fraction

from ....checks import (
    And,
    Count,
    Exists,
    Fact,
    First,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ...library.game import A, b, item, items, k, n, size
from ...library.packings.size_counts import at_most, is_snug
from ...library.samples import example_of
from .kinds_of_bins import no_two, one_at_most
from .repacking import dealing
from .samples import PARETO

r, t, other = Int("r"), Real("t"), Int("y")
value = Function("v", int, returns=Fraction)
_RANKS = PARETO.choosing({r: Range(0, A.count(b)), t: ["1/4"], other: Range(0, 3)})


def _precedes(i: Term, j: Term) -> Term:
    return (size(i) < size(j)) | ((size(i) == size(j)) & (i < j))


@define("rank", int, int)
def rank(b: Term, i: Term) -> Term:
    return Count(items, lambda j: (A.bin(j) == b) & _precedes(j, i))


def _has_rank(b: Term, r: Term) -> Callable[[Term], Term]:
    return lambda i: (A.bin(i) == b) & (rank(b, i) == r)


@define("item_of_rank", int, int)
def nth(b: Term, r: Term) -> Term:
    return First(items, _has_rank(b, r))


ranking = claim(
    "6/sorting/ranks",
    "An item's rank counts the items of its bin that are smaller, or as large and come earlier.",
    given=[items.has(item), A.bin(item) == b],
    then=And(
        Range(0, A.count(b)).has(rank(b, item)),
        _precedes(item, other).implies(rank(b, item) < rank(b, other)),
        (size(item) <= t).implies(rank(b, item) < at_most(b, t)),
    ),
    over=_RANKS,
)


@ranking.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [], points=[item])


def _of_rank(summand: Callable[[Term], Value], r: Term) -> Term:
    return Sum(items, lambda i: If(A.bin(i) == b, summand(i), 0), where=lambda i: rank(b, i) == r)


_ranks = Range(0, A.count(b))

by_ranks = claim(
    "6/sorting/sum-by-ranks",
    "A sum over a bin can be taken rank by rank.",
    then=Sum(_ranks, lambda r: _of_rank(value, r)) == A.total(value, b),
)


@by_ranks.proof
def _(p: Proof) -> None:
    def in_bin(i: Term) -> Term:
        return If(A.bin(i) == b, value(i), 0)

    ranked = Sum(items, in_bin, where=lambda i: _ranks.has(rank(b, i)))
    p.termwise((ranked == A.total(value, b)) & (A.count(b) >= 0), [ranking({item: items})])
    p.note(dealing.grouping(N=n, G=A.count(b), group=lambda i: rank(b, i), v=in_bin))


each_rank = claim(
    "6/sorting/each-rank",
    "Each rank below the number of items of a bin belongs to exactly one of them.",
    given=[_ranks.has(r)],
    then=And(
        items.has(nth(b, r)),
        _has_rank(b, r)(nth(b, r)),
        ForAll(items, lambda i: i == nth(b, r), where=_has_rank(b, r)),
    ),
    over=_RANKS,
)


@each_rank.proof
def _(p: Proof) -> None:
    def holders(r: Term) -> Term:
        return _of_rank(lambda i: 1, r)

    distinct = ForAll(_ranks, lambda r: no_two(items, _has_rank(b, r)))
    with (unique := p.proving(distinct, [])) as (_, i, j):
        p.note(ranking({item: i, other: j}), ranking({item: j, other: i}))
    with p.proving(ForAll(_ranks, lambda r: holders(r) <= 1), []) as (each,):
        p.have(no_two(items, _has_rank(b, each)), [unique.at(each)])
        one_at_most(p, items, _has_rank(b, each))
        p.termwise(holders(each) <= Count(items, _has_rank(b, each)), [])
    taken, most = Exists(items, _has_rank(b, r)), A.count(b) - 1 + holders(r)
    few = p.termwise(Sum(_ranks, holders) <= most, [p.last], points=[r], counting=True)
    none = p.termwise((~taken).implies(holders(r) <= 0), [])
    p.have(taken, [few, none, by_ranks({value: lambda i: 1})])
    p.have(p.goal, [taken, p.first(nth(b, r)), unique.at(r)], at=[nth(b, r)])


in_order = claim(
    "6/sorting/sum-in-order",
    "A sum over a k-bin is the sum over its items of rank 0 to k − 1.",
    given=[A.count(b) == k],
    then=A.total(value, b) == Sum(Range(0, k), lambda r: value(nth(b, r))),
    examples=[example_of([["0.5", "0.2"]]) | {b: 0, k: 2, value: [3, 4]}],
)


@in_order.proof
def _(p: Proof) -> None:
    each = ForAll(_ranks, lambda r: _of_rank(value, r) == value(nth(b, r)))
    p.termwise(each, lambda rank: [each_rank({r: rank})], points=lambda r: [nth(b, r)])
    by_rank = Sum(_ranks, lambda r: _of_rank(value, r)) == Sum(_ranks, lambda r: value(nth(b, r)))
    p.have(p.goal, [p.termwise(by_rank, [each]), by_ranks])


def _before(r: Term) -> Term:
    return r + -1  # as the kernel writes the last index of a sum


one_item = claim(
    "6/sorting/item",
    """The item of rank r is in its bin and no smaller than the one before it. In a snug bin it
    exceeds the room.""",
    given=[_ranks.has(r)],
    then=And(
        items.has(nth(b, r)) & (A.bin(nth(b, r)) == b),
        (r >= 1).implies(size(nth(b, _before(r))) <= size(nth(b, r))),
        is_snug(b).implies(A.load(b) + size(nth(b, r)) > 1),
    ),
    over=_RANKS,
)


@one_item.proof
def _(p: Proof) -> None:
    p.note(each_rank, each_rank({r: _before(r)}))
    p.note(ranking({item: nth(b, r), other: nth(b, _before(r))}))


counted = claim(
    "6/sorting/counts",
    "The item of rank r is at most t exactly if more than r items of the bin are.",
    given=[_ranks.has(r)],
    then=(size(nth(b, r)) <= t).iff(at_most(b, t) > r),
    over=_RANKS,
)


@counted.proof
def _(p: Proof) -> None:
    ranked = p.use(each_rank)
    p.termwise((size(nth(b, r)) > t).implies(at_most(b, t) <= rank(b, nth(b, r))), [])
    p.have(p.goal, [p.last, ranked, p.use(ranking, {item: nth(b, r)})])


def ranks_of(count: int) -> list[Term]:
    """0, …, k, written k − 1 − … − 1, …, k − 1, k, just as unfolding a sum yields them."""
    ends = [Q(count)]
    for _ in range(count):
        ends.insert(0, _before(ends[0]))
    return ends


def in_ranks(bin_: Term, count: int) -> list[Term]:
    return [nth(bin_, each) for each in ranks_of(count)[:-1]]


class SortedBin:
    """What holds of the sorted items of a bin, provided that it has `count` items."""

    def __init__(self, p: Proof, bin_: Term, count: int) -> None:
        self.p, self.bin, self.count = p, bin_, count
        self._ends, self.items = ranks_of(count), in_ranks(bin_, count)
        self._each = [p.use(one_item, {b: bin_, r: each}) for each in self._ends[:-1]]
        self._unfolded: dict[object, list[Fact]] = {}

    def with_count(self, count: int) -> "SortedBin":
        """The same for fewer items, which saves building the terms again."""
        shorter = copy(self)
        shorter.count, shorter.items = count, self.items[:count]
        return shorter

    @property
    def facts(self) -> list[Fact]:
        return [*self._each[: self.count], *self.total(size)]

    def total(self, summand: Callable[[Term], Value]) -> list[Fact]:
        """The sum of a value over the bin is its sum over `items`."""
        if summand not in self._unfolded:
            self._unfolded[summand] = [
                self.p.unfold(Sum(Range(0, end), lambda r: summand(nth(self.bin, r))))
                for end in self._ends
            ]
        whole = self.p.use(in_order, {b: self.bin, k: self._ends[self.count], value: summand})
        return [whole, *self._unfolded[summand][: self.count + 1]]

    def up_to(self, place: int, limit: Value) -> Fact:
        """The item in this place, counted from 1, is at most the limit if so many items are."""
        return self.p.use(counted, {b: self.bin, r: self._ends[place - 1], t: limit})
