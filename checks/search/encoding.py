"""One shard as SMT-LIB text: item type t has size s<t> and weight w<t>, and bins hold `cap`.

An item gains exactly if its bin gets heavier, so every constraint is linear. All constants are
whole, so the same text serves for real sizes and for whole sizes in a bin of whole capacity.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from ...model.enumeration import Pattern, minus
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

    def heavier(self, pattern: Pattern, other: Pattern, relation: str = ">") -> str:
        more, less = minus(pattern, other), minus(other, pattern)
        if self.question.weights == "unit":
            return f"({relation} {sum(pattern)} {sum(other)})"
        letter = "w" if self.question.weights == "general" else "s"
        return f"({relation} {_combination(letter, more)} {_combination(letter, less)})"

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
    """Every item is a type of its own, and x<t>_<b> puts it into optimal bin b."""

    def __init__(self, question: Question, bins: int, optimum: int, shape: Shape) -> None:
        super().__init__(question, bins, optimum, shape)
        ends = pairwise([0, *accumulate(shape)])
        self.homes = [tuple(int(a <= t < z) for t in range(sum(shape))) for a, z in ends]
        self.copies = ["1"] * bins

    def declarations(self, sort: str) -> str:
        places = (f"x{t}_{b}" for t in self.types for b in range(self.optimum))
        return super().declarations(sort) + "".join(f"(declare-const {x} Bool)" for x in places)

    def constraints(self) -> Iterator[str]:
        yield from super().constraints()
        optimal = range(self.optimum)
        # The items of a bin can be swapped.
        for t in self.types[1:]:
            if home_of(self.homes, t)[t - 1]:
                yield f"(>= s{t - 1} s{t})"
        for t in self.types:
            yield some(f"x{t}_{b}" for b in optimal)
            for b in optimal[1:]:
                yield f"(not (and x{t}_{b} {some(f'x{t}_{c}' for c in range(b))}))"
                # Optimal bins are numbered by their first items.
                yield f"(=> x{t}_{b} {some(f'x{u}_{b - 1}' for u in range(t))})"
        for b in optimal:
            yield f"(<= {_sum(f'(ite x{t}_{b} s{t} 0)' for t in self.types)} cap)"
            if self.question.per_bin < len(self.types):
                inside = " ".join(f"x{t}_{b}" for t in self.types)
                yield f"((_ at-most {self.question.per_bin}) {inside})"
        # This follows from the above, and settles many shards with no case split.
        yield f"(<= {_sum(map(load, self.homes))} (* {self.optimum} cap))"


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
