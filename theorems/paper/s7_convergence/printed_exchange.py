"""The two steps of the printed proof of Claim 7.5: a small step comes, and it can come earlier."""

from ....checks import And, Example, ForAll, Proof, claim
from .longest_sequences import no_detour
from .potential.packings import before, here, there
from .replay import LONGEST
from .sequences import (
    bin_,
    bins,
    count,
    is_longest,
    level,
    m,
    may_move,
    moved,
    other,
    source,
    target,
    time,
    times,
)

_leaves, _joins = count(time, source(time)) == level, count(time, target(time)) == level

only_small = claim(
    "7.5/proof/first-move",
    "While a longest sequence has two k-bins, a move from or to a k-bin is between two k-bins.",
    given=[
        is_longest,
        times.has(time),
        And(bins.has(bin_), bins.has(other), bin_ != other),
        (count(time, bin_) == level) & (count(time, other) == level),
        _leaves | _joins,
    ],
    then=_leaves & _joins,
    over=LONGEST,
)


@only_small.proof
def _(p: Proof) -> None:
    p.have(p.goal, no_detour(p, time))


_first = moved(before, here, there)
_small = moved(before, bin_, other)

claim(
    "7.5/proof/exchange",
    """A small step that follows a move between two other bins can be made before it. Both moves
    still improve, the small step is still small, and they lead to the same numbers of items.""",
    given=[
        may_move(before, here, there),
        may_move(_first, bin_, other) & (_first(bin_) == _first(other)),
        And(*[b != c for b in (here, there) for c in (bin_, other)]),
    ],
    then=And(
        may_move(before, bin_, other) & (before(bin_) == before(other)),
        may_move(_small, here, there),
        ForAll(bins, lambda b: moved(_small, here, there)(b) == moved(_first, bin_, other)(b)),
    ),
    examples=[Example({m: 4, before: [2, 3, 1, 1], here: 0, there: 1, bin_: 2, other: 3})],
)
