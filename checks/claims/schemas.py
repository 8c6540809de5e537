"""A statement that is a short formula with terms in place of some of its symbols."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..kernel.terms import Node, Symbol, expand, substitute
from ..language.printing import as_text, definition, definitions_in
from ..language.terms import Term
from ..proving.division import well_defined


@dataclass(frozen=True)
class Schema:
    """What a reader is shown. The `folded` values are a witness, which is printed on request."""

    given: Sequence[Term]
    then: Term
    where: Mapping[Symbol, Node]
    folded: Mapping[Symbol, Node]

    def instance(self, formula: Term) -> Term:
        return Term(substitute(formula.node, {**self.where, **self.folded}))

    def conditions(self) -> list[Node]:
        """That the formula divides by no zero. Its values may: any number will do for them."""
        formulas = [well_defined(expand(part.node)) for part in (*self.given, self.then)]
        return [self.instance(Term(each)).node for each in formulas]

    def definitions(self, *, unfolded: bool = False) -> list[str]:
        """Says of every symbol that has a value that it has one: those are not arbitrary."""
        formulas = [part.node for part in (*self.given, self.then)]
        used = {symbol for formula in formulas for symbol in formula.symbols}
        values = {**self.where, **(self.folded if unfolded else {})}
        shown = {symbol: value for symbol, value in values.items() if symbol in used}
        lines = [_assignment(symbol, value) for symbol, value in shown.items()]
        if hidden := [symbol for symbol in self.folded if symbol in used - shown.keys()]:
            inputs = sorted(
                {each.name for symbol in hidden for each in self.folded[symbol].symbols}
            )
            terms = f"terms in {', '.join(inputs)}" if inputs else "closed terms"
            names = ", ".join(symbol.name for symbol in hidden)
            lines.append(f"{names} := the witness, as {terms}; `show --witness` prints them")
        found = definitions_in([*formulas, *shown.values()]).items()
        return [*lines, *[f"{left.rstrip()} := {right}" for left, right in found]]


def _assignment(symbol: Symbol, value: Node) -> str:
    sides = definition(symbol.name, value) if symbol.parameters else (symbol.name, as_text(value))
    return " := ".join(sides)
