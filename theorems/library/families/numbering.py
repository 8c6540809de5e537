"""The kinds and types of all cells in one list each, as packings by types take them."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from ....checks import (
    And,
    Example,
    Fact,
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
    SHAPE,
    above,
    cells_fit,
    filling_count,
    kind_count,
    level_count,
    levels_count,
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
from .multiplicities import BALANCED, balanced, blocks, closing
from .unrolling import equal_products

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


sizes_follow = ForAll(KINDS.numbers, lambda u: flat.kind_size(u) == kind_size(u))


@dataclass(frozen=True, eq=False)
class Listing:
    """The types of one packing: its layout's symbols, and what they must be equal to."""

    layout: Layout
    grid: Grid
    times: Callable[[Term], Term]
    content: Callable[[Term, Term], Term]

    def row(self, g: Term) -> Term:
        return ForAll(KINDS.numbers, lambda u: self.layout.content(g, u) == self.content(g, u))

    def type_follows(self, g: Term) -> Term:
        return (self.layout.times(g) == self.times(g)) & self.row(g)

    @property
    def follows(self) -> Term:
        return ForAll(self.grid.numbers, self.type_follows)

    def entry(self, p: Proof, g: Term, u: Term) -> Fact:
        """Add what the symbols are for one type and one kind."""
        layout, inside = self.layout, self.grid.numbers.has(g) & KINDS.numbers.has(u)
        same = (layout.times(g) == self.times(g)) & (layout.content(g, u) == self.content(g, u))
        return p.have(inside.implies(same), [p.fact(self.follows).at(g)], at=[u])

    def loads(self, p: Proof, g: Term) -> Fact:
        """Add what each kind adds to the load of a type."""

        def same(u: Term) -> Term:
            listed = flat.kind_size(u) * self.layout.content(g, u)
            return listed == kind_size(u) * self.content(g, u)

        with (shown := p.proving(ForAll(KINDS.numbers, same))) as (u,):
            factors = equal_products(
                a=flat.kind_size(u),
                b=self.layout.content(g, u),
                c=kind_size(u),
                d=self.content(g, u),
            )
            p.combine(p.goal, [factors, p.fact(sizes_follow).at(u), self.entry(p, g, u)])
        return shown

    def places(self, p: Proof, u: Term) -> Fact:
        """Add how many places each type has for a kind."""
        layout = self.layout

        def same(g: Term) -> Term:
            return layout.content(g, u) * layout.times(g) == self.content(g, u) * self.times(g)

        with (shown := p.proving(ForAll(self.grid.numbers, same))) as (g,):
            factors = equal_products(
                a=layout.content(g, u), b=layout.times(g), c=self.content(g, u), d=self.times(g)
            )
            p.combine(p.goal, [factors, self.entry(p, g, u)])
        return shown


OF_A = Listing(LAYOUT, TYPES, times, content)
OF_OPT = Listing(OPT_LAYOUT, OPT_TYPES, opt_times, opt_content)
numbered = named(
    "cells_are_numbered",
    And(sizes_follow, OF_A.follows, OF_OPT.follows, counted(LAYOUT.packs_all)),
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


row_follows = claim(
    "families/numbered/one-type",
    "These terms give the multiplicity and the contents of a type.",
    then=substituted(OF_A.type_follows(g) & OF_OPT.type_follows(g), TABLES),
)


@row_follows.proof
def _(p: Proof) -> None:
    def show(listing: Listing) -> None:
        number = read_once({x: g, whole: listing.times})
        p.combine(TABLES[listing.layout.times](g) == listing.times(g), [number])
        with p.proving(substituted(listing.row(g), TABLES)) as (u,):
            outer = read_once({x: g, whole: lambda g: once(u, partial(listing.content, g))})
            p.combine(p.goal, [outer, read_once({x: u, whole: partial(listing.content, g)})])

    show(OF_A)
    show(OF_OPT)


tables_follow = claim(
    "families/numbered/all",
    "These terms number the kinds and the types of the cells.",
    then=substituted(numbered, TABLES),
)


@tables_follow.proof
def _(p: Proof) -> None:
    with p.proving(substituted(sizes_follow, TABLES)) as (u,):
        p.combine(p.goal, [read_once({x: u, real: kind_size})])
    for follows in (OF_A.follows, OF_OPT.follows):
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


SETTING = [SHAPE, levels_count, cells_fit, balanced, numbered]
NUMBERED = _listed(BALANCED)
