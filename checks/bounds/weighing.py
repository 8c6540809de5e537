"""The best weights for one case, by cutting planes, and their rounding to short fractions."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, inf, sqrt

import numpy as np

from ...model.formats.arguments import Argument, Case, Line
from ..linear_programs import LinearProgram
from .cells import Array, enough_tiny_items, feasible_cells, stable_cells
from .oracle import Bins, Oracle, TooManyBranches

TOLERANCE = 3e-7  # above that of HiGHS
STEEPEST = 12
MOST_ROUNDS = 300


@dataclass(frozen=True, order=True)
class WorstBin:
    """A bin of the dual solution, which is the worst pair of packings that the case allows."""

    share: float
    stable: bool
    items: list[tuple[int, int, float]]  # class, count and size

    @property
    def count(self) -> int:
        return sum(k for _, k, _ in self.items)

    @property
    def load(self) -> float:
        return sum(k * x for _, k, x in self.items)


@dataclass(frozen=True)
class Weighing:
    """Without `weights`, the case is no better than `value`. Intercepts come before slopes."""

    case: Case
    value: float
    weights: Array | None
    worst: list[WorstBin]


class _Scales:
    """Says which bins some weights get wrong."""

    def __init__(self, argument: Argument, case: Case) -> None:
        enough = enough_tiny_items(argument, case)
        self.light = Oracle(stable_cells(argument, case), enough, fill_up=False)
        self.heavy = Oracle(feasible_cells(argument, case), enough, fill_up=True)

    def faults(self, weights: Array, bound: float, tolerance: float) -> dict[bool, Bins]:
        """Stable bins that are too light under True, and bins that are too heavy under False."""
        intercepts, slopes = np.split(weights, 2)
        found = {
            True: self.light.cheaper(intercepts, slopes, 1 - tolerance),
            False: self.heavy.cheaper(-intercepts, -slopes, -bound - tolerance),
        }
        return {stable: bins for stable, bins in found.items() if bins}


def _least_weight(argument: Argument) -> Fraction:
    """That of an item, where the oracle does not look at full bins."""
    limit = argument.max_items
    if limit is None or argument.weights == "proportional":
        return Fraction(0)
    return Fraction(1, limit)


def _program(argument: Argument, case: Case) -> LinearProgram:
    """The unknowns are the intercepts, the slopes and the bound. Weights never fall with size."""
    classes, program = len(case.cuts), LinearProgram()
    # Among the best weights prefer large ones: light bins are the dearer ones to find.
    middles = [float(low.at + high.at) / 2 for low, high in case.classes]
    program.add_columns([-2e-5] * classes, low=-inf)
    program.add_columns([-2e-5 * x for x in middles], high=STEEPEST)
    program.add_columns([1], low=1)
    program.bound_columns([0], _least_weight(argument), 1 if argument.max_items else 0)

    def at(j: int, x: Fraction, sign: int = 1) -> dict[int, Fraction | int]:
        return {j: sign, classes + j: sign * x}

    rising = [
        (at(j + 1, x) | at(j, x, -1), 0, inf)
        for j, cut in enumerate(case.cuts[:-1])
        for x in case.reach(cut)
    ]
    program.add_rows([(at(classes - 1, case.cuts[-1].at), 0, 2), *rising])
    return program


def weigh(argument: Argument, case: Case, cutoff: float = inf) -> Weighing:
    """Only the setting of the argument counts. The search ends once the cutoff is passed."""
    scales, program, classes = _Scales(argument, case), _program(argument, case), len(case.cuts)
    known: dict[int, tuple[bool, Array]] = {}  # by row
    for _ in range(MOST_ROUNDS):
        if not (proposal := program.solve()):
            break
        weights, value = np.array(proposal.point[:-1]), proposal.point[-1]
        try:
            faults = {} if value > cutoff else scales.faults(weights, value, TOLERANCE)
        except TooManyBranches:
            break
        if not faults:
            worst = [
                WorstBin(share, stable, _items(row[:classes], row[classes:]))
                for at, (stable, row) in known.items()
                if (share := abs(proposal.duals[at])) > 1e-3
            ]
            return Weighing(case, value, None if value > cutoff else weights, worst)
        for stable, bins in faults.items():
            rows = np.hstack([bins.counts, bins.totals])
            entries = [{at: x for at, x in enumerate(row) if x > 1e-9} for row in rows.tolist()]
            added = program.add_rows(
                [(e, 1, inf) if stable else (e | {2 * classes: -1}, -inf, 0) for e in entries]
            )
            known |= {at: (stable, row) for at, row in zip(added, rows, strict=True)}
    return Weighing(case, inf, None, [])


def _items(counts: Array, totals: Array) -> list[tuple[int, int, float]]:
    return [(int(j), int(counts[j]), totals[j] / counts[j]) for j in np.flatnonzero(counts)]


def rounded_up(value: float) -> Fraction:
    """A short bound that leaves `with_margin` room for its rounding."""
    return Fraction(ceil((value + 3e-6) * 10**6), 10**6)


def _with_lines(argument: Argument, case: Case, numbers: list[Fraction]) -> Case:
    """A line that rounding has left below the least weight is raised to it."""
    least, lines = _least_weight(argument), []
    for slope, intercept, (low, _) in zip(
        numbers[len(case.cuts) :], numbers, case.classes, strict=False
    ):
        lines.append(Line(slope, max(intercept, least - slope * case.reach(low)[0])))
    return replace(case, lines=tuple(lines))


def _holds(scales: _Scales, argument: Argument, case: Case, tolerance: float) -> bool:
    weights = np.array(case.lines, dtype=float).T[::-1].ravel()
    try:
        return not scales.faults(weights, float(argument.bound), tolerance)
    except TooManyBranches:
        return False


def exactly(argument: Argument, weighing: Weighing) -> Case | None:
    """The case with simple fractions for its weights, if these reach the argument's very bound."""
    assert weighing.weights is not None
    numbers = [Fraction(x).limit_denominator(3000) for x in weighing.weights]
    case = _with_lines(argument, weighing.case, numbers)
    # A tiny gap stands for 0, which can make a bin seem wrong by a few times as much.
    tolerance = TOLERANCE if case.has_gap else 1e-9
    return case if _holds(_Scales(argument, case), argument, case, tolerance) else None


def with_margin(argument: Argument, weighing: Weighing) -> Case | None:
    """The case with short decimals for its weights, and its slack shared between the two sides."""
    assert weighing.weights is not None
    scales = _Scales(argument, weighing.case)
    weights = weighing.weights * sqrt(argument.bound / weighing.value)
    for digits in range(2, 16):
        numbers = [Fraction(round(x * 10**digits), 10**digits) for x in weights]
        case = _with_lines(argument, weighing.case, numbers)
        if _holds(scales, argument, case, -2e-7):
            return case
    return None
