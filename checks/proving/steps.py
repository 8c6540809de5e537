"""The bookkeeping of a proof: its facts, lemmas and blocks, and the steps that call the search."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from ..kernel.replay import Step
from ..kernel.terms import Node, expand, make
from ..language.substitution import Substitution, as_nodes
from ..language.terms import Range, Term, Value, symbol_of
from .automation import Stuck, conclude, propositional, prove, trust_solver
from .blocks import Block, applied_in
from .division import TRUE, well_defined
from .facts import (
    Fact,
    Line,
    as_steps,
    assumed,
    axiom,
    conjuncts,
    consequence,
    implication,
    plain,
)
from .lemmas import Instance, Premise, applied
from .refutations import Satisfiable
from .stuck import Unproved
from .witnesses import StandIn, picked

Reason = Fact | Term | Instance | Premise
Reasons = Sequence[Reason] | None
Points = Sequence[Value]
# These may also be functions of the variables of the formula's leading ∀s.
ReasonsFor = Reasons | Callable[..., Sequence[Reason]]
PointsFor = Points | Callable[..., Points]


class Steps:
    induction_hypothesis: Fact  # of the latest block that was opened with `induction`

    def __init__(self, hypotheses: Sequence[Term], conclusion: Term) -> None:
        self.hypotheses = [plain(hypothesis) for hypothesis in hypotheses]
        self.goal = Term(plain(conclusion))
        self.facts = [assumed(formula) for formula in self.hypotheses]
        self.local: list[Fact] = []  # what enclosing blocks assumed, and what was obtained
        self.stand_ins: list[StandIn] = []
        self.premises: dict[str, Line] = {}
        self.statements: dict[str, Node] = {}

    def use(
        self,
        claim: Premise | Instance,
        values: Substitution | None = None,
        *,
        every: Mapping[Term, Range] | None = None,
        evaluating: bool = False,
    ) -> Fact:
        """Another claim, with values for its variables, or for `every` value of some of them.

        `evaluating` settles by exact evaluation each hypothesis that has no symbol left. The
        search would find these too, but only after taking large tables apart.
        """
        called = claim if isinstance(claim, Instance) else Instance(claim, {})
        lemma = called.claim
        if lemma.id not in self.premises:
            self.statements[lemma.id] = lemma.as_premise()
            self.premises[lemma.id] = Line(expand(lemma.as_premise()), "premise", data=lemma.id)
        line = self.premises[lemma.id]
        more = {symbol_of(key): value for key, value in (values or {}).items()}
        for symbol in more.keys() - line.formula.symbols:
            raise Stuck(f"{lemma.id} does not mention {symbol.name}")
        given = {**called.values, **more}
        ranges = {s: over for s, over in given.items() if isinstance(over, Range)}
        chosen = as_nodes(given, line.formula.symbols.difference(ranges))
        line = line.substituted({s: expand(x) for s, x in chosen.items()}) if chosen else line
        if evaluating and (parts := implication(line.formula)):
            for hypothesis in [h for h in conjuncts(parts[0]) if not h.symbols]:
                self.evaluate(Term(hypothesis))
                self.fact(Term(hypothesis))  # stuck here if the value is false
        ranges |= {symbol_of(variable): over for variable, over in (every or {}).items()}
        return self._add(applied(line, ranges, self.facts).at(*called.points))

    def have(self, formula: Term, by: ReasonsFor = None, at: PointsFor = ()) -> Fact:
        """A formula that follows by arithmetic and instances; `at` suggests where to take them."""
        return self._searched(formula, by, at, algebraic=False)

    def algebra(self, formula: Term, by: ReasonsFor = None, at: PointsFor = ()) -> Fact:
        """Like `have`, for rational functions: it clears denominators and finds signs first."""
        return self._searched(formula, by, at, algebraic=True)

    def _searched(self, formula: Term, by: ReasonsFor, at: PointsFor, algebraic: bool) -> Fact:
        if callable(by) or callable(at):
            with self.proving(formula) as block:
                self._searched(self.goal, applied_in(block, by), applied_in(block, at), algebraic)
            return self.last
        focus, facts = [fact.formula for fact in self.local], self._reasons(by)
        try:
            return self._add(prove(plain(formula), facts, focus, [*map(plain, at)], algebraic))
        except Unproved as stuck:
            given = {fact.formula for fact in facts}
            if left_out := sum(fact.formula not in given for fact in self.facts):
                stuck.advice = [f"more reasons: by=[...] leaves out {left_out} of the known facts"]
            raise

    def combine(self, formula: Term, by: Reasons = None, cases: Sequence[Term] = ()) -> Fact:
        """Like `have`, but without Z3, and every quantified formula is taken whole.

        That is quick among large ones. `cases` suggests inequalities to branch on.
        """
        goal, facts = plain(formula), self._reasons(by)
        with suppress(Satisfiable):
            if fact := conclude(goal, facts, cases=[*map(plain, cases)]):
                return self._add(fact)
        advice = ["p.have, which also takes instances and products"]
        raise Unproved("the facts do not combine to {}", goal, facts, facts, advice)

    def trust(self, formula: Term, by: Reasons = None) -> Fact:
        """A nonlinear step that Z3 alone checks. The claim is then `proved`, not `certified`."""
        return self._add(trust_solver(plain(formula), self._reasons(by)))

    def fact(self, formula: Term) -> Fact:
        """A hypothesis, an assumption or an earlier result, or one conjunct of such."""
        wanted = plain(formula)
        for fact in reversed(self.facts):
            if contains(fact.formula, wanted):
                return consequence(wanted, [fact])
        advice = ["p.have, since a formula is found only if it is known word for word"]
        raise Unproved("not among the known facts: {}", wanted, self.facts, self.facts, advice)

    def _reasons(self, by: Reasons) -> list[Fact]:
        if by is None:
            return list(self.facts)
        simple = [assumed(formula) for formula in self.hypotheses if not _quantifies(formula)]
        return [*simple, *self.local, *map(self._as_fact, by)]

    def _as_fact(self, reason: Reason) -> Fact:
        if isinstance(reason, Fact):
            return reason
        return self.fact(reason) if isinstance(reason, Term) else self.use(reason)

    def _add(self, fact: Fact) -> Fact:
        self.facts.append(fact)
        return fact

    def note(self, *reasons: Reason) -> Fact:
        """Keep facts, such as called lemmas or instances made with `at`, for the steps to come."""
        facts = []
        for reason in reasons:
            facts.append(self._as_fact(reason))
            if isinstance(reason, Fact | Term):
                self._add(facts[-1])
        if len(facts) == 1:
            return facts[0]
        return consequence(make("and", *[fact.formula for fact in facts]), facts)

    def evaluate(self, formula: Term) -> Fact:
        """Have the kernel evaluate a term without variables, trying every map if it must."""
        return self._add(axiom("value", plain(formula)))

    def proving(
        self, formula: Term, by: Reasons = None, *, induction: bool = False, depth: int = 9
    ) -> Block:
        """Fix the variables of the leading ∀s, at most `depth` of them, and assume the premises.

        When the block ends, what is left of the formula must follow: from all facts, or from those
        of the block and the reasons `by`. Only the formula is kept.
        With `induction`, the formula may be used for smaller values of its first variable.
        """
        return Block(self._block(formula, by, induction, depth), lambda: self.last)

    @contextmanager
    def _block(
        self, formula: Term, by: Reasons, induction: bool, depth: int
    ) -> Iterator[tuple[Any, ...]]:
        outer = self.facts, self.local, self.goal
        rest, fixed, assumptions, axioms = plain(formula), list[Any](), [], []
        self.local = list(self.local)
        while True:
            if parts := implication(rest):
                assumptions.append(parts[0])
                rest = parts[1]
            elif rest.op in ("all", "maps") and len(fixed) < depth:
                if induction and not fixed:
                    least = axiom("induction", rest)
                    self.induction_hypothesis = consequence(least.formula.args[0], [least])
                    self.local.append(self.induction_hypothesis)
                axioms.append(axiom("witness", rest))
                fixed.append(picked(rest))
                scope, fails = axioms[-1].formula.args[1].args
                assumptions.append(scope)
                rest = fails.args[0]
            else:
                break
        self.local += map(assumed, assumptions)
        self.facts, self.goal = [*self.facts, *self.local[len(outer[1]) :]], Term(rest)
        earlier, start = len(self.stand_ins), len(self.facts)
        yield tuple(fixed)
        by = None if by is None else [*by, *self.facts[start:]]
        inner = self._without_stand_ins(self._finished(by), earlier)
        self.facts, self.local, self.goal = outer
        kept = tuple(a for a in inner.assumptions if a not in assumptions)
        self._add(propositional(plain(formula), [Fact(rest, kept, inner.lines), *axioms]))

    def _without_stand_ins(self, fact: Fact, keep: int = 0) -> Fact:
        while len(self.stand_ins) > keep:
            fact = self.stand_ins.pop().discharged(fact)
        return fact

    def _finished(self, by: Reasons = None) -> Fact:
        goal = self.goal.node
        if self.facts and self.last.formula is goal:
            return self.last
        known = {part: fact for fact in self.facts for part in conjuncts(fact.formula)}
        if all(part in known for part in conjuncts(goal)):
            return self._add(consequence(goal, [known[part] for part in conjuncts(goal)]))
        return self.have(self.goal, by)

    @property
    def last(self) -> Fact:
        """The newest fact, such as the one that a `proving` block ended with."""
        return self.facts[-1]

    def finish(self, statement: Node, conditions: Sequence[Node] | None = None) -> list[Step]:
        """Close the proof, check that the statement divides by no zero, and list the steps."""
        result = self._without_stand_ins(self._finished())
        if conditions is None:
            conditions = [well_defined(part) for part in (*self.hypotheses, self.goal.node)]
        guards = [self._guard(expand(c)) for c in conditions if c is not TRUE]
        whole = propositional(expand(statement), [Fact(result.formula, (), result.lines)])
        extra = [line for guard in guards for line in guard.lines]
        return as_steps(*self.premises.values(), *extra, *whole.lines)

    def _guard(self, condition: Node, at: Sequence[Term] = ()) -> Fact:
        """Show that no divisor is zero, one quantifier at a time: each step is then small."""
        if not _quantifies(condition):
            return self.have(Term(condition), at=at)
        if condition.op == "and":
            simple = [part for part in conjuncts(condition) if not _quantifies(part)]
            parts = [*filter(_quantifies, conjuncts(condition)), make("and", *simple)]
            return self._add(consequence(condition, [self._guard(part, at) for part in parts]))
        with self.proving(Term(condition)) as block:
            self._guard(self.goal.node, [*at, *[x for x in block if isinstance(x, Term)]])
        return block


def contains(formula: Node, part: Node) -> bool:
    if formula is not part and formula.op == "not" and formula.args[0].op == "not":
        return contains(formula.args[0].args[0], part)
    return formula is part or (formula.op == "and" and any(contains(a, part) for a in formula.args))


@cache
def _quantifies(node: Node) -> bool:
    return node.op in ("all", "maps") or (
        node.op in ("and", "or", "not") and any(map(_quantifies, node.args))
    )
