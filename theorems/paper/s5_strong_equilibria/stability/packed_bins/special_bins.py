"""There are at most 11 special bins: 8 that close a step, and 3 after which a class is used up."""

from collections.abc import Callable

from ......checks import (
    Count,
    Exists,
    Fact,
    ForAll,
    If,
    Or,
    Proof,
    Term,
    Value,
    claim,
    total,
)
from .....library.game import A, b, items, n, size, sizes_valid
from .....library.packings.size_classes import Members
from ..classes import class_order
from ..reductions import weighed_run
from ..runs import only_larger_left
from ..samples import RUNS
from ..steps import (
    LAST_STEP,
    THRESHOLDS,
    crossing_ends_step,
    in_class,
    no_room_left,
    step,
    steps_in_order,
)
from ..weights import closes_next_fit, defines_special, is_transition, size_class, special
from .potentials import use_telescope
from .top_class import between_tops, falls, is_top, top

# The lowest class of a step that has two, with its other class just above; and I(1) for step 18.
LOWER_CLASS = {10: 7, 16: 3, LAST_STEP: 1}


def _uses_up(b: Term, number: int) -> Term:
    lower = LOWER_CLASS[number]
    return (top(b + 1) <= lower) & (lower < top(b))


def _inner(b: Term) -> Term:
    return special(b) & ~closes_next_fit(b)


inner_special = claim(
    "5/special/uses-up-a-class",
    "A special bin that does not close its step takes the last item of I(8), I(4) or I(2).",
    given=[*weighed_run, A.bins.has(b), _inner(b)],
    then=Or(*[_uses_up(b, number) for number in LOWER_CLASS]),
    over=RUNS,
)


def _transition_uses_up(p: Proof, number: int) -> Fact:
    """The step has two classes, so a bin with both takes the last items of the higher one."""
    lower = LOWER_CLASS[number]
    with p.proving(((step(b) == number) & is_transition(b)).implies(_uses_up(b, number))) as shown:
        i = p.obtain(is_transition(b), [])
        j = p.obtain(Exists(items, lambda j: A.holds(b)(j) & (size_class(j) > size_class(i))), [])
        larger = [class_order(x=i, k=lower), between_tops(x=i)]
        smaller = [only_larger_left(x=j), class_order(x=j, k=lower + 2), between_tops(x=j)]
        p.have(p.goal, [*larger, *smaller, p.fact(crossing_ends_step).at(i)])
    return shown


@inner_special.proof
def _(p: Proof) -> None:
    p.note(p.fact(defines_special).at(b), _transition_uses_up(p, 10), _transition_uses_up(p, 16))
    of_class_two = Exists(items, lambda i: A.holds(b)(i) & in_class(i, 2))
    alone = (step(b) == LAST_STEP) & (A.count(b) == 1) & of_class_two
    with p.proving(alone.implies(_uses_up(b, LAST_STEP))):
        i = p.obtain(of_class_two, [])
        half_empty = p.termwise(A.load(b) - A.count(b) <= size(i) - 1, [sizes_valid], points=[i])
        huge = ForAll(items, lambda j: size_class(j) == 1, where=lambda j: A.bin(j) > b)
        p.have(huge, [half_empty, no_room_left, class_order(x=items, k=2)])
        last = p.have(top(b + 1) == 1, [huge, is_top(B=b + 1), sizes_valid])
        p.have(p.goal, [last, class_order(x=i, k=2), between_tops(x=i)])


def _steps_to_close(b: Value) -> Term:
    """How many of the steps with a threshold are not over when bin b is packed."""
    result: Value = 0
    for done, number in enumerate(reversed(THRESHOLDS), 1):
        result = If(step(b) <= number, done, result)
    return If(b < A.m, result, 0)


def _classes_to_use_up(b: Value) -> Term:
    return total(If(top(b) > lower, 1, 0) for lower in LOWER_CLASS.values())


few_closing = claim(
    "5/special/at-most-8-close-a-step",
    "At most 8 bins are the last of one of the steps 1, 3, 5, 8, 10, 12, 14 and 16.",
    given=weighed_run,
    then=Count(A.bins, closes_next_fit) <= len(THRESHOLDS),
    over=RUNS,
)

few_special = claim(
    "5/special/at-most-11",
    "There are at most 11 special bins.",
    given=weighed_run,
    then=Count(A.bins, special) <= 11,
    over=RUNS,
)


def _count_by_drops(p: Proof, kind: Members, left: Callable[[Value], Term], most: int) -> Fact:
    """Each bin of the kind lowers the number that is left, which starts at no more than `most`."""
    sizes = p.have((A.m >= 0) & (n >= 0), [A.is_packing])
    with p.proving(ForAll(A.bins, lambda b: If(kind(b), 1, 0) <= left(b) - left(b + 1))) as (c,):
        p.have(p.goal, [sizes, falls(B=c), inner_special(B=c), p.fact(steps_in_order).at(c, c + 1)])
    summed = use_telescope(p, A.bins, lambda b: If(kind(b), 1, 0), left)
    return p.have(Count(A.bins, kind) <= most, [sizes, summed])


@few_closing.proof
def _(p: Proof) -> None:
    _count_by_drops(p, closes_next_fit, _steps_to_close, len(THRESHOLDS))


@few_special.proof
def _(p: Proof) -> None:
    p.note(few_closing, _count_by_drops(p, _inner, _classes_to_use_up, len(LOWER_CLASS)))
    p.termwise(Count(A.bins, special) <= Count(A.bins, closes_next_fit) + Count(A.bins, _inner), [])
