"""Inputs whose N optimal bins are all alike, while an equilibrium packs each kind by itself.

An optimal bin has repeats(u) items of kind u, and N is a multiple of N₀ = most(u)·share(u).
"""

from typing import Any

from .....checks import (
    And,
    Example,
    Exists,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Q,
    Sum,
    Term,
    claim,
    composed,
    named,
    substituted,
)
from ....library.counting.choosing import least
from ....library.equilibria.greedy import strong_iff_unblocked, strong_is_nash, unblocked
from ....library.game import (
    OPT,
    A,
    b,
    count_under,
    is_nash,
    is_strong,
    item,
    items,
    load_under,
    size,
)
from ....library.item_types.building import (
    BUILT,
    ITEMS,
    built,
    built_items,
    built_optimum,
    built_packing,
    copies,
    first_kind_needs_all,
    opt_is_optimal,
    supplied,
)
from ....library.item_types.kinds import kind, kind_count, kind_size, kinds
from ....library.item_types.layouts import (
    LAYOUT,
    OPT_LAYOUT,
    bin_type,
    item_in_its_type,
    kinds_valid,
    like_its_type,
    no_empty_bin,
    no_empty_type,
    supply,
)
from ....library.samples import example_of
from .one_kind import last, most, used
from .unique_equilibrium import capacities, far_apart, numbers, packed_by_kind, unique

_crowded = ForAll(items, lambda i: size(i) * (A.count(A.bin(i)) + 1) > 1)

crowded_is_strong = claim(
    "5/greedy-inputs/crowded-is-strong",
    """A packing is a strong equilibrium if each item is too large for a bin of its equals to have
    more items than its own.""",
    given=[A.is_packing, _crowded],
    then=is_strong,
    examples=[example_of([["2/5", "2/5"], ["3/5"]])],
)


@crowded_is_strong.proof
def _(p: Proof) -> None:
    with p.proving(unblocked, depth=1) as (S,):
        p.have(Exists(items, lambda i: S(i) == 1), [])
        i = least(p, items, lambda i: S(i) == 1, size)
        p.termwise(load_under(S, 1) >= size(i) * count_under(S, 1), [])
        p.multiply(size(i), count_under(S, 1) - A.count(A.bin(i)) - 1)
    p.note(strong_iff_unblocked)


repeats, share = Function("repeats", int, returns=int), Function("share", int, returns=int)
least_optimum = Int("N_0")

TYPES: dict[Any, Any] = {
    supply: lambda u: repeats(u) * least_optimum,
    LAYOUT.type_count: kind_count,
    LAYOUT.times: lambda g: repeats(g) * share(g),
    LAYOUT.content: lambda g, u: If(u == g, most(g), 0),
    OPT_LAYOUT.type_count: 1,
    OPT_LAYOUT.times: lambda g: least_optimum,
    OPT_LAYOUT.content: lambda g, u: repeats(u),
}


def _typed(formula: Term) -> Term:
    return substituted(formula, TYPES)


def suits(u: Term) -> Term:
    return And(
        most(u) >= 1,
        repeats(u) >= 1,
        most(u) * share(u) == least_optimum,
        kind_size(u) * most(u) <= 1,
        kind_size(u) * (most(u) + 1) > 1,
    )


all_suit = ForAll(kinds, suits)
optimal_load = Sum(kinds, lambda u: kind_size(u) * repeats(u))
first_is_large = And(kind_count >= 1, least_optimum >= 1, kind_size(0) > Q(1, 2), repeats(0) == 1)
is_greedy_input = And(first_is_large, all_suit, optimal_load <= 1)
bins_by_kind = Sum(kinds, lambda u: repeats(u) * share(u))

_EXAMPLE = Example(
    {kind_count: 1, kind_size: ["3/5"], most: [1], repeats: [1], share: [2], least_optimum: 2}
) | {copies: 1, A.m: 2, A.bin: [0, 1]}

optimal_types = claim(
    "5/greedy-inputs/optimal-types",
    "The sizes of such an input are valid, and so is the one type of its optimal bins.",
    given=[is_greedy_input],
    then=_typed(And(kinds_valid, OPT_LAYOUT.valid, first_kind_needs_all))
    & (_typed(OPT_LAYOUT.bin_count) == least_optimum),
    examples=[_EXAMPLE],
)


@optimal_types.proof
def _(p: Proof) -> None:
    valid = ForAll(kinds, lambda u: (kind_size(u) > 0) & (kind_size(u) <= 1))
    p.algebra(valid, lambda u: [p.fact(all_suit).at(u)])
    p.have(_typed(OPT_LAYOUT.not_negative), [all_suit, first_is_large])
    p.have(_typed(OPT_LAYOUT.fits), [optimal_load <= 1])
    p.termwise(_typed(OPT_LAYOUT.packs_all), [], points=[0])
    p.termwise(_typed(OPT_LAYOUT.bin_count) == least_optimum, [], points=[0])
    p.multiply(repeats(0) - 1, least_optimum)


_alone = ForAll(
    kinds,
    lambda g: _typed((LAYOUT.count(g) == most(g)) & (LAYOUT.load(g) == kind_size(g) * most(g))),
)

types_by_kind = claim(
    "5/greedy-inputs/types-by-kind",
    "The bins with most(u) items of one kind u are valid types for such an input.",
    given=[is_greedy_input],
    then=And(_alone, _typed(LAYOUT.valid), _typed(no_empty_type)),
    examples=[_EXAMPLE],
)


@types_by_kind.proof
def _(p: Proof) -> None:
    suit = p.fact(all_suit)
    p.termwise(_alone, [], points=lambda g: [g])
    p.have(_typed(LAYOUT.fits & no_empty_type), [_alone, suit])
    p.have(_typed(LAYOUT.not_negative), lambda g: [suit.at(g), first_is_large])
    p.termwise(_typed(LAYOUT.packs_all), lambda u: [suit.at(u)], points=lambda u: [u])


def of_input(formula: Term) -> Term:
    """A formula about the items of the input, and any packing A of them."""
    return _typed(substituted(formula, ITEMS))


def of_packings(formula: Term) -> Term:
    """A formula about the input, its packing A by kinds, and its optimal packing."""
    return _typed(built(formula))


is_strong_equilibrium = named("A_is_a_strong_equilibrium", And(is_nash, is_strong))
has_optimum = opt_is_optimal & (OPT.m == copies * least_optimum)
counted = A.m == copies * bins_by_kind

equilibrium = claim(
    "5/greedy-inputs/equilibrium",
    "Such an input has the optimum N, and packing each kind by itself is a strong equilibrium.",
    given=[copies >= 1, is_greedy_input],
    then=of_packings(And(has_optimum, is_strong_equilibrium, counted)),
    examples=[_EXAMPLE],
)


@equilibrium.proof
def _(p: Proof) -> None:
    values = composed(BUILT, TYPES)
    p.note(optimal_types, types_by_kind, built_optimum(TYPES))
    bins = _typed(OPT_LAYOUT.bin_count)
    known = [of_packings(OPT.m == copies * OPT_LAYOUT.bin_count), bins == least_optimum]
    scaled = p.multiply(bins - least_optimum, copies)
    p.have(of_packings(OPT.m == copies * least_optimum), [*known, scaled])
    p.note(built_packing(TYPES))
    with p.proving(of_packings(_crowded), []) as (i,):
        home, own = values[A.bin](i), values[kind](i)
        p.note(item_in_its_type(values, {item: i}), like_its_type(values, {b: home}))
        p.note(p.fact(_alone).at(values[bin_type](home)), p.fact(all_suit).at(own))
        p.multiply(of_packings(A.count(home)) - most(own), kind_size(own))
    p.note(no_empty_bin(values), crowded_is_strong(values), strong_is_nash(values))


sizes_far_apart = substituted(far_apart, {last: most})
_FULL: dict[Any, Any] = {last: most, used: lambda u: copies * repeats(u) * share(u)}
each_kind_alone = substituted(packed_by_kind, _FULL)

only_equilibrium = claim(
    "5/greedy-inputs/only-equilibrium",
    """If moreover no larger item fits beside most(u) − 1 items of kind u, then every strong
    equilibrium packs each kind by itself, with most(u) items to a bin.""",
    given=[copies >= 1, is_greedy_input, sizes_far_apart, of_input(is_strong_equilibrium)],
    then=of_input(each_kind_alone & counted),
    examples=[_EXAMPLE],
)


@only_equilibrium.proof
def _(p: Proof) -> None:
    suit, supply = p.fact(all_suit), of_input(supplied)
    p.have(kind_count >= 0, [first_is_large])
    p.note(types_by_kind, built_items(TYPES))
    p.have(substituted(capacities, _FULL), [suit])
    p.algebra(of_input(substituted(numbers, _FULL)), lambda u: [suit.at(u), p.fact(supply).at(u)])
    p.note(unique(_FULL, composed(ITEMS, TYPES)))
    total = Sum(kinds, _FULL[used])
    p.have(counted, [A.m == total, p.termwise(total == copies * bins_by_kind, [])])
