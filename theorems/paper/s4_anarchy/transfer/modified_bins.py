"""Lemma 4.22 and Corollary 4.23: the bins of A under the modified weights."""

from .....checks import And, Count, Exists, ForAll, If, Proof, Q, Term, claim, in_parts, witness_of
from ....library.counting import sums
from ....library.counting.choosing import least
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


def _most_size(i: Term, alpha: Term) -> Term:
    return Q(1, 6) + If(size(i) > Q(1, 6), If(in_Ps(i), alpha, 1), If(in_Ps(i), -alpha, 0))


@enough_raised.proof
def _(p: Proof) -> None:
    classes, sizes = encode(p, regular=5), p.note(basic_sizes({x: items}))
    mediums, some = number(b, BASIC_MEDIUM), Exists(items, partners.medium_in_Pl)
    with p.proving((~some).implies(_raised_medium >= mediums)) as without_alpha:
        none_left = ForAll(items, lambda i: ~in_Ps(i), where=lambda i: sized(i, BASIC_MEDIUM))
        p.termwise(p.goal, [p.have(none_left, [], at=lambda i: [i, witness_of(in_Ps(i))])])
    with p.proving(some.implies(p.goal)) as with_alpha:
        smallest = least(p, items, partners.medium_in_Pl, size)
        alpha = Q(1, 3) - size(smallest)
        most = ForAll(items, lambda i: size(i) <= _most_size(i, alpha), where=A.holds(b))
        with p.proving(most) as (i,):
            bounds = [each({z: smallest, x: i}) for each in partners.BOUNDS_ON_PS]
            p.have(p.goal, [*bounds, sizes, ~holds_unique(b)], at=[i])
        excess = alpha * (mediums - _left_small) + _raised_medium
        load = p.termwise(A.load(b) <= A.count(b) / 6 + excess, [most, sizes])
        p.have(p.goal, [load, *classes, p.multiply(alpha, mediums - _left_small)])
    p.have(p.goal, [without_alpha, with_alpha, *classes])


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
    raised = p.termwise(modified_weight(b) >= weight(b) + gained * eps, [basic_sizes({x: items})])
    counts = p.termwise((_left_small <= number(b, BASIC_SMALL)) & (_raised_medium >= 0), [])
    known = [raised, counts, *[p.multiply(eps, gained - needed) for needed in (0, 2, 4)]]
    p.have(p.goal, [*known, *encode(p), enough_raised, lemmas.basic_has_medium, *lemmas.BASIC_BINS])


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
        first, second = (p.obtain(holds_unique(each), [basic_bin(B=each)]) for each in bins)
        p.have(p.goal, [partners.one_unique({x: first, z: second})])
    p.note(sums.at_most_one(sums.counting(A.bins, _light_basic)))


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
    p.have(p.goal, [p.termwise(split, [after_giving(B=A.bins)]), heavy_bins, basic_bins])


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
    big, medium = number(b, BIG), number(b, MEDIUM)
    p.termwise(modified_weight(b) >= number(b, HUGE), [never_negative({x: items})])
    with p.proving(is_regular(b, 2).implies(p.goal)):
        classes = p.have((big <= 2) & (big >= 2).implies(medium == 0), encode(p))
        kept = p.termwise((big <= 1).implies(modified_weight(b) >= weight(b)), [])
        given = p.termwise(modified_weight(b) >= weight(b) - eps * big - 4 * eps * medium, [])
        products = [p.multiply(eps, big - 2), p.multiply(eps, medium)]
        p.have(p.goal, [classes, kept, given, *products, lemmas.two, lemmas.two_big])
