"""Decides one claim, guards included. Claims that it uses are taken as they are stated."""

import time
import traceback
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple
from weakref import WeakSet

from ..kernel.grades import Grade, grade_of
from ..kernel.replay import Step, replay
from ..kernel.terms import Node, Rejected, expand, make, substitute
from ..language.terms import And, Term
from ..proving.automation import Stuck
from ..proving.facts import axiom
from ..proving.proof import Proof
from ..proving.smtlib import Query
from ..proving.z3_bridge import ask
from .claim import (
    DEFAULT_SCENARIOS,
    ByCases,
    ByCitation,
    ByProof,
    BySmallCases,
    ByTesting,
    Check,
    Claim,
)
from .domains import check_domains
from .examples import Example, Scenario, cases_meeting
from .explaining import false_comparisons
from .sampling import falsify
from .small_cases import find_model, simplified, solve

GREEN = ("holds", "repaired", "refuted")
TRIED = WeakSet[Claim]()  # in this process, whatever came of it


@dataclass
class Outcome:
    id: str
    status: str = "undecided"  # one of GREEN, or "failed" or "undecided"
    grade: Grade | None = None
    uses: tuple[str, ...] = ()
    detail: str = ""  # the evidence in a line, or why the claim is not green
    example: dict[str, Any] | None = None  # a counterexample, expected or not
    met: int = 0  # the concrete cases that met the hypotheses
    extremum: dict[str, Any] | None = None
    mutants: list[dict[str, Any]] = field(default_factory=list)  # if they were asked for
    seconds: float = 0.0
    steps: list[Step] = field(default_factory=list, repr=False)
    premises: dict[str, Node] = field(default_factory=dict, repr=False)  # as the steps took them
    known: Sequence[Node] = field(default=(), repr=False)  # what the proof gives an extremum
    reused: bool = False  # whether the proof was found by an earlier run


class FoundProof(NamedTuple):
    """The result of a script. It counts for nothing until the kernel has replayed it."""

    steps: list[Step]
    premises: dict[str, Node]
    known: Sequence[Node] = ()


class _Failed(Exception):
    def __init__(self, reason: str, example: dict[str, Any] | None = None) -> None:
        self.reason, self.example = reason, example


def decide(claim: Claim, *, guards: bool = True, proof: FoundProof | None = None) -> Outcome:
    """A `proof` takes the place of the claim's script. The extremum counts among the `guards`."""
    TRIED.add(claim)
    # A proof rests on its premises and on nothing else, whatever the claim lists.
    listed = () if isinstance(claim.method, ByProof) else claim.uses
    outcome = Outcome(claim.id, uses=tuple(used.id for used in listed))
    start = time.process_time()
    try:
        outcome.grade = _evidence(claim, outcome, guards, proof)
        repaired = claim.erratum is not None and claim.erratum.repair
        outcome.status = "holds" if claim.witness is None else "repaired" if repaired else "refuted"
    except _Failed as failure:
        outcome.status, outcome.detail, outcome.example = "failed", failure.reason, failure.example
    except Stuck as stuck:
        outcome.detail = f"{_place(stuck, claim)}{stuck}"
    except Exception as error:  # a crash in a user's claim or in a solver is never a pass
        outcome.detail = f"{_place(error, claim)}{type(error).__name__}: {error}"
    outcome.seconds = time.process_time() - start
    return outcome


def _place(error: Exception, claim: Claim) -> str:
    """The lines of the claim's own proof that led to the error."""
    frames = traceback.extract_tb(error.__traceback__)
    source = claim.script.__code__.co_filename if claim.script else claim.file
    lines = [str(frame.lineno) for frame in frames if frame.filename == source]
    return f"line {' → '.join(lines)}: " if lines else ""


def _evidence(claim: Claim, outcome: Outcome, guards: bool, proof: FoundProof | None) -> Grade:
    if claim.witness is not None:
        if guards or not proof:
            _try_witness(claim, claim.witness, outcome)
        return _accepted(claim, proof, outcome) if proof else _refute(claim, outcome)
    match claim.method:
        case ByProof():
            grade = _accepted(claim, proof, outcome) if proof else _prove(claim, outcome)
            if guards and claim.extremum:
                outcome.extremum = claim.extremum.measured(claim.given, outcome.known)
        case BySmallCases(shapes, limit):
            grade, outcome.detail = Grade.BOUNDED, f"{_solve_all(claim, shapes())} shapes: {limit}"
        case ByCases(cases, limit, check):
            for case in cases():
                if not _passes(claim, case, check, outcome):
                    raise _Failed("a case fails", _shown(claim, case, check))
            grade, outcome.detail = Grade.BOUNDED, f"{outcome.met} cases: {limit}"
        case ByTesting(strategy, check):
            for case in falsify(strategy(), lambda case: _passes(claim, case, check, outcome)):
                raise _Failed("a generated case fails", _shown(claim, case, check))
            grade, outcome.detail = Grade.TESTED, f"{outcome.met} generated cases"
        case ByCitation(source):
            grade, outcome.detail = Grade.CITED, source
        case _:
            raise ValueError(f"{claim.id} is decided by its parts")
    if isinstance(claim.method, ByCases | ByTesting) and not outcome.met:
        raise _Failed("no case met the hypotheses")
    if guards and claim.then is not None:
        _guard(claim, outcome)
    return grade


def certified_statement(claim: Claim) -> Node:
    """What the claim's certificate proves: its statement, or that it fails at its witness."""
    if claim.witness is None:
        return claim.statement
    return make("not", substitute(expand(claim.statement), claim.witness.as_terms()))


def replayed(claim: Claim, proof: Proof, outcome: Outcome) -> Grade:
    """Run the author's steps, and have the kernel grade the result."""
    try:
        if claim.script:
            claim.script(proof)
        steps = proof.finish(
            certified_statement(claim), claim.schema.conditions() if claim.schema else None
        )
    finally:
        outcome.uses = tuple(dict.fromkeys([*outcome.uses, *proof.premises]))
    known = [fact.formula for fact in proof.facts] if claim.extremum else []
    return _accepted(claim, FoundProof(steps, proof.statements, known), outcome)


def _accepted(claim: Claim, proof: FoundProof, outcome: Outcome) -> Grade:
    outcome.steps, outcome.premises, outcome.known = proof
    outcome.uses = tuple(dict.fromkeys([*outcome.uses, *proof.premises]))
    derivation = replay(certified_statement(claim), proof.steps, proof.premises.__getitem__)
    answers = [ask(Query(query, nonlinear=True)).verdict for query in derivation.queries]
    if set(answers) - {"unsat"}:
        raise Stuck(f"Z3 answered {', '.join(answers)} to the steps left to it")
    outcome.detail = f"{len(outcome.steps)} kernel steps"
    outcome.detail += f", {len(answers)} of them left to Z3" if answers else ""
    if idle := [used.id for used in claim.uses if used.id not in proof.premises]:
        outcome.detail += f"; `uses=` is passed over, as the proof does not need {', '.join(idle)}"
    return grade_of(derivation, answers)


def _prove(claim: Claim, outcome: Outcome) -> Grade:
    assert claim.then is not None
    try:
        return replayed(claim, Proof(claim.given, claim.then), outcome)
    except Stuck:
        _try_examples(claim, outcome)
        _try_to_refute(claim)
        raise


def in_default_scenario(claim: Claim) -> Claim | None:
    """The claim over the scenario that a library offers for it, if it names none itself."""
    offers = () if claim.over else (offer(claim) for offer in DEFAULT_SCENARIOS)
    scenario = next(filter(None, offers), None)
    return replace(claim, over=scenario) if scenario else None


def _try_to_refute(claim: Claim) -> None:
    denial = make("not", claim.statement)
    within = in_default_scenario(claim) or claim
    for example in within.over.search() if within.over else ():
        if found := counterexample(within, example, Outcome(claim.id)):
            raise _Failed("the statement is false", describe(within, found))
    if model := find_model(denial, shapes_of(claim)):
        raise _Failed("the statement is false", describe(within, simplified(denial, model)))


def shapes_of(claim: Claim) -> list[Example]:
    """The scenario's shapes, first with its real parameters fixed, which keeps queries linear."""
    if claim.over is None:
        return []
    shapes = claim.over.shapes()
    fixed = {
        variable: values[0]
        for variable, values in claim.over.choices.items()
        if variable.node.sort == "r"
        and variable.node.data in claim.statement.symbols
        and isinstance(values, Sequence)
    }
    return [*[shape | fixed for shape in shapes if fixed], *shapes]


def _try_witness(claim: Claim, witness: Example, outcome: Outcome) -> None:
    denial = certified_statement(claim)
    if denial.symbols:
        missing = ", ".join(sorted(symbol.name for symbol in denial.symbols))
        raise ValueError(f"the witness gives no value for {missing}")
    outcome.example, outcome.met = describe(claim, witness), 1
    if witness[Term(claim.statement)]:
        raise _Failed("recorded as false, but its witness does not refute it", outcome.example)


def _refute(claim: Claim, outcome: Outcome) -> Grade:
    denial = certified_statement(claim)
    proof = Proof([], Term(denial))
    if not claim.script:
        proof.note(axiom("value", denial))
    return replayed(claim, proof, outcome)


def describe(claim: Claim, example: Example) -> dict[str, Any]:
    """An example for a reader: as bins where its scenario knows how, and its other values."""
    symbols = claim.statement.symbols
    picture = claim.over.describe(example) if claim.over else {}
    if picture:
        symbols = frozenset(symbol for symbol in symbols if not symbol.parameters)
    assert claim.then is not None
    false = false_comparisons(claim.then, example)
    return {**picture, "values": example.as_json(symbols), **({"false": false} if false else {})}


def counterexample(claim: Claim, example: Example, outcome: Outcome) -> Example | None:
    assert claim.then is not None
    choices = claim.over.choices if claim.over else {}
    for values, holds in cases_meeting(claim.given, claim.then, example, choices):
        outcome.met += 1
        if not holds:
            return Example(values, example.settled)
    return None


def _passes(claim: Claim, case: Any, check: Check | None, outcome: Outcome) -> bool:
    if check is None:
        return counterexample(claim, case, outcome) is None
    outcome.met += 1
    return check(case) is True


def _shown(claim: Claim, case: Any, check: Check | None) -> dict[str, Any]:
    found = None if check else counterexample(claim, case, Outcome(claim.id))
    return describe(claim, found) if found else {"case": repr(case)[:2000]}


def _solve_all(claim: Claim, shapes: Iterable[Example]) -> int:
    count = 0
    for count, shape in enumerate(shapes, 1):
        verdict, model = solve(make("not", claim.statement), shape)
        if model:
            raise _Failed("the statement is false", describe(claim, model))
        if verdict != "unsat":
            raise Stuck(f"Z3 could not decide shape {count}")
    if not count:
        raise _Failed("there is no shape to check")
    return count


@cache
def samples_of(scenario: Scenario) -> Sequence[Example]:
    samples = scenario.samples()
    for sample in samples:
        for invariant in scenario.invariants:
            if not sample[invariant]:
                reason = f"the model built one of its {scenario.name} where {invariant!r} is false"
                raise _Failed(reason, scenario.describe(sample))
    return samples


def _try_examples(claim: Claim, outcome: Outcome) -> None:
    for example in [*claim.examples, *(samples_of(claim.over) if claim.over else ())]:
        if found := counterexample(claim, example, outcome):
            raise _Failed("the statement is false", describe(claim, found))
    if (within := in_default_scenario(claim)) and within.over:
        for example in within.over.samples():
            with suppress(Rejected):  # nobody chose these for the claim, so it may have no value
                if found := counterexample(within, example, outcome):
                    raise _Failed("the statement is false", describe(within, found))


@cache
def _has_model(hypotheses: Node) -> bool:
    return find_model(hypotheses) is not None


def _guard(claim: Claim, outcome: Outcome) -> None:
    """The hypotheses must be met somewhere, and wherever they are met the conclusion must hold."""
    check_domains(claim.shown)
    # A case that passes a Python `check` says nothing of the formal hypotheses.
    unrelated = outcome.met if getattr(claim.method, "check", None) else 0
    _try_examples(claim, outcome)
    if unrelated or isinstance(claim.method, ByCitation):
        _try_to_refute(claim)  # such evidence never looks at the statement that proofs will use
    if outcome.met > unrelated or not claim.given:
        return
    if claim.over or claim.examples:
        raise _Failed("no sample or example met the hypotheses")
    if not _has_model(And(*claim.given).node):
        raise _Failed("no values were found that meet the hypotheses; if some do, give an example")
    outcome.met += 1
