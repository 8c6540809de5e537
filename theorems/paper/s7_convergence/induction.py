"""Induction step by step, and the sums of quadratics on which every closed form rests."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from ....checks import (
    Fact,
    ForAll,
    Function,
    Int,
    Proof,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    term,
    total,
)
from ...library.counting.sums import entry

first, last, cut = Int("a"), Int("z"), Int("y")
holds = Function("P", int, returns=bool)

stepwise = claim(
    "7/induction",
    "What holds at a, and passes from each number to the next, holds from a up to z.",
    given=[holds(first), ForAll(Range(first, last), lambda k: holds(k).implies(holds(k + 1)))],
    then=ForAll(Range(first, last + 1), holds),
)


@stepwise.proof
def _(p: Proof) -> None:
    with p.proving(p.goal, induction=True) as (k,):
        p.have(p.goal, at=[k - 1])


@contextmanager
def by_induction(
    p: Proof, over: Range, statement: Callable[[Term], Term], by: Sequence[Fact] | None = None
) -> Iterator[Term]:
    """Take the step from k to k + 1. The statement must already be a fact at the range's start.

    Afterwards `p.last` has it for every k from the start to the stop, both included.
    """
    with p.proving(ForAll(over, lambda k: statement(k).implies(statement(k + 1))), by, depth=1) as (
        k,
    ):
        yield k
    p.use(stepwise, {first: over.start, last: over.stop, holds: statement})


constant, linear, square = Real("c0"), Real("c1"), Real("c2")


def _quadratic(k: Term) -> Term:
    return constant + linear * k + square * k**2


def _sum_below(k: Term) -> Term:
    return constant * k + linear * k * (k - 1) / 2 + square * k * (k - 1) * (2 * k - 1) / 6


def _partial(stop: Term) -> Term:
    return Sum(Range(first, stop), _quadratic, where=lambda k: k < cut)


quadratic_sum = claim(
    "7/quadratic-sum",
    "The closed form of the sum of a quadratic over a ≤ k < y, within any longer range.",
    given=[first <= cut, cut <= last],
    then=_partial(last) == _sum_below(cut) - _sum_below(first),
)


@quadratic_sum.proof
def _(p: Proof) -> None:
    def growing(k: Term) -> Term:
        return _partial(k) == _sum_below(k) - _sum_below(first)

    def settled(k: Term) -> Term:
        return _partial(k) == _sum_below(cut) - _sum_below(first)

    p.have(growing(first), [p.unfold(_partial(first))])
    with by_induction(p, Range(first, cut), growing) as k:
        p.have(p.goal, [p.unfold(_partial(k + 1))])
    p.have(settled(cut), [p.last.at(cut)])
    with by_induction(p, Range(cut, last), settled) as k:
        p.have(p.goal, [p.unfold(_partial(k + 1))])
    p.have(p.goal, [p.last.at(last)])


Piece = tuple[Value, Callable[[Term], Value]]


def add_up(
    p: Proof, over: Range, summand: Callable[[Term], Value], *pieces: Piece, by: Sequence[Fact] = ()
) -> Fact:
    """The closed form of a sum whose summand adds up quadratics, each taken below a cut only.

    A piece is (cut, quadratic). With no pieces, the summand is itself a quadratic.
    """
    sums, closed, facts = [], [], []
    for below, f in pieces or [(over.stop, summand)]:
        before, middle, after = (term(f(term(k))) for k in (-1, 0, 1))
        c0, c1, c2 = middle, (after - before) / 2, (after + before) / 2 - middle
        values = {first: over.start, last: over.stop, cut: below}
        facts.append(p.use(quadratic_sum, values | {constant: c0, linear: c1, square: c2}))
        equation = facts[-1].formula if facts[-1].formula.op == "eq" else facts[-1].formula.args[1]
        sums.append(Term(equation.args[0]))
        closed.append(Term(equation.args[1]))
    whole = Sum(over, summand)
    facts.append(p.termwise(whole == total(sums), by, sums=[whole, *sums]))
    return p.have(whole == total(closed), [*facts, *by])


left, right = Int("b"), Int("h")
_columns = Range(left, right)


def _by_rows(stop: Term) -> Term:
    return Sum(Range(first, stop), lambda r: Sum(_columns, lambda c: entry(r, c)))


def _column(c: Term, stop: Term) -> Term:
    return Sum(Range(first, stop), lambda r: entry(r, c))


def _by_columns(stop: Term) -> Term:
    return Sum(_columns, lambda c: _column(c, stop))


exchanged = claim(
    "7/exchange",
    "A table has the same sum by rows as by columns, wherever its columns start.",
    given=[first <= last],
    then=_by_rows(last) == _by_columns(last),
)


@exchanged.proof
def _(p: Proof) -> None:
    with p.proving(ForAll(_columns, lambda c: _column(c, first) == 0)) as (c,):
        p.unfold(_column(c, first))
    p.termwise(_by_columns(first) == 0)
    p.have(_by_rows(first) == _by_columns(first), [p.last, p.unfold(_by_rows(first))])
    with by_induction(p, Range(first, last), lambda k: _by_rows(k) == _by_columns(k)) as k:
        longer = ForAll(_columns, lambda c: _column(c, k + 1) == _column(c, k) + entry(k, c))
        with p.proving(longer) as (c,):
            p.have(p.goal, [p.unfold(_column(c, k + 1))])
        row = Sum(_columns, lambda c: entry(k, c))
        p.termwise(_by_columns(k + 1) == _by_columns(k) + row, [longer])
        p.have(p.goal, [p.last, p.unfold(_by_rows(k + 1))])
    p.have(p.goal, [p.last.at(last)])


def exchange(p: Proof, rows: Range, columns: Range, cell: Callable[[Term, Term], Value]) -> Fact:
    corners = {first: rows.start, last: rows.stop, left: columns.start, right: columns.stop}
    return p.use(exchanged, {**corners, entry: cell})
