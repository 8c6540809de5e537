"""Induction step by step, and the sums of quadratics on which every closed form rests."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from ....checks import (
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Real,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    substituted,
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
    p: Proof, over: Range, statement: Callable[[Term], Term], by: Sequence[Reason] = ()
) -> Iterator[Term]:
    """The statement at the range's stop. `by` gives it at the start, and the block the step k + 1.

    Unlike `p.inducting` it names the start as it is written, which products and maps need.
    """
    p.have(statement(term(over.start)), by)
    with p.proving(ForAll(over, lambda k: statement(k).implies(statement(k + 1))), depth=1) as (k,):
        yield k
    always = stepwise(a=over.start, z=over.stop, P=statement)
    p.have(statement(term(over.stop)), [always.at(over.stop), *by])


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
    def closed(k: Term, end: Term) -> Term:
        return _partial(k) == _sum_below(end) - _sum_below(first)

    with by_induction(
        p, Range(first, cut), lambda k: closed(k, k), [p.unfold(_partial(first))]
    ) as k:
        p.unfold(_partial(k + 1))
    p.induct(lambda k: closed(k, cut), cut, last)


Piece = tuple[Value, Callable[[Term], Value]]


def add_up(
    p: Proof,
    over: Range,
    summand: Callable[[Term], Value],
    *pieces: Piece,
    by: Sequence[Reason] = (),
) -> Fact:
    """The closed form of a sum whose summand adds up quadratics, each taken below a cut only.

    A piece is (cut, quadratic). With no pieces, the summand is itself a quadratic.
    """
    whole, parts = Sum(over, summand), []
    for below, f in pieces or [(over.stop, summand)]:
        before, middle, after = (term(f(term(k))) for k in (-1, 0, 1))
        values = {first: over.start, last: over.stop, cut: below, constant: middle}
        parts.append(values | {linear: (after - before) / 2, square: (after + before) / 2 - middle})
    sums = [substituted(_partial(last), values) for values in parts]
    closed = [substituted(_sum_below(cut) - _sum_below(first), values) for values in parts]
    apart = p.termwise(whole == total(sums), by, sums=[whole, *sums])
    return p.have(whole == total(closed), [apart, *map(quadratic_sum, parts), *by])


left, right = Int("b"), Int("h")
_columns = Range(left, right)


def _by_rows(stop: Term) -> Term:
    return Sum(Range(first, stop), lambda r: Sum(_columns, lambda c: entry(r, c)))


def _column(c: Term, stop: Term) -> Term:
    return Sum(Range(first, stop), lambda r: entry(r, c))


def _gains_a_row(c: Term, stop: Term) -> Term:
    return _column(c, stop) == If(stop <= first, 0, _column(c, stop - 1) + entry(stop - 1, c))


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
    with p.inducting(p.goal, first, last) as (k,):
        with (longer := p.proving(ForAll(_columns, lambda c: _gains_a_row(c, k)))) as (c,):
            p.unfold(_column(c, k))
        row = Sum(_columns, lambda c: entry(k - 1, c))
        p.termwise((k <= first).implies(_by_columns(k) == 0), [longer])
        p.termwise((k > first).implies(_by_columns(k) == _by_columns(k - 1) + row), [longer])


def exchange(p: Proof, rows: Range, columns: Range, cell: Callable[[Term, Term], Value]) -> Fact:
    return p.note(exchanged(a=rows.start, z=rows.stop, b=columns.start, h=columns.stop, e=cell))
