"""Tables with a size column, and perhaps a weight, a count and a bin."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from ..errors import InputError, quoted
from ..game import ONE, Game, Item
from ..packing import Bin, Packing
from .headers import Columns, Header, cells_of, is_numbering, roles_of
from .lines import Line, Notes, is_blank, is_comment
from .numbers import fit_if_dots_group, fits_as_size, respelled, with_points
from .text import MAX_ENTRIES, Entries, at_line, read_count, too_many_entries

_TOTAL = re.compile(r"(grand |sub-?)?(total|sum)s?:?", re.IGNORECASE)
_PERHAPS_TOTAL = re.compile(r"\b((sub)?total[es]?|sum[sa]?|s[uo]mme|gesamt)\b", re.IGNORECASE)


def _rows(raw: Sequence[str], header: Header, notes: Notes) -> Iterator[tuple[int, list[str]]]:
    """Comments and blank lines are passed over, but not inside a quoted cell."""
    taken: list[int] = []  # the lines of the row that is being read

    def lines() -> Iterator[str]:
        for number in range(header.number + 1, len(raw) + 1):
            line = raw[number - 1]
            if taken or not (is_blank(line) or is_comment(line)):
                taken.append(number)
                yield line + "\n"
        if taken:
            raise csv.Error("a quotation mark is not closed")

    def words(line: str) -> list[str]:
        if len(re.findall(r'(?<!\S)"', line)) > len(re.findall(r'"(?!\S)', line)):
            raise csv.Error("a quotation mark is not closed")
        return cells_of(line, None)

    rows: Iterator[list[str]] = map(words, lines())
    if header.delimiter is not None:
        rows = csv.reader(lines(), delimiter=header.delimiter, skipinitialspace=True)
    long_rows = []
    try:
        for row in rows:
            if len(taken) > 1:
                long_rows.append(f"{taken[0]} to {taken[-1]}")
                for number in taken:
                    notes.skipped_lines.pop(number, None)
            yield taken[0], [cell.strip() for cell in row]
            taken.clear()
    except csv.Error as error:
        raise InputError(f"line {taken[0]}: not valid CSV: {error}") from None
    if long_rows:
        more = f" (and {len(long_rows) - 1} more such)" * (len(long_rows) > 1)
        notes.layout.append(f"lines {long_rows[0]} as one row{more}")


def _cells(raw: Sequence[str], header: Header, notes: Notes) -> tuple[list[int], list[list[str]]]:
    """The line of each row, and the cells column by column."""
    numbers: list[int] = []
    columns: list[list[str]] = [[] for _ in header.names]
    unnamed = [place for place, name in enumerate(header.names) if place and not name]
    if len(columns) * (len(raw) - header.number) > 8 * MAX_ENTRIES:
        raise too_many_entries()
    for number, row in _rows(raw, header, notes):
        row += [""] * (len(columns) - len(row))
        if any(row[len(columns) :]) or (unnamed and any(row[place] for place in unnamed)):
            raise InputError(
                f"line {number}: more cells than the header names. If a comma or a space is part "
                "of a cell here, quote the cell or separate the columns with semicolons"
            )
        numbers.append(number)
        for column, cell in zip(columns, row, strict=False):
            column.append(cell)
    return numbers, columns


def _check_labels(labels: Sequence[Line]) -> None:
    """Refuse two spellings of what may be one bin."""
    spellings: dict[str, Line] = {}
    for label, number in {label: number for number, label in reversed(labels)}.items():
        visible = "".join(c for c in label if unicodedata.category(c) != "Cf")
        key = " ".join(unicodedata.normalize("NFKC", visible).casefold().split())
        if whole := re.fullmatch(r"(\d+)(\.0+)?", key):  # 1, 01 and 1.0
            key = whole[1].lstrip("0")
        other = spellings.setdefault(key, (number, label))
        if other[1] != label:
            (m, one), (n, two) = sorted([other, (number, label)])
            # Escapes show a difference that the eye would miss.
            show = repr if one.lower() == two.lower() else ascii
            raise InputError(
                f"line {m} has the bin {show(one[:40])} but line {n} has {show(two[:40])}: spell "
                "them alike if they are one bin, and more differently if they are two"
            )


def _sum_or_item(number: int, name: str) -> InputError:
    row = f"the row {quoted(name)}" if name else "the row with no name"
    return InputError(
        f"line {number}: {row} may be an item, or the sum of the others: rename it or remove it"
    )


def _perhaps_totals(names: Sequence[str]) -> dict[int, str]:
    """By row: names such as "Total length", and a last row that alone has none."""
    found = {name for name in set(names) if _PERHAPS_TOTAL.search(name)}
    if len(names) > 2 and not names[-1] and all(names[:-1]):
        found.add("")
    return {row: name for row, name in enumerate(names) if name in found} if found else {}


def _check_totals(
    runs: Sequence[tuple[Item, int]], sizes: Sequence[Line], named: dict[int, str]
) -> None:
    """Refuse such a row if it does add up the rows since the one before."""
    for before, row in pairwise([-1, *sorted(named)]):
        above = runs[before + 1 : row]
        if runs[row][0].size in (sum(x.size for x, _ in above), sum(x.size * n for x, n in above)):
            raise _sum_or_item(sizes[row][0], named[row])


def _used(
    raw: Sequence[str], header: Header, columns: Columns, notes: Notes
) -> tuple[dict[str, list[Line]], dict[int, str]]:
    """The cells of each role, and the rows that may be totals. An empty column is absent."""
    remarks = len(notes.layout)
    numbers, cells = _cells(raw, header, notes)
    try:
        roles = roles_of(header, cells, columns)
    except InputError as error:
        raise InputError(f"line {header.number + header.is_made_up}: {error}") from None
    roles = {role: at for role, at in roles.items() if role == "size" or any(cells[at])}
    totals = _perhaps_totals(cells[roles["bin"]]) if "bin" in roles else {}
    for place, name in enumerate(header.names):
        if place not in roles.values() and any(cells[place]):
            totals |= _perhaps_totals(cells[place])
            notes.skipped_columns.append(name or "(unnamed)")
            for number, cell in zip(numbers, cells[place], strict=True):
                if _TOTAL.fullmatch(cell):
                    raise _sum_or_item(number, cell)
    sources = (f"{role} from column {quoted(header.names[at])}" for role, at in roles.items())
    notes.layout[remarks:remarks] = ["a table", *sources]
    return {role: list(zip(numbers, cells[at], strict=True)) for role, at in roles.items()}, totals


def _check_unnamed_numbering(sizes: Sequence[Line], capacity: Fraction) -> None:
    """R names no column of row numbers. As decimals, 1,2480 and 2,350 would be tiny items."""
    rows = []
    for _, text in sizes:
        if not (row := re.fullmatch(r"([0-9]{1,9}),([1-9][0-9]*)", text)):
            return
        rows.append(row)
    is_tiny = 1 < len(rows) < capacity / 100 and is_numbering([row[1] for row in rows])
    if is_tiny and all(fits_as_size(row[2], capacity) for row in rows):
        raise InputError(
            f"line {sizes[0][0]}: {quoted(sizes[0][1])} is ambiguous: it may be a row's number and "
            "a size, or one size with a decimal comma. Name both columns, or write a point"
        )


def parse_table(
    raw: Sequence[str], header: Header, capacity: Fraction | None, columns: Columns, notes: Notes
) -> Game | Packing:
    """The `raw` lines below the header. Rows with the same `bin` share a bin."""
    table, totals = _used(raw, header, columns, notes)
    if len(header.names) == 1:
        _check_unnamed_numbering(table["size"], capacity or ONE)
    entries = Entries("general" if "weight" in table else "unit", capacity or ONE)
    numeric = [role for role in table if role != "bin"]
    table |= {role: [(n, respelled(text)) for n, text in table[role]] for role in numeric}
    semicolons = header.delimiter == ";" and len(header.names) > 1
    rewritten = with_points(
        [cell for role in numeric for cell in table[role]],
        notes.layout,
        dots_may_group=semicolons or fit_if_dots_group(table["size"], entries.capacity),
    )
    runs: list[tuple[Item, int]] = []
    for row, (number, _) in enumerate(table["size"]):
        cell = {role: rewritten(table[role][row][1]) for role in numeric}
        if "bin" in table:
            cell["bin"] = table["bin"][row][1]
        try:
            for role, text in cell.items():
                if not text and role != "count":
                    raise InputError(f"the {role} is missing")
            item = entries[(cell["size"], cell["weight"]) if "weight" in cell else cell["size"]]
            count = read_count(cell["count"]) if cell.get("count") else 1
        except InputError as error:
            raise at_line(number, error, capacity) from None
        runs.append((item, count))
    _check_totals(runs, table["size"], totals)
    if "bin" not in table:
        return Game(runs, entries.weights, entries.capacity)
    _check_labels(table["bin"])
    bins: dict[str, list[tuple[Item, int]]] = {}
    for (_, label), run in zip(table["bin"], runs, strict=True):
        bins.setdefault(label, []).append(run)
    groups = ((Bin(contents), 1) for contents in bins.values())
    labels = [label.replace("\n", " ") for label in bins]
    return Packing(groups, entries.weights, entries.capacity, labels)
