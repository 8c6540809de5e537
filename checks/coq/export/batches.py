"""Certificates in batches, each of which is one Coq file that imports only the checker.

A batch has its own copy of its premises' statements, so no change elsewhere reaches it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from hashlib import sha256
from itertools import accumulate
from pathlib import Path

from ... import kernel
from ...kernel.replay import Step
from ...kernel.terms import Node, Rejected
from ..building import digest
from . import digits, steps
from .tables import Numbering, Table, counted

PREFIX = "Batch_"
HEADER = "Require Import Decoding.\nImport Packed.\n"
# Coq needs a second to start, and a changed proof costs its whole batch. This is a few seconds.
MAX_WEIGHT = 900_000
_STEP_WEIGHT = 200


@dataclass(frozen=True, eq=False)
class Proof:
    """A certificate, with the statements that its ids stand for."""

    claim: str
    statement: Node
    premises: Mapping[str, Node]  # by the names that its steps use
    steps: Sequence[Step]

    @cached_property
    def measures(self) -> tuple[str, int]:
        """A digest, and a guess at the work."""
        stated = [(name, formula.digest) for name, formula in self.premises.items()]
        text = repr([(s.rule, [t.digest for t in s.terms], s.facts, s.data) for s in self.steps])
        weight = len(text) + _STEP_WEIGHT * len(self.steps)
        return digest(self.statement.digest, stated, sha256(text.encode()).digest()), weight

    @property
    def formulas(self) -> list[Node]:
        return [self.statement, *self.premises.values()]


class Unwritable(Exception):
    def __init__(self, reasons: dict[Proof, str]) -> None:
        self.reasons = reasons


def partition(proofs: Sequence[Proof]) -> list[Sequence[Proof]]:
    """Neighbours share terms, so they stay together. A cut is made near the middle, before the
    claim with the least hash, and so it seldom moves when a proof is added or grows."""
    before = list(accumulate((proof.measures[1] for proof in proofs), initial=0))
    if before[-1] <= MAX_WEIGHT or len(proofs) == 1:
        return [proofs] if proofs else []

    def rank(at: int) -> tuple[float, str]:
        return max(abs(before[at] / before[-1] - 0.5), 0.15), digest(proofs[at].claim)

    cut = min(range(1, len(proofs)), key=rank)
    return [*partition(proofs[:cut]), *partition(proofs[cut:])]


@cache
def _exporter() -> str:
    """A digest of the code that writes a batch."""
    folders = [Path(__file__).parent, Path(kernel.__file__).parent]
    return digest([f.read_bytes() for each in folders for f in sorted(each.glob("*.py"))])


class Batch:
    def __init__(self, proofs: Sequence[Proof], numbering: Numbering) -> None:
        self.proofs = proofs
        # Batches have to agree on the symbols of statements. Any others are a batch's own.
        self._symbols = numbering.of(formula for proof in proofs for formula in proof.formulas)
        self.content = digest(_exporter(), self._symbols, [each.measures[0] for each in proofs])
        self.name = PREFIX + self.content[:16]

    def source(self) -> str:
        return (
            f"{self._data}"
            "Definition inferences := inferences_in stated.\n"
            "Local Strategy expand [inferences].\n"
            "Theorem checked : Forall correct inferences.\n"
            "Proof. refine (batch_sound stated data _). vm_cast_no_check (eq_refl true). Qed.\n"
        )

    def diagnosis(self) -> str:
        """Prints `faults`."""
        return f"{self._data}Set Printing Depth 1000000.\nEval vm_compute in faults stated data.\n"

    @property
    def _data(self) -> str:
        table = Table(Numbering(self._symbols))
        inferences = counted(
            [*table.many([*proof.premises.values()]), table(proof.statement)]
            for proof in self.proofs
        )
        stated = digits.definition("stated", [*table.new_lines(), *inferences])
        written, reasons = [], {}
        for proof in self.proofs:
            try:
                written.append(steps.proof(table, proof.steps, proof.premises))
            except Rejected as error:
                reasons[proof] = str(error)
        if reasons:
            raise Unwritable(reasons)
        return HEADER + stated + digits.definition("data", [*table.new_lines(), *counted(written)])
