"""Proposition 2.1: improving moves raise a potential, so they end in a Nash equilibrium."""

from ....checks import (
    And,
    ExistsMap,
    Fact,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Proof,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
)
from ...library.counting.finiteness import agree, find_best, has_best
from ...library.equilibria.costs import other
from ...library.game import (
    GENERAL,
    WEIGHTED,
    A,
    Outcome,
    Placement,
    b,
    bin_weight,
    fits_in,
    item,
    items,
    load_under,
    n,
    size,
    sizes_valid,
    weight,
    weights_valid,
)

weight_under = WEIGHTED.weight_under
total_weight = Sum(items, weight)


def potential(place: Placement) -> Term:
    """Φ: the sum of the squares of the bins' weights."""
    return Sum(A.bins, lambda b: weight_under(place, b) ** 2)


def moved(place: Placement, x: Term, target: Term) -> Placement:
    return lambda i: If(x == i, target, place(i))


def improves(place: Placement, x: Term, target: Term) -> Term:
    """Item x has room in another bin, and would pay less there."""
    return And(
        items.has(x),
        A.bins.has(target),
        target != place(x),
        load_under(place, target) + size(x) <= 1,
        weight_under(place, target) + weight(x) > weight_under(place, place(x)),
    )


def rise(place: Placement, x: Value, target: Value) -> Term:
    """How much heavier the new bin of x is than its old one."""
    return weight_under(place, target) + weight(x) - weight_under(place, place(x))


in_parts("2.1", "With any weights, improving moves turn a packing into a Nash equilibrium.")

one_move = claim(
    "2.1/one-move",
    """An improving move keeps the packing valid. If the mover has weight w, and goes from a bin of
    weight W to one of weight W′, then Φ rises by 2w(W′ + w − W), which is positive.""",
    given=[
        GENERAL.is_packing,
        improves(A.bin, item, b),
        agree(other, moved(A.bin, item, b)),
    ],
    then=And(
        fits_in(other, A.m),
        potential(other) - potential(A.bin) == 2 * weight(item) * rise(A.bin, item, b),
        potential(other) > potential(A.bin),
    ),
)


@one_move.proof
def _(p: Proof) -> None:
    source, rule = A.bin(item), agree(other, moved(A.bin, item, b))
    valid = A.bins.has(source) & (weight(item) > 0) & (size(item) > 0)
    own = p.have(valid, [A.placed, weights_valid, sizes_valid])

    def changed(amount: Function) -> Fact:
        def each(c: Term) -> Term:
            change = If(c == b, amount(item), If(c == source, -amount(item), 0))
            return Sum(items, amount, where=lambda i: other(i) == c) == A.total(amount, c) + change

        return p.termwise(ForAll(A.bins, each), [rule], points=[item])

    fits, weights = p.have(fits_in(other, A.m), [changed(size), own, A.fits]), changed(weight)

    def squared(c: Term, change: Value = 0) -> Term:
        return weight_under(other, c) ** 2 == (bin_weight(c) + change) ** 2

    untouched = ForAll(A.bins, squared, where=lambda c: (c != b) & (c != source))
    known = [own, p.algebra(untouched, lambda c: [weights.at(c)])]
    for c, change in ((b, weight(item)), (source, -weight(item))):
        known.append(p.algebra(squared(c, change), [own, weights.at(c)]))
    after, before = potential(other), potential(A.bin)
    difference = after - before == 2 * weight(item) * rise(A.bin, item, b)
    p.termwise(difference, known, points=[b, source], sums=[after, before])
    p.have(p.goal, [p.last, fits, own, p.multiply(weight(item), rise(A.bin, item, b))])


alike = claim(
    "2.1/proof/same-placement",
    "Placements that agree on every item have the same loads and the same potential.",
    given=[agree(A.bin, other)],
    then=(potential(other) == potential(A.bin)) & A.fits.implies(fits_in(other, A.m)),
)


@alike.proof
def _(p: Proof) -> None:
    loads = p.termwise(ForAll(A.bins, lambda b: load_under(other, b) == A.load(b)))
    same = p.termwise(ForAll(A.bins, lambda b: weight_under(other, b) == bin_weight(b)))
    p.have(p.goal, [loads, p.termwise(potential(other) == potential(A.bin), [same])])


def has_equilibrium(bins: Value) -> Term:
    return ExistsMap(n, bins, lambda f: fits_in(f, bins) & Outcome(f, bins).stable)


equilibrium_exists = claim(
    "2.1/equilibrium",
    """With any weights, if the items can be packed in m bins, then they have a Nash equilibrium in
    at most m bins: a packing of the highest potential.""",
    given=[GENERAL.is_packing],
    then=has_equilibrium(A.m),
)


@equilibrium_exists.proof
def _(p: Proof) -> None:
    def valid(f: Placement) -> Term:
        return fits_in(f, A.m)

    def compare(g: Placement, f: Placement) -> None:
        p.note(alike({A.bin: g, other: f}))

    find_best(p, A.m, valid, potential, A.bin, compare)
    best = p.obtain(has_best(A.m, valid, potential), [p.last])
    highest = ForAllMaps(n, A.m, lambda g: valid(g).implies(potential(g) <= potential(best)))
    with p.proving(Outcome(best, A.m).stable, [GENERAL.is_packing]) as (i, c):
        after = moved(best, i, c)
        p.note(one_move({A.bin: best, item: i, b: c, other: after}), p.fact(highest).at(after))
    p.exhibit(p.goal, best, [p.last, A.placed])
