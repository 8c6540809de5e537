"""Closes a goal: draws axioms in stages, lets Z3 pick the facts needed, and finds a refutation."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import comb

from ..kernel.arithmetic import Problem
from ..kernel.terms import Node, Rejected, make
from .algebra.lemmas import Proposal, find_lemma, wanted_of
from .congruence import congruences, families, opaque_terms
from .facts import Fact, Line, axiom, consequence
from .instances import Instances
from .notation import readable
from .products import nonlinear_monomials, products
from .refutations import Satisfiable, find_refutation
from .smtlib import Query
from .stuck import Stuck as Stuck
from .stuck import Unproved
from .z3_bridge import ask

INSTANCE_LIMITS = (150, 300, 600)
SEARCH_BUDGET = 6000
MAX_ALGEBRA, MAX_LEMMAS = 200, 40  # facts that algebra is tried on unasked; lemmas that it may add
FIRST_EFFORT, FULL_EFFORT = 500, 5000
# Our own search settles a problem this small sooner than Z3 can start.
SMALL_PROBLEM, SMALL_BUDGET, FEW_EQUALITIES = 60, 60, 10


def prove(
    goal: Node,
    facts: Sequence[Fact],
    focus: Sequence[Node] = (),
    at: Sequence[Node] = (),
    algebraic: bool = False,
) -> Fact:
    """Derive the goal. Quantifiers are tried first at the terms of the goal and the focus."""
    denial = make("not", goal)
    for known, effort in _stages(denial, facts, focus, at, algebraic):
        formulas = _formulas(denial, known)
        if effort:
            if proved := _by_algebra(goal, known, effort):
                return proved
            continue
        if len(known) <= SMALL_PROBLEM and len(Problem(formulas).atoms) <= SMALL_PROBLEM:
            pairs = sum(comb(len(family), 2) for family in families(formulas))
            equalities = congruences(formulas) if pairs <= FEW_EQUALITIES else []
            try:
                if proved := conclude(goal, [*known, *equalities], SMALL_BUDGET):
                    return proved
            except Satisfiable:
                if pairs <= FEW_EQUALITIES:  # Z3 would know nothing more
                    continue
        verdict, needed = _needed(denial, known, functions=True)
        if verdict == "unsat":
            return _certified(goal, needed)
    raise Unproved("could not show {}", goal, facts, known)


def _by_algebra(goal: Node, facts: Sequence[Fact], effort: int) -> Fact | None:
    """Add lemmas about products and quotients, until Z3 has no values left to propose."""
    denial, known = make("not", goal), list(facts)
    for _ in range(MAX_LEMMAS):
        formulas = _formulas(denial, known)
        wanted = wanted_of(formulas)
        answer = ask(Query([denial], formulas[1:], functions=True), wanted)
        if answer.verdict == "unsat":
            return _certified(goal, [known[position] for position in answer.core])
        if answer.verdict != "sat":
            break
        values = dict(zip(wanted, answer.values, strict=True))
        proposal = Proposal(formulas[: len(facts) + 1], values)
        if not (lemma := find_lemma(proposal, effort, _if_it_follows)):
            break
        known.append(lemma)
    return None


def _if_it_follows(goal: Node, facts: Sequence[Fact]) -> Fact | None:
    try:
        return conclude(goal, facts)
    except Satisfiable:
        return None


def _certified(goal: Node, needed: list[Fact]) -> Fact:
    """Z3 needed these facts, and knew that equal arguments give equal values."""
    denial = make("not", goal)
    equalities = congruences(_formulas(denial, needed))
    needed = [*needed, *equalities]
    if len(equalities) > FEW_EQUALITIES:
        verdict, fewer = _needed(denial, needed, functions=False)
        needed = fewer if verdict == "unsat" else needed
    with suppress(Satisfiable):
        if proved := conclude(goal, needed, SEARCH_BUDGET):
            return proved
    return _recorded(goal, needed, "solver")


def trust_solver(goal: Node, facts: Sequence[Fact]) -> Fact:
    """Leave a nonlinear step to Z3. The run asks Z3 later, and the claim is at best `proved`."""
    denial = make("not", goal)
    known, _ = next(_stages(denial, facts, (), ()))
    return _recorded(goal, [*known, *congruences(_formulas(denial, known))], "solver")


def _formulas(denial: Node, facts: Sequence[Fact]) -> list[Node]:
    return [denial, *[fact.formula for fact in facts]]


def _stages(
    denial: Node,
    facts: Sequence[Fact],
    focus: Sequence[Node],
    at: Sequence[Node],
    algebraic: bool = False,
) -> Iterator[tuple[list[Fact], int]]:
    """Ever larger sets of facts to try, each with the effort to spend on algebra."""
    instances = Instances(_formulas(denial, facts))

    def gathered() -> list[Fact]:
        known = [*facts, *instances.facts]
        for node in opaque_terms(_formulas(denial, known)):
            if not node.symbols and node.op != "maps":
                with suppress(Rejected):
                    known.append(axiom("value", node))
            if node.op == "inv":
                known.append(axiom("reciprocal", node.args[0]))
            if node.op == "floor":
                known.append(axiom("floor", node.args[0]))
        return known

    def multiplied(known: list[Fact], generous: bool) -> Iterator[tuple[list[Fact], int]]:
        formulas = _formulas(denial, known)
        if monomials := nonlinear_monomials(Problem(formulas)):
            equalities = congruences(factor for monomial in monomials for factor in monomial)[:30]
            formulas += [fact.formula for fact in equalities]
            yield [*known, *equalities, *products(formulas, generous)], 0

    def algebra(known: list[Fact], effort: int) -> Iterator[tuple[list[Fact], int]]:
        if len(known) <= MAX_ALGEBRA and nonlinear_monomials(Problem(_formulas(denial, known))):
            yield known, effort

    first = last = gathered()
    yield first, FULL_EFFORT if algebraic else 0
    sources = Instances([denial, *focus]).formulas
    for round_, limit in enumerate(INSTANCE_LIMITS):
        if instances.extend(sources, at, limit):
            yield (last := gathered()), FULL_EFFORT if algebraic else 0
        if round_ == 0:
            yield from algebra(last, FIRST_EFFORT)
            yield from multiplied(first, generous=False)
        sources = [*sources, *instances.formulas]
    if last is not first:
        yield from multiplied(last, generous=False)
    yield from multiplied(last, generous=True)
    yield from algebra(last if len(last) <= MAX_ALGEBRA else first, FULL_EFFORT)


def _needed(denial: Node, facts: list[Fact], functions: bool) -> tuple[str, list[Fact]]:
    answer = ask(Query([denial], [fact.formula for fact in facts], functions=functions))
    return answer.verdict, [facts[position] for position in answer.core]


def conclude(
    goal: Node, facts: Sequence[Fact], budget: int = SEARCH_BUDGET, cases: Sequence[Node] = ()
) -> Fact | None:
    """Derive the goal from exactly these facts, unless the search runs past its budget.

    The cases are inequalities between integers of the facts, on which the search may branch.
    """
    (line,) = _recorded(goal, facts, "solver").lines
    problem = Problem([*[parent.formula for parent in line.parents], make("not", line.formula)])
    known = problem.count
    for case in cases:
        problem.literal(case)
    branches = [
        ("branch", [x for x, _ in form], [*[c for _, c in form], int(bound)])
        for atom, (form, bound, _) in problem.atoms.items()
        if atom > known
    ]
    refutation = find_refutation(problem, budget)
    return _recorded(goal, facts, "conclude", [*branches, *refutation]) if refutation else None


def propositional(goal: Node, facts: Sequence[Fact]) -> Fact:
    """A step that a tactic knows to follow from exactly these facts."""
    result = conclude(goal, facts)
    if result is None:
        raise Stuck(f"the steps do not add up to {readable(goal)}")
    return result


def _recorded(goal: Node, facts: Sequence[Fact], rule: str, data: object = None) -> Fact:
    basis = consequence(goal, facts)
    formula = goal
    if basis.assumptions:
        formula = make("or", *[make("not", a) for a in basis.assumptions], goal)
    return Fact(goal, basis.assumptions, (Line(formula, rule, (formula,), basis.lines, data),))
