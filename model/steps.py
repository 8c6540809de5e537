"""STEPS (section 5.2): a run of GSC that mixes size classes in nine of its eighteen steps."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import MappingProxyType

from .algorithms.stock import Choice, Stock
from .errors import InputError, quoted
from .game import Game
from .memory import collector_paused
from .packing import Packing
from .rationals import Number, exact
from .rules import fits, within_limit

__all__ = ["DELTAS", "STEPS", "Mix", "NextFit", "Part", "StepsRun", "run_steps"]

DELTAS: Mapping[int, Fraction] = MappingProxyType(
    {
        1: Fraction(1, 12),
        3: Fraction(3, 868),
        4: Fraction(1, 40),
        5: Fraction(1, 60),
        6: Fraction(1, 155),
        7: Fraction(1, 360),
        8: Fraction(1, 144),
        9: Fraction(11, 1736),
        10: Fraction(1, 308),
        11: Fraction(1, 630),
    }
)
"""The paper's δᵢ, by index."""


@dataclass(frozen=True)
class NextFit:
    """Pack bins by NFI, up to and including the first that has an item above `threshold`."""

    threshold: Fraction


@dataclass(frozen=True)
class Part:
    """`count` items from the low end of class k: sizes in (1/(k+1), 1/(k+1) + δ[delta]]."""

    count: int
    k: int
    delta: int

    @property
    def above(self) -> Fraction:
        return Fraction(1, self.k + 1)


@dataclass(frozen=True)
class Mix:
    """Pack bins made of these two parts for as long as both last."""

    small: Part
    large: Part


STEPS: Mapping[int, NextFit | Mix] = MappingProxyType(
    {
        1: NextFit(Fraction(1, 12)),
        2: Mix(Part(10, k=11, delta=11), Part(1, k=6, delta=6)),
        3: NextFit(Fraction(1, 11)),
        4: Mix(Part(9, k=10, delta=10), Part(1, k=6, delta=6)),
        5: NextFit(Fraction(1, 10)),
        6: Mix(Part(8, k=9, delta=9), Part(1, k=6, delta=6)),
        7: Mix(Part(6, k=9, delta=7), Part(3, k=7, delta=7)),
        8: NextFit(Fraction(1, 9)),
        9: Mix(Part(4, k=8, delta=8), Part(4, k=7, delta=8)),
        10: NextFit(Fraction(1, 7)),
        11: Mix(Part(5, k=6, delta=6), Part(1, k=3, delta=3)),
        12: NextFit(Fraction(1, 6)),
        13: Mix(Part(4, k=5, delta=5), Part(1, k=3, delta=5)),
        14: NextFit(Fraction(1, 5)),
        15: Mix(Part(2, k=4, delta=4), Part(2, k=3, delta=4)),
        16: NextFit(Fraction(1, 3)),
        17: Mix(Part(1, k=2, delta=1), Part(1, k=1, delta=1)),
        18: NextFit(Fraction(1)),
    }
)


@dataclass(frozen=True)
class StepsRun:
    """The bins in the order of packing, and for each of `packing.groups` its step, 1 to 18."""

    packing: Packing
    steps: tuple[int, ...]


def _runs_up_to(stock: Stock, size: Fraction) -> int:
    return bisect_right(stock.items, size, key=lambda item: item.size)


def _next_fit(stock: Stock, step: NextFit) -> None:
    small_runs = _runs_up_to(stock, step.threshold)
    while choice := stock.prefix():
        # The crossing bin is packed, even if it is the first: leaving earlier is not a run of GSC.
        if choice[-1][0] >= small_runs:
            stock.pack(choice, 1)
            return
        stock.pack(choice, stock.supply(choice))


def _mix(stock: Stock, number: int, step: Mix, deltas: Mapping[int, Fraction]) -> None:
    parts = (step.small, step.large)
    starts = [_runs_up_to(stock, part.above) for part in parts]
    stops = [_runs_up_to(stock, part.above + deltas[part.delta]) for part in parts]
    while True:
        # The paper leaves the choice within a list open; we take its smallest items.
        taken: dict[int, int] = {}
        for side, part in enumerate(parts):
            while starts[side] < stops[side] and not stock.left[starts[side]]:
                starts[side] += 1
            needed = part.count
            for run in range(starts[side], stops[side]):
                if count := min(needed, stock.left[run] - taken.get(run, 0)):
                    taken[run] = taken.get(run, 0) + count
                    needed -= count
                if not needed:
                    break
            if needed:
                return
        choice: Choice = sorted(taken.items())
        if not fits(sum(stock.sizes[run] * count for run, count in choice), stock.capacity):
            raise InputError(f"with these deltas, step {number} of STEPS overfills a bin")
        stock.pack(choice, stock.supply(choice))


@collector_paused()
def run_steps(game: Game, deltas: Mapping[int, Number] = DELTAS) -> StepsRun:
    """Run STEPS. `deltas` replaces some or all of the paper's values: `{6: "1/160"}`.

    Only sizes are looked at, so the result is a strong equilibrium for unit weights. A step whose
    mix has more items than a bin may hold is left out.
    """
    for index in deltas.keys() - DELTAS.keys():
        raise InputError(f"STEPS has no delta {quoted(index)}: the indices are {list(DELTAS)}")
    values = {index: exact(value) for index, value in {**DELTAS, **deltas}.items()}
    stock = Stock(game, "increasing")
    numbers: list[int] = []
    for number, step in STEPS.items():
        if isinstance(step, NextFit):
            _next_fit(stock, step)
        elif within_limit(step.small.count + step.large.count, game.max_per_bin):
            _mix(stock, number, step, values)
        numbers += [number] * (len(stock.groups) - len(numbers))
    return StepsRun(stock.packing(), tuple(numbers))
