"""T∞ and Θ∞ in the statements about n items.

A limit is not a term. T and Θ are any numbers that reach a partial sum with a few more than n
terms, so T∞ and Θ∞ are among them. Most lemmas have room to spare, and use Θ(5) < Θ∞.
"""

from fractions import Fraction
from functools import cache

from .....checks import Proof, Real, named, value_of
from ....library.game import n
from ....library.sequences.limits import T_INFINITY, THETA_INFINITY, Reciprocals

T, Theta = Real("T"), Real("Θ")
FIVE_TERMS = THETA_INFINITY.partial(5)
TERMS = n + 5

above_T = named("T_reaches_T(n+5)", T_INFINITY.partial(TERMS) <= T)
above_Theta = named("Θ_reaches_Θ(n+5)", THETA_INFINITY.partial(TERMS) <= Theta)


@cache
def reaches(series: Reciprocals, terms: int, value: Fraction) -> bool:
    """Whether the value is at least the partial sum with so many terms, exactly.

    Each term has twice the digits of the last, so this stops once the proved tail decides.
    """
    for last in range(series.sequence.start - 1, terms):
        so_far = value_of(series.partial(last))
        if not so_far <= value < so_far + Fraction(2, series.in_model(last + 1) - 1):
            return so_far <= value
    return value_of(series.partial(terms)) <= value


def use_Theta(p: Proof) -> None:
    """Add that the partial sum in `above_Theta` divides by no zero."""
    THETA_INFINITY.sequence.use_large(p, TERMS)
