"""Quantifier-free problems as SMT-LIB 2 text."""

from collections.abc import Iterable, Sequence

from ..kernel.arithmetic import Monomial, Problem, Rational, polynomial
from ..kernel.terms import Node
from .congruence import families


class Query:
    """Formulas that are asserted, and optional ones from which a solver picks those it needs.

    Unless `nonlinear` is set, each product is an unknown of its own, as it is for the kernel.
    With `functions`, terms of one form are declared equal when their arguments are.
    """

    def __init__(
        self,
        asserted: Sequence[Node],
        optional: Sequence[Node] = (),
        *,
        functions: bool = False,
        nonlinear: bool = False,
    ) -> None:
        self.problem = Problem(asserted)
        self.switches = [self.problem.literal(formula) for formula in optional]
        self.nonlinear = nonlinear
        self.extra: list[str] = []
        if functions:
            for position, family in enumerate(families([*asserted, *optional])):
                self._declare_function(f"f{position}", family)

    def _declare_function(self, name: str, family: dict[Node, tuple[Node, ...]]) -> None:
        member, arguments = next(iter(family.items()))
        sort = "Bool" if member.sort == "b" else "Real"
        self.extra.append(f"(declare-fun {name} ({' '.join(['Real'] * len(arguments))}) {sort})")
        for member, arguments in family.items():
            call = " ".join([name, *map(self.expression, arguments)])
            self.extra.append(f"(assert (= {self.expression(member)} ({call})))")

    def expression(self, node: Node) -> str:
        """A formula or a real-valued expression. Ask for all of them before `text`."""
        if node.sort == "b":
            return _literal(self.problem.literal(node))
        terms = [
            f"(* {rational(c)} {self._real(self.problem.unknown(m))})" if m else rational(c)
            for m, c in polynomial(node).items()
        ]
        return _joined("+", terms, "0.0")

    def name_of(self, variable: Node) -> str:
        """What `text` calls a number that arithmetic takes for an unknown."""
        return f"x{self.problem.unknowns[variable,]}"

    def _real(self, unknown: int) -> str:
        return f"(to_real x{unknown})" if self.problem.integral[unknown] else f"x{unknown}"

    def _products(self) -> Iterable[str]:
        unknowns, done = self.problem.unknowns, set[Monomial]()
        while waiting := [m for m in unknowns if len(m) > 1 and m not in done]:
            for monomial in waiting:
                done.add(monomial)
                factors = [self._real(self.problem.unknown((factor,))) for factor in monomial]
                yield f"(assert (= {self._real(unknowns[monomial])} (* {' '.join(factors)})))"

    def text(self) -> str:
        """The declarations and assertions, without a command."""
        problem = self.problem
        products = list(self._products()) if self.nonlinear else []
        lines = [
            f"(declare-const x{unknown} {'Int' if whole else 'Real'})"
            for unknown, whole in enumerate(problem.integral)
        ]
        for v in range(1, problem.count + 1):
            if v not in problem.atoms:
                lines.append(f"(declare-const p{v} Bool)")
                continue
            form, bound, strict = problem.atoms[v]
            if all(problem.integral[unknown] for unknown, _ in form):
                terms, limit = [f"(* {_integer(c)} x{x})" for x, c in form], _integer(bound)
            else:
                terms, limit = (
                    [f"(* {rational(c)} {self._real(x)})" for x, c in form],
                    rational(bound),
                )
            sign = "<" if strict else "<="
            lines.append(f"(define-fun p{v} () Bool ({sign} {_joined('+', terms)} {limit}))")
        lines += [f"(assert {_joined('or', [*map(_literal, c)])})" for c in problem.clauses]
        for position, literal in enumerate(self.switches):
            lines.append(f"(declare-const s{position} Bool)")
            lines.append(f"(assert (=> s{position} {_literal(literal)}))")
        return "\n".join([*lines, *self.extra, *products, ""])

    def script(self) -> str:
        """The whole query, for any SMT-LIB 2 solver."""
        switches = " ".join(f"s{position}" for position in range(len(self.switches)))
        command = f"(check-sat-assuming ({switches}))" if switches else "(check-sat)"
        return f"(set-logic ALL)\n{self.text()}{command}\n"


def _joined(operator: str, parts: Sequence[str], empty: str = "false") -> str:
    return f"({operator} {' '.join(parts)})" if parts[1:] else parts[0] if parts else empty


def _literal(literal: int) -> str:
    return f"p{literal}" if literal > 0 else f"(not p{-literal})"


def _integer(value: Rational) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def rational(value: Rational) -> str:
    if value < 0:
        return f"(- {rational(-value)})"
    return (
        f"{value}.0" if value.denominator == 1 else f"(/ {value.numerator}.0 {value.denominator}.0)"
    )
