"""The files that put batches together, by checker/Linking.v."""

import re
from collections.abc import Iterable, Mapping, Sequence
from graphlib import TopologicalSorter

from . import digits
from .batches import HEADER, Batch, Proof
from .tables import counted


def name_of(id: str) -> str:
    """`5.6/price-of-stability` is `5'6__price_of_stability` in Coq."""
    return re.sub(r"\W", lambda sign: {"/": "__", ".": "'", "-": "_"}.get(sign[0], "_plus"), id)


def cone(ids: Iterable[str], proof_of: Mapping[str, Proof]) -> list[str]:
    """These claims and all that they rest on, each after its premises."""
    uses: dict[str, list[str]] = {}
    waiting = list(ids)
    while waiting:
        if (id := waiting.pop()) not in uses:
            uses[id] = list(proof_of[id].premises) if id in proof_of else []
            waiting += uses[id]
    return list(TopologicalSorter(uses).static_order())


class Link:
    """Derives some claims from the batches. A premise without a proof there is assumed."""

    def __init__(
        self, ids: Iterable[str], proof_of: Mapping[str, Proof], batches: Sequence[Batch]
    ) -> None:
        self._proofs = [proof_of[id] for id in cone(ids, proof_of) if id in proof_of]
        needed = set(self._proofs)
        used = [batch for batch in batches if needed.intersection(batch.proofs)]
        self.requires = [batch.name for batch in used]
        in_turn = enumerate((proof for batch in used for proof in batch.proofs), 1)
        self._numbers = {proof.claim: number for number, proof in in_turn if proof in needed}

    def _module(self, theorem: str) -> str:
        order = counted(
            [
                self._numbers[proof.claim],
                *counted([self._numbers.get(p, 0)] for p in proof.premises),
            ]
            for proof in self._proofs
        )
        inferences = "".join(f"{name}.inferences ++ " for name in self.requires)
        checked = "".join(f"(both_correct _ _ {name}.checked " for name in self.requires)
        checked += "(Forall_nil _)" + ")" * len(self.requires)
        return (
            "".join(f"Require {name}.\n" for name in self.requires)
            + f"Module Link.\n{digits.definition('data', order)}"
            "Definition order := order_in data.\n"
            f"Definition all := numbered xH ({inferences}[]).\n"
            "Local Strategy expand [all].\n"
            "Lemma all_correct : forall k, correct (inference_at all k).\n"
            f"Proof. exact (numbered_correct _ {checked} xH). Qed.\n"
            f"{theorem}End Link.\n"
        )

    def conditional(self) -> str:
        """Proves that all the claims hold if the assumed ones do."""
        count = sum(id not in self._numbers for proof in self._proofs for id in proof.premises)
        return HEADER + self._module(
            "Theorem linked : Forall valid (assumed all order) -> proves all order.\n"
            f"Proof. refine (link_sound all order {count} all_correct _).\n"
            "vm_cast_no_check (eq_refl true). Qed.\n"
        )

    def exported(self, ids: Iterable[str]) -> str:
        """Certified.v: for each of these claims, `T_name` proves the `S_name` of Stated.v."""
        text = f"Require Export Stated.\n{HEADER}" + self._module(
            "Theorem linked : proves all order.\n"
            "Proof. refine (link_closed all order all_correct _).\n"
            "vm_cast_no_check (eq_refl true). Qed.\n"
        )
        for id in ids:
            name, number = name_of(id), self._numbers[id]
            text += (
                f"Theorem T_{name} : valid S_{name}.\n"
                f"Proof. refine (proved_as _ _ Link.linked {number}%positive S_{name} _).\n"
                "vm_cast_no_check (eq_refl true). Qed.\n"
            )
        return text
