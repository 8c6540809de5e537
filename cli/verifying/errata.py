"""Errata for a reader: what matters first, briefly or in full, as lines or as a table."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from textwrap import shorten, wrap
from typing import Any

from ...checks.claims.explaining import decimal
from ...model import with_epsilon
from ..exports import as_table
from .describing import counted, erratum_lines, example_texts, is_packing, tally
from .records import Record

KINDS = {
    "false": "False statements",
    "gap": "Gaps in arguments",
    "step": "Wrong steps in proofs",
    "typo": "Misprints",
}
LONGEST_WITNESS, LONGEST_ROW = 100, 700  # characters in a cell, and in a line of Markdown

LONG = 16  # digits in a numerator, a denominator or a decimal
_NUMBER = re.compile(r"([=≈] )?(?<![\w.^/])(\d+/0*[1-9]\d*|\d+(?:\.\d+)?(?:E[+-]\d+)?)(?![\d…])")


def rounded(text: str) -> str:
    """Long numbers are rounded to ten digits, and marked with ≈ unless that is exact."""

    def shorter(found: re.Match[str]) -> str:
        sign, number = found.groups("")
        if not re.search(rf"\d{{{LONG}}}", number.replace(".", "")):
            return found[0]
        digits = decimal(Fraction(number))
        if Fraction(digits) != Fraction(number):
            sign = "≈ " if sign else "≈"
        return sign + digits.lower()

    return _NUMBER.sub(shorter, text)


def _with_small_step(witness: Mapping[str, Any]) -> Mapping[str, Any]:
    """Sizes such as 500000001/1000000000 as 1/2 + h. The paper has its own uses for ε."""
    packings = {key: x for key, x in witness.items() if is_packing(x) and key != "weights"}
    try:
        sizes = {x: Fraction(x) for bins in packings.values() for held in bins for x in held}
    except (ValueError, TypeError):  # a scenario may describe its examples in any way
        return witness
    found = with_epsilon(sizes.values())
    if not found or "h" in witness.get("values", {}):
        return witness
    texts = {x: str(found.texts.get(size, x)).replace("ε", "h") for x, size in sizes.items()}
    nearby = {key: [[texts[x] for x in held] for held in bins] for key, bins in packings.items()}
    return {**witness, **nearby, "values": {**witness.get("values", {}), "h": found.epsilon}}


def witness_texts(witness: Mapping[str, Any] | None) -> list[str]:
    return [*map(rounded, example_texts(_with_small_step(witness or {})))]


def in_order(records: Sequence[Record]) -> list[Record]:
    """By kind. A fault that spreads to other claims comes first, and its other places follow it."""
    position = {record["claim"]: at for at, record in enumerate(records)}
    spreading = {record["same_as"] for record in records}

    def rank(record: Record) -> tuple[int, bool, int, bool]:
        first = records[position.get(record["same_as"], position[record["claim"]])]
        kind = [*KINDS].index(first["kind"])
        return kind, first["claim"] not in spreading, position[first["claim"]], first is not record

    return sorted(records, key=rank)


def by_kind(records: Sequence[Record]) -> dict[str, list[Record]]:
    """Records that are in order, under the kind of their fault."""
    kinds = {record["claim"]: record["kind"] for record in records}

    def kind_of(record: Record) -> str:
        return str(kinds.get(record["same_as"], record["kind"]))

    groups = groupby(records, kind_of)
    return {kind: [*group] for kind, group in groups}


def faults_in(records: Iterable[Record]) -> int:
    return len({record["same_as"] or record["claim"] for record in records})


def _name(record: Record) -> str:
    same = f", same fault as {record['same_as']}" if record["same_as"] else ""
    return f"{record['claim']} ({record['kind']}{same})"


def _brief(record: Record, width: int | None) -> Iterator[str]:
    name = _name(record) if record["same_as"] else record["claim"]  # its heading may differ
    for line in (f"  {name}: {record['printed']}", f"    → {record['correct']}"):
        yield from wrap(line, width, subsequent_indent=" " * 6) if width else [line]


def _full(record: Record) -> list[str]:
    witness = witness_texts(record["witness"])
    return [f"{record['claim']}  {record['kind']}", *erratum_lines(record, witness), ""]


def as_lines(records: Sequence[Record], *, in_full: bool, width: int | None = None) -> list[str]:
    """Two lines for each erratum, which only a `width` breaks, or else all that is known of it."""
    lines, groups = [], by_kind(records)
    for kind, group in groups.items():
        if in_full:
            lines += [line for record in group for line in _full(record)]
        else:
            lines += [KINDS[kind], *[line for each in group for line in _brief(each, width)], ""]
    counts = {kind: faults_in(group) for kind, group in groups.items()}
    summary = counted(faults_in(records), "erratum", "errata")
    lines.append(f"{summary}: {tally(counts)}" if len(counts) > 1 else summary)
    if records and not in_full:
        lines.append("--full adds witnesses and repairs.")
    elif any("≈" in text for record in records for text in witness_texts(record["witness"])):
        lines.append("≈ marks a rounded number. --json has the witnesses exactly.")
    return lines


def _rows(records: Sequence[Record], longest_witness: int | None = None) -> list[list[str]]:
    rows = [["claim", "printed", "correct", "witness", "affects"]]
    for each in records:
        correct = each["correct"] + (f" Repair: {each['repair']}." if each["repair"] else "")
        witness = "; ".join(witness_texts(each["witness"]))
        if longest_witness and len(witness) > longest_witness:
            witness = "see --full"
        rows.append([_name(each), each["printed"], correct, witness, ", ".join(each["affected"])])
    return rows


def as_latex(records: Sequence[Record]) -> str:
    return as_table(_rows(records), "latex", wordy=True)


def as_markdown(records: Sequence[Record], *, in_full: bool) -> str:
    """A table with the short witnesses. In full, the text follows it as a block of code."""
    rows = _rows(records, LONGEST_WITNESS)
    for row in rows:
        while len(as_table([row], "markdown").partition("\n")[0]) > LONGEST_ROW:
            at = row.index(max(row, key=len))
            row[at] = shorten(row[at], len(row[at]) * 9 // 10, placeholder=" …")
    full = [f"    {line}".rstrip() for line in as_lines(records, in_full=True)] if in_full else []
    return "\n".join([as_table(rows, "markdown"), *([""] if full else []), *full])
