"""Lemmas 6.3, 6.5 and 6.7, as instances of the repacking theorem."""

from fractions import Fraction
from functools import partial
from operator import eq

from .....checks import Claim, Count, ForAll, If, Or, Proof, Q, Term, claim, in_parts, total
from ....library.game import A, b, is_nash, is_strictly_pareto_optimal, items, k, n, size
from ....library.packings.size_counts import classes
from .. import kinds_of_bins
from ..kinds_of_bins import ALL, is_regular, is_standard, is_very_light
from ..repacking import pieces, theorem
from ..repacking.plans import Plan, Property, Slot, apply_plan, within
from ..samples import PARETO
from ..sorted_bins import SortedBin
from .regular_bins import SHORT_ELEVENS, is_small_single, one_small_single
from .weights import WEIGHTED_PARETO, bin_weight, bonuses_allowed, weigh

setting = [is_nash, is_strictly_pareto_optimal]


def _very_light_bins(j: int) -> Term:
    return Count(A.bins, lambda b: is_very_light(b, j))


def _few_very_light(j: int) -> Claim:
    lemma = claim(
        f"6.3/{j}",
        f"A strictly Pareto optimal equilibrium has at most {j * j + j - 1} very light {j}-bins.",
        given=setting,
        then=_very_light_bins(j) <= j * j + j - 1,
        over=PARETO,
    )

    @lemma.proof
    def _(p: Proof) -> None:
        caps = [Fraction(1, j + 1), *[Fraction(1, j)] * (j - 1)]
        new = [([0] * (j + 1), j), *[([slot] * j, j + 1) for slot in range(1, j)]]
        few = apply_plan(p, [(caps, j * j + j)], new)
        p.combine(p.goal, [few, p.termwise(_very_light_bins(j) <= Count(A.bins, within(caps)), [])])

    return lemma


in_parts("6.3", "For j from 2 to 11, there are at most j² + j − 1 very light j-bins.")
_lemma_6_3 = [_few_very_light(j) for j in range(2, 12)]


def _is_special(b: Term) -> Term:
    return Or(*[b == ALL.special(j) for j in range(2, 12)])


def _is_neglected(b: Term) -> Term:
    return Or(is_small_single(b), _is_special(b), *[is_very_light(b, j) for j in range(2, 12)])


neglected = claim(
    "6/neglected-bins",
    "At most 571 bins with up to 11 items are very light or special.",
    given=setting,
    then=Count(A.bins, _is_neglected) <= 571,
    over=PARETO,
)


@neglected.proof
def _(p: Proof) -> None:
    specials = [Count(A.bins, partial(eq, ALL.special(j))) for j in range(2, 12)]
    known = [p.termwise(x <= 1, [], points=[ALL.special(j)]) for j, x in enumerate(specials, 2)]
    kinds = [Count(A.bins, is_small_single), *specials, *map(_very_light_bins, range(2, 12))]
    known.append(p.termwise(Count(A.bins, _is_neglected) <= total(kinds), []))
    p.combine(p.goal, [*known, p.use(one_small_single), *map(p.use, _lemma_6_3)])


_ELEVEN = [*[Fraction(1, 12)] * 10, Fraction("0.12")]


def _is_short_eleven(b: Term) -> Term:
    return is_regular(b, 11) & (bin_weight(b) < 1)


short_eleven = claim(
    "6.5/proof/shape",
    "A regular 11-bin that weighs less than 1 has ten items up to 1/12, and none above 0.12.",
    given=[is_nash, bonuses_allowed, _is_short_eleven(b)],
    then=within(_ELEVEN)(b),
    examples=[SHORT_ELEVENS],
)


@short_eleven.proof
def _(p: Proof) -> None:
    bin_, short = SortedBin(p, b, 11), p.fact(_is_short_eleven(b))
    facts = [bin_.up_to(10, _ELEVEN[0]), bin_.up_to(11, _ELEVEN[-1])]
    facts += [p.use(kinds_of_bins.regular, {k: 11}), p.fact(is_regular(b, 11))]
    p.combine(p.goal, [weigh(p, bin_, facts, unless=p.goal), short])


lemma_6_5 = claim(
    "6.5",
    "At most 23 regular 11-bins weigh less than 1, very light ones included.",
    given=[*setting, bonuses_allowed],
    then=Count(A.bins, _is_short_eleven) <= 23,
    over=WEIGHTED_PARETO,
)


@lemma_6_5.proof
def _(p: Proof) -> None:
    # Twelve bins get two large items and nine small ones; eleven bins get twelve small items.
    new = [([10, 10, *range(9)], 12), *[([slot] * 12, 1) for slot in range(9)], ([9] * 12, 2)]
    apply_plan(p, [(_ELEVEN, 24)], new)
    shaped = p.use(short_eleven, every={b: A.bins})
    p.termwise(Count(A.bins, _is_short_eleven) <= Count(A.bins, within(_ELEVEN)), [shaped])


def is_slack(j: int) -> Property:
    """A standard j-bin with a load below 12/13."""
    return lambda b: is_standard(b, j) & (A.load(b) < Q(12, 13))


_THREE = [Fraction(4, 13), Fraction(1, 3), Fraction(1, 3)]
# A 4-bin is cut into its largest item and one piece of the three others.
_PLAN = Plan(
    [within(_THREE), is_slack(4)],
    [12, 12],
    [*[Slot(0, cap) for cap in _THREE], Slot(1, Fraction(1, 4)), Slot(1, Fraction(9, 13), width=3)],
    [([3] * 4, 3), ([4, 0], 12), ([1] * 3, 4), ([2] * 3, 4)],
)


def _cut_four(p: Proof, bin_: Term) -> None:
    four = SortedBin(p, bin_, 4)
    largest, known = four.items[-1], [*four.facts, four.up_to(4, Q(1, 4))]

    def slot_of(i: Term) -> Term:
        return If(i == largest, 3, 4)

    inside = p.combine(items.has(largest) & (A.bin(largest) == bin_), known)
    rest = A.load(bin_) - size(largest)
    sizes = p.combine((size(largest) <= Q(1, 4)) & (rest <= Q(9, 13)), known)
    with (fit := p.proving(_PLAN.put_in(pieces.pieces_fit(1, bin_, slot_of)))) as (t,):
        number, load = (pieces.piece(value, bin_, slot_of, t) for value in (lambda i: 1, size))
        alone = (t == 3).implies((number == 1) & (load <= size(largest)))
        others = (t == 4).implies((number == A.count(bin_) - 1) & (load <= rest))
        steps = [p.termwise(each, [inside], points=[largest]) for each in (alone, others)]
        p.have(p.goal, [*steps, sizes])
    p.exhibit(_PLAN.put_in(theorem.can_be_cut(Q(1), bin_)), slot_of, [fit])


lemma_6_7 = claim(
    "6.7",
    """With 12 or more standard 3-bins of load below 12/13, there are at most 11 such 4-bins. So
    there are at most 11 of the one kind or at most 11 of the other.""",
    given=setting,
    then=(Count(A.bins, is_slack(3)) >= 12).implies(Count(A.bins, is_slack(4)) <= 11),
    over=PARETO,
)


@lemma_6_7.proof
def _(p: Proof) -> None:
    with p.proving(_PLAN.put_in(theorem.cuttable), [n >= 0]) as (s, each):
        _PLAN.show_within(p, s, each, 0)
        p.note(theorem.cutting(_PLAN.values, {theorem.sigma: s, b: each}))
        p.have(_PLAN.put_in(theorem.has_single_items(Q(0))), [])
        with p.proving(is_slack(4)(each).implies(_PLAN.put_in(theorem.can_be_cut(Q(1), each)))):
            _cut_four(p, each)
    _PLAN.conclude(p, theorem.repacking)
    with p.proving(ForAll(A.bins, within(_THREE), where=is_slack(3))) as (each,):
        p.combine(p.goal, classes(p, each, _THREE))
    p.termwise(Count(A.bins, is_slack(3)) <= Count(A.bins, within(_THREE)), [p.last])
