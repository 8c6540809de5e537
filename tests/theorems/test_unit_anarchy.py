"""The exact PoA with unit weights: its construction in the model, its weights, its tightness."""

import json
import re
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

from selfishpack import model
from selfishpack.checks import Q, substituted, value_of
from selfishpack.checks.claims import claim as claims
from selfishpack.cli.app import app
from selfishpack.model.formats.arguments import Argument
from selfishpack.theorems.beyond.unit_anarchy import prices, value
from selfishpack.theorems.beyond.unit_anarchy.lower import cell
from selfishpack.theorems.beyond.unit_anarchy.lower.ladder import packings
from selfishpack.theorems.beyond.unit_anarchy.upper import level, weighing, weights
from selfishpack.theorems.beyond.unit_anarchy.upper.bound import OF_EQUILIBRIUM
from selfishpack.theorems.beyond.unit_anarchy.upper.numbers import LevelWeights, least_sizes
from selfishpack.theorems.library import OPT, A, Series, follows, n, size
from selfishpack.theorems.library.game import k
from selfishpack.theorems.library.samples import example_of

PAGES = Path(__file__).resolve().parents[2] / "docs" / "results"
LITTLE = Fraction(1, 10**9)
P = value.P_INFINITY


def test_the_series_is_that_of_the_page():
    assert [value_of(value.k_at(i)) for i in range(5)] == [model.t(i) - 1 for i in range(1, 6)]
    shares = [value_of(value.reaching(i)) for i in range(4)]
    assert shares == [1, 1, Fraction(7, 22), Fraction(1477, 162492)]
    assert [P.interval(L)[1] for L in (1, 2, 3)] == [2, Fraction(17, 10), Fraction(835, 492)]
    assert [int(end * 10**18) for end in P.interval(6)] == [1697154228818740976] * 2


@pytest.mark.parametrize("levels, rungs", [(1, 1), (1, 2), (1, 30), (2, 1), (2, 7), (3, 3), (4, 2)])
def test_ladders_are_nash_equilibria(levels, rungs):
    found = packings(levels, rungs)
    assert found.equilibrium.game == found.optimum.game
    assert model.is_nash(found.equilibrium)
    limit = value_of(P.partial(levels + 1))
    assert limit * rungs / (rungs + 1) <= found.ratio <= limit


@pytest.mark.parametrize("levels, rungs", [(0, 1), (7, 1), (1, 0)])
def test_parameters_without_a_packing_are_refused(levels, rungs):
    with pytest.raises(model.InputError, match="the construction takes 1 to 6 levels"):
        packings(levels, rungs)


def test_a_saved_ladder_can_be_analyzed(tmp_path):
    file = tmp_path / "game.json"
    file.write_text(json.dumps(model.to_json(packings(1, 1).equilibrium)), "utf-8")
    verdicts = json.loads(CliRunner().invoke(app, ["analyze", str(file), "--json"]).stdout)
    assert (verdicts["nash"]["holds"], verdicts["strong"]["holds"]) == (True, False)


def weighed(packing, weight_of):
    return [sum(weight_of[x.size] * count for x, count in b.contents) for b, _ in packing.groups]


@pytest.mark.parametrize("levels, rungs", [(1, 5), (2, 5), (3, 2)])
def test_the_weights_on_a_ladder(levels, rungs):
    equilibrium, other = packings(levels, rungs)
    weight = LevelWeights(levels + 2, least_sizes(equilibrium))
    weight_of = {}
    for bin_, _ in equilibrium.groups:
        count = sum(number for _, number in bin_.contents)
        weight_of |= {x.size: weight(count, x.size) if count > 1 else 1 for x, _ in bin_.contents}
    assert min(weighed(equilibrium, weight_of)) >= 1
    # The heaviest bins are as heavy as the bound allows, but for the δ that they lack.
    delta = max(weight_of) - Fraction(1, 2)
    assert weight.factor - 2 * delta <= max(weighed(other, weight_of)) <= weight.factor


def test_the_formal_weights_on_a_ladder_are_those_numbers():
    equilibrium, other = packings(1, 1)
    weight = LevelWeights(3, least_sizes(equilibrium))
    game = example_of(equilibrium, other) | weight.values
    regular = [game[OF_EQUILIBRIUM[weights.regular](Q(b))] for b in range(game[A.m])]
    assert sum(regular) == 14 - 2  # all that have no huge item, but one 2-bin and one 5-bin
    game |= {weights.regular: regular}
    formal = [game[weights.written_in(weights.item_weight(i))] for i in range(game[n])]
    for i, found in enumerate(formal):
        home, y = game[A.bin(i)], game[size(i)]
        assert found == (weight(game[A.count(home)], y) if regular[home] else int(2 * y > 1))
    for b in range(game[OPT.m]):
        assert sum(w for i, w in enumerate(formal) if game[OPT.bin(i)] == b) <= weight.factor


@pytest.mark.parametrize("better", [0, LITTLE])
@pytest.mark.parametrize("side", ["upper", "lower"])
def test_the_scripts_fail_for_a_better_series(side, better, is_certified):
    shift = better if side == "lower" else -better
    moved = Series("moved", "moved", lambda L: P.partial(L) + shift, P.tail) if better else P
    if side == "upper":
        bound = prices.POA.at_most("better", "", moved, prices.upper.constant)
        bound.proof(prices.from_above)
    else:
        bound = prices.POA.at_least("better", "", moved, prices.lower.witness)
        bound.proof(prices.from_below)
    assert is_certified(bound.claim) == (not better)


@pytest.mark.parametrize("better", [0, LITTLE])
def test_the_decimals_cannot_be_improved(better, is_certified):
    low = follows("low", "", prices.lower, value=Fraction(prices.LOW) + better, at_level=5)
    high = follows("high", "", prices.upper, value=Fraction(prices.HIGH) - better, at_level=5)
    assert [is_certified(low.claim), is_certified(high.claim)] == [not better] * 2


@pytest.mark.parametrize("better", [0, LITTLE])
def test_the_lemmas_that_fix_the_value_have_no_slack(better, is_certified):
    more_bins = substituted(cell.counted.then, {cell.ratio: cell.ratio + better})
    lighter = OPT.total(weights.item_weight, weighing.c) <= weighing.HEAVIEST - better
    changed = [replace(cell.counted, then=more_bins), replace(weighing.optimal_bin, then=lighter)]
    assert [is_certified(each) for each in changed] == [not better] * 2


@pytest.mark.parametrize("better", [0, LITTLE])
def test_a_smaller_budget_does_not_pay_for_the_last_bin(better):
    constants = level.FIRST_BUDGETS
    smaller = constants[level.budget] - better
    step = constants[level.step_of(k, Q(smaller), level.next_budget)]
    changed = constants | {level.b: constants[level.rest_of(k, Q(smaller))], level.a: step}
    assert changed[level.suitable] == (not better)


def test_the_figures_are_those_that_the_script_draws(tmp_path):
    subprocess.run([sys.executable, "-B", PAGES / "figures" / "poa.py", tmp_path], check=True)
    drawn = {file.name: file.read_text("utf-8") for file in tmp_path.iterdir()}
    assert drawn == {x.name: x.read_text("utf-8") for x in PAGES.glob("figures/poa-*.svg")}


def test_the_page_names_claims_that_exist():
    named = re.findall(r"`((?:…|beyond|game)/[\w/-]*\w)`", (PAGES / "poa.md").read_text("utf-8"))
    known = {claim.id for claim in claims.REGISTERED}
    assert len(named) > 30
    assert {each.replace("…", value.PROOF) for each in named} <= known


def test_the_released_argument_opens_and_has_the_bound_of_the_corollary():
    stored = Path(__file__).parents[1] / "released" / "poa-argument.json"
    argument = Argument.from_json(json.loads(stored.read_text("utf-8")))
    assert (argument.bound, len(argument.cases)) == (value_of(prices.FACTOR), 3)
