"""Items of basic bins and their larger partners in OPT, up to Claim 4.21."""

from fractions import Fraction as F

from .....checks import (
    And,
    Claim,
    Erratum,
    Exists,
    ForAll,
    Proof,
    Q,
    Term,
    between,
    claim,
    define,
    in_parts,
    refuted,
)
from ....library.counting import sums
from ....library.game import OPT, A, b, items, k, size, sizes_valid
from ....library.packings import regular_bins
from ....library.packings.size_classes import Members
from ....library.samples import example_of
from ..samples import PAIRS
from ..setting import (
    BASIC,
    BASIC_MEDIUM,
    BASIC_SMALL,
    BIG,
    HUGE,
    MEDIUM,
    SEMI_BIG,
    SHARED,
    Interval,
    is_basic,
    is_k_bin,
    is_regular,
    number,
    rho,
    settled,
    special,
    x,
    y,
    z,
)

MEDIUM_PARTNER, BIG_PARTNER = (F(1, 4), F(1, 3)), (F(1, 3), F(5, 14))


def sized(i: Term, sizes: Interval) -> Term:
    return between(sizes[0], size(i), sizes[1])


in_basic_bin = define("in_basic_bin", int)(lambda x: is_basic(A.bin(x)))

# The smaller and the larger partner in a bad bin of OPT.
partners = define("partners", int, int)(
    lambda x, y: And(
        OPT.bin(x) == OPT.bin(y),
        (sized(x, BASIC_SMALL) & sized(y, BIG_PARTNER))
        | (sized(x, BASIC_MEDIUM) & sized(y, MEDIUM_PARTNER)),
        number(OPT.bin(x), HUGE, OPT) >= 1,
        in_basic_bin(x),
    )
)
# Such a bin may weigh just 1, so its items have no weight to give.
cannot_give = define("cannot_give", int)(
    lambda y: is_k_bin(A.bin(y), 2) & (number(A.bin(y), BIG) <= 1)
)
in_Ps = define("in_Pₛ", int)(lambda x: Exists(items, lambda y: partners(x, y) & cannot_give(y)))
in_Pl = define("in_Pₗ", int)(lambda y: cannot_give(y) & Exists(items, lambda x: partners(x, y)))
is_unique = define("is_unique", int)(
    lambda x: Exists(
        items,
        lambda y: And(size(x) <= Q(1, 6), partners(x, y), cannot_give(y), A.bin(y) == special(2)),
    )
)

both = [settled, OPT.is_packing]

basic_sizes = claim(
    "4/basic-sizes",
    "Every item of a basic bin has a size in (1/7, 1/5].",
    given=[items.has(x), in_basic_bin(x)],
    then=sized(x, BASIC),
    over=PAIRS,
)


@basic_sizes.proof
def _(p: Proof) -> None:
    own = A.bin(x)
    p.termwise((~p.goal).implies(number(own, BASIC) <= A.count(own) - 1), [], points=[x])


_alone = ForAll(
    items,
    lambda i: (i == x) | (i == y),
    where=lambda i: (OPT.bin(i) == OPT.bin(x)) & sized(i, (F(1, 7), F(1, 2))),
)

matching = claim(
    "4/partners",
    """Two partners have a total size below 1/2, and their bin of OPT has no other item in
    (1/7, 1/2]. So partners form a matching.""",
    given=[OPT.is_packing, items.has(x), items.has(y), partners(x, y)],
    then=(size(x) + size(y) < Q(1, 2)) & _alone,
    over=PAIRS,
)


@matching.proof
def _(p: Proof) -> None:
    load, fits = OPT.load(OPT.bin(x)), p.have(OPT.load(OPT.bin(x)) <= 1, [OPT.placed, OPT.fits])
    h = sums.one_counted(p, items, lambda i: (OPT.bin(i) == OPT.bin(x)) & sized(i, HUGE))
    p.termwise(load >= size(x) + size(y) + size(h), [sizes_valid], points=[x, y, h])
    with p.proving(_alone) as (i,):
        four = (~p.goal).implies(load >= size(x) + size(y) + size(h) + size(i))
        p.have(p.goal, [p.termwise(four, [sizes_valid], points=[x, y, h, i]), fits])


refuted(
    "4/partners-in-2-bins-printed",
    "If a larger partner in a regular 2-bin has no weight to give, that bin has a semi-big item.",
    given=[
        *both,
        items.has(x),
        items.has(y),
        partners(x, y),
        cannot_give(y),
        is_regular(A.bin(y), 2),
    ],
    then=number(A.bin(y), SEMI_BIG) >= 1,
    witness=example_of(
        [["0.17"] * 5, ["0.17"] * 5, ["0.3", "0.45"], ["0.3", "0.45"], ["0.51"]],
        [["0.17"] * 5, ["0.3", *["0.17"] * 4], ["0.45", "0.45"], ["0.51", "0.3", "0.17"]],
    )
    | {x: 9, y: 11},
    over=PAIRS,
    erratum=Erratum(
        "gap",
        "Before Claim 4.21, the partners that give no weight are all in 2-bins of a medium and a "
        "semi-big item.",
        "A medium and a large item, or any special 2-bin, may hold one too. Pₗ must take in "
        "every 2-bin without two big items.",
        repair="4.21",
    ),
)

in_parts(
    "4.21",
    """The items of Pₛ are small, in terms of the smallest medium item z of Pₗ. This holds for the
    printed sets, and for the wider ones that Lemma 4.22 needs.""",
    erratum=Erratum(
        "gap",
        "Claim 4.21 is about the partners in 2-bins of a medium and a semi-big item.",
        "It is true of those, but Lemma 4.22 needs it for all 2-bins without two big items.",
        same_as="4/partners-in-2-bins-printed",
    ),
)


def medium_in_Pl(i: Term) -> Term:
    return (size(i) <= Q(1, 3)) & in_Pl(i)


def is_least(z: Term, among: Members) -> Term:
    return among(z) & ForAll(items, lambda i: size(z) <= size(i), where=among)


alpha = Q(1, 3) - size(z)


def _bounds_on_Ps(id: str, sets: str, smaller: Members, medium_larger: Members) -> list[Claim]:
    given = [*both, items.has(z), is_least(z, medium_larger), items.has(x), smaller(x)]
    semi_small = claim(
        f"{id}/semi-small",
        f"""With α = 1/3 − s(z), a semi-small item of Pₛ is below 1/6 − α, unless its partner is in
        the special 2-bin. Here Pₗ lies in the 2-bins {sets}.""",
        given=[*given, size(x) <= Q(1, 6), ~is_unique(x)],
        then=size(x) < Q(1, 6) - alpha,
        over=PAIRS,
    )

    @semi_small.proof
    def _(p: Proof) -> None:
        larger = p.obtain(smaller(x), [smaller(x)])
        own, twos = A.bin(larger), SHARED.for_any | {k: 2}
        regular = p.have(own != special(2), [~is_unique(x)], at=[larger])
        smallest = regular_bins.smallest(twos, {b: A.bin(z)})
        least = p.have(rho(2) <= size(z), [smallest, cannot_give(z)], at=[z])
        others = A.count(own) / 3 + number(own, BIG) + number(own, HUGE) - Q(4, 3)
        other = p.termwise(A.load(own) <= size(larger) + others, [sizes_valid], points=[larger])
        full = regular_bins.regular_load(twos, {b: own})
        p.have(p.goal, [regular, least, full, other, matching({y: larger})])

    medium = claim(
        f"{id}/medium",
        f"""With α = 1/3 − s(z), a medium item of Pₛ is below 1/6 + α. Here Pₗ lies in the 2-bins
        {sets}.""",
        given=[*given, size(x) > Q(1, 6)],
        then=size(x) < Q(1, 6) + alpha,
        over=PAIRS,
    )

    @medium.proof
    def _(p: Proof) -> None:
        larger = p.obtain(smaller(x), [smaller(x)])
        member = p.have(medium_larger(larger), [], at=[x])
        p.have(p.goal, [member, is_least(z, medium_larger), matching({y: larger})], at=[larger])

    return [semi_small, medium]


BOUNDS_ON_PS = _bounds_on_Ps("4.21", "without two big items", in_Ps, medium_in_Pl)

_in_printed_bin = define("in_bin_of_medium_and_semi_big", int)(
    lambda y: And(cannot_give(y), number(A.bin(y), MEDIUM) >= 1, number(A.bin(y), SEMI_BIG) >= 1)
)
_bounds_on_Ps(
    "4.21/printed-sets",
    "of a medium and a semi-big item, as printed",
    lambda x: Exists(items, lambda y: partners(x, y) & _in_printed_bin(y)),
    lambda y: medium_in_Pl(y) & _in_printed_bin(y),
)

one_unique = claim(
    "4.21/one-exception",
    "At most one semi-small item of Pₛ has its partner in the special 2-bin.",
    given=[OPT.is_packing, items.has(x), is_unique(x), items.has(z), is_unique(z)],
    then=x == z,
    over=PAIRS,
)


@one_unique.proof
def _(p: Proof) -> None:
    first, second = (p.obtain(is_unique(i), [is_unique(i)]) for i in (x, z))
    two_big = (first != second).implies(number(A.bin(first), BIG) >= 2)
    same = p.termwise(two_big, [], points=[first, second])
    p.have(p.goal, [same, p.use(matching, {y: first})], at=[z])
