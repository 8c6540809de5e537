"""When sizes are far apart, every strong equilibrium packs each kind by itself, as NFI does.

Kinds are numbered from the largest, and settled from the smallest.
"""

from .....checks import And, Count, Exists, ForAll, If, Proof, Range, Sum, Term, claim, substituted
from ....library.counting import sums
from ....library.game import A, b, is_strong, item, items, n, size
from ....library.item_types.kinds import (
    has_kinds,
    held,
    kind,
    kind_count,
    kind_size,
    kinds,
    of_kinds,
    own_kind,
    u,
)
from .one_kind import (
    EXAMPLES,
    alone_in,
    bins_with,
    by_itself,
    capacity,
    fills_its_bins,
    last,
    one_kind,
    strangers_overflow,
    two_kinds,
    used,
    v,
)

capacities = ForAll(kinds, capacity)
numbers = ForAll(kinds, fills_its_bins)
far_apart = ForAll(
    kinds,
    lambda u: ForAll(Range(0, u), lambda v: kind_size(u) * (last(u) - 1) + kind_size(v) > 1),
)
_GIVEN = [A.is_packing, is_strong, of_kinds, capacities, numbers, far_apart]
_each_by_itself = ForAll(kinds, lambda u: by_itself(u) & (bins_with(u) == used(u)))

all_kinds = claim(
    "5/unique/all-kinds",
    """If no larger item fits beside last(u) − 1 items of kind u, then in a strong equilibrium every
    kind u fills used(u) bins by itself.""",
    given=_GIVEN,
    then=_each_by_itself,
    examples=EXAMPLES,
)


@all_kinds.proof
def _(p: Proof) -> None:
    def from_smallest(k: Term) -> Term:
        return kind_count - 1 - k

    def settled(u: Term) -> Term:
        return by_itself(u) & (bins_with(u) == used(u))

    def holds(k: Term) -> Term:
        return ForAll(kinds, settled, where=lambda u: u == from_smallest(k))

    with p.proving(ForAll(kinds, holds), induction=True) as (_, w):
        smaller = p.induction_hypothesis
        with p.proving(substituted(strangers_overflow, {u: w})) as (i,):
            home, other = A.bin(i), kind(i)
            own = p.have(
                And(A.bins.has(home), kinds.has(other), size(i) == kind_size(other)),
                [A.placed, of_kinds],
            )
            apart = p.have(
                (other > w).implies(by_itself(other)),
                [own, smaller.at(from_smallest(other), other)],
            )
            reasons = [
                own,
                apart.at(home),
                p.use(own_kind, {item: i}),
                p.use(two_kinds, {u: w, v: other, b: home}),
                p.fact(far_apart).at(w, other),
            ]
            p.have(p.goal, reasons)
        reasons = [p.use(one_kind, {u: w}), p.fact(capacities).at(w), p.fact(numbers).at(w)]
        p.have(p.goal, reasons)
    every = p.last
    with p.proving(_each_by_itself) as (w,):
        p.have(p.goal, [every.at(from_smallest(w), w)])


packed_by_kind = ForAll(items, lambda i: alone_in(A.bin(i), kind(i)))

unique = claim(
    "5/unique/equilibrium",
    """Such a strong equilibrium has every item in a bin with most(u) or last(u) items, all of its
    own kind u, and the numbers used(u) add up to its number of bins.""",
    given=[*_GIVEN, A.no_empty_bin],
    then=packed_by_kind & (A.m == Sum(kinds, used)),
    examples=EXAMPLES,
)


@unique.proof
def _(p: Proof) -> None:
    def present(b: Term, u: Term) -> Term:
        return If(held(b, u) >= 1, 1, 0)

    settled = p.use(all_kinds)
    with p.proving(packed_by_kind) as (i,):
        own = p.have(A.bins.has(A.bin(i)) & kinds.has(kind(i)), [A.placed, has_kinds])
        apart = p.have(by_itself(kind(i)), [own, settled.at(kind(i))])
        p.have(p.goal, [own, apart.at(A.bin(i)), p.use(own_kind, {item: i})])
    alone = p.last
    with p.proving(ForAll(A.bins, lambda b: Count(kinds, lambda u: held(b, u) >= 1) == 1)) as (j,):
        some = p.use(sums.counted, {sums.start: 0, sums.stop: n, sums.chosen: A.holds(j)})
        i = p.obtain(Exists(items, A.holds(j)), [some, p.fact(A.no_empty_bin).at(j)])
        own = p.have(
            And(kinds.has(kind(i)), held(j, kind(i)) == A.count(j), A.count(j) >= 1),
            [alone.at(i), has_kinds, p.fact(A.no_empty_bin).at(j)],
        )
        others = p.use(two_kinds, {v: kind(i), b: j}, every={u: kinds})
        p.termwise(p.goal, [own, others], points=[kind(i)])
    rows = Sum(A.bins, lambda b: Sum(kinds, lambda u: present(b, u)))
    table = {sums.start: 0, sums.stop: A.m, sums.width: kind_count, sums.entry: present}
    reasons = [
        p.termwise(rows == Sum(A.bins, lambda b: 1), [p.last]),
        p.termwise(Sum(kinds, bins_with) == Sum(kinds, used), [settled]),
        p.use(sums.exchange, table),
        p.use(sums.ones, {sums.start: 0, sums.stop: A.m}),
    ]
    p.have(p.goal, [alone, *reasons, A.m >= 0])
