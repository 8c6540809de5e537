"""A limit of items per bin, against the packings of the same items under no limit."""

import json
import random
from fractions import Fraction as F

import pytest

from selfishpack import model
from selfishpack.checks.games import analyze, find_optimum, prices
from selfishpack.checks.search import is_equilibrium_under
from selfishpack.model import Game, InputError, Packing
from selfishpack.model.algorithms.knapsack import heaviest_bin
from selfishpack.model.formats.game_json import parse_json
from selfishpack.model.moves import improving_move_by_sorting


def random_game(seed, items=6):
    rng = random.Random(seed)
    weights = ("unit", "proportional", "general")[seed % 3]
    sizes = [rng.choice([1, 1, 2, 3, 4, 5, 7, 9, 11]) for _ in range(rng.randint(3, items))]
    listed = [(size, rng.randint(1, 4)) for size in sizes] if weights == "general" else sizes
    return Game.of(listed, weights, 16, max_per_bin=rng.choice([1, 2, 2, 3, 3, 4]))


def within(packings, limit):
    return [p for p in packings if all(len(bin_) <= limit for bin_ in p.bins)]


@pytest.mark.parametrize("seed", range(36))
def test_packings_verdicts_and_prices(seed):
    game = random_game(seed)
    limit = game.max_per_bin
    plain = within(model.all_packings(game.limited(None)), limit)
    assert sorted(map(str, model.all_packings(game))) == sorted(map(str, plain))
    fewest = min(packing.bin_count for packing in plain)
    assert model.optimum(game) == find_optimum(game).lower_bound == fewest

    bins = {kind: [] for kind in model.KINDS}
    for free in plain:
        packing = free.limited(limit).merged()
        verdicts = analyze(packing)
        assert (improving_move_by_sorting(packing) is None) == verdicts["nash"].holds
        assert verdicts["weak_pareto"].holds == model.is_weakly_pareto_optimal(packing)
        assert verdicts["strict_pareto"].holds == model.is_strictly_pareto_optimal(packing)
        for kind, verdict in verdicts.items():
            expected = is_equilibrium_under(free, kind, max_per_bin=limit)
            assert model.is_equilibrium(packing, kind) == expected
            assert (verdicts["nash"].holds and verdict.holds) == expected
            bins[kind] += [packing.bin_count] * expected
            if isinstance(verdict.witness, model.Deviation):
                assert verdict.witness.packing in plain
    found = prices(game)
    for kind, counts in bins.items():
        assert (found.best[kind].bins, found.worst[kind].bins) == (min(counts), max(counts))
    unfinished = prices(game, time_limit=0).worst["nash"]
    assert unfinished.at_least <= max(bins["nash"]) <= unfinished.at_most


def one_by_one(items, limit, *, first):
    bins = []
    for item in items:
        open_ = bins if first else bins[-1:]
        roomy = (b for b in open_ if len(b) < limit and sum(x.size for x in b) + item.size <= 1)
        if (bin_ := next(roomy, None)) is None:
            bins.append(bin_ := [])
        bin_.append(item)
    return Packing.of(bins, "general")


@pytest.mark.parametrize("seed", range(60))
def test_algorithms(seed):
    small, rng = random_game(seed, 8), random.Random(seed)
    limit, runs = small.max_per_bin, [(item, rng.choice([1, 2, 7])) for item in small.items]
    game = Game(runs, small.weights, max_per_bin=limit)
    rising, falling = sorted(game.items), sorted(game.items, reverse=True)
    assert model.first_fit(game) == one_by_one(game.items, limit, first=True)
    assert model.first_fit_decreasing(game) == one_by_one(falling, limit, first=True)
    assert model.next_fit(game) == one_by_one(game.items, limit, first=False)
    assert model.next_fit_increasing(game) == one_by_one(rising, limit, first=False)
    assert model.next_fit_decreasing(game) == one_by_one(falling, limit, first=False)
    assert model.is_nash(model.dynamics(game).packing)
    assert model.greedy_set_cover(small) in list(model.greedy_set_cover_runs(small))
    heaviest = max(bin_.weight for bin_ in model.valid_bins(game))
    assert heaviest_bin(game.counts, max_per_bin=limit).weight == heaviest


@pytest.mark.parametrize("limit", range(1, 13))
def test_steps_stays_a_strong_equilibrium(limit):
    game = Game.of({F(1, k) + F(1, 10**4): 30 for k in range(2, 14)}, max_per_bin=limit)
    packing = model.run_steps(game).packing
    assert (packing.game, packing.max_per_bin) == (game, limit)
    assert model.blocking_coalition(packing) is None


def test_huge_counts():
    n = 10**18
    packing = Packing.of([{"0.01": 3}, ["0.98"]], counts=[2 * n, 3 * n], max_per_bin=3)
    assert model.is_nash(packing) and not model.is_nash(packing.limited(None))
    assert find_optimum(packing.game).lower_bound == 3 * n


def test_only_a_file_with_a_limit_needs_version_2():
    packing = Packing.of([{"1/7": 3}], counts=[10**18], max_per_bin=3)
    for subject in (packing, packing.game):
        assert model.to_json(subject.limited(None))["format_version"] == 1
        document = model.to_json(subject)
        back = parse_json(json.dumps(document))
        assert (document["format_version"], back, back.max_per_bin) == (2, subject, 3)


@pytest.mark.parametrize("limit", [0, -1, 2.0, True, "2"])
def test_bad_limits(limit):
    with pytest.raises(InputError, match="items per bin must be a whole number"):
        Game.of(["1"], max_per_bin=limit)
