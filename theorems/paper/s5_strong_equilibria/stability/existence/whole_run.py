"""Packing a bin and leaving a step both add 1 to m + step(m), which never passes n + 18."""

from collections.abc import Sequence
from typing import Any

from ......checks import (
    Example,
    Exists,
    ExistsMap,
    Fact,
    ForAll,
    Proof,
    Range,
    Reason,
    Term,
    Value,
    claim,
    denied,
    named,
    substituted,
)
from .....library.game import A, Placement, items, k, n, size, sizes_valid
from ..steps import LAST_STEP, is_run, step
from .going_on import later_step, leaving, next_bin, next_step, packing
from .next_bin import by_mixing, by_nfi, can_pack
from .partial_runs import (
    START,
    WAITING,
    counted,
    crossed_now,
    current,
    finished,
    is_partial_run,
    numbered,
    placed,
    places,
    started,
)


def as_A(m: Value, place: Placement, steps: Placement) -> dict[Any, Any]:
    """The substitution that puts these bins and steps for those of A."""
    return {A.m: m, A.bin: place, step: steps}


def _with_steps(formula: Term, m: Value, place: Placement) -> Term:
    return ExistsMap(n + 1, LAST_STEP + 1, lambda g: substituted(formula, as_A(m, place, g)))


def _with_bins(formula: Term, m: Value) -> Term:
    return ExistsMap(n, n + 1, lambda f: _with_steps(formula, m, f))


def for_some_A(formula: Term) -> Term:
    """The formula holds for some number of bins, placement of the items and steps of the bins."""
    return Exists(places, lambda m: _with_bins(formula, m))


def give(p: Proof, existence: Term, witnesses: Sequence[Any], by: Sequence[Reason]) -> Fact:
    """Like `p.exhibit`, but much quicker where all that a long formula needs is known as it is."""
    with p.proving(denied(existence).implies(existence), depth=0) as shown:
        p.combine(p.goal, [*by, p.fact(denied(existence)).at(*witnesses)])
    return p.combine(existence, [shown])


def _has_reached(progress: Value) -> Term:
    return is_partial_run & ((A.count(A.m) <= 0) | (A.m + current >= progress))


reached = claim(
    "5/existence/reached",
    "A partial run that is finished or has m + step(m) ≥ k shows that there is such a run.",
    given=[_has_reached(k)],
    then=for_some_A(_has_reached(k)),
    examples=[WAITING | {k: 0}],
)


@reached.proof
def _(p: Proof) -> None:
    in_range = [
        p.have(ForAll(items, lambda i: places.has(A.bin(i))), [counted, placed]),
        p.have(ForAll(places, lambda b: Range(0, LAST_STEP + 1).has(step(b))), [numbered]),
    ]
    give(p, p.goal, (A.m, A.bin, step), [_has_reached(k), *in_range])


progress = claim(
    "5/existence/progress",
    "A partial run with items left can pack a bin or leave its step, and so raise m + step(m).",
    given=[_has_reached(k - 1)],
    then=for_some_A(_has_reached(k)),
    examples=[WAITING | {k: 0}],
)


@progress.proof
def _(p: Proof) -> None:
    steps, so_far = p.fact(numbered), _has_reached(k - 1)
    p.have(ForAll(places, lambda b: later_step(b) == later_step(b)), [])
    left = p.note(leaving({next_step: later_step}), reached(step=later_step))
    same_step = p.have((A.m < n).implies(step(A.m + 1) == current), [counted, steps.at(A.m + 1)])
    with p.proving((can_pack & ~crossed_now & (A.count(A.m) >= 1)).implies(p.goal)) as packed:
        f = p.obtain(can_pack, [])
        p.combine(p.goal, [packing({next_bin: f}), reached(bin=f, m=A.m + 1), so_far, same_step])
    p.combine(p.goal, [reached, so_far, steps.at(A.m), left, packed, by_nfi, *by_mixing.values()])


run_exists = claim(
    "5/steps/every-input-has-a-run",
    "Every input has a run of STEPS.",
    given=[sizes_valid],
    then=named("some_packing_is_a_run_of_STEPS", for_some_A(is_run)),
    examples=[Example({n: 1, size: [1]})],
)


@run_exists.proof
def _(p: Proof) -> None:
    too_far = n + LAST_STEP + 1
    with p.inducting(lambda h: for_some_A(_has_reached(h)), 0, too_far) as (h,):
        with p.proving((h > 0).implies(p.goal)) as further:
            so_far = as_A(*p.obtain(for_some_A(_has_reached(h - 1)), [], depth=3))
            p.combine(p.goal, [progress(so_far, k=h)])
        p.combine(p.goal, [started, reached(START, k=h), further])
    whole = p.obtain(for_some_A(_has_reached(too_far)), [p.last, sizes_valid], depth=3)
    last_step = p.fact(substituted(numbered, as_A(*whole))).at(whole[0])
    give(p, p.goal, whole, [finished(as_A(*whole)), last_step])
