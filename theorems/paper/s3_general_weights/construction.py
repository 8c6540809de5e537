"""The game of 30ℓ items behind Theorem 3.1, with its packings in 17ℓ and in 10ℓ + 2 bins.

Items are numbered a(1,1), …, a(10,ℓ), then the b(i,p), then the c(j). The paper's bin B(k) is bin
k − 1 here. The paper gives every c(j) the size 1/2 + δ; here each may exceed 1/2 by any amount up
to δ, which the remark after the theorem needs.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ....checks import And, ForAll, Function, If, Int, Q, Range, Real, Term, Value, between, named
from ...library.game import OPT, A, n, size, weight
from .arithmetic import quotient, shrunk

ell, epsilon, delta = Int("ℓ"), Real("ε"), Real("δ")
excess = Function("δ_c", int, returns=Fraction)
rounds, labels, large_items = Range(1, ell + 1), Range(1, 11), Range(1, 10 * ell + 1)


def step(p: Value) -> Term:
    """ε/3ᵖ."""
    return shrunk(epsilon, p)


@dataclass(frozen=True, eq=False)
class Entry:
    """An item's number, size, weight 3^(−exponent), bin in A and bin in OPT."""

    kind: int  # 0, 1 and 2 for a, b and c
    indices: tuple[Value, ...]  # p and then i, or j
    number: Term
    size: Term
    exponent: Term
    bin: Term
    opt: Term

    def is_in_A(self, x: Value) -> Term:
        return And(
            size(x) == self.size, weight(x) == shrunk(1, self.exponent), A.bin(x) == self.bin
        )

    def is_in_OPT(self, x: Value) -> Term:
        return OPT.bin(x) == self.opt


def a_item(i: Term, p: Term) -> Entry:
    heavier = (i <= 3) | (i == 6) | (i == 7)
    return Entry(
        kind=0,
        indices=(p, i),
        number=10 * (p - 1) + i - 1,
        size=Q(1, 6) + If(i <= 5, step(p), -step(p + 1)) - If(heavier, delta, 2 * delta),
        exponent=If(heavier, 2 * p - 1, 2 * p),
        bin=If(heavier, 2 * p - 1, 2 * p) - 1,
        opt=If(
            i <= 5,
            5 * (p - 1) + i - 1,
            If(p <= ell - 2, 5 * (p + ell - 1) + i - 6, 10 * ell + ell - p),
        ),
    )


def times_delta(j: Term) -> Term:
    """jδ for j from 1 to 5, without a product of variables."""
    return If(
        j <= 1,
        delta,
        If(j <= 2, 2 * delta, If(j <= 3, 3 * delta, If(j <= 4, 4 * delta, 5 * delta))),
    )


def b_item(i: Term, p: Term) -> Entry:
    j = If(i <= 5, i, i - 5)
    return Entry(
        kind=1,
        indices=(p, i),
        number=10 * ell + 10 * (p - 1) + i - 1,
        size=Q(1, 3) + If(i <= 5, step(p - 1), -step(p)) - times_delta(j),
        exponent=2 * ell + If(i <= 5, 5 * (p - 1), 5 * (p - 2)) + i,
        bin=2 * ell + 5 * (p - 1) + j - 1,
        opt=If(i > 5, 5 * (p - 1), If(p >= 3, 5 * (p + ell - 3), 10 * (ell - 1) + 5 * (p - 1)))
        + j
        - 1,
    )


def c_item(j: Term) -> Entry:
    return Entry(
        2, (j,), 20 * ell + j - 1, Q(1, 2) + excess(j), 7 * ell + j, 7 * ell + j - 1, j - 1
    )


def for_every_item(holds: Callable[[Entry], Term]) -> list[Term]:
    """One formula each for the items a, b and c."""
    return [
        ForAll(rounds, lambda p: ForAll(labels, lambda i: holds(a_item(i, p)))),
        ForAll(rounds, lambda p: ForAll(labels, lambda i: holds(b_item(i, p)))),
        ForAll(large_items, lambda j: holds(c_item(j))),
    ]


small_numbers = And(ell >= 1, epsilon > 0, epsilon < Q(1, 120), delta > 0, delta < step(ell + 4))
small_excess = ForAll(large_items, lambda j: between(0, excess(j), delta))
layout_of_A = for_every_item(lambda entry: entry.is_in_A(entry.number))
layout_of_OPT = for_every_item(lambda entry: entry.is_in_OPT(entry.number))
in_construction = [
    small_numbers,
    (n == 30 * ell) & (A.m == 17 * ell),
    named("A_is_the_packing_in_17ℓ_bins", And(small_excess, *layout_of_A)),
]
with_optimum = [
    *in_construction,
    (ell >= 2) & (OPT.m == 10 * ell + 2),
    named("OPT_is_the_packing_in_10ℓ_plus_2_bins", And(*layout_of_OPT)),
]


def entries_of(x: Value) -> list[Entry]:
    """What item x is if it is an a, a b or a c."""
    tens = quotient(x, 10)
    i = x - 10 * tens + 1
    return [a_item(i, tens + 1), b_item(i, tens + 1 - ell), c_item(x - 20 * ell + 1)]


def kinds_of(x: Term) -> list[Term]:
    """That item x is an a, a b or a c."""
    return [x < 10 * ell, Range(10 * ell, 20 * ell).has(x), x >= 20 * ell]


def by_kind(x: Value, value: Callable[[Entry], Term]) -> Term:
    a, b, c = map(value, entries_of(x))
    return If(10 * ell > x, a, If(20 * ell > x, b, c))


# The game with A, and with both packings, as functions of an item's number.
EXPLICIT_A: dict[Any, Any] = {
    n: 30 * ell,
    A.m: 17 * ell,
    size: lambda x: by_kind(x, lambda entry: entry.size),
    weight: lambda x: by_kind(x, lambda entry: shrunk(1, entry.exponent)),
    A.bin: lambda x: by_kind(x, lambda entry: entry.bin),
}
EXPLICIT = EXPLICIT_A | {
    OPT.m: 10 * ell + 2,
    OPT.bin: lambda x: by_kind(x, lambda entry: entry.opt),
}
