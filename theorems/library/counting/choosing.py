"""Steps that recur in proofs about sets of items and about other packings."""

from collections.abc import Callable
from typing import Any

from ....checks import Exists, ForAll, If, Proof, Range, Sum, Term, Value
from ..game import Weight, items, size, unit_weight
from . import sums

__all__ = ["Members", "as_set", "least"]

Members = Callable[[Term], Term]


def as_set(
    p: Proof, members: Members, weight: Callable[[Term], Value], *, counted: bool = False
) -> Callable[[Any], Term]:
    """The map to {0, 1} that marks the members. Adds the equations for its load and its weight.

    If `counted`, it adds that for its number of items too.
    """

    def marks(i: Term) -> Term:
        return If(members(i), 1, 0)

    measures: list[Weight] = [size, weight, *[unit_weight] * counted]
    for value in measures:
        marked = Sum(items, value, where=lambda i: marks(i) == 1)
        p.termwise(marked == Sum(items, value, where=members), [])
    return marks


def least(p: Proof, over: Range, members: Members, value: Callable[[Term], Term]) -> Term:
    """Name a member of least value. The newest fact must show that there is a member."""
    chosen = Exists(
        over, lambda i: members(i) & ForAll(over, lambda j: value(i) <= value(j), members)
    )
    found: Term = p.obtain(chosen, [p.last, sums.least(sums.counting(over, members), f=value)])
    return found
