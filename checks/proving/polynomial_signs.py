"""Proves inequalities between rational functions whose variables have bounds.

To show P(v) ≥ 0 from v ≥ L, write P(v) = P(L) + (v − L)·Q(v) and go on with P(L) and Q. This only
chooses which products the kernel is given, so nothing here is trusted.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ..claims.claim import Claim
from ..kernel.arithmetic import polynomial
from ..kernel.terms import Node
from ..language.printing import subterms
from ..language.terms import Term, term
from .automation import Stuck, conclude
from .facts import Fact, axiom, conjuncts, plain
from .notation import readable
from .products import as_node
from .proof import Proof

Plan = list[Fact | Node]  # axioms, and the bounds that they are used with


class _Bound(NamedTuple):
    formula: Node
    variable: Node
    limit: Term
    side: int  # the sign of variable − limit; 0 for an equation
    strict: bool


def _comparison(formula: Node) -> tuple[Term, Term, bool]:
    """The smaller side, the larger side, and whether the inequality is strict."""
    strict = formula.op == "not"
    low, high = formula.args[0].args[::-1] if strict else formula.args
    return Term(low), Term(high), strict


def _signs(a: Term, b: Node) -> Fact:
    return axiom("signs", plain(a), b)


def _normal(value: Term) -> Node:
    return as_node(
        dict(sorted(polynomial(value.node).items(), key=lambda t: [x.digest for x in t[0]]))
    )


def _coefficients(value: Node, unknown: Node) -> list[Term]:
    """The polynomial by powers of one unknown, the constant term first."""
    terms = polynomial(value)
    degree = max(monomial.count(unknown) for monomial in terms)
    return [
        Term(
            as_node(
                {
                    tuple(x for x in monomial if x is not unknown): c
                    for monomial, c in terms.items()
                    if monomial.count(unknown) == power
                }
            )
        )
        for power in range(degree + 1)
    ]


class Bounds:
    """Hypotheses that each compare a variable with a term in the later `variables`.

    The bounds of a variable are tried in the order given, so list the simplest first.
    """

    def __init__(self, variables: Sequence[Term], given: Sequence[Term]) -> None:
        self.variables, self.given = [plain(v) for v in variables], list(given)
        self._plan = cache(self._search)

    def prove(self, stated: Claim) -> Claim:
        """Give a claim whose hypotheses are these bounds its proof."""
        stated.proof(lambda p: self.show(p, p.goal))
        return stated

    def show(self, p: Proof, formula: Term) -> None:
        """Add each comparison of a conjunction, and that no divisor in it is zero."""
        formulas = [plain(each) for each in (formula, *self.given)]
        divisors = [
            node.args[0] for node in subterms(formulas) if node.op == "inv" and node.symbols
        ]
        for part in [*[plain(Term(x) > 0) for x in divisors], *conjuncts(formulas[0])]:
            low, high, strict = _comparison(part)
            sides = [high - low, low - high] if part.op == "eq" else [high - low]
            plans = [self._plan(_normal(side), strict) for side in sides]
            steps = dict.fromkeys(step for plan in plans for step in plan or ())
            facts = [step if isinstance(step, Fact) else p.fact(Term(step)) for step in steps]
            # The plan has chosen every fact, so the general search is not needed.
            shown = None if None in plans else conclude(part, facts)
            if shown is None:
                raise Stuck(f"the bounds do not give {readable(part)}")
            p.note(shown)

    def _bounds_of(self, variable: Node) -> Iterator[_Bound]:
        for formula in map(plain, self.given):
            low, high, strict = _comparison(formula)
            places = [
                self.variables.index(x.node) if x.node in self.variables else len(self.variables)
                for x in (low, high)
            ]
            subject, limit, side = (low, high, -1) if places[0] < places[1] else (high, low, 1)
            if subject.node is variable:
                yield _Bound(formula, variable, limit, 0 if formula.op == "eq" else side, strict)

    def _search(self, value: Node, strict: bool) -> Plan | None:
        """Facts from which the value is positive, or if not `strict` at least 0."""
        terms = polynomial(value)
        unknowns = dict.fromkeys(x for monomial in terms for x in monomial)
        if not unknowns:
            constant = terms.get((), 0)
            return [] if constant > 0 or (constant == 0 and not strict) else None
        for inverse in [x for x in unknowns if x.op == "inv"][:1]:
            return self._cleared(value, inverse, strict)
        for variable in [v for v in self.variables if v in unknowns][:1]:
            for bound in self._bounds_of(variable):
                if (found := self._at_bound(value, bound, strict)) is not None:
                    return found
        return None

    def _cleared(self, value: Node, inverse: Node, strict: bool) -> Plan | None:
        """A + B/D has the sign of A·D + B."""
        divisor = Term(inverse.args[0])
        rest, *coefficients = _coefficients(value, inverse)
        factor = term(0)
        for coefficient in reversed(coefficients):
            factor = factor * Term(inverse) + coefficient
        positive = self._plan(_normal(divisor), True)
        cleared = self._plan(_normal(rest * divisor + factor), strict)
        if positive is None or cleared is None:
            return None
        unit = divisor * Term(inverse) - 1
        products = [_signs(unit, _normal(factor)), _signs(divisor, value)]
        return [*positive, *cleared, axiom("reciprocal", divisor.node), *products]

    def _at_bound(self, value: Node, bound: _Bound, strict: bool) -> Plan | None:
        at_limit = quotient = term(0)
        for coefficient in reversed(_coefficients(value, bound.variable)):  # Horner's rule
            quotient = quotient * Term(bound.variable) + at_limit
            at_limit = at_limit * bound.limit + coefficient
        slope = _normal(quotient * (bound.side or 1))
        options = [(strict, False), (False, True)] if strict and bound.strict else [(strict, False)]
        for strict_there, strict_slope in options:
            there = self._plan(_normal(at_limit), strict_there)
            if there is not None:
                rising = self._plan(slope, strict_slope) if bound.side else []
                if rising is not None:
                    gap = Term(bound.variable) - bound.limit
                    return [*there, *rising, bound.formula, _signs(gap, slope)]
        return None
