"""Exact suprema under linear formulas with strict inequalities, where Z3's optimiser can err.

Each model lies in a convex cell, with the integers fixed, whose supremum is the maximum over its
closure. The search ends when the kernel accepts that nothing lies above the best cell.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..kernel.arithmetic import Problem, polynomial
from ..kernel.axioms import less
from ..kernel.terms import Node, make, number
from .automation import Stuck
from .refutations import Satisfiable, find_refutation
from .simplex import Number, Simplex, mpq

# A supremum that is not attained comes with values at least this close to it.
CLOSE = Fraction(1, 10**9)
MAX_CELLS, BUDGET = 400, 20_000


class Supremum(NamedTuple):
    value: Fraction
    attained: bool
    near: Sequence[Fraction]  # the values of the wanted terms, at the supremum or CLOSE to it


class Region:
    """The models of some linear formulas. Objectives and wanted terms use their unknowns."""

    def __init__(self, formulas: Sequence[Node], wanted: Sequence[Node]) -> None:
        self.formulas, self.wanted = formulas, wanted

    def _model(self, *conditions: Node) -> tuple[Problem, Satisfiable] | None:
        formulas = [*self.formulas, *conditions]
        problem = Problem(formulas)
        try:
            refutation = find_refutation(problem, BUDGET)
        except Satisfiable as model:
            return problem, model
        if refutation is None:
            raise Stuck("the search for an extreme bin ran past its budget")
        Problem(formulas).refute(refutation)
        return None

    def point(self, condition: Node) -> list[Fraction] | None:
        """The wanted terms in a model of one more formula, if it has one."""
        found = self._model(condition)
        return found and [_value(found[0], found[1].unknowns, node) for node in self.wanted]

    def corner(
        self, objective: Node, above: Fraction | None
    ) -> tuple[Fraction, list[Fraction]] | None:
        """The supremum of some cell that reaches above a level, and the wanted terms there."""
        found = self._model(*([] if above is None else [less(number(above), objective)]))
        if found is None:
            return None
        problem, model = found
        top = _cell_maximum(problem, self.formulas, objective, model)
        return _value(problem, top, objective), [_value(problem, top, x) for x in self.wanted]

    def supremum(self, objective: Node, guess: Fraction | None = None) -> Supremum | None:
        """None if there is no model. The objective must be bounded above.

        A `guess` at the value saves the climb to it, if it is right.
        """
        near_guess = None if guess is None else self.corner(objective, guess - CLOSE)
        best, stride = near_guess[0] if near_guess else None, Fraction(0)
        reached = None
        for _ in range(MAX_CELLS):
            if best is not None and not stride:
                # If nothing reaches the level, no query is needed to see that nothing passes it.
                reached = self.point(make("le", number(best), objective))
                if reached is None:
                    near = self.point(make("le", number(best - CLOSE), objective))
                    return Supremum(best, False, near or ())
            if corner := self.corner(objective, None if best is None else best + stride):
                best, stride = corner[0], stride * 4 or Fraction(1, 1000)
            elif best is None:
                return None
            elif stride:
                stride = Fraction(0)
            else:
                return Supremum(best, True, reached or ())
        raise Stuck(f"no extremum was found among {MAX_CELLS} cells")


def _value(problem: Problem, point: Sequence[Number], node: Node) -> Fraction:
    exact = sum(c * point[problem.unknowns[m]] if m else c for m, c in polynomial(node).items())
    return Fraction(int(exact.numerator), int(exact.denominator))


def _cell_maximum(
    problem: Problem, formulas: Sequence[Node], objective: Node, model: Satisfiable
) -> Sequence[Number]:
    """The unknowns at a highest point of the closure of the model's cell."""

    def reasons(node: Node) -> Iterator[int]:
        """Atoms that are enough to give the formula the truth value that it has."""
        literal = problem.literal(node)
        truth = literal in model.literals
        if abs(literal) in problem.atoms:
            yield literal if truth else -literal
        elif node.op == "eq":
            yield from reasons(make("and", make("le", *node.args), make("le", *node.args[::-1])))
        elif node.op == "not":
            yield from reasons(node.args[0])
        elif node.op in ("and", "or"):
            parts = [
                x for x in node.args if (1 if truth else -1) * problem.literal(x) in model.literals
            ]
            for part in parts if truth == (node.op == "and") else parts[:1]:
                yield from reasons(part)

    needed = [literal for formula in formulas for literal in reasons(formula)]
    if any(factor.op == "ite" for monomial in problem.unknowns for factor in monomial):
        needed = [literal for literal in sorted(model.literals) if abs(literal) in problem.atoms]
    simplex = Simplex()
    for x, value in enumerate(model.unknowns):
        simplex.values[simplex.variable()] = value
        for is_upper in (False, True) if problem.integral[x] else ():
            simplex.restrict(x, is_upper, value, 0)
    for literal in dict.fromkeys(needed):
        form, bound, _ = problem.inequality(literal)
        if not all(problem.integral[x] for x, _ in form):
            simplex.restrict(simplex.variable(form), True, mpq(bound), literal)
    goal = tuple((problem.unknowns[m], mpq(c)) for m, c in polynomial(objective).items() if m)
    if simplex.maximum(simplex.variable(goal)) is None:
        raise Stuck("the quantity is unbounded")
    return simplex.values
