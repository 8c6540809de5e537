"""That a packing can be reached in L moves from every item alone, and how to add one more move."""

from collections.abc import Mapping, Sequence
from typing import Any

from .....checks import (
    And,
    Claim,
    Example,
    Exists,
    ExistsMap,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Term,
    Value,
    claim,
)
from ....library.counting import sums
from ....library.game import items, n
from ..induction import by_induction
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


def _exhibit(p: Proof, moves: Row, length: Term, state: Row, by: Sequence[Fact]) -> Fact:
    """Prove `reach` from a list of moves."""
    some = some_moves(length, state)
    none = Term(some.node.args[0])
    with p.proving(none.implies(some)):
        p.have(some, [p.fact(none).at(moves), *by])
    return p.have(reach(length, state), [p.last, *by])


def _conditions(p: Proof, rule: Fact, by: Sequence[Fact]) -> list[Fact]:
    """Prove what a lemma still assumes. A step of its own keeps the search away from the maps."""
    return [] if rule.condition is None else [p.have(rule.condition, by)]


def extend(
    p: Proof,
    lemma: Claim,
    known: tuple[Term, Row],
    wanted: tuple[Term, Row],
    values: Mapping[Any, Any] | None = None,
    by: Sequence[Fact] = (),
) -> Fact:
    """Go from one reachable packing to another by a lemma, and prove its side conditions."""
    ends = {done: known[0], before: known[1], then_done: wanted[0], after: wanted[1]}
    rule = p.use(lemma, {**ends, **(values or {})})
    return p.have(reach(*wanted), [rule, *_conditions(p, rule, by)])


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
    run = run_of(listed)
    unmoved = ForAll(items, lambda x: run.place(then_done, x) == x)
    with p.proving(unmoved) as (x,):
        p.unfold(run.place(then_done, x))
    with p.proving(_ends_in(listed, then_done, after)) as (b,):
        p.termwise(p.goal, points=[b], at=[b])
    _exhibit(p, listed, then_done, after, [p.last])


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
    facts = [
        p.have(ForAll(Range(0, 2 * then_done), lambda k: items.has(moves(k))), []),
        p.have(_all_improve(moves, then_done), []),
        p.have(_ends_in(moves, then_done, after), [becomes(before)]),
        p.fact(done >= 0),
    ]
    _exhibit(p, moves, then_done, after, facts)


_agree = ForAll(Range(0, 2 * done), lambda k: longer(k) == listed(k))
_short, _long = run_of(listed), run_of(longer)

same_past = claim(
    "7/reach/same-past",
    "Where the items are depends on the earlier moves only.",
    given=[_agree, 0 <= time, time <= done],
    then=ForAll(items, lambda x: _long.place(time, x) == _short.place(time, x))
    & (_long.count(time, bin_) == _short.count(time, bin_)),
    examples=_ONE_MOVE,
)


@same_past.proof
def _(p: Proof) -> None:
    def alike(t: Value, x: Term) -> Term:
        return _long.place(t, x) == _short.place(t, x)

    def unfolded(t: Value, x: Term) -> list[Fact]:
        return [p.unfold(_long.place(t, x)), p.unfold(_short.place(t, x))]

    agree = p.fact(_agree)
    with p.proving(ForAll(items, lambda x: alike(time, x))) as (x,):
        p.have(alike(0, x), unfolded(0, x))
        with by_induction(p, Range(0, time), lambda t: alike(t, x)) as t:
            p.have(p.goal, [*unfolded(t + 1, x), agree.at(2 * t), agree.at(2 * t + 1)])
        p.have(p.goal, [p.last.at(time)])
    p.termwise(_long.count(time, bin_) == _short.count(time, bin_), [p.last])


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

    def past(t: Term, b: Term) -> Fact:
        return p.use(same_past, {time: t, bin_: b})

    def fine(t: Term) -> Term:
        return _long.improves(t) & (t < prefix).implies(_long.is_small(t))

    leaves = p.have(_long.source(done) == here, [past(done, here)], [_item])
    counts = [past(done, here), past(done, there), ended.at(here), ended.at(there)]
    last = p.have(fine(done), [leaves, *counts])
    with p.proving(ForAll(Range(0, done), fine), depth=1) as (t,):
        pasts = [past(t, _short.source(t)), past(t, _short.target(t))]
        same_move = [agree.at(2 * t), agree.at(2 * t + 1), p.fact(_in_range).at(2 * t)]
        same_bin = p.have(
            _long.place(t, _short.mover(t)) == _short.source(t),
            [pasts[0], same_move[2]],
            [_short.mover(t)],
        )
        p.have(p.goal, [same_bin, *pasts, *same_move, p.fact(_all_improve(listed, done)).at(t)])
    earlier = p.last
    with p.proving(_all_improve(longer, then_done), depth=1) as (t,):
        p.have(p.goal, [earlier.at(t), last])
    improving = p.last
    with p.proving(_ends_in(longer, then_done, after)) as (b,):
        follows = p.use(counts_follow, _long.for_RUN | {time: done, bin_: b})
        p.have(p.goal, [follows, leaves, past(done, b), ended.at(b), p.fact(_next_move[-1]).at(b)])
    p.have(p.goal, [improving, p.last])


one_more = claim(
    "7/reach/move",
    "A packing that is one improving move away is reached with one move more.",
    given=[reach(done, before), *_next_move],
    then=reach(then_done, after),
    examples=_ONE_MOVE,
)


@one_more.proof
def _(p: Proof) -> None:
    moves = p.obtain(some_moves(done, before))

    def is_here(x: Term) -> Term:
        return run_of(moves).place(done, x) == here

    counted = p.use(sums.counted, {sums.start: 0, sums.stop: n, sums.chosen: is_here})
    item = p.obtain(Exists(items, is_here), [counted], [here])

    def more(k: Term) -> Term:
        return If(k < 2 * done, moves(k), If(k == 2 * done, item, there))

    some = p.fact(done >= 0)
    rule = p.use(appended, {listed: moves, longer: more})
    conditions = _conditions(p, rule, [some])
    in_range = p.have(ForAll(Range(0, 2 * then_done), lambda k: items.has(more(k))), [some])
    _exhibit(p, more, then_done, after, [rule, *conditions, in_range, some])
