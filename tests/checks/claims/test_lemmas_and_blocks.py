"""Calling a lemma, blocks as facts, induction in one step, and nested witnesses."""

from fractions import Fraction
from functools import cache

import pytest

from selfishpack.checks import (
    Claim,
    Exists,
    ExistsMap,
    ForAll,
    Function,
    Int,
    Power,
    Range,
    Real,
    Sum,
    TermError,
    composed,
    named,
    substituted,
    written_out,
)
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.kernel.grades import Grade

x, n, k = Real("x"), Int("n"), Int("k")
f, g = Function("f", int, returns=Fraction), Function("g", int, returns=Fraction)
items = Range(0, n)
# Nothing but this lemma tells the search anything about the power.
grows = Claim("grows", "", [k >= 0], Power(2, k) > k)
all_grow = Claim("all-grow", "", [], ForAll(items, lambda i: Power(2, i) > i))
bounded = Claim("bounded", "", [ForAll(items, lambda i: f(i) <= 1)], Sum(items, f) <= n)


def outcome(given, then, script):
    return decide(Claim("c", "", given, then, script=script), guards=False)


def certified(given, then, script):
    return outcome(given, then, script).grade == Grade.CERTIFIED


@pytest.mark.parametrize(
    "script",
    [
        lambda p: p.note(grows(k=n + 1)),
        lambda p: p.note(grows({k: n + 1, x: 0})),
        lambda p: p.use(grows(k=n + 1)),
        lambda p: p.have(p.goal, [grows(k=n + 1)]),
        lambda p: p.note(grows(k=Range(0, n + 2)).at(n + 1)),
        lambda p: p.combine(p.goal, [all_grow(n=n + 2).at(n + 1)]),
    ],
)
def test_a_called_lemma_is_a_reason(script):
    assert certified([n >= 0], Power(2, n + 1) > n + 1, script)
    assert not certified([n >= -5], Power(2, n + 1) > n + 2, script)


def test_a_function_is_given_by_name():
    given = [ForAll(items, lambda i: g(i) <= 1)]
    assert outcome(given, Sum(items, g) <= n, lambda p: p.note(bounded(f=g))).uses == ("bounded",)
    assert certified(given, Sum(items, g) <= n, lambda p: p.note(bounded(f=g)))


def test_a_wrong_name_or_value_is_explained():
    with pytest.raises(TermError, match="no symbol named j; its symbols are k"):
        grows(j=1)
    with pytest.raises(TermError, match="by name or in a mapping"):
        grows(1)
    assert "f must be a function" in outcome([], n >= n, lambda p: p.note(bounded(f=1))).detail


def test_substitution_keeps_definitions_and_composes():
    twice = named("twice", 2 * f(k))
    assert repr(substituted(twice + x, {x: 1})) == "twice + 1"
    both = composed({f: lambda i: g(i) + n, k: n}, {n: 3})
    assert repr(written_out(substituted(twice, both))) == "2·(g(3) + 3)"


def test_a_block_is_its_fact():
    def script(p):
        with (each := p.proving(ForAll(items, lambda i: Power(2, i) >= 1))) as (i,):
            p.note(grows(k=i))
        with p.proving((n > 4).implies(Power(2, n - 1) >= 1)) as last:
            p.note(each.at(n - 1))
        p.combine(p.goal, [last])

    assert certified([n > 4], Power(2, n - 1) >= 1, script)


def test_a_block_is_no_fact_inside_itself():
    def circular(p):
        with p.proving(p.goal) as block:
            p.note(block)

    assert "only after" in outcome([], ForAll(items, lambda i: i >= 0), circular).detail


@pytest.mark.parametrize("slack", [0, 1])
def test_induction_is_one_step(slack):
    gauss = 2 * Sum(Range(0, n), lambda i: i) == n * (n - 1) + slack
    assert certified([n >= 0], gauss, lambda p: p.induct(p.goal, 0, n)) == (slack == 0)


def test_induction_says_nothing_below_its_start():
    def script(p):
        p.induct(lambda h: Sum(Range(0, h), lambda i: 1) == h, 0, n)

    assert not certified([], Sum(items, lambda i: 1) == n, script)


def pair(m, a, b):
    return ForAll(items, lambda i: f(a(i)) + f(b(i)) + f(m) > 3 * m * m * m)


def some_pair(holds):
    return Exists(
        items, lambda m: ExistsMap(n, n, lambda a: ExistsMap(n, n, lambda b: holds(m, a, b)))
    )


@cache
def as_tree(node):
    return 1 + sum(map(as_tree, node.args))


def test_nested_witnesses_stay_small():
    def script(p):
        m, a, b = p.obtain(some_pair(pair), depth=3)
        p.exhibit(p.goal, (m, b, a))

    result = outcome([some_pair(pair)], some_pair(lambda m, a, b: pair(m, b, a)), script)
    assert result.grade == Grade.CERTIFIED
    largest = max(as_tree(term) for step in result.steps for term in step.terms)
    assert largest < 50 * as_tree(some_pair(pair).node)


def test_a_stand_in_proves_nothing_false():
    def script(p):
        p.obtain(some_pair(pair), depth=3)

    assert not certified([some_pair(pair)], n > 1, script)
    assert certified([some_pair(pair)], n > 0, script)
    assert not certified([], n > 0, script)


def test_a_map_is_never_printed_as_an_index():
    assert repr(written_out(ExistsMap(n, 2, lambda a: ForAll(items, lambda i: a(i) == 0)))) == (
        "∃f: [0, n) → [0, 2): ∀i ∈ [0, n): f(i) = 0"
    )


def test_reasons_may_depend_on_the_variables():
    def script(p):
        p.have(p.goal, lambda i: [grows(k=i)])

    assert certified([], ForAll(items, lambda i: Power(2, i) > i), script)
    assert not certified([], ForAll(items, lambda i: Power(2, i) > i + 1), script)


@pytest.mark.parametrize("slack", [0, 1])
def test_termwise_counts_the_range_and_takes_a_witness_apart(slack):
    small, less = ForAll(items, lambda i: f(i) <= x), Exists(items, lambda i: f(i) <= x - 1)

    def script(p):
        p.termwise(p.goal, points=[less], counting=True)

    assert certified([small, less], Sum(items, f) <= n * x - 1 - slack, script) == (slack == 0)
