"""With proportional weights and two items to a bin, an equilibrium has at most OPT + 1 bins.

Let t be the least size above 1/2 that has a bin to itself. An item weighs 1 from t on, 0 up to
1 − t, and 1/2 between. An item of weight 0 could join that bin, so its companion is at least t.
"""

from typing import Any

from ...checks import (
    And,
    Count,
    Exists,
    ForAll,
    If,
    Max,
    Or,
    Proof,
    Q,
    Real,
    Sum,
    Term,
    claim,
    substituted,
)
from ..library import NASH, OPT, A, Games, N, anarchy, items, n, r, size, weighting
from ..library.counting import sums
from ..library.counting.choosing import least
from ..library.game import b, sizes_valid

GAMES, HALF, t = Games("proportional", max_items=2), Q(1, 2), Real("t")
POA, ID = anarchy(NASH, GAMES), "beyond/two-per-bin"


def _weight(i: Term) -> Term:
    return If(size(i) >= t, 1, If(size(i) <= 1 - t, 0, HALF))


def _is_lone(b: Term) -> Term:
    return (A.count(b) == 1) & (A.load(b) > HALF)


def _is_light(b: Term) -> Term:
    return (A.count(b) == 1) & (A.load(b) <= HALF)


_has_load_t = Exists(A.bins, lambda b: _is_lone(b) & (A.load(b) == t))
_is_threshold = And(
    t > HALF, ForAll(A.bins, lambda b: A.load(b) >= t, where=_is_lone), Or(t > 1, _has_load_t)
)

any_bin = claim(
    f"{ID}/proof/any-bin",
    "No bin of at most two items weighs more than 1.",
    given=[GAMES.is_packing, t > HALF, A.bins.has(b)],
    then=A.total(_weight, b) <= 1,
)


@any_bin.proof
def _(p: Proof) -> None:
    large = Exists(items, lambda i: (A.bin(i) == b) & (size(i) >= t))
    with p.proving(large.implies(p.goal)):
        j = p.obtain(large, [])
        with p.proving(
            ForAll(items, lambda i: (A.bin(i) == b).implies((i == j) | (size(i) <= 1 - t)))
        ) as (i,):
            p.termwise(
                (i != j).implies(A.load(b) >= size(i) + size(j)), [sizes_valid], points=[i, j]
            )
        p.termwise(p.goal, [p.last], points=[j])
    p.termwise((~large).implies(2 * A.total(_weight, b) <= A.count(b)), [])


stable_bin = claim(
    f"{ID}/proof/equilibrium-bin",
    "A bin of an equilibrium weighs at least 1, unless it has just one item, of at most 1/2.",
    given=[GAMES.is_nash, _is_threshold, A.bins.has(b), ~_is_light(b)],
    then=A.total(_weight, b) >= 1,
)


@stable_bin.proof
def _(p: Proof) -> None:
    count, load, weight = A.count(b), A.load(b), A.total(_weight, b)
    y = sums.one_counted(p, items, A.holds(b), p.fact(A.no_empty_bin).at(b))
    p.termwise((load - count <= size(y) - 1) & (weight >= _weight(y)), [sizes_valid], points=[y])
    small = Exists(items, lambda i: (A.bin(i) == b) & (size(i) <= 1 - t))
    p.termwise((~small).implies(2 * weight >= count), [])
    with p.proving((small & (count == 2)).implies(p.goal)):
        x = p.obtain(small, [])
        lone = p.obtain(_has_load_t, [_is_threshold, p.fact(sizes_valid)], at=[x])
        stays = p.have(load >= t + size(x), [p.fact(GAMES.stable).at(x, lone)])

        def beside(i: Term) -> Term:
            return And(A.bin(i) == b, i != x)

        other = p.termwise(Count(items, beside) >= count - 1, [], points=[x])
        z = sums.one_counted(p, items, beside, other)
        p.termwise(load - count <= size(x) + size(z) - 2, [sizes_valid], points=[x, z])
        p.termwise(weight >= _weight(z), [], points=[z])
        p.note(stays)


one_light = claim(
    f"{ID}/proof/one-light-bin",
    "At most one bin of an equilibrium has just one item, of at most 1/2.",
    given=[GAMES.is_nash],
    then=Count(A.bins, _is_light) <= 1,
)


@one_light.proof
def _(p: Proof) -> None:
    with p.proving(sums.only_one(A.bins, _is_light)) as (one, other):
        x = sums.one_counted(p, items, A.holds(one), p.fact(A.no_empty_bin).at(one))
        y = sums.one_counted(p, items, A.holds(other), p.fact(A.no_empty_bin).at(other))
        alone = (A.load(one) >= size(x)) & (A.load(one) - A.count(one) <= size(x) - 1)
        p.termwise(alone, [sizes_valid], points=[x])
        p.termwise(A.load(other) >= size(y), [sizes_valid], points=[y])
        p.note(p.fact(GAMES.stable).at(x, other))
    p.note(sums.at_most_one(sums.counting(A.bins, _is_light)))


by_threshold = claim(
    f"{ID}/proof/weighting",
    "With such a threshold, the weights leave an equilibrium one bin more than OPT at most.",
    given=[GAMES.is_nash, GAMES.packs(OPT), _is_threshold],
    then=A.m <= OPT.m + 1,
)


@by_threshold.proof
def _(p: Proof) -> None:
    signs = p.termwise(ForAll(A.bins, lambda b: A.total(_weight, b) >= 0), [])
    lacking = Sum(A.bins, lambda b: 1 - A.total(_weight, b))
    known = [p.termwise(lacking <= Count(A.bins, _is_light), [signs, stable_bin(B=A.bins)])]
    surplus = Sum(OPT.bins, lambda b: OPT.total(_weight, b) - 1)
    known.append(p.termwise(surplus <= 0, [any_bin(OPT.for_A, B=OPT.bins), _is_threshold]))
    p.combine(p.goal, [*known, one_light(), weighting(v=_weight, R=1, deficit=1, surplus=0)])


one_more = claim(
    ID,
    """With proportional weights and at most two items to a bin, a Nash equilibrium has at most
    OPT + 1 bins.""",
    given=[GAMES.is_nash, GAMES.packs(OPT)],
    then=A.m <= OPT.m + 1,
)


@one_more.proof
def _(p: Proof) -> None:
    some = Exists(A.bins, _is_lone)
    with p.proving(some.implies(p.goal)):
        p.note(some)
        lightest = least(p, A.bins, _is_lone, A.load)
        p.have(substituted(_is_threshold, {t: A.load(lightest)}), [], at=[lightest])
        p.note(by_threshold(t=A.load(lightest)))
    p.have((~some).implies(substituted(_is_threshold, {t: 2})), [])
    p.note(by_threshold(t=2))


_WORDS = "With proportional weights and at most two items to a bin, the PoA is"
upper = POA.at_most(f"{ID}/exact/upper", f"{_WORDS} at most 1.", 1, constant=1)


@upper.proof
def _(p: Proof) -> None:
    p.note(one_more)


_MANY = Max(N, 0)
_FULL_BINS: dict[Any, Any] = {n: _MANY, size: lambda i: 1, A.m: _MANY, OPT.m: _MANY}
_FULL_BINS |= {A.bin: lambda i: i, OPT.bin: lambda i: i}
lower = POA.at_least(f"{ID}/exact/lower", f"{_WORDS} at least 1.", 1, _FULL_BINS)


@lower.proof
def _(p: Proof) -> None:
    with p.proving(substituted(ForAll(A.bins, lambda b: A.count(b) == 1), _FULL_BINS)) as (c,):
        p.termwise(p.goal, [], points=[c])
    p.multiply(1 - r, _MANY)


POA.exactly(f"{ID}/exact", f"{_WORDS} 1.", lower, upper)
