"""Theorem 7.1 from above: no sequence of moves outlasts the range of the capped potential."""

from .....checks import And, ForAll, Min, Proof, Range, Sum, Term, claim
from ....library.counting import sums
from ....library.game import items, n
from ..induction import by_induction, exchange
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
from .diagrams import above, advance, reference, rise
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
    with by_induction(p, times, lambda t: holds_all_items(at(t))) as t:
        p.have(p.goal, [p.use(conserved, step(t)), p.fact(all_are_moves).at(t)])


def potential_at(t: Term | int) -> Term:
    return diagrams.potential(heights(at(t)), stairs)


def confined_at(t: Term | int) -> Term:
    floor = Min(above(heights(at(t)), 1), above(stairs, 1))
    return And(
        potential_at(t) <= rise(stairs), potential_at(t) + advance(stairs) >= floor, floor >= 0
    )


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
    top, _ = p.use(staircase.within_levels), p.use(staircase.has_all_items)
    always = p.use(always_all_items)
    rising = ForAll(times, lambda t: potential_at(t + 1) >= potential_at(t) + 1)
    with p.proving(rising) as (t,):
        raised = p.use(move_raises, {**step(t), reference: stairs})
        p.have(p.goal, [raised, always.at(t), p.fact(all_are_moves).at(t)])
    steps = p.last
    found = []
    for first, last in ((0, time), (time, length)):

        def gained(t: Term | int, first: Term | int = first) -> Term:
            return potential_at(t) >= potential_at(first) + t - first

        p.have(gained(first), [])
        with by_induction(p, Range(first, last), gained) as t:
            p.have(p.goal, [steps.at(t)])
        found.append(p.last.at(last))
    some_bin = p.termwise((m <= 0).implies(Sum(bins, at(0)) <= 0), [])
    for t in (0, length):
        found.append(always.at(t))
        found.append(p.use(has_diagram, {before: at(t)}))
        found.append(p.use(diagrams.confined, {diagrams.old: heights(at(t)), reference: stairs}))
    p.have(p.goal, [*found, top, some_bin, is_sequence])


by_counts = claim(
    "7/upper-bound-by-counts",
    "A sequence of improving moves, given by the numbers of items in the bins, is not longer.",
    given=[shape, is_sequence],
    then=length <= most_moves,
    over=SEQUENCES,
)


@by_counts.proof
def _(p: Proof) -> None:
    p.use(progress, {time: 0})
    p.use(staircase.its_rise)
    p.use(staircase.its_advance)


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
    others_stay = ForAll(
        items, lambda x: RUN.place(time + 1, x) == RUN.place(time, x), lambda x: x != mover(time)
    )
    with p.proving(others_stay) as (x,):
        p.unfold(RUN.place(time + 1, x))
    p.unfold(RUN.place(time + 1, mover(time)))
    p.termwise(p.goal, points=[mover(time)])


BY_COUNTS = {count: RUN.count, source: RUN.source}

runs_have_counts = claim(
    "7/counts/of-a-run",
    """The numbers of items in the bins follow the moves of the items. So whatever holds for all
    sequences of counts holds for all sequences of moves.""",
    given=[is_run],
    then=holds_all_items(lambda b: RUN.count(0, b))
    & ForAll(
        times,
        lambda t: is_move(
            lambda b: RUN.count(t, b), lambda b: RUN.count(t + 1, b), RUN.source(t), target(t)
        ),
    ),
    over=SEQUENCES,
)


@runs_have_counts.proof
def _(p: Proof) -> None:
    moves = p.fact(
        ForAll(times, lambda t: And(items.has(mover(t)), bins.has(target(t)), RUN.improves(t)))
    )
    placed = ForAll(items, lambda x: ForAll(moments, lambda t: bins.has(RUN.place(t, x))))
    with p.proving(placed, depth=1) as (x,):
        p.have(bins.has(RUN.place(0, x)), [is_run, p.unfold(RUN.place(0, x))], [x])
        with by_induction(p, times, lambda t: bins.has(RUN.place(t, x))) as t:
            p.have(p.goal, [moves.at(t), p.unfold(RUN.place(t + 1, x))])
    always = p.last

    def inside(b: Term, x: Term) -> Term:
        return one_if(RUN.place(0, x) == b)

    once = ForAll(items, lambda x: Sum(bins, lambda b: inside(b, x)) == 1)
    with p.proving(once) as (x,):
        p.termwise(p.goal, [always.at(x, 0), p.fact(length >= 0)], points=[RUN.place(0, x)])
    everything = Sum(items, lambda x: Sum(bins, lambda b: inside(b, x)))
    facts = [
        p.termwise(everything == Sum(items, lambda x: 1), [once]),
        p.use(sums.ones, {sums.start: 0, sums.stop: n}),
        exchange(p, bins, items, inside),
        p.termwise(ForAll(bins, lambda b: RUN.count(0, b) >= 0), []),
    ]
    with p.proving(Term(p.goal.node.args[1])) as (t,):
        follow = p.use(counts_follow, {time: t}, every={bin_: bins})
        p.have(p.goal, [follow, follow.at(target(t)), moves.at(t), always.at(mover(t), t)])
    p.have(p.goal, [*facts, p.last, is_run])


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
    p.use(runs_have_counts)
    p.use(by_counts, BY_COUNTS)
