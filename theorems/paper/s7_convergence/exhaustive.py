"""Theorem 7.1 against the model: its sequence move by move, and every other sequence."""

from functools import partial

from ....checks import ByCases, Example, claim
from . import sequences
from .replay import climbing, longest_path, papers_sequence, replayed, shape_of


def _values(items: int) -> Example:
    return Example(dict(zip((sequences.i, sequences.j), shape_of(items), strict=True)))


def _reaches_the_bound(items: int) -> bool:
    steps, first_half, (i, j) = papers_sequence(items), list(climbing(items)), shape_of(items)
    stairs, last = replayed(items, first_half), replayed(items, steps)
    return (
        stairs is not None
        and last is not None
        and sorted(len(held) for held in stairs if held) == [k for k in range(1, i + 1) if k != j]
        and [len(held) for held in last if held] == [items]
        and len(first_half) == _values(items)[sequences.most_small_steps]
        and len(steps) == _values(items)[sequences.most_moves]
    )


claim(
    "7/model/replay",
    """The model accepts every move of the paper's sequence as valid and improving. The sequence
    passes through the staircase packing, ends in one bin, and has the printed lengths.""",
    by=ByCases(lambda: range(1, 41), "every n up to 40", _reaches_the_bound),
)


def _is_longest_path(items: int) -> bool:
    return bool(longest_path(items) == _values(items)[sequences.most_moves])


for _sizes in (range(1, 37), range(37, 41)):
    claim(
        f"7/model/longest-path-to-{_sizes[-1]}",
        "The bound of Theorem 7.1 is the longest path of improving moves between partitions of n.",
        by=ByCases(
            partial(iter, _sizes), f"every n from {_sizes[0]} to {_sizes[-1]}", _is_longest_path
        ),
    )
