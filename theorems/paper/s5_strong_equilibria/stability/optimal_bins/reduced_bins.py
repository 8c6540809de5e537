"""Lemmas 5.13 to 5.17, 5.20 and 5.22 to 5.25: the cases that need the reduced weights.

All have one proof. A good bin is light enough as it is. A bad bin has an item on each list of some
mixing step, and is light enough once either has lost that step's least γ; few bad bins have not.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ......checks import Claim, Count, Proof, Q, Term, claim, in_parts
from .....library.counting import sums
from .....library.game import OPT, b
from ..limits import FIVE_TERMS
from ..samples import BINS, OPTIMAL_RUNS
from ..steps import MIXES
from . import cases
from .cases import STEP_OF_FOURTH, Case, on_both_lists
from .leftovers import (
    few_keep_weight,
    keeps_weight,
    least_reduction,
    no_heavier,
    optimal_run,
    reduced_weight,
)
from .profile import by_profile, optimal_bin, weight


def too_heavy(b: Term, bound: Term = FIVE_TERMS) -> Term:
    return reduced_weight(b) > bound


@dataclass(frozen=True, eq=False)
class Exceptions:
    """A claim that at most `most` bins of a case are too heavy."""

    case: Case
    most: int
    claim: Claim

    def holds(self, b: Term) -> Term:
        return self.case(b) & too_heavy(b)


def _bounded_exceptions(
    id: str,
    name: str,
    case: Case,
    most: int,
    *,
    step: int,
    rooms: Sequence[int],
    bound: Term = FIVE_TERMS,
) -> Exceptions:
    """All but `most` bins of the case have w′ ≤ bound, thanks to the lists of a mixing step."""
    shown = "Θ(5) < Θ∞" if bound is FIVE_TERMS else repr(bound)
    statement, *parts_of_id = id.split("/")
    suffix = "".join(f"-{each}" for each in parts_of_id if each.startswith("j-"))
    light_or_bad = claim(
        f"{statement}/proof/light-or-bad{suffix}",
        f"""A bin of {name} has w ≤ {shown}, or else an item on each list of step {step} and no more
        weight above that than the step's least γ.""",
        given=[*optimal_bin, case(b)],
        then=(weight(b) <= bound)
        | (on_both_lists(b, step) & (weight(b) - least_reduction(step) <= bound)),
        over=BINS,
    )
    parts = [MIXES[step].small, MIXES[step].large, cases.SECOND]
    by_profile(light_or_bad, rooms, parts)
    exceptions = Count(OPT.bins, lambda b: case(b) & too_heavy(b, bound))
    few = claim(
        id,
        f"All but at most {most} of the bins of {name} have w′ ≤ {shown}.",
        given=optimal_run,
        then=exceptions <= most,
        over=OPTIMAL_RUNS,
    )

    @few.proof
    def _(p: Proof) -> None:
        keeping = Count(OPT.bins, lambda b: keeps_weight(b, step))
        each = [light_or_bad(B=OPT.bins), no_heavier(B=OPT.bins)]
        p.have(p.goal, [p.termwise(exceptions <= keeping, each), few_keep_weight[step]])

    return Exceptions(case, most, few)


_none_heavy = _bounded_exceptions(
    "5.13/proof/no-exception",
    "OPT with items of I(1) and I(2)",
    cases.second_of_two,
    0,
    step=17,
    rooms=[],
    bound=Q(8, 5),
)

second_of_two = claim(
    "5.13",
    "Every bin of OPT with an item of I(1) and one of I(2) has w′ ≤ 8/5.",
    given=[*optimal_run, OPT.bins.has(b), cases.second_of_two(b)],
    then=reduced_weight(b) <= Q(8, 5),
    over=OPTIMAL_RUNS,
)


@second_of_two.proof
def _(p: Proof) -> None:
    heavy = sums.counting(OPT.bins, lambda b: cases.second_of_two(b) & too_heavy(b, Q(8, 5)))
    p.have(p.goal, [p.use(_none_heavy.claim), p.use(sums.counted, heavy)], at=[b])


def _of_type(id: str, kind: str, j: int, most: int, step: int) -> Exceptions:
    case = {"first": cases.first_type, "third": cases.third_type}[kind]
    name = f"case 5.2 with j = {j} that are bad and of the {kind} type"
    return _bounded_exceptions(id, name, partial(case, j=j), most, step=step, rooms=[140])


in_parts(
    "5.23",
    """For j = 10 and for j = 11, all but at most 9 bad bins of the first type of case 5.2 have
    w′ ≤ Θ∞.""",
)
in_parts(
    "5.25",
    "For each j, all but at most 9 bad bins of the third type of case 5.2 have w′ ≤ Θ∞.",
)

EXCEPTIONS = [
    _bounded_exceptions(
        "5.14", "case 1 (I(1), I(3), I(4))", cases.case_1, 1, step=15, rooms=[20, 40]
    ),
    _bounded_exceptions("5.15", "case 2 (I(1), I(3), I(5))", cases.case_2, 3, step=13, rooms=[15]),
    _bounded_exceptions(
        "5.16", "case 3.1 (I(1), I(3), I(7), I(8))", cases.case_3_1, 3, step=9, rooms=[72, 144]
    ),
    _bounded_exceptions(
        "5.17", "case 3.2 (I(1), I(3), I(7), I(9))", cases.case_3_2, 5, step=7, rooms=[40, 45]
    ),
    _bounded_exceptions(
        "5.20",
        "case 5.1 (I(1), I(3), I(6), then at most 1/12)",
        cases.case_5_1,
        4,
        step=11,
        rooms=[37],
    ),
    # Step 11 alone leaves at most four bins of the first type, which is fewer than printed.
    _of_type("5.22", "first", 9, 7, step=11),
    *[_of_type(f"5.23/j-{j}", "first", j, 9, step=11) for j in (10, 11)],
    _bounded_exceptions(
        "5.24",
        "case 5.2 that are bad and of the second type",
        cases.for_some_j(cases.second_type),
        4,
        step=11,
        rooms=[140],
    ),
    *[_of_type(f"5.25/j-{j}", "third", j, 9, step) for j, step in STEP_OF_FOURTH.items()],
]
