"""The general simplex method of Dutertre and de Moura, with Farkas multipliers for conflicts."""

from typing import Any

try:
    from gmpy2 import mpq
except ImportError:  # slower, but claims then load, and are rechecked, with no library at all
    from fractions import Fraction as mpq

__all__ = ["Conflict", "Number", "Simplex", "mpq"]

Number = Any  # gmpy2's exact rationals, which have no type stubs
Form = tuple[tuple[int, Number], ...]
Bound = tuple[Number, int]  # a limit, and the literal that set it
Conflict = list[tuple[int, Number]]  # literals with their multipliers


class Simplex:
    """Variables with bounds, some of which are linear forms in the others."""

    def __init__(self) -> None:
        self.values: list[Number] = []
        self.lower: list[Bound | None] = []
        self.upper: list[Bound | None] = []
        self.rows: dict[int, dict[int, Number]] = {}
        self.columns: list[set[int]] = []  # the rows in which a variable occurs
        self.suspects: set[int] = set()  # basic variables that may be out of bounds
        self.forms: list[Form] = []
        self.dormant: set[int] = set()  # forms without bounds, whose rows no pivot has to update
        self.history: list[tuple[list[Bound | None], int, Bound | None]] = []

    def variable(self, form: Form = ()) -> int:
        self.values.append(mpq(0))
        self.lower.append(None)
        self.upper.append(None)
        self.columns.append(set())
        self.forms.append(form)
        if form:
            self.dormant.add(len(self.forms) - 1)
        return len(self.forms) - 1

    def value(self, x: int) -> Number:
        if x in self.dormant:
            return sum(c * self.values[y] for y, c in self.forms[x])
        return self.values[x]

    def _wake(self, x: int) -> None:
        if x in self.dormant:
            self.values[x], self.rows[x] = self.value(x), {}
            self.dormant.remove(x)
            for y, c in self.forms[x]:
                self._add_to_row(x, self.rows.get(y, {y: mpq(1)}), c)

    def _rest_unbounded(self, column: int) -> None:
        for x in list(self.columns[column]):
            if self.forms[x] and not self.lower[x] and not self.upper[x]:
                self.dormant.add(x)
                for y in self.rows.pop(x):
                    self.columns[y].remove(x)

    def restrict(self, x: int, is_upper: bool, limit: Number, literal: int) -> Conflict | None:
        own, opposite = (self.upper, self.lower) if is_upper else (self.lower, self.upper)
        old, other = own[x], opposite[x]
        if old and (old[0] <= limit if is_upper else old[0] >= limit):
            return None
        if other and (other[0] > limit if is_upper else other[0] < limit):
            return [(literal, mpq(1)), (other[1], mpq(1))]
        self._wake(x)
        self.history.append((own, x, old))
        own[x] = (limit, literal)
        if self.values[x] > limit if is_upper else self.values[x] < limit:
            if x in self.rows:
                self.suspects.add(x)
            else:
                self._move(x, limit - self.values[x])
        return None

    def undo(self, length: int) -> None:
        while len(self.history) > length:
            bounds, x, old = self.history.pop()
            bounds[x] = old

    def conflict(self) -> Conflict | None:
        """Move every variable into its bounds, or explain why that cannot be done."""
        values, pivots = self.values, 0
        while self.suspects:
            x = min(self.suspects)
            low, high = self.lower[x], self.upper[x]
            rise = low is not None and values[x] < low[0]
            broken = low if rise else high if high and values[x] > high[0] else None
            if x not in self.rows or broken is None:
                self.suspects.remove(x)
                continue
            reasons, free = [(broken[1], mpq(1))], []
            for y, c in self.rows[x].items():
                stop = self.upper[y] if (c > 0) == rise else self.lower[y]
                if stop and stop[0] == values[y]:
                    reasons.append((stop[1], abs(c)))
                else:
                    free.append(y)
            if not free:
                return reasons
            # Sparse pivots are quicker; Bland's rule takes over to rule out cycling.
            pivots += 1
            y = min(free) if pivots > 60 else min(free, key=lambda z: len(self.columns[z]))
            self._rest_unbounded(y)
            self._move(y, (broken[0] - values[x]) / self.rows[x][y])
            self._pivot(x, y)
        return None

    def maximum(self, goal: int) -> Number | None:
        """The largest value of a form without bounds, from a point within all bounds."""
        self._wake(goal)
        while True:
            rising = ((y, 1 if c > 0 else -1) for y, c in sorted(self.rows.get(goal, {}).items()))
            found = next(((y, way) for y, way in rising if self._room(y, way) != 0), None)
            if found is None:
                return self.values[goal]
            y, way = found
            rates = {y: way} | {x: way * self.rows[x][y] for x in self.columns[y]}
            limits = [
                (room / abs(rate), x)
                for x, rate in rates.items()
                if (room := self._room(x, rate)) is not None
            ]
            if not limits:
                return None
            step, blocking = min(limits)
            self._move(y, way * step)
            if blocking != y:
                self._pivot(blocking, y)

    def restrict_at_maximum(self, x: int, limit: Number, goal: int) -> None:
        """Bound a form from above, and keep the goal at its maximum: the dual simplex method.

        All bounds must be upper ones, and some point must lie within them.
        """
        self.restrict(x, True, limit, 0)
        while broken := [y for y in self.suspects if y in self.rows and self._excess(y) > 0]:
            x, costs = min(broken), self.rows.get(goal, {})
            _, y = min((costs.get(y, 0) / c, y) for y, c in self.rows[x].items() if c > 0)
            self._move(y, -self._excess(x) / self.rows[x][y])
            self._pivot(x, y)

    def _excess(self, x: int) -> Number:
        return self.values[x] - bound[0] if (bound := self.upper[x]) else 0

    def _room(self, x: int, way: Number) -> Number | None:
        bound = self.upper[x] if way > 0 else self.lower[x]
        return abs(bound[0] - self.values[x]) if bound else None

    def _move(self, x: int, by: Number) -> None:
        self.values[x] += by
        for basic in self.columns[x]:
            self.values[basic] += self.rows[basic][x] * by
        self.suspects |= self.columns[x]

    def _pivot(self, leaving: int, entering: int) -> None:
        old = self.rows.pop(leaving)
        for x in old:
            self.columns[x].remove(leaving)
        scale = -1 / old.pop(entering)
        row = {x: c * scale for x, c in old.items()} | {leaving: -scale}
        users, self.columns[entering] = self.columns[entering], set()
        for basic in users:
            self._add_to_row(basic, row, self.rows[basic].pop(entering))
        self.rows[entering] = row
        for x in row:
            self.columns[x].add(entering)
        self.suspects.add(entering)

    def _add_to_row(self, basic: int, form: dict[int, Number], factor: Number) -> None:
        row, columns = self.rows[basic], self.columns
        for x, c in form.items():
            if x not in row:
                row[x] = c * factor
                columns[x].add(basic)
            elif total := row[x] + c * factor:
                row[x] = total
            else:
                del row[x]
                columns[x].remove(basic)
