"""The items and the packings that are built from kinds and types, in any number M of `copies`.

Items are numbered kind by kind, and bins type by type. The items of a kind fill the places that
the bins have for it, in order. So n, the sizes and both placements are explicit terms, and
`built(formula)` is a formula of the game about them.
"""

from typing import Any

from ....checks import (
    And,
    Count,
    ForAll,
    Int,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    claim,
    define,
    named,
    substituted,
)
from ..game import OPT, A, is_nash, n, size
from . import blocks
from .blocks import Blocks
from .kinds import (
    by_kinds,
    chosen,
    items_of,
    kind,
    kind_count,
    kind_size,
    kinds,
    large_items,
    of_kinds,
    u,
    worth,
)
from .layouts import (
    LAID_OUT,
    LAYOUT,
    OPT_LAYOUT,
    Layout,
    bin_type,
    follows_layout,
    kinds_valid,
    nash,
    no_empty_type,
    packs,
    supply,
    typed_bins,
    types_stable,
)

__all__ = [
    "BUILT", "ITEMS", "built", "built_items", "built_optimum", "built_packing", "copies",
    "first_kind_needs_all", "opt_is_optimal", "supplied",
]  # fmt: skip

copies = Int("copies")
_by_kind = Blocks(kind_count, lambda u: copies * supply(u))
_kind = define("built_kind", int)(lambda i: _by_kind.at(i))

ITEMS: dict[Any, Any] = {
    n: named("built_n", _by_kind.total),
    kind: _kind,
    size: lambda i: kind_size(_kind(i)),
}


class _Bins:
    """The bins that are built from a layout, and each item's place in them."""

    def __init__(self, layout: Layout, mark: str) -> None:
        self.layout = layout
        self.by_type = Blocks(layout.type_count, lambda g: copies * layout.times(g))
        self.m = named(f"built_m{mark}", self.by_type.total)
        self.type = define(f"built_type{mark}", int)(lambda b: self.by_type.at(b))
        self.bin = define(f"built_bin{mark}", int)(
            lambda i: blocks.part_at(_by_kind, self.places, i)
        )

    def places(self, u: Term) -> Blocks:
        return Blocks(self.m, lambda b: self.layout.content(self.type(b), u))


_A, _OPT = _Bins(LAYOUT, ""), _Bins(OPT_LAYOUT, "*")
BUILT = ITEMS | {A.m: _A.m, A.bin: _A.bin, bin_type: _A.type, OPT.m: _OPT.m, OPT.bin: _OPT.bin}


def built(formula: Term) -> Term:
    return substituted(formula, BUILT)


_EXAMPLES = [LAID_OUT | {copies: 2}]
_bins, _items = Range(0, _A.m), Range(0, _by_kind.total)
_type_lengths = substituted(blocks.no_negative_length, _A.by_type.values)
_kind_lengths = substituted(blocks.no_negative_length, _by_kind.values)

lengths = claim(
    "types/built/lengths",
    "No type has a negative number of bins, and no kind a negative number of items.",
    given=[copies >= 1, LAYOUT.valid],
    then=_type_lengths & _kind_lengths,
    examples=_EXAMPLES,
)


@lengths.proof
def _(p: Proof) -> None:
    signs = p.fact(LAYOUT.not_negative)
    p.have(_type_lengths, lambda g: [signs.at(g)])
    with p.proving(_kind_lengths) as (v,):
        each = ForAll(LAYOUT.types, lambda g: LAYOUT.content(g, v) * LAYOUT.times(g) >= 0)
        p.have(each, lambda g: [signs.at(g)], at=[v])
        p.termwise(Sum(LAYOUT.types, lambda g: LAYOUT.content(g, v) * LAYOUT.times(g)) >= 0, [each])


enough_places = claim(
    "types/built/places",
    "The built bins have exactly as many places for a kind as it has items.",
    given=[copies >= 1, LAYOUT.valid, kinds.has(u)],
    then=_A.places(u).total == copies * supply(u),
    examples=_EXAMPLES,
)


@enough_places.proof
def _(p: Proof) -> None:
    def content(g: Term) -> Term:
        return LAYOUT.content(g, u)

    def bins_of(g: Term) -> Term:
        return Count(_bins, lambda b: And() & (_A.type(b) == g))

    types, some = LAYOUT.types, p.fact(LAYOUT.type_count >= 0)
    p.note(lengths)
    typed = blocks.located(_A.by_type.values, {blocks.x: _bins})
    in_range = p.have(ForAll(_bins, lambda b: types.has(_A.type(b))), [typed, some])
    bins_as_items = {n: _A.m, kind: _A.type, kind_count: LAYOUT.type_count}
    regrouped = by_kinds(bins_as_items, {worth: content, chosen: lambda b: And()})
    places = Sum(_bins, lambda b: content(_A.type(b)), where=lambda b: And())
    plain = p.termwise(_A.places(u).total == places, [])
    each = ForAll(types, lambda g: content(g) * bins_of(g) == copies * content(g) * LAYOUT.times(g))
    with p.proving(each, []) as (g,):
        p.note(blocks.sized(_A.by_type.values, {blocks.k: g}))
        p.termwise(bins_of(g) == Count(_bins, lambda b: _A.type(b) == g), [])
    once = Sum(types, lambda g: content(g) * LAYOUT.times(g))
    scaled = p.termwise(Sum(types, lambda g: content(g) * bins_of(g)) == copies * once, [each])
    p.have(p.goal, [in_range, regrouped, plain, scaled, some, p.fact(LAYOUT.packs_all).at(u)])


supplied = named("kinds_as_supplied", ForAll(kinds, lambda u: items_of(u) == copies * supply(u)))

built_items = claim(
    "types/built/items",
    "The built items have their kinds, with M times the supply of each kind.",
    given=[copies >= 1, kind_count >= 0, LAYOUT.valid],
    then=built(And(n >= 0, of_kinds, supplied)),
    examples=_EXAMPLES,
)


@built_items.proof
def _(p: Proof) -> None:
    p.note(lengths)
    p.termwise(_by_kind.total >= 0, [_kind_lengths])
    p.have(built(of_kinds), [blocks.located(_by_kind.values, {blocks.x: _items})])
    p.have(built(supplied), [blocks.sized(_by_kind.values, {blocks.k: kinds})])


built_packing = claim(
    "types/built/packing",
    """Valid types give a packing of the built items that follows them, in M times as many bins as
    the multiplicities add up to.""",
    given=[copies >= 1, kinds_valid, LAYOUT.valid],
    then=built(And(A.is_packing, follows_layout, A.m == copies * LAYOUT.bin_count)),
    examples=_EXAMPLES,
)


@built_packing.proof
def _(p: Proof) -> None:
    cuts = _by_kind.values | {blocks.columns: _A.m}
    cuts[blocks.entry] = lambda b, u: LAYOUT.content(_A.type(b), u)
    p.note(lengths, built_items)
    some = p.termwise(_A.m >= 0, [_type_lengths])
    typed = p.note(blocks.located(_A.by_type.values, {blocks.x: _bins}))
    with p.proving(substituted(blocks.cut_again, cuts)) as (v,):
        each = ForAll(_bins, lambda b: LAYOUT.content(_A.type(b), v) >= 0)
        p.have(each, lambda j: [typed.at(j), p.fact(LAYOUT.not_negative).at(_A.type(j))], at=[v])
        p.have(p.goal, [each, enough_places({u: v})])
    p.have(built(A.placed), [some, blocks.part_located(cuts, {blocks.x: _items})])
    with p.proving(built(typed_bins), []) as (j,):
        p.note(typed.at(j), blocks.part_sized(cuts, {blocks.other: j, blocks.k: kinds}))
    p.note(packs(BUILT))
    p.termwise(_A.m == copies * LAYOUT.bin_count, [])


# By types/large-items-apart, no packing has fewer bins than such a one.
opt_is_optimal = named("OPT_has_a_huge_item_per_bin", OPT.is_packing & (OPT.m <= large_items))
first_kind_needs_all = And(
    kind_count >= 1, kind_size(0) > Q(1, 2), supply(0) == OPT_LAYOUT.bin_count
)

built_optimum = claim(
    "types/built/optimum",
    """A second set of valid types gives a second packing, OPT, of the same items. If kind 0 is
    above 1/2 and has an item for each bin, OPT has no more bins than there are items above 1/2.""",
    given=[copies >= 1, kinds_valid, OPT_LAYOUT.valid, first_kind_needs_all],
    then=built(opt_is_optimal & (OPT.m == copies * OPT_LAYOUT.bin_count)),
    examples=[_EXAMPLES[0] | {kind_size: ["3/5", "2/5"]}],
)


@built_optimum.proof
def _(p: Proof) -> None:
    packing = p.use(built_packing, OPT_LAYOUT.for_A)
    p.use(built_items, OPT_LAYOUT.for_A)
    large = p.termwise(built(items_of(0) <= large_items), [kind_size(0) > Q(1, 2)])
    scaled = p.multiply(supply(0) - OPT_LAYOUT.bin_count, copies)
    p.have(p.goal, [packing, large, scaled, p.fact(built(supplied)).at(0)])


built_equilibrium = claim(
    "types/built/nash",
    "Valid types, none of them empty and with no kind that gains by a move, give an equilibrium.",
    given=[copies >= 1, kinds_valid, LAYOUT.valid, no_empty_type, types_stable],
    then=built(And(is_nash, follows_layout, A.m == copies * LAYOUT.bin_count)),
    examples=_EXAMPLES,
)


@built_equilibrium.proof
def _(p: Proof) -> None:
    p.use(built_packing)
    p.use(nash(BUILT))
