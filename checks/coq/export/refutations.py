"""Restates a refutation for checker/Refutations.v.

The kernel numbers literals and clauses as it meets them, and takes equivalent inequalities for one
literal. For Coq a literal is a formula, and each clause that is used says where it comes from.
Nothing is judged here: a wrong multiplier or reason is passed on, for Coq to reject.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from math import gcd
from typing import Any

from ...kernel.arithmetic import TRUE, Problem
from ...kernel.terms import Node, make, number, require
from .tables import Table, counted

Literal = tuple[int, Node]  # a sign, and a formula that is no negation
Row = tuple[int, ...]
Origin = tuple[Callable[[], Row], list[Literal]]  # a clause, and how to write its row

KNOWN, DENIAL, GATE, EQUATION, CHOICE, FARKAS, CASE = range(7)  # as `read_row` has them
_KIND_BITS = 3
_TOP = make("le", number(0), number(0))


def refutation(table: Table, known: Sequence[Node], goal: Node, steps: Any) -> list[int]:
    restated = _Refutation(table, known, goal)
    for rule, first, second in steps:
        require(all(type(n) is int for n in (*first, *second)), "integers are needed")
        require(rule in ("branch", "farkas", "case"), "unknown rule in a refutation")
        getattr(restated, rule)(first, second)
    return counted(restated.rows)


def _signed(node: Node, sign: int = 1) -> Literal:
    return _signed(node.args[0], -sign) if node.op == "not" else (sign, node)


def _flip(literal: Literal) -> Literal:
    return -literal[0], literal[1]


def _tag(kind: int, count: int) -> int:
    return kind + (count << _KIND_BITS)


class _Refutation:
    def __init__(self, table: Table, known: Sequence[Node], goal: Node) -> None:
        self.table, self.problem = table, Problem((*known, make("not", goal)))
        self.rows: dict[Row, int] = {}  # with their numbers, from 1 on
        self.formulas: dict[int, Literal] = {TRUE: (1, _TOP)}  # one for each of the kernel's
        met = [node for node in self.problem.literals if isinstance(node, Node)]
        for node in sorted(met, key=lambda node: node.op != "eq"):
            literal = self.problem.literals[node]
            self.formulas.setdefault(abs(literal), (1 if literal > 0 else -1, node))
        self.origins = {frozenset(map(self._number, o[1])): o for o in self._inputs(known, goal)}
        self.row_of: dict[int, int] = {}  # for the kernel's clauses
        self.clauses = len(self.problem.clauses)

    def branch(self, unknowns: Sequence[int], numbers: Sequence[int]) -> None:
        monomials = list(self.problem.unknowns)
        require(all(0 <= unknown < len(monomials) for unknown in unknowns), "no such unknown")
        form = tuple(zip(unknowns, numbers[:-1], strict=True))
        products = [make("mul", number(c), *monomials[unknown]) for unknown, c in form]
        formula = make("le", make("add", *products or [number(0)]), number(numbers[-1]))
        self.formulas.setdefault(abs(self.problem.atom(form, numbers[-1], False)), (1, formula))

    def farkas(self, literals: Sequence[int], multipliers: Sequence[int]) -> None:
        require(all(multiplier > 0 for multiplier in multipliers), "a multiplier is not positive")
        # Coq divides each inequality by its coefficients' gcd, which only a branch can still have.
        forms = [self.problem.atoms.get(abs(literal), [()])[0] for literal in literals]
        scaled = [
            multiplier * (gcd(*[c for _, c in form]) or 1)
            for multiplier, form in zip(multipliers, forms, strict=True)
        ]
        self._derived(self._farkas([*map(self._formula, literals)], scaled))

    def case(self, literals: Sequence[int], reasons: Sequence[int]) -> None:
        rows = [self._clause(reason) for reason in reasons]
        self._derived(self._case([*map(self._formula, literals)], rows))

    def _derived(self, row: int) -> None:
        self.row_of[self.clauses] = row
        self.clauses += 1

    def _number(self, literal: Literal) -> int:
        return literal[0] * self.problem.literal(literal[1])

    def _formula(self, literal: int) -> Literal:
        require(abs(literal) in self.formulas, "no such literal")
        return self.formulas[literal] if literal > 0 else _flip(self.formulas[-literal])

    def _add(self, row: Row) -> int:
        return self.rows.setdefault(row, len(self.rows) + 1)

    def _written(self, literals: Iterable[Literal]) -> list[int]:
        return [2 * self.table(node) + (sign < 0) for sign, node in literals]

    def _farkas_row(self, literals: Sequence[Literal], multipliers: Sequence[int]) -> Row:
        return (_tag(FARKAS, len(literals)), *self._written(literals), *multipliers)

    def _farkas(self, literals: Sequence[Literal], multipliers: Sequence[int]) -> int:
        return self._add(self._farkas_row(literals, multipliers))

    def _case(self, literals: Sequence[Literal], rows: Sequence[int]) -> int:
        return self._add((_tag(CASE, len(literals)), *self._written(literals), len(rows), *rows))

    def _row(self, kind: int, count: int, *nodes: Node) -> Row:
        return (_tag(kind, count), *map(self.table, nodes))

    def _gate(self, node: Node) -> list[Origin]:
        """The clauses that define `and`, `or` or an equation. The long one comes first."""
        halves = [make("le", *node.args), make("le", *node.args[::-1])] if node.op == "eq" else []
        sign = -1 if node.op == "or" else 1
        parts = [_signed(arg, sign) for arg in halves or node.args]
        clauses = [[(sign, node), *map(_flip, parts)], *[[(-sign, node), part] for part in parts]]
        kind = EQUATION if halves else GATE
        return [(partial(self._row, kind, j, node, *halves), c) for j, c in enumerate(clauses)]

    def _inputs(self, known: Sequence[Node], goal: Node) -> Iterator[Origin]:
        """The clauses with which the kernel starts."""
        for _, node in self.formulas.values():
            if node.op in ("and", "or", "eq"):
                yield from self._gate(node)
        for monomial in self.problem.unknowns:
            for at in [i for i, factor in enumerate(monomial) if factor.op == "ite"][:1]:
                ite = monomial[at]
                for sign, branch in zip((-1, 1), ite.args[1:], strict=True):
                    chosen = make("mul", *monomial[:at], branch, *monomial[at + 1 :])
                    equation = make("eq", make("mul", *monomial), chosen)
                    row = partial(self._row, CHOICE, int(sign < 0), ite, equation)
                    yield row, [_signed(ite.args[0], sign), (1, equation)]
        for fact in known:
            yield partial(self._row, KNOWN, 0, fact), [_signed(fact)]
        yield partial(self._farkas_row, [(-1, _TOP)], [1]), [(1, _TOP)]
        yield partial(self._row, DENIAL, 0), [_signed(goal, -1)]

    def _clause(self, index: int) -> int:
        """The row of a clause, in the formulas that stand for its literals."""
        if not 0 <= index < self.clauses:  # the kernel may be done before it gets to this reason
            return len(self.rows) + 1_000_000
        if index not in self.row_of:
            row, literals = self.origins[frozenset(self.problem.clauses[index])]
            wanted = [self._formula(self._number(literal)) for literal in literals]
            links = [self._link(a, b) for a, b in zip(literals, wanted, strict=True) if a != b]
            at = self._add(row())
            self.row_of[index] = self._case([*map(_flip, wanted)], [*links, at]) if links else at
        return self.row_of[index]

    def _link(self, a: Literal, b: Literal) -> int:
        """The clause that a implies b, for two formulas that the kernel takes for one literal."""
        if a[1].op == "le":
            literals = [literal for literal in (a, _flip(b)) if self._number(literal) != TRUE]
            return self._farkas(literals, [1] * len(literals))
        true, false = (a, b) if a[0] > 0 else (b, a)  # an equation and the `and` of its halves
        rows = [*self._gate(true[1])[1:], self._gate(false[1])[0]]
        return self._case([a, _flip(b)], [self._add(row()) for row, _ in rows])
