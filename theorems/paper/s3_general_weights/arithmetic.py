"""Powers of three and division with a remainder, for the items of the lower bound."""

from fractions import Fraction

from ....checks import (
    And,
    First,
    Int,
    Iterate,
    Proof,
    Range,
    Real,
    Scenario,
    Term,
    claim,
    define,
)


@define("over_power_of_3", Fraction, int)
def shrunk(x: Term, k: Term) -> Term:
    """x / 3ᵏ."""
    return Iterate(Range(0, k), x, lambda j, y: y / 3, Fraction)


@define("quotient", int, int)
def quotient(x: Term, d: Term) -> Term:
    return First(Range(0, x + 1), lambda q: x < d * q + d)


start, low, high = Real("x"), Int("j"), Int("k")
dividend, divisor = Int("a"), Int("d")
NUMBERS = Scenario(
    "small numbers",
    choices={
        start: [1, Fraction(1, 200)],
        low: Range(0, 4),
        high: Range(0, 4),
        dividend: Range(0, 12),
        divisor: [2, 5, 10],
    },
    invariants=[shrunk(2, 4) == Fraction(2, 3**4), quotient(29, 10) == 29 // 10],
)

one_third = claim(
    "3/powers/step",
    "x/3ᵏ⁺¹ is a third of x/3ᵏ, and x/3⁰ = x.",
    given=[high >= 0],
    then=(3 * shrunk(start, high + 1) == shrunk(start, high)) & (shrunk(start, 0) == start),
    over=NUMBERS,
)


@one_third.proof
def _(p: Proof) -> None:
    p.unfold(shrunk(start, high + 1))
    p.unfold(shrunk(start, 0))


def _falls(k: Term) -> Term:
    return And(shrunk(start, k) > 0, (low < k).implies(3 * shrunk(start, k) <= shrunk(start, low)))


falling = claim(
    "3/powers/falling",
    "For x > 0, x/3ᵏ is positive, and at most a third of x/3ʲ if j < k.",
    given=[start > 0, low >= 0, high >= 0],
    then=_falls(high),
    over=NUMBERS,
)


@falling.proof
def _(p: Proof) -> None:
    p.induct(_falls, 0, high)


_q = quotient(dividend, divisor)

division = claim(
    "3/quotient",
    "The quotient q of a by d has dq ≤ a < dq + d.",
    given=[dividend >= 0, divisor >= 1],
    then=And(_q >= 0, divisor * _q <= dividend, dividend < divisor * _q + divisor),
    over=NUMBERS,
)


@division.proof
def _(p: Proof) -> None:
    p.first(_q)
    p.have(p.goal, at=[dividend, _q - 1])
