"""Theorem 4.9: no bin weighs more than 1.7, and most kinds of bin weigh less."""

from fractions import Fraction as F

from ....checks import And, Erratum, Q, in_parts, refuted
from ...library.game import A, b
from ...library.samples import example_of
from .encoding import contains, weighs
from .samples import EQUILIBRIA
from .setting import (
    BASIC_MEDIUM,
    BASIC_SMALL,
    BIG,
    HUGE,
    LARGE,
    MEDIUM,
    SEMI_BIG,
    SEMI_SMALL,
    SMALL,
    TINY,
    eps,
    number,
)

LIMIT = Q("1.7")
any_bin = [A.is_packing, A.bins.has(b)]
with_huge = [*any_bin, number(b, HUGE) >= 1]
no_huge = [*any_bin, number(b, HUGE) == 0]
with_large = [*with_huge, number(b, LARGE) >= 1]
with_semi_big = [*with_huge, number(b, SEMI_BIG) >= 1]
two_medium = [*with_huge, number(b, MEDIUM) == 2]
one_medium = [*with_huge, number(b, MEDIUM) == 1]
only_small = [*with_huge, number(b, BIG) == 0, number(b, MEDIUM) == 0]

in_parts("4.9", "A bin weighs at most 1.7, and less in most of six cases.")

every_bin = weighs("4.9/every-bin", "Every bin weighs at most 1.7.", any_bin, "≤", LIMIT)

cases = contains(
    "4.9/cases",
    """The six cases are exhaustive. Beside a huge item there is a large item and tiny ones, or a
    semi-big item and small ones, or at most two medium items and small ones.""",
    with_huge,
    And(
        number(b, HUGE) == 1,
        (number(b, LARGE) >= 1).implies(A.count(b) == 2 + number(b, TINY)),
        (number(b, SEMI_BIG) >= 1).implies(A.count(b) == 2 + number(b, SMALL)),
        number(b, BIG) == number(b, LARGE) + number(b, SEMI_BIG),
        (number(b, BIG) == 0).implies(A.count(b) == 1 + number(b, MEDIUM) + number(b, SMALL)),
        (0 <= number(b, MEDIUM)) & (number(b, MEDIUM) <= 2),
    ),
)

BOUNDS = [
    weighs(
        "4.9/1", "Without a huge item a bin weighs below 1.7 − 21ε.", no_huge, "<", LIMIT - 21 * eps
    ),
    weighs(
        "4.9/2",
        "With a huge and a large item a bin weighs at most 1121/660.",
        with_large,
        "≤",
        Q(1121, 660),
    ),
    weighs(
        "4.9/3",
        "With a huge and a semi-big item a bin weighs at most 1.7.",
        with_semi_big,
        "≤",
        LIMIT,
    ),
    weighs(
        "4.9/4",
        "With a huge and two medium items a bin weighs at most 1.7.",
        two_medium,
        "≤",
        LIMIT,
    ),
    weighs(
        "4.9/4-semi-small",
        "With a huge, two medium and a semi-small item a bin weighs at most 1.7 − 9ε.",
        [*two_medium, number(b, SEMI_SMALL) >= 1],
        "≤",
        LIMIT - 9 * eps,
    ),
    weighs(
        "4.9/4-short",
        "With a huge item and medium items of at most 1/5 and 1/4, a bin weighs at most 1.7 − 8ε.",
        [*two_medium, number(b, BASIC_MEDIUM) >= 1, number(b, (F(1, 6), F(1, 4))) == 2],
        "≤",
        LIMIT - 8 * eps,
    ),
    weighs(
        "4.9/5",
        "With a huge and one medium item a bin weighs at most 1.7 − 2ε.",
        one_medium,
        "≤",
        LIMIT - 2 * eps,
    ),
    weighs(
        "4.9/5-short",
        """With a huge and one medium item a bin weighs below 1.7 − 21ε, if the medium item is at
        most 1/5 or there are two semi-small items above 1/7.""",
        [*one_medium, (number(b, BASIC_MEDIUM) >= 1) | (number(b, BASIC_SMALL) >= 2)],
        "<",
        LIMIT - 21 * eps,
    ),
    weighs(
        "4.9/6",
        "With a huge item and only small ones a bin weighs below 1.7 − 21ε.",
        only_small,
        "<",
        LIMIT - 21 * eps,
    ),
]

contains(
    "4.9/1-count",
    "Without a huge item a bin has at most six items above 1/7, and at most five medium ones.",
    no_huge,
    (number(b, (F(1, 7), F(1))) <= 6) & (number(b, MEDIUM) <= 5),
)
contains(
    "4.9/3-count",
    "Beside a huge and a semi-big item there is at most one semi-small item.",
    with_semi_big,
    number(b, SEMI_SMALL) <= 1,
)
contains(
    "4.9/4-count",
    "Beside a huge and two medium items there is at most one semi-small item.",
    two_medium,
    number(b, SEMI_SMALL) <= 1,
)
refuted(
    "4.9/5-count-printed",
    "Beside a huge and one medium item there are at most two semi-small items.",
    given=one_medium,
    then=number(b, SEMI_SMALL) <= 2,
    witness=example_of([["0.51", "0.2", "0.09", "0.09", "0.09"]]) | {b: 0},
    over=EQUILIBRIA,
    erratum=Erratum(
        "false",
        "In the fifth case of Theorem 4.9 a bin has at most two semi-small items.",
        "It has at most three, and at most two above 1/7, which is all that is used.",
        repair="4.9/5-count",
    ),
)
contains(
    "4.9/5-count",
    "Beside a huge and one medium item there are at most three semi-small items, two above 1/7.",
    one_medium,
    (number(b, SEMI_SMALL) <= 3) & (number(b, BASIC_SMALL) <= 2),
)
contains(
    "4.9/proof/6-count",
    "Beside a huge item there are at most five semi-small items.",
    only_small,
    number(b, SEMI_SMALL) <= 5,
)
