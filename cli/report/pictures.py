"""Pictures for the report: the bins of an example, and the graph of a weight function."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import Any

from markupsafe import Markup, escape

from ...model import Bin, Packing, WeightFunction, Weights
from ...model.drawing import to_svg
from ..verifying.describing import is_packing

_TITLES = {"bins": "The packing", "optimal": "The other packing"}
_WIDTH, _HEIGHT, _LEFT, _BOTTOM, _MARGIN = 460, 300, 40, 34, 14


def packings_in(example: Mapping[str, Any]) -> Iterator[Markup]:
    """The packings that an example describes. Bins that are no packing stay as text."""
    for key, bins in example.items():
        if is_packing(bins) and key != "weights":
            with suppress(ValueError, TypeError):
                yield drawing(_packing(bins, example, key), _TITLES.get(key, key))


def _packing(bins: list[list[Any]], example: Mapping[str, Any], key: str) -> Packing:
    weights: Weights = "general" if key == "bins" and "weights" in example else "unit"
    if weights == "general":
        pairs = zip(bins, example["weights"], strict=True)
        bins = [list(zip(*pair, strict=True)) for pair in pairs]
    # Bins are numbered from 0, as in the example's other values.
    groups = [(Bin.of(items, weights), 1) for items in bins]
    return Packing(groups, weights, labels=[str(place) for place in range(len(bins))])


def drawing(packing: Packing, title: str) -> Markup:
    return Markup(to_svg(packing, title))


def plot(weights: WeightFunction[Fraction], title: str) -> Markup:
    """A filled dot marks the end that a piece includes, and a hollow one the end that it lacks."""
    pieces = [
        (low, piece(low), piece.up_to, piece(piece.up_to)) for low, piece in weights.intervals()
    ]
    quarters = max(1, ceil(4 * max(max(start, end) for _, start, _, end in pieces)))
    floor, right, largest = _HEIGHT - _BOTTOM, _WIDTH - _MARGIN, weights.breakpoints[-1]

    def x(size: Fraction) -> float:
        return round(_LEFT + float(size / largest) * (right - _LEFT), 1)

    def y(weight: Fraction) -> float:
        return round(floor - float(4 * weight / quarters) * (floor - _MARGIN), 1)

    shapes = []
    for level in (Fraction(quarter, 4) for quarter in range(quarters + 1)):
        shapes.append(f'<path class="grid" d="M{_LEFT} {y(level)}H{right}"/>')
        shapes.append(f'<text x="{_LEFT - 6}" y="{y(level) + 4}" text-anchor="end">{level}</text>')
    labelled = _WIDTH * 2.0
    for size in (*weights.breakpoints[::-1], Fraction(0)):
        if labelled - x(size) > 8 * len(str(size)) + 4 and size.denominator < 100:
            labelled = x(size)
            shapes.append(f'<path class="grid" d="M{labelled} {_MARGIN}V{floor + 4}"/>')
            shapes.append(f'<text x="{labelled}" y="{floor + 17}">{size}</text>')
    previous = Fraction(0)
    for low, start, high, end in pieces:
        shapes.append(f'<path class="curve" d="M{x(low)} {y(start)}L{x(high)} {y(end)}"/>')
        if abs(y(start) - y(previous)) > 5:
            shapes.append(f'<circle class="closed" cx="{x(low)}" cy="{y(previous)}" r="2.6"/>')
            shapes.append(f'<circle class="open" cx="{x(low)}" cy="{y(start)}" r="2.6"/>')
        previous = end
    shapes.append(f'<text x="{x(largest / 2)}" y="{floor + 32}">size</text>')
    return Markup(
        f'<svg class="plot" role="img" viewBox="0 0 {_WIDTH} {_HEIGHT}" text-anchor="middle">'
        f"<title>{escape(title)}</title>{''.join(shapes)}</svg>"
    )


_PLOT_STYLE = (
    "text{font:12px sans-serif;fill:#555}.grid{stroke:#ddd;fill:none}"
    ".curve{stroke:#1a5fa8;stroke-width:2;fill:none}.closed{fill:#1a5fa8}"
    ".open{fill:#fff;stroke:#1a5fa8}"
)


def plot_file(weights: WeightFunction[Fraction], title: str) -> str:
    """The plot as an SVG file of its own, which cannot use the report's style sheet."""
    opening, rest = str(plot(weights, title)).split(">", 1)
    return (
        f'{opening} xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}">'
        f'<style>{_PLOT_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>{rest}\n'
    )
