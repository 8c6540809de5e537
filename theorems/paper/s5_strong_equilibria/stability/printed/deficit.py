"""What the text says of special bins and in the proof of Lemma 5.5."""

from fractions import Fraction

from ......checks import (
    And,
    Count,
    Erratum,
    Example,
    Exists,
    ForAll,
    If,
    Int,
    Or,
    Proof,
    Q,
    Sum,
    Term,
    claim,
    printed_steps,
    refuted,
    total,
)
from ......model import Packing
from .....library.game import A, b, item, items, size, sizes_valid
from .....library.sequences.recurrence import t
from ..classes import large_items, own_class
from ..packed_bins.class_potential import MOST, monotone, potential
from ..packed_bins.deficit import at_most_three, deficit, next_fit_weight, short_bin
from ..packed_bins.top_class import falls, top
from ..reductions import next_fit_items, special_by_next_fit, use_fate, weighed_run
from ..runs import only_larger_left
from ..samples import BINS, RUNS, bin_example, printed_run
from ..steps import LAST_STEP, NEXT_FITS, by_next_fit, in_class, step, step_of
from ..weights import defines_special, has_w, precedes_term, size_class, special, w, w_prime


def _as_printed(*bins: list[str]) -> Example:
    return printed_run(Packing.of(bins))


refuted(
    "5.5/items",
    "If NFI packs D items in a run of STEPS, their bins have a total w′ of at least D − 14.",
    given=weighed_run,
    then=next_fit_weight >= Count(items, lambda i: by_next_fit(A.bin(i))) - 14,
    witness=_as_printed(["1/15"] * 15),
    over=RUNS,
    erratum=Erratum(
        "typo",
        printed="D is the number of items created in the steps of NFI.",
        correct="D is the number of bins.",
        repair=deficit.id,
    ),
)

refuted(
    "5.5/proof/ordinary-bins-are-full",
    "After step 1, a bin of NFI that is not special has w′ ≥ 1.",
    given=[*weighed_run, A.bins.has(b), by_next_fit(b), step(b) > 1, ~special(b)],
    then=A.total(w_prime, b) >= 1,
    witness=_as_printed(["0.09"] * 11, ["0.09"], ["0.95"]) | {b: 1},
    over=RUNS,
    erratum=Erratum(
        "gap",
        printed="""A bin that is not special holds exactly k items of one class I(k), so each later
        step i has a weight of at least Dᵢ, or Dᵢ − 1.""",
        correct="""Such a bin is short if its class runs out and the next item does not fit. The
        shortfalls of all steps add up to at most 3, so the constant 14 stands.""",
        repair=deficit.id,
    ),
)

_k = size_class(item)
_k_times_omega = If(precedes_term(t, _k), 1, (_k + 1) * size(item))

refuted(
    "5.5/proof/w-is-omega",
    "w(x) = ω(x) for x ≤ 1/12.",
    given=[has_w, items.has(item), size(item) <= Q(1, 12)],
    then=_k * w(item) == _k_times_omega,
    witness=bin_example([Fraction(1, 12)], repair=False) | {item: 0},
    over=BINS,
    erratum=Erratum(
        "step",
        printed="w agrees with ω up to 1/12, so the cited bound for ω covers step 1.",
        correct="w(1/12) = 1/12 is less than ω(1/12) = 13/144. The bound holds for w too.",
        repair="5.5/proof/step-1",
    ),
)

at_most_omega = claim(
    "5.7/proof/at-most-omega",
    "w ≤ ω for every item.",
    given=[has_w, items.has(item)],
    then=_k * w(item) <= _k_times_omega,
    over=BINS,
)


@at_most_omega.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(own_class)])


def _lacks(b: Term) -> Term:
    return If((step(b) == 1) & ~special(b), 1 - A.total(w, b), 0)


first_step = claim(
    "5.5/proof/step-1",
    "The D₁ bins of step 1 before its last have a total w of at least D₁ − 3.",
    given=weighed_run,
    then=Sum(A.bins, _lacks) <= MOST,
    over=RUNS,
)


@first_step.proof
def _(p: Proof) -> None:
    each = ForAll(A.bins, lambda b: _lacks(b) <= potential(top(b)) - potential(top(b + 1)))
    with p.proving(each) as (c,):
        p.have(p.goal, [short_bin(B=c), falls(B=c), monotone(k=top(c + 1), K=top(c)), sizes_valid])
    at_most_three(p, _lacks, each)


_CLASS_OF_STEP = {3: 11, 5: 10, 8: 9, 12: 6, 14: 5}

one_class = claim(
    "5/special/one-class",
    "In steps 3, 5, 8, 12 and 14, all bins but the last hold items of that step's one class.",
    given=[*weighed_run, items.has(item), ~special(A.bin(item))],
    then=And(*[(step_of(item) == s).implies(in_class(item, c)) for s, c in _CLASS_OF_STEP.items()]),
    over=RUNS,
)


@one_class.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(only_larger_left), p.use(next_fit_items)])


only_large_reduced = claim(
    "5/reduced/proof/only-large-items",
    "An item that a mixing step packs is above 1/12 and has w ≥ 1/12. In step 17 it is above 1/3.",
    given=[*weighed_run, items.has(item), ~by_next_fit(A.bin(item))],
    then=And(
        size(item) > Q(1, 12),
        w(item) >= Q(1, 12),
        (step_of(item) == 17).implies(size(item) > Q(1, 3)),
    ),
    over=RUNS,
)


@only_large_reduced.proof
def _(p: Proof) -> None:
    p.have(p.goal, use_fate(p))


last_step = claim(
    "5.5/proof/step-18",
    "A bin of step 18 that is not special has w′ ≥ 1.",
    given=[*weighed_run, A.bins.has(b), step(b) == LAST_STEP, ~special(b)],
    then=A.total(w_prime, b) >= 1,
    over=RUNS,
)


def _is_big(i: Term) -> Term:
    return in_class(i, 2) & (w_prime(i) == Q(1, 2)) | (w_prime(i) == 1)


@last_step.proof
def _(p: Proof) -> None:
    with (each := p.proving(ForAll(items, _is_big, where=A.holds(b)))) as (i,):
        p.have(p.goal, [only_larger_left(x=i), next_fit_items(x=i), large_items(x=i), sizes_valid])
    of_class_two = Exists(items, lambda i: A.holds(b)(i) & in_class(i, 2))
    p.termwise(2 * A.total(w_prime, b) >= A.count(b), [each])
    p.termwise((~of_class_two).implies(A.total(w_prime, b) >= A.count(b)), [each])
    p.note(p.fact(defines_special).at(b), p.fact(A.no_empty_bin).at(b))


_before_last = {number: Int(f"D_{number}") for number in NEXT_FITS}
_lacking = {1: 3, 10: 1, 16: 1}

printed_steps(
    "5.5",
    {
        "sum-over-the-steps": total(d - _lacking.get(s, 0) for s, d in _before_last.items())
        == total(d + 1 for d in _before_last.values()) - 14
    },
)

refuted(
    "5.6/proof/steps-with-special-bins",
    "Special bins are packed in steps 1, 3, 6, 8, 10, 12, 14, 16 and 18 only.",
    given=[*weighed_run, A.bins.has(b), special(b)],
    then=Or(*[step(b) == number for number in (1, 3, 6, 8, 10, 12, 14, 16, 18)]),
    witness=_as_printed(["1"], ["1"], ["1"]) | {b: 2},
    over=RUNS,
    erratum=Erratum(
        "typo",
        printed="The steps with special bins include step 6.",
        correct="It is step 5.",
        repair=special_by_next_fit.id,
    ),
)
