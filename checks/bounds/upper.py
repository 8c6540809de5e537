"""The search for an upper bound: a tree of cases, of which the worst is refined."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import islice
from math import ceil, floor, inf

from ...model.formats.arguments import Argument, Case, Cut, Line
from ...model.formats.variants import Setting
from . import refining
from .cells import enough_tiny_items
from .weighing import Weighing, exactly, rounded_up, weigh, with_margin

GAIN = 1e-5  # less is not worth a longer proof
PATIENCE, MOST_CASES = 40, 32


def plain_argument(setting: Setting) -> Argument:
    """One line for the weights, which is nearly the best if all items are very small."""
    top, limit = setting.max_size, setting.max_items
    room = min(top, Fraction(1, 2))  # hardly a bin has more
    intercept = Fraction(1, limit) if limit else Fraction(0)
    slope = max(1 / (1 - room) - intercept / top, Fraction(0))
    cuts = tuple(map(Cut, sorted({room, top})))
    case = Case(cuts, (Line(slope, intercept),) * len(cuts))
    bound = 1 + slope * min(1, limit * top) if limit else slope
    return Argument(
        bound, (case,), None, 1, Fraction(0), limit, setting.weights, setting.equilibrium
    )


def root_case(setting: Setting) -> Case | None:
    """Pieces that end at the largest size and at the unit fractions below it."""
    first = ceil(1 / setting.max_size)
    ends = {
        setting.max_size,
        *(Fraction(1, j) for j in range(first, first + (8 if first <= 12 else 3))),
    }
    return Case(tuple(map(Cut, sorted(ends)))) if first <= 50 else None


def expand(argument: Argument, parent: Weighing, value: float, stale: int) -> list[Weighing]:
    """The cases that take the place of one, which `stale` refinements in a row have not helped."""

    def weighed(case: Case) -> Weighing:
        return weigh(argument, case, value - GAIN)

    found = refining.moves(argument, parent)

    def small(options):
        return [o for o in options if all(len(c.cuts) <= refining.MOST_PIECES for c in o)]

    splits = small(refining.splits(parent.case, found))
    slides = small(refining.slides(parent, [move for move in found if move.in_the_limit]))
    if not splits or stale >= 2:
        for first, *others in [*small(refining.finer(parent)), *slides[:2]]:
            if (tried := weighed(first)).weights is not None:
                return [tried, *map(weighed, others)]
    halves = refining.halves(parent.case) if stale < 3 else ()
    return [weighed(case) for cases in islice([*splits, *slides, *halves], 1) for case in cases]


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
    simple = Fraction(value).limit_denominator(500)
    for bound in [simple] * (abs(simple - value) < 1e-6) + [rounded_up(value)]:
        argument, cases = replace(setting, bound=bound), []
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
        """None once the search has stalled."""
        if not self._root.children:
            self._busy = [self._root]
            return [partial(_weigh_all, self._plain, self._first)] if self._first else []
        worst = sorted(self._root.frontier(), key=lambda node: -node.value)
        if worst[0].stuck or self._idle >= PATIENCE:
            return []
        # Another case is worth refining already if it is above where the worst might get to.
        useful = [
            node for node in worst if not node.stuck and node.value > worst[0].value - gap / 2
        ]
        self._busy = useful[:width]
        return [partial(expand, self._plain, n.weighing, n.value, n.stale) for n in self._busy]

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
