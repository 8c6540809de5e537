"""Strictly Pareto optimal equilibria with optimal packings. The model confirms each of them."""

from collections.abc import Sequence
from functools import cache

from ....checks import Example, Range, Scenario
from ....model import Packing, is_equilibrium
from ...library.game import OPT, A, b, c, is_nash, is_strictly_pareto_optimal, item, items, k
from ...library.samples import as_bins, example_of

Bins = Sequence[Sequence[str]]

# The items of a heavy 3-bin cannot join a huge item, although OPT puts them there.
HEAVY_TRIPLES: tuple[Bins, Bins] = (
    [["0.55"]] * 6 + [["0.42", "0.28", "0.28"]] * 2,
    [["0.55", "0.42"]] * 2 + [["0.55", "0.28"]] * 4,
)
_WASTEFUL: list[tuple[Bins, Bins]] = [
    HEAVY_TRIPLES,
    ([["0.51"]] * 3 + [["0.26"] * 3], [["0.51", "0.26"]] * 3),
    ([["0.6"], ["0.7"], ["0.4", "0.45"]], [["0.6", "0.4"], ["0.7"], ["0.45"]]),
]
_OPTIMAL: list[Bins] = [
    [["0.51"], ["0.9"]],
    [["0.3"], ["0.55", "0.3"], ["0.6", "0.35"]],
    [["0.34", "0.45"], ["0.35", "0.46"], ["0.3", "0.5"]],
    [["0.2", "0.21", "0.22", "0.23"], ["0.19", "0.2", "0.2", "0.25"], ["0.6"]],
    [["1/12"] * 12],
]


def decided(packing: Bins, optimal: Bins | None = None) -> Example:
    """A packing and an optimal one, itself by default, with the model's verdict on the first."""
    verdict = is_equilibrium(Packing.of(packing), "strict_pareto")
    values = example_of(packing, optimal or packing).values
    return Example(values, {is_strictly_pareto_optimal: verdict})


@cache
def _samples() -> list[Example]:
    return [*[decided(*pair) for pair in _WASTEFUL], *map(decided, _OPTIMAL)]


PARETO = Scenario(
    "strictly Pareto optimal equilibria",
    samples=_samples,
    choices={b: A.bins, c: OPT.bins, item: items, k: Range(1, 13)},
    invariants=[is_nash, is_strictly_pareto_optimal, OPT.is_packing],
    describe=as_bins,
)
