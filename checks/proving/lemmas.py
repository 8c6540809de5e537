"""Another claim at chosen values, as a fact of this proof."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

from ..kernel.axioms import counterexample, implies
from ..kernel.terms import Node, Symbol, apply, make, substitute
from ..language.substitution import Substitution
from ..language.terms import Range, Term, TermError, function_of, symbol_of
from .automation import propositional
from .facts import Fact, Line, axiom, conjuncts, consequence, implication, plain


class Premise(Protocol):
    @property
    def id(self) -> str: ...

    def as_premise(self) -> Node: ...


@dataclass(frozen=True, eq=False)
class Instance:
    """What calling a claim gives. Every step of a proof takes it where it takes a fact."""

    claim: Premise
    values: Mapping[Symbol, Any]  # a `Range` stands for every value in it
    points: tuple[Any, ...] = ()

    def at(self, *values: Any) -> "Instance":
        """Instances of the leading quantifiers, as for a fact."""
        return replace(self, points=(*self.points, *values))


def instance_of(
    claim: Premise, mappings: Sequence[Substitution], named: Mapping[str, Any]
) -> Instance:
    """A mapping may serve many claims, so its other symbols are passed over. A name must fit."""
    symbols = claim.as_premise().symbols
    values: dict[Symbol, Any] = {}
    for mapping in mappings:
        if not isinstance(mapping, Mapping):
            raise TermError(f"{claim.id} takes its values by name or in a mapping, as in k=2")
        values |= {symbol_of(key): x for key, x in mapping.items() if symbol_of(key) in symbols}
    for name, value in named.items():
        fitting = [s for s in symbols if s.name == name]
        if len(fitting) > 1:
            fitting = [s for s in fitting if bool(s.parameters) == callable(value)]
        if len(fitting) != 1:
            names = ", ".join(sorted(symbol.name for symbol in symbols)) or "none"
            raise TermError(f"{claim.id} has no symbol named {name}; its symbols are {names}")
        values[fitting[0]] = value
    return Instance(claim, values)


def applied(line: Line, every: Mapping[Symbol, Range], known: Sequence[Fact]) -> Fact:
    """The line for every value of some variables, less the hypotheses that are known."""
    fact = _detached(Fact(line.formula, (), (line,)), known, avoiding=set(every))
    if not every:
        return fact
    goal = fact.formula
    for symbol, over in reversed([*every.items()]):
        body = function_of("i", partial(_replaced, goal, symbol))
        goal = make("all", plain(over.start), plain(over.stop), plain(body))
    witnesses, rest, picks = [], goal, {}
    for symbol in every:
        witnesses.append(axiom("witness", rest))
        picks[symbol] = counterexample(rest)
        rest = apply(rest.args[2], counterexample(rest))
    lines = [line.substituted(picks), *[other for other in fact.lines if other is not line]]
    return propositional(goal, [Fact(rest, fact.assumptions, tuple(lines)), *witnesses])


def _detached(fact: Fact, facts: Sequence[Fact], avoiding: set[Symbol]) -> Fact:
    """The fact without those of its hypotheses that are already known word for word."""
    if not (parts := implication(fact.formula)):
        return fact
    known = {part: other for other in facts for part in conjuncts(other.formula)}
    met, missing = [], []
    for hypothesis in conjuncts(parts[0]):
        if hypothesis in known and hypothesis.symbols.isdisjoint(avoiding):
            met.append(known[hypothesis])
        else:
            missing.append(hypothesis)
    formula = implies(make("and", *missing), parts[1]) if missing else parts[1]
    return consequence(formula, [fact, *met]) if met else fact


def _replaced(formula: Node, symbol: Symbol, value: Term) -> Term:
    return Term(substitute(formula, {symbol: value.node}))
