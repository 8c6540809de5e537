"""A long formula can go by a function symbol in a lemma, with its definition as a hypothesis.

`as_defined` meets that hypothesis once the formula is put in for the symbol. Proving it on the spot
would name a counterexample by the whole formula, and copy that name into every place of the index.
"""

from ....checks import ForAll, claim
from .sums import columns, entry, indices

__all__ = ["as_defined"]

as_defined = claim(
    "sums/as-defined",
    "Every entry of a table equals itself.",
    then=ForAll(indices, lambda i: ForAll(columns, lambda j: entry(i, j) == entry(i, j))),
)
