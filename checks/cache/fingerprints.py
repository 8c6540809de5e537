"""A digest of a value and of all that it reaches: helper functions, classes, globals and closures.

The model, the checks and libraries count by name only. Unlike the ledger's `code` digest, this one
differs between versions of Python, and it gives up rather than leave anything out.
"""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from hashlib import sha256
from importlib.util import resolve_name
from pathlib import Path, PurePath
from types import (
    BuiltinFunctionType,
    FunctionType,
    MappingProxyType,
    MethodType,
    ModuleType,
    UnionType,
)
from typing import Any

from ..claims.claim import Claim
from ..claims.examples import Example, Scenario
from ..kernel.terms import Node
from ..language.terms import Term
from .functions import reading_of

_OURS = __name__.partition(".")[0]
_LIBRARIES = re.compile(rf"({_OURS}\.(checks|model)|gmpy2|hypothesis|mpmath|numpy|z3)(\.|$)")
_STANDARD = str(Path(os.__file__).parent)
# Code that names one of these may depend on something that no walk through values finds.
_OUTSIDE = re.compile(
    r"open|read_text|read_bytes|read_csv|loadtxt|genfromtxt|listdir|r?glob|iterdir|subprocess"
    r"|environ|getenv|argv|eval|exec|globals|import_module|__import__|modules"
)
_PLAIN = (type(None), bool, int, float, str, bytes, Fraction, range, type(...), UnionType)


class _Unknowable(Exception):
    pass


@dataclass
class _Visit:
    """A value whose digest has to wait, since it lies on a circle of references."""

    value: object
    label: bytes
    reaches: int  # the lowest position on the stack that it leads back to
    digest: bytes | None = None


class Fingerprints:
    """`of_claim` says what counts of a claim that is reached; `hidden` are its other attributes."""

    def __init__(
        self, of_claim: Callable[[Claim], Sequence[object]], hidden: Iterable[str] = ()
    ) -> None:
        self._of_claim, self._hidden = of_claim, frozenset(hidden)
        self._done: dict[int, tuple[bytes | None, object]] = {}  # the value keeps its id in use
        self._open: dict[int, _Visit] = {}  # a stack

    def __call__(self, *values: object) -> str | None:
        """None if the values may depend on something that cannot be seen, such as a file."""
        try:
            digest = self._visit(values)
        except RecursionError:
            self._open.clear()
            return None
        return digest.hex() if isinstance(digest, bytes) else None

    def _visit(self, value: Any) -> bytes | _Visit | None:
        """Tarjan's algorithm, so that a digest is the same wherever a circle is entered."""
        if type(value) is Term:
            return value.node.digest
        if type(value) is Node:
            return value.digest
        if type(value) in _PLAIN:
            return sha256(ascii(value).encode()).digest()
        if id(value) in self._done:
            return self._done[id(value)][0]
        if id(value) in self._open:
            return self._open[id(value)]
        try:
            label, parts = self._parts(value)
        except _Unknowable:
            return None
        position = len(self._open)
        visit = self._open[id(value)] = _Visit(value, sha256(label.encode()).digest(), position)
        pieces: list[bytes | None] = []
        for part in map(self._visit, parts):
            if isinstance(part, _Visit):
                visit.reaches = min(visit.reaches, part.reaches)
            pieces.append(part.label if isinstance(part, _Visit) else part)
        unordered = isinstance(value, set | frozenset)
        visit.digest = _joined([visit.label, _joined(pieces, unordered)])
        if visit.reaches < position:
            return visit
        circle = [self._open.popitem()[1] for _ in range(len(self._open) - position)]
        whole = _joined([member.digest for member in circle], unordered=True)
        for member in circle:
            self._done[id(member.value)] = _joined([member.digest, whole]), member.value
        return self._done[id(value)][0]

    def _parts(self, value: Any) -> tuple[str, Iterable[object]]:
        kind = type(value)
        if kind in (tuple, list, set, frozenset):
            return kind.__name__, value
        if kind in (dict, MappingProxyType):
            return "dict", [part for pair in value.items() for part in pair]
        match value:
            case FunctionType():
                return self._function(value)
            case Claim():
                return "claim", self._of_claim(value)
            case Example():
                return "example", [value.values, value.settled]
            case Scenario():  # its search starts only when a proof is stuck
                return "scenario", [{k: v for k, v in vars(value).items() if k != "search"}]
            case MethodType() | staticmethod() | classmethod():
                return "method", [value.__func__, getattr(value, "__self__", None)]
            case property():
                return "property", [value.fget, value.fset]
            case cached_property():
                return "property", [value.func]
            case BuiltinFunctionType():
                return value.__qualname__, [value.__self__]
            case ModuleType():
                own = {} if _is_library(value.__name__) else vars(value)
                return value.__name__, [{k: v for k, v in own.items() if not k.startswith("__")}]
            case type():
                return value.__qualname__, _class_parts(value)
            case re.Pattern():
                return "pattern", [value.pattern, value.flags]
            case PurePath():
                raise _Unknowable
        if kind.__name__ == "_lru_cache_wrapper":
            return "cached", [value.__wrapped__]
        return "object", _object_parts(value)

    def _function(self, function: FunctionType) -> tuple[str, list[object]]:
        scope, code, cells = function.__globals__, function.__code__, []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # it has no value yet
                cells.append(cell.cell_contents)
        if _is_library(scope.get("__name__", "")):  # it may wrap one of the author's
            if ".model.formats." in scope["__name__"] and code.co_name.startswith("read"):
                raise _Unknowable
            return f"{scope['__name__']} {code.co_qualname}", [
                vars(function).get("__wrapped__", cells)
            ]
        reading = reading_of(code)
        with_imports = (resolve_name(name, scope.get("__package__")) for name in reading.imports)
        if (
            any(map(_OUTSIDE.fullmatch, reading.names))
            or not self._hidden.isdisjoint(reading.names)
            or not all(map(_is_library, with_imports))
        ):
            raise _Unknowable
        parts = [function.__defaults__, function.__kwdefaults__, vars(function), *cells]
        for name in sorted(reading.globals & scope.keys()):
            value = scope[name]
            if isinstance(value, ModuleType) and not _is_library(value.__name__):
                dotted = {key: vars(value)[key] for key in sorted(reading.names & {*vars(value)})}
                value = value if name in reading.undotted else dotted
            parts += [name, value]
        return reading.digest.hex(), parts


def _joined(digests: Sequence[bytes | None], unordered: bool = False) -> bytes | None:
    known = [digest for digest in digests if digest is not None]
    if len(known) < len(digests):
        return None
    return sha256(b"".join(sorted(known) if unordered else known)).digest()


@cache
def _is_library(module: str) -> bool:
    if module.partition(".")[0] in sys.stdlib_module_names:
        file = getattr(sys.modules.get(module), "__file__", None)
        return file is None or file.startswith(_STANDARD)
    return bool(_LIBRARIES.match(module))


def _class_parts(kind: type) -> Iterator[object]:
    if _is_library(kind.__module__):
        yield kind.__module__
        return
    yield kind.__bases__
    for name, member in vars(kind).items():
        made_by_python = name.startswith(("__", "_abc_")) and not isinstance(member, FunctionType)
        if not made_by_python and type(member).__name__ != "member_descriptor":
            yield from (name, member)


def _object_parts(value: Any) -> list[object]:
    """What pickling would keep of an object, without what it has only remembered."""
    try:
        recipe: str | Sequence[Any] = value.__reduce_ex__(4)
    except Exception:
        raise _Unknowable from None
    if isinstance(recipe, str):
        return [type(value), recipe]
    state = recipe[2] if len(recipe) > 2 else None
    if type(state) is dict:
        kind = type(value)
        state = {k: v for k, v in state.items() if type(getattr(kind, k, 0)) is not cached_property}
    return [*recipe[:2], state, *[list(each) for each in recipe[3:5] if each is not None]]
