"""Names for what an ∃ says there is.

The kernel's witness of an ∃ contains the whole formula, so the witnesses of nested ∃s contain one
another and grow very fast as trees. Those get a stand-in instead: a symbol that is assumed to be a
witness, and is replaced by the real one only in the single step that ends its block.
"""

from typing import Any, NamedTuple

from ..kernel.axioms import INDEX, counterexample
from ..kernel.terms import Node, Symbol, make
from ..language.terms import Term, TermError, term
from .automation import propositional
from .facts import Fact, affirmed, axiom, plain
from .notation import STAND_INS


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


def is_nested(quantified: Node) -> bool:
    """Whether the ∃ is one of several in a row, with a map among them."""
    row = [quantified]
    while (inner := affirmed(row[-1].args[2].args[0])).op in ("all", "maps"):
        row.append(inner)
    over_maps = len(row) > 1 and any(each.op == "maps" for each in row)
    return over_maps or not quantified.symbols.isdisjoint(STAND_INS)


class StandIn(NamedTuple):
    existence: Fact
    symbol: Symbol
    assumption: Node  # that the symbol is a witness

    @property
    def value(self) -> Any:
        if self.symbol.parameters:
            return lambda i: Term(make("sym", term(i).node, data=self.symbol))
        return Term(make("sym", data=self.symbol))

    def discharged(self, fact: Fact) -> Fact:
        """A fact that does not mention the symbol, without the assumption."""
        if self.assumption not in fact.assumptions:
            return fact
        quantified = self.existence.formula.args[0]
        (line,) = propositional(fact.formula, [fact]).lines
        line = line.substituted({self.symbol: counterexample(quantified)})
        kept = tuple(a for a in fact.assumptions if a is not self.assumption)
        reasons = [Fact(fact.formula, kept, (line,)), self.existence, axiom("witness", quantified)]
        return propositional(fact.formula, reasons)


def stand_in(existence: Fact) -> StandIn:
    quantified = existence.formula.args[0]
    symbol = Symbol(f"witness_{quantified.digest.hex()[:12]}", "i", "i" * (quantified.op == "maps"))
    STAND_INS[symbol] = quantified
    value = make("sym", *[INDEX for _ in symbol.parameters], data=symbol)
    value = make("lam", value, data="i") if symbol.parameters else value
    scope, holds = axiom("instance", quantified, value).formula.args[1].args
    return StandIn(existence, symbol, make("and", scope.args[0], make("not", holds)))
