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
from .....library.game import A, Placement, b, items, k, sizes_valid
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
    runs_out,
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
    has_crossed,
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
    same = [p.fact(splits(next_bin))]
    known = [p.termwise(_packed(each) == each, same) for each in (A.load(b), A.count(b))]
    known += [p.use(old_counts, {member: on_list(part)}) for _, part in _PARTS]
    with p.proving(is_full(b).implies(_packed(is_full(b)))) as (j,):
        p.have(p.goal, [same[0].at(j), known[0]], at=[j])
    known.append(p.last)
    with p.proving(is_prefix(b).implies(_packed(is_prefix(b)))) as (j, i):
        p.have(p.goal, [same[0].at(i), same[0].at(j)], at=[i, j])
    p.combine(p.goal, [*known, p.last, follows_its_step(b)])


packing = claim(
    "5/existence/packing",
    "A partial run that has not crossed a threshold in this step may pack a bin as the step says.",
    given=[is_partial_run, ~crossed_now, named("bin′_packs_a_bin", packs_a_bin(next_bin))],
    then=named("bin′_is_a_partial_run", _packed(is_partial_run)),
    examples=[WAITING | {next_bin: [0]}],
)


@packing.proof
def _(p: Proof) -> None:
    split, steps = p.fact(splits(next_bin)), p.fact(numbered)
    new_bin = p.fact(substituted(follows_its_step(A.m), {A.bin: next_bin}))
    taken, waiting = substituted(A.count(A.m), {A.bin: next_bin}), _packed(A.count(A.m))
    sizes = p.have(
        counted & _packed(counted),
        [
            counted,
            new_bin,
            p.termwise(taken + waiting == A.count(A.m), [split, placed]),
            p.termwise(waiting >= 0, []),
        ],
    )
    same_step = p.have(step(A.m + 1) == current, [sizes, steps.at(A.m + 1)])
    p.have(_keeps_steps, [same_step, split])
    known = [
        sizes,
        p.have(_packed(placed), [split, placed]),
        p.have(_packed(numbered), [same_step, steps]),
    ]
    with p.proving(_packed(followed), depth=1) as (c,):
        old = p.have((c < A.m).implies(p.goal), [p.use(old_bins, {b: c}), p.fact(followed).at(c)])
        p.have(p.goal, [old, p.have((c == A.m).implies(p.goal), [new_bin])])
    known.append(p.last)
    with p.proving(_packed(ended)) as (i,):
        not_now = p.have(~(has_crossed(i) & (step_of(i) == current)), [~crossed_now], at=[i])
        p.have(p.goal, [split.at(i), p.fact(ended).at(i), not_now])
    known.append(p.last)
    known += [p.use(crossings_after_packing, {k: s, low: x}) for s, x in THRESHOLDS.items()]
    known += [p.use(lists_after_packing, {k: s, member: on_list(part)}) for s, part in _PARTS]
    p.combine(p.goal, [*known, sizes_valid, ordered, *runs_out.values()])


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
    moved, sizes, steps = p.fact(_moved_on), p.fact(counted), p.fact(numbered)
    now = p.have(
        (next_step(A.m) == current + 1) & (current < LAST_STEP),
        [sizes, moved.at(A.m), step_is_over],
    )
    with p.proving(_moves_waiting) as (i,):
        own = A.bin(i)
        p.have(p.goal, [sizes, p.fact(placed).at(i), moved.at(own), p.fact(ordered).at(own, A.m)])
    known = [p.last]
    with p.proving(_left(numbered)) as (c,):
        p.have(p.goal, [sizes, now, moved.at(c), steps.at(c)])
    known.append(p.last)
    with p.proving(_left(ordered)) as (c, d):
        p.have(p.goal, [moved.at(c), moved.at(d), p.fact(ordered).at(c, d)])
    known.append(p.last)
    with p.proving(_left(followed), depth=1) as (c,):
        p.have(p.goal, [sizes, moved.at(c), p.fact(followed).at(c)])
    known.append(p.last)
    with p.proving(_left(ended)) as (i,):
        around = [moved.at(A.bin(i)), moved.at(A.bin(i) + 1), p.fact(placed).at(i)]
        p.have(p.goal, [sizes, *around, p.fact(ended).at(i)])
    known.append(p.last)
    for number, threshold in THRESHOLDS.items():
        crossed = Exists(items, crossing(number))
        known += [
            p.have((crossed_now & (current == number)).implies(_left(crossed)), [known[0]]),
            p.use(crossings_after_leaving, {k: number, low: threshold}),
        ]
    known += [
        p.use(lists_after_leaving, {k: number, member: on_list(part)}) for number, part in _PARTS
    ]
    known.append(p.have(~crossed_now | Or(*[current == number for number in THRESHOLDS]), []))
    known += map(p.fact, [step_is_over, *runs_out.values()])
    p.combine(p.goal, [*known, sizes_valid, sizes, placed])
