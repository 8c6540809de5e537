"""The cases into which the proof of Theorem 5.6 divides the bins of OPT, and that none is missing.

Each case is a condition on a bin b. Two large items of one class rarely fit, so "the third item is
on a list" can be said as "the bin has an item on that list".
"""

from collections.abc import Callable

from ......checks import And, Or, Proof, Term, claim, define
from ......model.steps import Part
from .....library.game import b
from ..samples import BINS
from ..steps import MIXES
from .profile import listed, of_class, optimal_bin, profile

Case = Callable[[Term], Term]


def only(b: Term, classes: list[int], below: int) -> Term:
    """The bin has one item for each of the classes, and all others are at most 1/below."""
    return And(*[of_class(b, k) == classes.count(k) for k in range(1, below)])


def begins(b: Term, *classes: int) -> Term:
    """The largest items of the bin are of these classes."""
    last = classes[-1]
    return And(only(b, list(classes), last), of_class(b, last) >= classes.count(last))


def has_listed(b: Term, part: Part) -> Term:
    return listed(b, part) >= 1


def on_both_lists(b: Term, number: int) -> Term:
    """The bin has an item on each list of a mixing step. That is what makes a bin bad."""
    return has_listed(b, MIXES[number].small) & has_listed(b, MIXES[number].large)


def _case(name: str, condition: Case) -> Case:
    return define(name, int)(condition)


no_huge = _case("no_I1", lambda b: of_class(b, 1) == 0)
then_fifths = _case("I1_then_fifths", lambda b: only(b, [1], 5))
then_ninths = _case("I1_I3_then_ninths", lambda b: only(b, [1, 3], 9))
then_tenths = _case("I1_I3_I7_then_tenths", lambda b: only(b, [1, 3, 7], 10))
second_of_four = _case("I1_I4", lambda b: begins(b, 1, 4))
second_of_two = _case("I1_I2", lambda b: begins(b, 1, 2))

case_1 = _case("case_1", lambda b: begins(b, 1, 3, 4))
case_2 = _case("case_2", lambda b: begins(b, 1, 3, 5))
case_3_1 = _case("case_3.1", lambda b: begins(b, 1, 3, 7, 8))
case_3_2 = _case("case_3.2", lambda b: begins(b, 1, 3, 7, 9))
case_4_1 = _case("case_4.1", lambda b: begins(b, 1, 3, 8, 8))
case_4_2 = _case("case_4.2", lambda b: only(b, [1, 3, 8], 9))
case_5_1 = _case("case_5.1", lambda b: only(b, [1, 3, 6], 12))

# In case 5.2 the fourth item is of I(j). Step 11 mixes the second and third items' classes, and
# the step given here the third and fourth's.
STEP_OF_FOURTH = {9: 6, 10: 4, 11: 2}
SECOND, THIRD = MIXES[11].large, MIXES[11].small


def fourth(j: int) -> Part:
    return MIXES[STEP_OF_FOURTH[j]].small


def case_5_2(b: Term, j: int) -> Term:
    return begins(b, 1, 3, 6, j)


def is_good(b: Term, j: int) -> Term:
    both_large = ~has_listed(b, SECOND) & ~has_listed(b, fourth(j))
    return case_5_2(b, j) & (~has_listed(b, THIRD) | both_large)


def first_type(b: Term, j: int) -> Term:
    return And(
        case_5_2(b, j), has_listed(b, THIRD), has_listed(b, SECOND), has_listed(b, fourth(j))
    )


def second_type(b: Term, j: int) -> Term:
    return And(
        case_5_2(b, j), has_listed(b, THIRD), has_listed(b, SECOND), ~has_listed(b, fourth(j))
    )


def third_type(b: Term, j: int) -> Term:
    return And(
        case_5_2(b, j), has_listed(b, THIRD), ~has_listed(b, SECOND), has_listed(b, fourth(j))
    )


def for_some_j(kind: Callable[[Term, int], Term]) -> Case:
    return lambda b: Or(*[kind(b, j) for j in STEP_OF_FOURTH])


CASES: list[Case] = [
    no_huge,
    then_fifths,
    then_ninths,
    then_tenths,
    second_of_four,
    second_of_two,
    case_1,
    case_2,
    case_3_1,
    case_3_2,
    case_4_1,
    case_4_2,
    case_5_1,
    *map(for_some_j, (is_good, first_type, second_type, third_type)),
]

exhaustive = claim(
    "5.6/proof/cases-are-exhaustive",
    "Every bin of OPT meets the condition of one of the statements 5.8 to 5.25.",
    given=optimal_bin,
    then=Or(*[case(b) for case in CASES]),
    over=BINS,
)


@exhaustive.proof
def _(p: Proof) -> None:
    p.have(p.goal, [profile])
