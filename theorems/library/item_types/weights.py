"""Types of bins when the kind decides an item's weight too, and when bins have a limit of items."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Claim,
    Count,
    Exists,
    Floor,
    ForAll,
    Function,
    If,
    Proof,
    Sum,
    Term,
    claim,
    define,
    named,
    substituted,
    term,
)
from ..counting.choosing import least
from ..equilibria.under_a_limit import LIMITED, most_items
from ..game import GENERAL, A, Games, b, item, items, load_under, weight
from .kinds import by_kinds, chosen, held, kind, kind_size, kinds, sized_by_kind, worth
from .layouts import (
    LAID_OUT,
    LAYOUT,
    bin_type,
    follows_layout,
    item_in_its_type,
    like_its_type,
    typed_bins,
)

kind_weight = Function("ω", int, returns=Fraction)
quota = Function("quota", int, returns=int)
positive_weights = ForAll(kinds, lambda u: kind_weight(u) > 0)


def _own_weight(i: Term) -> Term:
    return kind_weight(kind(i))


BY_KIND: dict[Any, Any] = {weight: _own_weight}
WEIGHED = LAID_OUT | {kind_weight: [1, 1], most_items: 2, quota: [2, 1]}


@define("type_weight", int)
def type_weight(g: Term) -> Term:
    return Sum(kinds, lambda u: kind_weight(u) * LAYOUT.content(g, u))


weighs_like_its_type = claim(
    "types/bin-weighs-like-its-type",
    "A bin has the weight of its type.",
    given=[follows_layout, A.bins.has(b)],
    then=A.total(_own_weight, b) == type_weight(bin_type(b)),
    examples=[WEIGHED],
)


@weighs_like_its_type.proof
def _(p: Proof) -> None:
    def content(u: Term) -> Term:
        return LAYOUT.content(bin_type(b), u)

    same = p.have(ForAll(kinds, lambda u: held(b, u) == content(u)), [p.fact(typed_bins).at(b)])
    each = ForAll(kinds, lambda u: kind_weight(u) * held(b, u) == kind_weight(u) * content(u))
    with p.proving(each) as (u,):
        p.combine(p.goal, [same.at(u), p.multiply(held(b, u) - content(u), kind_weight(u))])
    whole = Sum(kinds, lambda u: kind_weight(u) * held(b, u))
    p.termwise(whole == type_weight(bin_type(b)), [p.last])
    p.combine(p.goal, [p.last, by_kinds({chosen: A.holds(b), worth: kind_weight}), follows_layout])


few_items = ForAll(LAYOUT.types, lambda g: LAYOUT.count(g) <= most_items)

within_limit = claim(
    "types/within-limit",
    "If no type has more than K items, no bin has.",
    given=[follows_layout, few_items],
    then=And(*LIMITED.outcome().within_limit(A.bin, A.m)),
    examples=[WEIGHED],
)


@within_limit.proof
def _(p: Proof) -> None:
    (each,) = LIMITED.outcome().within_limit(A.bin, A.m)
    with p.proving(each) as (j,):
        p.combine(p.goal, [p.use(like_its_type, {b: j}), p.fact(few_items).at(bin_type(j))])


def _for_kinds_of(g: Term, holds: Callable[[Term], Term]) -> Term:
    return ForAll(kinds, holds, where=lambda u: LAYOUT.content(g, u) >= 1)


def no_kind_moves(games: Games) -> Term:
    """This also rules out a move between two bins of one type."""

    def stays(g: Term, u: Term) -> Term:
        def attracts(h: Term) -> Term:
            is_open = [] if games.max_items is None else [LAYOUT.count(h) < games.max_items]
            return And(type_weight(h) + kind_weight(u) > type_weight(g), *is_open)

        return ForAll(LAYOUT.types, lambda h: LAYOUT.load(h) + kind_size(u) > 1, where=attracts)

    each = ForAll(LAYOUT.types, lambda g: _for_kinds_of(g, lambda u: stays(g, u)))
    return named("no_kind_moves", each)


def _stable(id: str, games: Games) -> Claim:
    condition = no_kind_moves(games)
    new = claim(
        id,
        "No item gains by a move if no kind fits into an open type that it would make heavier.",
        given=[follows_layout, condition],
        then=substituted(games.stable, BY_KIND),
        examples=[WEIGHED],
    )

    @new.proof
    def _(p: Proof) -> None:
        with p.proving(p.goal) as (i, j):
            lemmas = (like_its_type, weighs_like_its_type)
            bins = [p.use(lemma, {b: each}) for lemma in lemmas for each in (A.bin(i), j)]
            stays = p.fact(condition).at(bin_type(A.bin(i)), kind(i), bin_type(j))
            p.combine(p.goal, [p.use(item_in_its_type, {item: i}), *bins, stays])

    return new


stable = _stable("types/stable", GENERAL)
stable_under_a_limit = _stable("types/stable-under-a-limit", LIMITED)


def _units(games: Games, g: Term, u: Term) -> Term:
    """Whole numbers such that no bin holds more units than the quota q of type g.

    An item has as many as it strictly exceeds multiples of 1/(q + 1), or one if q is the limit.
    """
    by_size: Term = -1 - Floor(-(quota(g) + 1) * kind_size(u))
    return by_size if games.max_items is None else If(quota(g) == games.max_items, 1, by_size)


def no_kinds_block(games: Games) -> Term:
    """Each type weighs as much per unit as any item of a type that is no heavier."""

    def outweighs(g: Term, h: Term) -> Term:
        return _for_kinds_of(
            h, lambda u: quota(g) * kind_weight(u) <= type_weight(g) * _units(games, g, u)
        )

    def heaviest(g: Term) -> Term:
        return ForAll(
            LAYOUT.types,
            lambda h: outweighs(g, h),
            where=lambda h: type_weight(h) <= type_weight(g),
        )

    each = ForAll(LAYOUT.types, lambda g: And(quota(g) >= 1, type_weight(g) >= 0, heaviest(g)))
    return named("no_kinds_block", each)


def _unblocked(id: str, games: Games) -> Claim:
    condition = no_kinds_block(games)
    new = claim(
        id,
        """No set blocks if each type weighs at least as much per unit as the items of the types
        that are no heavier, for units of which a bin holds no more than its quota.""",
        given=[follows_layout, condition],
        then=substituted(games.unblocked, BY_KIND),
        examples=[WEIGHED],
    )

    @new.proof
    def _(p: Proof) -> None:
        def type_of(i: Term) -> Term:
            return bin_type(A.bin(i))

        def at_home(i: Term) -> list[Any]:
            lemmas = (like_its_type, weighs_like_its_type)
            return [item_in_its_type({item: i}), *[each({b: A.bin(i)}) for each in lemmas]]

        with p.proving(p.goal) as (S,):

            def member(i: Term) -> Term:
                return term(S(i)) == 1

            def over_set(value: Callable[[Term], Term]) -> Term:
                return Sum(items, value, where=member)

            p.have(Exists(items, member), [])
            j = least(p, items, member, lambda i: -type_weight(type_of(i)))
            g, known = type_of(j), [*at_home(j), follows_layout]
            q, heaviest, rule = quota(g), type_weight(g), p.fact(condition).at(g)
            rule = p.combine(Term(rule.formula.args[1]), [rule, *known])
            each = ForAll(
                items,
                lambda i: q * _own_weight(i) <= heaviest * _units(games, g, kind(i)),
                where=member,
            )
            with p.proving(each) as (i,):
                p.have(p.goal, [rule, *at_home(i), follows_layout], at=[i, type_of(i), kind(i)])
            units, mass = over_set(lambda i: _units(games, g, kind(i))), over_set(_own_weight)
            facts = [p.termwise(q * mass <= heaviest * units, [p.last], sums=[mass, units])]
            load = over_set(lambda i: kind_size(kind(i)))
            facts.append(p.termwise(load == load_under(S, 1), [sized_by_kind]))
            counted = And() if games.max_items is None else q != games.max_items
            facts.append(p.termwise(counted.implies(units < (q + 1) * load), [], points=[j]))
            facts.append(p.termwise((~counted).implies(units <= Count(items, member)), []))
            products = [(q + 1, 1 - load), (heaviest, q - units), (q, heaviest - mass)]
            facts += [p.multiply(*pair) for pair in products]
            light = p.combine(mass <= A.total(_own_weight, A.bin(j)), [rule, *known, *facts])
            p.exhibit(p.goal, j, [light])

    return new


unblocked = _unblocked("types/unblocked", GENERAL)
unblocked_under_a_limit = _unblocked("types/unblocked-under-a-limit", LIMITED)
