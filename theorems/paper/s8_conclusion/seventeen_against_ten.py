"""An equilibrium in 17 bins against 10, as `selfishpack search` finds it with four item types.

Section 8 cites such an example and does not print it. This one has every property listed there.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ....checks import And, Proof, Sum, claim, in_parts
from ...library.game import A, Placement, is_strictly_pareto_optimal, items, n, size
from ...library.packings.concrete import by_evaluation, listed, restated
from ..s5_strong_equilibria.anarchy.examples import show_dominated
from .absolute_prices import by_thresholds, threshold

CAPACITY = 143
_SMALL = [[11] * 12, [12] * 8]
WORST = [*_SMALL, *[[48, 48]] * 5, *[[72]] * 10]
BETTER = [*_SMALL, *[[48, 72]] * 10]
OPTIMAL = [*[[11, 12, 48, 72]] * 8, *[[11, 11, 48, 72]] * 2]

# The size of the item that keeps a bin of so many items from having one more.
_NEXT_ITEM = {12: 12, 8: 48, 2: 48, 1: 72}
_SIZES = sorted(x for held in WORST for x in held)


def _places(bins: Sequence[Sequence[int]]) -> Placement:
    placed = sorted((x, b) for b, held in enumerate(bins) for x in held)
    return listed([b for _, b in placed])


def _values(bins: Sequence[Sequence[int]]) -> dict[Any, Any]:
    sizes = listed([Fraction(x, CAPACITY) for x in _SIZES])
    return {n: len(_SIZES), size: sizes, A.m: len(bins), A.bin: _places(bins)}


in_parts(
    "8/seventeen-against-ten",
    """Twelve items of 11/143, eight of 12/143, and ten each of 48/143 and 72/143 need 10 bins, and
    have an equilibrium in 17. It is strong and weakly Pareto optimal, but neither the best strong
    equilibrium nor strictly Pareto optimal.""",
)

claim(
    "8/seventeen-against-ten/optimum",
    "The 40 items fit in 10 bins, and their total size is more than 9.",
    then=restated("ten_bins_are_needed", A.is_packing & (Sum(items, size) > 9), _values(OPTIMAL)),
).proof(by_evaluation)

for _name, _bins in (("worst", WORST), ("better", BETTER)):
    assert by_thresholds.then is not None

    @claim(
        f"8/seventeen-against-ten/{_name}",
        f"They have a strong and weakly Pareto optimal Nash equilibrium in {len(_bins)} bins.",
        then=restated(f"the_{_name}_packing_is_strong", by_thresholds.then, _values(_bins)),
    ).proof
    def _(p: Proof, bins: list[list[int]] = _bins) -> None:
        sizes = [Fraction(_NEXT_ITEM[len(held)], CAPACITY) for held in bins]
        values = _values(bins) | {threshold: listed(sizes)}
        p.evaluate(restated("thresholds_work", And(*by_thresholds.given), values))
        p.use(by_thresholds, values)


claim(
    "8/seventeen-against-ten/dominated",
    "The packing in 17 bins is not strictly Pareto optimal.",
    then=~restated("it_is_strictly_pareto_optimal", is_strictly_pareto_optimal, _values(WORST)),
).proof(lambda p: show_dominated(p, _values(WORST), _places(BETTER)))
