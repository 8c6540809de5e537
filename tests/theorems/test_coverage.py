"""The manual's index of the paper, and its figures, agree with the ledger."""

import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.runs import ledger

ROOT = Path(__file__).resolve().parents[2]
LEDGER = ledger.read(ROOT / "theorems" / "ledger.txt")
ENTRIES = {id: dict(entry) for id, entry in LEDGER.entries.items()}
LAST_NUMBERS = {2: 5, 3: 3, 4: 24, 5: 25, 6: 17, 7: 8}
STATEMENTS = [f"{s}.{k}" for s, last in LAST_NUMBERS.items() for k in range(1, last + 1)]
INDEX = "\n".join(page.read_text("utf-8") for page in (ROOT / "docs" / "paper").glob("*.md"))
INDEXED = set(re.findall(r"`(\d(?:\.\d+)?(?:/[\w./+-]+)?)`", INDEX))


def page(name):
    return " ".join((ROOT / name).read_text("utf-8").split())


def covers(prefix, id):
    return id == prefix or id.startswith(prefix + "/")


def test_all_82_statements_are_certified_overall():
    assert len(STATEMENTS) == 82
    assert {LEDGER.graph.overall[id] for id in STATEMENTS} == {Grade.CERTIFIED}


def test_the_index_names_every_statement_and_no_unknown_claim():
    assert [id for id in STATEMENTS if not any(covers(id, name) for name in INDEXED)] == []
    assert [name for name in INDEXED if not any(covers(name, id) for id in ENTRIES)] == []


def test_the_readme_counts_as_the_ledger_does():
    def counted(values, *names):
        counts = Counter(map(str, values))
        assert counts.keys() - {"None"} == set(names)
        return ", ".join(f"{counts[name]} {name}" for name in names)

    def column(key):
        return [entry.get(key) for entry in ENTRIES.values()]

    faults = [entry.get("erratum") for entry in ENTRIES.values() if "same_as" not in entry]
    summary = (
        f"{len(ENTRIES)} claims: {counted(column('outcome'), 'holds', 'repaired')}"
        f" own grade: {counted(column('grade'), 'certified', 'bounded')}"
        f" overall grade: {counted(LEDGER.graph.overall.values(), 'certified', 'bounded')}"
        f" errata: {counted(faults, 'false', 'gap', 'step', 'typo')}"
    )
    assert summary in page("README.md")
    assert sum(ENTRIES[id]["outcome"] == "repaired" for id in STATEMENTS) == 9
    assert "nine of them after a repair" in page("README.md")


@pytest.mark.parametrize(
    ("id", "name"),
    [
        ("beyond/poa", "docs/improving.md"),
        ("beyond/spo-poa", "docs/improving.md"),
        ("beyond/poa/simple", "README.md"),
        ("beyond/spo-poa/simple", "README.md"),
        ("beyond/proportional-poa/simple", "README.md"),
    ],
)
def test_the_better_bounds_are_quoted_as_they_are_certified(id, name):
    ratio, constant = re.search(r"\(?([\d./]+)\)?·m\* \+ (\d+)", ENTRIES[id]["then"]).groups()
    assert LEDGER.graph.overall[id] is Grade.CERTIFIED
    quoted = re.findall(rf"([\d./]+)\)?·OPT \+ {constant}\b", page(name))
    assert {*map(Fraction, quoted)} == {Fraction(ratio)}


def test_the_errata_page_has_every_erratum():
    rows = re.findall(r"\| (\S+) \((false|gap|step|typo)[,)]", page("docs/errata.md"))
    assert dict(rows) == {id: e["erratum"] for id, e in ENTRIES.items() if "erratum" in e}
    text = page("docs/errata.md").replace("\\", "")
    assert [id for id, _ in rows if ENTRIES[id]["correct"] not in text] == []
