"""The exact value of a term. This is also the definition of what a term means."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import product
from typing import Any

from .terms import Node, Rejected, Symbol, require

MAX_BITS = 200_000
Values = tuple[Any, ...]


class Evaluator:
    """Evaluates terms, given numbers for the free variables and callables for the functions."""

    def __init__(self, symbols: Mapping[Symbol, Any], fuel: int = 3_000_000) -> None:
        self.symbols, self.fuel = symbols, fuel
        self.memory: dict[object, Any] = {}

    def context(self, node: Node) -> object:
        """What else the node's value depends on; nothing while the symbols stay fixed."""
        return None

    def value(self, node: Node, bound: Values = ()) -> Any:
        op, args, value = node.op, node.args, self.value
        self.fuel -= 1
        if self.fuel < 0:
            raise Rejected("the evaluation takes too many steps")
        if op == "num":
            return node.data
        if op == "var":
            if not args:
                return bound[node.data[0]]
            table, at = bound[node.data[0]], value(args[0], bound)
            require(0 <= at < len(table), "a quantified map is read outside its domain")
            return table[at]
        if op == "sym":
            given = self.symbols[node.data]
            return given(*[value(arg, bound) for arg in args]) if args else given
        if op == "eq":
            return value(args[0], bound) == value(args[1], bound)
        if op == "le":
            return value(args[0], bound) <= value(args[1], bound)
        if op == "ite":
            return value(args[1] if value(args[0], bound) else args[2], bound)
        if op == "not":
            return not value(args[0], bound)
        if op in ("and", "or"):
            return (all if op == "and" else any)(value(arg, bound) for arg in args)
        if op in ("add", "mul"):
            result = value(args[0], bound)
            for arg in args[1:]:
                other = value(arg, bound)
                result = small(result + other if op == "add" else result * other)
            return result
        if op == "inv":
            divisor = value(args[0], bound)
            require(divisor != 0, "division by zero")
            return Fraction(1, divisor)
        function = args[0] if op == "let" else node
        actual = tuple([value(arg, bound) for arg in args[1:]]) if op == "let" else ()
        key = (
            function,
            actual,
            tuple([bound[i] for i, _ in function.loose]),
            self.context(function),
        )
        if key not in self.memory:
            self.memory[key] = (
                value(function.args[0], actual + bound) if op == "let" else self._loop(node, bound)
            )
        return self.memory[key]

    def _loop(self, node: Node, bound: Values) -> Any:
        require(node.op != "lam" and (node.op != "pick" or len(node.args) == 1), "no value")
        binder = node.args[0] if node.op == "pick" else node
        low, high = self.value(binder.args[0], bound), self.value(binder.args[1], bound)
        body = binder.args[-1].args[0]
        if node.op == "maps":
            require(max(low, high) <= 1000, "too many maps to try")
            tables = product(range(high), repeat=max(low, 0))
            return all(self.value(body, (table, *bound)) for table in tables)
        if binder.op == "all":
            failures = (i for i in range(low, high) if not self.value(body, (i, *bound)))
            first = next(failures, high)
            return first if node.op == "pick" else first == high
        result = self.value(node.args[2], bound) if node.op == "fold" else 0
        for i in range(low, high):
            if node.op == "fold":
                result = self.value(body, (i, result, *bound))
            elif term := self.value(body, (i, *bound)):
                result = small(result + term)
        return result


def small(value: Any) -> Any:
    """Refuse numbers so long that a short certificate could stall the checker."""
    if value.numerator.bit_length() + value.denominator.bit_length() > MAX_BITS:
        raise Rejected(f"a number has more than {MAX_BITS} bits")
    return value
