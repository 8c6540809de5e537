"""What the definition of w′ gives for one item."""

from fractions import Fraction

from .....checks import And, Claim, Or, Proof, Reason, Term, claim
from ....library.game import A, b, item, items, size
from .classes import flat_class, large_items, own_class
from .runs import only_listed_mixed
from .samples import RUNS
from .steps import (
    MIXES,
    NEXT_FITS,
    by_next_fit,
    crossing_ends_step,
    is_run,
    on_list,
    step_of,
    steps_known,
)
from .weights import defines_special, defines_w_prime, has_w_prime, reduction, special, w, w_prime

weighed_run = [is_run, has_w_prime]
_own = A.bin(item)

special_by_next_fit = claim(
    "5/special/by-next-fit",
    "Every special bin was packed by NFI.",
    given=[*weighed_run, A.bins.has(b), special(b)],
    then=by_next_fit(b),
    over=RUNS,
)


@special_by_next_fit.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.fact(defines_special).at(b)])


def mixed_weight(number: int, k: int) -> Term:
    """w′ of an item of I(k) that a mixing step packs."""
    return Fraction(1, k) - reduction(number, k)


def _mixed_items(number: int) -> Claim:
    mix = MIXES[number]
    options = [
        on_list(part)(item) & (w_prime(item) == mixed_weight(number, part.k))
        for part in (mix.small, mix.large)
    ]
    mixed = claim(
        f"5/reduced/step-{number}",
        f"An item that step {number} packs is on one of its lists, and w′ is 1/k less its γ.",
        given=[*weighed_run, items.has(item), step_of(item) == number],
        then=Or(*options),
        over=RUNS,
    )

    @mixed.proof
    def _(p: Proof) -> None:
        p.have(A.bins.has(_own), [A.placed])
        p.note(special_by_next_fit(B=_own), only_listed_mixed, p.fact(defines_w_prime).at(item))
        p.note(flat_class(k=mix.small.k), flat_class(k=mix.large.k))

    return mixed


mixed_items = {number: _mixed_items(number) for number in MIXES}

next_fit_items = claim(
    "5/reduced/next-fit-items",
    """An item that NFI packs has w′ = 0 in a special bin, and w′ = w in any other. In any other it
    is not above its step's threshold.""",
    given=[*weighed_run, items.has(item), by_next_fit(_own)],
    then=And(
        special(_own).implies(w_prime(item) == 0),
        (~special(_own)).implies(w_prime(item) == w(item)),
        *[
            (~special(_own) & (step_of(item) == number)).implies(size(item) <= each.threshold)
            for number, each in NEXT_FITS.items()
        ],
    ),
    over=RUNS,
)


@next_fit_items.proof
def _(p: Proof) -> None:
    p.have(p.goal, [A.is_packing, crossing_ends_step, defines_special, defines_w_prime])


def use_fate(p: Proof) -> list[Reason]:
    """Add all that is known of `item` by the step that packed it."""
    placed = p.have(A.bins.has(_own) & (size(item) > 0), [A.is_packing])
    by_step: list[Reason] = [p.fact(steps_known).at(_own), *mixed_items.values(), next_fit_items]
    return [placed, *by_step, large_items, p.have(w(item) >= size(item), [own_class])]


never_more = claim(
    "5/reduced/between-zero-and-w",
    "0 ≤ w′ ≤ w for every item, and w′ is positive outside the special bins.",
    given=[*weighed_run, items.has(item)],
    then=And(0 <= w_prime(item), w_prime(item) <= w(item), special(_own) | (w_prime(item) > 0)),
    over=RUNS,
)


@never_more.proof
def _(p: Proof) -> None:
    p.have(p.goal, use_fate(p))
