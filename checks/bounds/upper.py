"""The search for an upper bound: a tree of cases, of which the worst is refined."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import count
from math import ceil, floor, inf, sqrt

from ...model.formats.arguments import Argument, Case, Cut, Line
from ...model.formats.variants import Setting
from . import refining
from .cells import enough_tiny_items
from .weighing import Weighing, exactly, rounded_up, weigh, with_margin

GAIN = 1e-5  # less is not worth a longer proof
PATIENCE, MOST_STALE, MOST_CASES = 25, 5, 32


def plain_argument(setting: Setting) -> Argument:
    """One line for the weights, which is nearly the best if all items are very small."""
    top, limit = setting.max_size, setting.max_items
    room = min(top, Fraction(1, 2))  # hardly a bin has more
    intercept = Fraction(1, limit) if limit else Fraction(0)
    slope = max(1 / (1 - room) - intercept / top, Fraction(0))
    cuts = tuple(map(Cut, sorted({room, top})))
    case = Case(cuts, (Line(slope, intercept),) * len(cuts))
    bound = 1 + slope * min(Fraction(1), limit * top) if limit else slope
    return Argument(
        bound, (case,), None, 1, Fraction(0), limit, setting.weights, setting.equilibrium
    )


def root_case(setting: Setting) -> Case | None:
    """Pieces that end at the largest size, made simple, and at the unit fractions below it."""
    above = (Fraction(ceil(setting.max_size * q), q) for q in count(1))
    top = next(size for size in above if size <= setting.max_size + Fraction(1, 10**4))
    first = ceil(1 / top)
    ends = {top, *(Fraction(1, j) for j in range(first, first + (8 if first <= 12 else 3)))}
    return Case(tuple(map(Cut, sorted(ends)))) if first <= 50 else None


def expand(argument: Argument, parent: Weighing, value: float) -> list[Weighing]:
    """The cases that take the place of one: those that gain the most for their number.

    Several worst packings may tie. So if nothing gains, a way that settles some of its cases will
    do, and failing that, one that just has more pieces.
    """
    best, most = list[Weighing](), 0.0
    for group in refining.refinements(argument, parent):
        for way in group:
            weighings, price = [], sqrt(len(way))
            for case in way:
                weighings.append(weigh(argument, case, value - GAIN))
                if most > GAIN and (value - weighings[-1].value) / price < most:
                    break
            else:
                gains = [0 if w.weights is None else value - w.value for w in weighings]
                worth = min(gains) / price or GAIN * (max(gains) + 1e-6) / 2 ** gains.count(
                    0
                ) / len(way)
                if worth >= most and all(each.worst for each in weighings):
                    best, most = weighings, worth
        if best and all(each.weights is not None for each in best):
            break
    return best


@dataclass(eq=False)
class Node:
    """`value` is the least of the case and of those above it in the tree."""

    weighing: Weighing
    value: float
    stale: int = 0
    stuck: bool = False
    children: list["Node"] = field(default_factory=list)

    def adopt(self, weighings: list[Weighing]) -> None:
        self.stuck = not weighings
        self.children = [
            Node(each, self.value, self.stale + 1)
            if each.weights is None
            else Node(each, each.value)
            for each in weighings
        ]

    def frontier(self) -> list["Node"]:
        return [leaf for child in self.children for leaf in child.frontier()] or [self]

    def enough(self, target: float) -> list[Weighing]:
        """The fewest cases that reach a target, which no case of the frontier may pass."""
        if self.weighing.weights is not None and self.value <= target:
            return [self.weighing]
        return [weighing for child in self.children for weighing in child.enough(target)]


def as_argument(setting: Argument, weighings: list[Weighing]) -> Argument | None:
    """With exact weights. The bound is a simple fraction if that can be had."""
    value = max(each.value for each in weighings)
    short = setting.max_size if setting.max_size < weighings[0].case.cuts[-1].at else None
    simple = Fraction(value).limit_denominator(500)
    for bound in [simple] * (abs(simple - value) < 1e-6) + [rounded_up(value)]:
        argument, cases = replace(setting, bound=bound, sizes_up_to=short), []
        for each in weighings:
            tight = bound - each.value < 2e-6
            if (case := (exactly if tight else with_margin)(argument, each)) is None:
                break
            cases.append(case)
        else:
            limit = argument.max_items
            depth = max(enough_tiny_items(argument, case) for case in cases)
            least = floor(min(case.least_weight(limit) for case in cases))
            return replace(argument, cases=tuple(cases), depth=depth, floor=Fraction(least))
    return None


def _weigh_all(argument: Argument, cases: Sequence[Case]) -> list[Weighing]:
    return [weigh(argument, case) for case in cases]


class UpperSearch:
    """`arguments` has the best first. Each has passed the oracle, and none the kernel."""

    def __init__(self, setting: Setting) -> None:
        self._plain = plain_argument(setting)
        self.arguments = [self._plain]
        self._first = [case] if (case := root_case(setting)) else []
        self._root = Node(Weighing(self._plain.cases[0], inf, None, []), inf)
        self._busy: list[Node] = []
        self._value, self._cases, self._idle = inf, 0, 0

    def resume(self, argument: Argument) -> None:
        self._keep(argument)
        if argument.bound < self._plain.bound and all(
            c.cuts[0].at >= 1 / 64 for c in argument.cases
        ):
            self._first = [replace(case, lines=()) for case in argument.cases]

    def _keep(self, argument: Argument) -> None:
        self.arguments = sorted([*self.arguments, argument], key=lambda each: each.bound)

    @property
    def bound(self) -> Fraction:
        return self.arguments[0].bound

    def tasks(self, width: int, gap: float) -> list[Callable[[], list[Weighing]]]:
        """No more once the search has stalled."""
        if not self._root.children:
            self._busy = [self._root]
            return [partial(_weigh_all, self._plain, self._first)] if self._first else []
        worst = sorted(self._root.frontier(), key=lambda node: -node.value)
        if worst[0].stuck or worst[0].stale > MOST_STALE or self._idle >= PATIENCE:
            return []
        # Another case is worth refining already if it is above where the worst might get to.
        useful = [
            node for node in worst if not node.stuck and node.value > worst[0].value - gap / 2
        ]
        self._busy = useful[:width]
        return [partial(expand, self._plain, n.weighing, n.value) for n in self._busy]

    def absorb(self, results: Sequence[list[Weighing]]) -> None:
        for node, weighings in zip(self._busy, results, strict=True):
            node.adopt(weighings)
        self._idle += 1
        value = max(node.value for node in self._root.frontier())
        cases = self._root.enough(value + 1e-6) if value < inf else []
        worth = value < self._value - GAIN * max(1, len(cases) - self._cases)
        if worth and len(cases) <= MOST_CASES and (argument := as_argument(self._plain, cases)):
            self._value, self._cases, self._idle = value, len(cases), 0
            self._keep(argument)
