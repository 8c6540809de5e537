"""The prover accepts a sound argument and no damaged one; the search's oracles are exact."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest

from selfishpack.checks.claims import deciding
from selfishpack.checks.games.analysis import analyze
from selfishpack.checks.pareto import oracle, search
from selfishpack.checks.pareto.argument import (
    Argument,
    Case,
    Move,
    Repacking,
    Roomy,
    SmallItem,
    Within,
    as_json,
    read_argument,
)
from selfishpack.checks.pareto.repackings import widened
from selfishpack.cli.app import run
from selfishpack.model import InputError, Packing, is_nash
from selfishpack.theorems.paper.s6_pareto.arguments.prover import claims_of
from selfishpack.theorems.paper.s6_pareto.lemmas.obstruction import OBSTRUCTION
from selfishpack.theorems.paper.s6_pareto.upper_bound import ARGUMENT

THIRD, QUARTER = Fraction(1, 3), Fraction(1, 4)
VERY_LIGHT = Within((QUARTER, THIRD, THIRD))
FOUR, THREE = ((QUARTER, 3),) * 4, ((THIRD, 3),) * 3


@pytest.fixture(autouse=True)
def no_search_for_counterexamples(monkeypatch):
    monkeypatch.setattr(deciding, "find_model", lambda *_: None)


def holds(argument, ending):
    chosen = [each for each in claims_of(argument, "x/all", "x") if each.id.endswith(ending)]
    return deciding.decide(chosen[0]).status == "holds"


def with_case(**changes):
    return replace(ARGUMENT, cases=(replace(ARGUMENT.cases[0], **changes),))


@pytest.mark.parametrize(
    ("shape", "copies", "new", "sound"),
    [
        (VERY_LIGHT, 12, ((FOUR, 3), (THREE, 8)), True),
        (VERY_LIGHT, 12, ((FOUR, 3), (THREE, 7)), False),  # items are left over
        (VERY_LIGHT, 11, ((FOUR, 3), (THREE, 8)), False),  # items are made up
        (VERY_LIGHT, 12, ((FOUR, 3), (THREE[:2], 12)), False),  # items lose
        (VERY_LIGHT, 12, ((FOUR, 3), (THREE[:1] * 4, 6)), False),  # a bin overflows
        (VERY_LIGHT, 3, ((FOUR[:3], 1), (THREE, 2)), False),  # nobody gains
    ],
)
def test_only_a_sound_repacking_is_accepted(shape, copies, new, sound):
    argument = replace(ARGUMENT, splits=(Repacking(((shape, copies),), new),))
    assert holds(argument, "split-1") is sound


def test_a_split_by_a_move_is_proved_and_used():
    move = Move(3, QUARTER)
    first = ARGUMENT.cases[0]
    cases = [replace(first, rare=(*first.rare, kind)) for kind, _ in move.limits]
    argument = replace(
        ARGUMENT, splits=(move, *ARGUMENT.splits), cases=(*cases, *ARGUMENT.cases[1:])
    )
    for ending in ("split-1", "case-1/bins-of-3-to-11", "case-2/bound", "all"):
        assert holds(argument, ending)


def test_a_bonus_that_is_too_small_is_rejected():
    lower = tuple((size, bonus * Fraction(9, 10)) for size, bonus in ARGUMENT.cases[0].bonus_above)
    assert not holds(with_case(bonus_above=lower), "bins-of-3-to-11")


def test_a_forgotten_assumption_is_noticed():
    assert not holds(with_case(rare=ARGUMENT.cases[0].rare[1:]), "bins-of-3-to-11")


def test_a_bound_that_is_too_small_is_rejected():
    assert not holds(replace(ARGUMENT, bound=Fraction("1.616")), "case-1/optimal-bins")


def test_the_cases_must_be_exhaustive():
    assert holds(ARGUMENT, "all")
    assert not holds(replace(ARGUMENT, cases=ARGUMENT.cases[:-1]), "all")
    assert not holds(replace(ARGUMENT, splits=ARGUMENT.splits[1:]), "all")


def test_an_argument_survives_its_file(tmp_path):
    kinds = (SmallItem(3, QUARTER), Roomy(3, QUARTER))
    argument = Argument(
        ARGUMENT.bound, (*ARGUMENT.splits, Move(3, QUARTER)), (*ARGUMENT.cases, Case(kinds, 12, ()))
    )
    path = tmp_path / "argument.json"
    path.write_text(json.dumps(as_json(argument)))
    assert read_argument(path) == argument
    path.write_text(json.dumps(as_json(argument) | {"format": 2}))
    with pytest.raises(InputError, match="the format is 2"):
        read_argument(path)


def test_the_model_confirms_a_repacking_that_the_search_finds():
    (shape, copies), *others = widened(((360, 360, 361),)).old
    assert not others
    packing = Packing.of([shape.caps], counts=[copies])
    assert analyze(packing, kinds=["strict_pareto"])["strict_pareto"].holds is False
    assert widened(((361, 361, 361),)) is None


def test_the_obstruction_is_an_equilibrium_in_the_model():
    packings = OBSTRUCTION.packings()
    assert is_nash(packings.equilibrium)
    assert packings.equilibrium.game == packings.optimum.game
    assert packings.ratio == Fraction(925, 567)


@pytest.mark.parametrize("seed", range(12))
def test_the_oracles_agree_with_enumeration(seed, monkeypatch):
    grid, half, crowd, rng = 48, 24, 6, random.Random(seed)
    monkeypatch.setattr(oracle, "GRID", grid)
    monkeypatch.setattr(oracle, "HALF", half)
    monkeypatch.setattr(oracle, "needed_bonuses", oracle.needed_bonuses.__wrapped__)
    monkeypatch.setattr(oracle, "_caps", oracle._caps.__wrapped__)
    steps = tuple(sorted(rng.sample(range(8, 20), 4)))
    rises = [rng.randrange(1, 20_000) for _ in steps]
    bonus = [sum(d for t, d in zip(steps, rises, strict=True) if j > t) for j in range(half + 1)]
    caps = tuple(Fraction(j, grid) for j in sorted(rng.choices(range(11, 18), k=3)))
    rare = [Within(caps), *rng.sample([SmallItem(3, Fraction(5, 24)), Roomy(4, Fraction(1, 6))], 1)]
    needed = oracle.needed_bonuses(crowd)

    def shortfall(bin_):
        return needed[bin_.load] - sum(bonus[j] for j in bin_.cells)

    for k in (3, 4):
        bins = [
            oracle.Bin(cells, load)
            for cells in combinations_with_replacement(range(7, half + 1), k)
            for load in range(max(sum(cells) - k, grid - cells[0]), min(sum(cells), grid))
        ]
        allowed = {x for x in bins if not any(oracle.is_of_kind(x, kind) for kind in rare)}
        found = oracle.LightBins(k, bonus, steps, rare, crowd).found
        assert set(found) <= allowed
        assert max(map(shortfall, found), default=0) == max(0, *map(shortfall, allowed))
    fillings = [
        sum(bonus[t + 1] for t in some)
        for count in (1, 2)
        for some in combinations_with_replacement(steps, count)
        if sum(some) < half
    ]
    assert max(oracle.heavy_fillings(bonus))[0] == max(fillings)


def test_the_search_beats_the_paper_and_the_kernel_accepts_it():
    argument = search.find_argument(lambda _: None, None, Fraction("1.628"))
    assert argument.bound <= Fraction("1.628")
    outcomes = [deciding.decide(each) for each in claims_of(argument, "x/all", "x")]
    assert {(each.status, str(each.grade)) for each in outcomes} == {("holds", "certified")}


def test_without_time_the_first_bound_is_returned(capsys):
    assert run(["improve", "spo-poa", "--time-limit", "0", "--json"]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)
    assert (Fraction(result["bound"]), result["grade"]) == (Fraction("1.6667"), "certified")
    assert printed.err.startswith("1.6667")


def test_a_bound_below_the_lower_bound_is_refused(monkeypatch, capsys):
    too_good = replace(ARGUMENT, bound=Fraction("1.6167"))
    monkeypatch.setattr("selfishpack.checks.pareto.search.find_argument", lambda *_: too_good)
    assert run(["improve", "spo-poa"]) == 3
    assert "this is a bug" in capsys.readouterr().out
