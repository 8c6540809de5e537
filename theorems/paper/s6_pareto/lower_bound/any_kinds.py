"""Theorem 6.17 for every M. What remains to be shown of its ladder is strict Pareto optimality.

An item of size χ₃ has the price 3 and one of size χ₄ the price −2, up to a common factor, so that
every bin of the equilibrium is worth 0. A bin in which nobody loses is worth at most 0, and less if
somebody gains.
"""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Exists,
    Fact,
    ForAll,
    Function,
    If,
    Instance,
    Int,
    Proof,
    Q,
    Sum,
    Term,
    Value,
    claim,
    denied,
    total,
    value_of,
)
from ....library.counting import sums
from ....library.counting.choosing import least
from ....library.families import copies, count, level, other_count, other_level, x, y
from ....library.game import (
    OPT,
    A,
    all_bins,
    b,
    count_under,
    does_not_lose,
    gains,
    is_nash,
    is_strictly_pareto_optimal,
    item,
    items,
    load_under,
    n,
    size,
    sizes_valid,
)
from ....library.packings.bins import by_bins, value
from ....library.samples import example_of
from ....library.sequences.recurrence import NU
from .ladder import GIVEN, LADDER, is_large, tiny, two_sizes
from .printed_steps import M, chi1, chi2, chi3, chi4, epsilon, ratio

ID = "6.17/proof/optimal"
other, second = Function("f", int, returns=int), Int("y")
_SMALL = Q(1, 10**70)
_EXAMPLES = [
    example_of([[value_of(_SMALL) + Fraction(1, 4)] * 3])
    | {M: 4, epsilon: _SMALL, other: [1, 1, 1], b: 1, item: 0, second: 1}
]


def company(i: Value) -> Term:
    return A.count(A.bin(i))


def _is_known(i: Term) -> Term:
    own = size(i)
    small = And(own > epsilon, (company(i) + 1) * (own - epsilon) == 1)
    ninth = (company(i) == 8) & (own == Q(1, 9) + epsilon)
    tinier = (company(i) >= 72) & (own <= Q(1, 73) + epsilon)
    return is_large(own, company(i), A.load(A.bin(i))) | (small & (ninth | tinier))


def _compared(i: Term, j: Term) -> Term:
    """An item j whose bin has no more items than that of a very small item i."""
    same = (company(j) == company(i)) & (size(j) == size(i))
    larger = size(j) - epsilon >= 2 * (size(i) - epsilon)
    return ((company(i) >= 72) & (company(j) <= company(i))).implies(same | larger)


two_items = claim(
    f"{ID}/two-items",
    """Each item is of a kind of the construction. An item of a bin with at most as many items as
    that of one below χ₅ is of the same kind, or at least twice as far above ε.""",
    given=[*GIVEN, LADDER.described, items.has(item), items.has(second)],
    then=_is_known(item) & _compared(item, second),
    examples=_EXAMPLES,
)


@two_items.proof
def _(p: Proof) -> None:
    found = [LADDER.level_of(p, i) for i in (item, second)]

    def compare(first: int, then: int) -> Instance:
        i, j = (item, second)[first], (item, second)[then]
        here = {level: found[first], count: company(i), x: size(i)}
        return two_sizes(here, {other_level: found[then], other_count: company(j), y: size(j)})

    p.combine(p.goal, [tiny(j=1), compare(0, 0), compare(0, 1)])


_LOAD = 2 * chi3 + 3 * chi4


def price(i: Term) -> Term:
    return If(company(i) == 5, 5 * size(i) - _LOAD, 0)


def _worth(place: Callable[[Value], Term], b: Value) -> Term:
    return Sum(items, price, where=lambda i: place(i) == b)


_no_losses = ForAll(items, lambda i: does_not_lose(other, i))

one_bin = claim(
    f"{ID}/one-bin",
    "If nobody loses in a packing, a bin is worth at most 0, and less if one of its items gains.",
    given=[*GIVEN, sizes_valid, LADDER.described, _no_losses, load_under(other, b) <= 1],
    then=And(
        _worth(other, b) <= 0,
        And(items.has(item), other(item) == b, gains(other, item)).implies(_worth(other, b) < 0),
    ),
    examples=_EXAMPLES,
)


@one_bin.proof
def _(p: Proof) -> None:
    def inside(i: Term) -> Term:
        return other(i) == b

    number, load, worth = count_under(other, b), load_under(other, b), _worth(other, b)
    small = p.use(tiny(j=1))
    known = _all_known(p)
    same = p.have((other(item) == b).implies(count_under(other, other(item)) == number), [])

    def enough(i: Term) -> Fact:
        return p.have(
            (items.has(i) & inside(i)).implies(number >= company(i)), [p.fact(_no_losses).at(i)]
        )

    # With an item below χ₅, the bin is one of the equilibrium.
    very_small = Exists(items, lambda i: inside(i) & (company(i) >= 72))
    with (first := p.proving(very_small.implies(p.goal), depth=0)):
        some = p.obtain(very_small, [])
        p.exhibit(Exists(items, inside), some, [])
        j = least(p, items, inside, lambda i: -company(i))
        most = p.fact(ForAll(items, lambda i: -company(j) <= -company(i), where=inside))
        own, above = size(j), size(j) - epsilon
        facts = [small, most.at(some), known.at(j), enough(j)]
        with (larger := p.proving(ForAll(items, lambda i: size(i) >= own, where=inside))) as (i,):
            p.combine(p.goal, [*facts, most.at(i), two_items({item: j, second: i})])
        facts += [p.termwise(load >= own * number, [larger]), p.multiply(number, epsilon)]
        facts += [p.multiply(number - company(j) - more, above) for more in (0, 1)]
        alike = ForAll(items, lambda i: company(i) == company(j), where=inside)
        with (all_alike := p.proving(alike)) as (i,):
            extra = p.termwise(load >= own * number + size(i) - own, [larger], points=[i])
            p.combine(p.goal, [*facts, extra, most.at(i), two_items({item: j, second: i})])
        free = p.termwise(worth == 0, [all_alike, p.combine(company(j) >= 72, facts)])
        p.combine(p.goal, [*facts, free, all_alike.at(item), same])

    # Otherwise it has items of five sizes, and few enough to count.
    with (second_case := p.proving((~very_small).implies(p.goal), depth=0)):
        kinds = [(1, chi1), (3, chi2), (5, chi3), (5, chi4), (8, Q(1, 9) + epsilon)]
        members = [_of_kind(*kind) for kind in kinds]
        numbers = [Count(items, each) for each in members]
        by_kind = [small, known, p.fact(~very_small)]
        loads = total(kind[1] * k for kind, k in zip(kinds, numbers, strict=True))
        difference = 3 * numbers[2] - 2 * numbers[3]
        facts = [small, same, enough(item), known.at(item)]
        for equation in (
            number == total(numbers),
            load == loads,
            worth == (chi3 - chi4) * difference,
        ):
            facts.append(p.termwise(equation, by_kind))
        for (least_count, _), each, k in zip(kinds, members, numbers, strict=True):
            with p.proving((k >= 1).implies(number >= least_count)):
                p.combine(p.goal, [enough(sums.one_counted(p, items, each))])
            facts += [
                p.last,
                p.termwise(k >= If(items.has(item) & each(item), 1, 0), [], points=[item]),
            ]
            facts += [p.multiply(k, epsilon), p.multiply(k, Q(1, 1000) - epsilon)]
        excess = numbers[0] + numbers[1] - 2 * numbers[2] + 4 * numbers[3] + numbers[4]
        facts += [p.multiply(excess, epsilon), p.multiply(chi3 - chi4, difference)]
        p.combine(p.goal, [*facts, p.have(denied(very_small), []).at(item)])
    p.combine(p.goal, [first, second_case])


def _of_kind(items_in_bin: int, own: Term) -> Callable[[Term], Term]:
    return lambda i: And(other(i) == b, company(i) == items_in_bin, size(i) == own)


def _all_known(p: Proof) -> Fact:
    with (shown := p.proving(ForAll(items, _is_known))) as (i,):
        p.combine(p.goal, [two_items({item: i, second: i})])
    return shown


optimal = claim(
    f"{ID}/strictly",
    "A packing whose items are all as in the construction is strictly Pareto optimal.",
    given=[*GIVEN, A.is_packing, LADDER.described],
    then=is_strictly_pareto_optimal,
    examples=_EXAMPLES,
)


@optimal.proof
def _(p: Proof) -> None:
    known = _all_known(p)
    with (each := p.proving(ForAll(A.bins, lambda b: _worth(A.bin, b) >= 0))) as (c,):
        five, worth = A.count(c) == 5, _worth(A.bin, c)
        facts = [p.termwise((~five).implies(worth >= 0), []), p.multiply(A.count(c) - 5, _LOAD)]
        facts.append(p.termwise(five.implies(worth >= 5 * A.load(c) - _LOAD * A.count(c)), []))
        with p.proving(five.implies(A.load(c) == _LOAD)):
            p.have(p.goal, [known.at(sums.one_counted(p, items, A.holds(c)))])
        p.combine(p.goal, [*facts, p.last])
    before = p.note(
        p.termwise(Sum(A.bins, lambda b: _worth(A.bin, b)) >= 0, [each]), by_bins({value: price})
    )
    with p.ruling_out(is_strictly_pareto_optimal) as f:
        winner = p.obtain(Exists(items, lambda i: gains(f, i)), [])
        bins = p.use(one_bin, {other: f, item: winner}, every={b: all_bins})
        worths = Sum(all_bins, lambda b: _worth(f, b))
        little = p.termwise(worths < 0, [bins, bins.at(f(winner))], points=[f(winner)])
        after = by_bins({A.bin: f, A.m: all_bins.stop, value: price})
        p.have(p.goal, [little, before, after, A.m >= 0, n >= 0])


WITNESS = LADDER.witness({})

any_kinds = claim(
    "6.17/any-number-of-kinds",
    """For every M ≥ 4 and every ε below the printed limit, the construction with M kinds of items
    has a strictly Pareto optimal Nash equilibrium with as many bins as one likes, and with at least
    (23/3 + 3·Γ(M − 4))/5 times as many as a second packing.""",
    then=And(*GIVEN, copies >= 1).implies(
        And(
            is_nash,
            is_strictly_pareto_optimal,
            OPT.is_packing,
            A.m >= copies,
            A.m >= ratio(M) * OPT.m,
        )
    ),
    folded=WITNESS,
)


@any_kinds.proof
def _(p: Proof) -> None:
    with p.proving(p.goal, depth=0):
        p.combine(p.goal, [LADDER.use(p, {}, ratio(M)), optimal(WITNESS)])
    NU.use_large(p, M - 4)
