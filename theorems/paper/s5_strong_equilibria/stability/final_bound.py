"""Theorem 5.6: a run of STEPS is a strong equilibrium with at most Θ∞·m* + 20 bins."""

from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    ExistsMap,
    ForAll,
    If,
    Or,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
    substituted,
    total,
)
from ....library.equilibria import greedy
from ....library.game import OPT, A, b, is_strong, items, n, sizes_valid
from ....library.packings import bins
from ....library.sequences.limits import T_INFINITY, THETA_INFINITY
from .classes import class_order
from .existence.whole_run import as_A, for_some_A, give, run_exists
from .limits import (
    FIVE_TERMS,
    TERMS,
    T,
    T_is_defined,
    Theta,
    Theta_is_defined,
    above_T,
    above_Theta,
)
from .optimal_bins import cases, light_bins, reduced_bins, tight_bins
from .optimal_bins.leftovers import no_heavier, optimal_run, reduced_weight
from .optimal_bins.reduced_bins import EXCEPTIONS
from .packed_bins import deficit
from .runs import is_greedy
from .samples import OPTIMAL_RUNS, bin_example
from .steps import is_run
from .weights import (
    is_flat,
    is_special,
    k_times_w,
    reduction_of,
    repaired,
    size_class,
    special,
    w,
    w_prime,
)

in_parts(
    "5.6",
    """Once w is made flat on the classes τᵢ − 1, every bin of OPT has w′ ≤ T∞ and all but 72 have
    w′ ≤ Θ∞, so the items weigh at most Θ∞·m* + 6. Every run of STEPS is a strong equilibrium with
    at most Θ∞·m* + 20 bins, so the strong price of stability is at most Θ∞.""",
)

_repaired_run = [*optimal_run, repaired, above_Theta]

five_terms = claim(
    "5/Theta/above-five-terms",
    "Θ is at least the partial sum Θ(5).",
    given=[n >= 0, above_Theta],
    then=FIVE_TERMS <= Theta,
    over=OPTIMAL_RUNS,
)


@five_terms.proof
def _(p: Proof) -> None:
    p.note(THETA_INFINITY.monotone(i=5, j=TERMS), Theta_is_defined)


def _exceeds(b: Term) -> Term:
    return reduced_weight(b) > Theta


only_exceptions = claim(
    "5.6/proof/light-or-exceptional",
    "A bin of OPT has w′ ≤ Θ∞, unless it is one of the exceptions that the lemmas allow.",
    given=[*_repaired_run, OPT.bins.has(b)],
    then=Or(~_exceeds(b), *[each.holds(b) for each in EXCEPTIONS]),
    over=OPTIMAL_RUNS,
)


@only_exceptions.proof
def _(p: Proof) -> None:
    p.note(*light_bins.LIGHT, reduced_bins.second_of_two, tight_bins.two_of_eight)
    p.note(cases.exhaustive, no_heavier, five_terms, Theta_is_defined)


few_heavy = claim(
    "5.6/exceptional-bins",
    "With the repaired w, at most 72 bins of OPT have w′ > Θ∞.",
    given=_repaired_run,
    then=Count(OPT.bins, _exceeds) <= 72,
    over=OPTIMAL_RUNS,
)


@few_heavy.proof
def _(p: Proof) -> None:
    counts = [Count(OPT.bins, each.holds) for each in EXCEPTIONS]
    p.termwise(Count(OPT.bins, _exceeds) <= total(counts), [only_exceptions(B=OPT.bins)])
    p.note(*[each.claim for each in EXCEPTIONS], Theta_is_defined)


none_above_T = claim(
    "5.6/heaviest-bin",
    "Every bin of OPT has w′ ≤ T∞.",
    given=[*optimal_run, OPT.bins.has(b), above_T],
    then=reduced_weight(b) <= T,
    over=OPTIMAL_RUNS,
)


@none_above_T.proof
def _(p: Proof) -> None:
    p.note(tight_bins.any_bin, no_heavier, T_is_defined)


_surplus = Sum(OPT.bins, lambda b: reduced_weight(b) - Theta)

surplus = claim(
    "5.6/proof/surplus",
    "With the repaired w, the bins of OPT exceed w′ = Θ∞ by at most 6 in all.",
    given=_repaired_run,
    then=_surplus <= 6,
    over=OPTIMAL_RUNS,
)


@surplus.proof
def _(p: Proof) -> None:
    heaviest = [none_above_T(B=OPT.bins, T=T_INFINITY.high), T_INFINITY.enclosed(j=TERMS)]
    exceeding = Count(OPT.bins, _exceeds)
    p.termwise(_surplus <= Q(2, 25) * exceeding, [*heaviest, five_terms, sizes_valid])
    p.note(few_heavy, Theta_is_defined)


total_weight = claim(
    "5.6/total-weight",
    "With the repaired w, the items have a total w′ of at most Θ∞·m* + 6.",
    given=_repaired_run,
    then=Sum(items, w_prime) <= Theta * OPT.m + 6,
    over=OPTIMAL_RUNS,
)


@total_weight.proof
def _(p: Proof) -> None:
    p.termwise(_surplus == Sum(OPT.bins, reduced_weight) - Theta * OPT.m, counting=True)
    p.note(surplus, bins.by_bins(OPT.for_A, {bins.value: w_prime}), Theta_is_defined)


weighed = claim(
    "5.6/proof/weighting",
    "With the repaired w, the weighting argument gives m ≤ Θ∞·m* + 14 + 6.",
    given=_repaired_run,
    then=A.m <= Theta * OPT.m + 20,
    over=OPTIMAL_RUNS,
)


@weighed.proof
def _(p: Proof) -> None:
    amounts = {bins.value: w_prime, bins.heaviest: Theta, bins.deficit: 14, bins.surplus: 6}
    p.note(deficit.all_bins, surplus, bins.weighting(amounts), Theta_is_defined)


upper_bound = claim(
    "5.6/bins",
    """Every run of STEPS is a strong equilibrium, and has at most Θ∞·m* + 20 bins if the items can
    be packed into m* bins.""",
    given=[is_run, OPT.is_packing, above_Theta],
    then=is_strong & (A.m <= Theta * OPT.m + 20),
    over=OPTIMAL_RUNS,
)


_ALWAYS = And()


def _repaired_flat(k: Term) -> Term:
    return is_flat(k, _ALWAYS)


def _full(i: Term) -> Term:
    return k_times_w(i, _repaired_flat) / size_class(i)


def _less(i: Term) -> Term:
    return If(is_special(A.bin(i)), 0, _full(i) - reduction_of(i))


@upper_bound.proof
def _(p: Proof) -> None:
    defined = ForAll(items, lambda i: size_class(i) * _full(i) == k_times_w(i, _repaired_flat))
    p.have(defined, lambda x: [class_order(x=x, k=1)])
    p.have(ForAll(A.bins, lambda b: is_special(b).iff(is_special(b))), [])
    p.have(ForAll(items, lambda i: _less(i) == _less(i)), [])
    p.note(weighed({repaired: _ALWAYS, w: _full, special: is_special, w_prime: _less}))
    p.note(is_greedy, greedy.run_is_strong, Theta_is_defined)


def _good_packing(m: Value) -> Term:
    good = And(A.is_packing, A.no_empty_bin, is_strong, A.m <= Theta * OPT.m + 20)
    return ExistsMap(n, n + 1, lambda f: substituted(good, {A.m: m, A.bin: f}))


some_good_packing = Exists(Range(0, n + 1), _good_packing)

stability = claim(
    "5.6/price-of-stability",
    """Items that can be packed into m* bins have a strong equilibrium with at most Θ∞·m* + 20
    bins.""",
    given=[OPT.is_packing, above_Theta],
    then=some_good_packing,
    examples=[bin_example([Fraction(1, 2), Fraction(1, 3)])],
)


@stability.proof
def _(p: Proof) -> None:
    with p.proving(p.goal):  # the block keeps the run from the check that no divisor is zero
        run = p.obtain(for_some_A(is_run), [run_exists], depth=3)
        give(p, p.goal, run[:2], [upper_bound(as_A(*run))])
    p.note(Theta_is_defined)
