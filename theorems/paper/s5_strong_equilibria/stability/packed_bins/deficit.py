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
    ForAll,
    If,
    Proof,
    Real,
    Reason,
    Sum,
    Term,
    claim,
    in_parts,
    witness_of,
)
from .....library.game import A, b, items, k, size, sizes_valid
from ..classes import class_order, own_class
from ..reductions import never_more, next_fit_items, special_by_next_fit, weighed_run
from ..samples import RUNS
from ..steps import by_next_fit
from ..weights import flat, size_class, special, w, w_prime
from .class_potential import MOST, K, bounded, drops, monotone, potential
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


def _between_classes(i: Term) -> Term:
    return And(
        _low * size(i) <= 1,
        1 <= _high * w(i),
        size(i) <= w(i),
        flat(size_class(i)) | ((_high + 1) * size(i) <= _high * w(i)),
    )


@by_classes.proof
def _(p: Proof) -> None:
    with (each := p.proving(ForAll(items, _between_classes, where=A.holds(b)))) as (i,):
        products = [p.multiply(_high - size_class(i), x) for x in (w(i), w(i) - size(i))]
        classes = [between_tops(x=i), own_class(x=i), class_order(x=i, k=_low)]
        p.have(p.goal, [*classes, *products, sizes_valid])
    counted = And(_low * _load <= A.count(b), A.count(b) <= _high * _weight, _load <= _weight)
    p.termwise(counted & (~_has_flat).implies((_high + 1) * _load <= _high * _weight), [each])


load, weight = Real("load"), Real("weight")

boosted = claim(
    "5/deficit/boosted-bin",
    "A load above 1 − 1/k, times (K + 1)/K for K > k, is at least 1 − (2/k − 2/K).",
    given=[1 <= k, k < K, 1 - load < 1 / k, (K + 1) * load <= K * weight],
    then=1 - weight <= 2 / k - 2 / K,
)


@boosted.proof
def _(p: Proof) -> None:
    p.algebra(p.goal)


short_bin = claim(
    "5/deficit/short-bin",
    "A bin that NFI packs falls short of w = 1 by no more than the potential drops after it.",
    given=by_nfi,
    then=1 - _weight <= potential(_high) - potential(_low),
    over=RUNS,
)


@short_bin.proof
def _(p: Proof) -> None:
    order = p.have(
        And(A.count(b) >= 1, 1 <= _low, _low <= _high), [falls, A.no_empty_bin, sizes_valid]
    )
    known = p.note(order, by_classes, nearly_full)
    products = [p.multiply(_high - _low, _weight), p.multiply(_low, _weight - 1)]
    same_class = p.have((_low == _high).implies(_weight >= 1), [known, *products])
    room = p.have(1 - _load < 1 / _low, [order, nearly_full])
    its_class = size_class(flat_item := witness_of(_has_flat))
    inside = _has_flat.implies(And(_low <= its_class, its_class <= _high, flat(its_class)))
    tops = {k: _low, K: _high}
    paid = [drops(tops, c=its_class), boosted(tops, load=_load, weight=_weight)]
    between = p.have(inside, [between_tops(x=flat_item)])
    p.have(p.goal, [known, same_class, room, between, *paid, p.multiply(_high - 2, _weight)])


def at_most_three(p: Proof, amount: Callable[[Term], Term], each: Reason) -> Fact:
    """Add up amounts of which each is at most the potential's drop."""
    ends = [p.note(bounded(K=top(end)), is_top(B=end)) for end in (0, A.m)]
    summed = use_telescope(p, A.bins, amount, lambda b: potential(top(b)))
    return p.have(Sum(A.bins, amount) <= MOST, [A.is_packing, each, summed, *ends])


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
    reduced, ordinary = A.total(w_prime, b), by_next_fit(b) & ~special(b)
    p.termwise(reduced >= 0, [never_more(x=items)])
    p.termwise(ordinary.implies(reduced >= _weight), [next_fit_items(x=items)])
    p.have((1 <= _low) & (_low <= _high), [falls, sizes_valid])
    p.note(special_by_next_fit, short_bin, monotone(k=_low, K=_high))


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
    lacking = Count(A.bins, by_next_fit) - next_fit_weight - Count(A.bins, special)
    p.termwise(Sum(A.bins, _shortfall) == lacking, [])
    p.note(at_most_three(p, _shortfall, paid_for(B=A.bins)), few_special)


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
    p.termwise(lacking == Count(A.bins, by_next_fit) - next_fit_weight, [mixed_bins(B=A.bins)])
    p.note(deficit)
