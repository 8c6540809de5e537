"""Table 1. Each cell is a claim that rests on its theorem, and takes its value from that."""

from dataclasses import dataclass, replace

from ....checks import (
    Claim,
    Erratum,
    Proof,
    Q,
    Term,
    approximately,
    claim,
    named,
    refuted,
    substituted,
)
from ...beyond import anarchy as better_nash
from ...beyond import pareto_anarchy as better_pareto
from ...library.game import weight
from ...library.sequences.limits import T_INFINITY, THETA_INFINITY, Reciprocals
from ..s2_existence.optimal_packings import optimal_equilibrium, optimal_pareto_equilibrium
from ..s3_general_weights.upper_bound import all_prices
from ..s3_general_weights.upper_bound import upper_bound as general_upper_bound
from ..s4_anarchy.final_bound import final_bound
from ..s4_anarchy.lower_bound.theorem import lower_bound as nash_lower_bound
from ..s5_strong_equilibria.anarchy.upper_bound import upper_bound as strong_upper_bound
from ..s5_strong_equilibria.lower_bounds.asymptotic import spoa_lower_bound, spos_lower_bound
from ..s5_strong_equilibria.stability.final_bound import stability
from ..s6_pareto.lower_bound.theorem import lower_bound as pareto_lower_bound
from ..s6_pareto.upper_bound import upper_bound as pareto_upper_bound
from .weak_pareto import weak_pareto_lower_bound

COLUMNS = {
    "lower": "unit weights, lower bound",
    "upper": "unit weights, upper bound",
    "general": "any weights, both bounds",
}


@dataclass(frozen=True)
class Bound:
    """A claim and its ratio, which lies between two numbers. They differ only for a series."""

    claim: Claim
    low: Term
    high: Term
    name: str = ""


@dataclass(frozen=True)
class Cell:
    price: str
    column: str
    printed: str
    verified: Bound
    misprint: Claim | None = None
    improved: Bound | None = None


def ratio_of(theorem: Claim) -> Bound:
    """The R of a theorem whose conclusion ends by comparing a number of bins with R·OPT + C."""
    assert theorem.then is not None
    last = theorem.then.node
    while last.op in ("and", "not"):
        last = last.args[-1]
    summands = list(last.args if last.op == "le" else ())
    for summand in summands:
        summands += summand.args if summand.op == "add" else ()
    products = [each for each in summands if each.op == "mul" and each.symbols]
    if len(products) != 1 or products[0].args[0].symbols:
        raise ValueError(f"Table 1 cannot read a ratio from the conclusion of {theorem.id}")
    ratio = Term(products[0].args[0])
    return Bound(theorem, ratio, ratio)


def _limit(series: Reciprocals, theorem: Claim) -> Bound:
    name = f"{series.name}∞"
    return Bound(
        theorem, named(f"{name}_low", series.low), named(f"{name}_high", series.high), name
    )


def _has_digits(bound: Bound, digits: str) -> Term:
    if bound.low.node is not bound.high.node:
        return approximately(bound.low, digits) & approximately(bound.high, digits)
    return approximately(bound.low, digits) if len(digits) > 3 else bound.low == Q(digits)


def _cell(
    price: str,
    column: str,
    printed: str,
    bound: Bound,
    *more: Claim,
    wrong: Claim | None = None,
    better: Claim | None = None,
) -> Cell:
    """A cell whose claim has the printed digits, or those that correct them if they are `wrong`."""
    digits = CORRECTED[printed] if wrong else printed
    stated = claim(
        f"1/table/{price}/{column}",
        f"""Table 1, {price}, {COLUMNS[column]}: the ratio in {bound.claim.id} has the digits
        {digits}.""",
        then=_has_digits(bound, digits),
        uses=[bound.claim, *more],
    )
    improved = ratio_of(better) if better else None
    return Cell(price, column, printed, replace(bound, claim=stated), wrong, improved)


def _optimal_equilibria(price: str, theorem: Claim) -> list[Cell]:
    """A price of stability is 1 if an optimal packing is such an equilibrium."""

    def cell(column: str) -> Cell:
        assert theorem.then is not None
        values = {} if column == "general" else {weight: lambda i: 1}
        stated = claim(
            f"1/table/{price}/{column}",
            f"""Table 1, {price}, {COLUMNS[column]}: it is 1, since by {theorem.id} some such
            equilibrium has as few bins as any packing.""",
            given=[substituted(hypothesis, values) for hypothesis in theorem.given],
            then=substituted(theorem.then, values),
        )

        @stated.proof
        def _(p: Proof) -> None:
            p.use(theorem(values))

        return Cell(price, column, "1", Bound(stated, Q(1), Q(1)))

    return [cell(column) for column in COLUMNS]


def _general(price: str) -> Cell:
    return _cell(price, "general", "1.7", replace(ratio_of(general_upper_bound), claim=all_prices))


def _misprint(id: str, where: str, what: str, printed: str, bound: Bound, repair: str) -> Claim:
    return refuted(
        id,
        f"{what} has the digits {printed}.",
        then=_has_digits(bound, printed),
        erratum=Erratum(
            "typo",
            f"{what} is given as {printed} in {where}.",
            f"{what} is {CORRECTED[printed]}…, not {printed}.",
            repair,
        ),
    )


CORRECTED = {"1.6993996": "1.6993957", "1.611824": "1.6118624"}

_poa = ratio_of(final_bound)
_spos = _limit(THETA_INFINITY, stability)
_wrong_poa = _misprint(
    "1/table/PoA/printed",
    "Table 1, in the rows of the PoA and the WPO-PoA",
    "The upper bound on the PoA with unit weights",
    "1.6993996",
    _poa,
    "1/table/PoA/upper",
)
_SPOS = "The SPoS with unit weights"
_wrong_spos = _misprint(
    "1/table/SPoS/printed", "Table 1", _SPOS, "1.611824", _spos, "1/table/SPoS/upper"
)
_misprint(
    "1/abstract",
    "the abstract and the introduction",
    _SPOS,
    "1.611824",
    _spos,
    "1/table/SPoS/upper",
)
_T, _THETA = T_INFINITY.enclosed, THETA_INFINITY.enclosed

CELLS = [
    _cell("PoA", "lower", "1.696646", ratio_of(nash_lower_bound)),
    _cell("PoA", "upper", "1.6993996", _poa, wrong=_wrong_poa, better=better_nash.theorem),
    _general("PoA"),
    *_optimal_equilibria("PoS", optimal_equilibrium),
    _cell("SPoA", "lower", "1.69103", _limit(T_INFINITY, spoa_lower_bound), _T),
    _cell("SPoA", "upper", "1.69103", _limit(T_INFINITY, strong_upper_bound), _T),
    _general("SPoA"),
    _cell(
        "SPoS",
        "lower",
        "1.611824",
        replace(_spos, claim=spos_lower_bound),
        _THETA,
        wrong=_wrong_spos,
    ),
    _cell("SPoS", "upper", "1.611824", _spos, _THETA, wrong=_wrong_spos),
    _general("SPoS"),
    _cell("WPO-PoA", "lower", "1.696646", ratio_of(weak_pareto_lower_bound)),
    _cell("WPO-PoA", "upper", "1.6993996", _poa, wrong=_wrong_poa, better=better_nash.theorem),
    _general("WPO-PoA"),
    *_optimal_equilibria("WPO-PoS", optimal_pareto_equilibrium),
    _cell("SPO-PoA", "lower", "1.61678", ratio_of(pareto_lower_bound)),
    _cell(
        "SPO-PoA",
        "upper",
        "1.628113",
        ratio_of(pareto_upper_bound),
        better=better_pareto.upper_bound,
    ),
    _general("SPO-PoA"),
    *_optimal_equilibria("SPO-PoS", optimal_pareto_equilibrium),
]
