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
    Range,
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

    def one_if_small(i: Term) -> Term:
        return If(small(i), 1, 0)

    # Otherwise h + 1 such items would open a bin together.
    few = Count(items, small) <= h
    with p.proving((~few).implies(few)):
        chosen = pick_subset(p, small, h + 1, [sizes_valid])
        load, count = Sum(items, size, where=chosen), Count(items, chosen)
        known = [p.termwise((h + 1) * load <= count, []), p.multiply(h + 1, load - 1)]
        known.append(p.use(sums.counted, sums.counting(items, chosen)))
        p.have(p.goal, [*known, p.use(strong_bounds_sets, {member: chosen})])
    known = [p.last, p.use(bins.by_bins, {bins.value: one_if_small})]
    each = ForAll(
        A.bins,
        lambda c: A.total(one_if_small, c) >= If((A.count(c) == h) & _has_small_item(c), 1, 0),
    )
    with p.proving(each) as (c,):
        own = Count(items, lambda i: (A.bin(i) == c) & _is_small(i, A.count(c)))
        found = A.total(one_if_small, c)
        with p.proving((A.count(c) == h).implies(found >= own)):
            same = ForAll(items, lambda i: A.count(c) * size(i) == h * size(i))
            with p.proving(same) as (i,):
                p.have(p.goal, [p.multiply(A.count(c) - h, size(i))])
            p.termwise(p.goal, [same])
        p.have(p.goal, [p.last, p.termwise(found >= 0, [])])
    mixed = _mixed_bins(lambda count: count == h)
    p.termwise(mixed <= Sum(A.bins, lambda c: A.total(one_if_small, c)), [each])
    p.have(p.goal, [*known, p.last])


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

    with p.proving(ForAll(items, heavy)) as (i,):
        p.have(p.goal, [sizes_valid, p.use(item_weight, {x: size(i), h: count})])
    each = p.last
    p.termwise((weight >= A.load(b)) & (A.load(b) >= 0), [each, sizes_valid])
    none = p.use(
        sums.counted, sums.counting(items, lambda i: (A.bin(i) == b) & _is_small(i, count))
    )
    with p.proving(((count < classes) & ~_has_small_item(b)).implies(weight >= 1)):
        p.termwise(weight >= count * (1 / count), [each, none], sums=[weight, count])
        p.have(p.goal, [p.last])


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

    bounded = ForAll(Range(1, classes + 1), lambda k: mixed_below(k) <= k * k - k)
    with p.proving(bounded, induction=True) as (k,):
        now = _mixed_bins(lambda count: count == k - 1)
        known = [
            p.termwise((k <= 1).implies(mixed_below(k) <= 0), [A.no_empty_bin]),
            p.termwise(mixed_below(k) <= mixed_below(k - 1) + now, []),
            p.use(few_mixed, {h: k - 1}),
        ]
        p.have(p.goal, [*known, p.induction_hypothesis.at(k - 1), p.multiply(k - 1, k)])
    known = [p.last.at(classes)]

    def loose(c: Term) -> Term:
        return is_exceptional(_ALL, c, classes, classes)

    crowded = {exceptional_bins.first: classes, exceptional_bins.crowd: classes}
    nash = p.use(strong_is_nash)
    p.have(Count(A.bins, loose) <= 1, [nash, p.use(few_exceptions, _ALL.for_any | crowded)])
    known.append(p.last)

    def weight(c: Term) -> Term:
        return A.total(weigh, c)

    def exceptional(c: Term) -> Term:
        return loose(c) | ((A.count(c) < classes) & _has_small_item(c))

    share = p.have(1 / classes > 0, [])
    with p.proving(ForAll(A.bins, lambda c: weight(c) >= If(exceptional(c), 0, _least))) as (c,):
        facts = [p.use(usual_bin, {b: c}), p.fact(A.no_empty_bin).at(c), share]
        p.have(p.goal, [*facts, p.multiply(classes, A.load(c) - _least)])
    ratio, ones, other_ones = (
        T_INFINITY.partial(classes),
        Sum(A.bins, lambda c: 1),
        Sum(OPT.bins, lambda c: 1),
    )
    rare = Count(A.bins, loose) + mixed_below(classes)
    known.append(p.termwise(Sum(A.bins, weight) + rare >= _least * ones, [p.last, share]))
    each = p.use(heaviest_bin, {A.bin: OPT.bin}, every={b: OPT.bins})
    heavy = Sum(OPT.bins, lambda c: OPT.total(weigh, c))
    known.append(
        p.termwise(heavy <= ratio * other_ones, [each, OPT.fits], sums=[heavy, other_ones])
    )
    for packing, count, factor in ((A, ones, _least), (OPT, other_ones, ratio)):
        known += [
            p.use(bins.by_bins, packing.for_A | {bins.value: weigh}),
            p.use(sums.ones, {sums.start: 0, sums.stop: packing.m}),
            p.multiply(count - packing.m, factor),
            p.fact(packing.m >= 0),
        ]
    T.use_large(p, classes)
    p.have(p.goal, known)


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
