"""The best step bonuses for one case, by cutting planes."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from math import ceil, gcd

from ..linear_programs import INFINITY, Row, minimise
from .argument import Kind
from .oracle import (
    GRID,
    HALF,
    MILLION,
    Bin,
    Cells,
    LightBins,
    heavy_fillings,
    is_of_kind,
    needed_bonuses,
    steps_of,
)

PATIENCE = 3  # rounds of new steps that may fail to help
NEGLIGIBLE = 10  # millionths
KEPT_ROWS = 80


@dataclass(frozen=True)
class Weights:
    """Bonuses under which every bin of no rare kind weighs 1, and the bins that forced them."""

    crowd: int
    bonus: list[int]
    heaviest: int  # the most bonus beside a huge item
    bins: list[Bin]
    fillings: list[Cells]
    tight: dict[Bin, float]  # the dual solution: the mix of bins in the worst packing
    excess: list[float]  # by how much that mix has more items above each size than OPT supplies

    @property
    def bound(self) -> Fraction:
        return 1 + Fraction(self.crowd + 1, 2 * self.crowd) + Fraction(self.heaviest, MILLION)


def with_steps(
    rare: Iterable[Kind],
    crowd: int,
    steps: Iterable[int],
    start: Weights | None,
    give_up: float = INFINITY,
) -> Weights | None:
    """The best bonuses that rise only at these sizes, unless they are worse than `give_up`."""
    rare, steps, needed = list(rare), sorted(steps), needed_bonuses(crowd)
    bins = [x for x in start.bins if not any(is_of_kind(x, e) for e in rare)] if start else []
    fillings: list[Cells] = list(start.fillings) if start else [(HALF,)]

    def above(cells: Cells) -> list[int]:
        return [sum(j > t for j in cells) for t in steps]

    def at_least(bin_: Bin) -> Row:
        return [*above(bin_.cells), 0], needed[bin_.load], INFINITY

    def at_most(filling: Cells) -> Row:
        return [*above(filling), -1], -INFINITY, 0

    lower, upper = list(map(at_least, bins)), list(map(at_most, fillings))
    while True:
        proposal = minimise([0] * len(steps) + [1], lower + upper)
        if proposal is None or proposal.value > give_up:
            return None
        bonus, level = [0] * (HALF + 1), 0.0
        for t, rise in zip(steps, proposal.point, strict=False):
            level += max(rise, 0)
            bonus[t + 1 :] = [ceil(level - 1e-3)] * (HALF - t)
        heavy = heavy_fillings(bonus)
        too_heavy = sorted({x for value, x in heavy if value > proposal.value + NEGLIGIBLE})
        rises = steps_of(bonus)
        too_light = [
            x for k in range(3, crowd) for x in LightBins(k, bonus, rises, rare, crowd).found
        ]
        if not too_heavy and not too_light:
            break
        bins += too_light
        fillings += too_heavy
        lower += map(at_least, too_light)
        upper += map(at_most, too_heavy)
    excess = [0.0] * HALF
    for cells, share in zip([*[x.cells for x in bins], *fillings], proposal.duals, strict=True):
        for j in cells if share else ():
            excess[:j] = [x + share for x in excess[:j]]
    tight = {x: share for x, share in zip(bins, proposal.duals, strict=False) if share > 1e-7}
    bins.sort(key=lambda x: (x not in tight, sum(bonus[j] for j in x.cells) - needed[x.load]))
    fillings.sort(key=lambda cells: -sum(bonus[j] for j in cells))
    heaviest = max((value for value, _ in heavy), default=0)
    return Weights(crowd, bonus, heaviest, bins[:KEPT_ROWS], fillings[:KEPT_ROWS], tight, excess)


def best_weights(rare: Iterable[Kind], crowd: int, start: Weights | None = None) -> Weights:
    """Add steps where the dual solution uses larger items than OPT supplies, while that helps."""
    rare = list(rare)
    steps = {GRID // k for k in range(3, crowd + 1)} | set(steps_of(start.bonus) if start else ())
    best = latest = with_steps(rare, crowd, steps, start)
    failures = 0
    while best and latest and failures < PATIENCE and (new := _wanted_steps(latest) - steps):
        steps |= new
        latest = with_steps(rare, crowd, steps, latest)
        failures += 1
        if latest and latest.heaviest < best.heaviest - NEGLIGIBLE:
            best, failures, steps = latest, 0, {GRID // crowd, *steps_of(latest.bonus)}
    if best is None:
        raise ArithmeticError("HiGHS found no weights, although large bonuses always do")
    return best


def _wanted_steps(weights: Weights) -> set[int]:
    """The simplest size in each stretch where the excess is positive."""
    stretches = groupby(range(GRID // weights.crowd, HALF), lambda t: round(weights.excess[t], 6))
    return {max(sizes, key=lambda t: gcd(t, GRID)) for excess, sizes in stretches if excess > 0}
