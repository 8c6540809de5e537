"""With proportional weights the SPoA and the SPoS are 1 + 1/3 + 1/7 + 1/15 + …"""

from typing import Any

from ....checks import (
    Fact,
    ForAll,
    Max,
    Proof,
    Q,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    composed,
    substituted,
)
from ...library import (
    OPT,
    PROPORTIONAL,
    STRICTLY_PARETO,
    STRONG,
    A,
    N,
    Price,
    Series,
    anarchy,
    follows,
    level,
    r,
    stability,
)
from ...library.equilibria.coalitions import strong_is_unblocked
from ...library.equilibria.implications import strong_is_nash
from ...library.game import Placement, sizes_valid, weights_valid
from ...library.packings.gaps import depth
from ...library.samples import example_of
from ...library.sequences.powers_of_two import halving, per_bin, two_to
from ...paper.s2_existence.set_cover import some_strong_equilibrium, strong_without_empty_bins
from . import lower_bound, upper_bound
from .fewest_bins import by_the_best
from .lower_bound import GAME, q
from .reciprocals import PROOF, are_reciprocals, u

SPOA, SPOS = anarchy(STRONG, PROPORTIONAL), stability(STRONG, PROPORTIONAL)


def reciprocal(j: Term) -> Term:
    return 1 / per_bin(j)


E = Series(f"{PROOF}/series", "E", lambda L: Sum(Range(1, L + 1), reciprocal), reciprocal)


def _levels(p: Proof, last: Term) -> tuple[dict[Any, Any], Fact]:
    """The values that make the lemmas speak of so many levels, and that they are allowed."""
    values = {depth: last, u: reciprocal}
    with p.proving(ForAll(Range(1, last + 1), lambda j: per_bin(j) != 0)) as (j,):
        p.have(p.goal, [halving(j=j)])
    return values, p.have(substituted(are_reciprocals, values), [p.last])


def _one_more(p: Proof) -> Fact:
    _levels(p, level)
    steps: list[Reason] = [halving(j=level), p.unfold(E.partial(level + 1))]
    return p.have(E.partial(level + 1) == E.partial(level) + reciprocal(level + 1), steps)


@E.converges.proof
def _(p: Proof) -> None:
    here, after = reciprocal(level), reciprocal(level + 1)
    _levels(p, level + 1)
    known: list[Reason] = [_one_more(p), halving(j=level), p.multiply(here, per_bin(level) - level)]
    known += [p.multiply(here, per_bin(level)), p.multiply(after, per_bin(level + 1))]
    known += [p.multiply(after, per_bin(level + 1) - 2 * per_bin(level))]
    p.have(p.goal, [*known, p.multiply(per_bin(level), here - 2 * after)])


def _named(price: Price, part: str, relation: str) -> tuple[str, str]:
    words = f"With proportional weights the {price.name} is {relation}"
    return f"beyond/proportional-{price.name.lower()}/{part}", words


_SUM = "E∞ = 1 + 1/3 + 1/7 + 1/15 + …"

strong_bound = claim(
    "beyond/proportional-spoa/every-depth",
    "With proportional weights a strong equilibrium has at most (E(L) + 1/(2^L − 1))·OPT + 3 bins.",
    given=[level >= 1, PROPORTIONAL.is_equilibrium(STRONG), OPT.is_packing],
    then=A.m <= (E.partial(level) + E.tail(level)) * OPT.m + 3,
    examples=[example_of([["0.6"], ["0.6"]], [["0.6"], ["0.6"]]) | {level: 2}],
)


def _strong(p: Proof, packing: dict[Any, Any]) -> list[Reason]:
    """What follows for a strong equilibrium with proportional weights."""
    values = composed(PROPORTIONAL.values, packing)
    valid = p.have(substituted(sizes_valid.implies(weights_valid), values), [])
    return [valid, strong_is_nash(values), strong_is_unblocked(values)]


@strong_bound.proof
def _(p: Proof) -> None:
    values, known = _levels(p, level)
    p.note(halving(j=level))
    p.combine(p.goal, [known, *_strong(p, {}), upper_bound.for_reciprocals(values)])


worst_upper = SPOA.at_most(*_named(SPOA, "exact/upper", f"at most {_SUM}"), E, 3)
best_upper = SPOS.at_most(*_named(SPOS, "exact/upper", f"at most {_SUM}"), E, 3)


@worst_upper.proof
def from_above(p: Proof) -> None:
    p.combine(p.goal, [*p.facts, strong_bound])


@best_upper.proof
def _(p: Proof) -> tuple[Placement, Value]:
    weights = PROPORTIONAL.values
    valid = p.have(substituted(weights_valid, weights), [sizes_valid])
    some = substituted(some_strong_equilibrium, weights)
    m, f = p.obtain(some, [valid, strong_without_empty_bins(weights)], depth=2)
    p.note(strong_bound({A.bin: f, A.m: m}))
    return f, m


# One level more than asked for pays for the short items, and for N bins.
_deepest = level + 1
_spare = 2 * two_to(_deepest) + Max(N, 0)
_CHOSEN = {depth: _deepest, q: per_bin(_deepest) * _spare}
_GAME = composed(GAME, _CHOSEN)

best_lower = SPOS.at_least(*_named(SPOS, "exact/lower", f"at least {_SUM}"), E, _GAME)


@best_lower.proof
def from_below(p: Proof) -> None:
    values, allowed = _levels(p, _deepest)
    K, many = per_bin(_deepest), _CHOSEN[q]
    some = p.have(many >= 1, [halving(j=_deepest), p.multiply(K, _spare)])
    with p.proving(ForAll(Range(1, level + 1), lambda j: reciprocal(j) >= 0)) as (j,):
        p.have(p.goal, [halving(j=j), p.multiply(reciprocal(j), per_bin(j))])
    positive = p.termwise(E.partial(level) >= 0, [p.last])
    steps: list[Reason] = [
        _one_more(p),
        halving(j=_deepest),
        some,
        positive,
        p.multiply(K / K - 1, _spare),
    ]
    steps.append(p.multiply(many, E.partial(_deepest) - E.partial(level) - reciprocal(_deepest)))
    steps += [p.multiply(many, E.partial(level)), p.multiply(many, E.partial(level) - r)]
    least = many * E.partial(_deepest) - 2 * two_to(_deepest)
    enough = p.have((least >= N) & (least >= r * many), steps)
    lemmas: list[Reason] = [
        lower_bound.is_built(_CHOSEN),
        lower_bound.grid(_GAME),
        lower_bound.many_bins(_GAME, values),
    ]
    p.combine(p.goal, [allowed, some, enough, *lemmas, *_strong(p, _GAME)])


worst_lower = by_the_best(*_named(SPOA, "exact/lower", f"at least {_SUM}"), best_lower, STRONG)
SPOA.exactly(*_named(SPOA, "exact", _SUM), worst_lower, worst_upper)
SPOS.exactly(*_named(SPOS, "exact", _SUM), best_lower, best_upper)

LOW, HIGH, LEVEL = Q("1.6066951524"), Q("1.6066951525"), 36
for price, lower, upper in ((SPOA, worst_lower, worst_upper), (SPOS, best_lower, best_upper)):
    follows(*_named(price, "lower", f"at least {LOW!r}."), lower, value=LOW, at_level=LEVEL)
    follows(*_named(price, "upper", f"at most {HIGH!r}."), upper, value=HIGH, at_level=LEVEL)

SPO_POA = anarchy(STRICTLY_PARETO, PROPORTIONAL)
by_the_best(*_named(SPO_POA, "lower", f"at least {_SUM}"), best_lower, STRICTLY_PARETO)
