"""Theorems 5.2, 5.3 and 5.6 as prices: with unit weights the SPoA is T∞ and the SPoS is Θ∞."""

from typing import Any

from ....checks import And, Bounds, Claim, Max, Proof, Reason, Term, Value, composed, substituted
from ...library import OPT, STRONG, UNIT, A, Bound, N, Price, anarchy, level, r, stability
from ...library.equilibria.greedy import strong_is_nash
from ...library.game import Placement
from ...library.item_types.building import BUILT, copies
from ...library.item_types.kinds import kind_size
from ...library.sequences.limits import T_INFINITY, THETA_INFINITY
from ...library.sequences.recurrence import T, j, t
from .anarchy.harmonic_weights import classes
from .anarchy.upper_bound import upper_bound
from .lower_bounds.asymptotic import only_strong, spoa_lower_bound, spos_packings
from .lower_bounds.greedy_inputs import TYPES
from .lower_bounds.sequence_inputs import T_INPUT, TAU_INPUT, SequenceInput, epsilon
from .stability import final_bound
from .stability.limits import TERMS, Theta

SPOA, SPOS = anarchy(STRONG, UNIT), stability(STRONG, UNIT)


def _from_below(id: str, price: Price, input_: SequenceInput, *theorems: Claim) -> Bound:
    """The input with L sizes, in N copies."""
    series, x = input_.series, input_.x
    small, many = 1 / (2 * (level + 1) * x(level + 1)), Max(N, 1)
    chosen: dict[Any, Any] = {j: level, epsilon: small, copies: many}
    chosen[kind_size] = lambda u: 1 / x(u + 1) + small
    witness = composed(composed(composed(BUILT, TYPES), input_.values), chosen)
    words = f"With unit weights the {price.name} is at least {series.name}∞."
    bound = price.at_least(id, words, series, witness)

    @bound.proof
    def _(p: Proof) -> None:
        large = [input_.sequence.large(i=at) for at in (level, level + 1)]
        bounds = [x(level + 1) >= 2, level >= 1]
        p.have(And(*bounds), large)
        limits = substituted(And(*input_.limits[1:]), chosen)
        Bounds([x(level + 1), level], bounds).show(p, limits)
        known = [p.last, p.have(substituted(input_.sized, chosen), [])]
        optimum, ratio = substituted(input_.optimum, chosen), series.partial(level)
        known.append(p.have(ratio >= 1, [series.monotone(i=1, j=level)]))
        known.append(p.have(many * optimum >= many, [*large, p.multiply(many, optimum - 1)]))
        known += [p.multiply(many * optimum, ratio - 1), p.multiply(many * optimum, ratio - r)]
        known.append(p.multiply(bound.witness[OPT.m] - many * optimum, r))
        stable = [] if price.worst else [strong_is_nash(bound.witness)]
        p.combine(p.goal, [*known, *stable, *[each(chosen) for each in theorems]])

    return bound


worst_lower = _from_below("5.2/price/lower", SPOA, T_INPUT, spoa_lower_bound)
best_lower = _from_below("5.3/price", SPOS, TAU_INPUT, spos_packings, only_strong)

# r is above T∞ by at least 1/X, which pays for the factor M/(M − 1) if M = 3X.
_X = t(level + 1) - 1
_M = 3 * _X

worst_upper = SPOA.at_most(
    "5.2/price/upper", "With unit weights the SPoA is at most T∞.", T_INFINITY, 2 * _M**2
)


@worst_upper.proof
def _(p: Proof) -> None:
    ratio, least = T_INFINITY.partial(_M), 1 - 1 / _M
    large = p.have(_X >= 1, [T.large(i=level + 1)])
    below = [T_INFINITY.bounded(i=level, j=_M), T_INFINITY.enclosed(j=_M)]
    room = p.have((ratio + 1 / _X <= r) & (ratio <= 2), [large, *below])
    signs = [2 * least >= 1, (2 + 1 / _X) / _M <= 1 / _X, 1 / _M > 0]
    p.have(t(level + 1) >= 2, [large])
    Bounds([t(level + 1)], [t(level + 1) >= 2]).show(p, And(*signs))
    products = [p.multiply(r - ratio - 1 / _X, least), p.multiply(2 - ratio, 1 / _M)]
    paid = p.combine(ratio <= r * least, [room, *signs, *products])
    products = [p.multiply(r * least - ratio, OPT.m), p.multiply(2 * least - 1, _M**2)]
    products += [p.multiply(_M, _M), p.multiply(least, A.m - r * OPT.m - 2 * _M**2)]
    known: list[Reason] = [upper_bound({classes: _M}), OPT.m >= 0, large, paid]
    p.combine(p.goal, [*known, *signs, *products])


best_upper = SPOS.at_most(
    "5.6/price/upper", "With unit weights the SPoS is at most Θ∞.", THETA_INFINITY, 20
)


@best_upper.proof
def _(p: Proof) -> tuple[Placement, Value]:
    sequence, series = THETA_INFINITY.sequence, THETA_INFINITY
    positive = p.have(series.tail(level) > 0, [sequence.large(i=level + 1)])
    reached: list[Reason] = [positive, series.bounded(i=level, j=TERMS), OPT.is_packing]
    above = p.have(series.partial(TERMS) <= r, reached)
    some: Term = substituted(final_bound.some_good_packing, {Theta: r})
    m, f = p.obtain(some, [final_bound.stability({Theta: r}), above], depth=2)
    return f, m


worst = SPOA.exactly("5.2/price", "With unit weights the SPoA is T∞.", worst_lower, worst_upper)
best = SPOS.exactly("5.6/price", "With unit weights the SPoS is Θ∞.", best_lower, best_upper)
