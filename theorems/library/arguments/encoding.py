"""A bin as a count and a total size per class. The oracle and the proofs share these formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Self

from ....checks import And, Int, Or, Q, Real, Term, total
from ....model.formats.arguments import Argument, Case, Cut

gap, least = Real("gap"), Real("ρ")
WELL_FILLED = range(1, 8)


def position(cut: Cut) -> Term:
    return cut.at + cut.per_gap * gap if cut.per_gap else Q(cut.at)


def reach(case: Case, cut: Cut) -> list[Fraction]:
    """The positions of a cut at the ends of the case, in ascending order."""
    ends = (case.gap_above, case.gap_up_to) if cut.per_gap else (Fraction(0),)
    return sorted(cut.at + cut.per_gap * end for end in ends if end is not None)


def most_items(case: Case, low: Cut, high: Cut) -> int:
    """How many items of a class fit into a bin; for the first class, how many can fill it."""
    return floor(1 / reach(case, low)[0]) if low.at else ceil(1 / high.at)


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
            number >= 0,
            whole >= number * reach(self.case, low)[0],
            whole <= number * reach(self.case, high)[-1],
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
            *[(number >= i).implies(whole >= i * least) for i in self.floor_counts(j)],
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
        return (self.count >= crowd) & (self.load > 1 - Fraction(1, crowd))

    @property
    def full(self) -> list[Term]:
        """A bin with as many items as are allowed takes no other, whatever its load."""
        return [] if self.argument.max_items is None else [self.count == self.argument.max_items]

    @property
    def ordinary(self) -> Term:
        """All but boundedly many bins of an equilibrium are of one of these kinds."""
        return Or((self.count < self.argument.crowd) & self.regular, self.crowded, *self.full)
