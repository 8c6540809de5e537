"""Table 1 and the figures, with the grades of a run."""

from ...checks.coq import sources
from ...checks.runs.index import is_selected
from ...checks.runs.running import Results
from ...model import WeightFunction
from ..verifying.records import Record
from .exhibits import MAIN_ERRATA, exhibits
from .pages import Paper
from .pictures import drawing, plot
from .table import table_claims, table_record


def about(results: Results) -> Paper:
    """The table is left out of a report on a selection that does not cover it."""
    covered = results.outcomes.keys() >= set(table_claims(results.catalogue))
    table = table_record(results) if covered else {"cells": [], "prices": []}
    statement = (sources.FOLDER / "Statement.v").read_text("utf-8").splitlines() if covered else []
    errata, figures = _main_errata(results), _figure_records(results)
    return Paper(table["cells"], errata, figures, table["prices"], statement)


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
