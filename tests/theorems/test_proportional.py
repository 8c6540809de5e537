"""The prices with proportional weights: their constructions in the model, and their tightness."""

import json
import re
import runpy
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from typer.testing import CliRunner

from selfishpack import model
from selfishpack.checks import Q, value_of
from selfishpack.checks.claims import claim as claims
from selfishpack.checks.games import analyze
from selfishpack.cli.app import app
from selfishpack.theorems.beyond.proportional_anarchy import all_levels, setting
from selfishpack.theorems.beyond.proportional_anarchy import construction as ladder
from selfishpack.theorems.beyond.proportional_anarchy import prices as nash
from selfishpack.theorems.beyond.proportional_anarchy.rates import rate
from selfishpack.theorems.beyond.proportional_strong import construction as by_size
from selfishpack.theorems.beyond.proportional_strong import prices as strong
from selfishpack.theorems.beyond.proportional_strong import reciprocals
from selfishpack.theorems.beyond.proportional_strong import upper_bound as strong_upper
from selfishpack.theorems.library import OPT, A, Series, follows, n, size
from selfishpack.theorems.library.packings.gaps import depth, is_regular
from selfishpack.theorems.library.samples import example_of

PAGES = Path(__file__).resolve().parents[2] / "docs" / "results"
LITTLE = Fraction(1, 10**9)


def test_the_series_are_those_of_the_pages():
    sums = [value_of(nash.R.partial(terms)) for terms in range(5)]
    terms = [after - before for before, after in zip(sums, sums[1:], strict=False)]
    assert terms == [Fraction(x) for x in ("1/2", "3/22", "7/1166", "15/271678")]
    assert [nash.R.interval(terms)[1] for terms in (1, 2)] == [Fraction(23, 14), Fraction(271, 165)]
    for series, digits in ((nash.R, 1642422396167), (strong.E, 1606695152415)):
        ends = series.interval(series.level_within(Fraction(1, 10**15)))
        assert [int(end * 10**12) for end in ends] == [digits] * 2


@pytest.mark.parametrize("terms, rungs", [*product([1, 2, 3], [1, 2, 5]), (4, 30)])
def test_ladders_are_nash_equilibria(terms, rungs):
    found = ladder.packings(terms, rungs)
    assert found.equilibrium.weights == "proportional"
    assert found.equilibrium.game == found.optimum.game
    assert model.is_nash(found.equilibrium)
    limit = value_of(nash.R.partial(terms))
    assert limit * rungs / (rungs + 1) <= found.ratio <= limit


def test_a_longer_ladder_is_not_strictly_pareto_optimal():
    verdicts = analyze(ladder.packings(1, 6).equilibrium, kinds=["strict_pareto"])
    assert verdicts["strict_pareto"].holds is False


@pytest.mark.parametrize("levels", [1, 2, 3, 4])
def test_bins_of_one_size_are_a_strong_equilibrium(levels):
    found = by_size.packings(levels)
    assert found.equilibrium.game == found.optimum.game
    assert model.blocking_coalition(found.equilibrium) is None
    assert found.ratio == value_of(strong.E.partial(levels))


@pytest.mark.parametrize(
    "build",
    [lambda: ladder.packings(0, 1), lambda: ladder.packings(1, 0), lambda: by_size.packings(0)],
)
def test_constructions_refuse_parameters_without_a_packing(build):
    with pytest.raises(model.InputError, match="the construction needs"):
        build()


@pytest.mark.parametrize("found", [lambda: ladder.packings(1, 2), lambda: by_size.packings(2)])
def test_a_saved_construction_can_be_analyzed(found, tmp_path):
    file = tmp_path / "game.json"
    file.write_text(json.dumps(model.to_json(found().equilibrium)), "utf-8")
    done = CliRunner().invoke(app, ["analyze", str(file), "--json"])
    assert json.loads(done.stdout)["nash"]["holds"] is True


def check_weights(values, weight, ratio, last_level):
    """Regular bins weigh at least 1 and optimal ones at most the ratio. Gives the heaviest."""
    weights = [values[weight(i)] for i in range(values[n])]

    def totals(packing):
        places = [values[packing.bin(i)] for i in range(values[n])]
        return [
            sum(w for w, place in zip(weights, places, strict=True) if place == b)
            for b in range(values[packing.m])
        ]

    regular = [w for b, w in enumerate(totals(A)) if values[is_regular(b, last_level)]]
    assert len(regular) > values[A.m] / 2 and min(regular) >= 1
    assert sum(max(0, 1 - w) for w in totals(A)) <= 3
    assert max(totals(OPT)) <= values[ratio]
    return max(totals(OPT))


@pytest.mark.parametrize("terms, rungs", [(1, 5), (2, 1)])
def test_the_weights_on_a_ladder(terms, rungs):
    # With a small ε every level is tight, so each has its tilt.
    found = ladder.LADDER.packings(
        {ladder.last: terms, ladder.rungs: rungs, ladder.epsilon: "1e-6"}
    )
    values = setting.weighed(*found, levels=terms + 2)
    assert values[setting.end] == terms + 2
    heaviest = check_weights(
        values, lambda i: size(i) + setting.bonus_of(i), 1 + rate(1), setting.end
    )
    assert heaviest > Fraction("1.6")


def test_the_weights_on_a_strong_equilibrium():
    values = example_of(*by_size.packings(3)) | reciprocals.THREE_LEVELS
    assert check_weights(values, strong_upper.weight, strong_upper.ratio, depth) > Fraction("1.47")


def moved(series, by):
    if not by:
        return series
    return Series("moved", "moved", lambda L: series.partial(L) + by, series.tail)


@pytest.mark.parametrize("better", [0, LITTLE])
@pytest.mark.parametrize(
    "known, script",
    [
        (nash.upper, nash.from_above),
        (nash.lower, nash.from_below),
        (strong.worst_upper, strong.from_above),
        (strong.best_lower, strong.from_below),
    ],
    ids=lambda x: getattr(x, "id", ""),
)
def test_the_scripts_fail_for_a_better_series(known, script, better, is_certified):
    if known.side == "upper":
        bound = known.price.at_most("better", "", moved(known.value, -better), known.constant)
    else:
        bound = known.price.at_least("better", "", moved(known.value, better), known.witness)
    bound.proof(script)
    assert is_certified(bound.claim) == (not better)


@pytest.mark.parametrize("better", [0, LITTLE])
@pytest.mark.parametrize(
    "module, known",
    [
        (nash, nash.upper),
        (nash, nash.lower),
        (strong, strong.best_upper),
        (strong, strong.best_lower),
    ],
    ids=lambda x: getattr(x, "id", ""),
)
def test_the_decimals_cannot_be_improved(module, known, better, is_certified):
    value = module.HIGH - better if known.side == "upper" else module.LOW + better
    bound = follows("better", "", known, value=value, at_level=module.LEVEL)
    assert is_certified(bound.claim) == (not better)


@pytest.mark.parametrize("better", [0, LITTLE])
def test_the_lemmas_that_fix_the_values_have_no_slack(better, is_certified):
    counts = ladder.LADDER.first.counts
    larger = replace(
        counts, then=counts.then & (ladder.LADDER.ratio + better <= 1 + ladder.bins_per_space(Q(1)))
    )
    lighter = [
        replace(claim, then=weighed <= most - better)
        for claim, weighed, most in (
            (all_levels.light_bins, all_levels.set_bonus, rate(1)),
            (strong_upper.light_bins, strong_upper.set_weight, strong_upper.ratio),
        )
    ]
    assert [is_certified(each) for each in (larger, *lighter)] == [not better] * 3


def test_the_figures_are_those_that_the_script_draws():
    for name, svg in runpy.run_path(str(PAGES / "figures" / "proportional.py"))[
        "figures"
    ]().items():
        assert (PAGES / "figures" / f"{name}.svg").read_text("utf-8") == svg


@pytest.mark.parametrize("page", ["proportional-poa", "proportional-strong"])
def test_the_pages_name_claims_that_exist(page):
    text = (PAGES / f"{page}.md").read_text("utf-8").replace("`…/`", "")
    named = re.findall(r"`((?:…|beyond|game|8)/[\w/-]*\w)`", text)
    known = {claim.id for claim in claims.REGISTERED}
    assert len(named) > 15
    assert {each.replace("…", f"beyond/{page}/proof") for each in named} <= known
