"""The sum over the bins for any weights, in cases that are ranges of thresholds."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from ....checks import (
    And,
    Claim,
    Example,
    Fact,
    ForAll,
    If,
    Proof,
    Reason,
    Sum,
    Term,
    substituted,
    total,
)
from ....model.formats.arguments import Argument, Case
from ..equilibria import coalitions, implications, under_a_limit
from ..game import STRONG, A, Games, b, sizes_valid
from ..packings import bins
from ..packings.size_classes import high, part, several
from . import rare_bins as rare
from . import tempted_items
from .classes import BinClaims, games_of, kind_of, part_of
from .encoding import AT_LEAST, gap, in_case, least, position, slack
from .rare_bins import Bins, level, mark, smallest

ByBin = Callable[[Term], Term]


def _not_negative(p: Proof, excuse: Term) -> Fact:
    return (p.termwise if excuse.node.op == "sum" else p.combine)(excuse >= 0, [])


class Thresholds:
    def __init__(self, name: str, argument: Argument, examples: list[Example]) -> None:
        self.argument, self.games = argument, games_of(argument.setting)
        outcome, self.kind = self.games.outcome(), kind_of(argument.setting)
        self.bins = Bins(outcome.w, lambda b: And(*outcome.is_open(b)))
        self.values = self.bins.values | {under_a_limit.most_items: argument.max_items or 0}
        self.settled = Claim(
            f"{name}/proof/settled",
            "The equilibrium is one in the form that the lemmas for any weights take.",
            [self.games.is_equilibrium(self.kind)],
            And(self.bins.settled, *[self.games.unblocked] * (self.kind is STRONG)),
            examples=examples,
            script=self._prove_settled,
        )
        self.steps = [self.settled]

    def _prove_settled(self, p: Proof) -> None:
        games, limited = self.games, self.argument.max_items is not None
        p.have(self.bins.positive, [sizes_valid, *games.restrictions])
        if self.kind is STRONG:
            p.note((under_a_limit if limited else coalitions).strong_is_unblocked(self.values))
            p.note((under_a_limit if limited else implications).strong_is_nash(self.values))
            general = Games("general", None, games.max_items)
            stable = p.combine(substituted(general.stable, games.values))
        else:
            stable = p.fact(games.stable)
        with p.proving(self.bins.stable) as (i, j):
            p.combine(p.goal, [stable.at(i, j)])
        p.combine(p.goal)

    def gap(self, case: Case) -> Term:
        assert case.moving
        return case.moving.size.at - self.bins.threshold(case.moving.level)

    def hypotheses(self, case: Case) -> list[Term]:
        return [
            *in_case(case),
            *[self.bins.no_mover(w, position(x)) for w, x in case.at_least],
            *[self.bins.few_hosts(w, position(x)) for w, x in case.at_most],
        ]

    def cover(self, p: Proof, case: Case) -> list[Fact]:
        """When the hypotheses of a case hold, in terms of the thresholds."""
        here = {gap: self.gap(case)} if case.moving else {}
        return [p.use(self.settled)] + [
            p.use(
                rare.separates, self.bins.values | {level: w, mark: substituted(position(x), here)}
            )
            for w, x in dict.fromkeys([*case.at_least, *case.at_most])
        ]

    def _tempted(self, case: Case, j: int, many: int) -> tuple[dict[Any, Any], ByBin]:
        """The values for the lemma on coalitions, and the items that it counts."""
        low, up_to = case.classes[j]
        unit = self.argument.weights == "unit"
        lightest, largest = (
            1 - Fraction(1, many) if unit else case.reach(low)[0],
            case.reach(up_to)[-1],
        )
        values = {mark: largest, tempted_items.lightest: lightest, tempted_items.coalition: many}
        return values, lambda i: If(
            tempted_items.is_tempted(self.bins, i, largest, lightest, many), 1, 0
        )

    def _excuses(self, p: Proof, case: Case) -> list[tuple[ByBin, Fact]]:
        """For each reason to set a bin aside: how often it applies to a bin, and to all bins."""
        excuses: list[tuple[ByBin, Fact]] = []
        for at in map(position, self.argument.marks(case)):
            few = p.use(rare.one_spans, self.bins.values | {mark: at})
            excuses.append((partial(self._spans, at), few))
        for w, x in case.at_most:
            few = p.fact(self.bins.few_hosts(w, position(x)))
            excuses.append((partial(self._hosts, w, position(x)), few))
        lemma = (
            tempted_items.few_tempted_under_a_limit
            if self.argument.max_items
            else tempted_items.few_tempted
        )
        for j, many in self.argument.coalitions(case).items():
            values, tempted = self._tempted(case, j, many)
            excuse = partial(A.total, tempted)
            reasons: list[Reason] = [
                lemma(self.values | values),
                bins.by_bins({bins.value: tempted}),
            ]
            reasons += [self.games.unblocked, A.is_packing]
            excuses.append((excuse, p.combine(Sum(A.bins, excuse) < many, reasons)))
        return excuses

    def _spans(self, at: Term, b: Term) -> Term:
        return If(self.bins.spans(b, at), 1, 0)

    def _hosts(self, level: Fraction, at: Term, b: Term) -> Term:
        return If(self.bins.is_host(b, level, at), 1, 0)

    def _rules(self, p: Proof, bin_: BinClaims, own: Term) -> list[Fact]:
        """What its smallest item, the thresholds and the coalitions say of one bin."""
        case = bin_.case
        values: dict[Any, Any]
        facts = [p.use(rare.loaded, {b: own, several: j}) for j in AT_LEAST]
        for w, x in case.at_least if self.argument.weights == "unit" else ():
            facts.append(p.use(rare.small_is_crowded, {level: w, mark: position(x), b: own}))
        for j, (above, up_to) in enumerate(case.classes):
            if self.argument.weights == "proportional" and (crowding := case.crowding(j)):
                values = {level: crowding.level, mark: position(crowding.size), b: own}
                values |= {part: part_of(above, up_to), high: position(up_to)}
                for i in bin_.actual.cap_counts(j):
                    facts.append(p.use(rare.small_is_light, values | {several: i}))
        for j, many in self.argument.coalitions(case).items():
            values, tempted = self._tempted(case, j, many)
            count, excuse = substituted(bin_.actual.counts[j], {b: own}), A.total(tempted, own)
            poor = self.bins.total(own) <= values[tempted_items.lightest] * many
            facts.append(p.termwise(poor.implies(count <= excuse), []))
        return facts

    def deficit(self, p: Proof, bin_: BinClaims) -> Fact:
        """That the bins of A fall short of weight 1 by at most the constant in all."""
        argument, case = self.argument, bin_.case
        p.use(self.settled)
        loose, excuses = p.use(rare.hardly_loose, self.bins.values), self._excuses(p, case)

        def excused(b: Term) -> Term:
            return total(excuse(b) for excuse, _ in excuses)

        def lacks(b: Term) -> Term:
            return (1 - argument.floor) * excused(b) + case.steepness * self.bins.looseness(b)

        with p.proving(ForAll(A.bins, lambda b: 1 - bin_.weight(b) <= lacks(b))) as (own,):
            here = {b: own, least: smallest(own), slack: self.bins.looseness(own)}
            sums, fits = bin_.of_one_bin(p, A, own)
            rules = self._rules(p, bin_, own)
            signs = [_not_negative(p, excuse(own)) for excuse, _ in excuses]
            some = p.combine(A.count(own) >= 1, [p.fact(A.no_empty_bin).at(own)])
            rules += [p.use(rare.has_smallest, {b: own}), p.note(bin_.floors(here))]
            ordinary = substituted(bin_.actual.ordinary, here)
            # The formulas are large, so each step gets only what it needs.
            obeys = p.combine((excused(own) < 1).implies(ordinary), [sums, some, *signs, *rules])
            heavy = (excused(own) < 1).implies(substituted(bin_.actual.heavy_enough, here))
            lemma = bin_.use_for_bin(p, bin_.ordinary, here)
            p.combine(p.goal, [sums, fits, *signs, p.combine(heavy, [obeys, lemma])])
        each, lacking = p.last, Sum(A.bins, lambda b: 1 - bin_.weight(b))
        in_all = total(Sum(A.bins, excuse) for excuse, _ in excuses)
        allowance = (1 - argument.floor) * in_all + case.steepness * Sum(
            A.bins, self.bins.looseness
        )
        summed = p.termwise(lacking <= allowance, [each])
        return p.combine(
            lacking <= argument.constant, [summed, loose, *[few for _, few in excuses]]
        )
