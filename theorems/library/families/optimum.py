"""The numbered types of OPT fit, and have a place for every item of A."""

from ....checks import Fact, ForAll, If, Proof, Range, Reason, Sum, Term, Value, claim
from ..counting import sums, telescoping
from ..item_types.layouts import OPT_LAYOUT
from . import grids
from .cells import (
    above,
    cells_fit,
    covered,
    filling_counted,
    filling_fits,
    filling_load,
    filling_times,
    fillings,
    going_on,
    kinds,
    level_count,
    own,
    places,
    room_at,
    size_of,
    taken,
    use_counts,
    use_fits,
    used,
)
from .covering import covers, has_places, places_for
from .equilibrium import EXAMPLES, few_items, g, u
from .grids import in_cell, in_stretch
from .multiplicities import all_close, balanced, blocks, closing
from .numbering import KINDS, OF_OPT, OPT_TYPES, SETTING, counted

stack_fits = claim(
    "families/optimal/fits",
    "A last filling fits on top of those that went on at the earlier levels.",
    given=[*SETTING, OPT_TYPES.numbers.has(g)],
    then=counted(OPT_LAYOUT.load(g) <= 1),
    examples=EXAMPLES,
)


@stack_fits.proof
def _(p: Proof) -> None:
    (end, rung, filling), inside = OPT_TYPES.at(g), OPT_TYPES.locate(p, g)

    def last(level: Term, j: Term, c: Term) -> Term:
        return size_of(level, j, c) * taken(end, filling, c)

    def before(level: Term, j: Term, c: Term) -> Term:
        return size_of(level, j, c) * taken(level, 0, c)

    def fits(level: Term, f: Value) -> Fact:
        return use_fits(p, level, rung, fillings, filling_fits, inside).at(f)

    def spent(level: Term) -> Term:
        return room_at(level, rung) - room_at(level + 1, rung)

    def stem(level: Term) -> Term:
        return filling_load(level, rung, 0)

    parts = KINDS.total(last, in_cell(end, rung)) + KINDS.total(before, in_stretch(0, end, rung))
    facts = [inside, p.termwise(counted(OPT_LAYOUT.load(g)) == parts, [OF_OPT.loads(p, g)])]
    facts += [KINDS.use_cell(p, last, end, rung), KINDS.use_stretch(p, before, 0, end, rung)]
    earlier = Range(0, end)
    with (each := p.proving(ForAll(earlier, lambda k: stem(k) <= spent(k)))) as (level,):
        p.combine(p.goal, [inside, fits(level, 0)])
    summed = p.termwise(Sum(earlier, stem) <= Sum(earlier, spent), [each])
    steps = {sums.start: 0, sums.stop: end, sums.f: spent}
    cancelled = telescoping.telescoping(steps, g=lambda level: room_at(level, rung))
    within = Sum(earlier, stem) <= room_at(0, rung) - room_at(end, rung)
    facts += [p.have(within, [inside, summed, cancelled]), fits(end, filling)]
    p.combine(p.goal, [*facts, *[p.fact(cells_fit).at(level, rung) for level in (0, end)]])


_level, _rung, _kind = KINDS.at(u)

many_places = claim(
    "families/optimal/places",
    "OPT has as many places for a kind as the fillings of its level's blocks have.",
    given=[*SETTING, KINDS.numbers.has(u)],
    then=counted(places_for(OPT_LAYOUT, u)) == blocks(_level) * places(_level, _kind),
    examples=EXAMPLES,
)


@many_places.proof
def _(p: Proof) -> None:
    def here(level: Term, j: Term, f: Term) -> Term:
        return taken(level, f, _kind) * closing(level, f)

    def closed(level: Term, j: Term, f: Term) -> Term:
        return closing(level, f)

    # The places are in the bins that end here, and in filling 0 of those that end later.
    inside, in_stem = KINDS.locate(p, u), taken(_level, 0, _kind)
    later = OPT_TYPES.total(closed, in_stretch(_level + 1, level_count, _rung))
    parts = OPT_TYPES.total(here, in_cell(_level, _rung)) + in_stem * later
    each: list[Reason] = [
        inside,
        OF_OPT.places(p, u),
        grids.within(OPT_TYPES.values, x=OPT_TYPES.numbers),
    ]
    summed = p.termwise(counted(places_for(OPT_LAYOUT, u)) == parts, each)
    passed = If(_level + 1 < level_count, blocks(_level) * going_on(_level), 0)
    stretch = OPT_TYPES.use_stretch(p, closed, _level + 1, level_count, _rung)
    closes: list[Reason] = [stretch, all_close(l=_level + 1), p.fact(balanced).at(_level)]
    facts = [p.combine(later == passed, [inside, *closes]), p.multiply(later - passed, in_stem)]
    rest = blocks(_level) * places(_level, _kind) - in_stem * passed
    facts.append(p.termwise(OPT_TYPES.cell(here, _level, _rung) == rest, [], points=[0]))
    p.combine(p.goal, [inside, summed, *facts, OPT_TYPES.use_cell(p, here, _level, _rung)])


optimal_types_cover = claim(
    "families/optimal/cover",
    "The numbered types of OPT fit, and have a place for every item of A.",
    given=SETTING,
    then=counted(covers),
    examples=EXAMPLES,
)


@optimal_types_cover.proof
def _(p: Proof) -> None:
    OPT_TYPES.use_size(p)
    with p.proving(counted(OPT_LAYOUT.fits)) as (h,):
        p.combine(p.goal, [stack_fits(g=h)])
    with p.proving(counted(has_places)) as (v,):
        level, _, kind = KINDS.at(v)
        spare = places(level, kind) - used(own, level, kind) - used(above, level, kind)
        facts = [KINDS.locate(p, v), use_counts(p, level, kinds, covered).at(kind)]
        facts += [p.fact(balanced).at(level), p.multiply(blocks(level), spare)]
        p.combine(p.goal, [*facts, few_items(u=v), many_places(u=v)])
    with p.proving(counted(OPT_LAYOUT.not_negative)) as (h,):
        level, _, f = OPT_TYPES.at(h)
        facts = [OPT_TYPES.locate(p, h), use_counts(p, level, fillings, filling_counted).at(f)]
        with p.proving(ForAll(KINDS.numbers, lambda u: OPT_LAYOUT.content(h, u) >= 0)) as (v,):
            earlier, _, kind = KINDS.at(v)
            stem = use_counts(p, earlier, fillings, filling_counted).at(0)
            p.have(p.goal, [*facts, KINDS.locate(p, v), OF_OPT.entry(p, h, v), stem], at=[kind])
        facts += [p.last, p.fact(OF_OPT.follows).at(h), p.fact(balanced).at(level)]
        p.combine(p.goal, [*facts, p.multiply(blocks(level), filling_times(level, f))])
