"""Where a run of STEPS puts an item, and that it is a run of GSC."""

from dataclasses import replace
from fractions import Fraction

from .....checks import And, Count, Exists, ForAll, Proof, Sum, Term, Value, claim
from ....library.counting.choosing import least
from ....library.equilibria import greedy
from ....library.game import A, b, item, items, n, size, sizes_valid
from ....library.packings.size_classes import low, member
from .samples import RUNS, sampled_runs
from .steps import (
    MIXES,
    THRESHOLDS,
    by_next_fit,
    crossing,
    ends_by_crossing,
    is_run,
    listed_in,
    mixes,
    no_room_left,
    on_list,
    smallest_first,
    step,
    step_of,
    steps_in_order,
    steps_known,
)

only_larger_left = claim(
    "5/steps/only-larger-items-left",
    "When a step of NFI is over, all items that are left are above its threshold.",
    given=[is_run, items.has(item)],
    then=And(*[(step_of(item) > s).implies(size(item) > x) for s, x in THRESHOLDS.items()]),
    over=RUNS,
)


@only_larger_left.proof
def _(p: Proof) -> None:
    for number, threshold in THRESHOLDS.items():
        with p.proving((step_of(item) > number).implies(size(item) > threshold)):
            i = p.obtain(Exists(items, crossing(number)), [ends_by_crossing[number]], at=[item])
            in_order = p.fact(steps_in_order).at(A.bin(item), A.bin(i))
            p.have(p.goal, [A.placed, in_order, p.fact(smallest_first).at(i, item)])


def _listed(number: int) -> Term:
    mix = MIXES[number]
    return (step_of(item) == number).implies(on_list(mix.small)(item) | on_list(mix.large)(item))


only_listed_mixed = claim(
    "5/steps/only-listed-items-mixed",
    "An item that a mixing step packs is on one of that step's two lists.",
    given=[is_run, items.has(item)],
    then=And(*map(_listed, MIXES)),
    over=RUNS,
)


@only_listed_mixed.proof
def _(p: Proof) -> None:
    own = A.bin(item)
    for number, mix in MIXES.items():
        listed = listed_in(mix.small, own) + listed_in(mix.large, own)
        other = ~(on_list(mix.small)(item) | on_list(mix.large)(item))
        more = p.termwise(other.implies(A.count(own) >= listed + 1), [], points=[item])
        p.have(_listed(number), [A.placed, more, p.fact(mixes[number]).at(own)])


_left = ForAll(items, lambda i: A.bin(i) >= b, where=member)
_load, _count = Sum(items, size, where=member), Count(items, member)
_LARGEST_TWO = replace(
    RUNS,
    samples=lambda: [
        run | {member: [i >= run[n] - 2 for i in range(run[n])]} for run in sampled_runs()[:9]
    ],
    invariants=[],
)


def _all_above(floor: Value) -> Term:
    return ForAll(items, lambda i: size(i) > floor, where=member)


few_fit = claim(
    "5/steps/few-fit",
    "Items above some size that fit in a bin together are fewer than the reciprocal of that size.",
    given=[_all_above(low), _load <= 1],
    then=low * _count < 1,
)


@few_fit.proof
def _(p: Proof) -> None:
    some = Exists(items, member)
    p.termwise((~some).implies(low * _count <= 0), [])
    p.termwise(some.implies(low * _count < _load), points=[some])


next_fit_takes_most = claim(
    "5/steps/next-fit-takes-most",
    "When NFI packs a bin, no set of the items that are left fits in a bin and has more items.",
    given=[is_run, A.bins.has(b), by_next_fit(b), _left, _load <= 1],
    then=_count <= A.count(b),
    over=_LARGEST_TWO,
)


def _is_later(i: Term) -> Term:
    return A.bin(i) > b


@next_fit_takes_most.proof
def _(p: Proof) -> None:
    p.termwise((~Exists(items, _is_later)).implies(p.goal), [_left])
    with p.proving(Exists(items, _is_later).implies(p.goal), [sizes_valid]):
        following = least(p, items, _is_later, size)
        x = size(following)
        # Every item of the bin is at most x, and every later one at least x.
        p.termwise(_load - x * _count >= A.load(b) - x * A.count(b), [smallest_first, _left])
        p.note(p.fact(no_room_left).at(b, following), p.multiply(x, _count - A.count(b) - 1))


mixing_takes_most = claim(
    "5/steps/mixing-takes-most",
    "When a mixing step packs a bin, no set of the items left fits in a bin and has more items.",
    given=[is_run, A.bins.has(b), ~by_next_fit(b), _left, _load <= 1],
    then=_count <= A.count(b),
    over=_LARGEST_TWO,
)


@mixing_takes_most.proof
def _(p: Proof) -> None:
    no_earlier = ForAll(items, lambda i: step_of(i) >= step(b), where=member)
    p.have(no_earlier, [_left, A.placed, steps_in_order])
    for number, mix in MIXES.items():
        floor = Fraction(1, mix.small.count + mix.large.count + 1)
        with p.proving((step(b) == number).implies(p.goal)):
            p.have(_all_above(floor), [only_larger_left(x=items), no_earlier])
            p.have(p.goal, [few_fit(low=floor), p.fact(mixes[number]).at(b)])
    p.note(p.fact(steps_known).at(b))


is_greedy = claim(
    "5/steps/run-of-GSC",
    "Every run of STEPS is a run of GSC.",
    given=[is_run],
    then=greedy.is_greedy_run,
    over=RUNS,
)


@is_greedy.proof
def _(p: Proof) -> None:
    with p.proving(greedy.takes_most) as (place, S):
        chosen = {b: place, member: lambda i: S(i) == 1}
        p.have(p.goal, [next_fit_takes_most(chosen), mixing_takes_most(chosen)])
