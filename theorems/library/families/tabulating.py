"""An author's two cells as the tables of `cells.py`, and why these meet the same conditions."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from ....checks import (
    And,
    Claim,
    Fact,
    ForAll,
    Function,
    If,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    define,
    substituted,
    term,
    total,
)
from . import cells
from .cells import above, filling_times, own, size_of, taken, type_times
from .description import Bins, Cell, level, rung
from .unrolling import cases, equal_products, equally_known, terms

Entries = dict[tuple[int, ...], Value]


class Padded:
    """A cell with lists of given lengths: spare kinds are in no bin, spare types have no copies."""

    def __init__(self, cell: Cell, kinds: int, types: int, fillings: int) -> None:
        def padded(listed: Sequence[Bins], length: int) -> list[Bins]:
            return [*listed, *[Bins(0, listed[0].items, listed[0].above)] * (length - len(listed))]

        self.cell, self.names = cell, [*cell.here.sizes]
        self.kinds = [*self.names, *self.names[:1] * (kinds - len(self.names))]
        self.types = padded(cell.here.equilibrium, types)
        self.fillings = padded(cell.here.fillings, fillings)
        self.entries: dict[Function, Entries] = {
            size_of: {(c,): cell.here.sizes[kind] for c, kind in enumerate(self.kinds)},
            type_times: {(t,): bins.copies for t, bins in enumerate(self.types)},
            filling_times: {(f,): bins.copies for f, bins in enumerate(self.fillings)},
            own: self._counts([bins.items for bins in self.types]),
            above: self._counts([bins.above for bins in self.types]),
            taken: self._counts([bins.items for bins in self.fillings]),
            cells.room_at: {(): cell.here.room},
            cells.ratio_from: {(): cell.here.ratio},
        }

    def _counts(self, rows: Sequence[Any]) -> Entries:
        index = self.names.index
        return {(t, index(kind)): row[kind] for t, row in enumerate(rows) for kind in row}

    def lookup(self, table: Function, at: Sequence[Term]) -> Term:
        result = term(0)
        for key, value in reversed(self.entries[table].items()):
            here = And(*[i == place for i, place in zip(at, key, strict=True)])
            result = If(here, value, result) if at else term(value)
        return result


class Tables:
    """The tables of the first cell and the later one, and the lengths of their lists."""

    def __init__(self, first: Cell, later: Cell, rungs: Value, reach: int) -> None:
        both = first.here, later.here
        self.kinds = max(len(each.sizes) for each in both)
        self.types = max(len(each.equilibrium) for each in both)
        self.fillings = max(len(each.fillings) for each in both)
        self.padded = [Padded(x, self.kinds, self.types, self.fillings) for x in (first, later)]
        self.reach = reach
        self.shape: dict[Any, Any] = {
            cells.level_count: later.levels.stop,
            cells.rung_count: rungs,
            cells.reach: reach,
            cells.kind_count: self.kinds,
            cells.type_count: self.types,
            cells.filling_count: self.fillings,
            cells.known: define("known", int, *_KNOWN)(self._known),
        }
        self.values: dict[Any, Any] = {
            table: define(table.symbol.name, *[int for _ in table.symbol.parameters])(
                partial(self._entry, table)
            )
            for table in self.padded[0].entries
        }
        every_level, every_rung = Range(0, later.levels.stop + 1), Range(0, rungs + 2 * reach)
        most = Range(0, max(self.kinds, self.types, self.fillings))

        def equation(table: Function, other: Callable[..., Term], *at: Term) -> Term:
            if len(at) == len(table.symbol.parameters):
                return table(*at) == other(*at)
            over = [every_level, every_rung if _by_rung(table) else most, most][len(at)]
            return ForAll(over, lambda i: equation(table, other, *at, i))

        self.agreements = {table: equation(table, value) for table, value in self.values.items()}
        self.tautologies = [equation(table, table) for table in self.values]

    def _known(self, at: Term, x: Term, count: Term, load: Term) -> Term:
        first, later = (each.cell.here.each_item(x, count, load) for each in self.padded)
        return ((at == 0) & first) | ((at >= 1) & substituted(later, {level: at}))

    def _entry(self, table: Function, *at: Term) -> Term:
        cell = dict(zip((level, rung), at[: 1 + _by_rung(table)]))
        first, later = (substituted(x.lookup(table, at[len(cell) :]), cell) for x in self.padded)
        return If(at[0] == 0, first, later)

    def put(self, formula: Term) -> Term:
        return substituted(formula, self.shape)

    def equal(self, p: Proof, value: Value, table: Function, *at: Value) -> Fact:
        """Read an entry of a table."""
        return p.combine(table(*at) == value, [p.fact(self.agreements[table]).at(*at)])

    def _next(self, p: Proof, cell: Cell, value: Value, table: Function, *at: Value) -> Fact:
        """Read an entry of the next level."""
        if cell is self.padded[1].cell:
            return self.equal(p, value, table, level + 1, *at)
        return p.have(table(level + 1, *at) == value, [self.equal(p, value, table, 1, *at)])

    def _read(self, p: Proof, padded: Padded, table: Function, *lengths: int) -> dict[Any, Fact]:
        """Every entry of a table at `level`."""
        keys: list[tuple[int, ...]] = [()]
        for length in lengths:
            keys = [(*key, i) for key in keys for i in range(length)]
        entries = padded.entries[table]
        return {key: self.equal(p, entries.get(key, 0), table, level, *key) for key in keys}

    def show_counts(self, p: Proof, padded: Padded, counts: Claim) -> None:
        """Prove `level_counts` at `level` from the author's claim."""
        cell, kinds = padded.cell, self.kinds
        facts = [p.use(counts), self.equal(p, cell.here.ratio, cells.ratio_from, level)]
        facts.append(self._next(p, cell, cell.after.ratio, cells.ratio_from))
        for count, times, rows in self._sides:
            held, copies = (
                self._read(p, padded, count, rows, kinds),
                self._read(p, padded, times, rows),
            )
            facts += [*held.values(), *copies.values(), *terms(p, rows, partial(times, level))]
            for c in range(kinds):
                pairs = [
                    (
                        (count(level, t, c), padded.entries[count].get((t, c), 0), held[t, c]),
                        (times(level, t), padded.entries[times][t,], copies[t,]),
                    )
                    for t in range(rows)
                ]
                facts.append(_products(p, lambda t: count(level, t, c) * times(level, t), pairs))
            for t in range(rows):
                facts += terms(p, kinds, partial(count, level, t))
        for t in map(term, range(self.types)):
            facts += cases(p, kinds, partial(cells.in_type, level, t))
        for f in map(term, range(self.fillings)):
            facts += cases(p, kinds, lambda c: taken(level, f, c) >= 0)
        for number, holds in (
            (self.types, cells.type_counted),
            (self.fillings, cells.filling_counted),
            (kinds, cells.covered),
        ):
            facts += cases(p, number, lambda i: self.put(holds(level, i)))
        for (name, value), (other, other_value) in (
            (
                (cells.ratio_from(level), cell.here.ratio),
                (cells.arriving(level), cell.here.arriving),
            ),
            (
                (cells.going_on(level), cell.here.going_on.copies),
                (cells.ratio_from(level + 1), cell.after.ratio),
            ),
        ):
            facts.append(p.use(equal_products(a=name, b=self.put(other), c=value, d=other_value)))
        p.combine(p.goal, facts)

    @property
    def _sides(self) -> list[tuple[Function, Function, int]]:
        return [
            (own, type_times, self.types),
            (above, type_times, self.types),
            (taken, filling_times, self.fillings),
        ]

    def show_fits(self, p: Proof, padded: Padded, fits: Claim) -> None:
        """Prove `cell_fits` at `level` and `rung` from the author's claim."""
        cell, kinds = padded.cell, self.kinds
        facts = [p.use(fits), self.equal(p, cell.here.room, cells.room_at, level, rung)]
        facts.append(self._next(p, cell, cell.after.room, cells.room_at, rung))
        for count, _, rows in self._sides:
            j, sizes = (rung + self.reach, cell.higher) if count is above else (rung, cell.here)
            values = [sizes.sizes[kind] for kind in padded.kinds]
            read = [self.equal(p, value, size_of, level, j, c) for c, value in enumerate(values)]
            held = self._read(p, padded, count, rows, kinds)
            facts += [*read, *held.values()]
            for t in range(rows):
                pairs = [
                    (
                        (size_of(level, j, c), values[c], read[c]),
                        (count(level, t, c), padded.entries[count].get((t, c), 0), held[t, c]),
                    )
                    for c in range(kinds)
                ]
                facts.append(
                    _products(p, lambda c: size_of(level, j, c) * count(level, t, c), pairs)
                )
                facts += terms(p, kinds, partial(count, level, t))
                for c in range(kinds):
                    if count is not taken and (t, c) in padded.entries[count]:
                        bins = padded.types[t]
                        same = equally_known(
                            self.shape,
                            l=level,
                            a=values[c],
                            k=bins.count,
                            b=cell.load(bins),
                            c=size_of(level, j, c),
                            z=self.put(cells.type_items(level, t)),
                            d=self.put(cells.type_load(level, rung, t)),
                        )
                        facts.append(p.use(same))
        for t in map(term, range(self.types)):
            facts += cases(p, kinds, lambda c: self.put(cells.kind_known(level, rung, t, c)))
        for number, holds in (
            (self.types, cells.type_fits),
            (self.fillings, cells.filling_fits),
            (kinds, cells.is_size),
        ):
            facts += cases(p, number, lambda i: self.put(holds(level, rung, i)))
        p.combine(p.goal, facts)


_KNOWN = Fraction, int, Fraction
Factor = tuple[Term, Value, Fact]  # an entry of a table, its value, and that they are equal


def _by_rung(table: Function) -> bool:
    return table in (size_of, cells.room_at)


def _products(
    p: Proof, summand: Callable[[Term], Term], pairs: Sequence[tuple[Factor, Factor]]
) -> Fact:
    """A sum of products of entries is the same sum of their values."""
    facts = terms(p, len(pairs), summand)
    for (a, c, first), (b, d, second) in pairs:
        facts += [first, second, p.use(equal_products(a=a, b=b, c=c, d=d))]
    written = total(term(first[1]) * second[1] for first, second in pairs)
    return p.combine(Sum(Range(0, len(pairs)), summand) == written, facts)
