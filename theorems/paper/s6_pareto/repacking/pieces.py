"""Bins are cut into pieces, and a table says how many pieces of each sort go into each new bin.

There are S shapes and T slots. A bin of shape σ has length(σ) items, and a piece for each slot t
whose owner is σ. That piece has width(t) items, of total size at most cap(t).
"""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    Fact,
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
    witness_of,
)
from ....library.counting import sums
from ....library.game import A, is_strictly_pareto_optimal, items, n, size
from ....library.packings import bins
from . import dealing, replacement
from .dealing import Map, shared_out, shares_out

S, T, J, j = Int("S"), Int("T"), Int("J"), Int("j")
shapes, slots, new_bins = Range(0, S), Range(0, T), Range(0, J)
length, owner = Function("length", int, returns=int), Function("owner", int, returns=int)
width, cap = Function("width", int, returns=int), Function("cap", int, returns=Fraction)
shape, slot = Function("shape", int, returns=int), Function("slot", int, int, returns=int)
to, table = Function("to", int, int, returns=int), Function("table", int, int, returns=int)
worth, most = Function("v", int, returns=Fraction), Function("most", int, returns=Fraction)

EXAMPLE = replacement.TWO_HALVES | {
    **{S: 1, T: 1, length: [1], owner: [0], width: [1], cap: ["1/2"]},
    **{J: 1, shape: [0, 0], slot: {}, to: {}, table: {(0, 0): 2}},
}


def piece(value: Callable[[Term], Value], b: Term, slot_of: Map, t: Term) -> Term:
    return Sum(items, value, where=lambda i: (A.bin(i) == b) & (slot_of(i) == t))


def all_in_slots(sigma: Value, b: Term, slot_of: Map) -> Term:
    return ForAll(
        items, lambda i: slots.has(slot_of(i)) & (owner(slot_of(i)) == sigma), where=A.holds(b)
    )


def pieces_fit(sigma: Value, b: Term, slot_of: Map) -> Term:
    return ForAll(
        slots,
        lambda t: And(
            piece(lambda i: 1, b, slot_of, t) == width(t), piece(size, b, slot_of, t) <= cap(t)
        ),
        where=lambda t: owner(t) == sigma,
    )


def _slots_of(b: Term) -> Map:
    return lambda i: slot(b, i)


def _is_chosen(b: Term) -> Term:
    return shapes.has(shape(b))


def _slot(i: Term) -> Term:
    return slot(A.bin(i), i)


def _target(i: Term) -> Term:
    return to(_slot(i), A.bin(i))


_MOVE = {replacement.emptied: _is_chosen, replacement.target: _target}
owned = ForAll(slots, lambda t: shapes.has(owner(t)))
lengths = ForAll(A.bins, lambda b: A.count(b) == length(shape(b)), where=_is_chosen)
slotted = ForAll(A.bins, lambda b: all_in_slots(shape(b), b, _slots_of(b)), where=_is_chosen)
fitting = ForAll(A.bins, lambda b: pieces_fit(shape(b), b, _slots_of(b)), where=_is_chosen)


def _has_slot(t: Term) -> Callable[[Term], Term]:
    return lambda b: shape(b) == owner(t)


_as_tabled = ForAll(
    slots,
    lambda t: ForAll(new_bins, lambda j: Count(A.bins, lambda b: to(t, b) == j) == table(j, t)),
)
_all_sent = ForAll(
    slots, lambda t: ForAll(A.bins, lambda b: new_bins.has(to(t, b)).iff(_has_slot(t)(b)))
)


def _bounded(value: Callable[[Term], Value], limit: Callable[[Term], Value]) -> Term:
    return ForAll(
        slots,
        lambda t: ForAll(
            A.bins, lambda b: piece(value, b, _slots_of(b), t) <= limit(t), where=_has_slot(t)
        ),
    )


def _arrives(j: Term) -> Callable[[Term], Term]:
    return lambda i: _is_chosen(A.bin(i)) & (_target(i) == j)


def tabled(row: Map, value: Callable[[Term], Value]) -> Term:
    return Sum(slots, lambda t: row(t) * value(t))


def _row(j: Term) -> Map:
    return lambda t: table(j, t)


new_total = claim(
    "repacking/new-total",
    "What holds of each piece adds up over a new bin as the table says.",
    given=[
        A.placed,
        T >= 0,
        owned,
        new_bins.has(j),
        slotted,
        _as_tabled,
        _all_sent,
        _bounded(worth, most),
    ],
    then=Sum(items, worth, where=_arrives(j)) <= tabled(_row(j), most),
    examples=[EXAMPLE | {j: 0, worth: [1, 2], most: [2]}],
)


@new_total.proof
def _(p: Proof) -> None:
    def arriving(i: Term) -> Term:
        return If(_arrives(j)(i), worth(i), 0)

    def in_slot(t: Term) -> Term:
        return Sum(items, arriving, where=lambda i: _slot(i) == t)

    with p.proving(ForAll(slots, lambda t: in_slot(t) <= table(j, t) * most(t)), []) as (t,):

        def part(i: Term) -> Term:
            return If(_slot(i) == t, arriving(i), 0)

        each_bin = ForAll(A.bins, lambda b: A.total(part, b) <= If(to(t, b) == j, most(t), 0))
        with p.proving(each_bin, [p.fact(owned).at(t)]) as (b,):
            sent, own = (to(t, b) == j) & _is_chosen(b), A.total(part, b)
            p.termwise(sent.implies(own <= piece(worth, b, _slots_of(b), t)), [])
            p.termwise((~sent).implies(own <= 0), [])
            p.note(p.fact(_all_sent).at(t, b), p.fact(_bounded(worth, most)).at(t, b))
        senders = Count(A.bins, lambda b: to(t, b) == j)
        p.termwise(Sum(A.bins, lambda b: A.total(part, b)) <= most(t) * senders, [each_bin])
        p.note(bins.by_bins(v=part), p.fact(_as_tabled).at(t, j))
    few = p.termwise(Sum(slots, in_slot) <= tabled(_row(j), most), [p.last])
    slotted_ones = Sum(items, arriving, where=lambda i: slots.has(_slot(i)))
    p.termwise(Sum(items, arriving) <= slotted_ones, [A.placed, slotted])
    p.have(p.goal, [few, p.last, dealing.grouping(N=n, G=T, group=_slot, v=arriving)])


def is_acceptable(row: Map) -> Term:
    """A new bin with so many pieces of each slot fits, and none of its items loses."""
    return And(
        tabled(row, cap) <= 1,
        ForAll(slots, lambda t: row(t) >= 0),
        ForAll(
            slots, lambda t: length(owner(t)) <= tabled(row, width), where=lambda t: row(t) >= 1
        ),
    )


def is_gain(row: Map) -> Term:
    return Exists(
        slots, lambda t: And(row(t) >= 1, width(t) >= 1, length(owner(t)) < tabled(row, width))
    )


acceptable = ForAll(new_bins, lambda j: is_acceptable(_row(j)))
gainful = Exists(new_bins, lambda j: is_gain(_row(j)))
_setting = [A.is_packing, T >= 0, owned, lengths, slotted, fitting, acceptable, gainful]

sending = claim(
    "repacking/sending",
    "Sending the pieces to new bins as a good table says is a Pareto improvement.",
    given=[*_setting, _as_tabled, _all_sent],
    then=~is_strictly_pareto_optimal,
    examples=[EXAMPLE],
)


@sending.proof
def _(p: Proof) -> None:
    def company(j: Term) -> Term:
        return Count(items, _arrives(j))

    p.have(_bounded(size, cap), lambda t, b: [p.fact(fitting).at(b, t), p.fact(owned).at(t)])
    with p.proving(_bounded(lambda i: -1, lambda t: -width(t)), []) as (t, b):
        negated = piece(lambda i: -1, b, _slots_of(b), t) <= -piece(lambda i: 1, b, _slots_of(b), t)
        p.termwise(negated, [])
        p.note(p.fact(fitting).at(b, t), p.fact(owned).at(t))
    enough = ForAll(new_bins, lambda j: company(j) >= tabled(_row(j), width))
    with (counts := p.proving(enough, [])) as (e,):
        p.note(new_total({j: e, worth: lambda i: -1, most: lambda t: -width(t)}))
        p.termwise(-company(e) <= Sum(items, lambda i: -1, where=_arrives(e)), [])
        p.termwise(tabled(_row(e), lambda t: -width(t)) <= -tabled(_row(e), width), [])
    with p.proving(substituted(replacement.nobody_loses, _MOVE)) as (i,):
        b, t, e = A.bin(i), _slot(i), _target(i)
        where = And(A.bins.has(b), slots.has(t), owner(t) == shape(b), new_bins.has(e))
        located = p.have(
            where, [_inside(p, i), p.fact(slotted).at(b, i), p.fact(_all_sent).at(t, b)]
        )
        p.termwise(Count(A.bins, lambda b: to(t, b) == e) >= 1, [located], points=[b])
        used = p.have(table(e, t) >= 1, [p.last, located, p.fact(_as_tabled).at(t, e)])
        row = p.have(is_acceptable(_row(e)), [located, p.fact(acceptable).at(e)])
        load = new_total({j: e, worth: size, most: cap})
        p.have(p.goal, [located, used, row, load, counts.at(e), p.fact(lengths).at(b)], at=[t])
    e = p.obtain(gainful, [gainful])
    t = p.obtain(is_gain(_row(e)), [])
    b = sums.one_counted(p, A.bins, lambda b: to(t, b) == e, p.fact(_as_tabled).at(t, e))
    chosen = p.have(
        _has_slot(t)(b) & _is_chosen(b), [p.fact(_all_sent).at(t, b), p.fact(owned).at(t)]
    )
    in_slot = p.fact(fitting).at(b, t)
    i = sums.one_counted(p, items, lambda i: (A.bin(i) == b) & (slot(b, i) == t), chosen, in_slot)
    gain = substituted(replacement.somebody_gains, _MOVE)
    p.have(gain, [chosen, counts.at(e), p.fact(lengths).at(b)], at=[i])
    p.have(p.goal, [replacement.replacement(_MOVE)])


def _inside(p: Proof, i: Term) -> Fact:
    return p.fact(ForAll(items, lambda i: A.bins.has(A.bin(i)))).at(i)


all_tabled = ForAll(
    slots, lambda t: Sum(new_bins, lambda j: table(j, t)) == Count(A.bins, _has_slot(t))
)

tabling = claim(
    "repacking/tabling",
    "A good table that has a place for each piece of the chosen bins gives a Pareto improvement.",
    given=[*_setting, all_tabled],
    then=~is_strictly_pareto_optimal,
    examples=[EXAMPLE],
)


@tabling.proof
def _(p: Proof) -> None:
    def dealt(t: Term) -> Term:
        return shared_out(A.m, _has_slot(t), J, lambda j: table(j, t))

    def follows_table(t: Term) -> Term:
        return shares_out(witness_of(dealt(t)), A.m, _has_slot(t), J, lambda j: table(j, t))

    counts = p.have((J >= 0) & (A.m >= 0), [gainful, A.placed])
    with (followed := p.proving(ForAll(slots, follows_table))) as (t,):
        p.have(ForAll(new_bins, lambda j: table(j, t) >= 0), [acceptable], at=[t])
        sharing = dealing.sharing(N=A.m, G=J, P=_has_slot(t), want=lambda j: table(j, t))
        p.obtain(dealt(t), [sharing, counts, p.fact(all_tabled).at(t)])
    sent = {to: lambda t, b: witness_of(dealt(t))(b)}
    for hypothesis in (_as_tabled, _all_sent):
        p.have(substituted(hypothesis, sent), lambda t: [followed.at(t)])
    p.have(p.goal, [sending(sent)])
