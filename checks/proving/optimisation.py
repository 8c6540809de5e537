"""Exact suprema under linear formulas with strict inequalities.

Z3's optimiser is unreliable there, so Z3 only finds models. Each lies in a convex cell, with the
integers fixed, whose supremum is the maximum over its closure. The search ends when Z3 shows that
nothing lies above the best cell.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..kernel.arithmetic import Problem, polynomial
from ..kernel.terms import Node, make, number
from .automation import Stuck
from .simplex import Simplex, mpq
from .smtlib import Query, rational
from .z3_bridge import Session, exact_value, parse

# A supremum that is not attained comes with values at least this close to it.
CLOSE = Fraction(1, 10**9)
MAX_CELLS = 400


class Supremum(NamedTuple):
    value: Fraction
    attained: bool
    near: tuple[Any, ...]  # the values of the wanted terms, at the supremum or CLOSE to it


class Region:
    """The models of some linear formulas. Objectives and wanted terms use their unknowns."""

    def __init__(self, formulas: Sequence[Node], wanted: Sequence[Node]) -> None:
        self.formulas, self.wanted = formulas, wanted
        self.query = Query(formulas)
        self.expressions = [*map(self.query.expression, wanted)]
        self.session: Session | None = None

    def _model(self, condition: str, asked: Sequence[str]) -> list[Any] | None:
        if self.session is None:
            self.session = Session()
            self.session.send(self.query.text())
        verdict, values = self.session.decide(f"(push)(assert {condition})(check-sat)"), None
        if verdict == "unknown":
            raise Stuck("Z3 gave up in the search for an extremum")
        if verdict == "sat":
            pairs = parse(self.session.send(f"(get-value (true {' '.join(asked)}))"))
            values = [exact_value(value) for _, value in pairs[1:]]
        self.session.send("(pop)")
        return values

    def point(self, condition: Node) -> list[Any] | None:
        """The wanted terms in a model of a linear inequality a ≤ b or a < b, if it has one."""
        strict = condition.op == "not"
        sides = condition.args[0].args[::-1] if strict else condition.args
        low, high = map(self.query.expression, sides)
        return self._model(f"({'<' if strict else '<='} {low} {high})", self.expressions)

    def corner(self, objective: Node, above: Fraction | None) -> tuple[Fraction, list[Fraction]] | None:
        """The supremum of some cell that reaches above a level, and the wanted terms there."""
        target, problem = self.query.expression(objective), self.query.problem
        names = [f"x{unknown}" for unknown in range(len(problem.integral))]
        names += [f"p{v}" for v in range(1, problem.count + 1) if v not in problem.atoms]
        values = self._model("true" if above is None else f"(> {target} {rational(above)})", names)
        if values is None:
            return None
        point = _cell_maximum(problem, self.formulas, objective, dict(zip(names, values, strict=True)))

        def value(node: Node) -> Fraction:
            terms = polynomial(node).items()
            return sum((c * point[problem.unknown(m)] if m else c for m, c in terms), Fraction(0))

        return value(objective), [*map(value, self.wanted)]

    def supremum(self, objective: Node) -> Supremum | None:
        """None if there is no model. The objective must be bounded above."""
        best, stride = None, Fraction(0)
        for _ in range(MAX_CELLS):
            if corner := self.corner(objective, None if best is None else best + stride):
                best, stride = corner[0], stride * 4 or Fraction(1, 1000)
            elif best is None:
                return None
            elif stride:
                stride = Fraction(0)
            else:
                reached = self.point(make("le", number(best), objective))
                close = make("le", number(best - CLOSE), objective)
                near = self.point(close) if reached is None else reached
                return Supremum(best, reached is not None, tuple(near or ()))
        raise Stuck(f"no extremum was found among {MAX_CELLS} cells")


def _cell_maximum(
    problem: Problem, formulas: Sequence[Node], objective: Node, model: dict[str, Any]
) -> list[Fraction]:
    """The unknowns at a highest point of the closure of the model's cell."""
    point = [mpq(model[f"x{unknown}"]) for unknown in range(len(problem.integral))]

    def is_true(literal: int) -> bool:
        if abs(literal) not in problem.atoms:
            return bool(model[f"p{abs(literal)}"] == (literal > 0))
        form, bound, strict = problem.inequality(literal)
        value = sum(c * point[x] for x, c in form)
        return bool(value < bound if strict else value <= bound)

    def reasons(node: Node) -> Iterator[int]:
        """Atoms that are enough to give the formula the truth value that it has."""
        literal = problem.literal(node)
        truth = is_true(literal)
        if abs(literal) in problem.atoms:
            yield literal if truth else -literal
        elif node.op == "eq":
            yield from reasons(make("and", make("le", *node.args), make("le", *node.args[::-1])))
        elif node.op in ("and", "or", "not"):
            parts = [
                a for a in node.args if node.op == "not" or is_true(problem.literal(a)) == truth
            ]
            for part in parts if truth == (node.op == "and") else parts[:1]:
                yield from reasons(part)

    needed = [literal for formula in formulas for literal in reasons(formula)]
    if any(factor.op == "ite" for monomial in problem.unknowns for factor in monomial):
        needed = [atom if is_true(atom) else -atom for atom in problem.atoms]
    simplex = Simplex()
    for x, value in enumerate(point):
        simplex.values[simplex.variable()] = value
        for is_upper in (False, True) if problem.integral[x] else ():
            simplex.restrict(x, is_upper, value, 0)
    for literal in dict.fromkeys(needed):
        form, bound, _ = problem.inequality(literal)
        if not all(problem.integral[x] for x, _ in form):
            simplex.restrict(simplex.variable(form), True, mpq(bound), literal)
    goal = tuple((problem.unknown(m), mpq(c)) for m, c in polynomial(objective).items() if m)
    if simplex.maximum(simplex.variable(goal)) is None:
        raise Stuck("the quantity is unbounded")
    return [Fraction(int(x.numerator), int(x.denominator)) for x in simplex.values[: len(point)]]
