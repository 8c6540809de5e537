"""Brings a comparison of sums into the form that the kernel's rule takes."""

from collections.abc import Sequence

from ..kernel.arithmetic import Polynomial, polynomial
from ..kernel.terms import Node, make
from ..language.terms import Term
from .automation import Stuck
from .facts import conjuncts, plain
from .notation import readable
from .products import as_node


def combinations_of_sums(goal: Node, listed: Sequence[Term]) -> list[Node]:
    """For each inequality in the goal, the part of its slack that is linear in the sums."""
    sides = [side for part in conjuncts(goal) for side in _sides(part)]
    return [_combination(polynomial((Term(high) - Term(low)).node), listed) for low, high in sides]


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
