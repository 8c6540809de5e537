"""With unit weights the SPO-PoA is S∞ = 97/60 + (3/5)(1/k₂ + 1/k₃ + …), and what follows."""

from typing import Any

from ....checks import Max, Proof, Q, claim, composed, substituted
from ...library import OPT, A, N, follows, level, r
from ...library.families import copies
from ...paper.s6_pareto.arguments.summation import setting
from ...paper.s6_pareto.lower_bound import ladder
from ...paper.s6_pareto.lower_bound.any_kinds import WITNESS, any_kinds
from ...paper.s6_pareto.lower_bound.printed_steps import M, epsilon
from ...paper.s6_pareto.prices import SPO_POA
from ...paper.s6_pareto.samples import PARETO
from .all_levels import additive, by_levels
from .main_case import CONSTANT
from .value import VALUE, as_printed

_SUM = "S∞ = 97/60 + (3/5)(1/k₂ + 1/k₃ + …), where k₁ = 72 and kᵢ₊₁ = kᵢ(kᵢ + 1)"


def _named(part: str, relation: str) -> tuple[str, str]:
    return f"beyond/spo-poa/{part}", f"With unit weights the SPO-PoA is {relation}."


upper = SPO_POA.at_most(*_named("exact/upper", f"at most {_SUM}"), VALUE, additive(level))


@upper.proof
def from_above(p: Proof) -> None:
    p.combine(p.goal, [*p.facts, by_levels])


_KINDS: dict[Any, Any] = {M: level + 5, copies: Max(N, 1)}
_CHOSEN = composed({epsilon: ladder.SMALL_ENOUGH}, _KINDS)

lower = SPO_POA.at_least(
    *_named("exact/lower", f"at least {_SUM}"), VALUE, composed(WITNESS, _CHOSEN)
)


@lower.proof
def from_below(p: Proof) -> None:
    slack = p.multiply(substituted(ladder.LADDER.ratio, _KINDS) - r, lower.witness[OPT.m])
    p.combine(p.goal, [as_printed, ladder.small_enough(_KINDS), any_kinds(_CHOSEN), slack])


exact = SPO_POA.exactly(*_named("exact", _SUM), lower, upper)

LOW, HIGH, LEVEL = Q("1.6167808436327"), Q("1.6167808436328"), 3
follows(*_named("decimals/lower", f"at least {LOW!r}"), lower, value=LOW, at_level=LEVEL)
follows(*_named("decimals/upper", f"at most {HIGH!r}"), upper, value=HIGH, at_level=LEVEL)

simple = claim(
    "beyond/spo-poa/simple",
    f"""With unit weights, a strictly Pareto optimal equilibrium has at most 13969/8640 times as
    many bins as any packing of its items, and {CONSTANT + 72} more.""",
    given=setting,
    then=A.m <= Q(13969, 8640) * OPT.m + (CONSTANT + 72),
    over=PARETO,
)


@simple.proof
def _(p: Proof) -> None:
    ratio = VALUE.partial(1) + VALUE.tail(1)
    values = [p.evaluate(ratio), p.evaluate(additive(1)), p.multiply(ratio - Q(13969, 8640), OPT.m)]
    p.combine(p.goal, [by_levels({level: 1}), *values])
