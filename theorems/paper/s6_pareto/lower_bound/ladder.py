"""The construction of Theorem 6.17 for every M, as a ladder with one rung.

Level 0 has the sizes χ₁ to χ₄, and level j the size χⱼ₊₄ = 1/νⱼ + ε.
"""

from .....checks import (
    And,
    Example,
    Or,
    Proof,
    Q,
    Range,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    substituted,
    term,
)
from .....model import InputError
from ....library.families import (
    Bins,
    Ladder,
    Level,
    count,
    level,
    other_count,
    other_level,
    x,
    y,
)
from ....library.item_types.tables import Construction
from ....library.sequences.limits import GAMMA_INFINITY
from ....library.sequences.recurrence import NU, i, j, nu
from ...s4_anarchy.printed.sequences import nu_doubles
from .printed_steps import M, chi1, chi2, chi3, chi4, epsilon, ratio

ID = "6.17/proof/ladder"
LAST = M - 4
GIVEN = [M >= 4, epsilon > 0, (M + 2) * nu(M) ** 2 * epsilon < 1]
SMALL_ENOUGH = 1 / (2 * (M + 2) * nu(M) ** 2)
MOST_KINDS = 12  # ε then has about 3,900 digits, and twice as many with each further kind
_EXAMPLE = {M: 6, epsilon: Q(1, 10**70)}


def is_large(x: Term, count: Term, load: Term) -> Term:
    return Or(
        And(count == 1, x == chi1, load == chi1),
        And(count == 3, x == chi2, load == 3 * chi2),
        And(count == 5, (x == chi3) | (x == chi4), load == 2 * chi3 + 3 * chi4),
    )


def _first(rung: Term) -> Level:
    return Level(
        sizes={"χ1": chi1, "χ2": chi2, "χ3": chi3, "χ4": chi4},
        equilibrium=[Bins(15, {"χ1": 1}), Bins(5, {"χ2": 3}), Bins(3, {"χ3": 2, "χ4": 3})],
        going_on=Bins(9, {"χ1": 1, "χ2": 1, "χ4": 1}),
        ending=[Bins(6, {"χ1": 1, "χ2": 1, "χ3": 1})],
        room=1,
        ratio=ratio(M),
        each_item=is_large,
    )


def _gamma(last: Value) -> Term:
    return GAMMA_INFINITY.partial(last)


def _later(level: Term, rung: Term) -> Level:
    per_bin = nu(level) - 1
    return Level(
        sizes={"χ": 1 / nu(level) + epsilon},
        equilibrium=[Bins(1, {"χ": per_bin})],
        going_on=Bins(per_bin, {"χ": 1}),
        room=1 / per_bin - (level + 5) * epsilon,
        ratio=_gamma(LAST) - _gamma(level - 1),
        each_item=lambda x, count, load: And(
            count == per_bin, (count + 1) * (x - epsilon) == 1, load + x > 1
        ),
    )


LADDER = Ladder(
    ID,
    weights="unit",
    given=GIVEN,
    example=_EXAMPLE,
    last=LAST,
    rungs=1,
    first=_first,
    later=_later,
)


def packings(kinds: int) -> Construction:
    """The equilibrium and the optimal packing with so many kinds, in the fewest bins."""
    if not 4 <= kinds <= MOST_KINDS:
        raise InputError(f"the construction needs 4 to {MOST_KINDS} kinds of items, not {kinds}")
    return LADDER.packings({M: kinds, epsilon: substituted(SMALL_ENOUGH, {M: kinds})})


_OVER = Scenario("kinds", choices={M: [4, 6], epsilon: [Q(1, 10**70)], j: [1, 2], i: [1, 2]})

small_enough = claim(
    f"{ID}/epsilon",
    "Half the printed limit is a valid ε.",
    given=[M >= 4],
    then=And(*[substituted(each, {epsilon: SMALL_ENOUGH}) for each in GIVEN[1:]]),
    over=_OVER,
)


@small_enough.proof
def _(p: Proof) -> None:
    p.algebra(p.goal, [nu_doubles(i=M)])


tiny = claim(
    f"{ID}/small-epsilon",
    "A valid ε is below 1/1000, and below 1/((M + 2)·ν(j)²) for every j up to M.",
    given=[*GIVEN, j >= 1, j <= M],
    then=And(epsilon < Q(1, 1000), (M + 2) * nu(j) ** 2 * epsilon < 1, nu(j) >= 9),
    over=_OVER,
)


@tiny.proof
def _(p: Proof) -> None:
    p.note(nu_doubles(i=j), NU.increasing({i: j, j: M}), NU.increasing({i: 2, j: M}))
    p.have(And(nu(j) <= nu(M), nu(M) >= 73))
    p.note(p.multiply(M + 2, epsilon), p.multiply(M - 4, epsilon))
    for smaller in (nu(j), 73):
        p.multiply(nu(M) - smaller, nu(M) + smaller)
        p.multiply(nu(M) ** 2 - smaller * smaller, (M + 2) * epsilon)


@LADDER.first.fits.proof
def _(p: Proof) -> None:
    p.note(tiny(j=1), p.evaluate(1 / (nu(1) - 1)))


def _sums_defined(p: Proof, *ends: Value) -> None:
    for last in (LAST, *ends):
        NU.use_large(p, last)


@LADDER.first.counts.proof
def _(p: Proof) -> None:
    p.evaluate(_gamma(term(1) - 1))
    _sums_defined(p)


@LADDER.ends.proof
def _(p: Proof) -> None:
    p.note(GAMMA_INFINITY.monotone({i: 0, j: LAST}), p.evaluate(_gamma(0)))
    p.have(_gamma(LAST + 1 - 1) == _gamma(LAST), [])
    _sums_defined(p, LAST + 1 - 1)


@LADDER.later.fits.proof
def _(p: Proof) -> None:
    here, after = nu(level), nu(level + 1)
    p.note(NU.split(i=level))
    for at, number, factor in ((level, here, here), (level + 1, after, level + 6)):
        # ε is so small that the bin fits, and that the next level finds room.
        most = factor * (number - 1)
        within = p.algebra(most <= (M + 2) * number**2, [tiny(j=at)])
        p.combine(
            most * epsilon < 1,
            [within, tiny(j=at), p.multiply((M + 2) * number**2 - most, epsilon)],
        )
    p.algebra((1 / here > 0) & (1 / here <= Q(1, 9)) & (here / here == 1), [tiny(j=level)])
    p.multiply(here, 1 / here - (here - 1) * epsilon)
    p.multiply(here, epsilon)
    p.multiply(after - 1, 1 / (after - 1) - (level + 6) * epsilon)


@LADDER.later.counts.proof
def _(p: Proof) -> None:
    per_bin = nu(level) - 1
    step = _gamma(level + 1 - 1) - _gamma(level - 1) - 1 / per_bin
    last = Sum(Range(1, level + 1 - 1 + 1), lambda k: 1 / (nu(k) - 1))
    p.note(nu_doubles(i=level), p.unfold(last))
    p.note(p.have(step == 0), p.multiply(step, per_bin))
    _sums_defined(p, level - 1, level + 1 - 1)


_HERE = And(count == nu(level) - 1, (count + 1) * (x - epsilon) == 1)
_THERE = And(other_count == nu(other_level) - 1, (other_count + 1) * (y - epsilon) == 1)

two_sizes = claim(
    f"{ID}/two-sizes",
    """A small size is above ε and at most χ₅. That of a bin with fewer items is at least twice as
    far above ε, and that of a bin with equally many is the same.""",
    given=[level >= 1, other_level >= 1, _HERE, _THERE],
    then=And(
        x > epsilon,
        ((count == 8) & (x == Q(1, 9) + epsilon)) | ((count >= 72) & (x <= Q(1, 73) + epsilon)),
        (other_count < count).implies(y - epsilon >= 2 * (x - epsilon)),
        (other_count == count).implies(y == x),
    ),
    examples=[
        Example(
            {level: 2, count: 72, x: "1/73", other_level: 1, other_count: 8, y: "1/9", epsilon: 0}
        )
    ],
)


@two_sizes.proof
def _(p: Proof) -> None:
    u, v = x - epsilon, y - epsilon
    for each in (level, other_level):
        p.note(nu_doubles(i=each), p.have((each == 1).implies(nu(each) == nu(1)), []))
    order = [(2, level), (level, other_level), (other_level + 1, level)]
    p.note(*[NU.increasing({i: a, j: z}) for a, z in order])
    apart = And(
        (count == 8) | (count >= 72),
        other_count >= 8,
        (other_count < count).implies(2 * (other_count + 1) <= count + 1),
    )
    facts = [p.have(apart), p.multiply(count + 1, u), p.multiply(other_count + 1, v)]
    facts += [p.multiply(count - least, u) for least in (8, 72, other_count, 2 * other_count + 1)]
    facts += [p.multiply(other_count + 1, v - factor * u) for factor in (1, 2)]
    p.combine(p.goal, facts)


@LADDER.stable.proof
def _(p: Proof) -> None:
    swapped = {level: other_level, count: other_count, x: y}
    swapped |= {other_level: level, other_count: count, y: x}
    alone = [
        {other_level: level, other_count: count, y: x},
        {level: other_level, count: other_count, x: y},
    ]
    p.combine(p.goal, [*p.facts, tiny(j=1), two_sizes(swapped), *map(two_sizes, alone)])
