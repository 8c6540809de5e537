"""The weighting argument: regular bins weigh at least 1, and optimal ones at most 3/2 + B(1)."""

from collections.abc import Callable

from .....checks import (
    And,
    Count,
    ForAll,
    If,
    Proof,
    Q,
    Reason,
    Sum,
    Term,
    claim,
    define,
    substituted,
)
from ....library import OPT, A, items, n, size
from ....library import level as last
from ....library.counting import downwards, sums
from ....library.counting.definitions import as_defined
from ....library.estimates import estimate
from ....library.game import c, sizes_valid
from ....library.packings import bins
from ..value import PROOF, next_level
from . import whole_level
from .items import rest, rest_bonus
from .level import is_in_range, rate
from .optimal_bins import member
from .weights import (
    BONUSES,
    CONSTANTS,
    SAMPLE,
    SETTING,
    are_levels,
    at_level,
    bonus,
    bonus_at,
    budgets,
    constants_defined,
    dividing_safely,
    ends,
    has_huge,
    is_huge,
    item_weight,
    ks,
    level,
    level_found,
    level_of,
    levels,
    regular,
    regular_bins_full,
    setting_at,
    written_in,
)

regular_bin = claim(
    f"{PROOF}/weights/regular-bin",
    "A regular bin weighs at least 1.",
    given=[*SETTING, regular_bins_full, A.bins.has(c), regular(c)],
    then=A.total(item_weight, c) >= 1,
    examples=[SAMPLE | {c: 1}],
)


@regular_bin.proof
@dividing_safely
def _(p: Proof) -> None:
    own, load, whole = level_of(c), A.load(c), A.total(item_weight, c)
    known = [p.fact(regular_bins_full).at(c), p.use(level_found)]
    same = p.have(ForAll(items, lambda i: level_of(A.bin(i)) == own, where=A.holds(c)), [])
    with p.proving((own < last).implies(p.goal)) as earlier:
        summed = p.termwise(whole == load + A.total(lambda i: bonus_at(own, i), c), [same])
        paid = whole_level.pays_for_room(at_level(own))
        p.combine(p.goal, [summed, *known, *setting_at(p, own, *known), paid])
    with p.proving((own >= last).implies(p.goal)) as deepest:
        many = ks(last)
        summed = p.termwise(whole == load + load / (many - 1), [same])
        steps = [
            p.multiply(many - 1, 1 / (many - 1)),
            p.multiply((many - 1) / (many - 1) - 1, 1 - load),
        ]
        steps.append(p.multiply(1 / (many - 1), many * load - many + 1))
        p.have(p.goal, [summed, *known, *steps])
    p.combine(p.goal, [earlier, deepest])


def _in_bin(holds: Callable[[Term], Term]) -> Callable[[Term], Term]:
    """The items of the optimal bin C that lie in regular bins of certain levels."""
    return lambda i: And(OPT.bin(i) == c, regular(A.bin(i)), holds(level_of(A.bin(i))))


@define("size_from", int)
def size_from(j: Term) -> Term:
    return Sum(items, size, where=_in_bin(lambda own: own >= j))


@define("bonus_from", int)
def bonus_from(j: Term) -> Term:
    return Sum(items, bonus, where=_in_bin(lambda own: own >= j))


def _keeps(j: Term) -> Term:
    return whole_level.keeps_budget(ks(j), budgets(j), size_from(j), bonus_from(j))


_packed = [sizes_valid, A.placed, regular_bins_full]
_first_in_range = is_in_range(ks(1), budgets(1))
HEAVIEST = Q(3, 2) + budgets(1)

one_level_up = claim(
    f"{PROOF}/weights/step",
    "If an optimal bin keeps to the budget of level l + 1, it keeps to that of level l.",
    given=[*SETTING, *_packed, levels.has(level), _keeps(level + 1)],
    then=_keeps(level),
    examples=[SAMPLE | {c: 1, level: 1}],
)


@one_level_up.proof
@dividing_safely
def _(p: Proof) -> None:
    values = at_level(level) | {member: _in_bin(lambda own: own == level)}
    values |= {rest: size_from(level + 1), rest_bonus: bonus_from(level + 1)}
    values |= {whole_level.all_size: size_from(level), whole_level.all_bonus: bonus_from(level)}
    with (no_smaller := p.proving(substituted(whole_level.none_smaller, values))) as (i,):
        home = A.bin(i)
        p.have(p.goal, [A.placed, p.fact(regular_bins_full).at(home), level_found(C=home)], at=[i])
    totals = [p.termwise(substituted(each, values), []) for each in whole_level.TOTALS]
    known: list[Reason] = [no_smaller, *totals, *setting_at(p, level), sizes_valid]
    p.combine(p.goal, [*known, whole_level.passes_on(values)])


optimal_bin = claim(
    f"{PROOF}/weights/optimal-bin",
    "An optimal bin weighs at most 3/2 plus the first level's budget.",
    given=[*SETTING, *_packed, _first_in_range, OPT.load(c) <= 1],
    then=OPT.total(item_weight, c) <= HEAVIEST,
    examples=[SAMPLE | {c: 1}],
)


def _keeps_every_budget(p: Proof) -> None:
    many, B, S, T = ks(last), budgets(last), size_from(last), bonus_from(last)
    whole = 1 / many / (many - 1)
    step = p.use(one_level_up(l=levels))
    deepest = [
        p.termwise((S >= 0) & (T == S / (many - 1)), [sizes_valid]),
        estimate(p, many * B * S == S / (many - 1), B == whole, many >= 2),
        estimate(p, S / (many - 1) <= whole, S <= 1 / many, many >= 2),
        p.multiply(rate(many, B) - many * B, S),
    ]
    p.combine(_keeps(last), deepest)
    with downwards.going_up(p, 1, last, _keeps) as j:
        p.combine(p.goal, [step.at(j)])


@optimal_bin.proof
@dividing_safely
def _(p: Proof) -> None:
    def huge(i: Term) -> Term:
        return OPT.holds(c)(i) & is_huge(i)

    _keeps_every_budget(p)
    kept = p.last.at(1)
    k, B, S, T, number = ks(1), budgets(1), size_from(1), bonus_from(1), Count(items, huge)
    small = ForAll(
        items, lambda i: (level_of(A.bin(i)) >= 1) & ~is_huge(i), where=lambda i: regular(A.bin(i))
    )
    with p.proving(small) as (i,):
        home = A.bin(i)
        p.have(p.goal, [A.placed, p.fact(regular_bins_full).at(home), level_found(C=home)], at=[i])
    parts = (OPT.total(item_weight, c) == number + S + T) & (S + number / 2 <= OPT.load(c))
    summed = p.termwise(parts, [small, sizes_valid])
    with p.proving((number >= 1).implies(S + number / 2 < OPT.load(c))) as strictly:
        p.termwise(p.goal, [small, sizes_valid], points=[sums.one_counted(p, items, huge)])
    at_two = And(1 / k == Q(1, 2), 2 / (2 * k - 1) == Q(2, 3), k * B == 2 * B)
    in_range = [B >= 2 / (2 * next_level(k) - 1), B <= 1 / k / (k - 1)]
    numbers = estimate(p, And(at_two, B >= Q(1, 6), B <= Q(1, 2)), *in_range, k == 2)
    without_huge = [p.multiply(Q(1, 2) + B - rate(k, B), S), p.multiply(Q(1, 2) + B, 1 - S)]
    p.have(p.goal, [kept, summed, strictly, numbers, *without_huge])


def _is_set_aside(c: Term) -> Term:
    return ~regular(c) & ~has_huge(c)


set_aside = Count(A.bins, _is_set_aside)
_both = [_first_in_range, A.placed, OPT.is_packing, regular_bins_full]

by_symbols = claim(
    f"{PROOF}/weights/sum",
    "By these weights A has at most (3/2 + B(1))·OPT bins, apart from those that are set aside.",
    given=[*SETTING, *_both],
    then=A.m <= HEAVIEST * OPT.m + set_aside,
    examples=[SAMPLE],
)


@by_symbols.proof
@dividing_safely
def _(p: Proof) -> None:
    def lack(c: Term) -> Term:
        return 1 - A.total(item_weight, c)

    regulars = p.use(regular_bin(C=A.bins))
    short = ForAll(A.bins, lambda c: lack(c) <= If(_is_set_aside(c), 1, 0))
    with p.proving(short) as (own,):

        def huge(i: Term) -> Term:
            return A.holds(own)(i) & is_huge(i)

        summed = p.termwise((~regular(own)).implies(1 - lack(own) >= Count(items, huge)), [])
        p.combine(p.goal, [summed, sums.counted(sums.counting(items, huge)), regulars.at(own)])
    heavy = p.termwise(Sum(A.bins, lack) <= set_aside, [short])
    excess = Sum(OPT.bins, lambda c: OPT.total(item_weight, c) - HEAVIEST)
    light = p.termwise(excess <= 0, [optimal_bin(C=OPT.bins), OPT.fits])
    argument = bins.weighting(v=item_weight, R=HEAVIEST, deficit=set_aside, surplus=0)
    p.combine(p.goal, [heavy, light, A.placed, OPT.placed, argument])


weighed = claim(
    f"{PROOF}/weights/bound",
    """For any levels with such budgets, A has at most (3/2 + B(1))·OPT bins, apart from those that
    are neither regular nor have a huge item.""",
    given=[ends, are_levels, *_both],
    then=by_symbols.then,
    examples=[SAMPLE],
)


@weighed.proof
@dividing_safely
def _(p: Proof) -> None:
    def formula(function: Callable[..., Term]) -> Callable[..., Term]:
        return lambda *at: written_in(function(*at))

    formulas = {function: formula(function) for function in (*CONSTANTS, *BONUSES)}
    for definition in constants_defined:
        p.have(written_in(definition), [])
    p.note(*[as_defined(a=1, z=last, h=n, e=formulas[table]) for table in BONUSES])
    p.combine(p.goal, [*p.facts, by_symbols(formulas)])
