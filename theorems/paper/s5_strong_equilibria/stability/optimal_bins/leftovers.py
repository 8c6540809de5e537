"""Few bins of OPT have items on both lists of a mixing step and keep their full weight.

When the step ends one list is too short for another bin. Every other item that was on that list is
in a mixed or a special bin by then, so its weight is reduced.
"""

from ......checks import (
    Claim,
    Count,
    ForAll,
    Function,
    If,
    Min,
    Proof,
    Real,
    Sum,
    Term,
    claim,
    define,
)
from ......model.steps import Part
from .....library.counting import sums
from .....library.game import OPT, b, item, items
from .....library.packings import bins
from .....library.samples import example_of
from ..reductions import never_more, use_fate, weighed_run
from ..samples import OPTIMAL_RUNS, RUNS
from ..steps import MIXES, left_after, on_list, step_of
from ..weights import reduction, w, w_prime
from .cases import has_listed, on_both_lists
from .profile import weight

optimal_run = [*weighed_run, OPT.is_packing]


@define("w′*", int)
def reduced_weight(b: Term) -> Term:
    return OPT.total(w_prime, b)


no_heavier = claim(
    "5/optimal/reduced-is-no-heavier",
    "A bin of OPT has w′ ≤ w.",
    given=weighed_run,
    then=reduced_weight(b) <= weight(b),
    over=OPTIMAL_RUNS,
)


@no_heavier.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [p.use(never_more, every={item: items})])


def least_reduction(number: int) -> Term:
    """The least γ that this or an earlier step takes off an item of one of this step's classes."""
    classes = {MIXES[number].small.k, MIXES[number].large.k}
    options = [
        reduction(earlier, part.k)
        for earlier, mix in MIXES.items()
        for part in (mix.small, mix.large)
        if earlier <= number and part.k in classes
    ]
    return Min(*dict.fromkeys(options))


def most_left(number: int) -> int:
    return max(MIXES[number].small.count, MIXES[number].large.count) - 1


def _loses_little(b: Term, number: int) -> Term:
    return reduced_weight(b) > weight(b) - least_reduction(number)


def keeps_weight(b: Term, number: int) -> Term:
    return on_both_lists(b, number) & _loses_little(b, number)


on_a_list, is_left = Function("listed", int, returns=bool), Function("left", int, returns=bool)
gamma = Real("γ")


def _unreduced(b: Term) -> Term:
    has_one = Count(items, lambda i: OPT.holds(b)(i) & on_a_list(i)) >= 1
    return has_one & (reduced_weight(b) > weight(b) - gamma)


one_list = claim(
    "5/optimal/one-list",
    """Let w′ ≤ w, and w′ ≤ w − γ for each item of a list that is not left over. No more bins have
    an item of the list and lose less than γ than there are items left over.""",
    given=[
        OPT.placed,
        ForAll(items, lambda i: w_prime(i) <= w(i)),
        ForAll(items, lambda i: is_left(i) | (w_prime(i) <= w(i) - gamma), where=on_a_list),
    ],
    then=Count(OPT.bins, _unreduced) <= Count(items, lambda i: on_a_list(i) & is_left(i)),
    examples=[
        example_of([["1/2"]], [["1/2"]])
        | {w: [1], w_prime: [1], on_a_list: [True], is_left: [True], gamma: 1}
    ],
)


def _left_over(i: Term) -> Term:
    return If(on_a_list(i) & is_left(i), 1, 0)


@one_list.proof
def _(p: Proof) -> None:
    _, never_above, reduced = one_list.given
    each = ForAll(OPT.bins, lambda b: If(_unreduced(b), 1, 0) <= OPT.total(_left_over, b))
    with p.proving(each) as (c,):
        p.termwise(OPT.total(_left_over, c) >= 0, [])
        with p.proving(_unreduced(c).implies(OPT.total(_left_over, c) >= 1)):
            i = sums.one_counted(p, items, lambda i: OPT.holds(c)(i) & on_a_list(i))
            lost = weight(c) - reduced_weight(c) >= w(i) - w_prime(i)
            left = p.have(is_left(i), [p.termwise(lost, [never_above], points=[i]), reduced])
            p.termwise(p.goal, [left], points=[i])
    by_bins = Sum(OPT.bins, lambda b: OPT.total(_left_over, b))
    p.termwise(Count(OPT.bins, _unreduced) <= by_bins, [each])
    p.note(bins.by_bins(OPT.for_A, {bins.value: _left_over}))


def _reduced_by_then(number: int) -> Claim:
    mix = MIXES[number]
    by_then = claim(
        f"5/reduced/by-step-{number}",
        f"""An item on a list of step {number} that is packed by the end of that step has lost at
        least the least γ of the steps so far that mix its class or that of the other list.""",
        given=[
            *weighed_run,
            items.has(item),
            on_list(mix.small)(item) | on_list(mix.large)(item),
            step_of(item) <= number,
        ],
        then=w_prime(item) <= w(item) - least_reduction(number),
        over=RUNS,
    )

    @by_then.proof
    def _(p: Proof) -> None:
        p.have(p.goal, use_fate(p))

    return by_then


reduced_by_then = {number: _reduced_by_then(number) for number in MIXES}


def _few_keep_weight(number: int) -> Claim:
    mix, by_then = MIXES[number], reduced_by_then[number]
    keeping = Count(OPT.bins, lambda b: keeps_weight(b, number))
    few = claim(
        f"5/optimal/left-by-step-{number}",
        f"""At most {most_left(number)} bins of OPT have an item on each list of step {number} and
        lose less than that least γ.""",
        given=optimal_run,
        then=keeping <= most_left(number),
        over=OPTIMAL_RUNS,
    )

    def unreduced(part: Part) -> Term:
        return Count(OPT.bins, lambda b: has_listed(b, part) & _loses_little(b, number))

    @few.proof
    def _(p: Proof) -> None:
        left = {is_left: lambda i: step_of(i) > number, gamma: least_reduction(number)}
        for part in (mix.small, mix.large):
            reduced = [never_more(x=items), by_then(x=items), one_list(left, listed=on_list(part))]
            p.have(unreduced(part) <= left_after(on_list(part), number), reduced)
            p.termwise(keeping <= unreduced(part), [])

    return few


few_keep_weight = {number: _few_keep_weight(number) for number in MIXES}
