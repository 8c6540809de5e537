"""A sound ladder gives a witness, which is the model's packing, and a damaged one gives none."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from selfishpack import model
from selfishpack.checks import And, Claim, Example, If, Int, Q, Real, TermError
from selfishpack.checks.claims.deciding import decide
from selfishpack.theorems.library import OPT, A, n, size
from selfishpack.theorems.library.families import Bins, Ladder, Level, copies, rung

d, e = Int("d"), Real("ε")
GIVEN = [d >= 1, e > 0, e <= Q(1, 100), d * e <= Q(1, 100)]
SPREAD = (4 * d + 1) * e
SMALL = {d: 2, e: Q(1, 200)}


pytestmark = pytest.mark.usefixtures("unlisted")


def halves(j):
    return Level(
        sizes={"large": Q(1, 2) + e},
        equilibrium=[Bins(1, {"large": 1})],
        going_on=Bins(1, {"large": 1}),
        room=1,
        ratio=Q(3, 2),
        each_item=lambda x, count, load: And(x == Q(1, 2) + e, load == x, count == 1),
    )


def quarters(level, j):
    return Level(
        sizes={
            "up": Q(1, 4) + (4 * j - 1) * e,
            "down": Q(1, 4) - (4 * j + 1) * e,
            "top": Q(1, 4) + SPREAD,
        },
        equilibrium=[Bins(1, {"top": 1, "down": 1}, above={"up": 1})],
        going_on=Bins(1, {"top": 1}),
        ending=[Bins(1, {"up": 1, "down": 1})],
        room=If(level == 1, Q(1, 2) - e, 0),
        ratio=If(level == 1, Q(1, 2), 0),
        each_item=lambda x, count, load: And(
            x >= Q(1, 4) - SPREAD, x <= Q(1, 4) + SPREAD, load == Q(3, 4) + SPREAD + 2 * e
        ),
    )


def ladder_of(weights="proportional", **changes):
    ladder = Ladder(
        "x",
        weights=weights,
        given=GIVEN,
        example=SMALL,
        last=1,
        rungs=d,
        first=halves,
        later=lambda level, j: replace(quarters(level, j), **changes),
    )
    ladder.later.fits.proof(lambda p: p.note(p.multiply(rung, e), p.multiply(d - rung, e)))
    return ladder


def failing(ladder):
    owed = [*ladder.first, *ladder.later, ladder.ends, ladder.stable]
    return [each.id for each in owed if decide(each).status != "holds"]


def test_a_sound_ladder_owes_nothing():
    assert failing(ladder_of()) == []


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"ending": [Bins(1, {"up": 2, "down": 1})]}, "x/later/fits"),  # an optimal bin overflows
        ({"ending": [Bins(1, {"up": 1})]}, "x/later/counts"),  # an item has no place
        ({"going_on": Bins(2, {"top": 1})}, "x/later/counts"),  # too few bins for the ratio
        ({"each_item": lambda x, count, load: x > 0}, "x/stable"),
        ({"ratio": Q(1, 2)}, "x/ends"),  # bins after the last level
        ({"room": Q(1, 2)}, "x/first/fits"),
    ],
)
def test_a_damaged_ladder_fails_one_of_its_claims(changes, expected):
    assert expected in failing(ladder_of(**changes))


def test_a_ladder_for_proportional_weights_need_not_be_stable_for_unit_ones():
    assert failing(ladder_of("unit")) == ["x/stable"]


@pytest.mark.parametrize(("r", "reached"), [(Q(1), True), (Q("1.000000001"), False)])
def test_a_ladder_gives_the_ratio_that_its_rungs_reach(r, reached, monkeypatch):
    monkeypatch.setattr("selfishpack.checks.claims.deciding._try_to_refute", lambda _: None)
    ladder, values = ladder_of(), SMALL | {copies: 1}
    witness = ladder.witness(values)
    stated = Claim("x/all", "", [], witness[A.m] >= r * witness[OPT.m])
    stated.proof(lambda p: ladder.use(p, values, r))
    outcome = decide(stated)
    assert (outcome.status == "holds") == reached
    assert not reached or "families/packings/ladder" in outcome.uses


def test_the_witness_is_the_packing_of_the_model():
    ladder, numbers = ladder_of(), Example({})
    witness, found = ladder.witness(SMALL | {copies: 1}), ladder.packings(SMALL)
    sizes = [numbers[witness[size](i)] for i in map(Q, range(numbers[witness[n]]))]

    def packing(of):
        bins = [Counter() for _ in range(numbers[witness[of.m]])]
        for i, each in enumerate(sizes):
            bins[numbers[witness[of.bin](Q(i))]][each] += 1
        return model.Packing.of(bins, "proportional")

    assert packing(A) == found.equilibrium and model.is_nash(found.equilibrium)
    assert packing(OPT).game == found.optimum.game == found.equilibrium.game
    assert found.optimum.bin_count <= numbers[witness[OPT.m]] == 6


@pytest.mark.parametrize("rungs", [1, 3, 40])
def test_packings_reach_the_ratio(rungs):
    found = ladder_of().packings({d: rungs, e: Fraction(1, 100 * rungs)})
    assert model.is_nash(found.equilibrium) and found.equilibrium.game == found.optimum.game
    assert found.ratio >= Fraction(3, 2) * rungs / (rungs + 1)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({d: 0, e: "1/200"}, "must satisfy"),
        ({d: 2}, "ε needs a value"),
        ({d: 10**9, e: Fraction(1, 10**12)}, "more than 10000 cells"),
    ],
)
def test_packings_refuse_bad_parameters(values, message):
    with pytest.raises(model.InputError, match=message):
        ladder_of().packings(values)


def test_packings_refuse_an_item_without_a_place():
    with pytest.raises(model.InputError, match="no place for an item"):
        ladder_of(ending=[Bins(1, {"up": 1})]).packings(SMALL)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"going_on": Bins(1, {"tip": 1})}, "'tip' has no size"),
        ({"going_on": Bins(Q(1, 2), {"top": 1})}, "must be integer terms"),
        ({"going_on": Bins(rung + 1, {"top": 1})}, "only sizes and rooms may depend on the rung"),
        ({"going_on": Bins(1, {}, above={"top": 1})}, "only a bin of the equilibrium"),
        ({"equilibrium": []}, "a type of bin in the equilibrium"),
        ({"weights": "general"}, "unit or proportional"),
    ],
)
def test_a_description_of_the_wrong_shape_is_refused(changes, message):
    with pytest.raises(TermError, match=message):
        ladder_of(**changes)
