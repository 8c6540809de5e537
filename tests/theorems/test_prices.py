"""Price statements say what they should, and cannot be had cheaply."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest

from selfishpack import model
from selfishpack.checks import Example, Q, claim, substituted
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.language.printing import as_text
from selfishpack.theorems.library import (
    GENERAL,
    NASH,
    OPT,
    PROPORTIONAL,
    STRONG,
    UNIT,
    A,
    Bound,
    Games,
    Kind,
    N,
    Series,
    anarchy,
    at_least_one,
    follows,
    n,
    r,
    size,
    stability,
    weight,
)
from selfishpack.theorems.library.prices.formulas import equilibrium_by_costs
from selfishpack.theorems.library.small_games import weighted_example
from selfishpack.theorems.paper.s1_introduction.table import CELLS
from selfishpack.theorems.paper.s4_anarchy.prices import nash_lower, nash_upper
from selfishpack.theorems.paper.s5_strong_equilibria.prices import worst_lower, worst_upper

POA = anarchy(NASH, UNIT)
TINY = Fraction(1, 10**9)
ONE_BIN = {n: 1, size: lambda i: 1, A.bin: lambda i: 0, A.m: 1, OPT.bin: lambda i: 0, OPT.m: 1}


pytestmark = pytest.mark.usefixtures("unlisted")


def holds(bound):
    return decide(bound.claim).status == "holds"


IN_THE_MODEL = {
    Kind.NASH: "nash",
    Kind.STRONG: "strong",
    Kind.WEAKLY_PARETO: "weak_pareto",
    Kind.STRICTLY_PARETO: "strict_pareto",
}
ITEMS = {
    "unit": ["1/3", "1/2", "2/3"],
    "proportional": ["1/4", "1/2", "2/3"],
    "general": [("1/3", 2), ("1/2", 1), ("1/2", 3)],
}


@pytest.mark.parametrize("limit", [None, 2])
@pytest.mark.parametrize("weights", ITEMS)
def test_the_definitions_by_costs_agree_with_brute_force(weights, limit):
    games, verdicts = Games(weights, max_items=limit), set()
    for items in combinations_with_replacement(ITEMS[weights], 3):
        for packing in model.all_packings(model.Game.of(items, weights, max_per_bin=limit)):
            example = weighted_example(packing)
            for kind, name in IN_THE_MODEL.items():
                expected = model.is_equilibrium(packing, name)
                assert example[equilibrium_by_costs(games, kind)] == expected, (packing, kind)
                verdicts.add((kind, expected))
    assert len(verdicts) == 8


def test_a_class_of_games_keeps_its_limits():
    example = weighted_example(model.Packing.of([["1/4", "1/4", "1/2"]]))
    assert example[Games("unit", Fraction(1, 2), 3).is_packing]
    assert not example[Games("unit", Fraction(2, 5)).is_packing]
    assert not example[Games("unit", max_items=2).is_packing]
    assert not (example | {weight: [1, 0, 1]})[GENERAL.is_packing]


def test_every_cell_of_table_1_speaks_of_costs_and_bins():
    assert len({cell.bound.id for cell in CELLS}) == 24
    for cell in CELLS:
        price = cell.bound.price
        assert cell.bound.id == f"1/table/{price.name}/{cell.column}"
        assert price.games.weights == ("general" if cell.column == "general" else "unit")
        assert cell.bound.side == cell.column.replace("general", "exact")
        assert r.node.data in cell.bound.claim.statement.symbols


@pytest.mark.parametrize("constant", [OPT.m, A.m, n, size(0), N])
def test_the_constant_may_not_depend_on_the_game(constant):
    with pytest.raises(ValueError, match="the constant may depend only on r, L"):
        POA.at_most("mine/cheat", "The PoA is 0.", 0, constant)


def test_a_value_and_a_witness_are_closed_and_complete():
    with pytest.raises(ValueError, match="the value is a number"):
        POA.at_most("mine/cheat", "", A.m)
    with pytest.raises(ValueError, match="the witness may depend only on"):
        POA.at_least("mine/cheat", "", 2, ONE_BIN | {A.m: A.m})
    with pytest.raises(ValueError, match="no value for w"):
        anarchy(NASH, GENERAL).at_least("mine/cheat", "", 1, ONE_BIN)
    with pytest.raises(ValueError, match="cannot depend on n"):
        Series("mine/series", "S", lambda j: n + j, lambda j: 0)


def test_the_constructor_checks_as_the_methods_do():
    with pytest.raises(ValueError, match="the constant may depend only"):
        Bound("mine/cheat", "", POA, "upper", 1, A.m, {})
    with pytest.raises(ValueError, match="the witness may depend only"):
        Bound("mine/cheat", "", stability(NASH, UNIT), "lower", 2, 0, ONE_BIN | {n: A.m})
    with pytest.raises(ValueError, match="numbers, not terms"):
        anarchy(NASH, Games("unit", 1 / (n * n + 1)))


@pytest.mark.parametrize(
    "use", [UNIT.is_equilibrium, UNIT.by_costs().conditions, lambda kind: anarchy(kind, UNIT)]
)
def test_a_word_is_no_kind_of_equilibrium(use):
    with pytest.raises(TypeError, match="'nash' is no kind of equilibrium"):
        use("nash")


def test_one_small_game_is_no_asymptotic_bound():
    assert not holds(POA.at_least("mine/small", "", 1, ONE_BIN))


def test_a_series_must_converge():
    assert decide(Series("mine/s", "S", lambda j: j, lambda j: 0).converges).status == "failed"
    wide = Series("mine/t", "S", lambda j: 1 - 1 / j, lambda j: 1 + 1 / j)
    assert decide(wide.converges).status == "failed"


def test_exactly_needs_both_sides_of_one_price_with_one_value():
    with pytest.raises(ValueError, match="different values"):
        POA.exactly("mine/exact", "", nash_lower, nash_upper)
    with pytest.raises(ValueError, match="no lower bound on this price"):
        POA.exactly("mine/exact", "", worst_lower, worst_upper)
    with pytest.raises(ValueError, match="no lower bound on this price"):
        POA.exactly("mine/exact", "", nash_upper, nash_upper)


def test_a_bound_passes_only_in_the_true_direction():
    strong, small = anarchy(STRONG, UNIT), anarchy(NASH, Games("unit", Fraction(1, 2)))
    assert holds(follows("mine/1", "", nash_upper, strong))
    assert holds(follows("mine/2", "", nash_upper, small))
    assert holds(follows("mine/3", "", worst_lower, POA))
    assert holds(follows("mine/4", "", nash_lower, anarchy(NASH, GENERAL)))
    assert not holds(follows("mine/5", "", worst_upper, POA))
    assert not holds(follows("mine/6", "", nash_upper, anarchy(NASH, PROPORTIONAL)))
    assert not holds(follows("mine/7", "", nash_upper, anarchy(NASH, Games("unit", max_items=4))))


@pytest.mark.parametrize(("known", "sign"), [(worst_lower, -1), (worst_upper, 1)])
def test_a_series_gives_rational_bounds_on_the_right_side_only(known, sign):
    near = known.interval[0]
    assert holds(follows("mine/true", "", known, value=near + sign * TINY, at_level=6))
    assert not holds(follows("mine/false", "", known, value=near - sign * TINY, at_level=6))


def test_every_price_of_stability_is_at_least_one():
    assert holds(at_least_one("mine/one", "", stability(STRONG, Games("proportional", None, 3))))


def test_uses_lends_nothing_to_a_proof():
    lent = decide(claim("mine/lent", "", then=Q(17, 10) == Q("1.7"), uses=[nash_upper.claim]))
    assert (lent.status, lent.uses) == ("holds", ())
    assert "`uses=` is passed over" in lent.detail


def test_a_folded_statement_is_the_instance_and_says_so():
    folded = claim(
        "mine/folded", "", then=size(0) * n >= 2, folded={n: N * N + 2, size: lambda i: 1}
    )
    assert folded.statement is substituted(size(0) * n >= 2, {n: N * N + 2, size: lambda i: 1}).node
    assert as_text(folded.shown.then.node) == "s(0)·n ≥ 2"
    assert folded.shown.witness_note.startswith("n, s := a witness, as terms in N")
    assert Example({N: 0})[folded.then]


def show(*arguments):
    line = [sys.executable, "-m", "selfishpack.cli", "show", *arguments]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=True).stdout


def test_show_folds_a_witness_and_prints_the_parts():
    assert len(show("3.1/lower-bound").splitlines()) <= 100
    assert "s(x) := " in show("3.1/lower-bound", "--full")
    statements = json.loads(show("2.3", "--json"))["statements"]
    assert "2.3/SPO-PoS" in [each["id"] for each in statements]
    assert all(each["then"] and each["definitions"] for each in statements)


def test_the_modules_of_an_earlier_manual_still_import():
    from selfishpack.theorems.anarchy_lower_bound.construction import packings
    from selfishpack.theorems.paper.s4_anarchy.lower_bound import construction
    from selfishpack.theorems.pareto_lower_bound import construction as pareto
    from selfishpack.theorems.strong_lower_bounds.constructions import anarchy_packings

    assert packings is construction.packings
    assert model.is_nash(pareto.packings().equilibrium)
    assert anarchy_packings(3).ratio == Fraction(5, 3)
