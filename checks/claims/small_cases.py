"""Small cases with symbolic values: fix the ranges, write out sums and quantifiers, and ask Z3."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import ceil, floor
from typing import Any

from ..kernel.axioms import AXIOMS
from ..kernel.evaluation import LOOPS, Evaluator
from ..kernel.terms import Node, Rejected, Symbol, apply, expand, make, number, require
from ..language.printing import subterms
from ..proving.congruence import opaque_terms
from ..proving.smtlib import Query
from ..proving.z3_bridge import EFFORT, ask
from .examples import Example, Table, constant

TRUE, FALSE = make("and"), make("or")
SIMPLE = (2, 3, 4, 5, 6, 10, 12, 20, 60, 100, 300, 1000, 3000, 10_000, 100_000)  # denominators
MAX_TERMS = 60_000


class _Unroller:
    def __init__(self, shape: Example) -> None:
        self.known = shape.values
        self.done: dict[Node, Node] = {}

    def visit(self, node: Node) -> Node:
        if node not in self.done:
            require(len(self.done) < MAX_TERMS, "the case is too large to write out")
            self.done[node] = self._written_out(node)
        return self.done[node]

    def _written_out(self, node: Node) -> Node:
        op, visit = node.op, self.visit
        if op == "ite" and (condition := visit(node.args[0])) in (TRUE, FALSE):
            return visit(node.args[1 if condition is TRUE else 2])
        if op in ("and", "or"):
            return self._connected(op, map(visit, node.args))
        if op in LOOPS:
            return self._loop(node)
        args = [visit(arg) for arg in node.args]
        concrete = all(arg.op == "num" or arg in (TRUE, FALSE) for arg in args)
        result = make(op, *args, data=node.data)
        if op == "sym":
            value = self.known.get(node.data)
            if args and value is not None:
                value = value.get(tuple(arg.data for arg in args)) if concrete else None
            return result if value is None else constant(node.sort, value)
        return constant(node.sort, Evaluator({}).value(result)) if concrete else result

    def _connected(self, op: str, parts: Iterator[Node]) -> Node:
        neutral, decisive = (TRUE, FALSE) if op == "and" else (FALSE, TRUE)
        kept = []
        for part in parts:
            if part is decisive:
                return decisive
            if part is not neutral:
                kept.append(part)
        return kept[0] if len(kept) == 1 else make(op, *kept)

    def _loop(self, node: Node) -> Node:
        binder = node.args[0] if node.op == "pick" else node
        low, high, body = self.visit(binder.args[0]), self.visit(binder.args[1]), binder.args[-1]
        require(low.op == high.op == "num", "a range depends on an unknown")
        if binder.op == "maps":
            require(node.op == "maps" and high.data ** max(low.data, 0) <= 5000, "too many maps")
            symbol = Symbol("map", "i", "i")
            tables = product(range(high.data), repeat=max(low.data, 0))
            maps = (Example({symbol: table}).as_terms()[symbol] for table in tables)
            return self._connected("and", (self.visit(apply(body, f)) for f in maps))
        require(high.data - low.data <= 2000, "a range is too long to write out")
        indices = [number(i) for i in range(low.data, high.data)]
        if node.op == "fold":
            result = self.visit(node.args[2])
            for i in indices:
                result = self.visit(apply(body, i, result))
            return result
        terms = (self.visit(apply(body, i)) for i in indices)
        if node.op == "all":
            return self._connected("and", terms)
        if node.op == "sum":
            return self.visit(make("add", number(0), *terms))
        result = high
        for i, holds in reversed(list(zip(indices, terms, strict=True))):
            result = self.visit(make("ite", holds, result, i))
        return result


def partly_evaluated(formula: Node, shape: Example) -> Node:
    """TRUE or FALSE if the shape's values decide the formula without a look into its loops."""
    unroller = _Unroller(shape)
    unroller.done = {x: x for x in subterms([expand(formula)]) if x.op in LOOPS}
    try:
        return unroller.visit(expand(formula))
    except Rejected:
        return formula


def unroll(formula: Node, shape: Example) -> list[Node]:
    """Quantifier-free formulas that together say the same of every completion of the shape."""
    parts = [_Unroller(shape).visit(expand(formula))]
    unknowns = opaque_terms(parts)
    defining = {"inv": AXIOMS["reciprocal"], "floor": AXIOMS["floor"]}
    parts += [defining[node.op](node.args[0]) for node in unknowns if node.op in defining]
    for symbol in sorted(
        {node.data for node in unknowns if node.op == "sym"} & shape.values.keys()
    ):
        for at, value in shape.values[symbol].items():
            entry = make("sym", *map(number, at), data=symbol)
            if symbol.sort == "b":
                parts.append(entry if value else make("not", entry))
            else:
                parts.append(make("eq", entry, number(value)))
    return parts


def _query(parts: Sequence[Node]) -> Query:
    applied = [node for node in opaque_terms(parts) if node.op == "sym"]
    symbolic = any(arg.op != "num" for node in applied for arg in node.args)
    return Query(parts, functions=symbolic, nonlinear=True)


def query_in(formula: Node, shape: Example) -> Query:
    """What `solve` asks."""
    return _query(unroll(formula, shape))


def solve(formula: Node, shape: Example, effort: int = EFFORT) -> tuple[str, Example | None]:
    """Z3's verdict on the formula in this shape, with a model if exact evaluation confirms one."""
    parts = unroll(formula, shape)
    unknowns = [node for node in opaque_terms(parts) if node.op == "sym"]
    wanted = list(dict.fromkeys([*unknowns, *[arg for node in unknowns for arg in node.args]]))
    answer = ask(_query(parts), wanted, effort, 10_000)
    if answer.verdict != "sat" or None in answer.values:
        return answer.verdict, None
    found = dict(zip(wanted, answer.values, strict=True))
    values: dict[Symbol, Any] = {
        symbol: Table(shape.values.get(symbol, {}))
        if symbol.parameters
        else shape.values.get(symbol, 0)
        for symbol in sorted({*formula.symbols, *shape.values})
    }
    for node in unknowns:
        if node.args:
            values[node.data][tuple(found[arg] for arg in node.args)] = found[node]
        else:
            values[node.data] = found[node]
    example = Example(values)
    with suppress(Rejected):
        if Evaluator(example.values).value(formula):
            return "sat", example
    return "unknown", None


def find_model(formula: Node, shapes: Sequence[Example] = ()) -> Example | None:
    """Values that make the formula true, in one of the shapes or with short ranges."""
    for shape in shapes or [Example({})]:
        for completed in _with_short_ranges(formula, shape):
            with suppress(Rejected):
                if model := solve(formula, completed, EFFORT // 5)[1]:
                    return model
    return None


def simplified(formula: Node, model: Example) -> Example:
    """The model with each fraction as simple as it can be made while the formula stays true."""
    values = Example(model.values).values
    tables = [(table, at) for table in values.values() if isinstance(table, Table) for at in table]
    places: list[tuple[dict[Any, Any], Any]] = [*tables, *[(values, symbol) for symbol in values]]

    def still_true() -> bool:
        with suppress(Rejected):
            return bool(Evaluator(values).value(formula))
        return False

    for table, at in places * 2:
        if isinstance(old := table[at], Fraction):
            grids = [d for d in SIMPLE if d < old.denominator]
            simpler = [Fraction(way(old * d), d) for d in grids for way in (floor, ceil)]
            for candidate in [*simpler, old]:
                table[at] = candidate
                if still_true():
                    break
    return Example(values)


def _with_short_ranges(formula: Node, shape: Example) -> Iterator[Example]:
    loops = [n for n in subterms([expand(formula)]) if n.op in ("sum", "all", "maps", "fold")]
    ends = {symbol for loop in loops for end in loop.args[:2] for symbol in end.symbols}
    free = sorted(s for s in ends - shape.values.keys() if s.sort == "i" and not s.parameters)
    tries = sorted(
        product((2, 1, 3, 0, 4, 5), repeat=min(len(free), 4)), key=lambda t: max(t, default=0) > 3
    )
    for values in tries[:120]:
        yield shape | dict(zip(free, [*values, *[2] * len(free)], strict=False))
