"""The staircase packing as a diagram, and the values of both potentials on it."""

from collections.abc import Callable

from .....checks import Example, ForAll, If, Max, Proof, Sum, Term, claim, define
from ....library.game import n
from ..induction import add_up, exchange
from ..sequences import Row, i, j, most_later_steps, most_small_steps, one_if, shape
from . import diagrams
from .diagrams import advance, is_diagram, levels, rise


@define("staircase_height", int)
def stairs(v: Term) -> Term:
    """Of the bins with 1, …, i items other than j, this many reach level v."""
    return If(v <= i, i + 1 - v, 0) - one_if(v <= j)


SHAPES = [Example({n: 1, i: 1, j: 0}), Example({n: 8, i: 4, j: 2})]

within_levels = claim(
    "7/staircase/top",
    "The staircase has at most n levels, and more than one if there is more than one item.",
    given=[shape],
    then=(i <= n) & ((n >= 2).implies(i >= 2)),
    examples=SHAPES,
)


has_all_items = claim(
    "7/staircase/diagram",
    "The staircase has n items.",
    given=[shape],
    then=is_diagram(stairs),
    examples=SHAPES,
)


@has_all_items.proof
def _(p: Proof) -> None:
    add_up(
        p, levels, stairs, (i + 1, lambda v: i + 1 - v), (j + 1, lambda v: -1), by=[within_levels]
    )


def _above(k: Term, v: Term) -> Term:
    return If(v > k, stairs(v), 0)


def _outside(k: Term, v: Term) -> Term:
    return Max(stairs(v) - k, 0)


def _of_level(share: Callable[[Term, Term], Term]) -> Row:
    return lambda v: Sum(levels, lambda k: share(k, v))


its_rise = claim(
    "7/staircase/rise",
    "Over the items of the staircase, level − 1 adds up to i(i + 1)(i − 1)/6 − j(j − 1)/2.",
    given=[shape],
    then=rise(stairs) == most_small_steps,
    examples=SHAPES,
)


@its_rise.proof
def _(p: Proof) -> None:
    of_level = _of_level(_above)
    with (each := p.proving(ForAll(levels, lambda v: of_level(v) == (v - 1) * stairs(v)))) as (v,):
        add_up(p, levels, lambda k: _above(k, v), (v, lambda k: stairs(v)))
    pieces = (i + 1, lambda v: (v - 1) * (i + 1 - v)), (j + 1, lambda v: 1 - v)
    add_up(p, levels, of_level, *pieces, by=[within_levels, each])
    exchange(p, levels, levels, _above)


its_advance = claim(
    "7/staircase/advance",
    "Over the items of the staircase, rank − 1 adds up to i(i + 1)(i − 1)/6 − ij + j(j + 1)/2.",
    given=[shape],
    then=advance(stairs) == most_later_steps,
    examples=SHAPES,
)


@its_advance.proof
def _(p: Proof) -> None:
    of_level, top = _of_level(_outside), p.note(within_levels)
    each = ForAll(levels, lambda v: of_level(v) == stairs(v) * (stairs(v) - 1) / 2)
    with p.proving(each) as (v,):
        piece = (stairs(v) + 1, lambda k: stairs(v) - k)
        add_up(p, levels, lambda k: _outside(k, v), piece, by=[top])
    pieces = (i + 1, lambda v: (i + 1 - v) * (i - v) / 2), (j + 1, lambda v: v - i)
    add_up(p, levels, of_level, *pieces, by=[top, each])
    exchange(p, levels, levels, _outside)


never_negative = claim(
    "7/staircase/signs",
    "Neither of these two sums is negative.",
    given=[shape],
    then=(most_small_steps >= 0) & (most_later_steps >= 0),
    examples=SHAPES,
)


@never_negative.proof
def _(p: Proof) -> None:
    p.termwise((rise(stairs) >= 0) & (advance(stairs) >= 0), [diagrams.never_negative(p, stairs)])
    p.note(its_rise, its_advance)
