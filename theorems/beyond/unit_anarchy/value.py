"""The levels, and the series that the price equals.

The levels are k(i) = 1, 2, 6, 42, 1806, … for i ≥ 0. In the worst case a share F(i) of the optimal
bins reaches level i. Each of those holds one item of an equilibrium bin with k items. The share
f(k) of them goes on, and the others end with one item of a bin with k² + k − 1. So the price is

    P∞ = Σ F(i)·(1/k + (1 − f(k))/(k² + k − 1)),  with k = k(i).

With f = 1 this would be T∞ = Σ 1/k(i), the strong price of anarchy.
"""

from fractions import Fraction

from ....checks import (
    And,
    Int,
    Iterate,
    Proof,
    Range,
    Real,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
    substituted,
)
from ...library import Series, level
from ...library.estimates import estimate

PROOF = "beyond/poa/proof"
i, j, whole = Int("i"), Int("j"), Real("R")


def next_level(k: Term) -> Term:
    return k * (k + 1)


@define("k_at", int)
def k_at(i: Term) -> Term:
    return Iterate(Range(0, i), 1, lambda j, k: next_level(k))


def _divisor(k: Term) -> Term:
    return k * ((k * k - 1) ** 2 + k)


@define("going_on", int)
def going_on(k: Term) -> Term:
    """f(k)."""
    return (k * (k * k - 1) + 1) / _divisor(k)


@define("gain", int)
def gain(k: Term) -> Term:
    """The equilibrium bins of level k, for one optimal bin that reaches it."""
    return 1 / k + (1 - going_on(k)) / (next_level(k) - 1)


@define("reaching", int)
def reaching(i: Term) -> Term:
    """F(i)."""
    return Iterate(Range(0, i), 1, lambda j, F: F * going_on(k_at(j)), Fraction)


def _sum(L: Value) -> Term:
    return Sum(Range(0, L), lambda i: reaching(i) * gain(k_at(i)))


P_INFINITY = Series(f"{PROOF}/series", "P", _sum, lambda L: reaching(L) / (k_at(L) - 1))
partial, tail = P_INFINITY.partial, P_INFINITY.tail


@define("from_level", Fraction, int)
def from_level(R: Term, i: Term) -> Term:
    """What level i and the later ones add for one optimal bin that reaches it, if all add R."""
    return (R - partial(i)) / reaching(i)


FIRST_FEW = Scenario("levels", choices={i: Range(0, 4), j: Range(0, 4), whole: ["17/10"]})
_k = k_at(i)

steps = claim(
    f"{PROOF}/series/levels",
    "Each level k is followed by k(k + 1), and the i-th is above i.",
    given=[i >= 0],
    then=(k_at(i + 1) == next_level(_k)) & (_k > i),
    over=FIRST_FEW,
)


@steps.proof
def _(p: Proof) -> None:
    p.induct(_k > i, 0, i, lambda j: [p.multiply(k_at(j + -1), k_at(j + -1))])
    same = k_at(i + 1 + -1)  # as unfolding spells it
    p.note(p.unfold(k_at(i + 1)), p.have(same == _k, []), p.multiply(same - _k, same + _k))


rising = claim(
    f"{PROOF}/series/rising",
    "Every level after k is at least k(k + 1).",
    given=[0 <= i, i < j],
    then=k_at(j) >= next_level(_k),
    over=FIRST_FEW,
)


@rising.proof
def _(p: Proof) -> None:
    p.note(steps)
    p.induct(p.goal, i + 1, j, lambda j: [p.multiply(k_at(j + -1), k_at(j + -1))])


divisors = claim(
    f"{PROOF}/series/divisors",
    "The divisors of a level's gain are positive.",
    given=[i >= 0],
    then=And(_k > 0, next_level(_k) > 1, _divisor(_k) > 0),
    over=FIRST_FEW,
)
divisors.proof(lambda p: p.note(steps, estimate(p, p.goal, _k >= 1)))


def show_defined(p: Proof, last: Value) -> None:
    """Add that the partial sums and the shares up to this level divide by no zero."""
    p.note(divisors(i=Range(0, last)))


one_more = claim(
    f"{PROOF}/series/step",
    "How the shares and the partial sums step from one level to the next.",
    given=[i >= 0],
    then=And(
        reaching(i + 1) == reaching(i) * going_on(_k),
        partial(i + 1) == partial(i) + reaching(i) * gain(_k),
    ),
    over=FIRST_FEW,
)


@one_more.proof
def _(p: Proof) -> None:
    spelt = i + 1 + -1
    share, own = reaching(spelt), k_at(spelt)
    same = [share == reaching(i), own == _k]
    products = [share * f(own) == reaching(i) * f(_k) for f in (going_on, gain)]
    facts: list[Reason] = [p.unfold(reaching(i + 1)), p.unfold(partial(i + 1)), steps]
    facts += [p.have(And(*same, partial(spelt) == partial(i)), [])]
    p.combine(p.goal, [*facts, estimate(p, And(*products), *same, _k >= 1)])
    show_defined(p, i + 1)


shares = claim(
    f"{PROOF}/series/shares",
    "The share F(i) of the optimal bins that reach level i lies between 1/k(i)² and 1.",
    given=[i >= 0],
    then=And(reaching(i) > 0, reaching(i) >= 1 / _k / _k, reaching(i) <= 1),
    over=FIRST_FEW,
)


@shares.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, 0, i) as (j,):
        k, share = k_at(j + -1), reaching(j + -1)
        step = [reaching(j) == share * going_on(k), k_at(j) == next_level(k)]
        later = estimate(p, p.goal, *step, share >= 1 / k / k, share <= 1, k >= 1)
        first = estimate(p, p.goal, reaching(j) == 1, k_at(j) == 1)
        p.combine(p.goal, [first, later, steps(i=j + -1)])
    p.note(steps)
    show_defined(p, i)


margin = claim(
    f"{PROOF}/series/terms",
    "The term of level k is at least 1/k³.",
    given=[i >= 0],
    then=_k**3 * (partial(i + 1) - partial(i)) >= 1,
    over=FIRST_FEW,
)
_next_sum = partial(i + 1) == partial(i) + reaching(i) * gain(_k)
_next_share = reaching(i + 1) == reaching(i) * going_on(_k)


@margin.proof
def _(p: Proof) -> None:
    bound = estimate(p, p.goal, _next_sum, reaching(i) >= 1 / _k / _k, _k >= 1)
    p.combine(p.goal, [one_more, shares, steps, bound])
    show_defined(p, i + 1)


recursion = claim(
    f"{PROOF}/series/recursion",
    "From level i on, the series adds that level's gain, and f times what it adds from the next.",
    given=[i >= 0],
    then=from_level(whole, i) == gain(_k) + going_on(_k) * from_level(whole, i + 1),
    over=FIRST_FEW,
)


@recursion.proof
def _(p: Proof) -> None:
    equation = estimate(p, p.goal, _next_sum, _next_share, reaching(i) > 0, _k >= 1)
    p.combine(p.goal, [one_more, shares, steps, equation])
    p.note(shares, shares(i=i + 1))
    show_defined(p, i + 1)


after_the_first = claim(
    f"{PROOF}/series/first",
    "Level 0 adds 1, and every optimal bin goes on from it.",
    then=from_level(whole, 1) == whole - 1,
)


@after_the_first.proof
def _(p: Proof) -> None:
    p.note(p.evaluate(partial(1)), p.evaluate(1 / reaching(1)))
    p.multiply(1 / reaching(1) - 1, whole - partial(1))


@P_INFINITY.converges.proof
def _(p: Proof) -> None:
    k, share = k_at(level), reaching(level)
    step = [substituted(each, {i: level}) for each in (_next_sum, _next_share)]
    step += [k_at(level + 1) == next_level(k), share > 0, share <= 1, k >= level + 1, level >= 1]
    known = [one_more(i=level), shares(i=level), steps(i=level)]
    p.combine(p.goal, [*known, estimate(p, p.goal, *step)])
    p.note(steps(i=level), steps(i=level + 1))
    show_defined(p, level + 1)


at_least_one = claim(
    f"{PROOF}/series/at-least-one",
    "From the first on, no partial sum is below 1.",
    given=[i >= 1],
    then=partial(i) >= 1,
    over=FIRST_FEW,
)


@at_least_one.proof
def _(p: Proof) -> None:
    p.induct(p.goal, 1, i, lambda j: [P_INFINITY.converges(L=j + -1), p.evaluate(partial(1))])
    show_defined(p, i)
