"""The series T∞, Θ∞ and Γ∞, through their partial sums.

The terms are positive. So a limit is at most U if every partial sum is, and at least L if some
partial sum is. `Series.enclosed` puts each limit between the numbers `low` and `high`.
"""

from collections.abc import Callable
from fractions import Fraction

from .... import model
from ....checks import (
    And,
    Bounds,
    ByCases,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    enclose_series,
    value_of,
)
from ..prices.series import Series, level
from .recurrence import INDICES, NU, TAU, Recurrence, T, i, j, tau

__all__ = ["ENOUGH", "GAMMA_INFINITY", "Reciprocals", "THETA_INFINITY", "T_INFINITY"]

DIGITS = 50
ENOUGH = 9  # this many terms settle the digits of all three series


class Reciprocals(Series):
    """extra + Σ 1/(x(k) − 1), with `partial(j)` for its sum up to k = j."""

    def __init__(
        self,
        prefix: str,
        name: str,
        sequence: Recurrence,
        in_model: Callable[[int], int],
        digits: str,
        extra: Value = 0,
    ) -> None:
        self.prefix = prefix
        self.sequence, self.in_model, self.extra = sequence, in_model, extra
        self.low = Q(digits)
        self.high = self.low + Fraction(1, 10**DIGITS)
        # The tail is half as long again as it need be, which leaves a proof some room.
        super().__init__(
            f"{prefix}/converges",
            name,
            lambda j: self._sum(j) + extra,
            lambda j: 3 / (sequence.x(j + 1) - 1),
            first=max(sequence.start, 2),
        )
        self.converges.proof(self._prove_converges)
        partial, x = self.partial, sequence.name

        self.monotone = claim(
            f"{prefix}/monotone",
            f"The partial sums of {name}∞ increase.",
            given=[i >= 0, i <= j],
            then=partial(i) <= partial(j),
            over=INDICES,
        )
        self.monotone.proof(self._prove_monotone)
        self.bounded = claim(
            f"{prefix}/tail",
            f"No partial sum of {name}∞ exceeds the i-th by more than 2/({x}(i + 1) − 1).",
            given=[i >= sequence.start - 1, j >= 0],
            then=partial(j) <= self._with_tail(i),
            over=INDICES,
        )
        self.bounded.proof(self._prove_tail)
        self.enclosed = claim(
            f"{prefix}/digits",
            f"""{name}∞ = {digits}…: one partial sum reaches these digits, and none exceeds them by
            more than one unit in the last place.""",
            given=[j >= 0],
            then=(self.low <= partial(ENOUGH)) & (partial(j) <= self.high),
            over=INDICES,
        )
        self.enclosed.proof(self._prove_enclosed)
        claim(
            f"{prefix}/interval-arithmetic",
            f"Interval arithmetic on the model's sequence gives the same digits of {name}∞.",
            by=ByCases(lambda: [ENOUGH], f"{ENOUGH} terms and the proved tail", self._agrees),
            uses=[self.bounded],
        )

    def use_enclosure(self, p: Proof, last: Value) -> None:
        """Add that the partial sum up to `last` is at most `high`, and divides by no zero."""
        p.use(self.enclosed, {j: last})
        self.sequence.use_large(p, last)

    def _sum(self, last: Value) -> Term:
        return Sum(Range(1, last + 1), lambda k: 1 / (self.sequence.x(k) - 1))

    def _with_tail(self, last: Value) -> Term:
        return self.partial(last) + 2 / (self.sequence.x(last + 1) - 1)

    def _agrees(self, last: int) -> bool:
        terms = [Fraction(1, self.in_model(k) - 1) for k in range(1, last + 1)]
        tail = Fraction(2, self.in_model(last + 1) - 1)
        enclosure = enclose_series([value_of(Q(0) + self.extra), *terms], tail, DIGITS + 10)
        return enclosure.lies_within(value_of(self.low), value_of(self.high))

    def _prove_monotone(self, p: Proof) -> None:
        p.induct(p.goal, i, j, using=lambda k: [self.sequence.large(i=k)])
        self.sequence.use_large(p, i)
        self.sequence.use_large(p, j)

    def _prove_tail(self, p: Proof) -> None:
        x, large, far = self.sequence.x, self.sequence.large, i + j + 1
        with p.inducting(lambda k: self._with_tail(k) <= self._with_tail(i), i, far) as (k,):
            p.algebra((k > i).implies(1 / (x(k) - 1) <= 2 / x(k)), [large(i=k)])
            p.note(self.sequence.split(i=k))
        p.note(self.monotone(i=j, j=far), large(i=far + 1), large(i=i + 1))
        p.multiply(x(far + 1) - 1, 1 / (x(far + 1) - 1))
        self.sequence.use_large(p, i)
        self.sequence.use_large(p, j)

    def _prove_converges(self, p: Proof) -> None:
        x = self.sequence.x
        here, after = x(level + 1), x(level + 1 + 1)
        p.unfold(self._sum(level + 1))
        p.note(self.sequence.step(i=level), self.sequence.step(i=level + 1))
        p.note(self.sequence.large(i=level), self.sequence.large(i=level + 1))
        p.multiply(x(level) - 3, x(level) - 1)
        p.multiply(here - 2, here - 1)
        bounds = [after >= 2 * here - 1, here >= 3 * level + 1, level >= 1]
        p.have(And(*bounds))
        short, falling = level * (3 / (here - 1)) <= 1, 2 / (after - 1) <= 1 / (here - 1)
        Bounds([after, here, level], bounds).show(p, And(short, falling, 1 / (after - 1) > 0))
        self.sequence.use_large(p, level)
        self.sequence.use_large(p, level + 1)

    def _prove_enclosed(self, p: Proof) -> None:
        p.use(self.bounded, {i: ENOUGH})
        self.sequence.use_large(p, j)


T_INFINITY = Reciprocals(
    "4/T", "T", T, model.t, "1.69103020675725397443566284314574179380857724257952"
)
THETA_INFINITY = Reciprocals(
    "5/Theta",
    "Θ",
    TAU,
    model.tau,
    "1.61186242506604308934600251142065595890364874645583",
    extra=1 / (tau(3) - 1),
)
GAMMA_INFINITY = Reciprocals(
    "6/Gamma", "Γ", NU, model.nu, "0.13907918383229971082644372873293796649968248769204"
)
