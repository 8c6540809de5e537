"""Arithmetic on polynomials, whose unknowns are terms and may be reciprocals."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from operator import attrgetter

from ...kernel.arithmetic import Monomial, polynomial
from ...kernel.terms import Node
from ..products import as_node
from ..simplex import Number, mpq


@lru_cache(maxsize=100_000)
def _times(a: Monomial, b: Monomial) -> Monomial:
    return tuple(sorted(a + b, key=attrgetter("digest"))) if a and b else a or b


def _order(monomial: Monomial) -> tuple[int, list[bytes]]:
    return len(monomial), [x.digest for x in monomial]


class Poly:
    def __init__(self, terms: Mapping[Monomial, Number]) -> None:
        self.terms = {monomial: c for monomial, c in terms.items() if c}

    @staticmethod
    def of(node: Node) -> "Poly":
        return Poly({monomial: mpq(c) for monomial, c in polynomial(node).items()})

    @staticmethod
    def product(factors: Iterable[Node] = (), c: Number = 1) -> "Poly":
        return Poly({tuple(sorted(factors, key=attrgetter("digest"))): mpq(c)})

    def __add__(self, other: "Poly") -> "Poly":
        total = dict(self.terms)
        for monomial, c in other.terms.items():
            total[monomial] = total.get(monomial, 0) + c
        return Poly(total)

    def __neg__(self) -> "Poly":
        return self.scaled(-1)

    def __sub__(self, other: "Poly") -> "Poly":
        return self + -other

    def __mul__(self, other: "Poly") -> "Poly":
        total: dict[Monomial, Number] = {}
        for a, c in self.terms.items():
            for b, d in other.terms.items():
                both = _times(a, b)
                total[both] = total.get(both, 0) + c * d
        return Poly(total)

    def scaled(self, factor: Number) -> "Poly":
        return Poly({monomial: c * factor for monomial, c in self.terms.items()})

    @property
    def constant(self) -> Number:
        return self.terms.get((), mpq(0))

    @cached_property
    def unknowns(self) -> dict[Node, int]:
        """Each unknown with its degree."""
        degrees: dict[Node, int] = {}
        for monomial in self.terms:
            for x in monomial:
                degrees[x] = max(degrees.get(x, 0), monomial.count(x))
        return degrees

    @cached_property
    def is_linear(self) -> bool:
        return all(len(m) < 2 for m in self.terms) and all(x.op != "inv" for x in self.unknowns)

    @cached_property
    def key(self) -> frozenset[tuple[Monomial, Number]]:
        """The same for all positive multiples."""
        scale = max(map(abs, self.terms.values()), default=1)
        return frozenset((monomial, c / scale) for monomial, c in self.terms.items())

    @cached_property
    def node(self) -> Node:
        exact = {m: Fraction(int(c.numerator), int(c.denominator)) for m, c in self.terms.items()}
        return as_node({m: exact[m] for m in sorted(exact, key=_order)})

    def at(self, point: Mapping[Node, Number]) -> Number:
        total = mpq(0)
        for monomial, c in self.terms.items():
            for x in monomial:
                c *= point[x]
            total += c
        return total

    def split(self, x: Node, power: int = 1) -> tuple["Poly", "Poly"]:
        """A and B with self = A + B·xᵖ, where A has only lower powers of x."""
        low, high = {}, {}
        for monomial, c in self.terms.items():
            if monomial.count(x) < power:
                low[monomial] = c
            else:
                at = monomial.index(x)
                high[monomial[:at] + monomial[at + power :]] = c
        return Poly(low), Poly(high)

    def over(self, divisor: "Poly") -> "Poly | None":
        """The quotient, if there is no remainder."""
        if not divisor.unknowns:
            return self.scaled(1 / divisor.constant) if divisor.terms else None
        lead, rest, quotient = max(divisor.terms, key=_order), self, Poly({})
        while rest.terms:
            top = max(rest.terms, key=_order)
            if any(top.count(x) < lead.count(x) for x in lead):
                return None
            factors = list(top)
            for x in lead:
                factors.remove(x)
            step = Poly.product(factors, rest.terms[top] / divisor.terms[lead])
            rest, quotient = rest - step * divisor, quotient + step
        return quotient


ONE = Poly.product()
