"""The calculations with sizes and loads that are printed in the proof of Theorem 4.1.

They are checked for every class i and every r, through variables for the terms of the sequence and
for δᵢ and δᵢ₋₁. `4.1/proof/setting` shows that the real values meet the hypotheses on these.
"""

from .....checks import (
    And,
    Bounds,
    Erratum,
    Example,
    Int,
    Power,
    Proof,
    Q,
    Real,
    Term,
    chain,
    claim,
    refuted,
    substituted,
)
from ....library.sequences.recurrence import T, i, successor, t
from ..printed.sequences import t_gaps

s, x, y = Real("t_prev"), Real("t_i"), Real("t_next")
w, z = Real("t_r"), Real("t_after_r")
epsilon, delta, earlier = Real("ε"), Real("δ_i"), Real("δ_prev")
scale = Real("K")  # (t(r + 1) + 1)⁴

_TERMS = [
    *[z >= 7, z >= x, z >= w, z >= y, z == successor(w), w >= 3, w >= x],
    *[y >= 7, y >= x + 4, y == successor(x), x >= 3, x >= s + 1, x == successor(s), s >= 2],
]
# These follow from the last of them, but keep the degrees in the proofs low.
_SCALE = [
    scale >= 4096,
    scale >= 8 * y**2,
    scale >= y**3,
    scale >= (w + 1) ** 4,
    scale == (z + 1) ** 4,
]
_DELTAS = [earlier > 0, earlier <= delta / scale, delta > 0, delta <= epsilon / scale]
_EPSILON = [epsilon > 0, epsilon < Q(1, 2)]
SETTING = Bounds(
    [earlier, delta, epsilon, scale, z, w, y, x, s], [*_TERMS, *_SCALE, *_EPSILON, *_DELTAS]
)

_STEP = Q(1, 4 * 44**4)
_THREE_CLASSES = Example({w: 7, z: 43, scale: 44**4, epsilon: "1/4"})
_SECOND_CLASS = _THREE_CLASSES | {s: 2, x: 3, y: 7, delta: _STEP**2, earlier: _STEP**3}
_THIRD_CLASS = _THREE_CLASSES | {s: 3, x: 7, y: 43, delta: _STEP, earlier: _STEP**2}

base, exponent, r = Real("q"), Int("k"), Int("r")

powers = claim(
    "4.1/proof/powers",
    "The powers of a number in (0, 1] are positive, and at most that number.",
    given=[base > 0, base <= 1, exponent >= 1],
    then=(Power(base, exponent) > 0) & (Power(base, exponent) <= base),
)


@powers.proof
def _(p: Proof) -> None:
    p.induct(p.goal, 1, exponent)


_scale = (t(r + 1) + 1) ** 4
_ratio = epsilon / _scale
_own, _previous = Power(_ratio, r - i + 1), Power(_ratio, r - (i - 1) + 1)
_VALUES = {s: t(i - 1), x: t(i), y: t(i + 1), w: t(r), z: t(r + 1), scale: _scale}
_VALUES |= {delta: _own, earlier: _previous}

setting = claim(
    "4.1/proof/setting",
    """For 2 ≤ i ≤ r, the terms of the sequence and δᵢ = (ε/(t(r + 1) + 1)⁴)^(r − i + 1) meet the
    hypotheses of the printed calculations, and δᵢ₋₁ = ε·δᵢ/(t(r + 1) + 1)⁴.""",
    given=[i >= 2, i <= r, epsilon > 0, epsilon < Q(1, 2)],
    then=(_previous == _own * _ratio) & substituted(And(*SETTING.given), _VALUES),
    examples=[Example({i: 2, r: 3, epsilon: "1/4"})],
)


@setting.proof
def _(p: Proof) -> None:
    for low, high in ((i - 1, i), (i, r), (i + 1, r + 1), (r, r + 1)):
        p.note(T.increasing(i=low, j=high))
    p.note(T.large(i=i - 1), t_gaps(i=i + 1), T.step, T.step(i=r), T.step(i=i - 1))
    terms = [substituted(bound, _VALUES) for bound in _TERMS]
    p.have(And(*terms))
    bounds = Bounds([epsilon, t(r + 1), t(r), t(i + 1), t(i), t(i - 1)], [*terms, *_EPSILON])
    bounds.show(p, substituted(And(*_SCALE), _VALUES))
    bounds.show(p, And(_ratio > 0, _ratio <= 1, _ratio <= 1 / _scale))
    p.note(powers({base: _ratio, exponent: r - i + 1}), p.unfold(_previous))


a1 = 1 / x + delta
a2 = 1 / x - (x - 1) * delta + earlier
a3 = 1 / x + (x - 1) ** 2 * delta - (s - 1) ** 2 * earlier
b1 = 1 / (y - 1) - delta - (s - 1) ** 2 * earlier
b2 = 1 / (y - 1) + (x - 1) * delta - ((s - 1) ** 2 + 1) * earlier
_half = Q(1, 2)

first_load = (x - 1) * a1
second_load = (x - 2) * a2 + a3
third_load = x * b2 + ((x - 1) ** 2 - 2) * b1
_third_share = (x + (x - 1) ** 2 - 2) / (y - 1)
_nearly_full = (y - 2) / (y - 1) + x * delta
# What an optimal bin of class i holds of the earlier classes, by 4.1/proof/telescoping.
_earlier_classes = 1 - 1 / (x - 1) + (s - 1) ** 2 * earlier


def _third_load_with(constant: int) -> Term:
    lost = x * ((s - 1) ** 2 + 1) + ((x - 1) ** 2 + constant) * (s - 1) ** 2
    return _third_share + (x * (x - 1) - (x - 1) ** 2 + 2) * delta - lost * earlier


def step(name: str, *parts: Term, erratum: Erratum | None = None) -> None:
    stated = claim(
        f"4.1/proof/{name}",
        f"A calculation printed with 4.1, for every class: {name.replace('-', ' ')}.",
        given=SETTING.given,
        then=And(*parts),
        examples=[_SECOND_CLASS, _THIRD_CLASS],
        erratum=erratum,
    )
    SETTING.prove(stated)


step(
    "deltas",
    delta > earlier,
    chain(delta, "≤", epsilon / (w + 1) ** 4, "≤", epsilon / (x + 1) ** 4),
)
step(
    "a1-and-a2-from-below",
    a1 > 1 / x,
    a2 > 1 / x - (x - 1) * delta,
    chain(delta, "≤", epsilon / (x + 1) ** 3, "<", 1 / ((x - 1) * x * (x + 1))),
    chain(a2, ">", 1 / x - (x - 1) / ((x - 1) * x * (x + 1)), "=", 1 / (x + 1), ">", 1 / y),
)
step(
    "a3-from-below",
    chain(a3, ">", 1 / x + (x - 1) ** 2 * (delta - earlier), ">", 1 / x, ">", 1 / y),
)
step(
    "b1-from-below",
    b1 > 1 / (y - 1) - s**2 * delta,
    delta <= 1 / (s**2 * (y - 1) * y),
    chain(z, "≥", y, ">", s),
    b1 > 1 / y,
)
step(
    "b2-from-below",
    chain(delta, ">", (s + 1) ** 2 * earlier, ">", ((s - 1) ** 2 + 1) * earlier),
    chain(b2, ">", 1 / (y - 1), ">", 1 / y),
)
step(
    "sizes-from-above",
    chain(_half + earlier, "<", _half + epsilon, "<", 1),
    a1 < _half + epsilon,
    a2 < _half + epsilon,
    chain(a3, "<", _half + x**2 * delta, "<", _half + 1 / y, "<", 1),
    chain(b1, "<", 1 / (y - 1), "<", 1),
    chain(b2, "<", 1 / (y - 1) + (x - 1) * delta, "<", _half + epsilon),
)
step(
    "items-per-bin",
    x + (x - 1) ** 2 - 2 == x**2 - x - 1,
    (x - 1) ** 2 - 2 >= 2,
    chain(x - 1, "<", x**2 - x - 1, "<", y - 1),
)
step(
    "first-type",
    first_load == 1 - 1 / x + (x - 1) * delta,
    a1 >= a2,
    a3 >= a2,
    first_load + a2 > 1,
    first_load + 1 / x > 1,
)
step(
    "second-type",
    chain(
        second_load,
        "=",
        (x - 2) / x - (x - 2) * (x - 1) * delta + (x - 2) * earlier + a3,
        "=",
        (x - 1) / x + (x - 1) * delta + (x - 2 - (s - 1) ** 2) * earlier,
        "=",
        (x - 1) / x + (x - 1) * delta + (successor(s) - 2 - (s - 1) ** 2) * earlier,
        "=",
        (x - 1) / x + (x - 1) * delta + (s - 2) * earlier,
        "≥",
        first_load,
    ),
    erratum=Erratum(
        "typo",
        printed="The load of the second type is written with a₂ⁱ and a₃ⁱ.",
        correct="The sizes meant are aᵢ² and aᵢ³.",
    ),
)
step(
    "first-two-types-fit",
    chain(delta, "<", 1 / (w + 1) ** 3, "≤", 1 / (2 * x * (x - 1))),
    earlier < 1 / (w + 1) ** 3,
    2 * x * (s - 2) <= (w + 1) ** 3,
    second_load <= 1,
)
refuted(
    "4.1/proof/divisor-for-second-class",
    "The divisor 2·t(i)·(t(i − 1) − 2), in the bound on δᵢ₋₁, is not zero for i ≥ 2.",
    given=[i >= 2],
    then=2 * t(i) * (t(i - 1) - 2) != 0,
    witness=Example({i: 2}),
    erratum=Erratum(
        "step",
        printed="δᵢ₋₁ is bounded by 1/(2tᵢ(tᵢ₋₁ − 2)), which divides by zero for i = 2.",
        correct="2tᵢ(tᵢ₋₁ − 2)·δᵢ₋₁ ≤ 1 holds for every i ≥ 2, and the bins fit.",
        repair="4.1/proof/first-two-types-fit",
    ),
)
refuted(
    "4.1/proof/third-type-as-printed",
    "The load of a bin of the third type, multiplied out as printed.",
    given=SETTING.given,
    then=third_load == _third_load_with(1),
    witness=_SECOND_CLASS,
    erratum=Erratum(
        "step",
        printed="In the load of the third type, δᵢ₋₁ has the factor ((tᵢ − 1)² + 1)(tᵢ₋₁ − 1)².",
        correct="The factor is ((tᵢ − 1)² − 2)(tᵢ₋₁ − 1)². The bounds that follow are unaffected.",
        repair="4.1/proof/third-type",
    ),
)
step(
    "third-type",
    third_load == _third_load_with(-2),
    chain(
        third_load,
        "≥",
        _third_load_with(1),
        "≥",
        _third_share + (x + 1) * delta - 2 * x**3 * earlier,
    ),
    x >= (s - 1) ** 2 + 1,
)
step(
    "third-type-from-below",
    chain(delta, ">", (w + 1) ** 4 * earlier, ">", 2 * x**3 * earlier),
    chain(third_load, ">", (x * (x - 1) - 1) / (y - 1) + x * delta, "=", _nearly_full),
)
step(
    "third-type-fits",
    chain(third_load, "≤", (y - 2) / (y - 1) + (x + 1) * delta, "≤", 1),
    delta < 1 / ((x + 1) * (y - 1)),
)
step(
    "third-type-is-closed",
    1 / (x + 1) > 1 / (y - 1),
    chain(
        b1 + _nearly_full,
        "=",
        1 + (x - 1) * delta - (s - 1) ** 2 * earlier,
        "≥",
        1 + delta - s**2 * earlier,
        "≥",
        1,
    ),
    earlier < delta / (w + 1) ** 2,
)
step(
    "last-optimal-bins",
    chain(delta, "≤", 1 / (z + 1) ** 4, "<", 1 / ((z - 1) * (w - 1) ** 2)),
    1 - 1 / (z - 1) + (w - 1) ** 2 * delta < 1,
)
step(
    "optimal-bins-are-full",
    _earlier_classes + a1 + b1 == 1,
    _earlier_classes + a2 + b2 == 1,
    erratum=Erratum(
        "typo",
        printed="The last two items of an optimal bin of class i are written with the index j.",
        correct="They are aᵢ¹ and bᵢ¹, or aᵢ² and bᵢ².",
    ),
)
