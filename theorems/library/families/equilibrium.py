"""If every level counts and every cell fits, the numbered types of A are those of a packing."""

from ....checks import And, Fact, ForAll, Function, Int, Proof, Term, claim
from ..item_types import kinds as flat
from ..item_types.layouts import LAYOUT, kinds_valid, no_empty_type, supply
from .cells import (
    SHAPE,
    above,
    is_size,
    kind_known,
    kinds,
    known,
    levels,
    own,
    reach,
    size_of,
    type_counted,
    type_fits,
    type_items,
    type_load,
    type_times,
    types,
    use_counts,
    use_fits,
    used,
)
from .covering import places_for
from .grids import Triples, in_cell
from .multiplicities import balanced, blocks
from .numbering import KINDS, NUMBERED, OF_A, SETTING, TYPES, counted, numbered, sizes_follow

g, u = Int("g"), Int("u")
EXAMPLES = [NUMBERED | {g: 1, u: 1}]
_level, _rung, _type = TYPES.at(g)

like_its_cell = claim(
    "families/types/like-its-cell",
    "A numbered type of A has the number of items and the load that its cell gives it.",
    given=[SHAPE, numbered, TYPES.numbers.has(g)],
    then=counted(
        (LAYOUT.count(g) == type_items(_level, _type))
        & (LAYOUT.load(g) == type_load(_level, _rung, _type))
    ),
    examples=EXAMPLES,
)


@like_its_cell.proof
def _(p: Proof) -> None:
    def items(count: Function) -> Triples:
        return lambda level, j, c: count(_level, _type, c)

    def load(count: Function) -> Triples:
        return lambda level, j, c: size_of(level, j, c) * count(_level, _type, c)

    facts = [TYPES.locate(p, g)]
    row = p.combine(OF_A.row(g), [p.fact(OF_A.follows).at(g)])
    for whole, value, each in ((LAYOUT.count, items, row), (LAYOUT.load, load, OF_A.loads(p, g))):
        cells = (value(own), _rung), (value(above), _rung + reach)
        here, higher = (KINDS.total(x, in_cell(_level, rung)) for x, rung in cells)
        facts += [KINDS.use_cell(p, x, _level, rung) for x, rung in cells]
        facts.append(p.termwise(counted(whole(g)) == here + higher, [each]))
    p.combine(p.goal, facts)


kind_is_known = claim(
    "families/types/known",
    "What is known of the items of a cell holds for each kind in a numbered type.",
    given=[*SETTING, TYPES.numbers.has(g), KINDS.numbers.has(u), LAYOUT.content(g, u) >= 1],
    then=levels.has(_level)
    & counted(known(_level, flat.kind_size(u), LAYOUT.count(g), LAYOUT.load(g))),
    examples=EXAMPLES,
)


@kind_is_known.proof
def _(p: Proof) -> None:
    kind, inside = KINDS.at(u)[2], [TYPES.locate(p, g), KINDS.locate(p, u)]
    fits = use_fits(p, _level, _rung, types, type_fits, *inside).at(_type)
    each = ForAll(kinds, lambda c: kind_known(_level, _rung, _type, c))
    holds = p.combine(each, [*inside, fits]).at(kind)
    signs = use_counts(p, _level, types, type_counted).at(_type)
    lists = [p.fact(sizes_follow).at(u), OF_A.entry(p, g, u)]
    p.have(p.goal, [*inside, holds, signs, *lists, like_its_cell], at=[kind])


types_valid = claim(
    "families/types/valid",
    "The numbered kinds are valid, and so are the types of A, of which none is empty.",
    given=SETTING,
    then=counted(And(kinds_valid, LAYOUT.valid, no_empty_type)),
    examples=EXAMPLES,
)


@types_valid.proof
def _(p: Proof) -> None:
    p.note(KINDS.use_size(p), TYPES.use_size(p))
    sized = ForAll(KINDS.numbers, lambda u: (flat.kind_size(u) > 0) & (flat.kind_size(u) <= 1))
    with p.proving(sized) as (v,):
        (level, rung, kind), inside = KINDS.at(v), KINDS.locate(p, v)
        sizes = use_fits(p, level, rung, kinds, is_size, inside)
        p.combine(p.goal, [inside, sizes.at(kind), p.fact(sizes_follow).at(v)])
    for formula in (LAYOUT.fits, no_empty_type):
        with p.proving(counted(formula)) as (h,):
            (level, rung, t), inside = TYPES.at(h), TYPES.locate(p, h)
            fits = use_fits(p, level, rung, types, type_fits, inside).at(t)
            filled = use_counts(p, level, types, type_counted).at(t)
            p.combine(p.goal, [inside, fits, filled, like_its_cell(g=h)])
    with p.proving(counted(LAYOUT.not_negative)) as (h,):
        level, _, t = TYPES.at(h)
        facts = [TYPES.locate(p, h), use_counts(p, level, types, type_counted).at(t)]
        with p.proving(ForAll(KINDS.numbers, lambda u: LAYOUT.content(h, u) >= 0)) as (v,):
            p.have(p.goal, [*facts, KINDS.locate(p, v), OF_A.entry(p, h, v)], at=[KINDS.at(v)[2]])
        facts += [p.last, p.fact(OF_A.follows).at(h), p.fact(balanced).at(level)]
        p.combine(p.goal, [*facts, p.multiply(blocks(level), type_times(level, t))])


_kind_level, _kind_rung, _kind = KINDS.at(u)

few_items = claim(
    "families/types/items",
    "A has at most as many items of a kind as its blocks hold on one rung.",
    given=[*SETTING, KINDS.numbers.has(u)],
    then=supply(u)
    <= blocks(_kind_level) * (used(own, _kind_level, _kind) + used(above, _kind_level, _kind)),
    examples=EXAMPLES,
)


@few_items.proof
def _(p: Proof) -> None:
    level, inside = _kind_level, KINDS.locate(p, u)
    facts: list[Fact] = [inside, p.fact(balanced).at(level)]

    def held(count: Function, rung: Term) -> Term:
        """The items that the types of one rung hold in this way."""

        def value(level: Term, j: Term, t: Term) -> Term:
            return count(level, t, _kind) * blocks(level) * type_times(level, t)

        each = ForAll(types, lambda t: count(level, t, _kind) * type_times(level, t) >= 0)
        with (signs := p.proving(each)) as (t,):
            product = p.multiply(count(level, t, _kind), type_times(level, t))
            counts = use_counts(p, level, types, type_counted).at(t)
            p.have(p.goal, [inside, counts, product], at=[_kind])
        in_block = used(count, level, _kind)
        facts.append(p.termwise(in_block >= 0, [signs]))
        facts.append(p.termwise(TYPES.cell(value, level, rung) == blocks(level) * in_block, []))
        facts.extend([TYPES.use_cell(p, value, level, rung), p.multiply(blocks(level), in_block)])
        return TYPES.total(value, in_cell(level, rung))

    both = held(own, _kind_rung) + held(above, _kind_rung - reach)
    summed = p.termwise(counted(places_for(LAYOUT, u)) == both, [OF_A.places(p, u)])
    p.combine(p.goal, [*facts, summed, p.fact(counted(LAYOUT.packs_all)).at(u)])
