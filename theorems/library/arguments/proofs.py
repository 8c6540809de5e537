"""From an argument to claims. The last of them bounds the bins of every equilibrium."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from ....checks import (
    And,
    Claim,
    Count,
    Example,
    Fact,
    ForAll,
    If,
    Proof,
    Q,
    Scenario,
    Sum,
    Term,
    Value,
    define,
    named,
    substituted,
)
from ....model.formats.arguments import Argument, Case, Cut
from ..counting import averages
from ..game import OPT, A, Assignment, b, is_nash, items, k, size, sizes_valid
from ..packings import bins, regular_bins
from ..packings import exceptional_bins as exceptions
from ..packings.regular_bins import Family
from ..packings.size_classes import high, least_size, low, member, several
from ..samples import example_of
from .encoding import WELL_FILLED, Contents, gap, in_case, least, position, reach


def _is_above(x: Term, cut: Cut) -> Term:
    return x >= position(cut) if cut.closed else x > position(cut)


def _part(above: Cut, up_to: Cut) -> Callable[[Term], Term]:
    if up_to.closed:
        return lambda i: _is_above(size(i), above) & ~_is_above(size(i), up_to)
    return lambda i: _is_above(size(i), above)


def _members(above: Cut, up_to: Cut) -> Callable[[Term], Term]:
    """The items of bin B in a class."""
    return lambda i: And(A.bin(i) == b, _part(above, up_to)(i), size(i) <= position(up_to))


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


class _Game:
    """The hypotheses of the theorem, under the argument's limits on sizes and on items per bin."""

    def __init__(self, argument: Argument) -> None:
        limit, largest = argument.max_items, argument.max_size
        self.family = Family(lambda b: And() if limit is None else A.count(b) < limit, "_open")
        self.sizes = [sizes_valid]
        self.given = [is_nash, OPT.is_packing]
        if limit is not None:

            def few(packing: Assignment) -> Term:
                return ForAll(packing.bins, lambda b: packing.count(b) <= limit)

            stable = self.family.stable
            self.given = [A.is_packing, A.no_empty_bin, few(A), stable, OPT.is_packing, few(OPT)]
        if largest < 1:
            self.sizes.append(named("sizes_small", ForAll(items, lambda i: size(i) <= largest)))
            self.given.append(self.sizes[-1])
        self.gap = Q(1, 3) - self.family.rho(2)


class _CaseClaims:
    def __init__(self, name: str, argument: Argument, case: Case, game: _Game) -> None:
        self.argument, self.case, self.game = argument, case, game
        self.w = _weight_function(case)
        self.members = [_members(*each) for each in case.classes]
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
        self.ordinary = Claim(
            f"{name}/ordinary-bins",
            "Counts and totals of the classes of a regular, crowded or full bin weigh at least 1.",
            [*free.feasible, free.ordinary],
            free.weight >= 1,
            script=self._prove_ordinary,
        )
        self.classes = Claim(
            f"{name}/classes",
            "The count, load and weight of a bin follow from the counts and totals of its classes.",
            [*game.sizes, *in_case(case)],
            And(
                *map(bin_.within, range(len(self.members))),
                A.count(b) == bin_.count,
                A.load(b) == bin_.load,
                self._weight(b) == bin_.weight,
            ),
            script=self._prove_classes,
        )
        self.floors = Claim(
            f"{name}/smallest-item",
            "If no item of a bin is smaller than ρ, that bounds the total size of each class.",
            [least >= 0, ForAll(items, lambda i: size(i) >= least, where=A.holds(b))],
            And(*map(bin_.no_smaller, range(len(self.members)))),
            script=self._prove_floors,
        )
        at_gap = [gap == game.gap, *in_case(case)] if case.has_gap else []
        self.bound = Claim(
            f"{name}/bound",
            "The bound holds for every equilibrium of this case.",
            [*game.given, *at_gap],
            theorem(argument),
            examples=[_example(argument, case)],
            script=self._prove_bound,
        )
        self.claims = [self.feasible, self.ordinary, self.classes, self.floors, self.bound]

    def _item_weight(self, i: Term) -> Term:
        return self.w(size(i))

    def _weight(self, b: Value, packing: Assignment = A) -> Term:
        return packing.total(self._item_weight, b)

    def _prove_classes(self, p: Proof) -> None:
        facts = []
        for j, (above, up_to) in enumerate(self.case.classes):
            number = self.actual.counts[j]
            known = [
                p.use(averages.from_below, {member: self.members[j], low: position(above)}),
                p.use(averages.from_above, {member: self.members[j], high: position(up_to)}),
            ]
            for cut in (above, up_to):
                if cut.per_gap:
                    known += [
                        p.multiply(number, position(cut) - end) for end in reach(self.case, cut)
                    ]
                    known += [
                        p.multiply(number - i, position(cut))
                        for i in self.actual.possible_counts(j)
                    ]
            facts.append(p.have(self.actual.within(j), known))
        for whole, parts in (
            (A.count(b), self.actual.count),
            (A.load(b), self.actual.load),
            (self._weight(b), self.actual.weight),
        ):
            facts.append(p.termwise(whole == parts, self.game.sizes))
        p.combine(p.goal, facts)

    def _prove_floors(self, p: Proof) -> None:
        facts = []
        for j, (above, up_to) in enumerate(self.case.classes):
            values = {member: A.holds(b), averages.part: _part(above, up_to), least_size: least}
            for i in self.actual.floor_counts(j):
                more = {high: position(up_to), several: i}
                facts.append(p.use(averages.part_above_floor, {**values, **more}))
        p.combine(p.goal, facts)

    def _prove_feasible(self, p: Proof) -> None:
        p.combine(p.goal)

    def _prove_ordinary(self, p: Proof) -> None:
        """Moving cuts leave so many cases that it pays to take one number of items at a time."""
        count, facts = self.unknown.count, []
        if any(cut.per_gap for cut in self.case.cuts):
            kinds = [count <= 1, *[count == j for j in range(2, 7)], count >= 7]
            facts = [p.combine(kind.implies(p.goal), []) for kind in kinds]
        p.combine(p.goal, facts)

    def _use_for_bin(self, p: Proof, claim: Claim, values: dict[Any, Any]) -> Fact:
        """An arithmetic claim, for the classes of the bin that `values` name."""
        unknowns = [*self.unknown.counts, *self.unknown.totals]
        actual = [substituted(x, values) for x in (*self.actual.counts, *self.actual.totals)]
        rho = {least: values[least]} if claim is self.ordinary else {}
        return p.use(claim, {**dict(zip(unknowns, actual, strict=True)), **rho})

    def _prove_bound(self, p: Proof) -> None:
        argument, family = self.argument, self.game.family
        limits: list[Fact | Term] = [given for given in self.game.given if given.node.op == "all"]
        stable = p.have(family.stable, self.game.given)

        def is_exceptional(b: Term) -> Term:
            return exceptions.is_exceptional(family, b, 1, argument.crowd)

        with p.proving(ForAll(OPT.bins, lambda b: self._weight(b, OPT) <= argument.bound)) as (
            own,
        ):
            here = {A.bin: OPT.bin, b: own}
            basics = [p.have(OPT.load(own) <= 1, [OPT.fits]), *limits, p.use(self.classes, here)]
            p.have(p.goal, [*basics, self._use_for_bin(p, self.feasible, here)])
        light = p.termwise(
            Sum(OPT.bins, lambda b: self._weight(b, OPT) - argument.bound) <= 0, [p.last]
        )

        each = ForAll(A.bins, lambda b: self._weight(b) >= If(is_exceptional(b), argument.floor, 1))
        with p.proving(each) as (own,):
            count, rho = A.count(own), family.rho(A.count(own))
            here, regular = {b: own, least: rho}, {**family.for_any, b: own, k: count}
            basics = [p.have((A.load(own) <= 1) & (count >= 1), [A.fits, A.no_empty_bin]), *limits]
            basics.append(p.use(self.classes, {b: own}))
            with p.proving(
                family.is_regular(own, count).implies(substituted(self.actual.regular, here))
            ):
                load = p.use(regular_bins.regular_load, regular)
                positive = p.have(
                    rho >= 0, [p.use(regular_bins.smallest, regular), sizes_valid, *basics[:1]]
                )
                filled = [p.multiply(count - j, 1 - A.load(own)) for j in WELL_FILLED]
                p.have(p.goal, [*basics, load, positive, *filled, p.use(self.floors, here)])
            lemmas = [
                p.last,
                *[self._use_for_bin(p, c, here) for c in (self.feasible, self.ordinary)],
            ]
            p.have(p.goal, [*basics, *lemmas])
        deficit = (1 - argument.floor) * Count(A.bins, is_exceptional)
        heavy = p.termwise(Sum(A.bins, lambda b: 1 - self._weight(b)) <= deficit, [p.last])

        counts = {exceptions.first: 1, exceptions.crowd: argument.crowd}
        few = p.use(exceptions.few_exceptions, {**family.for_any, **counts})
        amounts = {bins.heaviest: argument.bound, bins.deficit: deficit, bins.surplus: 0}
        weighting = p.use(bins.weighting, {bins.value: self._item_weight, **amounts})
        p.have(p.goal, [stable, light, heavy, few, weighting])


def _example(argument: Argument, case: Case) -> Example:
    """A one-bin equilibrium of the case."""
    if not case.has_gap:
        return example_of([[argument.max_size]], [[argument.max_size]])
    at = (
        case.gap_up_to
        if case.gap_up_to is not None
        else (Fraction(1, 3) + (case.gap_above or 0)) / 2
    )
    two = [[Fraction(1, 3) - at] * 2]
    return example_of(two, two) | {gap: at}


def theorem(argument: Argument) -> Term:
    return A.m <= argument.bound * OPT.m + argument.constant


def claims_of(name: str, argument: Argument, over: Scenario | None = None) -> Sequence[Claim]:
    """The steps `name/proof/…`, and last the theorem `name`."""
    game = _Game(argument)
    cases = [
        _CaseClaims(f"{name}/proof/{j}", argument, case, game)
        for j, case in enumerate(argument.cases, 1)
    ]

    def prove(p: Proof) -> None:
        p.have(p.goal, [p.use(c.bound, {gap: game.gap} if c.case.has_gap else {}) for c in cases])

    sizes = "" if argument.max_size == 1 else f", sizes of at most {argument.max_size}"
    limit = "" if argument.max_items is None else f", an item limit of {argument.max_items} per bin"
    ratio = argument.bound if argument.bound.denominator == 1 else f"({argument.bound})"
    words = (
        f"With unit weights{sizes}{limit}, every Nash equilibrium has at most"
        f" {ratio}·OPT + {argument.constant} bins."
    )
    examples = [case.bound.examples[0] for case in cases]
    final = Claim(
        name, words, game.given, theorem(argument), over=over, examples=examples, script=prove
    )
    return [*[claim for case in cases for claim in case.claims], final]
