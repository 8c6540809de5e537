"""The calculations printed with the lower bounds of Theorems 5.2 and 5.3, and their misprints."""

from .....checks import (
    And,
    Bounds,
    Erratum,
    Example,
    Int,
    Proof,
    Q,
    Range,
    Sum,
    chain,
    claim,
    refuted,
)
from ....library.sequences.limits import THETA_INFINITY
from ....library.sequences.recurrence import TAU, i, j, t, tau
from ...s4_anarchy.printed.sequences import tau_doubles
from .sequence_inputs import TAU_INPUT, epsilon

refuted(
    "5.2/proof/printed-sizes",
    "The sizes 1/(t(i) − 1) + ε are at most 1.",
    given=[i >= 1, epsilon > 0],
    then=1 / (t(i) - 1) + epsilon <= 1,
    witness=Example({i: 1, epsilon: Q(1, 10**9)}),
    erratum=Erratum(
        "typo",
        printed="The lower bound T∞ is said to use the sizes 1/(tᵢ − 1) + ε; the first exceeds 1.",
        correct="The sizes are 1/tᵢ + ε.",
        repair="5.2/lower-bound",
    ),
)

one_replaced = claim(
    "5.3/proof/one-item-replaced",
    "For j > 1, τ(j) − 2 items of size 1/τ(j) + ε leave no room for one of size 1/τ(j − 1) + ε.",
    given=[j >= 2, epsilon > 0],
    then=chain(
        1 / tau(j - 1) + epsilon + (tau(j) - 2) * (1 / tau(j) + epsilon),
        ">",
        1 / tau(j - 1) + (tau(j) - 2) / tau(j),
        "≥",
        1,
    ),
    examples=[Example({j: index, epsilon: Q(1, 10**9)}) for index in range(2, 7)],
)


@one_replaced.proof
def _(p: Proof) -> None:
    bounds = [epsilon > 0, tau(j) >= 2 * tau(j - 1), tau(j - 1) >= 2]
    p.have(And(*bounds), [p.use(tau_doubles, {i: j - 1}), p.use(TAU.large, {i: j - 1})])
    Bounds([epsilon, tau(j), tau(j - 1)], bounds).show(p, p.goal)


within_capacity = claim(
    "5.3/proof/printed-load-fits",
    "The load as it is printed, 1 − 1/τ(j + 1) + (j + 1)ε, is at most 1 too.",
    given=TAU_INPUT.limits,
    then=1 - 1 / tau(j + 1) + (j + 1) * epsilon <= 1,
    examples=[TAU_INPUT.example(5)],
)


@within_capacity.proof
def _(p: Proof) -> None:
    TAU_INPUT.use_divisors(p)
    p.have(tau(j + 1) >= 2, [p.use(TAU.large, {i: j + 1})])
    Bounds([epsilon, tau(j + 1), j], [*TAU_INPUT.limits, tau(j + 1) >= 2]).show(p, p.goal)


N = Int("N")
_indices = Range(1, j + 1)

refuted(
    "5.3/proof/printed-load",
    "The load of an optimal bin is 1 − 1/τ(j + 1) + (j + 1)ε.",
    given=[j >= 10, *TAU_INPUT.limits[1:]],
    then=Sum(_indices, lambda i: 1 / tau(i) + epsilon) + 1 / tau(3) + epsilon
    == 1 - 1 / tau(j + 1) + (j + 1) * epsilon,
    witness=Example({j: 10, epsilon: Q(1, 10**210)}),
    erratum=Erratum(
        "step",
        printed="An optimal bin is given the load 1 − 1/τⱼ₊₁ + (j + 1)ε.",
        correct="Its load is 1 − 1/(τⱼ₊₁ − 1) + (j + 1)ε, which is smaller.",
        repair=TAU_INPUT.load.id,
    ),
)
refuted(
    "5.3/proof/printed-count",
    "The equilibrium's N·Θ(j) bins are the sum of the N/(τ(i) − 1), and 1/(τ(3) − 1) more.",
    given=[j >= 10, N == 2 * (tau(j) - 1)],
    then=N * THETA_INFINITY.partial(j)
    == Sum(_indices, lambda i: N / (tau(i) - 1)) + 1 / (tau(3) - 1),
    witness=Example({j: 10, N: 2 * (tau(10) - 1)}),
    erratum=Erratum(
        "typo",
        printed="The second item of size 1/τ₃ + ε is said to add 1/(τ₃ − 1) bins.",
        correct="These items add N/(τ₃ − 1) bins.",
        repair="5.3/unique",
    ),
)
