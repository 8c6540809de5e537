"""Says why a step did not close: what is missing, what is known, and what to try."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..kernel.arithmetic import Problem
from ..kernel.axioms import witness
from ..kernel.terms import Node, make
from .algebra.lemmas import Proposal, wanted_of
from .congruence import opaque_terms
from .facts import Fact, conjuncts, implication
from .notation import Notation
from .products import nonlinear_monomials
from .smtlib import Query
from .z3_bridge import ask

MOST_FACTS, MOST_VALUES, MOST_CONDITIONS, WIDTH = 8, 6, 3, 200


class Stuck(Exception):
    """A step of a proof could not be closed. That alone does not make the claim false."""


@dataclass(eq=False)
class Unproved(Stuck):
    """The explanation asks Z3 once more, so it is worked out only when somebody reads it."""

    headline: str  # with {} for the goal
    goal: Node
    facts: Sequence[Fact]
    tried: Sequence[Fact]  # the facts, and the instances drawn from them
    advice: Sequence[str] = ()

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        self.notation = Notation()
        headline = self.headline.format(self._shown(self.goal, 1500))
        formulas = [make("not", self.goal), *[fact.formula for fact in self.tried]]
        wanted = wanted_of(formulas)
        answer = ask(Query(formulas, functions=True), wanted)
        part, missing, advice = self.goal, [], [*self.advice]
        if answer.verdict == "sat":
            proposal = Proposal(formulas, dict(zip(wanted, answer.values, strict=True)))
            part = _failing(self.goal, proposal)
            missing = list(self._missing(part, proposal))
        elif answer.verdict == "unknown":
            advice.append("name fewer facts with by=[...]: these were too many to decide")
        known = _nearest(part, self.facts)
        listed = [self._shown(formula) for formula in known[:MOST_FACTS]]
        listed += [f"and {len(known) - MOST_FACTS} more"] * (len(known) > MOST_FACTS)
        advice += _advice(part, known, formulas)
        sections = {"missing": missing, "known": listed or ["nothing about it"], "try": advice}
        lines = [
            f"{'' if at else title + ':':9}{line}"
            for title, section in sections.items()
            for at, line in enumerate(section)
        ]
        return "\n".join([headline, *lines])

    def _shown(self, node: Node, width: int = WIDTH) -> str:
        text = self.notation.text(node)
        return text if len(text) <= width else f"{text[:width]}…"

    def _missing(self, part: Node, proposal: Proposal) -> Iterator[str]:
        if part is not self.goal:
            yield self._shown(part)
        numbers = [x for x in opaque_terms([part]) if x.sort != "b" and x.op != "inv" and x.symbols]
        values = [
            f"{self._shown(x, 60)} = {proposal.values[x]}"
            for x in numbers[::-1][:MOST_VALUES]
            if proposal.values.get(x) is not None
        ]
        if values:
            yield f"a fact that rules out {', '.join(values)}"
        rules = [rule for fact in self.facts[::-1] if (rule := implication(fact.formula))]
        unmet = [(a, b) for a, b in rules if not proposal.truth(a) and not proposal.truth(b)]
        for condition, result in unmet[:MOST_CONDITIONS]:
            needed = self._shown(_failing(condition, proposal))
            yield f"{needed}, without which nothing gives {self._shown(result, 80)}"


def _failing(formula: Node, proposal: Proposal) -> Node:
    """The innermost part of a formula that the proposal makes false."""
    if formula.op == "and":
        false = [arg for arg in formula.args if not proposal.truth(arg)]
        return _failing(false[0], proposal) if false else formula
    if parts := implication(formula):
        return _failing(parts[1], proposal)
    if formula.op == "all" and (there := witness(formula).args[1]) in proposal.seen:
        return _failing(there.args[1].args[0], proposal)
    return formula


def _nearest(goal: Node, facts: Sequence[Fact]) -> list[Node]:
    """The facts that share a symbol with the goal, those with its very terms first."""
    terms = set(opaque_terms([goal]))
    parts = dict.fromkeys(part for fact in facts[::-1] for part in conjuncts(fact.formula))
    related = [part for part in parts if not part.symbols.isdisjoint(goal.symbols)]
    return sorted(related, key=lambda part: -len(terms.intersection(opaque_terms([part]))))


def _advice(goal: Node, known: Sequence[Node], formulas: Sequence[Node]) -> Iterator[str]:
    here = {x.op for x in opaque_terms([goal])}
    around = {x.op for x in opaque_terms(known)}
    if goal.op == "not" and goal.args[0].op in ("all", "maps"):
        yield "p.exhibit(formula, witness), to show that something exists"
    if "sum" in here | around:
        yield "p.termwise(...) or a lemma about sums: until then each sum is a mere unknown"
    if "fold" in here:
        yield "p.unfold(...) or p.induct(...), for a recursion"
    if "maps" in around:
        yield "p.fact(...).at(lambda i: ...): a fact about all maps is never applied by itself"
    if "all" in around:
        yield "at=[...], to apply a fact about all indices at a term that the step lacks"
    if nonlinear_monomials(Problem(formulas)):
        yield "p.multiply(a, b) for the product that is needed, or the signs of the divisors"
    yield "a smaller step, or a lemma: p.note(lemma(k=...))"
