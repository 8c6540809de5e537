"""The exact SPO-PoA: its construction in the model, its weights on it, and its tightness."""

import json
import re
import runpy
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

from selfishpack import model
from selfishpack.checks import Example, value_of
from selfishpack.checks.claims import claim as claims
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.games import analyze
from selfishpack.checks.kernel.grades import Grade
from selfishpack.cli.app import app
from selfishpack.theorems.beyond import pareto_anarchy
from selfishpack.theorems.beyond.pareto import main_case, prices, rare_bins, short_bins, weights
from selfishpack.theorems.beyond.pareto.harmonic import weight_function
from selfishpack.theorems.beyond.pareto.value import VALUE, k
from selfishpack.theorems.library import A, Series, follows
from selfishpack.theorems.library.game import b
from selfishpack.theorems.library.samples import example_of
from selfishpack.theorems.paper.s6_pareto.arguments.prover import claims_of
from selfishpack.theorems.paper.s6_pareto.arguments.summation import small_weight
from selfishpack.theorems.paper.s6_pareto.lower_bound import construction
from selfishpack.theorems.paper.s6_pareto.lower_bound.ladder import LADDER, packings
from selfishpack.theorems.paper.s6_pareto.lower_bound.printed_steps import M, ratio

PAGES = Path(__file__).resolve().parents[2] / "docs" / "results"
PAGE = (PAGES / "spo-poa.md").read_text("utf-8")
LITTLE = Fraction(1, 10**9)


def test_the_series_is_that_of_the_page():
    assert [value_of(k(i)) for i in (1, 2, 3)] == [72, 5256, 5256 * 5257]
    assert VALUE.interval(1) == (Fraction(97, 60), Fraction(13969, 8640))
    assert [int(end * 10**13) for end in VALUE.interval(3)] == [16167808436327] * 2


@pytest.mark.parametrize("kinds", range(4, 10))
def test_the_ladder_is_the_construction_of_the_paper(kinds):
    found, printed = packings(kinds), construction.packings(kinds)
    assert found.equilibrium.game == found.optimum.game and model.is_nash(found.equilibrium)
    assert found.ratio == printed.ratio == value_of(ratio(kinds))
    for ours, theirs in zip(found, printed, strict=True):
        assert {bin_ for bin_, _ in ours.groups} == {bin_ for bin_, _ in theirs.groups}


@pytest.mark.parametrize("kinds", [4, 5, 6])
def test_small_members_are_strictly_pareto_optimal(kinds):
    verdicts = analyze(packings(kinds).equilibrium, kinds=["strict_pareto"])
    assert verdicts["strict_pareto"].holds is True


@pytest.mark.parametrize(
    "build", [lambda: packings(3), lambda: packings(13), lambda: weight_function(0)]
)
def test_parameters_out_of_range_are_refused(build):
    with pytest.raises(model.InputError, match="needs? "):
        build()


def test_a_saved_member_can_be_analyzed(tmp_path):
    file = tmp_path / "game.json"
    file.write_text(json.dumps(model.to_json(packings(5).equilibrium)), "utf-8")
    done = json.loads(CliRunner().invoke(app, ["analyze", str(file), "--json"]).stdout)
    assert (done["nash"]["holds"], done["strict_pareto"]["holds"]) == (True, True)


@pytest.mark.parametrize("levels", [1, 2, 3])
def test_the_weights_are_tight_on_the_construction(levels):
    found, weigh = packings(levels + 5), weight_function(levels)
    most = VALUE.interval(levels)[1]

    def weight(bin_):
        return sum(n * (1 if 2 * x.size > 1 else weigh(x.size)) for x, n in bin_.contents)

    assert all(1 <= weight(bin_) < 1 + LITTLE for bin_, _ in found.equilibrium.groups)
    heaviest = [weight(bin_) for bin_, _ in found.optimum.groups]
    assert all(most - Fraction(1, value_of(k(levels))) ** 2 < each <= most for each in heaviest)


def test_the_bins_that_lemma_2_removes_would_be_too_light():
    delta = Fraction(1, 10**5)
    sizes = [Fraction(1, 8) + 3 * delta] * 3 + [Fraction(1, 4) - 5 * delta] * 2
    assert sum(sizes) + sizes[0] > 1 > sum(map(weight_function(2), sizes))
    lean, *others = [example_of([sizes])[kind(0)] for kind in rare_bins.RARE_KINDS]
    assert lean and not any(others)


@pytest.mark.parametrize("better", [0, LITTLE])
@pytest.mark.parametrize("side", ["lower", "upper"])
def test_the_scripts_fail_for_a_better_series(side, better, is_certified):
    by = better if side == "lower" else -better
    moved = Series("moved", "moved", lambda L: VALUE.partial(L) + by, VALUE.tail) if by else VALUE
    if side == "lower":
        bound = prices.lower.price.at_least("better", "", moved, prices.lower.witness)
    else:
        bound = prices.upper.price.at_most("better", "", moved, prices.upper.constant)
    bound.proof(prices.from_below if side == "lower" else prices.from_above)
    assert is_certified(bound.claim) == (not better)


@pytest.mark.parametrize("better", [0, LITTLE])
def test_the_decimals_cannot_be_improved(better, is_certified):
    for known, value in ((prices.lower, prices.LOW + better), (prices.upper, prices.HIGH - better)):
        bound = follows("better", "", known, value=value, at_level=prices.LEVEL)
        assert is_certified(bound.claim) == (not better)


@pytest.mark.parametrize("better", [0, LITTLE])
def test_the_lemmas_that_fix_the_value_have_no_slack(better, is_certified):
    counts, five = LADDER.first.counts, short_bins.BY_COUNT[5 - 3]
    gamma = (ratio(M) * 15 - 23) / 9
    more_bins = replace(counts, then=counts.then & ((LADDER.ratio + better) * 15 <= 23 + 9 * gamma))
    lighter = small_weight(b, weights.w) <= weights.RATIO - 1 - better
    assert is_certified(replace(main_case.optimal_bins, then=lighter)) == (not better)
    assert is_certified(more_bins) == (not better)
    heavier = (A.count(b) == 5).implies(A.load(b) + A.total(short_bins.gain, b) >= 1 + better)
    assert is_certified(replace(five, then=heavier)) == (not better)


def test_improve_refuses_a_bound_between_the_printed_lower_bound_and_the_value(monkeypatch):
    too_good = replace(pareto_anarchy.ARGUMENT, bound=Fraction("1.61678084"))
    monkeypatch.setattr("selfishpack.checks.pareto.search.find_argument", lambda *_: too_good)
    done = CliRunner().invoke(app, ["improve", "spo-poa"])
    assert done.exit_code == 3 and "beyond/spo-poa/" in done.stdout


def test_the_argument_that_the_search_found_is_accepted():
    found = claims_of(pareto_anarchy.ARGUMENT, "x/all", "x")
    assert found[-1].statement is pareto_anarchy.upper_bound.statement
    assert {decide(each, guards=False).grade for each in found} == {Grade.CERTIFIED}


def test_the_figures_are_those_that_the_script_draws():
    for name, svg in runpy.run_path(str(PAGES / "figures" / "pareto.py"))["figures"]().items():
        assert (PAGES / "figures" / f"{name}.svg").read_text("utf-8") == svg


def test_the_page_names_claims_that_exist():
    named = re.findall(r"`((?:…|beyond|repacking|6|6\.17)/[\w/-]*\w)`", PAGE)
    known = {claim.id for claim in claims.REGISTERED}
    assert len(named) > 25
    assert {each.replace("…", "beyond/spo-poa/exact/proof") for each in named} <= known


def test_the_page_has_the_steps_and_the_constants_of_the_proof():
    printed = dict(re.findall(r"\| (?:\*\*)?(\d+/\d+)(?:\*\*)? \| (\d+/\d+)(?= \|)", PAGE))
    numbers = [part for part in weights.STEPS if isinstance(part.step, Fraction)]
    assert printed == {str(part.low): str(part.step) for part in numbers}
    assert f"at most\n{rare_bins.RARE_BINS} bins" in PAGE
    assert f"(97/60)·OPT + {rare_bins.ARGUMENT.constant}," in PAGE
    assert f"(13969/8640)·OPT + {Example({})[prices.additive(1)]} bins" in PAGE
