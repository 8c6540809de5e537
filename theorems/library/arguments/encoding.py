"""A bin as a count and a total size per class. The oracle and the proofs share these formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Self

from ....checks import And, Example, Int, Or, Q, Real, Term, total
from ....model.formats.arguments import Argument, Case, Cut
from ..packings.size_classes import above_floor, between_ends

gap, least, slack = Real("gap"), Real("ρ"), Real("d")
WELL_FILLED, AT_LEAST = range(1, 8), range(1, 13)


def position(cut: Cut) -> Term:
    return cut.at + cut.per_gap * gap if cut.per_gap else Q(cut.at)


def most_items(case: Case, low: Cut, high: Cut) -> int:
    """How many items of a class fit into a bin; for the first class, how many can fill it."""
    return floor(1 / case.reach(low)[0]) if low.at else ceil(1 / high.at)


def in_case(case: Case) -> list[Term]:
    above = [] if case.gap_above is None else [gap > case.gap_above]
    return above + ([] if case.gap_up_to is None else [gap <= case.gap_up_to])


@dataclass(frozen=True)
class Contents:
    argument: Argument
    case: Case
    counts: Sequence[Term]
    totals: Sequence[Term]

    @classmethod
    def unknown(cls, argument: Argument, case: Case) -> Self:
        numbers = range(1, len(case.cuts) + 1)
        return cls(
            argument, case, [Int(f"N{j}") for j in numbers], [Real(f"T{j}") for j in numbers]
        )

    @property
    def example(self) -> Example:
        """Values for unknown contents: a bin with as many of the largest items as it holds."""
        largest = self.case.cuts[-1].at
        count = min(1 // largest, self.argument.max_items or 1 // largest)
        values = dict.fromkeys([*self.counts, *self.totals, slack], Fraction(0))
        values |= {self.counts[-1]: Fraction(count), self.totals[-1]: count * largest}
        return Example(values | {least: largest, gap: self.case.gaps[-1]})

    @property
    def count(self) -> Term:
        return total(self.counts)

    @property
    def load(self) -> Term:
        return total(self.totals)

    @property
    def weight(self) -> Term:
        classes = zip(self.case.lines, self.counts, self.totals, strict=True)
        return total(
            line.slope * whole + line.intercept * number for line, number, whole in classes
        )

    def within(self, j: int) -> Term:
        """The items of class j lie between its ends. A moving end is stated count by count."""
        (low, high), number, whole = self.case.classes[j], self.counts[j], self.totals[j]

        def above(times: Term | int) -> Term:
            return whole >= times * position(low) if low.closed else whole > times * position(low)

        def below(times: Term | int) -> Term:
            return (
                whole < times * position(high) if high.closed else whole <= times * position(high)
            )

        few = self.possible_counts(j)
        lower = ((number >= i).implies(above(i)) for i in few)
        upper = ((number <= i).implies(below(i)) for i in few)
        return And(
            *between_ends(number, whole, self.case.reach(low)[0], self.case.reach(high)[-1]),
            *(lower if low.per_gap else [(number >= 1).implies(above(number))]),
            *(upper if high.per_gap else [(number >= 1).implies(below(number))]),
        )

    def possible_counts(self, j: int) -> range:
        """From 1 to a number of items of class j that cannot fit."""
        return range(1, most_items(self.case, *self.case.classes[j]) + 2)

    def floor_counts(self, j: int) -> range:
        return range(1, min(self.argument.depth, most_items(self.case, *self.case.classes[j])) + 1)

    def no_smaller(self, j: int) -> Term:
        """No item of class j is smaller than ρ."""
        number, whole = self.counts[j], self.totals[j]
        return And(
            (number >= 1).implies(least <= position(self.case.cuts[j])),
            *[above_floor(number, whole, i, least) for i in self.floor_counts(j)],
        )

    @property
    def feasible(self) -> list[Term]:
        limit = self.argument.max_items
        return [
            *in_case(self.case),
            *map(self.within, range(len(self.counts))),
            self.load <= 1,
            *([] if limit is None else [self.count <= limit]),
        ]

    @property
    def well_filled(self) -> Term:
        """This follows from the rest of `regular`, but stating it spares much branching."""
        return And(
            *[(self.count >= j).implies(self.load > Fraction(j, j + 1)) for j in WELL_FILLED]
        )

    @property
    def regular(self) -> Term:
        """The bin has no room for ρ, the smallest item of any bin with as many items."""
        of_two = [(self.count == 2).implies(least == Q(1, 3) - gap)] if self.case.has_gap else []
        floors = map(self.no_smaller, range(len(self.counts)))
        return And(self.count >= 1, self.load + least > 1, *floors, *of_two, self.well_filled)

    @property
    def crowded(self) -> Term:
        crowd = self.argument.crowd
        assert crowd is not None
        return (self.count >= crowd) & (self.load > 1 - Fraction(1, crowd))

    @property
    def full(self) -> list[Term]:
        """A bin with as many items as are allowed takes no other, whatever its load."""
        return [] if self.argument.max_items is None else [self.count == self.argument.max_items]

    def cap_counts(self, j: int) -> list[int]:
        """The first class may hold any number of items, up to the limit."""
        depth, limit = self.argument.depth, self.argument.max_items or 0
        if j == 0:
            return [*range(1, depth + 1), *[limit] * (limit > depth)]
        return [*self.possible_counts(j)[:depth]]

    @property
    def no_movers(self) -> list[Term]:
        """An item that is not above a threshold has companions that total more than its level."""
        if self.argument.weights == "unit":
            thresholds = self.case.at_least
            return [(least <= position(x)).implies(self.count >= w + 2) for w, x in thresholds]
        return [
            And(number >= 1, number <= i).implies(whole < i * (self.load - crowding.level))
            for j, (number, whole) in enumerate(zip(self.counts, self.totals, strict=True))
            if (crowding := self.case.crowding(j))
            for i in self.cap_counts(j)
        ]

    @property
    def no_coalitions(self) -> list[Term]:
        """No item would be better off in a new bin with as many of its class as always fit."""

        def content(j: int, size: int) -> Term:
            if self.argument.weights == "unit":
                return self.count >= size
            return self.load > size * self.case.reach(self.case.classes[j][0])[0]

        sizes = self.argument.coalitions(self.case).items()
        return [(self.counts[j] >= 1).implies(content(j, size)) for j, size in sizes]

    @property
    def hardly_loose(self) -> Term:
        """The room exceeds ρ, the smallest item, by at most d, and no mark lies between them."""
        room, whole = 1 - self.load, self.count if self.argument.weights == "unit" else self.load
        marks = map(position, self.argument.marks(self.case))
        return And(
            room <= least + slack,
            *[(least <= mark).implies(room < mark) for mark in marks],
            *[(whole > level).implies(room < position(x)) for level, x in self.case.at_most],
        )

    @property
    def ordinary(self) -> Term:
        """All but boundedly many bins of an equilibrium are of one of these kinds."""
        if self.argument.crowd is not None:
            return Or((self.count < self.argument.crowd) & self.regular, self.crowded, *self.full)
        floors = map(self.no_smaller, range(len(self.counts)))
        # These follow from the floors, if they are deep enough, but they spare much branching.
        loads = [above_floor(self.count, self.load, j, least) for j in AT_LEAST]
        rules = [*floors, *loads, *self.no_movers, *self.no_coalitions]
        return And(self.count >= 1, slack >= 0, *rules, Or(self.hardly_loose, *self.full))

    @property
    def heavy_enough(self) -> Term:
        """The amounts d of all bins add up to at most 1, so a loose bin may lack a multiple."""
        if self.argument.crowd is not None:
            return self.weight >= 1
        return self.weight + self.case.steepness * slack >= 1
