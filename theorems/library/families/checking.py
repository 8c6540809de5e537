"""From an author's claims about two cells to the conditions on their tables.

The tables stay symbols that agree with the author's terms, and a cell is checked at free
variables. The indices that a block fixes would contain those terms, which read them very often.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from ....checks import (
    And,
    Claim,
    Fact,
    ForAll,
    Function,
    Or,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    term,
    total,
)
from . import cells
from .cells import above, filling_times, own, ratio_from, room_at, size_of, taken, type_times
from .description import level, rung
from .tables import Padded, Tables
from .unrolling import Lemma, cases, equal_products, equally_known, terms


class Conditions(NamedTuple):
    """What the author proves of the first level, and again of a later one."""

    fits: Claim
    counts: Claim


class _Entry(NamedTuple):
    symbol: Term
    value: Value


class _Reader:
    """Reads the tables at `level` and `rung`, and collects facts about them."""

    def __init__(self, p: Proof, tables: Tables, padded: Padded) -> None:
        self.p, self.tables, self.padded, self.cell = p, tables, padded, padded.cell
        self.kinds, self.types = range(len(padded.kinds)), range(len(padded.types))
        self.fillings = range(len(padded.fillings))
        self.equations: dict[object, Fact] = {}
        self.facts: list[Fact] = []
        self._zeros = cache(self._zeros_of_row)

    def read(self, value: Value, table: Function, *at: Value) -> _Entry:
        if (symbol := table(*at)).node not in self.equations:
            agrees = self.p.fact(self.tables.agreements[table]).at(*at)
            self.equations[symbol.node] = self.p.combine(symbol == value, [agrees])
        return _Entry(symbol, value)

    def entry(self, table: Function, *key: int) -> _Entry:
        if key in self.padded.entries[table]:
            return self.read(self.padded.entries[table][key], table, level, *key)
        symbol = table(level, *key)
        self.equations[symbol.node] = self._zeros(table, key[0]).at(key[1])
        return _Entry(symbol, 0)

    def _zeros_of_row(self, table: Function, t: int) -> Fact:
        """Most counts of a large cell are 0, so they are read a row at a time."""
        listed = [c for row, c in self.padded.entries[table] if row == t]
        zeros = ForAll(
            Range(0, len(self.kinds)),
            lambda c: Or(*[c == each for each in listed], table(level, t, c) == 0),
        )
        with (shown := self.p.proving(zeros)) as (c,):
            agrees = self.p.fact(self.tables.agreements[table]).at(level, t, c)
            self.p.combine(self.p.goal, [agrees])
        return shown

    def read_next(self, value: Value, table: Function, *at: Value) -> None:
        if self.padded is self.tables.padded[0]:
            self.read(value, table, 1, *at)
            self.facts.append(self.p.have(table(level + 1, *at) == table(1, *at), []))
        else:
            self.read(value, table, level + 1, *at)

    def times(self, a: _Entry, b: _Entry) -> Fact:
        return self.p.use(equal_products(a=a.symbol, b=b.symbol, c=a.value, d=b.value))

    def products(
        self, left: Callable[..., Term], right: Callable[..., Term], *pairs: tuple[_Entry, _Entry]
    ) -> None:
        """A sum of products of entries is the same sum of their values."""

        def summand(i: Term) -> Term:
            return left(i) * right(i)

        facts = terms(self.p, len(pairs), summand)
        for a, b in pairs:
            if zeros := [x for x in (a, b) if isinstance(x.value, int) and x.value == 0]:
                facts += [self.equations[zeros[0].symbol.node], self.p.multiply(a.symbol, b.symbol)]
            else:
                facts += [*[self.equations[x.symbol.node] for x in (a, b)], self.times(a, b)]
        written = total(term(a.value) * b.value for a, b in pairs)
        self.facts.append(self.p.combine(Sum(Range(0, len(pairs)), summand) == written, facts))

    def each(self, over: range, holds: Callable[..., Term], *at: Value) -> None:
        self.facts += cases(self.p, len(over), lambda i: self.tables.put(holds(*at, i)))

    def conclude(self, stated: Claim) -> None:
        self.p.combine(self.p.goal, [stated, *self.equations.values(), *self.facts])

    def _column(self, count: Function, times: Function, rows: range, c: int) -> None:
        pairs = [(self.entry(count, t, c), self.entry(times, t)) for t in rows]
        self.products(lambda t: count(level, t, c), partial(times, level), *pairs)

    def show_counts(self, stated: Conditions) -> None:
        here, after = self.cell.here, self.cell.after
        for count, times, rows in (
            (own, type_times, self.types),
            (above, type_times, self.types),
            (taken, filling_times, self.fillings),
        ):
            self.facts += terms(self.p, len(rows), partial(times, level))
            for c in self.kinds:
                self._column(count, times, rows, c)
            for t in rows:
                self.facts += terms(self.p, len(self.kinds), partial(count, level, t))
        for t in self.types:
            self.each(self.kinds, cells.in_type, level, t)
        for f in self.fillings:
            self.each(self.kinds, lambda *at: taken(*at) >= 0, level, f)
        self.each(self.types, cells.type_counted, level)
        self.each(self.fillings, cells.filling_counted, level)
        self.each(self.kinds, cells.covered, level)
        self.read_next(after.ratio, ratio_from)
        arriving = _Entry(self.tables.put(cells.arriving(level)), here.arriving)
        later = _Entry(ratio_from(level + 1), after.ratio)
        self.facts.append(self.times(self.entry(ratio_from), arriving))
        self.facts.append(self.times(self.entry(filling_times, 0), later))
        self.conclude(stated.counts)

    def _row(self, count: Function, t: int) -> None:
        """The load of a type or a filling, its number of items, and what is known of them."""
        j, of = (
            (rung + self.tables.reach, self.cell.higher)
            if count is above
            else (rung, self.cell.here)
        )
        sizes = [
            self.read(of.sizes[self.padded.kinds[c]], size_of, level, j, c) for c in self.kinds
        ]
        pairs = [(sizes[c], self.entry(count, t, c)) for c in self.kinds]
        self.products(partial(size_of, level, j), partial(count, level, t), *pairs)
        if count is taken:
            return
        self.facts += terms(self.p, len(self.kinds), partial(count, level, t))
        bins, put = self.padded.types[t], self.tables.put
        number = {"k": bins.count, "z": put(cells.type_items(level, t))}
        load = {"b": self.cell.load(bins), "d": put(cells.type_load(level, rung, t))}
        for c, (symbol, value) in enumerate(sizes):
            if (t, c) in self.padded.entries[count]:
                same = equally_known(
                    self.tables.shape, l=level, a=value, c=symbol, **number, **load
                )
                self.facts.append(self.p.use(same))

    def show_fits(self, stated: Conditions) -> None:
        self.read(self.cell.here.room, room_at, level, rung)
        self.read_next(self.cell.after.room, room_at, rung)
        for t in self.types:
            self._row(own, t)
            self._row(above, t)
            self.each(self.kinds, cells.kind_known, level, rung, t)
        for f in self.fillings:
            self._row(taken, f)
        self.each(self.types, cells.type_fits, level, rung)
        self.each(self.fillings, cells.filling_fits, level, rung)
        self.each(self.kinds, cells.is_size, level, rung)
        self.conclude(stated.fits)


@dataclass(frozen=True, eq=False)
class Checking:
    tables: Tables
    given: Sequence[Term]
    ends: Claim
    first: Conditions
    later: Conditions

    def lemmas(self, p: Proof) -> list[Lemma]:
        """With the author's terms for the tables, these say that the tables pass."""
        passes = And(cells.SHAPE, cells.levels_count, cells.cells_fit, cells.ratio_ends)
        passes &= ratio_from(0) == self.tables.padded[0].cell.here.ratio
        return [
            Lemma(p, self._setting, self.tables.put(passes), self._all_levels),
            Lemma(p, [], And(*self.tables.tautologies), self._at_once),
        ]

    @property
    def _setting(self) -> list[Term]:
        return [*self.given, *self.tables.agreements.values()]

    def _at_once(self, p: Proof) -> None:
        for each in self.tables.tautologies:
            with p.proving(each):
                p.combine(p.goal, [])

    def _both(self, p: Proof, goal: Term, show: Callable[[_Reader, Conditions], None]) -> None:
        """Show something of `level`, whether it is the first or a later one."""
        facts = []
        for padded, stated in zip(self.tables.padded, (self.first, self.later), strict=True):
            with p.proving(padded.cell.levels.has(level).implies(goal), depth=0) as shown:
                show(_Reader(p, self.tables, padded), stated)
            facts.append(shown)
        p.combine(goal, facts)

    def _all_levels(self, p: Proof) -> None:
        put = self.tables.put
        fits, counts = put(cells.cell_fits(level, rung)), put(cells.level_counts(level))
        all_rungs = put(ForAll(cells.rungs, lambda j: cells.cell_fits(level, j)))
        at_level = [*self._setting, put(cells.levels.has(level))]
        in_cell = [*at_level, put(cells.rungs.has(rung))]
        one_cell = Lemma(p, in_cell, fits, lambda p: self._both(p, fits, _Reader.show_fits))

        def whole_level(p: Proof) -> None:
            self._both(p, counts, _Reader.show_counts)
            with p.proving(all_rungs) as (j,):
                p.combine(p.goal, [one_cell({rung: j})])

        one_level = Lemma(p, at_level, counts & all_rungs, whole_level)
        facts = [p.use(self.ends)]
        for formula in (cells.levels_count, cells.cells_fit):
            with p.proving(put(formula), depth=1) as shown:
                p.combine(p.goal, [one_level({level: shown[0]})])
            facts.append(shown)
        ratios = p.fact(self.tables.agreements[ratio_from])
        p.combine(p.goal, [*facts, ratios.at(0), ratios.at(put(cells.level_count))])
