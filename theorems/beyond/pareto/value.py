"""The levels k₁ = 72, kᵢ₊₁ = kᵢ(kᵢ + 1), and the series 97/60 + (3/5)(1/k₂ + 1/k₃ + …)."""

from ....checks import And, Int, Proof, Q, Range, Scenario, Sum, Term, Value, claim, define
from ...library import Series, level
from ...library.sequences import recurrence
from ...library.sequences.recurrence import NU, nu
from ...paper.s6_pareto.lower_bound.printed_steps import ratio

ID = "beyond/spo-poa/exact/proof"
i, j = Int("i"), Int("j")
LEVELS = Scenario("levels", choices={each: Range(1, 4) for each in (i, j, level)})


@define("k", int)
def k(i: Term) -> Term:
    return nu(i + 1) - 1


levels = claim(
    f"{ID}/levels",
    "The levels begin at 72, and each is followed by k(k + 1).",
    given=[i >= 1],
    then=And(k(1) == 72, k(i) >= 72, k(i) >= i, k(i + 1) == k(i) * (k(i) + 1)),
    over=LEVELS,
)


@levels.proof
def _(p: Proof) -> None:
    p.note(
        NU.step(i=i + 1), NU.large(i=i + 1), NU.increasing({recurrence.i: 2, recurrence.j: i + 1})
    )
    p.have((i == 1).implies(k(i) == k(1)), [])


def later_levels(last: Value) -> Term:
    return Sum(Range(2, last + 1), lambda i: 1 / k(i))


VALUE = Series(
    f"{ID}/series",
    "S",
    partial=lambda L: Q(97, 60) + Q(3, 5) * later_levels(L),
    tail=lambda L: Q(3, 5) * (1 / k(L)) * (1 / k(L)),
)


@VALUE.converges.proof
def _(p: Proof) -> None:
    here, after = k(level), k(level + 1)
    p.note(levels(i=Range(1, level + 2)), p.unfold(later_levels(level + 1)))
    u, below = 1 / here, 1 / after
    p.algebra(And(below > 0, below <= u, below == u * u - below * u), [levels(i=level)])
    p.multiply(u - below, below)
    p.algebra((VALUE.tail(level) >= 0) & (level * VALUE.tail(level) <= 1), [levels(i=level)])


as_printed = claim(
    f"{ID}/partial-sums",
    "The partial sum at level L is the ratio of Theorem 6.17 with L + 5 kinds of items.",
    given=[level >= 1],
    then=VALUE.partial(level) == ratio(level + 5),
    over=LEVELS,
)


@as_printed.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, 1, level) as (L,):
        p.have((L == 1).implies(ratio(L + 5) == ratio(6)), [])
    p.note(levels(i=Range(1, level + 1)))
    NU.use_large(p, level + 5 - 4)
