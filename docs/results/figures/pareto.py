"""Draws the figures of the page on the SPO-PoA, into this folder or a given one."""

import sys
from pathlib import Path

from selfishpack.cli.report.pictures import plot_file
from selfishpack.model import Piece, WeightFunction, to_svg
from selfishpack.theorems.beyond.pareto.harmonic import weight_function
from selfishpack.theorems.paper.s6_pareto.lower_bound.ladder import packings


def figures() -> dict[str, str]:
    found, pieces = packings(6), weight_function(2).pieces
    bonuses = WeightFunction(Piece(x.up_to, 12 * (x.slope - 1), 12 * x.intercept) for x in pieces)
    return {
        "pareto-equilibrium": to_svg(found.equilibrium, "The equilibrium"),
        "pareto-optimum": to_svg(found.optimum, "The optimum"),
        "pareto-bonuses": plot_file(bonuses, "Twelve times the bonus"),
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
    for name, svg in figures().items():
        (folder / f"{name}.svg").write_text(svg, "utf-8")
