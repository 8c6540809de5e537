"""The two bounds on the number of improving moves in the proof of Proposition 2.1."""

from typing import Any

from ....checks import (
    And,
    Erratum,
    Example,
    Fact,
    ForAll,
    ForAllMaps,
    Function,
    Int,
    Max,
    Power,
    Proof,
    Range,
    Real,
    Sum,
    Term,
    Value,
    chain,
    claim,
    named,
    printed_steps,
    refuted,
)
from ...library.counting.choosing import Members, as_set
from ...library.counting.finiteness import agree, base, code, codes, one_to_one, pigeonhole
from ...library.equilibria.costs import other
from ...library.game import (
    GENERAL,
    OPT,
    A,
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
from ...library.packings.bins import by_bins
from ...library.small_games import WEIGHTED_PACKINGS
from .potential import alike, improves, moved, one_move, potential, rise

total_weight = Sum(items, weight)
gap, moves, time = Real("ω"), Int("T"), Int("t")
position = Function("bin_at", int, int, returns=int)
mover, target = Function("mover", int, returns=int), Function("target", int, returns=int)
steps, times = Range(0, moves), Range(0, moves + 1)


def at_time(t: Value) -> Placement:
    return lambda i: position(t, i)


def is_valid(place: Placement) -> Term:
    return ForAll(items, lambda i: A.bins.has(place(i))) & fits_in(place, A.m)


each_improves = ForAll(
    steps,
    lambda t: (
        improves(at_time(t), mover(t), target(t))
        & agree(at_time(t + 1), moved(at_time(t), mover(t), target(t)))
    ),
)
all_valid = ForAll(times, lambda t: is_valid(at_time(t)))
is_game = And(sizes_valid, weights_valid, A.m >= 0)
is_sequence = named("T_improving_moves", And(moves >= 0, all_valid, each_improves))


def _separates(measure: Function) -> Term:
    """Two sets that fit in a bin, and differ in this measure, differ by at least ω."""

    def of(S: Placement) -> Term:
        return Sum(items, measure, where=lambda i: S(i) == 1)

    return ForAllMaps(
        n,
        2,
        lambda S: ForAllMaps(
            n,
            2,
            lambda R: And(load_under(S, 1) <= 1, load_under(R, 1) <= 1, of(S) > of(R)).implies(
                of(S) >= of(R) + gap
            ),
        ),
    )


separates_weights = named("ω_separates_weights_of_bins", _separates(weight))
two_items_meet = Example(
    {
        n: 2,
        size: ["1/2", "1/2"],
        weight: [1, 1],
        A.m: 2,
        moves: 1,
        position: {(0, 0): 0, (0, 1): 1, (1, 0): 1, (1, 1): 1},
        mover: [0],
        target: [1],
        gap: 1,
    }
)

bounded_potential = claim(
    "2.1/proof/potential-range",
    "Φ is at most w(I)², and it is positive if there is an item.",
    given=[n >= 0, A.placed, weights_valid],
    then=And(
        potential(A.bin) >= 0,
        potential(A.bin) <= total_weight**2,
        (n >= 1).implies(potential(A.bin) > 0),
    ),
    over=WEIGHTED_PACKINGS,
)


@bounded_potential.proof
def _(p: Proof) -> None:
    phi, all_bins = potential(A.bin), Sum(A.bins, bin_weight)
    within = ForAll(A.bins, lambda c: (bin_weight(c) >= 0) & (bin_weight(c) <= total_weight))
    each = p.termwise(within, [weights_valid])
    p.termwise((phi >= 0) & (phi <= total_weight * all_bins), [each], sums=[phi, all_bins])
    with p.proving((n >= 1).implies(phi > 0)):
        first = p.termwise(bin_weight(A.bin(0)) > 0, [weights_valid], points=[0])
        p.termwise(phi > 0, [each, first, A.placed], points=[A.bin(0)], sums=[phi])
    p.note(by_bins(v=weight))
    p.multiply(all_bins - total_weight, total_weight)


large_rise = claim(
    "2.1/proof/rise",
    "If different weights of valid bins differ by at least ω ≥ 0, a move raises Φ by at least 2ω².",
    given=[GENERAL.is_packing, improves(A.bin, item, b), gap >= 0, separates_weights],
    then=(weight(item) >= gap) & (2 * weight(item) * rise(A.bin, item, b) >= 2 * gap**2),
    examples=[two_items_meet | {A.bin: [0, 1], item: 0, b: 1}],
)


@large_rise.proof
def _(p: Proof) -> None:
    own = And(weight(item) > 0, size(item) <= 1, A.load(A.bin(item)) <= 1)
    known, apart = [p.have(own, [GENERAL.is_packing])], p.fact(separates_weights)

    def weigh(members: Members, load: Value, total: Value) -> Placement:
        for measure, amount in ((size, load), (weight, total)):
            p.termwise(Sum(items, measure, where=members) == amount, [], points=[item])
        return as_set(p, members, weight)

    with p.proving(weight(item) >= gap, known) as light:
        alone = weigh(lambda i: i == item, size(item), weight(item))
        p.note(apart.at(alone, weigh(lambda i: i != i, 0, 0)))
    with p.proving(rise(A.bin, item, b) >= gap, known) as large:
        load, total = A.load(b) + size(item), bin_weight(b) + weight(item)
        joined = weigh(lambda i: (i == item) | (A.bin(i) == b), load, total)
        p.note(apart.at(joined, as_set(p, A.holds(A.bin(item)), weight)))
    p.algebra(p.goal, [light, large])


def _phi(t: Value) -> Term:
    return potential(at_time(t))


def _step(p: Proof, t: Term) -> tuple[dict[Any, Any], list[Fact]]:
    """The values that make a claim speak of move t, and what the sequence says of that move."""
    values = {A.bin: at_time(t), item: mover(t), b: target(t)}
    known = [p.fact(is_game), p.fact(all_valid).at(t), p.fact(each_improves).at(t)]
    return values, [*known, p.note(one_move(values, {other: at_time(t + 1)}))]


_within_bound = 2 * gap**2 * moves <= total_weight**2

few_moves = claim(
    "2.1/moves-by-weights",
    """If different weights of valid bins differ by at least ω > 0, then no sequence of improving
    moves is longer than w(I)²/(2ω²).""",
    given=[is_game, is_sequence, gap > 0, separates_weights],
    then=_within_bound,
    examples=[two_items_meet],
)


@few_moves.proof
def _(p: Proof) -> None:
    with p.inducting(lambda t: _phi(t) >= _phi(0) + 2 * gap**2 * t, 0, moves) as (t,):
        values, known = _step(p, t + -1)
        p.have(p.goal, [*known, large_rise(values), separates_weights, p.multiply(t, gap**2)])
    with p.proving(p.goal, [p.last, is_game, moves >= 0]):
        for end in (0, moves):
            p.note(p.fact(all_valid).at(end), bounded_potential({A.bin: at_time(end)}))


no_repeats = claim(
    "2.1/moves-by-placements",
    """No placement recurs, so a sequence of improving moves among m bins is shorter than mⁿ. With
    m = n bins, which is enough for any packing, that is nⁿ.""",
    given=[is_game, is_sequence],
    then=moves < Power(A.m, n),
    examples=[two_items_meet],
)


@no_repeats.proof
def _(p: Proof) -> None:
    def number(t: Value) -> Term:
        return code(at_time(t), A.m)

    def coded(s: Term, t: Term) -> list[Fact]:
        both = p.note(codes({base: A.m, A.bin: at_time(s), OPT.bin: at_time(t)}))
        return [both, p.fact(is_game), p.fact(all_valid).at(s), p.fact(all_valid).at(t)]

    rising = ForAll(times, lambda t: ForAll(Range(0, t), lambda s: _phi(s) < _phi(t)))
    with (order := p.proving(rising, induction=True)) as (t, s):
        p.have(p.goal, [*_step(p, t - 1)[1], p.induction_hypothesis.at(t - 1, s)])
    with (distinct := p.proving(one_to_one(number, times))) as (s, t):
        same = alike({A.bin: at_time(s), other: at_time(t)})
        p.have(p.goal, [*coded(s, t), same, order.at(s, t), order.at(t, s)])
    in_range = ForAll(times, lambda t: Range(0, Power(A.m, n)).has(number(t)))
    few = p.have(in_range, lambda t: coded(t, t))
    crowded = pigeonhole({n: moves + 1, A.m: Power(A.m, n), A.bin: number})
    p.have(p.goal, [distinct, moves >= 0, few, few.at(0), crowded])


refuted(
    "2.1/proof/gap-from-sizes",
    "If different sizes of valid bins differ by at least ω, there are at most w(I)²/(2ω²) moves.",
    given=[is_game, is_sequence, gap > 0, _separates(size)],
    then=_within_bound,
    witness=two_items_meet | {weight: ["1/4", "1/4"], gap: "1/2"},
    erratum=Erratum(
        "typo",
        "The set 𝒲 is defined as the sizes s(I′) of the valid bins.",
        "It holds their weights w(I′), as the next sentence says.",
        few_moves.id,
    ),
)

_x1, _x2 = Real("x₁"), Real("x₂")

refuted(
    "2.1/proof/gap-of-equal-weights",
    "Any two weights of valid bins are a positive distance apart, so that one may divide by ω.",
    given=[_x1 >= 0, _x2 >= 0],
    then=Max(_x1 - _x2, _x2 - _x1) > 0,
    witness=Example({_x1: 0, _x2: 0}),
    erratum=Erratum(
        "typo",
        "ω is the least |x₁ − x₂| over all x₁ and x₂ in 𝒲, which is 0.",
        "The minimum is over x₁ ≠ x₂.",
        few_moves.id,
    ),
)

_from, _to, _w, _least = Real("W"), Real("W′"), Real("w_j"), Real("w_min")
_change = 2 * _to * _w - 2 * _from * _w + 2 * _w**2

printed_steps(
    "2.1",
    {
        "change-of-potential": chain(
            (_to + _w) ** 2 + (_from - _w) ** 2 - _to**2 - _from**2,
            *("=", _change),
            *("≥", 2 * (_from + gap - _w) * _w - 2 * _from * _w + 2 * _w**2),
            *("=", 2 * gap * _w),
            *("≥", 2 * gap * _least),
        )
    },
    given=[gap > 0, _least > 0, _w >= _least, _to + _w >= _from + gap],
)
