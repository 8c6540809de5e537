"""Section 8: the absolute SPoS is at least 1.6119, which is more than the asymptotic one."""

from typing import Any

from .....checks import (
    And,
    Proof,
    Scenario,
    Term,
    claim,
    composed,
    in_parts,
    parameter,
    substituted,
)
from ....library.game import OPT, A
from ....library.item_types.building import ITEMS, built_items, copies, opt_is_optimal, supplied
from ....library.item_types.tables import bin_count, lookup
from ....library.sequences.limits import THETA_INFINITY
from ....library.sequences.recurrence import j
from .constructions import ABSOLUTE, absolute_packings, model_example
from .greedy_inputs import is_strong_equilibrium
from .one_kind import last, most, used
from .unique_equilibrium import numbers, unique

LOWER_BOUND = parameter("absolute_spos_lower_bound", "1.6119")
OPTIMUM, BINS = bin_count(ABSOLUTE.optimum), bin_count(ABSOLUTE.equilibrium)

in_parts(
    "8/absolute-spos",
    """The absolute SPoS is at least 619/384 > 1.6119, which is more than Θ∞. The input has 384,
    384, 768, 358 and 1320 items of size 1/x + 10⁻⁹, for x = 2, 4, 9, 37 and 1333.""",
)

_optimum = claim(
    "8/absolute-spos/optimum",
    "The optimum of this input is 384 bins for each copy of it.",
    given=[copies >= 1],
    then=ABSOLUTE.built(And(opt_is_optimal, OPT.m == copies * OPTIMUM)),
)


@_optimum.proof
def _(p: Proof) -> None:
    ABSOLUTE.use_optimum(p)


def _of_items(formula: Term) -> Term:
    return substituted(substituted(formula, ITEMS), ABSOLUTE.values)


_strong = _of_items(is_strong_equilibrium)

_equilibria = claim(
    "8/absolute-spos/equilibria",
    "Every strong equilibrium of this input has 619 bins, at least 1.6119 times 384.",
    given=[copies == 1, _strong],
    then=(A.m == BINS) & (A.m >= LOWER_BOUND * OPTIMUM),
    over=Scenario(
        "inputs for the absolute SPoS",
        lambda: [model_example(absolute_packings(), [_strong]) | {copies: 1}],
        invariants=[_strong],
    ),
)


@_equilibria.proof
def _(p: Proof) -> None:
    fit = [1 // size for size, _ in ABSOLUTE.kinds.values()]
    supplies = [supply for _, supply in ABSOLUTE.kinds.values()]
    full, rest = zip(*[divmod(s - 1, k) for s, k in zip(supplies, fit, strict=True)], strict=True)
    values: dict[Any, Any] = {most: lookup(fit), last: lookup([count + 1 for count in rest])}
    values[used] = lookup([count + 1 for count in full])
    p.have(copies >= 1, [])
    p.use(built_items(ABSOLUTE.values), evaluating=True)
    p.have(_of_items(substituted(numbers, values)), lambda u: [p.fact(_of_items(supplied)).at(u)])
    p.use(unique(values, composed(ITEMS, ABSOLUTE.values)), evaluating=True)


_above = claim(
    "8/absolute-spos/above-asymptotic",
    "1.6119 exceeds Θ∞: it is above a number that bounds every partial sum.",
    given=[j >= 0],
    then=(THETA_INFINITY.partial(j) <= THETA_INFINITY.high) & (THETA_INFINITY.high < LOWER_BOUND),
)


@_above.proof
def _(p: Proof) -> None:
    THETA_INFINITY.use_enclosure(p, j)
