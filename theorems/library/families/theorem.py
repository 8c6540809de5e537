"""The two packings of a ladder, as terms in its tables."""

from typing import Any

from ....checks import (
    And,
    Exists,
    ForAll,
    Proof,
    Range,
    Real,
    Sum,
    Term,
    claim,
    composed,
    substituted,
)
from ..counting import sums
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
from . import grids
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
    type_times,
)
from .covering import built_cover
from .equilibrium import kind_is_known, types_valid
from .multiplicities import (
    all_close,
    balanced,
    blocks,
    closing,
    enough_blocks,
    level_bins,
    products_balance,
    ratio_reached,
    reaching,
)
from .numbering import (
    COUNTS,
    NUMBERED,
    OF_A,
    OF_OPT,
    SETTING,
    TABLES,
    TYPES,
    Listing,
    counted,
    numbered,
    tables_follow,
)
from .optimum import optimal_types_cover

bin_counts = claim(
    "families/packings/bin-counts",
    "Each rung adds equally many bins to A, and equally many to OPT.",
    given=[SHAPE, balanced, numbered],
    then=counted(
        (LAYOUT.bin_count == rung_count * Sum(levels, level_bins))
        & (OPT_LAYOUT.bin_count == (rung_count + reach) * reaching(0))
    ),
    examples=[NUMBERED],
)


@bin_counts.proof
def _(p: Proof) -> None:
    def of_type(level: Term, j: Term, t: Term) -> Term:
        return blocks(level) * type_times(level, t)

    def in_cell(level: Term) -> Term:
        return TYPES.cell(of_type, level, level)

    each = p.termwise(ForAll(levels, lambda level: in_cell(level) == level_bins(level)), [])
    same = p.note(
        p.termwise(Sum(levels, in_cell) == Sum(levels, level_bins), [each]), all_close(l=0)
    )

    def show(listing: Listing, value: grids.Triples, per_rung: Term) -> None:
        grid, number = listing.grid, counted(listing.layout.bin_count)
        ones = Sum(Range(0, grid.rungs), lambda j: 1)
        whole = Sum(Range(0, grid.rungs), lambda j: Sum(levels, lambda k: grid.cell(value, k, j)))
        facts = [
            p.termwise(number == grid.total(value), [listing.follows]),
            p.use(grids.by_cells(grid.values, {grids.cell_value: value})),
            p.termwise(whole == per_rung * ones, [same], sums=[whole, ones]),
            p.use(sums.ones(a=0, z=grid.rungs)),
            p.multiply(ones - grid.rungs, per_rung),
        ]
        p.combine(number == grid.rungs * per_rung, facts)

    show(OF_A, of_type, Sum(levels, level_bins))
    show(OF_OPT, lambda level, j, f: closing(level, f), reaching(0))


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
        own = [item_in_its_type(values, {item: i}), like_its_type(values, {b: home})]
        level = TYPES.at(g)[0]
        holds = p.have(
            levels.has(level) & put(item_known(level, i)), [*own, kind_is_known(g=g, u=u)]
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
