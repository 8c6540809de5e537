"""A statement may read a quantified map only on its domain."""

import pytest

from selfishpack.checks import (
    ByCitation,
    Claim,
    ExistsMap,
    ForAll,
    ForAllMaps,
    If,
    Int,
    Iterate,
    Range,
    Sum,
)
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.claims.domains import check_domains
from selfishpack.checks.proving.automation import Stuck

n, k = Int("n"), Int("k")
items = Range(0, n)


def check(holds, given=()):
    check_domains(Claim("a", "", given, ForAllMaps(n, n, holds)).shown)


@pytest.mark.parametrize(
    ("holds", "given"),
    [
        (lambda h: Sum(items, h) >= 0, []),
        (lambda h: ForAll(items, lambda i: h(h(i)) >= 0), []),
        (lambda h: ForAll(Range(1, n), lambda i: h(i - 1) >= 0), []),
        (lambda h: h(k) >= 0, [k >= 0, k < n]),
        (lambda h: items.has(k).implies(h(k) >= 0), []),
        (lambda h: If(n >= 1, h(0), 0) >= 0, []),
    ],
)
def test_reads_on_the_domain_pass(holds, given):
    check(holds, given)


@pytest.mark.parametrize(
    "holds",
    [
        lambda h: h(n) == h(n),
        lambda h: h(0) >= 0,
        lambda h: Sum(Range(0, n + 1), h) >= 0,
        lambda h: ForAll(items, lambda i: h(h(i) + 1) >= 0),
        lambda h: items.has(k) | (h(k) >= 0),
        lambda h: If(n >= 1, 0, h(0)) >= 0,
        lambda h: Iterate(items, -1, lambda i, at: h(at)) >= 0,
        lambda h: ExistsMap(n + 1, n, lambda g: ForAll(Range(0, n + 1), lambda i: g(i) == h(i))),
    ],
)
def test_other_reads_do_not(holds):
    with pytest.raises(Stuck, match=r"a quantified map on \[0, n\) is read at"):
        check(holds)


def test_such_a_claim_is_not_green_whatever_its_evidence():
    outside = ExistsMap(1, 2, lambda h: h(5) == 7)
    proved = Claim(
        "a", "", then=outside, script=lambda p: p.exhibit(outside, lambda i: If(i == 5, 7, 0))
    )
    for claim in (proved, Claim("a", "", then=outside, method=ByCitation("A book"))):
        outcome = decide(claim)
        assert (outcome.status, "is read at 5" in outcome.detail) == ("undecided", True)
