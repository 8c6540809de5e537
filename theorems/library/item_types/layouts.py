"""Types of bins with multiplicities, and what they say about a packing that follows them."""

from typing import Any

from ....checks import And, ForAll, Function, Int, Proof, Range, Sum, claim, define, named
from ..game import A, b, is_nash, item, items, n, size, sizes_valid, stable
from .kinds import (
    EXAMPLE,
    contents,
    has_kinds,
    held,
    kind,
    kind_count,
    kind_size,
    kinds,
    of_kinds,
    own_kind,
    sized_by_kind,
)

__all__ = [
    "LAID_OUT", "LAYOUT", "OPT_LAYOUT", "bin_type", "follows_layout", "item_in_its_type",
    "kinds_valid", "like_its_type", "no_empty_bin", "no_empty_type", "supply", "typed_bins",
]  # fmt: skip

supply = Function("supply", int, returns=int)
kinds_valid = named(
    "kinds_valid",
    (kind_count >= 0) & ForAll(kinds, lambda u: (kind_size(u) > 0) & (kind_size(u) <= 1)),
)


class Layout:
    """There are times(g) bins of type g, each with content(g, u) items of kind u."""

    def __init__(self, name: str, mark: str) -> None:
        self.type_count = Int(f"G{mark}")
        self.types = types = Range(0, self.type_count)
        self.times = times = Function(f"times{mark}", int, returns=int)
        self.content = content = Function(f"content{mark}", int, int, returns=int)
        self.count = define(f"type_count{mark}", int)(lambda g: Sum(kinds, lambda u: content(g, u)))
        self.load = define(f"type_load{mark}", int)(
            lambda g: Sum(kinds, lambda u: kind_size(u) * content(g, u))
        )
        self.bin_count = Sum(types, times)
        self.not_negative = ForAll(
            types, lambda g: (times(g) >= 0) & ForAll(kinds, lambda u: content(g, u) >= 0)
        )
        self.fits = ForAll(types, lambda g: self.load(g) <= 1)
        self.packs_all = ForAll(
            kinds, lambda u: Sum(types, lambda g: content(g, u) * times(g)) == supply(u)
        )
        self.valid = named(
            f"{name}_types_valid",
            And(self.type_count >= 0, self.not_negative, self.fits, self.packs_all),
        )

    @property
    def for_A(self) -> dict[Any, Any]:
        """The substitution that makes a claim about the layout of A speak of this one."""
        return {
            LAYOUT.type_count: self.type_count,
            LAYOUT.times: self.times,
            LAYOUT.content: self.content,
        }


LAYOUT = Layout("A", "")
OPT_LAYOUT = Layout("OPT", "*")

bin_type = Function("type", int, returns=int)
typed_bins = ForAll(
    A.bins,
    lambda b: (
        LAYOUT.types.has(bin_type(b))
        & ForAll(kinds, lambda u: held(b, u) == LAYOUT.content(bin_type(b), u))
    ),
)
follows_layout = named("A_follows_its_types", And(of_kinds, A.placed, typed_bins))

no_empty_type = named("no_type_is_empty", ForAll(LAYOUT.types, lambda g: LAYOUT.count(g) >= 1))
# This also rules out a move within a type, even if there is just one bin of that type.
types_stable = named(
    "no_kind_gains",
    ForAll(
        LAYOUT.types,
        lambda g: ForAll(
            kinds,
            lambda u: ForAll(
                LAYOUT.types,
                lambda h: LAYOUT.load(h) + kind_size(u) > 1,
                where=lambda h: LAYOUT.count(h) >= LAYOUT.count(g),
            ),
            where=lambda u: LAYOUT.content(g, u) >= 1,
        ),
    ),
)

LAID_OUT = EXAMPLE | {
    supply: [2, 2],
    bin_type: [0, 1, 1],
    LAYOUT.type_count: 2,
    LAYOUT.times: [1, 2],
    LAYOUT.content: {(0, 0): 2, (1, 1): 1},
    OPT_LAYOUT.type_count: 1,
    OPT_LAYOUT.times: [2],
    OPT_LAYOUT.content: {(0, 0): 1, (0, 1): 1},
}

like_its_type = claim(
    "types/bin-like-its-type",
    "A bin has the number of items and the load of its type.",
    given=[follows_layout, A.bins.has(b)],
    then=And(
        LAYOUT.types.has(bin_type(b)),
        A.count(b) == LAYOUT.count(bin_type(b)),
        A.load(b) == LAYOUT.load(bin_type(b)),
    ),
    examples=[LAID_OUT],
)


@like_its_type.proof
def _(p: Proof) -> None:
    g = bin_type(b)
    same = ForAll(kinds, lambda u: held(b, u) == LAYOUT.content(g, u))
    own = p.have(LAYOUT.types.has(g) & same, [p.fact(typed_bins).at(b)])
    count = p.termwise(Sum(kinds, lambda u: held(b, u)) == LAYOUT.count(g), [same])
    load = p.termwise(Sum(kinds, lambda u: kind_size(u) * held(b, u)) == LAYOUT.load(g), [same])
    p.have(p.goal, [own, count, load, contents])


_home = A.bin(item)

item_in_its_type = claim(
    "types/item-in-its-type",
    "An item has the size of its kind, and the type of its bin holds that kind.",
    given=[follows_layout, items.has(item)],
    then=And(
        A.bins.has(_home),
        kinds.has(kind(item)),
        size(item) == kind_size(kind(item)),
        LAYOUT.content(bin_type(_home), kind(item)) >= 1,
    ),
    examples=[LAID_OUT],
)


@item_in_its_type.proof
def _(p: Proof) -> None:
    p.use(own_kind)


packs = claim(
    "types/packing",
    "A placement that follows types which fit is a packing.",
    given=[follows_layout, n >= 0, kinds_valid, LAYOUT.fits],
    then=A.is_packing,
    examples=[LAID_OUT],
)


@packs.proof
def _(p: Proof) -> None:
    p.have(A.fits, lambda j: [like_its_type({b: j}), p.fact(LAYOUT.fits).at(bin_type(j))])
    p.have(sizes_valid, [has_kinds, sized_by_kind, kinds_valid])


no_empty_bin = claim(
    "types/no-empty-bin",
    "If no type is empty, no bin is.",
    given=[follows_layout, no_empty_type],
    then=A.no_empty_bin,
    examples=[LAID_OUT],
)


@no_empty_bin.proof
def _(p: Proof) -> None:
    with p.proving(A.no_empty_bin) as (j,):
        p.have(p.goal, [p.use(like_its_type, {b: j}), p.fact(no_empty_type).at(bin_type(j))])


nash = claim(
    "types/nash",
    """A packing that follows its types is a Nash equilibrium if no type is empty, and no kind fits
    into a type that has at least as many items as one that holds the kind.""",
    given=[follows_layout, A.is_packing, no_empty_type, types_stable],
    then=is_nash,
    examples=[LAID_OUT],
)


@nash.proof
def _(p: Proof) -> None:
    p.note(no_empty_bin)
    with p.proving(stable, []) as (i, j):
        p.note(item_in_its_type({item: i}), like_its_type({b: A.bin(i)}), like_its_type({b: j}))
        p.note(p.fact(types_stable).at(bin_type(A.bin(i)), kind(i), bin_type(j)))
