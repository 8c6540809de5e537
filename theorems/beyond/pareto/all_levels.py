"""The bonus of the tiny items for L levels, and the bound that it gives."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Count,
    Exists,
    Fact,
    First,
    ForAll,
    Function,
    If,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    define,
    denied,
    named,
    substituted,
    term,
)
from ...library import OPT, A, level
from ...library.game import b, items, size, sizes_valid
from ...paper.s6_pareto.arguments.summation import setting
from ...paper.s6_pareto.kinds_of_bins import K
from ...paper.s6_pareto.repacking.plans import Property
from ...paper.s6_pareto.samples import PARETO
from ...paper.s6_pareto.size_counts import at_most, mass
from . import one_level, rare_bins, weights
from .main_case import (
    CONSTANT,
    any_tail,
    bonuses_up_to,
    heavy_in_A,
    is_heavy,
    is_light,
    light_in_opt,
    modest,
    spared,
)
from .one_level import (
    WITH_TINY_ITEMS,
    each_item,
    further_down,
    further_up,
    heavy_last,
    heavy_level,
    large_bonus,
    light_below,
    light_step,
    on_last_level,
    on_level,
    reciprocals,
)
from .rare_bins import few_very_light, is_very_light
from .value import ID, VALUE, i, j, k, later_levels, levels
from .weights import RATIO, TINY, tau, tau_in_range

# The largest size of each level. A symbol for 1/k(i) keeps division out of the lemmas.
top = Function("top", int, returns=Fraction)
tops = named("top_is_1/k", ForAll(Range(1, level + 2), lambda i: k(i) * top(i) == 1))
x = Real("x")


def middle(i: Value) -> Term:
    """1/(k(i) + 1)."""
    return top(i) - top(i + 1)


def level_of(x: Term) -> Term:
    return First(Range(1, level), lambda i: x > top(i + 1))


@define("h", Fraction)
def harmonic(x: Term) -> Term:
    i = level_of(x)
    return If(i == level, x * top(i), If(x <= middle(i), x * middle(i), top(i + 1)))


def _up_to(i: Value) -> Term:
    return Sum(Range(2, i + 1), top)


@define("τ", int)
def most_bonus(i: Term) -> Term:
    return _up_to(level) - _up_to(i) + top(level) * top(level)


def very_light_at(i: Term) -> Property:
    return is_very_light(k(i), top(i), middle(i))


def _spared_before(stop: Value) -> Property:
    return lambda b: Exists(Range(1, stop), lambda i: very_light_at(i)(b))


BONUS: dict[Any, Any] = {
    weights.h: harmonic,
    tau: most_bonus(1),
    K: k(level),
    spared: _spared_before(level),
}


def at(i: Value) -> dict[Any, Any]:
    """The substitution that makes a claim about one level speak of level i."""
    own = {rare_bins.k: k(i), rare_bins.u: top(i), rare_bins.v: middle(i)}
    return BONUS | own | {one_level.below: top(i + 1)}


_GIVEN = [level >= 1, tops]
_is_level = Range(1, level + 1).has
_TWO_LEVELS = {level: 2, top: [0, "1/72", "1/5256", Fraction(1, 5256 * 5257)]}
_OVER = replace(
    WITH_TINY_ITEMS, samples=lambda: [each | _TWO_LEVELS for each in WITH_TINY_ITEMS.samples()]
).choosing({i: [1, 2], j: [1, 2], x: ["1/6000", "1/100", "2/145", "1/5"]})

one_top = claim(
    f"{ID}/tops/level",
    "The sizes 1/k(i) and 1/k(i) − 1/k(i + 1) are those of a level.",
    given=[*_GIVEN, _is_level(i)],
    then=substituted(one_level.is_level & reciprocals.then, at(i)) & (top(1) == TINY),
    over=_OVER,
)


@one_top.proof
def _(p: Proof) -> None:
    here, after = k(i), top(i + 1)
    facts = [levels(), *[p.fact(tops).at(each) for each in (1, i, i + 1)]]
    facts += [p.multiply(k(1) - 72, top(1)), p.multiply(k(i + 1) - here * (here + 1), after)]
    facts += [p.multiply(here, (here + 1) * middle(i) - 1), p.multiply(here * top(i) - 1, here + 1)]
    p.combine(p.goal, [*facts, reciprocals(at(i))])


falling = claim(
    f"{ID}/tops/falling",
    "A later level has smaller sizes and a larger k.",
    given=[*_GIVEN, 1 <= i, i <= j, j <= level + 1],
    then=(top(j) <= top(i)) & (k(i) + j - i <= k(j)),
    over=_OVER,
)


@falling.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, i, j) as (each,):
        before = each + -1
        p.note(one_top(i=before), levels(i=before), p.multiply(k(before) - 1, k(before)))


bonus_at_level = claim(
    f"{ID}/bonus",
    """Seen from level i, the bonus h is as that level defines it. It is at most x/k(i + 1) further
    down, and at least 3x/(k(i) + 1) further up. It never exceeds x/k(i) from this level on.""",
    given=[*_GIVEN, _is_level(i), substituted(tau_in_range, BONUS), x > 0],
    then=substituted(
        And(
            (i < level).implies(on_level(x) & further_down(x)),
            (i == level).implies(on_last_level(x)),
            further_up(x),
            (x <= top(i)).implies((0 <= harmonic(x)) & (harmonic(x) <= x * top(i))),
        ),
        at(i),
    ),
    over=_OVER,
)


@bonus_at_level.proof
def _(p: Proof) -> None:
    own, y = level_of(x), harmonic(x)
    found = p.have(
        And(_is_level(own), (own == level) | (x > top(own + 1)), (own == 1) | (x <= top(own))),
        [p.first(own)],
        at=[own - 1],
    )
    facts = [
        found,
        p.use(one_top),
        p.use(one_top(i=own)),
        p.have((own == 1).implies(top(own) == top(1)), []),
    ]
    signs = [p.multiply(x, each) for each in (top(own + 1), middle(own))]
    signs += [p.multiply(x - middle(own), top(own)), p.multiply(top(own) - x, middle(own))]
    between = (x * middle(own) <= y) & (y <= x * top(own)) & (y >= 0)
    facts.append(p.combine((x <= TINY).implies(between), [*facts, *signs]))
    for a, z in ((i, own), (i + 1, own), (own + 1, i), (own + 1, i + 1)):
        facts += [p.use(falling({i: a, j: z})), p.multiply(x, top(a) - top(z))]
    same = p.have((own == i).implies((top(own) == top(i)) & (top(own + 1) == top(i + 1))), [])
    facts += [same, p.multiply(x, top(own + 1) - top(i + 1)), large_bonus(BONUS)]
    facts += [p.multiply(x, rate - 3 * middle(i)) for rate in (middle(own), Fraction(1, 23))]
    p.combine(p.goal, facts)


bonus_in_range = claim(
    f"{ID}/most-bonus",
    "The most bonus τ(i) of the levels from i on lies between 1/k(i + 1) and 1/k(i)².",
    given=[*_GIVEN, _is_level(i)],
    then=And(
        top(i + 1) <= most_bonus(i),
        most_bonus(i) <= top(i) * top(i),
        (i < level).implies(most_bonus(i) == top(i + 1) + most_bonus(i + 1)),
    ),
    over=_OVER,
)


@bonus_in_range.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, level, i, down=True) as (each,):
        u, below = top(each), top(each + 1)
        same = p.have(
            (each == level).implies((u == top(level)) & (_up_to(each) == _up_to(level))), []
        )
        step = p.have(_up_to(each + 1) == _up_to(each) + below, [p.unfold(_up_to(each + 1))])
        facts = [same, step, one_top(i=each), one_top(i=each + 1), p.multiply(u - below, below)]
        p.combine(
            p.goal, [*facts, p.multiply(u - top(level), u + top(level)), p.multiply(u, below)]
        )


in_range = claim(
    f"{ID}/most-bonus-in-range",
    "τ(1) lies between 1/5256 and 1/5184.",
    given=_GIVEN,
    then=substituted(tau_in_range, BONUS),
    over=_OVER,
)


@in_range.proof
def _(p: Proof) -> None:
    signs = [p.multiply(top(1) - TINY, top(1)), p.multiply(k(1) - 72, middle(term(1)))]
    p.combine(p.goal, [*signs, levels(i=1), one_top(i=1), bonus_in_range(i=1)])


def _use_bonus(p: Proof, at_level: Term, *properties: Callable[[Term], Term]) -> Fact:
    """Add that every item has these properties at a level."""
    with (shown := p.proving(substituted(each_item(*properties), at(at_level)))) as (item,):
        facts = [bonus_at_level({i: at_level, x: size(item)}), in_range, p.fact(_positive).at(item)]
        p.combine(p.goal, facts)
    return shown


_positive = ForAll(items, lambda i: (0 < size(i)) & (size(i) <= 1))

light = claim(
    f"{ID}/light",
    "Tiny items of a total size below 1/72 have a bonus of at most τ(1).",
    given=[*_GIVEN, sizes_valid],
    then=substituted(is_light(b), BONUS),
    over=_OVER,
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
            same = p.have((u == top(level)) & (_up_to(each) == _up_to(level)), [])
            signs = [p.multiply(u - mass(b, u), u), p.multiply(u - top(level), u + top(level))]
            p.combine(p.goal, [summed, same, *signs, one_top(i=each)])
        with (earlier := p.proving((each < level).implies(goal), depth=0)):
            facts = [_use_bonus(p, each, on_level, further_down), sizes_valid]
            facts += [lemma(i=e) for lemma in (one_top, bonus_in_range) for e in (each, each + 1)]
            p.combine(p.goal, [*facts, light_step(at(each), {tau: most_bonus(each + 1)})])
        p.combine(goal, [last, earlier])
    p.have(p.goal, [p.last, one_top(i=1)])


heavy = claim(
    f"{ID}/heavy",
    """A bin that needs bonuses and has a tiny item weighs at least 1, unless it is very light at a
    level before the last.""",
    given=[*_GIVEN, sizes_valid],
    then=substituted(is_heavy(b), BONUS),
    over=_OVER,
)


@heavy.proof
def _(p: Proof) -> None:
    own = First(Range(1, level), lambda i: at_most(b, top(i + 1)) <= 0)
    with p.proving(p.goal):
        found = And(
            _is_level(own),
            at_most(b, top(own)) >= 1,
            (own == level) | (at_most(b, top(own + 1)) <= 0),
        )
        facts = [
            p.have(found, [p.first(own), one_top(i=1)], at=[own - 1]),
            in_range,
            one_top(i=own),
        ]
        with (last := p.proving((own == level).implies(p.goal))):
            same = p.have(at_most(b, top(own)) == at_most(b, top(level)), [])
            known = [_use_bonus(p, level, on_last_level, further_up), one_top(i=level), sizes_valid]
            p.combine(p.goal, [*facts, same, *known, heavy_last(at(level))])
        with (earlier := p.proving((own < level).implies(p.goal))):
            known = [
                _use_bonus(p, own, on_level, further_up),
                falling({i: own, j: level}),
                sizes_valid,
            ]
            never = denied(_spared_before(level)(b))
            p.combine(never, [])
            p.combine(p.goal, [*facts, *known, p.last.at(own), heavy_level(at(own))])
        p.combine(p.goal, [facts[0], last, earlier])


few_spared = claim(
    f"{ID}/spared-bins",
    "At most 2(k(L) − 72) bins are very light at a level before the last.",
    given=[*setting[:2], *_GIVEN],
    then=Count(A.bins, _spared_before(level)) <= 2 * (k(level) - 72),
    over=replace(PARETO, samples=lambda: [each | _TWO_LEVELS for each in PARETO.samples()]),
)


@few_spared.proof
def _(p: Proof) -> None:
    def so_far(stop: Term) -> Term:
        return Count(A.bins, _spared_before(stop)) <= 2 * (k(stop) - 72)

    with p.inducting(so_far, 1, level) as (stop,):
        last, now = stop + -1, Count(A.bins, _spared_before(stop))
        first = p.termwise((stop == 1).implies(now <= 0), [])
        both = Count(A.bins, _spared_before(last)) + Count(A.bins, very_light_at(last))
        facts = [first, p.termwise(now <= both, []), few_very_light(at(last)), one_top(i=last)]
        facts += [levels(i=last), levels(i=stop), p.have(k(last + 1) == k(stop), [])]
        p.combine(p.goal, [*facts, p.multiply(k(last) - 1, k(last))])


def additive(last: Value) -> Term:
    return Q(3, 2) * k(last) + (CONSTANT - 36)


by_levels = claim(
    "beyond/spo-poa/by-levels",
    f"""For every L ≥ 1, a strictly Pareto optimal equilibrium has at most S(L) + 3/(5·k(L)²) times
    as many bins as any packing of its items, and 3·k(L)/2 + {CONSTANT - 36} more.""",
    given=[*setting, level >= 1],
    then=A.m <= (VALUE.partial(level) + VALUE.tail(level)) * OPT.m + additive(level),
    over=PARETO.choosing({level: [1, 2, 3]}),
)

_with_tops = claim(
    f"{ID}/all-levels",
    "The harmonic bonus of L levels is modest, light and heavy, so the bound holds for its τ(1).",
    given=[*setting, *_GIVEN],
    then=A.m <= substituted(RATIO, BONUS) * OPT.m + additive(level),
    over=few_spared.over,
)


@_with_tops.proof
def _(p: Proof) -> None:
    facts = [in_range, few_spared, levels(i=level)]
    with p.proving(substituted(modest, BONUS)) as (item,):
        known = [bonus_at_level({i: 1, x: size(item)}), in_range, p.fact(_positive).at(item)]
        p.combine(p.goal, [*known, one_top(i=1), p.multiply(top(1) - TINY, size(item))])
    for each, lemma, packing in ((light_in_opt, light, OPT), (heavy_in_A, heavy, A)):
        with p.proving(substituted(each, BONUS), depth=1) as (c,):
            p.combine(p.goal, [lemma(packing.for_A, {b: c})])
    p.combine(p.goal, [*facts, any_tail(BONUS)])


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
