"""The lower bound's packings in the model, built from the paper's lists of bins."""

from fractions import Fraction
from typing import Any

from .... import model
from ....checks import ByCases, Example, Int, Range, Scenario, claim
from ....model import Game, Item, Packing
from ...library.equilibria.costs import other
from ...library.game import OPT, A, b, item, items, n, size, weight
from ...library.packings.size_classes import member
from ...library.small_games import as_weighted_bins
from .construction import delta, ell, epsilon, excess, in_construction, rounds, with_optimum

Name = tuple[Any, ...]
EPSILON = Fraction(1, 121)
label, round_ = Int("i"), Int("p")


class Instance:
    """The game for one ℓ. With `distinct`, the item c(j) has the size 1/2 + δ/3ʲ."""

    def __init__(self, length: int, *, distinct: bool = False) -> None:
        self.length = length
        self.delta = d = EPSILON / (3 ** (length + 4) + 1)
        self.items: dict[Name, Item] = {}
        pairs = [(i, p) for p in range(1, length + 1) for i in range(1, 11)]
        for i, p in pairs:
            shift = EPSILON / 3**p if i <= 5 else -EPSILON / 3 ** (p + 1)
            less, share = (d, 3) if i in (1, 2, 3, 6, 7) else (2 * d, 1)
            self.items["a", i, p] = Item(Fraction(1, 6) + shift - less, Fraction(share, 9**p))
        for i, p in pairs:
            shift = EPSILON / 3 ** (p - 1) - i * d if i <= 5 else -EPSILON / 3**p - (i - 5) * d
            exponent = 2 * length + 5 * (p - 1 if i <= 5 else p - 2) + i
            self.items["b", i, p] = Item(Fraction(1, 3) + shift, Fraction(1, 3**exponent))
        self.excess = {j: d / 3**j if distinct else d for j in range(1, 10 * length + 1)}
        for j, more in self.excess.items():
            self.items["c", j] = Item(Fraction(1, 2) + more, Fraction(1, 3 ** (7 * length + j)))

    def equilibrium(self) -> list[list[Name]]:
        every = range(1, self.length + 1)
        fives = [(1, 2, 3, 6, 7), (4, 5, 8, 9, 10)]
        return [
            *[[("a", i, p) for i in five] for p in every for five in fives],
            *[[("b", j, p), ("b", j + 5, p)] for p in every for j in range(1, 6)],
            *[[("c", j)] for j in self.excess],
        ]

    def optimum(self) -> list[list[Name]]:
        """For ℓ ≥ 2."""
        last, five = self.length, range(1, 6)
        every = [(i, p) for p in range(1, last + 1) for i in five]
        return [
            *[[("a", i, p), ("b", 5 + i, p), ("c", 5 * (p - 1) + i)] for i, p in every],
            *[
                [("a", 5 + i, p - 2), ("b", i, p), ("c", 5 * (p + last - 3) + i)]
                for i, p in every
                if p >= 3
            ],
            *[[("c", 10 * (last - 1) + i), ("b", i, 1)] for i in five],
            *[[("c", 10 * (last - 1) + 5 + i), ("b", i, 2)] for i in five],
            *[[("a", 5 + i, p) for i in five] for p in (last, last - 1)],
        ]

    def packing(self, bins: list[list[Name]]) -> Packing:
        return Packing.of([[self.items[name] for name in each] for each in bins], "general")

    def example(self) -> Example:
        values: dict[Any, Any] = {
            ell: self.length,
            epsilon: EPSILON,
            delta: self.delta,
            excess: self.excess,
            n: len(self.items),
            size: [each.size for each in self.items.values()],
            weight: [each.weight for each in self.items.values()],
        }
        packings = [(A, self.equilibrium()), (OPT, self.optimum())]
        for symbols, bins in packings[: 1 + (self.length >= 2)]:
            places = {name: place for place, each in enumerate(bins) for name in each}
            values |= {symbols.bin: [places[name] for name in self.items], symbols.m: len(bins)}
        return Example(values)

    def example_with_set(self, place: int) -> Example:
        """With one bin of A as the set S, and with A itself as the other packing."""
        example = self.example()
        places = [example[A.bin(i)] for i in range(len(self.items))]
        return example | {member: [x == place for x in places], other: places}


_CHOICES = {b: A.bins, item: items, round_: rounds, label: Range(1, 11)}
CONSTRUCTIONS = Scenario(
    "packings in 17ℓ bins",
    samples=lambda: [Instance(1).example()],
    choices=_CHOICES,
    invariants=in_construction,
    describe=as_weighted_bins,
)
WITH_SETS = Scenario(
    "packings in 17ℓ bins, with one of their bins as a set",
    samples=lambda: [Instance(1).example_with_set(place) for place in (0, 2, 7)],
    choices=_CHOICES,
    describe=as_weighted_bins,
)
WITH_OPTIMA = Scenario(
    "packings in 17ℓ and 10ℓ + 2 bins",
    samples=lambda: [Instance(3).example()],
    choices=_CHOICES,
    invariants=with_optimum,
    describe=as_weighted_bins,
)


def _behaves(length: int) -> bool:
    instance = Instance(length)
    packing = instance.packing(instance.equilibrium())
    optimal = instance.packing(instance.optimum())
    in_order = Game.of([each for bin_ in packing.bins for each in bin_], "general")
    return (
        (packing.bin_count, optimal.bin_count) == (17 * length, 10 * length + 2)
        and packing.game == optimal.game == Game.of(instance.items.values(), "general")
        and model.is_nash(packing)
        and model.first_fit(in_order) == packing
        and model.greedy_set_cover(in_order) == packing
    )


claim(
    "3/construction/in-the-model",
    """Built in the model, the packings in 17ℓ and 10ℓ + 2 bins are valid and hold the same items.
    The first is a Nash equilibrium, and is what First Fit and GSC return.""",
    by=ByCases(lambda: range(2, 5), "ℓ = 2, 3, 4", _behaves),
)
