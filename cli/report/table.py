"""Table 1 and the best bounds on each price, read from the price statements of a run."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil, floor

from ...checks.claims.explaining import leading_digits
from ...checks.kernel.grades import Grade
from ...checks.runs.catalogue import Catalogue, paper_order
from ...checks.runs.running import Results
from ...model import InputError
from ...theorems.library import Bound, Kind, Series
from ...theorems.library.prices.bounds import BOUNDS
from ...theorems.paper.s1_introduction.table import CELLS, COLUMNS, QUOTED, Cell
from ..verifying.records import Record, name_of

PRICES = [name for kind in Kind for name in kind.value]
WEIGHTS = ("unit", "proportional", "general")
_GRID = 10**15  # the ends of a series' interval are rounded outwards to this denominator


def _bounds(catalogue: Catalogue) -> list[Bound]:
    """The suite's bounds on games without limits."""
    return [
        bound
        for bound in BOUNDS
        if catalogue.claims.get(bound.id) is bound.claim
        and catalogue.is_in_package(bound.id)
        and bound.price.games.max_size is bound.price.games.max_items is None
    ]


def table_claims(catalogue: Catalogue) -> list[str]:
    printed = [claim.id for cell in CELLS for claim in (cell.digits, cell.misprint) if claim]
    return list(dict.fromkeys([*[bound.id for bound in _bounds(catalogue)], *printed]))


def table_record(results: Results) -> Record:
    overall = results.graph.overall
    certified = [b for b in _bounds(results.catalogue) if overall[b.id] is Grade.CERTIFIED]
    prices = [_price_record(name, weights, certified) for weights in WEIGHTS for name in PRICES]
    return {
        "cells": [_cell_record(cell, results, certified) for cell in CELLS],
        "prices": [each for each in prices if each["claims"]],
    }


def _best(bounds: Iterable[Bound], name: str, weights: str, side: str) -> Bound | None:
    def rank(bound: Bound) -> tuple[object, ...]:
        low, high = bound.interval
        return -low if side == "lower" else high, bound.side != "exact", paper_order(bound.id)

    key = (name, weights, None, None)
    fitting = (b for b in bounds if b.price.key == key and b.side in (side, "exact"))
    return min(fitting, key=rank, default=None)


def _ends(bound: Bound) -> tuple[Fraction, Fraction]:
    low, high = bound.interval
    if low == high:
        return low, high
    return Fraction(floor(low * _GRID), _GRID), Fraction(ceil(high * _GRID), _GRID)


def _price_record(name: str, weights: str, certified: list[Bound]) -> Record:
    lower, upper = (_best(certified, name, weights, side) for side in ("lower", "upper"))
    if lower and upper and lower.interval[0] > upper.interval[1]:
        raise InputError(f"{lower.id} and {upper.id} contradict each other: that is a bug")
    ends = [bound and bound.interval for bound in (lower, upper)]
    return {
        "price": name,
        "weights": weights,
        "lower": lower and str(_ends(lower)[0]),
        "upper": upper and str(_ends(upper)[1]),
        "claims": list(dict.fromkeys(bound.id for bound in (lower, upper) if bound)),
        "digits": [each and leading_digits(*each, 10) for each in ends],
        "settled": bool(lower and upper and lower.has_value_of(upper)),
        "in_print": _in_print(name, weights),
    }


def _in_print(name: str, weights: str) -> str | None:
    cells = [c for c in CELLS if c.bound.price.key[:2] == (name, weights)]
    figures = QUOTED.get(name, ()) if weights == "proportional" else [c.printed for c in cells]
    return " to ".join(dict.fromkeys(figures)) or None


def _cell_record(cell: Cell, results: Results, certified: list[Bound]) -> Record:
    bound, price = cell.bound, cell.bound.price
    misprint = cell.misprint and results.outcomes[cell.misprint.id].grade and cell.misprint.id
    best = _best(certified, price.name, price.games.weights, bound.side)
    better = best and (
        best.interval[0] > bound.interval[1]
        if bound.side == "lower"
        else best.interval[1] < bound.interval[0]
    )
    return {
        "price": price.name,
        "column": COLUMNS[cell.column],
        "printed": cell.printed,
        "misprint": misprint or None,
        **_bound_record(bound, results),
        "improved": _bound_record(best, results, places=10) if best and better else None,
    }


def _bound_record(bound: Bound, results: Results, places: int = 7) -> Record:
    """A bound that the run has not shown has no value."""
    overall, value = results.graph.overall[bound.id], bound.value
    exact = f"{value.name}∞" if isinstance(value, Series) else str(bound.interval[0])
    return {
        "claim": bound.id,
        "overall": name_of(overall),
        "value": overall and leading_digits(*bound.interval, places),
        "exact": overall and exact,
    }


def cell_rows(cells: list[Record]) -> list[list[str]]:
    def shown(bound: Record | None) -> list[str]:
        return [bound["value"] or "not shown", bound["overall"] or "none"] if bound else ["", ""]

    return [
        ["price", "cell", "printed", "verified", "grade", "improved", "grade"],
        *[
            [
                cell["price"],
                cell["column"],
                cell["printed"] + (" (misprint)" if cell["misprint"] else ""),
                *shown(cell),
                *shown(cell["improved"]),
            ]
            for cell in cells
        ],
    ]


def price_rows(prices: list[Record]) -> list[list[str]]:
    def shown(price: Record) -> str:
        low, high = (each or "?" for each in price["digits"])
        return low if price["settled"] else f"{low} to {high} (open)"

    return [
        ["price", "weights", "in print", "certified", "claims"],
        *[
            [x["price"], x["weights"], x["in_print"] or "", shown(x), ", ".join(x["claims"])]
            for x in prices
        ],
    ]
