"""The inputs of Theorems 5.2 and 5.3 and of the absolute SPoS bound, as packings of the model."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from ..... import model
from .....checks import Example, Term
from ....library.game import A
from ....library.item_types.tables import BinTypes, Construction, Table


def _by_kind(supplies: Mapping[int, int], epsilon: Fraction, optimum: BinTypes) -> Table:
    """Items of size 1/x + ε, named by x. The equilibrium packs each kind by itself, as NFI does."""
    equilibrium = []
    for x, supply in supplies.items():
        full, rest = divmod(supply, x - 1)
        equilibrium += [(full, {str(x): x - 1})] * (full > 0) + [(1, {str(x): rest})] * (rest > 0)
    kinds = {str(x): (Fraction(1, x) + epsilon, supply) for x, supply in supplies.items()}
    return Table(kinds, equilibrium, optimum)


def epsilon_for(sequence: Callable[[int], int], j: int) -> Fraction:
    return Fraction(1, 2 * (j + 1) * sequence(j + 1))


def _greedy_input(sequence: Callable[[int], int], repeats: list[int], bins: int) -> Table:
    held = {sequence(k): times for k, times in enumerate(repeats, 1)}
    supplies = {x: times * bins for x, times in held.items()}
    optimum = [(bins, {str(x): times for x, times in held.items()})]
    return _by_kind(supplies, epsilon_for(sequence, len(repeats)), optimum)


def anarchy_packings(j: int = 4, copies: int = 1) -> Construction:
    """Theorem 5.2: sizes just above 1/t(1), …, 1/t(j), in copies·(t(j) − 1) optimal bins."""
    if j < 1:
        raise model.InputError(f"the construction needs at least 1 size, not {j}")
    return _greedy_input(model.t, [1] * j, model.t(j) - 1).packings(copies)


def stability_packings(j: int = 4, copies: int = 1) -> Construction:
    """Theorem 5.3: sizes just above 1/τ(1), …, 1/τ(j), in 2·copies·(τ(j) − 1) optimal bins."""
    if j < 4:
        raise model.InputError(f"the construction needs at least 4 sizes, not {j}")
    repeats = [1, 1, 2] + [1] * (j - 3)
    return _greedy_input(model.tau, repeats, 2 * (model.tau(j) - 1)).packings(copies)


_LARGE = {"2": 1, "4": 1, "9": 2}

# The two smallest kinds end in bins that are not full, which lifts the ratio above Θ∞.
ABSOLUTE = _by_kind(
    {2: 384, 4: 384, 9: 768, 37: 358, 1333: 1320},
    Fraction(1, 10**9),
    [(358, _LARGE | {"37": 1, "1333": 1}), (26, _LARGE | {"1333": 37})],
)


def absolute_packings() -> Construction:
    """Section 8: the only strong equilibrium has 619 bins, and the optimum 384."""
    return ABSOLUTE.packings()


def model_example(
    construction: Construction, say_strong: Sequence[Term], say_optimal: Sequence[Term] = ()
) -> Example:
    """The equilibrium as A, largest item first. The model decides the formulas that are listed."""
    packing, optimum = construction
    large = sum(x > Fraction(1, 2) for sizes in optimum.sizes for x in sizes)
    placed = sorted((-x, place) for place, sizes in enumerate(packing.sizes) for x in sizes)
    strong = model.is_nash(packing) and model.blocking_coalition(packing) is None
    values = {A.m: packing.bin_count, A.bin: [place for _, place in placed]}
    optimal = optimum.game == packing.game and optimum.bin_count <= large
    return Example(values, dict.fromkeys(say_strong, strong) | dict.fromkeys(say_optimal, optimal))
