"""A kind of items that no other kind can join fills its bins by itself, in a strong equilibrium.

A bin takes at most most(u) items of kind u. They fill used(u) bins, the last with last(u) items.
"""

from .....checks import (
    And,
    Count,
    Exists,
    First,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ....library.counting import sums
from ....library.equilibria.greedy import strong_bounds_sets
from ....library.game import A, b, is_strong, item, items, n, size
from ....library.item_types.kinds import (
    held,
    items_of,
    kind,
    kind_count,
    kind_size,
    sized_by_kind,
    spread,
    u,
)
from ....library.packings.bins import by_bins, value
from ....library.packings.size_classes import member
from ....library.samples import example_of

most, last = Function("most", int, returns=int), Function("last", int, returns=int)
used = Function("used", int, returns=int)
d, v = Int("d"), Int("v")

EXAMPLES = [
    example_of([["2/5", "2/5"], ["2/5"]])
    | {kind_count: 1, kind: [0, 0, 0], kind_size: ["2/5"], most: [2], last: [1], used: [2]}
    | {u: 0, v: 1, d: 2, b: 0, item: 0, member: [True, True, True]}
]


def _members_below(end: Value) -> Term:
    return Count(items, lambda i: member(i) & (i < end))


_cut = First(Range(0, n + 1), lambda end: _members_below(end) >= d)

first_members = claim(
    "5/unique/first-members",
    "A set of at least d items has exactly d below some index.",
    given=[n >= 0, d >= 1, Count(items, member) >= d],
    then=_members_below(_cut) == d,
    examples=EXAMPLES,
)


@first_members.proof
def _(p: Proof) -> None:
    p.first(_cut)
    p.termwise((_members_below(n) == Count(items, member)) & (_members_below(0) == 0), [])
    p.termwise(_members_below(_cut) <= _members_below(_cut - 1) + 1, [], points=[_cut - 1])
    p.have(p.goal, at=[n, _cut - 1])


def _short(b: Term, limit: Value) -> Term:
    """The items of kind u in a bin, if it has fewer items than the limit."""
    return If(A.count(b) < limit, held(b, u), 0)


def _all_short(limit: Value) -> Term:
    return Sum(A.bins, lambda b: _short(b, limit))


few_short = claim(
    "5/unique/few-in-short-bins",
    """If d items of a kind fit together, a strong equilibrium has fewer than d of them in bins with
    fewer than d items.""",
    given=[A.is_packing, is_strong, sized_by_kind, d >= 1, kind_size(u) * d <= 1],
    then=_all_short(d) < d,
    examples=EXAMPLES,
)


@few_short.proof
def _(p: Proof) -> None:
    def waits(i: Term) -> Term:
        return (kind(i) == u) & (A.count(A.bin(i)) < d)

    def waiting(b: Term) -> Term:
        return A.total(lambda i: If(waits(i), 1, 0), b)

    def joins(i: Term) -> Term:
        return waits(i) & (i < substituted(_cut, {member: waits}))

    with p.proving(ForAll(A.bins, lambda b: waiting(b) == _short(b, d)), []) as (j,):
        p.termwise((A.count(j) < d).implies(waiting(j) == held(j, u)), [])
        p.termwise((A.count(j) >= d).implies(waiting(j) == 0), [])
    by_bin = p.termwise(Sum(A.bins, waiting) == _all_short(d), [p.last])
    with p.proving(p.goal, [by_bin, n >= 0]):
        p.note(by_bins({value: lambda i: If(waits(i), 1, 0)}), first_members({member: waits}))
        p.termwise(Sum(items, size, joins) == kind_size(u) * Count(items, joins), [sized_by_kind])
        p.multiply(Count(items, joins) - d, kind_size(u))
        p.note(sums.counted(sums.counting(items, joins)), strong_bounds_sets({member: joins}))


two_kinds = claim(
    "5/unique/two-kinds",
    "A bin has at least as many items as it holds of two different kinds.",
    given=[u != v],
    then=(held(b, u) >= 0) & (held(b, u) + held(b, v) <= A.count(b)),
    examples=EXAMPLES,
)


@two_kinds.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [])


def capacity(u: Term) -> Term:
    return And(
        last(u) >= 1,
        last(u) <= most(u),
        kind_size(u) * most(u) <= 1,
        kind_size(u) * (most(u) + 1) > 1,
    )


def fills_its_bins(u: Term) -> Term:
    return items_of(u) == most(u) * (used(u) - 1) + last(u)


strangers_overflow = ForAll(
    items,
    lambda i: kind_size(u) * (last(u) - 1) + size(i) > 1,
    where=lambda i: (kind(i) != u) & (held(A.bin(i), u) >= 1),
)


def _limits(b: Term) -> Term:
    return And(
        held(b, u) <= A.count(b),
        A.count(b) <= most(u),
        (A.count(b) >= last(u)).implies(held(b, u) == A.count(b)),
    )


one_bin = claim(
    "5/unique/one-bin",
    """Let every item of another kind that shares a bin with kind u be too large to join last(u) − 1
    of them. Then a bin with kind u has at most most(u) items, and from last(u) on no other.""",
    given=[sized_by_kind, capacity(u), strangers_overflow, A.load(b) <= 1, held(b, u) >= 1],
    then=_limits(b),
    examples=EXAMPLES,
)


@one_bin.proof
def _(p: Proof) -> None:
    own, count = kind_size(u), A.count(b)
    stranger = Exists(items, lambda i: (A.bin(i) == b) & (kind(i) != u))
    signs = p.have((own > 0) & (own * last(u) <= 1), [])
    least = ForAll(items, lambda i: size(i) >= own, where=A.holds(b))
    p.have(least, [signs, sized_by_kind, strangers_overflow])
    p.have(count <= most(u), [p.termwise(A.load(b) >= own * count, [least]), signs])
    with p.proving(stranger.implies(count < last(u)), [signs]):
        i = p.obtain(stranger, [])
        p.termwise(A.load(b) >= own * count - own + size(i), [least], points=[i])
        p.note(p.multiply(own, count - last(u)), p.fact(strangers_overflow).at(i))
    p.termwise((~stranger).implies(held(b, u) == count) & (held(b, u) <= count), [])


def alone_in(b: Term, u: Term) -> Term:
    return (held(b, u) == A.count(b)) & ((A.count(b) == most(u)) | (A.count(b) == last(u)))


def by_itself(u: Term) -> Term:
    return ForAll(A.bins, lambda b: alone_in(b, u), where=lambda b: held(b, u) >= 1)


def bins_with(u: Term) -> Term:
    return Count(A.bins, lambda b: held(b, u) >= 1)


one_kind = claim(
    "5/unique/one-kind",
    "In a strong equilibrium such a kind then fills used(u) bins by itself.",
    given=[
        A.is_packing,
        is_strong,
        sized_by_kind,
        capacity(u),
        fills_its_bins(u),
        strangers_overflow,
    ],
    then=by_itself(u) & (bins_with(u) == used(u)),
    examples=EXAMPLES,
)


@one_kind.proof
def _(p: Proof) -> None:
    full, left = Count(A.bins, lambda b: held(b, u) == most(u)), _all_short(most(u))
    limited = ForAll(A.bins, lambda b: (held(b, u) >= 0) & (held(b, u) >= 1).implies(_limits(b)))
    with (each := p.proving(limited, [])) as (j,):
        p.note(p.termwise(held(j, u) >= 0, []), one_bin({b: j}), p.fact(A.fits).at(j))
    few_last = p.have(_all_short(last(u)) < last(u), [few_short({d: last(u)})])
    # What is not in full bins is fewer than most(u) items, and so it is the remainder.
    split = (left >= 0) & (Sum(A.bins, lambda b: held(b, u)) == left + most(u) * full)
    reasons = [p.note(few_short({d: most(u)}), spread), p.termwise(split, [each])]
    reasons += [p.multiply(most(u), full - used(u) + shift) for shift in (-1, 0, 1, 2)]
    remainder = p.have(If(last(u) == most(u), 0, last(u)) == left, reasons)
    p.have(full == used(u) - If(last(u) == most(u), 0, 1), reasons)

    def is_last(b: Term) -> Term:
        return And(held(b, u) >= 1, A.count(b) >= last(u), A.count(b) < most(u))

    # A remainder cannot be spread over short bins, so one bin has all of it.
    some, j, has_rest = Exists(A.bins, is_last), First(A.bins, is_last), last(u) < most(u)
    none = p.termwise((~some).implies(left <= _all_short(last(u))), [each])
    within = p.termwise(A.bins.has(j).implies(left >= _short(j, most(u))), [each], points=[j])
    rest = has_rest.implies(A.bins.has(j) & is_last(j) & (held(j, u) == last(u)))
    found = p.have(rest, [none, few_last, remainder, within, p.first(j), each.at(j)])
    only = ForAll(A.bins, lambda b: _short(b, most(u)) <= 0, where=lambda b: ~has_rest | (b != j))
    with p.proving(only, [found, remainder]) as (other,):
        shares = _short(other, most(u)) + If(has_rest, _short(j, most(u)), 0)
        p.termwise(left >= shares, [each, found], points=[other, j])
    p.have(by_itself(u), [each, found, only])
    p.termwise(bins_with(u) == full + If(has_rest, 1, 0), [each, found, only], points=[j])
