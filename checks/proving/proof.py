"""What the author of a proof can say. docs/claims.md shows each step in use."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, TypeGuard

from ..kernel.arithmetic import polynomial
from ..kernel.terms import Node, make
from ..language.substitution import substituted
from ..language.terms import And, ForAll, Range, Sum, Term, TermError, Value, term
from .automation import propositional
from .blocks import Block, applied_in
from .congruence import opaque_terms
from .facts import (
    Fact,
    affirmed,
    assumed,
    axiom,
    conjuncts,
    consequence,
    implication,
    plain,
)
from .notation import readable
from .products import as_node
from .steps import PointsFor, Reason, Reasons, ReasonsFor, Steps, contains
from .termwise import combinations_of_sums
from .witnesses import denied, is_nested, picked, stand_in, witness_of

Property = Term | Callable[[Term], Term]


class Proof(Steps):
    """A proof under way. Every step adds a fact, which later steps use unless told `by` what."""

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
        known = [fact for fact in self._reasons(by) if contains(fact.formula, plain(existence))]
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
        by: ReasonsFor = None,
        *,
        points: PointsFor = (),
        sums: Sequence[Term] = (),
        at: PointsFor = (),
        counting: bool = False,
    ) -> Fact:
        """Compare sums over one range term by term, treating the terms at `points` apart.

        The sums taken apart are those listed, or else all with the range of the first one. An ∃
        among the points stands for its witness. `counting` reads the range's end as a sum of ones.
        """
        goal = plain(formula)
        step = partial(self.termwise, sums=sums, counting=counting)
        if implication(goal) or goal.op == "all":
            with self.proving(formula) as block:
                here = partial(applied_in, block)
                step(self.goal, here(by), points=here(points), at=here(at))
            return self.last
        if any(implication(part) or part.op == "all" for part in conjuncts(goal)):
            parts = [step(Term(part), by, points=points, at=at) for part in conjuncts(goal)]
            return self._add(consequence(goal, parts))
        if callable(by) or callable(points) or callable(at):
            raise TermError("a function of variables needs a formula that starts with ∀")
        defining = [self.first(witness_of(x)) for x in points if _is_formula(x)]
        apart = [plain(witness_of(x) if _is_formula(x) else x) for x in points]
        by = None if by is None else [*map(self._as_fact, by), *defining]
        start, steps = len(self.facts), []
        for combination, length in combinations_of_sums(goal, sums, counting):
            rule = axiom("termwise", combination, *apart)
            each, result = rule.formula.args[0].args[0], rule.formula.args[1]
            steps.append(consequence(result, [self.have(Term(each), by, at), rule]))
            if length:
                steps += self._length_of(*length)
            del self.facts[start:]
        return self.have(formula, [*(self.facts if by is None else by), *steps], at)

    def _length_of(self, ones: Node, factor: Node) -> list[Fact]:
        """That a multiple of a sum of ones is that multiple of its range's length."""
        start, stop = Term(ones.args[0]), Term(ones.args[1])
        ordered = plain(start <= stop)
        known = [fact for fact in self.facts if contains(fact.formula, ordered)][:1]
        product = self.multiply(Term(ones) - stop + start, Term(factor))
        return [_counted(ones), product, *[consequence(ordered, [fact]) for fact in known]]


def _is_formula(point: Value) -> TypeGuard[Term]:
    return isinstance(point, Term) and point.node.sort == "b"


@cache
def _counted(ones: Node) -> Fact:
    """A sum of ones is the length of its range."""
    start, stop = Term(ones.args[0]), Term(ones.args[1])
    proof = Proof([], And())
    return proof.induct(lambda k: Sum(Range(start, k), lambda _: 1) == k - start, start, stop)


def _if_empty(loop: Node) -> Fact:
    """At the start of an induction, the loop may be empty before its last step."""
    low, high, *rest = loop.args
    before = make(loop.op, low, (Term(high) + -1).node, *rest)
    first = rest[0] if loop.op == "fold" else term(0).node
    empty = (Term(high) + -1 <= Term(low)).implies(Term(before) == Term(first))
    return propositional(plain(empty), [axiom("unfold", before)])
