"""The items of Theorem 6.17, their equilibrium and their optimal packing."""

from fractions import Fraction

from .....model import InputError, nu
from ....library.item_types.tables import Construction, Table

# Only the bins {χ₃, χ₃, χ₄, χ₄, χ₄} hold these two kinds, and they are worth 0.
PRICES = {"χ3": 3, "χ4": -2}


def table(kinds: int) -> Table:
    """The construction with the paper's M as `kinds`, for the least N, which is ν(M) − 1."""
    if kinds < 4:
        raise InputError(f"the construction needs at least 4 kinds of items, not {kinds}")
    n = nu(kinds) - 1
    epsilon = Fraction(1, 2 * (kinds + 2) * nu(kinds) ** 2)
    small = {f"χ{j + 4}": nu(j) for j in range(1, kinds - 3)}
    return Table(
        kinds={
            "χ1": (Fraction(1, 2) + epsilon, 5 * n),
            "χ2": (Fraction(1, 4) + epsilon, 5 * n),
            "χ3": (Fraction(1, 4) - 2 * epsilon, 2 * n),
            "χ4": (Fraction(1, 8) + 4 * epsilon, 3 * n),
            **{name: (Fraction(1, x) + epsilon, 3 * n) for name, x in small.items()},
        },
        equilibrium=[
            (5 * n, {"χ1": 1}),
            (5 * n // 3, {"χ2": 3}),
            (n, {"χ3": 2, "χ4": 3}),
            *[(3 * n // (x - 1), {name: x - 1}) for name, x in small.items()],
        ],
        optimum=[
            (2 * n, {"χ1": 1, "χ2": 1, "χ3": 1}),
            (3 * n, dict.fromkeys(["χ1", "χ2", "χ4", *small], 1)),
        ],
    )


def packings(kinds: int = 5, copies: int = 1) -> Construction:
    """The Pareto optimal equilibrium and the optimal packing, for N = copies·(ν(M) − 1)."""
    return table(kinds).packings(copies)
