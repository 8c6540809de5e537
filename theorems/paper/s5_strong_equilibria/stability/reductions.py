"""What the definition of w′ gives for one item."""

from fractions import Fraction

from .....checks import And, Claim, Fact, Or, Proof, Term, claim
from ....library.game import A, b, item, items, k, size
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
        known = [
            p.have(A.bins.has(_own), [A.placed]),
            p.use(special_by_next_fit, {b: _own}),
            p.use(only_listed_mixed),
            *[p.use(flat_class, {k: part.k}) for part in (mix.small, mix.large)],
            p.fact(defines_w_prime).at(item),
        ]
        p.have(p.goal, known)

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
    known = [
        p.have(A.bins.has(_own) & (size(item) <= 1), [A.is_packing]),
        p.fact(crossing_ends_step).at(item),
        p.fact(defines_special).at(_own),
        p.fact(defines_w_prime).at(item),
    ]
    p.have(p.goal, known)


def use_fate(p: Proof) -> list[Fact]:
    """Add all that is known of `item` by the step that packed it."""
    return [
        p.have(A.bins.has(_own) & (size(item) > 0), [A.is_packing]),
        p.fact(steps_known).at(_own),
        *map(p.use, mixed_items.values()),
        p.use(large_items),
        p.use(next_fit_items),
        p.have(w(item) >= size(item), [p.use(own_class)]),
    ]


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
