"""Lemmas 4.10 to 4.13, 4.15 to 4.18 and 4.20: the bins of an equilibrium are heavy."""

from ....checks import Erratum, Min, Proof, Q, Term, claim, in_parts, refuted
from ...library.game import A, b, c, k
from ...library.packings import exceptional_bins, regular_bins
from ...library.samples import example_of
from .encoding import check_ends, contains, encode, extremum, weighs
from .loads import larger_bins
from .samples import EQUILIBRIA
from .setting import (
    ABOVE_QUARTER,
    BASIC_SMALL,
    BIG,
    HUGE,
    LARGE,
    SHARED,
    eps,
    is_basic,
    is_k_bin,
    is_k_plus_bin,
    is_regular,
    largest_epsilon,
    number,
    rho,
    settled,
    small_eps,
    weight,
)

above_quarter = number(b, ABOVE_QUARTER)


def margin(id: str, words: str, comparison: Term) -> None:
    claim(id, words, given=[small_eps], then=comparison)


in_parts("4.10", "Bins with a load of at least 11/12 weigh at least 13/12.")
nearly_full = weighs(
    "4.10/weight",
    "A 3⁺-bin with a load of at least 11/12 weighs at least 13/12.",
    [A.is_packing, is_k_plus_bin(b, 3), A.load(b) >= Q(11, 12)],
    "≥",
    Q(13, 12),
)
margin("4.10/margin", "13/12 ≥ 1 + 13ε.", Q(13, 12) >= 1 + 13 * eps)
eleven = contains(
    "4.10/eleven",
    "A regular 11-bin has a load of at least 11/12.",
    [settled, is_regular(b, 11)],
    A.load(b) >= Q(11, 12),
    regular=11,
)

in_parts("4.11", "Once there is a tiny item, all bins with as many items weigh at least 13/12.")
after_tiny = claim(
    "4.11/after-tiny",
    """If some k-bin has a tiny item, with k ≥ 2, then every regular k-bin and every bin with more
    items weighs at least 13/12. In particular this holds for the least such k.""",
    given=[
        settled,
        is_k_bin(c, k),
        rho(k) <= Q(1, 12),
        is_regular(b, k) | is_k_plus_bin(b, k + 1),
        small_eps,
    ],
    then=weight(b) >= Q(13, 12),
    over=EQUILIBRIA,
)


@after_tiny.proof
def _(p: Proof) -> None:
    p.have(A.load(b) > Q(11, 12), [larger_bins, regular_bins.regular_load(SHARED.for_any)])
    encode(p)
    check_ends(p, 0)


twelve = claim(
    "4.11/twelve",
    "Of two different 12⁺-bins, at least one weighs 13/12 or more.",
    given=[settled, is_k_plus_bin(b, 12), is_k_plus_bin(c, 12), b != c, small_eps],
    then=(weight(b) >= Q(13, 12)) | (weight(c) >= Q(13, 12)),
    over=EQUILIBRIA,
)


@twelve.proof
def _(p: Proof) -> None:
    for one, other in ((b, c), (c, b)):
        values = {b: one, c: other, k: A.count(other), exceptional_bins.crowd: 12}
        p.use(exceptional_bins.two_loose, {**SHARED.for_any, **values})
        p.use(nearly_full, {b: one})


in_parts("4.12", "Items above 1/4 make a bin weigh at least 21/20.")
three_above_quarter = weighs(
    "4.12/three",
    "A 3⁺-bin with three items above 1/4 weighs at least 21/20.",
    [A.is_packing, is_k_plus_bin(b, 3), above_quarter >= 3],
    "≥",
    Q(21, 20),
)
six_above_quarter = weighs(
    "4.12/six",
    "A regular 6⁺-bin with an item above 1/4 weighs at least 21/20.",
    [settled, is_regular(b, k), k >= 6, above_quarter >= 1],
    "≥",
    Q(21, 20),
    regular=k,
)
margin("4.12/margin", "21/20 ≥ 1 + 13ε.", Q(21, 20) >= 1 + 13 * eps)

in_parts("4.13", "Regular bins of 5 to 10 items with a load above 6/7 weigh more than 1 + ε.")
_six_sevenths = Q(36, 35) - Q(36, 7) * eps
_with_quarter = Q(151, 140) - Q(51, 14) * eps
six_to_ten = weighs(
    "4.13/six-to-ten",
    "For 6 ≤ k ≤ 10, if ρ(k) > 1/12, a regular k-bin weighs at least 36/35 − 36ε/7.",
    [settled, is_regular(b, k), 6 <= k, k <= 10, rho(k) > Q(1, 12)],
    "≥",
    _six_sevenths,
    regular=k,
)
refuted(
    "4.13/proof/every-bin-printed",
    "Every 6⁺-bin has a load of at least 6/7.",
    given=[settled, is_k_plus_bin(b, 6)],
    then=A.load(b) >= Q(6, 7),
    witness=example_of([["0.1"] * 6]) | {b: 0},
    over=EQUILIBRIA,
    erratum=Erratum(
        "typo",
        "The proof of Lemma 4.13 gives every 6⁺-bin a load of at least 6/7.",
        "Lemma 4.2 gives it to the regular ones, and the lemma needs no others.",
        repair="4.2/load",
    ),
)
five_with_small = weighs(
    "4.13/five",
    "If ρ(5) ≤ 1/7, a regular 5-bin weighs at least 36/35 − 36ε/7.",
    [settled, is_regular(b, 5), rho(5) <= Q(1, 7)],
    "≥",
    _six_sevenths,
    regular=5,
)
refuted(
    "4.13/five-above-quarter-printed",
    "A regular 5-bin with an item above 1/4 weighs at least 151/140 − 51ε/14.",
    given=[settled, is_regular(b, 5), above_quarter >= 1, small_eps],
    then=weight(b) >= _with_quarter,
    witness=example_of([["0.251", *["0.15"] * 4]] * 2) | {b: 1, eps: largest_epsilon},
    over=EQUILIBRIA,
    erratum=Erratum(
        "false",
        "By Lemma 4.13 any regular 5-bin with an item above 1/4 weighs at least 151/140 − 51ε/14.",
        "That needs ρ(5) ≤ 1/7. Without it the weight still exceeds 1 + 13ε, which is all that "
        "is used.",
        repair="4.13/five-above-quarter",
    ),
)
five_above_quarter = weighs(
    "4.13/five-above-quarter",
    "If ρ(5) ≤ 1/7, a regular 5-bin with an item above 1/4 weighs at least 151/140 − 51ε/14.",
    [settled, is_regular(b, 5), above_quarter >= 1, rho(5) <= Q(1, 7)],
    "≥",
    _with_quarter,
    regular=5,
)
weighs(
    "4.13/five-above-quarter-always",
    "Any regular 5-bin with an item above 1/4 weighs more than 1 + 13ε.",
    [settled, is_regular(b, 5), above_quarter >= 1],
    ">",
    1 + 13 * eps,
    regular=5,
)
margin(
    "4.13/margin",
    "36/35 − 36ε/7 > 1 + ε, and 151/140 − 51ε/14 > 1 + 13ε.",
    (_six_sevenths > 1 + eps) & (_with_quarter > 1 + 13 * eps),
)

in_parts("4.15", "1-bins and regular 2-bins weigh at least 1.")
with_huge = weighs(
    "4.15/huge",
    "A bin with a huge item weighs at least 1.",
    [A.is_packing, A.bins.has(b), number(b, HUGE) >= 1],
    "≥",
    1,
)
weighs(
    "4.15/one",
    "A bin with just a huge item weighs exactly 1.",
    [A.is_packing, A.bins.has(b), number(b, HUGE) >= 1, A.count(b) == 1],
    "=",
    1,
)
two = weighs(
    "4.15/two", "A regular 2-bin weighs at least 1.", [settled, is_regular(b, 2)], "≥", 1, regular=2
)
two_big = weighs(
    "4.15/two-big",
    "A 2-bin with two big items weighs at least 1 + 2ε.",
    [A.is_packing, is_k_bin(b, 2), number(b, BIG) == 2],
    "≥",
    1 + 2 * eps,
)
refuted(
    "4.15/large-printed",
    "A 2-bin with a large item weighs at least 1 + 2ε.",
    given=[settled, is_k_bin(b, 2), number(b, LARGE) >= 1, small_eps],
    then=weight(b) >= 1 + 2 * eps,
    witness=example_of([["0.45", "0.2"]]) | {b: 0, eps: largest_epsilon},
    over=EQUILIBRIA,
    erratum=Erratum(
        "false",
        "Lemma 4.15 gives the weight 1 + 2ε to any 2-bin with a large item.",
        "The bin must be regular, as the proof assumes.",
        repair="4.15/large",
    ),
)
weighs(
    "4.15/large",
    "A regular 2-bin with a large item weighs at least 1 + 2ε.",
    [settled, is_regular(b, 2), number(b, LARGE) >= 1],
    "≥",
    1 + 2 * eps,
    regular=2,
)

in_parts("4.16", "Regular 3-bins without tiny items weigh at least 21/20.")
three = weighs(
    "4.16/weight",
    "If ρ(3) > 1/12, a regular 3-bin weighs at least 21/20.",
    [settled, is_regular(b, 3), rho(3) > Q(1, 12)],
    "≥",
    Q(21, 20),
    regular=3,
)
margin("4.16/margin", "21/20 > 1 + 13ε.", Q(21, 20) > 1 + 13 * eps)

in_parts("4.17", "Regular 4-bins without tiny items weigh at least 1 + 9ε.")
_four_bounds = Q(26, 25) + Q(12, 5) * eps, Q(21, 20) - Q(21, 4) * eps
four = claim(
    "4.17/weight",
    "If ρ(4) > 1/12, a regular 4-bin weighs at least the smaller of 26/25 + 12ε/5 and 21/20 − "
    "21ε/4.",
    given=[settled, is_regular(b, 4), rho(4) > Q(1, 12), small_eps],
    then=weight(b) >= Min(*_four_bounds),
    over=EQUILIBRIA,
    extremum=extremum(Min(*_four_bounds), highest=False, regular=4),
)


@four.proof
def _(p: Proof) -> None:
    encode(p, regular=4)
    check_ends(p, *_four_bounds)


margin(
    "4.17/margin",
    "26/25 + 12ε/5 and 21/20 − 21ε/4 are both at least 1 + 9ε.",
    Min(*_four_bounds) >= 1 + 9 * eps,
)

in_parts("4.18", "Regular 5-bins that are not basic weigh at least 1 + 5ε.")
non_basic = weighs(
    "4.18/weight",
    "If ρ(5) > 1/7, a regular 5-bin that is not basic weighs at least 1 + 5ε.",
    [settled, is_regular(b, 5), ~is_basic(b), rho(5) > Q(1, 7)],
    "≥",
    1 + 5 * eps,
    regular=5,
)
non_basic_two = weighs(
    "4.18/two-above-quarter",
    "A regular 5-bin with two items above 1/4, which cannot be basic, weighs at least 1 + 13ε.",
    [settled, is_regular(b, 5), above_quarter >= 2],
    "≥",
    1 + 13 * eps,
    regular=5,
)

in_parts("4.20", "A basic bin with i semi-small items weighs at least 1 + (5 − 2i)ε.")
BASIC_BINS = [
    weighs(
        f"4.20/{i}-{5 - i}",
        f"A ({i}, {5 - i})-bin weighs at least 1 + (5 − 2·{i})ε.",
        [settled, is_basic(b), number(b, BASIC_SMALL) == i],
        "≥",
        1 + (5 - 2 * i) * eps,
        regular=5,
    )
    for i in range(5)
]
basic_has_medium = contains(
    "4.20/kinds",
    "A basic bin has from none to four semi-small items.",
    [settled, is_basic(b)],
    (0 <= number(b, BASIC_SMALL)) & (number(b, BASIC_SMALL) <= 4),
    regular=5,
)
