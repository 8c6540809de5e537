"""What the searches propose becomes a theorem only if it is right."""

import json
from dataclasses import replace
from fractions import Fraction as F
from functools import cache
from pathlib import Path

import pytest

from selfishpack.checks.bounds.upper import UpperSearch, plain_argument
from selfishpack.checks.claims.claim import REGISTERED
from selfishpack.checks.claims.deciding import decide
from selfishpack.model import InputError, Packing
from selfishpack.model.formats.arguments import Argument
from selfishpack.model.formats.variants import Setting
from selfishpack.theorems.library import NASH, STRONG, UNIT, Games, anarchy
from selfishpack.theorems.library.arguments.prices import lower_claims, stated_bounds, upper_claims
from selfishpack.theorems.library.arguments.proofs import claims_of
from selfishpack.theorems.library.prices.bounds import BOUNDS

RELEASED = json.loads((Path(__file__).parents[1] / "released" / "poa-argument.json").read_bytes())


def not_holding(claims):
    return [claim.id for claim in claims if decide(claim).status != "holds"]


@cache
def found(setting, steps):
    search = UpperSearch(setting)
    for _ in range(steps):
        search.absorb([task() for task in search.tasks(1, 1.0)])
    return search.arguments[0]


def test_a_released_argument_is_written_back_whole():
    argument = Argument.from_json(RELEASED)
    assert argument.as_json() == RELEASED
    assert (argument.bound, argument.constant) == (F("1.69767"), 36)
    *_, last_case, theorem = claims_of("released", argument)
    assert not not_holding([last_case, theorem])
    assert not_holding(claims_of("released", replace(argument, cases=argument.cases[:-1]))[-1:])


@pytest.mark.parametrize(
    ("setting", "steps"),
    [
        (Setting("proportional"), 2),
        (Setting(max_size=F("0.4999999")), 2),
        (Setting("proportional", "strong", F(7, 10), 4), 1),
    ],
    ids=str,
)
def test_found_arguments_are_price_statements(setting, steps):
    before = len(REGISTERED), len(BOUNDS)
    argument = found(setting, steps)
    assert len(argument.cases) >= steps and not not_holding(upper_claims(argument))
    assert (len(REGISTERED), len(BOUNDS)) == before


def test_a_smaller_bound_a_missing_case_and_a_missing_threshold_are_refused():
    argument = found(Setting("proportional"), 2)
    first, second = argument.cases
    tighter = claims_of("x", replace(argument, bound=argument.bound - F(1, 1000)))
    assert not_holding(tighter[1:2]) == ["x/proof/1/feasible-bins"]
    assert not_holding(claims_of("x", replace(argument, cases=(first,)))[-1:]) == ["x"]
    free = claims_of("x", replace(argument, cases=(replace(first, at_least=()), second)))
    assert not_holding(free[2:3]) == ["x/proof/1/ordinary-bins"]


def test_weights_for_strong_equilibria_do_not_pass_for_nash_equilibria():
    argument = found(Setting("unit", "strong"), 1)
    assert argument.bound < F("1.696")
    assert not not_holding(claims_of("x", argument)[2:3])
    assert not_holding(claims_of("x", replace(argument, equilibrium="nash"))[2:3])


@pytest.mark.parametrize(
    "setting",
    [Setting("general", "strong", F(2, 3), 7), Setting("unit", "strong", F(1, 10**9))],
    ids=str,
)
def test_the_plain_argument_holds(setting):
    assert not not_holding(upper_claims(plain_argument(setting)))


PAIRS = [["2/5", "3/10"], ["3/5"]], [["3/5", "2/5"], ["3/5", "3/10"]]
CHAIN = [["2/5", "7/20"], ["3/5"]], [["3/5", "2/5"], ["3/5", "7/20"]]


@pytest.mark.parametrize(
    ("setting", "bins", "holds"),
    [
        (Setting(), CHAIN, True),
        (Setting("proportional"), CHAIN, False),  # 2/5 is better off beside 3/5
        (Setting("unit", "strong"), CHAIN, True),
        (Setting(max_size=F(1, 2)), CHAIN, False),
        (Setting(), PAIRS, False),  # 3/10 fits a copy of its bin
        (Setting(max_items=2), PAIRS, True),
        (Setting("unit", "strong", max_items=2), PAIRS, True),
        (Setting("unit", "strong", max_items=3), PAIRS, False),
        (Setting(), (CHAIN[0], PAIRS[1]), False),  # other items
    ],
)
def test_two_packings_are_a_lower_bound_only_if_copies_are_equilibria(setting, bins, holds):
    equilibrium, other = (
        Packing.of(each, setting.weights, counts=counts, max_per_bin=setting.max_items)
        for each, counts in zip(bins, ([1, 2], [1, 1]), strict=True)
    )
    claims = lower_claims(setting, equilibrium, other)
    assert claims[-1].words.endswith("at least 3/2.")
    assert not_holding(claims) == ([] if holds else ["bounds/lower/proof/copies"])


def test_stated_bounds_pass_only_to_the_variants_that_they_cover():
    import selfishpack.theorems.paper.s4_anarchy.prices  # noqa: F401

    lower, upper = stated_bounds(anarchy(NASH, UNIT))
    assert F("1.6966") < lower.interval[0] and upper.interval[1] < F("1.7")
    assert stated_bounds(anarchy(NASH, Games("unit", F(1, 2)))) == (None, upper)
    assert stated_bounds(anarchy(NASH, Games("unit", None, 5))) == (None, None)
    assert stated_bounds(anarchy(STRONG, UNIT))[0] is not lower


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "version 1 or 2"),
        ({"cases": []}, "cases: expected a list"),
        ({"cases": [{"pieces": [{"up_to": "1", "slope": "x"}]}]}, "cases 1: pieces 1: slope"),
        ({"max_size": "1"}, "reach the largest size"),
        ({"depth": 10**9}, "depth: expected a whole number"),
        ({"crowd": 3}, "unknown key"),
    ],
)
def test_bad_arguments_name_the_place(change, message):
    with pytest.raises(InputError, match=message):
        Argument.from_json(plain_argument(Setting(max_size=F(1, 2))).as_json() | change)
