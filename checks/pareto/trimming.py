"""Cuts a tree of cases down to the small argument that a given bound needs."""

from collections.abc import Sequence
from fractions import Fraction

from ...model.deadline import Deadline
from .argument import Argument, Case, Kind, Split
from .cases import Node, Tree
from .oracle import MILLION, size_of, steps_of
from .weights import Weights, with_steps


def argument_for(tree: Tree, bound: Fraction, deadline: Deadline) -> Argument:
    """The tree's worst case must meet the bound. What is not trimmed by the deadline stays."""
    cases: list[Case] = []
    splits: dict[Split, None] = {}
    lemmas = list(tree.lemmas)

    def visit(node: Node) -> None:
        """Cover the node's case. A case that is there already may do, if it assumes no more."""
        if any(set(case.rare) <= {*lemmas, *node.rare} for case in cases):
            return
        weights = node.weights
        if weights.bound > bound and deadline.remaining:
            weights = tree.weights_for(node.rare, weights.crowd, weights)
        if weights.bound > bound and node.split:
            splits[node.split] = None
            for child in node.children:
                visit(child)
        else:
            # What other cases use costs nothing more, so the rest is dropped first.
            used = {kind for case in cases for kind in case.rare}
            order = sorted([*lemmas[::-1], *node.rare], key=lambda kind: kind in used)
            cases.append(_simplest_case(order, weights, bound, deadline))

    visit(tree.root)
    always = [x for kind, x in tree.lemmas.items() if any(kind in case.rare for case in cases)]
    return Argument(bound, (*always, *splits), tuple(cases))


def _simplest_case(
    kinds: Sequence[Kind], weights: Weights, bound: Fraction, deadline: Deadline
) -> Case:
    """Drop assumptions, and then steps, one at a time while the bound holds."""
    rare, steps = list(kinds), list(steps_of(weights.bonus))
    most = weights.heaviest + float(bound - weights.bound) * MILLION

    def meets_bound(rare: list[Kind], steps: list[int]) -> bool:
        nonlocal weights
        if not deadline.remaining:
            return False
        found = with_steps(rare, weights.crowd, steps, weights, give_up=most)
        if found and found.bound <= bound:
            weights = found
        return weights is found

    for kind in kinds:
        if meets_bound(fewer := [other for other in rare if other != kind], steps):
            rare = fewer
    for step in steps[::-1]:
        if meets_bound(rare, others := [other for other in steps if other != step]):
            steps = others
    bonuses = [
        (size_of(t), Fraction(weights.bonus[t + 1], MILLION)) for t in steps_of(weights.bonus)
    ]
    return Case(tuple(rare), weights.crowd, tuple(bonuses))
