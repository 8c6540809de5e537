"""The sequences tᵢ, τᵢ and νᵢ as terms, and what follows from their common recurrence.

Each is indexed from 1, and from some index on it steps from x to x(x − 1) + 1.
"""

from collections.abc import Callable

from .... import model
from ....checks import (
    And,
    Claim,
    If,
    Int,
    Iterate,
    Proof,
    Range,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
)

__all__ = ["INDICES", "NU", "Recurrence", "T", "TAU", "i", "j", "nu", "successor", "t", "tau"]

i, j = Int("i"), Int("j")


def successor(x: Term) -> Term:
    return x * (x - 1) + 1


@define("t", int)
def t(i: Term) -> Term:
    return Iterate(Range(1, i), 2, lambda k, x: successor(x))


@define("τ", int)
def tau(i: Term) -> Term:
    return Iterate(
        Range(1, i), 2, lambda k, x: If(k == 1, 4, If(k == 2, 9, If(k == 3, 37, successor(x))))
    )


@define("ν", int)
def nu(i: Term) -> Term:
    return Iterate(Range(1, i), 9, lambda k, x: successor(x))


INDICES = Scenario(
    "sequences",
    choices={i: Range(0, 8), j: Range(0, 8)},
    invariants=[
        And(*[ours(k) == theirs(k) for k in range(1, 10)])
        for ours, theirs in ((t, model.t), (tau, model.tau), (nu, model.nu))
    ],
)


class Recurrence:
    """The claims about a sequence x that follows the recurrence from the index `start` on.

    They speak of the indices `i` and `j`, and have the ids `prefix/…`.
    """

    def __init__(self, prefix: str, name: str, x: Callable[[Value], Term], start: int) -> None:
        self.prefix, self.name, self.x, self.start = prefix, name, x, start
        self.product = define(f"Π{name}", int, int)(
            lambda i, j: Iterate(Range(i, j), 1, lambda k, product: product * x(k))
        )
        self.step = self._state(
            "recurrence",
            f"x(i + 1) = x(i)(x(i) − 1) + 1 for i ≥ {start}.",
            [i >= start],
            x(i + 1) == successor(x(i)),
            self._prove_step,
        )
        self.large = self._state(
            "large",
            "x(i) > i, so every term is at least 2 and the sequence is unbounded.",
            [i >= 1],
            x(i) > i,
            self._prove_large,
        )
        self.increasing = self._state(
            "increasing",
            "x(i) is strictly increasing.",
            [i >= 1, i < j],
            x(i) < x(j),
            self._prove_increasing,
        )
        self.divisible = self._state(
            "divisible",
            f"For {start} ≤ i ≤ j, x(j) − 1 is x(i) − 1 times the integer x(i)·…·x(j − 1).",
            [i >= start, i <= j],
            x(j) - 1 == (x(i) - 1) * self.product(i, j),
            self._prove_divisible,
        )
        self.split = self._state(
            "split",
            f"1/(x(i) − 1) = 1/x(i) + 1/(x(i + 1) − 1) for i ≥ {start}.",
            [i >= start],
            1 / (x(i) - 1) == 1 / x(i) + 1 / (x(i + 1) - 1),
            self._prove_split,
        )

    def reciprocals(self, last: Value) -> Term:
        """1/x(1) + … + 1/x(last)."""
        return Sum(Range(1, last + 1), lambda k: 1 / self.x(k))

    def use_large(self, p: Proof, last: Value) -> None:
        """Add that x(k) > k up to `last`, which shows that a sum divides by no zero."""
        p.use(self.large, every={i: Range(1, last + 1)})

    def _state(
        self, name: str, words: str, given: list[Term], then: Term, proof: Callable[[Proof], None]
    ) -> Claim:
        words = words.replace("x(", f"{self.name}(")
        stated = claim(f"{self.prefix}/{name}", words, given=given, then=then, over=INDICES)
        stated.proof(proof)
        return stated

    def _prove_step(self, p: Proof) -> None:
        p.algebra(p.goal, [p.unfold(self.x(i + 1))])

    def _prove_large(self, p: Proof) -> None:
        p.induct(lambda k: self.x(k) > k, 1, i)

    def _prove_increasing(self, p: Proof) -> None:
        x = self.x
        with p.inducting(lambda k: x(i) < x(k), i + 1, j) as (k,):
            p.note(self.large(i=k + -1))
            p.multiply(x(k + -1) - 2, x(k + -1))
            p.have(And(*[(k - 1 == h).implies(x(k + -1) == x(h)) for h in range(1, 4)]), [])

    def _prove_divisible(self, p: Proof) -> None:
        with p.inducting(lambda k: self.x(k) - 1 == (self.x(i) - 1) * self.product(i, k), i, j):
            p.algebra(p.goal)

    def _prove_split(self, p: Proof) -> None:
        p.algebra(p.goal, [self.step, self.large, self.large(i=i + 1)])


T = Recurrence("4/t", "t", t, start=1)
TAU = Recurrence("5/tau", "τ", tau, start=4)
NU = Recurrence("6/nu", "ν", nu, start=1)
