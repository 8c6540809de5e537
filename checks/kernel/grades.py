"""Grades follow from evidence, and overall grades from the dependency graph."""

from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from graphlib import CycleError, TopologicalSorter

from .replay import Derivation
from .terms import Rejected, require


class Grade(IntEnum):
    """From the weakest to the strongest."""

    CITED = 1
    TESTED = 2
    BOUNDED = 3
    PROVED = 4
    CERTIFIED = 5

    def __str__(self) -> str:
        return self.name.lower()


def grade_of(derivation: Derivation, answers: Sequence[str] = ()) -> Grade:
    """The grade of a replayed proof, given a solver's answer to each query that it leaves open."""
    require(list(answers) == ["unsat"] * len(derivation.queries), "a solver query is still open")
    return Grade.PROVED if derivation.queries else Grade.CERTIFIED


def weakest(grades: Iterable[Grade | None]) -> Grade | None:
    """None stands for a claim without a grade, which is weaker than any."""
    return min(grades, key=lambda grade: grade or 0)


def overall_grades(
    own: Mapping[str, Grade | None], uses: Mapping[str, Sequence[str]]
) -> dict[str, Grade | None]:
    """For each claim, the weakest grade among itself and all that it rests on."""
    for claim, premises in uses.items():
        for premise in premises:
            require(premise in own, f"{claim} uses the unknown claim {premise}")
    overall: dict[str, Grade | None] = {}
    try:
        for claim in TopologicalSorter({c: uses.get(c, ()) for c in own}).static_order():
            overall[claim] = weakest([own[claim], *[overall[p] for p in uses.get(claim, ())]])
    except CycleError as cycle:
        raise Rejected("circular proof: " + " → ".join(cycle.args[1])) from None
    return overall
