"""The header of a table: where it is, what separates its cells, and what each column holds."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from shlex import quote
from typing import TypeAlias

from ..errors import InputError, quoted
from .lines import Line, is_comment, is_title

ROLES = ("size", "weight", "count", "bin")
SKIP = "skip"

Columns: TypeAlias = Mapping[str, str | Sequence[str]]
"""A user's choice: for a role a column's name or its position from 1, and for "skip" several."""

_NAMES = {
    "size": "size length width x",
    "weight": "weight",
    "count": "count quantity quantities qty copies demand pcs multiplicity",
    "bin": "bin",
    SKIP: "name id item piece part label note comment remark description index row nr",
}
_ROLE_OF = {name: role for role, names in _NAMES.items() for name in names.split()}
_DOUBTFUL = ("#", "no", "number", "items", "pieces", "parts")
"""Under these may stand a numbering of the rows, or a count."""
_DECORATED = re.compile(
    r"(?:(?:item|piece|part|cut)[ _])?(.+?)[.:]?(?: ?[(\[].*[)\]]|[ _](?:in )?(?:[mc]?m|in|ft))?"
)
_DELIMITERS = ";\t,|"
_MAX_TITLE_LINES = 10
_SAMPLE_ROWS = 50


@dataclass(frozen=True)
class Header:
    """The rows begin after line `number`. A `delimiter` of None stands for spaces."""

    number: int
    delimiter: str | None
    names: Sequence[str]
    is_made_up: bool = False

    @property
    def says_size(self) -> bool:
        """Whether a column is called `size` itself, which no title would do."""
        return any(_folded(name) in ("size", "sizes") for name in self.names)


def _folded(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", cell[:200]).strip(" \t\"'").casefold().split())


def _bare(cell: str) -> str:
    """`Part length (mm)` is `length`."""
    found = _DECORATED.fullmatch(_folded(cell))
    return found[1] if found else ""


def _role(cell: str) -> str | None:
    name = _bare(cell)
    if name in _DOUBTFUL or name == "unnamed: 0":
        return SKIP
    return _ROLE_OF.get(name) or _ROLE_OF.get(name.removesuffix("s"))


def is_numbering(cells: Sequence[str]) -> bool:
    return any(all(x == str(n) for n, x in enumerate(cells, start)) for start in (0, 1))


def cells_of(line: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"(?!\S)|[^ \t]+', line.strip())]
    (cells,) = csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True)
    return [cell.strip() for cell in cells]


def _splits(line: Line) -> Iterator[Header]:
    """The ways to cut a line into cells, the likeliest first."""
    number, text = line
    marks = [mark for mark in _DELIMITERS if mark in text]
    for mark in marks:
        yield Header(number, mark, cells_of(text, mark))
    if not marks:
        if " " in text.strip():
            yield Header(number, None, cells_of(text[:10_000], None))
        # With one column, a comma can only belong to a number.
        yield Header(number, ";", cells_of(text, ";"))


def _is_prose(header: Header, text: str, rows: Sequence[Line]) -> bool:
    """As in "Sizes, in metres" above 0,5: no table has a space after its commas in one row only."""
    return header.delimiter == "," and ", " in text and not any(", " in row for _, row in rows)


def _names_a_size(header: Header, text: str, rows: Sequence[Line]) -> bool:
    roles = [_role(name) for name in header.names]
    if "size" not in roles or (header.delimiter is None and None in roles):
        return False
    cells = [cells_of(row, header.delimiter) for _, row in rows]
    if header.delimiter is None and _role(text) == "size":  # "item length" may be one column
        return any(len(row) > 1 and not re.match(r"[\d.]", row[0]) for row in cells) or (
            header.says_size and all(len(row) == 2 for row in cells)
        )
    if header.says_size or len(roles) == 1 or not rows:
        return True
    is_data = any(re.match(r"[\d.]", name) for name in header.names)
    is_cut_alike = any(len(row) > 1 for row in cells)
    return is_cut_alike and not is_data and (None not in roles or not _is_prose(header, text, rows))


def _commented_header(content: str, lines: Sequence[Line]) -> Header | None:
    """NumPy writes a table's header as a comment, and a numbering may be called #."""
    first = next((line for line in lines if not is_title(line[1])), None)
    above = content[:100_000].split("\n")[: first[0] - 1 if first else None]
    for number, text in enumerate(above, 1):
        if not is_comment(text):
            continue
        for header in (*_splits((number, text.lstrip("# \t"))), *_splits((number, text))):
            roles = [_role(name) for name in header.names if name]
            if "size" in roles and len(roles) > 1 and None not in roles:
                row = cells_of(first[1], header.delimiter) if first else []
                if header.names[0] == "#":
                    if len(row) == len(header.names) and is_numbering(row[:1]):
                        return header
                elif len(row) == len(header.names) or (
                    header.says_size and len(row) < len(header.names)
                ):
                    return header
    return None


def _chosen(columns: Columns) -> list[tuple[str, str]]:
    pairs = []
    for role, names in columns.items():
        if role not in (*ROLES, SKIP):
            raise InputError(f"a column can be {', '.join(ROLES)} or {SKIP}, not {quoted(role)}")
        pairs += [(role, str(x)) for x in (names if isinstance(names, list | tuple) else [names])]
    return pairs


def _position(name: str) -> int | None:
    return int(name) - 1 if re.fullmatch(r"[1-9][0-9]{0,3}", name.strip()) else None


def _by_positions(lines: Sequence[Line], size: int) -> Header | None:
    """A table with no header begins at the first row that has a number where the size is."""
    for number, text in lines[:_MAX_TITLE_LINES]:
        for row in _splits((number, text)):
            if size < len(row.names) and re.match(r"[+.-]*\d", row.names[size]):
                names = [str(place + 1) for place in range(len(row.names))]
                return Header(number - 1, row.delimiter, names, is_made_up=True)
    return None


def find_header(text: str, lines: Sequence[Line], columns: Columns) -> Header | None:
    """The row that names a size column or the user's columns, if only titles come before it."""
    chosen = _chosen(columns)
    wanted = {_folded(name) for _, name in chosen if _position(name) is None}
    found = []
    for index, line in enumerate(lines[:_MAX_TITLE_LINES]):
        rows = lines[index + 1 : index + 1 + _SAMPLE_ROWS]
        for header in _splits(line):
            if wanted <= set(map(_folded, header.names)) and (
                wanted or _names_a_size(header, line[1], rows)
            ):
                found.append(header)
                break
        if not is_title(line[1]):
            break
    # A title may well be "Lengths", but a row of data may begin with the name X.
    found.sort(key=lambda header: (not header.says_size, len(header.names) == 1))
    commented = _commented_header(text, lines)
    if commented and not (found and (found[0].says_size or len(found[0].names) > 1)):
        return commented
    if found or not chosen:
        return found[0] if found else None
    if wanted:
        names = " and ".join(quoted(name) for _, name in chosen if _position(name) is None)
        raise InputError(f"there is no header row with {names}, as --column says")
    sizes = [_position(name) for role, name in chosen if role == "size"]
    if not sizes or (made_up := _by_positions(lines, sizes[0] or 0)) is None:
        raise InputError("there is no header row, and --column size=N points to no number")
    return made_up


def check_not_a_header(title: Line, rows: Sequence[Line]) -> None:
    """Refuse a title that is cut into cells as the rows are: its columns are unknown."""
    rows = rows[:_SAMPLE_ROWS]
    header = next(_splits(title))
    if header.delimiter is None and title[1].startswith(" "):  # perhaps an unnamed first column
        width = len(cells_of(rows[0][1], None))
        header = Header(title[0], None, [""] * (width == len(header.names) + 1) + [*header.names])
    cells = [cells_of(row, header.delimiter) for _, row in rows]
    named = [name for name in header.names if name]
    if len(header.names) < 2 or any(len(row) != len(header.names) for row in cells):
        return
    if header.delimiter is None:
        # "My sizes", "Cut list" and "Instance 3" name no columns.
        is_phrase = any(n[0].isdigit() or (_role(n) == "size" and n[-1] in "sS") for n in named)
        is_phrase |= named[-1].lower() == "list" or any(x in rows[0][1] for x in (";", ", "))
        may_count = any(cell.isdigit() for cell in cells[0])
        is_header = (
            not is_phrase and may_count and (len(header.names) == 2 or any(map(_role, named)))
        )
    else:
        decimals = len(rows) > 1 and all(row[0] == "0" for row in cells)
        is_filled = all(len(list(filter(None, row))) > 1 for row in cells)
        is_header = is_filled and not decimals and not _is_prose(header, title[1], rows)
    if is_header:
        raise InputError(
            f"line {title[0]}: {quoted(title[1].strip())} is ambiguous: it may be a header where "
            "no column is known to be the size, or a title above a list. Pass --column size=NAME "
            "(and likewise count, weight, bin or skip), or --format list if all are sizes"
        )


def _option(role: str, header: Header, place: int) -> str:
    name = header.names[place]
    is_usable = name.isprintable() and 0 < len(name) < 40 and header.names.count(name) == 1
    return f"--column {role}={quote(name) if is_usable and not name.isdigit() else place + 1}"


def _users_roles(header: Header, columns: Columns) -> dict[int, str]:
    roles: dict[int, str] = {}
    for role, name in _chosen(columns):
        places = [at for at, cell in enumerate(header.names) if _folded(cell) == _folded(name)]
        if (position := _position(name)) is not None:
            places = [position] if position < len(header.names) else []
        if len(places) != 1:
            raise InputError(f"there are {len(places) or 'no'} columns {quoted(name)}")
        if places[0] in roles or (role != SKIP and role in roles.values()):
            raise InputError(f"--column {role}={quote(name)} contradicts another --column")
        roles[places[0]] = role
    return roles


def roles_of(header: Header, cells: Sequence[Sequence[str]], columns: Columns) -> dict[str, int]:
    """The column of each role that the table has, given each column's `cells`."""
    given = _users_roles(header, columns)
    roles = {role: place for place, role in given.items() if role != SKIP}
    others = [place for place in range(len(header.names)) if place not in given]
    for role in (role for role in ROLES if role not in roles):
        places = [place for place in others if _role(header.names[place]) == role]
        if len(places) > 1:
            one, other = (quoted(header.names[place]) for place in places[:2])
            raise InputError(
                f"two columns could be the {role}, {one} and {other}: pass "
                + " or ".join(_option(role, header, place) for place in places[:2])
            )
        if places:
            roles[role] = places[0]
    if "size" not in roles:
        raise InputError("no column is known to be the size: pass --column size=NAME")
    for place in others:
        name, filled = header.names[place], list(filter(None, cells[place]))
        # A first column with no name is the row index that data frames write.
        if name in ("", "#") and (place == 0 or not filled):
            continue
        is_known = _role(name) is not None and _bare(name) not in _DOUBTFUL
        # "Nr" and "Piece" name the rows only if no two are alike.
        is_known &= _bare(name) not in ("nr", "piece") or len(set(filled)) == len(filled)
        may_count = "count" not in roles and filled and all(map(str.isdigit, filled))
        # Counts of 1, 2 and 3 may come in that order by chance.
        numbers_rows = (
            place == 0
            and is_numbering(filled)
            and (filled[-1:] not in (["2"], ["3"]) or filled[0] == "0")
        )
        if may_count and not is_known and not (numbers_rows and _role(name)):
            raise InputError(
                f"the column {quoted(name)} may be a count, or a remark: pass "
                f"{_option('count', header, place)} or {_option(SKIP, header, place)}"
            )
        if _role(name) is None and not columns:
            raise InputError(
                f"unknown column {quoted(name)}: pass {_option(SKIP, header, place)}, or say in "
                f"the same way that it is the {', '.join(ROLES[:-1])} or {ROLES[-1]}"
            )
    return roles
