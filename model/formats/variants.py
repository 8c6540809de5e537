"""Variant files: a class of games and, for `check`, a claimed bound with weights to prove it."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path
from typing import Any, ClassVar, Literal, Self, TypeAlias, TypeVar, get_args

from ..errors import InputError, quoted
from ..game import Weights
from ..rationals import exact
from ..weight_functions import Piece, WeightFunction
from .text import read_text
from .toml import parse_toml

VERSION = 1
MAX_PIECES, MAX_COUNT, MAX_DIGITS = 64, 10**6, 60
MAX_DEPTH = 128
_Value = TypeVar("_Value")
_Default = TypeVar("_Default")
Equilibrium: TypeAlias = Literal["nash", "strong"]


@dataclass(frozen=True)
class Setting:
    """A class of games, and a kind of equilibrium."""

    weights: Weights = "unit"
    equilibrium: Equilibrium = "nash"
    max_size: Fraction = Fraction(1)
    max_items: int | None = None

    KEYS: ClassVar = ("weights", "equilibrium", "max_size", "max_items")

    @classmethod
    def of(cls, table: "Table") -> Self:
        return cls(
            table.optional("weights", _one_of(Weights), "unit"),
            table.optional("equilibrium", _one_of(Equilibrium), "nash"),
            table.optional("max_size", _size, Fraction(1)),
            table.optional("max_items", count(MAX_COUNT), None),
        )

    def as_json(self) -> dict[str, Any]:
        """The keys of a file. Those that restrict nothing are left out."""
        keys: dict[str, Any] = {"weights": self.weights}
        keys |= {"equilibrium": self.equilibrium} if self.equilibrium != "nash" else {}
        keys |= {"max_size": str(self.max_size)} if self.max_size < 1 else {}
        return keys | ({"max_items": self.max_items} if self.max_items else {})

    def as_toml(self) -> str:
        return "".join(f"{key} = {json.dumps(x)}\n" for key, x in self.as_json().items())

    def __str__(self) -> str:
        sizes = f", sizes of at most {self.max_size}" * (self.max_size < 1)
        limit = f", an item limit of {self.max_items} per bin" * bool(self.max_items)
        return f"{self.weights} weights{sizes}{limit}"


_KEYS = ("version", "bound", *Setting.KEYS, "piece", "proof")


@dataclass(frozen=True)
class Variant:
    """`weights` is the weight function, and `sharing` names the weights that share the costs.

    `proof` holds the two numbers, crowd and depth, that a saved certificate was made with. Only
    unit weights with Nash equilibria have a crowd.
    """

    bound: Fraction
    weights: WeightFunction[Fraction]
    max_size: Fraction = Fraction(1)
    max_items: int | None = None
    proof: tuple[int | None, int] | None = None
    sharing: Weights = "unit"
    equilibrium: Equilibrium = "nash"

    @property
    def setting(self) -> Setting:
        return Setting(self.sharing, self.equilibrium, self.max_size, self.max_items)

    @property
    def has_crowd(self) -> bool:
        return (self.sharing, self.equilibrium) == ("unit", "nash")

    def as_toml(self) -> str:
        lines = [f"version = {VERSION}", f'bound = "{self.bound}"', self.setting.as_toml().strip()]
        for piece in self.weights.pieces:
            lines += ["", "[[piece]]"]
            lines += [f'{key} = "{getattr(piece, key)}"' for key in ("up_to", "slope", "intercept")]
        if self.proof:
            lines += ["", "[proof]", *[f"crowd = {self.proof[0]}"] * self.has_crowd]
            lines.append(f"depth = {self.proof[1]}")
        return "\n".join([*lines, ""])


class Table:
    """A table of the file with the lines that it spans, since tomllib keeps no positions."""

    def __init__(self, values: Any, lines: Sequence[tuple[int, str]] = (), name: str = "") -> None:
        self.values, self.lines, self.name = values, lines, name
        if not isinstance(values, dict):
            raise self.error("", f"expected a table, not {quoted(values)}")

    def error(self, key: str, cause: str) -> InputError:
        written = re.compile(rf"""(^|[{{,\[])\s*["']?{re.escape(key)}["']?\s*[=.\]]""")
        numbers = [at for at, line in self.lines if key and written.search(line)]
        numbers += [at for at, _ in self.lines[:1] if self.name]
        return InputError("".join([f"line {n}: " for n in numbers[:1]]) + self.name + cause)

    def allow(self, keys: Sequence[str]) -> None:
        for key in self.values:
            if key not in keys:
                close = get_close_matches(key[:50].lower(), keys, 1)
                hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(keys)}"
                if key in _KEYS and self.lines:
                    hint = "put it above the first [[piece]]"
                raise self.error(key, f"unknown key {quoted(key)}; {hint}")

    def get(self, key: str, read: Callable[[Any], _Value]) -> _Value:
        if key not in self.values:
            raise self.error(key, f"{key} is missing")
        try:
            return read(self.values[key])
        except InputError as error:
            raise self.error(key, f"{key}: {error}") from None

    def optional(
        self, key: str, read: Callable[[Any], _Value], default: _Default
    ) -> _Value | _Default:
        return self.get(key, read) if key in self.values else default


def _one_of(names: Any) -> Callable[[Any], Any]:
    def read(value: Any) -> str:
        if (name := str(value).strip().lower()) not in get_args(names):
            *others, last = map(json.dumps, get_args(names))
            raise InputError(f"expected {', '.join(others)} or {last}, not {quoted(value)}")
        return name

    return read


def number(value: Any) -> Fraction:
    read = exact(value)
    if max(abs(read.numerator), read.denominator) >= 10**MAX_DIGITS:
        raise InputError(f"as a fraction it has more than the limit of {MAX_DIGITS} digits")
    return read


def _size(value: Any) -> Fraction:
    if not 0 < (size := number(value)) <= 1:
        raise InputError(f"a size is above 0 and at most 1, not {size}")
    return size


def count(most: int) -> Callable[[Any], int]:
    def read(value: Any) -> int:
        if (whole := number(value)).denominator != 1 or not 1 <= whole <= most:
            raise InputError(f"expected a whole number from 1 to {most}, not {whole}")
        return whole.numerator

    return read


def _pieces(top: Table, max_size: Fraction) -> WeightFunction[Fraction]:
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
        table = Table(values, spans[at] if len(spans) == len(listed) else [], f"piece {at + 1}: ")
        table.allow(("up_to", "slope", "intercept"))
        up_to = table.get("up_to", _size)
        if pieces and up_to <= pieces[-1].up_to:
            cause = f"up_to {up_to} is not above the previous piece's {pieces[-1].up_to}"
            raise table.error("up_to", f"{cause}; list the pieces by increasing size")
        pieces.append(Piece(up_to, table.get("slope", number), table.get("intercept", number)))
    if pieces[-1].up_to < max_size:
        raise table.error("up_to", f"no piece covers the sizes above {up_to} up to {max_size}")
    return WeightFunction(pieces)


def _top(text: str) -> Table:
    document = parse_toml(text)
    lines = [(at, line.partition("#")[0]) for at, line in enumerate(text.split("\n"), 1)]
    top = Table(document, lines)
    if document.get("version", VERSION) != VERSION:
        raise top.error("version", f"this release reads version {VERSION} only")
    top.allow(_KEYS)
    return top


def parse_variant(text: str) -> Variant:
    top = _top(text)
    setting, bound = Setting.of(top), top.get("bound", number)
    variant = Variant(
        bound,
        _pieces(top, setting.max_size),
        setting.max_size,
        setting.max_items,
        sharing=setting.weights,
        equilibrium=setting.equilibrium,
    )
    if "proof" not in top.values:
        return variant
    table = Table(top.values["proof"], top.lines)
    table.allow(("crowd", "depth"))
    crowd = table.get("crowd", count(MAX_COUNT)) if variant.has_crowd else None
    return replace(variant, proof=(crowd, table.get("depth", count(MAX_DEPTH))))


def parse_setting(text: str) -> Setting:
    """A bound and pieces are not needed, but if they are there they must be in order."""
    top = _top(text)
    setting = Setting.of(top)
    top.optional("bound", number, None)
    if "piece" in top.values:
        _pieces(top, setting.max_size)
    return setting


def _read(path: Path | str, parse: Callable[[str], _Value]) -> _Value:
    try:
        return parse(read_text(Path(path)))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_variant(path: Path | str) -> Variant:
    return _read(path, parse_variant)


def read_setting(path: Path | str) -> Setting:
    return _read(path, parse_setting)
