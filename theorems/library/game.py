"""The game with unit weights, as terms.

Items are 0, …, n − 1. The packing under study, A, puts item i into bin(i), one of m bins. OPT is
any other packing of the same items, so what is proved of it holds for an optimal one.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ...checks import (
    And,
    Count,
    Exists,
    ExistsMap,
    ForAll,
    Function,
    Int,
    Range,
    Sum,
    Term,
    Value,
    define,
    named,
)

n = Int("n")
items = Range(0, n)
size = Function("s", int, returns=Fraction)
sizes_valid = named(
    "sizes_valid", (n >= 0) & ForAll(items, lambda i: (0 < size(i)) & (size(i) <= 1))
)

Placement = Callable[[Value], Term]


def count_under(place: Placement, b: Value) -> Term:
    return Count(items, lambda i: place(i) == b)


def load_under(place: Placement, b: Value) -> Term:
    return Sum(items, size, where=lambda i: place(i) == b)


class Assignment:
    """A packing as symbols: where each item is, and how many bins there are."""

    def __init__(self, name: str, place: str, mark: str) -> None:
        self.bin = Function(place, int, returns=int)
        self.m = Int(f"m{mark}")
        self.bins = Range(0, self.m)
        self.count = define(f"count{mark}", int)(lambda b: count_under(self.bin, b))
        self.load = define(f"load{mark}", int)(lambda b: load_under(self.bin, b))
        self.placed = named(
            f"{name}_places_all",
            (self.m >= 0) & ForAll(items, lambda i: self.bins.has(self.bin(i))),
        )
        self.fits = named(f"{name}_fits", ForAll(self.bins, lambda b: self.load(b) <= 1))
        self.is_packing = named(f"{name}_is_packing", And(sizes_valid, self.placed, self.fits))
        self.no_empty_bin = named(
            f"{name}_has_no_empty_bin", ForAll(self.bins, lambda b: self.count(b) >= 1)
        )

    def holds(self, b: Value) -> Callable[[Term], Term]:
        """The property of being an item of bin b."""
        return lambda i: self.bin(i) == b

    def total(self, value: Callable[[Term], Value], b: Value) -> Term:
        """The sum of a value over the items of bin b."""
        return Sum(items, value, where=self.holds(b))

    @property
    def for_A(self) -> dict[Any, Any]:
        """The substitution that makes a claim about A speak of this packing."""
        return {A.bin: self.bin, A.m: self.m}


A = Assignment("A", "bin", "")
OPT = Assignment("OPT", "opt", "*")

# An item pays 1/count, so it gains by a move exactly if the other bin has as many items as its
# own. game/nash-by-costs derives this form from the costs.
stable = named(
    "no_item_gains",
    ForAll(
        items,
        lambda i: ForAll(
            A.bins,
            lambda b: A.load(b) + size(i) > 1,
            where=lambda b: (b != A.bin(i)) & (A.count(b) >= A.count(A.bin(i))),
        ),
    ),
)
is_nash = named("A_is_nash", And(A.is_packing, A.no_empty_bin, stable))

# Another packing may use A's bins and a new one for each item.
all_bins = Range(0, A.m + n)


def valid_under(place: Placement) -> Term:
    return ForAll(all_bins, lambda b: load_under(place, b) <= 1)


def gains(place: Placement, i: Value) -> Term:
    return count_under(place, place(i)) > A.count(A.bin(i))


def does_not_lose(place: Placement, i: Value) -> Term:
    return count_under(place, place(i)) >= A.count(A.bin(i))


is_strictly_pareto_optimal = named(
    "A_is_strictly_pareto_optimal",
    ~ExistsMap(
        n,
        all_bins.stop,
        lambda f: And(
            valid_under(f),
            ForAll(items, lambda i: does_not_lose(f, i)),
            Exists(items, lambda i: gains(f, i)),
        ),
    ),
)
is_weakly_pareto_optimal = named(
    "A_is_weakly_pareto_optimal",
    ~ExistsMap(
        n,
        all_bins.stop,
        lambda f: And(valid_under(f), n >= 1, ForAll(items, lambda i: gains(f, i))),
    ),
)
is_strong = named(
    "A_is_strong",
    ~ExistsMap(
        n,
        all_bins.stop,
        lambda f: And(
            valid_under(f),
            ForAll(items, lambda i: gains(f, i), where=lambda i: f(i) != A.bin(i)),
            Exists(items, lambda i: f(i) != A.bin(i)),
        ),
    ),
)

# Variables that stand for an item, a bin and a number of items in many statements.
item, b, c, k = Int("x"), Int("B"), Int("C"), Int("k")
