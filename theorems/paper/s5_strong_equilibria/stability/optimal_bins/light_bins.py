"""Claims 5.8 to 5.12 and Lemmas 5.19 and 5.21: the cases in which w itself stays below Θ∞."""

from ......checks import Claim, Proof, Q, Term, claim
from .....library.game import OPT, b
from ..limits import FIVE_TERMS
from ..samples import BINS, OPTIMAL_RUNS
from . import cases
from .leftovers import no_heavier, optimal_run, reduced_weight
from .profile import by_profile, optimal_bin, weight


def _bin_with(id: str, words: str, case: cases.Case, then: Term) -> Claim:
    return claim(id, words, given=[*optimal_bin, case(b)], then=then, over=BINS)


no_huge = by_profile(
    _bin_with("5.8", "A bin with no item of I(1) has w ≤ 3/2.", cases.no_huge, weight(b) <= Q(3, 2))
)

then_fifths = by_profile(
    _bin_with(
        "5.9",
        "A bin with an item of I(1), and all others at most 1/5, has w ≤ 8/5.",
        cases.then_fifths,
        weight(b) <= Q(8, 5),
    )
)

then_ninths = by_profile(
    _bin_with(
        "5.10",
        "A bin with items of I(1) and I(3), and all others at most 1/9, has w < Θ(5) < Θ∞.",
        cases.then_ninths,
        weight(b) < FIVE_TERMS,
    )
)

then_tenths = by_profile(
    _bin_with(
        "5.11",
        "A bin with items of I(1), I(3) and I(7), and all others at most 1/10, has w < Θ(5) < Θ∞.",
        cases.then_tenths,
        weight(b) < FIVE_TERMS,
    ),
    rooms=[24, 29],
)

second_of_four = by_profile(
    _bin_with(
        "5.12",
        "A bin with an item of I(1), none of I(2) or I(3), and one of I(4) has w ≤ 1.61.",
        cases.second_of_four,
        weight(b) <= Q("1.61"),
    )
)

case_4_2 = by_profile(
    _bin_with(
        "5.19/proof/full-weight",
        "A bin with items of I(1), I(3) and I(8), and all others at most 1/9, has w < Θ(5).",
        cases.case_4_2,
        weight(b) < FIVE_TERMS,
    ),
    rooms=[25],
)

case_4_2_reduced = claim(
    "5.19",
    "A bin with items of I(1), I(3) and I(8), and all others at most 1/9, has w′ < Θ(5) < Θ∞.",
    given=[*optimal_run, OPT.bins.has(b), cases.case_4_2(b)],
    then=reduced_weight(b) < FIVE_TERMS,
    over=OPTIMAL_RUNS,
)


@case_4_2_reduced.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(case_4_2), p.use(no_heavier)])


good = by_profile(
    _bin_with(
        "5.21",
        "A good bin of case 5.2 has w < Θ(5) < Θ∞.",
        cases.for_some_j(cases.is_good),
        weight(b) < FIVE_TERMS,
    ),
    rooms=[53, 102, 1446],
    parts=[cases.SECOND, cases.THIRD, *map(cases.fourth, cases.STEP_OF_FOURTH)],
)

LIGHT = [no_huge, then_fifths, then_ninths, then_tenths, second_of_four, case_4_2, good]
