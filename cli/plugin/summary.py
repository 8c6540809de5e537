"""The end of a pytest run: counts by grade and of errata, and what falls with a failed claim."""

import sys
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

import pytest

from ...checks.claims.deciding import GREEN
from ...checks.kernel.grades import Grade
from ...checks.runs.graph import Graph
from ...model.errors import InputError
from ..spelling import SPELLED_OUT
from ..verifying.describing import counted, falling_lines, grade_lines, tally


def harmless(text: str) -> str:
    """Users' text without control characters, in signs that the console has."""
    encoding = sys.__stdout__.encoding if sys.__stdout__ else "utf-8"
    text = text.encode(encoding, SPELLED_OUT).decode(encoding)
    if text.replace("\n", "").isprintable():
        return text
    from ..output import plain  # which brings in Typer

    return "\n".join(map(plain, text.split("\n")))


class Summary:
    def __init__(self, overrides: Mapping[str, Fraction], accept: str) -> None:
        self.overrides, self.accept = overrides, accept
        self.findings: list[dict[str, Any]] = []

    def add(self, findings: dict[str, Any]) -> None:
        self.findings.append(findings)

    @cached_property
    def graph(self) -> Graph:
        """Of the claims that were decided. Uses that lead out of those are cut off."""
        known = {r["id"]: r for each in self.findings for r in (each["claim"], *each["premises"])}
        return Graph(
            {id: Grade[r["grade"].upper()] if r["grade"] else None for id, r in known.items()},
            {id: [used for used in r["uses"] if used in known] for id, r in known.items()},
        )

    @cached_property
    def problems(self) -> list[str]:
        problems = [problem for each in self.findings for problem in each["problems"]]
        try:
            self.graph.overall  # noqa: B018  (raises on a cycle)
        except InputError as error:
            problems.append(str(error))
        return list(dict.fromkeys(problems))

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.problems and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if self.findings:
            terminalreporter.section("selfishpack")
            for line in self._lines():
                terminalreporter.line(harmless(line))
            for problem in self.problems:
                terminalreporter.line(harmless(f"ERROR {problem}"), red=True, bold=True)

    def _lines(self) -> list[str]:
        graph, claims = self.graph, [each["claim"] for each in self.findings]
        statuses = Counter(claim["status"] for claim in claims)
        errata = Counter(each["erratum"] for each in self.findings if each["erratum"])
        taken = {id for each in self.findings for id in each["taken"]} - graph.grades.keys()
        whole = not taken and all(used in graph.grades for c in claims for used in c["uses"])
        ids = [claim["id"] for claim in claims]
        overall = [graph.overall[id] for id in ids] if whole and not self.problems else None
        lines = [
            f"{counted(len(claims), 'claim')}: {tally(dict(statuses.most_common()))}",
            *grade_lines([graph.grades[id] for id in ids], overall),
            f"errata:        {tally(dict(sorted(errata.items())))}",
        ]
        if reused := sum(each["reused"] for each in self.findings):
            lines.append(f"replayed:      {counted(reused, 'proof')} from the cache")
        if taken:
            lines.append(f"not rerun:     {counted(len(taken), 'premise')}, taken from the ledger")
        for each in self.findings:
            if each["claim"]["status"] not in GREEN and not each["in_parts"]:
                lines += falling_lines(each["claim"]["id"], graph)
        if stronger := [each["claim"]["id"] for each in self.findings if "stronger" in each]:
            lines.append(f"better than in the ledger: {', '.join(stronger)}; run `{self.accept}`")
        changed = ", ".join(f"{name} = {value}" for name, value in self.overrides.items())
        return [*lines, *([f"with {changed}; the ledger was not compared"] if changed else [])]
