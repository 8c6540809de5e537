"""Packing a bin and leaving a step both add 1 to m + step(m), which never passes n + 18."""

from collections.abc import Sequence
from typing import Any

from ......checks import (
    And,
    Example,
    Exists,
    ExistsMap,
    Fact,
    ForAll,
    Proof,
    Range,
    Term,
    Value,
    claim,
    denied,
    named,
    substituted,
)
from ......checks.kernel.axioms import counterexample
from ......checks.language.terms import symbol_of
from ......checks.proving.facts import axiom, plain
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


def from_some_A(p: Proof, formula: Term, goal: Term, fact: Fact) -> Fact:
    """If any A with the formula gives the goal, some A does. One ∃ at a time keeps terms small."""
    m_fits, bins_fit = places.has(A.m), ForAll(items, lambda i: places.has(A.bin(i)))
    levels = [_with_steps(formula, A.m, A.bin), _with_bins(formula, A.m), for_some_A(formula)]
    ranges = [m_fits & bins_fit, m_fits, And()]
    for existence, fits, symbol in zip(levels, ranges, (step, A.bin, A.m), strict=True):
        quantified = plain(existence).args[0]
        picked = fact.substituted({symbol_of(symbol): counterexample(quantified)})
        fact = p.combine((existence & fits).implies(goal), [picked, axiom("witness", quantified)])
    return fact


def give(p: Proof, existence: Term, witness: Any, by: Sequence[Fact | Term]) -> Fact:
    """Prove an ∃ by a witness of which all that is needed, its range too, is known as it stands."""
    with p.proving(denied(existence).implies(existence)):
        p.combine(p.goal, [*by, p.fact(denied(existence)).at(witness)])
    return p.combine(existence, [p.last])


def give_A(p: Proof, formula: Term, values: dict[Any, Any], by: Sequence[Fact | Term]) -> Fact:
    m, f, g = values[A.m], values[A.bin], values[step]
    give(p, _with_steps(formula, m, f), g, by)
    give(p, _with_bins(formula, m), f, [*by, p.last])
    return give(p, for_some_A(formula), m, [*by, p.last])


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
    give_A(p, _has_reached(k), as_A(A.m, A.bin, step), [_has_reached(k), *in_range])


progress = claim(
    "5/existence/progress",
    "A partial run with items left can pack a bin or leave its step, and so raise m + step(m).",
    given=[_has_reached(k - 1)],
    then=for_some_A(_has_reached(k)),
    examples=[WAITING | {k: 0}],
)


@progress.proof
def _(p: Proof) -> None:
    steps, sizes = p.fact(numbered), p.fact(counted)
    known = [p.use(reached), p.fact(_has_reached(k - 1)), steps.at(A.m)]
    p.have(ForAll(places, lambda b: later_step(b) == later_step(b)), [])
    known += [p.use(leaving, {next_step: later_step}), p.use(reached, {step: later_step})]
    same_step = p.have((A.m < n).implies(step(A.m + 1) == current), [sizes, steps.at(A.m + 1)])
    with p.proving((can_pack & ~crossed_now & (A.count(A.m) >= 1)).implies(p.goal)):
        f = p.obtain(can_pack, [])
        packed = p.use(packing, {next_bin: f})
        more = p.use(reached, {A.bin: f, A.m: A.m + 1})
        p.combine(p.goal, [packed, more, _has_reached(k - 1), same_step])
    p.combine(p.goal, [*known, p.last, p.use(by_nfi), *map(p.use, by_mixing.values())])


run_exists = claim(
    "5/steps/every-input-has-a-run",
    "Every input has a run of STEPS.",
    given=[sizes_valid],
    then=named("some_packing_is_a_run_of_STEPS", for_some_A(is_run)),
    examples=[Example({n: 1, size: [1]})],
)


@run_exists.proof
def _(p: Proof) -> None:
    too_far, sizes = n + LAST_STEP + 1, p.fact(sizes_valid)
    each = ForAll(Range(0, too_far + 1), lambda h: for_some_A(_has_reached(h)))
    with p.proving(each, induction=True, depth=1) as (h,):
        first = p.combine(
            (h == 0).implies(p.goal), [p.use(started), p.use(reached, START | {k: h})]
        )
        with p.proving((h > 0).implies(p.goal)):
            further = from_some_A(p, _has_reached(h - 1), p.goal, p.use(progress, {k: h}))
            p.combine(p.goal, [further, p.induction_hypothesis.at(h - 1)])
        p.combine(p.goal, [first, p.last])
    far = p.last.at(too_far)
    in_range = [
        places.has(A.m),
        ForAll(items, lambda i: places.has(A.bin(i))),
        ForAll(places, lambda b: Range(0, LAST_STEP + 1).has(step(b))),
    ]
    with p.proving(And(_has_reached(too_far), *in_range).implies(p.goal)):
        last_step = p.fact(numbered).at(A.m)
        give_A(p, is_run, as_A(A.m, A.bin, step), [p.use(finished), last_step])
    p.combine(p.goal, [from_some_A(p, _has_reached(too_far), p.goal, p.last), far, sizes])
