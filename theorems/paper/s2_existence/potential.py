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
    own = p.have(
        A.bins.has(source) & (weight(item) > 0) & (size(item) > 0),
        [A.placed, weights_valid, sizes_valid],
    )
    changes = []
    for amount in (size, weight):

        def changed(c: Term, amount: Function = amount) -> Term:
            after = Sum(items, amount, where=lambda i: other(i) == c)
            change = If(c == b, amount(item), If(c == source, -amount(item), 0))
            return after == A.total(amount, c) + change

        changes.append(p.termwise(ForAll(A.bins, changed), [rule], points=[item]))
    loads, weights = changes
    fits = p.have(fits_in(other, A.m), [loads, own, A.fits])

    def squares(c: Term, change: Value) -> Fact:
        after, before = weight_under(other, c), bin_weight(c) + change
        return p.have(
            after**2 == before**2, [own, weights.at(c), p.multiply(after - before, after + before)]
        )

    untouched = ForAll(
        A.bins,
        lambda c: weight_under(other, c) ** 2 == bin_weight(c) ** 2,
        where=lambda c: (c != b) & (c != source),
    )
    with p.proving(untouched) as (c,):
        squares(c, 0)
    known = [p.last, own, squares(b, weight(item)), squares(source, -weight(item))]
    difference = potential(other) - potential(A.bin) == 2 * weight(item) * rise(A.bin, item, b)
    both = [potential(other), potential(A.bin)]
    p.termwise(difference, known, points=[b, source], sums=both)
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
    squares = ForAll(A.bins, lambda b: weight_under(other, b) ** 2 == bin_weight(b) ** 2)
    with p.proving(squares) as (c,):
        after, before = weight_under(other, c), bin_weight(c)
        p.termwise(after == before, [agree(A.bin, other)])
        p.have(p.goal, [p.last, p.multiply(after - before, after + before)])
    p.termwise(potential(other) == potential(A.bin), [squares])
    p.have(p.goal, [p.last, loads])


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
        p.use(alike, {A.bin: g, other: f})

    find_best(p, A.m, valid, potential, A.bin, compare)
    best = p.obtain(has_best(A.m, valid, potential), [p.last])
    highest = ForAllMaps(n, A.m, lambda g: valid(g).implies(potential(g) <= potential(best)))
    unbeaten = p.have(highest, [])
    with p.proving(Outcome(best, A.m).stable) as (i, c):
        after = moved(best, i, c)
        step = p.use(one_move, {A.bin: best, item: i, b: c, other: after})
        p.have(p.goal, [step, unbeaten.at(after), GENERAL.is_packing])
    p.exhibit(p.goal, best, [p.last, A.placed])
