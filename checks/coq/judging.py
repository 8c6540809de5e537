"""Coq's verdict on files of certificates: on its own, or after the kernel's."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from graphlib import CycleError
from pathlib import Path

from ..certificates import demands
from ..certificates.reading import Certificate, read
from ..certificates.rechecking import Recheck
from ..certificates.statements import Statements
from ..kernel.terms import Rejected, require
from ..runs.catalogue import Catalogue
from .building import Build
from .export.batches import PREFIX, Proof
from .export.links import cone
from .export.steps import at_step
from .replaying import Progress, add_checker, add_link, numbering_for, replay, require_compiled
from .statement import Proved, Statement


@dataclass
class Verdict:
    result: Recheck = field(default_factory=Recheck)
    rejected: dict[str, str] = field(default_factory=dict)  # by claim, or by file if unreadable
    missing: dict[str, str] = field(default_factory=dict)  # claims that should have a certificate
    assumed: dict[str, str] = field(default_factory=dict)  # premises with other evidence
    statement: Proved = field(default_factory=Proved)


def proof_of(certificate: Certificate, statements: Statements, as_released: bool = False) -> Proof:
    """The certificate with each id replaced by the name of its statement."""
    claim, stated = statements.named(certificate.claim, as_released=as_released)
    steps, premises = list(certificate.steps), {}
    for at, step in enumerate(steps):
        if step.rule == "premise":
            try:
                name, premise = statements.named(step.data, as_released=as_released)
                require(not premise.is_denial, f"{name} is false, so no proof may use it")
            except Rejected as error:
                raise Rejected(f"{at_step(at, steps)}: {error}") from None
            steps[at], premises[name] = step._replace(data=name), premise.formula
    return Proof(claim, stated.formula, premises, steps)


def judge(
    build: Build,
    files: Sequence[Path],
    catalogue: Catalogue,
    ids: Sequence[str],
    statement: Statement | None = None,
    exact: bool = False,
    progress: Progress | None = None,
) -> Verdict:
    """Replay the certificates that these claims need, without the kernel's word on them."""
    add_checker(build)
    verdict, statements = Verdict(), Statements(catalogue.claims)
    proofs = _read(files, catalogue, verdict.rejected)
    wanted = list(dict.fromkeys(part for id in ids for part in [id, *catalogue.parts(id)]))
    try:
        needed = [proofs[id] for id in cone(wanted, proofs) if id in proofs]
    except CycleError as error:
        circle = error.args[1][::-1]
        verdict.rejected[circle[0]] = "circular proof: " + " → ".join(circle)
        verdict.statement.faults += ["nothing was replayed"] if statement else []
        return verdict
    if statement:
        statement.begin(build, catalogue.claims, numbering_for(needed))
    replayed = replay(build, needed, progress)
    suite = add_link(build, replayed)
    if statement:
        verdict.statement = statement.prove(build, replayed, catalogue.claims, exact)
    require_compiled(build, suite)
    accepted = replayed.accepted
    verdict.result.premises = {id: list(proof.premises) for id, proof in accepted.items()}
    verdict.rejected |= {proof.claim: why for proof, why in replayed.rejected.items()}
    for id, why in demands.missing(wanted, verdict.result, catalogue.claims).items():
        if id not in verdict.rejected:
            verdict.missing[id] = why + _first_use(id, accepted)
    for id in verdict.result.assumed:
        if id not in verdict.rejected and id not in verdict.missing:
            verdict.assumed[id] = statements.evidence_for(id)
    return verdict


def _read(files: Sequence[Path], catalogue: Catalogue, faults: dict[str, str]) -> dict[str, Proof]:
    proofs: dict[str, Proof] = {}
    for file in files:
        name = str(file)
        try:
            certificate = read(file)
            name = certificate.claim
            named = [name, *[s.data for s in certificate.steps if s.rule == "premise"]]
            for id in [id for id in named if type(id) is str and id not in catalogue.claims]:
                catalogue.widen(id)
            require(name not in proofs, f"{file} is a second certificate of it")
            proofs[name] = proof_of(certificate, Statements(catalogue.claims))
        except Rejected as error:
            faults[name] = str(error)
    return proofs


def _first_use(id: str, accepted: Mapping[str, Proof]) -> str:
    for proof in accepted.values():
        if id in proof.premises:
            at = [step.data if step.rule == "premise" else None for step in proof.steps].index(id)
            return f"; {proof.claim} needs it in {at_step(at, proof.steps)}"
    return ""


def confirmed(
    build: Build, result: Recheck, statements: Statements, progress: Progress | None = None
) -> Recheck:
    """What the kernel has accepted, without what Coq does not accept too."""
    add_checker(build)
    proofs = {file: _as_accepted(file, result, statements) for file in result.accepted}
    replayed = replay(build, list(proofs.values()), progress)
    require_compiled(build, add_link(build, replayed))
    both = Recheck(rejected=dict(result.rejected))
    for file, proof in proofs.items():
        if proof in replayed.rejected:
            both.rejected[file] = f"{proof.claim}: {replayed.rejected[proof]}"
        else:
            both.accepted[file] = proof.claim
            both.premises.setdefault(proof.claim, []).extend(proof.premises)
    return both


def _as_accepted(file: Path, result: Recheck, statements: Statements) -> Proof:
    """A certificate of an earlier release may be for that release's statements."""
    certificate, claim = read(file), result.accepted[file]
    if certificate.edition == 1 and statements.released:
        with suppress(Rejected):
            proof = proof_of(certificate, statements, as_released=True)
            if proof.claim == claim and {*proof.premises} <= {*result.premises[claim]}:
                return proof
    return proof_of(certificate, statements)


def remove_old_batches(build: Build) -> None:
    build.remove(lambda name: name.startswith(PREFIX))
