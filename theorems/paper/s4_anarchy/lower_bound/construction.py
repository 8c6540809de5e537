"""The items of Theorem 4.1 in r classes, their equilibrium and their optimal packing."""

from fractions import Fraction
from math import prod

from .....model import InputError, t
from ....library.item_types.tables import Construction, Table

EPSILON = Fraction(1, 4)  # the proof allows any value in (0, 1/2)


def _pi(i: int) -> int:
    return t(i) * (t(i) - 1) * (t(i) - 2) + 2


def table(r: int) -> Table:
    """The construction for M = 1. The kind `a2_3` is the paper's a with i = 3 and superscript 2."""
    if r < 2:
        raise InputError(f"the construction needs at least 2 classes, not {r}")

    def delta(i: int) -> Fraction:
        return (EPSILON / (t(r + 1) + 1) ** 4) ** (r - i + 1)

    def capital_delta(i: int) -> int:
        return prod(map(t, range(1, i))) * prod(map(_pi, range(i, r + 1))) * (t(r) - 1)

    kinds = {"a_1": (Fraction(1, 2) + delta(1), capital_delta(2))}
    equilibrium = [(capital_delta(2), {"a_1": 1})]
    optimum = []
    shared = {"a_1": 1}  # what the optimal bins of class i hold of the earlier classes
    for i in range(2, r + 1):
        x, n = t(i), capital_delta(i) // _pi(i)
        a, b = Fraction(1, x), Fraction(1, t(i + 1) - 1)
        own, earlier = delta(i), delta(i - 1)
        carried = (t(i - 1) - 1) ** 2 * earlier
        first, second = n * (_pi(i) - x * x + x), n * (x * x - 2 * x)
        a1, a2, a3, b1, b2 = (f"{name}_{i}" for name in ("a1", "a2", "a3", "b1", "b2"))
        kinds |= {
            a1: (a + own, first),
            a2: (a - (x - 1) * own + earlier, second),
            a3: (a + (x - 1) ** 2 * own - carried, n * x),
            b1: (b - own - carried, first),
            b2: (b + (x - 1) * own - carried - earlier, second),
        }
        equilibrium += [
            (first // (x - 1), {a1: x - 1}),
            (n * x, {a3: 1, a2: x - 2}),
            (n * (x - 2), {b2: x, b1: (x - 1) ** 2 - 2}),
        ]
        optimum += [(first, shared | {a1: 1, b1: 1}), (second, shared | {a2: 1, b2: 1})]
        shared = shared | {a3: 1}
    optimum.append((capital_delta(r + 1), shared))
    return Table(kinds, equilibrium, optimum)


def packings(r: int = 3, copies: int = 1) -> Construction:
    """The equilibrium and the optimal packing, with the paper's M as `copies`."""
    return table(r).packings(copies)
