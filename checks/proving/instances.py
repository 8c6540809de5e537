"""Chooses instances of quantified formulas.

Items and bins are both integers. They are told apart by their roles: which functions take them,
which function values they are compared with, and which ranges they come from.
"""

from collections.abc import Sequence
from functools import lru_cache

from ..kernel.terms import Node
from .facts import Fact, axiom, conjuncts
from .notation import STAND_INS

Role = tuple[object, ...]


@lru_cache(maxsize=30_000)
def _roles(node: Node) -> frozenset[tuple[Node | int, Role]]:
    """The roles in a term of its closed integers, and of its loose variables by their index."""
    found = {pair for arg in node.args for pair in _roles(arg)}

    def note(subject: Node, *role: object) -> None:
        if subject.op == "var" and not subject.args:
            found.add((subject.data[0], role))
        elif subject.sort == "i" and not subject.loose:
            found.add((subject, role))

    if node.op == "sym":
        for position, arg in enumerate(node.args):
            note(arg, node.data, position)
        if node.args:
            note(node, node.data, "value")
        if node.data in STAND_INS:
            note(node, "below", STAND_INS[node.data].args[1])
    elif node.op == "pick":
        note(node, "below", node.args[0].args[1])
        for arg in node.args[1:]:
            note(arg, "below", node.args[0].args[0])
    elif node.op == "eq":
        for one, other in (node.args, node.args[::-1]):
            if other.op == "sym" and other.args:
                note(one, other.data, "value")
            elif other.op == "pick" and other.args[1:]:
                note(one, "below", other.args[0].args[1])
    elif node.op == "lam":
        bound = len(node.data)
        return frozenset(
            (who - bound if isinstance(who, int) else who, role)
            for who, role in found
            if not isinstance(who, int) or who >= bound
        )
    return frozenset(found)


@lru_cache(maxsize=30_000)
def _wanted(quantified: Node) -> frozenset[Role]:
    body = quantified.args[2].args[0]
    own = {role for who, role in _roles(body) if isinstance(who, int) and who == 0}
    return frozenset({*own, ("below", quantified.args[1])})


class Instances:
    """The quantified formulas met so far, and the axioms drawn for them."""

    def __init__(self, formulas: Sequence[Node]) -> None:
        self.facts: list[Fact] = []
        self.asserted = {part for formula in formulas for part in conjuncts(formula)}
        self.seen: set[tuple[Node, bool]] = set()
        self.universal: list[Node] = []
        self.used: set[tuple[Node, Node]] = set()
        self.formulas = list(formulas)
        for formula in formulas:
            self._visit(formula, True)

    def _visit(self, node: Node, positive: bool) -> None:
        """Note what may have to hold for all values; name a counterexample to what may fail."""
        if (node, positive) in self.seen or (not positive and node in self.asserted):
            return
        self.seen.add((node, positive))
        if node.op in ("all", "maps") and not positive:
            self._add(axiom("witness", node))
        elif node.op == "all":
            self.universal.append(node)
        elif node.op in ("and", "or", "not"):
            for arg in node.args:
                self._visit(arg, positive != (node.op == "not"))
        elif node.op in ("le", "eq", "add", "mul", "inv", "floor", "ite", "sym"):
            for arg in node.args:
                self._visit(arg, True)
                if arg.sort == "b":
                    self._visit(arg, False)

    def _add(self, fact: Fact) -> None:
        self.facts.append(fact)
        self.formulas.append(fact.formula.args[1])
        self._visit(fact.formula.args[1], True)

    def extend(self, sources: Sequence[Node], forced: Sequence[Node], limit: int) -> bool:
        """Instantiate at the terms of the sources, and at the forced terms whatever their role."""
        roles: dict[Node, set[Role]] = {term: set() for term in forced}
        for source in sources:
            pairs = [(who, role) for who, role in _roles(source) if isinstance(who, Node)]
            for who, _ in sorted(pairs, key=lambda pair: (pair[0].depth, pair[0].digest)):
                roles.setdefault(who, set())
        for formula in self.formulas:
            for subject, role in _roles(formula):
                if isinstance(subject, Node) and subject in roles:
                    roles[subject].add(role)
        # Quantifiers over one range share their roles: they speak of the same kind of thing.
        kinds: dict[Node, set[Role]] = {}
        for quantified in self.universal:
            kinds.setdefault(quantified.args[1], set()).update(_wanted(quantified))
        before = len(self.facts)
        for quantified in self.universal:  # grows as inner quantifiers come to light
            wanted = _wanted(quantified) | kinds.get(quantified.args[1], set())
            for value, own in roles.items():
                suits = not wanted.isdisjoint(own) or value in forced
                if suits and (quantified, value) not in self.used and len(self.facts) < limit:
                    self.used.add((quantified, value))
                    self._add(axiom("instance", quantified, value))
        return len(self.facts) > before
