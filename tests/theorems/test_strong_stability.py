"""The specification of STEPS admits the model's runs and no faulty ones, and w is right as data."""

import random
from fractions import Fraction

import pytest

from selfishpack.checks import Example, value_of
from selfishpack.model import Packing, first_fit_decreasing, next_fit_increasing
from selfishpack.model.steps import StepsRun, run_steps
from selfishpack.theorems.library.game import size
from selfishpack.theorems.library.sequences.limits import T_INFINITY, THETA_INFINITY
from selfishpack.theorems.paper.s5_strong_equilibria.stability.limits import reaches
from selfishpack.theorems.paper.s5_strong_equilibria.stability.samples import (
    just_above,
    run_example,
    sampled_runs,
)
from selfishpack.theorems.paper.s5_strong_equilibria.stability.steps import is_run, step
from selfishpack.theorems.paper.s5_strong_equilibria.stability.weights import (
    has_w_prime,
    size_class,
    weight_function,
    weight_of,
)


def packed(sizes):
    return first_fit_decreasing(Packing.of([[x] for x in sizes]).game)


def is_accepted(bins, steps):
    packing = Packing.of(bins)
    example = run_example(run_steps(packing.game), packing)
    faulty = run_example(StepsRun(packing, tuple([18] * len(bins))), packing) | {step: steps}
    assert example[is_run]
    return faulty[is_run]


@pytest.mark.parametrize("seed", range(12))
def test_runs_of_the_model_meet_the_specification(seed):
    chance = random.Random(seed)
    sizes = [
        Fraction(1, d) + chance.choice([0, Fraction(1, 1000), Fraction(1, 200), Fraction(1, 50)])
        for d in chance.sample(range(2, 15), 5)
        for _ in range(chance.randint(1, 4 * d))
    ]
    optimal = packed(sizes)
    example = run_example(run_steps(optimal.game), optimal)
    assert example[is_run] and example[has_w_prime]


def test_the_samples_reach_every_step():
    assert {s for run in sampled_runs() for s in run.values[step.symbol].values()} == set(
        range(1, 19)
    )


def test_a_step_may_not_end_before_its_threshold_is_crossed():
    assert is_accepted([["1/20", "2/5", "11/20"]], [1])
    assert not is_accepted([["2/5", "11/20"], ["1/20"]], [17, 18])


def test_a_step_may_not_go_on_after_its_threshold_is_crossed():
    assert is_accepted([["1"], ["1"]], [1, 3])
    assert not is_accepted([["1"], ["1"]], [1, 1])


def test_next_fit_must_take_a_longest_prefix():
    assert not is_accepted([["0.3"], ["0.4"]], [1, 3])
    assert not is_accepted([["0.7"], ["0.6"]], [1, 3])


def test_a_mixing_step_may_not_be_skipped():
    bins = next_fit_increasing(packed(just_above(*[3] * 18, 2, 2)).game).sizes
    assert not is_accepted(bins, [1, 3, 5, 8, 10, 12, 14, 16, 18, 18, 18])
    assert is_accepted([*bins[:8], *[just_above(2, 3)] * 2], [1, 3, 5, 8, 10, 12, 14, 16, 17, 17])


def test_the_weights_differ_on_the_classes_of_tau_alone():
    differing = [
        k
        for k in range(1, 2000)
        if weight_of(Fraction(1, k)) != weight_of(Fraction(1, k), repair=False)
    ]
    assert differing == [36, 1332]
    assert weight_of(Fraction(1, 42)) == Fraction(1, 42)
    assert weight_of(Fraction(1, 13)) == Fraction(14, 169)


def test_the_plotted_function_is_exact_on_its_classes():
    plotted = weight_function()
    for k in range(1, 61):
        for x in (Fraction(1, k), Fraction(2, 2 * k + 1)):
            assert plotted(x) == weight_of(x)


@pytest.mark.parametrize("series", [T_INFINITY, THETA_INFINITY])
def test_reaching_a_partial_sum_is_decided_exactly(series):
    sums = {terms: value_of(series.partial(terms)) for terms in range(5, 12)}
    values = [x + e for x in sums.values() for e in (0, -Fraction(1, 10**3000))]
    for terms, partial in sums.items():
        for value in [*values, Fraction(1), value_of(series.low), value_of(series.high)]:
            assert reaches(series, terms, value) == (partial <= value)
    assert reaches(series, 1000, value_of(series.high))
    assert not reaches(series, 1000, value_of(series.low))


def test_the_class_is_the_integer_part_of_the_reciprocal():
    sizes = ["1", "0.51", "1/2", "1/3", "0.0277", "1/36"]
    example = Example({size: sizes})
    assert [example[size_class(i)] for i in range(6)] == [1, 1, 2, 3, 36, 36]
