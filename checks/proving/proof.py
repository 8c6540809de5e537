"""What the author of a proof can say. docs/claims.md shows each step in use."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from ..kernel.arithmetic import polynomial
from ..kernel.replay import Step
from ..kernel.terms import Node, expand, make
from ..language.substitution import Substitution, as_nodes, substituted
from ..language.terms import ForAll, Range, Term, TermError, Value, symbol_of, term
from .automation import Stuck, conclude, propositional, prove, trust_solver
from .blocks import Block
from .congruence import opaque_terms
from .division import TRUE, well_defined
from .facts import (
    Fact,
    Line,
    affirmed,
    as_steps,
    assumed,
    axiom,
    conjuncts,
    consequence,
    implication,
    plain,
)
from .lemmas import Instance, Premise, applied
from .notation import readable
from .products import as_node
from .refutations import Satisfiable
from .stuck import Unproved
from .termwise import combinations_of_sums
from .witnesses import StandIn, denied, is_nested, picked, stand_in

Reason = Fact | Term | Instance | Premise
Reasons = Sequence[Reason] | None
Property = Term | Callable[[Term], Term]


class Proof:
    """A proof under way. Every step adds a fact, which later steps use unless told `by` what."""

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

    def have(self, formula: Term, by: Reasons = None, at: Sequence[Value] = ()) -> Fact:
        """A formula that follows by arithmetic and instances; `at` suggests where to take them."""
        return self._searched(formula, by, at, algebraic=False)

    def algebra(self, formula: Term, by: Reasons = None, at: Sequence[Value] = ()) -> Fact:
        """Like `have`, for rational functions: it clears denominators and finds signs first."""
        return self._searched(formula, by, at, algebraic=True)

    def _searched(self, formula: Term, by: Reasons, at: Sequence[Value], algebraic: bool) -> Fact:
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
            if _contains(fact.formula, wanted):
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

        When the block ends, what is left of the formula must follow. Only the formula is kept.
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
        earlier = len(self.stand_ins)
        yield tuple(fixed)
        inner = self._without_stand_ins(self._finished(by), earlier)
        self.facts, self.local, self.goal = outer
        kept = tuple(a for a in inner.assumptions if a not in assumptions)
        self._add(propositional(plain(formula), [Fact(rest, kept, inner.lines), *axioms]))

    def induct(
        self,
        holds: Property,
        start: Value,
        stop: Value,
        using: Callable[[Term], Sequence[Reason]] = lambda k: (),
        *,
        down: bool = False,
    ) -> Fact:
        """`holds(stop)`, by induction from `start`. `using` gives what the step to k needs."""
        with self.inducting(holds, start, stop, down=down) as block:
            self.note(*using(block[0]))
        return block

    def inducting(self, holds: Property, start: Value, stop: Value, *, down: bool = False) -> Block:
        """A block for the step to k, which knows the case k − 1 and how sums up to k end.

        In place of a function, `holds` may be a formula in the variable `stop`. Going `down`,
        the step knows the case k + 1.
        """

        def at(k: Value) -> Term:
            return substituted(holds, {stop: k}) if isinstance(holds, Term) else holds(term(k))

        return Block((self._down if down else self._up)(at, start, stop), lambda: self.last)

    @contextmanager
    def _down(
        self, at: Callable[[Value], Term], start: Value, stop: Value
    ) -> Iterator[tuple[Term]]:
        with self._up(lambda d: at(start - d), 0, start - stop) as (d,):
            k = start - d
            self.local.append(self.have((k < start).implies(at(k + 1)), []))
            yield (k,)
        self.have((term(stop) <= start).implies(at(stop)), [self.facts.pop()])

    @contextmanager
    def _up(self, at: Callable[[Value], Term], start: Value, stop: Value) -> Iterator[tuple[Term]]:
        each = ForAll(Range(start, stop + 1), at)
        with self.proving(each, induction=True, depth=1) as block:
            (k,) = block
            known = [self.induction_hypothesis.at(k + -1)]  # as unfolding spells it
            for loop in opaque_terms([plain(at(k))]):
                if loop.op in ("sum", "fold") and (k.node,) in polynomial(loop.args[1]):
                    known += [axiom("unfold", loop), _if_empty(loop)]
            self.local += known
            self.facts += known
            yield (k,)
        self.facts[-1] = block.at(stop)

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

    def obtain(
        self, existence: Term, by: Reasons = None, at: Sequence[Value] = (), *, depth: int = 1
    ) -> Any:
        """Prove an ∃ and name its witness: an index, or a map as a Python function.

        With a `depth` above 1, a tuple of the witnesses of so many nested ∃s.
        """
        quantified = denied(existence).node
        if quantified.op not in ("all", "maps"):
            raise TermError(f"obtain needs an ∃, not {readable(plain(existence)):.200}")
        by = None if by is None else [*map(self._as_fact, by)]
        known = [fact for fact in self._reasons(by) if _contains(fact.formula, plain(existence))]
        exists = consequence(plain(existence), known[:1])
        if not known:
            exists = self.have(existence, by, at)
            self.facts.pop()
        if is_nested(quantified):
            named = stand_in(exists)
            if all(named.symbol != other.symbol for other in self.stand_ins):
                self.stand_ins.append(named)
            witness, fact = named.value, assumed(named.assumption)
        else:
            rule = axiom("witness", quantified)
            witness, fact = picked(quantified), consequence(rule.formula.args[1], [exists, rule])
        self.local.append(self._add(fact))
        if depth == 1:
            return witness
        inner = self.obtain(Term(affirmed(fact.formula.args[1])), [], depth=depth - 1)
        return (witness, *inner) if depth > 2 else (witness, inner)

    def exhibit(self, existence: Term, witness: Any, by: Reasons = None) -> Fact:
        """Prove an ∃ by giving its witness; for nested ∃s, a tuple of them."""
        with self.proving(denied(existence).implies(existence), depth=0) as shown:
            witnesses = witness if isinstance(witness, tuple) else (witness,)
            instance = self.fact(denied(existence)).at(*witnesses)
            self.have(self.goal, [*(self.facts if by is None else by), instance])
        return self._add(propositional(plain(existence), [shown]))

    @contextmanager
    def ruling_out(self, formula: Term) -> Iterator[Any]:
        """Prove that no such thing exists: the block gets one, and must reach a contradiction."""
        with self.proving(denied(formula).implies(formula)) as shown:
            yield self.obtain(denied(formula), [])
        self._add(propositional(plain(formula), [shown]))

    def first(self, index: Term) -> Fact:
        """What defines a `First`: it has the property if any index has, and none before it has."""
        (quantified,) = plain(index).args
        facts = [axiom("witness", quantified), axiom("induction", quantified)]
        return self._add(consequence(make("and", *[fact.formula for fact in facts]), facts))

    def unfold(self, loop: Term) -> Fact:
        """The last step of a sum or an iteration."""
        return self._add(axiom("unfold", plain(loop)))

    def multiply(self, a: Value, b: Value) -> Fact:
        """The sign of a·b from the signs of a and b. If a = 0, this multiplies an equation by b."""
        return self._add(axiom("signs", plain(a), plain(b)))

    def check_ends(self, quantity: Term, x: Term, low: Value, high: Value) -> None:
        """A quantity that is affine in the variable x lies between its values at x's bounds."""
        slope = {
            tuple(factor for factor in monomial if factor is not x.node): c
            for monomial, c in polynomial(plain(quantity)).items()
            if x.node in monomial
        }
        self.multiply(x - low, Term(as_node(slope)))
        self.multiply(high - x, Term(as_node(slope)))

    def termwise(
        self,
        formula: Term,
        by: Reasons = None,
        *,
        points: Sequence[Value] = (),
        sums: Sequence[Term] = (),
        at: Sequence[Value] = (),
    ) -> Fact:
        """Compare sums over one range term by term, treating the terms at `points` apart.

        The sums taken apart are those listed, or else all with the range of the first one.
        """
        goal = plain(formula)
        if implication(goal) or goal.op == "all":
            with self.proving(formula):
                self.termwise(self.goal, by, points=points, sums=sums, at=at)
            return self.last
        by = None if by is None else [*map(self._as_fact, by)]
        start, steps = len(self.facts), []
        for combination in combinations_of_sums(goal, sums):
            rule = axiom("termwise", combination, *map(plain, points))
            each, result = rule.formula.args[0].args[0], rule.formula.args[1]
            steps.append(consequence(result, [self.have(Term(each), by, at), rule]))
            del self.facts[start:]
        return self.have(formula, [*(self.facts if by is None else by), *steps], at)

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


def _if_empty(loop: Node) -> Fact:
    """At the start of an induction, the loop may be empty before its last step."""
    low, high, *rest = loop.args
    before = make(loop.op, low, (Term(high) + -1).node, *rest)
    first = rest[0] if loop.op == "fold" else term(0).node
    empty = (Term(high) + -1 <= Term(low)).implies(Term(before) == Term(first))
    return propositional(plain(empty), [axiom("unfold", before)])


def _contains(formula: Node, part: Node) -> bool:
    if formula is not part and formula.op == "not" and formula.args[0].op == "not":
        return _contains(formula.args[0].args[0], part)
    return formula is part or (
        formula.op == "and" and any(_contains(a, part) for a in formula.args)
    )


@cache
def _quantifies(node: Node) -> bool:
    return node.op in ("all", "maps") or (
        node.op in ("and", "or", "not") and any(map(_quantifies, node.args))
    )
