"""The inputs with sizes 1/x(1) + ε, …, 1/x(j) + ε, for the sequences t and τ and every j."""

from collections.abc import Callable
from typing import Any

from .....checks import (
    And,
    Bounds,
    Claim,
    Example,
    ForAll,
    If,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    claim,
    substituted,
    total,
)
from ....library.counting.telescoping import shifted
from ....library.item_types.building import copies
from ....library.item_types.kinds import kind_count, kind_size, u
from ....library.item_types.tables import lookup
from ....library.sequences.limits import T_INFINITY, THETA_INFINITY, Reciprocals
from ....library.sequences.reciprocals import t_reciprocals, tau_reciprocals
from ....library.sequences.recurrence import TAU, T, i, j, successor, t, tau
from .constructions import epsilon_for
from .greedy_inputs import (
    bins_by_kind,
    first_is_large,
    is_greedy_input,
    least_optimum,
    optimal_load,
    repeats,
    share,
    suits,
)
from .one_kind import most

epsilon = Real("ε")
_kinds = Range(0, j)

t_shares = claim(
    "5.2/proof/divisible",
    "t(j) − 1 is divisible by t(u + 1) − 1 for 0 ≤ u < j.",
    given=[_kinds.has(u)],
    then=(t(u + 1) - 1) * T.product(u + 1, j) == t(j) - 1,
    examples=[Example({j: 4, u: 1})],
)


@t_shares.proof
def _(p: Proof) -> None:
    p.use(T.divisible, {i: u + 1})


def _tau_share(u: Term) -> Term:
    return If(u < 3, lookup([72, 24, 9])(u) * TAU.product(4, j), 2 * TAU.product(u + 1, j))


tau_shares = claim(
    "5.3/proof/divisible",
    "For j ≥ 4, 2(τ(j) − 1) is divisible by τ(u + 1) − 1 for 0 ≤ u < j.",
    given=[j >= 4, _kinds.has(u)],
    then=(tau(u + 1) - 1) * _tau_share(u) == 2 * (tau(j) - 1),
    examples=[Example({j: 5, u: kind}) for kind in range(5)],
)


@tau_shares.proof
def _(p: Proof) -> None:
    p.note(TAU.divisible(i=u + 1), TAU.divisible(i=4))
    p.multiply(tau(4) - 37, TAU.product(4, j))
    for kind, value in enumerate((2, 4, 9)):
        p.have((u == kind).implies(tau(u + 1) == value), [p.have(tau(kind + 1) == value, [])])


class SequenceInput:
    """Kind u has the size 1/x(u + 1) + ε, and an optimal bin has two items of the kinds `twice`."""

    def __init__(
        self,
        statement: str,
        series: Reciprocals,
        twice: list[int],
        optimum: Term,
        shares: tuple[Callable[[Term], Term], Claim],
        reciprocals: Claim,
    ) -> None:
        self.series, self.sequence, self.twice = series, series.sequence, twice
        self.optimum, self.reciprocals = optimum, reciprocals
        self.share, self.divisible = shares
        x = self.x = series.sequence.x
        self.values: dict[Any, Any] = {
            kind_count: j,
            least_optimum: optimum,
            most: lambda u: x(u + 1) - 1,
            repeats: lambda u: 1 + lookup([int(k in twice) for k in range(3)])(u),
            share: self.share,
        }
        self.limits = [j >= self.sequence.start, epsilon > 0, epsilon < 1 / ((j + 1) * x(j + 1))]
        self.sized = ForAll(_kinds, lambda u: kind_size(u) == 1 / x(u + 1) + epsilon)
        self.given = [*self.limits, self.sized]

        self.kind = claim(
            f"{statement}/proof/one-kind",
            "A bin takes x − 1 items of size 1/x + ε and no more, so N of them fill N/(x − 1).",
            given=[*self.limits, _kinds.has(u), kind_size(u) == 1 / x(u + 1) + epsilon],
            then=self.of(suits(u)) & (self.share(u) == optimum / (x(u + 1) - 1)),
            examples=[self.example(5) | {u: 3}],
        )
        self.kind.proof(self._prove_kind)
        self.load = claim(
            f"{statement}/proof/optimal-load",
            "An optimal bin has the load 1 − 1/(x(j + 1) − 1) plus ε for each item, at most 1.",
            given=self.given,
            then=And(
                self.of(optimal_load) == 1 - 1 / (x(j + 1) - 1) + (j + len(twice)) * epsilon,
                self.of(optimal_load) <= 1,
            ),
            examples=[self.example(5)],
        )
        self.load.proof(self._prove_load)
        self.greedy = claim(
            f"{statement}/proof/input",
            f"The input is a greedy one, and its kinds fill {series.name}(j) times as many bins.",
            given=self.given,
            then=(self.of(bins_by_kind) == optimum * series.partial(j)) & self.of(is_greedy_input),
            examples=[self.example(5)],
        )
        self.greedy.proof(self._prove_greedy)

    def of(self, formula: Term) -> Term:
        return substituted(formula, self.values)

    def example(self, sizes: int) -> Example:
        x = self.series.in_model
        small = epsilon_for(x, sizes)
        by_kind = [Q(1, x(k + 1)) + small for k in range(sizes)]
        return Example({j: sizes, epsilon: small, kind_size: by_kind, copies: 1})

    def use_divisors(self, p: Proof) -> None:
        """Add that the hypotheses and the partial sum divide by no zero."""
        x, large = self.x, self.sequence.large
        p.have(((j + 1) * x(j + 1) > 0) & (x(j + 1) > 1), [large(i=j + 1)])
        p.use(large, {i: u + 1}, every={u: _kinds})
        self.sequence.use_large(p, j)

    def _prove_kind(self, p: Proof) -> None:
        own, last, after, sequence = self.x(u + 1), self.x(j), self.x(j + 1), self.sequence
        p.note(self.divisible, sequence.step(i=j), sequence.increasing(i=u + 1))
        p.note(sequence.large(i=u + 1), sequence.large(i=j + 1))
        bounds = [after >= 2, after == successor(last), last >= own, own >= 2]
        p.have(And(*bounds))
        given = [kind_size(u) == 1 / own + epsilon, *self.limits, *bounds]
        fits = And(
            kind_size(u) * (own - 1) <= 1, kind_size(u) * (own - 1 + 1) > 1, 1 / (own - 1) > 0
        )
        Bounds([kind_size(u), epsilon, after, last, own, j], given).show(p, fits)

    def _prove_load(self, p: Proof) -> None:
        x, twice, sized = self.x, self.twice, p.fact(self.sized)
        load = Sum(_kinds, lambda u: 1 / x(u + 1)) + epsilon * j + total(map(kind_size, twice))
        room = (j + len(twice)) * epsilon <= 1 / (x(j + 1) - 1)
        with p.proving(p.goal, [p.algebra(room, [self.sequence.large(i=j + 1)])]):
            p.termwise(
                self.of(optimal_load) == load, [sized], points=twice, at=twice, counting=True
            )
            p.note(*map(sized.at, twice), shifted(z=j, f=lambda k: 1 / x(k)), self.reciprocals)
        self.use_divisors(p)

    def _prove_greedy(self, p: Proof) -> None:
        x, optimum, twice, sized = self.x, self.optimum, self.twice, p.fact(self.sized)
        suited = ForAll(
            _kinds, lambda u: self.of(suits(u)) & (self.share(u) == optimum / (x(u + 1) - 1))
        )
        each = p.have(suited, lambda k: [self.kind({u: k}), sized.at(k)])
        shares = Sum(_kinds, lambda u: 1 / (x(u + 1) - 1))
        bins = optimum * shares + total(self.share(Q(k)) for k in twice)
        with p.proving(p.goal, [each]):
            p.termwise(self.of(bins_by_kind) == bins, [each], points=twice, at=twice)
            p.note(shifted(z=j, f=lambda k: 1 / (x(k) - 1)), self.load)
            p.multiply(shares - self.series.partial(j) + self.series.extra, optimum)
            for k in twice:
                p.note(each.at(k), p.multiply(1 / (x(Q(k) + 1) - 1) - self.series.extra, optimum))
            p.have(self.of(first_is_large), [sized.at(0), self.sequence.large(i=j)])
        self.use_divisors(p)


T_INPUT = SequenceInput(
    "5.2", T_INFINITY, [], t(j) - 1, (lambda u: T.product(u + 1, j), t_shares), t_reciprocals
)
TAU_INPUT = SequenceInput(
    "5.3", THETA_INFINITY, [2], 2 * (tau(j) - 1), (_tau_share, tau_shares), tau_reciprocals
)
