"""Every packing of a family of small games, with the model's verdicts, as values for the terms."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations_with_replacement
from typing import Any

from ... import model
from ...checks import Example, Scenario, Term
from ...model import Game, Packing
from .game import GENERAL, UNIT, A, b, c, item, items, n, size, weight
from .samples import as_bins

__all__ = [
    "UNIT_PACKINGS", "WEIGHTED_PACKINGS", "as_weighted_bins", "games_of", "heaviest_bins_first",
    "weighted_example",
]  # fmt: skip


def weighted_example(packing: Packing, *, settled: bool = False) -> Example:
    """A packing as A, its items numbered bin by bin.

    If `settled`, the model decides the notions that range over all other packings.
    """
    placed = [(each, place) for place, bin_ in enumerate(packing.bins) for each in bin_]
    values: dict[Any, Any] = {
        n: len(placed),
        size: [each.size for each, _ in placed],
        weight: [each.weight for each, _ in placed],
        A.bin: [place for _, place in placed],
        A.m: packing.bin_count,
    }
    verdicts: dict[Term, bool] = {}
    for terms in (GENERAL, UNIT)[: 1 + (packing.weights == "unit")] if settled else ():
        verdicts |= {
            terms.is_strong: model.is_strong(packing),
            terms.is_weakly_pareto_optimal: model.is_weakly_pareto_optimal(packing),
            terms.is_strictly_pareto_optimal: model.is_strictly_pareto_optimal(packing),
        }
    return Example(values, verdicts)


def as_weighted_bins(example: Example) -> dict[str, Any]:
    picture = as_bins(example)
    if "bins" in picture and weight.symbol in example.values:
        numbers = range(example[n])
        picture["weights"] = [
            [str(example[weight(i)]) for i in numbers if example[A.bin(i)] == place]
            for place in range(len(picture["bins"]))
        ]
    return picture


def games_of(kinds: Sequence[Any], most: int) -> Iterator[Game]:
    """Every game of up to `most` items of these sizes, or (size, weight) pairs."""
    for count in range(1, most + 1):
        for chosen in combinations_with_replacement(kinds, count):
            yield Game.of(chosen, "general" if isinstance(kinds[0], tuple) else "unit")


def heaviest_bins_first(packing: Packing) -> Packing:
    bins = sorted(packing.bins, key=lambda each: -each.weight)
    return Packing.of(bins, packing.weights)


def _samples(weights: model.Weights, *games: Sequence[Any]) -> list[Example]:
    packings = [each for items in games for each in model.all_packings(Game.of(items, weights))]
    return [weighted_example(heaviest_bins_first(each), settled=True) for each in packings]


@cache
def _weighted_samples() -> list[Example]:
    return _samples(
        "general",
        [("1/2", 1), ("1/2", 2), ("1/3", 2), ("2/3", 1)],
        [("1/3", 1), ("1/3", 1), ("2/3", "3/2"), ("2/3", "3/2")],
    )


@cache
def _unit_samples() -> list[Example]:
    return _samples("unit", ["1/3", "1/3", "1/3", "2/3"], ["2/5", "2/5", "3/5", "3/5"])


_CHOICES = {b: A.bins, c: A.bins, item: items}
WEIGHTED_PACKINGS = Scenario(
    "packings with general weights",
    samples=_weighted_samples,
    choices=_CHOICES,
    invariants=[GENERAL.is_packing, A.no_empty_bin],
    describe=as_weighted_bins,
)
UNIT_PACKINGS = Scenario(
    "packings with unit weights",
    samples=_unit_samples,
    choices=_CHOICES,
    invariants=[A.is_packing, A.no_empty_bin],
    describe=as_bins,
)
