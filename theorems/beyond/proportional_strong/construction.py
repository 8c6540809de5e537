"""The games of the lower bound: equally many items just above 1/2, 1/4, 1/8, and so on."""

from fractions import Fraction
from math import lcm

from ....model import Bin, InputError, Packing
from ...library.item_types.tables import Construction


def packings(depth: int = 3, copies: int = 1) -> Construction:
    """The strong equilibrium, with one size per bin, and the packing with one item of each size.

    The number of items of each size is `copies` times the least that fills all those bins.
    """
    if depth < 1 or copies < 1:
        raise InputError(f"the construction needs 1 level and 1 copy, not {depth} and {copies}")
    per_bin = {Fraction(1, 2**j) + Fraction(1, 4**depth): 2**j - 1 for j in range(depth, 0, -1)}
    q = copies * lcm(*per_bin.values())
    sorted_by_size = [(Bin.of({x: K}, "proportional"), q // K) for x, K in per_bin.items()]
    one_of_each = [(Bin.of(list(per_bin), "proportional"), q)]
    return Construction(
        Packing(sorted_by_size, "proportional"), Packing(one_of_each, "proportional")
    )
