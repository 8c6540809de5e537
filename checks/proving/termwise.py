"""Brings a comparison of sums into the form that the kernel's rule takes."""

from collections.abc import Iterator, Sequence

from ..kernel.arithmetic import Polynomial, polynomial
from ..kernel.terms import Node, make
from ..language.terms import Range, Sum, Term
from .algebra.polynomials import Poly
from .automation import Stuck
from .facts import conjuncts, plain
from .notation import readable
from .products import as_node

Length = tuple[Node, Node]  # a sum of ones, and its coefficient


def combinations_of_sums(
    goal: Node, listed: Sequence[Term], counting: bool
) -> Iterator[tuple[Node, Length | None]]:
    """For each inequality in the goal, the part of its slack that is linear in the sums."""
    for low, high in [side for part in conjuncts(goal) for side in _sides(part)]:
        slack = (Term(high) - Term(low)).node
        if not counting:
            yield _combination(polynomial(slack), listed), None
            continue
        unknowns = Poly.of(slack).unknowns
        sums = [*map(plain, listed)] or [x for x in unknowns if x.op == "sum"]
        # The ends of their ranges that the inequality mentions, each with the sums that end there.
        ends = [(m[0], x) for x in sums for m in polynomial(x.args[1]) if len(m) == 1]
        end = next((end for end, _ in ends if end in unknowns), None)
        chosen = [Term(x) for other, x in ends if other is end] or listed
        combination = _combination(polynomial(slack), chosen)
        if end is None:
            yield combination, None
            continue
        start, stop, _ = combination.args[0].args[1].args
        ones = plain(Sum(Range(Term(start), Term(stop)), lambda _: 1))
        factor = Poly.of(slack).split(end)[1].node
        yield make("add", *combination.args, make("mul", factor, ones)), (ones, factor)


def _sides(comparison: Node) -> list[tuple[Node, ...]]:
    """The smaller and the larger side; both orders for an equation."""
    if comparison.op in ("le", "eq"):
        return [comparison.args, comparison.args[::-1]][: 1 + (comparison.op == "eq")]
    if comparison.op == "not" and comparison.args[0].op == "le":
        return [comparison.args[0].args[::-1]]
    raise Stuck(f"termwise needs an equation or an inequality, not {readable(comparison)}")


def _combination(difference: Polynomial, listed: Sequence[Term]) -> Node:
    sums = [*map(plain, listed)] or [x for m in difference for x in m if x.op == "sum"]
    coefficients: dict[Node, Polynomial] = {}
    for monomial, c in difference.items():
        for whole in [s for s in sums if s in monomial and s.args[:2] == sums[0].args[:2]][:1]:
            position = monomial.index(whole)
            rest = monomial[:position] + monomial[position + 1 :]
            coefficients.setdefault(whole, {})[rest] = c
    if not coefficients:
        raise Stuck("termwise found no sum to take apart")
    return make("add", *[make("mul", as_node(c), whole) for whole, c in coefficients.items()])
