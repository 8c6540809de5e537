"""A ladder's description at given numbers, as two packings of the model."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from math import lcm
from typing import Any

from ....checks import Example, Term, term
from ....checks.kernel.terms import Rejected
from ....model import InputError, Packing, Weights
from ..item_types.tables import Construction
from .description import Bins, Cell, level, rung

MAX_CELLS = 10_000

Groups = list[tuple[Counter[Fraction], Fraction]]  # a bin's sizes, and its share of the bins


def packings_of(
    cells: tuple[Cell, Cell],
    weights: Weights,
    given: Sequence[Term],
    rungs: Term,
    reach: int,
    values: Mapping[Any, Any],
) -> Construction:
    """The levels have the proportions of the witness, with the least whole numbers of bins."""
    parameters = Example(values)
    try:
        for condition in given:
            if not parameters[condition]:
                raise InputError(f"the parameters must satisfy {condition!r}")
        levels, width = parameters[term(cells[1].levels.stop)], parameters[rungs]
        if levels * width > MAX_CELLS:
            raise InputError(f"{levels} levels of {width} rungs are more than {MAX_CELLS} cells")
        equilibrium: Groups = []
        optimum: Groups = []
        for j in range(width + reach):
            bins, optimal = _one_rung(cells, parameters | {rung: j}, levels, j < width)
            equilibrium += bins
            optimum += optimal
    except KeyError as missing:
        raise InputError(f"the parameter {missing.args[0].name} needs a value") from None
    except Rejected as error:
        raise InputError(f"the sizes cannot be computed for these parameters: {error}") from None
    scale = lcm(*[share.denominator for _, share in equilibrium + optimum])
    whole = [[(held, int(share * scale)) for held, share in x] for x in (equilibrium, optimum)]
    first, second = (
        Packing.of([held for held, _ in groups], weights, counts=[n for _, n in groups]).merged()
        for groups in (whole[0], _without_spare_places(*whole))
    )
    return Construction(first, second)


def _one_rung(
    cells: tuple[Cell, Cell], parameters: Example, levels: int, in_equilibrium: bool
) -> tuple[Groups, Groups]:
    equilibrium: Groups = []
    optimum: Groups = []
    stem, still_open = Counter[Fraction](), Fraction(1)
    for number in range(levels):
        cell, at = cells[min(number, 1)], parameters | {level: number}
        blocks = still_open / at[cell.here.arriving]
        group = partial(_group, cell, at, blocks)
        if in_equilibrium:
            equilibrium += map(group, cell.here.equilibrium)
        optimum += [(stem + held, share) for held, share in map(group, cell.here.ending)]
        held, still_open = group(cell.here.going_on)
        stem = stem + held
    return equilibrium, [*optimum, (stem, still_open)]


def _group(
    cell: Cell, at: Example, blocks: Fraction, bins: Bins
) -> tuple[Counter[Fraction], Fraction]:
    held = Counter[Fraction]()
    for items, sizes in ((bins.items, cell.here.sizes), (bins.above, cell.higher.sizes)):
        for kind, count in items.items():
            held[Fraction(at[term(sizes[kind])])] += at[term(count)]
    return +held, blocks * at[term(bins.copies)]


Counted = list[tuple[Counter[Fraction], int]]


def _without_spare_places(equilibrium: Counted, optimum: Counted) -> Counted:
    """Each bin in turn takes what it has places for, as long as there are such items."""
    left = Counter[Fraction]()
    for held, copies in equilibrium:
        left.update({size: count * copies for size, count in held.items()})
    filled: Counted = []
    for places, copies in optimum:
        while copies:
            held = places & left
            equal = min([copies, *[left[size] // count for size, count in held.items()]])
            left.subtract({size: count * equal for size, count in held.items()})
            filled.append((held, equal))
            copies -= equal
    if +left:
        raise InputError(f"OPT has no place for an item of size {min(+left)}")
    return filled
