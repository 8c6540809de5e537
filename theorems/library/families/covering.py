"""A second packing from types that have room for all items, and may have places to spare."""

from ....checks import (
    And,
    Count,
    ForAll,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    claim,
    named,
    substituted,
)
from ..game import OPT, A, b, items, n
from ..item_types import blocks
from ..item_types.blocks import Blocks
from ..item_types.building import BUILT, built, built_items, copies, enough_places, lengths
from ..item_types.kinds import contents, held, kind, kind_count, kind_size, kinds
from ..item_types.layouts import LAID_OUT, LAYOUT, OPT_LAYOUT, Layout, kinds_valid, supply


def places_for(layout: Layout, u: Term) -> Term:
    return Sum(layout.types, lambda g: layout.content(g, u) * layout.times(g))


has_places = ForAll(kinds, lambda u: supply(u) <= places_for(OPT_LAYOUT, u))
covers = named(
    "OPT_types_cover",
    And(OPT_LAYOUT.type_count >= 0, OPT_LAYOUT.not_negative, OPT_LAYOUT.fits, has_places),
)

built_cover = claim(
    "families/covering",
    "Types with at least as many places for each kind as it has items give a packing of them.",
    given=[copies >= 1, kinds_valid, LAYOUT.valid, covers],
    then=built(And(OPT.placed, OPT.fits, OPT.m == copies * OPT_LAYOUT.bin_count)),
    examples=[LAID_OUT | {copies: 2, OPT_LAYOUT.times: [3]}],
)


@built_cover.proof
def _(p: Proof) -> None:
    by_kind = Blocks(kind_count, lambda u: copies * supply(u))
    by_type = Blocks(OPT_LAYOUT.type_count, lambda g: copies * OPT_LAYOUT.times(g))
    bins, all_items = Range(0, by_type.total), Range(0, by_kind.total)

    def places(u: Term) -> Blocks:
        return Blocks(by_type.total, lambda b: OPT_LAYOUT.content(by_type.at(b), u))

    # With one item for each place, the types would be valid.
    full = OPT_LAYOUT.for_A | {supply: lambda u: places_for(OPT_LAYOUT, u)}
    p.have(substituted(LAYOUT.packs_all, full), [])
    p.note(lengths(full), built_items())
    some = p.termwise(by_type.total >= 0, [substituted(blocks.no_negative_length, by_type.values)])
    typed = p.use(blocks.located, by_type.values, every={blocks.x: bins})
    with (placed := p.proving(built(ForAll(items, lambda i: OPT.bins.has(OPT.bin(i)))))) as (i,):
        v = by_kind.at(i)
        own = p.use(blocks.located(by_kind.values, x=i))
        place = blocks.located(places(v).values, x=i - by_kind.start(v))
        room = p.multiply(copies, places_for(OPT_LAYOUT, v) - supply(v))
        enough: list[Reason] = [enough_places(full, u=v), p.fact(has_places).at(v), room]
        p.combine(p.goal, [own, place, some, *enough, kind_count >= 0])

    with (fits := p.proving(built(OPT.fits))) as (j,):
        g = by_type.at(j)

        def in_bin(u: Term) -> Term:
            return built(substituted(held(b, u), {A.bin: OPT.bin, b: j}))

        def load(u: Term) -> Term:
            return kind_size(u) * in_bin(u)

        each = ForAll(kinds, lambda u: load(u) <= kind_size(u) * OPT_LAYOUT.content(g, u))
        with (lighter := p.proving(each)) as (v,):
            start, length = by_kind.start(v) + places(v).start(j), OPT_LAYOUT.content(g, v)
            with p.proving(substituted(blocks.no_negative_length, places(v).values)) as (other,):
                signs = p.fact(OPT_LAYOUT.not_negative).at(by_type.at(other))
                p.have(p.goal, [typed.at(other), signs], at=[v])
            sign = p.last.at(j)
            inside = Range(start, start + length)
            with (apart := p.proving(_within(all_items, j, v, inside))) as (i,):
                offset = i - by_kind.start(v)
                own = p.use(blocks.located(by_kind.values, x=i))
                same = p.have(BUILT[OPT.bin](i) == places(v).at(offset), [])
                where = blocks.exactly(places(v).values, k=j, x=offset)
                room = p.multiply(copies, places_for(OPT_LAYOUT, v) - supply(v))
                enough = [enough_places(full, u=v), p.fact(has_places).at(v), room]
                p.have(p.goal, [own, same, where, *enough, kind_count >= 0])
            few = p.termwise(in_bin(v) <= Count(all_items, inside.has), [apart])
            counted = at_most({blocks.low: start, blocks.high: start + length, n: by_kind.total})
            spare = p.multiply(kind_size(v), length - in_bin(v))
            positive = p.fact(ForAll(kinds, lambda u: (kind_size(u) > 0) & (kind_size(u) <= 1)))
            p.combine(p.goal, [few, counted, sign, spare, positive.at(v), built(n >= 0)])
        summed = p.termwise(Sum(kinds, load) <= OPT_LAYOUT.load(g), [lighter])
        split = contents(BUILT | {A.bin: BUILT[OPT.bin], b: j})
        p.combine(p.goal, [summed, split, typed.at(j), p.fact(OPT_LAYOUT.fits).at(g)])
    number = p.termwise(by_type.total == copies * OPT_LAYOUT.bin_count, [])
    p.combine(p.goal, [some, placed, fits, number])


def _within(over: Range, j: Term, v: Term, interval: Range) -> Term:
    """The items of kind v in bin j have their numbers in the interval."""
    return ForAll(
        over, interval.has, where=lambda i: (BUILT[OPT.bin](i) == j) & (BUILT[kind](i) == v)
    )


_interval = Range(blocks.low, blocks.high)

at_most = claim(
    "families/interval",
    "At most z − a of the numbers below n lie in [a, z).",
    given=[blocks.low <= blocks.high, n >= 0],
    then=Count(items, _interval.has) <= blocks.high - blocks.low,
)


@at_most.proof
def _(p: Proof) -> None:
    def so_far(k: Term) -> Term:
        count = Count(Range(0, k), _interval.has)
        return (count <= blocks.high - blocks.low) & ((count <= 0) | (count <= k - blocks.low))

    p.induct(so_far, 0, n)
