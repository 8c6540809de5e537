"""Terms as mathematics. A hint chooses among notations, but only where the term has that form."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext

from ..kernel.terms import Node, make, number

QUANTIFIER, IMPLIES, OR, AND, RELATION, SUM, PRODUCT, POWER, ATOM = range(9)
Printed = tuple[str, int]
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def as_text(node: Node, names: Mapping[Node, str] | None = None) -> str:
    """The term on one line. Subterms found in `names` print as given there."""
    return _Printer(names or {}, [], {symbol.name for symbol in node.symbols}).text(node)


def definitions_in(nodes: Iterable[Node]) -> dict[str, str]:
    """Each definition that the terms use, directly or not, as its left and right side."""
    found: dict[str, str] = {}
    for use in subterms(nodes):
        if use.op == "let":
            function = use.args[0]
            printer = _Printer({}, [], {symbol.name for symbol in function.symbols})
            inner, parameters = printer.binding(function)
            left = use.hint + (f"({', '.join(parameters)})" if parameters else "")
            # A body may mention variables bound around it; it is then shown where it is used.
            if not function.loose:
                right = inner.text(function.args[0])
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
    def __init__(self, names: Mapping[Node, str], bound: Sequence[str], taken: set[str]) -> None:
        self.names, self.bound, self.taken = names, bound, taken

    def text(self, node: Node, level: int = QUANTIFIER) -> str:
        if node in self.names:
            return self.names[node]
        text, own_level = getattr(self, f"_{node.op}")(node)
        return str(text if own_level >= level else f"({text})")

    def binding(self, function: Node) -> tuple["_Printer", list[str]]:
        """A printer for the function's body, with parameter names that shadow nothing."""
        parameters: list[str] = []
        for name in function.hint.split() or "ijkl"[: len(function.data)]:
            while name in self.taken or name in self.bound or name in parameters:
                name += "′"
            parameters.append(name)
        return _Printer(self.names, [*parameters, *self.bound], self.taken), parameters

    def _call(self, name: str, args: Sequence[Node]) -> Printed:
        return name + (f"({', '.join(map(self.text, args))})" if args else ""), ATOM

    def _num(self, node: Node) -> Printed:
        value, text = node.data, str(node.data)
        if node.hint == "decimal":
            with localcontext(prec=len(text) * 4):
                digits = Decimal(value.numerator) / value.denominator
            text = f"{digits:f}" if digits == value else text
        return text.replace("-", "−"), SUM if value < 0 else PRODUCT if "/" in text else ATOM

    def _sym(self, node: Node) -> Printed:
        return self._call(node.data.name, node.args)

    def _var(self, node: Node) -> Printed:
        return self._call(self.bound[node.data[0]], node.args)

    def _let(self, node: Node) -> Printed:
        if node.args[0].loose:
            return self._call(f"({self.text(node.args[0])})", node.args[1:])
        return self._call(node.hint, node.args[1:])

    def _lam(self, node: Node) -> Printed:
        inner, parameters = self.binding(node)
        return f"{', '.join(parameters)} ↦ {inner.text(node.args[0])}", QUANTIFIER

    def _add(self, node: Node) -> Printed:
        text = self.text(node.args[0], SUM)
        for arg in node.args[1:]:
            opposite = _negated(arg)
            text += (
                f" − {self.text(opposite, PRODUCT)}" if opposite else f" + {self.text(arg, SUM)}"
            )
        return text, SUM

    def _mul(self, node: Node) -> Printed:
        first, *rest = node.args
        if opposite := _negated(node):
            return f"−{self.text(opposite, PRODUCT)}", SUM
        if rest and all(arg is first for arg in rest):
            return self.text(first, ATOM) + str(len(node.args)).translate(_SUPERSCRIPTS), POWER
        fraction = first.op == "num" and first.data.denominator > 1
        text = self.text(first, POWER if fraction else PRODUCT)
        for arg in rest:
            divides = arg.op == "inv" and arg not in self.names
            text += f"/{self.text(arg.args[0], POWER)}" if divides else f"·{self.text(arg, POWER)}"
        return text, PRODUCT

    def _inv(self, node: Node) -> Printed:
        return f"1/{self.text(node.args[0], POWER)}", PRODUCT

    def _ite(self, node: Node) -> Printed:
        condition, then, otherwise = node.args
        if node.hint == "max" and (condition.op, condition.args) == ("le", (otherwise, then)):
            return self._call("max", node.args[1:])
        if node.hint == "min" and (condition.op, condition.args) == ("le", (then, otherwise)):
            return self._call("min", node.args[1:])
        branch = f"{self.text(then, SUM)} if {self.text(condition, OR)}"
        return f"{branch}, else {self.text(otherwise)}", QUANTIFIER

    def _relation(self, left: Node, sign: str, right: Node) -> Printed:
        return f"{self.text(left, SUM)} {sign} {self.text(right, SUM)}", RELATION

    def _le(self, node: Node, signs: str = "≤≥") -> Printed:
        if node.hint == "≥":
            return self._relation(node.args[1], signs[1], node.args[0])
        return self._relation(node.args[0], signs[0], node.args[1])

    def _eq(self, node: Node) -> Printed:
        return self._relation(node.args[0], "=", node.args[1])

    def _not(self, node: Node) -> Printed:
        (inner,) = node.args
        if inner.op == "le":
            return self._le(inner, "><")
        if inner.op == "eq":
            return self._relation(inner.args[0], "≠", inner.args[1])
        if inner.op in ("all", "maps") and inner.args[2].args[0].op == "not":
            return self._quantified("∃", inner, inner.args[2].args[0].args[0])
        return f"¬{self.text(inner, ATOM)}", ATOM

    def _and(self, node: Node) -> Printed:
        if node.hint == "⇔":
            premise, conclusion = node.args[0].args
            if node.args[1].args == (make("not", conclusion), premise.args[0]):
                return f"{self.text(premise.args[0], OR)} ⇔ {self.text(conclusion, OR)}", IMPLIES
        if node.hint == "(]":
            (x, low), (y, high) = node.args[0].args[0].args, node.args[1].args
            if x is y:
                return f"{self.text(low, SUM)} < {self._relation(x, '≤', high)[0]}", RELATION
        if node.hint == "[)":
            (low, x), (high, y) = node.args[0].args, node.args[1].args[0].args
            if x is y:
                return f"{self.text(low, SUM)} ≤ {self._relation(x, '<', high)[0]}", RELATION
        return " ∧ ".join(self.text(arg, AND) for arg in node.args) or "true", AND

    def _or(self, node: Node) -> Printed:
        if node.hint == "⇒" and len(node.args) == 2 and node.args[0].op == "not":
            premise, conclusion = node.args[0].args[0], node.args[1]
            return f"{self.text(premise, OR)} ⇒ {self.text(conclusion, IMPLIES)}", IMPLIES
        return " ∨ ".join(self.text(arg, RELATION) for arg in node.args) or "false", OR

    def _scope(self, node: Node) -> tuple["_Printer", list[str], str]:
        inner, names = self.binding(node.args[-1])
        low, high = self.text(node.args[0]), self.text(node.args[1])
        if node.op == "maps":
            return inner, names, f"{names[0]}: [0, {low}) → [0, {high})"
        return inner, names, f"{names[0]} ∈ [{low}, {high})"

    def _quantified(self, sign: str, node: Node, body: Node) -> Printed:
        inner, _, scope = self._scope(node)
        return f"{sign}{scope}: {inner.text(body)}", QUANTIFIER

    def _all(self, node: Node) -> Printed:
        return self._quantified("∀", node, node.args[2].args[0])

    _maps = _all

    def _sum(self, node: Node) -> Printed:
        inner, _, scope = self._scope(node)
        body = node.args[2].args[0]
        if body.op == "ite" and body.args[2] is number(0):
            scope, body = f"{scope}: {inner.text(body.args[0])}", body.args[1]
        if body is number(1):
            return f"#{{{scope}}}", ATOM
        return f"Σ{{{scope}}} {inner.text(body, PRODUCT)}", SUM

    def _fold(self, node: Node) -> Printed:
        inner, names, scope = self._scope(node)
        step = f"{names[1]} ← {inner.text(node.args[3].args[0])}"
        return f"⟨{names[1]} ← {self.text(node.args[2])}; for {scope}: {step}⟩", ATOM

    def _pick(self, node: Node) -> Printed:
        inner, _, scope = self._scope(node.args[0])
        body = node.args[0].args[2].args[0]
        fails = inner.text(body.args[0] if body.op == "not" else make("not", body))
        chooser = "some" if node.args[1:] else "first"
        return self._call(f"{chooser}{{{scope}: {fails}}}", node.args[1:])
