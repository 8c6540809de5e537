"""Real runs of the model's STEPS, and single bins, as values for the symbols of section 5.2."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any

from .....checks import Example, Range, Scenario, draw_samples, value_of
from .....model import Packing, blocking_coalition, first_fit_decreasing
from .....model.steps import StepsRun, run_steps
from ....library.equilibria.greedy import takes_most
from ....library.game import OPT, A, b, is_strong, item, items, k, n, size
from ....library.packings.size_classes import member
from ....library.samples import as_bins, example_of
from ....library.sequences.limits import T_INFINITY, THETA_INFINITY
from .limits import TERMS, T, Theta, above_T, above_Theta, reaches
from .steps import LAST_STEP, MIXES, NEXT_FITS, THRESHOLDS, delta, is_run, step
from .weights import (
    has_w,
    has_w_prime,
    reduction,
    repaired,
    size_class,
    special,
    w,
    w_prime,
    weight_of,
)

HAIR = Fraction(1, 10**9)
Sizes = Sequence[Fraction]


def just_above(*denominators: int) -> list[Fraction]:
    return [Fraction(1, d) + HAIR for d in denominators]


def filled(sizes: Sizes) -> list[Fraction]:
    """The sizes, and one more item that fills their bin."""
    return [*sizes, 1 - sum(sizes, Fraction(0))]


def steps_on(optimal: Packing) -> StepsRun:
    return run_steps(optimal.game, {index: value_of(each) for index, each in delta.items()})


def _with_w(packed: Example, repair: bool) -> Example:
    sizes = [packed[size(i)] for i in range(packed[n])]
    values: dict[Any, Any] = {
        repaired: repair,
        w: [weight_of(Fraction(x), repair=repair) for x in sizes],
        T: T_INFINITY.high,
        Theta: THETA_INFINITY.high,
    }
    terms = packed[TERMS]
    settled = {
        above_T: reaches(T_INFINITY, terms, value_of(values[T])),
        above_Theta: reaches(THETA_INFINITY, terms, value_of(values[Theta])),
    }
    return Example({**packed.values, **values}, settled)


def bin_example(sizes: Sizes, *, repair: bool = True) -> Example:
    """These items as the only bin of OPT."""
    return _with_w(example_of([sizes], [sizes]), repair) | {b: 0}


def _is_special(sizes: Sizes, number: int, is_last: bool) -> bool:
    classes = [1 // x for x in sizes]
    if number == LAST_STEP:
        return classes == [2]
    return number in THRESHOLDS and (is_last or (number in (10, 16) and len(set(classes)) > 1))


def run_example(run: StepsRun, optimal: Packing, *, repair: bool = True) -> Example:
    """A run of the model as A, and another packing of its items as OPT."""
    bins = run.packing.sizes
    numbers = [
        s
        for s, (_, copies) in zip(run.steps, run.packing.groups, strict=True)
        for _ in range(copies)
    ]
    specials = [
        _is_special(sizes, number, number != after)
        for sizes, (number, after) in zip(bins, pairwise([*numbers, 0]), strict=True)
    ]
    example = _with_w(example_of(run.packing, optimal), repair)

    def reduced(i: int) -> Fraction:
        place, full = example[A.bin(i)], Fraction(example[w(i)])
        if numbers[place] in NEXT_FITS:
            return Fraction(0) if specials[place] else full
        return full - value_of(reduction(numbers[place], example[size_class(i)]))

    strong = blocking_coalition(run.packing) is None
    greedy = strong and all(len(x) >= len(y) for x, y in pairwise(bins))
    values = {step: numbers, special: specials, w_prime: [*map(reduced, range(example[n]))]}
    return Example(
        {**example.values, **values}, {**example.settled, is_strong: strong, takes_most: greedy}
    )


def printed_run(optimal: Packing) -> Example:
    """A witness against the text: the paper's own δs and w, whatever `--set` says."""
    return run_example(run_steps(optimal.game), optimal, repair=False)


def _packed(sizes: Sizes) -> Packing:
    return first_fit_decreasing(Packing.of([[x] for x in sizes]).game)


def _reaching(number: int) -> Packing:
    """Items on which a mixing step packs a bin: each earlier step of NFI takes a bin first."""
    mix = MIXES[number]
    earlier = sum(other < number for other in THRESHOLDS)
    copies = {mix.small: earlier * mix.small.k + mix.small.count, mix.large: mix.large.count}
    return _packed([part.above + HAIR for part, times in copies.items() for _ in range(times)])


def _random_sizes() -> Any:
    from hypothesis import strategies as st  # slow to import

    edges = [Fraction(1, d) for d in (*range(2, 16), 36, 37, 42, 43)]
    edges += [
        part.above + value_of(delta[part.delta])
        for mix in MIXES.values()
        for part in (mix.small, mix.large)
    ]
    near = st.sampled_from([*sorted({x + e for x in edges for e in (0, HAIR)}), Fraction(19, 20)])
    runs = st.lists(st.tuples(near, st.integers(1, 7)), min_size=1, max_size=7)
    return runs.map(lambda pairs: [x for x, copies in pairs for _ in range(copies)])


def _heavy_bins() -> list[list[Fraction]]:
    """Each case of the analysis at its heaviest, with its items on the lists and just off them."""
    starts = [(2,), (2, 3), (2, 4), (2, 5), (2, 5, 5), (2, 6, 6), (3, 3), (3, 4, 4)]
    starts += [(2, 4, third) for third in range(5, 10)]
    starts += [(2, 4, 8, fourth) for fourth in range(9, 14)] + [(2, 4, 9, d) for d in (9, 10, 11)]
    starts += [(2, 4, 7, fourth) for fourth in range(10, 15)]
    bins = [just_above(*start) for start in starts]
    bins += [just_above(2, 3, 7, 43, 1807), just_above(2, 4, 9, 9, 37), just_above(2, 4, 10, 10)]
    for mix in MIXES.values():
        for start in starts:
            for part in (mix.small, mix.large):
                if {mix.small.k + 1, mix.large.k + 1} <= set(start):
                    bins.append(just_above(*start))
                    bins[-1][start.index(part.k + 1)] += value_of(delta[part.delta])
    return [filled(sizes) for sizes in bins if sum(sizes) < 1]


@cache
def sampled_bins() -> list[Example]:
    bins = _heavy_bins()
    return [*map(bin_example, bins), *[bin_example(sizes, repair=False) for sizes in bins[:24]]]


@cache
def sampled_runs() -> list[Example]:
    heavy = [just_above(2, 3), just_above(2, 4, 5), just_above(2, 4, 6), just_above(2, 4, 7, 10)]
    inputs = [
        *map(_reaching, MIXES),
        *[Packing.of([filled(sizes)] * 4) for sizes in heavy],
        Packing.of([filled(just_above(2, 4, 9, d)) for d in (9, 10)] + [just_above(2, 3)] * 5),
        _packed(just_above(*[14] * 5, *[13] * 30, *[12] * 2, 3)),
        _packed(just_above(*[5] * 29, *[4] * 4)),  # a transition bin inside step 16
        _packed([Fraction(9, 20)] * 17),  # an item of I(2) alone in step 18
        *map(_packed, draw_samples(_random_sizes(), 10)),
    ]
    return [
        run_example(steps_on(optimal), optimal, repair=place % 4 > 0)
        for place, optimal in enumerate(inputs)
    ]


BINS = Scenario(
    "single bins",
    samples=sampled_bins,
    choices={item: items, k: [1, 2, 5, 12, 13, 36, 42]},
    invariants=[OPT.is_packing, has_w],
    describe=as_bins,
)
SETS = replace(
    BINS,
    samples=lambda: [
        each | {member: [i < each[n] // 2 for i in range(each[n])]} for each in sampled_bins()[::4]
    ],
    invariants=[],
)
RUNS = Scenario(
    "runs of STEPS",
    samples=sampled_runs,
    choices={b: A.bins, item: items, k: Range(1, 14)},
    invariants=[is_run, OPT.is_packing, has_w_prime, is_strong],
    describe=as_bins,
)
OPTIMAL_RUNS = replace(RUNS, choices={b: OPT.bins}, invariants=[])
