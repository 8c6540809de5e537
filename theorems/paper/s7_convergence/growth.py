"""Theorem 7.1's parameters: every n has its i and j, and the bound grows as n^(3/2)."""

from ....checks import And, Exists, Proof, Range, Term, Value, claim
from ...library.game import n
from .induction import by_induction
from .potential.staircase import SHAPES
from .sequences import i, most_moves, shape


def _has_gap(items: Value, top: Term) -> Term:
    return Exists(Range(0, top), lambda j: top * (top + 1) / 2 - j == items)


def _has_shape(items: Value) -> Term:
    return Exists(Range(1, items + 1), lambda i: _has_gap(items, i))


every_n = claim(
    "7.1/every-n",
    "Every positive n is i(i + 1)/2 − j for some i and j with 0 ≤ j ≤ i − 1.",
    given=[n >= 1],
    then=_has_shape(n),
    examples=SHAPES,
)


@every_n.proof
def _(p: Proof) -> None:
    with by_induction(p, Range(1, n), _has_shape) as k:
        top, gap = p.obtain(_has_shape(k), [], depth=2)
        either = p.have(_has_gap(k + 1, top) | _has_gap(k + 1, top + 1), [], [gap - 1, top])
        p.have(p.goal, [either], [top, top + 1])


order = claim(
    "7.1/order",
    """For n ≥ 2, i² lies between n and 3n, and the bound between i³/8 and i³/3. So i = Θ(√n), and
    the bound is Θ(n^(3/2)).""",
    given=[shape, n >= 2],
    then=And(n <= i**2, i**2 <= 3 * n, i**3 / 8 <= most_moves, most_moves <= i**3 / 3),
    examples=SHAPES,
)


@order.proof
def _(p: Proof) -> None:
    p.have(i >= 2)
