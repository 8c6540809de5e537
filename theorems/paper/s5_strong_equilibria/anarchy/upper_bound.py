"""Theorem 5.2 from above.

The paper gets this from Lemma 5.1 and the known ratio of NFI. Here it is proved directly, which
also proves that ratio from above, since NFI gives a strong equilibrium.
"""

from collections.abc import Callable

from ..... import model
from .....checks import (
    And,
    Count,
    Example,
    ForAll,
    If,
    Proof,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    chain,
    claim,
    in_parts,
)
from .....model import Game
from ....library.counting import sums
from ....library.counting.subsets import pick_subset
from ....library.equilibria.greedy import strong_bounds_sets, strong_is_nash
from ....library.game import OPT, A, b, is_strong, items, size, sizes_valid
from ....library.packings import bins, exceptional_bins
from ....library.packings.exceptional_bins import few_exceptions, is_exceptional
from ....library.packings.regular_bins import Family
from ....library.packings.size_classes import member
from ....library.samples import as_bins, example_of
from ....library.sequences.limits import T_INFINITY
from ....library.sequences.recurrence import T
from .harmonic_weights import PACKINGS, classes, h, heaviest_bin, item_weight, weigh, x

in_parts("5.2", "With unit weights the strong price of anarchy is T∞.")


def _is_small(i: Term, count: Value) -> Term:
    """So small that count + 1 such items fit in a bin."""
    return (count + 1) * size(i) <= 1


def _has_small_item(b: Term) -> Term:
    return Count(items, lambda i: (A.bin(i) == b) & _is_small(i, A.count(b))) >= 1


def _mixed_bins(holds: Callable[[Term], Term]) -> Term:
    return Count(A.bins, lambda b: holds(A.count(b)) & _has_small_item(b))


few_mixed = claim(
    "5/harmonic/mixed-bins",
    "In a strong equilibrium at most h bins of h items have an item of size at most 1/(h + 1).",
    given=[A.is_packing, is_strong, h >= 0],
    then=_mixed_bins(lambda count: count == h) <= h,
    over=PACKINGS,
)


@few_mixed.proof
def _(p: Proof) -> None:
    def small(i: Term) -> Term:
        return (A.count(A.bin(i)) == h) & _is_small(i, h)

    def found(c: Term) -> Term:
        return A.total(lambda i: If(small(i), 1, 0), c)

    # Otherwise h + 1 such items would open a bin together.
    few = Count(items, small) <= h
    with p.proving((~few).implies(few), []) as no_more:
        chosen = pick_subset(p, small, h + 1, [sizes_valid])
        p.termwise((h + 1) * Sum(items, size, where=chosen) <= Count(items, chosen), [])
        p.note(sums.counted(sums.counting(items, chosen)), strong_bounds_sets({member: chosen}))
    each = ForAll(A.bins, lambda c: found(c) >= If((A.count(c) == h) & _has_small_item(c), 1, 0))
    with p.proving(each, []) as (c,):
        own = Count(items, lambda i: (A.bin(i) == c) & _is_small(i, A.count(c)))
        p.termwise((A.count(c) == h).implies(found(c) >= own) & (found(c) >= 0), [])
    p.termwise(_mixed_bins(lambda count: count == h) <= Sum(A.bins, found), [each])
    p.have(p.goal, [no_more, p.last, bins.by_bins(v=lambda i: If(small(i), 1, 0))])


_ALL = Family(lambda b: b == b, "_all")
_least = 1 - 1 / classes

usual_bin = claim(
    "5/harmonic/usual-bin",
    "A bin weighs at least its load. With h < M items, all above 1/(h + 1), it weighs at least 1.",
    given=[sizes_valid, classes >= 1, A.count(b) >= 1],
    then=And(
        A.total(weigh, b) >= A.load(b),
        A.load(b) >= 0,
        ((A.count(b) < classes) & ~_has_small_item(b)).implies(A.total(weigh, b) >= 1),
    ),
    over=PACKINGS,
)


@usual_bin.proof
def _(p: Proof) -> None:
    count, weight = A.count(b), A.total(weigh, b)

    def heavy(i: Term) -> Term:
        large = (count < classes) & ~_is_small(i, count)
        return (weigh(i) >= size(i)) & large.implies(weigh(i) >= 1 / count)

    each = p.have(
        ForAll(items, heavy), lambda i: [sizes_valid, item_weight({x: size(i), h: count})]
    )
    p.termwise((weight >= A.load(b)) & (A.load(b) >= 0), [each, sizes_valid])
    none = sums.counted(sums.counting(items, lambda i: (A.bin(i) == b) & _is_small(i, count)))
    with p.proving(((count < classes) & ~_has_small_item(b)).implies(weight >= 1), []):
        p.termwise(weight >= count * (1 / count), [each, none], sums=[weight, count])


def _pairs() -> list[Example]:
    game = Game.of({"0.34": 4, "0.51": 4, "0.15": 4})
    packed = model.next_fit_increasing(game)
    example = example_of(packed, model.optimal_packing(game))
    return [Example(example.values, {is_strong: model.blocking_coalition(packed) is None})]


_WITH_OPTIMA = Scenario(
    "strong equilibria with optimal packings",
    samples=_pairs,
    choices={classes: [1, 2, 5]},
    describe=as_bins,
)

upper_bound = claim(
    "5.2/upper-bound",
    """For every M ≥ 1, a strong equilibrium of m bins has (1 − 1/M)·m ≤ T(M)·OPT + M², where the
    partial sum T(M) is below T∞. So the asymptotic ratio is at most T∞.""",
    given=[A.is_packing, A.no_empty_bin, is_strong, OPT.is_packing, classes >= 1],
    then=_least * A.m <= T_INFINITY.partial(classes) * OPT.m + classes**2,
    over=_WITH_OPTIMA,
)


@upper_bound.proof
def _(p: Proof) -> None:
    def mixed_below(k: Value) -> Term:
        return _mixed_bins(lambda count: count < k)

    with (few := p.inducting(lambda k: mixed_below(k) <= k * k - k, 1, classes)) as (k,):
        now = _mixed_bins(lambda count: count == k + -1)
        start = p.termwise((k <= 1).implies(mixed_below(k) <= 0), [A.no_empty_bin])
        p.termwise(mixed_below(k) <= mixed_below(k + -1) + now, [])
        p.have(p.goal, [start, p.last, few_mixed({h: k + -1}), p.multiply(k - 1, k)])

    def loose(c: Term) -> Term:
        return is_exceptional(_ALL, c, classes, classes)

    def exceptional(c: Term) -> Term:
        return loose(c) | ((A.count(c) < classes) & _has_small_item(c))

    crowded = {exceptional_bins.first: classes, exceptional_bins.crowd: classes}
    one = p.have(Count(A.bins, loose) <= 1, [strong_is_nash, few_exceptions(_ALL.for_any, crowded)])
    share = p.have(1 / classes > 0, [])
    usual = ForAll(A.bins, lambda c: A.total(weigh, c) >= If(exceptional(c), 0, _least))
    p.have(usual, lambda c: [usual_bin({b: c}), p.fact(A.no_empty_bin).at(c), share])
    in_A = Sum(A.bins, lambda c: A.total(weigh, c)) + Count(A.bins, loose) + mixed_below(classes)
    heavy = p.termwise(in_A >= _least * A.m, [usual, share], counting=True)
    in_OPT = Sum(OPT.bins, lambda c: OPT.total(weigh, c))
    each: list[Reason] = [heaviest_bin({A.bin: OPT.bin, b: OPT.bins}), OPT.fits]
    light = p.termwise(in_OPT <= T_INFINITY.partial(classes) * OPT.m, each, counting=True)
    T.use_large(p, classes)
    by_bins = [bins.by_bins(packing.for_A, v=weigh) for packing in (A, OPT)]
    p.have(p.goal, [few, one, heavy, light, *by_bins])


decimal = claim(
    "5.2/decimal",
    "T∞ ≈ 1.69103: some partial sum has these digits, and none has greater ones.",
    given=[h >= 0],
    examples=[Example({h: 7})],
    then=And(
        chain(T_INFINITY.partial(6), "≥", "1.69103"), chain(T_INFINITY.partial(h), "<", "1.691035")
    ),
)


@decimal.proof
def _(p: Proof) -> None:
    T_INFINITY.use_enclosure(p, h)
