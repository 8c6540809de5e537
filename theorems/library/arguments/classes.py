"""The claims about one bin in one case of an argument: its classes, and what they weigh."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Claim,
    Count,
    Fact,
    ForAll,
    If,
    Proof,
    Sum,
    Term,
    Value,
    define,
    substituted,
)
from ....model.formats.arguments import Argument, Case, Cut
from ....model.formats.variants import Setting
from ..game import NASH, OPT, STRONG, A, Assignment, Games, Kind, b, items, size, sizes_valid
from ..packings import size_classes
from ..packings.size_classes import high, in_part, least_size, low, member, part, several
from .encoding import Contents, in_case, least, position, slack


def games_of(setting: Setting) -> Games:
    max_size = setting.max_size if setting.max_size < 1 else None
    return Games(setting.weights, max_size, setting.max_items)


def kind_of(setting: Setting) -> Kind:
    return STRONG if setting.equilibrium == "strong" else NASH


def _is_above(x: Term, cut: Cut) -> Term:
    return x >= position(cut) if cut.closed else x > position(cut)


def part_of(above: Cut, up_to: Cut) -> Callable[[Term], Term]:
    if up_to.closed:
        return lambda i: _is_above(size(i), above) & ~_is_above(size(i), up_to)
    return lambda i: _is_above(size(i), above)


def _weight_function(case: Case) -> Callable[[Term], Term]:
    def weight(x: Term) -> Term:
        pieces = [
            (cut, line.slope * x + line.intercept)
            for cut, line in zip(case.cuts, case.lines, strict=True)
        ]
        result = pieces.pop()[1]
        for cut, value in reversed(pieces):
            result = If(_is_above(x, cut), result, value)
        return result

    return define("w", Fraction)(weight)


class BinClaims:
    def __init__(self, name: str, argument: Argument, case: Case) -> None:
        self.argument, self.case, self.games = argument, case, games_of(argument.setting)
        self.sizes = [sizes_valid, *Games("unit", self.games.max_size).restrictions]
        self.w = _weight_function(case)
        self.members = [in_part(A.holds(b), part_of(x, y), position(y)) for x, y in case.classes]
        self.unknown = free = Contents.unknown(argument, case)
        self.actual = bin_ = Contents(
            argument,
            case,
            [Count(items, each) for each in self.members],
            [Sum(items, size, where=each) for each in self.members],
        )
        bound, floor = argument.bound, argument.floor
        self.feasible = Claim(
            f"{name}/feasible-bins",
            f"Counts and totals of the classes that fit a bin weigh from {floor} to {bound}.",
            free.feasible,
            (floor <= free.weight) & (free.weight <= bound),
            script=self._prove_feasible,
        )
        if argument.crowd is None:  # a case may have no ordinary bin at all
            kinds, given = "a bin that obeys the rules of the case", free.feasible
            then = free.ordinary.implies(free.heavy_enough)
        else:
            kinds, given = "a regular, crowded or full bin", [*free.feasible, free.ordinary]
            then = free.heavy_enough
        self.ordinary = Claim(
            f"{name}/ordinary-bins",
            f"Counts and totals of the classes of {kinds} weigh at least 1"
            + (f", less {case.steepness}·d." if argument.crowd is None else "."),
            given,
            then,
            script=self._prove_ordinary,
        )
        if argument.crowd is None:
            self.feasible.examples = self.ordinary.examples = [free.example]
        self._sums = [
            A.count(b) == bin_.count,
            A.load(b) == bin_.load,
            self.weight(b) == bin_.weight,
        ]
        self.classes = Claim(
            f"{name}/classes",
            "The count, load and weight of a bin follow from the counts and totals of its classes.",
            [*self.sizes, *in_case(case)],
            And(*map(bin_.within, range(len(self.members))), *self._sums),
            script=self._prove_classes,
        )
        self.floors = Claim(
            f"{name}/smallest-item",
            "If no item of a bin is smaller than ρ, that bounds the total size of each class.",
            [least >= 0, ForAll(items, lambda i: size(i) >= least, where=A.holds(b))],
            And(*map(bin_.no_smaller, range(len(self.members)))),
            script=self._prove_floors,
        )
        self.claims = [self.feasible, self.ordinary, self.classes, self.floors]

    def item_weight(self, i: Term) -> Term:
        return self.w(size(i))

    def weight(self, b: Value, packing: Assignment = A) -> Term:
        return packing.total(self.item_weight, b)

    def _prove_classes(self, p: Proof) -> None:
        facts = []
        for j, (above, up_to) in enumerate(self.case.classes):
            number = self.actual.counts[j]
            known = [
                p.use(size_classes.from_below, {member: self.members[j], low: position(above)}),
                p.use(size_classes.from_above, {member: self.members[j], high: position(up_to)}),
            ]
            for cut in (above, up_to):
                if cut.per_gap:
                    known += [
                        p.multiply(number, position(cut) - end) for end in self.case.reach(cut)
                    ]
                    known += [
                        p.multiply(number - i, position(cut))
                        for i in self.actual.possible_counts(j)
                    ]
            facts.append(p.have(self.actual.within(j), known))
        facts += [p.termwise(each, self.sizes) for each in self._sums]
        p.combine(p.goal, facts)

    def _prove_floors(self, p: Proof) -> None:
        facts = []
        for j, (above, up_to) in enumerate(self.case.classes):
            values = {member: A.holds(b), part: part_of(above, up_to), least_size: least}
            for i in self.actual.floor_counts(j):
                more = {high: position(up_to), several: i}
                facts.append(p.use(size_classes.part_above_floor, {**values, **more}))
        p.combine(p.goal, facts)

    def _prove_feasible(self, p: Proof) -> None:
        p.combine(p.goal)

    def _prove_ordinary(self, p: Proof) -> None:
        """Moving cuts leave so many cases that it pays to take one number of items at a time."""
        count, facts = self.unknown.count, []
        if any(cut.per_gap for cut in self.case.cuts):
            kinds = [count <= 1, *[count == j for j in range(2, 8)], count >= 8]
            facts = [p.combine(kind.implies(p.goal), []) for kind in kinds]
        p.combine(p.goal, facts)

    def use_for_bin(self, p: Proof, claim: Claim, values: dict[Any, Any]) -> Fact:
        """An arithmetic claim, for the classes of the bin that `values` name."""
        unknowns = [*self.unknown.counts, *self.unknown.totals]
        actual = [substituted(x, values) for x in (*self.actual.counts, *self.actual.totals)]
        others = {key: values[key] for key in (least, slack) if key in values}
        return p.note(claim({**dict(zip(unknowns, actual, strict=True)), **others}))

    def of_one_bin(self, p: Proof, packing: Assignment, own: Term) -> tuple[Fact, Fact]:
        """The sums of a bin by its classes, and the range of its weight."""
        here, actual = {A.bin: packing.bin, b: own}, self.actual
        limits = self.games.outcome().within_limit(packing.bin, packing.m)
        basics = [p.fact(each).at(own) for each in (packing.fits, *limits)]
        few = [] if self.games.max_items is None else [actual.count <= self.games.max_items]
        wanted = substituted(And(*self._sums, actual.load <= 1, *few), here)
        sums = p.combine(wanted, [p.use(self.classes, here), *basics])
        weight, floor = self.weight(own, packing), self.argument.floor
        weighs = And(floor <= weight, weight <= self.argument.bound)
        lemma = self.use_for_bin(p, self.feasible, here)
        return sums, p.combine(weighs, [sums, lemma])

    def optimal_bins_are_light(self, p: Proof) -> Fact:
        bound = self.argument.bound
        with p.proving(ForAll(OPT.bins, lambda b: self.weight(b, OPT) <= bound)) as (own,):
            p.combine(p.goal, self.of_one_bin(p, OPT, own)[1:])
        return p.termwise(Sum(OPT.bins, lambda b: self.weight(b, OPT) - bound) <= 0, [p.last])
