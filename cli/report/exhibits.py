"""What the report puts on show: the main errata, weight functions and packings."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ...checks import value_of
from ...model import Packing, Piece, WeightFunction
from ...theorems.beyond.pareto import harmonic
from ...theorems.beyond.unit_anarchy.lower import ladder
from ...theorems.library.packings import first_fit
from ...theorems.paper.s3_general_weights import built
from ...theorems.paper.s4_anarchy import setting
from ...theorems.paper.s4_anarchy.lower_bound import construction as nash
from ...theorems.paper.s5_strong_equilibria.lower_bounds import constructions as strong
from ...theorems.paper.s5_strong_equilibria.stability import weights as stability
from ...theorems.paper.s6_pareto.lemmas import weights as printed_pareto
from ...theorems.paper.s6_pareto.lower_bound import construction as pareto
from ...theorems.paper.s6_pareto.upper_bound import ARGUMENT

# In this order. A prefix stands for the first erratum below it.
MAIN_ERRATA = ["6.16", "5.18", "4/preprocessing", "1/table/SPoS/printed"]


@dataclass(frozen=True)
class Exhibit:
    claim: str
    caption: str
    shown: WeightFunction[Fraction] | tuple[Packing, Packing]  # an equilibrium and an optimum


def exhibits() -> Iterator[Exhibit]:
    yield Exhibit(
        "3.1/upper-bound",
        "The weights behind First Fit’s ratio of 1.7.",
        WeightFunction(
            Piece(each.up_to, each.slope + Fraction(6, 5), each.intercept)
            for each in first_fit.BONUS.pieces
        ),
    )
    yield Exhibit(
        "4/final-bound",
        "The weights of Table 2, for the PoA, at the largest ε.",
        WeightFunction(
            Piece(each.up_to, value_of(each.slope), value_of(each.intercept))
            for each in setting.weight_function(setting.largest_epsilon).pieces
        ),
    )
    yield Exhibit("5.6", "The repaired weights w, for the SPoS.", stability.weight_function())
    yield Exhibit(
        "6.1",
        "The weights of items up to 1/2 outside 2-bins, in the first case of the new proof.",
        ARGUMENT.cases[0].weight_function(),
    )
    yield Exhibit(
        "6.16",
        "The printed weights ω, with the bonuses of the first case.",
        printed_pareto.weight_function(printed_pareto.FIRST),
    )
    yield Exhibit(
        "beyond/spo-poa/exact",
        "The weights of items up to 1/2 outside 2-bins, in the main case, with two levels.",
        harmonic.weight_function(2),
    )

    game = built.Instance(2)

    def sizes_only(bins: list[list[built.Name]]) -> Packing:
        return Packing.of(game.packing(bins).sizes).merged()

    yield Exhibit(
        "3.1/lower-bound",
        "General weights, which are not drawn: 17ℓ bins against 10ℓ + 2, for ℓ = 2.",
        (sizes_only(game.equilibrium()), sizes_only(game.optimum())),
    )
    yield Exhibit("4.1", "The PoA, with three classes.", nash.packings(3))
    yield Exhibit("beyond/poa/lower", "The exact PoA: one level of two rungs.", ladder.packings())
    yield Exhibit("5.2/lower-bound", "The SPoA, with four sizes.", strong.anarchy_packings(4))
    yield Exhibit("5.3", "The SPoS, with four sizes.", strong.stability_packings(4))
    yield Exhibit("6.17", "The SPO-PoA, with five kinds of items.", pareto.packings(5))
    yield Exhibit("8/absolute-spos", "The absolute SPoS.", strong.absolute_packings())
