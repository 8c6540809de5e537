"""With w as printed, Lemma 5.18 and Theorem 5.6 are false.

The printed w is flat on the classes tᵢ − 1 = 42, 1806, …, and not on τᵢ − 1 = 36, 1332, …. So one
item that fills the last 1/36 of a bin of case 4.1 weighs nearly 37/36², more than the greedy tail.
"""

from fractions import Fraction

from ......checks import ByCases, Erratum, Int, Q, Sum, claim, refuted, value_of
from ......model import Packing, first_fit_decreasing
from .....library.game import OPT, b, items, size
from .....library.sequences.limits import T_INFINITY, THETA_INFINITY
from ..final_bound import few_heavy, total_weight
from ..optimal_bins.cases import case_4_1
from ..optimal_bins.leftovers import optimal_run, reduced_weight
from ..optimal_bins.profile import by_profile, of_class, optimal_bin, weight
from ..optimal_bins.tight_bins import any_bin, two_of_eight
from ..packed_bins.special_bins import few_special
from ..samples import BINS, OPTIMAL_RUNS, bin_example, filled, just_above, printed_run, steps_on
from ..steps import NEXT_FITS
from ..weights import repaired, weight_of
from .unmixed_inputs import COPIES, HEAVY

_ABOVE_LIMIT = THETA_INFINITY.high

by_profile(
    claim(
        "5.18/proof/bound-for-printed-weights",
        "With either w, a bin of case 4.1 has w < 2089/1296 = 1.611882….",
        given=[*optimal_bin, case_4_1(b)],
        then=weight(b) < Q(2089, 1296),
        over=BINS,
    ),
    rooms=[36],
)


def _around_heavy_bin() -> Packing:
    """The heavy bin, and enough other items to fill the special bins that it has to avoid."""
    others = [Fraction(1, 12)] * 11 + just_above(*[9] * 38, *[4] * 11, 2)
    rest = first_fit_decreasing(Packing.of([[x] for x in others]).game)
    return Packing.of([*rest.sizes, HEAVY])


refuted(
    "5.18/printed-weights",
    """With w as printed, a bin of case 4.1 has w′ ≤ Θ∞, rounded up in the 50th place. (OPT has
    fewer bins than the total size plus 1, so it is optimal.)""",
    given=[*optimal_run, ~repaired, OPT.m < Sum(items, size) + 1, OPT.bins.has(b), case_4_1(b)],
    then=reduced_weight(b) <= _ABOVE_LIMIT,
    witness=printed_run(_around_heavy_bin()) | {b: 9},
    over=OPTIMAL_RUNS,
    erratum=Erratum(
        "false",
        printed="With w = 1/k for k ≤ 12 and k = tᵢ − 1, no bin of case 4.1 weighs more than Θ∞.",
        correct="""Items just above 1/2, 1/4, 1/9 and 1/9, and one just below 1/36, weigh nearly
        2089/1296 > Θ∞. Let w be 1/k for k = τᵢ − 1 as well.""",
        repair=two_of_eight.id,
    ),
)

claim(
    "5/w/both-sequences-are-needed",
    """Were w flat for τᵢ − 1 in place of tᵢ − 1, the items just above 1/2, 1/3 and 1/7 and one just
    below 1/42 would weigh more than T∞, against Claim 5.7.""",
    then=1 + Q(1, 2) + Q(1, 6) + Q(43, 42) * filled(just_above(2, 3, 7))[-1] > T_INFINITY.high,
)

copies = Int("N")
# There are at most 11 special bins, and each weighs at most T∞.
_MOST_LOST = 11 * T_INFINITY.high

refuted(
    "5.6/printed-weights",
    """With w as printed, N copies of a full bin of case 4.1, less what 11 special bins can take
    off, weigh at most Θ∞·N + 6. (5.6/printed-weights-in-every-run shows that no run takes off
    enough to make up for it.)""",
    given=[*optimal_bin, ~repaired, case_4_1(b), OPT.load(b) == 1, copies >= 1],
    then=copies * weight(b) - _MOST_LOST <= _ABOVE_LIMIT * copies + 6,
    witness=bin_example(HEAVY, repair=False) | {copies: COPIES},
    over=BINS,
    erratum=Erratum(
        "false",
        printed="All but 72 bins of OPT weigh at most Θ∞, and all items at most Θ∞·OPT + 6.",
        correct="""Both fail on many copies of the bin that refutes Lemma 5.18, and hold for the
        repaired w. The bound on the SPoS stands.""",
        repair=few_heavy.id,
        same_as="5.18/printed-weights",
    ),
)


def _breaks_theorem(count: int) -> bool:
    """No bin is mixed, so only the items of special bins lose weight."""
    optimal = Packing.of([HEAVY], counts=[count])
    run = steps_on(optimal)
    spoiled = 11 * max(each.item_count for each, _ in run.packing.groups)
    heavy = sum(weight_of(x, repair=False) for x in HEAVY)
    limit = value_of(_ABOVE_LIMIT)
    return (
        set(run.steps) <= NEXT_FITS.keys()
        and heavy > limit
        and count - spoiled > 72
        and count * heavy - value_of(_MOST_LOST) > limit * count + 6
    )


claim(
    "5.6/proof/printed-weights-in-the-model",
    """On 10⁷ copies of that bin the model's STEPS mixes no items. So with w as printed, more than
    72 optimal bins have w′ > Θ∞, and the items weigh more than Θ∞·OPT + 6.""",
    by=ByCases(lambda: [COPIES], "this one input", _breaks_theorem),
    uses=[few_special, any_bin],
)

refuted(
    "5.6/proof/w-for-w-prime",
    "N copies of a bin with an item above 1/2 have a total w of at most Θ∞·N + 6.",
    given=[*optimal_bin, of_class(b, 1) == 1, copies >= 1],
    then=copies * weight(b) <= _ABOVE_LIMIT * copies + 6,
    witness=bin_example(just_above(2, 3, 7), repair=False) | {copies: 120},
    over=BINS,
    erratum=Erratum(
        "typo",
        printed="The proof ends with w(I) ≤ Θ∞·OPT + 6.",
        correct="This holds for w′, and not for w.",
        repair=total_weight.id,
    ),
)
