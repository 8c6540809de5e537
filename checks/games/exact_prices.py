"""The relaxation in fractions, for counts such as 10**18 that floating point cannot hold."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm

from ...model.deadline import Deadline
from ..proving.simplex import Simplex, mpq
from .patterns import Pattern, Stock


class ExactMaster:
    """The prices at which the stock is worth most, while no pattern added is worth more than 1."""

    tolerance = 0

    def __init__(self, stock: Stock, penalty: int) -> None:
        self._simplex, self._kinds = Simplex(), range(len(stock))
        for _ in stock:  # an item may be left out, at the penalty
            kind = self._simplex.variable()
            self._simplex.values[kind] = mpq(penalty)
            self._simplex.restrict(kind, True, mpq(penalty), 0)
        self._worth = self._simplex.variable(tuple((k, mpq(n)) for k, n in enumerate(stock) if n))
        self._simplex.maximum(self._worth)  # which it has already; this writes out its row
        self._patterns: list[Pattern] = []
        self._limited: dict[int, Pattern] = {}

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._patterns += patterns

    def solve(self, deadline: Deadline) -> tuple[list[int], int]:
        simplex = self._simplex
        while True:
            deadline.check()
            scale = lcm(*(int(simplex.values[kind].denominator) for kind in self._kinds))
            prices = [int(simplex.values[kind] * scale) for kind in self._kinds]
            worths = ((sum(prices[k] * n for k, n in p), p) for p in self._patterns)
            worth, pattern = max(worths, default=(0, ()))
            if worth <= scale:
                return prices, scale
            form = simplex.variable(tuple((kind, mpq(count)) for kind, count in pattern))
            simplex.restrict_at_maximum(form, mpq(1), self._worth)
            self._limited[form] = pattern

    def usage(self) -> Mapping[Pattern, Fraction]:
        """At the maximum, the worth is a sum of multiples of the patterns that limit it."""
        row = self._simplex.rows.get(self._worth, {})
        used = ((self._limited[x], c) for x, c in row.items() if x in self._limited)
        return {pattern: Fraction(int(c.numerator), int(c.denominator)) for pattern, c in used}
