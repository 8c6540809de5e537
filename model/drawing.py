"""Packings as SVG. Every size is written out and free space is blank, so colour is not needed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from html import escape
from typing import Protocol

from .game import Counted, Item, Weights
from .rationals import written

__all__ = ["item_text", "short", "to_svg"]

MAX_DRAWN = 48
"""The most groups of bins in one picture."""

_PER_ROW = 8
_WIDTH, _HEIGHT, _GAP, _LINE = 104, 220, 16, 15
_LABEL_LENGTH = 16
_FILLS = ("#c9dcef", "#eef3f9")


class _Bin(Protocol):
    @property
    def contents(self) -> Counted: ...
    @property
    def load(self) -> Fraction: ...


class Drawable(Protocol):
    """What a picture needs of a `Packing`, which imports this module to draw itself."""

    weights: Weights
    capacity: Fraction

    @property
    def groups(self) -> Sequence[tuple[_Bin, int]]: ...
    @property
    def bin_count(self) -> int: ...
    def label(self, place: int) -> str: ...


def short(value: Fraction | int, most: int = 12) -> str:
    """A number that fits a label: exact if it can be, and otherwise marked as rounded."""
    value = Fraction(value)
    if max(value.numerator, value.denominator) < 10**30:
        for text in (written(value), str(value)):
            if len(text) <= most:
                return text
    if 1e-300 < value < 1e300:
        return f"≈{float(value):.4g}"
    return "≈0" if value < 1 else ">1e300"


def item_text(
    packing: Drawable, item: Item, count: int = 1, most: int = 12, size: str | None = None
) -> str:
    """Such as `0.55`, `6 × 1/7` or `0.3 (w 2)`, in the unit of the packing's capacity.

    `size` is another way to write the size, such as `1/3 + ε`.
    """
    weight = f" (w {short(item.weight, most)})" if packing.weights == "general" else ""
    times = f"{short(count, most)} × " if count > 1 else ""
    if size and times and " " in size:
        size = f"({size})"
    return f"{times}{size or short(item.size * packing.capacity, most)}{weight}"


def _safe(text: str) -> str:
    return escape("".join(c if c.isprintable() else "\ufffd" for c in text))


def _text(x: float, y: float, text: str) -> str:
    # A long label is squeezed into its column; it must not run into the next.
    squeeze = f' textLength="{_WIDTH - 4}" lengthAdjust="spacingAndGlyphs"'
    fit = squeeze if len(text) > _LABEL_LENGTH else ""
    return f'<text x="{x:g}" y="{y:.1f}"{fit}>{_safe(text)}</text>'


def _bin(packing: Drawable, place: int) -> tuple[list[str], int]:
    """One bin with its top left corner at the origin, and the number of lines beneath it."""
    bin_, copies = packing.groups[place]
    shapes = []
    too_thin: list[str] = []
    bottom = float(_HEIGHT)
    for index, (item, count, share) in enumerate(_slabs(bin_)):
        height = float(share) * _HEIGHT
        bottom -= height
        shapes.append(
            f'<rect y="{bottom:.2f}" width="{_WIDTH}" height="{height:.2f}" '
            f'fill="{_FILLS[index % 2]}" stroke="#222" stroke-width="0.6"/>'
        )
        label = "small items" if item is None else item_text(packing, item, count)
        if height >= _LINE - 3:
            shapes.append(_text(_WIDTH / 2, bottom + height / 2 + 4, label))
        else:
            too_thin.append(f"top: {label}" if not too_thin else label)
    shapes.append(
        f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="none" stroke="#222" stroke-width="1.6"/>'
    )
    name = f"bin {packing.label(place)[:24]}" + (f" (× {short(copies)})" if copies > 1 else "")
    captions = [name, f"load {short(bin_.load * packing.capacity)}", *too_thin]
    shapes += [_text(_WIDTH / 2, _HEIGHT + _LINE * n, text) for n, text in enumerate(captions, 1)]
    return shapes, len(captions)


def _slabs(bin_: _Bin, most: int = 14) -> Iterator[tuple[Item | None, int, Fraction]]:
    """From the floor up: tall items one by one, equal small ones together, then all the rest."""
    rest = bin_.load
    for item, count in bin_.contents[:most]:
        rest -= item.size * count
        if item.size * _HEIGHT >= _LINE:
            yield from [(item, 1, item.size)] * count
        else:
            yield item, count, item.size * count
    if rest:
        yield None, 1, rest


def to_svg(packing: Drawable, title: str = "") -> str:
    """A self-contained picture of the bins, with each group of equal bins drawn once."""
    drawn = min(len(packing.groups), MAX_DRAWN)
    summary = f"{short(packing.bin_count, 20)} bin{'s' * (packing.bin_count != 1)}"
    if drawn < len(packing.groups):
        summary += f", of which the first {drawn} groups are shown"
    heading = f"{title}: {summary}" if title else summary
    body, top = [], 2 * _GAP + 4
    for start in range(0, drawn, _PER_ROW):
        row = [_bin(packing, place) for place in range(start, min(start + _PER_ROW, drawn))]
        for column, (shapes, _) in enumerate(row):
            left = _GAP + column * (_WIDTH + _GAP)
            body += [f'<g transform="translate({left} {top})">', *shapes, "</g>"]
        top += _HEIGHT + _LINE * max(lines for _, lines in row) + _GAP
    width = max(_GAP + min(drawn, _PER_ROW) * (_WIDTH + _GAP), 2 * _GAP + 8 * len(heading))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{top}" '
            f'viewBox="0 0 {width} {top}" style="max-width:100%;height:auto" '
            'font-family="sans-serif" font-size="11" text-anchor="middle" fill="#111">',
            f"<title>{_safe(heading)}</title>",
            f'<rect width="{width}" height="{top}" fill="#fff"/>',
            f'<text x="{_GAP}" y="{_GAP + 6}" font-size="13" text-anchor="start">'
            f"{_safe(heading)}</text>",
            *body,
            "</svg>\n",
        ]
    )
