"""Theorem 3.1 as prices: with general weights five of them are 17/10."""

from ....checks import Floor, Max, Proof, Reason, Value, composed
from ...library import (
    GENERAL,
    NASH,
    STRICTLY_PARETO,
    STRONG,
    WEAKLY_PARETO,
    Bound,
    N,
    Price,
    anarchy,
    follows,
    r,
    stability,
)
from ...library.equilibria.implications import strong_is_nash
from ...library.game import OPT, A, Placement
from ...library.packings.first_fit import CONSTANT, RATIO
from ..s2_existence.set_cover import some_strong_equilibrium, strong_without_empty_bins
from ..s2_existence.weak_pareto_prices import with_a_full_item
from .construction import EXPLICIT, ell
from .lower_bound import NUMBERS, lower_bound, numbers_exist, only_equilibrium
from .upper_bound import upper_bound

POA, SPOS = anarchy(NASH, GENERAL), stability(STRONG, GENERAL)
SPOA, WPO_POA, SPO_POA = (anarchy(k, GENERAL) for k in (STRONG, WEAKLY_PARETO, STRICTLY_PARETO))


def _named(price: Price, side: str) -> tuple[str, str]:
    relation = {"/lower": "at least ", "/upper": "at most ", "": ""}[side]
    return f"3.1/{price.name}{side}", f"With general weights the {price.name} is {relation}17/10."


_nash_upper = POA.at_most(*_named(POA, "/upper"), RATIO, CONSTANT)


@_nash_upper.proof
def _(p: Proof) -> None:
    p.note(upper_bound)


_best_strong_upper = SPOS.at_most(*_named(SPOS, "/upper"), RATIO, CONSTANT)


@_best_strong_upper.proof
def _(p: Proof) -> tuple[Placement, Value]:
    m, f = p.obtain(some_strong_equilibrium, [strong_without_empty_bins()], depth=2)
    p.note(*[each({A.bin: f, A.m: m}) for each in (strong_is_nash, upper_bound)])
    return f, m


# From this ℓ on, 17ℓ is at least N and at least r·(10ℓ + 2).
_SLACK = 17 - 10 * r
_ELL = Max(N, Floor(4 / _SLACK) + 2)
_CHOSEN = composed(NUMBERS, {ell: _ELL})


def _from_below(price: Price) -> Bound:
    bound = price.at_least(*_named(price, "/lower"), RATIO, composed(EXPLICIT, _CHOSEN))

    @bound.proof
    def _(p: Proof) -> None:
        large = p.have((4 / _SLACK > 0) & (_ELL >= 2) & (_ELL >= 4 / _SLACK), [])
        scaled = p.multiply(_ELL - 4 / _SLACK, _SLACK)
        enough = p.have(17 * _ELL >= r * (10 * _ELL + 2), [large, scaled])
        known: list[Reason] = [large, enough, numbers_exist({ell: _ELL}), lower_bound(_CHOSEN)]
        p.combine(p.goal, known if price.worst else [*known, only_equilibrium(_CHOSEN | _AS_RIVAL)])

    return bound


_AS_RIVAL = {OPT.bin: A.bin, OPT.m: A.m}
_lower = {price: _from_below(price) for price in (SPOA, SPO_POA, SPOS)}
_lower[POA] = follows(*_named(POA, "/lower"), _lower[SPOA], POA)
_lower[WPO_POA] = with_a_full_item(
    "2.4/general-weights",
    "With general weights the WPO-PoA is at least 17/10, as the PoA is.",
    _lower[POA],
)
_upper = {POA: _nash_upper, SPOS: _best_strong_upper} | {
    price: follows(*_named(price, "/upper"), _nash_upper, price)
    for price in (SPOA, WPO_POA, SPO_POA)
}

GENERAL_PRICES = {
    price.name: price.exactly(*_named(price, ""), _lower[price], _upper[price]) for price in _upper
}
