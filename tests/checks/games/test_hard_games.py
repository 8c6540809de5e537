"""Huge counts, public instances, time limits, and solvers that are wrong."""

import csv
import random
from fractions import Fraction as F
from pathlib import Path

import pytest
import z3

from selfishpack import model
from selfishpack.checks.games import Verdict, analysis, analyze, find_optimum, highs, prices
from selfishpack.checks.games.counts import by_counts
from selfishpack.checks.games.search import Search
from selfishpack.model import Game, InputError, Packing
from selfishpack.model.deadline import NEVER, OutOfTime, Undecided

DATA = Path(__file__).parents[3].parent / "shared" / "data"
N = 10**18


def test_the_optimum_of_huge_counts():
    game = Game.of({"0.51": 6 * N, "0.27": 6 * N, "0.26": 6 * N, "0.23": 12 * N})
    assert model.first_fit_decreasing(game).bin_count == 11 * N
    found = find_optimum(game)
    assert (found.proven, found.lower_bound, found.packing.game) == (True, 9 * N, game)
    assert find_optimum(Game.of({"0.34": 2 * N + 1})).lower_bound == N + 1


def test_an_optimum_above_the_rounded_relaxation():
    # The relaxation is 1/2 + 2/3 + 4/5 < 2, but no bin can be filled to within the slack.
    found = find_optimum(Game.of({15: 1, 10: 2, 6: 4}, capacity=30))
    assert (found.proven, found.lower_bound) == (True, 3)


def test_a_gap_at_huge_counts_is_closed_exactly_or_says_whom_it_trusts(monkeypatch):
    game = Game.of({15: 2001, 10: 3002, 6: 5004}, capacity=30)
    found = find_optimum(game)
    assert (found.proven, found.lower_bound, found.trusts) == (True, 3003, ())
    packing = model.next_fit_decreasing(game)
    assert analyze(packing)["strict_pareto"] == Verdict(True)

    monkeypatch.setattr("selfishpack.checks.games.counts._BUDGET", 0)
    found = find_optimum(game)
    assert (found.proven, found.lower_bound, found.trusts) == (True, 3003, ("Z3",))


def test_a_wrong_no_from_z3_is_not_accepted(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unsat)
    with pytest.raises(Undecided, match="disagree"):
        by_counts([((0, 2),)], (4000,), 2000, NEVER)


def test_strict_pareto_optimality_gets_all_the_time_that_is_left(monkeypatch):
    allowed = []

    def endless(packing, deadline):
        allowed.append(deadline.remaining)
        raise OutOfTime

    monkeypatch.setitem(analysis._SEARCHES, "strict_pareto", endless)
    verdicts = analyze(Packing.of([["0.3"], ["0.8"], ["0.4"]]), time_limit=1000)
    assert verdicts["weak_pareto"].holds and verdicts["strict_pareto"].holds is None
    assert max(allowed) > 950


def test_pareto_verdicts_with_huge_counts():
    loose = analyze(Packing.of([["0.55"], ["0.34", "0.35"]], counts=[2 * N, N]))
    assert [verdict.holds for verdict in loose.values()] == [True, True, True, False]
    assert loose["strict_pareto"].witness.packing.bin_count == 2 * N

    e = F(1, 10**12)
    bins = [
        [F(1, 2) + e],
        {F(1, 4) + e: 3},
        {F(1, 4) - 2 * e: 2, F(1, 8) + 4 * e: 3},
        {F(1, 9) + e: 8},
        {F(1, 73) + e: 72},
        {F(1, 5257) + e: 5256},
    ]
    n = 5256 * N
    counts = [5 * n, F(5 * n, 3), n, F(3 * n, 8), F(3 * n, 72), F(3 * n, 5256)]
    theorem_6_17 = analyze(Packing.of(bins, counts=counts))
    assert theorem_6_17["nash"] and theorem_6_17["strict_pareto"]


@pytest.mark.parametrize(("capacity", "sizes"), [(1000, (166, 500)), (1000, (114, 171))])
def test_a_pareto_improvement_of_many_bins(capacity, sizes):
    rng = random.Random(0)
    game = Game.of([rng.randint(*sizes) for _ in range(200)], capacity=capacity)
    packing = model.dynamics(model.first_fit_decreasing(game)).packing
    better = analyze(packing, kinds=["strict_pareto"])["strict_pareto"].witness
    assert better.packing.game == game and better.packing.bin_count < packing.bin_count
    assert all(change.cost_after <= change.cost_before for change in better.changes)


def hard_game():
    rng = random.Random(1)
    return Game.of([rng.randint(2 * 10**8, 4 * 10**8) for _ in range(90)], capacity=10**9)


def test_out_of_time_gives_bounds_and_no_verdict():
    game = hard_game()
    found = find_optimum(game, time_limit=0)
    assert not found.proven and "time limit" in found.reason
    assert game.total_size <= found.lower_bound < found.packing.bin_count

    verdicts = analyze(model.next_fit_increasing(game), time_limit=0)
    assert verdicts["nash"].holds and verdicts["strict_pareto"].holds is None
    with pytest.raises(TypeError, match="undecided"):
        bool(verdicts["strict_pareto"])

    partial = prices(game, time_limit=0)
    assert partial.reason and partial.anarchy("nash") is None
    worst = partial.worst["nash"]
    assert worst.bins is None
    assert worst.at_least <= model.next_fit_increasing(game).bin_count <= worst.at_most


@pytest.mark.parametrize("lie", ["prices", "packing"])
def test_a_wrong_answer_from_highs_is_not_accepted(monkeypatch, lie):
    monkeypatch.setattr(Search, "_quickly", lambda *_: None)
    if lie == "prices":
        solve = highs.FloatMaster.solve

        def inflated(master, deadline):
            each, scale = solve(master, deadline)
            return [3 * price for price in each], scale

        monkeypatch.setattr(highs.FloatMaster, "solve", inflated)
    else:
        monkeypatch.setattr(Search, "_dive", lambda *_, **__: None)
        monkeypatch.setattr(highs, "propose", lambda patterns, *_: [(patterns[0], 1)])
    game = Game.of({"0.51": 6, "0.27": 6, "0.26": 6, "0.23": 12})
    found = find_optimum(game)
    assert (found.lower_bound, found.packing.bin_count, found.packing.game) == (9, 9, game)


def test_bad_arguments():
    with pytest.raises(InputError, match="no bins"):
        analyze(Game.of(["1"]))
    with pytest.raises(InputError, match="the kind must be"):
        analyze(Packing.of([]), kinds=["pareto"])
    with pytest.raises(InputError, match="time limit"):
        find_optimum(Game.of([]), time_limit=float("nan"))


@pytest.mark.skipif(not DATA.exists(), reason="the public instances are not at hand")
@pytest.mark.parametrize("instance", ["u120_08", "u120_19", "t60_00", "N1C1W1_A", "N1W1B1R0"])
def test_public_instances_in_random_order(instance):
    with (DATA / "optima.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["instance"] == instance]
    assert rows
    for row in rows:
        items = list(model.read(DATA / row["file"], instance=instance).items)
        random.Random(1).shuffle(items)
        found = find_optimum(Game.of(items))
        assert (found.proven, found.lower_bound) == (True, int(row["optimum"]))
