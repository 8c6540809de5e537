"""The powers of two and of one half, with symbolic exponents."""

from ....checks import And, Int, Power, Proof, Q, Term, Value, claim, define

__all__ = ["deeper", "half_to", "halving", "level", "multiple", "per_bin", "two_to"]

level, deeper = Int("j"), Int("l")


def two_to(j: Value) -> Term:
    return Power(2, j)


def half_to(j: Value) -> Term:
    return Power(Q(1, 2), j)


@define("K", int)
def per_bin(j: Term) -> Term:
    """How many items just above (1/2)^j fit in a bin."""
    return two_to(j) - 1


def _inverse(j: Term) -> Term:
    return And(two_to(j) >= j + 1, half_to(j) > 0, half_to(j) <= 1, two_to(j) * half_to(j) == 1)


halving = claim(
    "powers-of-two/halving",
    "2^j and (1/2)^j are reciprocals, of which the first doubles and the second halves with j.",
    given=[level >= 0],
    then=And(
        _inverse(level),
        two_to(level + 1) == 2 * two_to(level),
        half_to(level) == 2 * half_to(level + 1),
    ),
)


@halving.proof
def _(p: Proof) -> None:
    with p.inducting(_inverse, 0, level) as (j,):
        p.multiply(two_to(j) - 1, half_to(j))
        p.multiply(two_to(j) - 2 * two_to(j + -1), half_to(j))
        p.multiply(2 * half_to(j) - half_to(j + -1), two_to(j + -1))
    p.unfold(two_to(level + 1))
    p.unfold(half_to(level + 1))


def _multiple(j: Term) -> Term:
    ordered = And(half_to(j) <= half_to(level), two_to(level) <= two_to(j))
    return And(half_to(level) == two_to(j - level) * half_to(j), ordered)


multiple = claim(
    "powers-of-two/multiple",
    "For j ≤ l, (1/2)^j is 2^(l − j) times (1/2)^l, and so no smaller; 2^j is at most 2^l.",
    given=[0 <= level, level <= deeper],
    then=_multiple(deeper),
)


@multiple.proof
def _(p: Proof) -> None:
    with p.inducting(_multiple, level, deeper) as (j,):
        factor, before = two_to(j - level), two_to(j + -1 - level)
        p.note(halving(j=j + -1))
        p.multiply(factor - 1, half_to(j))
        p.multiply(factor - 2 * before, half_to(j))
        p.multiply(2 * half_to(j) - half_to(j + -1), before)
