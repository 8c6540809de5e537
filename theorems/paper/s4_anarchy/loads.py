"""Lemmas 4.2 to 4.6: how full the bins of an equilibrium are, and what small regular bins hold."""

from ....checks import Exists, ForAll, Max, Proof, Q, claim, in_parts
from ...library.game import A, b, c, item, items, k, size, sizes_valid
from ...library.packings import regular_bins
from ...library.packings.bins import own_bin
from .encoding import contains
from .samples import EQUILIBRIA
from .setting import (
    ABOVE_QUARTER,
    BIG,
    MEDIUM,
    SHARED,
    SMALL,
    is_k_bin,
    is_k_plus_bin,
    is_regular,
    number,
    rho,
    settled,
    special,
    x,
    y,
)

smallest_size = claim(
    "4/smallest-size",
    "If there is a k-bin, with k > 1, then ρ(k) ≤ 1/k.",
    given=[A.is_packing, is_k_bin(b, k)],
    then=rho(k) <= 1 / k,
    over=EQUILIBRIA,
)


@smallest_size.proof
def _(p: Proof) -> None:
    p.algebra(p.goal, [regular_bins.smallest(SHARED.for_any), p.fact(A.fits).at(b)])


in_parts("4.2", "Regular k-bins are well filled, for every k > 1.")

regular_load = claim(
    "4.2/load",
    "A regular k-bin has a load above both 1 − ρ(k) and k/(k + 1).",
    given=[settled, is_regular(b, k)],
    then=A.load(b) > Max(1 - rho(k), k / (k + 1)),
    over=EQUILIBRIA,
)


@regular_load.proof
def _(p: Proof) -> None:
    p.note(regular_bins.regular_load(SHARED.for_any))


larger_item = claim(
    "4.2/item",
    "A regular k-bin has an item above 1/(k + 1).",
    given=[settled, is_regular(b, k)],
    then=Exists(items, lambda i: (A.bin(i) == b) & (size(i) > 1 / (k + 1))),
    over=EQUILIBRIA,
)


@larger_item.proof
def _(p: Proof) -> None:
    p.note(regular_load)
    p.termwise((~p.goal).implies(A.load(b) <= A.count(b) / (k + 1)), [])


pair_load = claim(
    "4.2/pair",
    "A regular k-bin and the special one have a load above 2k/(k + 1) together.",
    given=[settled, is_regular(b, k)],
    then=A.load(special(k)) + A.load(b) > 2 * k / (k + 1),
    over=EQUILIBRIA,
)


@pair_load.proof
def _(p: Proof) -> None:
    beta, exists = special(k), p.note(regular_bins.smallest(SHARED.for_any))
    p.have(is_k_bin(beta, k), [exists])
    first = p.have(
        A.load(beta) >= k * rho(k), [p.last, regular_bins.smallest(SHARED.for_any, {b: beta})]
    )
    full = p.have(A.load(b) > 1 - rho(k), [regular_load])
    # No item of B fits into the special bin, so on average none does.
    too_large = ForAll(items, lambda i: size(i) >= 1 - A.load(beta), where=A.holds(b))
    p.have(too_large, lambda i: [exists, p.fact(SHARED.stable).at(i, beta)])
    average = A.load(b) >= (1 - A.load(beta)) * A.count(b)
    p.termwise(average, [too_large], sums=[A.count(b), A.load(b)])
    p.algebra(p.goal, [first, full, average])


huge_items = claim(
    "4.2/one-item",
    """The same holds for k = 1 if 1-bins have huge items. With one huge item for ρ(1), the bin of
    any huge item has a load above 1 − ρ(1) and 1/2, and the two bins have more than 1 together.""",
    given=[sizes_valid, *[items.has(i) & (size(i) > Q(1, 2)) for i in (x, y)]],
    then=(A.load(A.bin(y)) > Max(1 - size(x), Q(1, 2))) & (A.load(A.bin(x)) + A.load(A.bin(y)) > 1),
    over=EQUILIBRIA.choosing({y: items}),
)


@huge_items.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(own_bin, {item: i}) for i in (x, y)])


larger_bins = claim(
    "4.3",
    """If there is a k-bin, with k > 1, every bin with more items has a load above 1 − ρ(k), even a
    special one.""",
    given=[settled, is_k_bin(c, k), is_k_plus_bin(b, k + 1)],
    then=A.load(b) > 1 - rho(k),
    over=EQUILIBRIA,
)


@larger_bins.proof
def _(p: Proof) -> None:
    p.use(regular_bins.smallest, {**SHARED.for_any, b: c})
    p.use(regular_bins.full, SHARED.for_any)


two_bins = contains(
    "4.4",
    "A regular 2-bin has a big item, and both of its items are above 1/4.",
    [settled, is_regular(b, 2)],
    (number(b, BIG) >= 1) & (number(b, ABOVE_QUARTER) == 2),
    regular=2,
)

contains(
    "4.5",
    "In a regular 3-bin with a small item, the two others are not small, and one of them is big.",
    [settled, is_regular(b, 3), number(b, SMALL) >= 1],
    (number(b, SMALL) == 1) & (number(b, BIG) >= 1),
    regular=3,
)

contains(
    "4.6",
    "A regular 4-bin with a small item also has a big item or two medium ones.",
    [settled, is_regular(b, 4), number(b, SMALL) >= 1],
    (number(b, BIG) >= 1) | (number(b, MEDIUM) >= 2),
    regular=4,
)
