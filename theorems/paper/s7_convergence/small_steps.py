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
    Reason,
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
from .potential.upper_bound import always_all_items, around
from .replay import LONGEST
from .sequences import (
    Row,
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


def _no_twins(diagram: Row) -> Term:
    return ForAll(levels, lambda v: diagram(v) <= diagram(v + 1) + 1)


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
        _no_twins(reference),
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
    move, under = cell_moves(old, new, low, high), p.fact(_under(old, reference))
    ends = p.have(And(1 <= low, high <= n, old(low) >= old(high) + 2), [move])
    known = [ends, under.at(low - 1), under.at(high), p.fact(_no_twins(reference)).at(low)]
    for diagram in (old, reference):
        known += [_level_by_level(p, diagram, k, [ends]) for k in (low, high)]
        known += [_all_above_zero(p, diagram), p.fact(Sum(levels, diagram) == n)]
    slack = p.have(above(old, low) < above(reference, low), known)
    p.have(_under(new, reference), [diagrams.shifted(k=levels), under, slack])
    p.termwise(
        rise(new) == rise(old) + 1, [diagrams.shifted(k=levels), ends], points=[low], at=[low]
    )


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
    first, limits = heights(at(0)), [shape, prefix <= length, 0 <= prefix]
    p.note(staircase.has_all_items, p.have(_no_twins(stairs), limits))
    flat = p.termwise(ForAll(Range(2, n + 1), lambda v: first(v) == 0), [starts_alone(B=bins)])
    low_start = p.termwise(ForAll(levels, lambda k: above(first, k) == 0), [flat])
    start = [p.termwise(rise(first) == 0, [low_start]), diagrams.never_negative(p, stairs, limits)]
    with by_induction(p, Range(0, prefix), _climbing, [low_start, *start, *limits]) as t:
        known = [*around(p, t), p.fact(ForAll(Range(0, prefix), is_small)).at(t), *limits]
        ends = {low: count(t, source(t)), high: count(t, target(t)) + 1}
        under = stays_under(ends, {old: heights(at(t)), new: heights(at(t + 1))}, d=stairs)
        p.have(p.goal, [*known, has_diagram({before: at(t)}), moves_a_cell(step(t)), under])


few_small_steps = claim(
    "7.7",
    "A longest sequence starts with at most i(i + 1)(i − 1)/6 − j(j − 1)/2 small steps.",
    given=[is_longest, small_prefix],
    then=prefix <= most_small_steps,
    over=LONGEST,
)


@few_small_steps.proof
def _(p: Proof) -> None:
    lower = p.termwise(rise(heights(at(prefix))) <= rise(stairs), [under_the_stairs])
    p.have(p.goal, [under_the_stairs, lower, staircase.its_rise])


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
    p.note(staircase.never_negative, its_length, few_small_steps)
    with p.proving((prefix < most_small_steps).implies(p.goal)):
        run, _ = papers_run(p, length, prefix + 1)
        p.note(p.fact(no_longer_prefix).at(run.start, run.mover, run.target))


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
    limits: list[Reason] = [shape, prefix <= length, 0 <= prefix, staircase.within_levels]
    whole = p.have(holds_all_items(state), [always_all_items().at(prefix), *limits])
    with (alike := p.proving(ForAll(levels, lambda k: above(now, k) == above(stairs, k)))) as (k,):
        gap = rise(stairs) - rise(now) >= above(stairs, k) - above(now, k)
        p.termwise(gap, [under_the_stairs], points=[k], sums=[rise(stairs), rise(now)])
        p.have(p.goal, [p.last, under_the_stairs, its_prefix, staircase.its_rise], [k])
    totals: list[Reason] = [p.termwise((m <= 0).implies(Sum(bins, state) <= 0), []), whole, *limits]
    totals += [has_diagram({before: state}), staircase.has_all_items]
    with (same := p.proving(ForAll(levels, lambda v: now(v) == stairs(v)))) as (v,):
        steps = [p.note(_level_by_level(p, x, v, []), _all_above_zero(p, x)) for x in (now, stairs)]
        p.have(p.goal, [*steps, *totals, alike.at(v - 1), alike.at(v)])
    known: list[Reason] = [p.termwise(_k_bins == now(level) - now(level + 1), []), *limits]
    for v in (level, level + 1):
        at_most = bounded_count({before: state}, B=bins)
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
    p.have(p.goal, [two, is_staircase(k=k)])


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
    p.note(its_length, its_prefix)
