"""With q items just above (1/2)^j for each j ≤ N, every strong equilibrium has about q·Σu(j) bins.

A bin of K(j) items of level j is the fullest that they can be in. Those that are in an emptier bin
are short, and there are few of them, since K(j) of them would gain together.
"""

from ....checks import (
    And,
    Count,
    Example,
    Exists,
    Floor,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Range,
    Real,
    Reason,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ...library.counting import sums
from ...library.counting.choosing import as_set, least
from ...library.counting.subsets import pick_subset
from ...library.game import OPT, PROPORTIONAL, A, b, items, n, size
from ...library.packings.bins import by_bins
from ...library.packings.gaps import depth
from ...library.samples import as_bins
from ...library.sequences.powers_of_two import half_to, halving, level, multiple, per_bin, two_to
from .reciprocals import PROOF, are_reciprocals, bounds, levels, sum_to, u

rank = Function("level", int, returns=int)
q, epsilon = Int("q"), Real("ε")
unblocked = PROPORTIONAL.unblocked

is_small = And(epsilon > 0, two_to(depth) * epsilon <= half_to(depth))
has_levels = ForAll(items, lambda i: levels.has(rank(i)) & (size(i) == half_to(rank(i)) + epsilon))
q_of_each = ForAll(levels, lambda j: Count(items, lambda i: rank(i) == j) >= q)

# The items are numbered level by level, and OPT puts the c-th item of each level into bin c.
_is_grid = And(
    q >= 1,
    n == depth * q,
    OPT.m == q,
    ForAll(items, lambda i: OPT.bins.has(OPT.bin(i)) & (i == (rank(i) - 1) * q + OPT.bin(i))),
)
GAME = {
    n: depth * q,
    epsilon: half_to(depth) * half_to(depth),
    rank: lambda i: Floor(i / q) + 1,
    size: lambda i: half_to(Floor(i / q) + 1) + half_to(depth) * half_to(depth),
    OPT.m: q,
    OPT.bin: lambda i: i - q * Floor(i / q),
}


def _samples() -> list[Example]:
    game = {n: 6, depth: 2, q: 3, epsilon: "1/16", u: [0, 1, "1/3"], rank: [1, 1, 1, 2, 2, 2]}
    packings = {A.m: 4, A.bin: [0, 1, 2, 3, 3, 3], OPT.m: 3, OPT.bin: [0, 1, 2] * 2}
    return [Example(game | packings | {size: ["9/16"] * 3 + ["5/16"] * 3})]


GRID = Scenario(
    "games with equally many items of each level",
    samples=_samples,
    choices={b: A.bins, level: levels},
    invariants=[A.is_packing, unblocked, OPT.is_packing],
    describe=as_bins,
)


def _fullest(j: Value) -> Term:
    return per_bin(j) * (half_to(j) + epsilon)


def _is_short(i: Term) -> Term:
    return A.load(A.bin(i)) < _fullest(rank(i))


def _value(i: Term) -> Term:
    return u(rank(i)) - If(_is_short(i), 1, 0)


def _short_ones(j: Value) -> Term:
    return Count(items, lambda i: (rank(i) == j) & (A.load(A.bin(i)) < _fullest(j)))


few_short = claim(
    f"{PROOF}/lower/few-short",
    "In a strong equilibrium fewer than K(j) items of level j are short.",
    given=[n >= 0, unblocked, is_small, has_levels, levels.has(level)],
    then=_short_ones(level) < per_bin(level),
    over=GRID,
)


@few_short.proof
def _(p: Proof) -> None:
    x, K = half_to(level) + epsilon, per_bin(level)
    known: list[Reason] = [halving(j=level), halving(j=depth), multiple(j=level, l=depth)]
    products = [p.multiply(two_to(depth) - two_to(level), epsilon)]
    fits = p.have(And(K >= 1, _fullest(level) <= 1), [*known, *products])
    with p.proving((_short_ones(level) >= K).implies(p.goal)):
        chosen = pick_subset(
            p, lambda i: (rank(i) == level) & (A.load(A.bin(i)) < _fullest(level)), K, [fits]
        )
        start, count = len(p.facts), Count(items, chosen)
        p.termwise(Sum(items, size, where=chosen) == x * count, [has_levels])
        p.multiply(x, count - K)
        first = sums.one_counted(p, items, chosen, fits)
        p.note(p.fact(unblocked).at(as_set(p, chosen, size)))
        p.have(p.goal, [fits, *p.facts[start:]], at=[first])


light_bins = claim(
    f"{PROOF}/lower/bins",
    "Give an item of level j the value u(j), less 1 if it is short. No bin has a value above 1.",
    given=[are_reciprocals, epsilon > 0, has_levels, A.load(b) <= 1],
    then=A.total(_value, b) <= 1,
    over=GRID,
)


@light_bins.proof
def _(p: Proof) -> None:
    some = Exists(items, A.holds(b))
    empty = p.termwise((~some).implies(p.goal), [])
    with p.proving(some.implies(p.goal)):
        smallest = least(p, items, A.holds(b), lambda i: -rank(i))
        j, count, load = rank(smallest), A.count(b), A.load(b)
        t, K = half_to(j), per_bin(j)

        def units(i: Term) -> Term:
            return two_to(j - rank(i))

        def facts_of(i: Term) -> Term:
            return And(
                size(i) == t * units(i) + epsilon,
                units(i) >= 1,
                u(rank(i)) <= 2 * size(i),
                u(rank(i)) <= u(j) + units(i) - 1,
            )

        own = p.have(levels.has(j), [has_levels])
        known: list[Reason] = [p.have(levels.has(j), [own]), bounds(j=j), halving(j=j)]
        with (each := p.proving(ForAll(items, facts_of, where=A.holds(b)))) as (i,):
            steps: list[Reason] = [
                bounds(j=rank(i)),
                halving(j=j - rank(i)),
                multiple(j=rank(i), l=j),
            ]
            p.have(p.goal, [p.fact(has_levels).at(i), *steps, *known], at=[i])
        # The load is a whole number of t's, which is below 1/t, and one ε for each item.
        whole, value = A.total(units, b), A.total(_value, b)
        steps = [
            p.termwise(And(load == t * whole + epsilon * count, count <= whole), [each]),
            p.termwise(count >= 1, [], points=[smallest]),
            p.termwise(value <= u(j) * count + whole - count, [each]),
            p.termwise(
                _is_short(smallest).implies(value <= 2 * load - 1), [each], points=[smallest]
            ),
            *[p.multiply(epsilon, count), p.multiply(t, whole - two_to(j))],
        ]
        bounded = p.have(whole <= K, [*steps, *known])
        steps += [p.multiply(t, K - whole), p.multiply(epsilon, K - count), bounded]
        p.have(p.goal, [*steps, *known, p.multiply(u(j), K - count)])
    p.have(p.goal, [empty, p.last])


many_bins = claim(
    f"{PROOF}/lower/many-bins",
    "With q items of each level, a strong equilibrium has at least q·Σu(j) − 2^(N + 1) bins.",
    given=[A.is_packing, unblocked, are_reciprocals, is_small, has_levels, q_of_each],
    then=A.m >= q * sum_to(depth) - 2 * two_to(depth),
    over=GRID,
)


@many_bins.proof
def _(p: Proof) -> None:
    def value_to(j: Value) -> Term:
        return Sum(items, _value, where=lambda i: rank(i) <= j)

    def holds(j: Term) -> Term:
        return value_to(j) >= q * sum_to(j) - 2 * two_to(j)

    with (summed := p.inducting(holds, 0, depth)) as (j,):
        count, before = Count(items, lambda i: rank(i) == j), j + -1
        same = ForAll(items, lambda i: _fullest(rank(i)) == _fullest(j), lambda i: rank(i) == j)
        with p.proving(same) as (i,):
            p.multiply(per_bin(rank(i)) - per_bin(j), half_to(j) + epsilon)
            p.multiply(per_bin(rank(i)), half_to(rank(i)) - half_to(j))
            p.have(p.goal, p.facts[-2:])
        steps: list[Reason] = [
            p.termwise((j <= 0).implies(value_to(j) >= 0), [has_levels]),
            p.termwise(value_to(j) >= value_to(before) + u(j) * count - _short_ones(j), [same]),
            p.multiply(u(j), count - q),
            p.multiply(q, sum_to(j)),
            p.multiply(q, sum_to(j) - sum_to(before) - u(j)),
            p.fact(q_of_each).at(j),
        ]
        p.have(p.goal, [*steps, few_short(j=j), bounds(j=j)])
    with p.proving(ForAll(A.bins, lambda b: A.total(_value, b) <= 1)) as (c,):
        p.combine(p.goal, [light_bins({b: c}), p.fact(A.fits).at(c)])
    steps = [
        p.termwise(Sum(A.bins, lambda b: A.total(_value, b)) <= Sum(A.bins, lambda b: 1), [p.last]),
        p.termwise(value_to(depth) == Sum(items, _value), [has_levels]),
        sums.ones({sums.start: 0, sums.stop: A.m}),
    ]
    p.combine(p.goal, [summed, *steps, by_bins(v=_value), depth >= 1, A.m >= 0])


grid = claim(
    f"{PROOF}/lower/grid",
    "If each of q bins gets one item of each level, then they fit, and each level has q items.",
    given=[depth >= 1, _is_grid, is_small, has_levels],
    then=And(OPT.is_packing, q_of_each),
    over=GRID,
)


@grid.proof
def _(p: Proof) -> None:
    numbered = Term(p.hypotheses[1].args[-1])
    deepest: list[Reason] = [halving(j=depth), p.multiply(two_to(depth) - depth, epsilon)]

    def load_to(j: Value, c: Term) -> Term:
        return Sum(items, size, where=lambda i: (OPT.bin(i) == c) & (rank(i) <= j))

    with p.proving(OPT.fits) as (c,):
        with p.inducting(lambda j: load_to(j, c) <= 1 - half_to(j) + j * epsilon, 0, depth) as (j,):
            only, before = (j - 1) * q + c, j + -1
            unique = ForAll(
                items, lambda i: i == only, lambda i: (OPT.bin(i) == c) & (rank(i) == j)
            )
            with p.proving(unique) as (i,):
                p.have(p.goal, [p.fact(numbered).at(i), p.multiply(rank(i) - j, q)])
            one = load_to(j, c) <= load_to(before, c) + half_to(j) + epsilon
            steps: list[Reason] = [
                p.termwise(one, [unique, has_levels, halving(j=j)], points=[only])
            ]
            steps.append(p.termwise((j <= 0).implies(load_to(j, c) <= 0), [has_levels]))
            p.have(p.goal, [*steps, p.multiply(j, epsilon)])
        summed = p.last
        whole = p.termwise(OPT.load(c) == load_to(depth, c), [has_levels])
        p.have(p.goal, [summed, whole, *deepest])
    with p.proving(q_of_each) as (j,):

        def before_bin(c: Value) -> Term:
            return Count(items, lambda i: (rank(i) == j) & (OPT.bin(i) < c))

        with p.inducting(lambda c: before_bin(c) >= c, 0, q) as (c,):
            i = (j - 1) * q + c - 1
            signs = [j - 1, depth - j, rank(i) - j, rank(i) - j - 1, j - rank(i) - 1]
            placed = And(items.has(i), rank(i) == j, OPT.bin(i) == c - 1)
            known: list[Reason] = [
                p.fact(numbered).at(i),
                _is_grid,
                *[p.multiply(each, q) for each in signs],
            ]
            there = p.have((c >= 1).implies(placed), known)
            more = (c >= 1).implies(before_bin(c) >= before_bin(c + -1) + 1)
            p.have(
                p.goal, [p.termwise(more, [there], points=[i]), p.termwise(before_bin(c) >= 0, [])]
            )
        summed = p.last
        whole = p.termwise(Count(items, lambda i: rank(i) == j) >= before_bin(q), [])
        p.have(p.goal, [summed, whole, q >= 1])
    with p.proving(ForAll(items, lambda i: (0 < size(i)) & (size(i) <= 1))) as (i,):
        steps = [halving(j=rank(i)), halving(j=rank(i) - 1), multiple(j=rank(i), l=depth)]
        p.have(p.goal, [p.fact(has_levels).at(i), *steps, *deepest, p.multiply(depth - 1, epsilon)])
    p.multiply(depth, q)


is_built = claim(
    f"{PROOF}/lower/game",
    "There is such a game for every depth and every q, with ε = (1/4)^N.",
    given=[depth >= 1, q >= 1],
    then=substituted(And(_is_grid, is_small, has_levels), GAME),
)


@is_built.proof
def _(p: Proof) -> None:
    t = half_to(depth)
    p.note(halving(j=depth), p.multiply(t, t), p.multiply(two_to(depth) * t - 1, t))

    def divided(i: Term) -> Term:
        row = Floor(i / q)
        return And(0 <= row, row < depth, row * q <= i, i < (row + 1) * q)

    with p.proving(ForAll(Range(0, depth * q), divided)) as (i,):
        row = Floor(i / q)
        p.multiply(q / q - 1, i)
        for factor in (i / q - row, row + 1 - i / q, row + 1, depth - row):
            p.multiply(factor, q)
