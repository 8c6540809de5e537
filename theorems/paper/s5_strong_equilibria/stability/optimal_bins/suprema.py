"""How close Claim 5.11 and Lemma 5.21 come to Θ∞: the least bounds for their cases."""

from fractions import Fraction

from ......checks import And, Claim, Q, claim
from ......model.steps import DELTAS
from .....library.game import OPT, b, n, size
from .....library.packings.concrete import by_evaluation, listed, restated
from ..samples import BINS, filled, just_above
from ..weights import repaired, w, weight_of
from . import cases
from .profile import by_profile, optimal_bin, weight

_CLOSE = Q(1, 10**8)


def _supremum(statement: str, case: cases.Case, bound: str, large: list[Fraction]) -> Claim:
    """The bound, and a bin that nearly reaches it: the large items and one that fills the rest."""
    sizes = filled(large)
    values = {
        n: len(sizes),
        size: listed(sizes),
        w: listed([*map(weight_of, sizes)]),
        repaired: And(),
        OPT.bin: listed([0] * len(sizes)),
        OPT.m: 1,
        b: 0,
    }
    near = And(*optimal_bin, case(b), weight(b) > Q(bound) - _CLOSE)
    claim(
        f"{statement}/proof/supremum-approached",
        f"Some bin that meets the condition of {statement} has w within 10⁻⁸ of {bound}.",
        then=restated("this_bin_is_of_the_case_and_nearly_as_heavy", near, values),
    ).proof(by_evaluation)
    return claim(
        f"{statement}/proof/supremum",
        f"Every bin that meets the condition of {statement} has w ≤ {bound}.",
        given=[*optimal_bin, case(b)],
        then=weight(b) <= Q(bound),
        over=BINS,
    )


by_profile(
    _supremum("5.11", cases.then_tenths, "215903/133980", just_above(2, 4, 8, 11)), rooms=[24, 29]
)
by_profile(
    _supremum(
        "5.21",
        cases.for_some_j(cases.is_good),
        "30345283/18826920",
        [*just_above(2, 4, 10), just_above(7)[0] + DELTAS[6]],
    ),
    rooms=[53, 102, 1446],
    parts=[cases.SECOND, cases.THIRD, *map(cases.fourth, cases.STEP_OF_FOURTH)],
)
