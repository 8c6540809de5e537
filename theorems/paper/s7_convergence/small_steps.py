"""Claims 7.5 to 7.8: the prefix of small steps ends in the staircase packing.

The paper chooses, among the longest sequences, one with the most small steps at its start.
"""

from ....checks import (
    And,
    Count,
    Example,
    Fact,
    ForAll,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
)
from ...library.game import n
from .induction import by_induction
from .longest_sequences import its_length, starts_alone
from .lower_bound.construction import papers_run
from .potential import diagrams, staircase
from .potential.diagrams import (
    above,
    cell_moves,
    high,
    is_diagram,
    levels,
    low,
    new,
    old,
    reference,
    rise,
)
from .potential.packings import before, bounded_count, has_diagram, heights, moves_a_cell, step
from .potential.staircase import stairs
from .potential.upper_bound import always_all_items
from .replay import LONGEST
from .sequences import (
    Row,
    all_are_moves,
    at,
    bin_,
    bins,
    count,
    has_longest_prefix,
    holds_all_items,
    i,
    is_longest,
    is_small,
    j,
    length,
    level,
    m,
    most_later_steps,
    most_small_steps,
    no_longer_prefix,
    one_if,
    other,
    prefix,
    shape,
    small_prefix,
    source,
    target,
)


def _under(lower: Row, upper: Row) -> Term:
    return ForAll(levels, lambda k: above(lower, k) <= above(upper, k))


def _level_by_level(p: Proof, diagram: Row, k: Term, by: list[Fact]) -> Fact:
    """The items at level k are those above k − 1 that are not above k."""
    difference = above(diagram, k - 1) - above(diagram, k) == diagram(k)
    return p.termwise(difference, by, points=[k], sums=[above(diagram, k - 1), above(diagram, k)])


def _all_above_zero(p: Proof, diagram: Row) -> Fact:
    return p.termwise(above(diagram, 0) == Sum(levels, diagram), [])


stays_under = claim(
    "7/small-steps/one",
    """A small step adds 1 to the rise. It cannot lead past a diagram with no two equal bins: if no
    level had more items above it than there, none has afterwards.""",
    given=[
        is_diagram(old),
        is_diagram(reference),
        ForAll(levels, lambda v: reference(v) <= reference(v + 1) + 1),
        cell_moves(old, new, low, high),
        high == low + 1,
        _under(old, reference),
    ],
    then=_under(new, reference) & (rise(new) == rise(old) + 1),
    examples=[
        Example({n: 2, old: {1: 2}, new: {1: 1, 2: 1}, reference: {1: 1, 2: 1}, low: 1, high: 2})
    ],
)


@stays_under.proof
def _(p: Proof) -> None:
    move, under = p.fact(cell_moves(old, new, low, high)), p.fact(_under(old, reference))
    ends = p.have(And(1 <= low, high <= n, old(low) >= old(high) + 2), [move])
    shifts = p.use(diagrams.shifted, every={level: levels})
    known = [ends, under.at(low - 1), under.at(high), p.fact(stays_under.given[2]).at(low)]
    for diagram in (old, reference):
        known += [_level_by_level(p, diagram, k, [ends]) for k in (low, high)]
        known += [_all_above_zero(p, diagram), p.fact(Sum(levels, diagram) == n)]
    slack = p.have(above(old, low) < above(reference, low), known)
    with p.proving(_under(new, reference)) as (k,):
        p.have(p.goal, [shifts.at(k), under.at(k), slack])
    p.termwise(rise(new) == rise(old) + 1, [shifts, ends], points=[low], at=[low])


def _climbing(t: Value) -> Term:
    return _under(heights(at(t)), stairs) & (rise(heights(at(t))) == t)


under_the_stairs = claim(
    "7/small-steps/prefix",
    """After S small steps at the start of a longest sequence, the rise is S, and no level has more
    items above it than in the staircase packing.""",
    given=[is_longest, small_prefix],
    then=_climbing(prefix),
    over=LONGEST,
)


@under_the_stairs.proof
def _(p: Proof) -> None:
    first, limits = heights(at(0)), [p.fact(shape), p.fact(prefix <= length), p.fact(0 <= prefix)]
    alone, always = p.use(starts_alone, every={bin_: bins}), p.use(always_all_items)
    p.use(staircase.has_all_items)
    p.have(ForAll(levels, lambda v: stairs(v) <= stairs(v + 1) + 1), limits)
    flat = p.termwise(ForAll(Range(2, n + 1), lambda v: first(v) == 0), [alone])
    none_above = ForAll(levels, lambda k: above(first, k) == 0)
    p.termwise(none_above, [flat])
    signs = p.termwise(ForAll(levels, lambda k: above(stairs, k) >= 0), limits)
    p.have(_climbing(0), [none_above, signs, p.termwise(rise(first) == 0, [none_above])])
    with by_induction(p, Range(0, prefix), _climbing) as t:
        small = p.fact(ForAll(Range(0, prefix), is_small)).at(t)
        known = [always.at(t), p.fact(all_are_moves).at(t), small, *limits]
        known += [p.use(has_diagram, {before: at(t)}), p.use(moves_a_cell, step(t))]
        ends = {low: count(t, source(t)), high: count(t, target(t)) + 1}
        diagram = {old: heights(at(t)), new: heights(at(t + 1)), reference: stairs}
        p.have(p.goal, [*known, p.use(stays_under, {**diagram, **ends})])
    p.have(p.goal, [p.last.at(prefix), *limits])


few_small_steps = claim(
    "7.7",
    "A longest sequence starts with at most i(i + 1)(i − 1)/6 − j(j − 1)/2 small steps.",
    given=[is_longest, small_prefix],
    then=prefix <= most_small_steps,
    over=LONGEST,
)


@few_small_steps.proof
def _(p: Proof) -> None:
    climbed = p.use(under_the_stairs)
    lower = p.termwise(rise(heights(at(prefix))) <= rise(stairs), [climbed])
    p.have(p.goal, [climbed, lower, p.use(staircase.its_rise)])


its_prefix = claim(
    "7/small-steps/length",
    """If no longest sequence starts with more small steps than this one, it starts with as many as
    the paper's.""",
    given=[is_longest, has_longest_prefix],
    then=prefix == most_small_steps,
    over=LONGEST,
)


@its_prefix.proof
def _(p: Proof) -> None:
    p.use(staircase.never_negative)
    p.use(its_length)
    with p.proving((prefix < most_small_steps).implies(p.goal)):
        run, improving = papers_run(p, length, prefix + 1)
        p.note(p.fact(no_longer_prefix).at(run.start, run.mover, run.target))
    p.use(few_small_steps)


_k_bins = Count(bins, lambda b: count(prefix, b) == level)

is_staircase = claim(
    "7.6",
    """Take a longest sequence whose prefix of small steps is as long as can be. After that prefix
    there is one k-bin for each k from 1 to i other than j, and no other bin with items.""",
    given=[is_longest, has_longest_prefix, level >= 1],
    then=_k_bins == one_if((level <= i) & (level != j)),
    over=LONGEST,
)


@is_staircase.proof
def _(p: Proof) -> None:
    state, now = at(prefix), heights(at(prefix))
    climbed, top = p.use(under_the_stairs), p.use(staircase.within_levels)
    limits = [p.fact(shape), p.fact(prefix <= length), p.fact(0 <= prefix), top]
    whole = p.have(holds_all_items(state), [p.use(always_all_items).at(prefix), *limits])
    as_high = p.have(
        rise(now) >= rise(stairs),
        [climbed, p.use(staircase.its_rise), p.use(its_prefix)],
    )
    with p.proving(ForAll(levels, lambda k: above(now, k) == above(stairs, k))) as (k,):
        gap = rise(stairs) - rise(now) >= above(stairs, k) - above(now, k)
        p.termwise(gap, [climbed], points=[k], sums=[rise(stairs), rise(now)])
        p.have(p.goal, [p.last, as_high, climbed], [k])
    alike = p.last
    some_bin = p.termwise((m <= 0).implies(Sum(bins, state) <= 0), [])
    totals = [p.use(has_diagram, {before: state}), p.use(staircase.has_all_items), some_bin, whole]
    totals += [_all_above_zero(p, now), _all_above_zero(p, stairs), *limits]
    with p.proving(ForAll(levels, lambda v: now(v) == stairs(v))) as (v,):
        steps = [_level_by_level(p, diagram, v, []) for diagram in (now, stairs)]
        p.have(p.goal, [*steps, *totals, alike.at(v - 1), alike.at(v)])
    same, at_most = p.last, p.use(bounded_count, {before: state}, every={bin_: bins})
    known = [p.termwise(_k_bins == now(level) - now(level + 1), []), *limits]
    for v in (level, level + 1):
        known += [same.at(v), p.termwise((v > n).implies(now(v) == 0), [at_most])]
    p.have(p.goal, known)


all_different = claim(
    "7.5",
    """Take a longest sequence whose prefix of small steps is as long as can be. After that prefix
    no two bins with items have equally many.""",
    given=[
        is_longest,
        has_longest_prefix,
        And(bins.has(bin_), bins.has(other), bin_ != other),
        count(prefix, bin_) >= 1,
    ],
    then=count(prefix, bin_) != count(prefix, other),
    over=LONGEST,
)


@all_different.proof
def _(p: Proof) -> None:
    k = count(prefix, bin_)
    k_bins = Count(bins, lambda b: count(prefix, b) == k)
    two = p.termwise((count(prefix, other) == k).implies(k_bins >= 2), [], points=[bin_, other])
    p.have(p.goal, [two, p.use(is_staircase, {level: k})])


remainder = claim(
    "7.8",
    """Take a longest sequence whose prefix of small steps is as long as can be. At most
    i(i + 1)(i − 1)/6 − ij + j(j + 1)/2 moves follow that prefix.""",
    given=[is_longest, has_longest_prefix],
    then=length - prefix <= most_later_steps,
    over=LONGEST,
)


@remainder.proof
def _(p: Proof) -> None:
    p.use(its_length)
    p.use(its_prefix)
