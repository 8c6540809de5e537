"""The two packings of a ladder, as terms in its tables."""

from typing import Any

from ....checks import And, Exists, ForAll, Proof, Real, Sum, Term, claim, composed, substituted
from ..game import OPT, A, b, item, items, n, size
from ..item_types.building import BUILT, built, built_packing, copies
from ..item_types.kinds import kind
from ..item_types.layouts import (
    LAYOUT,
    OPT_LAYOUT,
    bin_type,
    item_in_its_type,
    like_its_type,
    no_empty_bin,
)
from .cells import (
    EXAMPLE,
    SHAPE,
    cells_fit,
    known,
    levels,
    levels_count,
    ratio_ends,
    ratio_from,
    reach,
    rung_count,
)
from .covering import built_cover
from .layouts import SETTING, bin_counts, kind_is_known, optimal_types_cover, types_valid
from .multiplicities import (
    blocks,
    enough_blocks,
    level_bins,
    products_balance,
    ratio_reached,
    reaching,
)
from .numbering import COUNTS, NUMBERED, TABLES, TYPES, counted, tables_follow

r = Real("r")
within_ratio = r * (rung_count + reach) <= ratio_from(0) * rung_count


def item_known(level: Term, i: Term) -> Term:
    return known(level, size(i), A.count(A.bin(i)), A.load(A.bin(i)))


def at_some_level(i: Term) -> Term:
    return Exists(levels, lambda level: item_known(level, i))


described = ForAll(items, at_some_level)
RESULT = And(
    A.is_packing, A.no_empty_bin, described, OPT.placed, OPT.fits, A.m >= copies, A.m >= r * OPT.m
)
_GIVEN = [copies >= 1, ratio_ends, within_ratio]
_VALUES: dict[Any, Any] = {copies: 2, r: "3/4"}

from_lists = claim(
    "families/packings/from-lists",
    "The packings that are built from the numbered types are those of the ladder.",
    given=[*SETTING, *_GIVEN],
    then=counted(built(RESULT)),
    examples=[NUMBERED | _VALUES],
)


@from_lists.proof
def _(p: Proof) -> None:
    values = composed(BUILT, COUNTS)

    def put(formula: Term) -> Term:
        return substituted(formula, values)

    p.note(types_valid, optimal_types_cover, built_packing(COUNTS), built_cover(COUNTS))
    p.note(no_empty_bin(values))
    with p.proving(put(described)) as (i,):
        home = values[A.bin](i)
        g, u = values[bin_type](home), values[kind](i)
        facts = [item_in_its_type(values, {item: i}), like_its_type(values, {b: home})]
        level = TYPES.at(g)[0]
        holds = p.have(
            levels.has(level) & put(item_known(level, i)), [*facts, kind_is_known(g=g, u=u)]
        )
        p.exhibit(p.goal, level, [holds])
    bins, optimal, rungs = Sum(levels, level_bins), reaching(0), rung_count + reach
    facts = [p.use(bin_counts), p.use(ratio_reached)]
    facts += [p.multiply(bins - ratio_from(0) * optimal, rung_count)]
    facts += [p.multiply(ratio_from(0) * rung_count - r * rungs, optimal)]
    facts += [p.multiply(ratio_from(0) - 1, optimal), p.multiply(bins - 1, rung_count)]
    number, least = counted(LAYOUT.bin_count), counted(OPT_LAYOUT.bin_count)
    facts += [p.multiply(least - rungs * optimal, r)]
    once = p.combine((number >= 1) & (number >= r * least), facts)
    facts = [once, p.fact(put(A.m == copies * number)), p.fact(put(OPT.m == copies * least))]
    facts += [p.multiply(x, copies) for x in (number - 1, number - r * least)]
    facts += [p.multiply(values[OPT.m] - copies * least, r)]
    p.combine(put((A.m >= copies) & (A.m >= r * OPT.m)), facts)


_LISTS = composed(TABLES, {blocks: enough_blocks})
_ALL = composed(BUILT, _LISTS)
WITNESS: dict[Any, Any] = {key: _ALL[key] for key in (n, size, A.bin, A.m, OPT.bin, OPT.m)}

ladder_packings = claim(
    "families/packings/ladder",
    """If every level counts and every cell fits, these terms are two packings of the same items.
    A has no empty bin, each of its items is as known of some level, and it has at least as many
    bins as there are copies, and at least r times as many as OPT.""",
    given=[SHAPE, levels_count, cells_fit, *_GIVEN],
    then=substituted(RESULT, WITNESS),
    examples=[EXAMPLE | _VALUES],
)


@ladder_packings.proof
def _(p: Proof) -> None:
    p.note(products_balance, tables_follow({blocks: enough_blocks}), from_lists(_LISTS))
