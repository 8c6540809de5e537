"""Sequences of improving moves as terms: item by item, and by the number of items in each bin."""

from collections.abc import Callable
from typing import Any

from ....checks import (
    And,
    Count,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Iterate,
    Range,
    Real,
    Sum,
    Term,
    Value,
    define,
    named,
)
from ...library.game import items, n

Row = Callable[[Term], Term]  # a number for each bin, item, level or time

i, j = Int("i"), Int("j")
shape = named("n_is_triangle_i_less_j", And(0 <= j, j <= i - 1, n == i * (i + 1) / 2 - j))
most_moves = named("most_moves", i * (i + 1) * (i - 1) / 3 + j - i * j)
most_small_steps = named("most_small_steps", i * (i + 1) * (i - 1) / 6 - j * (j - 1) / 2)
most_later_steps = named("most_later_steps", i * (i + 1) * (i - 1) / 6 - i * j + j * (j + 1) / 2)

# There are T moves, at times 0 to T − 1, among m bins, any of which may be empty.
m, length, prefix = Int("m"), Int("T"), Int("S")
bins, times, moments = Range(0, m), Range(0, length), Range(0, length + 1)
time, bin_, other, level = Int("t"), Int("B"), Int("C"), Int("k")


def one_if(condition: Term) -> Term:
    return If(condition, 1, 0)


class Run:
    """Item x starts in bin start(x), and at time t item mover(t) goes to bin target(t)."""

    def __init__(self, start: Row, mover: Row, target: Row) -> None:
        self.start, self.mover, self.target = start, mover, target

    def place(self, t: Value, x: Term) -> Term:
        """The bin of item x after t moves."""
        return Iterate(
            Range(0, t), self.start(x), lambda u, b: If(self.mover(u) == x, self.target(u), b)
        )

    def count(self, t: Value, b: Term) -> Term:
        return Count(items, lambda x: self.place(t, x) == b)

    def source(self, t: Term) -> Term:
        return self.place(t, self.mover(t))

    def improves(self, t: Term) -> Term:
        """The mover joins at least as many items as its bin has, so its cost 1/count falls."""
        here, there = self.source(t), self.target(t)
        return (here != there) & (self.count(t, here) <= self.count(t, there))

    def is_small(self, t: Term) -> Term:
        return self.count(t, self.source(t)) == self.count(t, self.target(t))

    def goes_on(self, moves: Value, small: Value) -> Term:
        """So many moves improve, and so many of them at the start are small steps."""
        return ForAll(
            Range(0, moves), lambda t: self.improves(t) & (t < small).implies(self.is_small(t))
        )

    @property
    def for_RUN(self) -> dict[Any, Any]:
        """The substitution that makes a claim about RUN speak of these moves."""
        return {start: self.start, mover: self.mover, target: self.target}


start = Function("start", int, returns=int)
mover, target = Function("mover", int, returns=int), Function("target", int, returns=int)
RUN = Run(start, mover, target)
smallest = Real("p_min")

# Sizes play no part here, so this allows every sequence that any sizes would allow.
is_run = named(
    "moves_improve",
    And(
        n >= 0,
        m >= 0,
        length >= 0,
        ForAll(items, lambda x: bins.has(start(x))),
        ForAll(times, lambda t: And(items.has(mover(t)), bins.has(target(t)), RUN.improves(t))),
    ),
)

# The same by numbers alone: bin b has c(t, b) items after t moves.
count = Function("c", int, int, returns=int)
source = Function("source", int, returns=int)


def at(t: Value) -> Row:
    return lambda b: count(t, b)


def holds_all_items(state: Row) -> Term:
    return ForAll(bins, lambda b: state(b) >= 0) & (Sum(bins, state) == n)


def moved(state: Row, here: Term, there: Term) -> Row:
    return lambda b: state(b) - one_if(b == here) + one_if(b == there)


def may_move(state: Row, here: Term, there: Term) -> Term:
    return And(
        bins.has(here),
        bins.has(there),
        here != there,
        1 <= state(here),
        state(here) <= state(there),
    )


def is_move(before: Row, after: Row, here: Term, there: Term) -> Term:
    return may_move(before, here, there) & ForAll(
        bins, lambda b: after(b) == moved(before, here, there)(b)
    )


all_are_moves = ForAll(times, lambda t: is_move(at(t), at(t + 1), source(t), target(t)))
is_sequence = named(
    "counts_follow_improving_moves", And(length >= 0, holds_all_items(at(0)), all_are_moves)
)


@define("is_small_step", int)
def is_small(t: Term) -> Term:
    return count(t, source(t)) == count(t, target(t))


small_prefix = named(
    "first_S_steps_are_small",
    And(0 <= prefix, prefix <= length, ForAll(Range(0, prefix), is_small)),
)


def _no_run(moves: Term, holds: Callable[[Run], Term]) -> Term:
    """Improving moves never open a bin, so n bins are enough for any sequence."""
    return ForAllMaps(
        n,
        n,
        lambda start: ForAllMaps(
            moves,
            n,
            lambda mover: ForAllMaps(moves, n, lambda target: ~holds(Run(start, mover, target))),
        ),
    )


none_longer = named(
    "no_sequence_has_more_moves",
    _no_run(length + 1, lambda run: ForAll(moments, lambda t: run.improves(t))),
)
no_longer_prefix = named(
    "no_sequence_as_long_starts_with_more_small_steps",
    _no_run(length, lambda run: (prefix < length) & run.goes_on(length, prefix + 1)),
)
is_longest = named("is_a_longest_sequence", And(shape, is_sequence, none_longer))
has_longest_prefix = named("its_small_steps_last_longest", small_prefix & no_longer_prefix)
