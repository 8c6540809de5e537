"""A user's own properties and cost-sharing rules."""

from fractions import Fraction

import pytest

from selfishpack import model
from selfishpack.checks import draw_samples, strategies
from selfishpack.checks.games import prices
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


RULES = {
    "crowding": lambda item, bin_: abs(len(bin_) - 2),
    "largest pays": lambda bin_: {item: int(item == bin_.items[0]) for item in bin_},
    "by squares": lambda bin_: [x**2 / sum(y**2 for y in bin_.sizes) for x in bin_.sizes],
}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
@pytest.mark.parametrize("limit", [None, 2])
def test_the_nash_check_and_the_prices_under_a_rule(rule, limit):
    game = Game.of(["1/2", "1/3", "1/3", "1/4", "1/6", "1/6"], max_per_bin=limit)
    for packing in map(Packing.merged, model.all_packings(game)):
        move = model.improving_move(packing, rule)
        assert (move is None) == is_equilibrium_under(packing, "nash", rule)
        assert move is None or model.after_move(packing, move).game == game
    found = prices(game, cost=rule)
    for kind in KINDS:
        bins = [packing.bin_count for packing in equilibria(game, kind, rule)]
        assert found.best[kind].bins == min(bins, default=None)
        assert found.worst[kind].bins == max(bins, default=None)


def test_the_usual_rule_gives_the_usual_prices():
    game = Game.of(["0.55", "0.56", "0.34", "0.35", "0.2"])
    usual, own = prices(game), prices(game, cost=lambda item, bin_: bin_.cost(item))
    for kind in KINDS:
        assert (own.stability(kind), own.anarchy(kind)) == (
            usual.stability(kind),
            usual.anarchy(kind),
        )


def test_a_rule_with_no_equilibrium():
    def chase(item, bin_):
        return len(bin_) if item.size == Fraction(1, 2) else -len(bin_)

    game = Game.of(["1/2", "1/3"])
    found, early = prices(game, cost=chase), prices(game, 0, cost=chase)
    assert (found.best["nash"].exists, found.anarchy("nash"), found.reason) == (False, None, "")
    assert early.best["nash"].exists is None and early.reason


def test_a_rule_with_huge_counts():
    packing = Packing.of([{"1/4": 3}], counts=[10**18])
    assert model.is_nash(packing, RULES["crowding"])
    move = model.improving_move(packing, lambda item, bin_: len(bin_))
    assert move.target == 1 and model.after_move(packing, move).bin_count == 10**18 + 1


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda bin_: [1], "a cost for each item"),
        (lambda bin_: {}, "a cost for each item"),
        (lambda bin_: [0, 1], "must pay the same"),
        (lambda bin_: [0.5, 0.5], "float"),
        ("equal", "is a function"),
    ],
)
def test_bad_rules(rule, message):
    with pytest.raises(InputError, match=message):
        model.is_nash(Packing.of([["1/2", "1/2"]]), rule)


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
