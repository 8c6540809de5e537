"""Lemmas 6.2, 6.4 and 6.8 to 6.14: the bins of an equilibrium weigh 1, for any allowed bonuses.

The text goes on to assume ρ(k) > 1/12 after Lemma 6.4. The lemmas here do without that.
"""

from collections.abc import Callable, Iterable

from .....checks import (
    And,
    Claim,
    Count,
    Erratum,
    Example,
    Exists,
    Fact,
    ForAll,
    Min,
    Or,
    Proof,
    Q,
    Sum,
    Term,
    claim,
    in_parts,
    refuted,
)
from ....library.counting.sums import one_counted
from ....library.game import (
    A,
    b,
    is_nash,
    is_strictly_pareto_optimal,
    items,
    size,
    sizes_valid,
    stable,
)
from ....library.packings.size_counts import at_most, classes, up_to
from ....library.samples import example_of
from .. import kinds_of_bins
from ..kinds_of_bins import HALF, is_heavy, is_regular, is_standard, no_two, one_at_most, rho
from ..samples import PARETO
from ..sorted_bins import SortedBin
from .weights import (
    FIRST,
    SLOPE,
    WEIGHTED,
    WEIGHTED_PARETO,
    alpha,
    beta,
    bin_weight,
    bonuses_allowed,
    gamma,
    mu,
    weigh,
    weight,
)
from .witness import refute_by, two_equal_bins

setting = [is_nash, bonuses_allowed]


def _is_crowded(b: Term) -> Term:
    return A.count(b) >= 12


def _is_short(b: Term) -> Term:
    return _is_crowded(b) & (A.load(b) < Q(12, 13))


def _has_tiny_item(b: Term) -> Term:
    return Exists(items, lambda i: (A.bin(i) == b) & (size(i) < Q(1, 13)))


def _weight_but_for(kind: Callable[[Term], Term], light: Callable[[Term], Term]) -> Term:
    return Sum(A.bins, bin_weight, where=kind) >= Count(A.bins, kind) - Count(A.bins, light)


lemma_6_2 = claim(
    "6.2",
    "The bins with 12 or more items weigh at least their number less 1, for any allowed bonuses.",
    given=setting,
    then=Sum(A.bins, bin_weight, where=_is_crowded) >= Count(A.bins, _is_crowded) - 1,
    over=WEIGHTED,
)


@lemma_6_2.proof
def _(p: Proof) -> None:
    with p.proving(no_two(A.bins, _is_short)) as both:
        for source, target in (both, both[::-1]):
            tiny = _has_tiny_item(source)
            p.termwise((~tiny).implies(A.load(source) >= A.count(source) / 13), [])
            p.note(p.fact(stable).at(p.obtain(tiny, [p.last]), target))
    one_at_most(p, A.bins, _is_short)
    each = p.termwise(ForAll(A.bins, _weighs_its_load, where=_is_crowded), [sizes_valid])
    p.termwise(_weight_but_for(_is_crowded, _is_short), [each])


def _weighs_its_load(b: Term) -> Term:
    return (bin_weight(b) >= SLOPE * A.load(b)) & (A.load(b) >= 0)


def _is_single(b: Term) -> Term:
    return A.count(b) == 1


def is_small_single(b: Term) -> Term:
    return _is_single(b) & (at_most(b, HALF) >= 1)


one_small_single = claim(
    "6/1-bins/very-light",
    "At most one 1-bin of an equilibrium has an item of size at most 1/2.",
    given=[is_nash],
    then=Count(A.bins, is_small_single) <= 1,
    over=PARETO,
)


@one_small_single.proof
def _(p: Proof) -> None:
    with p.proving(no_two(A.bins, is_small_single)) as (source, target):
        mover = one_counted(p, items, up_to(source, HALF))
        p.have(p.goal, [*classes(p, target, [HALF]), p.fact(stable).at(mover, target)])
    one_at_most(p, A.bins, is_small_single)


singles = claim(
    "6/1-bins/weight",
    "The 1-bins weigh at least their number less 1.",
    given=[is_nash],
    then=Sum(A.bins, bin_weight, where=_is_single) >= Count(A.bins, _is_single) - 1,
    over=WEIGHTED_PARETO,
)


def _is_weighed(b: Term) -> Term:
    return (bin_weight(b) >= 0) & (bin_weight(b) >= A.count(b) - at_most(b, HALF))


@singles.proof
def _(p: Proof) -> None:
    each = p.termwise(ForAll(A.bins, _is_weighed, where=_is_single), [])
    p.note(p.termwise(_weight_but_for(_is_single, is_small_single), [each]), one_small_single)


def _weigh_pair(p: Proof, facts: list[Fact]) -> Fact:
    """A 2-bin is weighed apart, since an item of a heavy one may lose its bonus."""
    pair = SortedBin(p, b, 2)
    known = [*pair.facts, *pair.total(weight), pair.up_to(1, Q(1, 3)), pair.up_to(2, HALF)]
    return p.have((A.count(b) == 2).implies(p.goal), [*known, *facts])


def _weighs_one(
    id: str, words: str, counts: Iterable[int], is_meant: Callable[[int], Term], *conditions: Term
) -> Claim:
    counts = list(counts)
    given = [*setting, *conditions, Or(*map(is_meant, counts))]
    lemma = claim(id, words, given=given, then=bin_weight(b) >= 1, over=WEIGHTED)

    @lemma.proof
    def _(p: Proof) -> None:
        meant, longest = p.fact(given[-1]), SortedBin(p, b, max(counts))
        by_count = [meant]
        for j in counts:
            facts = [meant, p.note(kinds_of_bins.regular(k=j))]
            by_count.append(
                _weigh_pair(p, facts) if j == 2 else weigh(p, longest.with_count(j), facts)
            )
        p.combine(p.goal, by_count)

    return lemma


def _either(j: int) -> Term:
    return is_heavy(b, j) | is_standard(b, j)


# What Lemmas 6.10 to 6.14 ask of the bonuses, for the heavy k-bins and for the standard ones.
FOR_HEAVY = {
    4: And(
        Min(2 * gamma + 2 * mu, gamma + 2 * beta + mu) >= Q(5, 96),
        gamma + beta + 2 * alpha >= Q(7, 72),
        gamma + 3 * beta >= Q(2, 15),
    ),
    5: And(
        Min(2 * beta + alpha + 2 * mu, gamma + beta + 3 * mu, gamma + 2 * alpha + 2 * mu)
        >= Q(5, 96),
        beta + 4 * alpha >= Q(7, 72),
    ),
    6: And(Min(alpha + beta + 4 * mu, gamma + 5 * mu) >= Q(5, 96), beta + 5 * alpha >= Q(1, 14)),
    7: alpha + 6 * mu >= Q(5, 96),
    8: mu >= Q(1, 216),
}
FOR_STANDARD = {3: gamma >= Q(1, 16), 4: beta >= Q(1, 30), 5: beta >= Q(7, 360)}


def _heavy_or_well_paid(j: int) -> Term:
    return is_heavy(b, j) | (is_standard(b, j) & FOR_STANDARD[j])


_weighs_one(
    "6.4",
    "For k from 2 to 10: if ρ(k) ≤ 1/12, every regular k-bin weighs at least 1.",
    range(2, 11),
    lambda j: is_regular(b, j) & (rho(j) <= Q(1, 12)),
)
_weighs_one("6.8", "A heavy or standard 2-bin weighs at least 1.", [2], _either)
_weighs_one(
    "6.9",
    "A heavy 3-bin weighs at least 1, and so does a standard one if γ ≥ 1/16.",
    [3],
    _heavy_or_well_paid,
)
_weighs_one(
    "6.10",
    """Under four conditions on the bonuses a heavy 4-bin weighs at least 1, and so does a standard
    one if β ≥ 1/30.""",
    [4],
    _heavy_or_well_paid,
    FOR_HEAVY[4],
)
_weighs_one(
    "6.11",
    """Under four conditions on the bonuses a heavy 5-bin weighs at least 1, and so does a standard
    one if β ≥ 7/360.""",
    [5],
    _heavy_or_well_paid,
    FOR_HEAVY[5],
)
_weighs_one(
    "6.12",
    "Under three conditions on the bonuses, a heavy or standard 6-bin weighs at least 1.",
    [6],
    _either,
    FOR_HEAVY[6],
)
_weighs_one(
    "6.13",
    "If α + 6μ ≥ 5/96, a heavy or standard 7-bin weighs at least 1.",
    [7],
    _either,
    FOR_HEAVY[7],
)

_ELEVENS = example_of([["0.08265"] * 10 + ["0.09092"]] * 2)
# `two_equal_bins` shows what is settled here.
SHORT_ELEVENS = Example(_ELEVENS.values, {is_strictly_pareto_optimal: True}) | FIRST | {b: 1}

in_parts(
    "6.14",
    "Heavy and standard bins with 8 to 11 items weigh at least 1, but not all heavy 11-bins.",
)
_printed = refuted(
    "6.14/printed",
    "If μ ≥ 1/216, a heavy or standard bin with 8 to 11 items weighs at least 1.",
    given=[*setting, is_strictly_pareto_optimal, FOR_HEAVY[8], Or(*map(_either, range(8, 12)))],
    then=bin_weight(b) >= 1,
    witness=SHORT_ELEVENS,
    over=WEIGHTED_PARETO,
    erratum=Erratum(
        "step",
        "Lemma 6.14 gives every heavy bin with 8 or more items a weight of at least 1.",
        "It should leave out the 11-bins, which may weigh less. Lemma 6.5 has set those aside, so "
        "nothing changes.",
        "6.14/repaired",
    ),
)
refute_by(_printed, SHORT_ELEVENS, two_equal_bins)
_weighs_one(
    "6.14/repaired",
    """If μ ≥ 1/216, a heavy bin with 8 to 10 items weighs at least 1, and so does a standard bin
    with 8 to 11 items.""",
    range(8, 12),
    lambda j: _either(j) if j < 11 else is_standard(b, j),
    FOR_HEAVY[8],
)
