"""Plain lists of sizes, and CSV with size, weight, count and bin columns."""

import csv
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from ..errors import InputError, quoted
from ..game import ONE, Game, Item
from ..packing import Bin, Packing
from .text import MAX_ENTRIES, Entries, read_count, too_many_entries

Line: TypeAlias = tuple[int, str]
"""A line that is not blank, after its number."""

_COLUMNS = ("size", "weight", "count", "bin")
_IGNORED = ("name", "id", "#", "item", "label", "note", "comment", "remark", "description")
_DELIMITERS = ";\t,|"
_MAX_TITLE_LINES = 10

_WORD = re.compile(r"[^\W\d_]{2}")
_MISSING_VALUE = re.compile(r"#\S*[!?]|\W*(nan?|n/a|inf(inity)?|null|none)\W*($|[\d,;])")
_PART_OF_ONE = re.compile(r"(?<!\d)0[.,]\d|(?<![\d/])\d+/\d+(?![\d/])")
# The space tells a comment from a spreadsheet's #DIV/0! and from a bin called #1.
_COMMENT = re.compile(r"(^|\s)#+(\s.*|$)")
_ONE_NUMBER = re.compile(r"[0-9./]+")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def lines_of(text: str) -> list[Line]:
    """Without comments, and without rows that hold nothing but separators."""
    lines = enumerate(text.split("\n"), 1)
    kept = ((number, _uncommented(line) if "#" in line else line) for number, line in lines)
    return [entry for entry in kept if entry[1].strip(' \t,;|"\xa0')]


def _uncommented(line: str) -> str:
    if not _COMMENT.match(line.lstrip()):
        return line
    # NumPy writes a table's header as a comment.
    header = line.lstrip("# \t")
    names = {_column(word) for word in re.split(f"[ {_DELIMITERS}]+", header.strip())}
    return header if {"size"} < names <= {*_COLUMNS, *_IGNORED} else ""


def is_title(line: str) -> bool:
    """Words, and nothing that may be a mistyped size: to skip that would lose an item."""
    line = line[:1000].strip(" \t\"'").lower()
    if re.match(r"[+.-]*\d", line) and not re.match(r"(19|20)\d\d\S* +\w{3}", line):
        return False
    return bool(_WORD.search(line)) and not (
        _MISSING_VALUE.match(line) or _PART_OF_ONE.search(line)
    )


def _has_decimal_commas(cells: Sequence[Line], *, dots_may_group: bool) -> bool:
    """Decide once for the whole file. 1,250 or 1.250 alone could be either kind of number."""
    commas = [cell for cell in cells if "," in cell[1]]
    if not commas and not dots_may_group:
        return False
    dots = [cell for cell in cells if "." in cell[1]]
    if commas and dots:
        raise InputError(
            f"line {commas[0][0]} has {quoted(commas[0][1])} but line {dots[0][0]} has "
            f"{quoted(dots[0][1])}: use one decimal mark, and no thousands separator"
        )
    if (marked := commas or dots) and all(_GROUPED.fullmatch(text) for _, text in marked):
        number, text = marked[0]
        raise InputError(
            f"line {number}: {quoted(text)} is ambiguous: write {text[:-4]}{text[-3:]} "
            f"if the mark groups thousands, or {text}0 if it is a decimal mark"
        )
    return bool(commas)


def _list_cells(lines: Sequence[Line]) -> list[Line]:
    cells: list[Line] = []
    for entry in lines:
        number, line = entry
        if _ONE_NUMBER.fullmatch(line):
            cells.append(entry)
            continue
        words = _COMMENT.sub("", line).replace(";", " ").replace('"', " ").split()
        if len(cells) + len(words) > MAX_ENTRIES:
            raise too_many_entries()
        cells += [(number, cell) for word in words if (cell := word.strip(","))]
    joined = [cell for cell in cells if "," in cell[1]]
    if not joined:
        return cells
    semicolons = any(";" in line for _, line in lines)
    # No size is 0, so 0,5 is one number. In 0.5,0.3 or 1,2,3 the comma must separate.
    if semicolons or any(text.lstrip("+-").startswith("0,") for _, text in joined):
        _has_decimal_commas(cells, dots_may_group=False)
        return [(number, text.replace(",", ".")) for number, text in cells]
    if all(re.fullmatch(r"\d+,\d+", text) for _, text in joined):
        number, text = joined[0]
        raise InputError(
            f"line {number}: {quoted(text)} is ambiguous: write decimals with a point and no "
            "thousands separator, or put a space after a comma between sizes"
        )
    return [(number, part) for number, text in cells for part in text.split(",") if part]


def parse_list(lines: Sequence[Line], capacity: Fraction | None, *, is_table: bool) -> Game:
    """Sizes separated by line ends, spaces, commas or semicolons."""
    cells = _list_cells(lines)
    if is_table and 1 < len(lines) < len(cells):
        raise InputError(
            f"line {lines[0][0]}: the columns are ambiguous without a header: name them in a "
            f"first row ({', '.join(_COLUMNS)}), or pass --format list if all are sizes"
        )
    entries = Entries("unit", capacity or ONE)
    runs: list[tuple[Item, int]] = []
    try:
        for _, text in cells:
            runs.append((entries[text], 1))
    except InputError as error:
        raise _at_line(cells[len(runs)][0], error, capacity) from None
    return Game(runs, "unit", entries.capacity)


def _at_line(number: int, error: InputError, capacity: Fraction | None) -> InputError:
    oversize = capacity is None and "more than the capacity" in str(error)
    return InputError(f"line {number}: {error}" + "; --capacity sets another" * oversize)


def _column(cell: str) -> str:
    name = cell.strip(" \t\"'\xa0").lower()
    return name.removesuffix("s") if name.removesuffix("s") in _COLUMNS + _IGNORED else name


def find_header(lines: Sequence[Line]) -> int | None:
    """The index of the row that names a size column, if only titles come before it."""
    for index, (_, line) in enumerate(lines[:_MAX_TITLE_LINES]):
        names = [_column(cell) for cell in re.split(f"[{_DELIMITERS}]", line[:1000])]
        spaced = [_column(cell) for cell in line[:1000].split()]
        if "size" in names or ("size" in spaced and set(spaced) <= {*_COLUMNS, *_IGNORED}):
            return index
        if not is_title(line):
            break
    return None


def _rows(lines: Sequence[Line]) -> Iterator[tuple[int, list[str]]]:
    header = lines[0][1].strip()
    delimiter = next((mark for mark in _DELIMITERS if mark in lines[0][1]), None)
    if delimiter is None and " " in header:
        yield from ((number, line.split()) for number, line in lines)
        return
    # With one column, a comma can only be a decimal mark.
    reader = csv.reader(
        (line for _, line in lines), delimiter=delimiter or ";", skipinitialspace=True
    )
    start = 0
    try:
        for row in reader:
            if reader.line_num > start + 1 and reader.line_num == len(lines):
                raise csv.Error("a quotation mark is not closed")
            yield lines[start][0], [cell.strip() for cell in row]
            start = reader.line_num
    except csv.Error as error:
        raise InputError(f"line {lines[start][0]}: not valid CSV: {error}") from None


def _columns(lines: Sequence[Line]) -> dict[str, list[Line]]:
    rows = _rows(lines)
    number, header = next(rows)
    names = [_column(cell) for cell in header]
    for name in filter(None, names):
        if name not in _COLUMNS + _IGNORED:
            raise InputError(
                f"line {number}: unknown column {quoted(name)}: "
                f"the columns are {', '.join(_COLUMNS)}, and name for remarks"
            )
        if names.count(name) > 1:
            raise InputError(f"line {number}: there are two columns {quoted(name)}")
    columns: dict[str, list[Line]] = {name: [] for name in _COLUMNS}
    wanted = [(columns[name], place) for place, name in enumerate(names) if name in _COLUMNS]
    # A first column with no name is the row index that data frames write.
    unnamed = [place for place, name in enumerate(names) if place and not name]
    for number, row in rows:
        row += [""] * (len(names) - len(row))
        if any(row[len(names) :]) or (unnamed and any(row[place] for place in unnamed)):
            raise InputError(
                f"line {number}: more cells than the header names. If a comma is a decimal mark "
                "here, quote the number or separate the columns with semicolons"
            )
        for column, place in wanted:
            column.append((number, row[place]))
    used = [name for name in _COLUMNS if name == "size" or any(text for _, text in columns[name])]
    return {name: columns[name] for name in used}


def parse_table(lines: Sequence[Line], capacity: Fraction | None) -> Game | Packing:
    """CSV whose first line is the header. Rows with the same `bin` share a bin."""
    columns = _columns(lines)
    numeric = [name for name in ("size", "weight", "count") if name in columns]
    cells = [cell for name in numeric for cell in columns[name]]
    commas = _has_decimal_commas(cells, dots_may_group=";" in lines[0][1])
    entries = Entries("general" if "weight" in columns else "unit", capacity or ONE)
    runs: list[tuple[Item, int]] = []
    bins: dict[str, list[tuple[Item, int]]] = {}
    for row, (number, _) in enumerate(columns["size"]):
        cell = {name: column[row][1] for name, column in columns.items()}
        if commas:
            cell |= {name: cell[name].replace(",", ".") for name in numeric}
        try:
            for name, text in cell.items():
                if not text and name != "count":
                    raise InputError(f"the {name} is missing")
            item = entries[(cell["size"], cell["weight"]) if "weight" in cell else cell["size"]]
            count = read_count(cell["count"]) if cell.get("count") else 1
        except InputError as error:
            raise _at_line(number, error, capacity) from None
        (bins.setdefault(cell["bin"], []) if "bin" in cell else runs).append((item, count))
    if "bin" not in columns:
        return Game(runs, entries.weights, entries.capacity)
    groups = ((Bin(contents), 1) for contents in bins.values())
    return Packing(groups, entries.weights, entries.capacity, list(bins))
