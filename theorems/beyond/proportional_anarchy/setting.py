"""The weights of all levels of an equilibrium.

The lemmas speak of arbitrary functions with the properties in `setting`. The definitions of those
functions are long, and are put in only at the end.
"""

from fractions import Fraction
from functools import cache
from typing import Any

from ....checks import (
    And,
    Example,
    Exists,
    First,
    ForAll,
    Function,
    If,
    Int,
    Q,
    Range,
    Scenario,
    Term,
    Value,
    substituted,
)
from ....model import Packing
from ...library.game import OPT, PROPORTIONAL, A, b, items, n, size
from ...library.packings.gaps import depth, gap, is_regular, level_of
from ...library.packings.size_classes import member
from ...library.samples import as_bins, example_of
from ...library.sequences.powers_of_two import half_to, level
from . import construction, series, weights
from .rates import are_rates, of_level, rate, rate_of

end = Int("J")  # the first level that is not tight
emptiest = Function("emptiest", int, returns=int)  # among the bins with a gap below (1/2)^j
tilt = Function("λ", int, returns=Fraction)
share = Function("β", int, int, returns=Fraction)  # the bonus that item i would have at level j
tight_levels = Range(1, end)


def values_at(j: Value) -> dict[Term, Value]:
    return of_level(j) | {weights.widest: gap(emptiest(j)), weights.tilt: tilt(j)}


def bonus_in(j: Value, i: Value) -> Term:
    return substituted(weights.bonus(size(i)), values_at(j))


def is_emptiest(j: Value, e: Value) -> Term:
    widest = ForAll(A.bins, lambda c: gap(c) <= gap(e), where=lambda c: gap(c) < half_to(j))
    return And(gap(e) < half_to(j), widest)


def _is_light(j: Value, b: Value) -> Term:
    return And(gap(b) < half_to(j), (1 + rate(j)) * A.load(b) < 1)


def is_tight_level(j: Value) -> Term:
    return Exists(A.bins, lambda b: _is_light(j, b))


def is_chosen(j: Value) -> Term:
    tight = substituted(weights.is_tight, values_at(j))
    return And(A.bins.has(emptiest(j)), is_emptiest(j, emptiest(j)), tight)


are_tight = ForAll(tight_levels, is_chosen)
are_shares = ForAll(
    Range(1, end + 1),
    lambda j: ForAll(
        items, lambda i: share(j, i) == If(j < end, bonus_in(j, i), rate(j) * size(i))
    ),
)
setting = [And(are_rates(rate), 1 <= end, end <= depth), are_tight, are_shares]


def level_of_bin(b: Value) -> Term:
    """The bins that are not regular are weighed like the last level."""
    return If(is_regular(b, end), level_of(b, end), end)


def bonus_of(i: Value) -> Term:
    return share(level_of_bin(A.bin(i)), i)


def the_emptiest(j: Value) -> Term:
    return First(A.bins, lambda e: is_emptiest(j, e))


def the_tilt(j: Value) -> Term:
    widest = gap(the_emptiest(j))
    return (1 - (1 + rate(j)) * (1 - widest)) / (half_to(j) - widest)


def the_share(j: Value, i: Value) -> Term:
    return If(j < end, bonus_in(j, i), rate(j) * size(i))


the_end = First(Range(1, depth), lambda j: ~is_tight_level(j))
CHOSEN: dict[Any, Any] = {emptiest: the_emptiest, tilt: the_tilt}
rank = Function("level", int, returns=int)  # of an item


def weighed(equilibrium: Packing, other: Packing, levels: int) -> Example:
    """Two packings as A and OPT, with the values that the proof gives to its functions."""
    values = example_of(equilibrium, other) | {depth: levels}
    values |= {rate: {j: values[rate_of(j, depth)] for j in range(1, levels + 1)}}
    values |= {end: values[the_end]}
    tight, numbers = range(1, values[end]), range(values[n])
    values |= {emptiest: {j: values[the_emptiest(j)] for j in tight}}
    values |= {tilt: {j: values[the_tilt(j)] for j in tight}}
    places = [(j, i) for j in range(1, values[end] + 1) for i in numbers]
    return values | {
        share: {(j, i): values[the_share(Q(j), i)] for j, i in places},
        rank: [values[level_of_bin(A.bin(i))] for i in numbers],
    }


@cache
def _samples() -> list[Example]:
    small = {series.last: 1, construction.rungs: 1, construction.epsilon: "1/1000"}
    sample = weighed(*construction.LADDER.packings(small), levels=3)
    return [sample | {member: [sample[OPT.bin(i)] == 1 for i in range(sample[n])]}]


WEIGHED = Scenario(
    "Nash equilibria with proportional weights",
    samples=_samples,
    choices={b: A.bins, level: tight_levels},
    invariants=[PROPORTIONAL.is_nash, OPT.is_packing],
    describe=as_bins,
)
