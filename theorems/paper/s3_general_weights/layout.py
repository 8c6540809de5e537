"""What each item and each bin of the lower bound's packing A looks like, for every ℓ."""

from collections.abc import Sequence

from ....checks import (
    And,
    Claim,
    Fact,
    ForAll,
    Or,
    Proof,
    Q,
    Range,
    Reason,
    Term,
    Value,
    between,
    claim,
    total,
)
from ...library.game import GENERAL, A, Assignment, b, item, items, size, weight
from . import arithmetic
from .arithmetic import dividend, division, divisor, falling, one_third, quotient, shrunk
from .built import CONSTRUCTIONS, label, round_
from .construction import (
    Entry,
    a_item,
    b_item,
    c_item,
    delta,
    ell,
    entries_of,
    epsilon,
    excess,
    in_construction,
    kinds_of,
    layout_of_A,
    layout_of_OPT,
    rounds,
    small_excess,
    small_numbers,
    step,
    times_delta,
)


def divided(p: Proof, x: Value, d: int) -> Fact:
    return p.use(division, {dividend: x, divisor: d})


def compared(p: Proof, x: Value, low: Value, high: Value) -> Fact:
    """What is known of x/3^low and x/3^high."""
    return p.use(falling, {arithmetic.start: x, arithmetic.low: low, arithmetic.high: high})


scale = claim(
    "3/construction/scale",
    "For p from 1 to ℓ, ε/3ᵖ lies between 81δ and ε/3, and falls to a third at each step.",
    given=[small_numbers, rounds.has(round_)],
    then=And(
        81 * delta < step(round_),
        3 * step(round_) <= epsilon,
        step(round_ - 1) == 3 * step(round_),
        3 * step(round_ + 1) == step(round_),
    ),
    over=CONSTRUCTIONS,
)


@scale.proof
def _(p: Proof) -> None:
    for k in (round_ - 1, round_, ell, ell + 1, ell + 2, ell + 3):
        p.use(one_third, {arithmetic.start: epsilon, arithmetic.high: k})
    compared(p, epsilon, 0, round_)
    compared(p, epsilon, round_, ell)


def look_up(p: Proof, entry: Entry, layout: Sequence[Term] = layout_of_A) -> Fact:
    return p.fact(layout[entry.kind]).at(*entry.indices)


_a_round, _b_round, _c_index = (entry.indices[0] for entry in entries_of(item))
_home = A.bin(item)

each_item = claim(
    "3/construction/items",
    """An item of bin B(k) weighs 3⁻ᵏ. The items a lie in (1/7, 1/5) and fill the first 2ℓ bins,
    the items b lie in (1/4, 1/2) and fill the next 5ℓ, and the items c exceed 1/2.""",
    given=[*in_construction, items.has(item)],
    then=And(
        weight(item) == shrunk(1, _home + 1),
        (item < 10 * ell).implies(
            And(
                rounds.has(_a_round),
                Range(2 * _a_round - 2, 2 * _a_round).has(_home),
                size(item) >= Q(1, 6) - step(_a_round) / 3 - 2 * delta,
                (size(item) > Q(1, 7)) & (size(item) < Q(1, 5)),
            )
        ),
        Range(10 * ell, 20 * ell)
        .has(item)
        .implies(
            And(
                rounds.has(_b_round),
                Range(5 * _b_round - 5, 5 * _b_round).has(_home - 2 * ell),
                size(item) >= Q(1, 3) - step(_b_round) - 5 * delta,
                (size(item) > Q(1, 4)) & (size(item) < Q(1, 2)),
            )
        ),
        (item >= 20 * ell).implies(
            And(_home == item - 13 * ell, size(item) > Q(1, 2), size(item) <= 1)
        ),
    ),
    over=CONSTRUCTIONS,
)


@each_item.proof
def _(p: Proof) -> None:
    tens, small = divided(p, item, 10), p.fact(small_excess).at(_c_index)
    rows = zip(kinds_of(item), entries_of(item), (_a_round, _b_round, 1), strict=True)
    with p.proving(p.goal, []):
        for kind, entry, at in rows:
            with p.proving(kind.implies(p.goal), [tens, small]):
                p.note(p.have(rounds.has(at), [tens]), look_up(p, entry), scale({round_: at}))


def contents(p: Proof, packing: Assignment, b: Term, entries: Sequence[Entry]) -> list[Fact]:
    """Show that the bin holds these items and no others; return its load and its count."""
    layout = layout_of_A if packing is A else layout_of_OPT
    points = [entry.number for entry in entries]
    only = ForAll(items, lambda x: Or(*[x == point for point in points]), where=packing.holds(b))
    with p.proving(only) as (x,):
        tens, cases = divided(p, x, 10), []
        for kind, entry in zip(kinds_of(x), entries_of(x), strict=True):
            place = entry.bin if packing is A else entry.opt
            found = p.have(kind.implies(b == place), [tens, look_up(p, entry, layout)])
            cases.append(p.have(kind.implies(p.goal), [tens, found]))
        p.have(p.goal, cases)
    known = [p.last]
    for entry in entries:
        there = (packing.bin(entry.number) == b) & (size(entry.number) == entry.size)
        known.append(p.have(there, [look_up(p, entry), look_up(p, entry, layout)]))
    load = packing.load(b) == total(size(point) for point in points)
    known.append(p.termwise(load & (packing.count(b) == len(points)), known, points=points))
    return known[1:]


def _bin_claim(
    name: str, words: str, given: list[Term], place: Term, entries: list[Entry], load: Term
) -> Claim:
    stated = claim(
        f"3/construction/{name}",
        words,
        given=[*in_construction, *given],
        then=(A.load(place) == load) & (A.count(place) == len(entries)),
        over=CONSTRUCTIONS,
    )

    @stated.proof
    def _(p: Proof) -> None:
        scaled = [p.use(scale)] if entries[0].kind < 2 else []
        p.have(p.goal, [*contents(p, A, place, entries), *scaled])

    return stated


odd_bins = _bin_claim(
    "odd-bins",
    "B(2p − 1) has five items, and the load 5/6 + 7ε/3ᵖ⁺¹ − 5δ.",
    [rounds.has(round_)],
    2 * round_ - 2,
    [a_item(Q(i), round_) for i in (1, 2, 3, 6, 7)],
    Q(5, 6) + 7 * step(round_ + 1) - 5 * delta,
)
even_bins = _bin_claim(
    "even-bins",
    "B(2p) has five items, and the load 5/6 + 3ε/3ᵖ⁺¹ − 10δ.",
    [rounds.has(round_)],
    2 * round_ - 1,
    [a_item(Q(i), round_) for i in (4, 5, 8, 9, 10)],
    Q(5, 6) + 3 * step(round_ + 1) - 10 * delta,
)
pair_bins = _bin_claim(
    "pair-bins",
    "B(2ℓ + 5(p − 1) + i) has two items, and the load 2/3 + 2ε/3ᵖ − 2iδ.",
    [rounds.has(round_), Range(1, 6).has(label)],
    2 * ell + 5 * (round_ - 1) + label - 1,
    [b_item(label, round_), b_item(label + 5, round_)],
    Q(2, 3) + 2 * step(round_) - 2 * times_delta(label),
)
single_bins = _bin_claim(
    "single-bins",
    "Each of the last 10ℓ bins holds one item c.",
    [Range(7 * ell, 17 * ell).has(b)],
    b,
    [c_item(b - 7 * ell + 1)],
    Q(1, 2) + excess(b - 7 * ell + 1),
)

_five_round, _pair_round = quotient(b, 2) + 1, quotient(b - 2 * ell, 5) + 1
_bin_kinds = [b < 2 * ell, Range(2 * ell, 7 * ell).has(b), b >= 7 * ell]
_bin_facts = [
    And(
        A.count(b) == 5,
        rounds.has(_five_round) & (b >= 2 * _five_round - 2),
        A.load(b) >= Q(5, 6) + step(_five_round) - 10 * delta,
        between(Q(5, 6), A.load(b), 1),
    ),
    And(
        A.count(b) == 2,
        rounds.has(_pair_round) & (b >= 2 * ell + 5 * _pair_round - 5),
        A.load(b) >= Q(2, 3) + 2 * step(_pair_round) - 10 * delta,
        between(Q(2, 3), A.load(b), 1),
    ),
    (A.count(b) == 1) & between(Q(1, 2), A.load(b), 1),
]

each_bin = claim(
    "3/construction/bins",
    """The first 2ℓ bins have five items and loads in (5/6, 1], the next 5ℓ have two and loads in
    (2/3, 1], and the others have one and loads in (1/2, 1].""",
    given=[*in_construction, A.bins.has(b)],
    then=And(*[kind.implies(facts) for kind, facts in zip(_bin_kinds, _bin_facts, strict=True)]),
    over=CONSTRUCTIONS,
)


@each_bin.proof
def _(p: Proof) -> None:
    fives, pair, position = (
        {round_: _five_round},
        {round_: _pair_round},
        b - 2 * ell - 5 * _pair_round + 6,
    )
    reasons: list[list[Reason]] = [
        [divided(p, b, 2), odd_bins(fives), even_bins(fives), scale(fives)],
        [divided(p, b - 2 * ell, 5), pair_bins(pair, {label: position}), scale(pair)],
        [single_bins, p.fact(small_excess).at(b - 7 * ell + 1), scale({round_: 1})],
    ]
    cases = zip(_bin_kinds, _bin_facts, reasons, strict=True)
    p.have(p.goal, [p.have(kind.implies(facts), by) for kind, facts, by in cases])


is_packed = claim(
    "3/construction/packing",
    "A is a packing of items with positive weights, and none of its 17ℓ bins is empty.",
    given=in_construction,
    then=GENERAL.is_packing & A.no_empty_bin,
    over=CONSTRUCTIONS,
)


@is_packed.proof
def _(p: Proof) -> None:
    each = ForAll(items, lambda x: And(between(0, size(x), 1), weight(x) > 0, A.bins.has(A.bin(x))))
    valid = p.have(each, lambda x: [each_item({item: x}), compared(p, 1, 0, A.bin(x) + 1)])
    used = ForAll(A.bins, lambda c: (A.load(c) <= 1) & (A.count(c) >= 1))
    p.have(p.goal, [valid, p.have(used, lambda c: [each_bin({b: c})])])


no_room = claim(
    "3.2",
    "For every ℓ, no item of A fits into a bin that comes before its own.",
    given=[*in_construction, items.has(item), b >= 0, b < _home],
    then=A.load(b) + size(item) > 1,
    over=CONSTRUCTIONS,
)


@no_room.proof
def _(p: Proof) -> None:
    p.note(each_item, each_bin)
    for earlier, own in ((_five_round, _a_round), (_pair_round, _b_round)):
        p.note(compared(p, epsilon, earlier, own), scale({round_: own}))
