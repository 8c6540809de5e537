"""Interval enclosures of series, in mpmath's outward-rounded arithmetic.

Only + and ÷ of `mpmath.iv` are used, on integers, and the ends come back as exact fractions.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Enclosure:
    low: Fraction
    high: Fraction

    def lies_within(self, low: Fraction, high: Fraction) -> bool:
        return low <= self.low and self.high <= high


def enclose_series(terms: Iterable[Fraction], tail: Fraction, digits: int) -> Enclosure:
    """Enclose a series, given its first terms and that the others add up to between 0 and `tail`.

    The bound on the tail is the caller's to prove.
    """
    from mpmath.ctx_iv import MPIntervalContext  # slow to import
    from mpmath.libmp import to_rational

    if tail < 0:
        raise ValueError(f"the bound on a tail cannot be negative, but it is {tail}")
    iv = MPIntervalContext()  # our own, so that nobody else's precision changes
    iv.dps = digits
    total = iv.mpf([0, tail.numerator]) / tail.denominator
    for term in terms:
        total += iv.mpf(term.numerator) / term.denominator
    low, high = (Fraction(*map(int, to_rational(end))) for end in total._mpi_)
    return Enclosure(low, high)
