"""The weights w and w′, and the special bins.

On the class I(k) the weight w is either flat, 1/k, or (k + 1)/k times the size. As printed, it is
flat for k ≤ 12 and for k = tᵢ − 1. Lemma 5.18 needs it flat for k = τᵢ − 1 too. The variable
`repaired` tells which of the two is meant, so a claim that does not assume it holds for both.

An item's weights and the special bins are symbols, which `has_w` and `has_w_prime`
define. The final bound puts the definitions of the weights in their place.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import count

from ..... import model
from .....checks import (
    And,
    Bool,
    Exists,
    First,
    Floor,
    ForAll,
    Function,
    If,
    Or,
    Range,
    Term,
    Value,
    define,
    named,
    parameter,
)
from .....model import Piece, WeightFunction
from ....library.game import A, items, size, sizes_valid
from ....library.sequences.recurrence import t, tau
from .steps import LAST_STEP, MIXES, THRESHOLDS, ends_its_step, in_class, step, step_of

ALWAYS_FLAT = 12

repaired = Bool("repaired")
w = Function("w", int, returns=Fraction)
w_prime = Function("w′", int, returns=Fraction)
special = Function("special", int, returns=bool)


@define("class", int)
def size_class(i: Term) -> Term:
    """The k with item i in I(k). Outside the items a size may be 0."""
    return If(size(i) > 0, Floor(1 / size(i)), 0)


def first_above(sequence: Callable[[Value], Term], k: Value) -> Term:
    """The index of the first term above k. No later term is ever evaluated: they grow too fast."""
    return First(Range(1, k + 1), lambda i: sequence(i) > k)


def precedes_term(sequence: Callable[[Value], Term], k: Value) -> Term:
    """k + 1 is a term of the sequence."""
    return sequence(first_above(sequence, k)) == k + 1


def is_flat(k: Term, repair: Term) -> Term:
    return Or(k <= ALWAYS_FLAT, precedes_term(t, k), repair & precedes_term(tau, k))


flat = define("flat", int)(lambda k: is_flat(k, repaired))


def k_times_w(i: Value, flat: Callable[[Term], Term] = flat) -> Term:
    k = size_class(i)
    return If(flat(k), 1, (k + 1) * size(i))


defines_w = named("w_is_as_defined", ForAll(items, lambda i: size_class(i) * w(i) == k_times_w(i)))
has_w = named("w_is_the_weight", sizes_valid & defines_w)

_GAMMAS = {
    "2": "5/726",
    "4": "1/150",
    "6_1": "1/150",
    "6_2": "11/1800",
    "7": "2/189",
    "9": "1/112",
    "11": "1/36",
    "13": "2/75",
    "15": "1/24",
    "17": "1/4",
}
gamma = {
    name: parameter(f"gamma_{name}", value, f"γ{name}".replace("_1", "¹").replace("_2", "²"))
    for name, value in _GAMMAS.items()
}


def reduction(number: int, k: int) -> Term:
    """What a mixing step takes off the weight of an item of I(k)."""
    return gamma[{6: "6_1", 9: "6_2"}[k] if number == 6 else str(number)]


@define("reduction", int)
def reduction_of(i: Term) -> Value:
    result: Value = 0
    for number, mix in reversed(MIXES.items()):
        small, large = reduction(number, mix.small.k), reduction(number, mix.large.k)
        here = small if small is large else If(in_class(i, mix.large.k), large, small)
        result = If(step_of(i) == number, here, result)
    return result


@define("is_transition", int)
def is_transition(b: Term) -> Term:
    return Exists(
        items,
        lambda i: (
            A.holds(b)(i) & Exists(items, lambda j: A.holds(b)(j) & (size_class(j) > size_class(i)))
        ),
    )


@define("is_last_before_a_list", int)
def closes_next_fit(b: Term) -> Term:
    return Or(*[step(b) == number for number in THRESHOLDS]) & ends_its_step(b)


@define("is_special", int)
def is_special(b: Term) -> Term:
    alone = (A.count(b) == 1) & Exists(items, lambda i: A.holds(b)(i) & in_class(i, 2))
    return Or(
        closes_next_fit(b),
        ((step(b) == 10) | (step(b) == 16)) & is_transition(b),
        (step(b) == LAST_STEP) & alone,
    )


def reduced(i: Value) -> Term:
    return If(special(A.bin(i)), 0, w(i) - reduction_of(i))


defines_special = named(
    "special_is_as_defined", ForAll(A.bins, lambda b: special(b).iff(is_special(b)))
)
defines_w_prime = named("w′_is_as_defined", ForAll(items, lambda i: w_prime(i) == reduced(i)))
has_w_prime = named("w′_is_the_reduced_weight", And(has_w, defines_special, defines_w_prime))


def class_piece(k: int, *, repair: bool = True) -> Piece[Fraction]:
    """w on the class I(k), as data."""

    def precedes(sequence: Callable[[int], int]) -> bool:
        return next(x for x in map(sequence, count(1)) if x > k) == k + 1

    if k <= ALWAYS_FLAT or precedes(model.t) or (repair and precedes(model.tau)):
        return Piece(Fraction(1, k), Fraction(0), Fraction(1, k))
    return Piece(Fraction(1, k), Fraction(k + 1, k), Fraction(0))


def weight_of(x: Fraction, *, repair: bool = True) -> Fraction:
    """w(x), exactly, for any size."""
    return class_piece(1 // x, repair=repair)(x)


def weight_function(classes: int = 60, *, repair: bool = True) -> WeightFunction[Fraction]:
    """w for a plot. It has infinitely many pieces: this one is exact above 1/(classes + 1)."""
    return WeightFunction(class_piece(k, repair=repair) for k in range(classes, 0, -1))
