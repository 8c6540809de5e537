"""Bounds that follow from other bounds, and the one that every price has."""

from typing import Any

from ....checks import And, Max, Proof, Reason, Value, composed, substituted
from ..counting import sums
from ..equilibria.by_costs import IMPLICATIONS
from ..game import OPT, A, n, size, sizes_valid, weight
from ..packings.loads import size_bound
from .bounds import Bound, Price
from .formulas import N, r
from .series import Series, level


def follows(
    id: str,
    words: str,
    known: Bound,
    price: Price | None = None,
    value: Value | None = None,
    at_level: int | None = None,
) -> Bound:
    """A bound on the same side as a known one, and no better.

    An upper bound passes to a narrower class of games or of worst equilibria, and a lower bound
    to a wider one. `value` is a weaker rational, for a series the one reached `at_level`.
    """
    price = price or known.price
    if known.side == "exact" or price.worst != known.price.worst:
        raise ValueError(f"{id} cannot follow from {known.id}: name a bound of the same form")
    if (at_level is None) == (isinstance(known.value, Series) and value is not None):
        raise ValueError(f"{id}: give `at_level` exactly when a rational takes a series' place")
    fixed: dict[Any, Any] = {} if at_level is None else {level: at_level}
    new_value = known.value if value is None else value
    if known.side == "upper":
        bound = price.at_most(id, words, new_value, substituted(known.constant, fixed))
        narrower, values = price.games, price.games.values | fixed
    else:
        own = composed(known.price.games.values, known.witness) | dict(known.witness)
        bound = price.at_least(id, words, new_value, composed(own, fixed))
        narrower, values = known.price.games, fixed
    wider = known.price.games if known.side == "upper" else price.games
    packing = bound.witness

    @bound.claim.proof
    def _(p: Proof) -> None:
        with p.proving(p.goal):
            reasons: list[Reason] = [*p.facts, known.claim(values)]
            if at_level is not None and isinstance(known.value, Series):
                ends = known.value.partial(at_level), known.value.tail(at_level)
                reasons += [p.evaluate(ends[0]), p.evaluate(ends[0] + ends[1])]
            if price.kind is not known.price.kind:
                reasons.append(IMPLICATIONS[narrower.weights](packing))
            for wanted in wider.restrictions:
                had = And(sizes_valid, *narrower.restrictions)
                step = had.implies(substituted(wanted, narrower.values))
                reasons.append(p.have(substituted(step, packing), []))
            p.combine(p.goal, reasons)

    return bound


def at_least_one(id: str, words: str, price: Price) -> Bound:
    """A price of stability is at least 1, by N items of size 1."""
    many = Max(N, 0)
    alone: dict[Any, Any] = {n: many, OPT.m: many, OPT.bin: lambda i: i}
    alone |= {size: lambda i: 1, weight: lambda i: 1}
    bound = price.at_least(id, words, 1, alone)

    @bound.proof
    def _(p: Proof) -> None:
        with p.proving(substituted(OPT.fits, alone)) as (b,):
            p.termwise(p.goal, [], points=[b])
        p.have(substituted(price.games.packs(OPT), alone))
        p.note(size_bound(alone | {OPT.bin: A.bin, OPT.m: A.m}))
        p.note(sums.ones({sums.start: 0, sums.stop: many}))
        p.multiply(1 - r, many)

    return bound
