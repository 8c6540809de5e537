"""Claims as pytest items: one for each claim, and one for the ledger as a whole."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from ...checks.claims.claim import REGISTERED, ByParts
from ...checks.claims.deciding import GREEN, Outcome
from ...checks.runs.importing import import_file, import_package, resolved, short
from ...checks.runs.index import read_index
from ...model.errors import InputError
from ..verifying.describing import failure_lines, heading
from ..verifying.least_grade import shortfall
from ..verifying.records import outcome_record, statement_record
from ..verifying.selecting import THEOREMS
from .summary import harmless

if TYPE_CHECKING:
    from .session import ClaimSession


class Red(Exception):
    """An item fails, and this is all that there is to say."""


class ClaimFile(pytest.File):
    def __init__(self, *, claims: "ClaimSession", paper: bool, gated: bool, **rest: Any) -> None:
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
    def __init__(self, *, claims: "ClaimSession", **rest: Any) -> None:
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
            "reused": outcome.reused,
        }
        if outcome.status not in GREEN:
            # Parts without an item of their own in this run are explained here.
            parts = [id for id in catalogue.parts(self.name) if id not in claims.selected]
            red = [part for part in map(claims.run.outcome, parts) if part.status not in GREEN]
            raise Red("\n".join(map(self._explained, [outcome, *red])))
        if red := [premise for premise in decided if premise.status not in GREEN]:
            first = f"{self.name} falls with {', '.join(premise.id for premise in red)}"
            raise Red("\n".join([first, *map(self._explained, red)]))
        if claims.least_grade and (
            low := shortfall(self.name, claims.graph_below(outcome), claims.least_grade)
        ):
            raise Red(low)
        # A ledger of the user's records the premises too.
        for each in [outcome, *decided] if claims.own_ledger else [outcome] * self.paper:
            if claims.ledger and (change := claims.ledger.compare(each, catalogue)):
                if change.fails:
                    raise Red(f"{change}\n{claims.advice}")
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
        claims = self.claims
        if claims.ledger is None:
            path = short(claims.ledger_path)
            raise Red(f"{path} is missing, so no claim is compared. `{claims.accept}` writes it.")
        if vanished := claims.ledger.vanished(claims.catalogue):
            raise Red("\n".join([*map(str, vanished), claims.advice]))
