"""The four equilibria on known cases, and the fast checks against the definitions."""

from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selfishpack import model
from selfishpack.checks.strategies import nash_equilibria, packings
from selfishpack.model import Bin, InputError, Item, Packing
from selfishpack.model.moves import improving_move_by_sorting

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)
any_weights = st.sampled_from(["unit", "proportional", "general"])
any_packings = any_weights.flatmap(packings)
settled = any_packings.map(lambda packing: model.dynamics(packing).packing.merged())


@pytest.mark.parametrize(
    ("bins", "nash", "strong", "weak", "strict"),
    [
        ([], True, True, True, True),
        ([["0.55"], ["0.56"], ["0.34", "0.35"]], True, True, True, False),
        ([["0.5"], ["0.5"]], False, False, False, False),
        ([["0.5"], ["0.5"], ["1"]], False, False, True, False),
        ([["0.6", "0.2", "0.2"], ["0.2", "0.2"]], True, False, True, True),
        ([["0.6"], ["0.2", "0.2"]], False, False, False, False),
        ([["0.5", "0.3"], ["0.5", "0.2"]], False, False, True, True),
    ],
)
def test_known_verdicts(bins, nash, strong, weak, strict):
    packing = Packing.of(bins)
    assert model.is_nash(packing) == nash
    assert model.is_strong(packing) == strong
    assert model.is_weakly_pareto_optimal(packing) == weak
    assert model.is_strictly_pareto_optimal(packing) == strict
    verdicts = [model.is_equilibrium(packing, kind) for kind in model.KINDS]
    assert verdicts == [nash, strong, nash and weak, nash and strict]


def test_an_item_may_move_to_another_bin_of_its_own_group():
    assert model.is_nash(Packing.of([["1/2"]]))
    packing = Packing.of([["1/2"]], counts=[10**18])
    move = model.improving_move(packing)
    assert move == model.Move(Item("1/2"), 0, 0, F(1), F(1, 2))
    assert model.after_move(packing, move).bin_count == 10**18 - 1


@seeded
@given(any_packings | settled | nash_equilibria("general"))
def test_sorting_finds_a_move_exactly_when_there_is_one(packing):
    moves = list(model.improving_moves(packing))
    assert improving_move_by_sorting(packing) in (moves or [None])


def some_strategy_profile_improves(packing):
    """Every player picks any old or new bin; all who changed must gain."""
    players = [(item, home) for home, bin_ in enumerate(packing.bins) for item in bin_]
    places = range(packing.bin_count + len(players) // 2)
    for profile in product(places, repeat=len(players)):
        pairs = list(zip(players, profile, strict=True))
        bins = [Bin((item, 1) for (item, _), to in pairs if to == place) for place in places]
        gains = [
            bins[to].is_valid and bins[to].cost(item) < packing.bins[home].cost(item)
            for (item, home), to in pairs
            if to != home
        ]
        if gains and all(gains):
            return True
    return False


@settings(seeded, max_examples=40)
@given(any_weights.flatmap(lambda weights: packings(weights, max_items=4)))
def test_coalitions_against_every_strategy_profile(packing):
    assert model.is_strong(packing) != some_strategy_profile_improves(packing)


@seeded
@given(any_packings | settled)
def test_blocking_coalitions_agree_with_the_definition(packing):
    plain, fast = model.improving_coalition(packing), model.blocking_coalition(packing)
    assert (plain is None) == (fast is None)
    for deviation in filter(None, (plain, fast)):
        assert deviation.packing.game == packing.game
        assert deviation.changes
        for change in deviation.changes:
            old, new = packing.groups[change.source][0], deviation.packing.groups[change.target][0]
            assert change.item in old and change.item in new
            assert change.cost_after == new.cost(change.item)
            assert change.cost_after < change.cost_before == old.cost(change.item)


def test_a_coalition_drawn_from_huge_groups():
    packing = Packing.of([{"1/1000000000": 7, "0.9": 1}], counts=[10**18])
    deviation = model.blocking_coalition(packing)
    assert deviation.packing.game == packing.game
    assert deviation.packing.groups[0] == (Bin.of({"1/1000000000": 9}), 1)


def test_the_definitions_refuse_large_games():
    with pytest.raises(InputError, match="too many to try every alternative"):
        model.is_strong(Packing.of([["1"]], counts=[100]))
