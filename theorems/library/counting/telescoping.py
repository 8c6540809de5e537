"""Sums that telescope or are shifted, and products that split."""

from collections.abc import Callable
from fractions import Fraction

from ....checks import (
    Example,
    ForAll,
    Function,
    Int,
    Iterate,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)
from .sums import f, indices, start, stop

__all__ = ["factor", "middle", "potential", "product", "shifted", "split_product", "telescoping"]

potential = Function("g", int, returns=Fraction)
_differences = ForAll(indices, lambda k: f(k) == potential(k) - potential(k + 1))

telescoping = claim(
    "sums/telescoping-differences",
    "A sum of differences g(k) − g(k + 1) is the first g less the last.",
    given=[start <= stop, _differences],
    then=Sum(indices, f) == potential(start) - potential(stop),
    examples=[Example({start: 0, stop: 2, f: [1, 3], potential: [5, 4, 1]})],
)


@telescoping.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, start, stop) as (k,):
        p.note(p.fact(_differences).at(k + -1))


def _counted_from_either(last: Term) -> Term:
    return Sum(Range(0, last), lambda k: f(k + 1)) == Sum(Range(1, last + 1), f)


shifted = claim(
    "sums/from-zero-or-one",
    "The terms of a sum can be numbered from 0 or from 1.",
    given=[stop >= 0],
    then=_counted_from_either(stop),
)


@shifted.proof
def _(p: Proof) -> None:
    p.induct(_counted_from_either, 0, stop)


factor, middle = Function("factor", int, returns=int), Int("h")


def product(of: Callable[[Term], Term], low: Value, high: Value) -> Term:
    return Iterate(Range(low, high), 1, lambda k, product: product * of(k))


def _splits(last: Term) -> Term:
    head = product(factor, start, middle)
    return product(factor, start, last) == head * product(factor, middle, last)


split_product = claim(
    "sums/split-product",
    "A product is the product of its first factors and the rest.",
    given=[start <= middle, middle <= stop],
    then=_splits(stop),
)


@split_product.proof
def _(p: Proof) -> None:
    with p.inducting(_splits, middle, stop):
        p.algebra(p.goal)
