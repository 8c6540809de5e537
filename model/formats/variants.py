"""Variant files: a claimed bound on the price of anarchy, with the weight function to prove it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError, quoted
from ..rationals import exact
from ..weight_functions import Piece, WeightFunction
from .text import read_text
from .toml import parse_toml

VERSION = 1
MAX_PIECES, MAX_COUNT, MAX_DIGITS = 64, 10**6, 60
MAX_DEPTH = 128
_KEYS = ("version", "bound", "weights", "max_size", "max_items", "piece", "proof")
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Variant:
    """`proof` holds the two numbers, crowd and depth, that a saved certificate was made with."""

    bound: Fraction
    weights: WeightFunction[Fraction]
    max_size: Fraction = Fraction(1)
    max_items: int | None = None
    proof: tuple[int, int] | None = None

    def as_toml(self) -> str:
        lines = [f"version = {VERSION}", f'bound = "{self.bound}"', 'weights = "unit"']
        lines += [f'max_size = "{self.max_size}"'] * (self.max_size < 1)
        lines += [f"max_items = {self.max_items}"] * (self.max_items is not None)
        for piece in self.weights.pieces:
            lines += ["", "[[piece]]"]
            lines += [f'{key} = "{getattr(piece, key)}"' for key in ("up_to", "slope", "intercept")]
        if self.proof:
            lines += ["", "[proof]", f"crowd = {self.proof[0]}", f"depth = {self.proof[1]}"]
        return "\n".join([*lines, ""])


class _Table:
    """A table of the file with the lines that it spans, since tomllib keeps no positions."""

    def __init__(self, values: Any, lines: Sequence[tuple[int, str]], name: str) -> None:
        self.values, self.lines, self.name = values, lines, name
        if not isinstance(values, dict):
            raise self.error("", f"expected a table, not {quoted(values)}")

    def error(self, key: str, cause: str) -> InputError:
        written = re.compile(rf"""(^|[{{,\[])\s*["']?{re.escape(key)}["']?\s*[=.\]]""")
        numbers = [number for number, line in self.lines if key and written.search(line)]
        numbers += [number for number, _ in self.lines[:1] if self.name]
        return InputError("".join([f"line {n}: " for n in numbers[:1]]) + self.name + cause)

    def allow(self, keys: Sequence[str]) -> None:
        for key in self.values:
            if key not in keys:
                close = get_close_matches(key[:50].lower(), keys, 1)
                hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(keys)}"
                if key in _KEYS:
                    hint = "put it above the first [[piece]]"
                raise self.error(key, f"unknown key {quoted(key)}; {hint}")

    def get(self, key: str, read: Callable[[Any], _Value]) -> _Value:
        if key not in self.values:
            raise self.error(key, f"{key} is missing")
        try:
            return read(self.values[key])
        except InputError as error:
            raise self.error(key, f"{key}: {error}") from None


def _number(value: Any) -> Fraction:
    number = exact(value)
    if max(abs(number.numerator), number.denominator) >= 10**MAX_DIGITS:
        raise InputError(f"as a fraction it has more than the limit of {MAX_DIGITS} digits")
    return number


def _size(value: Any) -> Fraction:
    if not 0 < (size := _number(value)) <= 1:
        raise InputError(f"a size is above 0 and at most 1, not {size}")
    return size


def _count(most: int) -> Callable[[Any], int]:
    def read(value: Any) -> int:
        if (count := _number(value)).denominator != 1 or not 1 <= count <= most:
            raise InputError(f"expected a whole number from 1 to {most}, not {count}")
        return count.numerator

    return read


def _pieces(top: _Table, max_size: Fraction) -> WeightFunction[Fraction]:
    listed = top.values.get("piece")
    if not isinstance(listed, list) or not 1 <= len(listed) <= MAX_PIECES:
        raise top.error("piece", f"give from 1 to {MAX_PIECES} pieces, each under [[piece]]")
    starts = [at for at, (_, line) in enumerate(top.lines) if re.match(r"\s*\[\[", line)]
    if len(starts) != len(listed):  # inline tables
        starts = [at for at, (_, line) in enumerate(top.lines) for _ in range(line.count("{"))]
    spans = [
        top.lines[a : max(z, a + 1)]
        for a, z in zip(starts, [*starts[1:], len(top.lines)], strict=False)
    ]
    pieces: list[Piece[Fraction]] = []
    for at, values in enumerate(listed):
        table = _Table(values, spans[at] if len(spans) == len(listed) else [], f"piece {at + 1}: ")
        table.allow(("up_to", "slope", "intercept"))
        up_to = table.get("up_to", _size)
        if pieces and up_to <= pieces[-1].up_to:
            cause = f"up_to {up_to} is not above the previous piece's {pieces[-1].up_to}"
            raise table.error("up_to", f"{cause}; list the pieces by increasing size")
        pieces.append(Piece(up_to, table.get("slope", _number), table.get("intercept", _number)))
    if pieces[-1].up_to < max_size:
        raise table.error("up_to", f"no piece covers the sizes above {up_to} up to {max_size}")
    return WeightFunction(pieces)


def parse_variant(text: str) -> Variant:
    document = parse_toml(text)
    lines = [(number, line.partition("#")[0]) for number, line in enumerate(text.split("\n"), 1)]
    top = _Table(document, lines, "")
    if document.get("version", VERSION) != VERSION:
        raise top.error("version", f"this release reads version {VERSION} only")
    top.allow(_KEYS)
    if str(document.get("weights", "unit")).strip().lower() != "unit":
        raise top.error("weights", f'weights: expected "unit", not {quoted(document["weights"])}')
    bound = top.get("bound", _number)
    max_size = top.get("max_size", _size) if "max_size" in document else Fraction(1)
    max_items = top.get("max_items", _count(MAX_COUNT)) if "max_items" in document else None
    proof = None
    if "proof" in document:
        table = _Table(document["proof"], lines, "")
        table.allow(("crowd", "depth"))
        proof = table.get("crowd", _count(MAX_COUNT)), table.get("depth", _count(MAX_DEPTH))
    return Variant(bound, _pieces(top, max_size), max_size, max_items, proof)


def read_variant(path: Path | str) -> Variant:
    try:
        return parse_variant(read_text(Path(path)))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
