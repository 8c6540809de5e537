"""A partial run stays one if it packs a bin as its step says, or leaves a step that is over."""

from ......checks import (
    And,
    Exists,
    ForAll,
    Function,
    If,
    Or,
    Proof,
    Term,
    claim,
    named,
    substituted,
)
from .....library.game import A, Placement, b, items, k
from .....library.packings.size_classes import low, member
from ..steps import (
    LAST_STEP,
    MIXES,
    THRESHOLDS,
    count_in_bin,
    crosses_or_is_last,
    crossing,
    left_after,
    on_list,
    step,
    step_of,
)
from .partial_runs import (
    PACKED,
    WAITING,
    counted,
    crossed_now,
    current,
    ended,
    followed,
    follows_its_step,
    is_full,
    is_partial_run,
    is_prefix,
    numbered,
    ordered,
    placed,
    places,
    step_is_over,
)

_PARTS = [(number, part) for number, mix in MIXES.items() for part in (mix.small, mix.large)]

next_bin, next_step = Function("bin′", int, returns=int), Function("step′", int, returns=int)


def splits(place: Placement) -> Term:
    """Some of the waiting items stay in bin m, and the others now wait in bin m + 1."""
    return ForAll(
        items, lambda i: (place(i) == A.bin(i)) | ((A.bin(i) == A.m) & (place(i) == A.m + 1))
    )


def packs_a_bin(place: Placement) -> Term:
    return splits(place) & substituted(follows_its_step(A.m), {A.bin: place})


def _packed(formula: Term) -> Term:
    return substituted(formula, {A.bin: next_bin, A.m: A.m + 1})


_list_left, _crosses = left_after(member, k), crosses_or_is_last(k, low)
_keeps_steps = ForAll(items, lambda i: _packed(step_of(i)) == step_of(i))

lists_after_packing = claim(
    "5/existence/lists-after-packing",
    "While each item keeps its step, every list is as long after each step as it was.",
    given=[_keeps_steps],
    then=_packed(_list_left) == _list_left,
)


@lists_after_packing.proof
def _(p: Proof) -> None:
    p.termwise(p.goal)


crossings_after_packing = claim(
    "5/existence/crossings-after-packing",
    "While each item keeps its step, a step that ended by crossing its threshold still does.",
    given=[_keeps_steps, _crosses],
    then=_packed(_crosses),
)

old_counts = claim(
    "5/existence/old-counts",
    "A bin that is packed already keeps its items of any kind.",
    given=[splits(next_bin), b < A.m],
    then=_packed(count_in_bin(member, b)) == count_in_bin(member, b),
)


@old_counts.proof
def _(p: Proof) -> None:
    p.termwise(p.goal)


old_bins = claim(
    "5/existence/old-bins",
    "Packing another bin changes nothing for a bin that is packed already.",
    given=[splits(next_bin), b < A.m, follows_its_step(b)],
    then=_packed(follows_its_step(b)),
    examples=[PACKED | {next_bin: [0], b: 0}],
)


@old_bins.proof
def _(p: Proof) -> None:
    same = p.fact(splits(next_bin))
    known = [p.termwise(_packed(each) == each, [same]) for each in (A.load(b), A.count(b))]
    for each in (is_full(b), is_prefix(b)):
        with p.proving(each.implies(_packed(each))) as kept:
            p.have(p.goal, [known[0], *map(same.at, kept)], at=kept[:])
    p.note(*[old_counts({member: on_list(part)}) for _, part in _PARTS])
    p.combine(p.goal)


packing = claim(
    "5/existence/packing",
    "A partial run that has not crossed a threshold in this step may pack a bin as the step says.",
    given=[is_partial_run, ~crossed_now, named("bin′_packs_a_bin", packs_a_bin(next_bin))],
    then=named("bin′_is_a_partial_run", _packed(is_partial_run)),
    examples=[WAITING | {next_bin: [0]}],
)


@packing.proof
def _(p: Proof) -> None:
    split, new_bin = splits(next_bin), substituted(follows_its_step(A.m), {A.bin: next_bin})
    taken, waiting = substituted(A.count(A.m), {A.bin: next_bin}), _packed(A.count(A.m))
    shares = p.termwise((taken + waiting == A.count(A.m)) & (waiting >= 0), [split, placed])
    sizes = p.have(counted & _packed(counted), [counted, new_bin, shares])
    same_step = p.have(step(A.m + 1) == current, [sizes, p.fact(numbered).at(A.m + 1)])
    p.have(_keeps_steps & _packed(placed), [same_step, split, placed])
    p.have(_packed(numbered), [same_step, numbered])
    with p.proving(_packed(followed), depth=1) as (c,):
        old = p.have((c < A.m).implies(p.goal), [old_bins(B=c), p.fact(followed).at(c)])
        p.have(p.goal, [old, p.have((c == A.m).implies(p.goal), [new_bin])])
    p.have(_packed(ended), [split, ended, ~crossed_now], at=lambda i: [i])
    p.note(*[crossings_after_packing(k=s, low=x) for s, x in THRESHOLDS.items()])
    p.note(*[lists_after_packing({member: on_list(part)}, k=s) for s, part in _PARTS])
    p.combine(p.goal)


def later_step(b: Term) -> Term:
    return step(b) + If(b < A.m, 0, 1)


def _left(formula: Term) -> Term:
    return substituted(formula, {step: next_step})


_moved_on = ForAll(places, lambda b: next_step(b) == later_step(b))

_moves_waiting = ForAll(
    items,
    lambda i: Or(
        And(A.bin(i) < A.m, step_of(i) <= current, _left(step_of(i)) == step_of(i)),
        And(A.bin(i) == A.m, step_of(i) == current, _left(step_of(i)) == current + 1),
    ),
)

lists_after_leaving = claim(
    "5/existence/lists-after-leaving",
    "The step that ends leaves the waiting items on its lists. Other steps leave what they did.",
    given=[_moves_waiting],
    then=_left(_list_left) == If(current == k, count_in_bin(member, A.m), _list_left),
)


@lists_after_leaving.proof
def _(p: Proof) -> None:
    p.termwise((current != k).implies(_left(_list_left) == _list_left))
    p.termwise((current == k).implies(_left(_list_left) == count_in_bin(member, A.m)))


crossings_after_leaving = claim(
    "5/existence/crossings-after-leaving",
    "Any step but the current one that ended by crossing its threshold still does.",
    given=[_moves_waiting, _crosses, current != k],
    then=_left(_crosses),
)

leaving = claim(
    "5/existence/leaving",
    "A partial run whose step is over may go to the next step.",
    given=[is_partial_run, step_is_over, _moved_on],
    then=named("step′_gives_a_partial_run", _left(is_partial_run)),
    examples=[PACKED | {next_step: [1, 2]}],
)


@leaving.proof
def _(p: Proof) -> None:
    moved = p.fact(_moved_on)
    now = p.have(current < LAST_STEP, [step_is_over])
    with p.proving(_moves_waiting) as (i,):
        p.have(p.goal, [counted, placed, moved, p.fact(ordered).at(A.bin(i), A.m)], at=[A.m])
    p.have(_left(numbered), [counted, now, moved, moved.at(A.m), numbered])
    p.have(_left(ordered), [moved, ordered])
    with p.proving(_left(followed), depth=1) as (c,):
        p.have(p.goal, [counted, moved.at(c), p.fact(followed).at(c)])
    p.have(_left(ended), [counted, moved, placed, ended])
    for number, threshold in THRESHOLDS.items():
        crossed = Exists(items, crossing(number))
        p.have((crossed_now & (current == number)).implies(_left(crossed)), [_moves_waiting])
        p.note(crossings_after_leaving(k=number, low=threshold))
    p.note(*[lists_after_leaving({member: on_list(part)}, k=s) for s, part in _PARTS])
    p.have(~crossed_now | Or(*[current == number for number in THRESHOLDS]), [])
    p.combine(p.goal)
