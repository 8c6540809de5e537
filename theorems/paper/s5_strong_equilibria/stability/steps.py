"""What it means that the packing A is a run of STEPS.

The bins are numbered in the order of packing, and step(B) is the step that packed bin B. The
table of steps is the model's. Any choice of items within a list is allowed, as in the paper.
"""

from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    ForAll,
    Function,
    Or,
    Term,
    Value,
    between,
    define,
    named,
    parameter,
)
from .....model.steps import DELTAS, STEPS, Mix, NextFit, Part
from ....library.game import A, items, size
from ....library.packings.size_classes import Members

delta = {index: parameter(f"delta_{index}", value, f"δ{index}") for index, value in DELTAS.items()}

MIXES = {number: each for number, each in STEPS.items() if isinstance(each, Mix)}
NEXT_FITS = {number: each for number, each in STEPS.items() if isinstance(each, NextFit)}
LAST_STEP = max(STEPS)
# The last step has no threshold to cross: it ends with the items.
THRESHOLDS = {number: each.threshold for number, each in NEXT_FITS.items() if number != LAST_STEP}

step = Function("step", int, returns=int)


def step_of(i: Value) -> Term:
    """The step that packed item i."""
    return step(A.bin(i))


def in_class(i: Value, k: int) -> Term:
    """Item i belongs to I(k) = (1/(k + 1), 1/k]."""
    return between(Fraction(1, k + 1), size(i), Fraction(1, k))


def on_list(part: Part) -> Members:
    """The property of having a size that a mixing step asks for."""
    return lambda i: between(part.above, size(i), part.above + delta[part.delta])


def count_in_bin(members: Members, b: Value) -> Term:
    return Count(items, lambda i: A.holds(b)(i) & members(i))


def listed_in(part: Part, b: Value) -> Term:
    return count_in_bin(on_list(part), b)


def left_after(members: Members, number: Value) -> Term:
    """The length of a list when a step is over."""
    return Count(items, lambda i: members(i) & (step_of(i) > number))


@define("by_NFI", int)
def by_next_fit(b: Term) -> Term:
    return Or(*[step(b) == number for number in NEXT_FITS])


@define("ends_its_step", int)
def ends_its_step(b: Term) -> Term:
    return (b + 1 == A.m) | (step(b + 1) != step(b))


steps_known = named(
    "steps_known", ForAll(A.bins, lambda b: (1 <= step(b)) & (step(b) <= LAST_STEP))
)
steps_in_order = named(
    "steps_in_order",
    ForAll(A.bins, lambda b: ForAll(A.bins, lambda c: step(b) <= step(c), where=lambda c: b < c)),
)

# NFI takes the longest prefix that fits of the sorted items that are left.
smallest_first = named(
    "NFI_takes_smallest_items",
    ForAll(
        items,
        lambda i: ForAll(items, lambda j: size(i) <= size(j), where=lambda j: A.bin(j) > A.bin(i)),
        where=lambda i: by_next_fit(A.bin(i)),
    ),
)
no_room_left = named(
    "NFI_leaves_no_room",
    ForAll(
        A.bins,
        lambda b: ForAll(items, lambda j: A.load(b) + size(j) > 1, where=lambda j: A.bin(j) > b),
        where=by_next_fit,
    ),
)


def crossing(number: int) -> Members:
    return lambda i: (step_of(i) == number) & (size(i) > THRESHOLDS[number])


# A step of NFI ends with the first bin that has an item above its threshold, and no sooner.
crossing_ends_step = named(
    "crossing_a_threshold_ends_the_step",
    ForAll(
        items,
        lambda i: ends_its_step(A.bin(i)),
        where=lambda i: Or(*[crossing(number)(i) for number in THRESHOLDS]),
    ),
)


def crosses_or_is_last(number: Value, threshold: Value) -> Term:
    goes_on = Exists(items, lambda i: step_of(i) > number)
    return goes_on.implies(Exists(items, lambda i: (step_of(i) == number) & (size(i) > threshold)))


ends_by_crossing = {
    number: named(f"step_{number}_crosses", crosses_or_is_last(number, threshold))
    for number, threshold in THRESHOLDS.items()
}


def is_mixed(b: Value, mix: Mix) -> Term:
    return And(
        listed_in(mix.small, b) == mix.small.count,
        listed_in(mix.large, b) == mix.large.count,
        A.count(b) == mix.small.count + mix.large.count,
    )


def _mixes(number: int, mix: Mix) -> Term:
    each = ForAll(A.bins, lambda b: is_mixed(b, mix), where=lambda b: step(b) == number)
    return named(f"step_{number}_mixes", each)


def _runs_out(number: int, mix: Mix) -> Term:
    short = [left_after(on_list(part), number) < part.count for part in (mix.small, mix.large)]
    return named(f"step_{number}_runs_out", Or(*short))


# A mixing step fills each bin from its two lists, until one of them is too short.
mixes = {number: _mixes(number, mix) for number, mix in MIXES.items()}
runs_out = {number: _runs_out(number, mix) for number, mix in MIXES.items()}

is_run = named(
    "A_is_a_run_of_STEPS",
    And(
        A.is_packing,
        A.no_empty_bin,
        steps_known,
        steps_in_order,
        smallest_first,
        no_room_left,
        crossing_ends_step,
        *ends_by_crossing.values(),
        *mixes.values(),
        *runs_out.values(),
    ),
)
