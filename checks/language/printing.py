"""Terms as mathematics. A hint chooses among notations, but only where the term has that form."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext

from ..kernel.terms import Node, apply, make, number

QUANTIFIER, IMPLIES, OR, AND, RELATION, SUM, PRODUCT, POWER, ATOM = range(9)
Printed = tuple[str, int]
_INDICES = ("i", "j", "k", "l")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Typesetter:
    """Sets plain text. A subclass sets the same formulas in markup, such as MathML."""

    stacks = False  # whether a fraction is stacked, and so needs no brackets

    def name(self, name: str) -> str:
        return name

    def digits(self, digits: str) -> str:
        return digits

    def fill(self, pattern: str, *parts: str) -> str:
        """The signs and words of the pattern, with a part for each `{}`."""
        return pattern.format(*parts)

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top}/{bottom}"

    def power(self, base: str, exponent: int) -> str:
        return base + str(exponent).translate(_SUPERSCRIPTS)

    def sum(self, scope: str, body: str) -> str:
        return self.fill("Σ{{{}}} {}", scope, body)


TEXT = Typesetter()


def as_text(node: Node, names: Mapping[Node, str] | None = None, setter: Typesetter = TEXT) -> str:
    """The term on one line. Subterms found in `names` print as given there."""
    return _Printer(setter, names or {}, [], {symbol.name for symbol in node.symbols}).text(node)


def named_functions(nodes: Iterable[Node]) -> list[tuple[str, Node]]:
    """The name and the function of each definition that the terms use, directly or not."""
    # A body that mentions variables bound around it has no name, and is shown where it is used.
    uses = (use for use in subterms(nodes) if use.op == "let" and not use.args[0].loose)
    return list(dict.fromkeys((use.hint, use.args[0]) for use in uses))


def definition(name: str, function: Node, setter: Typesetter = TEXT) -> tuple[str, str]:
    """The left and the right side."""
    printer = _Printer(setter, {}, [], {symbol.name for symbol in function.symbols})
    inner, parameters = printer.binding(function)
    return printer.applied(setter.name(name), parameters), inner.text(function.args[0])


def definitions_in(nodes: Iterable[Node]) -> dict[str, str]:
    """Each definition that the terms use, as its left and right side."""
    found: dict[str, str] = {}
    for left, right in (definition(*named) for named in named_functions(nodes)):
        while found.setdefault(left, right) != right:
            left += " "  # two definitions under one name are both listed
    return found


def subterms(roots: Iterable[Node]) -> Iterator[Node]:
    """Every node once, parents first."""
    seen, stack = set(), list(roots)[::-1]
    while stack:
        node = stack.pop()
        if node not in seen:
            seen.add(node)
            yield node
            stack += node.args[::-1]


def _negated(node: Node) -> Node | None:
    """x, if the node is −x."""
    if node.op == "mul" and len(node.args) == 2 and node.args[0] is number(-1):
        return node.args[1]
    return number(-node.data) if node.op == "num" and node.data < 0 else None


class _Printer:
    def __init__(
        self, setter: Typesetter, names: Mapping[Node, str], bound: Sequence[str], taken: set[str]
    ) -> None:
        self.setter, self.fill = setter, setter.fill
        self.names, self.bound, self.taken = names, bound, taken

    def text(self, node: Node, level: int = QUANTIFIER) -> str:
        if node in self.names:
            return self.names[node]
        text, own_level = self._printed(node)
        return text if own_level >= level else self.fill("({})", text)

    def _printed(self, node: Node) -> Printed:
        text, level = getattr(self, f"_{node.op}")(node)
        return text, level

    def binding(self, function: Node) -> tuple["_Printer", list[str]]:
        """A printer for the function's body, with parameter names that shadow nothing."""
        parameters: list[str] = []
        names = function.hint.split() or "ijkl"[: len(function.data)]
        for name, sort in zip(names, function.data, strict=False):
            if sort == "m" and name in _INDICES:  # it would read as a number
                name = next((x for x in "fgh" if x not in (*self.taken, *self.bound)), "f")
            while name in self.taken or name in self.bound or name in parameters:
                name += "′"
            parameters.append(name)
        inner = _Printer(self.setter, self.names, [*parameters, *self.bound], self.taken)
        return inner, [*map(self.setter.name, parameters)]

    def _joined(self, sign: str, parts: Sequence[str]) -> str:
        return self.fill(sign.join(["{}"] * len(parts)), *parts)

    def applied(self, function: str, args: Sequence[str]) -> str:
        return self.fill("{}({})", function, self._joined(", ", args)) if args else function

    def _call(self, name: str, args: Sequence[Node]) -> Printed:
        return self.applied(self.setter.name(name), [*map(self.text, args)]), ATOM

    def _over(self, top: str, bottom: Node) -> Printed:
        if self.setter.stacks:
            return self.setter.fraction(top, self.text(bottom)), POWER
        return self.setter.fraction(top, self.text(bottom, POWER)), PRODUCT

    def _num(self, node: Node) -> Printed:
        value, whole = abs(node.data), node.data.denominator == 1
        text, level = self.setter.digits(str(value.numerator)), ATOM
        if node.hint == "decimal":
            with localcontext(prec=len(str(value)) * 4):
                digits = Decimal(value.numerator) / value.denominator
            if whole := digits == value:
                text = self.setter.digits(f"{digits:f}")
        if not whole:
            text, level = self._over(text, number(value.denominator))
        return (self.fill("−{}", text), SUM) if node.data < 0 else (text, level)

    def _sym(self, node: Node) -> Printed:
        return self._call(node.data.name, node.args)

    def _var(self, node: Node) -> Printed:
        return self._call(self.bound[node.data[0]], node.args)

    def _let(self, node: Node) -> Printed:
        function, *args = node.args
        if function.loose:  # it mentions variables bound around it, so its name would mislead
            return self._printed(apply(function, *args))
        return self._call(node.hint, args)

    def _lam(self, node: Node) -> Printed:
        inner, names = self.binding(node)
        return self.fill("{} ↦ {}", self._joined(", ", names), inner.text(node.args[0])), QUANTIFIER

    def _add(self, node: Node) -> Printed:
        text = self.text(node.args[0], SUM)
        for arg in node.args[1:]:
            if opposite := _negated(arg):
                text = self.fill("{} − {}", text, self.text(opposite, PRODUCT))
            else:
                text = self.fill("{} + {}", text, self.text(arg, SUM))
        return text, SUM

    def _mul(self, node: Node) -> Printed:
        first, *rest = node.args
        if opposite := _negated(node):
            return self.fill("−{}", self.text(opposite, PRODUCT)), SUM
        if rest and all(arg is first for arg in rest):
            return self.setter.power(self.text(first, ATOM), len(node.args)), POWER
        divides = [arg.op == "inv" and arg not in self.names for arg in rest]
        level = POWER if first.op == "num" and first.data.denominator > 1 else PRODUCT
        on_top = self.setter.stacks and divides[:1] == [True]
        text, level = self.text(first, QUANTIFIER if on_top else level), PRODUCT
        for arg, divisor in zip(rest, divides, strict=True):
            if divisor:
                text, level = self._over(text, arg.args[0])
            else:
                text, level = self.fill("{}·{}", text, self.text(arg, POWER)), PRODUCT
        return text, level

    def _inv(self, node: Node) -> Printed:
        return self._over(self.setter.digits("1"), node.args[0])

    def _floor(self, node: Node) -> Printed:
        return self._call("floor", node.args)

    def _ite(self, node: Node) -> Printed:
        condition, then, otherwise = node.args
        if node.hint == "max" and (condition.op, condition.args) == ("le", (otherwise, then)):
            return self._call("max", node.args[1:])
        if node.hint == "min" and (condition.op, condition.args) == ("le", (then, otherwise)):
            return self._call("min", node.args[1:])
        parts = self.text(then, SUM), self.text(condition, OR), self.text(otherwise)
        return self.fill("{} if {}, else {}", *parts), QUANTIFIER

    def _relation(self, pattern: str, *sides: Node) -> Printed:
        return self.fill(pattern, *[self.text(side, SUM) for side in sides]), RELATION

    def _le(self, node: Node, patterns: Sequence[str] = ("{} ≤ {}", "{} ≥ {}")) -> Printed:
        if node.hint == "≥":
            return self._relation(patterns[1], *node.args[::-1])
        return self._relation(patterns[0], *node.args)

    def _eq(self, node: Node) -> Printed:
        return self._relation("{} = {}", *node.args)

    def _not(self, node: Node) -> Printed:
        (inner,) = node.args
        if inner.op == "le":
            return self._le(inner, ("{} > {}", "{} < {}"))
        if inner.op == "eq":
            return self._relation("{} ≠ {}", *inner.args)
        if inner.op in ("all", "maps") and inner.args[2].args[0].op == "not":
            return self._quantified("∃{}: {}", inner, inner.args[2].args[0].args[0])
        return self.fill("¬{}", self.text(inner, ATOM)), ATOM

    def _and(self, node: Node) -> Printed:
        if node.hint == "⇔":
            premise, conclusion = node.args[0].args
            if node.args[1].args == (make("not", conclusion), premise.args[0]):
                sides = self.text(premise.args[0], OR), self.text(conclusion, OR)
                return self.fill("{} ⇔ {}", *sides), IMPLIES
        if node.hint == "(]":
            (x, low), (y, high) = node.args[0].args[0].args, node.args[1].args
            if x is y:
                return self._relation("{} < {} ≤ {}", low, x, high)
        if node.hint == "[)":
            (low, x), (high, y) = node.args[0].args, node.args[1].args[0].args
            if x is y:
                return self._relation("{} ≤ {} < {}", low, x, high)
        parts = [self.text(arg, AND) for arg in node.args]
        return self._joined(" ∧ ", parts) or self.fill("true"), AND

    def _or(self, node: Node) -> Printed:
        if node.hint == "⇒" and len(node.args) == 2 and node.args[0].op == "not":
            sides = self.text(node.args[0].args[0], OR), self.text(node.args[1], IMPLIES)
            return self.fill("{} ⇒ {}", *sides), IMPLIES
        parts = [self.text(arg, RELATION) for arg in node.args]
        return self._joined(" ∨ ", parts) or self.fill("false"), OR

    def _scope(self, node: Node) -> tuple["_Printer", list[str], str]:
        inner, names = self.binding(node.args[-1])
        pattern = "{}: [0, {}) → [0, {})" if node.op == "maps" else "{} ∈ [{}, {})"
        return inner, names, self.fill(pattern, names[0], *map(self.text, node.args[:2]))

    def _quantified(self, pattern: str, node: Node, body: Node) -> Printed:
        inner, _, scope = self._scope(node)
        return self.fill(pattern, scope, inner.text(body)), QUANTIFIER

    def _all(self, node: Node) -> Printed:
        return self._quantified("∀{}: {}", node, node.args[2].args[0])

    _maps = _all

    def _sum(self, node: Node) -> Printed:
        inner, _, scope = self._scope(node)
        body = node.args[2].args[0]
        if body.op == "ite" and body.args[2] is number(0):
            scope, body = self.fill("{}: {}", scope, inner.text(body.args[0])), body.args[1]
        if body is number(1):
            return self.fill("#{{{}}}", scope), ATOM
        return self.setter.sum(scope, inner.text(body, PRODUCT)), SUM

    def _fold(self, node: Node) -> Printed:
        inner, (_, value), scope = self._scope(node)
        start, step = self.text(node.args[2]), inner.text(node.args[3].args[0])
        return self.fill("⟨{} ← {}; for {}: {} ← {}⟩", value, start, scope, value, step), ATOM

    def _pick(self, node: Node) -> Printed:
        inner, _, scope = self._scope(node.args[0])
        body = node.args[0].args[2].args[0]
        fails = inner.text(body.args[0] if body.op == "not" else make("not", body))
        pattern = "some{{{}: {}}}" if node.args[1:] else "first{{{}: {}}}"
        return self.applied(
            self.fill(pattern, scope, fails), [*map(self.text, node.args[1:])]
        ), ATOM
