"""Nash equilibria with proportional weights, by the gaps of their bins.

A bin's gap is its free space. Level j holds the bins with a gap in [t/2, t), where t = (1/2)^j, and
the last level, `depth`, all with a smaller gap too. All but two bins of a level are regular: their
items are larger than every gap below t. So a weighting argument needs only the regular bins.
"""

from collections.abc import Callable
from fractions import Fraction

from ....checks import (
    And,
    Exists,
    First,
    ForAll,
    If,
    Int,
    Or,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ..counting import sums
from ..counting.choosing import least
from ..game import OPT, PROPORTIONAL, A, b, items, size, sizes_valid
from ..samples import example_of
from ..sequences.powers_of_two import half_to, halving
from .bins import deficit, heaviest, surplus, value, weighting

__all__ = [
    "by_regular_bins", "depth", "few_irregular", "fits_no_gap_below", "gap", "is_regular",
    "level_bounds", "level_of", "regular_bin",
]  # fmt: skip

stable, is_nash = PROPORTIONAL.stable, PROPORTIONAL.is_nash
depth, limit = Int("N"), Real("t")
gap = define("gap", int)(lambda b: 1 - A.load(b))


@define("level", int, int)
def level_of(b: Term, N: Term) -> Term:
    return First(Range(0, N), lambda j: gap(b) >= half_to(j + 1))


@define("fits_no_gap_below", int, Fraction)
def fits_no_gap_below(b: Term, t: Term) -> Term:
    """No item of bin b would fit into a bin with a gap below t."""
    return ForAll(
        items,
        lambda i: ForAll(A.bins, lambda c: size(i) > gap(c), where=lambda c: gap(c) < t),
        where=A.holds(b),
    )


@define("is_regular", int, int)
def is_regular(b: Term, N: Term) -> Term:
    return Or(level_of(b, N) >= N, fits_no_gap_below(b, half_to(level_of(b, N))))


def _gaps_of(chosen: Callable[[Term], Term]) -> Term:
    return Sum(A.bins, gap, where=chosen)


_BINS = [["0.45"], ["0.6"], ["0.56"], ["0.7"], ["0.45", "0.45"]]
_EXAMPLE = example_of(_BINS, _BINS) | {depth: 3, limit: "1/2", b: 1}

_level = level_of(b, depth)
level_bounds = claim(
    "game/gaps/level",
    "A bin of level j has a gap below (1/2)^j and, unless j is the last level, at least half that.",
    given=[depth >= 0],
    then=And(
        Range(0, depth + 1).has(_level),
        (_level >= 1).implies(gap(b) < half_to(_level)),
        (_level < depth).implies(2 * gap(b) >= half_to(_level)),
        (_level <= 0).implies(Or(depth <= 0, 2 * gap(b) >= 1)),
    ),
)


@level_bounds.proof
def _(p: Proof) -> None:
    p.first(_level)
    p.note(halving(j=_level))
    p.unfold(half_to(_level))
    p.have(p.goal, at=[_level - 1])


regular_bin = claim(
    "game/gaps/regular-bin",
    "A regular bin is more than half full, so its level is at least 1.",
    given=[A.is_packing, A.no_empty_bin, depth >= 1, A.bins.has(b), is_regular(b, depth)],
    then=And(
        Range(1, depth + 1).has(_level),
        gap(b) < half_to(_level),
        (_level < depth).implies(2 * gap(b) >= half_to(_level)),
    ),
    examples=[_EXAMPLE | {b: 2}],
)


@regular_bin.proof
def _(p: Proof) -> None:
    i = sums.one_counted(p, items, A.holds(b), p.fact(A.no_empty_bin).at(b))
    p.termwise(size(i) <= A.load(b), [sizes_valid], points=[i])
    p.note(level_bounds, p.unfold(half_to(_level)))
    p.have(p.goal, at=[i, b])


half_empty = claim(
    "game/gaps/half-empty",
    "At most one bin is at least half empty, so the gaps of such bins total at most 1.",
    given=[is_nash],
    then=_gaps_of(lambda b: 2 * gap(b) >= 1) <= 1,
    examples=[_EXAMPLE],
)


@half_empty.proof
def _(p: Proof) -> None:
    def wide(b: Term) -> Term:
        return 2 * gap(b) >= 1

    some = Exists(A.bins, wide)
    p.termwise((~some).implies(p.goal), [])
    with p.proving(some.implies(p.goal)):
        fullest = least(p, A.bins, wide, gap)
        with p.proving(ForAll(A.bins, lambda b: b == fullest, where=wide)) as (other,):
            i = sums.one_counted(p, items, A.holds(other), p.fact(A.no_empty_bin).at(other))
            fits = p.termwise(size(i) <= A.load(other), [A.is_packing], points=[i])
            p.have(p.goal, [fits, A.is_packing, p.fact(stable).at(i, fullest)])
        alone = p.last
        p.termwise(p.goal, [alone, p.termwise(A.load(fullest) >= 0)], points=[fullest])


def _irregular_within(b: Term, t: Value) -> Term:
    return And(t <= 2 * gap(b), gap(b) < t, ~fits_no_gap_below(b, t))


two_exceptions = claim(
    "game/gaps/two-exceptions",
    """Among the bins with a gap in [t/2, t), only the fullest and the emptiest can have an item
    that would fit a gap below t. So the gaps of such bins total at most 2t.""",
    given=[A.is_packing, stable, limit > 0],
    then=_gaps_of(lambda b: _irregular_within(b, limit)) <= 2 * limit,
    examples=[_EXAMPLE],
)


@two_exceptions.proof
def _(p: Proof) -> None:
    def within(b: Term) -> Term:
        return And(limit <= 2 * gap(b), gap(b) < limit)

    some = Exists(A.bins, within)
    p.termwise((~some).implies(p.goal), [])
    with p.proving(some.implies(p.goal)):
        fullest = least(p, A.bins, within, gap)
        p.note(p.fact(some))
        emptiest = least(p, A.bins, within, lambda b: -gap(b))
        others = ForAll(
            A.bins,
            lambda b: fits_no_gap_below(b, limit),
            where=lambda b: And(within(b), b != fullest, b != emptiest),
        )
        with p.proving(others) as (own, i, other):
            # The item does not fit the fullest bin, so it is large enough to gain in the emptiest.
            moves = [p.fact(stable).at(i, target) for target in (fullest, emptiest)]
            positive = p.have(size(i) > 0, [A.is_packing])
            p.have(p.goal, [*moves, positive], at=[own, other])
        p.termwise(p.goal, [others], points=[fullest, emptiest])


def _irregular_below(j: Value) -> Term:
    return _gaps_of(lambda b: And(~is_regular(b, depth), level_of(b, depth) < j))


few_irregular = claim(
    "game/gaps/few-irregular",
    "The gaps of the bins that are not regular total at most 3.",
    given=[is_nash, depth >= 1],
    then=_gaps_of(lambda b: ~is_regular(b, depth)) <= 3,
    examples=[_EXAMPLE],
)


@few_irregular.proof
def _(p: Proof) -> None:
    levels = p.use(level_bounds, every={b: A.bins})
    each = ForAll(Range(1, depth + 1), lambda j: _irregular_below(j) <= 3 - 4 * half_to(j))
    with p.proving(each, induction=True) as (j,):
        t = half_to(j - 1)
        halves = halving(j=j - 1)
        wide = _gaps_of(lambda b: 2 * gap(b) >= 1)
        new = _gaps_of(lambda b: _irregular_within(b, t))
        steps = [
            p.termwise((j <= 1).implies(_irregular_below(j) <= wide), [levels]),
            p.termwise(
                (j > 1).implies(_irregular_below(j) <= _irregular_below(j - 1) + new), [levels]
            ),
            p.use(half_empty),
            p.use(two_exceptions, {limit: t}),
        ]
        p.have(p.goal, [*steps, halves, p.unfold(t), p.induction_hypothesis.at(j - 1)])
    bound = p.last.at(depth)
    same = p.termwise(_gaps_of(lambda b: ~is_regular(b, depth)) <= _irregular_below(depth), [])
    p.have(p.goal, [bound, same, halving(j=depth)])


by_regular_bins = claim(
    "game/gaps/weighting",
    """Let every regular bin of a Nash equilibrium weigh at least 1, every other bin at least its
    load, and every bin of OPT at most R. Then the equilibrium has at most R·m* + 3 bins.""",
    given=[
        is_nash,
        OPT.is_packing,
        depth >= 1,
        ForAll(A.bins, lambda b: A.total(value, b) >= If(is_regular(b, depth), 1, A.load(b))),
        ForAll(OPT.bins, lambda b: OPT.total(value, b) <= heaviest),
    ],
    then=A.m <= heaviest * OPT.m + 3,
    examples=[_EXAMPLE | {value: [1] * 6, heaviest: Q(2)}],
)


@by_regular_bins.proof
def _(p: Proof) -> None:
    *_, heavy, light = map(Term, p.hypotheses)
    irregular = _gaps_of(lambda b: ~is_regular(b, depth))
    lack = p.termwise(Sum(A.bins, lambda b: 1 - A.total(value, b)) <= irregular, [heavy])
    excess = p.termwise(Sum(OPT.bins, lambda b: OPT.total(value, b) - heaviest) <= 0, [light])
    p.combine(
        p.goal, [lack, excess, p.use(few_irregular), p.use(weighting, {deficit: 3, surplus: 0})]
    )
