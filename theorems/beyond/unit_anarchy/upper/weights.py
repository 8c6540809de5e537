"""The weights of all levels together.

The levels are k(1) = 2, …, k(L). The last one takes every regular bin with k(L) items or more, and
gives the bonus y/(k(L) − 1). All that depends on the level is a function symbol here, tied down by
hypotheses, which keeps the steps small.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .....checks import (
    And,
    Example,
    Exists,
    Fact,
    First,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Q,
    Range,
    Term,
    claim,
    define,
    named,
    substituted,
)
from ....library import A, items, size
from ....library import level as last
from ....library.estimates import estimate
from ....library.game import c, k
from ....library.samples import example_of
from ..value import PROOF, next_level
from . import level as one
from . import ramp, whole_level
from .level import is_level, rest_of, step_of
from .whole_level import gap_of, in_a_k_bin, in_a_later_bin, is_full, rho, width_of

level = Int("l")
levels = Range(1, last)
ks = Function("k", int, returns=int)
budgets, steps, rests, gaps, widths = (Function(x, int, returns=Fraction) for x in "Babgw")
firsts, laters = (Function(x, int, int, returns=Fraction) for x in ("first", "later"))
regular = Function("regular", int, returns=bool)

# Each in terms of those before it.
CONSTANTS: dict[Function, Callable[[Term], Term]] = {
    rests: lambda j: rest_of(ks(j), budgets(j)),
    steps: lambda j: step_of(ks(j), budgets(j), budgets(j + 1)),
    gaps: lambda j: gap_of(ks(j), rho(ks(j))),
    widths: lambda j: width_of(ks(j), gaps(j), rho(next_level(ks(j)) - 1)),
}


# By level and size.
BONUSES: dict[Function, Callable[[Term, Term], Term]] = {
    firsts: lambda j, y: in_a_k_bin(ks(j), steps(j), gaps(j), widths(j), y),
    laters: lambda j, y: in_a_later_bin(ks(j), steps(j), rests(j), gaps(j), widths(j), y),
}


def _of_item(table: Function) -> Callable[[Term, Term], Term]:
    return lambda j, i: BONUSES[table](j, size(i))


def bonus_at(j: Term, i: Term) -> Term:
    return If(A.count(A.bin(i)) == ks(j), firsts(j, i), laters(j, i))


def written_in(term: Term) -> Term:
    """The term with the formulas of the bonuses and the constants in place of their symbols."""
    term = substituted(term, {table: _of_item(table) for table in BONUSES})
    for function, formula in reversed(CONSTANTS.items()):
        term = substituted(term, {function: formula})
    return term


def _defining(function: Function) -> Term:
    return ForAll(levels, lambda j: function(j) == CONSTANTS[function](j))


def _filling(table: Function) -> Term:
    formula = _of_item(table)
    return ForAll(levels, lambda j: ForAll(items, lambda i: table(j, i) == formula(j, i)))


ends = And(last >= 1, ks(1) == 2, ks(last) >= 2, budgets(last) == 1 / ks(last) / (ks(last) - 1))
are_levels = ForAll(levels, lambda j: is_level(ks(j), budgets(j), ks(j + 1), budgets(j + 1)))
constants_defined = [*map(_defining, CONSTANTS)]
_bonuses_defined = [*map(_filling, BONUSES)]
SETTING = [ends, are_levels, *constants_defined, *_bonuses_defined]


def at_level(j: Term) -> dict[Any, Any]:
    """The substitution that makes the lemmas about one level speak of level j."""
    return {
        k: ks(j),
        one.budget: budgets(j),
        one.next_k: ks(j + 1),
        one.next_budget: budgets(j + 1),
        one.a: steps(j),
        one.b: rests(j),
        one.g: gaps(j),
        ramp.w: widths(j),
        whole_level.bonus: lambda i: bonus_at(j, i),
    }


def setting_at(p: Proof, j: Term, *known: Fact) -> list[Fact]:
    """What the lemmas about one level assume, for a level j before the last."""
    bonuses = substituted(whole_level.own_bonuses, at_level(j))
    with (shown := p.proving(bonuses)) as (i,):
        p.combine(p.goal, [*[p.fact(each).at(j, i) for each in _bonuses_defined], *known])
    return [shown, *[p.fact(each).at(j) for each in (are_levels, *constants_defined)]]


def is_huge(i: Term) -> Term:
    return size(i) > Q(1, 2)


@define("has_huge_item", int)
def has_huge(c: Term) -> Term:
    return Exists(items, lambda i: A.holds(c)(i) & is_huge(i))


def is_regular(c: Term, many: Term) -> Term:
    """What is used of a regular bin, if the last level is that of `many` items."""
    count = A.count(c)
    return And(
        ~has_huge(c),
        count >= 2,
        (count < many).implies(is_full(c)),
        (count >= many).implies(many * A.load(c) >= many - 1),
    )


regular_bins_full = named(
    "regular_bins_are_full", ForAll(A.bins, lambda c: is_regular(c, ks(last)), where=regular)
)


def _ends_before(c: Term, j: Term) -> Term:
    return (A.count(c) < ks(j + 1)) & (A.count(c) < ks(last))


@define("level_of", int)
def level_of(c: Term) -> Term:
    return First(levels, lambda j: _ends_before(c, j))


@define("item_bonus", int)
def bonus(i: Term) -> Term:
    j = level_of(A.bin(i))
    return If(j < last, bonus_at(j, i), size(i) / (ks(last) - 1))


@define("item_weight", int)
def item_weight(i: Term) -> Term:
    return If(regular(A.bin(i)), size(i) + bonus(i), If(is_huge(i), 1, 0))


def _sample() -> Example:
    """Two 2-bins, of which the second is regular, and the levels 2 and 6."""
    bins = [["1/3", "1/2"], ["2/5", "2/5"]]
    example = example_of(bins, bins) | {regular: [False, True], rho: {2: "1/3"}}
    example |= {last: 2, ks: {1: 2, 2: 6}, budgets: {1: "1/5", 2: "1/30"}}
    for function, formula in CONSTANTS.items():
        example |= {function: {1: example[formula(Q(1))]}}
    for table in BONUSES:
        example |= {table: {(1, i): example[_of_item(table)(Q(1), Q(i))] for i in range(4)}}
    return example


SAMPLE = _sample()

level_found = claim(
    f"{PROOF}/weights/level",
    "A bin with two items or more has a level l, and from k(l) to k(l + 1) − 1 items if l < L.",
    given=[last >= 1, ks(1) == 2, A.count(c) >= 2],
    then=And(
        1 <= level_of(c),
        level_of(c) <= last,
        ks(level_of(c)) <= A.count(c),
        (level_of(c) < last).implies(_ends_before(c, level_of(c))),
    ),
    examples=[SAMPLE | {c: 1}],
)
level_found.proof(lambda p: p.have(p.goal, [p.first(level_of(c))], at=[level_of(c) - 1]))

_k, _K = ks(level), ks(level + 1)
_divisors = claim(
    f"{PROOF}/weights/divisors",
    "The divisors of a level that are not linear in k are positive.",
    given=[_K == next_level(_k), _k >= 2],
    then=And(_k * _k > 1, _K > 1, next_level(_K) > 1, _k * ((_k * _k - 1) ** 2 + _k) > 0),
)
_divisors.proof(lambda p: estimate(p, p.goal, *_divisors.given))


def dividing_safely(script: Callable[[Proof], None]) -> Callable[[Proof], None]:
    """For a claim about all levels: the steps, and then that its hypotheses divide by no zero."""

    def whole(p: Proof) -> None:
        with p.proving(p.goal, depth=0) as shown:
            script(p)
        p.note(_divisors(l=levels), shown)

    return whole
