"""The game, as terms: items, packings, costs, and the four kinds of equilibria.

Items are 0, …, n − 1. The packing under study, A, puts item i into bin(i), one of m bins. OPT is
any other packing of the same items, so what is proved of it holds for an optimal one. `ByCosts`
defines the equilibria, for any weights and any limit of items per bin.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cached_property
from typing import Any

from ...checks import (
    And,
    Count,
    Exists,
    ExistsMap,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Range,
    Sum,
    Term,
    Value,
    define,
    named,
    term,
)
from ...model import Weights

__all__ = [
    "A", "Assignment", "ByCosts", "GENERAL", "Games", "OPT", "Outcome", "PROPORTIONAL", "Placement",
    "UNIT", "WEIGHTED", "all_bins", "b", "bin_weight", "c", "count_under", "does_not_lose",
    "fits_in", "gains", "is_nash", "is_strictly_pareto_optimal", "is_strong",
    "is_weakly_pareto_optimal", "item", "items", "k", "load_under", "n", "none_empty", "size",
    "sizes_valid", "stable", "valid_under", "weight", "weights_valid",
]  # fmt: skip

n = Int("n")
items = Range(0, n)
size = Function("s", int, returns=Fraction)
weight = Function("w", int, returns=Fraction)
sizes_valid = named(
    "sizes_valid", (n >= 0) & ForAll(items, lambda i: (0 < size(i)) & (size(i) <= 1))
)
weights_valid = named("weights_valid", ForAll(items, lambda i: weight(i) > 0))

# Variables that stand for an item, a bin and a number of items in many statements.
item, b, c, k = Int("x"), Int("B"), Int("C"), Int("k")

Placement = Callable[[Value], Term]
Weight = Callable[[Term], Value]


def count_under(place: Placement, b: Value) -> Term:
    return Count(items, lambda i: place(i) == b)


def load_under(place: Placement, b: Value) -> Term:
    return Sum(items, size, where=lambda i: place(i) == b)


def fits_in(place: Placement, bins: Value) -> Term:
    return ForAll(Range(0, bins), lambda b: load_under(place, b) <= 1)


def none_empty(place: Placement, bins: Value) -> Term:
    return ForAll(Range(0, bins), lambda b: count_under(place, b) >= 1)


class Assignment:
    """A packing as symbols: where each item is, and how many bins there are."""

    def __init__(self, name: str, place: str, mark: str) -> None:
        self.name = name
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

# Another packing may use A's bins and a new one for each item.
all_bins = Range(0, A.m + n)


@define("share", Fraction, Fraction)
def share(part: Term, whole: Term) -> Term:
    """What an item pays. Weights are positive, so the second case never occurs in a game."""
    return If(whole > 0, part / whole, 0)


class Kind(Enum):
    """A kind of equilibrium, by the names of its prices of anarchy and of stability."""

    NASH = "PoA", "PoS"
    STRONG = "SPoA", "SPoS"
    WEAKLY_PARETO = "WPO-PoA", "WPO-PoS"
    STRICTLY_PARETO = "SPO-PoA", "SPO-PoS"


NASH, STRONG, WEAKLY_PARETO, STRICTLY_PARETO = Kind


def require_kind(kind: object) -> None:
    if not isinstance(kind, Kind):
        raise TypeError(f"{kind!r} is no kind of equilibrium: use {', '.join(Kind.__members__)}")


@dataclass(frozen=True, eq=False)
class ByCosts:
    """Items placed in m bins, of which some may be empty, and who would rather be elsewhere."""

    bin: Placement
    m: Value
    w: Weight = weight
    max_items: Value | None = None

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

    def cost_under(self, place: Placement, i: Value) -> Term:
        return share(self.w(term(i)), self.weight_under(place, place(i)))

    def gains(self, place: Placement, i: Value) -> Term:
        return self.cost_under(place, i) < self.cost_under(self.bin, i)

    def does_not_lose(self, place: Placement, i: Value) -> Term:
        return self.cost_under(place, i) <= self.cost_under(self.bin, i)

    def within_limit(self, place: Placement, bins: Value) -> list[Term]:
        if (most := self.max_items) is None:
            return []
        return [ForAll(Range(0, bins), lambda b: count_under(place, b) <= most)]

    def is_open(self, b: Value) -> list[Term]:
        """Under a limit, that bin b may take one more item."""
        return [] if self.max_items is None else [count_under(self.bin, b) < self.max_items]

    def valid_under(self, place: Placement) -> Term:
        """Another packing may use the old bins and a new one for each item."""
        return And(fits_in(place, self.m + n), *self.within_limit(place, self.m + n))

    @property
    def fits(self) -> Term:
        return And(fits_in(self.bin, self.m), *self.within_limit(self.bin, self.m))

    @property
    def stable(self) -> Term:
        """No item lowers its cost by moving alone to a bin with room for it, old or new."""
        return ForAll(
            items,
            lambda i: ForAll(
                Range(0, self.m + n),
                lambda b: (
                    share(self.w(i), self.weight(b) + self.w(i)) >= self.cost_under(self.bin, i)
                ),
                where=lambda b: And(
                    b != self.bin(i), load_under(self.bin, b) + size(i) <= 1, *self.is_open(b)
                ),
            ),
        )

    def _no_packing(self, wanted: Callable[[Placement], list[Term]]) -> Term:
        return ~ExistsMap(n, self.m + n, lambda f: And(self.valid_under(f), *wanted(f)))

    @property
    def strong(self) -> Term:
        """No items can move at once so that each of them gains."""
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

    def conditions(self, kind: Kind) -> list[Term]:
        """What makes a packing an equilibrium of this kind."""
        require_kind(kind)
        if kind is STRONG:
            return [self.strong]
        if kind is WEAKLY_PARETO:
            return [self.stable, self.weakly_pareto_optimal]
        return [self.stable] if kind is NASH else [self.stable, self.strictly_pareto_optimal]


def unit_weight(i: Term) -> int:
    return 1


class Outcome(ByCosts):
    """The same notions without division, as proofs use them: a heavier bin is a cheaper one.

    The claims game/by-costs/… show that the two forms agree.
    """

    def gains(self, place: Placement, i: Value) -> Term:
        return self.weight_under(place, place(i)) > self.weight(self.bin(i))

    def does_not_lose(self, place: Placement, i: Value) -> Term:
        return self.weight_under(place, place(i)) >= self.weight(self.bin(i))

    def attracts(self, b: Value, i: Term) -> Term:
        """Item i would make bin b heavier than its own."""
        if self.w is unit_weight:
            return self.weight(b) >= self.weight(self.bin(i))
        return self.weight(b) + self.w(i) > self.weight(self.bin(i))

    @property
    def stable(self) -> Term:
        """No item fits into another bin that attracts it."""
        return ForAll(
            items,
            lambda i: ForAll(
                self.bins,
                lambda b: load_under(self.bin, b) + size(i) > 1,
                where=lambda b: And(b != self.bin(i), self.attracts(b, i), *self.is_open(b)),
            ),
        )

    # A set of items is a map S to {0, 1}. Its members are the items with S(i) = 1.

    def is_feasible(self, S: Placement) -> Term:
        few = [] if self.max_items is None else [count_under(S, 1) <= self.max_items]
        return And(load_under(S, 1) <= 1, *few)

    def heaviest_left(self, b: Value) -> Term:
        """No set that fits in a bin, from bin b and the later bins, outweighs bin b."""
        return ForAllMaps(
            n,
            2,
            lambda S: And(
                ForAll(items, lambda i: self.bin(i) >= b, where=lambda i: S(i) == 1),
                self.is_feasible(S),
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
            lambda S: And(Exists(items, lambda i: S(i) == 1), self.is_feasible(S)).implies(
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


_WEIGHTS: dict[Weights, Weight] = {"unit": unit_weight, "proportional": size, "general": weight}


@dataclass(frozen=True, eq=False)
class Games:
    """A class of games, with names for what can be said of the packing A in it."""

    weights: Weights
    max_size: Fraction | None = None
    max_items: Value | None = None

    def __post_init__(self) -> None:
        if self.weights not in _WEIGHTS:
            raise ValueError(f"the weights are one of {', '.join(_WEIGHTS)}, not {self.weights!r}")

    @property
    def values(self) -> dict[Any, Any]:
        """The substitution that makes a claim about general weights speak of these."""
        return {weight: _WEIGHTS[self.weights]}

    def outcome(self, place: Placement = A.bin, m: Value = A.m) -> Outcome:
        return Outcome(place, m, _WEIGHTS[self.weights], self.max_items)

    def by_costs(self, place: Placement = A.bin, m: Value = A.m) -> ByCosts:
        return ByCosts(place, m, _WEIGHTS[self.weights], self.max_items)

    @cached_property
    def restrictions(self) -> list[Term]:
        """What a game of this class satisfies, besides `sizes_valid`."""
        positive = [weights_valid] if self.weights == "general" else []
        if (most := self.max_size) is None:
            return positive
        return [*positive, named("sizes_within_limit", ForAll(items, lambda i: size(i) <= most))]

    def packs(self, packing: Assignment) -> Term:
        """The items are a game of this class, and this is a packing of them."""
        few = self.outcome().within_limit(packing.bin, packing.m)
        limit = [named(f"{packing.name}_within_limit", each) for each in few]
        return And(packing.is_packing, *self.restrictions, *limit)

    def _named(self, name: str, formula: Term) -> Term:
        weights = {"unit": "", "proportional": "_with_sizes_as_weights", "general": "_with_weights"}
        limit = "" if self.max_items is None else "_under_the_limit"
        return named(name + weights[self.weights] + limit, formula)

    @cached_property
    def is_packing(self) -> Term:
        return self.packs(A)

    @cached_property
    def stable(self) -> Term:
        return self._named("no_item_gains", self.outcome().stable)

    @cached_property
    def is_nash(self) -> Term:
        return self._named("A_is_nash", And(self.is_packing, A.no_empty_bin, self.stable))

    @cached_property
    def is_strong(self) -> Term:
        return self._named("A_is_strong", self.outcome().strong)

    @cached_property
    def is_weakly_pareto_optimal(self) -> Term:
        return self._named("A_is_weakly_pareto_optimal", self.outcome().weakly_pareto_optimal)

    @cached_property
    def is_strictly_pareto_optimal(self) -> Term:
        return self._named("A_is_strictly_pareto_optimal", self.outcome().strictly_pareto_optimal)

    @cached_property
    def greedy(self) -> Term:
        return self._named("each_bin_is_heaviest_left", self.outcome().greedy)

    @cached_property
    def unblocked(self) -> Term:
        return self._named("no_set_blocks", self.outcome().unblocked)

    @cached_property
    def heaviest_first(self) -> Term:
        return self._named("heaviest_bins_first", self.outcome().heaviest_first)

    def is_equilibrium(self, kind: Kind) -> Term:
        """A is an equilibrium of this kind, in a game of this class, and has no empty bin."""
        require_kind(kind)
        if kind is STRONG:
            return And(self.is_packing, A.no_empty_bin, self.is_strong)
        if kind is WEAKLY_PARETO:
            return self.is_nash & self.is_weakly_pareto_optimal
        return self.is_nash if kind is NASH else self.is_nash & self.is_strictly_pareto_optimal


UNIT, PROPORTIONAL, GENERAL = Games("unit"), Games("proportional"), Games("general")

# Names without a class are those of unit weights.
stable, is_nash, is_strong = UNIT.stable, UNIT.is_nash, UNIT.is_strong
is_weakly_pareto_optimal = UNIT.is_weakly_pareto_optimal
is_strictly_pareto_optimal = UNIT.is_strictly_pareto_optimal
valid_under, gains = UNIT.outcome().valid_under, UNIT.outcome().gains
does_not_lose = UNIT.outcome().does_not_lose

WEIGHTED = GENERAL.outcome()
bin_weight = define("W", int)(lambda b: WEIGHTED.weight(b))
