"""A potential on the classes that pays for the bins that NFI leaves short of weight 1.

A bin is short only if the top class falls after it, from K to some k < K, and then it is short by
less than 1/k. From class 13 down that adds up to less than 2.61. Above, the factor (k + 1)/k in w
makes up for nearly all of it, except in the few flat classes.
"""

from collections.abc import Callable
from fractions import Fraction

from ......checks import (
    And,
    Claim,
    Example,
    ForAll,
    If,
    Int,
    Proof,
    Range,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
    total,
    value_of,
)
from .....library.game import k
from .....library.packings.bins import reciprocals
from .....library.sequences.recurrence import TAU, Recurrence, T
from ..weights import ALWAYS_FLAT, first_above, flat, precedes_term, repaired
from . import potentials

K, c = Int("K"), Int("c")
SMALL = ALWAYS_FLAT + 1  # the first class of small items
MOST = 3

CLASSES = Scenario(
    "classes of sizes",
    samples=lambda: [Example({repaired: True}), Example({repaired: False})],
    choices={k: [1, 2, 11, 12, 13, 36, 42], K: [1, 2, 3, 12, 13, 14, 36, 43, 1332], c: [36, 42]},
)


def _doubling(sequence: Recurrence) -> Claim:
    x, name = sequence.x, sequence.name
    doubling = claim(
        f"5/deficit/{sequence.prefix.partition('/')[2]}-classes-are-sparse",
        f"A class {name}(i) − 1 above 12 is at least 36, and any later one is at least twice it.",
        given=[k >= SMALL, precedes_term(x, k)],
        then=(k >= potentials.LEAST) & ((K > k) & precedes_term(x, K)).implies(2 * k <= K),
        examples=[Example({k: x(4) - 1, K: x(5) - 1})],
    )

    @doubling.proof
    def _(p: Proof) -> None:
        here, there = first_above(x, k), first_above(x, K)
        p.note(p.first(here), p.first(there))
        p.have(And(*[x(index) == value_of(x(index)) for index in range(1, 5)]), [])
        p.have((here >= 4) & (there >= 1) | (K < 1))
        for earlier, later in ((4, here), (there, here), (here + 1, there)):
            p.note(sequence.increasing(i=earlier, j=later))
        p.note(sequence.step(i=here), p.multiply(x(here) - 2, x(here) - 1))

    return doubling


_sparse = {sequence: _doubling(sequence) for sequence in (T, TAU)}


def _flat_share(c: Term) -> Term:
    return If((c >= SMALL) & flat(c), 1 / c, 0)


def _flat_shares(end: Value) -> Term:
    return Sum(Range(1, end), _flat_share)


few_flat = claim(
    "5/deficit/flat-classes",
    "The reciprocals of the flat classes above 12 add up to at most 1/9.",
    given=[K >= 1],
    then=(0 <= _flat_shares(K)) & (_flat_shares(K) <= Fraction(1, 9)),
    over=CLASSES,
)


def _precedes(sequence: Recurrence) -> Callable[[Term], Term]:
    return lambda c: (c >= SMALL) & precedes_term(sequence.x, c)


@few_flat.proof
def _(p: Proof) -> None:
    classes = Range(1, K)
    parts = [Sum(classes, lambda c: 1 / c, where=_precedes(sequence)) for sequence in _sparse]
    for part, (sequence, doubling) in zip(parts, _sparse.items(), strict=True):
        sparse = [doubling(k=classes, K=classes), potentials.sparse(z=K, P=_precedes(sequence))]
        p.have(part <= Fraction(2, potentials.LEAST), sparse)
    p.termwise((0 <= _flat_shares(K)) & (_flat_shares(K) <= total(parts)), [])


def _for_large(k: Term) -> Value:
    """1/2 for the step from class 2 to class 1, and 1/c for the step from c + 1 to c, to c = 12."""
    steps = [Fraction(1, 2), *[Fraction(1, c) for c in range(2, SMALL)]]
    result: Value = sum(steps, Fraction(0))
    for c in reversed(range(1, SMALL)):
        result = If(k <= c, sum(steps[: c - 1], Fraction(0)), result)
    return result


def _for_small(k: Term) -> Term:
    return If(k <= SMALL, 0, Fraction(2, SMALL) - 2 / k)


@define("Φ", int)
def potential(k: Term) -> Term:
    return _for_large(k) + _for_small(k) + _flat_shares(k) + _flat_shares(k + 1)


bounded = claim(
    "5/deficit/potential-below-3",
    "The potential of every class lies between 0 and 3.",
    given=[K >= 1],
    then=(0 <= potential(K)) & (potential(K) <= MOST),
    over=CLASSES,
)


@bounded.proof
def _(p: Proof) -> None:
    p.note(few_flat, few_flat(K=K + 1), reciprocals(u=SMALL, v=K))


_drop = potential(K) - potential(k)

drops = claim(
    "5/deficit/potential-drops",
    """From class K down to k the potential drops by 1/k if 2 ≤ k ≤ 12, and by 1/2 or, if K > 2, by
    1 if k = 1. Above that it drops by 2/k − 2/K, and by 1/k if a class c from k to K is flat.""",
    given=[1 <= k, k < K],
    then=And(
        (k < SMALL).implies(_drop >= If(K == 2, Fraction(1, 2), 1 / k)),
        (k >= SMALL).implies(_drop >= 2 / k - 2 / K),
        And(SMALL <= k, k <= c, c <= K, flat(c)).implies(_drop >= 1 / k),
    ),
    over=CLASSES,
)


@drops.proof
def _(p: Proof) -> None:
    shares = p.have(ForAll(Range(1, K + 1), lambda c: _flat_share(c) >= 0), [])
    known: list[Reason] = [reciprocals(u=u, v=v) for u, v in ((k, K), (SMALL, K), (K, c))]
    for low, high in ((k, K), (k + 1, K + 1)):
        gained = If(Range(low, high).has(c), _flat_share(c), 0)
        longer = potentials.longer(a=1, y=low, z=high, f=_flat_share)
        known.append(p.have(_flat_shares(low) + gained <= _flat_shares(high), [shares, longer]))
    inverses = [p.have((k == x).implies(1 / k == Fraction(1, x)), []) for x in range(1, SMALL + 1)]
    large = (k < SMALL).implies(_for_large(K) - _for_large(k) >= If(K == 2, Fraction(1, 2), 1 / k))
    p.have(p.goal, [*known, shares.at(c), p.have(large, inverses), inverses[-1]])


monotone = claim(
    "5/deficit/potential-monotone",
    "The potential grows with the class.",
    given=[1 <= k, k <= K],
    then=_drop >= 0,
    over=CLASSES,
)


@monotone.proof
def _(p: Proof) -> None:
    p.note(drops(c=k), reciprocals(u=k, v=K))
