"""Exact suprema and infima, so that the slack in a bound is visible."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..kernel.terms import Node, substitute
from ..language.parameters import value_of
from ..language.terms import Term, Value, symbol_of, term
from ..proving.automation import Stuck
from ..proving.facts import plain
from ..proving.optimisation import CLOSE, Region, Supremum
from .examples import Example


def extreme(
    formulas: Sequence[Node],
    quantity: Term,
    highest: bool,
    wanted: Sequence[Term] = (),
    guess: Fraction | None = None,
) -> Supremum | None:
    """The supremum or infimum of a quantity under linear formulas; None if they have no model."""
    found = Region(formulas, [*map(plain, wanted)]).supremum(
        plain(quantity if highest else -quantity), guess if highest or not guess else -guess
    )
    return found if found is None or highest else found._replace(value=-found.value)


@dataclass(frozen=True, eq=False)
class Extremum:
    """Asks for the extremum of a bounded quantity, with some variables fixed `at` given values.

    It is computed from what the proof knew. `realise` turns the values of the `wanted` terms into
    a real example, which must meet the hypotheses and come as close; so nothing was lost.
    """

    quantity: Term
    highest: bool
    bound: Value
    at: Mapping[Term, Term]
    wanted: Sequence[Term]
    realise: Callable[[Sequence[Any]], Example]

    def realised(self, given: Sequence[Term], known: Sequence[Node]) -> tuple[Supremum, Example]:
        values = {symbol_of(variable): plain(value) for variable, value in self.at.items()}
        quantity = Term(substitute(plain(self.quantity), values))
        bound = substitute(plain(self.bound), values)
        guess = None if bound.symbols else value_of(Term(bound))  # most bounds are tight
        formulas = [substitute(formula, values) for formula in known]
        found = extreme(formulas, quantity, self.highest, self.wanted, guess)
        if found is None:
            raise Stuck("the hypotheses are never met at the values chosen for the extremum")
        example = self.realise(found.near) | self.at
        real = all(example[hypothesis] for hypothesis in given)
        if not real or abs(example[self.quantity] - found.value) > CLOSE:
            raise Stuck(f"no real example was found near the extremum {found.value}")
        return found, example

    def measured(self, given: Sequence[Term], known: Sequence[Node]) -> dict[str, Any]:
        found, example = self.realised(given, known)
        bound = example[term(self.bound)]
        return {
            "kind": "supremum" if self.highest else "infimum",
            "value": str(found.value),
            "attained": found.attained,
            "bound": str(bound),
            "slack": str(abs(bound - found.value)),
            "at": {symbol_of(variable).name: str(example[variable]) for variable in self.at},
        }
