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
    each = ForAll(
        Range(start, stop + 1), lambda k: Sum(Range(start, k), f) == potential(start) - potential(k)
    )
    with p.proving(each, induction=True) as (k,):
        p.unfold(Sum(Range(start, k), f))
        p.note(p.induction_hypothesis.at(k + -1), p.fact(_differences).at(k + -1))
    p.note(p.last.at(stop))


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
    with p.proving(ForAll(Range(0, stop + 1), _counted_from_either), induction=True) as (k,):
        p.unfold(Sum(Range(0, k), lambda k: f(k + 1)))
        p.unfold(Sum(Range(1, k + 1), f))
        p.note(p.induction_hypothesis.at(k + -1))
    p.note(p.last.at(stop))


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
    head = product(factor, start, middle)
    with p.proving(ForAll(Range(middle, stop + 1), _splits), induction=True) as (k,):
        last, rest = k + -1, product(factor, middle, k)
        p.unfold(product(factor, start, k))
        p.unfold(rest)
        p.note(p.induction_hypothesis.at(last))
        p.multiply(rest - 1, head)
        p.multiply(rest - product(factor, middle, last) * factor(last), head)
        p.multiply(
            product(factor, start, last) - head * product(factor, middle, last), factor(last)
        )
    p.note(p.last.at(stop))
