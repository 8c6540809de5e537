"""Lemma 5.5 has room to spare: the bins of NFI lack less than 13.1.

A special bin inside a step uses up a class, so the potential drops after it and pays for a part.
"""

from fractions import Fraction

from ......checks import Count, ForAll, If, Proof, Q, Sum, Term, Value, claim, total
from .....library.game import A, b, items, sizes_valid
from .....library.packings.bins import reciprocals
from ..reductions import never_more, weighed_run
from ..samples import RUNS
from ..steps import by_next_fit
from ..weights import closes_next_fit, w_prime
from .class_potential import bounded, drops, potential
from .deficit import next_fit_weight, paid_for
from .potentials import use_telescope
from .special_bins import LOWER_CLASS, few_closing, inner_special
from .top_class import falls, is_top, top


def _reserve(b: Value) -> Term:
    """The potential, and for each class still to be used up what its drop leaves unpaid."""
    unpaid = {lower: 1 - Fraction(1, max(lower, 2)) for lower in LOWER_CLASS.values()}
    return potential(top(b)) + total(If(top(b) > lower, x, 0) for lower, x in unpaid.items())


def _shortfall(b: Term) -> Term:
    return If(by_next_fit(b), 1 - A.total(w_prime, b), 0) - If(closes_next_fit(b), 1, 0)


from_reserve = claim(
    "5/deficit/each-bin-from-the-reserve",
    """A bin of NFI lacks w′ = 1 by at most the drop of the potential, and 1 more if it closes its
    step, and 6/7, 2/3 and 1/2 more if it uses up I(8), I(4) and I(2).""",
    given=[*weighed_run, A.bins.has(b)],
    then=_shortfall(b) <= _reserve(b) - _reserve(b + 1),
    over=RUNS,
)


@from_reserve.proof
def _(p: Proof) -> None:
    high, low = top(b), top(b + 1)
    p.termwise(A.total(w_prime, b) >= 0, [never_more(x=items)])
    p.have((1 <= low) & (low <= high), [falls, sizes_valid])
    p.note(paid_for, inner_special, drops(k=low, K=high, c=low))
    p.note(*[reciprocals(u=low, v=each) for each in LOWER_CLASS.values()])


sharper = claim(
    "5/deficit/below-13.1",
    "The D bins that NFI packs in a run of STEPS have a total w′ above D − 13.1.",
    given=weighed_run,
    then=next_fit_weight > Count(A.bins, by_next_fit) - Q("13.1"),
    over=RUNS,
)


@sharper.proof
def _(p: Proof) -> None:
    each = ForAll(A.bins, lambda b: _shortfall(b) <= _reserve(b) - _reserve(b + 1))
    p.have(each, [from_reserve(B=A.bins)])
    known = [p.note(bounded(K=top(end)), is_top(B=end)) for end in (0, A.m)]
    lacking = Count(A.bins, by_next_fit) - next_fit_weight - Count(A.bins, closes_next_fit)
    known.append(p.termwise(Sum(A.bins, _shortfall) == lacking, []))
    p.have(
        p.goal, [*known, use_telescope(p, A.bins, _shortfall, _reserve), few_closing, A.is_packing]
    )
