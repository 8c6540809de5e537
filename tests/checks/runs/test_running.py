import os

import pytest

from selfishpack.checks import pool
from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.runs.running import Run
from selfishpack.model import InputError
from selfishpack.model.deadline import Deadline

CHAIN = """
at_two = ByCases(lambda: [Example({{x: 2}})], "x = 2")
base = claim("base", "", given=[x > 1], then=x > {bound}, by=at_two)
step = claim("1.1/step", "", given=[x > 3], then=x > 0)
step.proof(lambda p: p.use(base))
claim("1.1/easy", "", then=x <= x)
claim("1.1/proof/wrong", "", then=x < x)
in_parts("1.1", "")
"""


def results_of(catalogue, ids=None, **options):
    with Run(catalogue, **options) as run:
        return run.results(ids or catalogue.select())


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_run_follows_what_proofs_use(catalogue_of, jobs):
    results = results_of(catalogue_of(CHAIN.format(bound=0)), ["1.1"], jobs=jobs)
    assert list(results.outcomes) == ["1.1", "1.1/easy", "1.1/step", "base"]
    assert results.outcomes["1.1"].grade is Grade.CERTIFIED
    assert results.graph.overall["1.1"] is Grade.BOUNDED
    assert results.graph.weakest_links("1.1") == ["base"]
    assert results.graph.path("1.1", "base") == ["1.1", "1.1/step", "base"]


def test_what_rests_on_a_failed_claim_has_no_overall_grade(catalogue_of):
    results = results_of(catalogue_of(CHAIN.format(bound=5)), ["1.1"])
    assert [outcome.id for outcome in results.red] == ["base"]
    assert results.graph.overall["1.1"] is None
    assert results.graph.above("base") == ["1.1/step", "1.1"]


FALSE = "refuted('a/{}', '', then=Q(1) < 0, erratum=Erratum('false', '', '', {!r}))\n"


@pytest.mark.parametrize(
    ("part", "status", "grade"),
    [
        ("claim('a/2', '', by=ByCitation('A book'))", "holds", Grade.CITED),
        (FALSE.format(2, "a/1"), "repaired", Grade.CERTIFIED),
        (FALSE.format(2, "a"), "repaired", Grade.CERTIFIED),
        (FALSE.format(2, "a/1") + FALSE.format(3, ""), "refuted", Grade.CERTIFIED),
        ("claim('a/2', '', then=x < x)", "failed", None),
        ("claim('a/2', '', then=x <= x).proof(lambda p: 1 / 0)", "undecided", None),
    ],
)
def test_a_statement_is_as_good_as_its_worst_part(catalogue_of, part, status, grade):
    catalogue = catalogue_of(f"in_parts('a', '')\nclaim('a/1', '', then=x <= x)\n{part}")
    whole = results_of(catalogue).outcomes["a"]
    assert (whole.status, whole.grade) == (status, grade)


def test_a_repaired_claim_falls_with_its_repair(catalogue_of):
    catalogue = catalogue_of(FALSE.format(1, "b") + "claim('b', '', then=x < x)")
    assert results_of(catalogue, ["a/1"]).graph.overall["a/1"] is None


def test_a_circular_proof_is_an_error(catalogue_of):
    catalogue = catalogue_of("""
        a, b = claim("a", "", then=x < x), claim("b", "", then=x < x)
        a.proof(lambda p: p.use(b))
        b.proof(lambda p: p.use(a))
    """)
    with pytest.raises(InputError, match="circular proof"):
        results_of(catalogue)


SMUGGLED = """
claim("true", "", then=x <= x)
claim("a", "", then=x < x).proof(lambda p: p.use(Claim({!r}, "", then=x < x)))
"""


def test_a_premise_must_be_in_the_catalogue(catalogue_of):
    with pytest.raises(InputError, match="a uses the unknown claim stray"):
        results_of(catalogue_of(SMUGGLED.format("stray")))


def test_a_premise_cannot_borrow_the_id_of_a_true_claim(catalogue_of):
    assert results_of(catalogue_of(SMUGGLED.format("true"))).outcomes["a"].status == "undecided"


ENDING = """
import os, sys, time
claim("a", "", by=ByCases(lambda: [0], "", lambda case: {}))
for i in range(3):
    claim(f"b{{i}}", "", then=x <= x)
"""


@pytest.mark.parametrize(("check", "jobs"), [("os._exit(0)", 2), ("sys.exit(0)", 1)])
def test_a_crash_is_undecided_and_loses_one_claim(catalogue_of, check, jobs):
    results = results_of(catalogue_of(ENDING.format(check)), jobs=jobs)
    assert [(outcome.id, outcome.status) for outcome in results.red] == [("a", "undecided")]


def test_a_time_limit_stops_a_claim(catalogue_of):
    catalogue = catalogue_of(ENDING.format("time.sleep(600)"))
    outcome = results_of(catalogue, ["a"], deadline=Deadline(0.2)).outcomes["a"]
    assert (outcome.status, outcome.detail) == ("undecided", "the time limit was reached")


def test_workers_need_not_be_forked(catalogue_of, monkeypatch):
    monkeypatch.setattr(pool, "can_fork", lambda: False)
    results = results_of(catalogue_of(CHAIN.format(bound=0)), ["1.1"], jobs=2)
    assert results.graph.overall["1.1"] is Grade.BOUNDED


def doubt(claim, outcome):
    outcome.status, outcome.detail = "undecided", f"{os.getpid()} {len(outcome.steps)}"


def test_a_hook_sees_the_steps_in_the_worker_and_amends_the_outcome(catalogue_of, monkeypatch):
    monkeypatch.setattr(pool, "can_fork", lambda: True)  # only a fork can find this module
    catalogue = catalogue_of("claim('a', '', then=x <= x)")
    outcome = results_of(catalogue, hooks=[doubt], jobs=2).outcomes["a"]
    process, steps = map(int, outcome.detail.split())
    assert process != os.getpid()
    assert steps > 0
    assert outcome.grade is None
