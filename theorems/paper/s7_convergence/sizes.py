"""Why moves can be judged by counts alone: costs depend on nothing else, and items can be tiny."""

from ....checks import And, ForAll, Int, Min, Proof, Sum, Term, claim
from ...library.counting import sums
from ...library.game import items, n, size
from ...library.packings import bins
from .replay import SEQUENCES
from .sequences import RUN, bin_, smallest, time

own, joined = Int("k1"), Int("k2")

by_costs = claim(
    "7.1/improving-by-counts",
    "An item of a k₁-bin pays less after it joins k₂ other items exactly if k₁ ≤ k₂.",
    given=[own >= 1, joined >= 0],
    then=(1 / (joined + 1) < 1 / own).iff(own <= joined),
)


@by_costs.proof
def _(p: Proof) -> None:
    p.use(bins.reciprocals, {bins.smaller: own, bins.larger: joined + 1})


_load = Sum(items, lambda x: 1 / n, where=sums.chosen)

room = claim(
    "7.1/room",
    "Any set of n items of size 1/n fits into a bin, so with these sizes every move is valid.",
    given=[n >= 1],
    then=And(0 < 1 / n, 1 / n <= 1, _load <= 1),
)


@room.proof
def _(p: Proof) -> None:
    everything = Sum(items, lambda x: 1)
    p.multiply(n - 1, 1 / n)
    p.have((0 < 1 / n) & (1 / n <= 1))
    p.termwise(_load <= everything / n, [p.last])
    p.use(sums.ones, {sums.start: 0, sums.stop: n})
    p.multiply(everything - n, 1 / n)


_epsilon = Min(smallest, 1 / n)


smaller_items = claim(
    "7.2",
    """Give every item the size ε = min(p_min, 1/n). Then no item has grown, and every bin is valid
    at every time of any sequence. Whether a move is improving depends on counts alone, so a
    sequence of valid improving moves remains one.""",
    given=[n >= 1, smallest > 0, ForAll(items, lambda x: smallest <= size(x))],
    then=And(
        0 < _epsilon,
        _epsilon <= 1,
        ForAll(items, lambda x: _epsilon <= size(x)),
        Sum(items, lambda x: _epsilon, where=lambda x: RUN.place(time, x) == bin_) <= 1,
    ),
    over=SEQUENCES,
)


@smaller_items.proof
def _(p: Proof) -> None:
    def inside(x: Term) -> Term:
        return RUN.place(time, x) == bin_

    p.use(room, {sums.chosen: inside})
    p.termwise(Sum(items, lambda x: _epsilon, inside) <= Sum(items, lambda x: 1 / n, inside), [])
