"""A ladder as tables, and what each of its levels and cells must satisfy.

A cell is a level and a rung. It has a few kinds of items, a few types of bins of A, and a few
fillings: what an optimal bin of that rung takes at that level. With filling 0 it goes on to the
next level, and with any other it ends. Multiplicities count the bins of one block of the level.
"""

from collections.abc import Callable
from fractions import Fraction

from ....checks import (
    And,
    Example,
    Fact,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    named,
)

level_count, rung_count = Int("levels"), Int("rungs")
reach = Int("reach")  # a bin of A also holds items of the rung that lies so much higher
kind_count, type_count, filling_count = Int("kinds"), Int("types"), Int("fillings")
levels, rungs = Range(0, level_count), Range(0, rung_count + reach)
kinds, types, fillings = Range(0, kind_count), Range(0, type_count), Range(0, filling_count)

size_of = Function("size_of", int, int, int, returns=Fraction)  # level, rung, kind
type_times = Function("type_times", int, int, returns=int)  # level, type
own = Function("own", int, int, int, returns=int)  # level, type, kind
above = Function("above", int, int, int, returns=int)
filling_times = Function("filling_times", int, int, returns=int)  # level, filling
taken = Function("taken", int, int, int, returns=int)  # level, filling, kind
room_at = Function("room_at", int, int, returns=Fraction)  # level, rung
ratio_from = Function("ratio_from", int, returns=Fraction)
# Of a level, an item's size, and the number of items and the load of its bin.
known = Function("known", int, Fraction, int, Fraction, returns=bool)


def type_items(level: Value, t: Value) -> Term:
    return Sum(kinds, lambda c: own(level, t, c)) + Sum(kinds, lambda c: above(level, t, c))


def _load(count: Function, level: Value, rung: Value, t: Value) -> Term:
    return Sum(kinds, lambda c: size_of(level, rung, c) * count(level, t, c))


def type_load(level: Value, rung: Value, t: Value) -> Term:
    return _load(own, level, rung, t) + _load(above, level, rung + reach, t)


def filling_load(level: Value, rung: Value, f: Value) -> Term:
    return _load(taken, level, rung, f)


def used(count: Function, level: Value, c: Value) -> Term:
    """The items of a kind that the bins of a block hold as their `own`, or from `above`."""
    return Sum(types, lambda t: count(level, t, c) * type_times(level, t))


def places(level: Value, c: Value) -> Term:
    return Sum(fillings, lambda f: taken(level, f, c) * filling_times(level, f))


def block_bins(level: Value) -> Term:
    return Sum(types, lambda t: type_times(level, t))


def arriving(level: Value) -> Term:
    """The optimal bins that a block fills."""
    return Sum(fillings, lambda f: filling_times(level, f))


def going_on(level: Value) -> Term:
    return filling_times(level, 0)


def in_type(level: Term, t: Term, c: Term) -> Term:
    return (own(level, t, c) >= 0) & (above(level, t, c) >= 0)


def type_counted(level: Term, t: Term) -> Term:
    signs = ForAll(kinds, lambda c: in_type(level, t, c))
    return And(type_times(level, t) >= 0, type_items(level, t) >= 1, signs)


def filling_counted(level: Term, f: Term) -> Term:
    return (filling_times(level, f) >= 0) & ForAll(kinds, lambda c: taken(level, f, c) >= 0)


def covered(level: Term, c: Term) -> Term:
    return used(own, level, c) + used(above, level, c) <= places(level, c)


def level_counts(level: Term) -> Term:
    later = going_on(level) * ratio_from(level + 1)
    return And(
        ForAll(types, lambda t: type_counted(level, t)),
        ForAll(fillings, lambda f: filling_counted(level, f)),
        ForAll(kinds, lambda c: covered(level, c)),
        going_on(level) >= 1,
        ratio_from(level) * arriving(level) <= block_bins(level) + later,
    )


def is_size(level: Term, rung: Term, c: Term) -> Term:
    return (size_of(level, rung, c) > 0) & (size_of(level, rung, c) <= 1)


def kind_known(level: Term, rung: Term, t: Term, c: Term) -> Term:
    bin_ = type_items(level, t), type_load(level, rung, t)
    return And(
        (own(level, t, c) >= 1).implies(known(level, size_of(level, rung, c), *bin_)),
        (above(level, t, c) >= 1).implies(known(level, size_of(level, rung + reach, c), *bin_)),
    )


def type_fits(level: Term, rung: Term, t: Term) -> Term:
    each = ForAll(kinds, lambda c: kind_known(level, rung, t, c))
    return (type_load(level, rung, t) <= 1) & each


def filling_fits(level: Term, rung: Term, f: Term) -> Term:
    left = If(f == 0, room_at(level + 1, rung), 0)
    return filling_load(level, rung, f) + left <= room_at(level, rung)


def cell_fits(level: Term, rung: Term) -> Term:
    return And(
        ForAll(kinds, lambda c: is_size(level, rung, c)),
        (rung < rung_count).implies(ForAll(types, lambda t: type_fits(level, rung, t))),
        ForAll(fillings, lambda f: filling_fits(level, rung, f)),
        room_at(level + 1, rung) >= 0,
        (level == 0).implies(room_at(level, rung) <= 1),
    )


SHAPE = And(
    *[number >= 1 for number in (level_count, rung_count, kind_count, type_count, filling_count)],
    reach >= 0,
)
levels_count = named("levels_count", ForAll(levels, level_counts))
cells_fit = named(
    "cells_fit", ForAll(levels, lambda level: ForAll(rungs, lambda j: cell_fits(level, j)))
)


def use_counts(p: Proof, level: Term, over: Range, holds: Callable[..., Term]) -> Fact:
    """The part of `levels_count` that speaks of each type, filling or kind of a level."""
    part = ForAll(over, lambda i: holds(level, i))
    return p.combine(levels.has(level).implies(part), [p.fact(levels_count).at(level)])


def use_fits(
    p: Proof, level: Term, rung: Term, over: Range, holds: Callable[..., Term], *inside: Fact
) -> Fact:
    """The same for `cells_fit`, given why the cell is one of the ladder."""
    part = ForAll(over, lambda i: holds(level, rung, i))
    return p.combine(part, [*inside, p.fact(cells_fit).at(level, rung)])


ratio_ends = (ratio_from(0) >= 1) & (ratio_from(level_count) <= 0)

# Items 3/5 alone and items 2/5 in pairs, against bins {3/5, 2/5}.
EXAMPLE = Example(
    {level_count: 2, rung_count: 1, reach: 1, kind_count: 1, type_count: 1, filling_count: 1}
    | {
        size_of: {(0, 0, 0): "3/5", (0, 1, 0): "3/5", (1, 0, 0): "2/5", (1, 1, 0): "2/5"},
        type_times: {(0, 0): 1, (1, 0): 1},
        own: {(0, 0, 0): 1, (1, 0, 0): 1},
        above: {(1, 0, 0): 1},
        filling_times: {(0, 0): 1, (1, 0): 2},
        taken: {(0, 0, 0): 1, (1, 0, 0): 1},
        room_at: {(0, 0): 1, (0, 1): 1, (1, 0): "2/5", (1, 1): "2/5"},
        ratio_from: ["3/2", "1/2"],
        known: {(0, Fraction(3, 5), 1, Fraction(3, 5)): True}
        | {(1, Fraction(2, 5), 2, Fraction(4, 5)): True},
    }
)
