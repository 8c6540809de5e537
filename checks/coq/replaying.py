"""Has Coq replay certificates, and says which of them it rejects, and at which step."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..runs.catalogue import paper_order
from . import sources
from .building import Build, Compiled
from .export.batches import Batch, Proof, Unwritable, partition
from .export.digits import digits_source
from .export.links import Link
from .export.steps import at_step
from .export.tables import Numbering

Progress = Callable[[int, int], None]


class CoqFailed(Exception):
    """A file of ours does not compile, or Coq gave up. That says nothing of any certificate."""

    def __init__(self, failure: Compiled) -> None:
        super().__init__(f"Coq fails on {failure.name}.v:\n{failure.output}")


@dataclass
class Replay:
    """Coq has shown that each accepted claim follows from its premises."""

    batches: list[Batch] = field(default_factory=list)
    rejected: dict[Proof, str] = field(default_factory=dict)  # with the reason

    @property
    def accepted(self) -> dict[str, Proof]:
        return {proof.claim: proof for batch in self.batches for proof in batch.proofs}


def add_checker(build: Build) -> None:
    build.add("Digits", digits_source())
    build.add_source("Decoding", sources.checker())


def numbering_for(proofs: Sequence[Proof]) -> Numbering:
    numbering = Numbering()
    numbering.of(formula for proof in proofs for formula in proof.formulas)
    return numbering


def replay(build: Build, proofs: Sequence[Proof], progress: Progress | None = None) -> Replay:
    add_checker(build)
    result, numbering = Replay(), numbering_for(proofs)
    groups = partition(sorted(proofs, key=lambda proof: paper_order(proof.claim)))
    while groups:  # a batch that fails is tried again without the proofs that are at fault
        batches = [Batch(group, numbering) for group in groups]
        for batch in batches:
            try:
                build.add_lazily(batch.name, batch.content, batch.source, ["Decoding"])
            except Unwritable as error:
                result.rejected |= {p: f"{why}; not exported" for p, why in error.reasons.items()}
        groups = []
        for batch in batches:
            if batch.name in build and build.result(batch.name).ok:
                result.batches.append(batch)
            else:
                if batch.name in build:
                    result.rejected |= _faults(build, batch)
                groups += filter(None, [[p for p in batch.proofs if p not in result.rejected]])
            if progress:
                done = sum(len(each.proofs) for each in result.batches) + len(result.rejected)
                progress(done, len(proofs))
    return result


def _faults(build: Build, batch: Batch) -> dict[Proof, str]:
    failure = build.result(batch.name)
    if failure.name != batch.name:
        raise CoqFailed(failure)
    faults = {}
    if "Error" in failure.output:  # and not a lack of time or memory, which would come again
        build.add(name := f"{batch.name}_faults", batch.diagnosis(), ["Decoding"])
        if (answer := build.result(name)).ok:
            numbers = map(int, re.findall(r"\d+", answer.output))
            faults = {p: _reason(p, n - 1) for p, n in zip(batch.proofs, numbers, strict=True) if n}
    if not faults:
        among = f"It has the claims from {batch.proofs[0].claim} to {batch.proofs[-1].claim}."
        raise CoqFailed(failure._replace(output=f"{failure.output[-1000:]}\n{among}"))
    return faults


def _reason(proof: Proof, position: int) -> str:
    if position == len(proof.steps):
        return "Coq finds that the last step is not the statement"
    return f"Coq rejects {at_step(position, proof.steps)}"


def add_link(build: Build, replayed: Replay) -> str:
    """Begin to derive all accepted claims from the premises that have no certificate."""
    link = Link(replayed.accepted, replayed.accepted, replayed.batches)
    build.add("Suite", link.conditional(), ["Decoding", *link.requires])
    return "Suite"


def require_compiled(build: Build, name: str) -> str:
    if not (result := build.result(name)).ok:
        raise CoqFailed(result)
    return result.output
