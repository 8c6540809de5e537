"""Every guard on a claim can fail, and every kind of evidence earns only its own grade."""

from fractions import Fraction

import pytest
from hypothesis import strategies

from selfishpack.checks import (
    ByCases,
    ByCitation,
    BySmallCases,
    ByTesting,
    Claim,
    Erratum,
    Example,
    ForAll,
    Function,
    If,
    Int,
    Q,
    Range,
    Real,
    Scenario,
    Sum,
)
from selfishpack.checks.claims import deciding, small_cases
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.proving import automation
from selfishpack.checks.proving.facts import Fact, Line, plain
from selfishpack.checks.proving.z3_bridge import Answer
from selfishpack.checks.runs.catalogue import Catalogue, Sources
from selfishpack.checks.runs.running import Run
from selfishpack.model import InputError

x, y, n, f = Real("x"), Real("y"), Int("n"), Function("f", int, returns=Fraction)
ERRATUM = Erratum("false", "printed", "correct")
positive = ForAll(Range(0, n), lambda i: f(i) > 0)


def stated(then=None, *given, id="guard", **more):
    return Claim(id, "Words.", given, then, **more)


def ends(claim, status, detail):
    outcome = decide(claim)
    assert (outcome.status, outcome.grade) == (status, None), outcome.detail
    assert detail in outcome.detail
    return outcome


def shapes():
    return [Example({n: count}) for count in (1, 2)]


@pytest.mark.parametrize(
    ("claim", "grade"),
    [
        (stated(x + y > 1, x > Q(1, 2), y >= Q(1, 2)), Grade.CERTIFIED),
        (stated(x > 1, witness=Example({x: 1}), erratum=ERRATUM), Grade.CERTIFIED),
        (stated(x * x >= 0, script=lambda p: p.trust(p.goal)), Grade.PROVED),
        (stated(Sum(Range(0, n), f) > 0, positive, method=BySmallCases(shapes, "")), Grade.BOUNDED),
        (stated(n < 3, method=ByCases(shapes, "n ≤ 2")), Grade.BOUNDED),
        (stated(method=ByTesting(strategies.integers, lambda k: k * k >= 0)), Grade.TESTED),
        (stated(method=ByCitation("a book")), Grade.CITED),
    ],
)
def test_the_grade_follows_from_the_evidence(claim, grade):
    assert decide(claim).grade is grade


def test_a_false_claim_fails_with_an_exact_counterexample():
    outcome = ends(stated(x + y > 1, x >= Q(1, 2), y >= Q(1, 2)), "failed", "false")
    assert outcome.example["values"] == {"x": "1/2", "y": "1/2"}


def test_a_model_that_exact_evaluation_does_not_confirm_is_no_counterexample(monkeypatch):
    def invented(query, wanted, *limits):
        return Answer("sat", values=(Fraction(5),) * len(wanted))

    monkeypatch.setattr(small_cases, "ask", invented)
    ends(stated(x > 1), "undecided", "could not show")


@pytest.mark.parametrize(
    "method", [None, ByCitation("a book"), BySmallCases(shapes, ""), ByCases(shapes, "", bool)]
)
def test_vacuous_hypotheses_fail(method):
    more = {"method": method} if method else {}
    ends(stated(n == 7, n > 0, n < 1, **more), "failed", "meet the hypotheses")


def test_hypotheses_that_no_sample_meets_fail():
    ends(stated(x > 0, x > 5, examples=[Example({x: 1})]), "failed", "met the hypotheses")
    ends(stated(n > 0, n > 5, over=Scenario("few", shapes)), "failed", "met the hypotheses")
    ends(stated(n > 0, n > 5, method=ByCases(shapes, "")), "failed", "no case met")


@pytest.mark.parametrize("method", [ByCases(list, "", bool), BySmallCases(list, "")])
def test_an_empty_list_of_cases_fails(method):
    ends(stated(n == n, method=method), "failed", "no ")


@pytest.mark.parametrize(
    "claim",
    [
        stated(n < 2, method=ByCases(shapes, "")),
        stated(n < 2, method=BySmallCases(shapes, "")),
        stated(n < 2, method=ByCitation("a book"), over=Scenario("few", shapes)),
        stated(x < 0, x > 0, method=ByCitation("a book")),
        stated(x < 0, x > 0, method=ByCases(lambda: [1], "", lambda k: True)),
        stated(x < 0, method=ByTesting(strategies.integers, lambda k: True)),
        stated(method=ByCases(lambda: [1, 2], "", lambda k: k < 2)),
        stated(method=ByCases(lambda: [1], "", lambda k: "truthy")),
        stated(method=ByCases(lambda: [1], "", lambda k: None)),
        stated(method=ByTesting(strategies.integers, lambda k: k < 2)),
    ],
)
def test_weaker_evidence_can_fail_too(claim):
    assert ends(claim, "failed", "").example


@pytest.mark.parametrize("verdict", ["unknown", "sat"])
def test_only_unsat_closes_a_step_left_to_z3(monkeypatch, verdict):
    monkeypatch.setattr(deciding, "ask", lambda query: Answer(verdict))
    ends(stated(x * x >= 0, script=lambda p: p.trust(p.goal)), "undecided", verdict)


def test_unknown_in_a_small_case_is_undecided(monkeypatch):
    monkeypatch.setattr(small_cases, "ask", lambda *_: Answer("unknown"))
    ends(stated(n < 3, method=BySmallCases(shapes, "")), "undecided", "could not decide")


def test_a_false_step_left_to_z3_is_not_taken_on_trust():
    ends(stated(x * x > 0, script=lambda p: p.trust(p.goal)), "failed", "false")


@pytest.mark.parametrize(
    "more",
    [
        {"script": lambda p: 1 / 0},
        {"method": ByCases(lambda: [0], "", lambda k: 1 / k > 0)},
        {"over": Scenario("broken", lambda: 1 / 0)},
    ],
)
def test_a_crash_is_undecided(more):
    ends(stated(x == x, **more), "undecided", "ZeroDivisionError")


def test_a_wrong_refutation_from_the_search_is_caught_by_the_kernel(monkeypatch):
    monkeypatch.setattr(automation, "find_refutation", lambda *_: [("case", [], [1])])
    ends(stated(x > 0), "undecided", "Rejected")


def test_a_script_cannot_invent_a_fact():
    goal = plain(x > 0)
    for lines in [(), (Line(goal, "signs", (x.node, y.node)),)]:
        outcome = decide(stated(x > 0, script=lambda p, lines=lines: p.note(Fact(goal, (), lines))))
        assert outcome.status == "undecided"


@pytest.mark.parametrize(
    ("claim", "status", "detail"),
    [
        (stated(x > 1, witness=Example({x: 2})), "failed", "does not refute"),
        (stated(x > 1, x > 0, witness=Example({x: 0})), "failed", "does not refute"),
        (stated(x > y, witness=Example({x: 0})), "undecided", "no value for y"),
        (stated(1 / x > 1, witness=Example({x: 0})), "undecided", "division by zero"),
    ],
)
def test_a_false_witness_refutes_nothing(claim, status, detail):
    ends(claim, status, detail)


@pytest.mark.parametrize(
    "claim",
    [
        stated(1 / x == 1 / x),
        stated(0 / x == 0),
        stated(x >= 0, x >= 0, 1 / x == 1 / x),
        stated(x / Q("0.0") == x / Q("0.0")),
        stated(Sum(Range(0, n), lambda i: 1 / i) == Sum(Range(0, n), lambda i: 1 / i)),
    ],
)
def test_a_divisor_that_may_be_zero_is_not_accepted(claim):
    ends(claim, "undecided", "could not show")


def test_a_guarded_division_is_accepted():
    assert decide(stated(If(x == 0, 1, x / x) == 1)).status == "holds"


def test_a_sample_that_breaks_the_invariant_of_its_scenario_fails():
    scenario = Scenario("numbers", shapes, invariants=[n < 2])
    ends(stated(n == n, over=scenario), "failed", "the model built one of its numbers")


def test_a_false_claim_is_no_premise():
    false = stated(x > 1, id="false", witness=Example({x: 0}), erratum=ERRATUM)
    ends(stated(x > 0, script=lambda p: p.use(false)), "undecided", "no proof may use it")


def test_two_symbols_of_one_name_are_refused():
    with pytest.raises(TypeError, match="two different symbols"):
        stated(Real("n") >= 1, n > 0)


def results(*claims):
    with Run(Catalogue(Sources(), claims, {}), jobs=1) as run:
        return run.results([claims[0].id])


def test_a_premise_holds_the_overall_grade_down():
    for premise, overall in [
        (stated(x > 0, x > 1, id="premise", method=ByCitation("a book")), Grade.CITED),
        (stated(x > 0, id="premise"), None),
    ]:
        claim = stated(x > -1, x > 1, script=lambda p, premise=premise: p.use(premise))
        assert results(claim, premise).graph.overall["guard"] is overall


def test_a_circle_of_proofs_is_an_error():
    first = stated(x > 0, id="first", script=lambda p: p.use(second))
    second = stated(x > 0, id="second", script=lambda p: p.use(first))
    with pytest.raises(InputError, match="circular"):
        results(first, second)


def test_a_premise_outside_the_catalogue_is_an_error():
    outside = stated(x > 0, id="outside")
    with pytest.raises(InputError, match="unknown claim outside"):
        results(stated(x > 0, script=lambda p: p.use(outside)))


@pytest.mark.parametrize(
    ("method", "message"), [("a book", "takes evidence"), (ByCases([1], ""), "as a function")]
)
def test_evidence_of_the_wrong_type_is_refused_where_it_is_stated(method, message):
    with pytest.raises(TypeError, match=message):
        stated(x > 0, method=method)
