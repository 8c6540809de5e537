"""Lemma 5.5: the bins of NFI fall short of weight 1 by at most 14 in all.

The printed proof misses the bins that are not special and yet short (see printed/deficit.py).
Here the potential of the top class pays for those, with at most 3, and the special bins cost 11.
"""

from collections.abc import Callable

from ......checks import (
    And,
    Count,
    Exists,
    Fact,
    First,
    ForAll,
    If,
    Proof,
    Real,
    Sum,
    Term,
    claim,
    in_parts,
)
from .....library.game import A, b, item, items, k, size, sizes_valid
from ..classes import class_order, own_class
from ..reductions import never_more, next_fit_items, special_by_next_fit, weighed_run
from ..samples import RUNS
from ..steps import by_next_fit
from ..weights import flat, size_class, special, w, w_prime
from .class_potential import MOST, K, bounded, c, drops, monotone, potential
from .mixed_bins import mixed_bins
from .potentials import use_telescope
from .special_bins import few_special
from .top_class import between_tops, by_nfi, falls, is_top, nearly_full, top

_weight, _load, _high, _low = A.total(w, b), A.load(b), top(b), top(b + 1)
_has_flat = Exists(items, lambda i: A.holds(b)(i) & flat(size_class(i)))

by_classes = claim(
    "5/deficit/weight-by-classes",
    """Let NFI pack a bin, with top class K before and k after. Its items have sizes of at most 1/k
    and weigh at least 1/K each. The bin weighs at least its load, and if it has no item of a flat
    class, at least (K + 1)/K times that.""",
    given=by_nfi,
    then=And(
        _low * _load <= A.count(b),
        A.count(b) <= _high * _weight,
        _load <= _weight,
        _has_flat | ((_high + 1) * _load <= _high * _weight),
    ),
    over=RUNS,
)


@by_classes.proof
def _(p: Proof) -> None:
    def each(i: Term) -> Term:
        return And(
            _low * size(i) <= 1,
            1 <= _high * w(i),
            size(i) <= w(i),
            flat(size_class(i)) | ((_high + 1) * size(i) <= _high * w(i)),
        )

    with p.proving(ForAll(items, each, where=A.holds(b))) as (i,):
        known = [p.use(lemma, {item: i}) for lemma in (between_tops, own_class)]
        known += [p.use(class_order, {item: i, k: _low}), p.have(size(i) > 0, [sizes_valid])]
        known += [p.multiply(_high - size_class(i), x) for x in (w(i), w(i) - size(i))]
        p.have(p.goal, known)
    termwise = [p.last]
    summed = [
        p.termwise(_low * _load <= A.count(b), termwise),
        p.termwise(A.count(b) <= _high * _weight, termwise),
        p.termwise(_load <= _weight, termwise),
        p.termwise((~_has_flat).implies((_high + 1) * _load <= _high * _weight), termwise),
    ]
    p.have(p.goal, summed)


load, weight = Real("load"), Real("weight")

boosted = claim(
    "5/deficit/boosted-bin",
    "A load above 1 − 1/k, times (K + 1)/K for K > k, is at least 1 − (2/k − 2/K).",
    given=[1 <= k, k < K, 1 - load < 1 / k, (K + 1) * load <= K * weight],
    then=1 - weight <= 2 / k - 2 / K,
)


@boosted.proof
def _(p: Proof) -> None:
    p.have((1 / k > 0) & (1 / K > 0))
    p.multiply(K * weight - (K + 1) * load, 1 / K)
    p.multiply(K / K - 1, weight - load)
    p.multiply(load - 1 + 1 / k, 1 / K)
    p.multiply(1 / k, 1 / K)
    p.multiply(K - k - 1, 1 / k / K)
    p.multiply(k / k - 1, 1 / K)
    p.multiply(K / K - 1, 1 / k)


short_bin = claim(
    "5/deficit/short-bin",
    "A bin that NFI packs falls short of w = 1 by no more than the potential drops after it.",
    given=by_nfi,
    then=1 - _weight <= potential(_high) - potential(_low),
    over=RUNS,
)


@short_bin.proof
def _(p: Proof) -> None:
    counted = p.have(A.count(b) >= 1, [A.no_empty_bin])
    order = p.have((1 <= _low) & (_low <= _high), [p.use(falls), sizes_valid])
    known = [counted, order, p.use(by_classes), p.use(nearly_full)]
    with p.proving((_low == _high).implies(p.goal)):
        products = [p.multiply(_high - _low, _weight), p.multiply(_low, _weight - 1)]
        p.have(p.goal, [p.have(_weight >= 1, [*known, *products])])
    same_class = p.last
    products = [
        p.multiply(1 - _low * (1 - _load), 1 / _low),
        p.multiply(_low / _low - 1, 1 - _load),
        p.multiply(_low, 1 / _low),
    ]
    room = p.have(1 - _load < 1 / _low, [*known, *products])
    # The first item of a flat class, if there is one.
    flat_item = First(items, lambda i: A.holds(b)(i) & flat(size_class(i)))
    its_class = size_class(flat_item)
    in_range = p.have(
        _has_flat.implies(And(_low <= its_class, its_class <= _high, flat(its_class))),
        [p.first(flat_item), p.use(between_tops, {item: flat_item})],
    )
    tops = {k: _low, K: _high}
    paid = [
        p.use(drops, tops | {c: its_class}),
        p.use(boosted, tops | {load: _load, weight: _weight}),
    ]
    p.have(p.goal, [*known, same_class, room, in_range, *paid, p.multiply(_high - 2, _weight)])


def at_most_three(p: Proof, amount: Callable[[Term], Term]) -> Fact:
    """Add up amounts of which each is already known to be at most the potential's drop."""
    known = [use_telescope(p, A.bins, amount, lambda b: potential(top(b)))]
    for end in (0, A.m):
        known += [p.use(bounded, {K: top(end)}), p.use(is_top, {b: end})]
    return p.have(Sum(A.bins, amount) <= MOST, [A.is_packing, *known])


def _shortfall(b: Term) -> Term:
    """What a bin of NFI lacks, beyond the 1 that a special bin is allowed."""
    return If(by_next_fit(b), 1 - A.total(w_prime, b), 0) - If(special(b), 1, 0)


paid_for = claim(
    "5/deficit/each-bin",
    "A bin of NFI lacks w′ = 1 by at most the potential's drop, and 1 more if it is special.",
    given=[*weighed_run, A.bins.has(b)],
    then=_shortfall(b) <= potential(_high) - potential(_low),
    over=RUNS,
)


@paid_for.proof
def _(p: Proof) -> None:
    reduced = A.total(w_prime, b)
    kept = p.use(next_fit_items, every={item: items})
    order = p.have((1 <= _low) & (_low <= _high), [p.use(falls), sizes_valid])
    known = [
        p.termwise(reduced >= 0, [p.use(never_more, every={item: items})]),
        p.termwise((by_next_fit(b) & ~special(b)).implies(reduced >= _weight), [kept]),
        p.use(special_by_next_fit),
        p.use(short_bin),
        p.use(monotone, {k: _low, K: _high}),
    ]
    p.have(p.goal, [order, *known])


next_fit_weight = Sum(A.bins, lambda b: A.total(w_prime, b), where=by_next_fit)

in_parts("5.5", "The D bins that NFI packs in a run of STEPS have a total w′ of at least D − 14.")

deficit = claim(
    "5.5/bins",
    "The D bins of steps 1, 3, 5, 8, 10, 12, 14, 16 and 18 have a total w′ of at least D − 14.",
    given=weighed_run,
    then=next_fit_weight >= Count(A.bins, by_next_fit) - 14,
    over=RUNS,
)


@deficit.proof
def _(p: Proof) -> None:
    p.have(
        ForAll(A.bins, lambda b: _shortfall(b) <= potential(top(b)) - potential(top(b + 1))),
        [p.use(paid_for, every={b: A.bins})],
    )
    summed = at_most_three(p, _shortfall)
    apart = p.termwise(
        Sum(A.bins, _shortfall)
        == Count(A.bins, by_next_fit) - next_fit_weight - Count(A.bins, special),
        [],
    )
    p.have(p.goal, [summed, apart, p.use(few_special)])


all_bins = claim(
    "5/deficit/all-bins",
    "The m bins of a run of STEPS fall short of w′ = 1 by at most 14 in all.",
    given=weighed_run,
    then=Sum(A.bins, lambda b: 1 - A.total(w_prime, b)) <= 14,
    over=RUNS,
)


@all_bins.proof
def _(p: Proof) -> None:
    lacking = Sum(A.bins, lambda b: 1 - A.total(w_prime, b))
    mixed = p.use(mixed_bins, every={b: A.bins})
    same = p.termwise(lacking == Count(A.bins, by_next_fit) - next_fit_weight, [mixed])
    p.have(p.goal, [same, p.use(deficit)])
