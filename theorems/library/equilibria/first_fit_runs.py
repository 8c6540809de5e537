"""With any weights, a Nash equilibrium is a run of First Fit."""

from ....checks import ForAll, Proof, claim
from ....model import Packing
from ..game import GENERAL, OPT, A, items
from ..packings.first_fit import (
    arrival,
    is_first_fit,
    load_on_arrival,
    takes_first_bin,
)
from ..small_games import weighted_example

__all__ = ["WASTEFUL", "nash_is_first_fit"]

_bin_by_bin = ForAll(
    items,
    lambda i: ForAll(items, lambda j: arrival(j) < arrival(i), where=lambda j: A.bin(j) < A.bin(i)),
)
WASTEFUL = weighted_example(
    Packing.of([[("1/3", 2), ("1/3", 2)], [("2/3", 2)], [("2/3", 1)]], "general")
) | {arrival: range(4), OPT.bin: [0, 1, 0, 1], OPT.m: 2}

nash_is_first_fit = claim(
    "3.1/equilibrium-is-first-fit",
    """If the items of a Nash equilibrium arrive bin by bin, the heaviest bin first, then First Fit
    packs exactly its bins.""",
    given=[GENERAL.is_packing, A.no_empty_bin, GENERAL.stable, GENERAL.heaviest_first, _bin_by_bin],
    then=is_first_fit,
    examples=[WASTEFUL],
)


@nash_is_first_fit.proof
def _(p: Proof) -> None:
    with p.proving(takes_first_bin) as (i, b):
        p.termwise(load_on_arrival(b, i) == A.load(b), [p.fact(_bin_by_bin).at(i)])
