"""Prices for the kinds of items, as a certificate of strict Pareto optimality.

The prices of all items add up to at least 0. If every bin in which nobody loses is worth at most 0,
and less if somebody gains, then no packing is made of such bins and has somebody who gains.
"""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    ForAll,
    ForAllMaps,
    Function,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    named,
    substituted,
)
from ....library.counting import sums
from ....library.game import (
    A,
    Placement,
    all_bins,
    b,
    does_not_lose,
    gains,
    is_strictly_pareto_optimal,
    item,
    items,
    load_under,
    n,
)
from ....library.item_types.building import (
    BUILT,
    built,
    built_items,
    built_packing,
    copies,
    supplied,
)
from ....library.item_types.kinds import (
    by_kinds,
    chosen,
    contents,
    held,
    items_of,
    kind,
    kind_size,
    kinds,
    of_kinds,
    own_kind,
    worth,
)
from ....library.item_types.layouts import (
    LAID_OUT,
    LAYOUT,
    bin_type,
    item_in_its_type,
    kinds_valid,
    like_its_type,
    supply,
)
from ....library.packings.bins import by_bins, value
from ....library.samples import example_of

price = Function("price", int, returns=Fraction)
company = Function("company", int, returns=int)  # the number of items in the bins of a kind

Content = Callable[[Value], Term]


def number_of(content: Content) -> Term:
    return Sum(kinds, lambda u: content(u))


def load_of(content: Content) -> Term:
    return Sum(kinds, lambda u: kind_size(u) * content(u))


def worth_of(content: Content) -> Term:
    return Sum(kinds, lambda u: price(u) * content(u))


def nobody_loses(content: Content) -> Term:
    return ForAll(
        kinds, lambda u: number_of(content) >= company(u), where=lambda u: content(u) >= 1
    )


def nobody_gains(content: Content) -> Term:
    return ForAll(
        kinds, lambda u: number_of(content) <= company(u), where=lambda u: content(u) >= 1
    )


def _worth_little(content: Content) -> Term:
    return And(load_of(content) <= 1, nobody_loses(content)).implies(
        (worth_of(content) <= 0) & ((worth_of(content) < 0) | nobody_gains(content))
    )


prices_bound_bins = named("prices_bound_bins", ForAllMaps(kinds.stop, n + 1, _worth_little))
_in_company = ForAll(items, lambda i: A.count(A.bin(i)) == company(kind(i)))

other = Function("f", int, returns=int)  # another packing

# One bin {2/5, 2/5} and one bin {7/10}.
_EXAMPLE = (
    LAID_OUT
    | example_of([["2/5", "2/5"], ["7/10"]])
    | {kind_size: ["2/5", "7/10"], supply: [2, 1], LAYOUT.times: [1, 1], copies: 1}
    | {price: [0, 0], company: [2, 1], other: [1, 1, 0]}
)


def _worth_under(place: Placement, b: Value) -> Term:
    return Sum(items, lambda i: price(kind(i)), where=lambda i: place(i) == b)


_no_losses = ForAll(items, lambda i: does_not_lose(other, i))

one_bin = claim(
    "6.17/proof/prices/one-bin",
    "If nobody loses in a packing, a bin is worth at most 0, and less if one of its items gains.",
    given=[n >= 0, of_kinds, _in_company, prices_bound_bins, _no_losses, load_under(other, b) <= 1],
    then=And(
        _worth_under(other, b) <= 0,
        And(items.has(item), other(item) == b, gains(other, item)).implies(
            _worth_under(other, b) < 0
        ),
    ),
    examples=[_EXAMPLE],
)


@one_bin.proof
def _(p: Proof) -> None:
    def content(u: Value) -> Term:
        return substituted(held(b, u), {A.bin: other})

    summed = p.note(contents({A.bin: other}))
    priced = by_kinds({worth: price, chosen: lambda i: other(i) == b})
    in_scope = ForAll(kinds, lambda u: Range(0, n + 1).has(content(u)))
    p.termwise(in_scope, [n >= 0], counting=True)
    with p.proving(nobody_loses(content)) as (u,):
        i = sums.one_counted(p, items, lambda i: (other(i) == b) & (kind(i) == u))
        p.have(p.goal, [summed, p.fact(_no_losses).at(i), p.fact(_in_company).at(i)])
    bounded = (_worth_under(other, b) <= 0) & ((_worth_under(other, b) < 0) | nobody_gains(content))
    p.have(bounded, [p.last, in_scope, summed, priced, p.fact(prices_bound_bins).at(content)])
    own = p.note(own_kind({A.bin: other}))
    p.have(p.goal, [bounded, own, summed, of_kinds, p.fact(_in_company).at(item)], at=[kind(item)])


_total = Sum(kinds, lambda u: price(u) * items_of(u))

optimal = claim(
    "6.17/proof/prices/pareto-optimal",
    """Let all items of a kind have the same cost. If the prices of all items add up to at least 0,
    while every valid bin in which nobody loses is worth at most 0, and less if somebody gains, then
    the packing is strictly Pareto optimal.""",
    given=[n >= 0, A.m >= 0, of_kinds, _in_company, prices_bound_bins, _total >= 0],
    then=is_strictly_pareto_optimal,
    examples=[_EXAMPLE],
)


@optimal.proof
def _(p: Proof) -> None:
    def own_price(i: Term) -> Term:
        return price(kind(i))

    def any_of(u: Term) -> Term:
        return Count(items, lambda i: And() & (kind(i) == u))

    with p.proving(Sum(items, own_price) >= 0, []) as enough:
        p.note(by_kinds({worth: price, chosen: lambda i: And()}))
        same = p.termwise(ForAll(kinds, lambda u: any_of(u) == items_of(u)), [])
        p.termwise(Sum(kinds, lambda u: price(u) * any_of(u)) == _total, [same])
        p.termwise(Sum(items, own_price) == Sum(items, own_price, where=lambda i: And()), [])
    with p.ruling_out(is_strictly_pareto_optimal) as f:
        winner = p.obtain(Exists(items, lambda i: gains(f, i)), [])
        each = p.note(one_bin({other: f, item: winner, b: all_bins}))
        worths = Sum(all_bins, lambda b: _worth_under(f, b))
        little = p.termwise(worths < 0, [each, each.at(f(winner))], points=[f(winner)])
        p.have(p.goal, [little, enough, by_bins({A.bin: f, A.m: all_bins.stop, value: own_price})])


types_in_company = ForAll(
    LAYOUT.types,
    lambda g: ForAll(
        kinds, lambda u: LAYOUT.count(g) == company(u), where=lambda u: LAYOUT.content(g, u) >= 1
    ),
)

built_optimal = claim(
    "6.17/proof/prices/built",
    "With such prices, the packing that is built from valid types is strictly Pareto optimal.",
    given=[
        copies >= 1,
        kinds_valid,
        LAYOUT.valid,
        types_in_company,
        worth_of(supply) >= 0,
        built(prices_bound_bins),
    ],
    then=built(is_strictly_pareto_optimal),
    examples=[_EXAMPLE],
)


@built_optimal.proof
def _(p: Proof) -> None:
    p.note(built_packing, built_items)
    with p.proving(built(_in_company), []) as (i,):
        home = BUILT[A.bin](i)
        p.note(item_in_its_type(BUILT, {item: i}), like_its_type(BUILT, {b: home}))
        p.note(p.fact(types_in_company).at(BUILT[bin_type](home), BUILT[kind](i)))
    p.termwise(built(_total) == copies * worth_of(supply), [built(supplied)])
    p.have(built(_total >= 0), [p.last])
    p.note(optimal(BUILT))
