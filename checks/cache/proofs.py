"""Decides claims with the help of earlier runs.

A stored proof is a hint: the kernel replays it against today's statement and premises. A receipt
says that the guards passed on exactly today's claim, model and checks. Cases, tests and steps that
are left to Z3 are never stored, and whatever does not come out green is decided again from nothing.
"""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from ..certificates.reading import parse
from ..certificates.writing import certificate_text
from ..claims.claim import ByProof, Claim
from ..claims.deciding import (
    GREEN,
    FoundProof,
    Outcome,
    certified_statement,
    decide,
    in_default_scenario,
)
from ..kernel.replay import Step
from ..kernel.terms import Node, Rejected, expand
from ..language.terms import TermError
from ..proving.division import well_defined
from .fingerprints import Fingerprints
from .sources import ROOT, tool_digest
from .store import Store

_FINDINGS = ("met", "example", "extremum")  # what the guards add to an outcome
_KNOWN = "known"  # a last step, which the kernel never sees: the facts that an extremum starts from


def _as_premise(claim: Claim) -> Sequence[object]:
    return [claim.id, claim.given, claim.then, claim.witness]


def _as_guarded(claim: Claim) -> Sequence[object]:
    return [{k: v for k, v in vars(claim).items() if k not in ("script", "file", "line", "words")}]


class ProofCache:
    """A `cold` cache is only written to."""

    def __init__(self, *, cold: bool = False) -> None:
        self.cold, self.store = cold, Store()

    @cached_property
    def _of_script(self) -> Fingerprints:
        return Fingerprints(_as_premise, hidden=["script"])

    @cached_property
    def _of_guards(self) -> Fingerprints:
        return Fingerprints(_as_guarded, hidden=["script"])

    @cached_property
    def _tool(self) -> str:
        return tool_digest()

    def decide(self, claim: Claim, claims: Mapping[str, Claim], *, guards: bool = True) -> Outcome:
        name = self._name_of(claim)
        if name is None:
            return decide(claim, guards=guards)
        # Checkouts share their proofs, but each keeps its own receipts.
        receipt = f"receipt {ROOT} {name}"
        guarded = (
            self._of_guards(in_default_scenario(claim) or claim, self._tool) if guards else None
        )
        if not self.cold and (proof := self._proof(name, claims)):
            findings = json.loads(self.store.read(receipt) or "{}").get(guarded)
            outcome = decide(claim, guards=guards and findings is None, proof=proof)
            if outcome.status in GREEN:
                vars(outcome).update(findings or {}, reused=True)
                if guarded and findings is None:
                    self._keep_findings(receipt, guarded, outcome)
                return outcome
        outcome = decide(claim, guards=guards)
        if outcome.status not in GREEN:
            self.store.remove(name)
            return outcome
        self._keep_proof(name, outcome)
        if guarded:
            self._keep_findings(receipt, guarded, outcome)
        return outcome

    def forget(self, claim: Claim) -> None:
        if name := self._name_of(claim):
            self.store.remove(name)

    def _name_of(self, claim: Claim) -> str | None:
        if not isinstance(claim.method, ByProof) or claim.then is None:
            return None
        with suppress(Rejected, TermError):  # deciding the claim will say what is wrong
            statement = expand(certified_statement(claim))
            # The kernel does not ask a proof to show that no divisor is zero, but a script must.
            conditions = claim.schema.conditions() if claim.schema else well_defined(statement)
            script = self._of_script(statement, conditions, claim.script, bool(claim.extremum))
            return script and f"proof {claim.id} {script}"
        return None

    def _proof(self, name: str, claims: Mapping[str, Claim]) -> FoundProof | None:
        content = self.store.read(name)
        with suppress(Rejected, TermError, LookupError):
            if content:
                first, _, certificate = content.partition(b"\n")
                stated = json.loads(first)
                premises = {id: claims[id].as_premise() for id in stated}
                if _digests(premises) == stated:
                    *steps, known = parse(certificate).steps
                    return FoundProof(steps, premises, known.terms)
        return None

    def _keep_proof(self, name: str, outcome: Outcome) -> None:
        text = certificate_text(outcome.id, [*outcome.steps, Step(_KNOWN, tuple(outcome.known))])
        self.store.write(name, f"{json.dumps(_digests(outcome.premises))}\n{text}".encode())

    def _keep_findings(self, receipt: str, guarded: str, outcome: Outcome) -> None:
        findings = {key: getattr(outcome, key) for key in _FINDINGS}
        with suppress(TypeError, ValueError):  # a scenario may describe an example in any way
            text = json.dumps({guarded: findings})
            self.store.write(receipt, text.encode())


def _digests(premises: Mapping[str, Node]) -> dict[str, str]:
    return {id: expand(statement).digest.hex() for id, statement in premises.items()}
