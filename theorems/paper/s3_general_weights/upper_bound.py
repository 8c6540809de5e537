"""Theorem 3.1 from above: an equilibrium is a run of First Fit, whose ratio is 1.7."""

from .... import model
from ....checks import ByCases, Proof, claim, in_parts
from ....model import Game
from ...library.counting import sums
from ...library.equilibria.first_fit_runs import WASTEFUL, nash_is_first_fit
from ...library.game import GENERAL, OPT, A, Outcome, items
from ...library.packings.first_fit import (
    CONSTANT,
    RATIO,
    arrival,
    first_fit_ratio,
)
from ...library.packings.renumbering import has_sorted_copy
from ...library.packings.renumbering import heaviest_first as sorting
from ...library.small_games import games_of, heaviest_bins_first
from ..s2_existence.small_cases import FAMILY, KINDS

all_prices = in_parts(
    "3.1", "With general weights the PoA, SPoS, SPoA, WPO-PoA and SPO-PoA are all 1.7."
)

upper_bound = claim(
    "3.1/upper-bound",
    "With any weights, a Nash equilibrium has at most 1.7·OPT + 11/5 bins.",
    given=[GENERAL.is_packing, A.no_empty_bin, GENERAL.stable, OPT.is_packing],
    then=A.m <= RATIO * OPT.m + CONSTANT,
    examples=[WASTEFUL],
)


@upper_bound.proof
def _(p: Proof) -> None:
    f = p.obtain(has_sorted_copy, [sorting])
    with (stable := p.proving(Outcome(f, A.m).stable)) as (i, b):
        # Bin b of the sorted copy is the bin of one of its items in A.
        j = sums.one_counted(p, items, lambda j: f(j) == b, p.fact(A.no_empty_bin))
        p.have(p.goal, [p.fact(GENERAL.stable).at(i, A.bin(j)), A.placed], at=[i, j])
    lemmas = [lemma({A.bin: f, arrival: f}) for lemma in (nash_is_first_fit, first_fit_ratio)]
    p.have(p.goal, [stable, *lemmas, A.no_empty_bin, A.placed])


def _equilibria_are_runs(game: Game) -> bool:
    return all(
        model.first_fit(Game.of([x for each in packing.bins for x in each], "general")) == packing
        for packing in map(heaviest_bins_first, filter(model.is_nash, model.all_packings(game)))
    )


claim(
    "3/small-games",
    "In the model First Fit rebuilds each Nash equilibrium from its items, heaviest bin first.",
    by=ByCases(lambda: games_of(KINDS, 4), FAMILY, _equilibria_are_runs),
)
