"""Decides mutants, and says how each one died or why it lives."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ..claims.claim import ByProof, Claim
from ..claims.deciding import (
    Outcome,
    counterexample,
    describe,
    replayed,
    samples_of,
    shapes_of,
)
from ..claims.extrema import extreme
from ..claims.small_cases import find_model
from ..kernel.arithmetic import Problem
from ..kernel.terms import Node, Rejected, make
from ..language.terms import And, Term, TermError
from ..limits import OverLimit, limited
from ..proving.automation import Stuck
from ..proving.facts import plain
from ..proving.proof import Proof
from .mutants import Mutant, Room, mutants_of

# From the most telling to the least. Only `refuted` shows that a mutant is false. With `unproved`
# a run would reject it, since its proof stops or its hypotheses are never met, but it may be true.
VERDICTS = ("refuted", "unproved", "undecided", "survived")


class _Trial(NamedTuple):
    verdict: str
    detail: str
    example: dict[str, Any] | None = None
    known: Sequence[Node] = ()  # what a proof that went through had shown


def is_mutable(claim: Claim) -> bool:
    return isinstance(claim.method, ByProof) and claim.witness is None and claim.then is not None


def try_mutants(effort: float, claim: Claim, outcome: Outcome) -> None:
    """Add the fate of each mutant to the outcome of a claim that holds.

    A search for values may take `effort` seconds of processor time. The samples and the proof may
    each take twice what the claim took on top of that.
    """
    if outcome.status != "holds":
        return
    seconds = effort + 2 * outcome.seconds
    claim, room = _with_extremum(claim)
    for mutant in mutants_of(claim, room):
        trials = [_on_samples(version, seconds) for version in mutant.versions]
        for position, version in enumerate(mutant.versions):
            if all(trial.verdict != "refuted" for trial in trials):
                met = trials[position].verdict == "met"
                trials[position] = _by_proof(version, met, seconds, effort)
        worst = min((t for t in trials if t.verdict in VERDICTS), key=_rank)
        record = {"claim": claim.id, "kind": mutant.kind, "change": mutant.change}
        record |= {"verdict": worst.verdict, "explanation": worst.detail}
        extra = _explained(claim, mutant, worst, seconds) if worst.verdict == "survived" else {}
        outcome.mutants.append({**record, **extra, "example": worst.example})


def _rank(trial: _Trial) -> int:
    return VERDICTS.index(trial.verdict)


def _with_extremum(claim: Claim) -> tuple[Claim, Room]:
    """A bound with a known extremum has that much room, and an example that shows it."""
    if claim.extremum is None or claim.then is None:
        return claim, {}
    replayed(claim, proof := Proof(claim.given, claim.then), Outcome(claim.id))
    found, example = claim.extremum.realised(claim.given, [fact.formula for fact in proof.facts])
    quantity, bound = plain(claim.extremum.quantity), plain(claim.extremum.bound)
    room = {frozenset([quantity, bound]): abs(example[Term(bound)] - found.value)}
    return replace(claim, examples=[example, *claim.examples]), room


def _on_samples(mutant: Claim, seconds: float) -> _Trial:
    outcome = Outcome(mutant.id)
    samples = [*mutant.examples, *(samples_of(mutant.over) if mutant.over else ())]
    with suppress(OverLimit), limited(seconds):
        for sample in samples:
            with suppress(Rejected, TermError):  # without a hypothesis a term may have no value
                if found := counterexample(mutant, sample, outcome):
                    return _Trial("refuted", "false on a sample", describe(mutant, found))
    return _Trial("met" if outcome.met else "not met", "")


def _by_proof(mutant: Claim, met: bool, seconds: float, effort: float) -> _Trial:
    assert mutant.then is not None
    proof = Proof(mutant.given, mutant.then)
    try:
        with limited(seconds):
            grade = replayed(mutant, proof, Outcome(mutant.id))
            if met or not mutant.given or find_model(And(*mutant.given).node, shapes_of(mutant)):
                return _Trial("survived", str(grade), known=[f.formula for f in proof.facts])
        return _Trial("unproved", "no values were found that meet its hypotheses")
    except OverLimit:
        trial = _Trial("undecided", "its proof was neither finished nor stuck within the limit")
    except Exception:  # a script that expects the original statement may fail in any way
        trial = _Trial("unproved", "the proof stops, but no counterexample was found")
    with suppress(OverLimit, Rejected, TermError), limited(effort):
        if model := find_model(make("not", mutant.statement), shapes_of(mutant)):
            return _Trial("refuted", "false at values that Z3 found", describe(mutant, model))
    return trial


def _explained(claim: Claim, mutant: Mutant, trial: _Trial, seconds: float) -> dict[str, Any]:
    """A survivor comes with a proof of the changed statement, so the change says what is spare."""
    reason, why = {
        "bound": ("slack", "the stronger statement holds"),
        "equation": ("spare equation", "it is one of several alternatives, or is never reached"),
        "hypothesis": ("redundant hypothesis", "the conclusion holds without it"),
        "constant": ("loose constant", "the statement holds at both nearby values"),
    }[mutant.kind]
    record = {"reason": reason, "grade": trial.detail}
    if mutant.gap is not None:
        bound = plain(mutant.gap >= 0)  # proved; it brings in unknowns that nothing else mentions
        given = [*map(plain, claim.given), bound]
        exact = _is_linear(given)
        with suppress(OverLimit, Stuck), limited(seconds):
            if found := extreme(given if exact else [*trial.known, bound], mutant.gap, False):
                record["slack" if exact else "slack_at_least"] = str(found.value)
                why = f"the bound has {'' if exact else 'at least '}{found.value} to spare"
    return record | {"explanation": f"{reason}: {why}"}


def _is_linear(formulas: Sequence[Node]) -> bool:
    """Whether arithmetic sees all that the formulas say, so that an extremum is the true one."""
    problem = Problem(formulas)
    factors = [factor for monomial in problem.unknowns for factor in monomial]
    opaque = [x for x in [*factors, *problem.literals] if isinstance(x, Node) and x.args]
    linear = len(factors) == len(problem.unknowns)
    return linear and all(x.op in ("ite", "and", "or", "le", "eq") for x in opaque)
