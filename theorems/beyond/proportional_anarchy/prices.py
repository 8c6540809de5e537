"""With proportional weights the PoA is 1 + 1/2 + 3/(2·11) + 7/(2·11·53) + …, and what follows."""

from ....checks import And, Max, Proof, Q, Reason, claim, substituted
from ...library import (
    NASH,
    OPT,
    PROPORTIONAL,
    STRICTLY_PARETO,
    WEAKLY_PARETO,
    A,
    N,
    Price,
    Series,
    anarchy,
    follows,
    level,
    r,
)
from ...library.families import copies
from ...library.packings.gaps import depth
from ...paper.s2_existence.prices import equals_one
from ...paper.s2_existence.weak_pareto_prices import with_a_full_item
from . import lower_bound, rates, series, upper_bound
from .construction import LADDER, LARGEST_EPSILON, epsilon, rungs
from .rates import rate, rate_of
from .setting import WEIGHED
from .weights import PROOF

POA, WPO_POA, SPO_POA = (anarchy(k, PROPORTIONAL) for k in (NASH, WEAKLY_PARETO, STRICTLY_PARETO))

R = Series(f"{PROOF}/series", "R", series.partial, series.tail)


@R.converges.proof
def _(p: Proof) -> None:
    series.show_defined(p, level, level + 1)
    p.note(series.one_more(j=level + 1), series.closing_in(j=level))


every_depth = claim(
    "beyond/proportional-poa/every-depth",
    "With proportional weights a Nash equilibrium has at most (R(L) + its tail)·OPT + 3 bins.",
    given=[level >= 1, PROPORTIONAL.is_nash, OPT.is_packing],
    then=A.m <= (R.partial(level) + R.tail(level)) * OPT.m + 3,
    over=WEIGHED.choosing({level: [1, 2, 3]}),
)


@every_depth.proof
def _(p: Proof) -> None:
    values = {depth: level + 2, rate: lambda j: rate_of(j, level + 2)}
    series.show_defined(p, level)
    same = p.multiply(1 + rate_of(1, level + 2) - R.partial(level) - R.tail(level), OPT.m)
    known: list[Reason] = [
        rates.solve(p, level + 2),
        series.summed(values),
        upper_bound.for_rates(values),
    ]
    p.combine(p.goal, [same, *known])


def _named(price: Price, part: str, relation: str) -> tuple[str, str]:
    words = f"With proportional weights the {price.name} is {relation}"
    return f"beyond/proportional-{price.name.lower()}/{part}", words


_SUM = "R∞ = 1 + 1/2 + 3/(2·11) + 7/(2·11·53) + …"

upper = POA.at_most(*_named(POA, "exact/upper", f"at most {_SUM}"), R, 3)


@upper.proof
def from_above(p: Proof) -> None:
    p.combine(p.goal, [*p.facts, every_depth])


# One term more than asked for pays for the rung that only OPT has, if there are enough rungs.
_LONG = {series.last: level + 1, rungs: 2 * series.product(level + 1), copies: Max(N, 1)}
_CHOSEN = _LONG | {epsilon: substituted(LARGEST_EPSILON, _LONG)}

lower = POA.at_least(*_named(POA, "exact/lower", f"at least {_SUM}"), R, LADDER.witness(_CHOSEN))


@lower.proof
def from_below(p: Proof) -> None:
    count, spare = _LONG[rungs], series.summand(level + 1)
    steps: list[Reason] = [
        series.one_more(j=level + 1),
        series.factors(j=level + 1),
        series.products(j=level + 1),
    ]
    grown = p.multiply(count, R.partial(level + 1) - R.partial(level) - spare)
    enough = And(count >= 1, r * (count + 1) <= R.partial(level + 1) * count)
    p.have(
        enough, [*steps, grown, p.multiply(count, R.partial(level) - r), series.below_two(j=level)]
    )
    p.note(lower_bound.has_epsilon(_LONG))
    LADDER.use(p, _CHOSEN, r)


POA.exactly(*_named(POA, "exact", _SUM), lower, upper)

weak_lower = with_a_full_item(*_named(WPO_POA, "exact/lower", f"at least {_SUM}"), lower)
weak_upper = follows(*_named(WPO_POA, "exact/upper", f"at most {_SUM}"), upper, WPO_POA)
WPO_POA.exactly(*_named(WPO_POA, "exact", _SUM), weak_lower, weak_upper)
follows(*_named(SPO_POA, "upper", f"at most {_SUM}"), upper, SPO_POA)

LOW, HIGH, LEVEL = Q("1.6424223961"), Q("1.6424223962"), 6
follows(*_named(POA, "lower", f"at least {LOW!r}."), lower, value=LOW, at_level=LEVEL)
follows(*_named(POA, "upper", f"at most {HIGH!r}."), upper, value=HIGH, at_level=LEVEL)

for kind in (NASH, WEAKLY_PARETO, STRICTLY_PARETO):
    equals_one(f"beyond/proportional-{kind.value[1].lower()}/exact", kind, PROPORTIONAL)
