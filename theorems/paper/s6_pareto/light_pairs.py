"""Lemma 6.6: huge items of 1-bins hardly ever share a bin of OPT with items of light 2-bins."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from operator import eq

from ....checks import Count, Exists, ForAll, If, Int, Or, Proof, Term, claim, define, substituted
from ...library.game import OPT, A, b, is_strictly_pareto_optimal, items, size, sizes_valid
from ...library.packings import size_counts
from ...library.packings.size_counts import at_most, none_above
from ...library.samples import example_of
from .kinds_of_bins import HALF, is_alone, is_paired, is_standard, no_two, one_at_most
from .repacking import replacement
from .samples import PARETO

x1, x2, y1, y2 = map(Int, ("x₁", "x₂", "y₁", "y₂"))

two_matches = claim(
    "6/light-pairs/two-matches",
    """If two items of 2-bins without huge items fit beside two huge items of 1-bins, the packing
    is not strictly Pareto optimal.""",
    given=[
        A.is_packing,
        *[items.has(x) & is_paired(x) for x in (x1, x2)],
        *[items.has(y) & is_alone(y) for y in (y1, y2)],
        (x1 != x2) & (y1 != y2),
        (size(x1) + size(y1) <= 1) & (size(x2) + size(y2) <= 1),
    ],
    then=~is_strictly_pareto_optimal,
    examples=[example_of([["0.4", "0.4"], ["0.6"], ["0.6"]]) | {x1: 0, x2: 1, y1: 2, y2: 3}],
)


@two_matches.proof
def _(p: Proof) -> None:
    def is_emptied(b: Term) -> Term:
        return Or(*[b == A.bin(each) for each in (x1, y1, x2, y2)])

    def target(i: Term) -> Term:
        return If((i == x1) | (i == y1), 0, If((i == x2) | (i == y2), 1, 2))

    move, mates, new = {replacement.emptied: is_emptied, replacement.target: target}, [], []
    count = [substituted(replacement.new_count(j), move) for j in range(3)]
    load = [substituted(replacement.new_load(j), move) for j in range(3)]
    for x, y in ((x1, y1), (x2, y2)):
        counted = size_counts.all_up_to({b: A.bin(x), size_counts.high: HALF})
        with (alone := p.proving(ForAll(items, partial(eq, y), where=A.holds(A.bin(y))))) as (i,):
            p.termwise(A.count(A.bin(y)) >= If(i == y, 1, 2), [], points=[i, y])
        mates += [p.have(none_above(A.bin(x), HALF), [counted]), alone]
    small = p.have((size(x1) <= HALF) & (size(x2) <= HALF), mates, at=[x1, x2])
    for j, (x, y) in enumerate(((x1, y1), (x2, y2))):
        new.append(
            p.termwise((count[j] >= 2) & (load[j] <= size(x) + size(y)), [small], points=[x, y])
        )
    apart, one, two = A.bin(x1) != A.bin(x2), A.count(A.bin(x1)), A.count(A.bin(x2))
    left = apart.implies(count[2] == one + two - 2) & (~apart).implies(count[2] == one - 2)
    new += [p.termwise(load[2] <= count[2] / 2, mates), p.termwise(left, mates, points=[x1, x2])]
    with p.proving(substituted(replacement.nobody_loses, move), new) as (i,):
        p.termwise((target(i) == 2).implies(count[2] >= 1), [], points=[i])
    p.have(substituted(replacement.somebody_gains, move), [new[0]], at=[y1])
    p.have(p.goal, [replacement.replacement(move)])


def _has(c: Term, kind: Callable[[Term], Term]) -> Term:
    return Exists(items, lambda i: (OPT.bin(i) == c) & kind(i))


@define("is_mixed", int)
def is_mixed(c: Term) -> Term:
    """A bin of OPT with an item of F₁ and an item of a light 2-bin."""
    return _has(c, is_alone) & _has(c, is_paired)


fit_together = claim(
    "6/light-pairs/fit-together",
    "Two items of one bin of OPT have a total size of at most 1.",
    given=[OPT.is_packing, items.has(x1), items.has(y1), x1 != y1, OPT.bin(x1) == OPT.bin(y1)],
    then=size(x1) + size(y1) <= 1,
    over=PARETO.choosing({x1: items, y1: items}),
)


@fit_together.proof
def _(p: Proof) -> None:
    p.termwise(size(x1) + size(y1) <= OPT.load(OPT.bin(x1)), [sizes_valid], points=[x1, y1])


_setting = [A.is_packing, is_strictly_pareto_optimal, OPT.is_packing]

one_mixed_bin = claim(
    "6/light-pairs/one-mixed-bin",
    "At most one bin of OPT has an item of F₁ and an item of a 2-bin without a huge item.",
    given=_setting,
    then=Count(OPT.bins, is_mixed) <= 1,
    over=PARETO,
)


@one_mixed_bin.proof
def _(p: Proof) -> None:
    with p.proving(no_two(OPT.bins, is_mixed)) as both:
        x, y, u, v = (p.obtain(_has(c, kind), []) for c in both for kind in (is_paired, is_alone))
        p.note(fit_together({x1: x, y1: y}), fit_together({x1: u, y1: v}))
        p.note(two_matches({x1: x, y1: y, x2: u, y2: v}))
    one_at_most(p, OPT.bins, is_mixed)


def _is_matched(i: Term) -> Term:
    return is_standard(A.bin(i), 2) & _has(OPT.bin(i), is_alone)


lemma_6_6 = claim(
    "6.6",
    "At most one item of a standard 2-bin shares its bin in OPT with an item of F₁.",
    given=_setting,
    then=Count(items, _is_matched) <= 1,
    over=PARETO,
)


@lemma_6_6.proof
def _(p: Proof) -> None:
    known = [is_strictly_pareto_optimal, OPT.placed, OPT.fits]
    with p.proving(no_two(items, _is_matched), known) as (i, j):
        y, z = (p.obtain(_has(OPT.bin(x), is_alone), []) for x in (i, j))
        for x, huge in ((i, y), (j, z)):
            p.note(fit_together({x1: x, y1: huge}), p.termwise(_below_third(x), [], points=[x]))
        p.note(two_matches({x1: i, y1: y, x2: j, y2: z}))
        # Two items above 1/3 do not fit beside one huge item.
        three = size(i) + size(j) + size(y) <= OPT.load(OPT.bin(i))
        p.termwise(((y == z) & (i != j)).implies(three), [sizes_valid], points=[i, j, y])
    one_at_most(p, items, _is_matched)


def _below_third(x: Term) -> Term:
    return at_most(A.bin(x), Fraction(1, 3)) >= If(size(x) <= Fraction(1, 3), 1, 0)
