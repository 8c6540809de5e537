"""Theorem 7.1 from below: the paper's longest sequence, for every number of items.

The bins are numbered fullest first, and stay so.
"""

from .....checks import (
    And,
    Example,
    Fact,
    ForAll,
    If,
    Int,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    named,
    substituted,
)
from ....library.game import items, n
from ..induction import add_up, by_induction
from ..potential import staircase
from ..potential.packings import after, before, here, there
from ..sequences import (
    Row,
    Run,
    i,
    j,
    most_later_steps,
    most_moves,
    most_small_steps,
    moved,
    one_if,
    prefix,
    shape,
)
from .reaching import (
    TWO_ITEMS,
    at_start,
    becomes,
    done,
    extend,
    one_more,
    reach,
    restated,
    run_of,
    some_moves,
    then_done,
)

first_stop, last_stop = Int("y"), Int("z")
_between = Range(last_stop, first_stop)
_falling = ForAll(_between, lambda b: before(b) > before(b + 1))
_by_ones = (before(here) == before(first_stop)) & ForAll(
    _between, lambda b: before(b) == before(b + 1) + 1
)


def _on_its_way(k: Value) -> tuple[Term, Row]:
    return done + 1 + k, moved(before, here, first_stop - k)


carried = claim(
    "7/construction/carry",
    "One item visits ever fuller bins y, y − 1, …, z. Up a staircase, each move is a small step.",
    given=[
        reach(done, before),
        And(0 <= last_stop, last_stop <= first_stop, first_stop < here, here < n),
        (1 <= before(here)) & (before(here) <= before(first_stop)),
        _falling,
        (done < prefix).implies(_by_ones),
        then_done == done + first_stop - last_stop + 1,
        becomes(moved(before, here, last_stop)),
    ],
    then=reach(then_done, after),
    examples=[TWO_ITEMS | {here: 1, first_stop: 0, last_stop: 0}],
)


@carried.proof
def _(p: Proof) -> None:
    small, further = (done < prefix).implies(_by_ones), first_stop - last_stop
    first = extend(p, one_more, (done, before), _on_its_way(0), {there: first_stop}, [small])

    def so_far(k: Term) -> Term:
        return reach(*_on_its_way(k)) & (before(first_stop - k) >= 0)

    with by_induction(p, Range(0, further), so_far, [first]) as k:
        now, next_ = first_stop - k, first_stop - (k + 1)
        rise = before(next_) - before(now)
        rising = p.have((rise > 0) & (done < prefix).implies(rise == 1), [_falling, small], [next_])
        extend(p, one_more, _on_its_way(k), _on_its_way(k + 1), {here: now, there: next_}, [rising])
    extend(p, restated, _on_its_way(further), (then_done, after), by=[carried.given[-1]])


steps, free, top = Int("d"), Int("q"), Int("top")


def _growing(d: Value, q: Value, used: Term) -> Row:
    """A staircase of d bins whose q fullest have grown by one, then single items up to a bin."""
    return lambda b: If(b >= used, 0, If(b < d, d - b + one_if(b < q), 1))


def _round(d: Term, q: Value) -> Term:
    return Sum(Range(0, q), lambda k: d - k)


grown = claim(
    "7/construction/round",
    "The k-th of q free items climbs a staircase of d bins, and stops k − 1 bins short of its top.",
    given=[
        reach(done, before),
        ForAll(items, lambda b: before(b) == _growing(steps, 0, top)(b)),
        And(0 <= free, free <= steps, steps + free <= top, top <= n),
        then_done == done + _round(steps, free),
        becomes(_growing(steps, free, top - free)),
    ],
    then=reach(then_done, after),
    examples=[TWO_ITEMS | {steps: 1, free: 1, top: 2}],
)


@grown.proof
def _(p: Proof) -> None:
    def stage(k: Value) -> tuple[Term, Row]:
        return done + _round(steps, k), _growing(steps, k, top - k)

    extend(p, restated, (done, before), stage(0), by=[grown.given[1], p.unfold(_round(steps, 0))])
    with by_induction(p, Range(0, free), lambda k: reach(*stage(k)), [p.last]) as k:
        path = {here: top - k - 1, first_stop: steps - 1, last_stop: k}
        extend(p, carried, stage(k), stage(k + 1), path, [p.unfold(_round(steps, k + 1))])
    extend(p, restated, stage(free), (then_done, after), by=[grown.given[-1]])


def _rounds(d: Value) -> Term:
    return Sum(Range(0, d), lambda k: _round(k, k))


def _climbers(d: Value) -> Term:
    return Sum(Range(0, d), lambda k: k)


def _stairs(b: Term) -> Term:
    """The staircase packing: bins of i, i − 1, …, 1 items, without the one of j."""
    return If(b < i, i - b - one_if(b >= i - j), 0)


_last_round = If(j >= 1, i - j, i - 1)
climbing_moves = named("climbing_moves", _rounds(i - 1) + _round(i - 1, _last_round))

climbed = claim(
    "7/construction/staircase",
    "Small steps lead from every item alone to the staircase packing, one round after another.",
    given=[shape],
    then=reach(climbing_moves, _stairs),
    examples=[Example({n: 2, i: 2, j: 1, prefix: 1})],
)


@climbed.proof
def _(p: Proof) -> None:
    def stage(d: Value) -> tuple[Term, Row]:
        return _rounds(d), _growing(d, 0, n - _climbers(d))

    def climbers(d: Term) -> list[Fact]:
        return [add_up(p, Range(0, d), lambda k: k), p.termwise(_climbers(d) >= 0, [])]

    empty = [p.unfold(_rounds(0)), p.unfold(_climbers(0))]
    start = at_start({then_done: stage(0)[0], after: stage(0)[1]})
    with by_induction(p, Range(0, i - 1), lambda d: reach(*stage(d)), [start, *empty]) as d:
        enough = [*climbers(d), p.multiply(i - 2 - d, i + d + 1)]
        longer = [p.unfold(_rounds(d + 1)), p.unfold(_climbers(d + 1))]
        values = {steps: d, free: d, top: n - _climbers(d)}
        extend(p, grown, stage(d), stage(d + 1), values, [*enough, *longer])
    values = {steps: i - 1, free: _last_round, top: n - _climbers(i - 1)}
    extend(p, grown, stage(i - 1), (climbing_moves, _stairs), values, climbers(i - 1))


emptiest = Int("w")


def _poured(k: Value) -> Row:
    return lambda b: If(b == 0, before(b) + k, If(b == emptiest, before(b) - k, before(b)))


emptied = claim(
    "7/construction/phase",
    "Each of the q items of bin w passes through all the fuller bins, in w moves.",
    given=[
        reach(done, before),
        And(done >= prefix, 1 <= emptiest, emptiest < n, free == before(emptiest), free >= 0),
        ForAll(Range(0, emptiest), lambda b: before(b) > before(b + 1)),
        then_done == done + free * emptiest,
        becomes(_poured(free)),
    ],
    then=reach(then_done, after),
    examples=[
        TWO_ITEMS
        | {prefix: 0, n: 3, done: 1, then_done: 2, emptiest: 1, free: 1}
        | {before: [2, 1, 0], after: [3, 0, 0]}
    ],
)


@emptied.proof
def _(p: Proof) -> None:
    def stage(k: Value) -> tuple[Term, Row]:
        return done + k * emptiest, _poured(k)

    falling, first = p.fact(emptied.given[2]), extend(p, restated, (done, before), stage(0))
    with by_induction(p, Range(0, free), lambda k: reach(*stage(k)), [first]) as k:
        path = {here: emptiest, first_stop: emptiest - 1, last_stop: 0}
        by = [falling, falling.at(emptiest - 1), p.multiply(k, emptiest)]
        extend(p, carried, stage(k), stage(k + 1), path, by)
    extend(p, restated, stage(free), (then_done, after), by=[emptied.given[-1]])


def _in_phase(k: Term) -> Term:
    """The items of the k-th of i bins from the end. If j > 0, the last bin is empty."""
    return k - one_if(k <= j)


def _phases(k: Value) -> Term:
    return Sum(Range(1, k), lambda u: _in_phase(u) * (i - u))


def all_in_one(b: Term) -> Term:
    return If(b == 0, n, 0)


def _taken(k: Value) -> Term:
    return Sum(Range(1, k), _in_phase)


def _gathering(k: Value) -> tuple[Term, Row]:
    """The moves so far and the bins, before the k-th phase."""
    return done + _phases(k), lambda b: If(b == 0, i + _taken(k), If(b <= i - k, _stairs(b), 0))


def _has_gathered(k: Value) -> Term:
    return And(reach(*_gathering(k)), _taken(k) >= 0, _phases(k) >= 0)


gathering_moves = named("gathering_moves", _phases(i))

gathered = claim(
    "7/construction/one-bin",
    "From the staircase packing, phase after phase empties the emptiest bin, until one is left.",
    given=[shape, reach(done, _stairs), done >= prefix],
    then=reach(done + gathering_moves, all_in_one),
    examples=[Example({n: 3, i: 2, j: 0, prefix: 1, done: 1})],
)


@gathered.proof
def _(p: Proof) -> None:
    empty = [p.unfold(_taken(1)), p.unfold(_phases(1))]
    first = extend(p, restated, (done, _stairs), _gathering(1), by=empty)
    with by_induction(p, Range(1, i), _has_gathered, [first, *empty]) as k:
        phase = {emptiest: i - k, free: _in_phase(k)}
        longer = [p.unfold(_taken(k + 1)), p.unfold(_phases(k + 1))]
        by: list[Reason] = [*longer, staircase.within_levels, p.multiply(_in_phase(k), i - k)]
        p.have(p.goal, [extend(p, emptied, _gathering(k), _gathering(k + 1), phase, by), *by])
    everything = add_up(p, Range(1, i), _in_phase, (i, lambda k: k), (j + 1, lambda k: -1))
    extend(p, restated, _gathering(i), (done + gathering_moves, all_in_one), by=[everything])


counted = claim(
    "7/construction/length",
    "The closed forms of the numbers of moves up to the staircase packing and after it.",
    given=[shape],
    then=(climbing_moves == most_small_steps) & (gathering_moves == most_later_steps),
    examples=staircase.SHAPES,
)


@counted.proof
def _(p: Proof) -> None:
    with p.proving(ForAll(Range(0, i - 1), lambda d: _round(d, d) == d * (d + 1) / 2)) as (d,):
        add_up(p, Range(0, d), lambda k: d - k)
    whole = (i - 1, lambda d: d * (d + 1) / 2)
    rounds = add_up(p, Range(0, i - 1), lambda d: _round(d, d), whole, by=[p.last])
    last = add_up(p, Range(0, _last_round), lambda k: i - 1 - k)
    p.have(climbing_moves == most_small_steps, [rounds, last, p.multiply(j, j - 1)])
    pieces = (i, lambda k: k * (i - k)), (j + 1, lambda k: k - i)
    add_up(p, Range(1, i), lambda k: _in_phase(k) * (i - k), *pieces)


whole_way = claim(
    "7/construction/whole",
    """From n items, each alone in a bin, some sequence of exactly i(i + 1)(i − 1)/3 + j − ij
    improving moves gathers all in one bin. Its first i(i + 1)(i − 1)/6 − j(j − 1)/2 moves are small
    steps.""",
    given=[shape, prefix <= climbing_moves],
    then=And(
        reach(climbing_moves + gathering_moves, all_in_one),
        climbing_moves == most_small_steps,
        climbing_moves + gathering_moves == most_moves,
    ),
    examples=[Example({n: 3, i: 2, j: 0, prefix: 1})],
)


@whole_way.proof
def _(p: Proof) -> None:
    p.note(counted, climbed, gathered({done: climbing_moves}))


def papers_run(p: Proof, moves: Value, small: Value) -> tuple[Run, Fact]:
    """Name the paper's sequence, and show what its first moves and its first small steps do.

    The facts must show at once that it has so many of each.
    """
    climbs, all_moves = {prefix: climbing_moves}, climbing_moves + gathering_moves
    whole = p.note(whole_way(climbs))
    within = p.combine((moves <= all_moves) & (small <= climbing_moves))
    run = run_of(p.obtain(substituted(some_moves(all_moves, all_in_one), climbs), [whole, shape]))
    in_range = ForAll(Range(0, moves), lambda t: items.has(run.mover(t)) & items.has(run.target(t)))
    p.have(in_range, [within], at=lambda t: [2 * t, 2 * t + 1])
    with p.proving(run.goes_on(moves, small), depth=1) as (t,):
        p.combine(p.goal, [within, p.fact(run.goes_on(all_moves, climbing_moves)).at(t)])
    return run, p.note(in_range, p.last)
