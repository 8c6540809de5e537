"""An author's two cells as the tables of `cells.py`."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from ....checks import And, ForAll, Function, If, Range, Term, Value, define, substituted, term
from . import cells
from .cells import above, filling_times, own, ratio_from, room_at, size_of, taken, type_times
from .description import Bins, Cell, level, rung

Entries = dict[tuple[int, ...], Value]
BY_RUNG = size_of, room_at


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
            room_at: {(): cell.here.room},
            ratio_from: {(): cell.here.ratio},
        }

    def _counts(self, rows: Sequence[Mapping[str, Value]]) -> Entries:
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
        kinds = max(len(each.sizes) for each in both)
        types = max(len(each.equilibrium) for each in both)
        fillings = max(len(each.fillings) for each in both)
        self.padded = [Padded(cell, kinds, types, fillings) for cell in (first, later)]
        self.reach = reach
        self.shape: dict[Any, Any] = {
            cells.level_count: later.levels.stop,
            cells.rung_count: rungs,
            cells.reach: reach,
            cells.kind_count: kinds,
            cells.type_count: types,
            cells.filling_count: fillings,
            cells.known: define("known", int, Fraction, int, Fraction)(self._known),
        }
        self.values: dict[Any, Any] = {
            table: define(table.symbol.name, *[int for _ in table.symbol.parameters])(
                partial(self._entry, table)
            )
            for table in self.padded[0].entries
        }
        every_level, every_rung = Range(0, later.levels.stop + 1), Range(0, rungs + 2 * reach)
        most = Range(0, max(kinds, types, fillings))

        def equation(table: Function, other: Callable[..., Term], *at: Term) -> Term:
            if len(at) == len(table.symbol.parameters):
                return table(*at) == other(*at)
            over = [every_level, every_rung if table in BY_RUNG else most, most][len(at)]
            return ForAll(over, lambda i: equation(table, other, *at, i))

        self.agreements = {table: equation(table, value) for table, value in self.values.items()}
        self.tautologies = [equation(table, table) for table in self.values]

    def _known(self, at: Term, x: Term, count: Term, load: Term) -> Term:
        first, later = (each.cell.here.each_item(x, count, load) for each in self.padded)
        return ((at == 0) & first) | ((at >= 1) & substituted(later, {level: at}))

    def _entry(self, table: Function, *at: Term) -> Term:
        cell = {level: at[0], rung: at[1]} if table in BY_RUNG else {level: at[0]}
        first, later = (substituted(x.lookup(table, at[len(cell) :]), cell) for x in self.padded)
        return If(at[0] == 0, first, later)

    def put(self, formula: Term) -> Term:
        return substituted(formula, self.shape)
