"""The sum over the bins for unit weights, with one bin set aside for each number of items."""

from ....checks import And, Claim, Count, Fact, ForAll, If, Proof, Q, Reason, Sum, Term, substituted
from ....model.formats.arguments import Argument, Case
from ..game import A, b, k, sizes_valid
from ..packings import exceptional_bins as exceptions
from ..packings import regular_bins
from ..packings.regular_bins import Family
from .classes import BinClaims, games_of
from .encoding import WELL_FILLED, gap, in_case, least


class Crowds:
    def __init__(self, argument: Argument) -> None:
        self.argument, self.games = argument, games_of(argument.setting)
        outcome = self.games.outcome()
        self.family = Family(lambda b: And(*outcome.is_open(b)), "_open")
        self.steps: list[Claim] = []

    def gap(self, case: Case) -> Term:
        return Q(1, 3) - self.family.rho(2)

    def hypotheses(self, case: Case) -> list[Term]:
        return [gap == self.gap(case), *in_case(case)] if case.has_gap else []

    def cover(self, p: Proof, case: Case) -> list[Fact]:
        """The ranges of the gap need no lemma."""
        return []

    def deficit(self, p: Proof, bin_: BinClaims) -> Fact:
        """That the bins of A fall short of weight 1 by at most the constant in all."""
        argument, family, crowd = self.argument, self.family, self.argument.crowd
        assert crowd is not None
        limits = self.games.outcome().within_limit(A.bin, A.m)
        stable = p.have(family.stable, [self.games.stable])

        def is_exceptional(b: Term) -> Term:
            return exceptions.is_exceptional(family, b, 1, crowd)

        each = ForAll(A.bins, lambda b: bin_.weight(b) >= If(is_exceptional(b), argument.floor, 1))
        with p.proving(each) as (own,):
            count, rho = A.count(own), family.rho(A.count(own))
            here, regular = {b: own, least: rho}, {**family.for_any, b: own, k: count}
            basics: list[Reason] = [
                p.have((A.load(own) <= 1) & (count >= 1), [A.fits, A.no_empty_bin]),
                *limits,
            ]
            basics.append(p.use(bin_.classes, {b: own}))
            with p.proving(
                family.is_regular(own, count).implies(substituted(bin_.actual.regular, here))
            ):
                load = p.use(regular_bins.regular_load, regular)
                positive = p.have(
                    rho >= 0, [p.use(regular_bins.smallest, regular), sizes_valid, *basics[:1]]
                )
                filled = [p.multiply(count - j, 1 - A.load(own)) for j in WELL_FILLED]
                p.have(p.goal, [*basics, load, positive, *filled, p.use(bin_.floors, here)])
            lemmas = [
                p.last,
                *[bin_.use_for_bin(p, c, here) for c in (bin_.feasible, bin_.ordinary)],
            ]
            p.have(p.goal, [*basics, *lemmas])
        deficit = (1 - argument.floor) * Count(A.bins, is_exceptional)
        heavy = p.termwise(Sum(A.bins, lambda b: 1 - bin_.weight(b)) <= deficit, [p.last])

        counts = {exceptions.first: 1, exceptions.crowd: crowd}
        few = p.use(exceptions.few_exceptions, {**family.for_any, **counts})
        lacking = Sum(A.bins, lambda b: 1 - bin_.weight(b))
        return p.have(lacking <= argument.constant, [stable, heavy, few])
