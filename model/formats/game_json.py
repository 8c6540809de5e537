"""The game file: JSON with "items" or "bins"."""

import json
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from fractions import Fraction
from math import gcd
from typing import TypeVar

from ..errors import InputError, quoted
from ..game import Counted, Game, Item, Weights, weights_named
from ..packing import Bin, Packing, packing_of
from ..rationals import Ratio
from .text import Entries, agreed_capacity, read_count

FORMAT_VERSION = 1
LIMITED_VERSION = 2
"""The version of a file with a limit per bin, which a reader of version 1 must not pass over."""

_KEYS = ("format_version", "capacity", "weights", "max_per_bin", "items", "bins")
# What `solve` reports beside the packing, and room for a user's remarks. Reading skips them.
_NOTES = (
    "algorithm",
    "bin_count",
    "proven",
    "lower_bound",
    "trusts",
    "stable",
    "trace",
    "steps",
)
_REMARKS = ("name", "comment")
# Up to this many items, files list every item and bin, which is simplest for other programs.
_LISTED = 10_000

_Entry = TypeVar("_Entry")


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    if len(members) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {quoted(key)} appears twice in one object")
            seen.add(key)
    return members


def _check_keys(members: dict[str, object], known: Sequence[str], also: Sequence[str] = ()) -> None:
    for key in members:
        if key not in known and key not in also:
            near = get_close_matches(key[:50].strip().lower(), known, n=1)
            hint = f'did you mean "{near[0]}"?' if near else f"the keys are {', '.join(known)}"
            raise InputError(f"unknown key {quoted(key)}: {hint}")


def _described(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    return quoted(value) if isinstance(value, str) else json.dumps(value)


def _text(members: dict[str, object], key: str) -> str | None:
    """A number or a word. The parser leaves numbers as text, so none passes through a float."""
    value = members.get(key)
    if isinstance(value, str):
        return value
    if key not in members:
        return None
    raise InputError(f'"{key}" cannot be {_described(value)}')


def _count(members: dict[str, object]) -> int:
    text = _text(members, "count")
    return 1 if text is None else read_count(text)


def _limit(document: dict[str, object]) -> int | None:
    if document.get("max_per_bin") is None:
        return None
    text = _text(document, "max_per_bin")
    try:
        return read_count(str(text))
    except InputError as error:
        raise InputError(f'"max_per_bin": {error}') from None


def _each(values: object, what: str, read: Callable[[object], _Entry]) -> list[_Entry]:
    if not isinstance(values, list):
        raise InputError(f"expected a list of {what}s, not {_described(values)}")
    entries: list[_Entry] = []
    try:
        for value in values:
            entries.append(read(value))
    except InputError as error:
        raise InputError(f"{what} {len(entries) + 1}: {error}") from None
    return entries


def _contents(document: dict[str, object], weights: Weights, capacity: Fraction) -> Game | Packing:
    entries = Entries(weights, capacity)

    def read_item(value: object) -> tuple[Item, int]:
        if isinstance(value, str):
            return entries[value], 1
        if not isinstance(value, dict):
            raise InputError(f'expected a size or {{"size": ...}}, not {_described(value)}')
        _check_keys(value, ("size", "weight", "count"))
        size, weight = _text(value, "size"), _text(value, "weight")
        if size is None:
            raise InputError('"size" is missing')
        return entries[size if weight is None else (size, weight)], _count(value)

    def read_bin(value: object) -> tuple[Bin, int]:
        if not isinstance(value, dict):
            return Bin(_each(value, "item", read_item)), 1
        _check_keys(value, ("items", "count"))
        if "items" not in value:
            raise InputError('"items" is missing')
        return Bin(_each(value["items"], "item", read_item)), _count(value)

    limit = _limit(document)
    if "items" in document:
        runs = _each(document["items"], "item", read_item)
        return Game(runs, weights, capacity, max_per_bin=limit)
    groups = _each(document["bins"], "bin", read_bin)
    # Empty bins are dropped, but the others keep the numbers that they have in the file.
    numbers = [] if all(bin_ for bin_, _ in groups) else range(1, len(groups) + 1)
    return Packing(
        groups, weights, capacity, [str(number) for number in numbers], max_per_bin=limit
    )


def parse_json(text: str, capacity: Fraction | None = None) -> Game | Packing:
    try:
        document = json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise InputError(
            "the JSON is nested too deeply: a game file has at most 5 levels"
        ) from None
    if isinstance(document, list):
        document = {"bins" if document and isinstance(document[0], list) else "items": document}
    if not isinstance(document, dict):
        raise InputError('expected an object with "items" or "bins"')
    known = (str(FORMAT_VERSION), str(LIMITED_VERSION))
    if (version := _text(document, "format_version")) not in (None, *known):
        raise InputError(
            f"format_version is {quoted(version)}, but this release reads {' and '.join(known)}"
        )
    _check_keys(document, _KEYS, _NOTES + _REMARKS)
    if ("items" in document) == ("bins" in document):
        raise InputError('a game file has either "items" or "bins", and not both')
    weights = _text(document, "weights")
    return _contents(
        document,
        "unit" if weights is None else weights_named(weights.strip().lower()),
        agreed_capacity(_text(document, "capacity"), capacity),
    )


def size_text(item: Item, capacity: Ratio) -> str:
    """What `str(item.size * capacity)` gives, several times as fast."""
    top, bottom = item.size_ratio
    if capacity != (1, 1):
        top, bottom = top * capacity[0], bottom * capacity[1]
        divisor = gcd(top, bottom)
        top, bottom = top // divisor, bottom // divisor
    return f"{top}/{bottom}" if bottom > 1 else str(top)


def item_json(item: Item, subject: Game | Packing) -> dict[str, object]:
    """The item's size in the unit of the capacity, and its weight if weights are general."""
    size = size_text(item, subject.capacity.as_integer_ratio())
    return (
        {"size": size, "weight": str(item.weight)}
        if subject.weights == "general"
        else {"size": size}
    )


def _is_listed(subject: Game | Packing) -> bool:
    entries = subject.runs if isinstance(subject, Game) else subject.groups
    return len(entries) <= _LISTED and subject.item_count <= _LISTED


def to_json(subject: Game | Packing) -> dict[str, object]:
    """A game file's object, ready for `json.dump`."""
    listed, unit = _is_listed(subject), subject.capacity.as_integer_ratio()

    def entry(item: Item, count: int) -> object:
        if count == 1 and subject.weights != "general":
            return size_text(item, unit)
        return item_json(item, subject) | ({"count": count} if count > 1 else {})

    def entries(runs: Counted) -> list[object]:
        if listed:
            return [entry(item, 1) for item, count in runs for _ in range(count)]
        return [entry(item, count) for item, count in runs]

    head = {
        "format_version": FORMAT_VERSION,
        "weights": subject.weights,
        "capacity": str(subject.capacity),
    }
    if subject.max_per_bin:
        head |= {"format_version": LIMITED_VERSION, "max_per_bin": subject.max_per_bin}
    if isinstance(subject, Game):
        return {**head, "items": entries(subject.runs)}
    bins = [
        entries(bin_.contents) if count == 1 else {"items": entries(bin_.contents), "count": count}
        for bin_, count in as_saved(subject).groups
    ]
    return {**head, "bin_count": subject.bin_count, "bins": bins}


def as_saved(packing: Packing) -> Packing:
    """The packing with one group for each entry of "bins" in its file."""
    if not _is_listed(packing) or packing.bin_count == len(packing.groups):
        return packing
    return packing_of(packing, ((bin_, 1) for bin_ in packing.bins))
