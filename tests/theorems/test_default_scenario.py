"""A claim about the game gets samples and a search for a counterexample, with no `over`."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from selfishpack import model
from selfishpack.checks import Claim, ForAll, Int, Q, Real, Sum
from selfishpack.checks.claims.deciding import decide
from selfishpack.model.formats.game_json import parse_json
from selfishpack.theorems.library import (
    GENERAL,
    NASH,
    OPT,
    PROPORTIONAL,
    STRICTLY_PARETO,
    STRONG,
    UNIT,
    WEAKLY_PARETO,
    A,
    Games,
    is_nash,
    is_strong,
    items,
    n,
    size,
)

B, C, k = Int("B"), Int("C"), Int("k")
KINDS = {
    NASH: "nash",
    STRONG: "strong",
    WEAKLY_PARETO: "weak_pareto",
    STRICTLY_PARETO: "strict_pareto",
}


def refuting_game(given, then):
    outcome = decide(Claim("c", "", given, then))
    assert outcome.status == "failed", outcome.detail
    return parse_json(json.dumps(outcome.example["game"]))


@pytest.mark.parametrize(
    ("games", "kind", "ratio"),
    [
        (UNIT, NASH, Fraction(3, 2)),
        (UNIT, STRICTLY_PARETO, Fraction(8, 5)),
        (GENERAL, WEAKLY_PARETO, Fraction(8, 5)),
        (PROPORTIONAL, STRONG, Fraction(7, 5)),
        (Games("unit", max_size=Fraction(1, 2)), STRONG, Fraction(7, 5)),
        (Games("unit", max_size=Fraction(1, 3)), NASH, Fraction(7, 5)),
        (Games("unit", max_items=3), STRONG, Fraction(3, 2)),
    ],
)
def test_a_false_ratio_fails_with_a_real_equilibrium(games, kind, ratio):
    packing = refuting_game([games.is_equilibrium(kind), games.packs(OPT)], A.m <= ratio * OPT.m)
    assert (packing.weights, packing.max_per_bin) == (games.weights, games.max_items)
    assert model.is_equilibrium(packing, KINDS[kind])
    assert packing.bin_count > ratio * model.optimum(packing.game)
    assert max(packing.game.counts).size <= (games.max_size or 1)


def test_a_false_lemma_with_a_dozen_items_fails():
    pair = [A.bins.has(B), A.bins.has(C), B != C, A.count(B) == 6, A.count(C) == 6]
    packing = refuting_game([is_nash, is_strong, *pair], A.load(B) > Q(7, 8))
    assert packing.item_count == 12
    assert model.is_strong(packing)


def test_the_model_decides_a_conclusion_about_coalitions():
    packing = refuting_game([is_nash], is_strong)
    assert model.is_nash(packing)
    assert not model.is_strong(packing)


def test_a_real_variable_gets_a_value():
    x = Real("x")
    small = ForAll(items, lambda i: size(i) <= x)
    assert (
        refuting_game([is_nash, small, A.m >= 3], Sum(items, size) >= A.m * (1 - x)).bin_count > 2
    )


def test_a_true_claim_is_tried_on_the_samples():
    outcome = decide(Claim("c", "", [is_nash, is_strong, A.bins.has(B)], A.load(B) <= 1))
    assert outcome.status == "holds"
    assert outcome.met > 5


def test_hypotheses_that_no_sample_meets_are_still_met():
    assert decide(Claim("c", "", [is_nash, n == 0], A.m >= 0)).status == "holds"


def test_a_true_claim_without_a_proof_stays_undecided():
    outcome = decide(Claim("c", "", [is_nash, OPT.is_packing], A.m <= 2 * OPT.m))
    assert outcome.status == "undecided"


def test_the_tutorial_proves_its_bound_in_fifteen_lines():
    docs = Path(__file__).resolve().parents[2] / "docs"
    program = (docs / "examples" / "twice_plus_one.py").read_text("utf-8")
    assert program in (docs / "tutorial.md").read_text("utf-8")
    assert len(program.splitlines()) <= 15
