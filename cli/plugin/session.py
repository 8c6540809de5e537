"""What the items of one pytest run share: the claims, their run and the ledger."""

import gc
import shlex
from collections.abc import Generator, Iterator
from functools import cached_property
from pathlib import Path

import pytest

from ...checks.cache.proofs import ProofCache
from ...checks.claims.deciding import Outcome
from ...checks.limits import allow_long_numbers
from ...checks.pool import can_fork
from ...checks.runs import ledger
from ...checks.runs.bytecode import refuse_stale_bytecode
from ...checks.runs.catalogue import Catalogue, Sources, load, set_overrides
from ...checks.runs.graph import Graph
from ...checks.runs.importing import folder_of, short
from ...checks.runs.running import Run, graph_of
from ...model.errors import InputError
from ..verifying.selecting import THEOREMS, keep_outcomes, overrides_from
from .items import ClaimFile, ClaimItem, LedgerItem
from .summary import Summary, harmless


class ClaimSession:
    def __init__(self, config: pytest.Config, *, adopted: bool) -> None:
        self.in_worker, self.adopted = hasattr(config, "workerinput"), adopted
        self.cold: bool = config.option.selfishpack_cold
        self.least_grade: str | None = config.option.selfishpack_least_grade
        self.own_ledger: str | None = config.option.selfishpack_ledger
        self.invocation = config.invocation_params.dir, config.args
        allow_long_numbers()
        self.paper_files: list[Path] = []
        self.own_files: list[Path] = []
        self.gated = False  # whether the ledger's item is selected, which needs every claim
        self.items: list[ClaimItem] = []
        try:
            refuse_stale_bytecode()
            self.overrides = overrides_from(config.option.selfishpack_constants)
            set_overrides(self.overrides)
        except InputError as error:
            raise pytest.UsageError(harmless(str(error))) from None
        if self.own_ledger is not None and self.overrides:
            raise pytest.UsageError("a ledger is not compared under --set-constant; drop one")
        self.summary = Summary(self.overrides, self.accept)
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

    def other_items(self, session: pytest.Session, stating: list[Path]) -> Iterator[pytest.Item]:
        """For the claims in these files, if they have none yet, and for a ledger of the user's."""
        for file in stating:
            if file.resolve() not in self.own_files:
                yield from session.genitems(self.collectors(file, session, None)[0])
        if (
            self.own_ledger is not None
            and folder_of(THEOREMS) / "__init__.py" not in self.paper_files
        ):
            yield LedgerItem.from_parent(session, name="ledger", nodeid="ledger", claims=self)

    @cached_property
    def catalogue(self) -> Catalogue:
        files = (*self.paper_files, *self.own_files)
        only = () if self.gated else tuple(item.name for item in self.items)
        package = THEOREMS if files or self.overrides else ""
        return load(Sources(package, files, self.overrides, only), strict=False)

    @property
    def ledger_path(self) -> Path:
        own = self.own_ledger
        return ledger.path_in(THEOREMS) if own is None else self.invocation[0] / own

    @property
    def accept(self) -> str:
        """The command that records a change."""
        if self.own_ledger is None:
            return ledger.ACCEPT
        paths = [word.partition("::")[0] for word in self.invocation[1]]
        return f"{ledger.ACCEPT} {shlex.join([*paths, '--file', short(self.ledger_path)])}"

    @property
    def advice(self) -> str:
        return f"If that is intended, run `{self.accept}`."

    @cached_property
    def ledger(self) -> ledger.Ledger | None:
        return None if self.overrides else ledger.read(self.ledger_path)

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
            if self.gated:
                from ..verifying.views import leave_views  # which brings in Typer

                leave_views(self.run)
            gc.freeze()  # or pytest would search all the terms for garbage as it ends

    def premises_of(self, outcome: Outcome) -> tuple[list[Outcome], list[str]]:
        """What a claim rests on that no item covers: decided now, or else taken from the ledger."""
        decided, taken, queue = [], [], list(outcome.uses)
        for id in queue:
            if id in self.selected:
                continue
            claim = self.catalogue[id]
            # A gate of the user's own takes nothing on trust.
            fresh = id in self.run.outcomes or self.own_ledger or self.least_grade
            if not fresh and self.ledger and self.ledger.vouches_for(claim, self.catalogue):
                taken.append(id)
            else:
                decided.append(self.run.outcome(id))
                queue += [premise for premise in decided[-1].uses if premise not in queue]
        return decided, taken

    def graph_below(self, outcome: Outcome) -> Graph:
        """Of the claim and all that it rests on, whether that has an item or not."""
        reached, queue = {outcome.id}, [outcome]
        for each in queue:
            fresh = [id for id in each.uses if id not in reached]
            reached.update(fresh)
            queue += map(self.run.outcome, fresh)
        return graph_of(queue)
