"""Terms: exact arithmetic, finite sums, recursion, and quantifiers over integer ranges.

Equal terms are one object. Only `lam` binds, by de Bruijn index, so nothing is ever captured.
docs/certificates.md gives the meaning of each operator.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from hashlib import sha256
from typing import Any, NamedTuple


class Rejected(Exception):
    """An ill-formed term, or a step that no rule allows."""


class Symbol(NamedTuple):
    """A free variable, or a free function if it has parameters."""

    name: str
    sort: str
    parameters: str = ""


# Sorts are letters, so that an operator's signature is a pattern: i integer, r real, b truth
# value, m map from integers to integers, f function (a `lam`).
SIGNATURES = {
    "num": "", "sym": "[ir]*", "var": "i?", "add": "[ir]+", "mul": "[ir]+", "inv": "[ir]",
    "ite": "b[ir][ir]", "le": "[ir][ir]", "eq": "[ir][ir]", "not": "b", "and": "b*", "or": "b*",
    "lam": "[irb]", "let": "f[irb]*", "sum": "iif", "fold": "ii[ir]f", "all": "iif",
    "maps": "iif", "pick": "bi?", "floor": "[ir]",
}  # fmt: skip
MAX_DEPTH = 200
_NONE: frozenset[Any] = frozenset()


class Node:
    """A term. `hint` only says how to print it: `expand` drops hints before any rule applies."""

    __slots__ = (
        "_digest", "args", "data", "depth", "hint", "loose", "op", "plain", "sort", "symbols",
    )  # fmt: skip

    def __init__(self, op: str, args: tuple["Node", ...], data: Any, hint: str) -> None:
        depth, sorts, plain = 0, "", hint == "" and op != "let"
        symbols = frozenset([data]) if op == "sym" else _NONE
        loose = frozenset([data]) if op == "var" else _NONE
        for arg in args:  # sets are shared with an argument where they can be
            sorts += arg.sort
            plain = plain and arg.plain
            if arg.depth > depth:
                depth = arg.depth
            if not arg.symbols <= symbols:
                symbols = arg.symbols if symbols <= arg.symbols else symbols | arg.symbols
            if not arg.loose <= loose:
                loose = loose | arg.loose if loose else arg.loose
        self.op, self.args, self.data, self.hint = op, args, data, hint
        self.sort: str = _sort(op, args, sorts, data)
        if depth >= MAX_DEPTH:
            raise Rejected(f"a term is nested more than {MAX_DEPTH} deep")
        if op == "lam":
            require(all(data[i] == s for i, s in loose if i < len(data)), "a binder's sort differs")
            loose = frozenset((i - len(data), s) for i, s in loose if i >= len(data))
        self.depth: int = depth + 1
        self.plain: bool = plain  # it has no hint and no definition anywhere
        self.symbols: frozenset[Symbol] = symbols
        self.loose: frozenset[tuple[int, str]] = loose
        self._digest = b""

    @property
    def digest(self) -> bytes:
        """Orders terms alike in every run. Equality is `is`."""
        if not self._digest:
            digest = sha256(f"{self.op} {self.data!r} {len(self.args)} ".encode())
            for arg in self.args:
                digest.update(arg.digest)
            self._digest = digest.digest()
        return self._digest


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Rejected(otherwise)


def fits(values: Sequence[Node], sorts: str) -> bool:
    """An integer may stand for a real, and a function on the integers for a map."""
    return len(values) == len(sorts) and all(map(_fits, values, sorts))


def _fits(v: Node, s: str) -> bool:
    return v.sort == s or v.sort + s == "ir" or (s == "m" and _is_function(v, "i", "i"))


def _is_function(node: Node, parameters: str, result: str) -> bool:
    return node.op == "lam" and node.data == parameters and fits(node.args, result)


@cache
def _well_formed(op: str, sorts: str, data: type) -> bool:
    kinds = {"num": (int, Fraction), "sym": (Symbol,), "var": (tuple,), "lam": (str,)}
    has_signature = op in SIGNATURES and re.fullmatch(SIGNATURES[op], sorts)
    return bool(has_signature) and data in kinds.get(op, (type(None),))


def _sort(op: str, args: tuple[Node, ...], sorts: str, data: Any) -> str:
    match op if _well_formed(op, sorts, data.__class__) else None:
        case "le" | "eq" | "not" | "and" | "or":
            return "b"
        case "add" | "mul" | "ite":
            return "r" if "r" in sorts else "i"
        case "num" if type(data) is int or data.denominator > 1:
            return "i" if type(data) is int else "r"
        case "sym" if data.sort in ("i", "r", "b") and fits(args, data.parameters):
            return str(data.sort)
        case "var" if data[1] in (("m",) if args else ("i", "r", "b")):
            require(type(data[0]) is int and data[0] >= 0, "a bad index of a bound variable")
            return "i" if args else str(data[1])
        case "inv":
            return "r"
        case "floor":
            return "i"
        case "lam" if re.fullmatch("[irbm]*", data):
            return "f"
        case "let" if fits(args[1:], args[0].data):
            return args[0].args[0].sort
        case "sum" if _is_function(args[2], "i", "r"):
            return args[2].args[0].sort
        case "fold" if any(_is_function(args[3], "i" + s, s) and fits(args[2:3], s) for s in "ir"):
            return str(args[3].data[1])
        case "all" | "maps" if _is_function(args[2], "i" if op == "all" else "m", "b"):
            return "b"
        case "pick" if args[0].op == ("all" if len(args) == 1 else "maps"):
            return "i"
    raise Rejected(f"ill-sorted {op:.20}({sorts:.20})")


_interned: dict[tuple[Any, ...], Node] = {}


def make(op: str, *args: Node, data: Any = None, hint: str = "") -> Node:
    key = (op, args, data, type(data), hint)  # to Python, 1 == 1.0 == True
    node = _interned.get(key)
    if node is None:
        node = _interned[key] = Node(op, args, data, hint)
    return node


def number(value: int | Fraction) -> Node:
    require(type(value) in (int, Fraction), "a number must be an exact rational")
    return make("num", data=value.numerator if value.denominator == 1 else value)


Affected = Callable[[Node, int], object]
Replace = Callable[[Node, Sequence[Node], int], Node | None]


def rewrite(root: Node, affected: Affected, replace: Replace) -> Node:
    """Rebuild the affected nodes from the leaves up. Both callbacks get the binders passed."""
    return _rebuilt(root, 0, affected, replace, {}) if affected(root, 0) else root


def _rebuilt(
    node: Node, bound: int, affected: Affected, replace: Replace, done: dict[tuple[Node, int], Node]
) -> Node:
    if (new := done.get((node, bound))) is None:
        inner = bound + len(node.data) if node.op == "lam" else bound
        args = list(node.args)
        for at, arg in enumerate(args):
            if affected(arg, inner):
                args[at] = _rebuilt(arg, inner, affected, replace, done)
        new = replace(node, args, bound) or make(node.op, *args, data=node.data, hint=node.hint)
        done[node, bound] = new
    return new


def _escapes(node: Node, bound: int) -> object:
    return node.loose and max(node.loose)[0] >= bound


def _shift(root: Node, by: int) -> Node:
    def replace(node: Node, args: Sequence[Node], bound: int) -> Node | None:
        if node.op == "var" and node.data[0] >= bound:
            return make("var", *args, data=(node.data[0] + by, node.data[1]))
        return None

    return rewrite(root, _escapes, replace) if by and root.loose else root


@cache
def apply(function: Node, *values: Node) -> Node:
    """The body of a `lam` at the given values."""
    require(function.op == "lam" and fits(values, function.data), "ill-sorted application")

    def replace(node: Node, args: Sequence[Node], bound: int) -> Node | None:
        if node.op != "var" or node.data[0] < bound:
            return None
        if node.data[0] - bound >= len(values):
            return make("var", *args, data=(node.data[0] - len(values), node.data[1]))
        value = _shift(values[node.data[0] - bound], bound)
        return apply(value, *args) if args else value

    return rewrite(function.args[0], _escapes, replace)


def substitute(root: Node, values: Mapping[Symbol, Node]) -> Node:
    """Put closed terms for variables and closed `lam`s for functions, all at once."""
    for (name, sort, parameters), value in values.items():
        suits = _is_function(value, parameters, sort) if parameters else fits([value], sort)
        require(suits and not value.loose, f"the value for {name} has the wrong sort")

    def replace(node: Node, args: Sequence[Node], _: int) -> Node | None:
        if node.op != "sym" or node.data not in values:
            return None
        return apply(values[node.data], *args) if args else values[node.data]

    replaced = frozenset(values)
    return rewrite(root, lambda node, _: not node.symbols.isdisjoint(replaced), replace)


@cache
def expand(node: Node) -> Node:
    """The same term with its definitions written out and its hints dropped."""
    if node.plain:
        return node
    args = [expand(arg) for arg in node.args]
    return apply(*args) if node.op == "let" else make(node.op, *args, data=node.data)
