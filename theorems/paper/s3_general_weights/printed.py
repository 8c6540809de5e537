"""The arithmetic printed with Theorem 3.1 and Claims 3.2 and 3.3.

ε/3ᵖ and ε/3^ℓ are real numbers here, of which only their order is used. So each step holds for
every p and ℓ.
"""

from ....checks import (
    And,
    Erratum,
    Example,
    ForAll,
    If,
    Int,
    Max,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    chain,
    claim,
    printed_steps,
    refuted,
)
from ...library.game import A, b, bin_weight, item, items, weight
from ...library.packings.size_classes import member
from .arithmetic import shrunk
from .built import CONSTRUCTIONS, WITH_SETS
from .construction import delta, ell, epsilon, in_construction
from .layout import compared, each_bin, each_item
from .lower_bound import only_heaviest
from .only_choice import is_bin, is_rival

at_p, at_end, omega, j = Real("ε/3^p"), Real("ε/3^ℓ"), Real("ω"), Real("j")
SMALL = [
    (epsilon > 0) & (epsilon < Q(1, 120)),
    (at_end <= at_p) & (at_p <= epsilon / 3),
    (delta > 0) & (delta < at_end / 81),
]
_values = Example({epsilon: "1/121", at_p: "1/363", at_end: "1/363", delta: "1/36300"})
SIXTH, THIRD = Q(1, 6), Q(1, 3)

printed_steps(
    "3.1",
    {
        "smallest-item": And(
            chain(epsilon / 9 + 2 * delta, "<", epsilon, "<", Q(1, 120)),
            chain(SIXTH - at_p / 3 - 2 * delta, "≥", SIXTH - epsilon / 9 - 2 * delta, ">", Q(1, 7)),
        ),
        "largest-item-a": chain(SIXTH + at_p - delta, "≤", SIXTH + epsilon / 3 - delta, "<", "1/5"),
        "load-of-odd-bins": 3 * (SIXTH + at_p - delta) + 2 * (SIXTH - at_p / 3 - delta)
        == Q(5, 6) + 7 * at_p / 3 - 5 * delta,
        "load-of-even-bins": 2 * (SIXTH + at_p - 2 * delta) + 3 * (SIXTH - at_p / 3 - 2 * delta)
        == Q(5, 6) + 3 * at_p / 3 - 10 * delta,
        "least-load-of-five": And(
            chain(10 * delta, "<", 10 * at_end / 81, "<", 2 * at_end / 3),
            chain(
                Q(5, 6) + 7 * at_p / 3 - 5 * delta,
                *("≥", Q(5, 6) + at_p - 10 * delta),
                *("≥", Q(5, 6) + at_end - 10 * delta),
                *(">", Q(5, 6) + at_end / 3),
            ),
        ),
        "load-of-pairs": (THIRD + 3 * at_p - j * delta) + (THIRD - at_p - j * delta)
        == Q(2, 3) + 2 * at_p - 2 * j * delta,
        "least-load-of-pairs": chain(
            Q(2, 3) + 2 * at_p - 10 * delta,
            *("≥", Q(2, 3) + 2 * at_end - 10 * delta),
            *(">", Q(2, 3) + 2 * at_end - 10 * at_end / 81),
            *(">", Q(2, 3) + at_end),
        ),
    },
    given=SMALL,
)

_i, _p = Int("i"), Int("p")

printed_steps(
    "3.1",
    {
        "exponents-of-weights": And(
            2 * ell + 5 * (_p - 2) + (_i + 5) == 2 * ell + 5 * (_p - 1) + _i,
            chain(2 * _p, "≤", 2 * ell, "<", 2 * ell + 1, "≤", 2 * ell + 5 * (_p - 1) + _i),
            2 * ell + 5 * (_p - 1) + _i <= 7 * ell,
        ),
        "numbers-of-bins": And(
            2 * ell + 5 * ell + 10 * ell == 17 * ell,
            5 * ell + 5 * (ell - 2) == 10 * ell - 10,
            Q(5) + 5 + 2 == 12,
        ),
    },
    given=[_p >= 1, _p <= ell, _i >= 1, _i <= 5],
)

_weights = claim(
    "3.1/proof/weights-of-bins",
    "B(k) weighs 5/3ᵏ for k ≤ 2ℓ, which is 15/9ᵖ or 5/9ᵖ; then 2/3ᵏ up to k = 7ℓ; then 1/3ᵏ.",
    given=[*in_construction, A.bins.has(b)],
    then=bin_weight(b) == If(b < 2 * ell, 5, If(b < 7 * ell, 2, 1)) * shrunk(1, b + 1),
    over=CONSTRUCTIONS,
)


@_weights.proof
def _(p: Proof) -> None:
    each = shrunk(1, b + 1)
    p.have(ForAll(items, lambda i: weight(i) == each, A.holds(b)), lambda x: [each_item({item: x})])
    p.algebra(p.goal, [p.termwise(bin_weight(b) == each * A.count(b), [p.last]), each_bin])


refuted(
    "3.1/proof/one-round",
    "For every positive ℓ the 5ℓ bins of the first kind and those for p = 3, …, ℓ are 10ℓ − 10.",
    given=[ell >= 1],
    then=5 * ell + 5 * Max(ell - 2, 0) == 10 * ell - 10,
    witness=Example({ell: 1}),
    erratum=Erratum(
        "typo",
        "ℓ is any positive integer.",
        "The packing in 10ℓ + 2 bins uses the items b(i,2) and a(i,ℓ − 1), so it needs ℓ ≥ 2.",
        "3/construction/optimum",
    ),
)

refuted(
    "3.1/proof/positive-delta",
    "For every δ below ε/3^(ℓ + 4), two items of size 1/2 + δ do not fit together.",
    given=[*SMALL[:2], delta < at_end / 81],
    then=2 * (Q(1, 2) + delta) > 1,
    witness=_values | {delta: 0},
    erratum=Erratum(
        "typo", "δ < ε/3^(ℓ + 4), with no lower bound.", "δ must also be positive.", "3.2"
    ),
)

_five, _smallest_a = Q(5, 6) + at_p - 10 * delta, SIXTH - at_p / 3 - 2 * delta

_steps = printed_steps(
    "3.2",
    {
        "smallest-item-b": (THIRD - at_p - 5 * delta > Q(1, 4)) & (delta < epsilon),
        "no-room-for-b": And(
            Q(5, 6) + Q(1, 4) > 1,
            (Q(2, 3) + 2 * at_p - 10 * delta) + (THIRD - at_p - 5 * delta) > 1,
            chain(15 * delta, "<", 15 * at_end / 81, "<", at_end / 3, "<", at_p),
        ),
        "nine-deltas": chain(9 * delta, "<", at_end / 9, "<", 2 * at_p / 3),
        "no-room-for-a": chain(_smallest_a + _five, "=", 1 + 2 * at_p / 3 - 12 * delta, ">", 1),
    },
    given=SMALL,
)

refuted(
    "3.2/proof/no-room-for-a-as-printed",
    "(1/6 − ε/3ᵖ⁺¹ − δ) + (5/6 + ε/3ᵖ − 10δ) = 1 + 2ε/3ᵖ⁺¹ − 9δ.",
    given=SMALL,
    then=(SIXTH - at_p / 3 - delta) + _five == 1 + 2 * at_p / 3 - 9 * delta,
    witness=_values,
    erratum=Erratum(
        "step",
        "(1/6 − ε/3ᵖ⁺¹ − δ) + (5/6 + ε/3ᵖ − 10δ) = 1 + 2ε/3ᵖ⁺¹ − 9δ.",
        "The left side has −11δ, and the item's least size has −2δ in place of −δ. The sum is "
        "1 + 2ε/3ᵖ⁺¹ − 12δ, which still exceeds 1.",
        _steps["no-room-for-a"].id,
    ),
)

_steps = printed_steps(
    "3.3",
    {
        "three-items": (omega + 2 * omega / 3 < 2 * omega) & (3 * omega / 3 < 2 * omega),
        "six-items": 4 * omega + 2 * omega / 3 < 5 * omega,
        "next-bin": 5 * omega / 3 < 5 * omega,
    },
    given=[omega > 0],
)

refuted(
    "3.3/proof/three-items-as-printed",
    "A set of weight at most 3ω is lighter than a bin of weight 2ω.",
    given=[omega > 0],
    then=3 * omega < 2 * omega,
    witness=Example({omega: 1}),
    erratum=Erratum(
        "typo",
        "A bin without an item of B(k + 1) weighs at most 3ω, while B(k + 1) weighs 2ω.",
        "It weighs at most 3·ω/3 = ω.",
        _steps["three-items"].id,
    ),
)

_without = claim(
    "3.3/proof/without-the-bin",
    "For k < 2ℓ, a set that fits in a bin and comes from the bins after B(k + 1) weighs ≤ 5ω/3.",
    given=[*in_construction, Range(0, 2 * ell).has(b), *is_rival(member, b + 1)[:2]],
    then=Sum(items, weight, where=member) <= 5 * shrunk(1, b + 1) / 3,
    over=WITH_SETS,
)


@_without.proof
def _(p: Proof) -> None:
    same = is_bin(member, b + 1).implies(Sum(items, weight, where=member) <= bin_weight(b + 1))
    p.termwise(same, [])
    p.note(compared(p, 1, b + 1, b + 2), only_heaviest({b: b + 1}), _weights({b: b + 1}))
