"""Emptying some bins into new ones, so that nobody loses and somebody gains."""

from .....checks import (
    And,
    Count,
    Exists,
    First,
    ForAll,
    Function,
    If,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ....library.game import (
    A,
    count_under,
    does_not_lose,
    gains,
    is_strictly_pareto_optimal,
    items,
    load_under,
    size,
    sizes_valid,
    valid_under,
)
from ....library.samples import example_of

emptied, target = Function("emptied", int, returns=bool), Function("target", int, returns=int)
TWO_HALVES = example_of([["1/2"], ["1/2"]])


def moves(i: Term) -> Term:
    return emptied(A.bin(i))


@define("new_count", int)
def new_count(j: Term) -> Term:
    return Count(items, lambda i: moves(i) & (target(i) == j))


@define("new_load", int)
def new_load(j: Term) -> Term:
    return Sum(items, size, where=lambda i: moves(i) & (target(i) == j))


nobody_loses = ForAll(
    items,
    lambda i: (new_load(target(i)) <= 1) & (new_count(target(i)) >= A.count(A.bin(i))),
    where=moves,
)
somebody_gains = Exists(items, lambda i: moves(i) & (new_count(target(i)) > A.count(A.bin(i))))

replacement = claim(
    "repacking/replacement",
    """If the items of some bins can go to new bins, each to one with at least as many items as
    before and some item to one with more, the packing is not strictly Pareto optimal.""",
    given=[A.is_packing, nobody_loses, somebody_gains],
    then=~is_strictly_pareto_optimal,
    examples=[TWO_HALVES | {emptied: [True, True], target: [0, 0]}],
)


@replacement.proof
def _(p: Proof) -> None:
    def first_in(j: Value) -> Term:
        return First(items, lambda i: moves(i) & (target(i) == j))

    def place(i: Value) -> Term:  # a new bin is numbered by its first item
        return If(emptied(A.bin(i)), A.m + first_in(target(i)), A.bin(i))

    def is_led(i: Term) -> Term:
        leader = first_in(target(i))
        return And(items.has(leader), moves(leader), target(leader) == target(i))

    all_led = ForAll(items, is_led, moves)
    led = p.have(all_led, lambda i: [p.first(first_in(target(i)))], lambda i: [i])
    fine = p.fact(nobody_loses)
    with (valid := p.proving(valid_under(place), [])) as (c,):
        load, leader = load_under(place, c), c - A.m
        used = And(items.has(leader), moves(leader))
        for case, most in [
            (c < A.m, A.load(c)),
            ((c >= A.m) & ~used, Q(0)),
            (used, new_load(target(leader))),
        ]:
            p.termwise(case.implies(load <= most), [led, sizes_valid, A.placed])
        p.note(fine.at(leader), p.fact(A.fits).at(c))
    company = ForAll(items, lambda i: count_under(place, place(i)) >= new_count(target(i)), moves)
    movers = p.termwise(company, [])
    with (no_loss := p.proving(ForAll(items, lambda i: does_not_lose(place, i)), [])) as (i,):
        p.note(p.termwise((~moves(i)).implies(p.goal), []), movers.at(i), fine.at(i))
    winner = p.obtain(somebody_gains, [somebody_gains])
    gain = p.have(Exists(items, lambda i: gains(place, i)), [movers.at(winner)], at=[winner])
    labels = ForAll(items, lambda i: Range(0, A.m + items.stop).has(place(i)))
    in_range = p.have(labels, [led, A.placed])
    with p.proving(is_strictly_pareto_optimal.implies(p.goal), [valid, no_loss, gain, in_range]):
        p.note(p.fact(is_strictly_pareto_optimal).at(place))
