"""First Fit, and its ratio 1.7, which the paper cites. The proof is by the classical weights."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import permutations
from typing import Any

from .... import model
from ....checks import (
    And,
    Count,
    Example,
    Exists,
    ForAll,
    Function,
    Proof,
    Q,
    Range,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
    named,
    witness_of,
)
from ....model import Game, Packing, Piece, WeightFunction
from ..counting import sums
from ..game import OPT, A, b, c, items, n, size, sizes_valid
from ..samples import as_bins
from . import bins
from .size_classes import SizeClasses, as_term

__all__ = ["CONSTANT", "RATIO", "arrival", "first_fit_ratio"]

arrival = Function("arrival", int, returns=int)


@define("load_on_arrival", int, int)
def load_on_arrival(b: Term, i: Term) -> Term:
    return Sum(items, size, where=lambda j: (A.bin(j) == b) & (arrival(j) < arrival(i)))


def _no_earlier_bin(load: Callable[[Term, Term], Term]) -> Term:
    return ForAll(
        items,
        lambda i: ForAll(A.bins, lambda b: load(b, i) + size(i) > 1, where=lambda b: b < A.bin(i)),
    )


takes_first_bin = named("no_earlier_bin_had_room", _no_earlier_bin(load_on_arrival))
is_first_fit = named("A_is_a_run_of_FF", And(A.is_packing, A.no_empty_bin, takes_first_bin))
no_room_earlier = named("no_earlier_bin_has_room", _no_earlier_bin(lambda b, i: A.load(b)))


@cache
def _runs() -> list[Example]:
    def places(packing: Packing, sizes: Sequence[Fraction]) -> list[int]:
        return [next(b for b, held in enumerate(packing.sizes) if x in held) for x in sizes]

    runs = []
    for last in permutations(["0.35", "0.5", "0.6"]):
        sizes = [*map(Fraction, ["0.15", "0.2", "0.34", "0.36", "0.4", *last])]
        packed, optimal = model.first_fit(Game.of(sizes)), model.optimal_packing(Game.of(sizes))
        values: dict[Any, Any] = {n: len(sizes), size: sizes, arrival: range(len(sizes))}
        for symbols, packing in ((A, packed), (OPT, optimal)):
            values |= {symbols.bin: places(packing, sizes), symbols.m: packing.bin_count}
        runs.append(Example(values))
    return runs


RUNS = Scenario(
    "runs of First Fit",
    samples=_runs,
    choices={b: A.bins, c: A.bins},
    invariants=[is_first_fit, OPT.is_packing],
    describe=as_bins,
)

# An item of size x weighs 6x/5 and this bonus. A piece is its upper end, slope and intercept.
BONUS: WeightFunction[Any] = WeightFunction(
    Piece(*map(Fraction, piece.split()))
    for piece in ["1/6 0 0", "1/3 3/5 -1/10", "1/2 0 1/10", "1 0 2/5"]
)
bonus = as_term("bonus", BONUS)


def _item_weight(i: Term) -> Term:
    return Q(6, 5) * size(i) + bonus(size(i))


def _bonus_in(b: Value) -> Term:
    return A.total(lambda i: bonus(size(i)), b)


def _shortfall(b: Value) -> Term:
    return 1 - Q(6, 5) * A.load(b) - _bonus_in(b)


small_bonus = claim(
    "3/first-fit/any-bin",
    "The bonuses in a bin are between 0 and 1/2, so it weighs at most 1.7.",
    given=[sizes_valid, A.load(b) <= 1],
    then=And(
        _bonus_in(b) >= 0,
        _bonus_in(b) <= Q(1, 2),
        A.total(_item_weight, b) == 1 - _shortfall(b),
        ((A.count(b) == 1) & (A.load(b) > Q(1, 2))).implies(_shortfall(b) <= 0),
    ),
    over=RUNS,
)


@small_bonus.proof
def _(p: Proof) -> None:
    SizeClasses(p, A.holds(b), BONUS.breakpoints).weight(bonus, BONUS)
    p.termwise(A.total(_item_weight, b) == 1 - _shortfall(b), [])


later_bin = claim(
    "3/first-fit/later-bin",
    """Let C come after B. Their loads are not both at most 1/2. If C has two items, they are not
    both at most 2/3, and the bonuses in C make up for what a load of B above 2/3 lacks.""",
    given=[A.is_packing, A.no_empty_bin, no_room_earlier, b >= 0, b < c, c < A.m],
    then=And(
        A.load(b) + A.load(c) > 1,
        (A.count(c) >= 2).implies((A.load(b) > Q(2, 3)) | (A.load(c) > Q(2, 3))),
        ((A.count(c) >= 2) & (A.load(b) > Q(2, 3))).implies(
            Q(6, 5) * A.load(b) + _bonus_in(c) >= 1
        ),
    ),
    over=RUNS,
)


@later_bin.proof
def _(p: Proof) -> None:
    x = sums.one_counted(p, items, A.holds(c), p.fact(A.no_empty_bin).at(c))
    p.termwise(A.load(c) >= size(x), [sizes_valid], points=[x])
    second = Exists(items, lambda i: (A.bin(i) == c) & (i != x))
    with p.proving((A.count(c) >= 2).implies(p.goal)):
        y = p.obtain(second, [p.termwise((~second).implies(A.count(c) <= 1), [], points=[x])])
        two = (A.load(c) >= size(x) + size(y)) & (_bonus_in(c) >= bonus(size(x)) + bonus(size(y)))
        p.termwise(two, [sizes_valid], points=[x, y])


def _is_ordinary(b: Term) -> Term:
    return (A.count(b) >= 2) & (A.load(b) > Q(2, 3))


def _shortfall_before(stop: Value) -> Term:
    return Sum(Range(0, stop), _shortfall, where=_is_ordinary)


ordinary_bins = claim(
    "3/first-fit/ordinary-bins",
    "The bins with two items and a load above 2/3 fall short of weight 1 by at most 1/5 in all.",
    given=[A.is_packing, A.no_empty_bin, no_room_earlier],
    then=_shortfall_before(A.m) <= Q(1, 5),
    over=RUNS,
)


@ordinary_bins.proof
def _(p: Proof) -> None:
    def has_debtor(k: Term) -> Term:
        """One bin accounts for the whole shortfall so far, and the next will pay for it."""
        owed = _shortfall_before(k)
        return Exists(Range(0, k), lambda b: _is_ordinary(b) & (owed <= 1 - Q(6, 5) * A.load(b)))

    with p.inducting(lambda k: (_shortfall_before(k) <= 0) | has_debtor(k), 0, A.m) as (k,):
        last, debtor = k + -1, witness_of(has_debtor(k + -1))
        known: list[Reason] = [small_bonus(B=last), later_bin(B=debtor, C=last)]
        p.have(p.goal, [*known, p.fact(A.fits).at(last)], at=[last, debtor])


RATIO, CONSTANT = Q("1.7"), Q(11, 5)

first_fit_ratio = claim(
    "3/first-fit/ratio",
    "First Fit uses at most 1.7·OPT + 11/5 bins.",
    given=[is_first_fit, OPT.is_packing],
    then=A.m <= RATIO * OPT.m + CONSTANT,
    over=RUNS,
)


@first_fit_ratio.proof
def _(p: Proof) -> None:
    with p.proving(no_room_earlier, []) as (i, earlier):
        p.termwise(load_on_arrival(earlier, i) <= A.load(earlier), [sizes_valid])
        p.note(p.fact(takes_first_bin).at(i, earlier))

    def half_empty(b: Term) -> Term:
        return A.load(b) <= Q(1, 2)

    def light(b: Term) -> Term:
        return (A.count(b) >= 2) & (A.load(b) <= Q(2, 3))

    known: list[Reason] = [ordinary_bins, A.placed, OPT.placed]
    for rare in (half_empty, light):
        p.have(sums.only_one(A.bins, rare), lambda x, y: [later_bin(B=x, C=y), later_bin(B=y, C=x)])
        known.append(p.note(sums.at_most_one(sums.counting(A.bins, rare))))
    deficit = Sum(A.bins, lambda b: 1 - A.total(_item_weight, b))
    covered = _shortfall_before(A.m) + Count(A.bins, half_empty) + Count(A.bins, light)
    loads = p.termwise(ForAll(A.bins, lambda b: A.load(b) >= 0), [sizes_valid])
    known.append(
        p.termwise(deficit <= covered, [small_bonus(B=A.bins), loads, A.fits, A.no_empty_bin])
    )
    surplus = Sum(OPT.bins, lambda b: OPT.total(_item_weight, b) - RATIO)
    known.append(p.termwise(surplus <= 0, [small_bonus({A.bin: OPT.bin, b: OPT.bins}), OPT.fits]))
    p.have(p.goal, [*known, bins.weighting(v=_item_weight, R=RATIO, deficit=CONSTANT, surplus=0)])
