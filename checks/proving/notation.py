"""Folds definitions back into the written-out terms of a proof, for messages to its author."""

from collections.abc import Sequence

from ..kernel.terms import Node, Symbol, expand, fits, make, rewrite
from ..language.printing import as_text, subterms
from ..language.terms import DEFINITIONS

_PICKS: dict[Node, Symbol] = {}
STAND_INS: dict[Symbol, Node] = {}  # each with the ∀ that it is a counterexample to


def readable(root: Node) -> str:
    """The term with its definitions named. Each picked index prints as i₁, i₂, …."""
    patterns: dict[str, list[tuple[str, Node, Node]]] = {}
    for definition in DEFINITIONS:
        function = definition.function.node
        if not function.loose and (body := expand(function).args[0]).depth > 2:
            patterns.setdefault(body.op, []).append((definition.name, function, body))

    def fold(node: Node, args: Sequence[Node], _: int) -> Node | None:
        for name, function, body in patterns.get(node.op, []):
            found: dict[int, Node] = {}
            if _matches(body, node, 0, found) and len(found) == len(function.data):
                values = [rewrite(found[k], lambda *_: True, fold) for k in sorted(found)]
                if fits(values, function.data):
                    return make("let", function, *values, hint=name)
        if node.op == "pick" and not node.args[0].loose:
            index = str(len(_PICKS) + 1).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
            symbol = _PICKS.setdefault(node.args[0], Symbol(f"i{index}", "i", "i" * len(args[1:])))
            return make("sym", *args[1:], data=symbol)
        if node.op == "pick":
            return make("pick", node.args[0], *args[1:])
        return None

    small_enough = sum(1 for _ in subterms([root])) < 5000
    return as_text(rewrite(root, lambda *_: small_enough, fold))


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
