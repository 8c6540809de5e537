"""Names for what an ∃ says there is."""

from typing import Any

from ..kernel.axioms import counterexample
from ..kernel.terms import Node, make
from ..language.terms import Term, TermError, term
from .facts import plain


def denied(formula: Term) -> Term:
    """What a negation denies. An ∃ denies that its formula fails everywhere."""
    node = plain(formula)
    if node.op != "not":
        raise TermError(f"an ∃ or a negation is needed, not {formula!r:.200}")
    return Term(node.args[0])


def witness_of(existence: Term) -> Any:
    """A witness of an ∃, if it has one. The formula may depend on bound variables."""
    return picked(denied(existence).node)


def picked(quantified: Node) -> Any:
    """Where a ∀ fails, if anywhere: the first index, or a map as a Python function."""
    if quantified.op == "all":
        return Term(counterexample(quantified))
    return lambda i: Term(make("pick", quantified, term(i).node))
