"""Triples (level, rung, place), numbered from 0, and sums over their numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Fact,
    First,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    term,
)
from ..counting.sums import f

x, width, height = Int("x"), Int("W"), Int("H")
low, high = Int("a"), Int("z")


def quotient(x: Value, width: Value) -> Term:
    return First(Range(0, x + 1), lambda q: (q + 1) * width > x)


def remainder(x: Value, width: Value) -> Term:
    return x - quotient(x, width) * width


_q = quotient(x, width)

divided = claim(
    "families/grid/quotient",
    "A number below H·W has a quotient by W below H, and a remainder below W.",
    given=[width >= 1, Range(0, height * width).has(x)],
    then=Range(0, height).has(_q) & Range(0, width).has(remainder(x, width)),
)


@divided.proof
def _(p: Proof) -> None:
    signs = [p.multiply(x + 1, width - 1), p.multiply(_q - height, width)]
    p.have(p.goal, [p.first(_q), *signs], at=[x, _q - 1])


def _first(stop: Value) -> Term:
    return Sum(Range(0, stop), f)


continued = claim(
    "families/grid/continued-sum",
    "A sum of a + z terms is the sum of the first a and of the next z.",
    given=[low >= 0, high >= 0],
    then=_first(low + high) == _first(low) + Sum(Range(0, high), lambda i: f(low + i)),
)


@continued.proof
def _(p: Proof) -> None:
    p.induct(p.goal, 0, high)


restricted = claim(
    "families/grid/restricted-sum",
    "Terms outside an interval add nothing if they are 0.",
    given=[0 <= low, low <= high, high <= height],
    then=Sum(Range(0, height), f, where=Range(low, high).has) == Sum(Range(low, high), f),
)


@restricted.proof
def _(p: Proof) -> None:
    def so_far(k: Term) -> Term:
        inside = Sum(Range(0, k), f, where=Range(low, high).has)
        return inside == If(k <= high, Sum(Range(low, k), f), Sum(Range(low, high), f))

    p.induct(so_far, 0, height, using=lambda k: [p.unfold(Sum(Range(low, k + -1), f))])


entry = Function("e", int, int, returns=Fraction)


def _numbered(x: Term) -> Term:
    return entry(quotient(x, width), remainder(x, width))


def _row(q: Term) -> Term:
    return Sum(Range(0, width), lambda r: entry(q, r))


by_rows = claim(
    "families/grid/rows",
    "A sum over the numbers below H·W can be taken by their quotients and remainders.",
    given=[width >= 1, height >= 0],
    then=Sum(Range(0, height * width), _numbered) == Sum(Range(0, height), _row),
)


@by_rows.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, 0, height) as (k,):
        q = k + -1

        def later(r: Term) -> Term:
            return _numbered(q * width + r)

        whole = [p.multiply(q, width), p.multiply(k, width)]
        each = ForAll(Range(0, width), lambda r: later(r) == entry(q, r))
        with (same := p.proving((k >= 1).implies(each))) as (r,):
            found = quotient(q * width + r, width)
            known = divided({x: q * width + r, height: k})
            signs = [p.multiply(found - q + step, width) for step in (-1, 0, 1)]
            p.have(p.goal, [p.have(found == q, [known, *whole, *signs]), *signs])
        row = p.termwise((k >= 1).implies(Sum(Range(0, width), later) == _row(q)), [same])
        split = continued({f: _numbered, low: q * width, high: width})
        p.have(p.goal, [row, split, *whole, p.unfold(Sum(Range(0, k * width), _numbered))])


Triples = Callable[[Term, Term, Term], Value]
cell_value = Function("h", int, int, int, returns=Fraction)


@dataclass(frozen=True, eq=False)
class Grid:
    """The triples of so many levels, rungs and places. The number of rungs may be a long term,
    so the rung changes last, and a number is read without it."""

    levels: Value
    rungs: Value
    places: Value

    @property
    def size(self) -> Term:
        return term(self.rungs) * self.levels * self.places

    @property
    def numbers(self) -> Range:
        return Range(0, self.size)

    def at(self, x: Value) -> tuple[Term, Term, Term]:
        """The level, the rung and the place of a number."""
        cell = quotient(x, self.places)
        return remainder(cell, self.levels), quotient(cell, self.levels), remainder(x, self.places)

    def has(self, level: Term, rung: Term, place: Term) -> Term:
        ends = self.levels, self.rungs, self.places
        return And(
            *[Range(0, end).has(i) for end, i in zip(ends, (level, rung, place), strict=True)]
        )

    def total(self, value: Triples, where: Callable[[Term, Term], Term] | None = None) -> Term:
        """The sum over all numbers, or over those of some levels and rungs."""
        chosen = None if where is None else lambda x: where(*self.at(x)[:2])
        return Sum(self.numbers, lambda x: value(*self.at(x)), where=chosen)

    def cell(self, value: Triples, level: Term, rung: Term) -> Term:
        return Sum(Range(0, self.places), lambda c: value(level, rung, c))

    def locate(self, p: Proof, x: Term) -> Fact:
        return p.use(within(self.values, x=x))

    def use_size(self, p: Proof) -> Fact:
        cells = term(self.rungs) * self.levels
        signs = [p.multiply(self.rungs, self.levels), p.multiply(cells, self.places)]
        return p.combine(self.size >= 0, signs)

    def use_cell(self, p: Proof, value: Triples, level: Term, rung: Term) -> Fact:
        return p.use(one_cell(self.values, {cell_value: value}, l=level, j=rung))

    def use_stretch(self, p: Proof, value: Triples, low: Value, high: Value, rung: Term) -> Fact:
        return p.use(stretch(self.values, {cell_value: value}, a=low, z=high, j=rung))

    @property
    def values(self) -> dict[Any, Any]:
        """The substitution that makes this file's claims speak of this grid."""
        return {GRID.levels: self.levels, GRID.rungs: self.rungs, GRID.places: self.places}


GRID = Grid(Int("L"), Int("D"), Int("C"))
_levels, _rungs = Range(0, GRID.levels), Range(0, GRID.rungs)
_SHAPE = [term(GRID.levels) >= 1, term(GRID.rungs) >= 0, term(GRID.places) >= 1]
level, rung = Int("l"), Int("j")

within = claim(
    "families/grid/within",
    "Each number stands for a triple of the grid.",
    given=[*_SHAPE, GRID.numbers.has(x)],
    then=GRID.has(*GRID.at(x)),
)


@within.proof
def _(p: Proof) -> None:
    p.use(divided({height: GRID.rungs * GRID.levels, width: GRID.places}))
    p.use(divided({x: quotient(x, GRID.places), height: GRID.rungs, width: GRID.levels}))


def _by_cells(value: Triples) -> Term:
    return Sum(_rungs, lambda j: Sum(_levels, lambda level: GRID.cell(value, level, j)))


by_cells = claim(
    "families/grid/cells",
    "A sum over the numbers can be taken rung by rung, level by level and place by place.",
    given=_SHAPE,
    then=GRID.total(cell_value) == _by_cells(cell_value),
)


@by_cells.proof
def _(p: Proof) -> None:
    def in_cell(cell: Term, c: Term) -> Term:
        return cell_value(remainder(cell, GRID.levels), quotient(cell, GRID.levels), c)

    def of_cell(j: Term, level: Term) -> Term:
        return GRID.cell(cell_value, level, j)

    places = by_rows({height: GRID.rungs * GRID.levels, width: GRID.places, entry: in_cell})
    cells = by_rows({height: GRID.rungs, width: GRID.levels, entry: of_cell})
    p.combine(p.goal, [places, cells, p.multiply(GRID.rungs, GRID.levels)])


def in_stretch(low: Value, high: Value, rung: Value) -> Callable[[Term, Term], Term]:
    """The cells of one rung, from one level up to another."""
    return lambda level, j: Range(low, high).has(level) & (j == rung)


def in_cell(level: Value, rung: Value) -> Callable[[Term, Term], Term]:
    return in_stretch(level, level + 1, rung)


def _on_rung(level: Term) -> Term:
    return GRID.cell(cell_value, level, rung)


stretch = claim(
    "families/grid/stretch",
    "A sum over some levels of one rung can be taken level by level.",
    given=[*_SHAPE, 0 <= low, low <= high, high <= GRID.levels],
    then=GRID.total(cell_value, in_stretch(low, high, rung))
    == If(_rungs.has(rung), Sum(Range(low, high), _on_rung), 0),
)


@stretch.proof
def _(p: Proof) -> None:
    def chosen(level: Term, j: Term, c: Term) -> Term:
        return If(in_stretch(low, high, rung)(level, j), cell_value(level, j, c), 0)

    inside = Range(low, high).has
    whole = Sum(_levels, _on_rung, where=inside)

    def column(j: Term) -> Term:
        return Sum(_levels, lambda level: GRID.cell(chosen, level, j))

    with (columns := p.proving(ForAll(_rungs, lambda j: column(j) == If(j == rung, whole, 0)))) as (
        j,
    ):
        each = ForAll(
            _levels,
            lambda level: (
                GRID.cell(chosen, level, j) == If(inside(level) & (j == rung), _on_rung(level), 0)
            ),
        )
        with (cells := p.proving(each)) as (k,):
            here, summed = inside(k) & (j == rung), GRID.cell(chosen, k, j)
            cases = [here.implies(summed == _on_rung(k)), (~here).implies(summed == 0)]
            p.combine(p.goal, [p.termwise(case, []) for case in cases])
        cases = [(j == rung).implies(column(j) == whole), (j != rung).implies(column(j) == 0)]
        p.combine(p.goal, [p.termwise(case, [cells]) for case in cases])
    one = p.termwise(_by_cells(chosen) == If(_rungs.has(rung), whole, 0), [columns], points=[rung])
    trimmed = restricted({f: _on_rung, height: GRID.levels})
    p.combine(p.goal, [one, trimmed, by_cells({cell_value: chosen})])


one_cell = claim(
    "families/grid/one-cell",
    "A sum over the numbers of one level and one rung is a sum over the places.",
    given=[*_SHAPE, _levels.has(level)],
    then=GRID.total(cell_value, in_cell(level, rung)) == If(_rungs.has(rung), _on_rung(level), 0),
)


@one_cell.proof
def _(p: Proof) -> None:
    p.use(stretch({low: level, high: level + 1}))
    single = Sum(Range(level, level + 1), _on_rung)
    p.termwise(single == _on_rung(level), [], points=[level], sums=[single])
