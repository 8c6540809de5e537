"""Claims as pytest items: one for each claim, and one for the ledger as a whole."""

import gc
from collections.abc import Generator, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest

from ...checks.cache.proofs import ProofCache
from ...checks.claims.claim import REGISTERED, ByParts
from ...checks.claims.deciding import GREEN, Outcome
from ...checks.limits import allow_long_numbers
from ...checks.pool import can_fork
from ...checks.runs import ledger
from ...checks.runs.catalogue import Catalogue, Sources, load, set_overrides
from ...checks.runs.importing import (
    folder_of,
    import_file,
    import_package,
    resolved,
    short,
)
from ...checks.runs.index import read_index
from ...checks.runs.running import Run
from ...model.errors import InputError
from ..verifying.describing import failure_lines, heading
from ..verifying.records import outcome_record, statement_record
from ..verifying.selecting import THEOREMS, keep_outcomes, overrides_from
from .summary import Summary, harmless


class Red(Exception):
    """An item fails, and this is all that there is to say."""


class ClaimSession:
    """What the items of one pytest run share."""

    def __init__(self, config: pytest.Config, *, adopted: bool) -> None:
        self.in_worker, self.adopted = hasattr(config, "workerinput"), adopted
        self.cold: bool = config.option.selfishpack_cold
        allow_long_numbers()
        self.paper_files: list[Path] = []
        self.own_files: list[Path] = []
        self.gated = False  # whether the ledger's item is selected, which needs every claim
        self.items: list[ClaimItem] = []
        try:
            self.overrides = overrides_from(config.option.selfishpack_constants)
            set_overrides(self.overrides)
        except InputError as error:
            raise pytest.UsageError(harmless(str(error))) from None
        self.summary = Summary(self.overrides)
        config.pluginmanager.register(self.summary)

    def collectors(
        self, file: Path, parent: pytest.Collector, folder: Path | None
    ) -> list[pytest.Collector]:
        if folder not in (None, folder_of(THEOREMS)):
            raise pytest.UsageError(f"{folder} is not the copy of selfishpack that is in use")
        # The ledger's item hangs on the package's own file, so that it is there without a ledger.
        gated = file.resolve() == folder_of(THEOREMS) / "__init__.py" and not self.overrides
        return [
            ClaimFile.from_parent(parent, path=file, claims=self, paper=bool(folder), gated=gated)
        ]

    @cached_property
    def catalogue(self) -> Catalogue:
        files = (*self.paper_files, *self.own_files)
        only = () if self.gated else tuple(item.name for item in self.items)
        return load(Sources(THEOREMS, files, self.overrides, only), strict=False)

    @cached_property
    def ledger(self) -> ledger.Ledger | None:
        return None if self.overrides else ledger.read(ledger.path_in(THEOREMS))

    @cached_property
    def selected(self) -> set[str]:
        return {item.name for item in self.items}

    @cached_property
    def run(self) -> Run:
        # A worker that is not forked would import the installed copy, not an adopted checkout.
        alone = self.in_worker or (self.adopted and not can_fork())
        run = Run(self.catalogue, jobs=1 if alone else None, cache=ProofCache(cold=self.cold))
        if not self.in_worker:
            run.request(item.name for item in self.items if item.name in self.catalogue.claims)
        return run

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self.items = [item for item in session.items if isinstance(item, ClaimItem)]
        self.gated = any(isinstance(item, LedgerItem) for item in session.items)
        if self.overrides and not self.in_worker:
            try:
                self.catalogue  # noqa: B018  (raises on an unknown constant)
            except InputError as error:
                raise pytest.UsageError(harmless(str(error))) from None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if isinstance(item, ClaimItem) and call.when == "call" and item.findings:
            vars(report)["selfishpack"] = item.findings
            report.duration = item.findings["claim"]["seconds"]  # not the wait for a worker
        return report

    def pytest_sessionfinish(self) -> None:
        if "run" in vars(self):
            self.run.close()
            keep_outcomes(self.run)
            gc.freeze()  # or pytest would search all the terms for garbage as it ends

    def premises_of(self, outcome: Outcome) -> tuple[list[Outcome], list[str]]:
        """What a claim rests on that no item covers: decided now, or else taken from the ledger."""
        decided, taken, queue = [], [], list(outcome.uses)
        for id in queue:
            if id in self.selected:
                continue
            claim = self.catalogue[id]
            fresh = id in self.run.outcomes
            if not fresh and self.ledger and self.ledger.vouches_for(claim, self.catalogue):
                taken.append(id)
            else:
                decided.append(self.run.outcome(id))
                queue += [premise for premise in decided[-1].uses if premise not in queue]
        return decided, taken


class ClaimFile(pytest.File):
    def __init__(self, *, claims: ClaimSession, paper: bool, gated: bool, **rest: Any) -> None:
        super().__init__(**rest)
        self.claims, self.paper, self.gated = claims, paper, gated

    def collect(self) -> Iterator[pytest.Item]:
        file = self.path.resolve()
        lines = self._stated(file)
        (self.claims.paper_files if self.paper else self.claims.own_files).append(file)
        if self.gated:
            yield LedgerItem.from_parent(self, name="ledger", claims=self.claims)
        for id, line in lines.items():
            yield ClaimItem.from_parent(
                self, name=id, claims=self.claims, line=line, paper=self.paper
            )

    def _stated(self, file: Path) -> dict[str, int]:
        """The ids of the file's claims, with their lines."""
        if self.paper and not self.claims.overrides and (index := read_index(THEOREMS)):
            return index[file]["claims"] if file in index else {}
        if cause := import_package(THEOREMS).get(file) if self.paper else import_file(file):
            raise self.CollectError(harmless(cause))
        files = {name for name in {claim.file for claim in REGISTERED} if resolved(name) == file}
        return {claim.id: claim.line for claim in REGISTERED if claim.file in files}


class _Item(pytest.Item):
    def __init__(self, *, claims: ClaimSession, **rest: Any) -> None:
        super().__init__(**rest)
        self.claims = claims

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, Red | InputError):
            return harmless(str(excinfo.value))
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class ClaimItem(_Item):
    def __init__(self, *, line: int, paper: bool, **rest: Any) -> None:
        super().__init__(**rest)
        self.line, self.paper = line, paper
        self.findings: dict[str, Any] = {}  # for the summary, which may be in another process

    def reportinfo(self) -> tuple[Path, int, str]:
        # With the bare id here, pytest would print 4.9 as 4::9.
        return self.path, self.line - 1, f"claim {self.name}"

    def runtest(self) -> None:
        claims, catalogue = self.claims, self.claims.catalogue
        claim, outcome = catalogue[self.name], claims.run.outcome(self.name)
        decided, taken = claims.premises_of(outcome) if outcome.status in GREEN else ([], [])
        self.user_properties += [("status", outcome.status), ("grade", str(outcome.grade or ""))]
        self.findings = {
            "claim": _brief(outcome),
            "premises": [*map(_brief, decided)],
            "taken": taken,
            "erratum": claim.erratum.kind if claim.erratum and not claim.erratum.same_as else "",
            "in_parts": isinstance(claim.method, ByParts),
            "problems": catalogue.problems,
        }
        if outcome.status not in GREEN:
            # Parts without an item of their own in this run are explained here.
            parts = [id for id in catalogue.parts(self.name) if id not in claims.selected]
            red = [part for part in map(claims.run.outcome, parts) if part.status not in GREEN]
            raise Red("\n".join(map(self._explained, [outcome, *red])))
        if red := [premise for premise in decided if premise.status not in GREEN]:
            first = f"{self.name} falls with {', '.join(premise.id for premise in red)}"
            raise Red("\n".join([first, *map(self._explained, red)]))
        if self.paper and claims.ledger and (change := claims.ledger.compare(outcome, catalogue)):
            if change.fails:
                raise Red(f"{change}\nIf that is intended, run `{ledger.ACCEPT}`.")
            self.findings["stronger"] = True

    def _explained(self, outcome: Outcome) -> str:
        record = outcome_record(outcome) | statement_record(self.claims.catalogue[outcome.id])
        return "\n".join([heading(record), *failure_lines(record)])


def _brief(outcome: Outcome) -> dict[str, Any]:
    record = outcome_record(outcome)
    return {key: record[key] for key in ("id", "status", "grade", "uses", "seconds")}


class LedgerItem(_Item):
    """Each claim's item compares its own entry. This one looks for what is not there."""

    def runtest(self) -> None:
        if self.claims.ledger is None:
            path = short(ledger.path_in(THEOREMS))
            raise Red(f"{path} is missing, so no claim is compared. `{ledger.ACCEPT}` writes it.")
        if vanished := self.claims.ledger.vanished(self.claims.catalogue):
            advice = f"If that is intended, run `{ledger.ACCEPT}`."
            raise Red("\n".join([*map(str, vanished), advice]))
