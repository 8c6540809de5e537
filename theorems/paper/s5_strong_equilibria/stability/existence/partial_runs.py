"""A run of STEPS that has packed m bins so far.

The items that are left wait in a bin numbered m, which may be overfull. The current step is
step(m), and so is step(B) for every later B up to n.
"""

from ......checks import (
    And,
    Example,
    Exists,
    ForAll,
    Or,
    Proof,
    Range,
    Reason,
    Term,
    Value,
    claim,
    named,
    substituted,
)
from .....library.game import A, items, n, size, sizes_valid
from .....library.packings.bins import own_bin
from ..steps import (
    LAST_STEP,
    MIXES,
    THRESHOLDS,
    by_next_fit,
    crossing,
    crossing_ends_step,
    ends_by_crossing,
    ends_its_step,
    is_mixed,
    is_run,
    left_after,
    listed_in,
    mixes,
    no_room_left,
    on_list,
    runs_out,
    smallest_first,
    step,
    steps_in_order,
    steps_known,
)


def is_prefix(b: Value) -> Term:
    """No later item is smaller than an item of bin b."""
    return ForAll(
        items,
        lambda j: ForAll(items, lambda i: size(i) <= size(j), where=A.holds(b)),
        where=lambda j: A.bin(j) > b,
    )


def is_full(b: Value) -> Term:
    return ForAll(items, lambda j: A.load(b) + size(j) > 1, where=lambda j: A.bin(j) > b)


def follows_its_step(b: Value) -> Term:
    return And(
        A.load(b) <= 1,
        A.count(b) >= 1,
        by_next_fit(b).implies(is_prefix(b) & is_full(b)),
        *[(step(b) == number).implies(is_mixed(b, mix)) for number, mix in MIXES.items()],
    )


def has_crossed(i: Term) -> Term:
    """Item i is packed, and above the threshold of its step."""
    return (A.bin(i) < A.m) & Or(*[crossing(number)(i) for number in THRESHOLDS])


places = Range(0, n + 1)
counted = And(A.m >= 0, A.m + A.count(A.m) <= n, A.m <= n)
placed = ForAll(items, lambda i: (0 <= A.bin(i)) & (A.bin(i) <= A.m))
numbered = ForAll(
    places, lambda b: And(1 <= step(b), step(b) <= LAST_STEP, (b < A.m) | (step(b) == step(A.m)))
)
ordered = ForAll(places, lambda b: ForAll(places, lambda c: step(b) <= step(c), lambda c: b < c))
followed = ForAll(A.bins, follows_its_step)
ended = ForAll(items, lambda i: ends_its_step(A.bin(i)), where=has_crossed)

is_partial_run = named(
    "A_is_a_partial_run",
    And(
        sizes_valid,
        counted,
        placed,
        numbered,
        ordered,
        followed,
        ended,
        *ends_by_crossing.values(),
        *runs_out.values(),
    ),
)

current = step(A.m)
crossed_now = Exists(items, lambda i: has_crossed(i) & (step(A.bin(i)) == current))


def lists_suffice(number: int) -> Term:
    mix = MIXES[number]
    return And(*[listed_in(part, A.m) >= part.count for part in (mix.small, mix.large)])


step_is_over = named(
    "current_step_is_over",
    Or(crossed_now, *[(current == number) & ~lists_suffice(number) for number in MIXES]),
)

# One item of size 1, before and after step 1 packs it.
WAITING = Example({n: 1, size: [1], A.bin: [0], A.m: 0, step: [1, 1]})
PACKED = WAITING | {A.m: 1}

finished = claim(
    "5/existence/finished",
    "A partial run with no item left is a run of STEPS.",
    given=[is_partial_run, A.count(A.m) <= 0],
    then=is_run,
    examples=[PACKED],
)


@finished.proof
def _(p: Proof) -> None:
    none_left: list[Reason] = [placed, A.count(A.m) <= 0, own_bin(x=items)]
    packed = p.have(ForAll(items, lambda i: A.bins.has(A.bin(i))), none_left)
    p.have(steps_known, [counted, numbered])
    p.have(steps_in_order, [counted, ordered])
    for each in (A.fits, A.no_empty_bin, no_room_left, *mixes.values()):
        with p.proving(each) as (b, *later):
            p.have(p.goal, [p.fact(followed).at(b)], at=later)
    with p.proving(smallest_first) as (i, j):
        p.have(p.goal, [packed.at(i), p.fact(followed).at(A.bin(i))], at=[i, j])
    p.have(crossing_ends_step, [packed, ended])


START = {A.bin: lambda i: 0, step: lambda b: 1, A.m: 0}

started = claim(
    "5/existence/started",
    "Before step 1 has packed a bin, there is a partial run.",
    given=[sizes_valid],
    then=named("nothing_packed_is_a_partial_run", substituted(is_partial_run, START)),
)


@started.proof
def _(p: Proof) -> None:
    p.termwise(substituted(A.count(A.m), START) <= n, counting=True)
    for number, mix in MIXES.items():
        p.termwise(substituted(left_after(on_list(mix.small), number), START) <= 0, [])
