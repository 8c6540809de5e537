"""Theorem 4.1, from its construction with four classes; three and five classes for comparison."""

from ..... import model
from .....checks import And, ByCases, Claim, Proof, Q, Term, claim, parameter, value_of
from ....library.game import OPT, A, is_nash
from ....library.item_types.building import copies, opt_is_optimal
from .construction import packings, table
from .printed_counts import ratio

LOWER_BOUND = parameter("poa_lower_bound", "1.696646")


def _equilibria(id: str, words: str, r: int, bound: Term) -> Claim:
    construction = table(r)
    many_bins = A.m >= bound * OPT.m
    then = And(is_nash, opt_is_optimal, construction.bin_counts, many_bins)
    stated = claim(id, words, given=[copies >= 1], then=then, folded=construction.witness)

    @stated.proof
    def _(p: Proof) -> None:
        p.have(construction.built(many_bins), construction.use_both(p))

    return stated


lower_bound = _equilibria(
    "4.1",
    """The PoA with unit weights is at least 1.696646: any number M of copies of the
    construction with four classes has an optimum of 10549174272·M bins, and a Nash equilibrium with
    1.696646… times as many.""",
    4,
    LOWER_BOUND,
)
_equilibria(
    "4.1/proof/three-classes",
    "Any number of copies with three classes has an equilibrium of 2877/1696 times the optimum.",
    3,
    Q(2877, 1696),
)
_equilibria(
    "4.1/proof/five-classes",
    "Any number of copies with five classes has an equilibrium of 1.69664601… times the optimum.",
    5,
    Q("1.69664601"),
)


def _model_agrees(case: tuple[int, int]) -> bool:
    built = packings(*case)
    return (
        built.equilibrium.game == built.optimum.game
        and model.is_nash(built.equilibrium)
        and built.ratio == value_of(ratio(case[0]))
    )


claim(
    "4.1/proof/in-the-model",
    "In the model both packings hold the same items, one is Nash, and the ratio is as printed.",
    by=ByCases(
        lambda: [(r, multiplier) for r in (3, 4, 5, 6) for multiplier in (1, 7)],
        "3 to 6 classes, with M = 1 and M = 7",
        _model_agrees,
    ),
)
