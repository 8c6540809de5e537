"""The modified weights, and that no bin of OPT exceeds 1.7 under them."""

from collections.abc import Callable

from .....checks import And, Count, Exists, If, Int, Proof, Q, Term, claim, define
from ....library.counting import sums
from ....library.game import OPT, A, b, items, size
from .. import optimal_bins
from ..encoding import encode
from ..optimal_bins import LIMIT
from ..samples import EQUILIBRIA, PAIRS
from ..setting import (
    BASIC_MEDIUM,
    BASIC_SMALL,
    HUGE,
    Interval,
    d,
    eps,
    item_weight,
    number,
    small_eps,
    weight,
    x,
    y,
)
from .partners import (
    BIG_PARTNER,
    MEDIUM_PARTNER,
    basic_sizes,
    cannot_give,
    in_basic_bin,
    in_Ps,
    matching,
    partners,
    sized,
)

is_raised = define("is_raised", int)(lambda x: in_basic_bin(x) & ~in_Ps(x))
is_lowered = define("is_lowered", int)(
    lambda y: And(
        sized(y, (MEDIUM_PARTNER[0], BIG_PARTNER[1])),
        ~cannot_give(y),
        (A.count(A.bin(y)) >= 3) | Exists(items, lambda x: partners(x, y)),
    )
)
change = define("change", int)(
    lambda i: (
        If(is_raised(i), If(size(i) > Q(1, 6), 4 * eps, eps), 0)
        - If(is_lowered(i), If(size(i) <= Q(1, 3), 4 * eps, eps), 0)
    )
)
modified = define("w′", int)(lambda i: item_weight(i) + change(i))
modified_weight = define("weight′", int)(lambda b: A.total(modified, b))

small, medium = Int("small"), Int("medium")

room_to_raise = claim(
    "4/room-to-raise",
    """A bin stays within 1.7 if some of its items in (1/7, 1/6] gain ε and some in (1/6, 1/5] gain
    4ε, provided that none of them sits beside a huge item and a larger partner.""",
    given=[
        *optimal_bins.any_bin,
        (0 <= small) & (small <= number(b, BASIC_SMALL)),
        (0 <= medium) & (medium <= number(b, BASIC_MEDIUM)),
        ~And(number(b, HUGE) >= 1, small >= 1, number(b, BIG_PARTNER) >= 1),
        ~And(number(b, HUGE) >= 1, medium >= 1, number(b, MEDIUM_PARTNER) >= 1),
        small_eps,
    ],
    then=weight(b) + (small + 4 * medium) * eps <= LIMIT,
    over=EQUILIBRIA.choosing({small: [0, 1, 2], medium: [0, 1, 2]}),
)


@room_to_raise.proof
def _(p: Proof) -> None:
    p.note(*encode(p), *optimal_bins.BOUNDS)
    for slack in (0, 2, 8, 9, 21):
        p.multiply(eps, slack - small - 4 * medium)


optimal_bin = claim(
    "4.23/optimal",
    "Every bin of OPT has a modified weight of at most 1.7.",
    given=[OPT.is_packing, OPT.bins.has(d), small_eps],
    then=OPT.total(modified, d) <= LIMIT,
    over=PAIRS,
)


def _has_partner(i: Term) -> Term:
    return Exists(items, lambda j: partners(i, j))


_PARTNERS = (BASIC_SMALL, BIG_PARTNER), (BASIC_MEDIUM, MEDIUM_PARTNER)
_is_bad = Exists(items, lambda i: OPT.holds(d)(i) & _has_partner(i))


@optimal_bin.proof
def _(p: Proof) -> None:
    here, sizes = {**OPT.for_A, b: d}, p.note(basic_sizes({x: items}))
    before, after = OPT.total(item_weight, d), OPT.total(modified, d)
    # In a bad bin, whatever the smaller partner gains comes from the larger one.
    with p.proving(_is_bad.implies(p.goal)):
        smaller = p.obtain(_is_bad, [])
        larger = p.obtain(_has_partner(smaller), [])
        traded = p.have(change(smaller) + change(larger) <= 0, [sizes], at=[smaller, larger])
        alone = matching({x: smaller, y: larger})
        p.termwise(after <= before, [traded, sizes, alone], points=[smaller, larger])
        p.have(p.goal, [p.last, optimal_bins.every_bin(here)])
    with p.proving((~_is_bad).implies(p.goal)):
        counts = [Count(items, _from_basic_bin(own)) for own, _ in _PARTNERS]
        for count, (own, other) in zip(counts, _PARTNERS, strict=True):
            p.termwise((0 <= count) & (count <= number(d, own, OPT)), [])
            meet = And(number(d, HUGE, OPT) >= 1, count >= 1, number(d, other, OPT) >= 1)
            with p.proving(meet.implies(_is_bad)):
                i = sums.one_counted(p, items, _from_basic_bin(own))
                j = sums.one_counted(p, items, _in_optimal_bin(other))
                p.have(p.goal, [p.have(partners(i, j), [])], at=[i, j])
        p.termwise(after <= before + (counts[0] + 4 * counts[1]) * eps, [sizes])
        p.note(room_to_raise(here, small=counts[0], medium=counts[1]))


def _in_optimal_bin(sizes: Interval) -> Callable[[Term], Term]:
    return lambda i: OPT.holds(d)(i) & sized(i, sizes)


def _from_basic_bin(sizes: Interval) -> Callable[[Term], Term]:
    return lambda i: _in_optimal_bin(sizes)(i) & in_basic_bin(i)
