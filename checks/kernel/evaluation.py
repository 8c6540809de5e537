"""The exact value of a term. This is also the definition of what a term means."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from .terms import Node, Rejected, Symbol, require

MAX_BITS = 200_000
LOOPS = ("sum", "fold", "all", "maps", "pick")
Values = tuple[Any, ...]  # of the bound variables, innermost first
Meaning = Callable[["Evaluator", Values], Any]


class Evaluator:
    """Evaluates terms, given numbers for the free variables and callables for the functions."""

    def __init__(self, symbols: Mapping[Symbol, Any], fuel: int = 10_000_000) -> None:
        self.symbols, self.fuel = symbols, fuel
        self.memory: dict[object, Any] = {}

    def context(self, node: Node) -> object:
        """What else the node's value depends on; nothing while the symbols stay fixed."""
        return None

    def value(self, node: Node, bound: Values = ()) -> Any:
        meaning, cost = _compiled(node)
        self.fuel -= cost
        if self.fuel < 0:
            raise Rejected("the evaluation takes too many steps")
        return meaning(self, bound)

    def remembered(self, node: Node, actual: Values, bound: Values) -> Any:
        """The value of a term that is worth keeping, or of a `lam` at the actual values."""
        key = (node, actual, tuple([bound[i] for i, _ in node.loose]), self.context(node))
        if (result := self.memory.get(key)) is None:
            result = self.memory[key] = self._computed(node, actual + bound)
        return result

    def _computed(self, node: Node, bound: Values) -> Any:
        if node.op not in LOOPS:
            return self.value(node.args[0] if node.op == "lam" else node, bound)
        binder = node.args[0] if node.op == "pick" else node
        low, high = self.value(binder.args[0], bound), self.value(binder.args[1], bound)
        body = binder.args[-1].args[0]
        if binder.op == "maps":
            require(node is binder, "a picked map has no value")
            require(max(low, high) <= 1000, "too many maps to try")
            tables = product(range(high), repeat=max(low, 0))
            return all(self.value(body, (table, *bound)) for table in tables)
        if binder.op == "all":
            failures = (i for i in range(low, high) if not self.value(body, (i, *bound)))
            first = next(failures, high)
            return first if node.op == "pick" else first == high
        if node.op == "sum":
            return _total(self.value(body, (i, *bound)) for i in range(low, high))
        result = self.value(node.args[2], bound)
        for i in range(low, high):
            result = self.value(body, (i, result, *bound))
        return result


@cache
def _compiled(node: Node, in_loop: bool = False) -> tuple[Meaning, int]:
    """The term as a Python function, and a bound on the steps that it takes outside loops."""
    invariant = in_loop and not node.loose and node.op in ("add", "mul", "inv")
    if node.op in LOOPS or invariant:
        return lambda e, bound: e.remembered(node, (), bound), 1
    require(node.op != "lam", "a function has no value")
    parts = [_compiled(arg, bool(node.loose)) for arg in node.args[node.op == "let" :]]
    costs = [cost for _, cost in parts]
    cost = costs[0] + max(costs[1:]) if node.op == "ite" else sum(costs)
    return _meaning(node, [meaning for meaning, _ in parts]), 1 + cost


def _meaning(node: Node, parts: list[Meaning]) -> Meaning:
    data = node.data
    match node.op, parts:
        case "num", _:
            return lambda e, bound: data
        case "var", []:
            return lambda e, bound: bound[data[0]]
        case "var", [a]:
            return lambda e, bound: _entry(bound[data[0]], a(e, bound))
        case "sym", []:
            return lambda e, bound: e.symbols[data]
        case "sym", [a]:
            return lambda e, bound: e.symbols[data](a(e, bound))
        case "sym", _:
            return lambda e, bound: e.symbols[data](*[x(e, bound) for x in parts])
        case "eq", [a, b]:
            return lambda e, bound: a(e, bound) == b(e, bound)
        case "le", [a, b]:
            return lambda e, bound: a(e, bound) <= b(e, bound)
        case "ite", [a, b, c]:
            return lambda e, bound: b(e, bound) if a(e, bound) else c(e, bound)
        case "not", [a]:
            return lambda e, bound: not a(e, bound)
        case "and", [a, b]:
            return lambda e, bound: a(e, bound) and b(e, bound)
        case "or", [a, b]:
            return lambda e, bound: a(e, bound) or b(e, bound)
        case "and", _:
            return lambda e, bound: all(x(e, bound) for x in parts)
        case "or", _:
            return lambda e, bound: any(x(e, bound) for x in parts)
        case "add", _:
            return lambda e, bound: _total([x(e, bound) for x in parts])
        case "mul", _:
            return lambda e, bound: _product([x(e, bound) for x in parts])
        case "inv", [a]:
            return lambda e, bound: _reciprocal(a(e, bound))
        case "floor", [a]:
            return lambda e, bound: a(e, bound) // 1
    function = node.args[0]  # of a `let`, the only operator left
    return lambda e, bound: e.remembered(function, tuple([x(e, bound) for x in parts]), bound)


def _entry(table: tuple[int, ...], at: int) -> int:
    require(0 <= at < len(table), "a quantified map is read outside its domain")
    return table[at]


def _total(values: Iterable[Any]) -> Any:
    result = 0
    for value in filter(None, values):
        result = small(result + value) if result else value
    return result


def _product(values: list[Any]) -> Any:
    result = values[0]
    for value in values[1:]:
        result = small(result * value)
    return result


def _reciprocal(divisor: Any) -> Fraction:
    require(divisor != 0, "division by zero")
    return Fraction(1, divisor)


def small(value: Any) -> Any:
    """Refuse numbers so long that a short certificate could stall the checker."""
    top, bottom = value.as_integer_ratio()
    if top.bit_length() + bottom.bit_length() > MAX_BITS:
        raise Rejected(f"a number has more than {MAX_BITS} bits")
    return value
