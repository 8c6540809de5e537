"""The sums and closed forms printed in section 7, for every i and j."""

from collections.abc import Callable

from ....checks import (
    Erratum,
    Example,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    chain,
    claim,
    printed_steps,
    refuted,
)
from ...library.game import n
from .induction import add_up
from .sequences import i, j, most_later_steps, most_moves, most_small_steps, shape

Summand = tuple[Value, Value, Callable[[Term], Value]]  # first index, last index, term


def _sum(first: Value, last: Value, summand: Callable[[Term], Value]) -> Term:
    return Sum(Range(first, last + 1), summand)


def _printed(
    id: str, words: str, given: list[Term], sums: list[Summand], line: Callable[..., Term]
) -> None:
    """A printed chain of equations about these sums, each of which is added up by induction."""
    printed = claim(id, words, given=given, then=line(*[_sum(*each) for each in sums]))

    @printed.proof
    def _(p: Proof) -> None:
        p.have(p.goal, [add_up(p, Range(first, last + 1), f) for first, last, f in sums])


_tetrahedron = i * (i + 1) * (i - 1) / 6
_pairs = i * (i - 1) / 2
_by_powers = i**2 * (i - 1) / 2 - (i - 1) * i * (2 * i - 1) / 6
_gap_inside = [0 < j, j < i]

_printed(
    "7.1/proof/full-round",
    "The free items of a full round make i(i − 1)/2 moves.",
    [i >= 1],
    [(1, i - 1, lambda k: i - k)],
    lambda moves: moves == _pairs,
)
_printed(
    "7.1/proof/last-round",
    "The i − j free items of the last round make i(i − 1)/2 − j(j − 1)/2 moves.",
    _gap_inside,
    [(1, i - j, lambda k: i - k)],
    lambda moves: moves == _pairs - j * (j - 1) / 2,
)
_printed(
    "7.1/proof/phases-without-gap",
    "If j = 0, the phases make i(i − 1)(i + 1)/6 moves.",
    [i >= 1],
    [(1, i - 1, lambda k: k * (i - k))],
    lambda moves: chain(moves, "=", _by_powers, "=", _tetrahedron),
)
_printed(
    "7.1/proof/phases-with-gap",
    "If j > 0, the phases make i(i + 1)(i − 1)/6 − ij + j/2 + j²/2 moves.",
    _gap_inside,
    [
        (1, j - 1, lambda k: k * (i - 1 - k)),
        (j + 1, i - 1, lambda k: k * (i - k)),
        (1, i - 1, lambda k: k * (i - k)),
        (1, j - 1, lambda k: k),
    ],
    lambda below, above, whole, shorter: chain(
        below + above,
        "=", whole - shorter - j * (i - j),
        "=", _by_powers - j * (j - 1) / 2 - j * (i - j),
        "=", _tetrahedron - i * j + j / 2 + j**2 / 2,
        "=", most_later_steps,
    ),
)  # fmt: skip

printed_steps(
    "7.1",
    {
        "items-of-the-smaller-staircase": i * (i + 1) / 2 - i == _pairs,
        "free-items": i * (i + 1) / 2 - j - _pairs == i - j,
        "moves-without-gap": i * (i - 1) * (i - 2) / 6 + _pairs == _tetrahedron,
        "moves-with-gap": i * (i - 1) * (i - 2) / 6 + _pairs - j * (j - 1) / 2 == most_small_steps,
        "all-moves": _tetrahedron - j * (j - 1) / 2 + _tetrahedron + j / 2 - i * j + j**2 / 2
        == most_moves,
        "prefix-and-remainder": most_small_steps + most_later_steps == most_moves,
    },
)

printed_steps(
    "7.6",
    {
        "too-high": chain((i + 1) * (i + 2) / 2 - i, "=", i * (i + 1) / 2 + 1, ">", n),
        "too-low": _pairs < n,
    },
    given=[shape],
)

_squares = i * (i + 1) * (2 * i + 1) / 6
_half_the_gain = (_squares - j**2 - (i * (i + 1) / 2 - j)) / 2

_printed(
    "7.7/proof/squares-of-the-staircase",
    "The staircase packing's sum of squares is i(i + 1)(2i + 1)/6 − j².",
    [i >= 1],
    [(1, i, lambda k: k**2)],
    lambda squares: squares - j**2 == _squares - j**2,
)
refuted(
    "7.7/proof/half-the-gain-as-printed",
    "Half of the potential's gain is i(i + 1)(i − 1)/3 − j(j − 1)/2.",
    given=[0 <= j, j <= i - 1],
    then=_half_the_gain == i * (i + 1) * (i - 1) / 3 - j * (j - 1) / 2,
    witness=Example({i: 2, j: 0}),
    erratum=Erratum(
        "typo",
        "i(i+1)(i−1)/3 − j(j−1))/2, with a bracket that is never opened",
        "(i(i+1)(i−1)/3 − j(j−1))/2: the first term is halved too",
        repair="7.7/proof/half-the-gain",
    ),
)
printed_steps(
    "7.7",
    {
        "half-the-gain": chain(
            _half_the_gain,
            "=", (i * (i + 1) * (i - 1) / 3 - j * (j - 1)) / 2,
            "=", most_small_steps,
        )
    },
)  # fmt: skip

_printed(
    "7.8/proof/ranks-without-gap",
    "If j = 0, the ranks in the staircase packing add up to i(i + 1)(i + 2)/6.",
    [i >= 1],
    [(1, i, lambda k: k * (i - k + 1))],
    lambda ranks: chain(
        ranks, "=", (i + 1) * i * (i + 1) / 2 - _squares, "=", i * (i + 1) * (i + 2) / 6
    ),
)
_ranks = _tetrahedron + i**2 / 2 + j**2 / 2 - i * j + i / 2 - j / 2
_printed(
    "7.8/proof/ranks-with-gap",
    "If j > 0, the ranks add up to i(i − 1)(i + 1)/6 + i²/2 + j²/2 − ij + i/2 − j/2.",
    _gap_inside,
    [
        (1, i - j, lambda k: k * (i - k + 1)),
        (i - j + 1, i - 1, lambda k: k * (i - k)),
        (1, i - 1, lambda k: k),
        (1, i - j, lambda k: k),
        (1, i - 1, lambda k: k**2),
    ],
    lambda above, below, whole, taller, squares: chain(
        above + below,
        "=", i * whole + taller - squares,
        "=", _by_powers + (i - j) * (i - j + 1) / 2,
        "=", _ranks,
    ),
)  # fmt: skip
printed_steps(
    "7.8",
    {
        "moves-without-gap": i * (i + 1) * (i + 2) / 6 - i * (i + 1) / 2 == _tetrahedron,
        "moves-with-gap": _ranks - i * (i + 1) / 2 + j == _tetrahedron - i * j + j / 2 + j**2 / 2,
    },
)
