"""Steps that recur in proofs about sets of items and about other packings."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ....checks import Exists, Fact, ForAll, If, Proof, Range, Sum, Term, Value
from ....checks.proving.facts import plain
from ..game import items, size
from . import sums

Members = Callable[[Term], Term]


def as_set(p: Proof, members: Members, weight: Callable[[Term], Value]) -> Callable[[Any], Term]:
    """The map to {0, 1} that marks the members. Adds the equations for its load and its weight."""

    def marks(i: Term) -> Term:
        return If(members(i), 1, 0)

    for value in (size, weight):
        marked = Sum(items, value, where=lambda i: marks(i) == 1)
        p.termwise(marked == Sum(items, value, where=members), [])
    return marks


def least(p: Proof, over: Range, members: Members, value: Callable[[Term], Term]) -> Term:
    """Name a member of least value. The newest fact must show that there is a member."""
    known = p.last
    chosen = {sums.start: over.start, sums.stop: over.stop, sums.chosen: members, sums.f: value}
    found: Term = p.obtain(
        Exists(
            over,
            lambda i: members(i) & ForAll(over, lambda j: value(i) <= value(j), where=members),
        ),
        [known, p.use(sums.least, chosen)],
    )
    return found


def denied(formula: Term) -> Term:
    """The ∃ that a formula of the form "there is no packing such that …" denies."""
    return Term(plain(formula).args[0])


@contextmanager
def ruling_out(p: Proof, formula: Term) -> Iterator[Callable[[Value], Term]]:
    """Prove that there is no such packing: the block gets one, and must reach a contradiction."""
    with p.proving(denied(formula).implies(formula)):
        yield p.obtain(denied(formula), [])
    p.have(formula, [p.last])


def applied_to(p: Proof, formula: Term, place: Callable[[Any], Term]) -> Fact:
    """What the known fact that there is no such packing says of one packing."""
    fact = p.have(denied(denied(formula)), [formula]).at(place)
    p.note(fact)
    return fact


def exhibit(
    p: Proof, existence: Term, place: Callable[[Any], Term], by: Sequence[Fact | Term] | None = None
) -> Fact:
    """Prove that there is such a map by giving one."""
    with p.proving(denied(existence).implies(existence)):
        instance = p.fact(denied(existence)).at(place)
        p.have(p.goal, [*(p.facts if by is None else by), instance])
    return p.have(existence, [p.last])
