"""The remark after Theorem 3.1: the bound holds even if weight is a function of size."""

from ....checks import Erratum, Example, ForAll, Int, Proof, Scenario, claim, refuted
from ...library.game import A, item, items, size, weight
from . import arithmetic
from .arithmetic import one_third, shrunk
from .built import CONSTRUCTIONS, Instance, round_
from .construction import (
    c_item,
    delta,
    ell,
    entries_of,
    epsilon,
    excess,
    in_construction,
    kinds_of,
    large_items,
    small_excess,
    small_numbers,
)
from .layout import compared, divided, each_item, look_up, scale

twin = Int("y")
_same_size = [items.has(item), items.has(twin), size(item) == size(twin)]
_distinct = ForAll(large_items, lambda j: excess(j) == shrunk(delta, j))
DISTINCT_SIZES = Scenario(
    "packings in 17ℓ bins whose items c differ in size",
    samples=lambda: [Instance(1, distinct=True).example()],
    choices={item: items, twin: items},
    invariants=[*in_construction, _distinct],
    describe=CONSTRUCTIONS.describe,
)

weight_by_size = claim(
    "3/weight-by-size",
    "If each item c(j) has the size 1/2 + δ/3ʲ, then items of equal size have equal weight.",
    given=[*in_construction, _distinct, *_same_size],
    then=weight(item) == weight(twin),
    over=DISTINCT_SIZES,
)


@weight_by_size.proof
def _(p: Proof) -> None:
    known = p.note(each_item, each_item({item: twin}))
    for kind, one, two in zip(kinds_of(item), entries_of(item), entries_of(twin), strict=True):
        with p.proving(kind.implies(A.bin(item) == A.bin(twin)), []):
            p.have(kinds_of(twin)[one.kind], [known])
            p.note(divided(p, item, 10), divided(p, twin, 10), look_up(p, one), look_up(p, two))
            first, second = one.indices[0], two.indices[0]
            for x, y in ((first, second), (second, first)):
                compared(p, epsilon if one.kind < 2 else delta, x, y)
                p.note(scale({round_: x}) if one.kind < 2 else p.fact(_distinct).at(x))


allowed = claim(
    "3/weight-by-size-is-allowed",
    "The sizes 1/2 + δ/3ʲ are among those for which the lower bound is proved.",
    given=[small_numbers, _distinct],
    then=small_excess,
    over=DISTINCT_SIZES,
)


@allowed.proof
def _(p: Proof) -> None:
    p.use(one_third, {arithmetic.start: delta, arithmetic.high: 0})
    with p.proving(small_excess) as (j,):
        compared(p, delta, 0, j)


_first, _second = Int("j"), Int("j′")

refuted(
    "3/weight-by-size-as-printed",
    "The items c of the lower bound, which all have the size 1/2 + δ, have equal weights.",
    given=[ell >= 1, large_items.has(_first), large_items.has(_second)],
    then=shrunk(1, c_item(_first).exponent) == shrunk(1, c_item(_second).exponent),
    witness=Example({ell: 1, _first: 1, _second: 2}),
    erratum=Erratum(
        "false",
        "The lower bound of Theorem 3.1 gives items of equal size equal weights.",
        "All items c(j) have the size 1/2 + δ and different weights. With the sizes 1/2 + δ/3ʲ the "
        "proof goes through, so the theorem does hold when weight is a function of size.",
        weight_by_size.id,
    ),
)
