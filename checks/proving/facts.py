"""What a proof has shown so far, and the kernel steps behind it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..kernel.axioms import AXIOMS
from ..kernel.replay import Step
from ..kernel.terms import Node, Symbol, expand, make, number, substitute
from ..language.substitution import Substitution, as_nodes
from ..language.terms import Term, TermError, Value, function_of, symbol_of, term
from .notation import readable


@dataclass(frozen=True, eq=False)
class Line:
    """A kernel step with the formula that it yields."""

    formula: Node
    rule: str
    terms: tuple[Node, ...] = ()
    parents: tuple["Line", ...] = ()
    data: Any = None

    def substituted(self, values: Mapping[Symbol, Node]) -> "Line":
        terms = []
        for symbol, value in values.items():
            terms += [make("sym", *[number(0) for _ in symbol.parameters], data=symbol), value]
        return Line(substitute(self.formula, values), "substitute", tuple(terms), (self,))


@dataclass(frozen=True, eq=False)
class Fact:
    """A formula that follows from the assumptions and the lines by propositional logic alone."""

    formula: Node
    assumptions: tuple[Node, ...] = ()
    lines: tuple[Line, ...] = ()

    def at(self, *values: Any) -> "Fact":
        """Instances of the leading quantifiers. A quantifier over maps takes a Python function."""
        if not values:
            return self
        conditions, quantified = [], affirmed(self.formula)
        while parts := implication(quantified):
            conditions.append(make("not", parts[0]))
            quantified = affirmed(parts[1])
        if quantified.op not in ("all", "maps"):
            raise TermError(f"`at` needs a fact that starts with ∀, not {readable(quantified)}")
        value = function_of("i", values[0]) if quantified.op == "maps" else values[0]
        instance = axiom("instance", quantified, plain(value))
        formula = instance.formula.args[1]
        for condition in reversed(conditions):
            formula = make("or", condition, formula)
        return consequence(formula, [self, instance]).at(*values[1:])

    @property
    def condition(self) -> Term | None:
        """What the fact still assumes, if it is an implication."""
        parts = implication(self.formula)
        return Term(parts[0]) if parts else None

    def substituted(self, values: Substitution) -> "Fact":
        """The fact at other values of symbols that no hypothesis or assumption mentions."""
        given = as_nodes(values, frozenset(map(symbol_of, values)))
        nodes = {symbol: expand(node) for symbol, node in given.items()}
        return Fact(
            substitute(self.formula, nodes),
            tuple(substitute(assumption, nodes) for assumption in self.assumptions),
            tuple(line.substituted(nodes) for line in self.lines),
        )

    def __repr__(self) -> str:
        return readable(self.formula)


def plain(value: Value) -> Node:
    """The term as the kernel's rules take it."""
    return expand(term(value).node)


def affirmed(formula: Node) -> Node:
    """The formula without its leading double negations."""
    while formula.op == "not" and formula.args[0].op == "not":
        formula = formula.args[0].args[0]
    return formula


def implication(formula: Node) -> tuple[Node, Node] | None:
    if formula.op == "or" and len(formula.args) == 2 and formula.args[0].op == "not":
        return formula.args[0].args[0], formula.args[1]
    return None


def conjuncts(formula: Node) -> list[Node]:
    if formula.op != "and":
        return [formula]
    return [part for arg in formula.args for part in conjuncts(arg)]


def assumed(formula: Node) -> Fact:
    return Fact(formula, (formula,))


def consequence(formula: Node, facts: Iterable[Fact]) -> Fact:
    """A propositional consequence. The kernel checks it as part of the step that first uses it."""
    facts = list(facts)
    assumptions = dict.fromkeys(a for fact in facts for a in fact.assumptions)
    lines = dict.fromkeys(line for fact in facts for line in fact.lines)
    return Fact(formula, tuple(assumptions), tuple(lines))


@cache
def axiom(rule: str, *terms: Node) -> Fact:
    formula = AXIOMS[rule](*terms)
    return Fact(formula, (), (Line(formula, rule, terms),))


def as_steps(*lines: Line) -> list[Step]:
    """The steps that lead to the lines, each after those it needs; the last line comes last."""
    position: dict[Line, int] = {}
    steps: list[Step] = []
    stack = list(lines)[::-1]
    while stack:
        line = stack.pop()
        if waiting := [parent for parent in line.parents if parent not in position]:
            stack += [line, *waiting]
        elif line not in position:
            position[line] = len(steps)
            steps.append(
                Step(line.rule, line.terms, tuple(position[p] for p in line.parents), line.data)
            )
    return steps
