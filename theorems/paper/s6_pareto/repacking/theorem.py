"""The repacking theorem.

A plan takes copies(σ) bins of each shape σ. It makes made(q) new bins by each of P patterns, and
pattern q has uses(q, t) pieces of slot t. Whether a plan is good is closed arithmetic.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from .....checks import (
    And,
    Count,
    Exists,
    ExistsMap,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    claim,
    named,
    substituted,
    witness_of,
)
from ....library.counting import sums
from ....library.game import A, b, is_strictly_pareto_optimal, items, n, size
from ....library.packings.size_counts import at_most
from . import dealing, pieces
from .dealing import Map, shared_out
from .pieces import S, T, cap, length, owner, shapes, slots, width

P, sigma = Int("P"), Int("σ")
patterns = Range(0, P)
copies, made = Function("copies", int, returns=int), Function("made", int, returns=int)
uses = Function("uses", int, int, returns=int)
kind = Function("kind", int, int, returns=bool)

EXAMPLE = pieces.EXAMPLE | {
    **{P: 1, copies: [2], made: [1], uses: {(0, 0): 2}, sigma: 0},
    kind: {(0, 0): True, (0, 1): True},
}


def _row(q: Term) -> Map:
    return lambda t: uses(q, t)


_counts = ForAll(shapes, lambda s: copies(s) >= 0)
_amounts = ForAll(patterns, lambda q: made(q) >= 0)
_acceptable = ForAll(patterns, lambda q: pieces.is_acceptable(_row(q)))
_gainful = Exists(patterns, lambda q: (made(q) >= 1) & pieces.is_gain(_row(q)))
_balanced = ForAll(
    slots, lambda t: Sum(patterns, lambda q: made(q) * uses(q, t)) == copies(owner(t))
)
plan_is_good = named(
    "plan_is_good",
    And(S >= 0, T >= 0, P >= 0, pieces.owned, _counts, _amounts, _acceptable, _gainful, _balanced),
)


def is_cut_by(slot_of: Map, s: Term, b: Term) -> Term:
    return pieces.all_in_slots(s, b, slot_of) & pieces.pieces_fit(s, b, slot_of)


def can_be_cut(s: Term, b: Term) -> Term:
    return ExistsMap(n, T + 1, lambda slot_of: is_cut_by(slot_of, s, b))


def of_kind(s: Term) -> Callable[[Term], Term]:
    return lambda b: kind(s, b)


def needed(s: Term) -> Term:
    """The copies of this shape and of the earlier ones that a bin of its length might have."""
    return Sum(shapes, copies, where=lambda e: (e <= s) & (length(e) == length(s)))


def each_bin_of_a_kind(holds: Callable[[Term, Term], Term]) -> Term:
    return ForAll(
        shapes,
        lambda s: ForAll(
            A.bins, lambda b: (A.count(b) == length(s)) & holds(s, b), where=of_kind(s)
        ),
    )


cuttable = each_bin_of_a_kind(can_be_cut)
plenty = ForAll(shapes, lambda s: needed(s) <= Count(A.bins, of_kind(s)))

repacking = claim(
    "repacking/theorem",
    """Suppose that a plan uses up the pieces of so many bins of each shape, that its new bins fit,
    that no piece comes into a bin with fewer items than it had, and that one comes into a bin with
    more. A packing with enough bins of each of the shapes is not strictly Pareto optimal.""",
    given=[A.is_packing, plan_is_good, cuttable, plenty],
    then=~is_strictly_pareto_optimal,
    examples=[EXAMPLE],
)


@repacking.proof
def _(p: Proof) -> None:
    shape = _choose_bins(p)
    chosen, fit = p.facts[-2:]
    pattern, total = _choose_patterns(p)
    sizes, patterned = p.facts[-2:]
    values: dict[Any, Any] = {pieces.J: total, pieces.shape: shape}
    values[pieces.slot] = lambda b, i: witness_of(can_be_cut(shape(b), b))(i)
    values[pieces.table] = lambda j, t: uses(pattern(j), t)
    for hypothesis in (pieces.lengths, pieces.slotted, pieces.fitting):
        with p.proving(substituted(hypothesis, values), [], depth=1) as (b,):
            p.obtain(can_be_cut(shape(b), b), [p.note(fit.at(b), p.fact(cuttable).at(shape(b), b))])
    acceptable = substituted(pieces.acceptable, values)
    p.have(acceptable, lambda j: [patterned.at(j), p.fact(_acceptable).at(pattern(j))])
    with p.proving(substituted(pieces.all_tabled, values), [plan_is_good]) as (t,):
        column = partial(Sum, Range(0, total), lambda j: uses(pattern(j), t))
        p.termwise(column() == column(where=lambda j: patterns.has(pattern(j))), [patterned])
        p.note(
            dealing.by_group_sizes(N=total, G=P, group=pattern, want=made, v=lambda q: uses(q, t))
        )
        p.note(p.fact(_balanced).at(t), p.fact(pieces.owned).at(t), chosen.at(owner(t)))
    q = p.obtain(_gainful, [_gainful])
    j = sums.one_counted(p, Range(0, total), lambda j: pattern(j) == q, sizes.at(q))
    p.have(substituted(pieces.gainful, values), [], at=[j])
    p.have(p.goal, [pieces.tabling(values)])


def _choose_bins(p: Proof) -> Map:
    """Give enough bins a shape each. Ends with their numbers, and that each has its shape."""
    values: dict[Any, Any] = {dealing.N: A.m, dealing.G: S, dealing.eligible: kind}
    values |= {dealing.want: copies, dealing.colour: length, dealing.hue: A.count}
    p.have(substituted(dealing.enough, values), [_counts, plenty])
    p.have(substituted(dealing.coloured, values), lambda s, b: [p.fact(cuttable).at(s, b)])
    shape: Map = p.obtain(substituted(dealing.dealt, values), [dealing.dealing(values)])
    p.have(ForAll(shapes, lambda s: Count(A.bins, lambda b: shape(b) == s) == copies(s)), [])
    p.have(ForAll(A.bins, lambda b: kind(shape(b), b), where=lambda b: shapes.has(shape(b))), [])
    return shape


def _choose_patterns(p: Proof) -> tuple[Map, Term]:
    """Number the new bins. Ends with how many have each pattern, and that each has one."""
    total = Sum(patterns, made)
    all_new, some = Range(0, total), p.termwise(total >= 0, [_amounts])
    p.termwise(Count(all_new, lambda j: j < total) == total, [some], counting=True)
    known = [some, p.last, p.note(dealing.sharing(N=total, G=P, P=lambda j: j < total, want=made))]
    pattern: Map = p.obtain(shared_out(total, lambda j: j < total, P, made), known)
    p.have(ForAll(patterns, lambda q: Count(all_new, lambda j: pattern(j) == q) == made(q)), [])
    p.have(ForAll(all_new, lambda j: patterns.has(pattern(j))), [])
    return pattern, total


def _is_of(s: Term) -> Callable[[Term], Term]:
    return lambda t: owner(t) == s


def position(t: Term) -> Term:
    return Count(slots, lambda e: (e <= t) & (owner(e) == owner(t)))


def has_single_items(s: Term) -> Term:
    """Each item is a piece of its own."""
    return (Count(slots, _is_of(s)) == length(s)) & ForAll(
        slots, lambda t: width(t) == 1, where=_is_of(s)
    )


def is_within(s: Term, b: Term) -> Term:
    """The r-th slot of the shape is large enough for r items of the bin."""
    return ForAll(slots, lambda t: position(t) <= at_most(b, cap(t)), where=_is_of(s))


cutting = claim(
    "repacking/single-items",
    "If r items of a bin fit the r-th slot of a shape, for every r, each item can have its slot.",
    given=[
        n >= 0,
        T >= 0,
        has_single_items(sigma),
        A.count(b) == length(sigma),
        is_within(sigma, b),
    ],
    then=can_be_cut(sigma, b),
    examples=[EXAMPLE | {b: 0}],
)


@cutting.proof
def _(p: Proof) -> None:
    def wanted(t: Term) -> Term:
        return If(owner(t) == sigma, 1, 0)

    def eligible(t: Term, i: Term) -> Term:
        return (owner(t) == sigma) & ((A.bin(i) == b) & (size(i) <= cap(t)))

    values: dict[Any, Any] = {dealing.N: n, dealing.G: T, dealing.want: wanted}
    values |= {dealing.eligible: eligible, dealing.colour: owner, dealing.hue: lambda i: sigma}
    with p.proving(substituted(dealing.enough, values), []) as (t,):
        rivals, own = substituted(dealing.rivals_want(t), values), owner(t) == sigma
        supply = Count(items, lambda i: eligible(t, i))
        p.termwise(own.implies(rivals <= position(t)) & (~own).implies(rivals <= 0), [])
        p.termwise(own.implies(at_most(b, cap(t)) <= supply) & (supply >= 0), [])
        p.note(p.fact(is_within(sigma, b)).at(t))
    p.have(substituted(dealing.coloured, values), [])
    g = p.obtain(substituted(dealing.dealt, values), [dealing.dealing(values)])
    sizes = p.have(ForAll(slots, lambda t: Count(items, lambda i: g(i) == t) == wanted(t)), [])
    p.have(ForAll(items, A.holds(b), where=lambda i: slots.has(g(i))), [])
    all_used = dealing.nothing_left(values, {dealing.group: g, dealing.marked: A.holds(b)})
    slotted = p.have(pieces.all_in_slots(sigma, b, g), [all_used, has_single_items(sigma)])
    with p.proving(pieces.pieces_fit(sigma, b, g), [has_single_items(sigma)]) as (t,):
        members = Count(items, lambda i: g(i) == t)
        p.termwise(pieces.piece(lambda i: 1, b, g, t) == members, [])
        p.termwise(pieces.piece(size, b, g, t) <= cap(t) * members, [])
        p.note(p.multiply(members - 1, cap(t)), sizes.at(t))
    p.exhibit(p.goal, g, [slotted, p.last])


all_single = ForAll(shapes, has_single_items)
all_within = each_bin_of_a_kind(is_within)

repacking_items = claim(
    "repacking/by-sorted-sizes",
    "The repacking theorem, for shapes that bound the sorted sizes of a bin one by one.",
    given=[A.is_packing, plan_is_good & all_single, all_within, plenty],
    then=~is_strictly_pareto_optimal,
    examples=[EXAMPLE],
)


@repacking_items.proof
def _(p: Proof) -> None:
    with p.proving(cuttable, []) as (s, c):
        p.note(cutting({sigma: s, b: c}), p.fact(all_single).at(s), p.fact(all_within).at(s, c))
    p.have(p.goal, [repacking])
