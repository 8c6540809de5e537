"""A lower bound on a price of anarchy from a construction that can be repeated."""

from ....checks import Claim, Max, Proof, Substitution, Value, composed, substituted
from ..game import OPT
from ..item_types.building import copies
from .bounds import Bound, Price
from .formulas import N, r

__all__ = ["by_copies"]


def by_copies(
    id: str, words: str, price: Price, value: Value, repeated: Claim, witness: Substitution
) -> Bound:
    """`repeated` has to say that any number of `copies` of the witness reaches the value."""
    enough = {copies: Max(N, 1)}
    bound = price.at_least(id, words, value, composed(witness, enough))

    @bound.proof
    def _(p: Proof) -> None:
        slack = p.multiply(value - r, substituted(OPT.m, bound.witness))
        p.combine(p.goal, [repeated(enough), slack])

    return bound
