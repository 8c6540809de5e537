"""The weight function of section 6, with the bonuses μ, α, β and γ as variables."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from .....checks import (
    And,
    Example,
    Fact,
    ForAll,
    Function,
    If,
    Max,
    Or,
    Proof,
    Q,
    Real,
    Term,
    Value,
    claim,
    define,
    named,
    parameter,
    value_of,
)
from .....model import Piece, WeightFunction
from ....library.game import A, b, items, size
from ....library.samples import EQUILIBRIA, example_of, sampled_equilibria
from ..kinds_of_bins import HALF, is_heavy
from ..samples import PARETO
from ..sorted_bins import SortedBin

SLOPE = Q(13, 12)
mu, alpha, beta, gamma = BONUSES = [Real(name) for name in "μαβγ"]
zeta, xi = parameter("spo_zeta", "1/5", "ζ"), parameter("spo_xi", "5/18", "ξ")
STEPS = dict(zip([Fraction(1, k) for k in (12, 8, 6, 4, 3, 2)], [*BONUSES, zeta, xi], strict=True))

bonuses_allowed = named(
    "bonuses_allowed",
    And(
        *[xi >= zeta, zeta >= gamma, gamma >= beta, beta >= alpha, alpha >= mu],
        *[Q(1, 180) <= mu, mu <= Q(1, 40), Q(1, 63) <= alpha, alpha <= Q(1, 30)],
        *[beta <= Q(1, 20), gamma <= Q(1, 15)],
    ),
)


def _values(*values: str) -> dict[Any, Any]:
    return dict(zip(BONUSES, map(Fraction, values), strict=True))


# Optimal bonuses for the two cases. In the second, μ and γ are free within a range, and as printed.
FIRST = _values("47/8352", "17/928", "25/1044", "1/16")
SECOND = _values("0.0135621337", "23/1440", "1/30", "0.047534878")

FILLINGS = [
    gamma + beta,
    gamma + alpha + mu,
    2 * beta + alpha,
    beta + alpha + 2 * mu,
    3 * alpha + mu,
    alpha + 4 * mu,
]
psi = named("Ψ", Max(*FILLINGS))


@define("bonus", Fraction)
def bonus(x: Term) -> Value:
    result: Value = 0
    for above, level in STEPS.items():
        result = If(x > above, level, result)
    return result


@define("ω", Fraction)
def omega(x: Term) -> Term:
    return SLOPE * x + bonus(x)


@define("loses_bonus", int)
def loses_bonus(i: Term) -> Term:
    return (size(i) <= HALF) & is_heavy(A.bin(i), 2)


@define("ω_of_item", int)
def weight(i: Term) -> Term:
    in_company = If(loses_bonus(i), SLOPE * size(i), omega(size(i)))
    return If(A.count(A.bin(i)) == 1, If(size(i) > HALF, 1, 0), in_company)


@define("ω_of_bin", int)
def bin_weight(b: Term) -> Term:
    return A.total(weight, b)


def weight_function(bonuses: dict[Any, Any]) -> WeightFunction[Fraction]:
    """ω for given bonuses, such as those of the FIRST or the SECOND case."""
    levels = [Fraction(0), *bonuses.values(), value_of(zeta), value_of(xi)]
    ends = [*STEPS, Fraction(1)]
    return WeightFunction(Piece(x, value_of(SLOPE), y) for x, y in zip(ends, levels, strict=True))


def _barely_stable(k: int) -> Example:
    """A special, a standard and a heavy k-bin, each with hardly more than the least load."""
    small, large = (Fraction(1, j) + Fraction(1, 10_000) for j in (k + 1, k))
    return example_of([[small] * k] * 2 + [[small] * (k - 1) + [large]])


@cache
def _weighted_equilibria() -> list[Example]:
    with_tiny = example_of([["1/20", "0.4", "0.51"]] * 2)
    packings = [*map(_barely_stable, range(2, 13)), with_tiny, *sampled_equilibria()[:4]]
    return [each | bonuses for each in packings for bonuses in (FIRST, SECOND)]


WEIGHTED = replace(EQUILIBRIA, samples=_weighted_equilibria)
WEIGHTED_PARETO = replace(PARETO, samples=cache(lambda: [x | FIRST for x in PARETO.samples()]))

NEVER = Or()
extra = Function("y", int, returns=Fraction)


def _has_levels(value: Any) -> Term:
    def holds(i: Term) -> Term:
        return And(value(i) >= 0, *[(size(i) > t).implies(value(i) >= y) for t, y in STEPS.items()])

    return ForAll(items, holds)


def _bonus_of(i: Term) -> Term:
    return bonus(size(i))


by_load_and_bonuses = claim(
    "6/weights/bin",
    """Each item has at least the bonus of every class that it is above. A bin with three or more
    items weighs 13/12 of its load, plus their bonuses.""",
    given=[bonuses_allowed],
    then=_has_levels(_bonus_of)
    & (A.count(b) >= 3).implies(bin_weight(b) == SLOPE * A.load(b) + A.total(_bonus_of, b)),
    over=WEIGHTED_PARETO,
)


@by_load_and_bonuses.proof
def _(p: Proof) -> None:
    p.have(_has_levels(_bonus_of), [])
    linear = SLOPE * A.load(b) + A.total(_bonus_of, b)
    p.termwise((A.count(b) >= 3).implies(bin_weight(b) == linear), [])


def weigh(p: Proof, bin_: SortedBin, facts: list[Fact], unless: Term = NEVER) -> Fact:
    """Show that B weighs 1 if it has as many items as `bin_`, from what the facts say of them."""
    k = bin_.count
    excused = (A.count(b) != k) | unless
    reaches_one = SLOPE * A.load(b) + A.total(extra, b) >= 1
    with p.proving(_has_levels(extra).implies(excused | reaches_one)):
        levels = p.fact(_has_levels(extra))
        kind = [bin_.up_to(1, Fraction(1, k + 1)), bin_.up_to(k, Fraction(1, k))]
        known = [*facts, *kind, *bin_.facts, *bin_.total(extra), *map(levels.at, bin_.items)]
        p.combine(p.goal, known)
    # The search is much quicker while the bonuses are unknowns.
    general = p.last.substituted({extra: _bonus_of})
    return p.combine(excused | (bin_weight(b) >= 1), [general, p.use(by_load_and_bonuses)])
