"""The two lemmas about one level: its regular bins are heavy, and a space of 2t is light."""

from fractions import Fraction

from ....checks import And, Example, Exists, ForAll, Function, Proof, Sum, Term, claim
from ...library.game import items, n, size
from . import weights
from .weights import (
    LEVEL_TWO,
    PROOF,
    K,
    a,
    a_next,
    bonus,
    g,
    is_level,
    is_special,
    is_tight,
    places,
    stays,
    t,
    tilt,
    widest,
)

own, later = Function("own", int, returns=bool), Function("later", int, returns=bool)
extra = Function("b", int, returns=Fraction)  # the bonus of an item

_load, _bonuses = Sum(items, size, where=own), Sum(items, extra, where=own)
_excess = _load - 1 + t


def _example(*sizes: str) -> Example:
    bonuses = [LEVEL_TWO[bonus(Fraction(x))] for x in sizes]
    return LEVEL_TWO | {n: len(sizes), size: sizes, extra: bonuses, own: [True] * 3, later: []}


heavy_bin = claim(
    f"{PROOF}/level/heavy-bin",
    """A bin of a tight level weighs at least 1, if each of its items is above γ and is either at
    most t + E or at least 2t/(1 + a). Here 1 − t + E is the bin's load.""",
    given=[
        is_level,
        is_tight,
        1 - _load <= widest,
        _load <= 1,
        ForAll(items, lambda i: stays(size(i), _excess) & (extra(i) == bonus(size(i))), where=own),
    ],
    then=_load + _bonuses >= 1,
    examples=[_example("0.245", "0.255", "0.26")],
)


@heavy_bin.proof
def _(p: Proof) -> None:
    hypothesis = Term(p.hypotheses[-1])
    # The load is one more number here; no step below may take it apart.
    each = ForAll(items, lambda i: weights.lower_bounds_of(size(i), extra(i), _excess), where=own)
    with p.proving(each) as (i,):
        bounds = p.use(weights.lower_bounds, {weights.x: size(i), weights.excess: _excess})
        p.have(p.goal, [bounds, p.fact(hypothesis).at(i)])

    def special(i: Term) -> Term:
        return own(i) & is_special(size(i), _excess)

    counted = Sum(items, lambda i: places(size(i), _excess), where=own)
    surplus = Sum(items, lambda i: extra(i) - a * size(i), where=own)
    beyond = Sum(items, lambda i: size(i) - t * places(size(i), _excess), where=own)
    common = [
        p.use(weights.tight_level),
        p.termwise(_load + _bonuses >= t * counted, [each]),
        p.termwise(surplus == _bonuses - a * _load, []),
        p.termwise(beyond == _load - t * counted, []),
        p.multiply(t, counted - K - 1),
        p.multiply(g, K - counted),
        p.multiply(t * (K + 1) - 1, a),
        p.multiply(1 + a, _excess - t + widest),
    ]

    def case(condition: Term) -> Term:
        return And(counted <= K, condition).implies(_load + _bonuses >= 1)

    huge = Exists(items, lambda i: own(i) & (size(i) > 2 * t))
    with p.proving(case(huge)):
        i = p.obtain(huge, [])
        most = p.termwise(surplus + g * counted >= (K + 1) * g, [each], points=[i])
        p.have(p.goal, [most, *common])
    cases = [p.last]

    # Without such an item, each that is not special has its share of the tilt.
    some = Exists(items, special)
    full = [p.multiply(t, K - counted), p.multiply(tilt, beyond - _excess)]
    with p.proving(case(~huge & ~some)):
        tilted = p.termwise(surplus >= tilt * beyond, [each])
        p.have(p.goal, [tilted, *full, *common, p.multiply(tilt, _excess - t + widest)])
    cases.append(p.last)
    with p.proving(case(~huge & some)):
        i = p.obtain(some, [])
        other = Exists(items, lambda j: special(j) & (j != i))
        one = surplus - tilt * beyond >= g - (a + tilt) * _excess
        two = surplus + g * counted >= 2 * (weights.h - a * _excess + g)
        alone = p.termwise((~other).implies(one), [each], points=[i], sums=[surplus, beyond])
        with p.proving(other.implies(two)):
            p.termwise(two, [each], points=[i, p.obtain(other, [])], sums=[surplus, counted])
        p.have(p.goal, [alone, p.last, *full, *common, p.multiply(1 - a, _excess)])
    p.have(p.goal, [*cases, p.last, *common])


_rest, _rest_bonuses = Sum(items, size, where=later), Sum(items, extra, where=later)

light_space = claim(
    f"{PROOF}/level/light-space",
    """Items of a tight level and of later ones, of total size at most 2t, have a bonus of at most
    2t·a, if each later one has at most a·x, and later ones of total size t at most t·a⁺.""",
    given=[
        is_level,
        is_tight,
        ForAll(items, lambda i: (size(i) > widest) & (extra(i) == bonus(size(i))), where=own),
        ForAll(items, lambda i: (size(i) > 0) & (extra(i) <= a * size(i)), where=later),
        (_rest <= t).implies(_rest_bonuses <= t * a_next),
        _load + _rest <= 2 * t,
    ],
    then=_bonuses + _rest_bonuses <= 2 * t * a,
    examples=[_example("0.245", "0.255"), _example("0.3")],
)


@light_space.proof
def _(p: Proof) -> None:
    of_own, of_later = map(Term, p.hypotheses[2:4])
    tight = p.use(weights.tight_level)
    common = [
        p.termwise(And(_rest >= 0, _rest_bonuses <= a * _rest), [of_later]),
        p.multiply(a, 2 * t - _load - _rest),
    ]
    favoured = Exists(items, lambda i: own(i) & (extra(i) > a * size(i)))
    plain = p.termwise((~favoured).implies(_bonuses <= a * _load), [])
    with p.proving(favoured.implies(p.goal)):
        i = p.obtain(favoured, [])
        first = [p.fact(of_own).at(i), p.use(weights.upper_bounds, {weights.x: size(i)}), tight]
        first.append(p.termwise(_load >= size(i), [of_own, tight], points=[i]))
        large = p.have(And(size(i) > t, extra(i) <= a * t + weights.h), [*first, *common])
        other = Exists(items, lambda j: own(j) & (j != i))
        alone = p.termwise((~other).implies(_bonuses <= extra(i)), [], points=[i])
        with p.proving(other.implies(_bonuses <= a * _load)):
            # There is no room for a third, both are small, and their tilts add up to at most 0.
            j = p.obtain(other, [])
            with p.proving(ForAll(items, lambda k: (k == i) | (k == j), where=own)) as (k,):
                three = And(k != i, k != j).implies(_load >= size(i) + size(j) + size(k))
                room = p.termwise(three, [of_own, tight], points=[i, j, k])
                p.have(p.goal, [room, large, tight, of_own, *common])
            pair = And(_load == size(i) + size(j), _bonuses == extra(i) + extra(j))
            both = p.termwise(pair, [p.last], points=[i, j])
            steps = [p.multiply(a, _load - size(i) - size(j)), p.fact(of_own).at(j)]
            steps.append(p.multiply(tilt, 2 * t - size(i) - size(j)))
            p.have(p.goal, [both, large, first[0], *steps, *common])
        p.have(p.goal, [p.last, alone, large, first[-1], *common])
    p.have(p.goal, [p.last, plain, *common])
