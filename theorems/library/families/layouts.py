"""If every level counts and every cell fits, the numbered types are those of two packings."""

from collections.abc import Callable

from ....checks import And, Fact, ForAll, If, Int, Proof, Range, Sum, Term, Value, claim, term
from ..counting import sums, telescoping
from ..item_types import kinds as flat
from ..item_types.layouts import LAYOUT, OPT_LAYOUT, Layout, kinds_valid, no_empty_type, supply
from . import grids
from .cells import (
    SHAPE,
    above,
    cells_fit,
    covered,
    filling_counted,
    filling_fits,
    filling_load,
    filling_times,
    fillings,
    going_on,
    is_size,
    kind_known,
    kinds,
    known,
    level_count,
    levels,
    levels_count,
    own,
    places,
    reach,
    room_at,
    rung_count,
    size_of,
    taken,
    type_counted,
    type_fits,
    type_items,
    type_load,
    type_times,
    types,
    used,
)
from .covering import covers, has_places, places_for
from .grids import Grid, Triples, in_cell, in_stretch
from .multiplicities import all_close, balanced, blocks, closing, level_bins, reaching
from .numbering import (
    KINDS,
    NUMBERED,
    OPT_TYPES,
    TYPES,
    content,
    counted,
    kind_size,
    numbered,
    opt_content,
    opt_times,
    opt_types_follow,
    sizes_follow,
    times,
    types_follow,
)
from .unrolling import equal_products

SETTING = [SHAPE, levels_count, cells_fit, balanced, numbered]
g, u = Int("g"), Int("u")
_EXAMPLES = [NUMBERED | {g: 1, u: 1}]


def _within(p: Proof, grid: Grid, x: Term) -> Fact:
    return p.use(grids.within(grid.values, x=x))


def _one_cell(p: Proof, grid: Grid, value: Triples, level: Term, rung: Term) -> Fact:
    return p.use(grids.one_cell(grid.values, {grids.cell_value: value}, l=level, j=rung))


def _stretch(p: Proof, grid: Grid, value: Triples, low: Value, high: Value, rung: Term) -> Fact:
    return p.use(grids.stretch(grid.values, {grids.cell_value: value}, a=low, z=high, j=rung))


def _counts(p: Proof, level: Term, over: Range, holds: Callable[..., Term], *at: Value) -> Fact:
    """One part of `level_counts`, at a type, a filling or a kind."""
    part = ForAll(over, lambda i: holds(level, i))
    return p.combine(levels.has(level).implies(part), [p.fact(levels_count).at(level)]).at(*at)


def _cell(p: Proof, level: Value, rung: Term) -> Fact:
    return p.fact(cells_fit).at(level, rung)


def _entry(p: Proof, follows: Term, g: Term, u: Term) -> Fact:
    """What the lists say of a type and a kind."""
    layout, grid, number, held = (
        (LAYOUT, TYPES, times, content)
        if follows is types_follow
        else (OPT_LAYOUT, OPT_TYPES, opt_times, opt_content)
    )
    same = (layout.times(g) == number(g)) & (layout.content(g, u) == held(g, u))
    return p.have(
        (grid.numbers.has(g) & KINDS.numbers.has(u)).implies(same), [p.fact(follows).at(g)], at=[u]
    )


def _loads(p: Proof, follows: Term, layout: Layout, held: Callable[..., Term], g: Term) -> Fact:
    each = ForAll(
        KINDS.numbers,
        lambda u: flat.kind_size(u) * layout.content(g, u) == kind_size(u) * held(g, u),
    )
    with p.proving(each) as shown:
        (v,) = shown
        factors = equal_products(
            a=flat.kind_size(v), b=layout.content(g, v), c=kind_size(v), d=held(g, v)
        )
        p.combine(p.goal, [factors, p.fact(sizes_follow).at(v), _entry(p, follows, g, v)])
    return shown


_level, _rung, _type = TYPES.at(g)

like_its_cell = claim(
    "families/types/like-its-cell",
    "A numbered type of A has the number of items and the load that its cell gives it.",
    given=[SHAPE, numbered, TYPES.numbers.has(g)],
    then=counted(
        (LAYOUT.count(g) == type_items(_level, _type))
        & (LAYOUT.load(g) == type_load(_level, _rung, _type))
    ),
    examples=_EXAMPLES,
)


@like_its_cell.proof
def _(p: Proof) -> None:
    facts = [_within(p, TYPES, g)]
    plain = ForAll(KINDS.numbers, lambda u: LAYOUT.content(g, u) == content(g, u))
    cases: list[tuple[Term, Triples, Fact]] = [
        (LAYOUT.load(g), size_of, _loads(p, types_follow, LAYOUT, content, g)),
        (LAYOUT.count(g), lambda *at: 1, p.combine(plain, [p.fact(types_follow).at(g)])),
    ]
    for whole, worth, each in cases:
        parts = []
        for count, rung in ((own, _rung), (above, _rung + reach)):

            def value(level: Term, j: Term, c: Term) -> Term:
                number = count(_level, _type, c)
                return size_of(level, j, c) * number if worth is size_of else number

            parts.append(KINDS.total(value, in_cell(_level, rung)))
            facts.append(_one_cell(p, KINDS, value, _level, rung))
        facts.append(p.termwise(counted(whole) == parts[0] + parts[1], [each]))
    p.combine(p.goal, facts)


kind_is_known = claim(
    "families/types/known",
    "What is known of the items of a cell holds for each kind in a numbered type.",
    given=[*SETTING, TYPES.numbers.has(g), KINDS.numbers.has(u), LAYOUT.content(g, u) >= 1],
    then=levels.has(_level)
    & counted(known(_level, flat.kind_size(u), LAYOUT.count(g), LAYOUT.load(g))),
    examples=_EXAMPLES,
)


@kind_is_known.proof
def _(p: Proof) -> None:
    kind = KINDS.at(u)[2]
    inside = [_within(p, TYPES, g), _within(p, KINDS, u)]
    p.combine(
        ForAll(types, lambda t: type_fits(_level, _rung, t)), [*inside, _cell(p, _level, _rung)]
    )
    each = ForAll(kinds, lambda c: kind_known(_level, _rung, _type, c))
    holds = p.combine(each, [*inside, p.last.at(_type)]).at(kind)
    signs = _counts(p, _level, types, type_counted, _type)
    lists = [p.fact(sizes_follow).at(u), _entry(p, types_follow, g, u)]
    p.have(p.goal, [*inside, holds, signs, *lists, like_its_cell], at=[kind])


types_valid = claim(
    "families/types/valid",
    "The numbered kinds are valid, and so are the types of A, of which none is empty.",
    given=SETTING,
    then=counted(And(kinds_valid, LAYOUT.valid, no_empty_type)),
    examples=_EXAMPLES,
)


def _not_negative(p: Proof, grid: Grid) -> Fact:
    layers = term(grid.rungs) * grid.levels
    signs = [p.multiply(grid.rungs, grid.levels), p.multiply(layers, grid.places)]
    return p.combine(grid.size >= 0, signs)


@types_valid.proof
def _(p: Proof) -> None:
    p.note(_not_negative(p, KINDS), _not_negative(p, TYPES))
    sized = ForAll(KINDS.numbers, lambda u: (flat.kind_size(u) > 0) & (flat.kind_size(u) <= 1))
    with p.proving(sized) as (v,):
        level, rung, kind = KINDS.at(v)
        inside = _within(p, KINDS, v)
        sizes = p.combine(
            ForAll(kinds, lambda c: is_size(level, rung, c)), [inside, _cell(p, level, rung)]
        )
        p.combine(p.goal, [inside, sizes.at(kind), p.fact(sizes_follow).at(v)])
    for formula in (LAYOUT.fits, no_empty_type):
        with p.proving(counted(formula)) as (h,):
            level, rung, t = TYPES.at(h)
            inside = _within(p, TYPES, h)
            fits = p.combine(
                ForAll(types, lambda t: type_fits(level, rung, t)), [inside, _cell(p, level, rung)]
            )
            filled = _counts(p, level, types, type_counted, t)
            p.combine(p.goal, [inside, fits.at(t), filled, like_its_cell(g=h)])
    with p.proving(counted(LAYOUT.not_negative)) as (h,):
        level, _, t = TYPES.at(h)
        facts = [_within(p, TYPES, h), _counts(p, level, types, type_counted, t)]
        with p.proving(ForAll(KINDS.numbers, lambda u: LAYOUT.content(h, u) >= 0)) as (v,):
            entry = [_within(p, KINDS, v), _entry(p, types_follow, h, v)]
            p.have(p.goal, [*facts, *entry], at=[KINDS.at(v)[2]])
        facts += [p.last, p.fact(types_follow).at(h), p.fact(balanced).at(level)]
        p.combine(p.goal, [*facts, p.multiply(blocks(level), type_times(level, t))])


_last, _opt_rung, _filling = OPT_TYPES.at(g)

stack_fits = claim(
    "families/optimal/fits",
    "A last filling fits on top of those that went on at the earlier levels.",
    given=[*SETTING, OPT_TYPES.numbers.has(g)],
    then=counted(OPT_LAYOUT.load(g) <= 1),
    examples=_EXAMPLES,
)


@stack_fits.proof
def _(p: Proof) -> None:
    rung, earlier = _opt_rung, Range(0, _last)
    inside = _within(p, OPT_TYPES, g)

    def last(level: Term, j: Term, c: Term) -> Term:
        return size_of(level, j, c) * taken(_last, _filling, c)

    def before(level: Term, j: Term, c: Term) -> Term:
        return size_of(level, j, c) * taken(level, 0, c)

    def fits(level: Term, f: Value) -> list[Fact]:
        each = ForAll(fillings, lambda f: filling_fits(level, rung, f))
        return [inside, p.combine(each, [inside, _cell(p, level, rung)]).at(f)]

    def spent(level: Term) -> Term:
        return room_at(level, rung) - room_at(level + 1, rung)

    def stem(level: Term) -> Term:
        return filling_load(level, rung, 0)

    parts = KINDS.total(last, in_cell(_last, rung)) + KINDS.total(
        before, in_stretch(0, _last, rung)
    )
    each = _loads(p, opt_types_follow, OPT_LAYOUT, opt_content, g)
    facts = [p.termwise(counted(OPT_LAYOUT.load(g)) == parts, [each])]
    facts += [_one_cell(p, KINDS, last, _last, rung), _stretch(p, KINDS, before, 0, _last, rung)]
    with p.proving(ForAll(earlier, lambda level: stem(level) <= spent(level))) as (level,):
        p.combine(p.goal, fits(level, 0))
    facts.append(p.termwise(Sum(earlier, stem) <= Sum(earlier, spent), [p.last]))
    steps = {sums.start: 0, sums.stop: _last, sums.f: spent}
    facts.append(p.use(telescoping.telescoping(steps, g=lambda level: room_at(level, rung))))
    spent_all = Sum(earlier, stem) <= room_at(0, rung) - room_at(_last, rung)
    facts.append(p.have(spent_all, [inside, *facts[-2:]]))
    p.combine(p.goal, [*facts, *fits(_last, _filling), _cell(p, 0, rung), _cell(p, _last, rung)])


def _products(
    p: Proof,
    follows: Term,
    layout: Layout,
    grid: Grid,
    product: Callable[[Term], tuple[Term, Term]],
) -> Fact:
    def same(g: Term) -> Term:
        held, number = product(g)
        return layout.content(g, u) * layout.times(g) == held * number

    with p.proving(ForAll(grid.numbers, same)) as shown:
        (h,) = shown
        held, number = product(h)
        factors = equal_products(a=layout.content(h, u), b=layout.times(h), c=held, d=number)
        p.combine(p.goal, [factors, _entry(p, follows, h, u)])
    return shown


_kind_level, _kind_rung, _kind = KINDS.at(u)

few_items = claim(
    "families/types/items",
    "A has at most as many items of a kind as its blocks hold on one rung.",
    given=[*SETTING, KINDS.numbers.has(u)],
    then=supply(u)
    <= blocks(_kind_level) * (used(own, _kind_level, _kind) + used(above, _kind_level, _kind)),
    examples=_EXAMPLES,
)


@few_items.proof
def _(p: Proof) -> None:
    level, parts = _kind_level, []
    inside = _within(p, KINDS, u)
    facts = [inside, p.fact(balanced).at(level), p.fact(counted(LAYOUT.packs_all)).at(u)]
    for count, rung in ((own, _kind_rung), (above, _kind_rung - reach)):

        def value(level: Term, j: Term, t: Term) -> Term:
            return count(level, t, _kind) * blocks(level) * type_times(level, t)

        parts.append(TYPES.total(value, in_cell(level, rung)))
        in_block = used(count, level, _kind)
        with p.proving(
            ForAll(types, lambda t: count(level, t, _kind) * type_times(level, t) >= 0)
        ) as (t,):
            product = p.multiply(count(level, t, _kind), type_times(level, t))
            p.have(p.goal, [inside, _counts(p, level, types, type_counted, t), product], at=[_kind])
        facts.append(p.termwise(in_block >= 0, [p.last]))
        facts.append(p.termwise(TYPES.cell(value, level, rung) == blocks(level) * in_block, []))
        facts += [_one_cell(p, TYPES, value, level, rung), p.multiply(blocks(level), in_block)]
    each = _products(p, types_follow, LAYOUT, TYPES, lambda g: (content(g, u), times(g)))
    facts.append(p.termwise(counted(places_for(LAYOUT, u)) == parts[0] + parts[1], [each]))
    p.combine(p.goal, facts)


many_places = claim(
    "families/optimal/places",
    "OPT has as many places for a kind as the fillings of its level's blocks have.",
    given=[*SETTING, KINDS.numbers.has(u)],
    then=counted(places_for(OPT_LAYOUT, u)) == blocks(_kind_level) * places(_kind_level, _kind),
    examples=_EXAMPLES,
)


@many_places.proof
def _(p: Proof) -> None:
    level, rung, in_stem = _kind_level, _kind_rung, taken(_kind_level, 0, _kind)
    inside = _within(p, KINDS, u)

    def here(level: Term, j: Term, f: Term) -> Term:
        return taken(level, f, _kind) * closing(level, f)

    def closed(level: Term, j: Term, f: Term) -> Term:
        return closing(level, f)

    later = OPT_TYPES.total(closed, in_stretch(level + 1, level_count, rung))
    each = _products(
        p, opt_types_follow, OPT_LAYOUT, OPT_TYPES, lambda g: (opt_content(g, u), opt_times(g))
    )
    ranges = p.use(grids.within(OPT_TYPES.values, x=OPT_TYPES.numbers))
    parts = OPT_TYPES.total(here, in_cell(level, rung)) + in_stem * later
    facts = [
        inside,
        p.termwise(counted(places_for(OPT_LAYOUT, u)) == parts, [each, ranges, inside]),
    ]
    passed = If(level + 1 < level_count, blocks(level) * going_on(level), 0)
    stretch = _stretch(p, OPT_TYPES, closed, level + 1, level_count, rung)
    p.combine(
        later == passed, [inside, stretch, all_close(l=level + 1), p.fact(balanced).at(level)]
    )
    facts += [
        p.last,
        p.multiply(later - passed, in_stem),
        _one_cell(p, OPT_TYPES, here, level, rung),
    ]
    whole = blocks(level) * places(level, _kind)
    split = OPT_TYPES.cell(here, level, rung) == whole - in_stem * passed
    p.combine(p.goal, [*facts, p.termwise(split, [], points=[0])])


optimal_types_cover = claim(
    "families/optimal/cover",
    "The numbered types of OPT fit, and have a place for every item of A.",
    given=SETTING,
    then=counted(covers),
    examples=_EXAMPLES,
)


@optimal_types_cover.proof
def _(p: Proof) -> None:
    p.note(_not_negative(p, OPT_TYPES))
    with p.proving(counted(OPT_LAYOUT.fits)) as (h,):
        p.combine(p.goal, [stack_fits(g=h)])
    with p.proving(counted(has_places)) as (v,):
        level, _, kind = KINDS.at(v)
        spare = places(level, kind) - used(own, level, kind) - used(above, level, kind)
        facts = [_within(p, KINDS, v), _counts(p, level, kinds, covered, kind)]
        facts += [p.fact(balanced).at(level), p.multiply(blocks(level), spare)]
        p.combine(p.goal, [*facts, few_items(u=v), many_places(u=v)])
    with p.proving(counted(OPT_LAYOUT.not_negative)) as (h,):
        level, _, f = OPT_TYPES.at(h)
        facts = [_within(p, OPT_TYPES, h), _counts(p, level, fillings, filling_counted, f)]
        with p.proving(ForAll(KINDS.numbers, lambda u: OPT_LAYOUT.content(h, u) >= 0)) as (v,):
            earlier, _, kind = KINDS.at(v)
            entry = [_within(p, KINDS, v), _entry(p, opt_types_follow, h, v)]
            stem = _counts(p, earlier, fillings, filling_counted, 0)
            p.have(p.goal, [*facts, *entry, stem], at=[kind])
        facts += [p.last, p.fact(opt_types_follow).at(h), p.fact(balanced).at(level)]
        p.combine(p.goal, [*facts, p.multiply(blocks(level), filling_times(level, f))])


bin_counts = claim(
    "families/bin-counts",
    "Each rung adds equally many bins to A, and equally many to OPT.",
    given=[SHAPE, balanced, numbered],
    then=counted(
        (LAYOUT.bin_count == rung_count * Sum(levels, level_bins))
        & (OPT_LAYOUT.bin_count == (rung_count + reach) * reaching(0))
    ),
    examples=_EXAMPLES,
)


@bin_counts.proof
def _(p: Proof) -> None:
    def of_type(level: Term, j: Term, t: Term) -> Term:
        return blocks(level) * type_times(level, t)

    def of_filling(level: Term, j: Term, f: Term) -> Term:
        return closing(level, f)

    def in_cell(level: Term) -> Term:
        return TYPES.cell(of_type, level, level)

    each = p.termwise(ForAll(levels, lambda level: in_cell(level) == level_bins(level)), [])
    same = [p.termwise(Sum(levels, in_cell) == Sum(levels, level_bins), [each]), all_close(l=0)]
    for layout, grid, follows, value, per_rung in (
        (LAYOUT, TYPES, types_follow, of_type, Sum(levels, level_bins)),
        (OPT_LAYOUT, OPT_TYPES, opt_types_follow, of_filling, reaching(0)),
    ):
        rungs = Range(0, grid.rungs)
        ones = Sum(rungs, lambda j: 1)
        whole = Sum(rungs, lambda j: Sum(levels, lambda level: grid.cell(value, level, j)))
        facts = [
            p.termwise(counted(layout.bin_count) == grid.total(value), [follows]),
            p.use(grids.by_cells(grid.values, {grids.cell_value: value})),
            p.termwise(whole == per_rung * ones, same, sums=[whole, ones]),
            p.use(sums.ones(a=0, z=grid.rungs)),
            p.multiply(ones - grid.rungs, per_rung),
        ]
        p.combine(counted(layout.bin_count) == grid.rungs * per_rung, facts)
