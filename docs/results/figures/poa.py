"""Draws the figures of the page on unit weights, into this folder or a given one."""

import re
import sys
from fractions import Fraction
from pathlib import Path

from proportional import in_whole_numbers, through

from selfishpack.checks import Q
from selfishpack.cli.report.pictures import plot_file
from selfishpack.model import Packing
from selfishpack.theorems.beyond.unit_anarchy.lower.ladder import packings
from selfishpack.theorems.beyond.unit_anarchy.upper import level, ramp, weights
from selfishpack.theorems.beyond.unit_anarchy.upper.numbers import LevelWeights

WEIGHTS = LevelWeights(3, {2: Fraction(1, 4), 5: Fraction(1, 9)})


def by_offsets(packing: Packing, title: str) -> str:
    """The bins of level 2, with each size named by its offset. The whole numbers count δs."""
    delta = max(item.size for item in packing.game.counts) - Fraction(1, 2)

    def name(found: re.Match) -> str:
        size = int(found[2]) * delta
        if size > Fraction(1, 2):
            return f"{found[1]}1/2 + δ<"
        a, b = size - Fraction(1, 3), Fraction(1, 6) - delta - size
        sort, excess = ("a", a) if size > Fraction(1, 4) else ("b", b)
        return f"{found[1]}{sort}({excess / delta / 12})<".replace("-", "−")

    def room(found: re.Match) -> str:
        return f">room {float(1 - int(found[1]) * delta):.4f}<"

    named = re.sub(r"(>|× )(\d+)<", name, in_whole_numbers(packing, title))
    return re.sub(r">load (\d+)<", room, named)


def raised_ramp(size: Fraction) -> Fraction:
    t, w = weights.gaps(1) / 2, weights.widths(1)
    return 1 + WEIGHTS.values[ramp.ramp(2, t, w, size - Q(1, 3))]


def figures() -> dict[str, str]:
    found = packings(levels=1, rungs=2)
    last_penalty = WEIGHTS.values[level.dip(Q(2), weights.rests(1)) - weights.steps(1)]
    first = [*map(Fraction, ["1/4", "1/3", "5/12", "1/2"])]
    later = [*map(Fraction, ["1/9", "1/6", "1/4", "1/2"]), Fraction(1, 6) + last_penalty * 3 / 2]

    def weight(size: Fraction) -> Fraction:
        return WEIGHTS(2 if size > first[0] else 5 if size > later[0] else 42, size)

    ends = sorted({*first, *later})
    return {
        "poa-nash": by_offsets(found.equilibrium, "The Nash equilibrium"),
        "poa-other": by_offsets(found.optimum, "The other packing"),
        "poa-weights": plot_file(through(weight, ends), "Weights at level 2"),
        "poa-ramp": plot_file(through(raised_ramp, first), "1 + ψ in a 2-bin"),
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
    for name, svg in figures().items():
        (folder / f"{name}.svg").write_text(svg, "utf-8")
