"""Kinds of bins of which a strictly Pareto optimal equilibrium has only boundedly many.

argument.json has splits, each of which says that one of its kinds is rare, and the side cases, in
which the first kind of some split is not. The two repackings here do not fit that format.
"""

from fractions import Fraction
from pathlib import Path
from typing import Any

from ....checks import (
    And,
    Count,
    ForAll,
    If,
    Int,
    Or,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    define,
    pareto,
    register,
    substituted,
    total,
)
from ...library.counting import sums
from ...library.game import A, items, size
from ...library.packings.size_counts import at_most
from ...paper.s6_pareto import sorted_bins
from ...paper.s6_pareto.arguments.prover import parts_of
from ...paper.s6_pareto.arguments.splits import as_property
from ...paper.s6_pareto.arguments.summation import setting
from ...paper.s6_pareto.repacking import pieces, theorem
from ...paper.s6_pareto.repacking.plans import Plan, Property, Slot
from ...paper.s6_pareto.samples import PARETO
from .value import ID

ARGUMENT = pareto.read_argument(Path(__file__).with_name("argument.json"))
_parts = parts_of(ARGUMENT, f"{ID}/side")
for _claim in _parts.claims:
    register(_claim)
SIDE_CASES = _parts.cover  # the splits, and the bound of each case

LEAN_BINS = 23


def is_lean(b: Term) -> Term:
    x = [size(i) for i in sorted_bins.in_ranks(b, 5)]
    return And(A.count(b) == 5, x[2] <= Q(1, 6), x[4] <= Q(1, 4), x[0] + x[3] <= Q(3, 8))


few_lean = claim(
    f"{ID}/lean-bins",
    """At most 23 bins of a strictly Pareto optimal equilibrium have five items whose sorted sizes
    satisfy x₃ ≤ 1/6, x₅ ≤ 1/4 and x₁ + x₄ ≤ 3/8.""",
    given=setting[:2],
    then=Count(A.bins, is_lean) <= LEAN_BINS,
    over=PARETO,
)


@few_lean.proof
def _(p: Proof) -> None:
    # The items x₁ and x₄ stay together as piece 0.
    slots = [Slot(0, Fraction(3, 8), 2), *[Slot(0, Fraction(1, d)) for d in (6, 6, 4)]]
    new = [([0, 0, 3], 12), ([3, 3, 1, 1, 2], 6), ([1] * 6, 2), ([2] * 6, 3)]
    plan = Plan([is_lean], [LEAN_BINS + 1], slots, new)
    with p.proving(plan.put_in(theorem.cuttable)) as (s, B):
        five = sorted_bins.SortedBin(p, B, 5)
        x2, x3, x5 = singles = [five.items[r] for r in (1, 2, 4)]

        def slot(i: Value) -> Term:
            return If(x2 == i, 1, If(x3 == i, 2, If(x5 == i, 3, 0)))

        inside = [items.has(x) & (A.bin(x) == B) for x in singles]
        ranks = [sorted_bins.each_rank(B=B, r=r) for r in sorted_bins.ranks_of(5)[1:5]]
        apart = p.have(And(*inside, x2 != x3, x2 != x5, x3 != x5), ranks)
        loads = [A.load(B) - total(map(size, singles)), *map(size, singles)]
        fit = p.combine(And(*[x <= t.cap for x, t in zip(loads, slots, strict=True)]), five.facts)
        with (cut := p.proving(plan.put_in(pieces.pieces_fit(s, B, slot)))) as (t,):
            count, load = (pieces.piece(value, B, slot, t) for value in (lambda i: 1, size))
            widths: list[Value] = [A.count(B) - 3, 1, 1, 1]
            each = [
                (t == e).implies((count == x) & (load <= loads[e])) for e, x in enumerate(widths)
            ]
            p.have(p.goal, [fit, *[p.termwise(x, [apart], points=singles) for x in each]])
        p.have(p.goal, [p.exhibit(plan.put_in(theorem.can_be_cut(s, B)), slot, [cut])])
    p.combine(p.goal, [plan.conclude(p, theorem.repacking)])


# In the main case the first kind of every split is rare.
RARE = [split.limits[0][0] for split in ARGUMENT.splits]
RARE_KINDS: list[Property] = [is_lean, *map(as_property, RARE)]
RARE_BINS = LEAN_BINS + sum(ARGUMENT.limits[kind] for kind in RARE)
is_rare = define("of_a_rare_kind", int)(lambda b: Or(*[kind(b) for kind in RARE_KINDS]))

k, u, v = Int("k"), Real("u"), Real("v")


def is_very_light(k: Value, u: Value, v: Value) -> Property:
    """With u = 1/k and v = 1/(k + 1): a bin of k items up to 1/k, one of them up to 1/(k + 1)."""
    return lambda b: And(A.count(b) == k, at_most(b, v) >= 1, at_most(b, u) >= k)


few_very_light = claim(
    f"{ID}/very-light-bins",
    """Lemma 6.3 for every k: a strictly Pareto optimal equilibrium has fewer than k(k + 1) bins of
    k items up to 1/k, one of which is at most 1/(k + 1).""",
    given=[*setting[:2], k >= 1, k * u <= 1, (k + 1) * v <= 1],
    then=Count(A.bins, is_very_light(k, u, v)) < k * (k + 1),
    over=PARETO.choosing({k: [3], u: ["1/3"], v: ["1/4"]}),
)


@few_very_light.proof
def _(p: Proof) -> None:
    """The small items go k + 1 to a bin, and those of each other slot k to a bin."""
    slots = Range(0, k)

    def per_bin(t: Term) -> Term:
        return If(t == 0, k + 1, k)

    def cap(t: Term) -> Term:
        return If(t == 0, v, u)

    def made(q: Term) -> Term:
        return 2 * k + 1 - per_bin(q)

    def uses(q: Term, t: Term) -> Term:
        return If(q == t, per_bin(q), 0)

    plan: dict[Any, Any] = {
        **{pieces.S: 1, pieces.T: k, theorem.P: k, pieces.cap: cap},
        **{pieces.length: lambda s: k, pieces.owner: lambda t: 0, pieces.width: lambda t: 1},
        **{theorem.made: made, theorem.uses: uses, theorem.copies: lambda s: k * (k + 1)},
        theorem.kind: lambda s, B: is_very_light(k, u, v)(B),
    }

    def put(formula: Term) -> Term:
        return substituted(formula, plan)

    def table(t: Term) -> list[Term]:
        load, count = (put(pieces.tabled(lambda e: uses(t, e), x)) for x in (cap, pieces.width))
        used = Sum(slots, lambda q: made(q) * uses(q, t))
        return [load <= 1, count == per_bin(t), used == k * (k + 1)]

    with (tabled := p.proving(ForAll(slots, lambda t: And(*table(t))))) as (t,):
        for formula in table(t):
            p.termwise(formula, [], points=[t])
    good = p.have(put(theorem.plan_is_good), [tabled, p.multiply(k, k + 1)], at=[0])
    ones, length = p.use(sums.ones(a=0, z=k)), Sum(slots, lambda t: 1)
    with (single := p.proving(put(theorem.all_single))) as (s,):
        p.have(p.goal, [ones, p.termwise(Count(slots, lambda t: s == 0) == length, [])])
    within = p.proving(put(theorem.all_within))
    with within as (s, B), p.proving(put(theorem.is_within(s, B))) as (t,):
        place = put(theorem.position(t))
        first = p.termwise((t == 0).implies(place <= 1), [], points=[t])
        p.have(p.goal, [first, p.termwise(place <= length, []), ones])
    with (plenty := p.proving((~p.goal).implies(put(theorem.plenty)))) as (s,):
        p.termwise(put(theorem.needed(s)) <= k * (k + 1), [], points=[s])
    p.have(p.goal, [single, within, plenty, good, theorem.repacking_items(plan), setting[1]])
