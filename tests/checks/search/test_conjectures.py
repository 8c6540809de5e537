"""A user's own properties and cost-sharing rules."""

from fractions import Fraction

import pytest

from selfishpack import model
from selfishpack.checks import draw_samples, strategies
from selfishpack.checks.search import equilibria, find_counterexample, is_equilibrium_under
from selfishpack.model import KINDS, Game, InputError, Packing


def is_optimal(packing):
    return packing.bin_count == model.optimum(packing.game)


@pytest.mark.parametrize("weights", ["unit", "proportional", "general"])
def test_the_usual_rule_gives_the_models_equilibria(weights):
    verdicts = set()
    for game in draw_samples(strategies.games(weights, max_items=5), 40):
        for packing in model.all_packings(game):
            for kind in KINDS:
                verdict = is_equilibrium_under(packing, kind)
                assert verdict == model.is_equilibrium(packing, kind), (kind, packing)
                verdicts.add((kind, verdict))
    assert len(verdicts) == 8


def test_an_item_may_prefer_a_new_bin():
    game = Game.of(["1/4"] * 3)
    for kind in KINDS:
        assert equilibria(game, kind, lambda item, bin_: len(bin_)) == [Packing.of([["1/4"]] * 3)]


def test_a_limit_per_bin():
    assert [p.bin_count for p in equilibria(Game.of(["1/8"] * 5), max_per_bin=2)] == [3]


def test_a_counterexample_is_shrunk():
    found = find_counterexample(is_optimal, equilibrium="nash", max_items=5)
    assert model.is_nash(found) and not is_optimal(found)
    assert found.item_count == 4
    assert all(item.size.denominator <= 24 for item in found.game.counts)
    assert find_counterexample(is_optimal).item_count == 2


def test_a_true_property_has_no_counterexample():
    assert find_counterexample(model.is_nash, equilibrium="strong", games=30) is None


def test_a_cost_rule_changes_the_answer():
    def within_twice(packing):
        return packing.bin_count < 2 * model.optimum(packing.game)

    options = {"equilibrium": "nash", "max_items": 4, "games": 60}
    assert find_counterexample(within_twice, **options) is None
    found = find_counterexample(within_twice, cost=lambda item, bin_: 1, **options)
    assert (found.item_count, found.bin_count) == (2, 2)


def test_limits_are_kept():
    found = find_counterexample(lambda p: p.bin_count < 3, max_size="1/5", weights="general")
    assert found.item_count == 3 and max(found.game.counts).size <= Fraction(1, 5)
    assert find_counterexample(lambda p: len(p.bins[0]) <= 2, max_per_bin=2, games=20) is None


def test_mistakes_are_named():
    with pytest.raises(InputError, match="returned None"):
        find_counterexample(lambda packing: None)
    with pytest.raises(InputError, match="cost rule.*float"):
        find_counterexample(is_optimal, equilibrium="nash", cost=lambda item, bin_: 1 / len(bin_))
    with pytest.raises(InputError, match="equilibrium="):
        find_counterexample(is_optimal, cost=lambda item, bin_: 1)
    with pytest.raises(InputError, match="limit of 10"):
        find_counterexample(is_optimal, max_items=11)
