"""Sorts, interning, binders and exact evaluation."""

from fractions import Fraction

import pytest

from selfishpack.checks import (
    Count,
    First,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Iterate,
    Power,
    Q,
    Range,
    Real,
    Sum,
    define,
)
from selfishpack.checks.kernel.evaluation import Evaluator
from selfishpack.checks.kernel.terms import (
    MAX_DEPTH,
    Rejected,
    Symbol,
    apply,
    expand,
    make,
    number,
    substitute,
)
from selfishpack.checks.language.terms import function_of

x, n, f = Real("x"), Int("n"), Function("f", int, returns=Fraction)
X, N, ONE, HALF, TRUE = x.node, n.node, number(1), number(Fraction(1, 2)), make("and")


def var(index, sort="i", *args):
    return make("var", *args, data=(index, sort))


def lam(sorts, body):
    return make("lam", body, data=sorts)


def value(term, **fuel):
    return Evaluator({}, **fuel).value(term.node)


ALL, MAPS = make("all", ONE, N, lam("i", TRUE)), make("maps", N, N, lam("m", TRUE))


def test_equal_terms_are_one_object():
    assert number(Fraction(2, 2)) is ONE
    assert make("add", X, ONE) is make("add", X, ONE)
    assert Real("n").node is not N


@pytest.mark.parametrize("data", [True, 1.0, 0.5, Fraction(1), "1", None])
def test_a_lookalike_of_an_interned_number_is_refused(data):
    with pytest.raises(Rejected):
        make("num", data=data)


@pytest.mark.parametrize(
    ("op", "args", "sort"),
    [
        ("add", (N, ONE), "i"),
        ("add", (N, HALF), "r"),
        ("mul", (N, X), "r"),
        ("inv", (ONE,), "r"),
        ("ite", (TRUE, N, ONE), "i"),
        ("ite", (TRUE, N, X), "r"),
        ("sum", (N, N, lam("i", N)), "i"),
        ("sum", (N, N, lam("i", X)), "r"),
        ("fold", (N, N, N, lam("ii", N)), "i"),
        ("fold", (N, N, X, lam("ir", N)), "r"),
        ("let", (lam("r", var(0, "r")), N), "r"),
        ("pick", (ALL,), "i"),
        ("pick", (MAPS, N), "i"),
    ],
)
def test_only_what_is_always_whole_is_an_integer(op, args, sort):
    assert make(op, *args).sort == sort


@pytest.mark.parametrize(
    ("op", "args", "data"),
    [
        ("exp", (X,), None),
        ("add", (), None),
        ("add", (X, TRUE), None),
        ("add", (X, X), 1),
        ("eq", (TRUE, TRUE), None),
        ("not", (X,), None),
        ("ite", (X, X, X), None),
        ("ite", (TRUE, TRUE, TRUE), None),
        ("sym", (X,), Symbol("g", "r", "i")),
        ("sym", (), Symbol("g", "r", "i")),
        ("sym", (), Symbol("g", "f")),
        ("sym", (), ("x", "r", "")),
        ("var", (), (-1, "i")),
        ("var", (), (0.5, "i")),
        ("var", (), (0, "m")),
        ("var", (N,), (0, "i")),
        ("var", (X,), (0, "m")),
        ("lam", (var(0, "i"),), "r"),
        ("lam", (N,), "f"),
        ("lam", (lam("i", N),), "i"),
        ("let", (lam("i", N), X), None),
        ("let", (lam("i", N),), None),
        ("sum", (X, N, lam("i", N)), None),
        ("sum", (N, N, lam("r", N)), None),
        ("sum", (N, N, lam("i", TRUE)), None),
        ("fold", (N, N, X, lam("ii", N)), None),
        ("fold", (N, N, N, lam("ii", X)), None),
        ("all", (N, N, lam("m", TRUE)), None),
        ("all", (N, N, lam("i", N)), None),
        ("maps", (N, N, lam("i", TRUE)), None),
        ("pick", (TRUE,), None),
        ("pick", (MAPS,), None),
        ("pick", (ALL, N), None),
    ],
)
def test_ill_sorted_terms_are_refused(op, args, data):
    with pytest.raises(Rejected):
        make(op, *args, data=data)


def test_depth_is_limited():
    deep = Real("deep").node
    for _ in range(MAX_DEPTH - 1):
        deep = make("add", deep)
    with pytest.raises(Rejected, match="nested"):
        make("add", deep)


def test_a_value_is_shifted_under_binders_and_outer_variables_are_lowered():
    function = lam("i", make("sum", var(0), var(1), lam("i", make("add", var(0), var(1), var(2)))))
    expected = make("sum", var(5), var(0), lam("i", make("add", var(0), var(6), var(1))))
    assert apply(function, var(5)) is expected


def test_a_function_is_applied_where_it_stands_for_a_map():
    function = lam("m", var(0, "m", var(0, "m", N)))
    successor = lam("i", make("add", var(0), ONE))
    assert apply(function, successor) is make("add", make("add", N, ONE), ONE)


def test_substitution_is_simultaneous():
    m = Int("m")
    assert substitute((n + 2 * m).node, {N.data: m.node, m.node.data: N}) is (m + 2 * n).node


@pytest.mark.parametrize(
    ("symbol", "replacement"),
    [
        (N.data, X),
        (N.data, HALF),
        (N.data, var(0)),
        (X.data, TRUE),
        (f.symbol, X),
        (f.symbol, lam("ii", X)),
        (f.symbol, lam("i", var(1))),
        (Symbol("g", "i", "i"), lam("i", X)),
    ],
)
def test_a_substitution_keeps_sorts_and_captures_nothing(symbol, replacement):
    with pytest.raises(Rejected, match="wrong sort"):
        substitute((f(n) + x).node, {symbol: replacement})


def test_expanding_drops_definitions_and_the_names_of_bound_variables():
    double = define("double", int)(lambda k: k + k)
    named = Sum(Range(0, n), lambda i: double(i))
    assert expand(named.node) is expand(Sum(Range(0, n), lambda j: j + j).node)


def test_values_at_the_ends_of_ranges():
    assert value(Sum(Range(3, 1), lambda i: i)) == 0
    assert value(Iterate(Range(3, 3), 7, lambda i, t: t + 1)) == 7
    assert value(Iterate(Range(1, 4), 0, lambda i, t: 10 * t + i)) == 123
    assert value(First(Range(2, 9), lambda i: i * i > 10)) == 4
    assert value(First(Range(5, 2), lambda i: i > 0)) == 2
    assert value(ForAll(Range(5, 2), lambda i: i < 0))
    assert value(ForAllMaps(1, 0, lambda g: g(0) < 0))
    assert not value(ForAllMaps(0, 0, lambda g: Q(1) < 0))


def test_a_remembered_sum_is_not_reused_for_another_outer_index():
    assert value(Sum(Range(0, 5), lambda i: Count(Range(0, 5), lambda j: j < i))) == 10


@pytest.mark.parametrize(
    ("term", "reason"),
    [
        (1 / (Q(1) - 1), "division by zero"),
        (ForAllMaps(2, 2, lambda g: g(2) >= 0), "outside its domain"),
        (ForAllMaps(2, 2, lambda g: g(-1) >= 0), "outside its domain"),
        (ForAllMaps(10**9, 2, lambda g: g(0) >= 0), "too many maps"),
        (Sum(Range(0, 10**30), lambda i: i), "too many steps"),
        (Iterate(Range(0, 99), 2, lambda i, t: t * t), "bits"),
        (function_of("", lambda: Power(2, 2)), "no value"),
    ],
)
def test_what_has_no_value_is_refused(term, reason):
    with pytest.raises(Rejected, match=reason):
        value(term, fuel=10_000)


def test_a_branch_that_is_not_taken_may_divide_by_zero():
    assert value(Sum(Range(0, 3), lambda i: If(i < 0, 1 / (Q(1) - 1), i))) == 3


def test_a_short_term_with_an_exponential_tree_is_refused_at_once():
    term = Q(1)
    for _ in range(100):
        term = term + term
    with pytest.raises(Rejected, match="too many steps"):
        value(term)


def test_a_term_is_plain_exactly_if_expanding_leaves_it_alone():
    one, hinted = make("num", data=1), make("num", data=1, hint="decimal")
    defined = make("let", make("lam", one, data=""))
    for inner, plain in ((one, True), (hinted, False), (defined, False)):
        outer = make("add", one, make("inv", inner), one)
        assert outer.plain is plain
        assert expand(outer) is make("add", one, make("inv", one), one)
