"""Real packings from the model, as values for the symbols of the game."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ...checks import Example, Range, Scenario, draw_samples
from ...model import Packing
from .game import OPT, A, b, c, is_nash, item, items, k, n, size

__all__ = ["EQUILIBRIA", "PAIRS", "as_bins", "example_of", "sampled_equilibria"]


def example_of(
    packing: Packing | Sequence[Any], optimal: Packing | Sequence[Any] | None = None
) -> Example:
    """A packing as A, and another of the same items as OPT. Each may be a list of bins."""
    placed = _placed(packing)
    values: dict[Any, Any] = {
        n: len(placed),
        size: [x for x, _ in placed],
        A.bin: [place for _, place in placed],
        A.m: len({place for _, place in placed}),
    }
    if optimal is not None:
        other = _placed(optimal)
        if [x for x, _ in other] != values[size]:
            raise ValueError("the two packings have different items")
        values |= {OPT.bin: [place for _, place in other], OPT.m: len({x for _, x in other})}
    return Example(values)


def _placed(packing: Packing | Sequence[Any]) -> list[tuple[Any, int]]:
    bins = packing.sizes if isinstance(packing, Packing) else Packing.of(packing).sizes
    return sorted((x, place) for place, sizes in enumerate(bins) for x in sizes)


def as_bins(example: Example) -> dict[str, Any]:
    """An example as bins of fractions. Bin numbers in its other values count from 0."""
    picture = {}
    for name, packing in (("bins", A), ("optimal", OPT)):
        if {n.node.data, size.symbol, packing.bin.symbol} <= example.values.keys():
            places = [example[packing.bin(i)] for i in range(example[n])]
            picture[name] = [
                [str(example[size(i)]) for i, place in enumerate(places) if place == label]
                for label in sorted({*places, *range(min(max(places, default=0), 100))})
            ]
    return picture


def shape_of(*counts: int) -> Example:
    """Bins of A with these numbers of items, of unknown sizes."""
    places = [place for place, count in enumerate(counts) for _ in range(count)]
    return Example({n: len(places), A.m: len(counts), A.bin: places})


def small_shapes() -> list[Example]:
    """One bin, then two bins with equally many items, then small mixtures."""
    counts = [
        *[(count,) for count in range(1, 8)],
        *[(count, count) for count in range(1, 7)],
        *[(1, 2), (2, 3), (1, 1, 2), (2, 2, 2), (2, 2, 3), (3, 3, 4)],
    ]
    return [shape_of(*each) for each in counts]


@cache
def sampled_equilibria() -> list[Example]:
    from ...checks.strategies import nash_equilibria

    return [example_of(packing) for packing in draw_samples(nash_equilibria(max_copies=2))]


@cache
def sampled_pairs() -> list[Example]:
    from ...checks.strategies import equilibria_with_optima

    return [example_of(*pair) for pair in draw_samples(equilibria_with_optima(max_copies=3), 20)]


EQUILIBRIA = Scenario(
    "equilibria",
    samples=sampled_equilibria,
    choices={b: A.bins, c: A.bins, item: items, k: Range(1, 14)},
    invariants=[is_nash],
    shapes=small_shapes,
    describe=as_bins,
)
PAIRS = Scenario(
    "equilibria with optimal packings",
    samples=sampled_pairs,
    choices=EQUILIBRIA.choices,
    invariants=[is_nash, OPT.is_packing],
    shapes=lambda: [shape | {OPT.m: 2} for shape in small_shapes()[:10]],
    describe=as_bins,
)
