"""The upper bound for every number of levels: the budgets, and the bins that are set aside."""

from typing import Any

from .....checks import And, Count, ForAll, Proof, Reason, Term, claim, substituted
from ....library import OPT, A, is_nash
from ....library import level as last
from ....library.counting import downwards
from ....library.estimates import estimate
from ....library.game import c, stable
from ....library.packings.exceptional_bins import crowd, few_exceptions, first, is_exceptional
from ....library.packings.regular_bins import ANY, Family, included, regular_load
from ....library.samples import PAIRS
from .. import value
from ..value import PROOF, from_level, going_on, k_at, next_level, partial, reaching, tail
from .level import budget_before, constants, is_in_range
from .weighing import HEAVIEST, set_aside, weighed
from .weights import (
    SAMPLE,
    are_levels,
    at_level,
    budgets,
    dividing_safely,
    ends,
    has_huge,
    is_regular,
    ks,
    levels,
    regular,
    regular_bins_full,
    rests,
    steps,
    written_in,
)
from .whole_level import rho


def _follows(j: Term) -> Term:
    k = ks(j)
    return And(k >= 2, ks(j + 1) == next_level(k), budgets(j) == budget_before(k, budgets(j + 1)))


_recursion = ForAll(levels, _follows)

in_range = claim(
    f"{PROOF}/budgets/range",
    "The budgets, taken from the last level up, all lie in their ranges.",
    given=[ends, _recursion],
    then=are_levels & is_in_range(ks(1), budgets(1)),
    examples=[SAMPLE],
)


@in_range.proof
@dividing_safely
def _(p: Proof) -> None:
    many = ks(last)
    lowest = estimate(p, 2 / (2 * next_level(many) - 1) <= 1 / many / (many - 1), many >= 2)
    p.combine(is_in_range(many, budgets(last)), [lowest])
    with downwards.going_up(p, 1, last, lambda j: is_in_range(ks(j), budgets(j))) as j:
        own = constants(at_level(j), a=written_in(steps(j)), b=written_in(rests(j)))
        p.combine(p.goal, [p.fact(_recursion).at(j), own])
    ranges = p.last
    with (each := p.proving(are_levels)) as (j,):
        p.combine(p.goal, [p.fact(_recursion).at(j), ranges.at(j + 1)])
    p.combine(p.goal, [each, ranges.at(1)])


one_regular = claim(
    f"{PROOF}/regular/full",
    """Among any bins of an equilibrium, set aside the special one for each number of items below K,
    and one with more items and the room 1/K. Each other bin without a huge item is full enough.""",
    given=[
        is_nash,
        crowd >= 2,
        A.bins.has(c),
        included(c),
        ~has_huge(c),
        ~is_exceptional(ANY, c, 1, crowd),
    ],
    then=substituted(is_regular(c, crowd), {rho: ANY.rho}),
    examples=[SAMPLE | {c: 1, crowd: 6, included: [True, True]}],
)


@one_regular.proof
def _(p: Proof) -> None:
    count, load = A.count(c), A.load(c)
    known = [p.have(ANY.stable, [stable]), p.termwise(2 * load <= count, [~has_huge(c)])]
    known += [p.fact(A.no_empty_bin).at(c), p.multiply(count - 1, load)]
    p.combine(p.goal, [*known, ~has_huge(c), regular_load(B=c, k=count)])


WITHOUT_HUGE = Family(lambda c: ~has_huge(c), "_without_huge")


def _is_exception(c: Term) -> Term:
    return is_exceptional(WITHOUT_HUGE, c, 1, ks(last))


OF_EQUILIBRIUM: dict[Any, Any] = {
    rho: WITHOUT_HUGE.rho,
    regular: lambda c: ~has_huge(c) & ~_is_exception(c),
}

by_budgets = claim(
    f"{PROOF}/budgets/bound",
    "An equilibrium has at most (3/2 + B(1))·OPT + k(L) bins.",
    given=[is_nash, OPT.is_packing, ends, _recursion],
    then=A.m <= HEAVIEST * OPT.m + ks(last),
    examples=[SAMPLE],
)


@by_budgets.proof
@dividing_safely
def _(p: Proof) -> None:
    family = WITHOUT_HUGE.for_any | {crowd: ks(last), first: 1}
    each = p.use(one_regular(family, C=A.bins))
    with (full := p.proving(substituted(regular_bins_full, OF_EQUILIBRIUM), depth=1)) as (own,):
        p.combine(p.goal, [each.at(own)])
    few = p.termwise(substituted(set_aside, OF_EQUILIBRIUM) <= Count(A.bins, _is_exception), [])
    known = [full, few, p.have(WITHOUT_HUGE.stable, [stable]), p.note(in_range)]
    p.combine(p.goal, [*known, few_exceptions(family), weighed(OF_EQUILIBRIUM)])


def of_series(whole: Term) -> dict[Any, Any]:
    """The levels, and as budgets what the series adds from each on, less 1/k."""
    return {ks: k_at, budgets: lambda j: from_level(whole, j) - 1 / k_at(j)}


one_budget = claim(
    f"{PROOF}/budgets/series",
    "What the series adds from a level on, less 1/k, follows the recursion of the budgets.",
    given=[value.i >= 1],
    then=substituted(_follows(value.i), of_series(value.whole)),
    over=value.FIRST_FEW,
)


@one_budget.proof
def _(p: Proof) -> None:
    i = value.i
    k, K = k_at(i), k_at(i + 1)
    p.note(value.steps, value.recursion)
    p.have(1 / K == 1 / next_level(k))
    p.multiply(going_on(k), 1 / K - 1 / next_level(k))
    p.combine(p.goal)
    p.note(value.shares, value.shares(i=i + 1))
    value.show_defined(p, i + 1)


FACTOR = partial(last) + tail(last)

upper_bound = claim(
    "beyond/poa/by-levels",
    """With unit weights and for every L ≥ 1, a Nash equilibrium has at most R·OPT + k(L) bins,
    where R is the L-th partial sum of P∞ with its tail.""",
    given=[is_nash, OPT.is_packing, last >= 1],
    then=A.m <= FACTOR * OPT.m + k_at(last),
    over=PAIRS.choosing({last: [1, 3]}),
)


@upper_bound.proof
def _(p: Proof) -> None:
    values, many = of_series(FACTOR), k_at(last)
    each = p.use(one_budget(R=FACTOR, i=levels))
    with (recursion := p.proving(substituted(_recursion, values))) as (j,):
        p.combine(p.goal, [each.at(j)])
    deepest = values[budgets](last) == 1 / many / (many - 1)
    known: list[Reason] = [value.steps(i=last), value.shares(i=last), p.evaluate(k_at(1))]
    known += [estimate(p, deepest, reaching(last) > 0, many >= 2)]
    closed = p.combine(substituted(ends, values), known)
    heaviest = substituted(HEAVIEST, values)
    same = p.combine(heaviest == FACTOR, [value.after_the_first(R=FACTOR), p.evaluate(1 / k_at(1))])
    scaled = p.multiply(heaviest - FACTOR, OPT.m)
    p.combine(p.goal, [recursion, closed, same, scaled, by_budgets(values)])
    value.show_defined(p, last)
