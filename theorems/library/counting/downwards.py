"""Recursion and induction from the last level up to the first."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from ....checks import (
    And,
    Claim,
    Fact,
    ForAll,
    Function,
    Int,
    Iterate,
    Proof,
    Range,
    Real,
    Term,
    Value,
    claim,
)
from .sums import chosen, start, stop

__all__ = ["from_last", "going_up", "induction", "unfold_from_last"]

Step = Callable[[Term, Term], Value]
_level = Int("j")


def from_last(j: Value, last: Value, value: Value, step: Step, returns: type = int) -> Term:
    """x(j), where x(last) is the value and x(j) = step(j, x(j + 1))."""
    return Iterate(Range(0, last - j), value, lambda i, x: step(last - 1 - i, x), returns)


def _recursion(name: str, value: Term, kind: type) -> tuple[Claim, Term, Function]:
    step = Function("step", int, kind, returns=kind)

    def x(j: Value) -> Term:
        return from_last(j, stop, value, step, kind)

    result = claim(
        f"sums/downwards/{name}",
        "A recursion from the last level starts at its value there, and takes one step per level.",
        then=And(
            x(stop) == value, (_level < stop).implies(x(_level) == step(_level, x(_level + 1)))
        ),
    )

    @result.proof
    def _(p: Proof) -> None:
        p.unfold(x(stop))
        p.unfold(x(_level))

    return result, value, step


_RECURSIONS = {
    int: _recursion("integers", Int("v"), int),
    Fraction: _recursion("rationals", Real("v"), Fraction),
}


def unfold_from_last(
    p: Proof, j: Value, last: Value, value: Value, step: Step, returns: type = int
) -> Fact:
    """What defines `from_last` with these arguments, at the last level and at level j."""
    recursion, first, following = _RECURSIONS[returns]
    return p.use(recursion, {_level: j, stop: last, first: value, following: step})


def _steps(over: Range, holds: Callable[[Term], Term]) -> Term:
    return ForAll(over, lambda j: holds(j + 1).implies(holds(j)))


induction = claim(
    "sums/downwards/induction",
    "What holds at the last level, and at each level if at the next, holds at every level.",
    given=[chosen(stop), _steps(Range(start, stop), chosen)],
    then=ForAll(Range(start, stop + 1), chosen),
)


@induction.proof
def _(p: Proof) -> None:
    each = ForAll(Range(0, stop - start + 1), lambda k: chosen(stop - k))
    with p.proving(each, induction=True) as (k,):
        p.note(p.induction_hypothesis.at(k - 1))
        p.have(p.goal, at=[stop - k])
    counted_back = p.last
    with p.proving(p.goal) as (j,):
        p.note(counted_back.at(stop - j))


@contextmanager
def going_up(p: Proof, first: Value, last: Value, holds: Callable[[Term], Term]) -> Iterator[Term]:
    """Prove `holds` from the first level to the last, where it is the newest fact.

    The block gets a level j before the last. It assumes `holds(j + 1)` and shows `holds(j)`.
    """
    base = p.last
    with p.proving(_steps(Range(first, last), holds), depth=1) as (j,):
        yield j
    steps = p.last
    rule = p.use(induction, {start: first, stop: last, chosen: holds})
    p.combine(ForAll(Range(first, last + 1), holds), [base, steps, rule])
