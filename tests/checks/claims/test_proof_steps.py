"""Each step of the proof language closes a true claim, and does not close its false neighbour."""

from fractions import Fraction

import pytest

from selfishpack.checks import (
    Claim,
    Exists,
    ExistsMap,
    First,
    ForAll,
    ForAllMaps,
    Function,
    Int,
    Power,
    Range,
    Real,
    Sum,
)
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.kernel.grades import Grade

x, y, n, k = Real("x"), Real("y"), Int("n"), Int("k")
f = Function("f", int, returns=Fraction)
items = Range(0, n)
positive, some = ForAll(items, lambda i: f(i) > 0), Exists(items, lambda i: f(i) > 0)
first = First(items, lambda i: f(i) > 0)
whole = Claim("whole", "", [k > 0], k >= 1)
at_least = Claim("at-least", "", [positive, items.has(k)], f(k) > 0)
any_map = ForAllMaps(1, n, lambda h: f(h(0)) > 0)


def powers(end):
    return ForAll(Range(0, n), lambda j: Power(2, j) >= j + end)


def by_induction(p):
    with p.proving(p.goal, induction=True) as (j,):
        p.unfold(Power(2, j))
        p.have(p.goal, at=[j - 1])


def by_assuming(p):
    with p.proving((x > 1).implies(x > 0)):
        p.have(x > 1)


def from_a_map(p):
    h = p.obtain(ExistsMap(1, n, lambda h: f(h(0)) > 0))
    p.have(p.goal, at=[0, h(0)])


# The hypotheses, a true conclusion, a false one, and the steps.
STEPS = {
    "congruence": ([n == k + 1], f(n) == f(1 + k), f(n) == f(k), None),
    "instance": ([positive, n > 3], f(3) > 0, f(4) > 0, None),
    "integer branches": ([2 * n + 3 * k == 1, 0 <= n, n <= 2], k == -1, k == 0, None),
    "use": ([n > 1], n >= 2, n >= 3, lambda p: p.use(whole, {k: n - 1})),
    "use for a function": (
        [ForAll(items, lambda i: f(i) - 1 > 0), items.has(k)],
        f(k) > 1,
        f(k) > 2,
        lambda p: p.use(at_least, {f: lambda i: f(i) - 1}),
    ),
    "use for every": (
        [positive, k == 0],
        ForAll(items, lambda i: f(i) >= 0),
        ForAll(Range(0, n + 1), lambda i: f(i) >= 0),
        lambda p: p.use(at_least, every={k: items}),
    ),
    "termwise": (
        [positive],
        Sum(items, f) >= 0,
        Sum(items, f) > 0,
        lambda p: p.termwise(p.goal),
    ),
    "termwise with points": (
        [positive, items.has(k)],
        Sum(items, f) >= f(k),
        Sum(items, f) >= 2 * f(k),
        lambda p: p.termwise(p.goal, points=[k, k]),
    ),
    "induction": ([], powers(1), powers(2), by_induction),
    "an assumption ends with its block": ([], (x > 1).implies(x > 0), x > 0, by_assuming),
    "obtain": ([some], n >= 1, n >= 2, lambda p: p.obtain(some)),
    "first": ([some], f(first) > 0, f(first + 1) > 0, lambda p: p.first(first)),
    "multiply": (
        [x >= 1, y >= 1],
        x * y + 1 >= x + y,
        x * y >= x + y,
        lambda p: p.multiply(x - 1, y - 1),
    ),
    "instance at a map": (
        [any_map, n >= 2],
        f(1) > 0,
        f(2) > 0,
        lambda p: p.note(p.fact(any_map).at(lambda i: 1)),
    ),
    "obtain a map": ([ExistsMap(1, n, lambda h: f(h(0)) > 0)], some, positive, from_a_map),
}


@pytest.mark.parametrize("step", STEPS)
def test_a_step_proves_what_is_true_and_no_more(step):
    given, true, false, script = STEPS[step]
    outcome = decide(Claim("true", "", given, true, script=script))
    assert outcome.grade is Grade.CERTIFIED, outcome.detail
    outcome = decide(Claim("false", "", given, false, script=script))
    assert outcome.status == "failed", outcome.detail


def test_by_limits_the_facts_that_a_step_may_use():
    def proved(by):
        return decide(
            Claim("by", "", [positive, n > 0], f(0) > 0, script=lambda p: p.have(p.goal, by))
        )

    assert proved([positive]).status == "holds"
    assert proved([]).status == "undecided"
    assert "not among the known facts" in proved([f(0) > 0]).detail


def test_a_misspelt_variable_in_a_use_is_reported():
    outcome = decide(Claim("use", "", then=x == x, script=lambda p: p.use(whole, {n: 1})))
    assert "whole does not mention n" in outcome.detail


def test_combine_takes_quantified_formulas_whole():
    def decided(then):
        stated = Claim("combined", "", [positive, positive.implies(x > 1), n > 0], then)
        stated.proof(lambda p: p.combine(p.goal))
        return decide(stated)

    assert decided(x > 0).grade is Grade.CERTIFIED
    assert decided(f(0) > 0).status == "undecided"
    assert decided(x > 2).status == "failed"
