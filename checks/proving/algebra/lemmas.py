"""Finds the facts about products and quotients that a step lacks.

Z3 takes each product for an unknown of its own, and proposes values. Where the real products of
those values break the inequalities that Z3 relied on, the search for signs tries to show that these
cannot hold together. That lemma rules the proposal out, and Z3 is asked again.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from math import floor, gcd, lcm, prod
from typing import Any

from ...kernel.terms import Node, make
from ..congruence import OPAQUE, families
from ..facts import Fact
from ..simplex import Number, mpq
from .polynomials import Poly
from .signs import Exhausted, Linear, Sign, Signs

Conclude = Callable[[Node, Sequence[Fact]], Fact | None]
MAX_TARGETS, QUICK = 12, 60


class Proposal:
    """Z3's values for some formulas, and the inequalities by which they meet them."""

    def __init__(self, formulas: Sequence[Node], values: dict[Node, Any]) -> None:
        self.values, self.truth = values, cache(self._truth)
        self.signs: dict[object, Sign] = {}
        self.seen: set[Node] = set()
        for formula in formulas:
            self._justify(formula)
        present = {x for sign in self.signs.values() for x in _factors(sign.value)}
        for family in families(formulas):
            first_with: dict[tuple[Number, ...], Node] = {}
            for x in [x for x in family if x in present]:
                arguments = tuple(self.value(Poly.of(arg)) for arg in family[x])
                gap = Poly.of(x) - Poly.of(first_with.setdefault(arguments, x))
                self._note(gap, False)
                self._note(-gap, False)

    def _truth(self, node: Node) -> bool:
        if node.op == "not":
            return not self.truth(node.args[0])
        if node.op in ("and", "or"):
            return (all if node.op == "and" else any)(map(self.truth, node.args))
        return bool(self.values[node])

    def _justify(self, node: Node) -> None:
        """Note the inequalities that give the formula its truth value."""
        if node in self.seen:
            return
        self.seen.add(node)
        holds = self.truth(node)
        if node.op in ("and", "or", "not"):
            needs_all = node.op == "not" or holds == (node.op == "and")
            deciding = [arg for arg in node.args if needs_all or self.truth(arg) == holds]
            for arg in deciding if needs_all else deciding[:1]:
                self._justify(arg)
        elif node.op in ("le", "eq"):
            slack = self._resolved(Poly.of(node.args[1]) - Poly.of(node.args[0]))
            if node.op == "eq" and holds:
                self._note(-slack, False)
            rising = holds or (node.op == "eq" and self.values[at_most(node)])
            self._note(slack if rising else -slack, not holds)

    def _resolved(self, value: Poly) -> Poly:
        """The polynomial with each case distinction made."""
        while choice := next((x for x in value.unknowns if x.op == "ite"), None):
            condition, then, otherwise = choice.args
            self._justify(condition)
            rest, factor = value.split(choice)
            value = rest + factor * Poly.of(then if self.truth(condition) else otherwise)
        return value

    def _note(self, value: Poly, strict: bool) -> None:
        if not value.unknowns:
            return
        if all(x.sort == "i" for x in value.unknowns):
            steps = [c for monomial, c in value.terms.items() if monomial]
            scale = lcm(*[int(c.denominator) for c in steps])
            value = value.scaled(mpq(scale, gcd(*[int(c * scale) for c in steps])))
            whole = -floor(-value.constant) - 1 if strict else floor(value.constant)
            value, strict = Poly({**value.terms, (): mpq(whole)}), False
        self.signs.setdefault((value.key, strict), Sign(value, strict))

    def value(self, of: Poly) -> Number:
        """With products and reciprocals taken for what they are."""
        return sum(c * prod(map(self._unknown, monomial)) for monomial, c in of.terms.items())

    def _unknown(self, x: Node) -> Number:
        if x.op == "inv" and (divisor := self.value(Poly.of(x.args[0]))):
            return 1 / mpq(divisor)
        if x.op == "ite":
            return self.value(Poly.of(x.args[1 if self.truth(x.args[0]) else 2]))
        return mpq(self.values.get(x) or 0)

    def targets(self) -> Iterator[tuple[Sign, Sign]]:
        """Sums of the inequalities that the real products break, without the linear unknowns.

        Each comes with the inequality that completed it.
        """
        signs = list(self.signs.values())
        fixed = {x for sign in signs for x in _in_products(sign.value)}
        free, origin = Linear(), {}
        for sign in reversed(signs):  # the goal's come last, so that they complete a conflict
            moving = {m: c for m, c in sign.value.terms.items() if m and m[0] not in fixed}
            here = self.value(sign.value - Poly(moving))
            origin[there := Sign(Poly({**moving, (): mpq(here)}), sign.strict)] = sign
            if conflict := free.conflict_with(there, keep=True):
                total = sum((origin[s].value.scaled(c) for s, c in conflict), Poly({}))
                yield Sign(total, any(s.strict for s, _ in conflict)), sign


def at_most(equation: Node) -> Node:
    return make("le", *equation.args)


def _factors(value: Poly) -> Iterator[Node]:
    for x in value.unknowns:
        yield x
        if x.op == "inv":
            yield from _factors(Poly.of(x.args[0]))


def _in_products(value: Poly) -> Iterator[Node]:
    for monomial in value.terms:
        if len(monomial) > 1 or any(x.op == "inv" for x in monomial):
            yield from _factors(Poly.product(monomial))


def wanted_of(formulas: Sequence[Node]) -> list[Node]:
    """The terms whose values a `Proposal` reads."""
    seen: dict[Node, None] = {}
    stack = [*formulas, *[x for family in families(formulas) for at in family.values() for x in at]]
    while stack:
        node = stack.pop()
        if node not in seen:
            seen[node] = None
            stack += node.args if node.op == "inv" or node.op not in OPAQUE else ()
            stack += [at_most(node)] if node.op == "eq" else []
    return [node for node in seen if node.op in ("le", "eq", *OPAQUE)]


def find_lemma(proposal: Proposal, budget: int, conclude: Conclude) -> Fact | None:
    """A true formula that rules the proposal out."""
    targets = list(proposal.targets())[::-1][:MAX_TARGETS]
    if not targets:
        return None
    alone = [s for s in proposal.signs.values() if not s.value.is_linear]
    targets += [(s, s) for s in alone if all(s.value.key != t.value.key for t, _ in targets)][
        :MAX_TARGETS
    ]
    search = Signs(list(proposal.signs.values()), budget)
    with suppress(Exhausted):
        search.prepare()
    near = {x: mpq(value or 0) for x, value in proposal.values.items() if x.sort != "b"}
    for share, tried, aimed in [(QUICK, targets, False), (budget, targets[:3], True)]:
        for target, last in tried:
            if aimed:
                search.aim(last, near)
            search.budget = share
            with suppress(Exhausted):
                shown = search.show(-target.value, not target.strict)
                if shown and (fact := _as_fact(shown, conclude, {})):
                    return Fact(fact.lines[0].formula, (), fact.lines)
    return None


def _as_fact(sign: Sign, conclude: Conclude, done: dict[Sign, Fact | None]) -> Fact | None:
    if sign not in done:
        parts = [
            part.axioms[0] if part.parts is None else _as_fact(part, conclude, done)
            for part in sign.parts or ()
        ]
        known = [part for part in parts if part]
        whole = len(known) == len(parts)
        done[sign] = conclude(sign.formula, [*known, *sign.axioms]) if whole else None
    return done[sign]
