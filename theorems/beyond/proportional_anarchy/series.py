"""The series 1 + 1/2 + 3/(2·11) + 7/(2·11·53) + …, and how the rates sum it."""

from ....checks import (
    And,
    Fact,
    ForAll,
    Int,
    Iterate,
    Proof,
    Range,
    Real,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ...library.packings.gaps import depth
from ...library.sequences.powers_of_two import half_to, halving, level, per_bin, two_to
from .rates import THREE_LEVELS, are_rates, divisor_at, of_level, pairs, pairs_at, rate, recurrence
from .weights import LEVEL_TWO, PROOF, K, a, t, x


@define("factor", int)
def factor(j: Term) -> Term:
    return two_to(j) * two_to(j) - 3 * two_to(j - 1) + 1


@define("Π", int)
def product(j: Term) -> Term:
    return Iterate(Range(1, j + 1), 1, lambda i, so_far: so_far * factor(i))


def summand(j: Value) -> Term:
    return per_bin(j) / product(j)


def partial(L: Value) -> Term:
    return 1 + Sum(Range(1, L + 1), summand)


def tail(L: Value) -> Term:
    return 2 / (per_bin(L + 2) * product(L))


factors = claim(
    f"{PROOF}/series/factors",
    "The factor 4^j − 3·2^(j − 1) + 1 is half of 1 + K(j)·(2K(j) + 1), and so at least 2.",
    given=[level >= 1],
    then=And(
        per_bin(level) >= level,
        per_bin(level + 1) == 2 * per_bin(level) + 1,
        2 * factor(level) == 1 + per_bin(level) * (2 * per_bin(level) + 1),
        factor(level) >= 2,
    ),
)


@factors.proof
def _(p: Proof) -> None:
    p.note(halving, halving(j=level - 1))
    p.multiply(per_bin(level) - 1, per_bin(level))


products = claim(
    f"{PROOF}/series/products",
    "The products of the factors are at least 1.",
    given=[level >= 0],
    then=And(product(level) >= 1, (level <= 0).implies(product(level) == 1)),
)


@products.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, 0, level) as (j,):
        last = j + 1 + -1
        p.note(factors(j=last))
        p.multiply(factor(last) - 1, Iterate(Range(1, last), 1, lambda i, x: x * factor(i)))


def show_defined(p: Proof, *stops: Value) -> None:
    """The partial sums and tails at these levels divide by no zero."""
    for stop in stops:
        with p.proving(ForAll(Range(1, stop + 1), lambda j: product(j) != 0)) as (j,):
            p.have(p.goal, [products(j=j)])
        K, scale = per_bin(stop + 2), product(stop)
        p.have(K * scale > 0, [halving(j=stop + 2), products(j=stop), p.multiply(K, scale)])


one_more = claim(
    f"{PROOF}/series/one-more",
    "Each partial sum is the one before and a positive term.",
    given=[level >= 1],
    then=And(
        product(level) == product(level - 1) * factor(level),
        summand(level) * product(level) == per_bin(level),
        summand(level) > 0,
        partial(level) == partial(level - 1) + summand(level),
    ),
)


@one_more.proof
def _(p: Proof) -> None:
    last = level + 1 + -1
    before = Iterate(Range(1, last), 1, lambda i, x: x * factor(i))
    p.note(products, factors, p.unfold(product(level)), p.unfold(Sum(Range(1, level + 1), summand)))
    p.multiply(before - product(level - 1), factor(level))
    p.multiply(factor(last) - factor(level), before)
    p.multiply(two_to(last) - two_to(level), two_to(last) + two_to(level))
    p.multiply(product(level) / product(level) - 1, per_bin(level))
    p.multiply(summand(level), product(level))
    p.multiply(per_bin(last), 1 / product(last) - 1 / product(level))
    p.multiply(per_bin(last) - per_bin(level), 1 / product(level))
    p.have(p.goal)
    show_defined(p, level, level - 1)


_rest, _rest_after, _t_after, _a_after = Real("ρ"), Real("ρ⁺"), Real("t⁺"), Real("a⁺")
_product, _product_after, _factor, _K_before = Int("Π"), Int("Π⁺"), Int("f"), Int("K⁻")

one_level_more = claim(
    f"{PROOF}/series/one-level-more",
    """If the rest ρ of the series, times the product Π so far, is 2t(1 + a) at one level, then the
    same holds at the next level.""",
    given=[
        _rest * _product == 2 * t * (1 + a),
        And(K == 2 * _K_before + 1, t * (K + 1) == 1, t == 2 * _t_after),
        And(pairs == _K_before, a * (1 + pairs * K) == pairs + _a_after),
        And(
            2 * _factor == 1 + _K_before * (2 * _K_before + 1), _product_after == _product * _factor
        ),
        And(x * _product_after == _K_before, _rest_after == _rest - x),
    ],
    then=_rest_after * _product_after == 2 * _t_after * (1 + _a_after),
    examples=[
        LEVEL_TWO
        | {_rest: "9/14", _product: 1, _K_before: 1, pairs: 1, _factor: 2, _product_after: 2}
        | {x: "1/2", _rest_after: "1/7", _t_after: "1/8"}
    ],
)


@one_level_more.proof
def _(p: Proof) -> None:
    p.multiply(pairs - _K_before, K)
    p.multiply(K - 2 * _K_before - 1, _K_before)
    p.have(2 * _factor == 1 + pairs * K)
    p.multiply(2 * _factor - 1 - pairs * K, t * (1 + a))
    p.multiply(a * (1 + pairs * K) - pairs - _a_after, t)
    p.multiply(t * (K + 1) - 1, pairs)
    p.multiply(t - 2 * _t_after, _a_after)
    p.multiply(_rest * _product - 2 * t * (1 + a), _factor)
    p.multiply(_product_after - _product * _factor, _rest)
    p.multiply(_rest_after - _rest + x, _product_after)


last = Int("L")

summed = claim(
    f"{PROOF}/series/by-rates",
    "At depth L + 2, the number 1 + a(1) is the sum of L terms of the series and its tail.",
    given=[are_rates(rate), last >= 0, depth == last + 2],
    then=1 + rate(1) == partial(last) + tail(last),
    examples=[THREE_LEVELS | {last: 1}],
)


@summed.proof
def _(p: Proof) -> None:
    def rest(k: Value) -> Term:
        return 1 + rate(1) - partial(k)

    def holds(k: Value) -> Term:
        return rest(k) * product(k) == 2 * half_to(k + 2) * (1 + rate(k + 2))

    known = p.fact(recurrence(rate))
    with (each := p.proving(ForAll(Range(0, last + 1), holds), induction=True)) as (k,):
        with p.proving((k <= 0).implies(p.goal)) as first:
            steps: list[Reason] = [p.unfold(Sum(Range(1, k + 1), summand)), p.unfold(half_to(k))]
            steps += [p.multiply(product(k) - 1, rest(k)), p.multiply(divisor_at(1) - 2, rate(1))]
            steps += [p.multiply(4 * half_to(k + 2) - 1, rate(k + 2)), known.at(1)]
            p.have(p.goal, [*steps, products(j=k), halving(j=k), halving(j=k + 1)])
        j = k - 1 + 2
        values = of_level(j) | {pairs: pairs_at(j), _K_before: per_bin(k), _factor: factor(k)}
        values |= {_rest: rest(k - 1), _product: product(k - 1), x: summand(k)}
        values |= {_rest_after: rest(k), _product_after: product(k)}
        values |= {_t_after: half_to(k + 2), _a_after: rate(k + 2)}
        steps = [first, p.induction_hypothesis.at(k - 1), known.at(j)]
        p.have(p.goal, [*steps, factors(j=k), one_more(j=k), halving(j=j), one_level_more(values)])
    j, scale = last + 2, product(last)
    K, t = per_bin(j), half_to(j)
    same = [p.multiply(rate(j) - rate(depth), K), p.multiply(K - per_bin(depth), rate(depth))]
    final = p.have(rate(j) * K == 1, [*same, are_rates(rate)])
    steps = [final, each.at(last), p.multiply(rest(last) * scale - 2 * t * (1 + rate(j)), K)]
    steps += [p.multiply(rate(j) * K - 1, t), p.note(halving(j=j), products(j=last))]
    steps += [p.multiply(K, scale), p.multiply(K * scale * rest(last) - 2, tail(last))]
    show_defined(p, last)
    p.have(p.goal, [p.last, *steps, p.multiply(K * scale * tail(last) - 2, rest(last))])


_after = level + 1
closing_in = claim(
    f"{PROOF}/series/tails",
    "Each tail is at least the next term and the next tail together, and at most 1/L.",
    given=[level >= 1],
    then=And(
        summand(_after) + tail(_after) <= tail(level), tail(level) >= 0, level * tail(level) <= 1
    ),
)


@closing_in.proof
def _(p: Proof) -> None:
    def scaled(j: Term) -> Fact:
        K, scale = per_bin(j + 2), product(j)
        steps: list[Reason] = [
            halving(j=j + 2),
            halving(j=j + 1),
            halving(j=j),
            products(j=j),
            p.multiply(K, scale),
        ]
        steps += [p.multiply(tail(j), K * scale), p.multiply(tail(j) * K, scale - 1)]
        return p.have(
            And(K * scale > 0, tail(j) * K * scale == 2, tail(j) > 0, K >= 4 * j + 3), steps
        )

    K, K_next, scale = per_bin(level + 2), per_bin(_after + 2), product(_after)
    here, after = scaled(level), scaled(_after)
    known = p.note(
        factors(j=_after), one_more(j=_after), products, products(j=_after), halving(j=level + 2)
    )
    # Times K(L + 2) and the next product, they are K(L + 1)·K(L + 2), at most 1, and 2f.
    steps = [p.multiply(product(_after - 1) - product(level), factor(_after))]
    grown = p.have(scale == product(level) * factor(_after), [known, *steps])
    steps = [p.multiply(scale - product(level) * factor(_after), tail(level) * K), grown]
    steps += [p.multiply(tail(level) * K * product(level) - 2, factor(_after)), here]
    whole = p.have(tail(level) * K * scale == 2 * factor(_after), steps)
    steps = [p.multiply(tail(_after), scale), p.multiply(tail(_after) * scale, K_next - 2 * K)]
    small = p.have(tail(_after) * K * scale <= 1, [*steps, after, known])
    steps = [p.multiply(summand(_after) * scale - per_bin(_after), K), p.multiply(K, scale)]
    steps += [p.multiply(K - 2 * per_bin(_after) - 1, per_bin(_after)), whole, small, here, known]
    steps.append(p.multiply(K * scale, tail(level) - summand(_after) - tail(_after)))
    steps += [p.multiply(tail(level), K - 2 * level), p.multiply(tail(level), K)]
    p.have(p.goal, [*steps, p.multiply(tail(level) * K, product(level) - 1)])


below_two = claim(
    f"{PROOF}/series/below-two",
    "Every partial sum is at most 2.",
    given=[level >= 1],
    then=partial(level) <= 2,
)


@below_two.proof
def _(p: Proof) -> None:
    def upper(k: Value) -> Term:
        return partial(k) + tail(k)

    each = ForAll(Range(1, level + 1), lambda k: upper(k) <= 2)
    with (bounded := p.proving(each, induction=True)) as (k,):
        j = k - 1 + 1
        same = [p.have(partial(j) == partial(k), []), p.have(partial(j - 1) == partial(k - 1), [])]
        same += [p.have(tail(j) == tail(k), []), p.have((k > 1) | (upper(k) == upper(1)), [])]
        known = [p.induction_hypothesis.at(k - 1), p.evaluate(upper(1)), *same]
        p.combine(p.goal, [*known, one_more(j=j), closing_in(j=k - 1)])
    show_defined(p, level)
    p.combine(p.goal, [bounded.at(level), closing_in])
