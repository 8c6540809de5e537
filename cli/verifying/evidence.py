"""What `verify` can do with each proof: write it out, and ask cvc5 about it."""

import os
from dataclasses import dataclass
from pathlib import Path

from ...checks.certificates import queries
from ...checks.certificates.writing import certificate_text, file_stem
from ...checks.claims.claim import ByParts, Claim
from ...checks.claims.deciding import Outcome
from ...checks.coq.export.steps import too_large, yields
from ...checks.kernel.grades import Grade
from ...checks.runs.running import Results
from ...model.errors import InputError
from ..output import write_file
from .describing import counted

TOO_LARGE = "; too large for Coq: "


@dataclass
class Evidence:
    """The options of a run, which are checked before it begins."""

    certificates: Path | None
    smtlib: Path | None
    cvc5: bool
    all_steps: bool

    def __post_init__(self) -> None:
        if self.all_steps and not self.cvc5:
            raise InputError("--all-steps goes with --solver cvc5")
        if self.cvc5:
            queries.require_cvc5()
        for folder in filter(None, [self.certificates, self.smtlib]):
            if folder.exists() and not folder.is_dir():
                raise InputError(f"{folder}: a folder is needed, and this is a file")
            folder.mkdir(parents=True, exist_ok=True)
            if not os.access(folder, os.W_OK):
                raise InputError(f"{folder}: cannot write there")

    def handle(self, claim: Claim, outcome: Outcome) -> None:
        stem = file_stem(claim.id)
        if self.smtlib:
            for query in queries.obligations(claim, outcome):
                write_file(self.smtlib / f"{stem}~{query.name}.smt2", query.script(claim.id))
        if self.cvc5:
            asked = queries.obligations(claim, outcome, trusted_only=not self.all_steps)
            queries.second_opinion(outcome, list(asked))
        if outcome.grade is Grade.CERTIFIED and (
            reason := too_large(outcome.steps, yields(outcome.steps, outcome.premises))
        ):
            outcome.detail += TOO_LARGE + reason
        if self.certificates and outcome.grade is Grade.CERTIFIED:
            write_file(
                self.certificates / f"{stem}.json", certificate_text(claim.id, outcome.steps)
            )

    def record(self, results: Results) -> dict[str, int]:
        own = [
            outcome
            for id, outcome in results.outcomes.items()
            if not isinstance(results.catalogue[id].method, ByParts)
        ]
        counts = {}
        if self.certificates:
            counts["certificates"] = sum(outcome.grade is Grade.CERTIFIED for outcome in own)
        if self.cvc5:
            counts["confirmed_by_cvc5"] = sum(queries.CONFIRMED in each.detail for each in own)
        return counts

    def lines(self, results: Results) -> list[str]:
        counts = self.record(results)
        lines = [
            f"warning: {id}: {outcome.detail.partition(TOO_LARGE)[2]}"
            for id, outcome in results.outcomes.items()
            if TOO_LARGE in outcome.detail
        ]
        if self.certificates:
            lines.append(f"{counted(counts['certificates'], 'certificate')} in {self.certificates}")
        if self.smtlib:
            lines.append(f"queries in {self.smtlib}")
        if self.cvc5:
            scope = "every query" if self.all_steps else "the queries left to Z3"
            lines.append(
                f"cvc5 confirms {scope} in {counted(counts['confirmed_by_cvc5'], 'claim')}"
            )
        return lines
