"""When sizes are far apart, every strong equilibrium packs each kind by itself, as NFI does.

Kinds are numbered from the largest, and settled from the smallest.
"""

from .....checks import And, Count, ForAll, If, Proof, Range, Sum, Term, claim, substituted
from ....library.counting import sums
from ....library.game import A, b, is_strong, item, items, size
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
    def settled(k: Term) -> Term:
        """Of the k-th kind, counted from the smallest."""
        return ForAll(
            kinds,
            lambda u: by_itself(u) & (bins_with(u) == used(u)),
            lambda u: u == kind_count - 1 - k,
        )

    with (every := p.proving(ForAll(kinds, settled), induction=True)) as (_, w):
        with p.proving(substituted(strangers_overflow, {u: w}), []) as (i,):
            home, other = A.bin(i), kind(i)
            own = And(A.bins.has(home), kinds.has(other), size(i) == kind_size(other))
            known = [
                p.have(own, [A.placed, of_kinds]),
                p.induction_hypothesis.at(kind_count - 1 - other, other),
            ]
            apart = p.have((other > w).implies(by_itself(other)), known)
            p.note(apart.at(home), own_kind({item: i}), two_kinds({u: w, v: other, b: home}))
            p.note(p.fact(far_apart).at(w, other))
        p.have(p.goal, [one_kind({u: w}), p.fact(capacities).at(w), p.fact(numbers).at(w)])
    p.have(_each_by_itself, lambda w: [every.at(kind_count - 1 - w, w)])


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

    settled = p.note(all_kinds)
    with (alone := p.proving(packed_by_kind)) as (i,):
        own = p.have(A.bins.has(A.bin(i)) & kinds.has(kind(i)), [A.placed, has_kinds])
        apart = p.have(by_itself(kind(i)), [own, settled.at(kind(i))])
        p.have(p.goal, [own, apart.at(A.bin(i)), own_kind({item: i})])
    with p.proving(ForAll(A.bins, lambda b: Count(kinds, lambda u: held(b, u) >= 1) == 1)) as (j,):
        i = sums.one_counted(p, items, A.holds(j), some := p.fact(A.no_empty_bin).at(j))
        whole = And(kinds.has(kind(i)), held(j, kind(i)) == A.count(j), A.count(j) >= 1)
        own = p.have(whole, [alone.at(i), has_kinds, some])
        p.termwise(p.goal, [own, two_kinds({v: kind(i), b: j, u: kinds})], points=[kind(i)])
    rows = Sum(A.bins, lambda b: Sum(kinds, lambda u: present(b, u)))
    by_rows = p.termwise(rows == A.m, [p.last], counting=True)
    by_columns = p.termwise(Sum(kinds, bins_with) == Sum(kinds, used), [settled])
    exchange = sums.exchange(sums.over(A.bins), h=kind_count, e=present)
    p.have(p.goal, [alone, by_rows, by_columns, exchange, A.m >= 0])
