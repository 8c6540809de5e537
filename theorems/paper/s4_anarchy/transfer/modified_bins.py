"""Lemma 4.22 and Corollary 4.23: the bins of A under the modified weights."""

from .....checks import And, Count, Exists, ForAll, If, Proof, Q, Term, claim, in_parts
from ....library.counting import sums
from ....library.game import A, b, items, size, sizes_valid
from .. import equilibrium_bins as lemmas
from ..encoding import encode
from ..heavy_bins import heavy_bins, is_heavy
from ..samples import PAIRS
from ..setting import (
    ABOVE_QUARTER,
    BASIC_MEDIUM,
    BASIC_SMALL,
    BIG,
    HUGE,
    MEDIUM,
    eps,
    is_basic,
    is_k_plus_bin,
    is_regular,
    largest_epsilon,
    number,
    settled,
    small_eps,
    weight,
    x,
    z,
)
from . import partners
from .modified_weights import modified, modified_weight
from .partners import basic_sizes, both, in_Ps, is_unique, sized


def holds_unique(b: Term) -> Term:
    return Exists(items, lambda i: (A.bin(i) == b) & is_unique(i))


_left_small = Count(items, lambda i: And(A.bin(i) == b, sized(i, BASIC_SMALL), in_Ps(i)))
_raised_medium = Count(items, lambda i: And(A.bin(i) == b, sized(i, BASIC_MEDIUM), ~in_Ps(i)))

enough_raised = claim(
    "4/enough-raised",
    """In a basic bin without the exceptional item of Claim 4.21, a medium item is raised, or the
    medium items outnumber the semi-small items that are not raised.""",
    given=[*both, is_basic(b), ~holds_unique(b)],
    then=(_raised_medium >= 1) | (_left_small < number(b, BASIC_MEDIUM)),
    over=PAIRS,
)


@enough_raised.proof
def _(p: Proof) -> None:
    sizes = p.use(basic_sizes, every={x: items})
    classes = encode(p, regular=5)
    mediums, some = number(b, BASIC_MEDIUM), Exists(items, partners.medium_in_Pl)

    with p.proving((~some).implies(_raised_medium >= mediums)):
        none_left = ForAll(items, lambda i: ~in_Ps(i), where=lambda i: sized(i, BASIC_MEDIUM))
        with p.proving(none_left) as (i,), p.proving(in_Ps(i).implies(some)):
            larger = p.obtain(in_Ps(i), [])
            p.have(p.goal, [], at=[i, larger])
        p.termwise(p.goal, [none_left])
    without_alpha = p.last

    with p.proving(some.implies(p.goal)):
        least = p.use(sums.least, {**sums.counting(items, partners.medium_in_Pl), sums.f: size})
        smallest = p.obtain(
            Exists(items, lambda i: partners.is_least(i, partners.medium_in_Pl)), [least]
        )
        alpha = Q(1, 3) - size(smallest)
        bounds = [p.use(each, {z: smallest}, every={x: items}) for each in partners.BOUNDS_ON_PS]
        most = ForAll(
            items,
            lambda i: (
                size(i)
                <= Q(1, 6) + If(size(i) > Q(1, 6), If(in_Ps(i), alpha, 1), If(in_Ps(i), -alpha, 0))
            ),
            where=A.holds(b),
        )
        with p.proving(most) as (i,):
            p.have(p.goal, [fact.at(i) for fact in (sizes, *bounds)] + [~holds_unique(b)], at=[i])
        excess = alpha * (mediums - _left_small) + _raised_medium
        load = p.termwise(A.load(b) <= A.count(b) / 6 + excess, [most, sizes])
        p.have(p.goal, [load, *classes, p.multiply(alpha, mediums - _left_small)])
    p.have(p.goal, [without_alpha, p.last, *classes])


basic_bin = claim(
    "4.22/each",
    "A basic bin without the exceptional item of Claim 4.21 has a modified weight of at least 1 "
    "+ ε.",
    given=[*both, is_basic(b), ~holds_unique(b), small_eps],
    then=modified_weight(b) >= 1 + eps,
    over=PAIRS,
)


@basic_bin.proof
def _(p: Proof) -> None:
    gained = number(b, BASIC_SMALL) - _left_small + 4 * _raised_medium
    sizes = p.use(basic_sizes, every={x: items})
    facts = [
        p.termwise(modified_weight(b) >= weight(b) + gained * eps, [sizes]),
        p.termwise((_left_small <= number(b, BASIC_SMALL)) & (_raised_medium >= 0), []),
        *encode(p),
        *map(p.use, [enough_raised, lemmas.basic_has_medium, *lemmas.BASIC_BINS]),
        *[p.multiply(eps, gained - needed) for needed in (0, 2, 4)],
    ]
    p.have(p.goal, facts)


def _light_basic(b: Term) -> Term:
    return is_basic(b) & (modified_weight(b) < 1 + eps)


in_parts("4.22", "All basic bins but at most one have a modified weight of at least 1 + ε.")
basic_bins = claim(
    "4.22/all-but-one",
    "At most one basic bin has a modified weight below 1 + ε.",
    given=[*both, small_eps],
    then=Count(A.bins, _light_basic) <= 1,
    over=PAIRS,
)


@basic_bins.proof
def _(p: Proof) -> None:
    with p.proving(sums.only_one(A.bins, _light_basic)) as bins:
        first, second = (
            p.obtain(holds_unique(each), [p.use(basic_bin, {b: each})]) for each in bins
        )
        p.have(p.goal, [p.use(partners.one_unique, {x: first, z: second})])
    p.use(sums.at_most_one, sums.counting(A.bins, _light_basic))


in_parts("4.23", "Under the modified weights the bins of A are heavy, and those of OPT are not.")

after_giving = claim(
    "4/after-giving",
    "A heavy bin still weighs at least 1 + ε when each of its items above 1/4 has given 4ε.",
    given=[A.is_packing, A.bins.has(b), is_heavy(b), small_eps],
    then=modified_weight(b) >= 1 + eps,
    over=PAIRS,
)


@after_giving.proof
def _(p: Proof) -> None:
    givers = number(b, ABOVE_QUARTER)
    given = p.termwise(modified_weight(b) >= weight(b) - 4 * eps * givers, [])
    p.have(p.goal, [given, *encode(p), *[p.multiply(eps, j - givers) for j in range(4)]])


def is_light_three_plus(b: Term) -> Term:
    return is_k_plus_bin(b, 3) & (modified_weight(b) < 1 + eps)


three_plus = claim(
    "4.23/three-plus",
    "At most eleven 3⁺-bins have a modified weight below 1 + ε.",
    given=[*both, small_eps],
    then=Count(A.bins, is_light_three_plus) <= 11,
    over=PAIRS,
)


@three_plus.proof
def _(p: Proof) -> None:
    not_heavy = Count(A.bins, lambda b: And(is_k_plus_bin(b, 3), ~is_basic(b), ~is_heavy(b)))
    split = Count(A.bins, is_light_three_plus) <= not_heavy + Count(A.bins, _light_basic)
    p.termwise(split, [p.use(after_giving, every={b: A.bins})])
    p.have(p.goal, [p.last, p.use(heavy_bins), p.use(basic_bins)])


never_negative = claim(
    "4/modified-weights",
    "No modified weight is negative, and that of a huge item is at least 1.",
    given=[sizes_valid, items.has(x), small_eps],
    then=(modified(x) >= 0) & sized(x, HUGE).implies(modified(x) >= 1),
    over=PAIRS,
)


@never_negative.proof
def _(p: Proof) -> None:
    p.multiply(largest_epsilon - eps, size(x))


one_or_two = claim(
    "4.23/one-and-two",
    """A bin with a huge item, and a 2-bin other than the special one, has a modified weight of at
    least 1.""",
    given=[settled, A.bins.has(b), (number(b, HUGE) >= 1) | is_regular(b, 2), small_eps],
    then=modified_weight(b) >= 1,
    over=PAIRS,
)


@one_or_two.proof
def _(p: Proof) -> None:
    huge = p.termwise(
        modified_weight(b) >= number(b, HUGE), [p.use(never_negative, every={x: items})]
    )
    two_big = (number(b, BIG) >= 2).implies
    with p.proving(is_regular(b, 2).implies(p.goal)):
        classes = p.have((number(b, BIG) <= 2) & two_big(number(b, MEDIUM) == 0), encode(p))
        p.termwise((number(b, BIG) <= 1).implies(modified_weight(b) >= weight(b)), [])
        kept = p.last
        given = p.termwise(
            modified_weight(b) >= weight(b) - eps * number(b, BIG) - 4 * eps * number(b, MEDIUM), []
        )
        products = [p.multiply(eps, number(b, BIG) - 2), p.multiply(eps, number(b, MEDIUM))]
        p.have(p.goal, [classes, kept, given, *products, p.use(lemmas.two), p.use(lemmas.two_big)])
    p.have(p.goal, [huge, p.last])
