"""Telling the formats apart, and reading a file in any of them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import dropwhile
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from ..errors import InputError, quoted
from ..game import ONE, Counted, Game, Item, Weights, weights_named
from ..memory import collector_paused
from ..packing import Bin, Packing
from ..rationals import Number, positive
from .game_json import parse_json
from .headers import Columns, Header, check_not_a_header, find_header
from .libraries import parse_bpplib, parse_orlib, parse_vbp, words_of
from .lines import Line, Notes, check_title, is_title, lines_of
from .lists import parse_list
from .numbers import respelled
from .tables import parse_table
from .text import read_text

Format: TypeAlias = Literal["json", "csv", "list", "orlib", "bpp", "csp", "vbp"]

_NO_COINCIDENCE = 5
"""A list of this many sizes hardly ever begins with their number and then the largest."""


@dataclass(frozen=True)
class Reading:
    """What a file holds, with an account of how it was read."""

    subject: Game | Packing
    format: Format
    notes: Notes


def _is_vbp(lines: Sequence[Line]) -> bool:
    """The dimension d, a line of d capacities, the number m of rows, and m rows of d + 1 cells."""
    if len(lines) < 4 or words_of(lines[2]) != [str(len(lines) - 3)]:
        return False
    dimensions = len(words_of(lines[1]))
    is_wide = all(len(words_of(line)) == dimensions + 1 for line in lines[3:])
    return is_wide and words_of(lines[0]) == [str(dimensions)]


def _is_library(lines: Sequence[Line], library: Format) -> bool:
    with suppress(InputError):
        parse_bpplib(lines, None, counted=library == "csp")
        return True
    return False


def _numeric_format(lines: Sequence[Line], capacity: Fraction | None) -> Format:
    """The libraries' formats start with a line that holds one whole number."""
    start = [words_of(line) for line in lines[:3]]
    if len(start) < 2 or not re.fullmatch(r"[0-9]{1,12}", " ".join(start[0])):
        return "list"
    if _is_vbp(lines):
        return "vbp"
    if len(start) == 3 and len(start[2]) == 3 and any(map(str.isalpha, lines[1][1])):
        return "orlib"
    if not re.fullmatch(r"[0-9]{1,100}(\.[0-9]+)?", " ".join(start[1])):
        return "list"
    library: Format = "csp" if len(start) == 3 and len(start[2]) == 2 else "bpp"
    rows, stated = int(start[0][0]), Fraction(start[1][0][:200])
    if capacity is None and (rows != 1 or stated > 1) and stated >= 1:
        return library  # Not a list of sizes up to 1.
    if rows == len(lines) - 2 and (
        stated == (capacity or 1)
        or (rows >= (2 if library == "csp" else _NO_COINCIDENCE) and _is_library(lines, library))
    ):
        raise InputError(
            f"line {lines[0][0]} is ambiguous: the first two numbers may be sizes, or a "
            f"{library.upper()} file's number of rows and capacity. "
            f"Pass --format list or --format {library}"
        )
    return "list"


def _as_table(text: str, header: Header, capacity: Fraction | None, columns: Columns) -> Reading:
    notes = Notes()
    above = [line for line in lines_of(text, notes) if line[0] < header.number + header.is_made_up]
    notes.skip(above)
    if not header.is_made_up:
        notes.skipped_lines.pop(header.number, None)
    return Reading(parse_table(text.split("\n"), header, capacity, columns, notes), "csv", notes)


def _as_numbers(
    lines: Sequence[Line],
    suffix: str,
    format: Format | None,
    capacity: Fraction | None,
    instance: str | None,
    notes: Notes,
) -> Reading:
    """A file with no header: titles, and then numbers."""
    body = list(dropwhile(lambda line: is_title(line[1]), lines))
    titles = lines[: len(lines) - len(body)]
    if lines and not body:
        raise InputError(
            f"line {lines[0][0]}: expected sizes, found {quoted(lines[0][1])}. If the rows have "
            "names, say where the size is: --column size=NAME, or size=2 for the second column"
        )
    notes.skip(titles)
    subject: Game
    match found := format or ("vbp" if suffix == ".vbp" else _numeric_format(body, capacity)):
        case "orlib":
            subject = parse_orlib(body, capacity, instance)
            notes.layout.append("OR-Library" + f", instance {quoted(instance)}" * bool(instance))
        case "bpp" | "csp":
            subject = parse_bpplib(body, capacity, counted=found == "csp")
            notes.layout.append(found.upper())
        case "vbp":
            subject = parse_vbp(body, capacity)
            notes.layout.append("VBP")
        case _:
            if titles and not format:
                for title in titles:
                    check_title(title, capacity or ONE)
                check_not_a_header(titles[-1], body)
            # Below words, or in a spreadsheet's file, a second column hardly holds more sizes.
            is_table = suffix in (".csv", ".tsv") or _names_columns(lines, body)
            subject = parse_list(body, capacity, notes, certain=bool(format), is_table=is_table)
    return Reading(subject, found, notes)


def _is_spaced_column(rows: Sequence[str]) -> bool:
    """Whether several rows hold one number each, and some have spaces within it, as 6 480 has."""
    widths = [(len(row.split()), len(respelled(row.strip()).split())) for row in rows]
    return len(rows) > 1 and max(widths)[0] > 1 and all(joined == 1 for _, joined in widths)


def _parse(
    text: str,
    suffix: str,
    format: Format | None,
    capacity: Fraction | None,
    instance: str | None,
    columns: Columns,
) -> Reading:
    """The layout is decided here, once. Whatever does not fit it is then an error."""
    if not format and (suffix == ".json" or re.match(r"\s*[{[]", text)):
        format = "json"
    if columns and format not in (None, "csv"):
        raise InputError(f"--column is for tables, and this is read as {format}")
    if format == "json":
        return Reading(parse_json(text, capacity), "json", Notes(["a game file"]))
    notes = Notes()
    lines = lines_of(text, notes)
    header = find_header(text, lines, columns) if format in (None, "csv") else None
    if header is None:
        if format == "csv":
            raise InputError('there is no header row with a column "size": pass --column size=NAME')
        return _as_numbers(lines, suffix, format, capacity, instance, notes)
    try:
        return _as_table(text, header, capacity, columns)
    except InputError:
        # "Lengths" may be a header, or the title of a file of any kind.
        may_be_title = len(header.names) == 1 and not (header.says_size or format or columns)
        if may_be_title and not _is_spaced_column([x for n, x in lines if n > header.number]):
            with suppress(InputError):
                return _as_numbers(lines, suffix, None, capacity, instance, notes)
        raise


def _names_columns(lines: Sequence[Line], body: Sequence[Line]) -> bool:
    """Whether the last title has as many cells as the first row, as an unknown header would."""
    if len(lines) == len(body):
        return False
    title, row = (
        re.split(r"[\s,;]+", line.strip()) for _, line in (lines[-len(body) - 1], body[0])
    )
    return len(title) == len(row)


def _reweighted(subject: Game | Packing, weights: Weights) -> Game | Packing:
    if weights == subject.weights:
        return subject
    if weights == "general":
        raise InputError("general weights need a weight for each item in the file")

    def runs(old: Counted) -> Counted:
        return [(Item(x.size, ONE if weights == "unit" else x.size), count) for x, count in old]

    if isinstance(subject, Game):
        return Game(runs(subject.runs), weights, subject.capacity, max_per_bin=subject.max_per_bin)
    groups = [(Bin(runs(bin_.contents)), count) for bin_, count in subject.groups]
    labels = [subject.label(place) for place in range(len(groups))]
    return Packing(groups, weights, subject.capacity, labels, max_per_bin=subject.max_per_bin)


@collector_paused()
def read_with_notes(
    path: str | PathLike[str],
    *,
    instance: str | None = None,
    format: Format | None = None,
    capacity: Number | None = None,
    weights: Weights | None = None,
    max_per_bin: int | None = None,
    columns: Columns | None = None,
) -> Reading:
    """What `read` gives, with the layout that was found and all that was skipped."""
    file = Path(path)
    try:
        if format not in (None, *get_args(Format)):
            raise InputError(f"the format must be one of {', '.join(get_args(Format))}")
        unit = None if capacity is None else positive(capacity, "the capacity")
        found = _parse(read_text(file), file.suffix.lower(), format, unit, instance, columns or {})
        # BPPLIB keeps one instance in a file, and names the file after it.
        if instance is not None and found.format != "orlib" and not file.stem.endswith(instance):
            raise InputError(f"no instance {quoted(instance)}: the file holds a single game")
        subject = found.subject if max_per_bin is None else found.subject.limited(max_per_bin)
        if weights is not None:
            subject = _reweighted(subject, weights_named(weights))
        return Reading(subject, found.format, found.notes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read(
    path: str | PathLike[str],
    *,
    instance: str | None = None,
    format: Format | None = None,
    capacity: Number | None = None,
    weights: Weights | None = None,
    max_per_bin: int | None = None,
    columns: Columns | None = None,
) -> Game | Packing:
    """A packing if the file has bins, otherwise a game.

    `capacity` is for files that state none. `weights` and `max_per_bin` replace the file's own.
    `columns` says what a table's columns hold, as in `{"size": "Länge", "skip": ["Holz"]}`.
    """
    return read_with_notes(
        path,
        instance=instance,
        format=format,
        capacity=capacity,
        weights=weights,
        max_per_bin=max_per_bin,
        columns=columns,
    ).subject
