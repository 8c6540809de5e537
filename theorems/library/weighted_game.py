"""The game with general weights, as terms.

Item i pays w(i)/W in a bin of weight W, so it gains exactly if its bin gets heavier. The equilibria
are written that way here; 2/costs/… derive these forms from the costs. With w = 1 they are word for
word those of game.py.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ...checks import (
    And,
    Exists,
    ExistsMap,
    ForAll,
    ForAllMaps,
    Function,
    Range,
    Sum,
    Term,
    Value,
    define,
    named,
)
from .game import A, Placement, items, load_under, n, size

weight = Function("w", int, returns=Fraction)
weights_valid = named("weights_valid", ForAll(items, lambda i: weight(i) > 0))
UNIT: dict[Any, Any] = {weight: lambda i: 1}  # makes a claim speak of unit weights

Comparison = Callable[[Placement, Value], Term]


def fits_in(place: Placement, bins: Value) -> Term:
    return ForAll(Range(0, bins), lambda b: load_under(place, b) <= 1)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Items placed in m bins, of which some may be empty, and what can be said of them."""

    bin: Placement
    m: Value
    w: Callable[[Term], Value] = weight

    @property
    def bins(self) -> Range:
        return Range(0, self.m)

    @property
    def for_A(self) -> dict[Any, Any]:
        """The substitution that makes a claim about A speak of this outcome."""
        return {A.bin: self.bin, A.m: self.m}

    def weight_under(self, place: Placement, b: Value) -> Term:
        return Sum(items, self.w, where=lambda i: place(i) == b)

    def weight(self, b: Value) -> Term:
        return self.weight_under(self.bin, b)

    def gains(self, place: Placement, i: Value) -> Term:
        return self.weight_under(place, place(i)) > self.weight(self.bin(i))

    def does_not_lose(self, place: Placement, i: Value) -> Term:
        return self.weight_under(place, place(i)) >= self.weight(self.bin(i))

    @property
    def fits(self) -> Term:
        return fits_in(self.bin, self.m)

    @property
    def stable(self) -> Term:
        """No item fits into another bin that it would make heavier than its own."""
        return ForAll(
            items,
            lambda i: ForAll(
                self.bins,
                lambda b: load_under(self.bin, b) + size(i) > 1,
                where=lambda b: (
                    (b != self.bin(i)) & (self.weight(b) + self.w(i) > self.weight(self.bin(i)))
                ),
            ),
        )

    def _no_packing(self, wanted: Callable[[Placement], list[Term]]) -> Term:
        """Another packing may use the old bins and a new one for each item."""
        return ~ExistsMap(n, self.m + n, lambda f: And(fits_in(f, self.m + n), *wanted(f)))

    @property
    def strong(self) -> Term:
        return self._no_packing(
            lambda f: [
                ForAll(items, lambda i: self.gains(f, i), where=lambda i: f(i) != self.bin(i)),
                Exists(items, lambda i: f(i) != self.bin(i)),
            ]
        )

    @property
    def weakly_pareto_optimal(self) -> Term:
        return self._no_packing(lambda f: [n >= 1, ForAll(items, lambda i: self.gains(f, i))])

    @property
    def strictly_pareto_optimal(self) -> Term:
        return self._no_packing(
            lambda f: [
                ForAll(items, lambda i: self.does_not_lose(f, i)),
                Exists(items, lambda i: self.gains(f, i)),
            ]
        )

    # A set of items is a map S to {0, 1}. Its members are the items with S(i) = 1.

    def heaviest_left(self, b: Value) -> Term:
        """No set that fits in a bin, from bin b and the later bins, outweighs bin b."""
        return ForAllMaps(
            n,
            2,
            lambda S: And(
                ForAll(items, lambda i: self.bin(i) >= b, where=lambda i: S(i) == 1),
                load_under(S, 1) <= 1,
            ).implies(self.weight_under(S, 1) <= self.weight(b)),
        )

    @property
    def greedy(self) -> Term:
        """Greedy Set Cover can choose the bins, in their order."""
        return ForAll(self.bins, lambda b: self.heaviest_left(b))

    @property
    def unblocked(self) -> Term:
        """Every set that fits in a bin has a member whose own bin is at least as heavy."""
        return ForAllMaps(
            n,
            2,
            lambda S: And(Exists(items, lambda i: S(i) == 1), load_under(S, 1) <= 1).implies(
                Exists(
                    items,
                    lambda i: (S(i) == 1) & (self.weight_under(S, 1) <= self.weight(self.bin(i))),
                )
            ),
        )

    @property
    def heaviest_first(self) -> Term:
        return ForAll(
            self.bins,
            lambda b: ForAll(
                self.bins, lambda c: self.weight(c) <= self.weight(b), where=lambda c: b <= c
            ),
        )


WEIGHTED = Outcome(A.bin, A.m)
bin_weight = define("W", int)(lambda b: WEIGHTED.weight(b))
is_weighted_packing = named("A_is_weighted_packing", A.is_packing & weights_valid)
stable = named("no_weighted_item_gains", WEIGHTED.stable)
is_strong = named("A_is_strong_with_weights", WEIGHTED.strong)
is_weakly_pareto_optimal = named(
    "A_is_weakly_pareto_optimal_with_weights", WEIGHTED.weakly_pareto_optimal
)
is_strictly_pareto_optimal = named(
    "A_is_strictly_pareto_optimal_with_weights", WEIGHTED.strictly_pareto_optimal
)
greedy = named("each_bin_is_heaviest_left", WEIGHTED.greedy)
unblocked = named("no_set_blocks_with_weights", WEIGHTED.unblocked)
heaviest_first = named("heaviest_bins_first", WEIGHTED.heaviest_first)
