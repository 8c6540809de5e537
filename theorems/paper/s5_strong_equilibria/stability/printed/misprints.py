"""A printed calculation that is wrong, beside its correction."""

from ......checks import Erratum, Term, claim, refuted


def misprint(id: str, wrong: Term, right: Term, *, printed: str, correct: str) -> None:
    """Record a calculation without variables as false, and prove its correction."""
    repair = claim(f"{id}-corrected", correct, then=right)
    refuted(id, printed, then=wrong, erratum=Erratum("typo", printed, correct, repair.id))
