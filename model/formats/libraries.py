"""The formats of the benchmark libraries: OR-Library, BPPLIB's BPP and CSP, and VBP."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from fractions import Fraction

from ..errors import InputError, quoted
from ..game import Game
from .lines import Line
from .text import Entries, agreed_capacity, read_count


@contextmanager
def _at(line: Line) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"line {line[0]}: {error}") from None


def words_of(line: Line) -> list[str]:
    return line[1].strip(" \t;,").replace(";", " ").split()


def _words(line: Line, *names: str) -> list[str]:
    words = words_of(line)
    if len(words) != len(names):
        raise InputError(f"expected {', '.join(names)}; found {quoted(line[1].strip())}")
    return words


def _announced(line: Line, what: str) -> int:
    with _at(line):
        (word,) = _words(line, f"the number of {what}")
        return 0 if word == "0" else read_count(word)


def _game(rows: Sequence[Line], capacity: Fraction, *columns: str) -> Game:
    entries = Entries("unit", capacity)
    runs = []
    try:
        for row in rows:
            size, *count = _words(row, *columns)
            runs.append((entries[size], read_count(count[0]) if count else 1))
    except InputError as error:
        raise InputError(f"line {rows[len(runs)][0]}: {error}") from None
    return Game(runs, "unit", capacity)


def parse_bpplib(lines: Sequence[Line], capacity: Fraction | None, *, counted: bool) -> Game:
    """The number of rows, the capacity, then rows of a size (BPP) or a size and a count (CSP)."""
    name = "CSP" if counted else "BPP"
    if len(lines) < 2:
        raise InputError(f"a {name} file starts with its number of rows and its capacity")
    if (rows := _announced(lines[0], "rows")) != len(lines) - 2:
        raise InputError(
            f"line {lines[0][0]}: read as {name}, this announces {rows} rows after the capacity, "
            f"but there are {len(lines) - 2}. For a plain list of sizes, pass --capacity"
        )
    with _at(lines[1]):
        capacity = agreed_capacity(_words(lines[1], "the capacity")[0], capacity)
    return _game(lines[2:], capacity, *(("a size", "a count") if counted else ("a size",)))


def parse_vbp(lines: Sequence[Line], capacity: Fraction | None) -> Game:
    """Vector packing: the dimension, the capacity, the number of rows, then sizes and counts."""
    if len(lines) < 3:
        raise InputError("a VBP file starts with its dimension, capacity and number of rows")
    if (dimensions := _announced(lines[0], "dimensions")) != 1:
        raise InputError(
            f"line {lines[0][0]}: this is vector packing in {dimensions} dimensions, but an item "
            "here has one size"
        )
    if (rows := _announced(lines[2], "rows")) != len(lines) - 3:
        raise InputError(
            f"line {lines[2][0]}: read as VBP, this announces {rows} rows, "
            f"but there are {len(lines) - 3}"
        )
    with _at(lines[1]):
        capacity = agreed_capacity(_words(lines[1], "the capacity")[0], capacity)
    return _game(lines[3:], capacity, "a size", "a count")


def _instances(lines: Sequence[Line]) -> dict[str, Sequence[Line]]:
    """Each instance's lines, from `capacity n best` to its last size."""
    expected = _announced(lines[0], "instances") if lines else 0
    instances: dict[str, Sequence[Line]] = {}
    place = 1
    while place < len(lines):
        name = lines[place][1].strip()
        with _at(lines[place]):
            if name in instances:
                raise InputError(f"there are two instances named {quoted(name)}")
            if place + 1 == len(lines):
                raise InputError(f"{quoted(name)} comes after the last size that was announced")
        with _at(lines[place + 1]):
            count = read_count(_words(lines[place + 1], "capacity", "items", "best known")[1])
            if place + 2 + count > len(lines):
                raise InputError(f"the file ends before the {count} sizes of {quoted(name)}")
        instances[name] = lines[place + 1 : place + 2 + count]
        place += 2 + count
    if len(instances) != expected or not instances:
        raise InputError(f"the file announces {expected} instances, but has {len(instances)}")
    return instances


def parse_orlib(lines: Sequence[Line], capacity: Fraction | None, instance: str | None) -> Game:
    """The number of instances; for each its name, `capacity n best`, and n sizes."""
    instances = _instances(lines)
    names = list(instances)
    if instance is None and len(names) > 1:
        raise InputError(
            f"there are {len(names)} instances, {quoted(names[0])} to {quoted(names[-1])}: "
            "pick one with --instance"
        )
    if instance is not None and instance not in instances:
        near = get_close_matches(instance[:50], names[:1000], n=3) or names[:3]
        raise InputError(f"no instance {quoted(instance)}: try {', '.join(map(quoted, near))}")
    head, *rows = instances[instance or names[0]]
    with _at(head):
        capacity = agreed_capacity(words_of(head)[0], capacity)
    return _game(rows, capacity, "a size")
