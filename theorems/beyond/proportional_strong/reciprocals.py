"""The numbers u(j) = 1/(2^j − 1). The proofs take them as any function with that property."""

from fractions import Fraction

from ....checks import And, Example, ForAll, Function, Proof, Range, Sum, Term, Value, claim
from ...library.packings.gaps import depth
from ...library.sequences.powers_of_two import half_to, halving, level, per_bin, two_to

PROOF = "beyond/proportional-strong/proof"

u = Function("u", int, returns=Fraction)
levels = Range(1, depth + 1)
are_reciprocals = And(depth >= 1, ForAll(levels, lambda j: u(j) * per_bin(j) == 1))
THREE_LEVELS = Example({depth: 3, u: [0, 1, "1/3", "1/7"], level: 2})


def sum_to(j: Value) -> Term:
    return Sum(Range(1, j + 1), u)


bounds = claim(
    f"{PROOF}/reciprocals/bounds",
    "With t = (1/2)^j, the number u(j) lies in (0, 2t], and 1 + u(j) is 1/(1 − t).",
    given=[are_reciprocals, levels.has(level)],
    then=And(
        u(level) > 0,
        u(level) <= 2 * half_to(level),
        2 * half_to(level) <= 1,
        u(level) * per_bin(level) == 1,
        (1 + u(level)) * (1 - half_to(level)) == 1,
    ),
    examples=[THREE_LEVELS],
)


@bounds.proof
def _(p: Proof) -> None:
    t, own = half_to(level), u(level)
    p.note(halving(j=level))
    p.have(own * per_bin(level) == 1)
    p.multiply(own, per_bin(level))
    p.multiply(own * per_bin(level) - 1, t)
    p.multiply(two_to(level) * t - 1, own)
    p.multiply(two_to(level) - 2, t)
    p.multiply(own, 1 - 2 * t)


def step(j: Value) -> Term:
    return u(j) - u(j + 1)


steps = claim(
    f"{PROOF}/reciprocals/steps",
    "The step from u(j) down to u(j + 1) is u(j + 1)/(1 − t).",
    given=[are_reciprocals, 1 <= level, level < depth],
    then=And(
        step(level) >= 0,
        step(level) * (1 - half_to(level)) == u(level + 1),
        2 * step(level) * (1 - half_to(level) / 2) == (1 + u(level)) * half_to(level),
    ),
    examples=[THREE_LEVELS],
)


@steps.proof
def _(p: Proof) -> None:
    p.note(bounds, bounds(j=level + 1), halving(j=level))
    p.multiply(half_to(level) - 2 * half_to(level + 1), u(level + 1))
    p.multiply(step(level), 1 - half_to(level))
