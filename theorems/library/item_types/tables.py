"""A construction as concrete numbers, read both by the model and by the proofs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from ....checks import Fact, Function, If, Proof, Term, Value, composed, define, substituted, term
from ....model import Packing
from ..game import OPT, A
from .building import BUILT, built, built_equilibrium, built_optimum, copies
from .kinds import kind_count, kind_size
from .layouts import LAYOUT, OPT_LAYOUT, Layout, supply

__all__ = ["BinTypes", "Construction", "Table", "bin_count", "lookup"]

BinTypes = Sequence[tuple[int, Mapping[str, int]]]  # how many bins, and their items by kind


class Construction(NamedTuple):
    """Two packings of the same items."""

    equilibrium: Packing
    optimum: Packing

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.equilibrium.bin_count, self.optimum.bin_count)


def bin_count(types: BinTypes) -> int:
    return sum(times for times, _ in types)


def lookup(entries: Sequence[Value]) -> Callable[[Term], Term]:
    """A list as a function of the index. It is 0 elsewhere."""

    def entry(index: Term) -> Term:
        result = term(0)
        for place, value in reversed(list(enumerate(entries))):
            if isinstance(value, Term) or value:
                result = If(index == place, value, result)
        return result

    return entry


def _by_name(key: Term | Function, value: Any) -> Any:
    """A function's table keeps the function's name, so that it is printed only once."""
    if isinstance(key, Term):
        return value
    return define(key.symbol.name, *[int for _ in key.symbol.parameters])(value)


@dataclass(frozen=True)
class Table:
    """Each kind's size and supply, one above 1/2 first, and the bin types of two packings."""

    kinds: Mapping[str, tuple[Fraction, int]]
    equilibrium: BinTypes
    optimum: BinTypes

    def packings(self, copies: int = 1) -> Construction:
        def packing(types: BinTypes) -> Packing:
            bins = [{self.kinds[name][0]: k for name, k in held.items()} for _, held in types]
            return Packing.of(bins, counts=[copies * times for times, _ in types])

        return Construction(packing(self.equilibrium), packing(self.optimum))

    @cached_property
    def values(self) -> dict[Any, Any]:
        """The substitution that makes a claim about kinds and types speak of this table."""
        values = {
            kind_count: len(self.kinds),
            kind_size: lookup([size for size, _ in self.kinds.values()]),
            supply: lookup([number for _, number in self.kinds.values()]),
            **self._layout(LAYOUT, self.equilibrium),
            **self._layout(OPT_LAYOUT, self.optimum),
        }
        return {key: _by_name(key, value) for key, value in values.items()}

    def _layout(self, layout: Layout, types: BinTypes) -> dict[Any, Any]:
        rows = [lookup([held.get(name, 0) for name in self.kinds]) for _, held in types]
        return {
            layout.type_count: len(types),
            layout.times: lookup([times for times, _ in types]),
            layout.content: lambda g, u: lookup([row(u) for row in rows])(g),
        }

    @cached_property
    def witness(self) -> dict[Any, Any]:
        """The game and its two packings, as terms in the number M of copies."""
        return composed(BUILT, self.values)

    def built(self, formula: Term) -> Term:
        """A formula of the game, about M copies of this table's items and packings."""
        return substituted(built(formula), self.values)

    @property
    def bin_counts(self) -> Term:
        bins, optimum = bin_count(self.equilibrium), bin_count(self.optimum)
        return (A.m == copies * bins) & (OPT.m == copies * optimum)

    def use_optimum(self, p: Proof) -> Fact:
        """Add that OPT is optimal. The result says how many bins it has."""
        p.use(built_optimum(self.values), evaluating=True)
        return self._counted(p, OPT.m, OPT_LAYOUT, self.optimum)

    def use_both(self, p: Proof) -> list[Fact]:
        """Add also that A is a Nash equilibrium. The results are the two `bin_counts`."""
        p.use(built_equilibrium(self.values), evaluating=True)
        return [self._counted(p, A.m, LAYOUT, self.equilibrium), self.use_optimum(p)]

    def _counted(self, p: Proof, bins: Term, layout: Layout, types: BinTypes) -> Fact:
        count, summed = bin_count(types), self.built(layout.bin_count)
        reasons: list[Fact | Term] = [
            self.built(bins == copies * layout.bin_count),
            p.multiply(summed - count, copies),
        ]
        return p.have(self.built(bins == copies * count), reasons)
