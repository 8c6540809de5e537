"""How many blocks each level has: the optimal bins that go on must fill the next level's blocks."""

from ....checks import (
    And,
    ForAll,
    Function,
    If,
    Int,
    Iterate,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    named,
    substituted,
)
from ..counting import sums, telescoping
from .cells import (
    EXAMPLE,
    SHAPE,
    arriving,
    block_bins,
    filling_times,
    fillings,
    going_on,
    level_count,
    levels,
    levels_count,
    ratio_ends,
    ratio_from,
)

level = Int("l")
blocks = Function("blocks", int, returns=int)
BALANCED = EXAMPLE | {blocks: [2, 1], level: 0}


def reaching(level: Value) -> Term:
    """The optimal bins of one rung that are still open at a level."""
    return If(level < level_count, blocks(level) * arriving(level), 0)


def _passes_on(level: Term) -> Term:
    return (level + 1 < level_count).implies(blocks(level) * going_on(level) == reaching(level + 1))


balanced = named(
    "blocks_balanced", ForAll(levels, lambda level: (blocks(level) >= 1) & _passes_on(level))
)

some_arrive = claim(
    "families/blocks/arriving",
    "A block fills at least one optimal bin.",
    given=[SHAPE, levels_count, levels.has(level)],
    then=(going_on(level) >= 1) & (arriving(level) >= 1),
    examples=[BALANCED],
)


@some_arrive.proof
def _(p: Proof) -> None:
    counts = p.fact(levels_count).at(level)
    p.note(counts, p.termwise(arriving(level) >= going_on(level), [counts], points=[0]))


def _product(level: Value, stop: Value) -> Term:
    def factor(i: Term) -> Term:
        return If(i < level, going_on(i), If(i == level, 1, arriving(i)))

    return Iterate(Range(0, stop), 1, lambda i, product: product * factor(i))


def enough_blocks(level: Value) -> Term:
    return _product(level, level_count)


products_balance = claim(
    "families/blocks/balanced",
    """Multiply the bins that go on at each earlier level and those that arrive at each later one.
    So many blocks pass on as many optimal bins as the next level fills.""",
    given=[SHAPE, levels_count],
    then=substituted(balanced, {blocks: enough_blocks}),
    examples=[EXAMPLE],
)


@products_balance.proof
def _(p: Proof) -> None:
    with p.proving(p.goal) as (j,):
        out, into = going_on(j), arriving(j + 1)

        def so_far(k: Term) -> Term:
            here, there = _product(j, k), _product(j + 1, k)
            return (here >= 1) & (If(k > j, out * here, here) == If(k > j + 1, into * there, there))

        with p.inducting(so_far, 0, level_count) as (k,):
            i = k + -1
            here, there = _product(j, i), _product(j + 1, i)
            steps: list[Reason] = [
                some_arrive(l=i),
                *[p.multiply(here - 1, x(i)) for x in (going_on, arriving)],
            ]
            steps += [p.multiply(here - there, x) for x in (going_on(i), out)]
            steps += [
                p.multiply(going_on(i) - out, there),
                p.multiply(arriving(i) - into, here * out),
            ]
            steps += [p.multiply(out * here - x, y) for x, y in [(there, into)]]
            steps += [p.multiply(out * here - into * there, arriving(i))]
            for product, times, last in [(j, out, here), (j + 1, into, there)]:
                steps += [
                    p.multiply(_product(product, k) - last * x, times) for x in (1, arriving(i))
                ]
            p.have(p.goal, steps)
        p.have(p.goal, [p.last])


def closing(level: Value, f: Term) -> Term:
    """The optimal bins of one rung whose last filling this is."""
    stays_open = (f == 0) & (level + 1 < level_count)
    return If(stays_open, 0, blocks(level) * filling_times(level, f))


def closed_at(level: Term) -> Term:
    return Sum(fillings, lambda f: closing(level, f))


all_close = claim(
    "families/blocks/closed",
    "The optimal bins that reach a level are closed there or later.",
    given=[SHAPE, balanced, level >= 0, level <= level_count],
    then=Sum(Range(level, level_count), closed_at) == reaching(level),
    examples=[BALANCED],
)


@all_close.proof
def _(p: Proof) -> None:
    later = Range(level, level_count)
    with p.proving(ForAll(later, lambda k: closed_at(k) == reaching(k) - reaching(k + 1))) as (k,):
        passed = If(k + 1 < level_count, blocks(k) * going_on(k), 0)
        split = p.termwise(closed_at(k) == blocks(k) * arriving(k) - passed, [], points=[0])
        p.combine(p.goal, [split, p.fact(balanced).at(k)])
    steps = {sums.start: level, sums.stop: level_count, sums.f: closed_at}
    p.combine(p.goal, [telescoping.telescoping(steps, g=reaching)])


def level_bins(level: Term) -> Term:
    return blocks(level) * block_bins(level)


ratio_reached = claim(
    "families/blocks/ratio",
    "One rung of A has at least ratio_from(0) times as many bins as one rung of OPT.",
    given=[SHAPE, levels_count, balanced, ratio_ends],
    then=And(Sum(levels, level_bins) >= ratio_from(0) * reaching(0), reaching(0) >= 1),
    examples=[BALANCED],
)


@ratio_reached.proof
def _(p: Proof) -> None:
    def promised(k: Value) -> Term:
        return ratio_from(k) * reaching(k)

    def share(k: Term) -> Term:
        return promised(k) - promised(k + 1)

    with (each := p.proving(ForAll(levels, lambda k: level_bins(k) >= share(k)))) as (k,):
        passed, later = blocks(k) * going_on(k), ratio_from(k + 1)
        surplus = block_bins(k) + going_on(k) * later - ratio_from(k) * arriving(k)
        signs = [p.multiply(blocks(k), x) for x in (surplus, going_on(k))]
        signs += [p.multiply(x, later) for x in (passed, passed - blocks(k + 1) * arriving(k + 1))]
        p.have(p.goal, [p.fact(levels_count).at(k), p.fact(balanced).at(k), *signs])
    steps = {sums.start: 0, sums.stop: level_count, sums.f: share}
    summed = p.termwise(Sum(levels, level_bins) >= Sum(levels, share), [each])
    first: list[Reason] = [
        some_arrive(l=0),
        p.fact(balanced).at(0),
        p.multiply(blocks(0) - 1, arriving(0)),
    ]
    p.have(p.goal, [summed, telescoping.telescoping(steps, g=promised), *first])
