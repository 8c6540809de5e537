"""Numbers as people write them: with decimal commas, grouped thousands, or as 30 1/2."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from fractions import Fraction

from ..errors import InputError, quoted
from ..rationals import MAX_DIGITS, exact

PLAIN = re.compile(r"[0-9./]+")
FRACTION_SIGNS = "¼-¾⅐-⅞"

_SPACED = re.compile(r"[1-9]\d{0,2}(?:[\s'’]\d{3})+(?:[.,]\d+)?")
_MIXED = re.compile(rf"(?:([0-9]+)(?:\s+|-)([0-9]+[/⁄][0-9]+))|([0-9]*)\s*([{FRACTION_SIGNS}])")
_ONE_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
"""1,250 or 1.250, which alone could be either kind of number."""
_GROUPED_BY = {
    ",": re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?"),
    ".": re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?"),
}

_Cells = Sequence[tuple[int, str]]


def fits_as_size(text: str, capacity: Fraction) -> bool:
    try:
        return 0 < exact(text) <= capacity
    except InputError:
        return False


def respelled(text: str) -> str:
    """One number that is grouped by spaces or mixed, in plain digits. Other text is kept."""
    if PLAIN.fullmatch(text) or len(text) > MAX_DIGITS:
        return text
    if _SPACED.fullmatch(text):
        return re.sub(r"[\s'’]", "", text)
    if mixed := _MIXED.fullmatch(text):
        top, bottom = map(
            int, re.split("[/⁄]", unicodedata.normalize("NFKC", mixed[2] or mixed[4]))
        )
        if 0 < top < bottom:
            return f"{int(mixed[1] or mixed[3] or 0) * bottom + top}/{bottom}"
    return text


def grouping_mark(text: str) -> str | None:
    """The mark that groups thousands, if this number alone shows it: 1,250.5 or 1.250.000."""
    if not _ONE_MARK.fullmatch(text):
        return next((mark for mark, form in _GROUPED_BY.items() if form.fullmatch(text)), None)
    return None


def ungrouped(text: str, mark: str) -> str:
    return text.replace(mark, "").replace(",", ".")


def fit_if_dots_group(sizes: _Cells, capacity: Fraction) -> bool:
    """Whether 2.480 might be 2480, since no size would then be too large."""
    return capacity > 1 and all(
        _ONE_MARK.fullmatch(text) and fits_as_size(text.replace(".", ""), capacity)
        for _, text in sizes
        if "." in text
    )


def _clash(one: tuple[int, str], other: tuple[int, str]) -> InputError:
    if one == other:
        return InputError(f"line {one[0]}: {quoted(one[1])} is not one number")
    return InputError(
        f"line {one[0]} has {quoted(one[1])} but line {other[0]} has {quoted(other[1])}: "
        "use one decimal mark, and no thousands separator"
    )


def with_points(cells: _Cells, layout: list[str], *, dots_may_group: bool) -> Callable[[str], str]:
    """How to rewrite each number with a decimal point alone: decided once, from all of them."""
    marked = {mark: [cell for cell in cells if mark in cell[1]] for mark in ",."}
    commas, dots = marked.values()
    telling = (cell for cell in (*commas, *dots) if cell[1].count(".") > 1 or "," in cell[1])
    for cell in telling:
        if mark := grouping_mark(cell[1]):
            for other in marked[mark]:
                if not _GROUPED_BY[mark].fullmatch(other[1]):
                    raise _clash(cell, other)
            layout.append(f"{mark!r} groups thousands")
            return lambda text: ungrouped(text, str(mark))
    if commas and dots:
        raise _clash(commas[0], dots[0])
    doubtful = commas or (dots if dots_may_group else [])
    if doubtful and all(_ONE_MARK.fullmatch(text) for _, text in doubtful):
        number, text = doubtful[0]
        raise InputError(
            f"line {number}: {quoted(text)} is ambiguous: write {text[:-4]}{text[-3:]} "
            f"if the mark groups thousands, or {text}0 if it is a decimal mark"
        )
    if not commas:
        return str
    layout.append("decimal commas")
    return lambda text: text.replace(",", ".")
