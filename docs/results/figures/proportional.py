"""Draws the figures of the two pages on proportional weights, into this folder or a given one."""

import sys
from fractions import Fraction
from math import lcm
from pathlib import Path

from selfishpack.checks import Example
from selfishpack.cli.report.pictures import plot_file
from selfishpack.model import Packing, Piece, WeightFunction, to_svg
from selfishpack.theorems.beyond.proportional_anarchy import construction as nash
from selfishpack.theorems.beyond.proportional_anarchy import weights
from selfishpack.theorems.beyond.proportional_strong import construction as strong
from selfishpack.theorems.beyond.proportional_strong import reciprocals, upper_bound
from selfishpack.theorems.library import A, n, size


def in_whole_numbers(packing: Packing, title: str) -> str:
    capacity = lcm(*[item.size.denominator for item in packing.game.counts])
    return to_svg(Packing(packing.groups, packing.weights, capacity), title)


def through(value, ends):
    """The function that is affine between these ends, from its values inside each piece."""
    pieces = []
    for low, high in zip([0, *ends], ends, strict=False):
        x, y = (2 * low + high) / 3, (low + 2 * high) / 3
        slope = (value(y) - value(x)) / (y - x)
        pieces.append(Piece(high, slope, value(x) - slope * x))
    return WeightFunction(pieces)


def level_two(x: Fraction) -> Fraction:
    """Smaller items than γ belong to later levels, whose bonus is at most a·x."""
    level = weights.LEVEL_TWO
    return x + level[weights.bonus(x) if x > level[weights.widest] else weights.a * x]


def potential(x: Fraction) -> Fraction:
    """The weight of an item in a full bin, which the next item is there to fill."""
    full = Example({n: 2, size: [x, 1 - x], A.bin: [0, 0]}) | reciprocals.THREE_LEVELS
    return full[upper_bound.weight(0)]


def figures() -> dict[str, str]:
    ladder, sorted_by_size = nash.packings(1, 2), strong.packings(3)
    ends = [*map(Fraction, ["6/25", "13/50", "3/8", "1/2", "3/4"])]
    halves = [*map(Fraction, ["1/4", "1/2", "1"])]
    return {
        "proportional-nash": in_whole_numbers(ladder.equilibrium, "The Nash equilibrium"),
        "proportional-nash-other": in_whole_numbers(ladder.optimum, "The other packing"),
        "proportional-weights": plot_file(through(level_two, ends), "Weights at level 2"),
        "proportional-strong": in_whole_numbers(sorted_by_size.equilibrium, "The equilibrium"),
        "proportional-strong-other": in_whole_numbers(sorted_by_size.optimum, "OPT"),
        "proportional-potential": plot_file(through(potential, halves), "Φ for N = 3"),
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
    for name, svg in figures().items():
        (folder / f"{name}.svg").write_text(svg, "utf-8")
