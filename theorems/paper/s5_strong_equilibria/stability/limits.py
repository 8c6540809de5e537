"""T∞ and Θ∞ in the statements about n items.

A limit is not a term. T and Θ are any numbers that reach a partial sum with a few more than n
terms, so T∞ and Θ∞ are among them. Most lemmas have room to spare, and use Θ(5) < Θ∞.
"""

from fractions import Fraction
from functools import cache

from .....checks import Range, Real, named, value_of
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


# With these facts the partial sums above divide by no zero.
T_is_defined, Theta_is_defined = (
    series.sequence.large(i=Range(1, TERMS + 1)) for series in (T_INFINITY, THETA_INFINITY)
)
