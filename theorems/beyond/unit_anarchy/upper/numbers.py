"""The weights of the proof as numbers, for a given equilibrium."""

from collections.abc import Mapping
from fractions import Fraction

from .....checks import Example, Q, substituted, value_of
from .....model import InputError, Packing
from ....library import level as last
from ..value import k_at
from .bound import FACTOR, of_series
from .weights import BONUSES, CONSTANTS, budgets, firsts, ks, laters
from .whole_level import rho


def least_sizes(equilibrium: Packing) -> dict[int, Fraction]:
    """ρ: for each number of items, the least size in such a bin without a huge item."""
    least: dict[int, Fraction] = {}
    for bin_, _ in equilibrium.groups:
        sizes = [item.size for item, _ in bin_.contents]
        if 2 * max(sizes) <= 1:
            count = sum(number for _, number in bin_.contents)
            least[count] = min(*sizes, least.get(count, Fraction(1)))
    return least


class LevelWeights:
    """The weights behind the bound from L levels. `values` has every symbol of the levels."""

    def __init__(self, L: int, least: Mapping[int, Fraction]) -> None:
        if L < 1:
            raise InputError(f"the weights need at least 1 level, not {L}")
        whole = substituted(FACTOR, {last: L})
        self.factor = value_of(whole)
        self.levels = {j: value_of(k_at(j)) for j in range(1, L + 1)}
        own = {j: value_of(of_series(whole)[budgets](Q(j))) for j in self.levels}
        self.values = Example({last: L, ks: self.levels, budgets: own, rho: least})
        for function, formula in CONSTANTS.items():
            self.values |= {function: {j: self.values[formula(Q(j))] for j in range(1, L)}}

    def __call__(self, count: int, size: Fraction) -> Fraction:
        """The weight of an item in a regular bin with so many items."""
        j = max(j for j, k in self.levels.items() if k <= count)
        if j == len(self.levels):
            return size + size / (self.levels[j] - 1)
        bonus = BONUSES[firsts if count == self.levels[j] else laters]
        return size + Fraction(self.values[bonus(Q(j), Q(size))])
