"""The rates a(1), …, a(N) of the levels. They are defined from the last level upwards."""

from collections.abc import Callable
from fractions import Fraction

from ....checks import (
    And,
    Example,
    Fact,
    ForAll,
    Function,
    Int,
    Max,
    Proof,
    Range,
    Real,
    Reason,
    Term,
    Value,
    claim,
    define,
    substituted,
)
from ...library.counting.downwards import from_last, going_up, unfold_from_last
from ...library.packings.gaps import depth
from ...library.sequences.powers_of_two import half_to, halving, level, per_bin, two_to
from .weights import LEVEL_TWO, PROOF, K, a, a_next, g, is_level, t, x

rate = Function("a", int, returns=Fraction)
pairs_at = define("μ", int)(lambda j: Max(1, per_bin(j - 1)))


def divisor_at(j: Value) -> Term:
    return 1 + pairs_at(j) * per_bin(j)


def recurrence(rate: Callable[[Value], Term]) -> Term:
    return ForAll(Range(1, depth), lambda j: rate(j) * divisor_at(j) == pairs_at(j) + rate(j + 1))


def are_rates(rate: Callable[[Value], Term]) -> Term:
    return And(depth >= 1, rate(depth) * per_bin(depth) == 1, recurrence(rate))


def _from_next(j: Term, following: Term) -> Term:
    return (pairs_at(j) + following) / divisor_at(j)


@define("rate", int, int)
def rate_of(j: Term, N: Term) -> Term:
    return from_last(j, N, 1 / per_bin(N), _from_next, Fraction)


def of_level(j: Value) -> dict[Term, Value]:
    """The substitution that makes a claim about one level speak of level j."""
    return {t: half_to(j), K: per_bin(j), a: rate(j), a_next: rate(j + 1)}


THREE_LEVELS = Example({depth: 3, rate: [0, "9/14", "2/7", "1/7"], level: 2, x: "0.4"})
pairs, a_before, K_before = Int("μ"), Real("a⁻"), Int("K⁻")

step = claim(
    f"{PROOF}/rates/step",
    "If a⁺ is between t/2 and 1/(2K + 1), then a is between 2a⁺ and 1/K, and 0 ≤ g = h/μ.",
    given=[
        And(K >= 1, t * (K + 1) == 1, pairs >= 1, 2 * pairs + 1 >= K),
        And(2 * a_next >= t, (2 * K + 1) * a_next <= 1),
        a * (1 + pairs * K) == pairs + a_next,
    ],
    then=And(is_level, a >= 2 * a_next, K * a <= 1),
    examples=[LEVEL_TWO | {pairs: 1}],
)


@step.proof
def _(p: Proof) -> None:
    divisor = 1 + pairs * K
    p.have(t > 0, [p.multiply(t, K + 1)])
    p.have(divisor > 0, [p.multiply(pairs, K)])
    doubled = [p.multiply(divisor, a - 2 * a_next), p.multiply(pairs - 1, 1 - 2 * K * a_next)]
    p.have(a >= 2 * a_next, [*p.facts, *doubled])
    p.multiply(pairs, 1 - K * a)
    p.multiply(a, K - 1)
    p.have(K * a <= 1)
    p.multiply(t, 1 - K * a)
    p.multiply(t, a * divisor - pairs - a_next)
    p.multiply(g, pairs - 1)
    p.multiply(g, 2 * pairs + 1 - K)


def is_sound(j: Term) -> Term:
    """What the lemmas about one level ask of the rates at level j."""
    doubles = And(rate(j) >= 2 * rate(j + 1), 2 * rate(j + 1) >= half_to(j))
    return And(substituted(is_level, of_level(j)), doubles)


sound = claim(
    f"{PROOF}/rates/bounds",
    "Each rate is at least (1/2)^j and twice the next one, and meets the conditions on a level.",
    given=[are_rates(rate)],
    then=ForAll(Range(1, depth), is_sound),
    examples=[THREE_LEVELS],
)


@sound.proof
def _(p: Proof) -> None:
    def bounded(j: Term) -> Term:
        return And(rate(j) >= half_to(j), per_bin(j) * rate(j) <= 1)

    def from_the_next(j: Term) -> list[Reason]:
        return [
            p.fact(recurrence(rate)).at(j),
            halving(j=j),
            p.unfold(two_to(j)),
            p.multiply(two_to(j + 1) - 2 * two_to(j), rate(j + 1)),
            p.use(step, of_level(j) | {pairs: pairs_at(j)}),
        ]

    last: list[Reason] = [p.fact(rate(depth) * per_bin(depth) == 1), halving(j=depth)]
    last += [p.multiply(per_bin(depth), rate(depth) - half_to(depth))]
    p.have(bounded(depth), last)
    with going_up(p, 1, depth, bounded) as j:
        p.have(p.goal, from_the_next(j))
    bounds = p.last
    with p.proving(p.goal) as (j,):
        p.have(p.goal, [bounds.at(j + 1), *from_the_next(j)])


positive = claim(
    f"{PROOF}/rates/positive",
    "No rate is negative.",
    given=[are_rates(rate), 1 <= level, level <= depth],
    then=rate(level) >= 0,
    examples=[THREE_LEVELS],
)


@positive.proof
def _(p: Proof) -> None:
    p.note(sound().at(level), halving(j=depth))
    p.multiply(rate(depth), per_bin(depth))


wide_step = claim(
    f"{PROOF}/rates/wide-items/step",
    "With the rate a⁻ of the level before: if (1 + a⁻)(1 − x) < 1, then (1 + a)·x ≥ 2t.",
    given=[
        is_level,
        And(2 * a_next >= t, K == 2 * K_before + 1, K_before >= 1, pairs >= 1),
        a_before * (1 + pairs * K_before) == pairs + a,
        (1 + a_before) * (1 - x) < 1,
    ],
    then=(1 + a) * x >= 2 * t,
    examples=[LEVEL_TWO | {pairs: 1, K_before: 1, a_before: "9/14", x: "0.4"}],
)


@wide_step.proof
def _(p: Proof) -> None:
    divisor, half = 1 + pairs * K_before, K_before + 1
    square = p.have(a * a >= 2 * g, [p.multiply(a - t, a - t), p.multiply(t, 2 * a_next - t)])
    one = p.have(2 * t * half == 1, [p.multiply(t, K - 2 * K_before - 1)])
    steps = [p.multiply(a * a - 2 * g, half), p.multiply(2 * t * half - 1, 1 - K * a), one, square]
    steps.append(p.multiply(a, K - 2 * K_before - 1))
    scaled = p.have(a * a * half + a * (2 * K_before + 1) >= 1, steps)
    sum_ = K_before + a * half
    steps = [p.multiply(a_before * divisor - pairs - a, sum_), p.multiply(pairs, K_before)]
    steps += [p.multiply(a, half), p.multiply(pairs - 1, a * half), scaled]
    steps += [p.multiply(divisor, a_before * sum_ - 1), p.multiply(divisor, a_before)]
    ratio = p.have(And(a_before > 0, a_before * sum_ >= 1), steps)
    steps = [p.multiply(t, a_before * sum_ - 1), p.multiply(2 * t * half - 1, a_before * (1 + a))]
    steps += [p.multiply(1 + a, x * (1 + a_before) - a_before), ratio, one]
    p.have(p.goal, [*steps, p.multiply(1 + a_before, (1 + a) * x - 2 * t)])


wide_items = claim(
    f"{PROOF}/rates/wide-items",
    "An item above the γ of a tight level weighs at least 2t at the next level's rate.",
    given=[are_rates(rate), 2 <= level, level < depth, (1 + rate(level - 1)) * (1 - x) < 1],
    then=(1 + rate(level)) * x >= 2 * half_to(level),
    examples=[THREE_LEVELS],
)


@wide_items.proof
def _(p: Proof) -> None:
    j = level - 1
    before = {a_before: rate(j), K_before: per_bin(j), pairs: pairs_at(j)}
    known: list[Reason] = [sound().at(level), p.fact(recurrence(rate)).at(j), halving(j=j)]
    p.have(p.goal, [*known, wide_step(of_level(level), before)])


def solve(p: Proof, N: Term) -> Fact:
    """Show that `rate_of` meets the recurrence. It must be known that N ≥ 1."""
    values = {depth: N, rate: lambda j: rate_of(j, N)}

    def known(j: Term) -> list[Reason]:
        defined = unfold_from_last(p, j, N, 1 / per_bin(N), _from_next, Fraction)
        return [defined, halving(j=j), p.multiply(pairs_at(j), per_bin(j))]

    with (steps := p.proving(substituted(recurrence(rate), values))) as (j,):
        following, divisor = rate_of(j + 1, N), divisor_at(j)
        cleared = p.multiply(rate_of(j, N) - _from_next(j, following), divisor)
        p.have(
            p.goal, [cleared, p.multiply(divisor / divisor - 1, pairs_at(j) + following), *known(j)]
        )
    product = p.multiply(rate_of(N, N) - 1 / per_bin(N), per_bin(N))
    last = p.have(rate_of(N, N) * per_bin(N) == 1, [product, *known(N)])
    return p.combine(substituted(are_rates(rate), values), [steps, last])
