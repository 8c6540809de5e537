"""The bonus of L levels is light and heavy, by induction, and so gives a bound."""

from collections.abc import Callable
from dataclasses import replace

from ....checks import (
    And,
    Count,
    Fact,
    First,
    ForAll,
    Proof,
    Q,
    Range,
    Reason,
    Term,
    Value,
    claim,
    denied,
    substituted,
    term,
)
from ...library import OPT, A, level
from ...library.game import b, items, size, sizes_valid
from ...library.packings.size_counts import at_most, mass
from ...paper.s6_pareto.arguments.summation import setting
from ...paper.s6_pareto.samples import PARETO
from .harmonic import (
    BONUS,
    GIVEN,
    OVER,
    TWO_LEVELS,
    at,
    bonus_at_level,
    bonus_in_range,
    falling,
    in_range,
    is_a_level,
    most_bonus,
    one_top,
    spared_before,
    summed_tops,
    top,
    tops,
    very_light_at,
    x,
)
from .main_case import (
    CONSTANT,
    any_tail,
    bonuses_up_to,
    heavy_in_A,
    is_heavy,
    is_light,
    light_in_opt,
    modest,
)
from .one_level import (
    each_item,
    further_down,
    further_up,
    heavy_last,
    heavy_level,
    light_below,
    light_step,
    on_last_level,
    on_level,
)
from .rare_bins import few_very_light
from .value import ID, VALUE, i, j, k, later_levels, levels
from .weights import RATIO, TINY, tau


def _use_bonus(p: Proof, at_level: Term, *properties: Callable[[Term], Term]) -> Fact:
    """Add that every item has these properties at a level."""
    with (shown := p.proving(substituted(each_item(*properties), at(at_level)))) as (item,):
        facts: list[Reason] = [
            bonus_at_level({i: at_level, x: size(item)}),
            in_range,
            p.fact(_positive).at(item),
        ]
        p.combine(p.goal, facts)
    return shown


_positive = ForAll(items, lambda i: (0 < size(i)) & (size(i) <= 1))

light = claim(
    f"{ID}/light",
    "Tiny items of a total size below 1/72 have a bonus of at most τ(1).",
    given=[*GIVEN, sizes_valid],
    then=substituted(is_light(b), BONUS),
    over=OVER,
)


@light.proof
def _(p: Proof) -> None:
    def from_level(i: Term) -> Term:
        return substituted(light_below(top(i), most_bonus(i)), BONUS)

    with p.inducting(from_level, level, 1, down=True) as (each,):
        goal, u = p.goal, top(each)
        with (last := p.proving((each == level).implies(goal), depth=0)):
            bonuses = substituted(bonuses_up_to(b, u), BONUS)
            summed = p.termwise(bonuses <= u * mass(b, u), [_use_bonus(p, each, on_last_level)])
            same = p.have((u == top(level)) & (summed_tops(each) == summed_tops(level)), [])
            signs = [p.multiply(u - mass(b, u), u), p.multiply(u - top(level), u + top(level))]
            p.combine(p.goal, [summed, same, *signs, one_top(i=each)])
        with (earlier := p.proving((each < level).implies(goal), depth=0)):
            facts: list[Reason] = [_use_bonus(p, each, on_level, further_down), sizes_valid]
            facts += [lemma(i=e) for lemma in (one_top, bonus_in_range) for e in (each, each + 1)]
            p.combine(p.goal, [*facts, light_step(at(each), {tau: most_bonus(each + 1)})])
        p.combine(goal, [last, earlier])
    p.have(p.goal, [p.last, one_top(i=1)])


heavy = claim(
    f"{ID}/heavy",
    """A bin that needs bonuses and has a tiny item weighs at least 1, unless it is very light at a
    level before the last.""",
    given=[*GIVEN, sizes_valid],
    then=substituted(is_heavy(b), BONUS),
    over=OVER,
)


@heavy.proof
def _(p: Proof) -> None:
    own = First(Range(1, level), lambda i: at_most(b, top(i + 1)) <= 0)
    with p.proving(p.goal):
        found = And(
            is_a_level(own),
            at_most(b, top(own)) >= 1,
            (own == level) | (at_most(b, top(own + 1)) <= 0),
        )
        facts: list[Reason] = [
            p.have(found, [p.first(own), one_top(i=1)], at=[own - 1]),
            in_range,
            one_top(i=own),
        ]
        with (last := p.proving((own == level).implies(p.goal))):
            same = p.have(at_most(b, top(own)) == at_most(b, top(level)), [])
            known: list[Reason] = [
                _use_bonus(p, level, on_last_level, further_up),
                one_top(i=level),
                sizes_valid,
            ]
            p.combine(p.goal, [*facts, same, *known, heavy_last(at(level))])
        with (earlier := p.proving((own < level).implies(p.goal))):
            known = [_use_bonus(p, own, on_level, further_up), falling({i: own, j: level})]
            not_spared = p.combine(denied(spared_before(level)(b)), []).at(own)
            p.combine(p.goal, [*facts, *known, sizes_valid, not_spared, heavy_level(at(own))])
        p.combine(p.goal, [facts[0], last, earlier])


few_spared = claim(
    f"{ID}/spared-bins",
    "At most 2(k(L) − 72) bins are very light at a level before the last.",
    given=[*setting[:2], *GIVEN],
    then=Count(A.bins, spared_before(level)) <= 2 * (k(level) - 72),
    over=replace(PARETO, samples=lambda: [each | TWO_LEVELS for each in PARETO.samples()]),
)


@few_spared.proof
def _(p: Proof) -> None:
    def so_far(stop: Term) -> Term:
        return Count(A.bins, spared_before(stop)) <= 2 * (k(stop) - 72)

    with p.inducting(so_far, 1, level) as (stop,):
        last, now = stop + -1, Count(A.bins, spared_before(stop))
        first = p.termwise((stop == 1).implies(now <= 0), [])
        both = Count(A.bins, spared_before(last)) + Count(A.bins, very_light_at(last))
        facts: list[Reason] = [
            first,
            p.termwise(now <= both, []),
            few_very_light(at(last)),
            one_top(i=last),
        ]
        facts += [levels(i=last), levels(i=stop), p.have(k(last + 1) == k(stop), [])]
        p.combine(p.goal, [*facts, p.multiply(k(last) - 1, k(last))])


def additive(last: Value) -> Term:
    return Q(3, 2) * k(last) + (CONSTANT - 36)


_with_tops = claim(
    f"{ID}/all-levels",
    "The harmonic bonus of L levels is modest, light and heavy, so the bound holds for its τ(1).",
    given=[*setting, *GIVEN],
    then=A.m <= substituted(RATIO, BONUS) * OPT.m + additive(level),
    over=few_spared.over,
)


@_with_tops.proof
def _(p: Proof) -> None:
    facts: list[Reason] = [in_range, few_spared, levels(i=level)]
    with p.proving(substituted(modest, BONUS)) as (item,):
        known: list[Reason] = [
            bonus_at_level({i: 1, x: size(item)}),
            in_range,
            p.fact(_positive).at(item),
        ]
        p.combine(p.goal, [*known, one_top(i=1), p.multiply(top(1) - TINY, size(item))])
    for each, lemma, packing in ((light_in_opt, light, OPT), (heavy_in_A, heavy, A)):
        with p.proving(substituted(each, BONUS), depth=1) as (c,):
            p.combine(p.goal, [lemma(packing.for_A, {b: c})])
    p.combine(p.goal, [*facts, any_tail(BONUS)])


by_levels = claim(
    "beyond/spo-poa/by-levels",
    f"""For every L ≥ 1, a strictly Pareto optimal equilibrium has at most S(L) + 3/(5·k(L)²) times
    as many bins as any packing of its items, and 3·k(L)/2 + {CONSTANT - 36} more.""",
    given=[*setting, level >= 1],
    then=A.m <= (VALUE.partial(level) + VALUE.tail(level)) * OPT.m + additive(level),
    over=PARETO.choosing({level: [1, 2, 3]}),
)


@by_levels.proof
def _(p: Proof) -> None:
    def reciprocal(i: Term) -> Term:
        return 1 / k(i)

    with p.proving(substituted(tops, {top: reciprocal})) as (each,):
        p.have(p.goal, [levels(i=each)])
    none = p.unfold(later_levels(term(1)))
    facts = [p.use(_with_tops(top=reciprocal)), none, p.multiply(later_levels(term(1)), OPT.m)]
    p.combine(p.goal, facts)
    p.note(levels(i=Range(1, level + 1)), levels(i=level))
