"""What the text says about each sequence where it defines it, beyond the common facts."""

from .....checks import (
    And,
    Erratum,
    Example,
    Function,
    Proof,
    Real,
    Term,
    approximately,
    claim,
    refuted,
)
from ....library.sequences.limits import (
    ENOUGH,
    GAMMA_INFINITY,
    T_INFINITY,
    THETA_INFINITY,
    Reciprocals,
)
from ....library.sequences.recurrence import (
    INDICES,
    NU,
    TAU,
    Recurrence,
    T,
    i,
    j,
    nu,
    successor,
    t,
    tau,
)


def _grows_by_recurrence(p: Proof, sequence: Recurrence, index: Term, least: int) -> None:
    """Add the step after `index`, and what it gives if the term there is at least `least`."""
    p.use(sequence.step, {i: index})
    p.multiply(sequence.x(index) - least, sequence.x(index))


t_gaps = claim(
    "4/t/gaps",
    "t(2) = 3, and for i ≥ 3: t(i) ≥ 7, t(i) ≥ t(i − 1) + 4 and t(i) − 2 > t(i − 1) + 1.",
    given=[i >= 3],
    then=And(t(2) == 3, t(i) >= 7, t(i) >= t(i - 1) + 4, t(i) - 2 > t(i - 1) + 1),
    over=INDICES,
)


@t_gaps.proof
def _(p: Proof) -> None:
    p.use(T.large, {i: i - 1})
    _grows_by_recurrence(p, T, i - 1, 3)


tau_from_four = claim(
    "5/tau/from-four",
    "For i ≥ 4: τ(i) ≥ 37, and τ(i + 1) ≥ 36τ(i) + 1 > 2τ(i) + 2.",
    given=[i >= 4],
    then=And(tau(i) >= 37, tau(i + 1) >= 36 * tau(i) + 1, 36 * tau(i) + 1 > 2 * tau(i) + 2),
    over=INDICES,
)


@tau_from_four.proof
def _(p: Proof) -> None:
    p.use(TAU.increasing, {i: 4, j: i})
    _grows_by_recurrence(p, TAU, i, 37)


tau_doubles = claim(
    "5/tau/doubles",
    "τ(i + 1) ≥ τ(i) + 2 and τ(i + 1) ≥ 2τ(i).",
    given=[i >= 1],
    then=(tau(i + 1) >= tau(i) + 2) & (tau(i + 1) >= 2 * tau(i)),
    over=INDICES,
)


@tau_doubles.proof
def _(p: Proof) -> None:
    p.use(tau_from_four)
    p.have(And(tau(1) == 2, tau(2) == 4, tau(3) == 9, tau(4) == 37), [])


x, y = Real("x"), Real("y")

no_room = claim(
    "5/tau/overflow-means-doubling",
    "For positive x and y, (y − 2)/y + 1/x ≥ 1 exactly if y ≥ 2x.",
    given=[x > 0, y > 0],
    then=((y - 2) / y + 1 / x >= 1).iff(y >= 2 * x),
)


@no_room.proof
def _(p: Proof) -> None:
    p.algebra(p.goal)


tau_overflow = claim(
    "5/tau/overflow",
    "(τ(i + 1) − 2)/τ(i + 1) + 1/τ(i) ≥ 1.",
    given=[i >= 1],
    then=(tau(i + 1) - 2) / tau(i + 1) + 1 / tau(i) >= 1,
    over=INDICES,
)


@tau_overflow.proof
def _(p: Proof) -> None:
    p.note(tau_doubles, TAU.large, no_room({x: tau(i), y: tau(i + 1)}))


nu_doubles = claim(
    "6/nu/doubles",
    "ν(i) ≥ 9, ν(i + 1) > ν(i) + 1 and ν(i + 1) > 2ν(i).",
    given=[i >= 1],
    then=And(nu(i) >= 9, nu(i + 1) > nu(i) + 1, nu(i + 1) > 2 * nu(i)),
    over=INDICES,
)


@nu_doubles.proof
def _(p: Proof) -> None:
    p.use(NU.increasing, {i: 1, j: i})
    _grows_by_recurrence(p, NU, i, 9)


def _factors(sequence: Recurrence) -> None:
    name, x = sequence.name, sequence.x
    factors = claim(
        f"{sequence.prefix}/factors",
        f"For i ≥ {sequence.start}, {name}(i + 1) − 1 is divisible by {name}(i) and {name}(i) − 1.",
        given=[i >= sequence.start],
        then=x(i + 1) - 1 == x(i) * (x(i) - 1),
        over=INDICES,
    )

    @factors.proof
    def _(p: Proof) -> None:
        p.use(sequence.step)


for _sequence in (T, TAU, NU):
    _factors(_sequence)

_nu = Function("ν′", int, returns=int)

refuted(
    "6/nu/definition",
    "The value 9 at index 1 and the recurrence for i ≥ 2 make the second term 73.",
    given=[_nu(1) == 9, _nu(3) == successor(_nu(2))],
    then=_nu(2) == 73,
    witness=Example({_nu: {1: 9, 2: 1, 3: 1}}),
    erratum=Erratum(
        "typo",
        printed="The recurrence of ν is stated for i ≥ 2, which leaves ν₂ undefined.",
        correct="It holds for i ≥ 1, so that ν₂ = 73, as the proof of Theorem 6.17 has it.",
        repair=NU.step.id,
    ),
)


def _decimal(series: Reciprocals, decimal: str) -> None:
    printed = claim(
        f"{series.prefix}/decimal",
        f"{series.name}∞ ≈ {decimal}: all partial sums from the ninth on have these digits.",
        given=[j >= ENOUGH],
        then=approximately(series.partial(j), decimal),
    )

    @printed.proof
    def _(p: Proof) -> None:
        p.use(series.monotone, {i: ENOUGH})
        series.use_enclosure(p, j)


_decimal(T_INFINITY, "1.69103")
_decimal(THETA_INFINITY, "1.6118624")
_decimal(GAMMA_INFINITY, "0.13908")
