"""Sums that telescope, sums over longer ranges, and sums of sparse reciprocals."""

from collections.abc import Callable
from fractions import Fraction

from ......checks import (
    Example,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)
from .....library.counting.sums import chosen, f, indices, start, stop
from .....library.packings.bins import larger, reciprocals, smaller

potential = Function("Φ", int, returns=Fraction)

telescope = claim(
    "5/sums/telescope",
    "If each term is at most the drop of a potential, their sum is at most its whole drop.",
    given=[start <= stop, ForAll(indices, lambda i: f(i) <= potential(i) - potential(i + 1))],
    then=Sum(indices, f) <= potential(start) - potential(stop),
)


@telescope.proof
def _(p: Proof) -> None:
    p.induct(p.goal, start, stop)


def use_telescope(
    p: Proof, bins: Range, term: Callable[[Term], Value], drop_of: Callable[[Term], Value]
) -> Fact:
    return p.use(telescope, {start: bins.start, stop: bins.stop, f: term, potential: drop_of})


cut, point = Int("y"), Int("c")


def _gains(end: Term) -> Term:
    gained = If(Range(cut, end).has(point), f(point), 0)
    return Sum(Range(start, cut), f) + gained <= Sum(Range(start, end), f)


longer = claim(
    "5/sums/longer-range",
    "With no negative terms, a sum over a longer range is larger by at least any one new term.",
    given=[start <= cut, cut <= stop, ForAll(indices, lambda i: f(i) >= 0)],
    then=_gains(stop),
)


@longer.proof
def _(p: Proof) -> None:
    p.induct(_gains, cut, stop)


halves = claim(
    "5/sums/doubling-halves",
    "At least doubling a positive number at least halves its reciprocal.",
    given=[smaller > 0, 2 * smaller <= larger],
    then=2 / larger <= 1 / smaller,
)


LEAST = 36
_BOUND = Fraction(2, LEAST)


def _reciprocals(end: Term) -> Term:
    return Sum(Range(1, end), lambda c: 1 / c, where=chosen)


_numbers = Range(1, stop)

sparse = claim(
    "5/sums/sparse-reciprocals",
    """Numbers from 36 on, each at least twice any smaller one, have reciprocals that add up to at
    most 2/36.""",
    given=[
        stop >= 1,
        ForAll(_numbers, lambda c: c >= LEAST, where=chosen),
        ForAll(
            _numbers,
            lambda c: ForAll(_numbers, lambda d: 2 * c <= d, where=lambda d: chosen(d) & (c < d)),
            where=chosen,
        ),
    ],
    then=_reciprocals(stop) <= _BOUND,
    examples=[Example({stop: 80, chosen: {36: True, 72: True}})],
)


def _leaves_room(k: Term) -> Term:
    """What is left of the bound covers all that can follow the next number."""
    return ForAll(Range(k, stop), lambda d: _reciprocals(k) + 2 / d <= _BOUND, where=chosen)


@sparse.proof
def _(p: Proof) -> None:
    _, from_least, doubling = map(p.fact, sparse.given)
    with p.inducting(lambda k: (_reciprocals(k) <= _BOUND) & _leaves_room(k), 1, stop) as (k,):
        last = k + -1
        with p.proving(_leaves_room(k)) as (d,):
            order = [reciprocals(u=d, v=LEAST), halves(u=last, v=d)]
            p.have(p.goal, [*order, from_least.at(d), doubling.at(last, d)], at=[last])
