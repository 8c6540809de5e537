"""With unit weights the PoA and the WPO-PoA are P∞ = 1.69715422881874…"""

from ....checks import Fact, Floor, Max, Proof, Q, claim, value_of
from ...library import NASH, OPT, UNIT, WEAKLY_PARETO, A, N, anarchy, follows, is_nash, level, r
from ...library.estimates import estimate
from ...library.families import copies
from ...library.samples import PAIRS
from ...paper.s2_existence.weak_pareto_prices import with_a_full_item
from ...paper.s4_anarchy.final_bound import RATIO
from ...paper.s4_anarchy.lower_bound.theorem import LOWER_BOUND
from . import value
from .lower.cell import rungs
from .lower.ladder import LADDER, depth
from .upper.bound import upper_bound
from .value import P_INFINITY, PROOF, k_at, partial, tail

POA, WPO_POA = anarchy(NASH, UNIT), anarchy(WEAKLY_PARETO, UNIT)
DIGITS = "P∞ = 1.69715422881874…"

upper = POA.at_most(
    "beyond/poa/upper", "With unit weights the PoA is at most P∞.", P_INFINITY, k_at(level)
)


@upper.proof
def from_above(p: Proof) -> None:
    p.combine(p.goal, [*p.facts, upper_bound])


# One level more than asked for adds at least 1/k³, which pays for the rung that only OPT has.
_above_r = Max(1, Floor(r) + 1)
_MEMBER = {depth: level, rungs: _above_r * k_at(level) ** 3, copies: Max(N, 1)}

lower = POA.at_least(
    "beyond/poa/lower",
    "With unit weights the PoA is at least P∞.",
    P_INFINITY,
    LADDER.witness(_MEMBER),
)


@lower.proof
def from_below(p: Proof) -> None:
    d, k, reached = _MEMBER[rungs], k_at(level), partial(level + 1)
    steps = [p.multiply(k**3 * (reached - partial(level)) - 1, _above_r)]
    steps += [p.multiply(partial(level) - r, d), estimate(p, d >= 1, _above_r >= 1, k >= 1)]
    enough = (d >= 1) & (r * (d + 1) <= reached * d)
    p.have(enough, [value.margin(i=level), value.steps(i=level), *steps])
    p.combine(p.goal, [LADDER.use(p, _MEMBER, r)])


exact = POA.exactly("beyond/poa/exact", f"With unit weights the PoA is {DIGITS}", lower, upper)

weak_lower = with_a_full_item(
    "beyond/wpo-poa/lower", "With unit weights the WPO-PoA is at least P∞, as the PoA is.", lower
)
weak_upper = follows(
    "beyond/wpo-poa/upper",
    "With unit weights the WPO-PoA is at most P∞, as the PoA is.",
    upper,
    WPO_POA,
)
weak_exact = WPO_POA.exactly(
    "beyond/wpo-poa/exact", f"With unit weights the WPO-PoA is {DIGITS}", weak_lower, weak_upper
)

LOW, HIGH = "1.69715422881874", "1.69715422881875"
lower_decimals = follows(
    "beyond/poa/decimals/lower",
    f"With unit weights the PoA is at least {LOW}.",
    lower,
    value=Q(LOW),
    at_level=5,
)
upper_decimals = follows(
    "beyond/poa/decimals/upper",
    f"With unit weights the PoA is at most {HIGH}.",
    upper,
    value=Q(HIGH),
    at_level=4,
)


def by_levels(p: Proof, L: int) -> Fact:
    """Add the upper bound from L levels, with its factor and its constant as numbers."""
    factor = partial(L) + tail(L)
    numbers = [p.evaluate(factor), p.evaluate(k_at(L))]
    return p.note(upper_bound(L=L), *numbers, p.multiply(factor - value_of(factor), OPT.m))


simple = claim(
    "beyond/poa/simple",
    "With unit weights, every Nash equilibrium has at most (835/492)·OPT + 42 bins.",
    given=[is_nash, OPT.is_packing],
    then=A.m <= Q(835, 492) * OPT.m + 42,
    over=PAIRS,
)
simple.proof(lambda p: p.combine(p.goal, [by_levels(p, 3)]))

# A larger factor buys a smaller constant.
FACTOR = Q(169767, 100000)
smaller_constant = claim(
    "beyond/poa",
    "With unit weights, every Nash equilibrium has at most (169767/100000)·OPT + 36 bins.",
    given=[is_nash, OPT.is_packing],
    then=A.m <= FACTOR * OPT.m + 36,
    over=PAIRS,
)
smaller_constant.proof(lambda p: p.combine(p.goal, [by_levels(p, 2), simple]))

claim(
    f"{PROOF}/between",
    "The factor 1.69767 is below the paper's, and not below the lower bound of Theorem 4.1.",
    then=(LOWER_BOUND <= FACTOR) & (FACTOR < RATIO),
)
