"""Claims 7.3 and 7.4: in a longest sequence, every move gains exactly 1 of the capped potential."""

from ....checks import (
    And,
    Example,
    Exists,
    ForAll,
    Int,
    Min,
    Proof,
    Q,
    Range,
    Reason,
    Sum,
    Term,
    claim,
    denied,
    in_parts,
)
from ...library.game import n
from .induction import by_induction
from .lower_bound.construction import papers_run
from .potential import diagrams, staircase
from .potential.diagrams import above, advance, is_diagram, reference, rise
from .potential.packings import (
    MOVE,
    after,
    before,
    bounded_count,
    conserved,
    has_diagram,
    heights,
    here,
    move_raises,
    potential_of,
    step,
    there,
)
from .potential.staircase import stairs
from .potential.upper_bound import always_all_items, around, by_counts, potential_at, progress
from .replay import LONGEST
from .sequences import (
    Row,
    at,
    bin_,
    bins,
    count,
    holds_all_items,
    is_longest,
    is_move,
    length,
    level,
    m,
    may_move,
    moments,
    most_moves,
    moved,
    none_longer,
    other,
    shape,
    source,
    target,
    time,
)

its_length = claim(
    "7/longest/length",
    "A sequence than which none is longer has as many moves as the paper's.",
    given=[is_longest],
    then=length == most_moves,
    over=LONGEST,
)


@its_length.proof
def _(p: Proof) -> None:
    p.note(staircase.never_negative, by_counts)
    with p.proving((length < most_moves).implies(p.goal)):
        run, improving = papers_run(p, length + 1, 0)
        p.have(p.goal, [improving, p.fact(none_longer).at(run.start, run.mover, run.target)])


tight = claim(
    "7/longest/tight",
    "A longest sequence takes the capped potential through its whole range, by 1 at each move.",
    given=[is_longest, moments.has(time)],
    then=And(
        potential_at(time) == time - advance(stairs),
        length == rise(stairs) + advance(stairs),
        Min(above(heights(at(0)), 1), above(stairs, 1)) <= 0,
    ),
    over=LONGEST,
)


@tight.proof
def _(p: Proof) -> None:
    p.note(progress, its_length, staircase.its_rise, staircase.its_advance)


in_parts("7.3", "A longest sequence starts with every item alone and ends with all in one bin.")

starts_alone = claim(
    "7.3/start",
    "A longest sequence starts with no two items in one bin.",
    given=[is_longest, bins.has(bin_)],
    then=count(0, bin_) <= 1,
    over=LONGEST,
)


@starts_alone.proof
def _(p: Proof) -> None:
    first = heights(at(0))
    signs = p.termwise(ForAll(diagrams.levels, lambda v: first(v) >= 0), [])
    p.termwise((count(0, bin_) >= 2).implies(first(Q(2)) >= 1), [], points=[bin_])
    for row in (first, stairs):
        higher = above(row, 1)
        p.termwise((n >= 2).implies(higher >= row(Q(2))), [signs, shape], points=[2], sums=[higher])
    p.note(tight(t=0), bounded_count({before: at(0)}), staircase.within_levels)


not_at_the_top = claim(
    "7/longest/room-to-rise",
    "While an improving move is left, the capped potential is below its upper end.",
    given=[holds_all_items(before), may_move(before, here, there), is_diagram(reference)],
    then=potential_of(before) < rise(reference),
    examples=MOVE,
)


@not_at_the_top.proof
def _(p: Proof) -> None:
    result = moved(before, here, there)
    p.have(is_move(before, result, here, there))
    p.note(move_raises({after: result}), conserved({after: result}), has_diagram({before: result}))
    p.note(bounded_count(B=here), diagrams.confined({diagrams.old: heights(result)}))


ends_together = claim(
    "7.3/end",
    "A longest sequence ends with all the items in one bin.",
    given=[is_longest, bins.has(bin_), count(length, bin_) >= 1],
    then=count(length, bin_) == n,
    over=LONGEST,
)


@ends_together.proof
def _(p: Proof) -> None:
    last, state = at(length), {before: at(length), reference: stairs}
    whole = p.have(holds_all_items(last), [always_all_items().at(length), length >= 0])
    known: list[Reason] = [whole, staircase.has_all_items, tight(t=length), shape, length >= 0]
    with (empty := p.proving(ForAll(bins, lambda b: last(b) == 0, lambda b: b != bin_))) as (b,):
        stuck = [not_at_the_top(state, x=x, y=y) for x, y in ((b, bin_), (bin_, b))]
        p.have(p.goal, [*known, *stuck], [b])
    p.termwise(Sum(bins, last) == last(bin_), [empty], points=[bin_])


via = Int("w")


def _has_detour(state: Row, x: Term, y: Term, w: Term) -> Term:
    return And(
        bins.has(w),
        w != x,
        w != y,
        state(x) < state(y),
        (state(w) == state(x)) | (state(w) == state(y)),
    )


detour = claim(
    "7/longest/detour",
    """A move between unequal bins splits into two if a third bin has as many items as one of them,
    and so it raises the capped potential by at least 2.""",
    given=[
        holds_all_items(before),
        is_move(before, after, here, there),
        is_diagram(reference),
        _has_detour(before, here, there, via),
    ],
    then=potential_of(after) >= potential_of(before) + 2,
    examples=[
        Example({n: 4, m: 3, before: [1, 1, 2], after: [0, 1, 3], reference: {1: 4}})
        | {here: 0, via: 1, there: 2}
    ],
)


@detour.proof
def _(p: Proof) -> None:
    move, legs = detour.given[1], ((here, via), (via, there))
    for twin, (first, second) in ((here, legs), (there, legs[::-1])):
        with p.proving((before(via) == before(twin)).implies(p.goal)):
            between = moved(before, *first)
            p.have(is_move(before, between, *first) & is_move(between, after, *second), [move])
            one = {after: between, here: first[0], there: first[1]}
            two = {before: between, here: second[0], there: second[1]}
            p.have(p.goal, [conserved(one), move_raises(one), move_raises(two)])


def _twins(t: Term) -> Term:
    return (count(t, bin_) == level) & (count(t, other) == level)


def no_detour(p: Proof, t: Term) -> list[Reason]:
    """The move at time t gains just 1, so neither bin B nor bin C offers it a detour."""
    known = [staircase.has_all_items, *around(p, t), tight(t=t), tight(t=t + 1)]
    return [*known, *[detour(step(t), {reference: stairs, via: b}) for b in (bin_, other)]]


_step_at_level = Exists(
    Range(time, length), lambda t: (count(t, source(t)) == level) & (count(t, target(t)) == level)
)

twins_meet = claim(
    "7.4",
    """If there are two k-bins at some time of a longest sequence, then a later move goes from a
    k-bin to a k-bin.""",
    given=[
        is_longest,
        moments.has(time),
        And(bins.has(bin_), bins.has(other), bin_ != other),
        level >= 1,
        _twins(time),
    ],
    then=_step_at_level,
    over=LONGEST,
)


@twins_meet.proof
def _(p: Proof) -> None:
    with p.proving(denied(_step_at_level).implies(p.goal)):
        with by_induction(p, Range(time, length), _twins) as t:
            p.have(p.goal, no_detour(p, t), [bin_, other, t])
        two, whole = count(length, bin_) + count(length, other), always_all_items().at(length)
        p.termwise(two <= Sum(bins, at(length)), [whole], points=[bin_, other])
        p.note(ends_together)
