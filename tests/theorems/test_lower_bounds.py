from dataclasses import replace
from fractions import Fraction

import pytest

from selfishpack import model
from selfishpack.checks import Claim, Example, Iterate, Proof, Q, Range, Real, define
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.proving.automation import Stuck
from selfishpack.checks.proving.polynomial_signs import Bounds
from selfishpack.theorems.library.game import OPT, A, n, size
from selfishpack.theorems.library.item_types.building import copies
from selfishpack.theorems.paper.s4_anarchy.lower_bound import construction as anarchy
from selfishpack.theorems.paper.s5_strong_equilibria.lower_bounds import constructions as strong
from selfishpack.theorems.paper.s6_pareto.lower_bound import construction as pareto
from selfishpack.theorems.paper.s6_pareto.lower_bound import theorem as pareto_theorem


def start():
    return Proof([copies >= 1], copies >= 1)


def test_the_built_terms_are_the_packings_of_the_model():
    table, example = anarchy.table(2), Example({copies: 1})
    count = example[table.built(n)]

    def for_each_item(function):
        built = define("built", int)(lambda i: table.built(function(i)))
        return [example[built(i)] for i in range(count)]

    sizes = for_each_item(size)
    for packing, expected in zip((A, OPT), table.packings(), strict=True):
        bins = [[] for _ in range(example[table.built(packing.m)])]
        for place, item in zip(for_each_item(packing.bin), sizes, strict=True):
            bins[place].append(item)
        assert model.Packing.of(bins) == expected


def _resized(table, name, change):
    old, supply = table.kinds[name]
    return replace(table, kinds={**table.kinds, name: (old + change, supply)})


@pytest.mark.parametrize(
    "spoil",
    [
        lambda table: _resized(table, "a_1", Fraction(1, 10**40)),  # an optimal bin overflows
        lambda table: _resized(table, "a2_2", -Fraction(1, 1000)),  # an item can move
        lambda table: replace(table, equilibrium=table.equilibrium[:-1]),  # items are left out
        lambda table: replace(table, equilibrium=[*table.equilibrium, (5, {})]),  # empty bins
    ],
)
def test_a_spoiled_table_proves_nothing(spoil):
    anarchy.table(3).use_both(start())
    with pytest.raises(Stuck):
        spoil(anarchy.table(3)).use_both(start())


@pytest.mark.parametrize("prices", [{}, {"χ3": 3, "χ4": -3}, {"χ3": 3, "χ4": -1}])
def test_wrong_prices_prove_nothing(prices, monkeypatch):
    monkeypatch.setattr(pareto_theorem, "PRICES", prices)
    with pytest.raises(Stuck):
        pareto_theorem._use_prices(start(), pareto.table(4))


@pytest.mark.parametrize(
    ("construction", "ratio"),
    [
        (lambda: anarchy.packings(3), "2877/1696"),
        (lambda: anarchy.packings(4, copies=3), "213073981/125585408"),
        (lambda: pareto.packings(7), "4721/2920"),
        (lambda: strong.anarchy_packings(3), "5/3"),
        (lambda: strong.stability_packings(4), "29/18"),
        (strong.absolute_packings, "619/384"),
    ],
)
def test_the_constructions_have_their_ratios(construction, ratio):
    built = construction()
    assert built.ratio == Fraction(ratio)
    assert built.equilibrium.game == built.optimum.game
    assert model.is_nash(built.equilibrium)


@pytest.mark.parametrize(
    "build",
    [
        lambda: anarchy.packings(1),
        lambda: pareto.packings(3),
        lambda: strong.stability_packings(3),
        lambda: strong.anarchy_packings(0),
    ],
)
def test_too_small_a_construction_is_refused(build):
    with pytest.raises(model.InputError):
        build()


x, y = Real("x"), Real("y")
BOUNDS = Bounds([y, x], [y >= x, x >= 2])


def _status(formula):
    return decide(BOUNDS.prove(Claim("test", "", BOUNDS.given, formula))).status


def test_bounds_prove_a_rational_inequality():
    assert _status(1 / (y * y - 1) <= Q(1, 3)) == "holds"


@pytest.mark.parametrize("false", [1 / (y * y - 1) < Q(1, 3), 1 / (x - 2) >= 0, x * x >= y])
def test_bounds_do_not_prove_a_false_one(false):
    assert _status(false) in ("failed", "undecided")


def test_a_recursion_may_divide():
    halved = Iterate(Range(0, 3), 8, lambda k, value: value / (k + 2), Fraction)
    assert decide(Claim("test", "", then=halved == Q(1, 3))).status == "holds"
