"""Formulas and claims with terms in place of their symbols."""

from collections.abc import Mapping
from typing import Any

from ....checks import Claim, Fact, Proof, Range, Term
from ....checks.kernel.terms import substitute
from ....checks.language.terms import function_of, symbol_of, term
from ....checks.proving.facts import axiom, conjuncts, consequence, plain

Values = Mapping[Any, Any]


def with_values(formula: Term, values: Values) -> Term:
    """The formula with terms for its variables and Python functions for its functions."""
    nodes = {}
    for key, value in values.items():
        symbol = symbol_of(key)
        if symbol in formula.node.symbols:
            nodes[symbol] = (
                function_of(symbol.parameters, value) if symbol.parameters else term(value)
            ).node
    return Term(substitute(formula.node, nodes))


def composed(first: Values, then: Values) -> dict[Any, Any]:
    """Two substitutions in one. The first has only terms and functions of one argument."""

    def value(x: Any) -> Any:
        return with_values(x, then) if isinstance(x, Term) else lambda i: with_values(x(i), then)

    return {**then, **{key: value(x) for key, x in first.items()}}


def use_with(
    p: Proof, claim: Claim, values: Values, every: Mapping[Term, Range] | None = None
) -> Fact:
    """Use a claim with those of the values that it mentions."""
    mentioned = {key: x for key, x in values.items() if symbol_of(key) in claim.statement.symbols}
    return p.use(claim, mentioned, every=every)


def use_evaluated(p: Proof, claim: Claim, values: Values) -> Fact:
    """Use a claim, and settle by exact evaluation each hypothesis that has no symbol left.

    The proof search would find these too, but only after taking large tables apart.
    """
    for hypothesis in claim.given:
        closed = plain(with_values(hypothesis, values))
        if not closed.symbols:
            p.note(axiom("value", closed))
            p.fact(Term(closed))  # stuck here if the value is false
    return use_with(p, claim, values)


def collect(p: Proof) -> None:
    """End a proof whose goal is a conjunction of facts that are known word for word."""
    parts = [p.fact(Term(part)) for part in conjuncts(p.goal.node)]
    p.note(consequence(p.goal.node, parts))
