"""What a statement says of its games. This only guides a search: evaluation decides."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, NamedTuple

from .... import model
from ....checks import Claim, Example, Range, Term, TermError, value_of
from ....checks.claims.examples import cases_meeting
from ....checks.kernel.terms import Node, Rejected, Symbol, expand, make, rewrite
from ....checks.language.printing import subterms
from ....model import InputError, Packing, Weights
from ..game import OPT, A, Games, b, c, item, items, n, size, weight
from ..small_games import as_weighted_bins
from .samples import Pair

OWN = frozenset().union(*[x.node.symbols for x in (size(n), weight(A.m), A.bin(OPT.m), OPT.bin(0))])
WEIGHTS: tuple[Weights, ...] = ("unit", "proportional", "general")
MOST_CHOSEN = 3  # other integer variables, of which every small value is tried
MOST_DRAWN = 1000  # items
_JUDGES: dict[model.Kind, Callable[[Packing], bool]] = {
    "strong": lambda packing: model.blocking_coalition(packing) is None,
    "strict_pareto": model.is_strictly_pareto_optimal,
    "weak_pareto": model.is_weakly_pareto_optimal,
}


class Notion(NamedTuple):
    """One of the library's formulas for an equilibrium."""

    formula: Term
    kind: model.Kind
    weights: Weights
    limit: Node | None

    @property
    def games(self) -> Games:
        return _games(self.weights, self.limit)


@cache
def _games(weights: Weights, limit: Node | None) -> Games:
    return Games(weights, max_items=Term(limit) if limit else None)


@cache
def _notions(weights: Weights, limit: Node | None) -> list[Notion]:
    games = _games(weights, limit)
    return [
        Notion(games.is_strong, "strong", weights, limit),
        Notion(games.is_strictly_pareto_optimal, "strict_pareto", weights, limit),
        Notion(games.is_weakly_pareto_optimal, "weak_pareto", weights, limit),
        Notion(games.stable, "nash", weights, limit),
    ]


def _asserted(formula: Node) -> Iterator[Node]:
    """The formula and its conjuncts, inside of definitions too."""
    yield formula
    named = formula.op == "let" and not formula.args[1:]
    for part in formula.args[0].args if named else formula.args if formula.op == "and" else ():
        yield from _asserted(part)


class Reading:
    def __init__(self, claim: Claim) -> None:
        assert claim.then is not None
        self.given, self.then, self.statement = claim.given, claim.then, claim.statement
        self.others: list[Symbol] = sorted(self.statement.symbols - OWN)
        self.has_optimum = OPT.m.node.data in self.statement.symbols

    @cached_property
    def notions(self) -> list[Notion]:
        """Those that the statement uses."""
        parts = list(subterms([self.statement]))
        limits: dict[Node | None, None] = {None: None}
        for named in [x for x in parts if x.hint.endswith(("under_the_limit", "_within_limit"))]:
            compared = [x.args for x in subterms([named]) if x.op == "le"]
            sides = [pair for both in compared for pair in (both, both[::-1])]
            limits |= {y: None for x, y in sides if (x.op, x.sort) == ("sum", "i") and not y.loose}
        known = [each for w in WEIGHTS for limit in limits for each in _notions(w, limit)]
        return [notion for notion in known if notion.formula.node in parts]

    @cached_property
    def assumed(self) -> list[Notion]:
        """Those among the hypotheses, the strongest first."""
        parts = {part for hypothesis in self.given for part in _asserted(hypothesis.node)}
        return [notion for notion in self.notions if notion.formula.node in parts]

    @property
    def judged(self) -> list[Notion]:
        """Those that range over all other packings, which the model decides."""
        return [notion for notion in self.notions if notion.kind != "nash"]

    @cached_property
    def weights(self) -> Weights:
        plain: Weights = "general" if weight.symbol in self.statement.symbols else "unit"
        return next((notion.weights for notion in (*self.assumed, *self.notions)), plain)

    @cached_property
    def limit(self) -> Node | None:
        return next((notion.limit for notion in self.notions if notion.limit), None)

    @cached_property
    def max_size(self) -> Fraction:
        """The least constant by which the hypotheses seem to bound all sizes."""
        parts = subterms(expand(hypothesis.node) for hypothesis in self.given)
        bodies = [each.args[2].args[0] for each in parts if each.op == "all"]
        ends = [_end_of_sizes(part) for body in bodies for part in _asserted(body)]
        return min([Fraction(1), *[end for end in ends if end and end > 0]])

    def with_truths(self, truth: Callable[[Notion], bool]) -> Node:
        """The statement's denial, with a truth value for each notion that the model decides."""
        values = {x.formula.node: make("and" if truth(x) else "or") for x in self.judged}
        plain = rewrite(self.statement, lambda *_: values, lambda node, *_: values.get(node))
        return make("not", plain)

    @cached_property
    def denial(self) -> Node:
        """The same, where just the assumed notions hold."""
        return self.with_truths(lambda notion: notion in self.assumed)

    @cached_property
    def most_items(self) -> int:
        """Evaluation tries every map of any other formula that ranges over maps."""
        left = [x for x in subterms([self.with_truths(lambda _: True)]) if x.op == "maps"]
        if left:
            return 8 if all(x.args[1].op == "num" for x in left) else 4
        return 24 if any(x.kind.endswith("pareto") for x in self.judged) else 100

    @cached_property
    def choices(self) -> dict[Term, Range | Sequence[Any]]:
        """Small values for the other variables, if they are a few integers; else nothing."""
        if len(self.others) > MOST_CHOSEN or any(s[1:] != ("i", "") for s in self.others):
            return {}
        usual = {b.node: A.bins, c.node: A.bins, item.node: items}
        variables = [make("sym", data=symbol) for symbol in self.others]
        ranges = {x: usual.get(x, Range(0, n + 1)) for x in variables}
        return {Term(variable): values for variable, values in ranges.items()}

    @property
    def is_evaluable(self) -> bool:
        return len(self.choices) == len(self.others)

    @property
    def limits(self) -> list[dict[Symbol, int]]:
        """The values to try for a limit of items per bin that is a variable."""
        symbols = self.limit.symbols if self.limit else ()
        return [dict.fromkeys(symbols, most) for most in (2, 3, 4)] if symbols else [{}]

    def limit_in(self, example: Example) -> int | None:
        return int(example[Term(self.limit)]) if self.limit else None

    def packing(
        self, example: Example, weights: Weights, limit: int | None, of: Any = A
    ) -> Packing:
        """Raises `InputError` if the values are no packing."""
        bins: dict[int, list[Any]] = {}
        for i in range(example[n]):
            own = (
                (example[size(i)], example[weight(i)]) if weights == "general" else example[size(i)]
            )
            bins.setdefault(example[of.bin(i)], []).append(own)
        return Packing.of([bins[at] for at in sorted(bins)], weights, max_per_bin=limit)

    def settled(self, example: Example) -> Example:
        verdicts = {}
        for notion in self.judged:
            limit = int(example[Term(notion.limit)]) if notion.limit else None
            packing = self.packing(example, notion.weights, limit)
            verdicts[notion.formula] = _JUDGES[notion.kind](packing)
        return Example(example.values, verdicts)

    def examples(self, pairs: Iterable[Pair]) -> Iterator[Example]:
        for pair in pairs:
            for limit in self.limits if pair[0].item_count <= self.most_items else ():
                with suppress(InputError):  # the packing is over the limit
                    plain = example_of_pair(*pair)
                    yield self.settled(plain | limit) if self.judged or limit else plain

    def samples(self, pairs: Iterable[Pair]) -> list[Example]:
        """The examples, if they are quick to evaluate."""
        return list(self.examples(pairs)) if self.is_evaluable and self.most_items > 8 else []

    def refuted_by(self, example: Example) -> Example | None:
        """The example with values for the other variables at which the statement is false."""
        with suppress(Rejected, TermError):
            for values, holds in cases_meeting(self.given, self.then, example, self.choices):
                if not holds:
                    return Example(values, example.settled)
        return None

    def describe(self, example: Example) -> dict[str, Any]:
        """As bins and as a game file, if the values are a packing and some numbers."""
        needed = {symbol for x in (n, size(0), A.bin(0)) for symbol in x.node.symbols}
        if not needed <= example.values.keys() or any(s.parameters for s in self.others):
            return {}
        if not 0 < example[n] <= MOST_DRAWN:
            return {}
        try:
            packing = self.packing(example, self.weights, self.limit_in(example))
        except (InputError, KeyError):
            return {}
        shown = {s: x for s, x in example.values.items() if s in self.statement.symbols | needed}
        return as_weighted_bins(Example(shown)) | {"game": model.to_json(packing)}


def _end_of_sizes(comparison: Node) -> Fraction | None:
    """c, if this is size(i) ≤ c; a little less for size(i) < c."""
    strict = comparison.op == "not"
    inner = comparison.args[0] if strict else comparison
    if inner.op != "le":
        return None
    low, high = inner.args[::-1] if strict else inner.args
    if low.data != size.symbol or not low.loose or high.symbols or high.loose:
        return None
    return value_of(Term(high)) * (Fraction(999, 1000) if strict else 1)


def example_of_pair(packing: Packing, other: Packing) -> Example:
    """One packing as A, and another of the same items as OPT."""
    first, second = (
        sorted((x.size, x.weight, at) for at, held in enumerate(each.bins) for x in held)
        for each in (packing, other)
    )
    sizes, weights, places = zip(*first, strict=True)
    values: dict[Any, Any] = {n: len(first), size: sizes, weight: weights, A.bin: places}
    values |= {A.m: packing.bin_count, OPT.m: other.bin_count, OPT.bin: [at for *_, at in second]}
    return Example(values)
