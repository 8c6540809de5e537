"""One shard as SMT-LIB text: item type t has size s<t> and weight w<t>, and bins hold `cap`.

An item gains exactly if its bin gets heavier, so every constraint is linear. All constants are
whole, so the same text serves for real sizes and for whole sizes in a bin of whole capacity.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from ...model.enumeration import Pattern
from .alternatives import home_of
from .question import Question, Shape


def _joined(operator: str, neutral: str, parts: Iterable[str]) -> str:
    return f"({operator} {neutral} {' '.join(parts)})"


def every(parts: Iterable[str]) -> str:
    return _joined("and", "true", parts)


def some(parts: Iterable[str]) -> str:
    return _joined("or", "false", parts)


def _sum(parts: Iterable[str]) -> str:
    return _joined("+", "0 0", parts)


def _combination(letter: str, pattern: Pattern) -> str:
    return _sum(f"(* {count} {letter}{t})" for t, count in enumerate(pattern) if count > 0)


def load(pattern: Pattern) -> str:
    return _combination("s", pattern)


def fits(pattern: Pattern) -> str:
    return f"(<= {load(pattern)} cap)"


class Encoding:
    """What is common to both kinds of shard. `homes` are the equilibrium's kinds of bin."""

    homes: Sequence[Pattern]
    copies: Sequence[str]

    def __init__(self, question: Question, bins: int, optimum: int, shape: Shape) -> None:
        self.question, self.bins, self.optimum, self.shape = question, bins, optimum, shape

    @property
    def types(self) -> range:
        return range(len(self.homes[0]))

    def declarations(self, sort: str) -> str:
        letters = "sw" if self.question.weights == "general" else "s"
        return "".join(f"(declare-const {x}{t} {sort})" for x in letters for t in self.types)

    def weight(self, pattern: Pattern) -> str:
        if self.question.weights == "unit":
            return str(sum(pattern))
        return _combination("w" if self.question.weights == "general" else "s", pattern)

    def heavier(self, pattern: Pattern, other: Pattern, relation: str = ">") -> str:
        return f"({relation} {self.weight(pattern)} {self.weight(other)})"

    def attracts(self, pattern: Pattern, relation: str = ">") -> str:
        """The bin is valid, and all of its items gain in it; with >=, none loses."""
        left = {home_of(self.homes, t): None for t in self.types if pattern[t]}
        return every([fits(pattern), *(self.heavier(pattern, home, relation) for home in left)])

    def has_copies(self, copies: Sequence[int]) -> str:
        return every(f"(= {name} {n})" for name, n in zip(self.copies, copies, strict=True))

    def constraints(self) -> Iterator[str]:
        """Valid items in a Nash equilibrium. Other conditions come later, as they are violated."""
        top, bottom = self.question.max_size.as_integer_ratio()
        for t in self.types:
            yield f"(> s{t} 0)"
            yield f"(<= (* {bottom} s{t}) (* {top} cap))"
            if self.question.weights == "general":
                yield f"(> w{t} 0)"
        yield from map(fits, self.homes)
        for t in self.types:
            home = home_of(self.homes, t)
            for other, copies in zip(self.homes, self.copies, strict=True):
                joined = (*other[:t], other[t] + 1, *other[t + 1 :])
                if sum(joined) <= self.question.per_bin:
                    exists = f"(> {copies} {int(other == home)})"
                    yield f"(not {every([exists, fits(joined), self.heavier(joined, home)])})"
        # Bins with equally many items can be swapped.
        for one, other in pairwise(self.homes):
            if sum(one) == sum(other):
                yield f"(>= {load(one)} {load(other)})"


class ItemByItem(Encoding):
    """Every item is a type of its own, and x<t>_<b> puts it into optimal bin b.

    There it takes up y<t>_<b>. Shares that add up to the size spare Z3 many case splits.
    """

    def __init__(self, question: Question, bins: int, optimum: int, shape: Shape) -> None:
        super().__init__(question, bins, optimum, shape)
        ends = pairwise([0, *accumulate(shape)])
        self.homes = [tuple(int(a <= t < z) for t in range(sum(shape))) for a, z in ends]
        self.copies = ["1"] * bins

    def declarations(self, sort: str) -> str:
        places = (f"{t}_{b}" for t in self.types for b in range(self.optimum))
        shares = (f"(declare-const x{at} Bool)(declare-const y{at} {sort})" for at in places)
        return super().declarations(sort) + "".join(shares)

    def constraints(self) -> Iterator[str]:
        yield from super().constraints()
        # The items of a bin can be swapped.
        for t in self.types[1:]:
            if home_of(self.homes, t)[t - 1]:
                yield f"(>= s{t - 1} s{t})"
        yield from self._optimal_packing()
        yield from self._no_move_to_the_optimum()

    def _optimal_load(self, b: int) -> str:
        return _sum(f"y{t}_{b}" for t in self.types)

    def _optimal_packing(self) -> Iterator[str]:
        optimal = range(self.optimum)
        for t in self.types:
            yield some(f"x{t}_{b}" for b in optimal)
            yield f"(= s{t} {_sum(f'y{t}_{b}' for b in optimal)})"
            for b in optimal:
                yield f"(>= y{t}_{b} 0)"
                yield f"(or x{t}_{b} (<= y{t}_{b} 0))"
            for b in optimal[1:]:
                yield f"(not (and x{t}_{b} {some(f'x{t}_{c}' for c in range(b))}))"
                # Optimal bins are numbered by their first items.
                yield f"(=> x{t}_{b} {some(f'x{u}_{b - 1}' for u in range(t))})"
        for b in optimal:
            yield f"(<= {self._optimal_load(b)} cap)"
            if self.question.per_bin < len(self.types):
                inside = " ".join(f"x{t}_{b}" for t in self.types)
                yield f"((_ at-most {self.question.per_bin}) {inside})"

    def _someone_in(self, b: int, relation: str) -> str:
        """Optimal bin b has an item whose home's weight is in this relation to its own."""
        weights, types = self.question.weights, self.types
        each = {t: "1" if weights == "unit" else f"w{t}" for t in types}
        weight = _sum(f"(ite x{t}_{b} {each[t]} 0)" for t in types)
        if weights == "proportional":
            weight = self._optimal_load(b)
        return some(
            f"(and {some(f'x{t}_{b}' for t in types if home[t])} "
            f"({relation} {self.weight(home)} {weight}))"
            for home in self.homes
        )

    def _no_move_to_the_optimum(self) -> Iterator[str]:
        """The optimal packing is the likeliest deviation, so it is ruled out from the start."""
        kind, optimal = self.question.equilibrium, range(self.optimum)
        if kind == "strong":
            yield from (self._someone_in(b, ">=") for b in optimal)
        elif kind == "weak_pareto":
            yield some(self._someone_in(b, ">=") for b in optimal)
        elif kind == "strict_pareto" and self.optimum < self.bins:
            yield some(self._someone_in(b, ">") for b in optimal)


class ByTypes(Encoding):
    """There are c<t> bins of shape[t] items of type t. The optimum is bounded by later cuts."""

    def __init__(self, question: Question, bins: int, optimum: int, shape: Shape) -> None:
        super().__init__(question, bins, optimum, shape)
        kinds = range(len(shape))
        self.homes = [tuple(count * (t == g) for t in kinds) for g, count in enumerate(shape)]
        self.copies = [f"c{t}" for t in kinds]

    def declarations(self, sort: str) -> str:
        copies = "".join(f"(declare-const {name} Int)" for name in self.copies)
        totals = "".join(f"(declare-const total{t} {sort})" for t in self.types)
        return super().declarations(sort) + copies + totals

    def constraints(self) -> Iterator[str]:
        yield from super().constraints()
        yield f"(= {_sum(self.copies)} {self.bins})"
        yield f"(<= {_combination('c', self.shape)} {self.question.max_items})"
        # The total size is a sum of products, copies times load: one linear bound for each number.
        for t, home in enumerate(self.homes):
            yield f"(>= c{t} 1)"
            for copies in range(1, self.bins + 1):
                yield f"(=> (>= c{t} {copies}) (>= total{t} (* {copies} {load(home)})))"
        yield f"(<= {_sum(f'total{t}' for t in self.types)} (* {self.optimum} cap))"
        # An optimal bin has at most k items above 1/(k + 1), which saves many cuts.
        for k in (1, 2):
            large = (
                f"(ite (> (* {k + 1} s{t}) cap) (* {count} c{t}) 0)"
                for t, count in enumerate(self.shape)
            )
            yield f"(<= {_sum(large)} {k * self.optimum})"


def encode(question: Question, bins: int, optimum: int, shape: Shape) -> Encoding:
    return (ByTypes if question.item_types else ItemByItem)(question, bins, optimum, shape)
