"""Why moves can be judged by counts alone: costs depend on nothing else, and items can be tiny."""

from ....checks import And, ForAll, Int, Min, Proof, Sum, Term, claim, named
from ...library.counting import sums
from ...library.game import items, n, size
from ...library.packings import bins
from .plays import always_fit, is_play, is_play_with, pays_less, place
from .potential.upper_bound import counts_follow
from .replay import SEQUENCES
from .sequences import RUN, bin_, mover, smallest, target, time
from .sequences import bins as all_bins

own, joined = Int("k1"), Int("k2")

claim(
    "7.1/improving-by-counts",
    "An item of a k₁-bin pays less after it joins k₂ other items exactly if k₁ ≤ k₂.",
    given=[own >= 1, joined >= 0],
    then=(1 / (joined + 1) < 1 / own).iff(own <= joined),
)


cost_falls = claim(
    "7.1/improving-moves",
    "A move lowers the mover's cost exactly if it goes to another bin with at least as many items.",
    given=[time >= 0, items.has(mover(time))],
    then=pays_less(place, time, mover(time), target(time)).iff(RUN.improves(time)),
    over=SEQUENCES,
)


@cost_falls.proof
def _(p: Proof) -> None:
    before, after = RUN.count(time, RUN.source(time)), RUN.count(time + 1, target(time))
    p.use(counts_follow, {bin_: target(time)})
    p.termwise(RUN.count(time, target(time)) >= 0, [])
    p.use(bins.reciprocals, {bins.smaller: before, bins.larger: after})


_load = Sum(items, lambda x: 1 / n, where=sums.chosen)

room = claim(
    "7.1/room",
    "Any set of n items of size 1/n fits into a bin, so with these sizes every move is valid.",
    given=[n >= 1],
    then=And(0 < 1 / n, 1 / n <= 1, _load <= 1),
)


@room.proof
def _(p: Proof) -> None:
    p.termwise(_load <= Sum(items, lambda x: 1) / n, [p.have((0 < 1 / n) & (1 / n <= 1))])
    p.note(sums.ones(a=0, z=n))


_epsilon = named("ε", Min(smallest, 1 / n))


def _load_of(each: Term, t: Term, b: Term) -> Term:
    return Sum(items, lambda x: each, where=lambda x: place(t, x) == b)


smaller_items = claim(
    "7.2",
    """Give every item the size ε = min(p_min, 1/n). Then no item has grown, and a sequence of valid
    improving moves remains one.""",
    given=[is_play, n >= 1, smallest > 0, ForAll(items, lambda x: smallest <= size(x))],
    then=ForAll(items, lambda x: _epsilon <= size(x)) & is_play_with(lambda x: _epsilon),
    over=SEQUENCES,
)


@smaller_items.proof
def _(p: Proof) -> None:
    with p.proving(always_fit(place, lambda x: _epsilon, all_bins)) as (t, b):
        p.note(room(P=lambda x: place(t, x) == b))
        p.termwise(_load_of(_epsilon, t, b) <= _load_of(1 / n, t, b), [])
    p.note(room)
