"""The Nash equilibria of the lower bound, and better packings of their items."""

from collections import Counter
from fractions import Fraction
from math import prod

from ....model import Bin, InputError, Packing
from ...library.item_types.tables import Construction

Contents = list[tuple[Fraction, int]]


def _packing(groups: list[tuple[Contents, int]]) -> Packing:
    def bin_of(contents: Contents) -> Bin:
        sizes: Counter[Fraction] = Counter()
        for size, count in contents:
            sizes[size] += count
        return Bin.of(+sizes, "proportional")

    return Packing([(bin_of(contents), copies) for contents, copies in groups], "proportional")


def packings(depth: int = 3, rungs: int = 2) -> Construction:
    """The equilibrium with levels 1 to `depth` and so many rungs, and the other packing."""
    if depth < 2 or rungs < 1:
        raise InputError(f"the construction needs 2 levels and 1 rung, not {depth} and {rungs}")
    n, levels = rungs, range(2, depth + 1)

    def blocks(j: int) -> int:
        return prod(4**i - 3 * 2 ** (i - 1) + 1 for i in range(j, depth))

    d = Fraction(1, 2**depth * prod(3 * n * (2**j + 1) for j in levels))
    stem = [(Fraction(1, 2) + d, 1)]  # what a bin of the other packing holds of the earlier levels
    equilibrium, other = [(stem, 2 * (n + 1) * blocks(1))], []
    for j in levels:
        t, K, m = Fraction(1, 2**j), 2**j - 1, 2 ** (j - 1) - 1
        up = [t + (3 * i - 1) * d for i in range(n + 1)]
        down = [t - 3 * i * d for i in range(n + 1)]
        carried, copies = t + 3 * n * K * d, (K - 2) * blocks(j)
        equilibrium += [([(up[n], 1), (up[i + 1], m), (down[i], m)], copies) for i in range(n)]
        equilibrium.append(([(carried, 2), (down[n], K - 2)], (n + 1) * blocks(j)))
        other += [
            ([*stem, (up[i], int(i > 0)), (down[i], int(i < n))], m * copies) for i in range(n + 1)
        ]
        other += [([*stem, (up[n], 1), (down[n], 1)], n * copies), ([*stem, (down[n], 1)], copies)]
        stem, d = [*stem, (carried, 1)], 3 * n * (K + 2) * d
    other.append((stem, 2 * (n + 1)))
    return Construction(_packing(equilibrium), _packing(other))
