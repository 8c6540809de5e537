"""Sums over the bins of a packing, and the weighting argument."""

from fractions import Fraction

from ....checks import ForAll, Function, If, Proof, Real, Sum, Term, claim
from ..counting import sums
from ..game import OPT, A, all_bins, item, items, n, size, sizes_valid, stable
from ..samples import EQUILIBRIA, example_of

__all__ = [
    "by_bins", "deficit", "heaviest", "larger", "own_bin", "reciprocals", "smaller", "surplus",
    "value", "weighting",
]  # fmt: skip

value = Function("v", int, returns=Fraction)

by_bins = claim(
    "game/sum-by-bins",
    "A sum over the items can be taken bin by bin.",
    given=[A.placed],
    then=Sum(A.bins, lambda b: A.total(value, b)) == Sum(items, value),
)


@by_bins.proof
def _(p: Proof) -> None:
    def share(b: Term, i: Term) -> Term:
        return If(A.bin(i) == b, value(i), 0)

    p.note(sums.exchange(sums.over(A.bins), h=n, e=share))
    once = ForAll(items, lambda i: Sum(A.bins, lambda b: share(b, i)) == value(i))
    p.termwise(once, [A.placed], points=lambda i: [A.bin(i)])
    by_items = Sum(items, lambda i: Sum(A.bins, lambda b: share(b, i)))
    p.termwise(by_items == Sum(items, value), [once])


heaviest, deficit, surplus = Real("R"), Real("deficit"), Real("surplus")

weighting = claim(
    "game/weighting",
    """The weighting argument. Give the items any weights. If the bins of A fall short of weight 1
    by at most a deficit in all, and the bins of OPT exceed R by at most a surplus in all, then A
    has at most R·m* + deficit + surplus bins. Both amounts are net: a heavier bin of A, or a
    lighter bin of OPT, counts against them.""",
    given=[
        A.placed,
        OPT.placed,
        Sum(A.bins, lambda b: 1 - A.total(value, b)) <= deficit,
        Sum(OPT.bins, lambda b: OPT.total(value, b) - heaviest) <= surplus,
    ],
    then=A.m <= heaviest * OPT.m + deficit + surplus,
    examples=[
        example_of([["2/3"], ["2/3"], ["1/3", "1/3"]], [["2/3", "1/3"]] * 2)
        | {value: ["1/2", "1/2", 1, 1], heaviest: "3/2", deficit: 0, surplus: 0}
    ],
)


@weighting.proof
def _(p: Proof) -> None:
    p.note(by_bins, by_bins(OPT.for_A))
    short = Sum(A.bins, lambda b: 1 - A.total(value, b))
    p.termwise(short == A.m - Sum(A.bins, lambda b: A.total(value, b)), counting=True)
    over = Sum(OPT.bins, lambda b: OPT.total(value, b) - heaviest)
    whole = Sum(OPT.bins, lambda b: OPT.total(value, b))
    p.termwise(over == whole - heaviest * OPT.m, counting=True)


own_bin = claim(
    "game/own-bin",
    "An item's bin has at least one item, and a load of at least its size.",
    given=[sizes_valid, items.has(item)],
    then=(A.count(A.bin(item)) >= 1) & (A.load(A.bin(item)) >= size(item)),
    over=EQUILIBRIA,
)


@own_bin.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, points=[item])


few_bins_are_used = claim(
    "game/no-more-bins-than-items",
    "A packing with no empty bin has at most n bins.",
    given=[A.is_packing, A.no_empty_bin],
    then=A.m <= n,
    over=EQUILIBRIA,
)


@few_bins_are_used.proof
def _(p: Proof) -> None:
    p.note(by_bins(v=lambda i: 1), sums.ones({sums.start: 0, sums.stop: A.m}))
    p.note(sums.ones({sums.start: 0, sums.stop: n}))
    p.termwise(Sum(A.bins, lambda b: 1) <= Sum(A.bins, A.count), [A.no_empty_bin])


smaller, larger = Real("u"), Real("v")

reciprocals = claim(
    "game/reciprocals",
    "Taking reciprocals reverses the order of positive numbers.",
    given=[smaller > 0, larger > 0],
    then=(smaller < larger).iff(1 / larger < 1 / smaller),
)


@reciprocals.proof
def _(p: Proof) -> None:
    p.algebra(p.goal)


_nash_by_costs = ForAll(
    items,
    lambda i: ForAll(
        all_bins,
        lambda b: 1 / (A.count(b) + 1) >= 1 / A.count(A.bin(i)),
        where=lambda b: (b != A.bin(i)) & (A.load(b) + size(i) <= 1),
    ),
)

nash_by_costs = claim(
    "game/nash-by-costs",
    """No item can lower its cost 1/count by moving alone to a bin with room for it, old or new,
    exactly if no item fits into another bin with at least as many items as its own.""",
    given=[A.is_packing],
    then=_nash_by_costs.iff(stable),
    over=EQUILIBRIA,
)


@nash_by_costs.proof
def _(p: Proof) -> None:
    own = p.note(own_bin({item: items}))
    counts = p.termwise(ForAll(all_bins, lambda b: A.count(b) >= 0), [])
    new = p.termwise(ForAll(all_bins, lambda b: A.count(b) == 0, lambda b: b >= A.m), [A.placed])
    for known, wanted in ((_nash_by_costs, stable), (stable, _nash_by_costs)):
        with p.proving(known.implies(wanted)) as (i, b):
            p.note(own.at(i), counts.at(b), new.at(b))
            p.note(reciprocals(u=A.count(A.bin(i)), v=A.count(b) + 1))
