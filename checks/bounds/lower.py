"""The search for a lower bound: rounds that try new sizes around the best solution so far."""

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from random import Random
from typing import NamedTuple, TypeAlias

from ...model.formats.variants import Setting
from .columns import Master
from .instances import Witness, plain_witness, witness_of
from .sizes import Proposal, Size, SizedBin, Solution, first_sizes, tiniest, widen, zoom

GAIN = 2e-6
SMALLEST = Fraction(1, 50)  # for smaller items the plain witness is as good
PATIENCE, STARTS, WIDE = 40, 3, 3e-3
NOTHING = Solution(0, [])


class Position(NamedTuple):
    """The best equilibrium so far, and the latest solution in which items may want to move."""

    best: Solution = NOTHING
    relaxed: Solution = NOTHING


Result: TypeAlias = tuple[Position, Witness | None]


def _trimmed(setting: Setting, best: Solution, random: Random) -> Solution:
    """Without the sizes that the ratio does not need."""
    master, cutoff = Master(setting, Proposal(best.sizes, (), best.bins)), best.value - 1e-7

    def needed() -> set[Size]:
        return {size for stable, items in best.bins if stable for size in items}

    for size in sorted(needed(), key=lambda size: (-abs(size.offset), size)):
        if size in needed():
            kept = [items for stable, items in best.bins if stable and size not in items]
            best = master.dive(cutoff, kept, random, needed() - {size})[1] or best
    # A place of the other packing shrinks to the largest item that it holds.
    sizes = sorted({*needed(), tiniest(setting)})
    bins = []
    for stable, items in best.bins:
        shrunk = Counter[Size]()
        for size, count in items.items():
            shrunk[sizes[bisect(sizes, size) - 1]] += count
        bins.append(SizedBin(stable, dict(shrunk)))
    return Solution(best.value, bins)


def step(setting: Setting, position: Position, seed: str) -> Result:
    """One round. There is a witness if it found a better solution that the model accepts."""
    (best, relaxed), random = position, Random(seed)
    if not relaxed.bins and not best.bins:
        proposal = Proposal(first_sizes(setting))
    elif best.bins and random.random() < 0.5:
        proposal = zoom(best.bins, random)
    else:
        proposal = widen(best.bins, relaxed.bins, random)
    master = Master(setting, proposal)
    loose, found = master.dive(best.value + GAIN, proposal.kept, random)
    if found and found.value > best.value:
        found = _trimmed(setting, found, random)
        if witness := witness_of(setting, found.bins):
            return Position(found, loose or relaxed), witness
    return Position(best, loose or relaxed), None


class LowerSearch:
    """`witnesses` has the best first. Rounds run side by side from one position."""

    def __init__(self, setting: Setting, seed: int) -> None:
        self.setting, self.seed = setting, seed
        self.witnesses, self.best = [plain_witness(setting)], NOTHING
        self.rounds = 0
        self._position, self._history = Position(), list[float]()  # since the last fresh start
        self._starts = 0 if setting.max_size >= SMALLEST else STARTS

    def resume(self, witness: Witness, best: Solution, rounds: int) -> None:
        self._keep(witness)
        self.best, self.rounds, self._position = best, rounds, Position(best)

    def _keep(self, witness: Witness) -> None:
        self.witnesses = sorted([witness, *self.witnesses], key=lambda each: -each.ratio)

    @property
    def bound(self) -> Fraction:
        return self.witnesses[0].ratio

    def tasks(self, width: int, gap: float) -> list[Callable[[], Result]]:
        """No more once it stalls, though it starts afresh a few times while the gap is wide."""
        recent = self._history[-PATIENCE:]
        if len(recent) == PATIENCE and recent[-1] - recent[0] < max(gap / 50, 1e-5):
            self._starts += 1 if gap > WIDE else STARTS
            self._position, self._history = Position(), []
        if self._starts >= STARTS:
            return []
        seeds = [f"{self.seed}/{self.rounds + each}" for each in range(width)]
        return [partial(step, self.setting, self._position, seed) for seed in seeds]

    def absorb(self, results: Sequence[Result]) -> None:
        self.rounds += len(results)
        self._position, witness = max(results, key=lambda result: result[0].best.value)
        self._history += [self._position.best.value] * len(results)
        if witness and witness.ratio > self.bound:
            self._keep(witness)
            self.best = self._position.best
