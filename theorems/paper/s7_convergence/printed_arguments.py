"""The costs, the invariant and the two potentials in the printed proofs of Claims 7.3 to 7.8."""

from ....checks import (
    And,
    Count,
    Erratum,
    Example,
    Exists,
    ForAll,
    Function,
    Int,
    Max,
    Proof,
    Range,
    Sum,
    Term,
    chain,
    claim,
    refuted,
    witness_of,
)
from ...library.game import n
from .potential.packings import MOVE, before, here, there
from .sequences import Row, bins, level, m, may_move, moved, one_if

fewer, more = Int("k1"), Int("k2")

claim(
    "7.3/proof/costs",
    "An item that joins at least as many items as its own bin has pays less.",
    given=[1 <= fewer, fewer <= more],
    then=chain(1 / (more + 1), "≤", 1 / (fewer + 1), "<", 1 / fewer) & (1 / (more + 1) < 1),
)


def _bins_with(k: Term) -> Term:
    return Count(bins, lambda b: before(b) == k)


_all_alone = [m == n, n >= 1, ForAll(bins, lambda b: before(b) == 1)]

refuted(
    "7.6/proof/first-counts-as-printed",
    "With every item alone, there is no ℓ-bin for 0 < ℓ ≤ n.",
    given=[*_all_alone, 0 < level, level <= n],
    then=_bins_with(level) == 0,
    witness=Example({n: 2, m: 2, before: [1, 1], level: 1}),
    erratum=Erratum(
        "typo",
        "at the start b_ℓ = 0 for 0 < ℓ ≤ n",
        "for 1 < ℓ ≤ n, since b_1 = n",
        repair="7.6/proof/first-counts",
    ),
)
first_counts = claim(
    "7.6/proof/first-counts",
    "With every item alone, there is no ℓ-bin for 1 < ℓ ≤ n.",
    given=[*_all_alone, 1 < level, level <= n],
    then=_bins_with(level) == 0,
)


@first_counts.proof
def _(p: Proof) -> None:
    p.termwise(p.goal)


k_bins, highest = Function("b", int, returns=int), Int("k_m")


def _after_small_step(k: Term) -> Term:
    return k_bins(k) - 2 * one_if(k == level) + one_if((k == level - 1) | (k == level + 1))


def _has_very_good(numbers: Row, k1: Term, k2: Term) -> Term:
    return Exists(Range(k1 + 1, k2), lambda k: numbers(k) >= 2)


def _invariant(numbers: Row, top: Term) -> Term:
    return ForAll(
        Range(1, top),
        lambda k1: ForAll(
            Range(k1 + 1, top),
            lambda k2: _has_very_good(numbers, k1, k2),
            where=lambda k2: (numbers(k1) == 0) & (numbers(k2) == 0),
        ),
    )


_small_step = [
    ForAll(Range(1, highest + 1), lambda k: k_bins(k) >= 0),
    And(1 <= level, level <= highest, k_bins(level) >= 2),
]

invariant = claim(
    "7.6/proof/invariant",
    """Let b(k) count the k-bins. If between any two numbers below the highest with b = 0 there is
    one with b ≥ 2, then this is still so after a small step.""",
    given=[*_small_step, _invariant(k_bins, highest)],
    then=_invariant(_after_small_step, Max(highest, level + 1)),
    examples=[Example({k_bins: {2: 3, 4: 1}, highest: 4, level: 2})],
)


@invariant.proof
def _(p: Proof) -> None:
    known, signs = p.fact(_invariant(k_bins, highest)), _small_step[0]
    with p.proving(p.goal, depth=2) as (k1, k2):
        for low, high in ((k1, k2), (level + 1, k2), (k1, level - 1)):
            p.note(known.at(low, high))
            some = _has_very_good(k_bins, low, high)
            survives = some & (k1 <= low) & (high <= k2) & ~((low < level) & (level < high))
            p.have(survives.implies(p.goal), [signs], [witness_of(some)])
        p.have(p.goal, at=[level - 1, level + 1])


def _pair_case(k1: Term, k4: Term) -> Term:
    """Consecutive bad numbers, as in the case that k + 1 was bad and k − 1 was not."""
    bad = (_after_small_step(k1) == 0) & (_after_small_step(k4) == 0)
    return bad & ForAll(Range(k1 + 1, k4), lambda k: _after_small_step(k) > 0)


k1, k3, k4 = Int("k1"), Int("k3"), Int("k4")
_gap_above = [
    *_small_step,
    And(1 <= k1, k1 < level - 1, level + 1 < k4, k4 < highest, k_bins(level) == 3),
    And(k_bins(k1) == 0, k_bins(level + 1) == 0, k_bins(k4) == 0),
    ForAll(Range(k1 + 1, k4), lambda k: k_bins(k) > 0, where=lambda k: k != level + 1),
]
_GAPS = Example({k_bins: {2: 2, 4: 1, 5: 3, 7: 2, 9: 1}, highest: 9, level: 5, k1: 3, k3: 1, k4: 8})

refuted(
    "7.6/proof/new-pair-as-printed",
    """If a small step at k fills the bad number k + 1 only, the bad numbers k₃ < k₁ < k and
    k₄ > k + 1 leave k₃ and k₄ consecutive.""",
    given=[*_gap_above, And(1 <= k3, k3 < k1, k_bins(k3) == 0)],
    then=_pair_case(k3, k4),
    witness=_GAPS,
    erratum=Erratum(
        "typo",
        "in the case k₁ < k − 1 and k₂ = k + 1, k₃ and k₄ become consecutive bad numbers",
        "k₁ and k₄ do; k₃ belongs to the case before",
        repair="7.6/proof/new-pair",
    ),
)
claim(
    "7.6/proof/new-pair",
    """If a small step at k fills the bad number k + 1 only, its bad neighbours k₁ and k₄ become
    consecutive, and k − 1 is very good.""",
    given=_gap_above,
    then=_pair_case(k1, k4) & (_after_small_step(level - 1) >= 2),
    examples=[_GAPS],
)

_result = moved(before, here, there)


def _squares(state: Row) -> Term:
    return Sum(bins, lambda b: state(b) ** 2)


squares = claim(
    "7.7/proof/sum-of-squares",
    "A small step raises the sum of the squared numbers of items by exactly 2.",
    given=[may_move(before, here, there), before(here) == before(there)],
    then=(_squares(_result) == _squares(before) + 2)
    & ((level + 1) ** 2 + (level - 1) ** 2 - 2 * level**2 == 2),
    examples=[MOVE[0] | {level: 1}],
)


@squares.proof
def _(p: Proof) -> None:
    p.termwise(_squares(_result) == _squares(before) + 2, points=[here, there])


def _is_sorted(state: Row) -> Term:
    return ForAll(bins, lambda b: ForAll(Range(b, m), lambda c: state(b) >= state(c)))


def _ranks(state: Row) -> Term:
    return Sum(bins, lambda b: (b + 1) * state(b))


# The item leaves B_v, the last bin of its number of items, for B_u, the first of that number.
_sorted_move = [
    _is_sorted(before),
    may_move(before, here, there),
    ForAll(Range(here + 1, m), lambda b: before(b) != before(here)),
    ForAll(Range(0, there), lambda b: before(b) != before(there)),
]
_SORTED = Example({m: 2, before: [2, 1], here: 1, there: 0})

refuted(
    "7.8/proof/after-the-move-as-printed",
    "After a move from the k₁-bin B_v to the k₂-bin B_u, B_u has k₁ − 1 items and B_v has k₂ + 1.",
    given=_sorted_move,
    then=(_result(there) == before(here) - 1) & (_result(here) == before(there) + 1),
    witness=_SORTED,
    erratum=Erratum(
        "typo",
        "B_u now has k₁ − 1 items and B_v has k₂ + 1, with neighbours B_(v−1) and B_(u+1)",
        "u and v are swapped: B_v has k₁ − 1 and B_u has k₂ + 1, next to B_(v+1) and B_(u−1)",
        repair="7.8/proof/sum-of-ranks",
    ),
)
ranks = claim(
    "7.8/proof/sum-of-ranks",
    """A move from the last bin of its number of items, B_v, to the first of its number, B_u, keeps
    the bins sorted and lowers the sum of the items' ranks by v − u ≥ 1.""",
    given=_sorted_move,
    then=And(
        here - there >= 1, _is_sorted(_result), _ranks(_result) == _ranks(before) - (here - there)
    ),
    examples=[_SORTED],
)


@ranks.proof
def _(p: Proof) -> None:
    order, _, last, first = map(p.fact, _sorted_move)
    p.have(here - there >= 1, [order.at(here, there), last.at(there)])
    with p.proving(_is_sorted(_result)) as (b, c):
        p.have(p.goal, [order.at(b, c), last.at(c), first.at(b)])
    p.termwise(_ranks(_result) == _ranks(before) - (here - there), [], points=[here, there])
