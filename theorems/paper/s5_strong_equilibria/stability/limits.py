"""T∞ and Θ∞ in the statements about n items.

A limit is not a term. T and Θ are any numbers that reach a partial sum with a few more than n
terms, so T∞ and Θ∞ are among them. Most lemmas have room to spare, and use Θ(5) < Θ∞.
"""

from .....checks import Proof, Real, named
from ....library.game import n
from ....library.sequences.limits import T_INFINITY, THETA_INFINITY

T, Theta = Real("T"), Real("Θ")
FIVE_TERMS = THETA_INFINITY.partial(5)
TERMS = n + 5

above_T = named("T_reaches_T(n+5)", T_INFINITY.partial(TERMS) <= T)
above_Theta = named("Θ_reaches_Θ(n+5)", THETA_INFINITY.partial(TERMS) <= Theta)


def use_Theta(p: Proof) -> None:
    """Add that the partial sum in `above_Theta` divides by no zero."""
    THETA_INFINITY.sequence.use_large(p, TERMS)
