"""Concrete values for a statement's symbols, and the exact evaluation of statements on them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from typing import Any

from ..kernel.evaluation import Evaluator
from ..kernel.terms import Node, Symbol, expand, make, number
from ..language.parameters import value_of
from ..language.terms import If, Range, Term, TermError, function_of, symbol_of, term

Choices = Mapping[Term, Range | Sequence[Any]]


class Table(dict[tuple[Any, ...], Any]):
    """A function given by its values. It is 0, or false, everywhere else."""

    def __call__(self, *arguments: Any) -> Any:
        return self.get(arguments, 0)


def _exact(symbol: Symbol, value: Any) -> Any:
    value = value_of(value) if isinstance(value, Term) else value
    value = Fraction(value) if isinstance(value, str) else value
    if symbol.sort == "b":
        return bool(value)
    if type(value) not in (int, Fraction) or (symbol.sort == "i" and value.denominator != 1):
        raise TermError(f"{value!r} is not an exact value for {symbol.name}")
    return value.numerator if value.denominator == 1 else value


class Example:
    """Numbers for variables; for a function a list, or a dict keyed by its arguments.

    `settled` gives the truth of formulas that the model has decided, where evaluating them would
    mean trying every other packing.
    """

    def __init__(
        self, values: Mapping[Any, Any], settled: Mapping[Term, bool] | None = None
    ) -> None:
        self.values: dict[Symbol, Any] = {}
        self.settled = dict(settled or {})
        for key, value in values.items():
            symbol = symbol_of(key)
            if symbol.parameters:
                entries = value.items() if isinstance(value, Mapping) else enumerate(value)
                self.values[symbol] = Table(
                    {at if isinstance(at, tuple) else (at,): _exact(symbol, x) for at, x in entries}
                )
            else:
                self.values[symbol] = _exact(symbol, value)
        self.memory: dict[object, Any] = {}

    def __or__(self, more: "Mapping[Any, Any] | Example") -> "Example":
        values = more.values if isinstance(more, Example) else more
        return Example({**self.values, **values}, self.settled)

    def __getitem__(self, expression: Term) -> Any:
        """The exact value of a term."""
        return _Sampler(self).value(expression.node)

    def as_json(self, symbols: frozenset[Symbol]) -> dict[str, Any]:
        def shown(value: Any) -> Any:
            if isinstance(value, Table):
                return {", ".join(map(str, at)): shown(x) for at, x in value.items()}
            return value if isinstance(value, bool) else str(value)

        return {s.name: shown(value) for s, value in self.values.items() if s in symbols}

    def as_terms(self) -> dict[Symbol, Node]:
        """The values as closed terms, to put into a statement."""
        return {symbol: _as_term(symbol, value) for symbol, value in self.values.items()}


def constant(sort: str, value: Any) -> Node:
    return make("and" if value else "or") if sort == "b" else number(value)


LONG_TABLE = 32


def _by_bisection(table: Table, i: Term) -> Term:
    """A long list as nested cases, so that the kernel finds an entry without reading them all."""
    ends = sorted({at + shift for (at,) in table for shift in (0, 1)})
    jumps = [at for at in ends if table(at) != table(at - 1)]

    def among(before: Any, jumps: list[int]) -> Term:
        if not jumps:
            return term(before)
        half = len(jumps) // 2
        at = jumps[half]
        return If(i >= at, among(table(at), jumps[half + 1 :]), among(before, jumps[:half]))

    return among(0, jumps)


def _as_term(symbol: Symbol, value: Any) -> Node:
    if not symbol.parameters:
        return constant(symbol.sort, value)
    if symbol.parameters == "i" and symbol.sort != "b" and len(value) > LONG_TABLE:
        return expand(function_of("i", lambda i: _by_bisection(value, i)).node)

    def lookup(*arguments: Term) -> Term:
        cases = []
        for at, x in value.items():
            here = make("and", *[(a == b).node for a, b in zip(arguments, at, strict=True)])
            if x:
                cases.append(
                    here if symbol.sort == "b" else make("ite", here, number(x), number(0))
                )
        return Term(make("or", *cases) if symbol.sort == "b" else make("add", number(0), *cases))

    return expand(function_of(symbol.parameters, lookup).node)


@cache
def _variables(node: Node) -> tuple[Symbol, ...]:
    return tuple(sorted(symbol for symbol in node.symbols if not symbol.parameters))


class _Sampler(Evaluator):
    """Shares remembered values among all claims tried on an example, whatever their variables."""

    def __init__(self, example: Example) -> None:
        self.chosen = dict(example.values)
        super().__init__(self.chosen, fuel=100_000_000)
        self.memory = example.memory
        for formula, truth in example.settled.items():
            function = formula.node.args[0]
            if formula.node.op != "let" or function.data:
                raise TermError("only a named formula can be settled")
            self.memory[function, (), (), self.context(function)] = truth

    def context(self, node: Node) -> object:
        return tuple([self.chosen.get(symbol) for symbol in _variables(node)])


@dataclass(frozen=True, eq=False)
class Scenario:
    """Where the concrete cases of a family of claims come from.

    `samples` are tried on every claim, with each of the `choices` for its other variables, and
    must all satisfy the `invariants`: that ties the formal definitions to the model. `shapes` fix
    the sizes of small cases, whose other values Z3 chooses in the search for a counterexample.
    `search` offers further examples, which are tried only after a proof has failed.
    """

    name: str
    samples: Callable[[], Sequence[Example]] = lambda: [Example({})]
    choices: Choices = field(default_factory=dict)
    invariants: Sequence[Term] = ()
    shapes: Callable[[], Sequence[Example]] = tuple
    describe: Callable[[Example], dict[str, Any]] = lambda example: {}
    search: Callable[[], Iterable[Example]] = tuple

    def choosing(self, more: Choices) -> "Scenario":
        """The same samples, with choices for more variables."""
        return replace(self, choices={**self.choices, **more})


def cases_meeting(
    hypotheses: Sequence[Term], conclusion: Term, example: Example, choices: Choices
) -> Iterator[tuple[dict[Symbol, Any], bool]]:
    """Each completion of the example that meets the hypotheses, with the conclusion's truth."""
    sampler = _Sampler(example)
    options = {variable.node.data: values for variable, values in choices.items()}

    def extend(formulas: Sequence[Term]) -> Iterator[tuple[dict[Symbol, Any], bool]]:
        node = formulas[0].node
        missing = sorted(node.symbols - sampler.chosen.keys())
        if not missing:
            truth = sampler.value(node)
            if len(formulas) == 1:
                yield sampler.chosen, bool(truth)
            elif truth:
                yield from extend(formulas[1:])
            return
        # Choices are made in the order given, since a range may depend on an earlier choice.
        symbol = next((s for s in options if s in missing), None)
        if symbol is None:
            raise TermError(f"no example or choice gives a value for {missing[0].name}")
        values = options[symbol]
        if isinstance(values, Range):
            values = range(*[sampler.value(term(x).node) for x in (values.start, values.stop)])
        for value in values:
            sampler.chosen[symbol] = _exact(symbol, value)
            yield from extend(formulas)
        sampler.chosen.pop(symbol, None)

    return extend([*hypotheses, conclusion])
