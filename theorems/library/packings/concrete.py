"""Formulas about the packing A, restated about another packing or about a particular one."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any

from ....checks import If, Proof, Q, Term, named, substituted, written_out
from ..game import A, n, size, weight

__all__ = ["by_evaluation", "listed", "packing_values", "restated"]


def restated(name: str, formula: Term, values: Mapping[Any, Any]) -> Term:
    """The formula with these values for its variables and functions, under a name of its own."""
    return named(name, written_out(substituted(formula, values)))


def listed(values: Sequence[int | Fraction]) -> Callable[[Any], Term]:
    """The function that takes these values at 0, 1, …, and keeps the last one after that."""
    runs, end = [], 0
    for value, equal in groupby(values):
        end += len(list(equal))
        runs.append((end, value))

    def lookup(i: Term, part: Sequence[tuple[int, int | Fraction]]) -> Term:
        half = len(part) // 2
        if not half:
            return Q(part[0][1])
        return If(i < part[half - 1][0], lookup(i, part[:half]), lookup(i, part[half:]))

    return lambda i: lookup(i, runs)


def packing_values(*bins: Sequence[str | tuple[str, int]]) -> dict[Any, Any]:
    """Bins of sizes, or of (size, weight) pairs, as A. The items are numbered bin by bin."""
    placed = [(each, place) for place, bin_ in enumerate(bins) for each in bin_]
    values: dict[Any, Any] = {
        n: len(placed),
        A.m: len(bins),
        A.bin: listed([place for _, place in placed]),
        size: listed([Fraction(x if isinstance(x, str) else x[0]) for x, _ in placed]),
    }
    weights = [x[1] for x, _ in placed if not isinstance(x, str)]
    return values | ({weight: listed(weights)} if weights else {})


def by_evaluation(p: Proof) -> None:
    """The whole proof of a statement without variables."""
    p.evaluate(p.goal)
