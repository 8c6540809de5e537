"""What "this price is at most R" and "at least R" say. No other file writes these formulas.

The term language cannot quantify over games. So an upper bound speaks of any game, through the
free symbols n, s and w, and a lower bound of a witness, whose symbols bear a prime and get values.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from ....checks import And, Exists, ExistsMap, Function, Int, Range, Real, Term, Value, named
from ....checks.kernel.terms import Node, make, rewrite, substitute
from ....checks.language.substitution import as_nodes
from ..game import OPT, A, Games, Kind, Placement, n, none_empty, size, weight
from .series import closes_in, level

# r is any number on the far side of the value, and N any number of bins.
r, N = Real("r"), Int("N")

# These get their values from the author.
R, constant, first = Real("R"), Real("constant"), Int("first")
partial = Function("partial_sum", int, returns=Fraction)
tail = Function("tail", int, returns=Fraction)

PRIMED: dict[Any, Any] = {
    n: Int("n′"),
    size: Function("s′", int, returns=Fraction),
    weight: Function("w′", int, returns=Fraction),
    OPT.bin: Function("opt′", int, returns=int),
    OPT.m: Int("m*′"),
    A.bin: Function("bin′", int, returns=int),
    A.m: Int("m′"),
}


class Formula(NamedTuple):
    given: Sequence[Term]
    then: Term

    @property
    def whole(self) -> Term:
        return And(*self.given).implies(self.then) if self.given else self.then


def witness_symbols(games: Games, worst: bool) -> list[Any]:
    """What a witness has to give. For a price of stability A stays arbitrary."""
    game = [n, size, *([weight] if games.weights == "general" else [])]
    return [*game, OPT.bin, OPT.m, *([A.bin, A.m] if worst else [])]


def _of_witness(formula: Term, symbols: Sequence[Any]) -> Term:
    """The formula with a prime on these symbols, and on each definition that depends on them."""
    values = as_nodes({symbol: PRIMED[symbol] for symbol in symbols})

    def renamed(node: Node, args: Sequence[Node], _: int) -> Node | None:
        if node.op == "let" and not node.args[0].symbols.isdisjoint(values):
            return make("let", *args, hint=node.hint + "′")
        return None

    return Term(substitute(rewrite(formula.node, lambda node, _: node.symbols, renamed), values))


def equilibrium_by_costs(games: Games, kind: Kind) -> Term:
    outcome = games.by_costs()
    names = {
        Kind.NASH: ["no_item_can_pay_less"],
        Kind.STRONG: ["no_coalition_can_pay_less"],
        Kind.WEAKLY_PARETO: ["no_item_can_pay_less", "not_all_can_pay_less"],
        Kind.STRICTLY_PARETO: ["no_item_can_pay_less", "nobody_can_pay_less_unless_one_pays_more"],
    }[kind]
    return And(games.is_packing, A.no_empty_bin, *map(named, names, outcome.conditions(kind)))


def few_bins(m: Value) -> Term:
    return m <= r * OPT.m + constant


def many_bins() -> Term:
    return (A.m >= N) & (A.m >= r * OPT.m)


def good_equilibrium(games: Games, kind: Kind, place: Placement, m: Value) -> Term:
    outcome = games.by_costs(place, m)
    return And(outcome.fits, none_empty(place, m), *outcome.conditions(kind), few_bins(m))


def _converges(series: bool) -> list[Term]:
    return [named("the_series_converges", closes_in(partial, tail))] if series else []


@cache
def at_most(games: Games, kind: Kind, worst: bool, series: bool) -> Formula:
    above = [level >= first, r >= partial(level) + tail(level)] if series else [r > R]
    if worst:
        given, then = [equilibrium_by_costs(games, kind), games.packs(OPT)], few_bins(A.m)
    else:
        given = [games.packs(OPT)]
        then = Exists(
            Range(0, n + 1),
            lambda k: ExistsMap(n, k, lambda f: good_equilibrium(games, kind, f, k)),
        )
    return Formula([*above, *given], And(then, *_converges(series)))


def bad_game(games: Games, worst: bool, equilibrium: Term) -> Term:
    bad = equilibrium & many_bins() if worst else equilibrium.implies(many_bins())
    return games.packs(OPT) & bad


@cache
def at_least(games: Games, kind: Kind, worst: bool, series: bool) -> Formula:
    """The condition on r is no hypothesis for the guards to meet: a witness is too large to try."""
    below = (level >= first) & (r <= partial(level)) if series else r < R
    bad = bad_game(games, worst, equilibrium_by_costs(games, kind))
    witness = _of_witness(bad, witness_symbols(games, worst))
    return Formula([], below.implies(And(witness, *_converges(series))))
