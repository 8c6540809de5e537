"""Chooses products of inequalities, which make nonlinear steps linear in the monomials."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ..kernel.arithmetic import Monomial, Polynomial, Problem, polynomial
from ..kernel.terms import Node, make, number
from .facts import Fact, axiom

MAX_PRODUCTS = 150


def as_node(terms: Polynomial) -> Node:
    return make("add", number(0), *[make("mul", number(c), *m) for m, c in terms.items()])


def nonlinear_monomials(problem: Problem) -> list[Monomial]:
    """The products that stay after each case distinction among the factors has been made."""
    return [m for m in problem.unknowns if len(m) > 1 and all(x.op != "ite" for x in m)]


def _splits(monomial: Monomial) -> Iterator[tuple[Monomial, Monomial]]:
    sizes = range(1, len(monomial) // 2 + 1) if len(monomial) <= 6 else [1]
    for size in sizes:
        for chosen in combinations(range(len(monomial)), size):
            left = tuple(monomial[i] for i in chosen)
            yield left, tuple(x for i, x in enumerate(monomial) if i not in chosen)


def products(formulas: Sequence[Node], generous: bool) -> list[Fact]:
    """Sign rules for pairs of compared quantities whose product has a monomial of the problem.

    Unless `generous`, the product may have no nonlinear monomial that is new.
    """
    problem = Problem(formulas)
    monomials, known = list(problem.unknowns), nonlinear_monomials(problem)
    compared: list[Polynomial] = [
        {(): -bound, **{monomials[x]: c for x, c in form}}
        for form, bound, _ in problem.atoms.values()
    ]
    factors = dict.fromkeys(factor for monomial in known for factor in monomial)
    # Between integers x ≤ b fails when x ≥ b + 1, which is a better factor than x − b > 0.
    compared += [{**p, (): p[()] - 1} for p in compared if all(x.sort == "i" for m in p for x in m)]
    cofactors = [
        {m[: m.index(x)] + m[m.index(x) + 1 :]: c for m, c in p.items() if x in m}
        for p in compared
        for x in factors
        if sum(x in m for m in p) > 1
    ]
    alone: list[Polynomial] = [{part: 1} for m in known for split in _splits(m) for part in split]
    containing: dict[Monomial, dict[Node, None]] = {}
    for p in [*alone, *compared, *cofactors]:
        ordered = sorted(p, key=lambda m: [x.digest for x in m])
        if all(x.op != "ite" for m in p for x in m):
            node = as_node({m: p[m] for m in ordered if p[m]})
            for monomial in p:
                containing.setdefault(monomial, {})[node] = None
    old = set(known)
    novelty: dict[tuple[Node, ...], int] = {}
    for monomial in known:
        for left, right in _splits(monomial):
            for a in list(containing[left])[:30]:
                for b in list(containing[right])[:30]:
                    pair = tuple(sorted((a, b), key=lambda x: x.digest))
                    if pair not in novelty:
                        product = polynomial(make("mul", *pair))
                        novelty[pair] = sum(len(m) > 1 and m not in old for m in product)
    chosen = [
        pair for pair in sorted(novelty, key=novelty.__getitem__) if generous or not novelty[pair]
    ]
    return [axiom("signs", *pair) for pair in chosen[: MAX_PRODUCTS * (1 + generous)]]
