"""Real equilibria that lean toward the size classes and the rare cases of section 4.2."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction as F
from functools import cache
from typing import Any

from ....checks import Example, draw_samples
from ....model import Packing, dynamics, is_nash
from ...library import samples
from ...library.game import OPT, items
from .setting import d, eps, largest_epsilon, settled, x, y, z

CUTS = (F(1, 12), F(1, 7), F(1, 6), F(1, 5), F(1, 4), F(1, 3), F(5, 14), F(5, 12), F(1, 2))

# Two copies of a bin are an equilibrium if its smallest item does not fit a second time.
_STABLE_BINS = [
    ["0.51", "0.42", "0.07"],
    ["0.51", "0.34", "0.15"],
    ["0.51", "0.19", "0.2", "0.1"],
    ["0.51", "0.2", "0.145", "0.145"],
    ["0.51", "0.16", "0.16", "0.16"],
    ["0.3", "0.45"],
    ["0.34", "0.34"],
    ["0.26", "0.26", "0.26"],
    ["0.4", "0.3", "0.16"],
    ["0.3", "0.3", "0.15", "0.15"],
    ["0.26", "0.26", "0.15", "0.15", "0.15"],
    ["0.3", "0.15", "0.15", "0.15", "0.13"],
    ["0.26", *["0.13"] * 5],
    ["0.5", "0.45", "0.05"],
    *[["0.165"] * small + ["0.19"] * (5 - small) for small in range(5)],
    ["1/11"] * 11,
    ["1/13"] * 13,
]


def _equilibrium(bins: Sequence[Sequence[Any]]) -> Example:
    if not is_nash(Packing.of(bins)):
        raise ValueError(f"the model does not find {bins} stable")
    return samples.example_of(bins)


@cache
def _equilibria() -> list[Example]:
    from ....checks import strategies

    drawn = draw_samples(
        strategies.nash_equilibria(boundaries=CUTS, max_groups=2, max_copies=2), 15
    )
    return [*[_equilibrium([sizes] * 2) for sizes in _STABLE_BINS], *map(samples.example_of, drawn)]


def _thirds_and_sixths(gaps: Sequence[int], unit: F, spare: int) -> tuple[Packing, Packing]:
    """Full optimal bins {1/2, 1/3 + u, 1/6 − u}, and an equilibrium with like sizes together.

    The smaller items of the last `spare` bins are split, which leaves their thirds without partner.
    """
    half = F(1, 2) + unit / 100
    thirds = [F(1, 3) + gap * unit for gap in gaps]
    rests = [1 - half - third for third in thirds]
    kept = len(gaps) - spare
    best = [
        [half, third, *([rest] if j < kept else [rest / 2] * 2)]
        for j, (third, rest) in enumerate(zip(thirds, rests, strict=True))
    ]
    ordered = sorted(thirds)
    halves = [rest / 2 for rest in rests[kept:]] * 2
    bins = [
        *[[half]] * len(gaps),
        *[[ordered[j], ordered[-1 - j]] for j in range(len(gaps) // 2)],
        *[rests[:kept][j : j + 5] for j in range(0, kept, 5)],
        *[halves[j : j + 11] for j in range(0, len(halves), 11)],
    ]
    return dynamics(Packing.of(bins)).packing, Packing.of(best)


@cache
def _pairs() -> list[Example]:
    from hypothesis import strategies as st

    from ....checks import strategies

    near_thirds = st.builds(
        _thirds_and_sixths,
        st.lists(st.sampled_from([-2, 1, 4, 0, -1, 2]), min_size=10, max_size=10),
        st.sampled_from([F(1, 1000), F(1, 200)]),
        st.just(0),
    )
    # The first level of the lower bound: two basic bins whose items all have partners.
    lower_bound = _thirds_and_sixths([-19, -19, -19, 10, 10] * 2 + [40] * 6, F(1, 10000), spare=6)
    # Both kinds of item in Pₛ, and the exceptional one. This OPT is only a valid packing.
    huge, small, medium = "0.5005", "0.16", "0.168"
    unraised = (
        [*[[huge]] * 4, *[["0.331", "0.339"]] * 2, *[[small, medium, *["0.172"] * 3]] * 3],
        [
            [small, *["0.172"] * 4],
            [medium, *["0.172"] * 4],
            ["0.172"],
            *[[huge, "0.339", small], [huge, "0.331", medium]] * 2,
        ],
    )
    pairs: list[tuple[Any, Any]] = [
        lower_bound,
        unraised,
        *draw_samples(near_thirds, 4),
        *draw_samples(strategies.equilibria_with_optima(boundaries=CUTS, max_copies=3), 10),
    ]
    return [samples.example_of(*pair) for pair in pairs]


_EPSILONS = {eps: [largest_epsilon, largest_epsilon / 7]}
EQUILIBRIA = replace(
    samples.EQUILIBRIA.choosing(_EPSILONS),
    samples=_equilibria,
    invariants=[*samples.EQUILIBRIA.invariants, settled],
)
PAIRS = replace(
    samples.PAIRS.choosing({eps: [largest_epsilon], x: items, y: items, z: items, d: OPT.bins}),
    samples=_pairs,
    invariants=[*samples.PAIRS.invariants, settled],
)
