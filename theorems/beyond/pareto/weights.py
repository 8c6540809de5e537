"""The weights of the items up to 1/2 in the main case: an item weighs its size and a bonus.

Items up to 1/72 are tiny. Their bonus h stays a symbol here, and τ is the most that it adds up to
in the room of 1/72 that the optimal bins of Theorem 6.17 leave for them.
"""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ....checks import Function, If, Q, Real, Term, Value, between, define, term, total
from ...paper.s6_pareto.kinds_of_bins import HALF

TINY, SMALL = Fraction(1, 72), Fraction(1, 12)
tau, h = Real("τ"), Function("h", Fraction, returns=Fraction)
tau_in_range = (Q(1, 5256) <= tau) & (tau <= Q(1, 5184))
RATIO = Q(97, 60) + Q(3, 5) * tau


class Part(NamedTuple):
    """The bonus is slope·x + step for the sizes x in (low, high]."""

    low: Fraction
    high: Fraction
    slope: Fraction
    step: Value

    def at(self, x: Value) -> Term:
        return term(self.slope * x + self.step if self.slope else self.step)


# The bonus above each size. A linear program chose those that are numbers, apart from the two
# above 1/9 and 1/4. With these and the two that depend on τ, the bins of Theorem 6.17 are tight.
_STEPS: dict[str, str | Term] = {
    "1/12": "9/1178", "121/1440": "17/2115", "7/80": "16/1729", "3/32": "1/96", "7/72": "3/275",
    "1/10": "1/78", "5/48": "1/76", "53/480": "2/149", "1/9": "1/72", "83/720": "46/3299",
    "179/1440": "13/924", "1/8": Q(7, 360) - Q(2, 5) * tau, "5/36": "3/151", "3/20": "11/489",
    "7/45": "2/87", "5/32": "29/1203", "13/80": "79/3115", "239/1440": "38/1473",
    "1/6": "578/22341", "241/1440": "16/617", "8/45": "14/521", "47/240": "169/5925",
    "5/24": "3/95", "17/72": "9/271", "29/120": "311/9331", "59/240": "791/23690",
    "359/1440": Q(1, 30) + Q(3, 5) * tau, "1/4": "1/12", "5/16": "4/45", "13/40": "18/199",
}  # fmt: skip


def _step(low: Fraction, high: Fraction, bonus: str | Term) -> Part:
    step = Fraction(bonus) if isinstance(bonus, str) else bonus
    if high == Fraction(1, 4):  # an item just below 1/4 leaves room for tiny ones
        return Part(low, high, TINY, step - TINY * high)
    return Part(low, high, Fraction(0), step)


LINEAR = [
    Part(TINY, Fraction(1, 24), Fraction(1, 23), 0),
    Part(Fraction(1, 24), SMALL, Fraction(1, 11), 0),
]
STEPS = [
    _step(low, high, bonus)
    for (low, high), bonus in zip(
        pairwise([*map(Fraction, _STEPS), HALF]), _STEPS.values(), strict=True
    )
]
PARTS = [*LINEAR, *STEPS]


@define("g", Fraction)
def g(x: Term) -> Term:
    """The bonus of an item that is not tiny."""
    return total(If(between(part.low, x, part.high), part.at(x), 0) for part in PARTS)


@define("bonus", Fraction)
def bonus(x: Term) -> Term:
    return If(x <= TINY, h(x), g(x))


def w(x: Value) -> Term:
    return term(x) + bonus(x)
