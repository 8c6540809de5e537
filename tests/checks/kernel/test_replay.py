"""Each kind of step and each axiom, accepted and rejected; and grades."""

import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from selfishpack.checks import (
    And,
    Floor,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Iterate,
    Q,
    Range,
    Real,
    Sum,
    Term,
    kernel,
    named,
    total,
)
from selfishpack.checks.kernel.axioms import AXIOMS
from selfishpack.checks.kernel.grades import Grade, grade_of, overall_grades
from selfishpack.checks.kernel.replay import Derivation, Step, replay
from selfishpack.checks.kernel.terms import Rejected, make, number
from selfishpack.checks.language.terms import function_of
from selfishpack.checks.proving.automation import conclude
from selfishpack.checks.proving.facts import Fact, Line, as_steps, plain
from selfishpack.checks.proving.refutations import Satisfiable

x, y, n, k = Real("x"), Real("y"), Int("n"), Int("k")
f, g = Function("f", int, returns=Fraction), Function("g", int, returns=Fraction)
items = Range(0, n)
positive = ForAll(items, lambda i: f(i) > 0)
fails_first = Term(make("pick", plain(positive)))
maps = ForAllMaps(n, 2, lambda h: f(h(0)) > 0)
sum_f, sum_g = Sum(items, f), Sum(items, g)
doubling = Iterate(items, 1, lambda i, t: 2 * t)
INDEX = Term(make("var", data=(0, "i")))


def step(rule, *terms, facts=(), data=None):
    return Step(rule, tuple(map(plain, terms)), facts, data)


def follows(goal, rule, *terms):
    """Whether arithmetic gets from one instance of an axiom to the goal, in the kernel's eyes."""
    nodes = tuple(map(plain, terms))
    formula = AXIOMS[rule](*nodes)
    try:
        fact = conclude(plain(goal), [Fact(formula, (), (Line(formula, rule, nodes),))])
    except Satisfiable:
        return False
    return replay(goal.node, as_steps(*fact.lines), {}.get) == Derivation((), ())


off_k = ForAll(items, lambda i: (i == k) | (0 <= total([1 * f(i)])))
twice_off_k = ForAll(
    items, lambda i: Term(make("or", *[(i == k).node] * 2, (0 <= total([1 * f(i)])).node))
)
zeros_in_range = ForAll(items, lambda i: Range(0, 2).has(0))

# An instance of each axiom, something that it shows, and something nearby that it must not show.
INSTANCES = [
    (
        ("instance", positive, k),
        And(positive, items.has(k)).implies(f(k) > 0),
        And(positive, 0 <= k, k <= n).implies(f(k) > 0),
    ),
    (
        ("instance", maps, function_of("i", lambda i: 0)),
        And(maps, zeros_in_range).implies(f(0) > 0),
        maps.implies(f(0) > 0),
    ),
    (("witness", positive), (f(fails_first) > 0).implies(positive), f(fails_first) <= 0),
    (
        ("induction", positive),
        ForAll(Range(0, fails_first), lambda i: f(i) > 0),
        fails_first == n,
    ),
    (
        ("unfold", sum_f),
        (n <= 0).implies(sum_f == 0),
        (n <= 1).implies(sum_f == 0),
    ),
    (("unfold", doubling), (n == 0).implies(doubling == 1), doubling == 1),
    (
        ("termwise", total([1 * sum_f]), k),
        And(off_k, items.has(k)).implies(sum_f >= f(k)),
        off_k.implies(sum_f >= f(k)),
    ),
    (
        ("termwise", total([1 * sum_f]), k, k),
        And(twice_off_k, items.has(k)).implies(sum_f >= f(k)),
        And(twice_off_k, items.has(k)).implies(sum_f >= 2 * f(k)),
    ),
    (("congruence", f(n), f(k)), (n == k).implies(f(n) == f(k)), (f(n) == f(k)).implies(n == k)),
    (
        ("congruence", Sum(items, lambda i: x * i), Sum(Range(0, k), lambda i: y * i)),
        And(n == k, x == y).implies(
            Sum(items, lambda i: x * i) == Sum(Range(0, k), lambda i: y * i)
        ),
        (n == k).implies(Sum(items, lambda i: x * i) == Sum(Range(0, k), lambda i: y * i)),
    ),
    (
        ("signs", x, y),
        And(x > 0, y < 0).implies(x * y < 0),
        And(x >= 0, y < 0).implies(x * y < 0),
    ),
    (("reciprocal", x), (x > 0).implies(x / x == 1), x / x == 1),
    (("floor", x), And(Floor(x) <= x, x < Floor(x) + 1), Floor(x) < x),
    (
        ("value", Sum(Range(0, 4), lambda i: i)),
        Sum(Range(0, 4), lambda i: i) == 6,
        Sum(Range(0, 4), lambda i: i) == 10,
    ),
]


@pytest.mark.parametrize(("instance", "shown", "not_shown"), INSTANCES, ids=lambda v: "")
def test_an_axiom_shows_what_it_should_and_no_more(instance, shown, not_shown):
    assert follows(shown, *instance)
    assert not follows(not_shown, *instance)


def test_every_axiom_is_tried():
    assert {instance[0] for instance, _, _ in INSTANCES} == AXIOMS.keys()


@pytest.mark.parametrize(
    "bad",
    [
        step("instance", positive, x),
        step("instance", positive, Q(1, 2)),
        step("instance", positive),
        step("instance", x > 0, k),
        step("instance", maps, k),
        step("instance", maps, function_of("i", f)),
        step("instance", positive, INDEX),
        step("witness", x > 0),
        step("witness", sum_f),
        step("induction", maps),
        step("induction", sum_f),
        step("unfold", positive),
        step("unfold", Sum(Range(0, INDEX), f)),
        step("termwise", sum_f),
        step("termwise", sum_f + sum_g),
        step("termwise", total([1 * doubling])),
        step("termwise", total([sum_f * 1])),
        step("termwise", 1 * sum_f + 1 * Sum(Range(1, n), g)),
        step("termwise", total([1 * sum_f]), x),
        step("congruence", f(n), g(n)),
        step("congruence", x, y),
        step("congruence", Q(1), Q(2)),
        step("congruence", sum_f, sum_g),
        step("congruence", Sum(items, lambda i: f(i)), Sum(items, lambda i: f(k))),
        step("congruence", If(x > 0, 1, 2), If(x == 0, 1, 2)),
        step("congruence", total([x, y]), total([x, y, y])),
        step("signs", x, x > 0),
        step("reciprocal", x > 0),
        step("floor", x > 0),
        step("value", x),
        step("value", Sum(Range(0, 0), f)),
        step("value", 1 / (Q(1) - 1)),
        step("value", Term(make("pick", plain(ForAllMaps(1, 1, lambda h: h(0) > 0)), number(0)))),
        Step("value", (named("one", 1).node,)),
        step("oracle", x <= x),
        step("conclude", x <= y, data=[["case", [], [1]]]),
        step("conclude", x <= x, data=None),
        step("conclude", x <= x, data=[["case", []]]),
        step("conclude", x, data=[]),
        step("conclude", x <= y, facts=(1,), data=[]),
        step("conclude", x <= y, facts=(-1,), data=[]),
        step("solver", x <= y, y <= x),
        step("substitute", x, 1),
        step("substitute", x, facts=(0,)),
        step("substitute", x + 1, 1, facts=(0,)),
        step("substitute", n, x, facts=(0,)),
        step("substitute", n, INDEX, facts=(0,)),
    ],
    ids=lambda bad: bad.rule,
)
def test_a_bad_step_is_rejected_by_its_position(bad):
    with pytest.raises(Rejected, match=r"^step 1 "):
        replay(make("and"), [step("signs", x, n), bad], {}.get)


LEMMAS = {"whole": ((n <= 0) | (n >= 1)).node}


def test_a_premise_is_recorded_and_can_be_instantiated():
    steps = [step("premise", data="whole"), step("substitute", n, k + 1, facts=(0,))]
    statement = (k + 1 <= 0) | (k + 1 >= 1)
    assert replay(statement.node, steps, LEMMAS.get) == Derivation(("whole",), ())


@pytest.mark.parametrize(
    "steps", [[], [step("premise", data="whole")], [step("solver", x <= y), step("signs", x, y)]]
)
def test_the_last_step_must_be_the_statement(steps):
    with pytest.raises(Rejected, match="not the statement"):
        replay((x <= y).node, steps, LEMMAS.get)


def test_a_step_left_to_a_solver_is_never_certified():
    derivation = replay((x * x >= 0).node, [step("solver", x * x >= 0)], {}.get)
    assert grade_of(derivation, ["unsat"]) is Grade.PROVED
    for answers in ([], ["unknown"], ["sat"], [True], ["unsat", "unsat"]):
        with pytest.raises(Rejected):
            grade_of(derivation, answers)


def test_the_overall_grade_is_the_weakest_at_any_depth():
    own = {"a": Grade.CERTIFIED, "b": Grade.PROVED, "c": Grade.TESTED, "d": None, "e": Grade.CITED}
    overall = overall_grades(own, {"a": ["b"], "b": ["c"], "e": ["d"]})
    assert overall == {**dict.fromkeys("abc", Grade.TESTED), "d": None, "e": None}


@pytest.mark.parametrize(
    ("uses", "reason"),
    [({"a": ["a"]}, "circular"), ({"a": ["b"], "b": ["a"]}, "circular"), ({"a": ["z"]}, "unknown")],
)
def test_a_cycle_or_an_unknown_id_is_an_error(uses, reason):
    with pytest.raises(Rejected, match=reason):
        overall_grades(dict.fromkeys("ab", Grade.CERTIFIED), uses)


def test_the_kernel_and_the_reader_need_only_the_standard_library():
    # A bare package in place of `checks`, in a Python that sees no installed library.
    program = f"""
import sys, types
sys.modules["checks"] = package = types.ModuleType("checks")
package.__path__ = [{str(Path(kernel.__file__).parent.parent)!r}]
import checks.kernel.grades, checks.certificates.reading
print(*{{name.split(".")[1] for name in sys.modules if name.startswith("checks.")}})
"""
    output = subprocess.check_output([sys.executable, "-I", "-S", "-c", program], text=True)
    assert set(output.split()) == {"kernel", "certificates"}
