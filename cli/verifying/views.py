"""The data that `show`, `errata` and `table` display, from the last run where that will do.

Importing every claim takes seconds, so a green run of the whole paper leaves the usual views ready.
Any other view is made from the claims, with the last run's outcomes.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...checks.cache.last_run import LastRun
from ...checks.cache.sources import ROOT, folder_digest
from ...checks.claims.deciding import GREEN, Outcome
from ...checks.runs.graph import is_headline
from ...checks.runs.importing import folder_of
from ...checks.runs.running import Results, Run
from . import listing, records, selecting
from .errata import KINDS
from .records import Record

Made = tuple[Record, Sequence[Outcome]]  # with the outcomes that decide the exit status
_MADE_BY = folder_digest(ROOT / "cli")


@dataclass(frozen=True)
class ClaimView:
    id: str
    full: bool = False

    def make(self, run: Run, ids: Sequence[str]) -> Made:
        results = run.results([run.catalogue[self.id].id])
        record = self.without_premises(results)
        premises = [records.result_record(premise, results) for premise in record["rests_on"]]
        return record | {"premises": premises}, list(results.outcomes.values())

    def without_premises(self, results: Results) -> Record:
        record = records.claim_record(self.id, results)
        record |= records.parts_record(self.id, results.catalogue, witness=self.full)
        if self.full and "then" in record:
            record |= records.formula_record(results.catalogue[self.id], witness=True)
        return record


@dataclass(frozen=True)
class ErrataView:
    kinds: tuple[str, ...] = tuple(KINDS)

    def make(self, run: Run, ids: Sequence[str]) -> Made:
        found, outcomes = listing.errata_of(ids, self.kinds, run)
        return {"errata": found}, outcomes


@dataclass(frozen=True)
class TableView:
    def make(self, run: Run, ids: Sequence[str]) -> Made:
        selecting.require_sound(run.catalogue)
        from ..report import table  # only now: the constants had to be set first

        results = run.results(table.table_claims(run.catalogue))
        record = table.table_record(results)
        rows = [table.cell_rows(record["cells"]), table.price_rows(record["prices"])]
        return {"record": record, "rows": rows}, results.red


@contextmanager
def viewing(
    view: ClaimView | ErrataView | TableView,
    selection: Sequence[str] = (),
    settings: Sequence[str] = (),
    *,
    cold: bool = False,
    jobs: int | None = None,
) -> Iterator[tuple[Record, Sequence[Outcome]]]:
    """The view, and those of its outcomes that are not green. They set the exit status after it."""
    of_claim = isinstance(view, ClaimView)
    usual = not (cold or settings or selection[1 if of_claim else 0 :])
    if usual and (record := (ready := _last_run().views(_place())).get(repr(view))):
        if of_claim:
            record["premises"] = [ready["results"][id] for id in record["rests_on"]]
        print(selecting.RECALLED, file=sys.stderr)
        yield record, ()
        return
    catalogue, ids = selecting.select(selection, settings, narrow=of_claim)
    with selecting.running(catalogue, jobs=jobs, cold=cold, recall=True) as run:
        record, outcomes = view.make(run, ids)
    yield record, [outcome for outcome in outcomes if outcome.status not in GREEN]
    listing.finish(outcomes, catalogue)


def leave_views(run: Run) -> None:
    """If the run has found the whole paper green, and nothing else."""
    catalogue, sources = run.catalogue, run.catalogue.sources
    ids = list(catalogue.claims)
    whole = not (sources.only or sources.overrides or catalogue.partial or catalogue.problems)
    green = all(id in run.outcomes and run.outcomes[id].status in GREEN for id in ids)
    if not (ids and whole and green and all(map(catalogue.is_in_package, ids))):
        return
    if _last_run().views(_place()):
        return
    views: dict[str, Any] = {}
    with suppress(Exception):  # a view that cannot be made will say so to whoever asks for it
        results = run.results(ids)
        views["results"] = {id: records.result_record(id, results) for id in ids}
        for headline in map(ClaimView, filter(is_headline, ids)):
            views[repr(headline)] = headline.without_premises(results)
        for view in (ErrataView(), TableView()):
            views[repr(view)] = view.make(run, ids)[0]
    _last_run().keep_views(_place(), views)


def _last_run() -> LastRun:
    return LastRun(folder_of(selecting.THEOREMS), {})


def _place() -> str:
    """Views name files from the working directory."""
    return f"{_MADE_BY} {Path.cwd()}"
