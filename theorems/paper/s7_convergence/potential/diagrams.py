"""One potential that every improving move raises, in terms of Young diagrams.

Stack the items of each bin, and let h(l) bins reach level l. A move takes a cell of this diagram
to a higher level and to a fuller bin. The paper's first potential counts the rise in level and its
second the advance in rank. Here both are capped by their values on a reference diagram d of as
many cells, and no move can be hidden by both caps.
"""

from collections.abc import Sequence

from .....checks import (
    And,
    Example,
    Fact,
    ForAll,
    Function,
    Int,
    Max,
    Min,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
)
from ....library.game import n
from ..sequences import Row, level, one_if

levels = Range(1, n + 1)
reference = Function("d", int, returns=int)
old, new = Function("h", int, returns=int), Function("h'", int, returns=int)
low, high = Int("a"), Int("z")


def above(heights: Row, k: Value) -> Term:
    """The items above level k."""
    return Sum(levels, heights, where=lambda v: v > k)


def outside(heights: Row, k: Value) -> Term:
    """The items outside the k fullest bins."""
    return Sum(levels, lambda v: Max(heights(v) - k, 0))


def capped(heights: Row, d: Row, k: Term) -> Term:
    return Min(above(heights, k), above(d, k)) - Min(outside(heights, k), outside(d, k))


def potential(heights: Row, d: Row) -> Term:
    return Sum(levels, lambda k: capped(heights, d, k))


def rise(heights: Row) -> Term:
    """The sum of level − 1 over the items, which is half of the sum of squares less n."""
    return Sum(levels, lambda k: above(heights, k))


def advance(heights: Row) -> Term:
    """The sum of rank − 1 over the items."""
    return Sum(levels, lambda k: outside(heights, k))


def is_diagram(heights: Row) -> Term:
    return ForAll(levels, lambda v: heights(v) >= 0) & (Sum(levels, heights) == n)


def cell_moves(before: Row, after: Row, a: Term, z: Term) -> Term:
    """A cell goes from level a to level z, where it is the corner of the diagram."""
    return And(
        1 <= a,
        a < z,
        z <= n,
        before(a) >= before(z) + 2,
        ForAll(levels, lambda v: after(v) == before(v) - one_if(v == a) + one_if(v == z)),
        ForAll(levels, lambda v: (v < z).iff(before(v) > before(z))),
    )


_MOVE = [
    Example({n: 2, old: {1: 2}, new: {1: 1, 2: 1}, reference: {1: 2}, low: 1, high: 2, level: 1})
]

shifted = claim(
    "7/potential/shift",
    "A move adds an item above each level that it passes, and takes one from outside each rank.",
    given=[cell_moves(old, new, low, high)],
    then=(above(new, level) == above(old, level) + one_if((low <= level) & (level < high)))
    & (
        outside(new, level)
        == outside(old, level) - one_if((old(high) < level) & (level < old(low)))
    ),
    examples=_MOVE,
)


@shifted.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, points=[low, high], at=[low, high])


_rank = old(high) + 1  # of the bin that the item joins


def _past_corner(heights: Row) -> Term:
    return above(heights, high - 1) + outside(heights, _rank)


corner = claim(
    "7/potential/corner",
    """At a corner of a diagram, the items above it and those outside it are together no more than
    in any other diagram of as many cells.""",
    given=[is_diagram(old), is_diagram(reference), cell_moves(old, new, low, high)],
    then=_past_corner(old) <= _past_corner(reference),
    examples=_MOVE,
)


@corner.proof
def _(p: Proof) -> None:
    p.termwise(
        _past_corner(old) - Sum(levels, old) <= _past_corner(reference) - Sum(levels, reference)
    )


def _gain(k: Term) -> Term:
    return capped(new, reference, k) - capped(old, reference, k)


raised = claim(
    "7/potential/cell",
    "Moving a cell to a higher corner raises the capped potential by at least 1.",
    given=[is_diagram(old), is_diagram(reference), cell_moves(old, new, low, high)],
    then=potential(new, reference) >= potential(old, reference) + 1,
    examples=_MOVE,
)


@raised.proof
def _(p: Proof) -> None:
    move, diagram = cell_moves(old, new, low, high), is_diagram(old)
    some_cells = p.termwise(old(low) <= Sum(levels, old), [move, diagram], points=[low])
    in_range = p.have(levels.has(high - 1) & levels.has(_rank), [move, diagram, some_cells], [high])
    never_falls = p.have(ForAll(levels, lambda k: _gain(k) >= 0), [shifted(k=levels)])
    cases = [
        p.termwise((_gain(k) >= 1).implies(p.goal), [never_falls, in_range], points=[k])
        for k in (high - 1, _rank)
    ]
    p.have(p.goal, [*cases, corner, shifted(k=high - 1), shifted(k=_rank), in_range, move])


def never_negative(p: Proof, heights: Row, by: Sequence[Reason] = ()) -> Fact:
    """The terms of `rise` and of `advance` are not negative."""
    signs = ForAll(levels, lambda k: (above(heights, k) >= 0) & (outside(heights, k) >= 0))
    return p.termwise(signs, by)


confined = claim(
    "7/potential/range",
    """The capped potential lies between −advance(d) and rise(d), and the items above level 1 keep
    it from the lower end.""",
    given=[n >= 1, is_diagram(old), is_diagram(reference)],
    then=(potential(old, reference) <= rise(reference))
    & (potential(old, reference) + advance(reference) >= Min(above(old, 1), above(reference, 1)))
    & (Min(above(old, 1), above(reference, 1)) >= 0),
    examples=_MOVE,
)


@confined.proof
def _(p: Proof) -> None:
    signs = [never_negative(p, each, [is_diagram(each)]) for each in (old, reference)]
    now, least = potential(old, reference), Min(above(old, 1), above(reference, 1))
    p.termwise(now <= rise(reference), signs)
    p.termwise(now + advance(reference) >= least, signs, points=[1], sums=[now, advance(reference)])
    p.have(least >= 0, signs, at=[1])
