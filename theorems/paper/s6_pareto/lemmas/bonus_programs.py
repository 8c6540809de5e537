"""The two cases at the end of the proof, and the linear programs that choose their bonuses."""

from typing import Any

from .....checks import (
    And,
    Count,
    Erratum,
    Proof,
    Q,
    Term,
    Value,
    approximately,
    between,
    claim,
    refuted,
    substituted,
    total,
)
from ....library.game import A
from ..kinds_of_bins import is_standard
from ..samples import PARETO
from .regular_bins import FOR_HEAVY, FOR_STANDARD
from .repackings import is_slack, lemma_6_7, setting
from .weights import FILLINGS, FIRST, SECOND, alpha, beta, bonuses_allowed, gamma, mu, psi
from .witness import HEAVY_TRIPLES, refute_at_heavy_triples


def _many_standard(j: int) -> Term:
    return Count(A.bins, lambda b: is_standard(b, j)) >= 12


_two_cases = refuted(
    "6.1/proof/two-cases",
    "A strictly Pareto optimal equilibrium has 12 standard 3-bins or 12 standard 4-bins.",
    given=setting,
    then=_many_standard(3) | _many_standard(4),
    witness=HEAVY_TRIPLES,
    over=PARETO,
    erratum=Erratum(
        "step",
        "The two cases are: at least 12 standard 3-bins, and at least 12 standard 4-bins.",
        "There may be neither. The cases must be: at most 11 standard 4-bins of load below 12/13, "
        "and at most 11 such 3-bins.",
        "6.1/proof/two-cases-repaired",
    ),
)
refute_at_heavy_triples(_two_cases)

_repaired = claim(
    "6.1/proof/two-cases-repaired",
    "Of the standard bins with a load below 12/13, at most 11 are 4-bins or at most 11 are 3-bins.",
    given=setting,
    then=(Count(A.bins, is_slack(4)) <= 11) | (Count(A.bins, is_slack(3)) <= 11),
    over=PARETO,
)


@_repaired.proof
def _(p: Proof) -> None:
    p.use(lemma_6_7)


_bound = 1 + Q(13, 24) + psi
_common = [bonuses_allowed, *FOR_HEAVY.values(), FOR_STANDARD[5]]
_heavy_five = beta + 4 * alpha - Q(7, 72)


def _solve(
    name: str, k: int, optimum: Term, point: dict[Any, Any], dual: list[tuple[Value, Term]]
) -> None:
    """The dual gives a multiplier for each constraint that is tight, written as its slack."""
    feasible = [*_common, FOR_STANDARD[k]]
    claim(
        f"6.1/proof/{name}-program/dual",
        f"""No bonuses that pay for the standard {k}-bins give a bound below {optimum}: the excess
        is a positive combination of slacks.""",
        given=feasible,
        then=And(
            _bound - optimum == total(y * slack for y, slack in dual),
            *[slack >= 0 for _, slack in dual],
            _bound >= optimum,
        ),
    )
    claim(
        f"6.1/proof/{name}-program/primal",
        f"These bonuses meet all conditions of the {name} case, and give the bound {optimum}.",
        then=substituted(And(*feasible, _bound == optimum), point),
    )


FIRST_OPTIMUM, SECOND_OPTIMUM = Q(6799, 4176), Q(2339, 1440)
_solve(
    "first",
    3,
    FIRST_OPTIMUM,
    FIRST,
    [
        (1, gamma - Q(1, 16)),
        (Q(5, 29), _heavy_five),
        (Q(4, 29), alpha + 6 * mu - Q(5, 96)),
        (Q(5, 29), psi - FILLINGS[0]),
        (Q(24, 29), psi - FILLINGS[1]),
    ],
)
_solve(
    "second",
    4,
    SECOND_OPTIMUM,
    SECOND,
    [(Q(7, 4), beta - Q(1, 30)), (Q(1, 4), _heavy_five), (1, psi - FILLINGS[2])],
)

claim(
    "6.1/proof/first-program/unique",
    "Only one choice of bonuses attains the optimum of the first case.",
    given=[*_common, FOR_STANDARD[3], _bound <= FIRST_OPTIMUM],
    then=And(*[bonus == value for bonus, value in FIRST.items()]),
)
claim(
    "6.1/proof/decimals",
    "The digits of β in the first case and of α in the second, and the second bound, are right.",
    then=And(
        approximately(FIRST[beta], "0.02394636"),
        approximately(SECOND[alpha], "0.01597222"),
        SECOND_OPTIMUM < Q("1.625"),
    ),
)

# The printed values are a solver's: they are feasible, and not claimed to be exactly optimal.
_PRINTED = {
    mu: Q("0.00562739467"),
    alpha: Q("0.0183189656"),
    beta: Q("0.02394636"),
    gamma: Q(1, 16),
}
_CLOSE = Q(1, 10**9)
claim(
    "6.1/proof/printed-bonuses",
    """The bonuses printed for the first case meet all its conditions, and give a bound of at most
    1.62811302699218. That figure, μ and α exceed the exact optimum's by at most 10⁻⁹.""",
    then=And(
        substituted(And(*_common, FOR_STANDARD[3], _bound <= Q("1.62811302699218")), _PRINTED),
        between(FIRST_OPTIMUM, Q("1.62811302699218"), FIRST_OPTIMUM + _CLOSE),
        *[between(FIRST[x], _PRINTED[x], FIRST[x] + _CLOSE) for x in (mu, alpha)],
    ),
)
refuted(
    "6.1/proof/rounded-down",
    "The bound that the bonuses give is at most 1.6281130267, or at most the theorem's 1.628113.",
    then=(FIRST_OPTIMUM <= Q("1.6281130267")) | (FIRST_OPTIMUM <= Q("1.628113")),
    erratum=Erratum(
        "step",
        "The upper bound is given as 1.628113 and as 1.6281130267.",
        "Both are rounded down from 6799/4176 = 1.6281130268…, so the printed weights would not "
        "reach them even if Lemma 6.16 held. The new proof does.",
        "6.1",
    ),
)
