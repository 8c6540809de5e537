"""In a regular bin of a level the bonuses make up for the room, so the bin weighs at least 1.

The ramp is an arbitrary function γ here, with just the properties that each case needs.
"""

from fractions import Fraction

from .....checks import (
    And,
    Example,
    Exists,
    Fact,
    Function,
    Int,
    Max,
    Min,
    Proof,
    Q,
    Real,
    Reason,
    Term,
    claim,
)
from ....library.estimates import estimate
from ....library.game import A, c, item, items, k, size
from ....library.samples import example_of
from ..value import PROOF
from .items import later_range, worst_penalty
from .level import (
    FALL,
    FIRST_LEVEL,
    LEAST_REST,
    K,
    a,
    b,
    dip,
    divisors,
    first_bonus,
    g,
    in_ramp,
    later_bonus,
    suitable,
    v,
    y,
)
from .ramp import down, each, up

gamma = Function("γ", Fraction, returns=Fraction)
count, load = A.count(c), A.load(c)
room = 1 - load
j, r = Int("j"), Real("r")


def first(i: Term) -> Term:
    return first_bonus(k, size(i), gamma(up(i)))


def later(i: Term) -> Term:
    return later_bonus(k, b, g, size(i), gamma(down(i)))


def is_spare(i: Term) -> Term:
    return size(i) >= 1 / K + g


def _sample(sizes: list[str]) -> Example:
    return example_of([sizes]) | FIRST_LEVEL | {c: 0, g: 0, gamma: {}}


def _later_ranges(p: Proof) -> Fact:
    return p.use(later_range({y: size(item), v: gamma(down(item))}), every={item: items})


no_item_fits_twice = each(lambda i: size(i) >= room)
ramp_bounded = each(lambda i: in_ramp(gamma(down(i))))
_ramp_up, _ramp_down = A.total(lambda i: gamma(up(i)), c), A.total(lambda i: gamma(down(i)), c)

k_bin = claim(
    f"{PROOF}/regular/k-bin",
    "The first bonuses make up for the room of a k-bin: at most k − 1 of its offsets are negative.",
    given=[k >= 2, count == k, room < 1 / (k + 1), no_item_fits_twice, _ramp_up >= 0],
    then=A.total(first, c) >= room,
    examples=[_sample(["1/3", "1/2"])],
)


@k_bin.proof
def _(p: Proof) -> None:
    p.note(divisors())
    large = Exists(items, lambda i: A.holds(c)(i) & (up(i) >= 0))
    all_small = p.termwise((~large).implies(load <= count / (k + 1)), [])
    share = estimate(p, count / (k + 1) == 1 - 1 / (k + 1), count == k, k >= 2)
    one = p.obtain(large, [all_small, share])
    negative, least = A.total(lambda i: Min(0, up(i)), c), room - 1 / (k + 1)
    p.termwise(
        negative >= (count - 1) * least, [no_item_fits_twice], points=[one], sums=[negative, count]
    )
    parts = count / K + negative / (k - 1)
    p.termwise(A.total(first, c) == parts + _ramp_up, [])
    estimate(p, parts >= room, negative >= (count - 1) * least, count == k, k >= 2)


_WORST = dip(k, LEAST_REST)


def _on_slope(y: Term) -> Term:
    """The worst penalty from 1/K on, until it reaches 0."""
    return _WORST - 2 * (y - 1 / K) / (k * k - 1)


middle_room = claim(
    f"{PROOF}/regular/middle-room",
    """Let a bin have k < j < K − 1 items and the room r ≤ 1/(j + 1). A bonus of 1/(k + 1) times its
    load pays for the room and the penalties, if one item has none or if all are on the slope.""",
    given=[k >= 2, k + 1 <= j, j <= K - 2, (j + 1) * r <= 1],
    then=And(
        (1 - r) / (k + 1) - (j - 1) * worst_penalty(r) >= r,
        (1 - r) / (k + 1) - j * _on_slope(Q(0)) + 2 * (1 - r) / (k * k - 1) >= r,
    ),
)


@middle_room.proof
def _(p: Proof) -> None:
    left, small = (1 - r) / (k + 1) - r, r <= 1 / (j + 1)
    p.algebra(small, [])
    estimate(p, left >= 0, small, j >= k + 1, k >= 2)
    estimate(p, left >= (K - 3) * _WORST, r <= 1 / K, k >= 2)
    estimate(p, left >= (K - 3) * _on_slope(r), r >= 1 / K, k >= 2)
    p.multiply(K - 2 - j, worst_penalty(r))

    chord = (k + K - j) / (k + 2) / (K - 1)  # of the convex 1/(j + 1)
    inside, scale = (j - k - 1) * (K - 2 - j), 1 / (k + 2) / (K - 1) / (j + 1)
    estimate(p, (chord - 1 / (j + 1) == inside * scale) & (scale > 0), j >= k + 1, k >= 2)
    p.note(p.multiply(j - k - 1, K - 2 - j), p.multiply(inside, scale))
    penalties = j * _on_slope(Q(0)) - 2 * (1 - r) / (k * k - 1)
    estimate(p, left >= penalties, r <= chord, j <= K - 2, k >= 2)
    p.note(divisors)


def _worst(i: Term) -> Term:
    return worst_penalty(size(i))


middle_bin = claim(
    f"{PROOF}/regular/middle-bin",
    "The later bonuses make up for the room of a bin with more than k and fewer than K − 1 items.",
    given=[suitable, g >= 0, k < count, count < K - 1, no_item_fits_twice, ramp_bounded],
    then=A.total(later, c) >= room,
    examples=[_sample(["1/4"] * 3)],
)


@middle_bin.proof
def _(p: Proof) -> None:
    signs = p.note(divisors())
    penalties = A.total(_worst, c)
    paid = p.termwise(
        A.total(later, c) >= load / (k + 1) - penalties, [_later_ranges(p), ramp_bounded]
    )
    crowded = p.termwise(load >= room * count, [no_item_fits_twice], sums=[count, load])
    free = Exists(items, lambda i: A.holds(c)(i) & (_worst(i) <= 0))
    at_most = each(lambda i: _worst(i) <= worst_penalty(room))
    with p.proving(at_most) as (i,):
        p.multiply(Max(0, size(i) - 1 / K) - Max(0, room - 1 / K), 1 / (k * k - 1))
        p.have(p.goal, [p.last, signs, p.fact(no_item_fits_twice).at(i)])
    with p.proving(free.implies(penalties <= (count - 1) * worst_penalty(room))) as one_free:
        p.termwise(p.goal, [at_most], points=[p.obtain(free, [])], sums=[penalties, count])
    sloping = each(lambda i: (_worst(i) > 0).implies(_worst(i) <= _on_slope(size(i))))
    with p.proving(sloping) as (i,):
        p.have(p.goal, [signs, p.multiply(size(i) - 1 / K, 1 / (k * k - 1))])
    none_free = p.termwise(
        (~free).implies(penalties <= count * _on_slope(Q(0)) - 2 * load / (k * k - 1)), [sloping]
    )
    p.have(p.goal, [paid, crowded, one_free, none_free, middle_room(j=count, r=room)])


low_or_spare = each(lambda i: ~is_spare(i)).implies(_ramp_down <= -FALL)

last_bin = claim(
    f"{PROOF}/regular/last-bin",
    """The later bonuses make up for the room of a (K − 1)-bin: by the bonus of a spare item, or
    else because the ramp is low.""",
    given=[
        suitable,
        g >= 0,
        count == K - 1,
        room <= 1 / K,
        ramp_bounded,
        low_or_spare,
    ],
    then=A.total(later, c) >= room,
    examples=[_sample(["1/6"] * 5)],
)


@last_bin.proof
def _(p: Proof) -> None:
    p.note(divisors)
    bonus, worst = A.total(later, c), dip(k, b) + (k - 1) * a
    ranges: list[Reason] = [_later_ranges(p), ramp_bounded]
    spare = Exists(items, lambda i: A.holds(c)(i) & is_spare(i))
    with p.proving(spare.implies(bonus >= load / (k + 1) + b / k - (count - 1) * worst)) as one:
        p.termwise(p.goal, ranges, points=[p.obtain(spare, [])])
    none = p.termwise(bonus >= load / (k + 1) - dip(k, b) * count - _ramp_down, ranges)
    full = estimate(p, load / (k + 1) >= (K - 1) / K / (k + 1), load >= 1 - 1 / K, k >= 2)
    counted = [p.multiply(count - K + 1, worst), p.multiply(count - K + 1, dip(k, b))]
    no_spare = p.have(spare | each(lambda i: ~is_spare(i)), [])
    p.combine(p.goal, [one, none, full, *counted, no_spare, low_or_spare])
