"""The search against the definitions: it must miss no game, and invent none."""

import random
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest

from selfishpack import model
from selfishpack.checks import games
from selfishpack.checks.search import (
    Found,
    Question,
    State,
    is_equilibrium_under,
    search,
    searching,
    shards,
    worst_ratios,
)
from selfishpack.checks.search.pools import Stoppable
from selfishpack.checks.search.replay import replay
from selfishpack.model import KINDS, Game, InputError, Packing
from selfishpack.model.deadline import Undecided
from selfishpack.theorems.paper.s8_conclusion import seventeen_against_ten as stored

WEIGHTS = ("unit", "proportional", "general")


def decide(*shard):
    return shards.decide_shard(*shard, Stoppable())


def valid_packings(game, per_bin):
    return [p for p in model.all_packings(game) if max(map(len, p.bins)) <= (per_bin or 99)]


def confirm(question, bins, optimum, found):
    packing, per_bin = found.equilibrium, question.max_per_bin
    assert packing.bin_count == bins and packing.item_count <= question.max_items
    assert min(p.bin_count for p in valid_packings(packing.game, per_bin)) == optimum
    assert max(packing.game.counts).size <= question.max_size
    if per_bin:
        assert is_equilibrium_under(packing, question.equilibrium, max_per_bin=per_bin)
    else:
        assert model.is_equilibrium(packing, question.equilibrium)


def small_games(weights, largest, count=40):
    rng = random.Random(0)
    for _ in range(count):
        kinds = [(rng.randint(1, largest), rng.randint(1, 3)) for _ in range(rng.randint(2, 4))]
        items = rng.choices(kinds, k=rng.randint(3, 6))
        yield Game.of(items if weights == "general" else [s for s, _ in items], weights, 12)


@pytest.mark.parametrize("limits", [{}, {"max_per_bin": 2}, {"max_size": "1/2", "max_per_bin": 3}])
@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("kind", KINDS)
def test_no_equilibrium_of_a_small_game_is_missed(kind, weights, limits):
    plain = Question(kind, weights, max_items=6, **limits)
    typed = Question(kind, weights, max_items=6, item_types=4, **limits)
    expected = {}
    for game in small_games(weights, int(12 * min(plain.max_size, Fraction(3, 4)))):
        packings = valid_packings(game, plain.max_per_bin)
        optimum = min(p.bin_count for p in packings)
        for p in packings:
            is_rare = p.bin_count > optimum or len(expected) < 4
            if is_rare and is_equilibrium_under(p, kind, max_per_bin=plain.max_per_bin):
                expected[plain, p.bin_count, optimum, tuple(sorted(map(len, p.bins)))] = None
                if all(len(bin_.contents) == 1 for bin_ in p.bins):
                    shape = tuple(sorted(len(bin_) for bin_ in set(p.bins)))
                    expected[typed, p.bin_count, optimum, shape] = None
    assert expected
    for question, bins, optimum, shape in expected:
        assert shape in question.shapes(bins)
        confirm(question, bins, optimum, decide(question, bins, optimum, shape))


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("kind", KINDS)
def test_four_against_two_needs_more_than_eight_items(kind, weights):
    answer = search(Question(kind, weights, max_items=8), 4, 2)
    assert (answer.found, answer.game, answer.shards) == (False, None, 12)


@pytest.mark.parametrize(
    "kind, weights, items",
    [
        ("nash", "unit", 8),
        ("strong", "unit", 9),
        ("weak_pareto", "unit", 8),
        ("strict_pareto", "unit", 10),
        ("strong", "general", 8),
        ("strict_pareto", "general", 8),
    ],
)
def test_five_against_three_comes_with_the_fewest_items(kind, weights, items):
    question = Question(kind, weights, max_items=12)
    found = search(question, 5, 3).game
    assert found.equilibrium.item_count == items
    assert model.is_equilibrium(found.equilibrium, kind)
    assert model.optimum(found.equilibrium.game) == 3
    assert max(item.size.denominator for item in found.equilibrium.game.counts) <= 200


def test_the_optimum_is_exact():
    # Eight items of at most 1/4 fit in two bins.
    assert search(Question(max_items=8, max_size="1/4"), 3, 3).found is False
    question = Question(max_items=9, max_size="1/4")
    confirm(question, 3, 3, search(question, 3, 3).game)
    assert search(question, 2, 3).found is False
    assert search(question, 10, 3).found is False


def test_a_limit_per_bin_allows_four_against_two():
    question = Question(max_items=8, max_per_bin=4)
    confirm(question, 4, 2, search(question, 4, 2).game)


@pytest.mark.parametrize("kind", KINDS)
def test_item_types_agree_with_single_items(kind):
    for bins, optimum in ((3, 2), (4, 3), (5, 3), (4, 2)):
        question = Question(kind, max_items=9, item_types=3)
        if found := search(question, bins, optimum).game:
            assert model.is_equilibrium(found.equilibrium, kind)
            assert [len(bin_.contents) for bin_, _ in found.equilibrium.groups] in (
                [1] * 2,
                [1] * 3,
            )
            assert search(Question(kind, max_items=9), bins, optimum)
        assert found or (bins, optimum) != (4, 3) or kind == "strict_pareto"


def test_the_shard_of_seventeen_against_ten():
    question = Question("strong", max_items=40, item_types=4)
    known = Packing.of(stored.WORST, capacity=stored.CAPACITY)
    shape = tuple(sorted(len(bin_) for bin_ in set(known.bins)))
    for packing in (known, decide(question, 17, 10, shape).equilibrium):
        verdicts = games.analyze(packing)
        assert [verdicts[kind].holds for kind in KINDS] == [True, True, True, False]
        assert (packing.bin_count, games.find_optimum(packing.game).lower_bound) == (17, 10)


def test_shapes_are_all_the_partitions():
    for per_bin in (None, 1, 3):
        question = Question(max_items=9, max_per_bin=per_bin)
        for bins in range(1, 11):
            counts = combinations_with_replacement(range(1, (per_bin or 9) + 1), bins)
            shapes = list(question.shapes(bins))
            assert sorted(shapes) == [c for c in counts if sum(c) <= 9]
            assert len(shapes) == question.shape_count(bins)
            assert list(map(sum, shapes)) == sorted(map(sum, shapes))


def test_the_table_of_worst_ratios():
    rows = list(worst_ratios(Question(max_items=8)))
    assert [str(row.ratio) for row in rows] == ["1"] * 3 + ["3/2"] * 4 + ["5/3"]
    assert [row.items for row in rows] == list(range(1, 9))
    with pytest.raises(Undecided):
        list(worst_ratios(Question(max_items=8), time_limit=0))


def test_an_undecided_shard_is_never_a_no(monkeypatch):
    def give_up(question, bins, optimum, shape, deadline):
        if shape == (1, 1, 1, 1, 2):
            raise Undecided("Z3 gave up")
        return shards.decide_shard(question, bins, optimum, shape, deadline)

    monkeypatch.setattr(searching, "decide_shard", give_up)
    question = Question(max_items=7)
    state = State(question)
    answer = search(question, 5, 3, state=state)
    assert (answer.found, answer.reason) == (None, "Z3 gave up")
    assert not state.is_empty(5, 3, (1, 1, 1, 1, 2)) and len(state) == 3
    with pytest.raises(TypeError):
        bool(answer)
    later = search(Question(max_items=8), 5, 3, state=state)
    assert (later.found, later.reason, later.resumed) == (True, "Z3 gave up", 3)


def test_the_replay_simplifies_long_sizes():
    large, small = Fraction(3, 5) + Fraction(1, 7**30), Fraction(2, 5) - Fraction(1, 3**40)
    found = Found(Packing.of([[large], [large], [small] * 2]), Packing.of([[large, small]] * 2))
    simple = replay(Question(max_items=4), 3, 2, found)
    assert simple.equilibrium == Packing.of([["2/3"], ["2/3"], ["1/3", "1/3"]])


@pytest.mark.parametrize("per_bin", [None, 2])
def test_the_replay_refuses_a_wrong_game(per_bin):
    optimal = Packing.of([["2/3", "1/3"]] * 2)
    stable = Packing.of([["2/3"], ["2/3"], ["1/3", "1/3"]])
    replay(Question(max_items=4, max_per_bin=per_bin), 3, 2, Found(stable, optimal))
    for options, optimum, found in (
        ({}, 2, Found(Packing.of([["2/3"], ["2/3", "1/3"], ["1/3"]]), optimal)),
        ({}, 3, Found(stable, stable)),
        ({"max_size": "1/2"}, 2, Found(stable, optimal)),
        ({"equilibrium": "strict_pareto"}, 2, Found(stable, optimal)),
    ):
        with pytest.raises(Undecided):
            replay(Question(max_items=4, max_per_bin=per_bin, **options), 3, optimum, found)


@pytest.mark.parametrize(
    "options",
    [
        {"max_items": 0},
        {"max_items": 101},
        {"max_items": True},
        {"max_size": 0.5},
        {"max_size": "3/2"},
        {"max_per_bin": 0},
        {"equilibrium": "best"},
        {"weights": "heavy"},
    ],
)
def test_bad_questions(options):
    with pytest.raises(InputError):
        Question(**{"max_items": 5, **options})
