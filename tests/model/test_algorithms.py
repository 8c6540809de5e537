"""Each packing algorithm against its plain, item-by-item description."""

from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selfishpack import model
from selfishpack.checks.strategies import games, packings
from selfishpack.model import Game, InputError, Packing
from selfishpack.model.algorithms.knapsack import knapsack
from selfishpack.model.deadline import Deadline
from selfishpack.model.steps import DELTAS, STEPS, Mix

seeded = settings(derandomize=True, deadline=None, database=None)
any_weights = st.sampled_from(["unit", "proportional", "general"])


@st.composite
def counted_games(draw, boundaries=(F(1, 2), F(1, 3), F(1, 4), F(1, 7))):
    items = draw(games(boundaries=boundaries)).items
    return Game((item, draw(st.sampled_from([1, 1, 2, 3, 7, 25]))) for item in items)


def plain_fit(sizes, *, look_back):
    bins = []
    for size in sizes:
        for bin_ in bins if look_back else bins[-1:]:
            if sum(bin_) + size <= 1:
                bin_.append(size)
                break
        else:
            bins.append([size])
    return [sorted(bin_, reverse=True) for bin_ in bins]


@seeded
@given(counted_games())
def test_fit_algorithms_give_the_plain_bins_in_the_plain_order(game):
    sizes = [item.size for item in game.items]
    up, down = sorted(sizes), sorted(sizes, reverse=True)
    assert model.first_fit(game).sizes == plain_fit(sizes, look_back=True)
    assert model.first_fit_decreasing(game).sizes == plain_fit(down, look_back=True)
    assert model.next_fit(game).sizes == plain_fit(sizes, look_back=False)
    assert model.next_fit_increasing(game).sizes == plain_fit(up, look_back=False)
    assert model.next_fit_decreasing(game).sizes == plain_fit(down, look_back=False)


def test_first_fit_without_a_small_common_denominator():
    sizes = [F(k // 3, k) for k in range(700, 1100)]
    assert model.first_fit(Game.of(sizes)).sizes == plain_fit(sizes, look_back=True)


@pytest.mark.parametrize(
    "pack",
    [
        model.first_fit,
        model.first_fit_decreasing,
        model.next_fit,
        model.next_fit_increasing,
        model.next_fit_decreasing,
        model.greedy_set_cover,
        lambda game: model.run_steps(game).packing,
    ],
)
def test_algorithms_are_exact_and_take_any_counts(pack):
    assert pack(Game.of([])).bin_count == 0
    assert pack(Game.of(["1/9"] * 9)).bin_count == 1
    assert pack(Game.of(["1/2", F(1, 2) + F(1, 10**20)])).bin_count == 2
    for weights in ("unit", "proportional"):
        game = Game.of({"0.34": 10**18 + 1, "0.51": 10**18, "0.001": 10**20}, weights)
        assert pack(game).game == game


@seeded
@given(st.lists(st.tuples(st.integers(1, 12), st.integers(-2, 9), st.integers(0, 3)), max_size=5))
def test_knapsack_against_every_choice(kinds):
    sizes, values, stock = ([kind[i] for kind in kinds] for i in range(3))

    def dot(row, counts):
        return sum(a * b for a, b in zip(row, counts, strict=True))

    choices = [c for c in product(*(range(n + 1) for n in stock)) if dot(sizes, c) <= 17]
    for scale in (1, F(1, 7)):
        found = tuple(knapsack(sizes, [value * scale for value in values], stock, 17))
        assert found in choices
        assert dot(values, found) == max(dot(values, choice) for choice in choices)


@seeded
@given(any_weights.flatmap(lambda weights: games(weights, max_items=6)))
def test_greedy_runs_and_optimum_against_every_packing(game):
    everything = list(model.all_packings(game))
    assert len(set(everything)) == len(everything)
    runs = list(model.greedy_set_cover_runs(game))
    assert len(set(runs)) == len(runs)
    assert set(runs) == set(filter(model.is_strong, everything))
    assert model.greedy_set_cover(game) in runs
    assert model.optimal_packing(game) in everything
    assert model.optimum(game) == min(packing.bin_count for packing in everything)


def test_packings_are_counted_by_bell_and_partition_numbers():
    assert len(list(model.all_packings(Game.of([F(1, k) for k in range(10, 16)])))) == 203
    assert len(list(model.all_packings(Game.of({"1/10": 10})))) == 42


@seeded
@given(any_weights.flatmap(packings))
def test_dynamics_replay_as_improving_moves_to_an_equilibrium(start):
    run = model.dynamics(start)
    bins = list(start.bins)
    for move in run.trace:
        assert move.cost_before == bins[move.source].cost(move.item)
        bins[move.source] = bins[move.source].without_item(move.item)
        bins[move.target] = bins[move.target].with_item(move.item)
        assert bins[move.target].is_valid
        assert move.cost_after == bins[move.target].cost(move.item) < move.cost_before
    assert run.packing == Packing.of(bins, start.weights)
    assert run.stable and model.is_nash(run.packing)


def test_dynamics_out_of_time_is_not_stable():
    run = model.dynamics(Game.of(["1/2", "1/2"]), Deadline(0))
    assert (run.stable, run.packing.bin_count) == (False, 2)


def plain_steps(sizes):
    rest, packed = sorted(sizes), []
    for number, step in STEPS.items():
        while rest:
            if isinstance(step, Mix):
                bin_ = []
                for part in (step.small, step.large):
                    listed = [x for x in rest if 0 < x - part.above <= DELTAS[part.delta]]
                    bin_ += listed[: part.count]
                if len(bin_) < step.small.count + step.large.count:
                    break
            else:
                bin_ = plain_fit(rest[:40], look_back=False)[0]
            for size in bin_:
                rest.remove(size)
            packed.append((number, sorted(bin_, reverse=True)))
            if not isinstance(step, Mix) and max(bin_) > step.threshold:
                break
    return packed


NEAR_LISTS = [
    F(1, k) + nudge for k in range(2, 14) for nudge in (0, F(1, 10**4), F(1, 360), F(1, 155))
]


@seeded
@given(st.dictionaries(st.sampled_from(NEAR_LISTS), st.integers(1, 30), max_size=8))
def test_steps_follows_the_table_and_is_a_strong_equilibrium(counts):
    game = Game.of(counts)
    run = model.run_steps(game)
    listed = [
        (step, list(bin_.sizes))
        for step, (bin_, copies) in zip(run.steps, run.packing.groups, strict=True)
        for _ in range(copies)
    ]
    assert listed == plain_steps(item.size for item in game.items)
    assert model.blocking_coalition(run.packing) is None


@pytest.mark.parametrize(
    ("number", "small", "large"),
    [
        (2, ("107/1260", 10), ("162/1085", 1)),
        (4, ("319/3388", 9), ("162/1085", 1)),
        (6, ("923/8680", 8), ("162/1085", 1)),
        (7, ("37/360", 6), ("23/180", 3)),
        (9, ("17/144", 4), ("19/144", 4)),
        (11, ("162/1085", 5), ("55/217", 1)),
        (13, ("11/60", 4), ("4/15", 1)),
        (15, ("9/40", 2), ("11/40", 2)),
        (17, ("5/12", 1), ("7/12", 1)),
    ],
)
def test_each_mixing_step_takes_the_largest_sizes_that_the_paper_prints(number, small, large):
    run = model.run_steps(Game.of({small[0]: 10**18, large[0]: 10**18}))
    bin_, _ = run.packing.groups[run.steps.index(number)]
    assert bin_ == model.Bin.of(dict([small, large]))
    for nudged in (F(small[0]) + F(1, 10**9), large[0]), (small[0], F(large[0]) + F(1, 10**9)):
        assert number not in model.run_steps(Game.of(dict.fromkeys(nudged, 1000))).steps


def test_steps_packs_the_bin_that_crosses_a_threshold():
    run = model.run_steps(Game.of(["1/20", "2/5", "11/20"]))
    assert (run.steps, run.packing.bin_count) == ((1,), 1)


def test_steps_takes_other_deltas():
    game = Game.of({"0.41": 100, "0.58": 100})
    assert 17 in model.run_steps(game).steps
    assert 17 not in model.run_steps(game, {1: "1/100"}).steps
    with pytest.raises(InputError, match="step 17 of STEPS overfills"):
        model.run_steps(Game.of({"0.45": 100, "0.6": 100}), {1: "1/6"})
    with pytest.raises(InputError, match="no delta 2"):
        model.run_steps(game, {2: "1/6"})
