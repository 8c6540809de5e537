"""The formulas of section 7 mean what they say: valid and improving moves, and longest of all."""

from fractions import Fraction

import pytest

from selfishpack.checks import Example
from selfishpack.theorems.paper.s7_convergence import sequences
from selfishpack.theorems.paper.s7_convergence.plays import is_play
from selfishpack.theorems.paper.s7_convergence.replay import (
    best_from,
    climbing,
    example_of,
    longest_path,
    papers_sequence,
    with_maximality,
)


@pytest.mark.parametrize(
    ("size", "homes", "steps", "allowed"),
    [
        ("1/3", [0, 1, 2], [(0, 1), (2, 1)], True),
        ("2/5", [0, 1, 2], [(0, 1), (2, 1)], False),  # no room
        ("1/3", [0, 0, 1], [(0, 1)], False),  # the same cost
        ("1/3", [0, 0, 1], [(0, 0)], False),  # no move
        ("2/5", [0, 0, 0], [], False),  # overfull from the start
    ],
)
def test_a_play_needs_room_and_a_lower_cost(size, homes, steps, allowed):
    assert example_of([Fraction(size)] * 3, homes, steps)[is_play] == allowed


@pytest.mark.parametrize(("moves", "prefix"), [(1, 0), (1, 1), (2, 0), (2, 1), (2, 2)])
def test_the_model_settles_maximality_as_trying_every_map_does(moves, prefix):
    sample = example_of([Fraction(1, 3)] * 3, range(3), papers_sequence(3)[:moves])
    settled = with_maximality(sample, prefix)
    assert settled.settled[sequences.none_longer] == (moves == 2)
    for formula, truth in settled.settled.items():
        assert Example(settled.values)[formula] == truth


@pytest.mark.parametrize("items", range(1, 13))
def test_no_longest_sequence_has_a_longer_prefix_than_the_papers(items):
    assert best_from((1,) * items) == (longest_path(items), len([*climbing(items)]))
