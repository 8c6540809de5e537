"""Proposition 2.4: one more item, of size 1, makes any equilibrium weakly Pareto optimal."""

from collections.abc import Callable
from typing import Any

from ....checks import (
    And,
    Exists,
    Fact,
    ForAll,
    If,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
)
from ....model import Packing
from ...library.equilibria.costs import own_weight
from ...library.game import (
    GENERAL,
    OPT,
    WEIGHTED,
    A,
    Placement,
    item,
    items,
    load_under,
    n,
    size,
    sizes_valid,
    weight,
    weights_valid,
)
from ...library.packings.concrete import restated
from ...library.small_games import WEIGHTED_PACKINGS, weighted_example

in_parts(
    "2.4",
    """With any weights, an item of size 1 and weight 1 turns an equilibrium into a weakly Pareto
    optimal one, and adds one bin to it and at most one to OPT. That is why the WPO-PoA equals the
    PoA. The equality is no formula: a bound on the one is carried to the other, value by value.""",
)

never_gains = claim(
    "2.4/full-item",
    "An item of size 1 is always alone, which makes every packing weakly Pareto optimal.",
    given=[GENERAL.is_packing, items.has(item), size(item) == 1],
    then=GENERAL.is_weakly_pareto_optimal,
)


@never_gains.proof
def _(p: Proof) -> None:
    with p.ruling_out(GENERAL.is_weakly_pareto_optimal) as f:
        with p.proving(ForAll(items, lambda i: i == item, lambda i: f(i) == f(item))) as (j,):
            both = (j != item).implies(load_under(f, f(item)) > 1)
            p.have(p.goal, [p.termwise(both, [sizes_valid], points=[item, j])], at=[item, f(item)])
        p.termwise(WEIGHTED.weight_under(f, f(item)) <= weight(item), [p.last], points=[item])
        p.have(p.goal, [p.last, own_weight], at=[item])


Measure = Callable[[Term], Term]


def _and_then(function: Measure, last: Value) -> Callable[[Any], Term]:
    return lambda i: If(i == n, last, function(i))


# I′: item n is new, and has a new bin to itself.
_longer: dict[Any, Any] = {n: n + 1, size: _and_then(size, 1)}
_extended = _longer | {A.bin: _and_then(A.bin, A.m), A.m: A.m + 1}
_weighted = _extended | {weight: _and_then(weight, 1)}


def _total(measure: Measure, place: Placement, b: Value, stop: Value) -> Term:
    return Sum(Range(0, stop), measure, where=lambda i: place(i) == b)


def _with_new_bin(p: Proof, measure: Measure, extended: Measure) -> Fact:
    """Each old bin is as it was, and the new bin has load, weight or count 1."""

    def new(b: Term, stop: Value) -> Term:
        return _total(extended, _extended[A.bin], b, stop)

    each = ForAll(
        Range(0, A.m + 1), lambda b: new(b, n + 1) == If(b == A.m, 1, A.total(measure, b))
    )
    with p.proving(each, [n >= 0]) as (b,):
        p.unfold(new(b, n + 1))
        p.termwise(new(b, n) == A.total(measure, b), [])
        p.termwise((b == A.m).implies(A.total(measure, b) == 0), [A.placed])
    return p.last


_still_packed = restated("A′_is_packing_of_I′", A.is_packing, _extended)

one_more_bin = claim(
    "2.4/one-more-bin",
    """Any packing of I in m bins, an optimal one for instance, extends to one of I′ in m + 1 bins.
    If none of the old bins is empty, none of these is.""",
    given=[A.is_packing],
    then=_still_packed
    & A.no_empty_bin.implies(restated("A′_has_no_empty_bin", A.no_empty_bin, _extended)),
    over=WEIGHTED_PACKINGS,
)


@one_more_bin.proof
def _(p: Proof) -> None:
    _with_new_bin(p, size, _longer[size])
    _with_new_bin(p, lambda i: Q(1), lambda i: Q(1))


no_fewer_bins = claim(
    "2.4/no-fewer-bins",
    "Any packing of I′ packs I in the same bins, so OPT(I) ≤ OPT(I′).",
    given=[n >= 0, restated("OPT_is_packing_of_I′", OPT.is_packing, _longer)],
    then=OPT.is_packing,
)


@no_fewer_bins.proof
def _(p: Proof) -> None:
    with p.proving(OPT.fits) as (b,):
        p.unfold(_total(_longer[size], OPT.bin, b, n + 1))
        p.termwise(_total(_longer[size], OPT.bin, b, n) == OPT.load(b), [])


_still_stable = restated("A′_is_nash", GENERAL.stable, _weighted)

extension = claim(
    "2.4/extended-equilibrium",
    "A Nash equilibrium of I, with the new item in a new bin, is a WPO-NE of I′.",
    given=[GENERAL.is_packing, GENERAL.stable],
    then=And(
        _still_packed,
        _still_stable,
        restated("A′_is_weakly_pareto_optimal", GENERAL.is_weakly_pareto_optimal, _weighted),
    ),
    examples=[weighted_example(Packing.of([[("2/3", 2)]], "general"))],
)


@extension.proof
def _(p: Proof) -> None:
    packed, loads = p.note(one_more_bin), _with_new_bin(p, size, _longer[size])
    weights = _with_new_bin(p, weight, _weighted[weight])
    with p.proving(_still_stable) as (i, b):
        # The new item has room only in an empty bin, which it would make no heavier than its own.
        some = Exists(items, A.holds(b))
        cases = some.implies(A.load(b) > 0) & (~some).implies(WEIGHTED.weight(b) <= 0)
        known = [p.termwise(cases, [sizes_valid], points=[some]), loads.at(b), weights.at(b)]
        known += [weights.at(_extended[A.bin](i)), p.fact(GENERAL.stable).at(i, b)]
        p.have(p.goal, [*known, sizes_valid, A.placed], at=[i])
    p.have(p.goal, [p.last, packed, never_gains(_weighted, {item: n}), weights_valid, n >= 0])


_ratio, _constant, _optimum = Real("R"), Real("constant"), Real("OPT(I′)")

claim(
    "2.4/same-ratio",
    "A bound with the ratio R for the extended equilibrium gives one with that ratio for the old.",
    given=[_ratio >= 0, _optimum <= OPT.m + 1, A.m + 1 <= _ratio * _optimum + _constant],
    then=A.m <= _ratio * OPT.m + _constant + _ratio - 1,
)
