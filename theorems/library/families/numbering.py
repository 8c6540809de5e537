"""The kinds and types of all cells in one list each, as packings by types take them."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Example,
    Floor,
    ForAll,
    Function,
    If,
    Int,
    Iterate,
    Proof,
    Range,
    Term,
    Value,
    claim,
    composed,
    define,
    named,
    substituted,
    term,
)
from ..item_types import kinds as flat
from ..item_types.layouts import LAYOUT, OPT_LAYOUT, Layout, supply
from .cells import (
    above,
    filling_count,
    kind_count,
    level_count,
    own,
    reach,
    rung_count,
    size_of,
    taken,
    type_count,
    type_times,
)
from .covering import places_for
from .grids import Grid, in_cell, in_stretch
from .multiplicities import BALANCED, blocks, closing

KINDS = Grid(level_count, rung_count + reach, kind_count)
TYPES = Grid(level_count, rung_count, type_count)
OPT_TYPES = Grid(level_count, rung_count + reach, filling_count)  # by their last fillings
COUNTS: dict[Any, Any] = {
    flat.kind_count: KINDS.size,
    LAYOUT.type_count: TYPES.size,
    OPT_LAYOUT.type_count: OPT_TYPES.size,
}


def counted(formula: Term) -> Term:
    """A formula about kinds and types, for as many as the cells have."""
    return substituted(formula, COUNTS)


def kind_size(u: Value) -> Term:
    return size_of(*KINDS.at(u))


def times(g: Value) -> Term:
    level, _, t = TYPES.at(g)
    return blocks(level) * type_times(level, t)


def content(g: Value, u: Value) -> Term:
    (level, rung, t), (*cell, c) = TYPES.at(g), KINDS.at(u)
    here, higher = in_cell(level, rung)(*cell), in_cell(level, rung + reach)(*cell)
    return If(here, own(level, t, c), 0) + If(higher, above(level, t, c), 0)


def opt_times(g: Value) -> Term:
    level, _, f = OPT_TYPES.at(g)
    return closing(level, f)


def opt_content(g: Value, u: Value) -> Term:
    """An optimal bin has its last filling, and filling 0 of every earlier level."""
    (level, rung, f), (*cell, c) = OPT_TYPES.at(g), KINDS.at(u)
    here, earlier = in_cell(level, rung)(*cell), in_stretch(0, level, rung)(*cell)
    return If(here, taken(level, f, c), 0) + If(earlier, taken(cell[0], 0, c), 0)


_kinds = KINDS.numbers
sizes_follow = ForAll(_kinds, lambda u: flat.kind_size(u) == kind_size(u))


def _follows(
    layout: Layout, grid: Grid, times: Callable[[Term], Term], content: Callable[[Term, Term], Term]
) -> Term:
    return ForAll(
        grid.numbers,
        lambda g: (
            (layout.times(g) == times(g))
            & ForAll(_kinds, lambda u: layout.content(g, u) == content(g, u))
        ),
    )


types_follow = _follows(LAYOUT, TYPES, times, content)
opt_types_follow = _follows(OPT_LAYOUT, OPT_TYPES, opt_times, opt_content)
numbered = named(
    "cells_are_numbered",
    And(sizes_follow, types_follow, opt_types_follow, counted(LAYOUT.packs_all)),
)

x, whole, real = Int("x"), Function("f", int, returns=int), Function("g", int, returns=Fraction)


def once(x: Value, value: Callable[[Term], Term]) -> Term:
    """value(x), written with one copy of x. The index of an item's kind is a long term, and a
    size reads it hundreds of times; a checker that does not share terms would walk them all."""
    if value(term(0)).node.sort == "i":
        return Iterate(Range(0, 1), x, lambda _, y: value(y))
    return Iterate(Range(0, 1), x, lambda _, y: value(Floor(y)), Fraction)


read_once = claim(
    "families/once",
    "A recursion of one step applies its step to its start.",
    then=(once(x, whole) == whole(x)) & (once(x, real) == real(x)),
)


@read_once.proof
def _(p: Proof) -> None:
    none = Range(0, term(1) + -1)  # as unfolding spells it
    p.note(p.unfold(once(x, whole)), p.unfold(Iterate(none, x, lambda _, y: whole(y))))
    p.unfold(Iterate(none, x, lambda _, y: real(Floor(y)), Fraction))
    p.unfold(once(x, real))


def _short(name: str, value: Callable[..., Term], arity: int = 1) -> Callable[..., Term]:
    if arity == 1:
        return define(name, int)(lambda g: once(g, value))
    return define(name, int, int)(lambda g, u: once(g, lambda g: once(u, lambda u: value(g, u))))


_TABLES = COUNTS | {
    flat.kind_size: _short("kind_size", kind_size),
    LAYOUT.times: _short("times", times),
    LAYOUT.content: _short("content", content, 2),
    OPT_LAYOUT.times: _short("times*", opt_times),
    OPT_LAYOUT.content: _short("content*", opt_content, 2),
}
TABLES = composed({supply: lambda u: places_for(LAYOUT, u)}, _TABLES)

g = Int("g")


def _row(layout: Layout, content: Callable[[Term, Term], Term]) -> Term:
    return ForAll(_kinds, lambda u: TABLES[layout.content](g, u) == content(g, u))


_LAYOUTS = [(LAYOUT, times, content), (OPT_LAYOUT, opt_times, opt_content)]

row_follows = claim(
    "families/numbered/one-type",
    "These terms give the multiplicity and the contents of a type.",
    then=And(*[(TABLES[x.times](g) == number(g)) & _row(x, held) for x, number, held in _LAYOUTS]),
)


@row_follows.proof
def _(p: Proof) -> None:
    for layout, number, held in _LAYOUTS:
        p.combine(TABLES[layout.times](g) == number(g), [read_once({x: g, whole: number})])
        with p.proving(_row(layout, held)) as (u,):
            outer = read_once({x: g, whole: lambda g: once(u, lambda u: held(g, u))})
            p.combine(p.goal, [outer, read_once({x: u, whole: lambda u: held(g, u)})])


tables_follow = claim(
    "families/numbered/all",
    "These terms number the kinds and the types of the cells.",
    then=substituted(numbered, TABLES),
)


@tables_follow.proof
def _(p: Proof) -> None:
    with p.proving(substituted(sizes_follow, TABLES)) as (u,):
        p.combine(p.goal, [read_once({x: u, real: kind_size})])
    for follows in (types_follow, opt_types_follow):
        with p.proving(substituted(follows, TABLES)) as (each,):
            p.combine(p.goal, [row_follows({g: each})])
    with p.proving(substituted(LAYOUT.packs_all, TABLES)):
        p.combine(p.goal, [])


def _listed(example: Example) -> Example:
    """The example with its kinds and types in lists."""
    kinds = range(example[KINDS.size])
    lists: dict[Any, Any] = {
        key: [example[TABLES[key](term(u))] for u in kinds] for key in (flat.kind_size, supply)
    }
    for layout, grid in ((LAYOUT, TYPES), (OPT_LAYOUT, OPT_TYPES)):
        types = range(example[grid.size])
        lists[layout.times] = [example[TABLES[layout.times](g)] for g in types]
        held = TABLES[layout.content]
        lists[layout.content] = {(g, u): example[held(g, u)] for g in types for u in kinds}
    return example | lists


NUMBERED = _listed(BALANCED)
