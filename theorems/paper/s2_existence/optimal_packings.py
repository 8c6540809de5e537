"""Corollary 2.2 and Proposition 2.3: some optimal packing is a Pareto optimal equilibrium."""

from collections.abc import Callable

from ....checks import (
    And,
    Exists,
    ExistsMap,
    ForAll,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
    named,
)
from ...library.counting.choosing import least
from ...library.equilibria.costs import cheaper_is_heavier, cost_under, other, total_cost
from ...library.equilibria.implications import strict_is_weak
from ...library.game import (
    GENERAL,
    WEIGHTED,
    A,
    Outcome,
    Placement,
    all_bins,
    fits_in,
    item,
    items,
    load_under,
    n,
    size,
    sizes_valid,
    weights_valid,
)
from ...library.packings.renumbering import bins_used, without_empty_bins
from ...library.small_games import WEIGHTED_PACKINGS
from .potential import equilibrium_exists, has_equilibrium


def fit_in(bins: Value) -> Term:
    return ExistsMap(n, bins, lambda f: fits_in(f, bins))


def fewer_fail(bins: Value) -> Term:
    """The items do not fit in fewer bins."""
    return ForAll(Range(0, bins), lambda k: ~fit_in(k))


is_optimal = named("no_packing_has_fewer_bins", fewer_fail(A.m))


def some_optimum(holds: Callable[[Term], Term]) -> Term:
    return Exists(Range(0, n + 1), lambda m: fewer_fail(m) & holds(m))


optimum_exists = claim(
    "2/optimum-exists",
    "Among the packings of any items there is one with the fewest bins, which are at most n.",
    given=[sizes_valid],
    then=some_optimum(fit_in),
)


@optimum_exists.proof
def _(p: Proof) -> None:
    def alone(i: Value) -> Term:
        return Q(0) + i

    with p.proving(fits_in(alone, n)) as (b,):
        p.termwise(load_under(alone, b) <= size(b), [], points=[b])
    p.exhibit(Exists(Range(0, n + 1), fit_in), (n, alone))
    m = least(p, Range(0, n + 1), fit_in, lambda k: k)
    p.exhibit(p.goal, m, [p.have(fewer_fail(m), [], at=lambda k: [k])])


optimal_equilibrium = claim(
    "2.2",
    "With any weights some optimal packing is a Nash equilibrium, so the price of stability is 1.",
    given=[sizes_valid, weights_valid],
    then=some_optimum(has_equilibrium),
)


@optimal_equilibrium.proof
def _(p: Proof) -> None:
    m = p.obtain(some_optimum(fit_in), [optimum_exists])
    found = equilibrium_exists({A.bin: p.obtain(fit_in(m), []), A.m: m})
    p.exhibit(p.goal, m, [found, sizes_valid, weights_valid])


in_parts("2.3", "Optimal packings are Pareto optimal, so both Pareto prices of stability are 1.")

optimal_is_pareto = claim(
    "2.3/optimal-packings",
    "With any weights, every optimal packing is strictly Pareto optimal.",
    given=[GENERAL.is_packing, is_optimal],
    then=GENERAL.is_strictly_pareto_optimal,
    over=WEIGHTED_PACKINGS,
)


@optimal_is_pareto.proof
def _(p: Proof) -> None:
    with p.ruling_out(GENERAL.is_strictly_pareto_optimal) as f:
        j = p.obtain(Exists(items, lambda i: WEIGHTED.gains(f, i)), [])
        old, new = (
            Sum(items, lambda i: cost_under(A.bin, i)),
            Sum(items, lambda i: cost_under(f, i)),
        )
        costs = cheaper_is_heavier({other: f, item: items})
        known = [p.termwise(new < old, [costs], points=[j], sums=[new, old])]
        for values in ({}, {A.bin: f, A.m: all_bins.stop}):
            known.append(p.note(total_cost(values), without_empty_bins(values)))
        p.have(
            p.goal, [*known, GENERAL.is_packing, p.fact(is_optimal).at(bins_used(f, all_bins.stop))]
        )


def is_pareto_equilibrium(f: Placement, m: Term) -> Term:
    outcome = Outcome(f, m)
    return And(
        outcome.fits, outcome.stable, outcome.strictly_pareto_optimal, outcome.weakly_pareto_optimal
    )


def has_pareto_equilibrium(m: Term) -> Term:
    return ExistsMap(n, m, lambda f: is_pareto_equilibrium(f, m))


optimal_pareto_equilibrium = claim(
    "2.3/stability",
    """With any weights, unit weights among them, some optimal packing is a Nash equilibrium that
    is strictly and weakly Pareto optimal.""",
    given=[sizes_valid, weights_valid],
    then=some_optimum(has_pareto_equilibrium),
)


@optimal_pareto_equilibrium.proof
def _(p: Proof) -> None:
    m = p.obtain(some_optimum(has_equilibrium), [p.use(optimal_equilibrium)])
    f = p.obtain(has_equilibrium(m), [])
    known = [p.use(each, {A.bin: f, A.m: m}) for each in (optimal_is_pareto, strict_is_weak)]
    p.exhibit(has_pareto_equilibrium(m), f, [*known, sizes_valid, weights_valid])
