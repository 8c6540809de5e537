"""Table 1 and the figures, with the grades of a run."""

from ...checks import value_of
from ...checks.claims.explaining import leading_digits
from ...checks.runs.index import is_selected
from ...checks.runs.running import Results
from ...model import WeightFunction
from ...theorems.paper.s1_introduction.table import CELLS, COLUMNS, Bound, Cell
from ..verifying.records import Record, name_of
from .exhibits import MAIN_ERRATA, exhibits
from .pages import Paper
from .pictures import drawing, plot


def about(results: Results) -> Paper:
    """The table is left out of a report on a selection that does not cover it."""
    table = table_records(results) if results.outcomes.keys() >= set(table_claims()) else []
    return Paper(table, _main_errata(results), _figure_records(results))


def table_claims() -> list[str]:
    claims = [
        claim
        for cell in CELLS
        for claim in (cell.verified.claim, cell.misprint, cell.improved and cell.improved.claim)
    ]
    return list(dict.fromkeys(claim.id for claim in claims if claim))


def table_records(results: Results) -> list[Record]:
    return [_cell_record(cell, results) for cell in CELLS]


def _cell_record(cell: Cell, results: Results) -> Record:
    misprint = cell.misprint and results.outcomes[cell.misprint.id].grade and cell.misprint.id
    return {
        "price": cell.price,
        "column": COLUMNS[cell.column],
        "printed": cell.printed,
        "misprint": misprint or None,
        **_bound_record(cell.verified, results),
        "improved": cell.improved and _bound_record(cell.improved, results),
    }


def _bound_record(bound: Bound, results: Results) -> Record:
    """A bound that the run has not shown has no value."""
    overall = results.graph.overall[bound.claim.id]
    low, high = value_of(bound.low), value_of(bound.high)
    return {
        "claim": bound.claim.id,
        "overall": name_of(overall),
        "value": overall and leading_digits(low, high),
        "exact": overall and (bound.name or str(low)),
    }


def table_rows(records: list[Record]) -> list[list[str]]:
    def shown(bound: Record | None) -> list[str]:
        return [bound["value"] or "not shown", bound["overall"] or "none"] if bound else ["", ""]

    return [
        ["price", "cell", "printed", "verified", "grade", "improved", "grade"],
        *[
            [
                cell["price"],
                cell["column"],
                cell["printed"] + (" (wrong)" if cell["misprint"] else ""),
                *shown(cell),
                *shown(cell["improved"]),
            ]
            for cell in records
        ],
    ]


def _main_errata(results: Results) -> list[str]:
    faulty = [id for id in results.outcomes if results.catalogue[id].erratum]
    below = ([id for id in faulty if is_selected(id, prefix)] for prefix in MAIN_ERRATA)
    return [ids[0] for ids in below if ids]


def _figure_records(results: Results) -> list[Record]:
    records = []
    for exhibit in (each for each in exhibits() if each.claim in results.outcomes):
        if isinstance(exhibit.shown, WeightFunction):
            kind, pictures = "weights", [plot(exhibit.shown, exhibit.caption)]
        else:
            titles = ("The equilibrium", "A better packing")
            kind, pictures = "packings", [*map(drawing, exhibit.shown, titles)]
        records.append(
            {"kind": kind, "claim": exhibit.claim, "caption": exhibit.caption, "pictures": pictures}
        )
    return records
