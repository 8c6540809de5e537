"""The staircase packing as a diagram, and the values of both potentials on it."""

from .....checks import Example, ForAll, If, Max, Proof, Sum, Term, claim, define
from ....library.game import n
from ..induction import add_up, exchange
from ..sequences import i, j, most_later_steps, most_small_steps, one_if, shape
from .diagrams import above, advance, is_diagram, levels, outside, rise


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


@within_levels.proof
def _(p: Proof) -> None:
    p.multiply(i - 1, i - 2)
    p.multiply(i - 1, i + 2)


has_all_items = claim(
    "7/staircase/diagram",
    "The staircase has n items.",
    given=[shape],
    then=is_diagram(stairs),
    examples=SHAPES,
)


@has_all_items.proof
def _(p: Proof) -> None:
    top = p.use(within_levels)
    add_up(p, levels, stairs, (i + 1, lambda v: i + 1 - v), (j + 1, lambda v: -1), by=[top])


its_rise = claim(
    "7/staircase/rise",
    "Over the items of the staircase, level − 1 adds up to i(i + 1)(i − 1)/6 − j(j − 1)/2.",
    given=[shape],
    then=rise(stairs) == most_small_steps,
    examples=SHAPES,
)


@its_rise.proof
def _(p: Proof) -> None:
    def share(k: Term, v: Term) -> Term:
        return If(v > k, stairs(v), 0)

    def of_level(v: Term) -> Term:
        return Sum(levels, lambda k: share(k, v))

    top = p.use(within_levels)
    each = ForAll(levels, lambda v: of_level(v) == (v - 1) * stairs(v))
    with p.proving(each) as (v,):
        add_up(p, levels, lambda k: share(k, v), (v, lambda k: stairs(v)))
    pieces = (i + 1, lambda v: (v - 1) * (i + 1 - v)), (j + 1, lambda v: 1 - v)
    total = add_up(p, levels, of_level, *pieces, by=[top, p.last])
    p.have(p.goal, [top, total, exchange(p, levels, levels, share)])


its_advance = claim(
    "7/staircase/advance",
    "Over the items of the staircase, rank − 1 adds up to i(i + 1)(i − 1)/6 − ij + j(j + 1)/2.",
    given=[shape],
    then=advance(stairs) == most_later_steps,
    examples=SHAPES,
)


@its_advance.proof
def _(p: Proof) -> None:
    def share(k: Term, v: Term) -> Term:
        return Max(stairs(v) - k, 0)

    def of_level(v: Term) -> Term:
        return Sum(levels, lambda k: share(k, v))

    top = p.use(within_levels)
    each = ForAll(levels, lambda v: of_level(v) == stairs(v) * (stairs(v) - 1) / 2)
    with p.proving(each) as (v,):
        add_up(p, levels, lambda k: share(k, v), (stairs(v) + 1, lambda k: stairs(v) - k), by=[top])
    pieces = (i + 1, lambda v: (i + 1 - v) * (i - v) / 2), (j + 1, lambda v: v - i)
    total = add_up(p, levels, of_level, *pieces, by=[top, p.last])
    p.have(p.goal, [top, total, exchange(p, levels, levels, share)])


never_negative = claim(
    "7/staircase/signs",
    "Neither of these two sums is negative.",
    given=[shape],
    then=(most_small_steps >= 0) & (most_later_steps >= 0),
    examples=SHAPES,
)


@never_negative.proof
def _(p: Proof) -> None:
    p.termwise(ForAll(levels, lambda k: above(stairs, k) >= 0), [])
    p.termwise(ForAll(levels, lambda k: outside(stairs, k) >= 0), [])
    p.termwise((rise(stairs) >= 0) & (advance(stairs) >= 0))
    p.use(its_rise)
    p.use(its_advance)
