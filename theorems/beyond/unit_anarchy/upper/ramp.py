"""The ramp, which moves weight between the k-bins and the (K − 1)-bins of a level.

Offsets are measured up from 1/(k + 1) in a k-bin, and down from 1/K in a (K − 1)-bin. The ramp is
0 at the offset t, which the items of a regular k-bin exceed on average, and gains 1 per width w.
"""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    Fact,
    ForAll,
    If,
    Max,
    Min,
    Proof,
    Real,
    Term,
    claim,
    define,
)
from ....library.estimates import estimate
from ....library.game import A, c, item, items, k, size
from ....library.samples import example_of
from ..value import PROOF
from .level import K, divisors

t, w, h = Real("t"), Real("w"), Real("h")
x, higher = Real("x"), Real("x′")


@define("ramp", int, Fraction, Fraction, Fraction)
def ramp(k: Term, t: Term, w: Term, x: Term) -> Term:
    """(x − t)/w, kept between −1 and k − 1; a step if w = 0."""
    return If(x <= t - w, -1, If((w <= 0) | (x >= t + (k - 1) * w), k - 1, (x - t) / w))


@define("ramp_width", int, Fraction, Fraction)
def width(k: Term, t: Term, h: Term) -> Term:
    """h is the greatest offset in a (K − 1)-bin."""
    return Max(0, Min((k * k - 1) * (h - t), (k + 1) * t))


def psi(x: Term) -> Term:
    return ramp(k, t, w, x)


def up(i: Term) -> Term:
    return size(i) - 1 / (k + 1)


def down(i: Term) -> Term:
    return 1 / K - size(i)


shape = claim(
    f"{PROOF}/ramp/shape",
    """The ramp lies between −1 and k − 1 and is not positive up to t. It is at least (x − t)/w
    below its top, and at most that above its foot.""",
    given=[k >= 2, w >= 0],
    then=And(
        -1 <= psi(x),
        psi(x) <= k - 1,
        (x <= t).implies(psi(x) <= 0),
        (psi(x) < k - 1).implies(w * psi(x) >= x - t),
        If(x <= t - w, w * psi(x) + w, w * psi(x) - x + t) <= 0,
        ((k * k - 1) * (x - t) <= w).implies((k * k - 1) * psi(x) <= 1),
    ),
)


@shape.proof
def _(p: Proof) -> None:
    slope = (x - t) / w
    p.note(divisors())
    p.multiply(k - 1, w)
    p.multiply(k * k - 1, x - t)
    estimate(p, (-1 <= slope) & (w * slope == x - t), x >= t - w, w > 0)
    estimate(p, slope <= k - 1, x <= t + (k - 1) * w, w > 0)
    estimate(p, slope <= 0, x <= t, w > 0)
    p.multiply(w, (k * k - 1) * slope - 1)
    p.multiply(k * k - 1, w * slope - x + t)
    p.multiply(k * k - 1, x - t - (k - 1) * w)
    estimate(p, (k * k - 1) * (k - 1) * w > w, w > 0, k >= 2)


rising = claim(
    f"{PROOF}/ramp/rising",
    "The ramp never falls.",
    given=[k >= 2, w >= 0, x <= higher],
    then=psi(x) <= psi(higher),
)


@rising.proof
def _(p: Proof) -> None:
    p.note(shape(), shape({x: higher}))
    p.multiply(k - 1, w)
    estimate(p, (x - t) / w <= (higher - t) / w, x <= higher, w > 0)


def each(holds: Callable[[Term], Term]) -> Term:
    """For each item of the bin C."""
    return ForAll(items, holds, where=A.holds(c))


def _shapes(p: Proof, offset: Callable[[Term], Term]) -> Fact:
    return p.use(shape({x: offset(item)}), every={item: items})


_count, _load = A.count(c), A.load(c)
_gain = A.total(lambda i: psi(up(i)), c)

first_sum = claim(
    f"{PROOF}/ramp/k-bin",
    "If k offsets exceed t on average, the ramp adds up to at least 0 on them.",
    given=[k >= 2, w >= 0, _count == k, _load > k * (1 / (k + 1) + t)],
    then=_gain >= 0,
    examples=[example_of([["1/3", "1/2"]]) | {c: 0, k: 2, t: "1/20", w: "1/10"}],
)


@first_sum.proof
def _(p: Proof) -> None:
    shapes = _shapes(p, up)
    at_top = Exists(items, lambda i: A.holds(c)(i) & (psi(up(i)) >= k - 1))
    with p.proving(at_top.implies(p.goal)) as paid:
        p.termwise(_gain + _count >= k, [shapes], points=[p.obtain(at_top)])
    centre = 1 / (k + 1) + t
    below = p.termwise((~at_top).implies(w * _gain >= _load - centre * _count), [shapes])
    p.have(p.goal, [paid, below, p.multiply(_count - k, centre), p.multiply(w, _gain)])


_fall = A.total(lambda i: psi(down(i)), c)
offsets_within = each(lambda i: (-k * t < down(i)) & (down(i) <= h))

last_sum = claim(
    f"{PROOF}/ramp/last-bin",
    """If K − 1 offsets lie above −k·t and up to h, and add up to less than −h, the ramp adds up to
    at most −k − 1/(k² − 1) on them.""",
    given=[
        k >= 2,
        t >= 0,
        w == width(k, t, h),
        _count == K - 1,
        (K - 1) / K - _load < -h,
        offsets_within,
    ],
    then=_fall <= -k - 1 / (k * k - 1),
    examples=[example_of([["1/5"] * 3 + ["1/6"] * 2]) | {c: 0, k: 2, t: "1/20", h: 0, w: 0}],
)


@last_sum.proof
def _(p: Proof) -> None:
    q = k * k - 1
    scaled_up = q * (_fall + k) <= -1
    p.note(divisors)
    signs = p.have((w >= 0) & (w <= (k + 1) * t), [p.multiply(k + 1, t)])
    shapes, within = _shapes(p, down), p.fact(offsets_within)
    low = Count(items, lambda i: A.holds(c)(i) & (down(i) <= t - w))  # at the ramp's foot

    with p.proving((low <= k).implies(scaled_up)) as few:
        lift = (k + 1) * t - w
        summed = p.termwise(
            w * _fall <= (1 / K - t) * _count - _load + lift * low, [shapes, within]
        )
        products = [p.multiply(_count - K + 1, 1 / K - t), p.multiply(k - low, lift)]
        scaled = p.have(w * (_fall + k) < t - h, [summed, signs, *products])
        all_low = p.termwise(((w <= 0) & (h <= t)).implies(low >= _count), [within])
        wide = [all_low, scaled, signs, p.multiply(w, _fall + k), p.multiply(k - 2, k + 2)]
        positive = p.have(w > 0, wide)
        steps = [p.multiply(q, t - h - w * (_fall + k)), p.multiply(w, q * (_fall + k) + 1)]
        p.have(p.goal, [scaled, positive, *steps, divisors()])

    with p.proving((low > k).implies(scaled_up)) as many:
        none = p.termwise((w >= (k + 1) * t).implies(low <= 0), [within])
        reach = p.have(q * (h - t) <= w, [none])
        capped = each(lambda i: q * psi(down(i)) <= If(down(i) <= t - w, -q, 1))
        with p.proving(capped) as (i,):
            p.have(
                p.goal, [shapes.at(i), within.at(i), reach, p.multiply(q, h - down(i)), divisors()]
            )
        summed = p.termwise(q * _fall <= _count - k * k * low, [capped])
        p.have(p.goal, [summed, p.multiply(k * k, low - k - 1), divisors()])
    divided = [p.multiply(1 / q, q * (_fall + k) + 1), p.multiply(q / q - 1, _fall + k)]
    p.have(p.goal, [few, many, divisors, *divided])
