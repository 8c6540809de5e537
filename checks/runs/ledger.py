"""The ledger: what each claim says, how it came out and what it uses, as text to commit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import unified_diff
from functools import cached_property
from pathlib import Path

from ...model.errors import InputError, quoted
from ..claims.claim import ByCases, ByCitation, BySmallCases, ByTesting, Claim
from ..claims.deciding import GREEN, Outcome
from ..kernel.grades import Grade
from ..kernel.terms import expand
from ..language.printing import as_text, definitions_in
from .catalogue import Catalogue, paper_order
from .graph import Graph
from .importing import file_of, folder_of, short
from .source_digests import source_digest

NAME = "ledger.txt"
FORMAT = "selfishpack ledger, format 1"
ACCEPT = "selfishpack ledger --accept"
_DEFINITIONS = "(definitions)"  # no id has parentheses
_GRADES = {str(grade): grade for grade in Grade}

# A claim's lines, each a key and a value. Keys may repeat.
Entry = Sequence[tuple[str, str]]


def path_in(package: str) -> Path:
    return folder_of(package) / NAME


def statement_of(claim: Claim, catalogue: Catalogue, *, printed: bool = True) -> Entry:
    """The lines that are known without deciding the claim. Printing a formula is slow."""
    lines = [("says", claim.words)]
    if claim.then is not None and printed:
        lines += [("given", as_text(hypothesis.node)) for hypothesis in claim.shown.given]
        lines += [("then", as_text(claim.shown.then.node))]
    if claim.then is not None:
        lines += [("digest", expand(claim.statement).digest.hex()[:32])]
    code: list[object] = []
    match claim.method:
        case BySmallCases(shapes, limit):
            lines, code = [*lines, ("limit", limit)], [shapes]
        case ByCases(cases, limit, check):
            lines, code = [*lines, ("limit", limit)], [cases, check]
        case ByTesting(strategy, check):
            code = [strategy, check]
        case ByCitation(source):
            lines.append(("source", source))
    if code:
        package, home = catalogue.sources.package, file_of(claim)
        folder = folder_of(package) if package else None

        def is_own(file: Path) -> bool:
            file = file.resolve()
            return file.parent == home.parent or bool(folder and file.is_relative_to(folder))

        lines.append(("code", source_digest(code, is_own)[:32]))
    if erratum := claim.erratum:
        lines += [("erratum", erratum.kind), ("printed", erratum.printed)]
        lines += [("correct", erratum.correct), ("repair", erratum.repair)]
        lines += [("affects", id) for id in erratum.affects]
        lines.append(("same_as", erratum.same_as))
    return [(key, text) for key, value in lines if (text := " ".join(value.split()))]


def entry_of(outcome: Outcome, catalogue: Catalogue, *, printed: bool = True) -> Entry:
    return [
        *statement_of(catalogue[outcome.id], catalogue, printed=printed),
        ("outcome", outcome.status),
        ("grade", str(outcome.grade)),
        *[("uses", id) for id in sorted(outcome.uses, key=paper_order)],
    ]


def definitions_of(claims: Iterable[Claim]) -> set[str]:
    formal = [claim.shown for claim in claims if claim.then is not None]
    found = definitions_in(node for shown in formal for node in shown.defining())
    return {" ".join(f"{left} := {right}".split()) for left, right in found.items()}


@dataclass(frozen=True)
class Difference:
    id: str
    change: str  # new, vanished, statement, outcome, grade, uses; or `stronger`, which may pass
    lines: Sequence[str] = ()  # the ledger's begin with -, and today's with +
    affected: Sequence[str] = ()

    @property
    def fails(self) -> bool:
        return self.change != "stronger"

    def __str__(self) -> str:
        what = {
            "new": "is not in the ledger",
            "vanished": "is in the ledger, but has vanished",
            "statement": "has changed its statement",
            "outcome": "has changed its outcome",
            "grade": "has dropped in grade",
            "uses": "has changed what it uses",
            "stronger": "has a better grade than the ledger records",
        }[self.change]
        affected = [f"affects {', '.join(self.affected)}"] if self.affected else []
        return "\n  ".join([f"{self.id} {what}", *self.lines, *affected])


@dataclass(frozen=True)
class Ledger:
    entries: Mapping[str, Entry]
    definitions: frozenset[str] = frozenset()  # they explain a changed digest, and decide nothing

    @cached_property
    def graph(self) -> Graph:
        entries = self.entries.items()
        return Graph(
            {id: _GRADES[dict(entry)["grade"]] for id, entry in entries},
            {id: [value for key, value in entry if key == "uses"] for id, entry in entries},
        )

    def vouches_for(self, claim: Claim, catalogue: Catalogue) -> bool:
        """Whether this very statement was green when the ledger was accepted."""
        recorded = self.entries.get(claim.id)
        now = statement_of(claim, catalogue, printed=False)
        return recorded is not None and _stated(recorded) == _stated(now)

    def compare(self, outcome: Outcome, catalogue: Catalogue) -> Difference | None:
        id = outcome.id
        if id not in self.entries:
            return Difference(id, "new", _changed_lines((), entry_of(outcome, catalogue)))
        before = self.entries[id]
        if entry_of(outcome, catalogue, printed=False) == _essence(before):
            return None
        now = entry_of(outcome, catalogue)
        lines = _changed_lines(before, now)
        if _stated(now) != _stated(before):
            change, lines = "statement", [*lines, *self._redefined(catalogue[id])]
        elif outcome.status != dict(before)["outcome"]:
            change = "outcome"
        elif (outcome.grade or 0) < (self.graph.grades[id] or 0):
            change = "grade"
        else:
            change = "uses" if set(outcome.uses) != set(self.graph.uses[id]) else "stronger"
        return Difference(id, change, lines, self.graph.affected_by(id))

    def _redefined(self, claim: Claim) -> list[str]:
        now = definitions_of([claim])
        new = sorted(now - self.definitions)
        names = tuple(line.partition(" := ")[0] + " := " for line in new)
        old = sorted(line for line in self.definitions - now if line.startswith(names))
        return [*[f"- where   {line}" for line in old], *[f"+ where   {line}" for line in new]]

    def vanished(self, catalogue: Catalogue) -> list[Difference]:
        return [
            Difference(id, "vanished", _changed_lines(entry, ()), self.graph.affected_by(id))
            for id, entry in self.entries.items()
            if id not in catalogue
        ]

    def updated(self, outcomes: Iterable[Outcome], catalogue: Catalogue) -> "Ledger":
        """With these outcomes, which must be green, and without the claims that have vanished."""
        entries = {id: entry for id, entry in self.entries.items() if id in catalogue}
        for outcome in outcomes:
            assert outcome.status in GREEN
            entries[outcome.id] = entry_of(outcome, catalogue)
        return Ledger(entries, frozenset(definitions_of(catalogue[id] for id in entries)))

    def as_text(self) -> str:
        blocks = [f"{FORMAT}\n# Written by `{ACCEPT}`."]
        for id in sorted(self.entries, key=paper_order):
            lines = [*self.entries[id], ("overall", str(self.graph.overall[id]))]
            blocks.append("\n  ".join([id, *_lines(lines)]))
        blocks.append("\n  ".join([_DEFINITIONS, *sorted(self.definitions)]))
        return "\n\n".join(blocks) + "\n"


def _essence(entry: Entry) -> Entry:
    """The digest stands for the formula, which another release may print in another way."""
    return [(key, value) for key, value in entry if key not in ("given", "then")]


def _stated(entry: Entry) -> Entry:
    return [
        (key, value) for key, value in _essence(entry) if key not in ("outcome", "grade", "uses")
    ]


def _lines(entry: Entry) -> list[str]:
    return [f"{key:7} {value}" for key, value in entry]


def _changed_lines(before: Entry, now: Entry) -> list[str]:
    _, _, *lines = unified_diff(_lines(before), _lines(now), n=0)
    return [f"{line[0]} {line[1:]}" for line in lines if not line.startswith("@@")]


def read(path: Path) -> Ledger | None:
    """None if there is no such file."""
    if not path.exists():
        return None
    first, *rest = path.read_text("utf-8-sig", errors="replace").split("\n")
    if first != FORMAT:
        raise InputError(f"{short(path)}:1: expected {FORMAT!r}, not {quoted(first)}")
    blocks: dict[str, list[str]] = {}
    block = None
    for number, line in enumerate(rest, 2):
        if line.startswith("  ") and block is not None:
            block.append(line.strip())
        elif line not in blocks and re.fullmatch(r"[\w.+/()-]+", line):
            block = blocks[line] = []
        elif line.strip() and not line.startswith("#"):
            raise InputError(f"{short(path)}:{number}: {quoted(line)} is not a new id")
    definitions = frozenset(blocks.pop(_DEFINITIONS, ()))
    entries = {}
    for id, lines in blocks.items():
        pairs = [(key, value.lstrip()) for key, _, value in (x.partition(" ") for x in lines)]
        entries[id] = [pair for pair in pairs if pair[0] != "overall"]
        if dict(pairs).get("outcome") not in GREEN or dict(pairs).get("grade") not in _GRADES:
            raise InputError(f"{short(path)}: the entry for {id} lacks an outcome or a grade")
    ledger = Ledger(entries, definitions)
    try:
        ledger.graph.overall  # noqa: B018  (raises on a cycle or an unknown id)
    except InputError as error:
        raise InputError(f"{short(path)}: {error}") from None
    return ledger
