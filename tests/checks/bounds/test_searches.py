"""The searches, against real bins and the brute-force model."""

import json
from fractions import Fraction as F
from itertools import combinations_with_replacement
from random import Random

import numpy as np
import pytest

from selfishpack.checks.bounds.cells import enough_tiny_items, feasible_cells, stable_cells
from selfishpack.checks.bounds.instances import plain_witness
from selfishpack.checks.bounds.lower import LowerSearch
from selfishpack.checks.bounds.oracle import Oracle
from selfishpack.checks.bounds.searching import search
from selfishpack.checks.bounds.upper import UpperSearch, plain_argument
from selfishpack.model import Packing, blocking_coalition, is_nash, is_strong
from selfishpack.model.algorithms.repeating import quotas
from selfishpack.model.deadline import NEVER
from selfishpack.model.formats.arguments import Argument, Case, Cut
from selfishpack.model.formats.variants import Setting
from selfishpack.model.packing import packing_of


def advanced(side, steps):
    for _ in range(steps):
        if tasks := side.tasks(1, 1.0):
            side.absorb([task() for task in tasks])
    return side


def copies(packing, times):
    return packing_of(packing, [(bin_, count * times) for bin_, count in packing.groups])


@pytest.mark.parametrize(
    ("setting", "steps", "bound"),
    [
        (Setting(max_items=1), 1, 1),
        (Setting(max_items=5), 1, F(32, 15)),
        (Setting(max_size=F(1, 3)), 1, F(4, 3)),
        (Setting("general"), 1, F(17, 10)),
        (Setting("proportional", max_size=F(1, 2)), 3, F(22, 15)),
        (Setting(max_size=F(2, 5)), 3, F(146, 99)),
    ],
    ids=str,
)
def test_upper_bounds_are_found_exactly_and_written_back(setting, steps, bound):
    argument = advanced(UpperSearch(setting), steps).arguments[0]
    assert (argument.bound, argument.setting) == (bound, setting)
    assert Argument.from_json(json.loads(json.dumps(argument.as_json()))) == argument


@pytest.mark.parametrize("seed", range(6))
def test_the_oracle_misses_no_bin_of_a_grid(seed):
    """Its level is just above the best that brute force finds, so it has to answer."""
    random, limit = Random(seed), [None, 4][seed % 2]
    case = Case(tuple(Cut(F(size)) for size in ("1/5", "1/4", "1/3", "1/2", 1)))
    argument = plain_argument(Setting(max_items=limit))
    intercepts = np.array([0, *(random.uniform(0, 0.4) for _ in range(4))])
    slopes = np.array([random.uniform(0.5, 2) for _ in range(5)])
    weight = {}
    for x in range(4, 25):
        j = next(j for j, cut in enumerate(case.cuts) if F(x, 24) <= cut.at)
        weight[x] = intercepts[j] + slopes[j] * x / 24
    counts = range(1, (limit or 6) + 1)
    bins = [b for k in counts for b in combinations_with_replacement(weight, k) if sum(b) <= 24]
    stable = [b for b in bins if sum(b) + b[0] > 24 and len(b) != limit]
    enough = enough_tiny_items(argument, case)
    heavy = Oracle(feasible_cells(argument, case), enough, fill_up=True)
    light = Oracle(stable_cells(argument, case), enough, fill_up=False)
    for oracle, sign, some in ((heavy, -1, bins), (light, 1, stable)):
        level = min(sign * sum(map(weight.get, b)) for b in some) + 1e-9
        found = oracle.cheaper(sign * intercepts, sign * slopes, level)
        assert (sign * (found.counts @ intercepts + found.totals @ slopes) < level).all()
        assert (found.totals.sum(1) <= 1 + 1e-12).all()


@pytest.mark.parametrize(
    ("setting", "at_least"),
    [
        (Setting(max_items=4), 2),
        (Setting("general", max_size=F(1, 2)), F("1.42")),
        (Setting("proportional", max_items=3), F("1.2")),
        (Setting("unit", "strong"), F("1.69")),
        (Setting("proportional", "strong"), F("1.6")),
    ],
    ids=str,
)
def test_lower_bounds_are_equilibria_in_any_number_of_copies(setting, at_least):
    equilibrium, other = witness = advanced(LowerSearch(setting, 0), 1).witnesses[0]
    assert witness.ratio >= at_least and equilibrium.game.counts == other.game.counts
    assert is_nash(copies(equilibrium, 3))
    assert setting.equilibrium == "nash" or not blocking_coalition(copies(equilibrium, 1000))


def test_a_seed_gives_the_same_rounds():
    first, second = (advanced(LowerSearch(Setting(max_items=6), 5), 3) for _ in range(2))
    assert first.best == second.best and first.bound > 2


@pytest.mark.parametrize("weights", ["unit", "proportional", "general"])
@pytest.mark.parametrize("equilibrium", ["nash", "strong"])
def test_the_plain_bounds_suit_every_setting(weights, equilibrium):
    for size in (1, F("0.5000001"), F(1, 3), F(1, 10**9)):
        for limit in (None, 1, 2, 5, 10**6):
            setting = Setting(weights, equilibrium, F(size), limit)
            witness = plain_witness(setting)
            assert witness.suits(setting) and 1 <= witness.ratio <= plain_argument(setting).bound


@pytest.mark.parametrize("weights", ["unit", "proportional"])
@pytest.mark.parametrize("limit", [None, 2])
def test_quotas_are_found_only_for_strong_equilibria(weights, limit):
    sizes, verdicts = [F(k, 11) for k in (3, 4, 5, 6)], set()
    bins = [b for k in (1, 2) for b in combinations_with_replacement(sizes, k) if sum(b) <= 1]
    for pair in combinations_with_replacement(bins, 2):
        packing = Packing.of(pair, weights, max_per_bin=limit)
        verdicts.add(found := bool(quotas(packing)))
        assert not found or (is_strong(packing) and not blocking_coalition(copies(packing, 4)))
    assert verdicts == {True, False}


class Broken(LowerSearch):
    def absorb(self, results):
        raise ArithmeticError("no basis")


def test_one_search_goes_on_when_the_other_breaks():
    setting, warnings = Setting(max_items=2), []
    upper, lower = UpperSearch(setting), Broken(setting, 0)
    ending = search(
        [lower, upper], lambda: upper.bound - F(3, 2), NEVER, 1, lambda: None, warnings.append
    )
    assert (ending, upper.bound) == ("met", F(3, 2)) and "no basis" in warnings[0]
