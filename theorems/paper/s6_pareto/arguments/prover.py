"""Turns an argument into claims. The kernel checks them like any others, so bad data only fails."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from .....checks import (
    And,
    Claim,
    Count,
    Example,
    ForAll,
    Function,
    If,
    Or,
    Proof,
    Range,
    Reason,
    Stuck,
    Term,
    Value,
    define,
    pareto,
    substituted,
    total,
)
from ....library.game import OPT, A, b, items, n, size, sizes_valid
from ....library.packings.size_counts import at_most, classes, high, mass, small_load, snug_above
from ..kinds_of_bins import HALF, K
from ..repacking.plans import ranks
from ..samples import PARETO
from ..sorted_bins import SortedBin
from . import summation
from .splits import as_property, is_rare, one_is_rare, prove_split
from .summation import leaves_room, needs_bonuses, setting, small_weight

bonus = Function("bonus", int, returns=Fraction)
# Bins of several lengths share a claim while it stays quick: about so many items times steps.
WORK_PER_CLAIM = 1000
LONG = 11  # from so many items on, a proof without sorting is tried first


class Parts(NamedTuple):
    claims: list[Claim]
    cover: list[Claim]  # those that the bound follows from: the splits, and each case's bound


def parts_of(argument: pareto.Argument, below: str) -> Parts:
    """The claims `below/…` about the splits and the cases. None of them is registered."""
    splits = [
        _split_claim(split, f"{below}/split-{number}")
        for number, split in enumerate(argument.splits, 1)
    ]
    cases = [
        _Case(argument, case, f"{below}/case-{number}", f"w{number}")
        for number, case in enumerate(argument.cases, 1)
    ]
    parts = [each for case in cases for each in (case.total, *case.heavy, case.light, case.bound)]
    return Parts([*splits, *parts], [*splits, *[case.bound for case in cases]])


def claims_of(argument: pareto.Argument, id: str, below: str) -> list[Claim]:
    """The same claims, and last the bound itself as `id`."""
    parts = parts_of(argument, below)

    def by_cases(p: Proof) -> None:
        p.combine(p.goal, parts.cover)

    theorem = Claim(
        id,
        f"""With unit weights, a strictly Pareto optimal equilibrium has at most {argument.bound}
        times as many bins as any packing of its items, and {argument.constant} more.""",
        setting,
        A.m <= argument.bound * OPT.m + argument.constant,
        over=PARETO,
        script=by_cases,
    )
    return [*parts.claims, theorem]


def _split_claim(split: pareto.Split, id: str) -> Claim:
    kinds = [f"at most {most} bins {_described(kind)}" for kind, most in split.limits]
    words = f"A strictly Pareto optimal equilibrium has {', or '.join(kinds)}."
    new = Claim(id, words, setting[:2], one_is_rare(split), over=PARETO)
    new.proof(lambda p: prove_split(p, split))
    return new


def _described(kind: pareto.Kind) -> str:
    if isinstance(kind, pareto.Within):
        return f"whose sorted sizes are at most ({', '.join(map(str, kind.caps))})"
    if isinstance(kind, pareto.SmallItem):
        return f"with at most {kind.count} items of which one is at most {kind.size}"
    return f"with at least {kind.count} items and room for {kind.size}"


def larger_items(sizes: Sequence[Fraction]) -> list[Term]:
    """How many items above each size lie beside a huge one: the best cases to branch on."""
    return [
        at_most(b, HALF) - at_most(b, low) <= r
        for low in reversed(sizes)
        for r in range(HALF // low)
    ]


def _termwise(p: Proof) -> None:
    p.termwise(p.goal, [])


class _Case:
    """The claims of one case."""

    def __init__(self, argument: pareto.Argument, case: pareto.Case, id: str, name: str) -> None:
        self.argument, self.case = argument, case
        levels = [Fraction(0), *[bonus for _, bonus in case.bonus_above]]
        self.rises = {x: y - levels[at] for at, (x, y) in enumerate(case.bonus_above)}
        self.w = define(name, Fraction)(
            lambda x: total([case.slope * x, *[If(x > t, d, 0) for t, d in self.rises.items()]])
        )
        self.excused = define(f"excused_{name}", int)(
            lambda b: Or(*[as_property(kind)(b) for kind in case.rare])
        )
        weight, bound = small_weight(b, self.w), argument.bound
        bonuses = [d * (at_most(b, HALF) - at_most(b, t)) for t, d in self.rises.items()]
        new = partial(Claim, over=PARETO)
        self.total = new(
            f"{id}/weight",
            "The weight of the items of a bin up to 1/2 is linear in their size and their counts.",
            then=weight == total([case.slope * mass(b, HALF), *bonuses]),
            script=_termwise,
        )
        self.reaches_one = case.slope * A.load(b) + A.total(bonus, b) >= 1
        self.ordinary = [substituted(needs_bonuses(b), {K: case.crowd}), ~self.excused(b)]
        self.has_bonuses = self._has_bonuses()
        self.over = replace(PARETO, samples=cache(self._samples))
        counts = range(3, case.crowd)
        many = max(1, WORK_PER_CLAIM // (case.crowd * max(1, len(self.rises))))
        self.heavy = [
            self._heavy_claim(id, counts[at : at + many]) for at in range(0, len(counts), many)
        ]
        self.light = new(
            f"{id}/optimal-bins",
            f"Items of total size below 1/2 weigh at most {bound - 1}.",
            [sizes_valid, leaves_room(b)],
            weight <= bound - 1,
            script=self._weigh_filling,
        )
        self.bound = new(
            f"{id}/bound",
            "The bound holds if the kinds that this case names are rare.",
            [*setting, *[is_rare(kind, argument.limits.get(kind, 0)) for kind in case.rare]],
            A.m <= bound * OPT.m + argument.constant,
            script=self._sum_over_bins,
        )

    def _has_bonuses(self) -> Term:
        steps = self.case.bonus_above
        return ForAll(
            items,
            lambda i: And(bonus(i) >= 0, *[(size(i) > t).implies(bonus(i) >= y) for t, y in steps]),
        )

    def _bonus(self, i: Value) -> Term:
        return total([If(size(i) > t, d, 0) for t, d in self.rises.items()])

    def _samples(self) -> list[Example]:
        return [x | {bonus: [x[self._bonus(i)] for i in range(x[n])]} for x in PARETO.samples()]

    def _heavy_claim(self, id: str, counts: range) -> Claim:
        span = f"{counts[0]} to {counts[-1]}"
        new = Claim(
            f"{id}/bins-of-{span.replace(' ', '-')}",
            f"""A bin of {span} items that needs bonuses weighs at least 1, unless its kind is rare
            in this case.""",
            [self.has_bonuses, *self.ordinary],
            Range(counts.start, counts.stop).has(A.count(b)).implies(self.reaches_one),
            over=self.over,
        )
        new.proof(lambda p: self._weigh_bins(p, counts))
        return new

    def _weigh_bins(self, p: Proof, counts: range) -> None:
        if counts[0] >= LONG:
            with suppress(Stuck):
                return self._by_classes(p, counts)
        return self._by_sorted_sizes(p, counts)

    def _by_sorted_sizes(self, p: Proof, counts: range) -> None:
        longest, by_count = SortedBin(p, b, counts[-1]), []
        bonuses = [*map(p.fact(self.has_bonuses).at, longest.items)]
        for k in counts:
            bin_ = longest.with_count(k)
            facts = [*bin_.facts, *bin_.total(bonus), *bonuses[:k], bin_.up_to(k, HALF)]
            for kind in self.case.rare:
                if isinstance(kind, pareto.Within) and len(kind.caps) == k:
                    facts += [bin_.up_to(r, cap) for cap, r in ranks(kind.caps).items()]
                elif isinstance(kind, pareto.SmallItem):
                    facts.append(bin_.up_to(1, kind.size))
            goal = (A.count(b) == k).implies(self.reaches_one)
            by_count.append(p.combine(goal, [*self.ordinary, *facts]))
        p.combine(p.goal, by_count)

    def _by_classes(self, p: Proof, counts: range) -> None:
        """A long bin is nearly full, so it mostly suffices to count its items above a few steps."""
        room, count = 1 - A.load(b), A.count(b)
        steps = {t: d for t, d in self.rises.items() if t <= Fraction(1, counts[0] - 2)}
        paid = total(d * (count - at_most(b, t)) for t, d in steps.items())
        facts: list[Reason] = [p.termwise(A.total(bonus, b) >= paid, [self.has_bonuses])]
        facts += [snug_above({high: room}), *[p.multiply(count - k, room) for k in counts]]
        facts += [lemma({high: t}) for t in steps for lemma in (snug_above, small_load)]
        p.combine(p.goal, [*self.ordinary, *facts], [count - at_most(b, t) <= 0 for t in steps])

    def _weigh_filling(self, p: Proof) -> None:
        cuts = [*self.rises, HALF]
        numbers = {x: at_most(b, y) - at_most(b, x) for x, y in pairwise(cuts)}
        least = total(low * number for low, number in numbers.items())
        knapsack = And(mass(b, HALF) >= least, *[number >= 0 for number in numbers.values()])
        facts = [p.use(self.total), p.combine(knapsack, classes(p, b, cuts))]
        p.combine(p.goal, facts, larger_items(cuts[:-1]))

    def _sum_over_bins(self, p: Proof) -> None:
        values: dict[Any, Any] = {summation.w: self.w, summation.excused: self.excused}
        values |= {summation.R: self.argument.bound, K: self.case.crowd}
        p.have(substituted(summation.moderate, values), [sizes_valid])
        p.have(substituted(self.has_bonuses, {bonus: self._bonus}), [])
        with p.proving(substituted(summation.heavy_enough, values)) as (each,):
            linear = self.case.slope * A.load(each) + A.total(self._bonus, each)
            weighed = p.termwise(A.total(lambda i: self.w(size(i)), each) >= linear, [])
            paid = p.termwise(A.total(self._bonus, each) >= 0, [])
            p.combine(
                p.goal, [weighed, paid, *[x({b: each, bonus: self._bonus}) for x in self.heavy]]
            )
        light = substituted(summation.light_enough, values)
        p.have(light, lambda each: [self.light({A.bin: OPT.bin, b: each})])
        counts = [Count(A.bins, as_property(kind)) for kind in self.case.rare]
        excused = Count(A.bins, self.excused) <= total(counts)
        few = p.combine(excused, []) if len(counts) == 1 else p.termwise(excused, [])
        p.combine(p.goal, [summation.summation(values), few])
