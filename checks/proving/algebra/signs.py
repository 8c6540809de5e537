"""Shows that a rational function is positive, from known inequalities.

A denominator of known sign is multiplied away. A polynomial P is divided by a known F ≥ 0 that is
linear in one of its unknowns: P = Q·F + R, and the search goes on with Q and R. What is linear in
the monomials of the known inequalities is left to the simplex method.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...kernel.arithmetic import Monomial
from ...kernel.axioms import ZERO, less
from ...kernel.terms import Node, make
from ..facts import Fact, assumed, axiom
from ..simplex import Number, Simplex, mpq
from .points import Point, holds_at, points_within
from .polynomials import ONE, Poly

# A strict bound is moved by this much. If that invents a conflict, no refutation is found for it.
NUDGE = mpq(1, 1 << 300)
MAX_TERMS, MAX_DEPTH = 400, 40


@dataclass(eq=False)
class Sign:
    """value ≥ 0, or > 0 if `strict`. It is assumed, or linear in its parts and some axioms."""

    value: Poly
    strict: bool
    parts: Sequence["Sign"] | None = None
    products: Sequence[tuple[Poly, Poly]] = ()
    divisor: Node | None = None

    @cached_property
    def formula(self) -> Node:
        return less(ZERO, self.value.node) if self.strict else make("le", ZERO, self.value.node)

    @property
    def axioms(self) -> list[Fact]:
        if self.parts is None:
            return [assumed(self.formula)]
        found = [axiom("signs", a.node, b.node) for a, b in self.products if a.terms and b.terms]
        return found + ([axiom("reciprocal", self.divisor)] if self.divisor else [])


class Linear:
    """Inequalities in which each monomial is an unknown of its own."""

    def __init__(self) -> None:
        self.simplex, self.signs = Simplex(), list[Sign]()
        self.variables: dict[Monomial, int] = {}

    def conflict_with(self, sign: Sign, keep: bool = False) -> list[tuple[Sign, Number]]:
        """A positive combination that is absurd, if there is one with this inequality."""
        terms, simplex = sign.value.terms, self.simplex
        limit = (NUDGE if sign.strict else 0) - sign.value.constant
        if not sign.value.unknowns:
            return [(sign, 1)] if limit > 0 else []
        for monomial in terms:
            if monomial and monomial not in self.variables:
                self.variables[monomial] = simplex.variable()
        x = simplex.variable(tuple((self.variables[m], c) for m, c in terms.items() if m))
        before = len(simplex.history)
        self.signs.append(sign)
        found = simplex.restrict(x, False, limit, len(self.signs) - 1) or simplex.conflict()
        if found or not keep:
            simplex.undo(before)
        return [(self.signs[at], multiplier) for at, multiplier in found or ()]


class Exhausted(Exception):
    """The search has used up its budget."""


class Signs:
    def __init__(self, known: Sequence[Sign], budget: int) -> None:
        self.budget, self.linear = budget, Linear()
        self.absurd: list[Sign] = []
        self.known: dict[object, Sign] = {}
        self.bounding: dict[Node, list[Sign]] = {}
        self.shown: dict[object, Sign] = {}
        self.failed: dict[object, list[frozenset[Node]]] = {}
        self.points: list[Point] = []
        self.origin: dict[Sign, Sign] = {}  # of those that were cleared
        for sign in known:
            self._learn(sign)

    def _learn(self, sign: Sign) -> None:
        old = self.known.get(sign.value.key)
        if old and old.strict >= sign.strict:
            return
        self.known[sign.value.key] = sign
        conflict = self.linear.conflict_with(sign, keep=True)
        self.absurd = self.absurd or [part for part, _ in conflict]
        if _outer_reciprocal(sign.value) is None:
            self._divide_by(sign, old)

    def _divide_by(self, sign: Sign, in_place_of: Sign | None = None) -> None:
        for x in [x for x, degree in sign.value.unknowns.items() if degree == 1]:
            others = [other for other in self.bounding.get(x, []) if other is not in_place_of]
            self.bounding[x] = sorted([*others, sign], key=lambda s: len(s.value.terms))
        self.failed.clear()

    def prepare(self) -> None:
        """Clear the known inequalities of denominators, and find the signs of the factors."""
        waiting = [sign for sign in self.known.values() if _outer_reciprocal(sign.value)]
        for _ in range(2):  # one of them may give the sign of another's denominator
            waiting = [sign for sign in waiting if not self._learn_cleared(sign)]
        for sign in waiting:  # a reciprocal of unknown sign is an unknown like any other
            self._divide_by(sign)
        for x in dict.fromkeys(x for m in list(self.linear.variables) if len(m) > 1 for x in m):
            alone = Poly.product([x])
            for value, strict in [(alone, True), (alone, False), (-alone, True), (-alone, False)]:
                if found := self._linearly(value, strict):
                    self._learn(found)
                    break

    def aim(self, without: Sign, near: Point) -> None:
        """Give up on signs that fail somewhere within all known inequalities but one."""
        usable = [
            (sign.value, sign.strict)
            for sign in self.known.values()
            if self.origin.get(sign, sign) is not without and not _outer_reciprocal(sign.value)
        ]
        self.points = points_within(usable, near)
        self.failed.clear()

    def _learn_cleared(self, given: Sign) -> bool:
        sign = given
        while inverse := _outer_reciprocal(sign.value):
            if not (step := self._clearing(sign.value, inverse, frozenset(), 0)):
                return False
            value, divisor, products = step
            sign = Sign(value, sign.strict, [sign, divisor], products, inverse.args[0])
        self.origin[sign] = given
        self._learn(sign)
        return True

    def show(
        self, value: Poly, strict: bool, gone: frozenset[Node] = frozenset(), depth: int = 0
    ) -> Sign | None:
        """The sign, without the inequalities that would bring back an unknown that is `gone`."""
        if self.absurd:
            return Sign(value, strict, self.absurd)
        if not value.unknowns:
            holds = value.constant > 0 if strict else value.constant >= 0
            return Sign(value, strict, []) if holds else None
        key = (value.key, strict)
        if found := self.shown.get(key) or self.shown.get((value.key, True)):
            return found
        if any(earlier <= gone for earlier in self.failed.get(key, ())):
            return None
        if not all(holds_at(point, value, strict) for point in self.points):
            return None
        self.budget -= 1 + len(value.terms) // 10
        if self.budget < 0:
            raise Exhausted
        found = self._linearly(value, strict)
        if not (found or value.is_linear or len(value.terms) > MAX_TERMS or depth > MAX_DEPTH):
            found = next(self._reductions(value, strict, gone, depth + 1), None)
        if found:
            self.shown[key] = found
        else:
            self.failed.setdefault(key, []).append(gone)
        return found

    def _linearly(self, value: Poly, strict: bool) -> Sign | None:
        if any(m and m not in self.linear.variables for m in value.terms):
            return None
        denial = Sign(-value, not strict)
        conflict = self.linear.conflict_with(denial)
        parts = [part for part, _ in conflict if part is not denial]
        return Sign(value, strict, parts) if conflict else None

    def _nonzero(self, value: Poly, gone: frozenset[Node], depth: int) -> tuple[Poly, Sign] | None:
        """The absolute value, and that it is positive."""
        for side in (value, -value):
            if positive := self.show(side, True, gone, depth):
                return side, positive
        return None

    def _clearing(
        self, value: Poly, inverse: Node, gone: frozenset[Node], depth: int
    ) -> tuple[Poly, Sign, list[tuple[Poly, Poly]]] | None:
        """A + B/D has the sign of A·D + B if D > 0."""
        divisor = Poly.of(inverse.args[0])
        if not (nonzero := self._nonzero(divisor, gone, depth)):
            return None
        (size, positive), (rest, top) = nonzero, value.split(inverse)
        zero = divisor * Poly.product([inverse]) - ONE
        if (whole := top.over(divisor)) is not None:
            return rest + whole, positive, [(zero, whole)]
        cleared = rest * size + (top if size is divisor else -top)
        return cleared, positive, [(zero, top), (size, value)]

    def _reductions(
        self, value: Poly, strict: bool, gone: frozenset[Node], depth: int
    ) -> Iterator[Sign]:
        inverse = _outer_reciprocal(value)
        if inverse and (step := self._clearing(value, inverse, gone, depth)):
            if cleared := self.show(step[0], strict, gone, depth):
                yield Sign(value, strict, [cleared, step[1]], step[2], inverse.args[0])
            return
        options = [
            (x, bound)
            for x in value.unknowns
            for bound in self.bounding.get(x, ())
            if gone.isdisjoint(bound.value.unknowns)
        ]
        options.sort(key=lambda option: self._rank(value, *option))
        for x, bound in options:
            yield from self._divided(value, strict, x, bound, gone, depth)
        for x, degree in value.unknowns.items():
            if degree == 1:
                bounds = [bound for y, bound in options if y is x]
                yield from self._at_both_ends(value, strict, x, bounds, gone, depth)
            elif degree == 2:
                yield from self._as_square(value, strict, x, gone, depth)

    def _rank(self, value: Poly, x: Node, bound: Sign) -> tuple[int, ...]:
        """Equations lose nothing. Then an unknown of low degree, on which few others depend."""
        is_equation = (-bound.value).key in self.known
        return not is_equation, value.unknowns[x], len(self.bounding[x])

    def _divided(
        self, value: Poly, strict: bool, x: Node, bound: Sign, gone: frozenset[Node], depth: int
    ) -> Iterator[Sign]:
        """M·P = Q·F + R, where M is a power of the size of x's coefficient in F."""
        slope, parts, products = bound.value.split(x)[1], [bound], []
        scale, quotient, rest = ONE, Poly({}), value
        while degree := rest.unknowns.get(x):
            lead = rest.split(x, degree)[1]
            if (step := lead.over(slope)) is None:
                if not (nonzero := self._nonzero(slope, gone | {x}, depth)):
                    return
                size, step = nonzero[0], lead if nonzero[0] is slope else -lead
                parts.append(nonzero[1])
                products.append((size, scale))
                scale, quotient, rest = scale * size, quotient * size, rest * size
            step *= Poly.product([x] * (degree - 1))
            quotient, rest = quotient + step, rest - step * bound.value
        products += [(quotient, bound.value), (scale, value)]
        factor = self.known.get((-bound.value).key) or self.show(quotient, False, gone, depth)
        if factor and (left := self.show(rest, strict, gone | {x}, depth)):
            yield Sign(value, strict, [*parts, factor, left], products)
        elif factor and strict and bound.strict:
            factor = self.show(quotient, True, gone, depth)
            if factor and (left := self.show(rest, False, gone | {x}, depth)):
                yield Sign(value, strict, [*parts, factor, left], products)

    def _at_both_ends(
        self,
        value: Poly,
        strict: bool,
        x: Node,
        bounds: Sequence[Sign],
        gone: frozenset[Node],
        depth: int,
    ) -> Iterator[Sign]:
        """What is affine in x lies between its values at x's bounds, whichever way it slopes."""
        slope = value.split(x)[1]
        plain = [(b, c.constant) for b in bounds if not (c := b.value.split(x)[1]).unknowns]
        if not slope.unknowns or len({c > 0 for _, c in plain}) < 2:
            return
        ends: dict[bool, tuple[Sign, Sign]] = {}
        for bound, c in plain:
            if (c > 0) not in ends:
                rest = value - slope.scaled(1 / c) * bound.value
                if there := self.show(rest, strict, gone | {x}, depth):
                    ends[c > 0] = (bound, there)
        if len(ends) == 2:
            products = [(slope, bound.value) for bound, _ in ends.values()]
            yield Sign(value, strict, [*ends[True], *ends[False]], products)

    def _as_square(
        self, value: Poly, strict: bool, x: Node, gone: frozenset[Node], depth: int
    ) -> Iterator[Sign]:
        """4a·(ax² + bx + c) = (2ax + b)² + 4ac − b²."""
        lower, a = value.split(x, 2)
        c, b = lower.split(x)
        positive = self.show(a, True, gone | {x}, depth)
        if positive and (rest := self.show(a * c.scaled(4) - b * b, strict, gone | {x}, depth)):
            root = a * Poly.product([x], 2) + b
            yield Sign(value, strict, [positive, rest], [(root, root), (a, value)])


def _outer_reciprocal(value: Poly) -> Node | None:
    """The deepest one, since it may contain the others or be their product."""
    found = [x for x in value.unknowns if x.op == "inv"]
    return max(found, key=lambda x: (x.depth, x.digest), default=None)
