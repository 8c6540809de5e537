"""Which mutants are made, and that each fate is told as it is."""

import json
from fractions import Fraction

from selfishpack.checks import (
    Claim,
    Example,
    Exists,
    ForAll,
    Function,
    Int,
    Max,
    Q,
    Range,
    Real,
    Sum,
    define,
    named,
)
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.claims.extrema import Extremum
from selfishpack.checks.mutation.mutants import mutants_of
from selfishpack.checks.mutation.trials import try_mutants
from selfishpack.cli.app import run

x, y, n, f = Real("x"), Real("y"), Int("n"), Function("f", int, returns=Fraction)
items = Range(0, n)


def fates(then, *given, seconds=30, **more):
    claim = Claim("mutated", "", given, then, **more)
    try_mutants(seconds, claim, outcome := decide(claim))
    assert outcome.status == "holds", outcome.detail
    return {mutant["change"]: mutant for mutant in outcome.mutants}


def versions(then, kind):
    mutants = mutants_of(Claim("mutated", "", then=then), {})
    return [repr(each.then) for m in mutants if m.kind == kind for each in m.versions]


def test_a_tight_claim_kills_every_mutant_with_a_counterexample():
    found = fates(x + y > 1, x > Q(1, 2), y > Q(1, 2))
    assert list(found) == [
        "tighten x + y > 1 by 1/1000000",
        "drop x > 1/2",
        "drop y > 1/2",
        "move 1/2 down or up by a thousandth of it",
    ]
    assert {mutant["verdict"] for mutant in found.values()} == {"refuted"}
    values = found["drop x > 1/2"]["example"]["values"]
    assert Fraction(values["y"]) > Fraction(1, 2) and sum(map(Fraction, values.values())) <= 1


def test_survivors_explain_themselves():
    found = fates(x <= Q(3, 4), x < Q(1, 2), y > 0)
    assert found["tighten x ≤ 3/4 by 1/1000000"]["slack"] == "1/4"
    assert found["drop y > 0"]["reason"] == "redundant hypothesis"
    assert found["move 3/4 down or up by a thousandth of it"]["reason"] == "loose constant"
    assert found["drop x < 1/2"]["verdict"] == "refuted"


def test_slack_is_only_a_lower_bound_where_arithmetic_does_not_see_everything():
    given = [ForAll(items, lambda i: f(i) >= 0), n == 1]
    found = fates(Sum(items, f) > -1, *given, script=lambda p: p.termwise(Sum(items, f) >= 0))
    survivor = found["tighten Σ{i ∈ [0, n)} f(i) > −1 by 1/1000000"]
    assert (survivor["slack_at_least"], "slack" in survivor) == ("1", False)


def test_an_unused_alternative_is_not_called_slack():
    found = fates((n == 0) | (n == 5), n == 0)
    assert found["shift n = 5 by 1"]["reason"] == "spare equation"


def test_slack_is_found_for_a_variable_that_no_hypothesis_mentions():
    assert fates(Max(x, 0) > -1)["tighten max(x, 0) > −1 by 1/1000000"]["slack"] == "1"


def test_a_true_mutant_whose_proof_stops_is_not_called_refuted():
    found = fates(x > 0, x > 0, y > 0, script=lambda p: p.fact(y > 0))
    assert (found["drop y > 0"]["verdict"], found["drop y > 0"]["example"]) == ("unproved", None)


def test_a_mutant_with_vacuous_hypotheses_does_not_survive():
    found = fates(x > 0, x >= Q(1, 2), 2 * x <= 1)
    assert found["move 1/2 down or up by a thousandth of it"]["verdict"] == "unproved"


def test_a_mutant_that_takes_too_long_is_undecided():
    def endless_without_its_hypothesis(p):
        while not p.hypotheses:
            pass

    found = fates(x == x, y > 0, seconds=0.1, script=endless_without_its_hypothesis)
    assert found["drop y > 0"]["verdict"] == "undecided"


def test_a_known_extremum_is_passed():
    extremum = Extremum(x, True, 1, {}, [x], lambda values: Example({x: values[0]}))
    for found in (fates(x <= 1, x < Q(1, 2), extremum=extremum), fates(Q(1, 3) < 1)):
        (tightened,) = [mutant for change, mutant in found.items() if "past its extremum" in change]
        assert tightened["verdict"] == "refuted"


def test_each_changed_comparison_makes_the_claim_stronger():
    assert versions((n > 0).implies(n >= 1), "bound") == [
        "n + 1 > 0 ⇒ n ≥ 1",
        "n > 0 ⇒ n ≥ 1 + 1",
    ]
    assert versions(Exists(items, lambda i: i < n), "bound") == ["∃i ∈ [0, n): i + 1 < n"]


def test_named_constants_move_and_definitions_stay():
    double = define("double", int)(lambda k: 2 * k)
    assert versions(double(2) <= named("c", 7), "constant") == [
        "double(1) ≤ c",
        "double(3) ≤ c",
        "double(2) ≤ 6",
        "double(2) ≤ 8",
    ]


def test_the_command(tmp_path, capsys):
    file = tmp_path / "mutated_claims.py"
    file.write_text(
        "from selfishpack.checks import Real, claim\n"
        "x, y = Real('x'), Real('y')\n"
        "claim('mutated/spare', 'Spare.', given=[x > 1, y > 0], then=x > 0)\n"
        "claim('mutated/false', 'False.', then=x > 0)\n"
    )
    assert run(["mutate", str(file), "mutated/spare", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["killed"] == 1
    assert [mutant["reason"] for mutant in result["survived"]] == ["slack", "redundant hypothesis"]
    assert run(["mutate", str(file), "--jobs", "1"]) == 1
    output = capsys.readouterr()
    assert "the bound has 1 to spare" in output.out
    assert "mutated/false is failed" in output.err
