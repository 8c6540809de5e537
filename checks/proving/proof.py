"""What the author of a proof can say. docs/claims.md shows each step in use."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache, partial
from typing import Any, Protocol

from ..kernel.arithmetic import Polynomial, polynomial
from ..kernel.axioms import counterexample, implies
from ..kernel.replay import Step
from ..kernel.terms import Node, Symbol, apply, expand, make, substitute
from ..language.terms import Function, Range, Term, Value, function_of, symbol_of, term
from .automation import Stuck, conclude, prove, trust_solver
from .division import TRUE, well_defined
from .facts import Fact, Line, as_steps, assumed, axiom, conjuncts, consequence, implication, plain
from .notation import readable
from .products import as_node
from .refutations import Satisfiable

Reasons = Sequence[Fact | Term] | None
Substitution = Mapping[Any, Any]  # from variables and functions to terms and Python functions


class Premise(Protocol):
    @property
    def id(self) -> str: ...

    def as_premise(self) -> Node: ...


class Proof:
    """A proof under way. Every step adds a fact, which later steps use unless told `by` what."""

    induction_hypothesis: Fact  # of the latest block that was opened with `induction`

    def __init__(self, hypotheses: Sequence[Term], conclusion: Term) -> None:
        self.hypotheses = [plain(hypothesis) for hypothesis in hypotheses]
        self.goal = Term(plain(conclusion))
        self.facts = [assumed(formula) for formula in self.hypotheses]
        self.local: list[Fact] = []  # what enclosing blocks assumed, and what was obtained
        self.premises: dict[str, Line] = {}
        self.statements: dict[str, Node] = {}

    def use(
        self,
        claim: Premise,
        values: Substitution | None = None,
        *,
        every: Mapping[Term, Range] | None = None,
    ) -> Fact:
        """Another claim, with values for its variables, or for `every` value of some of them."""
        if claim.id not in self.premises:
            self.statements[claim.id] = claim.as_premise()
            self.premises[claim.id] = Line(expand(claim.as_premise()), "premise", data=claim.id)
        chosen = dict(_binding(key, value) for key, value in (values or {}).items())
        line = self.premises[claim.id]
        for symbol in chosen.keys() - line.formula.symbols:
            raise Stuck(f"{claim.id} does not mention {symbol.name}")
        line = line.substituted(chosen) if chosen else line
        return self._add(self._generalised(line, list((every or {}).items())))

    def _generalised(self, line: Line, variables: Sequence[tuple[Term, Range]]) -> Fact:
        symbols = {variable.node.data for variable, _ in variables}
        fact = self._detached(Fact(line.formula, (), (line,)), avoiding=symbols)
        goal = fact.formula
        for variable, over in reversed(variables):
            body = function_of("i", partial(_replaced, goal, variable.node.data))
            goal = make("all", plain(over.start), plain(over.stop), plain(body))
        witnesses, rest, picks = [], goal, {}
        for variable, _ in variables:
            witnesses.append(axiom("witness", rest))
            picks[variable.node.data] = counterexample(rest)
            rest = apply(rest.args[2], counterexample(rest))
        if not variables:
            return fact
        lines = [line.substituted(picks), *[other for other in fact.lines if other is not line]]
        return _propositional(goal, [Fact(rest, fact.assumptions, tuple(lines)), *witnesses])

    def _detached(self, fact: Fact, avoiding: set[Symbol]) -> Fact:
        """The fact without those of its hypotheses that are already known word for word."""
        if not (parts := implication(fact.formula)):
            return fact
        known = {part: other for other in self.facts for part in conjuncts(other.formula)}
        met, missing = [], []
        for hypothesis in conjuncts(parts[0]):
            if hypothesis in known and hypothesis.symbols.isdisjoint(avoiding):
                met.append(known[hypothesis])
            else:
                missing.append(hypothesis)
        formula = implies(make("and", *missing), parts[1]) if missing else parts[1]
        return consequence(formula, [fact, *met]) if met else fact

    def have(self, formula: Term, by: Reasons = None, at: Sequence[Value] = ()) -> Fact:
        """A formula that follows by arithmetic and instances; `at` suggests where to take them."""
        focus = [fact.formula for fact in self.local]
        return self._add(prove(plain(formula), self._reasons(by), focus, [*map(plain, at)]))

    def combine(self, formula: Term, by: Reasons = None, cases: Sequence[Term] = ()) -> Fact:
        """Like `have`, but without Z3, and every quantified formula is taken whole.

        That is quick among large ones. `cases` suggests inequalities to branch on.
        """
        with suppress(Satisfiable):
            if fact := conclude(plain(formula), self._reasons(by), cases=[*map(plain, cases)]):
                return self._add(fact)
        raise Stuck(f"the facts do not combine to {readable(plain(formula))[:1500]}")

    def trust(self, formula: Term, by: Reasons = None) -> Fact:
        """A nonlinear step that Z3 alone checks. The claim is then `proved`, not `certified`."""
        return self._add(trust_solver(plain(formula), self._reasons(by)))

    def fact(self, formula: Term) -> Fact:
        """A hypothesis, an assumption or an earlier result, or one conjunct of such."""
        wanted = plain(formula)
        for fact in reversed(self.facts):
            if _contains(fact.formula, wanted):
                return consequence(wanted, [fact])
        raise Stuck(f"not among the known facts: {readable(wanted)}")

    def _reasons(self, by: Reasons) -> list[Fact]:
        if by is None:
            return list(self.facts)
        simple = [assumed(formula) for formula in self.hypotheses if not _quantifies(formula)]
        named = [reason if isinstance(reason, Fact) else self.fact(reason) for reason in by]
        return [*simple, *self.local, *named]

    def _add(self, fact: Fact) -> Fact:
        self.facts.append(fact)
        return fact

    def note(self, *facts: Fact) -> None:
        """Keep facts, such as instances made with `at`, for the steps that follow."""
        self.facts += facts

    @contextmanager
    def proving(
        self, formula: Term, by: Reasons = None, *, induction: bool = False, depth: int = 9
    ) -> Iterator[tuple[Any, ...]]:
        """Fix the variables of the leading ∀s, at most `depth` of them, and assume the premises.

        When the block ends, what is left of the formula must follow. Only the formula is kept.
        With `induction`, the formula may be used for smaller values of its first variable.
        """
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
                fixed.append(_picked(rest))
                scope, fails = axioms[-1].formula.args[1].args
                assumptions.append(scope)
                rest = fails.args[0]
            else:
                break
        self.local += map(assumed, assumptions)
        self.facts, self.goal = [*self.facts, *self.local[len(outer[1]) :]], Term(rest)
        yield tuple(fixed)
        inner = self._finished(by)
        self.facts, self.local, self.goal = outer
        kept = tuple(a for a in inner.assumptions if a not in assumptions)
        self._add(_propositional(plain(formula), [Fact(rest, kept, inner.lines), *axioms]))

    def _finished(self, by: Reasons = None) -> Fact:
        last = self.facts[-1] if self.facts else None
        return last if last and last.formula is self.goal.node else self.have(self.goal, by)

    @property
    def last(self) -> Fact:
        """The newest fact, such as the one that a `proving` block ended with."""
        return self.facts[-1]

    def obtain(self, existence: Term, by: Reasons = None, at: Sequence[Value] = ()) -> Any:
        """Prove an ∃ and name its witness: the first index, or a map as a Python function."""
        known = [fact for fact in self._reasons(by) if _contains(fact.formula, plain(existence))]
        exists = consequence(plain(existence), known[:1])
        if not known:
            exists = self.have(existence, by, at)
            self.facts.pop()
        quantified = exists.formula.args[0]
        witness = axiom("witness", quantified)
        self.local.append(self._add(consequence(witness.formula.args[1], [exists, witness])))
        return _picked(quantified)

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
        start, steps = len(self.facts), []
        for low, high in [side for part in conjuncts(goal) for side in _sides(part)]:
            difference = polynomial((Term(high) - Term(low)).node)
            rule = axiom("termwise", _combination(difference, sums), *map(plain, points))
            each, result = rule.formula.args[0].args[0], rule.formula.args[1]
            steps.append(consequence(result, [self.have(Term(each), by, at), rule]))
            del self.facts[start:]
        return self.have(formula, [*(self.facts if by is None else by), *steps], at)

    def finish(self, statement: Node) -> list[Step]:
        """Close the proof, check that the statement divides by no zero, and list the steps."""
        result = self._finished()
        conditions = [well_defined(part) for part in (*self.hypotheses, self.goal.node)]
        guards = [self.have(Term(expand(c))) for c in conditions if c is not TRUE]
        whole = _propositional(expand(statement), [Fact(result.formula, (), result.lines)])
        extra = [line for guard in guards for line in guard.lines]
        return as_steps(*self.premises.values(), *extra, *whole.lines)


def _propositional(goal: Node, facts: Sequence[Fact]) -> Fact:
    result = conclude(goal, facts)
    if result is None:
        raise Stuck(f"the steps do not add up to {readable(goal)}")
    return result


def _binding(key: Term | Function, value: Any) -> tuple[Symbol, Node]:
    symbol = symbol_of(key)
    return symbol, plain(function_of(symbol.parameters, value) if symbol.parameters else value)


def substituted(formula: Term, values: Substitution) -> Term:
    """The term with values for some of its variables and functions."""
    chosen = dict(_binding(key, value) for key, value in values.items())
    return Term(substitute(plain(formula), chosen))


def _replaced(formula: Node, symbol: Symbol, value: Term) -> Term:
    return Term(substitute(formula, {symbol: value.node}))


def _picked(quantified: Node) -> Any:
    if quantified.op == "all":
        return Term(counterexample(quantified))
    return lambda i: Term(make("pick", quantified, term(i).node))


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


def _sides(comparison: Node) -> list[tuple[Node, ...]]:
    """The smaller and the larger side; both orders for an equation."""
    if comparison.op in ("le", "eq"):
        return [comparison.args, comparison.args[::-1]][: 1 + (comparison.op == "eq")]
    if comparison.op == "not" and comparison.args[0].op == "le":
        return [comparison.args[0].args[::-1]]
    raise Stuck(f"termwise needs an equation or an inequality, not {readable(comparison)}")


def _combination(difference: Polynomial, listed: Sequence[Term]) -> Node:
    """The part of a polynomial that is linear in the sums, as the kernel's rule takes it."""
    sums = [*map(plain, listed)] or [x for m in difference for x in m if x.op == "sum"]
    coefficients: dict[Node, Polynomial] = {}
    for monomial, c in difference.items():
        for whole in [s for s in sums if s in monomial and s.args[:2] == sums[0].args[:2]][:1]:
            position = monomial.index(whole)
            rest = monomial[:position] + monomial[position + 1 :]
            coefficients.setdefault(whole, {})[rest] = c
    if not coefficients:
        raise Stuck("termwise found no sum to take apart")
    return make("add", *[make("mul", as_node(c), whole) for whole, c in coefficients.items()])
