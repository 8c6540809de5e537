"""Plain lists of sizes. Nearly any file of numbers looks like one, so rival readings count."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ..errors import InputError, quoted
from ..game import ONE, Game, Item
from .headers import is_numbering
from .lines import COMMENT, Line, Notes
from .numbers import (
    FRACTION_SIGNS,
    PLAIN,
    fit_if_dots_group,
    fits_as_size,
    grouping_mark,
    respelled,
    ungrouped,
    with_points,
)
from .text import MAX_ENTRIES, Entries, at_line, too_many_entries

_ODD_SPACE = r"[^\S \t]"  # no-break, thin and the like
_LOOSE_SPACE = re.compile(rf"(?<!\d){_ODD_SPACE}|{_ODD_SPACE}(?![\d{FRACTION_SIGNS}])")
_MIXED = re.compile(rf"(?<![\d./])\d+ +(?:\d+/\d+|[{FRACTION_SIGNS}])")
_SPACED = re.compile(r"(?<![\d./])[1-9]\d{0,2}(?: \d{3}(?![\d/]))+")
_QUOTED_CELL = re.compile(r'\d,"[^",]+,[^"]+"|"[^",]+,[^"]+",\d')
_FAR_TOO_LARGE = 1000
"""A grouped number of so many capacities is taken for several sizes, and not for a mistake."""


def _ambiguous(line: Line, other: str, remedy: str) -> InputError:
    return InputError(
        f"line {line[0]}: {quoted(line[1].strip())} is ambiguous: it may be {other}, or several "
        f"sizes. {remedy}, or pass --format list if all are sizes"
    )


def _check_spaces(lines: Sequence[Line], capacity: Fraction) -> None:
    """Refuse 30 1/2 and 2 480 where they may be one size."""
    for number, line in lines:
        for text in _MIXED.findall(line):
            if fits_as_size(respelled(text), capacity):
                remedy = 'Put the header "size" above mixed numbers, one to a line'
                raise _ambiguous((number, text), "one mixed number", remedy)
    grouped = ((number, text) for number, line in lines for text in _SPACED.findall(line))
    if first := next((x for x in grouped if fits_as_size(respelled(x[1]), capacity)), None):
        gaps = {len(re.findall(r"\d (?=\d)", _SPACED.sub("1", line))) for _, line in lines}
        if gaps in ({0}, {1}):  # No other spaces, or one between two columns.
            raise _ambiguous(first, "one number with grouped thousands", "Leave the spaces out")


def _split_at_odd_spaces(cells: list[Line], capacity: Fraction | None, notes: Notes) -> list[Line]:
    """No-break spaces group thousands, unless they can only be separators."""
    odd = [cell for cell in cells if not cell[1].isprintable() and len(cell[1].split()) > 1]
    if not odd:
        return cells
    most = _FAR_TOO_LARGE * capacity if capacity else None

    def numbers(text: str) -> list[str]:
        """Without the spaces, if they can be inside numbers. A comma may be inside or between."""
        found = [respelled(part) for part in text.split(",") if len(part.split()) > 1]
        return found if all(len(part.split()) == 1 for part in found) else []

    apart = [cell for cell in odd if not numbers(cell[1])]
    joined = [x for x in odd if any(not most or fits_as_size(y, most) for y in numbers(x[1]))]
    if joined and apart:
        raise InputError(
            f"line {joined[0][0]}: {quoted(joined[0][1])} may be one number, but in line "
            f"{apart[0][0]} the same kind of space separates two: use ordinary spaces for that"
        )
    if joined:
        notes.layout.append("no-break spaces inside numbers")
        return cells
    return [(number, part) for number, text in cells for part in text.split()]


def _words(lines: Sequence[Line], capacity: Fraction | None, notes: Notes) -> list[Line]:
    cells: list[Line] = []
    for number, line in lines:
        words = re.split(r'[ \t;"]+', line if line.isprintable() else _LOOSE_SPACE.sub(" ", line))
        if len(cells) + len(words) > MAX_ENTRIES:
            raise too_many_entries()
        cells += [(number, cell) for word in words if (cell := word.strip(","))]
    return [(n, respelled(text)) for n, text in _split_at_odd_spaces(cells, capacity, notes)]


def _check_numbered_rows(cells: Sequence[Line], capacity: Fraction) -> None:
    """Refuse 0,2480 then 1,350: decimal commas would do, but so would a numbering of the rows."""
    rows = [re.fullmatch(r"([0-9]{1,9}),([1-9][0-9.]*)", text) for _, text in cells]
    if len(rows) > 1 and all(row and fits_as_size(row[2], capacity) for row in rows):
        firsts = [int(row[1]) for row in rows if row]
        if all(a < b for a, b in pairwise(firsts)) or sorted(firsts) == list(range(len(rows))):
            raise InputError(
                f"line {cells[0][0]}: {quoted(cells[0][1])} is ambiguous: it may be a row's number "
                "and a size, or one size with a decimal comma. Pass --column size=2 --column "
                "skip=1 for the first, or --format list for the second"
            )


def _at_commas(
    cells: list[Line], lines: Sequence[Line], capacity: Fraction, notes: Notes, *, certain: bool
) -> list[Line]:
    """Decide whether the commas separate sizes or belong to them."""
    joined = [cell for cell in cells if "," in cell[1]]
    if not joined:
        return cells

    def grouped_within(most: Fraction) -> Line | None:
        marks = ((cell, grouping_mark(cell[1])) for cell in joined)
        return next((x for x, m in marks if m and fits_as_size(ungrouped(x[1], m), most)), None)

    for number, line in () if certain else lines:
        if '"' in line and _QUOTED_CELL.search(line):
            raise _ambiguous((number, line), "a row of a table", "Give the columns a header")
    semicolons = any(";" in line for _, line in lines)
    grouped = grouped_within(_FAR_TOO_LARGE * capacity)
    in_quotes = grouped and any(f'"{grouped[1]}"' in line for _, line in lines)
    # No size is 0, so 0,5 is one number. In 0.5,0.3 or 1,2,3 the comma must separate.
    if semicolons or in_quotes or any(text.lstrip("+-").startswith("0,") for _, text in joined):
        if not certain and not semicolons and len(cells) == len(lines):
            _check_numbered_rows(cells, capacity)
        rewritten = with_points(cells, notes.layout, dots_may_group=False)
        return [(number, rewritten(text)) for number, text in cells]
    if all(re.fullmatch(r"\d+,\d+", text) for _, text in joined):
        number, text = joined[0]
        raise InputError(
            f"line {number}: {quoted(text)} is ambiguous: write decimals with a point and no "
            "thousands separator, put a space after a comma between sizes, or name columns, as "
            "in --column size=1 --column count=2"
        )
    if not certain and (grouped := grouped_within(capacity)):
        raise _ambiguous(grouped, "one number with grouped thousands", "Leave the grouping out")
    return [(n, respelled(part)) for n, text in cells for part in text.split(",") if part]


def _looks_like_columns(cells: Sequence[Line], rows: int) -> bool:
    """Equally long rows: two cells, one of which could be a count, or a numbering and more."""
    width = len(cells) // rows
    if width < 2 or set(Counter(number for number, _ in cells).values()) != {width}:
        return False
    columns = [[text for _, text in cells[at::width]] for at in range(width)]
    return is_numbering(columns[0]) or (
        width == 2 and any(all(re.fullmatch(r"\d+(\.0*)?", x) for x in texts) for texts in columns)
    )


def _has_a_blank_cell(lines: Sequence[Line]) -> bool:
    """Rows that a spreadsheet has cut alike, with a blank above a number: no list has those."""
    for mark in "\t;":
        if mark in lines[0][1] and len({line.count(mark) for _, line in lines}) == 1:
            rows = ([bool(cell.strip()) for cell in line.split(mark)] for _, line in lines)
            if any(a < b for one, two in pairwise(rows) for a, b in zip(one, two, strict=True)):
                return True
    return False


def _check_layout(
    cells: Sequence[Line], lines: Sequence[Line], capacity: Fraction, is_table: bool
) -> None:
    if 1 < len(lines) < len(cells) and (
        is_table or _looks_like_columns(cells, len(lines)) or _has_a_blank_cell(lines)
    ):
        raise InputError(
            f"line {lines[0][0]}: the columns are ambiguous without a header: they may be a size "
            "and a count or the like, or all sizes. Name them in a first row (size, weight, count, "
            "bin) or as in --column size=1 --column count=2, or pass --format list if all are sizes"
        )
    head = [text for _, text in cells[:2]]
    if len(cells) > 3 and sorted(head) == sorted([str(len(cells) - 2), str(capacity)]):
        raise _ambiguous(
            (cells[0][0], " ".join(head)), "the number of items and the capacity", "Remove the two"
        )
    if fit_if_dots_group(cells, capacity):
        with_points(cells, [], dots_may_group=True)


def parse_list(
    lines: Sequence[Line], capacity: Fraction | None, notes: Notes, *, certain: bool, is_table: bool
) -> Game:
    """Sizes separated by line ends, spaces, commas or semicolons.

    `certain` says that the user has called it a list, and `is_table` that the file's name or
    title suggests columns.
    """
    entries = Entries("unit", capacity or ONE)
    notes.layout.append("a list of sizes")
    cells = list(lines)
    if not all(PLAIN.fullmatch(line) for _, line in lines):
        remarks = ((n, found[0]) for n, line in lines if (found := COMMENT.search(line)))
        notes.skip([remark for remark in remarks if re.search(r"\d", remark[1])])
        lines = [(number, COMMENT.sub("", line)) for number, line in lines]
        cells = _words(lines, capacity, notes)
        if not certain:
            _check_spaces(lines, entries.capacity)
        cells = _at_commas(cells, lines, entries.capacity, notes, certain=certain)
    if not certain:
        _check_layout(cells, lines, entries.capacity, is_table)
    runs: list[tuple[Item, int]] = []
    try:
        for _, text in cells:
            runs.append((entries[text], 1))
    except InputError as error:
        raise at_line(cells[len(runs)][0], error, capacity) from None
    return Game(runs, "unit", entries.capacity)
