"""Habits of Python and of Z3 that would silently change a statement are errors, or harmless."""

from fractions import Fraction

import pytest

from selfishpack.checks import (
    Claim,
    Example,
    ForAll,
    Function,
    If,
    Int,
    Max,
    Q,
    Range,
    Real,
    Sum,
    TermError,
    chain,
    define,
    parameter,
    value_of,
)
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.language.printing import as_text
from selfishpack.checks.proving.facts import plain
from selfishpack.checks.proving.smtlib import Query
from selfishpack.checks.proving.z3_bridge import ask

x, y, n, f = Real("x"), Real("y"), Int("n"), Function("f", int, returns=Fraction)

TRAPS = {
    "float bound": lambda: x <= 1 / 3,
    "float on the left": lambda: 0.5 * x,
    "whole float": lambda: x + 1.0,
    "float in Q": lambda: Q(0.35),
    "float denominator": lambda: Q(1, 3.0),
    "float exponent": lambda: x**0.5,
    "float range": lambda: Sum(Range(0, 2.0), f),
    "float summand": lambda: Sum(Range(0, n), lambda i: 0.1),
    "float constant": lambda: parameter("trap", 0.1),
    "float example": lambda: Example({x: 0.1}),
    "float in a table": lambda: Example({f: [0.1]}),
    "fraction for an integer": lambda: Example({n: "1/2"}),
    "and": lambda: x > 0 and y > 0,
    "or": lambda: x > 0 or y > 0,
    "not": lambda: not x > 0,
    "conditional": lambda: x if x > y else y,
    "max": lambda: max(x, y),
    "in": lambda: x in [y, n],
    "chained <": lambda: 0 < x < 1,
    "chained ==": lambda: x == y == n,
    "precedence of &": lambda: x > 0 & y > 0,
    "comparison decided by Python": lambda: (x > 0) & (Fraction(1, 3) < 1),
    "division by 0": lambda: x / 0,
    "division by Q(0)": lambda: 1 / Q(0),
    "zero denominator": lambda: Q(1, 0),
    "real index": lambda: f(n / 2),
    "number as a conclusion": lambda: Claim("trap", "", then=x + 1),
    "truth value as a hypothesis": lambda: Claim("trap", "", given=[True], then=x > 0),
    "unknown sign in a chain": lambda: chain(x, "<=", y),
}


@pytest.mark.parametrize("trap", TRAPS)
def test_a_trap_is_an_error(trap):
    with pytest.raises(TypeError) as error:
        TRAPS[trap]()
    assert error.type is TermError or trap == "precedence of &"


def status(then, *given):
    return decide(Claim("trap", "", given, then)).status


def test_a_third_is_exact():
    assert status(3 * x < 1, x <= Q(1, 3)) == "failed"
    assert status(3 * x <= 1, x <= Q(1, 3)) == "holds"
    assert value_of(Q("0.1") + Q("0.2")) == Fraction(3, 10)


def test_division_of_integers_does_not_truncate():
    assert status(1 / n == 0, n >= 2) == "failed"
    assert status(n / 2 * 2 == n) == "holds"


def test_an_answer_has_no_truth_value():
    with pytest.raises(TypeError, match="unknown"):
        bool(ask(Query([plain(x > 0)])))


def test_a_limit_does_not_carry_over_to_the_next_query():
    query = Query([plain(x + y > 2), plain((x < 1) | (x < y - 5)), plain(y < 1)])
    assert ask(query, effort=1).verdict == "unknown"
    assert ask(query).verdict == "unsat"


@pytest.mark.parametrize(
    ("digits", "holds"), [("0.67", True), ("0.66", True), ("0.68", False), ("0.65", False)]
)
def test_printed_digits_may_be_rounded_or_cut_off(digits, holds):
    assert (status(chain(Q(2, 3), "≈", digits)) == "holds") is holds


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (x - (y - 1), "x − (y − 1)"),
        (x / (2 * y), "x/(2·y)"),
        (-(x + y), "−(x + y)"),
        ((x + 1) ** 2, "(x + 1)²"),
        (~(x < y), "¬(x < y)"),
        ((x > 0).implies(y > 0).implies(n > 0), "(x > 0 ⇒ y > 0) ⇒ n > 0"),
        (((x > 0) | (y > 0)) & (n > 0), "(x > 0 ∨ y > 0) ∧ n > 0"),
        (If(x > 0, x, y) + 1, "(x if x > 0, else y) + 1"),
        (Max(x, Q("0.35")), "max(x, 0.35)"),
        (Sum(Range(0, n), lambda i: f(i) + 1), "Σ{i ∈ [0, n)} (f(i) + 1)"),
        (ForAll(Range(0, n), lambda x: f(x) > Real("x")), "∀x′ ∈ [0, n): f(x′) > x"),
        (define("twice", int)(lambda k: 2 * k)(n), "twice(n)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_term_prints_without_ambiguity(term, text):
    assert as_text(term.node) == text
