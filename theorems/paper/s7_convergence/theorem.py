"""Theorem 7.1 for the game itself: the most moves that any play has, and a play that has them."""

from ....checks import Example, ExistsMap, Floor, ForAll, Proof, Term, claim, in_parts
from ...library.counting import sums
from ...library.game import items, n
from .lower_bound.construction import counted, papers_run
from .plays import all_pay_less, always_fit, in_range, is_play, movers_gain
from .potential import staircase
from .potential.upper_bound import whatever_the_sizes
from .replay import SEQUENCES
from .sequences import RUN, Row, Run, i, j, length, most_moves, shape, times
from .sizes import cost_falls, room

in_parts(
    "7.1",
    """With n = i(i + 1)/2 − j items of unit weight, 0 ≤ j < i, a sequence of improving moves has at
    most i(i + 1)(i − 1)/3 + j − ij = Θ(n^(3/2)) moves, and some game has one of this length.""",
)

upper_bound = claim(
    "7.1/upper-bound",
    """Let n = i(i + 1)/2 − j items of any sizes make T moves from any packing, so that no bin is
    ever overfull and each move lowers the mover's cost. Then T ≤ i(i + 1)(i − 1)/3 + j − ij.""",
    given=[shape, is_play],
    then=length <= most_moves,
    over=SEQUENCES,
)


@upper_bound.proof
def _(p: Proof) -> None:
    p.have(ForAll(times, RUN.improves), [cost_falls(t=times), in_range, movers_gain])
    p.note(whatever_the_sizes)


def _is_play(movers: Row, targets: Row) -> Term:
    place = Run(lambda x: x, movers, targets).place
    return always_fit(place, lambda x: 1 / n, items) & all_pay_less(place, movers, targets)


attained = claim(
    "7.1/attained",
    """Let n = i(i + 1)/2 − j items of size 1/n start with item x alone in bin x. They can make
    T = i(i + 1)(i − 1)/3 + j − ij moves, so that no bin is ever overfull and each move lowers the
    mover's cost.""",
    given=[shape, length == most_moves],
    then=ExistsMap(
        length, n, lambda mover: ExistsMap(length, n, lambda target: _is_play(mover, target))
    ),
    examples=[Example({n: 2, i: 2, j: 1, length: 1})],
)


@attained.proof
def _(p: Proof) -> None:
    p.note(staircase.never_negative, staircase.within_levels)
    run, improving = papers_run(p, length, 0)
    with (fit := p.proving(always_fit(run.place, lambda x: 1 / n, items))) as (t, b):
        p.note(room({sums.chosen: lambda x: run.place(t, x) == b}))
    with (gain := p.proving(all_pay_less(run.place, run.mover, run.target))) as (t,):
        p.have(p.goal, [cost_falls(run.for_RUN, t=t), improving], at=[t])
    p.exhibit(p.goal, (run.mover, run.target), [fit, gain, improving])


whole = claim(
    "7.1/whole-number",
    "The bound is a whole number.",
    given=[shape],
    then=Floor(most_moves) == most_moves,
    examples=staircase.SHAPES,
)


@whole.proof
def _(p: Proof) -> None:
    p.use(counted)
