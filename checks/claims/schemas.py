"""A statement as a short formula, with terms in place of some of its symbols."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..kernel.terms import Node, Symbol, expand, make, number, substitute
from ..language.terms import Term
from ..proving.division import well_defined


@dataclass(frozen=True)
class Schema:
    """What a reader is shown. The `folded` values are a witness, which is printed on request."""

    given: Sequence[Term]
    then: Term
    where: Mapping[Symbol, Node] = field(default_factory=dict)
    folded: Mapping[Symbol, Node] = field(default_factory=dict)

    def instance(self, formula: Term) -> Term:
        return Term(substitute(formula.node, {**self.where, **self.folded}))

    def conditions(self) -> list[Node]:
        """That the formula divides by no zero. Its values may: any number will do for them."""
        return [self.instance(Term(well_defined(expand(part)))).node for part in self._parts]

    def defining(self, *, unfolded: bool = False) -> list[Node]:
        """Terms whose definitions explain the statement. Each value is one, named as its symbol."""
        values = self._used({**self.where, **(self.folded if unfolded else {})})
        return [*[_as_definition(*each) for each in values.items()], *self._parts]

    @property
    def witness_note(self) -> str:
        """Says which symbols have a folded value, since those are not arbitrary."""
        hidden = self._used(self.folded)
        inputs = sorted({symbol.name for value in hidden.values() for symbol in value.symbols})
        terms = f"terms in {', '.join(inputs)}" if inputs else "closed terms"
        names = ", ".join(symbol.name for symbol in hidden)
        return names and f"{names} := a witness, as {terms} (`show --full`)"

    @property
    def _parts(self) -> list[Node]:
        return [part.node for part in (*self.given, self.then)]

    def _used(self, values: Mapping[Symbol, Node]) -> dict[Symbol, Node]:
        return {s: x for s, x in values.items() if any(s in part.symbols for part in self._parts)}


def _as_definition(symbol: Symbol, value: Node) -> Node:
    function = value if symbol.parameters else make("lam", value, data="")
    return make("let", function, *[number(0) for _ in symbol.parameters], hint=symbol.name)
