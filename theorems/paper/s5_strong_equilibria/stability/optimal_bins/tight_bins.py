"""Claim 5.7 and Lemma 5.18: the bins whose weight comes as close as one likes to T∞ and to Θ∞."""

from ......checks import Erratum, Proof, Q, claim, in_parts, refuted
from .....library.game import OPT, b
from .....library.packings.size_classes import member
from ..limits import T, T_is_defined, Theta, Theta_is_defined, above_T, above_Theta
from ..samples import BINS, OPTIMAL_RUNS, bin_example, just_above
from ..weights import repaired
from .cases import case_4_1
from .greedy_tail import last_36th, whole_bin
from .leftovers import no_heavier, optimal_run, reduced_weight
from .profile import is_small, optimal_bin, profile, weight

in_parts("5.7", "The items of a bin weigh at most T∞ = 1.69103…, which is more than 1.691.")

any_bin = claim(
    "5.7/T",
    "The items of a bin have w ≤ T∞.",
    given=[*optimal_bin, above_T],
    then=weight(b) <= T,
    over=BINS,
)


@any_bin.proof
def _(p: Proof) -> None:
    p.note(whole_bin({member: OPT.holds(b)}), p.fact(OPT.fits).at(b), T_is_defined)


refuted(
    "5.7/as-printed",
    "The items of a bin have w ≤ 1.691.",
    given=optimal_bin,
    then=weight(b) <= Q("1.691"),
    witness=bin_example(just_above(2, 3, 7, 43, 1807), repair=False),
    over=BINS,
    erratum=Erratum(
        "typo",
        printed="Claim 5.7 bounds the weight of a bin by 1.691.",
        correct="That is T∞ = 1.69103… rounded down. The bound is T∞, as Theorem 5.6 has it.",
        repair=any_bin.id,
    ),
)

full_weight = claim(
    "5.18/proof/full-weight",
    "With the repaired w, a bin with items of I(1) and I(3) and two of I(8) has w ≤ Θ∞.",
    given=[*optimal_bin, case_4_1(b), repaired, above_Theta],
    then=weight(b) <= Theta,
    over=BINS,
)


@full_weight.proof
def _(p: Proof) -> None:
    p.note(profile, last_36th({member: is_small}), Theta_is_defined)


in_parts(
    "5.18",
    """A bin with items of I(1) and I(3) and two of I(8) has w′ ≤ Θ∞, once w is made flat on the
    classes τᵢ − 1.""",
)

two_of_eight = claim(
    "5.18/repaired-weights",
    "With the repaired w, a bin with items of I(1) and I(3) and two of I(8) has w′ ≤ Θ∞.",
    given=[*optimal_run, OPT.bins.has(b), case_4_1(b), repaired, above_Theta],
    then=reduced_weight(b) <= Theta,
    over=OPTIMAL_RUNS,
)


@two_of_eight.proof
def _(p: Proof) -> None:
    p.note(full_weight, no_heavier, Theta_is_defined)
