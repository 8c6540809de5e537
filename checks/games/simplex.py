"""The simplex method in fractions, for counts such as 10**18 that floating point cannot hold."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm

from ...model.deadline import Deadline
from .patterns import Pattern, Stock


class ExactMaster:
    """The linear relaxation over the patterns added so far."""

    tolerance = 0

    def __init__(self, stock: Stock, penalty: int) -> None:
        kinds = range(len(stock))
        self._patterns: list[Pattern] = []
        # At first every item is left out, at a penalty. None stands for those columns.
        self._basis: list[Pattern | None] = [None for _ in kinds]
        self._prices = [Fraction(penalty) for _ in kinds]
        # Each row is a basic variable's value, then its row of the inverse basis.
        self._rows = [[Fraction(stock[i]), *(Fraction(i == j) for j in kinds)] for i in kinds]

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._patterns += patterns

    def solve(self, deadline: Deadline) -> tuple[list[int], int]:
        while True:
            deadline.check()
            scale = lcm(*(price.denominator for price in self._prices))
            prices = [int(price * scale) for price in self._prices]
            worths = ((sum(prices[k] * n for k, n in p), p) for p in self._patterns)
            worth, pattern = max(worths, default=(0, ()))
            if worth <= scale:
                return prices, scale
            self._enter(pattern, Fraction(worth, scale) - 1)

    def _enter(self, pattern: Pattern, gain: Fraction) -> None:
        rows = self._rows
        column = [sum(row[1 + kind] * count for kind, count in pattern) for row in rows]
        ratios = {i: rows[i][0] / entry for i, entry in enumerate(column) if entry > 0}
        least = min(ratios.values())
        # Ties are broken lexicographically, which rules out cycling.
        pivot, leaving = min(
            ([x / column[i] for x in rows[i]], i) for i, ratio in ratios.items() if ratio == least
        )
        for i, entry in enumerate(column):
            if entry:
                rows[i] = [x - entry * p if p else x for x, p in zip(rows[i], pivot, strict=True)]
        rows[leaving], self._basis[leaving] = pivot, pattern
        self._prices = [y - gain * p for y, p in zip(self._prices, pivot[1:], strict=True)]

    def usage(self) -> Mapping[Pattern, Fraction]:
        return {p: row[0] for p, row in zip(self._basis, self._rows, strict=True) if p and row[0]}
