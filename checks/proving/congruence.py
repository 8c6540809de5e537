"""Finds the terms that must be equal when their arguments are."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations

from ..kernel.arithmetic import polynomial
from ..kernel.terms import Node
from .facts import Fact, axiom

OPAQUE = ("sym", "inv", "floor", "sum", "fold", "all", "maps", "pick")
_forms: dict[object, int] = {}


@lru_cache(maxsize=30_000)
def _form(node: Node) -> tuple[int, tuple[Node, ...]]:
    """The node's form, and the largest closed numbers that fill it."""
    parts: list[int] = []
    arguments: list[Node] = []
    for arg in node.args:
        form, inner = (-1, (arg,)) if arg.sort in "ir" and not arg.loose else _form(arg)
        parts.append(form)
        arguments += inner
    return _forms.setdefault((node.op, node.data, *parts), len(_forms)), tuple(arguments)


def opaque_terms(formulas: Iterable[Node]) -> list[Node]:
    """The closed terms that arithmetic treats as unknowns, and those among their arguments."""
    seen: dict[Node, None] = {}
    stack = list(formulas)
    while stack:
        node = stack.pop()
        if node not in seen:
            seen[node] = None
            stack += dict.fromkeys(_form(node)[1]) if node.op in OPAQUE else node.args
    return [node for node in seen if node.op in OPAQUE and not _is_numeral(node)]


def _is_numeral(node: Node) -> bool:
    """Arithmetic knows 1/3, but 1/t(3) is opaque to it."""
    return node.op == "inv" and not node.symbols and polynomial(node) != {(node,): 1}


def families(formulas: Iterable[Node]) -> list[dict[Node, tuple[Node, ...]]]:
    """Opaque terms grouped by form, each with the arguments in which the group differs."""
    by_form: dict[int, list[Node]] = {}
    for node in opaque_terms(formulas):
        by_form.setdefault(_form(node)[0], []).append(node)
    result = []
    for members in by_form.values():
        columns = dict.fromkeys(zip(*[_form(member)[1] for member in members], strict=True))
        if varying := [column for column in columns if len(set(column)) > 1]:
            result.append(dict(zip(members, zip(*varying, strict=True), strict=True)))
    return result


def congruences(formulas: Iterable[Node]) -> list[Fact]:
    return [
        axiom("congruence", s, t)
        for family in families(formulas)
        for s, t in combinations(family, 2)
        if not any(map(_plainly_differ, family[s], family[t]))
    ]


@lru_cache(maxsize=30_000)
def _plainly_differ(a: Node, b: Node) -> bool:
    p, q = dict(polynomial(a)), dict(polynomial(b))
    return p.pop((), 0) != q.pop((), 0) and p == q
