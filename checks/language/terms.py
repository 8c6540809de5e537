"""Terms as Python expressions.

Python's habits that would silently change a formula are errors here: floats, `and`, `or`, `not`,
chained comparisons and division by zero. Division is always exact.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any, NoReturn

from ..kernel.terms import Node, Rejected, Symbol, apply, make, number, rewrite


class TermError(TypeError):
    """A Python expression that does not mean what it seems to as a term."""


class Term:
    """A number or a formula. Combine formulas with `&`, `|`, `~` and `implies`."""

    __slots__ = ("node",)

    def __init__(self, node: Node) -> None:
        self.node = node

    def __add__(self, other: "Value") -> "Term":
        return build("add", self, other)

    def __radd__(self, other: "Value") -> "Term":
        return build("add", other, self)

    def __neg__(self) -> "Term":
        return build("mul", -1, self)

    def __sub__(self, other: "Value") -> "Term":
        return build("add", self, -term(other))

    def __rsub__(self, other: "Value") -> "Term":
        return build("add", other, -self)

    def __mul__(self, other: "Value") -> "Term":
        return build("mul", self, other)

    def __rmul__(self, other: "Value") -> "Term":
        return build("mul", other, self)

    def __truediv__(self, other: "Value") -> "Term":
        if term(other).node is number(0):
            raise TermError("division by zero")
        return build("mul", self, build("inv", other))

    def __rtruediv__(self, other: "Value") -> "Term":
        return term(other) / self

    def __pow__(self, exponent: int) -> "Term":
        if type(exponent) is not int or exponent < 1:
            raise TermError("an exponent must be a positive int; use Power for a symbolic one")
        return build("mul", *[self] * exponent)

    def __le__(self, other: "Value") -> "Term":
        return build("le", self, other)

    def __ge__(self, other: "Value") -> "Term":
        return build("le", other, self, hint="≥")

    def __lt__(self, other: "Value") -> "Term":
        return ~(self >= other)

    def __gt__(self, other: "Value") -> "Term":
        return ~(self <= other)

    def __eq__(self, other: "Value") -> "Term":  # type: ignore[override]
        return build("eq", self, other)

    def __ne__(self, other: "Value") -> "Term":  # type: ignore[override]
        return ~(self == other)

    def __and__(self, other: "Term") -> "Term":
        return build("and", self, other)

    def __or__(self, other: "Term") -> "Term":
        return build("or", self, other)

    def __invert__(self) -> "Term":
        return build("not", self)

    def implies(self, conclusion: "Term") -> "Term":
        return build("or", ~self, conclusion, hint="⇒")

    def iff(self, other: "Term") -> "Term":
        return build("and", self.implies(other), other.implies(self), hint="⇔")

    def __bool__(self) -> NoReturn:
        raise TermError(
            "a term has no truth value: write & | ~ for and, or, not, and split a < b < c in two"
        )

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        from .printing import as_text  # printing builds on this module

        return as_text(self.node)


Value = Term | int | Fraction


def term(value: Value) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) in (int, Fraction):
        return Term(number(value))
    if isinstance(value, bool):
        raise TermError("Python decided this comparison; make one side a term, as in Q(1, 3)")
    raise TermError(f"{value!r} is not exact; write Q(1, 3) or Q('0.35')")


def build(op: str, *args: Value, data: Any = None, hint: str = "") -> Term:
    try:
        return Term(make(op, *[term(arg).node for arg in args], data=data, hint=hint))
    except Rejected as error:
        raise TermError(str(error)) from None


def Q(value: int | Fraction | str, denominator: int = 1) -> Term:
    """An exact number: `Q(1, 3)`, `Q("1/3")`, or `Q("0.35")`, which prints as a decimal."""
    if not isinstance(value, str):
        term(value)
    if term(denominator).node is number(0):
        raise TermError("division by zero")
    exact = number(Fraction(value) / denominator)
    decimal = isinstance(value, str) and "." in value and denominator == 1
    return build("num", data=exact.data, hint="decimal" if decimal else "")


def Real(name: str) -> Term:
    return build("sym", data=Symbol(name, "r"))


def Int(name: str) -> Term:
    return build("sym", data=Symbol(name, "i"))


def Bool(name: str) -> Term:
    return build("sym", data=Symbol(name, "b"))


_SORTS = {int: "i", Fraction: "r", bool: "b"}


class Function:
    """An arbitrary function: `Function("size", int, returns=Fraction)`."""

    def __init__(self, name: str, *parameters: type, returns: type) -> None:
        self.symbol = Symbol(name, _SORTS[returns], "".join(_SORTS[p] for p in parameters))

    def __call__(self, *args: Value) -> Term:
        return build("sym", *args, data=self.symbol)


def symbol_of(key: Term | Function | Symbol) -> Symbol:
    if isinstance(key, Term) and (key.node.op != "sym" or key.node.args):
        raise TermError(f"{key!r} is not a variable")
    return (
        key.node.data if isinstance(key, Term) else key.symbol if isinstance(key, Function) else key
    )


def And(*parts: Term) -> Term:
    return parts[0] if len(parts) == 1 else build("and", *parts)


def Or(*parts: Term) -> Term:
    return parts[0] if len(parts) == 1 else build("or", *parts)


def If(condition: Term, then: Value, otherwise: Value) -> Term:
    return build("ite", condition, then, otherwise)


def Max(first: Value, *rest: Value) -> Term:
    other = Max(*rest) if rest else None
    return term(first) if other is None else build("ite", other <= first, first, other, hint="max")


def Min(first: Value, *rest: Value) -> Term:
    other = Min(*rest) if rest else None
    return term(first) if other is None else build("ite", other >= first, first, other, hint="min")


def Floor(x: Value) -> Term:
    """The greatest integer that is at most x."""
    return build("floor", x)


def total(values: Iterable[Value]) -> Term:
    """The sum of a Python list of terms."""
    return build("add", *(list(values) or [0]))


def between(low: Value, x: Value, high: Value) -> Term:
    """x ∈ (low, high], as size classes are written."""
    return build("and", term(x) > low, term(x) <= high, hint="(]")


_serial = count()


def function_of(sorts: str, body: Callable[..., Value], names: Sequence[str] = ()) -> Term:
    """Turn a Python function into a `lam`, named by the function's own parameters."""
    symbols = [
        Symbol(f"#{next(_serial)}", "i", "i") if sort == "m" else Symbol(f"#{next(_serial)}", sort)
        for sort in sorts
    ]

    def placeholder(symbol: Symbol) -> Term | Callable[[Value], Term]:
        if symbol.parameters:
            return lambda at: build("sym", at, data=symbol)
        return build("sym", data=symbol)

    def bind(node: Node, args: Sequence[Node], bound: int) -> Node | None:
        if node.op != "sym" or node.data not in symbols:
            return None
        position = symbols.index(node.data)
        return make("var", *args, data=(bound + position, sorts[position]))

    result = term(body(*map(placeholder, symbols))).node
    closed = rewrite(result, lambda node, _: not node.symbols.isdisjoint(symbols), bind)
    return Term(make("lam", closed, data=sorts, hint=" ".join(names or _names(body, len(sorts)))))


def _names(body: Callable[..., Value], arity: int) -> Sequence[str]:
    code = getattr(body, "__code__", None)
    named = code.co_varnames[: code.co_argcount] if code else getattr(body, "parameters", ())
    return named[:arity] if len(named) >= arity else "ijkl"[:arity]


@dataclass(frozen=True, eq=False)
class Range:
    """The integers from `start` up to, but not including, `stop`."""

    start: Value
    stop: Value

    def has(self, x: Value) -> Term:
        return build("and", term(self.start) <= x, term(x) < self.stop, hint="[)")


Body = Callable[[Term], Value]
Condition = Callable[[Term], Term]


def ForAll(over: Range, holds: Condition, where: Condition | None = None) -> Term:
    body = holds if where is None else lambda i: where(i).implies(holds(i))
    return build("all", over.start, over.stop, function_of("i", body, _names(holds, 1)))


def Exists(over: Range, holds: Condition) -> Term:
    fails = function_of("i", lambda i: ~holds(i), _names(holds, 1))
    return ~build("all", over.start, over.stop, fails)


def First(over: Range, holds: Condition) -> Term:
    """The least index with the property, or the end of the range if there is none."""
    return build("pick", Term(Exists(over, holds).node.args[0]))


def Sum(over: Range, summand: Body, where: Condition | None = None) -> Term:
    body = summand if where is None else lambda i: If(where(i), summand(i), 0)
    return build("sum", over.start, over.stop, function_of("i", body, _names(summand, 1)))


def Count(over: Range, holds: Condition) -> Term:
    one_each = function_of("i", lambda i: If(holds(i), 1, 0), _names(holds, 1))
    return build("sum", over.start, over.stop, one_each)


def Iterate(
    over: Range, start: Value, step: Callable[[Term, Term], Value], returns: type = int
) -> Term:
    """Start with a value, and replace it by `step(index, value)` for each index in turn."""
    return build("fold", over.start, over.stop, start, function_of("i" + _SORTS[returns], step))


def Power(base: Value, exponent: Value) -> Term:
    """A power with a symbolic exponent; 1 if the exponent is not positive."""
    kind = int if term(base).node.sort == "i" else Fraction
    return Iterate(Range(0, exponent), 1, lambda j, power: power * base, kind)


def ForAllMaps(
    size: Value, values: Value, holds: Callable[[Callable[[Value], Term]], Term]
) -> Term:
    """For every map from [0, size) to [0, values): every other packing, or every subset."""
    return build("maps", size, values, function_of("m", holds))


def ExistsMap(size: Value, values: Value, holds: Callable[[Callable[[Value], Term]], Term]) -> Term:
    return ~build("maps", size, values, function_of("m", lambda f: ~holds(f), _names(holds, 1)))


class Definition:
    """A named abbreviation. It prints by its name, and proofs see through it."""

    def __init__(self, name: str, sorts: str, body: Callable[..., Value]) -> None:
        self.name, self.function = name, function_of(sorts, body)
        self.parameters = self.function.node.hint.split()
        DEFINITIONS.append(self)

    def __call__(self, *args: Value) -> Term:
        return build("let", self.function, *args, hint=self.name)

    def written_out(self, *args: Value) -> Term:
        return Term(apply(self.function.node, *[term(arg).node for arg in args]))


DEFINITIONS: list[Definition] = []


def define(name: str, *parameters: type) -> Callable[[Callable[..., Value]], Definition]:
    """Decorate a function of terms: `@define("load", int)`."""
    return lambda body: Definition(name, "".join(_SORTS[p] for p in parameters), body)


def named(name: str, value: Value) -> Term:
    """A definition without parameters."""
    return Definition(name, "", lambda: value)()
