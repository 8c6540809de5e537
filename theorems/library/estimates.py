"""Inequalities between rational functions, from a chain of bounds on their unknowns."""

from ...checks import And, Bounds, Fact, Proof, Term

__all__ = ["estimate"]


def _left_side(bound: Term) -> Term:
    comparison = bound.node.args[0] if bound.node.op == "not" else bound.node
    return Term(comparison.args[comparison.hint == "≥"])


def estimate(p: Proof, formula: Term, *bounds: Term) -> Fact:
    """Add that the bounds imply a conjunction of comparisons.

    Each bound has an unknown on its left, such as a variable or a sum, and on its right only
    unknowns that are bounded later: `estimate(p, y / k <= 1, y <= k - 1, k >= 2)`.
    """
    unknowns = {side.node: side for side in map(_left_side, bounds)}
    with p.proving(And(*bounds).implies(formula), depth=0) as shown:
        known = len(p.facts)
        Bounds([*unknowns.values()], bounds).show(p, formula)
        p.combine(formula, p.facts[known:])
    return shown
