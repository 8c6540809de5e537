"""Refutations in linear arithmetic: case splits, integer branches and Farkas multipliers.

Polynomials are multiplied out, and each monomial is then an unknown of its own. So is every sum,
function value and quantified formula: what is known of those comes from the axioms.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor, gcd, lcm
from typing import Any

from .evaluation import small
from .terms import Node, Rejected, make, require

Monomial = tuple[Node, ...]
Rational = int | Fraction
Polynomial = dict[Monomial, Rational]
Form = tuple[tuple[int, int], ...]  # (unknown, coefficient) pairs
TRUE = 1
MAX_MONOMIALS, MAX_DEGREE = 20_000, 40


def _collect(terms: Iterable[tuple[Monomial, Rational]]) -> Polynomial:
    total: Polynomial = {}
    for monomial, coefficient in terms:
        total[monomial] = small(total[monomial] + coefficient if monomial in total else coefficient)
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


@lru_cache(maxsize=30_000)
def polynomial(node: Node) -> Polynomial:
    if node.op == "num":
        return _collect([((), node.data)])
    if node.op == "add":
        return _collect(term for arg in node.args for term in polynomial(arg).items())
    if node.op == "mul":
        product = polynomial(node.args[0])
        for factor in map(polynomial, node.args[1:]):
            require(len(product) * len(factor) <= MAX_MONOMIALS, "a polynomial is too long")
            product = _collect(
                (tuple(sorted(m + n, key=lambda x: x.digest)) if m and n else m or n, c * d)
                for m, c in product.items()
                for n, d in factor.items()
            )
            require(all(len(m) <= MAX_DEGREE for m in product), "a degree is too high")
        return product
    if node.op == "inv" and list(divisor := polynomial(node.args[0])) == [()]:
        return {(): Fraction(1, divisor[()])}
    return {(node,): 1}


@lru_cache(maxsize=30_000)
def _inequality(node: Node) -> tuple[list[tuple[Monomial, int]], Fraction, int]:
    """Write a ≤ b as sign·form ≤ bound, where the form has coprime integer coefficients."""
    low, high = map(polynomial, node.args)
    terms = _collect([*low.items(), *[(monomial, -c) for monomial, c in high.items()]])
    constant = terms.pop((), 0)
    order = sorted(terms, key=lambda monomial: [factor.digest for factor in monomial])
    scale = small(lcm(*[c.denominator for c in terms.values()]))
    common = gcd(*[int(c * scale) for c in terms.values()]) or 1
    sign = -1 if order and terms[order[0]] < 0 else 1
    form = [(m, int(terms[m] * scale) // common * sign) for m in order]
    return form, Fraction(-constant * scale, common), sign


class Problem:
    """Formulas as clauses. Literals and unknowns are numbered in the order they are met."""

    def __init__(self, formulas: Iterable[Node] = ()) -> None:
        self.clauses: list[Sequence[int]] = [[TRUE]]
        self.count = TRUE
        self.literals: dict[Any, int] = {}
        self.atoms: dict[int, tuple[Form, Rational, bool]] = {}  # form ≤ bound; < if strict
        self.unknowns: dict[Monomial, int] = {}
        self.integral: list[bool] = []
        for formula in formulas:
            self.clauses.append([self.literal(formula)])

    def literal(self, node: Node) -> int:
        if node.op == "not":
            return -self.literal(node.args[0])
        if node not in self.literals:
            self.literals[node] = self._encode(node)
        return self.literals[node]

    def _encode(self, node: Node) -> int:
        if node.op == "eq":
            return self.literal(make("and", make("le", *node.args), make("le", *node.args[::-1])))
        if node.op == "le":
            terms, bound, sign = _inequality(node)
            form = tuple([(self.unknown(monomial), c) for monomial, c in terms])
            return self.atom(form, bound, False) if sign > 0 else -self.atom(form, -bound, True)
        sign = -1 if node.op == "or" else 1  # a disjunction is a negated conjunction
        parts = (
            [sign * self.literal(arg) for arg in node.args] if node.op in ("and", "or") else None
        )
        self.count += 1
        if parts is not None:
            self.clauses += [[-self.count, part] for part in parts]
            self.clauses.append([self.count, *[-part for part in parts]])
        return sign * self.count

    def unknown(self, monomial: Monomial) -> int:
        if monomial not in self.unknowns:
            self.unknowns[monomial] = len(self.integral)
            self.integral.append(all(factor.sort == "i" for factor in monomial))
            for at in [i for i, factor in enumerate(monomial) if factor.op == "ite"][:1]:
                condition, *branches = monomial[at].args
                for sign, branch in zip((-1, 1), branches, strict=True):
                    chosen = make("mul", *monomial[:at], branch, *monomial[at + 1 :])
                    equation = self.literal(make("eq", make("mul", *monomial), chosen))
                    self.clauses.append([sign * self.literal(condition), equation])
        return self.unknowns[monomial]

    def atom(self, form: Form, bound: Rational, strict: bool) -> int:
        if not form:
            return TRUE if (bound > 0 if strict else bound >= 0) else -TRUE
        if all(self.integral[unknown] for unknown, _ in form):
            bound, strict = ceil(bound) - 1 if strict else floor(bound), False
        key = (form, bound, strict)
        if key not in self.literals:
            self.count += 1
            self.literals[key], self.atoms[self.count] = self.count, key
        return self.literals[key]

    def inequality(self, literal: int) -> tuple[Form, Rational, bool]:
        """What a literal says. Among integers, not (form ≤ b) is form ≥ b + 1."""
        form, bound, strict = self.atoms[abs(literal)]
        if literal > 0:
            return form, bound, strict
        negated = tuple([(unknown, -c) for unknown, c in form])
        if all(self.integral[unknown] for unknown, _ in form):
            return negated, -bound - 1, False
        return negated, -bound, not strict

    def refute(self, steps: Sequence[Sequence[Any]]) -> None:
        """Accept the steps only if each follows and the last is the empty clause."""
        for rule, first, second in steps:
            require(all(type(n) is int for n in (*first, *second)), "integers are needed")
            if rule == "branch":  # names the atom Σ coefficient·unknown ≤ bound; asserts nothing
                require(all(0 <= u < len(self.integral) for u in first), "no such unknown")
                self.atom(tuple(zip(first, second[:-1], strict=True)), second[-1], False)
                continue
            require(all(0 < abs(literal) <= self.count for literal in first), "no such literal")
            require(rule in ("farkas", "case"), "unknown rule in a refutation")
            (self._farkas if rule == "farkas" else self._case)(first, second)
            self.clauses.append([-literal for literal in first])
        require(not self.clauses[-1], "the refutation does not end in a contradiction")

    def _farkas(self, literals: Sequence[int], multipliers: Sequence[int]) -> None:
        """A positive combination of the inequalities reads 0 ≤ a negative number, or 0 < 0."""
        total: dict[int, int] = {}
        slack: Rational = 0
        any_strict = False
        for literal, multiplier in zip(literals, multipliers, strict=True):
            require(multiplier > 0 and abs(literal) in self.atoms, "a bad Farkas multiplier")
            form, bound, strict = self.inequality(literal)
            for unknown, coefficient in form:
                total[unknown] = total.get(unknown, 0) + multiplier * coefficient
            slack, any_strict = slack + multiplier * bound, any_strict or strict
        require(not any(total.values()), "the Farkas combination leaves an unknown")
        require(slack < 0 or (slack == 0 and any_strict), "the Farkas combination is satisfiable")

    def _case(self, literals: Sequence[int], reasons: Sequence[int]) -> None:
        """In the case of these literals each reason forces one more, until one cannot hold."""
        true = set(literals)
        for reason in reasons:
            require(0 <= reason < len(self.clauses), "no such clause")
            open_literals = {literal for literal in self.clauses[reason] if -literal not in true}
            if not open_literals:
                return
            require(len(open_literals) == 1, "a reason forces nothing")
            true |= open_literals
        raise Rejected("a case is left open")
