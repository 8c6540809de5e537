"""Finds weight functions for the price of anarchy by cutting planes.

The classical weights are tight on optimal bins {1/2, 1/3 + u, 1/6 − u}. Regular 2-bins have a load
above 2/3 + gap, where gap = 1/3 − ρ(2), so the weight near 1/3 can step up at multiples of the
gap, and the weight near 1/6 in mirror image. The steps do not shrink with the gap, which is what
beats 1.7. HiGHS proposes the weights, and an exact oracle answers with a bin that they get wrong.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction as F
from math import ceil
from typing import NamedTuple

from ...checks import Term, value_of
from ...checks.proving.facts import plain
from ...checks.proving.optimisation import Region
from ...model import Piece, WeightFunction
from ...model.deadline import Deadline, Undecided
from ...model.formats.arguments import Argument, Case, Cut, Line
from ..library.arguments.encoding import Contents, reach
from ..library.arguments.proofs import claims_of
from ..paper.s4_anarchy.lower_bound.theorem import LOWER_BOUND
from .result import Improvement

CROWD, DEPTH = 36, 5
SMALL_GAP = F(1, 90)  # up to here, 1/6 − 2·gap stays above 1/7
DIGITS = 10**7
MARGIN = F(1, 10**5)  # more than HiGHS's tolerance and the rounding of the weights can lose
SPARE = F(1, 200)

# Multiples of the gap at which the weight steps. A finer grid takes many times as long.
GRID = (F(0), F(1, 2), F(1), F(2))

# The search stays this close to the classical weights, which spares it most of its rounds.
CLASSICAL: WeightFunction[F] = WeightFunction(
    [
        Piece(F(1, 6), F(6, 5), F(0)),
        Piece(F(1, 3), F(9, 5), F(-1, 10)),
        Piece(F(1, 2), F(6, 5), F(1, 10)),
        Piece(F(1), F(0), F(1)),
    ]
)
LEEWAY = F(1, 20)


def cases(grid: Sequence[F]) -> list[Case]:
    """A small positive gap, which is the hard case, then a larger one, and then none."""

    def cuts(*fixed: F, more: Sequence[Cut] = ()) -> tuple[Cut, ...]:
        always = (F(1, CROWD), F(1, 24), F(1, 8), F(1, 7), F(1, 4), F(1, 2), F(1))
        every = [*map(Cut, (*always, *fixed)), *more]
        return tuple(sorted(every, key=lambda cut: cut.at + cut.per_gap * SMALL_GAP / 2))

    third, sixth = F(1, 3), F(1, 6)
    moving = [Cut(third, F(-1), closed=True), Cut(sixth, F(1), closed=True)]
    moving += [cut for u in grid for cut in (Cut(third, u), Cut(sixth, -u, closed=True))]
    wide = [at + u * SMALL_GAP for at in (third, sixth) for u in (-1, 0, 1)]
    return [
        Case(cuts(more=moving), gap_above=F(0), gap_up_to=SMALL_GAP),
        Case(cuts(*wide), gap_above=SMALL_GAP),
        Case(cuts(sixth, more=[Cut(third, closed=True)]), gap_up_to=F(0)),
    ]


class _Demand(NamedTuple):
    """In the region, sign·weight is at most the level, plus the bound if the sign is positive.

    The program asks for `spare` more, which makes the certificate short where that costs nothing.
    """

    region: Region
    sign: int
    level: F
    spare: F = MARGIN / 2


class _Program:
    """Minimise the bound over each class's intercept and slope, given the bins found so far."""

    def __init__(self, case: Case, at_least: F) -> None:
        import highspy  # slow to import

        self.highs, self.classes = highspy.Highs(), len(case.cuts)
        self.highs.setOptionValue("output_flag", False)
        for _ in range(2 * self.classes):
            self.highs.addVar(-3, 3)
        self.highs.addVar(float(at_least), 9)
        self.highs.changeColCost(2 * self.classes, 1)
        for j, (low, high) in enumerate(case.classes):
            leeway = LEEWAY if high.at < 1 else 0
            for x in (reach(case, low)[0], reach(case, high)[-1]):
                centre = CLASSICAL(x if leeway else 1) if x else 0
                ends = (centre - leeway, centre + leeway) if x else (0, 0)
                self.highs.addRow(*map(float, ends), 2, [j, self.classes + j], [1, float(x)])

    def add(self, contents: Sequence[F], demand: _Demand) -> None:
        row = [*[demand.sign * float(x) for x in contents], -1.0 if demand.sign > 0 else 0.0]
        self.highs.addRow(-1e30, float(demand.level - demand.spare), len(row), range(len(row)), row)

    def propose(self) -> tuple[tuple[Line, ...], F]:
        self.highs.run()
        if (status := self.highs.modelStatusToString(self.highs.getModelStatus())) != "Optimal":
            raise Undecided(f"HiGHS proposed no weights: {status}")
        *values, bound = (F(round(x * DIGITS), DIGITS) for x in self.highs.getSolution().col_value)
        lines = tuple(map(Line, values[self.classes :], values[: self.classes]))
        return lines, ceil(bound / MARGIN) * MARGIN


def _demands(free: Contents) -> list[_Demand]:
    wanted = [plain(x) for x in (*free.counts, *free.totals)]

    def region(*conditions: Term) -> Region:
        return Region([plain(formula) for formula in (*free.feasible, *conditions)], wanted)

    def ordinary(count: Term) -> Region:
        return region(free.ordinary, count, free.counts[-1] == 0)

    huge = free.counts[-1]
    return [
        _Demand(region(free.count == 1), -1, F(0), F(0)),
        _Demand(region(huge == 1), 1, F(0)),
        _Demand(region(huge == 0), 1, -10 * SPARE, SPARE),
        *[_Demand(ordinary(free.count == j), -1, F(-1)) for j in (2, 5, 6)],
        *[_Demand(ordinary(free.count == j), -1, -1 - SPARE, SPARE) for j in (3, 4)],
        _Demand(ordinary(free.count >= 7), -1, F(-1)),
    ]


def weigh(case: Case, at_least: F, deadline: Deadline) -> tuple[Case, F, int]:
    """The case with weights that the oracle accepts, their bound, and how many bins it found."""
    free = Contents.unknown(Argument(at_least, (case,), CROWD, DEPTH), case)
    demands, program = _demands(free), _Program(case, at_least)
    asked, found = demands, 0
    while True:
        lines, bound = program.propose()
        weight = replace(free, case=replace(case, lines=lines)).weight
        broken = []
        for demand in asked:
            deadline.check()
            level = demand.level + (bound if demand.sign > 0 else 0)
            if corner := demand.region.corner(plain(demand.sign * weight), level):
                program.add(corner[1], demand)
                broken.append(demand)
        if not broken and asked is demands:
            return replace(case, lines=lines), bound, found
        # To show that a demand is met takes longest, so one that was met waits for the others.
        asked, found = broken or demands, found + len(broken)


def improve(progress: Callable[[str], None], time_limit: float | None) -> Improvement:
    deadline, weighed, bound = Deadline(time_limit), [], F(1)
    for number, case in enumerate(cases(GRID), 1):
        progress(f"case {number}: {len(case.cuts)} classes")
        case, bound, found = weigh(case, bound, deadline)
        weighed.append(case)
        progress(f"{float(bound):.5f} after {found} bins")
    if bound < value_of(LOWER_BOUND):
        raise ArithmeticError(f"the search found {bound}, below Theorem 4.1: this is a bug")
    best = Argument(bound, tuple(weighed), CROWD, DEPTH)
    summary = f"cases: {len(best.cases)}, additive constant: {best.constant}"
    return Improvement(bound, best.as_json(), claims_of("improved/poa", best), summary)
