"""Why Lemma 6.16 has no repair that saves the printed proof.

These equilibria have the ratio 925/567 > 1.6314. They have no 2-bins, 4-bins or 11-bins and no
very light bin, so they satisfy Lemmas 6.3 and 6.5 to 6.7, the only uses of Pareto optimality.
No weight function can therefore derive 1.628113 from those lemmas and stability.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from .....checks import And, Fact, ForAll, If, Or, Proof, Sum, Term, Value, claim, composed, named
from ....library.game import OPT, A, b, is_nash
from ....library.item_types import layouts
from ....library.item_types.building import BUILT, copies, opt_is_optimal
from ....library.item_types.kinds import (
    by_kinds,
    chosen,
    held,
    kind,
    kind_count,
    kind_size,
    kinds,
    sized_by_kind,
    worth,
)
from ....library.item_types.layouts import LAYOUT, bin_type, follows_layout
from ....library.item_types.tables import Table
from ....library.packings.size_counts import at_most
from ....library.samples import example_of

_SUPPLY = {"1/2": 3, "1/3": 1, "7/27": 2, "2/9": 2, "1/7": 1, "1/43": 1, "1/55": 2}
OBSTRUCTION = Table(
    kinds={x: (Fraction(x) + Fraction(1, 10**6), 378 * share) for x, share in _SUPPLY.items()},
    equilibrium=[
        (1134, {"1/2": 1}),
        (378, {"1/3": 1, "2/9": 2}),
        (252, {"7/27": 3}),
        (63, {"1/7": 6}),
        (9, {"1/43": 42}),
        (14, {"1/55": 54}),
    ],
    optimum=[
        (756, dict.fromkeys(["1/2", "7/27", "2/9", "1/55"], 1)),
        (378, dict.fromkeys(["1/2", "1/3", "1/7", "1/43"], 1)),
    ],
)


def _is_untouched(count: Term, up_to: Callable[[Fraction], Term]) -> Term:
    """The bin has 1 item or at least 12, or it is a 3-bin or a 6-bin that is not very light."""
    heavy_or_standard = [
        (count == j) & ((up_to(Fraction(1, j)) < j) | (up_to(Fraction(1, j + 1)) <= 0))
        for j in (3, 6)
    ]
    return Or(count == 1, count >= 12, *heavy_or_standard)


def _in_type(g: Term, limit: Value) -> Term:
    return Sum(kinds, lambda u: LAYOUT.content(g, u), where=lambda u: kind_size(u) <= limit)


_untouched_types = ForAll(
    LAYOUT.types, lambda g: _is_untouched(LAYOUT.count(g), partial(_in_type, g))
)
untouched = named(
    "no_repacking_lemma_applies",
    ForAll(A.bins, lambda b: _is_untouched(A.count(b), partial(at_most, b))),
)

by_types = claim(
    "6/obstruction/by-types",
    "If no repacking lemma of the paper applies to a type of bins, none applies to its bins.",
    given=[follows_layout, _untouched_types],
    then=untouched,
    examples=[
        example_of([["3/5"]])
        | {kind_count: 1, kind: [0], kind_size: ["3/5"], bin_type: [0]}
        | {LAYOUT.type_count: 1, LAYOUT.content: {(0, 0): 1}}
    ],
)


@by_types.proof
def _(p: Proof) -> None:
    with p.proving(untouched) as (each,):
        for j in (3, 4, 6, 7):
            _count_up_to(p, each, p.fact(layouts.typed_bins).at(each), Fraction(1, j))
        p.note(layouts.like_its_type({b: each}))


def _count_up_to(p: Proof, bin_: Term, own: Fact, limit: Fraction) -> Fact:
    def is_small(u: Term) -> Term:
        return If(kind_size(u) <= limit, 1, 0)

    by_item = A.total(lambda i: is_small(kind(i)), bin_)
    by_kind = Sum(kinds, lambda u: is_small(u) * held(bin_, u))
    steps = [
        p.termwise(at_most(bin_, limit) == by_item, [sized_by_kind]),
        p.use(by_kinds, {chosen: A.holds(bin_), worth: is_small}),
        p.termwise(by_kind == _in_type(bin_type(bin_), limit), [own]),
    ]
    return p.combine(at_most(bin_, limit) == _in_type(bin_type(bin_), limit), steps)


_ratio = 567 * A.m == 925 * OPT.m

obstruction = claim(
    "6/obstruction/ratio",
    """There are arbitrarily large equilibria with 925/567 ≈ 1.6314 times the bins of another
    packing, with no 2-bin, 4-bin or 11-bin and no very light bin of 2 to 11 items. They satisfy all
    that the printed proof draws from Pareto optimality.""",
    given=[copies >= 1],
    then=OBSTRUCTION.built(And(is_nash, opt_is_optimal, untouched, OBSTRUCTION.bin_counts, _ratio)),
)


@obstruction.proof
def _(p: Proof) -> None:
    p.have(OBSTRUCTION.built(_ratio), OBSTRUCTION.use_both(p))
    p.have(OBSTRUCTION.built(_untouched_types), [])
    p.use(by_types(OBSTRUCTION.values | composed(BUILT, OBSTRUCTION.values)))
