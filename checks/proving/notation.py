"""Folds definitions back into the written-out terms of a proof, for messages to its author."""

from collections.abc import Sequence

from ..kernel.terms import Node, Symbol, expand, fits, make, rewrite
from ..language.printing import as_text, subterms
from ..language.terms import DEFINITIONS

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
STAND_INS: dict[Symbol, Node] = {}  # each with the ∀ that it is a counterexample to


def readable(root: Node) -> str:
    return Notation().text(root)


class Notation:
    """Names the definitions in terms. Picked indices are i₁, i₂, …, and picked maps f₁, f₂, …."""

    def __init__(self) -> None:
        self.picks: dict[Node, Symbol] = {}
        self.patterns: dict[str, list[tuple[str, Node, Node]]] = {}
        for definition in DEFINITIONS:
            function = definition.function.node
            if not function.loose and (body := expand(function).args[0]).depth > 2:
                self.patterns.setdefault(body.op, []).append((definition.name, function, body))

    def text(self, root: Node) -> str:
        small_enough = sum(1 for _ in subterms([root])) < 5000
        return as_text(rewrite(root, lambda *_: small_enough, self._folded))

    def _folded(self, node: Node, args: Sequence[Node], _: int) -> Node | None:
        for name, function, body in self.patterns.get(node.op, []):
            found: dict[int, Node] = {}
            if _matches(body, node, 0, found) and len(found) == len(function.data):
                values = [rewrite(found[k], lambda *_: True, self._folded) for k in sorted(found)]
                if fits(values, function.data):
                    return make("let", function, *values, hint=name)
        if node.op == "sym" and node.data in STAND_INS:
            return make("sym", *args, data=self._picked(STAND_INS[node.data]))
        if node.op == "pick" and not node.args[0].loose:
            return make("sym", *args[1:], data=self._picked(node.args[0]))
        if node.op == "pick":
            return make("pick", node.args[0], *args[1:])
        return None

    def _picked(self, quantified: Node) -> Symbol:
        letter, parameters = ("f", "i") if quantified.op == "maps" else ("i", "")
        count = 1 + sum(symbol.parameters == parameters for symbol in self.picks.values())
        name = letter + str(count).translate(_SUBSCRIPTS)
        return self.picks.setdefault(quantified, Symbol(name, "i", parameters))


def _matches(pattern: Node, node: Node, bound: int, found: dict[int, Node]) -> bool:
    if not pattern.loose:
        return pattern is node
    if pattern.op == "var" and pattern.data[0] >= bound:
        if any(index < bound for index, _ in node.loose):
            return False
        return (
            found.setdefault(pattern.data[0] - bound, outside := _lowered(node, bound)) is outside
        )
    if (pattern.op, pattern.data, len(pattern.args)) != (node.op, node.data, len(node.args)):
        return False
    inner = bound + len(node.data) if node.op == "lam" else bound
    return all(_matches(p, n, inner, found) for p, n in zip(pattern.args, node.args, strict=True))


def _lowered(root: Node, binders: int) -> Node:
    """The term as seen from outside some binders that it does not use."""

    def lower(node: Node, args: Sequence[Node], bound: int) -> Node | None:
        if node.op == "var" and node.data[0] >= bound:
            return make("var", *args, data=(node.data[0] - binders, node.data[1]))
        return None

    return rewrite(root, lambda node, _: node.loose, lower)
