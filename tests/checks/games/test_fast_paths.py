"""The optimum, the verdicts and the prices against the plain definitions."""

import random
from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selfishpack import model
from selfishpack.checks.games import (
    analyze,
    find_optimum,
    optimum,
    pareto,
    prices,
    pricing,
    relaxation,
)
from selfishpack.checks.games import search as search_module
from selfishpack.checks.games.patterns import PatternModel, PatternSearch
from selfishpack.checks.games.search import Search
from selfishpack.checks.strategies import games, packings
from selfishpack.model import Game, Item, Packing
from selfishpack.model.deadline import NEVER

seeded = settings(derandomize=True, deadline=None, database=None)
any_weights = st.sampled_from(["unit", "proportional", "general"])


@st.composite
def tight_games(draw, max_items=9):
    """Sizes from a fifth to three fifths, where the greedy methods go wrong most."""
    weights = draw(any_weights)
    sizes = draw(st.lists(st.integers(5, 19), min_size=4, max_size=max_items))
    if weights == "general":
        sizes = [(size, draw(st.integers(1, 4))) for size in sizes]
    limit = draw(st.sampled_from([None, None, 2, 3]))
    return Game.of(sizes, weights, capacity=30, max_per_bin=limit)


tight_packings = st.one_of(
    tight_games().map(model.next_fit),
    tight_games().map(model.next_fit_increasing),
    tight_games().map(lambda game: model.dynamics(game).packing.merged()),
    any_weights.flatmap(packings),
)


def skip(*_, **__):
    pass


# Small games never get past the first method, so each route switches off what comes before it.
ROUTES = {
    "as shipped": [],
    "HiGHS dive": [(Search, "_quickly", skip)],
    "exact simplex": [(Search, "_quickly", skip), (relaxation, "MAX_FLOAT_ITEMS", 0)],
    "no table": [(Search, "_quickly", skip), (pricing, "MAX_TABLE", 0)],
    "coarse grid": [(Search, "_quickly", skip), (relaxation, "_GRID", 7)],
    "HiGHS integers": [(Search, "_quickly", skip), (Search, "_dive", skip)],
    "Z3": [(search_module, "_MAX_LISTED_BINS", -1), (Search, "_dive", skip)]
    + [(Search, "_propose", skip)],
}


@pytest.fixture(params=ROUTES, scope="class")
def route(request):
    with pytest.MonkeyPatch.context() as patch:
        for change in ROUTES[request.param]:
            patch.setattr(*change)
        if request.param != "as shipped":
            patch.setattr(
                optimum, "first_fit_decreasing", lambda g: Packing.of(alone(g), g.weights)
            )
            patch.setattr(optimum, "size_bound", lambda game: 0)
            patch.setattr(pareto, "_has_fewest_bins", lambda packing: not packing.groups)
        yield


def alone(game):
    return [[item] for item in game.items]


def check_deviation(packing, deviation, *, everyone):
    assert deviation.packing.game == packing.game
    assert deviation.packing.bin_count < packing.bin_count
    moved = Game(((change.item, change.count) for change in deviation.changes), packing.weights)
    assert moved == packing.game
    for change in deviation.changes:
        old, new = packing.groups[change.source][0], deviation.packing.groups[change.target][0]
        assert change.item in old and change.item in new
        assert (change.cost_before, change.cost_after) == (
            old.cost(change.item),
            new.cost(change.item),
        )
        assert new.weight > old.weight if everyone else new.weight >= old.weight


@pytest.mark.usefixtures("route")
class TestEveryRoute:
    @settings(seeded, max_examples=40)
    @given(game=tight_games(12))
    def test_optimum(self, game):
        found = find_optimum(game)
        assert found.proven and found.packing.game == game
        assert found.lower_bound == model.optimum(game)

    @settings(seeded, max_examples=50)
    @given(packing=tight_packings)
    def test_pareto(self, packing):
        for kind, definition in (
            ("weak_pareto", model.is_weakly_pareto_optimal),
            ("strict_pareto", model.is_strictly_pareto_optimal),
        ):
            verdict = analyze(packing, kinds=[kind])[kind]
            assert verdict.holds == definition(packing)
            if not verdict:
                check_deviation(packing, verdict.witness, everyone=kind == "weak_pareto")


@seeded
@given(tight_packings)
def test_all_four_verdicts_together(packing):
    verdicts = analyze(packing)
    assert [verdict.holds for verdict in verdicts.values()] == [
        model.is_nash(packing),
        model.is_strong(packing),
        model.is_weakly_pareto_optimal(packing),
        model.is_strictly_pareto_optimal(packing),
    ]
    assert all((verdict.witness is None) == verdict.holds for verdict in verdicts.values())
    for change in verdicts["strong"].witness.changes if not verdicts["strong"] else ():
        new, _ = verdicts["strong"].witness.packing.groups[change.target]
        assert new.cost(change.item) == change.cost_after < change.cost_before


@seeded
@given(games() | tight_games())
def test_the_size_bound_is_a_lower_bound(game):
    assert game.total_size - F(1, 10**20) <= optimum.size_bound(game) <= model.optimum(game)


@seeded
@given(
    st.lists(
        st.tuples(*(st.integers(*ends) for ends in [(1, 9), (1, 4), (1, 3), (1, 7), (-4, 9)])),
        min_size=1,
        max_size=4,
        unique_by=lambda kind: kind[:2],
    ),
    st.integers(-5, 20),
    st.booleans(),
)
def test_the_pattern_search_misses_no_bin(kinds, least, strictly):
    runs = [(Item(F(size, 12), weight), count) for size, weight, count, _, _ in kinds]
    needs = {item: F(kind[3]) for (item, _), kind in zip(runs, kinds, strict=True)}
    price = {item: kind[4] for (item, _), kind in zip(runs, kinds, strict=True)}
    expected = {
        bin_
        for bin_ in model.valid_bins(Game(runs, "general"))
        if sum(price[item] for item in bin_) >= least
        and all(bin_.weight >= needs[item] + strictly for item in bin_)
    }
    patterns = PatternModel(runs, list(needs.values()), strictly=strictly)
    search = PatternSearch(patterns, list(price.values()), patterns.demand)
    for holding in (None, 0):
        found = search.patterns(patterns.demand, least, NEVER, holding=holding)
        bins = [patterns.bin(pattern) for pattern, _ in found]
        assert len(bins) == len(set(bins))
        assert set(bins) == {b for b in expected if holding is None or runs[0][0] in b}


@pytest.mark.parametrize("weights", ["plain", "unit", "proportional"])
def test_the_table_finds_the_best_bin(weights):
    rng = random.Random(0)
    for _ in range(400):
        sizes = [F(rng.randint(1, 9), 12) for _ in range(rng.randint(1, 5))]
        runs = [(Item(x, x if weights == "proportional" else 1), rng.randint(1, 6)) for x in sizes]
        needs = [
            F(rng.randint(1, 12), 12) if weights == "proportional" else rng.randint(1, 5)
            for _ in sizes
        ]
        patterns = PatternModel(
            runs,
            [] if weights == "plain" else list(map(F, needs)),
            strictly=rng.random() < 0.5,
            max_per_bin=rng.choice([None, None, 1, 3, 4]),
        )
        price, stock = [rng.randint(-4, 9) for _ in sizes], patterns.demand

        def worth(pattern, price=price):
            return sum(price[kind] * count for kind, count in pattern)

        every = product(*(range(count + 1) for count in stock)) if len(stock) < 4 else None
        if every:
            bins = [tuple((k, n) for k, n in enumerate(counts) if n) for counts in every]
            worths = [worth(pattern) for pattern in bins if patterns.allows(pattern)]
        else:
            worths = [w for _, w in PatternSearch(patterns, price, stock).patterns(stock, 1, NEVER)]
        found = pricing.best_bins(patterns, price, stock, 5, NEVER)
        assert max([0, *(w for _, w in found)]) == max([0, *worths])
        for pattern, claimed in found + (
            pricing.best_bins(patterns, price, stock, 5, NEVER, 5) or []
        ):
            assert patterns.allows(pattern) and worth(pattern) == claimed
            assert all(count <= stock[kind] for kind, count in pattern)


@settings(seeded, max_examples=60)
@given(tight_games(7) | any_weights.flatmap(lambda weights: games(weights, max_items=6)))
def test_prices_against_every_packing(game):
    found = prices(game)
    nash = [packing for packing in model.all_packings(game) if model.is_nash(packing)]
    assert found.optimum.lower_bound == model.optimum(game)
    for kind in model.KINDS:
        equilibria = [packing for packing in nash if model.is_equilibrium(packing, kind)]
        counts = [packing.bin_count for packing in equilibria]
        for extreme, bins in ((found.best[kind], min(counts)), (found.worst[kind], max(counts))):
            assert extreme.bins == extreme.packing.bin_count == bins
            assert extreme.packing in equilibria
