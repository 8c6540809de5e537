"""Theorem 7.1 from above: no sequence of moves outlasts the range of the capped potential."""

from functools import partial

from .....checks import And, ForAll, Min, Proof, Reason, Sum, Term, Value, claim
from ....library.counting import sums
from ....library.game import items, n
from ..induction import exchange
from ..replay import SEQUENCES
from ..sequences import (
    RUN,
    all_are_moves,
    at,
    bin_,
    bins,
    count,
    holds_all_items,
    is_move,
    is_run,
    is_sequence,
    length,
    m,
    moments,
    most_moves,
    mover,
    one_if,
    shape,
    source,
    target,
    time,
    times,
)
from . import diagrams, staircase
from .diagrams import above, advance, is_diagram, rise
from .packings import before, conserved, has_diagram, heights, move_raises, step
from .staircase import stairs

always_all_items = claim(
    "7/counts/always",
    "Every packing of a sequence has all the items.",
    given=[is_sequence],
    then=ForAll(moments, lambda t: holds_all_items(at(t))),
    over=SEQUENCES,
)


@always_all_items.proof
def _(p: Proof) -> None:
    with p.proving(p.goal, induction=True, depth=1) as (t,):
        p.note(p.induction_hypothesis.at(t - 1), p.fact(all_are_moves).at(t - 1))
        p.note(conserved(step(t - 1)))


def potential_at(t: Value) -> Term:
    return diagrams.potential(heights(at(t)), stairs)


def confined_at(t: Value) -> Term:
    floor = Min(above(heights(at(t)), 1), above(stairs, 1))
    return And(
        potential_at(t) <= rise(stairs), potential_at(t) + advance(stairs) >= floor, floor >= 0
    )


def _gained(first: Value, t: Term) -> Term:
    return potential_at(t) >= potential_at(first) + t - first


def around(p: Proof, t: Term) -> list[Reason]:
    """At time t the bins have all the items, and one of them moves."""
    return [always_all_items().at(t), p.fact(all_are_moves).at(t)]


progress = claim(
    "7/potential/sequence",
    """Capped by the staircase, the potential gains at least 1 for each move before and after any
    time t, and it starts and ends within its range.""",
    given=[shape, is_sequence, moments.has(time)],
    then=And(
        potential_at(time) >= potential_at(0) + time,
        potential_at(length) >= potential_at(time) + length - time,
        confined_at(0),
        confined_at(length),
    ),
    over=SEQUENCES,
)


@progress.proof
def _(p: Proof) -> None:
    p.note(staircase.has_all_items)
    rises = ForAll(times, lambda t: potential_at(t + 1) >= potential_at(t) + 1)
    rising = p.have(rises, lambda t: [move_raises(step(t), d=stairs), *around(p, t)])
    with p.proving(p.goal, [is_sequence, staircase.within_levels, is_diagram(stairs)]):
        p.termwise((m <= 0).implies(Sum(bins, at(0)) <= 0), [])
        for first, last in ((0, time), (time, length)):
            p.induct(partial(_gained, first), first, last, lambda t: [rising.at(t - 1)])
        for t in (0, length):
            p.note(always_all_items().at(t), has_diagram({before: at(t)}))
            p.note(diagrams.confined({diagrams.old: heights(at(t))}, d=stairs))


by_counts = claim(
    "7/upper-bound-by-counts",
    "A sequence of improving moves, given by the numbers of items in the bins, is not longer.",
    given=[shape, is_sequence],
    then=length <= most_moves,
    over=SEQUENCES,
)


@by_counts.proof
def _(p: Proof) -> None:
    p.note(progress(t=0), staircase.its_rise, staircase.its_advance)


counts_follow = claim(
    "7/counts/follow",
    "A move takes one item from the mover's bin, which had one, and adds one to the target.",
    given=[time >= 0, items.has(mover(time))],
    then=(
        RUN.count(time + 1, bin_)
        == RUN.count(time, bin_) - one_if(bin_ == RUN.source(time)) + one_if(bin_ == target(time))
    )
    & (RUN.count(time, RUN.source(time)) >= 1),
    over=SEQUENCES,
)


@counts_follow.proof
def _(p: Proof) -> None:
    stay = ForAll(
        items, lambda x: RUN.place(time + 1, x) == RUN.place(time, x), lambda x: x != mover(time)
    )
    p.have(stay, lambda x: [p.unfold(RUN.place(time + 1, x))])
    p.unfold(RUN.place(time + 1, mover(time)))
    p.termwise(p.goal, points=[mover(time)])


BY_COUNTS = {count: RUN.count, source: RUN.source}

_counts_move = ForAll(
    times,
    lambda t: is_move(
        lambda b: RUN.count(t, b), lambda b: RUN.count(t + 1, b), RUN.source(t), target(t)
    ),
)


def _starts_in(b: Term, x: Term) -> Term:
    return one_if(RUN.place(0, x) == b)


def _homes(x: Term) -> Term:
    return Sum(bins, lambda b: _starts_in(b, x))


runs_have_counts = claim(
    "7/counts/of-a-run",
    """The numbers of items in the bins follow the moves of the items. So whatever holds for all
    sequences of counts holds for all sequences of moves.""",
    given=[is_run],
    then=holds_all_items(lambda b: RUN.count(0, b)) & _counts_move,
    over=SEQUENCES,
)


@runs_have_counts.proof
def _(p: Proof) -> None:
    placed = ForAll(items, lambda x: ForAll(moments, lambda t: bins.has(RUN.place(t, x))))
    with (always := p.proving(placed, depth=1)) as (x,), p.proving(p.goal, induction=True) as (t,):
        p.have(p.goal, [p.unfold(RUN.place(t, x)), is_run], at=[x, t + -1])
    with (once := p.proving(ForAll(items, lambda x: _homes(x) == 1))) as (x,):
        p.termwise(p.goal, [always.at(x, 0), length >= 0], points=[RUN.place(0, x)])
    p.termwise(Sum(items, _homes) == Sum(items, lambda x: 1), [once])
    p.termwise(ForAll(bins, lambda b: RUN.count(0, b) >= 0), [])
    p.note(sums.ones(a=0, z=n), exchange(p, bins, items, _starts_in))
    with p.proving(_counts_move) as (t,):
        follow = [counts_follow(t=t, B=each) for each in (bins, target(t))]
        p.have(p.goal, [*follow, is_run, always.at(mover(t), t)], at=[t])


whatever_the_sizes = claim(
    "7.1/at-most",
    """From any packing of n = i(i + 1)/2 − j items, whatever their sizes, at most
    i(i + 1)(i − 1)/3 + j − ij improving moves can follow one another.""",
    given=[shape, is_run],
    then=length <= most_moves,
    over=SEQUENCES,
)


@whatever_the_sizes.proof
def _(p: Proof) -> None:
    p.note(runs_have_counts, by_counts(BY_COUNTS))
