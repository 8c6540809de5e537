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
        return {(): small(node.data)} if node.data else {}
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
def _inequality(node: Node) -> tuple[list[Monomial], list[int], Rational, int]:
    """Write a ≤ b as sign·form ≤ bound, where the form has coprime integer coefficients."""
    low, high = map(polynomial, node.args)
    terms = dict(low)
    for monomial, c in high.items():
        terms[monomial] = small(terms[monomial] - c) if monomial in terms else -c
    constant = terms.pop((), 0)
    order = sorted(filter(terms.get, terms), key=_digests)  # without those that cancel
    ratios = [terms[monomial].as_integer_ratio() for monomial in order]
    scale = small(lcm(*[bottom for _, bottom in ratios]))
    whole = [top * (scale // bottom) for top, bottom in ratios]
    common = gcd(*whole) or 1
    sign = -1 if whole and whole[0] < 0 else 1
    top, bottom = -constant.numerator * scale, constant.denominator * common
    bound = Fraction(top, bottom) if top % bottom else top // bottom
    return order, [c // common * sign for c in whole], bound, sign


@lru_cache(maxsize=30_000)
def _digests(monomial: Monomial) -> list[bytes]:
    return [factor.digest for factor in monomial]


@lru_cache(maxsize=30_000)
def _both_ways(equation: Node) -> Node:
    return make("and", make("le", *equation.args), make("le", *equation.args[::-1]))


@lru_cache(maxsize=30_000)
def _cases(monomial: Monomial) -> list[tuple[int, Node, Node]]:
    """For its first `ite`, if any: the condition with a sign, or else an equation, must hold."""
    cases = []
    for at in [i for i, factor in enumerate(monomial) if factor.op == "ite"][:1]:
        condition, *branches = monomial[at].args
        for sign, branch in zip((-1, 1), branches, strict=True):
            chosen = make("mul", *monomial[:at], branch, *monomial[at + 1 :])
            cases.append((sign, condition, make("eq", make("mul", *monomial), chosen)))
    return cases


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
        if (literal := self.literals.get(node)) is None:
            literal = self.literals[node] = self._encode(node)
        return literal

    def _encode(self, node: Node) -> int:
        if node.op == "eq":
            return self.literal(_both_ways(node))
        if node.op == "le":
            monomials, coefficients, bound, sign = _inequality(node)
            form = tuple(zip(map(self.unknown, monomials), coefficients, strict=True))
            return self.atom(form, bound, False) if sign > 0 else -self.atom(form, -bound, True)
        if node.op not in ("and", "or"):
            self.count += 1
            return self.count
        sign = -1 if node.op == "or" else 1  # a disjunction is a negated conjunction
        parts = [sign * self.literal(arg) for arg in node.args]
        self.count += 1
        last = [self.count]
        for part in parts:
            self.clauses.append([-self.count, part])
            last.append(-part)
        self.clauses.append(last)
        return sign * self.count

    def unknown(self, monomial: Monomial) -> int:
        if (unknown := self.unknowns.get(monomial)) is None:
            unknown = self.unknowns[monomial] = len(self.integral)
            self.integral.append(all(factor.sort == "i" for factor in monomial))
            for sign, condition, equation in _cases(monomial):
                holds = self.literal(equation)
                self.clauses.append([sign * self.literal(condition), holds])
        return unknown

    def _is_integral(self, form: Form) -> bool:
        for unknown, _ in form:  # noqa: SIM110  (`all` takes three times as long)
            if not self.integral[unknown]:
                return False
        return True

    def atom(self, form: Form, bound: Rational, strict: bool) -> int:
        if not form:
            return TRUE if (bound > 0 if strict else bound >= 0) else -TRUE
        if self._is_integral(form):
            bound, strict = ceil(bound) - 1 if strict else floor(bound), False
        key = (form, bound, strict)
        literal = self.literals.setdefault(key, self.count + 1)
        if literal > self.count:  # it is new
            self.count, self.atoms[literal] = literal, key
        return literal

    def inequality(self, literal: int) -> tuple[Form, Rational, bool]:
        """What a literal says. Among integers, not (form ≤ b) is form ≥ b + 1."""
        form, bound, strict = self.atoms[abs(literal)]
        if literal > 0:
            return form, bound, strict
        negated = tuple([(unknown, -c) for unknown, c in form])
        if self._is_integral(form):
            return negated, -bound - 1, False
        return negated, -bound, not strict

    def refute(self, steps: Sequence[Sequence[Any]]) -> None:
        """Accept the steps only if each follows and the last is the empty clause."""
        for rule, first, second in steps:
            require({*map(type, first), *map(type, second)} <= {int}, "integers are needed")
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
        false = {-literal for literal in literals}
        for reason in reasons:
            require(0 <= reason < len(self.clauses), "no such clause")
            open_literals = set(self.clauses[reason]) - false
            if not open_literals:
                return
            require(len(open_literals) == 1, "a reason forces nothing")
            false.add(-open_literals.pop())
        raise Rejected("a case is left open")
