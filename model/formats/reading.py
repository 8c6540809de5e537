"""Telling the formats apart, and reading a file in any of them."""

import re
from collections.abc import Sequence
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
from .libraries import parse_bpplib, parse_orlib, words_of
from .tables import Line, find_header, is_title, lines_of, parse_list, parse_table
from .text import read_text

Format: TypeAlias = Literal["json", "csv", "list", "orlib", "bpp", "csp"]


def _numeric_format(lines: Sequence[Line], capacity: Fraction | None) -> Format:
    """The libraries' formats start with a line that holds one whole number."""
    start = [words_of(line) for line in lines[:3]]
    if len(start) < 2 or not re.fullmatch(r"[0-9]{1,12}", " ".join(start[0])):
        return "list"
    if len(start) == 3 and len(start[2]) == 3 and any(map(str.isalpha, lines[1][1])):
        return "orlib"
    if not re.fullmatch(r"[0-9]{1,100}(\.[0-9]+)?", " ".join(start[1])):
        return "list"
    library: Format = "csp" if len(start) == 3 and len(start[2]) == 2 else "bpp"
    rows, stated = int(start[0][0]), Fraction(start[1][0][:200])
    if capacity is None and (rows != 1 or stated > 1) and stated >= 1:
        return library  # Not a list of sizes up to 1.
    if rows == len(lines) - 2 and stated == (capacity or 1):
        raise InputError(
            f"ambiguous: the first two numbers may be sizes, or a {library.upper()} file's number "
            f"of rows and capacity. Pass --format list or --format {library}"
        )
    return "list"


def _parse(
    text: str, suffix: str, format: Format | None, capacity: Fraction | None, instance: str | None
) -> tuple[Game | Packing, Format]:
    if format == "json" or (not format and (suffix == ".json" or re.match(r"\s*[{[]", text))):
        return parse_json(text, capacity), "json"
    lines = lines_of(text)
    if format in (None, "csv") and (header := find_header(lines)) is not None:
        return parse_table(lines[header:], capacity), "csv"
    if format == "csv":
        raise InputError('there is no header row with a column "size"')
    body = list(dropwhile(lambda line: is_title(line[1]), lines))
    if lines and not body:
        raise InputError(f"line {lines[0][0]}: expected sizes, found {quoted(lines[0][1])}")
    match found := format or _numeric_format(body, capacity):
        case "orlib":
            return parse_orlib(body, capacity, instance), found
        case "bpp" | "csp":
            return parse_bpplib(body, capacity, counted=found == "csp"), found
    # Below words, or in a spreadsheet's file, a second column is unlikely to hold more sizes.
    is_table = not format and (suffix in (".csv", ".tsv") or _names_columns(lines, body))
    return parse_list(body, capacity, is_table=is_table), found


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
def read(
    path: str | PathLike[str],
    *,
    instance: str | None = None,
    format: Format | None = None,
    capacity: Number | None = None,
    weights: Weights | None = None,
    max_per_bin: int | None = None,
) -> Game | Packing:
    """A packing if the file has bins, otherwise a game.

    `capacity` is for files that state none. `weights` and `max_per_bin` replace the file's own.
    """
    file = Path(path)
    try:
        if format not in (None, *get_args(Format)):
            raise InputError(f"the format must be one of {', '.join(get_args(Format))}")
        unit = None if capacity is None else positive(capacity, "the capacity")
        subject, found = _parse(read_text(file), file.suffix.lower(), format, unit, instance)
        # BPPLIB keeps one instance in a file, and names the file after it.
        if instance is not None and found != "orlib" and not file.stem.endswith(instance):
            raise InputError(f"no instance {quoted(instance)}: the file holds a single game")
        if max_per_bin is not None:
            subject = subject.limited(max_per_bin)
        return subject if weights is None else _reweighted(subject, weights_named(weights))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
