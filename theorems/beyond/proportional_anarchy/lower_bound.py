"""The conditions on the ladder: its bins fit, its counts agree, and no item gains."""

from ....checks import (
    And,
    ForAll,
    Proof,
    Range,
    Reason,
    Sum,
    Term,
    Value,
    claim,
    substituted,
    term,
)
from ...library.families import level, other_level, rung
from ...library.sequences import powers_of_two
from ...library.sequences.powers_of_two import half_to, halving, multiple, per_bin, two_to
from . import series
from .construction import (
    LADDER,
    LARGEST_EPSILON,
    bins_per_space,
    epsilon,
    growth,
    rungs,
    unit,
    widening,
)
from .series import factor, last, partial, product, summand
from .weights import PROOF

_j, _l = powers_of_two.level, powers_of_two.deeper

one_wider = claim(
    f"{PROOF}/lower/unit",
    "From level j to the next the unit grows by the factor 3n·(2K(j) + 3), for n rungs.",
    given=[_j >= 1],
    then=And(growth(1) == 1, growth(_j + 1) == growth(_j) * widening(_j)),
)


@one_wider.proof
def _(p: Proof) -> None:
    j = _j + 1 + -1
    p.note(p.unfold(growth(1)), p.unfold(growth(_j + 1)))
    p.multiply(growth(j) - growth(_j), widening(j))
    p.multiply(per_bin(j) - per_bin(_j), rungs * growth(_j))


growing = claim(
    f"{PROOF}/lower/growing",
    "The unit does not shrink from level to level.",
    given=[rungs >= 1, epsilon > 0, 1 <= _j, _j <= _l],
    then=And(epsilon <= unit(_j), unit(_j) <= unit(_l)),
)


@growing.proof
def _(p: Proof) -> None:
    def grows(k: Term) -> list[Reason]:
        j = k + -1
        steps = [p.multiply(rungs, per_bin(j)), p.multiply(growth(j), widening(j) - 1)]
        return [*steps, halving(j=j), one_wider(j=_j)]

    p.induct(lambda k: growth(k) >= 1, 1, _j, using=grows)
    p.induct(lambda k: growth(k) >= growth(_j), _j, _l, using=grows)
    p.multiply(epsilon, growth(_j) - 1)
    p.multiply(epsilon, growth(_l) - growth(_j))


has_epsilon = claim(
    f"{PROOF}/lower/epsilon",
    "Some positive ε keeps the unit after the last level small enough.",
    given=[last >= 1, rungs >= 1],
    then=substituted(And(*LADDER.given), {epsilon: LARGEST_EPSILON}),
)


@has_epsilon.proof
def _(p: Proof) -> None:
    most = growth(last + 1)
    p.note(growing({epsilon: 1}, j=last + 1, l=last + 1), halving(j=last + 1))
    p.multiply(most / most - 1, half_to(last + 1))
    p.multiply(LARGEST_EPSILON, most)


def _is_small(j: Value) -> list[Reason]:
    """The unit of level j is at most (1/2)^j."""
    return [growing(j=j, l=last + 1), multiple(j=j, l=last + 1)]


@LADDER.first.fits.proof
def _(p: Proof) -> None:
    p.note(*_is_small(1), one_wider(j=1), p.multiply(epsilon, growth(1) - 1))


@LADDER.later.fits.proof
def _(p: Proof) -> None:
    t, m, d = half_to(level + 1), per_bin(level), unit(level)
    wider = p.multiply(epsilon, growth(level + 1) - growth(level) * widening(level))
    steps: list[Reason] = [halving(j=level), p.multiply(half_to(level) - 2 * t, two_to(level))]
    steps += [wider, one_wider(j=level), growing(j=level, l=level), *_is_small(level + 1)]
    known = And(m >= 1, d > 0, t * (2 * m + 2) == 1, half_to(level) == 2 * t, 2 * t <= 1)
    known &= And(unit(level + 1) == d * widening(level), unit(level + 1) <= t)
    steps = [p.have(known, steps), p.multiply(m - 1, d), p.multiply(m - 1, t)]
    for count in (rung, rungs - rung, rungs - rung - 1, rungs - 1):
        steps += [p.multiply(count, d), p.multiply(count * d, m - 1)]
    p.have(p.goal, steps)


def _show_sums(p: Proof, *stops: Value) -> None:
    series.show_defined(p, last, *stops)
    p.note(*[series.products(j=stop) for stop in stops])


@LADDER.first.counts.proof
def _(p: Proof) -> None:
    zero = term(1) - 1
    _show_sums(p, zero)
    p.note(p.evaluate(partial(zero)), p.multiply(product(zero) - 1, partial(last) - partial(zero)))


@LADDER.later.counts.proof
def _(p: Proof) -> None:
    before, same, m = level - 1, level + 1 - 1, per_bin(level)
    rest, after = partial(last) - partial(before), partial(last) - partial(same)
    known: list[Reason] = [series.factors(j=level), series.one_more(j=level)]
    steps = [
        p.multiply(product(level) - product(before) * factor(level), rest),
        p.multiply(rest - after - summand(level), product(level)),
        p.multiply(product(same) - product(level), after),
    ]
    bins = p.have(
        bins_per_space(level) * factor(level) == m + bins_per_space(level + 1), [*known, *steps]
    )
    spaces = p.multiply(2 * factor(level) - 1 - m * (2 * m + 1), bins_per_space(level))
    _show_sums(p, before, same)
    p.have(p.goal, [bins, spaces, known[0], p.multiply(m, m - 1)])


@LADDER.ends.proof
def _(p: Proof) -> None:
    same = last + 1 - 1
    with p.proving(ForAll(Range(1, last + 1), lambda j: summand(j) >= 0)) as (j,):
        p.have(p.goal, [series.one_more(j=j)])
    p.termwise(Sum(Range(1, last + 1), summand) >= 0, [p.last])
    p.multiply(product(same), partial(last) - partial(same))
    _show_sums(p, same)


@LADDER.stable.proof
def _(p: Proof) -> None:
    # An item does not fit at its own level or a later one, and an earlier bin would stay too light.
    p.note(growing(j=level, l=other_level), growing(j=other_level + 1, l=level))
    p.note(multiple(j=level + 1, l=other_level + 1), multiple(j=other_level + 1, l=level))
    p.note(growing(j=other_level, l=other_level), halving(j=level), halving(j=0))
    p.multiply(rungs, unit(other_level) - unit(level))
    p.multiply(rungs, unit(other_level))
