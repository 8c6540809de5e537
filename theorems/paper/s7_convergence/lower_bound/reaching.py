"""That a packing can be reached in L moves from every item alone, and how to add one more move."""

from collections.abc import Mapping, Sequence
from typing import Any

from .....checks import (
    And,
    Claim,
    Example,
    ExistsMap,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Reason,
    Term,
    Value,
    claim,
)
from ....library.counting import sums
from ....library.game import items, n
from ..potential.packings import after, before, here, there
from ..potential.upper_bound import counts_follow
from ..sequences import Row, Run, bin_, moved, prefix, time

done, then_done = Int("L"), Int("L'")
listed, longer = Function("f", int, returns=int), Function("g", int, returns=int)


def run_of(moves: Row) -> Run:
    """Item x starts alone in bin x, and the moves are listed as item, bin, item, bin, …"""
    return Run(lambda x: x, lambda t: moves(2 * t), lambda t: moves(2 * t + 1))


def _all_improve(moves: Row, length: Value) -> Term:
    return run_of(moves).goes_on(length, prefix)


def _ends_in(moves: Row, length: Value, state: Row) -> Term:
    return ForAll(items, lambda b: run_of(moves).count(length, b) == state(b))


def some_moves(length: Term, state: Row) -> Term:
    return ExistsMap(2 * length, n, lambda f: _all_improve(f, length) & _ends_in(f, length, state))


def reach(length: Term, state: Row) -> Term:
    """So many improving moves, small steps until time S, can leave state(b) items in each bin b."""
    return (length >= 0) & some_moves(length, state)


def becomes(state: Row) -> Term:
    return ForAll(items, lambda b: after(b) == state(b))


def extend(
    p: Proof,
    lemma: Claim,
    known: tuple[Term, Row],
    wanted: tuple[Term, Row],
    values: Mapping[Any, Any] | None = None,
    by: Sequence[Reason] = (),
) -> Fact:
    """Go from one reachable packing to another by a lemma, and prove its side conditions."""
    ends = {done: known[0], before: known[1], then_done: wanted[0], after: wanted[1]}
    rule = p.note(lemma(ends, values or {}))
    # A step of its own keeps the search away from the maps.
    conditions = [] if rule.condition is None else [p.have(rule.condition, by)]
    return p.have(reach(*wanted), [rule, *conditions])


_short, _long = run_of(listed), run_of(longer)
TWO_ITEMS = Example({n: 2, prefix: 1, done: 0, then_done: 1, before: [1, 1], after: [2, 0]})
_ONE_MOVE = [TWO_ITEMS | {here: 1, there: 0, listed: [], longer: [1, 0], time: 0, bin_: 0}]

at_start = claim(
    "7/reach/start",
    "Every item alone is reached with no move.",
    given=[then_done == 0, becomes(lambda b: 0 * b + 1)],
    then=reach(then_done, after),
    examples=[TWO_ITEMS | {then_done: 0, after: [1, 1]}],
)


@at_start.proof
def _(p: Proof) -> None:
    with p.proving(ForAll(items, lambda x: _short.place(then_done, x) == x)) as (x,):
        p.unfold(_short.place(then_done, x))
    alone = p.termwise(_ends_in(listed, then_done, after), points=lambda b: [b], at=lambda b: [b])
    p.exhibit(some_moves(then_done, after), listed, [alone])


restated = claim(
    "7/reach/same",
    "What can be reached depends on the numbers alone, not on how they are written.",
    given=[reach(done, before), then_done == done, becomes(before)],
    then=reach(then_done, after),
    examples=[TWO_ITEMS | {then_done: 0, after: [1, 1]}],
)


@restated.proof
def _(p: Proof) -> None:
    moves = p.obtain(some_moves(done, before))
    same: list[Reason] = [p.have(_all_improve(moves, then_done), []), becomes(before)]
    p.exhibit(some_moves(then_done, after), moves, same)


_agree = ForAll(Range(0, 2 * done), lambda k: longer(k) == listed(k))


def _alike(t: Term, x: Term) -> Term:
    return _long.place(t, x) == _short.place(t, x)


same_past = claim(
    "7/reach/same-past",
    "Where the items are depends on the earlier moves only.",
    given=[_agree, 0 <= time, time <= done],
    then=ForAll(items, lambda x: _alike(time, x))
    & (_long.count(time, bin_) == _short.count(time, bin_)),
    examples=_ONE_MOVE,
)


@same_past.proof
def _(p: Proof) -> None:
    with (same := p.proving(ForAll(items, lambda x: _alike(time, x)))) as (x,):
        p.induct(lambda t: _alike(t, x), 0, time)
    p.termwise(_long.count(time, bin_) == _short.count(time, bin_), [same])


_next_move = [
    And(items.has(here), items.has(there), here != there),
    (1 <= before(here)) & (before(here) <= before(there)),
    (done < prefix).implies(before(here) == before(there)),
    then_done == done + 1,
    becomes(moved(before, here, there)),
]
_item, _bin = longer(2 * done), longer(2 * done + 1)
_in_range = ForAll(Range(0, 2 * done), lambda k: items.has(listed(k)))

appended = claim(
    "7/reach/appended",
    "An improving move of an item of the right bin may be added to a list of improving moves.",
    given=[
        done >= 0,
        _in_range,
        _all_improve(listed, done),
        _ends_in(listed, done, before),
        *_next_move,
        _agree,
        And(items.has(_item), _short.place(done, _item) == here, _bin == there),
    ],
    then=_all_improve(longer, then_done) & _ends_in(longer, then_done, after),
    examples=_ONE_MOVE,
)


@appended.proof
def _(p: Proof) -> None:
    ended, agree = p.fact(_ends_in(listed, done, before)), p.fact(_agree)
    leaves = p.have(_long.source(done) == here, [same_past(t=done, B=here)], [_item])
    counts = [p.note(same_past(t=done, B=b), ended.at(b)) for b in (here, there)]
    with p.proving(_all_improve(longer, then_done), depth=1) as (t,):
        last = p.have((t == done).implies(p.goal), [leaves, *counts])
        pasts = [same_past(t=t, B=b) for b in (_short.source(t), _short.target(t))]
        same_move = [agree.at(2 * t), agree.at(2 * t + 1), p.fact(_in_range).at(2 * t)]
        earlier = p.fact(_all_improve(listed, done)).at(t)
        p.have(p.goal, [last, earlier, *pasts, *same_move], at=[_short.mover(t)])
    with p.proving(_ends_in(longer, then_done, after)) as (b,):
        follows = [counts_follow(_long.for_RUN, t=done, B=b), same_past(t=done, B=b)]
        p.have(p.goal, [*follows, leaves, ended.at(b), p.fact(_next_move[-1]).at(b)])


one_more = claim(
    "7/reach/move",
    "A packing that is one improving move away is reached with one move more.",
    given=[reach(done, before), *_next_move],
    then=reach(then_done, after),
    examples=_ONE_MOVE,
)


@one_more.proof
def _(p: Proof) -> None:
    moves, some = p.obtain(some_moves(done, before)), p.fact(done >= 0)
    held = p.fact(_ends_in(moves, done, before)).at(here)
    item = sums.one_counted(p, items, lambda x: run_of(moves).place(done, x) == here, held)

    def more(k: Term) -> Term:
        return If(k < 2 * done, moves(k), If(k == 2 * done, item, there))

    rule = p.note(appended(f=moves, g=more))
    assert rule.condition is not None
    p.exhibit(some_moves(then_done, after), more, [rule, p.have(rule.condition, [some]), some])
