"""The strategies give what they promise, and reach the cases that they are for."""

from collections import Counter
from fractions import Fraction as F

import pytest
from hypothesis import given, settings

from selfishpack import model
from selfishpack.checks import strategies
from selfishpack.checks.games import find_optimum


def examples(strategy, count=150):
    drawn = []

    @settings(derandomize=True, deadline=None, database=None, max_examples=count)
    @given(strategy)
    def collect(example):
        drawn.append(example)

    collect()
    return drawn


def test_sizes_fall_at_and_on_both_sides_of_a_boundary():
    drawn = examples(strategies.sizes(["5/12"], above="1/3", up_to="1/2"))
    assert all(F(1, 3) < size <= F(1, 2) for size in drawn)
    assert {F(5, 12) + F(side, 10**6) for side in (-1, 0, 1)} <= set(drawn)


@pytest.mark.parametrize("weights", ["unit", "general"])
def test_equilibria_are_real_and_repeat_their_item_counts(weights):
    drawn = examples(strategies.nash_equilibria(weights))
    assert not any(list(model.improving_moves(packing)) for packing in drawn)
    repeated = {k for p in drawn for k, bins in Counter(map(len, p.bins)).items() if bins >= 3}
    assert len(repeated & set(range(1, 14))) >= 11


def test_pairs_are_an_equilibrium_and_an_optimum_that_often_differ():
    drawn = examples(strategies.equilibria_with_optima())
    for stable, best in drawn:
        assert model.is_nash(stable) and stable.game == best.game
        assert find_optimum(best.game).lower_bound == best.bin_count
    assert sum(stable.bin_count > best.bin_count for stable, best in drawn) > len(drawn) / 6
