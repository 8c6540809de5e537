"""Denominators of known sign need no hint, and a stuck step explains itself."""

from fractions import Fraction
from random import Random

import pytest

from selfishpack.checks import Claim, ForAll, Function, If, Int, Proof, Range, Real, Stuck, Sum
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.proving.algebra.polynomials import Poly

x, y, e, k, n = Real("x"), Real("y"), Real("e"), Int("k"), Int("n")
f = Function("f", int, returns=Fraction)
items = Range(0, n)
K = k * (k + 1)

# The hypotheses, a true conclusion and a false one.
CASES = {
    "a load": ([k >= 2, k * x > k - 1], x > (k - 1) / k, x > k / (k + 1)),
    "partial fractions": ([k >= 1], 1 / k - 1 / (k + 1) == 1 / K, 1 / k - 1 / (k + 2) == 1 / K),
    "negative divisors": ([x < y, y < 0], 1 / y < 1 / x, 1 / x < 1 / y),
    "either sign": ([x != 0], y / x * x == y, y / x >= y),
    "nested": ([x > 0], 1 / (1 + 1 / x) == x / (x + 1), 1 / (1 + 1 / x) == 1 / (x + 1)),
    "a square": ([x > 0, y > 0], x / y + y / x >= 2, x / y + y / x > 2),
    "high degree": (
        [k >= 2, e > 0, e < 1 / K**3],
        (K - 1) * (1 / K + e) + k**2 * e < 1,
        (K - 1) * (1 / K + e) + K**3 * e < 1,
    ),
    "cases": ([k >= 1], If(k > 1, 1 / (k - 1), 2) > 1 / k, If(k > 1, 1 / (k - 1), 1) > 1 / k),
    "under a quantifier": (
        [ForAll(items, lambda i: f(i) >= 2)],
        ForAll(items, lambda i: 1 / (f(i) ** 3 - f(i) - 1) <= Fraction(1, 5)),
        ForAll(items, lambda i: 1 / (f(i) ** 3 - f(i) - 1) < Fraction(1, 5)),
    ),
}


def certified(given, then, script=None):
    return decide(Claim("c", "", given, then, script=script), guards=False).grade == Grade.CERTIFIED


@pytest.mark.parametrize("case", CASES)
def test_rational_functions_need_no_hint(case):
    given, true, false = CASES[case]
    assert certified(given, true)
    assert certified(given, true, lambda p: p.algebra(p.goal))
    with pytest.raises(Stuck):
        Proof(given, false).algebra(false)


def test_a_divisor_that_may_be_zero_is_not_cleared():
    assert not certified([x >= 0], x / x == 1)


def test_induction_with_denominators():
    squares = Sum(Range(1, k + 1), lambda j: 1 / j**2)
    assert certified([k >= 1], squares <= 2 - 1 / k, lambda p: p.induct(p.goal, 1, k))


@pytest.mark.parametrize("slack", [0, 1])
def test_induction_goes_down_too(slack):
    given = [items.has(k), f(n) >= 0, ForAll(items, lambda i: f(i) >= f(i + 1) + 1)]
    proved = certified(given, f(k) >= n - k + slack, lambda p: p.induct(p.goal, n, k, down=True))
    assert proved == (slack == 0)


def test_exact_division_undoes_multiplication():
    random = Random(0)

    def some():
        terms = [random.randint(1, 3) * x ** random.randint(1, 2) * v for v in (y, k, 1)]
        return Poly.of(sum(random.sample(terms, 2), random.randint(-2, 2) * e).node)

    for _ in range(30):
        a, b = some(), some()
        assert (a * b).over(b).terms == a.terms
        assert (a * b + Poly.product()).over(b) is None


def explanation(given, goal, *lemmas, by=None):
    p = Proof(given, goal)
    p.note(*lemmas)
    with pytest.raises(Stuck) as stuck:
        p.have(goal, by)
    return str(stuck.value)


def test_a_stuck_step_names_the_part_that_fails():
    text = explanation([x > 1, y > 5], (x > 0) & (x > 2))
    assert "missing: x > 2\n" in text
    assert "known:   x > 1\ntry:" in text


def test_a_stuck_step_names_the_unmet_hypothesis_of_a_lemma():
    lemma = Claim("lemma", "", [k >= 1, n >= 3], f(k) > 0)
    assert "3 ≤ n, without which nothing gives f(k) > 0" in explanation([k >= 1], f(k) > 0, lemma)


def test_a_stuck_step_suggests_the_step_that_fits():
    positive = ForAll(items, lambda i: f(i) > 0)
    assert "p.termwise" in explanation([positive], Sum(items, f) >= 0)
    assert "p.termwise" not in explanation([positive], f(0) > 0)
    assert "leaves out 1 of" in explanation([positive, n > 0], f(0) > 0, by=[])
