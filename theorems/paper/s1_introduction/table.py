"""Table 1. Each cell is a price statement, and its printed digits are a claim of their own."""

from dataclasses import dataclass

from ....checks import Claim, Erratum, Term, approximately, claim, refuted, term
from ...library import (
    NASH,
    STRICTLY_PARETO,
    UNIT,
    WEAKLY_PARETO,
    Bound,
    Kind,
    Series,
    at_least_one,
    follows,
    stability,
)
from ..s2_existence.prices import AT_MOST_ONE, ONE
from ..s3_general_weights.prices import GENERAL_PRICES
from ..s4_anarchy.prices import nash_lower, nash_upper, weak_lower, weak_upper
from ..s5_strong_equilibria.prices import best_lower, best_upper, worst_lower, worst_upper
from ..s6_pareto.prices import pareto_lower, pareto_upper

COLUMNS = {
    "lower": "unit weights, lower bound",
    "upper": "unit weights, upper bound",
    "general": "any weights, both bounds",
}
CORRECTED = {"1.6993996": "1.6993957", "1.611824": "1.6118624"}
# What the introduction quotes for proportional weights.
QUOTED = {"PoA": ["1.6416", "1.6428"], "PoS": ["1"], "SPoA": ["1.6067"], "SPoS": ["1.6067"]}
_LEVEL = 6  # of a series, at which its interval settles the printed digits


@dataclass(frozen=True)
class Cell:
    column: str
    printed: str
    bound: Bound
    digits: Claim | None = None
    misprint: Claim | None = None


def _has_digits(bound: Bound, digits: str) -> Term:
    if isinstance(value := bound.value, Series):
        low = value.partial(_LEVEL)
        return approximately(low, digits) & approximately(low + value.tail(_LEVEL), digits)
    return approximately(term(value), digits)


def _misprint(
    id: str, where: str, what: str, printed: str, bound: Bound, repair: str, same_as: str = ""
) -> Claim:
    return refuted(
        id,
        f"{what} has the digits {printed}.",
        then=_has_digits(bound, printed),
        erratum=Erratum(
            "typo",
            f"{what} is given as {printed} in {where}.",
            f"{what} is {CORRECTED[printed]}…, not {printed}.",
            repair,
            same_as=same_as,
        ),
    )


def _heading(price: str, column: str) -> tuple[str, str]:
    return f"1/table/{price}/{column}", f"Table 1, {price}, {COLUMNS[column]}: the price is"


def _cell(printed: str, known: Bound, misprint: Claim | None = None) -> Cell:
    """The theorem's own statement, under the cell's id."""
    column = "general" if known.side == "exact" else known.side
    id, words = _heading(known.price.name, column)
    if known.side == "exact":  # the statement has the printed value itself
        return Cell(column, printed, known.price.exactly(id, f"{words} {printed}.", known, known))
    digits = CORRECTED[printed] if misprint else printed
    value = (
        f"{known.value.name}∞" if isinstance(known.value, Series) else digits + "…" * bool(misprint)
    )
    relation = "at least" if column == "lower" else "at most"
    bound = follows(id, f"{words} {relation} {value}.", known)
    checked = claim(
        f"{id}/digits",
        f"The value in {id} has the digits {digits}.",
        then=_has_digits(bound, digits),
    )
    return Cell(column, printed, bound, checked, misprint)


def _ones(kind: Kind) -> list[Cell]:
    price = stability(kind, UNIT)
    (lower, at_least), (upper, at_most) = (
        _heading(price.name, side) for side in ("lower", "upper")
    )
    return [
        Cell("lower", "1", at_least_one(lower, f"{at_least} at least 1.", price)),
        Cell("upper", "1", follows(upper, f"{at_most} at most 1.", AT_MOST_ONE[kind], price)),
        _cell("1", ONE[kind]),
    ]


_wrong_poa = _misprint(
    "1/table/PoA/printed",
    "Table 1, in the rows of the PoA and the WPO-PoA",
    "The upper bound on the PoA with unit weights",
    "1.6993996",
    nash_upper,
    "1/table/PoA/upper/digits",
)
_wrong_spos = _misprint(
    "1/table/SPoS/printed",
    "Table 1",
    "The SPoS with unit weights",
    "1.611824",
    best_upper,
    "1/table/SPoS/upper/digits",
)
_misprint(
    "1/abstract",
    "the abstract and the introduction",
    "The SPoS with unit weights",
    "1.611824",
    best_upper,
    "1/table/SPoS/upper/digits",
    same_as=_wrong_spos.id,
)

CELLS = [
    _cell("1.696646", nash_lower),
    _cell("1.6993996", nash_upper, _wrong_poa),
    _cell("1.7", GENERAL_PRICES["PoA"]),
    *_ones(NASH),
    _cell("1.69103", worst_lower),
    _cell("1.69103", worst_upper),
    _cell("1.7", GENERAL_PRICES["SPoA"]),
    _cell("1.611824", best_lower, _wrong_spos),
    _cell("1.611824", best_upper, _wrong_spos),
    _cell("1.7", GENERAL_PRICES["SPoS"]),
    _cell("1.696646", weak_lower),
    _cell("1.6993996", weak_upper, _wrong_poa),
    _cell("1.7", GENERAL_PRICES["WPO-PoA"]),
    *_ones(WEAKLY_PARETO),
    _cell("1.61678", pareto_lower),
    _cell("1.628113", pareto_upper),
    _cell("1.7", GENERAL_PRICES["SPO-PoA"]),
    *_ones(STRICTLY_PARETO),
]
