"""How errata are ordered, counted and shortened for a reader."""

import pytest

from selfishpack.cli.verifying.errata import (
    as_lines,
    as_markdown,
    in_order,
    rounded,
    witness_texts,
)


def erratum(claim, kind, **more):
    texts = {"printed": "Wrong.", "correct": "Right.", "repair": None, "affected": []}
    return {"claim": claim, "kind": kind, "same_as": None, "witness": None, **texts, **more}


RECORDS = [
    erratum("1.1", "typo"),
    erratum("2.1", "false"),
    erratum("3.1", "gap", same_as="3.2"),
    erratum("3.2", "false"),
    erratum("4.1", "step"),
    erratum("4.2", "gap"),
]


def test_a_fault_that_spreads_leads_and_counts_once():
    ordered = in_order(RECORDS)
    assert [each["claim"] for each in ordered] == ["3.2", "3.1", "2.1", "4.2", "4.1", "1.1"]
    lines = as_lines(ordered, in_full=False)
    assert "  3.1 (gap, same fault as 3.2): Wrong." in lines
    assert "5 errata: 2 false, 1 gap, 1 step, 1 typo" in lines


def test_another_place_of_a_fault_stands_alone_under_its_own_kind():
    lines = as_lines(in_order([RECORDS[2]]), in_full=False)
    assert lines[0] == "Gaps in arguments" and "1 erratum" in lines


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (f"x = 1/{3 * 10**20}", "x ≈ 3.333333333e-21"),
        (f"x = 1/{10**50}", "x = 1e-50"),
        ("x ≤ 1.61186242506604308934", "x ≤ ≈1.611862425"),
        ("x ≈ 16118808.518050441720", "x ≈ 16118808.52"),
        (f"N = {2**70}, m = 3", "N ≈ 1.180591621e+21, m = 3"),
        ("x ≈ 2.9674807351234567890E-22", "x ≈ 2.967480735e-22"),
        ("x = 500000001/1000000000 ≈ 0.500000001", "x = 500000001/1000000000 ≈ 0.500000001"),
    ],
)
def test_long_numbers_are_rounded_and_marked(text, shown):
    assert rounded(text) == shown


def test_sizes_just_above_a_simple_fraction_are_written_so():
    witness = {"bins": [["500000001/1000000000"], ["1000000009/9000000000"] * 8], "values": {}}
    assert witness_texts(witness) == ["bins: [1/2 + h] [8×(1/9 + h)]", "h = 1/1000000000"]


@pytest.mark.parametrize("in_full", [False, True])
def test_no_line_of_markdown_is_too_long(in_full):
    witness = {"values": {f"x{i}": str(i) for i in range(300)}}
    long = erratum("1.1", "false", printed="a_b | " * 300, correct="[c] " * 300, witness=witness)
    text = as_markdown([long], in_full=in_full)
    assert max(map(len, text.splitlines())) <= 700
    assert ("x299 = 299" in text) == in_full
