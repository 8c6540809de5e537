"""The calculations that are printed in the proof of Theorem 6.17, for every M."""

from .....checks import (
    And,
    Bounds,
    Count,
    Erratum,
    Example,
    If,
    Int,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    approximately,
    chain,
    claim,
    define,
    printed_steps,
    refuted,
)
from ....library.sequences.limits import ENOUGH, GAMMA_INFINITY
from ....library.sequences.reciprocals import nu_reciprocals
from ....library.sequences.recurrence import NU, i, j, nu
from ...s4_anarchy.printed.sequences import nu_doubles

M, N, epsilon = Int("M"), Int("N"), Real("ε")
_limit = 1 / ((M + 2) * nu(M) ** 2)
_SETTING = [M >= 4, epsilon > 0, epsilon < _limit]
_EXAMPLES = [Example({M: 6, j: 2, i: 1, epsilon: Q(1, 10**70)})]

chi1, chi2 = Q(1, 2) + epsilon, Q(1, 4) + epsilon
chi3, chi4 = Q(1, 4) - 2 * epsilon, Q(1, 8) + 4 * epsilon


def _small(j: Value) -> Term:
    return 1 / nu(j) + epsilon


@define("χ", int)
def chi(j: Term) -> Term:
    return If(j == 1, chi1, If(j == 2, chi2, If(j == 3, chi3, If(j == 4, chi4, _small(j - 4)))))


def ratio(kinds: Value) -> Term:
    """The printed number of bins of the equilibrium, divided by 5N."""
    return (Q(23, 3) + 3 * GAMMA_INFINITY.partial(kinds - 4)) / 5


def _show(p: Proof, variables: list[Term], bounds: list[Term], formula: Term) -> None:
    """Prove a formula from the bounds on ε and M, and from further ones that follow at once."""
    p.use(nu_doubles, {i: M})
    p.have(And(nu(M) >= 9, *bounds))
    Bounds([epsilon, nu(M), *variables, M], [*_SETTING, nu(M) >= 9, *bounds]).show(p, formula)


tiny = claim(
    "6.17/proof/epsilon",
    "An ε below 1/((M + 2)·ν(M)²) is below 1/1000.",
    given=_SETTING,
    then=epsilon < Q(1, 1000),
    examples=_EXAMPLES,
)


@tiny.proof
def _(p: Proof) -> None:
    p.use(NU.increasing, {i: 2, j: M})
    _show(p, [], [nu(M) >= 73], p.goal)


_small_kinds = Range(1, M - 4 + 1)
_large_load = Q(7, 8) + 6 * epsilon
_optimal_load = Q(7, 8) + (M + 2) * epsilon + Q(1, 8) - 1 / (nu(M - 3) - 1)
_room = chain(_optimal_load, "<", 1 + 1 / nu(M) - 1 / nu(M - 3), "<", 1)

optimal_load = claim(
    "6.17/proof/optimal-bins",
    "The optimal bins with one item of each size but χ₃ have the printed load, which is below 1.",
    given=_SETTING,
    then=(_large_load + Sum(_small_kinds, _small) == _optimal_load) & _room,
    examples=_EXAMPLES,
)


@optimal_load.proof
def _(p: Proof) -> None:
    small_load = Sum(_small_kinds, _small) == NU.reciprocals(M - 4) + epsilon * (M - 4)
    p.termwise(small_load, [], counting=True)
    p.note(nu_reciprocals(j=M - 4), nu_doubles(i=M - 3), NU.increasing(i=M - 3, j=M))
    _show(p, [nu(M - 3)], [nu(M) > nu(M - 3), nu(M - 3) >= 9], _room)
    NU.use_large(p, M - 4)


small_load = claim(
    "6.17/proof/bins-of-small-items",
    "A bin of ν(j) − 1 items of size 1/ν(j) + ε fits, with a load above (ν(j) − 1)/ν(j) and 7/8.",
    given=[*_SETTING, j >= 1, j <= M - 4],
    then=And(
        chain(
            (nu(j) - 1) * _small(j),
            "=",
            (nu(j) - 1) / nu(j) + (nu(j) - 1) * epsilon,
            "≤",
            1 - 1 / nu(j) + 1 / nu(M),
            "<",
            1,
        ),
        chain((nu(j) - 1) * _small(j), ">", (nu(j) - 1) / nu(j), ">", Q(7, 8)),
        chain(0, "<", _small(j), "<", 1),
    ),
    examples=_EXAMPLES,
)


@small_load.proof
def _(p: Proof) -> None:
    p.use(nu_doubles, {i: j})
    p.use(NU.increasing, {i: j, j: M})
    _show(p, [nu(j)], [nu(M) > nu(j), nu(j) >= 9], p.goal)


closed = claim(
    "6.17/proof/fuller-bins-are-closed",
    "For i ≤ j, a bin of ν(j) − 1 small items has no room for an item of size 1/ν(i) + ε.",
    given=[epsilon > 0, i >= 1, i <= j],
    then=And((nu(j) - 1) * _small(j) > (nu(i) - 1) / nu(i), (nu(i) - 1) / nu(i) + _small(i) > 1),
    examples=_EXAMPLES,
)


@closed.proof
def _(p: Proof) -> None:
    p.algebra(p.goal, [nu_doubles, NU.increasing])


replaced = claim(
    "6.17/proof/one-item-replaced",
    "For j > 1, a bin of ν(j) − 1 small items overflows if one has the next larger size.",
    given=[epsilon > 0, j >= 2],
    then=chain((nu(j) - 2) * _small(j) + _small(j - 1), ">", (nu(j) - 2 + 2) / nu(j), "≥", 1),
    examples=_EXAMPLES,
)


@replaced.proof
def _(p: Proof) -> None:
    p.algebra(p.goal, [nu_doubles(i=j - 1)])


_chi5 = Q(1, 9) + epsilon

printed_steps(
    "6.17",
    {
        "sizes": And(*[(size > 0) & (size < 1) for size in (chi1, chi2, chi3, chi4)]),
        "large-items": And(chi1 + chi2 + chi3 == 1, chi1 + chi2 + chi4 == _large_load),
        "five-bins": chain(Q(7, 8), "<", 2 * chi3 + 3 * chi4, "=", Q(7, 8) + 8 * epsilon, "<", 1),
        "ninths-with-a-quarter": 7 * _chi5 + chi3 > 1,
        "three-quarters-with-two-eighths": 3 * chi3 + 2 * chi4 > 1,
        "no-room-above-seven-eighths": And(Q(7, 8) + chi3 > 1, Q(7, 8) + chi4 > 1),
        "one-bins-and-three-bins": And(
            2 * chi1 > 1, 3 * chi2 <= 1, 4 * chi2 > 1, chi1 + 2 * chi2 > 1
        ),
    },
    given=[epsilon > 0, epsilon < Q(1, 1000)],
)
printed_steps(
    "6.17",
    {
        "first-terms": And(nu(2) == 73, nu(2) - 1 == 9 * 8),
        "bins-of-large-items": 5 * N + 5 * N / 3 + N == 23 * N / 3,
        "ratios": And(ratio(5) == Q(193, 120), ratio(6) == Q(97, 60), ratio(7) == Q(4721, 2920)),
    },
)

limit = claim(
    "6.17/proof/limit",
    "The ratios tend to (23/3 + 3Γ∞)/5 ≈ 1.6167808: from M = 13 on they all have these digits.",
    given=[M >= ENOUGH + 4],
    then=approximately(ratio(M), "1.6167808"),
)


@limit.proof
def _(p: Proof) -> None:
    p.use(GAMMA_INFINITY.monotone, {i: ENOUGH, j: M - 4})
    GAMMA_INFINITY.use_enclosure(p, M - 4)


refuted(
    "6.17/proof/three-kinds",
    "For M ≥ 3 the input has the 3N items of size χ₄ that the N bins of five items need.",
    given=[M >= 3, N >= 1],
    then=3 * N * Count(Range(4, M + 1), lambda j: j == 4) == 3 * N,
    witness=Example({M: 3, N: nu(3) - 1}),
    erratum=Erratum(
        "step",
        printed="The construction allows M = 3, where there is no item of size χ₄.",
        correct="It needs M ≥ 4. The bound uses large M only.",
        repair="6.17/proof/4-kinds",
    ),
)
refuted(
    "6.17/proof/number-of-types",
    "The M − 4 types of bins with small items and the three other types make M types.",
    given=[M >= 4],
    then=M - 4 + 3 == M,
    witness=Example({M: 5}),
    erratum=Erratum(
        "typo",
        printed="The equilibrium is said to have M types of bins.",
        correct="It has M − 1, since χ₃ and χ₄ share their bins.",
        repair="6.17/proof/5-kinds",
    ),
)
refuted(
    "6.17/proof/indices",
    "For j > 1, the size χ(j − 1) is 1/ν(j − 1) + ε.",
    given=[epsilon > 0, j >= 2],
    then=chi(j - 1) == _small(j - 1),
    witness=Example({j: 2, epsilon: Q(1, 10**70)}),
    erratum=Erratum(
        "typo",
        printed="The induction runs over M − 4, M − 3, …, 1, and speaks of χⱼ₋₄, χⱼ and χⱼ₋₁.",
        correct="It runs over M − 4, M − 5, …, 1, and the sizes are χⱼ₊₄, χⱼ₊₄ and χⱼ₊₃.",
        repair=replaced.id,
    ),
)
