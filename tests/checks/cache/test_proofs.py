"""What a second run takes from the first, and what it must not."""

import itertools
import shutil
import sys

import pytest

from selfishpack.checks import Example, Real, Scenario
from selfishpack.checks.cache import proofs, store
from selfishpack.checks.cache.proofs import ProofCache
from selfishpack.checks.claims import deciding
from selfishpack.checks.runs.catalogue import Sources, load
from selfishpack.checks.runs.running import Run

HELPERS = """
SPARE = {"by": [1]}
UNUSED = 5
def far(p, x):
    p.have(x > -SPARE["by"][0])
"""
CLAIMS = """
from selfishpack.checks import *
import HELPERS as helpers
x = Real("x")
LEVEL = 0
class Tool:
    def __init__(self, depth):
        self.depth = depth
    def step(self, p):
        p.have(x > -self.depth)
tool = Tool(2)
def even(p, turns):
    return odd(p, turns - 1) if turns else p.have(x > LEVEL)
def odd(p, turns):
    return even(p, turns - 1)
def made(low):
    return lambda p: p.have(x > low)
enclosed = made(-3)
def samples():
    return [Example({x: 2})]
lemma = claim("lemma", "", given=[x > 1], then=x > 0)
main = claim("main", "Words.", given=[x > 1], then=x > -1, over=Scenario("two", samples))
@main.proof
def _(p):
    p.use(lemma)
    even(p, 2), tool.step(p), enclosed(p), helpers.far(p, x)
claim("cases", "", by=ByCases(lambda: [1], "one", lambda case: True))
refuted("false", "", then=x > 0, witness=Example({x: 0}), erratum=Erratum("false", "", ""))
"""
numbers = itertools.count()


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the claims after an edit. Gives the outcomes, and the ids whose guards were run."""
    guarded, guard = [], deciding._guard
    monkeypatch.setattr(deciding, "_guard", lambda c, o: (guarded.append(c.id), guard(c, o)))

    def edited(old="", new="", cold=False):
        assert old in CLAIMS + HELPERS
        folder = tmp_path / str(number := next(numbers))
        folder.mkdir()
        (folder / f"helpers{number}.py").write_text(HELPERS.replace(old, new))
        file = folder / f"cached{number}.py"
        file.write_text(CLAIMS.replace(old, new).replace("HELPERS", f"helpers{number}"))
        catalogue = load(Sources(files=(file,)))
        guarded.clear()
        with Run(catalogue, jobs=1, cache=ProofCache(cold=cold)) as running:
            return running.results(catalogue.select()).outcomes, set(guarded)

    return edited


def reused(outcomes):
    return {id for id, outcome in outcomes.items() if outcome.reused}


def verdicts(outcomes):
    return [
        (o.id, o.status, o.grade, o.uses, o.detail, o.met, o.example) for o in outcomes.values()
    ]


def test_a_second_run_replays_the_proofs_and_finds_the_same(run):
    (first, guarded), (second, again) = run(), run()
    assert (reused(first), guarded) == (set(), {"lemma", "main"})
    assert (reused(second), again) == ({"lemma", "main", "false"}, set())
    assert verdicts(first) == verdicts(second)
    assert reused(run(cold=True)[0]) == set()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("p.use(lemma)", "p.use(lemma), p.use(lemma)"),
        ("LEVEL = 0", "LEVEL = -1"),
        ("return even(p, turns - 1)", "return even(p, 0)"),
        ("Tool(2)", "Tool(3)"),
        ("-self.depth", "-self.depth - 1"),
        ("made(-3)", "made(-4)"),
        ('"by": [1]', '"by": [2]'),
        ("x > -SPARE", "x >= -SPARE"),
        ("then=x > -1", "then=x > -2"),
        ("given=[x > 1], then=x > 0", "given=[x > 1], then=x >= 0"),
    ],
)
def test_a_change_that_the_script_reaches_is_searched_again(run, old, new):
    run()
    outcomes, _ = run(old, new)
    assert (outcomes["main"].status, outcomes["main"].reused) == ("holds", False)
    assert outcomes["false"].reused


@pytest.mark.parametrize(
    ("old", "new"),
    [("LEVEL = 0", "# Why.\n\nLEVEL = 0"), ("UNUSED = 5", "UNUSED = 6"), ("Words.", "Others.")],
)
def test_other_changes_are_not(run, old, new):
    run()
    assert run(old, new)[0]["main"].reused


def test_a_script_that_stops_working_is_seen(run):
    run()
    assert run("LEVEL = 0", "LEVEL = 7")[0]["main"].status == "undecided"


def test_changed_samples_are_tried_again(run):
    run()
    outcomes, guarded = run("{x: 2}", "{x: 3}")
    assert (outcomes["main"].reused, guarded) == (True, {"main"})
    assert run("{x: 2}", "{x: 0}")[0]["main"].status == "failed"
    assert run("{x: 0}), err", "{x: 1}), err")[0]["false"].status == "failed"


def test_a_change_to_the_model_or_the_checks_runs_the_guards_again(run, monkeypatch):
    run()
    monkeypatch.setattr(proofs, "tool_digest", lambda: "another")
    outcomes, guarded = run()
    assert (outcomes["main"].reused, guarded) == (True, {"lemma", "main"})


def test_what_reads_a_file_is_never_skipped(run, tmp_path):
    data = tmp_path / "data.txt"
    reading = f"int(open({str(data)!r}).read())"
    for old, new, id in [
        ("{x: 2}", f"{{x: {reading}}}", "main"),
        ("True", f"{reading} > 1", "cases"),
    ]:
        data.write_text("2")
        assert run(old, new)[0][id].status == "holds"
        data.write_text("0")
        assert run(old, new)[0][id].status == "failed"


def test_the_kernel_replays_even_a_sealed_proof(run, monkeypatch):
    """With every key alike, the stored proof of a true statement is offered for a false one."""
    monkeypatch.setattr(proofs.Fingerprints, "__call__", lambda *_: "alike")
    run()
    assert run()[0]["lemma"].reused
    assert run("[x > 1], then=x > 0", "[x > 1], then=x > 5")[0]["lemma"].status == "failed"


def files_in(folder):
    return sorted(folder.glob("selfishpack/*/??/*"))


@pytest.mark.parametrize("damage", ["cut", "flipped", "swapped", "folders"])
def test_a_damaged_cache_only_costs_time(run, cache_home, damage):
    first, _ = run()
    files = files_in(cache_home)
    contents = [file.read_bytes() for file in files]
    for file, own, other in zip(files, contents, [*contents[1:], contents[0]], strict=True):
        if damage == "folders":
            file.unlink()
            file.mkdir()
        else:
            flipped = own[:-1] + bytes([own[-1] ^ 1])
            file.write_bytes({"cut": own[:40], "flipped": flipped, "swapped": other}[damage])
    second, guarded = run()
    assert (reused(second), guarded) == (set(), {"lemma", "main"})
    assert verdicts(first) == verdicts(second)


@pytest.mark.parametrize(("key", "shared"), [("", False), ("a secret", True)])
def test_a_copied_cache_counts_only_with_a_shared_key(
    run, cache_home, tmp_path, monkeypatch, key, shared
):
    monkeypatch.setenv(store.KEY_VARIABLE, key)
    run()
    monkeypatch.setenv("XDG_CACHE_HOME", str(shutil.copytree(cache_home, tmp_path / "copy")))
    assert run()[0]["main"].reused == shared


def test_a_cache_that_cannot_be_written_is_done_without(run, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", sys.executable)
    run()
    outcomes, _ = run()
    assert (outcomes["main"].status, reused(outcomes)) == ("holds", set())


def test_a_default_scenario_counts_among_the_guards(run, monkeypatch):
    def offering(value):
        scenario = Scenario("offered", lambda: [Example({Real("x"): value})])
        monkeypatch.setattr(deciding, "DEFAULT_SCENARIOS", [lambda claim: scenario])
        return run()[1]

    assert [offering(2), offering(2), offering(3)] == [{"lemma", "main"}, set(), {"lemma"}]
