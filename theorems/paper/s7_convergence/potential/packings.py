"""The diagram of a packing, and what improving moves do to its capped potential."""

from .....checks import Count, Example, ForAll, Function, Int, Proof, Range, Sum, Term, claim
from ....library.game import n
from .. import sequences
from ..induction import add_up, exchange
from ..sequences import Row, bin_, bins, holds_all_items, is_move, m, one_if
from . import diagrams
from .diagrams import cell_moves, is_diagram, levels, potential, reference

before, after = Function("u", int, returns=int), Function("v", int, returns=int)
here, there = Int("x"), Int("y")


def heights(state: Row) -> Row:
    """How many bins reach each level."""
    return lambda v: Count(bins, lambda b: state(b) >= v)


_values = {n: 2, m: 2, before: [1, 1], after: [0, 2], here: 0, there: 1, bin_: 0, reference: {1: 2}}
MOVE = [Example(_values)]

bounded_count = claim(
    "7/counts/at-most-n",
    "No bin has more than all the items.",
    given=[holds_all_items(before), bins.has(bin_)],
    then=before(bin_) <= n,
    examples=MOVE,
)


@bounded_count.proof
def _(p: Proof) -> None:
    p.termwise(before(bin_) <= Sum(bins, before), points=[bin_])


has_diagram = claim(
    "7/counts/diagram",
    "The diagram of a packing has a cell for each item.",
    given=[m >= 0, holds_all_items(before)],
    then=is_diagram(heights(before)),
    examples=MOVE,
)


@has_diagram.proof
def _(p: Proof) -> None:
    def cell(b: Term, v: Term) -> Term:
        return one_if(before(b) >= v)

    at_most = p.use(bounded_count, every={bin_: bins})
    stacked = ForAll(bins, lambda b: Sum(levels, lambda v: cell(b, v)) == before(b))
    with p.proving(stacked) as (b,):
        p.have(Range(0, n + 1).has(before(b)), [at_most.at(b), holds_all_items(before)], [b])
        add_up(p, levels, lambda v: cell(b, v), (before(b) + 1, lambda v: 1), by=[p.last])
    by_bins = Sum(bins, lambda b: Sum(levels, lambda v: cell(b, v)))
    p.termwise(by_bins == Sum(bins, before), [stacked])
    exchange(p, bins, levels, cell)
    p.termwise(ForAll(levels, lambda v: heights(before)(v) >= 0), [])


conserved = claim(
    "7/counts/conserved",
    "A move keeps all the items.",
    given=[holds_all_items(before), is_move(before, after, here, there)],
    then=holds_all_items(after),
    examples=MOVE,
)


@conserved.proof
def _(p: Proof) -> None:
    p.termwise(Sum(bins, after) == Sum(bins, before), points=[here, there])


moves_a_cell = claim(
    "7/counts/cell",
    "A move from an a-bin to a b-bin takes a cell from level a to the corner at level b + 1.",
    given=[holds_all_items(before), is_move(before, after, here, there)],
    then=cell_moves(heights(before), heights(after), before(here), before(there) + 1),
    examples=MOVE,
)


@moves_a_cell.proof
def _(p: Proof) -> None:
    a, z, ends = before(here), before(there) + 1, [here, there]
    move, old, new = [is_move(before, after, here, there)], heights(before), heights(after)
    room = p.termwise(a + before(there) <= Sum(bins, before), points=ends)
    apart = p.termwise(old(a) >= old(z) + 2, move, points=ends)
    changed = ForAll(levels, lambda v: new(v) == old(v) - one_if(v == a) + one_if(v == z))
    with p.proving(changed):
        p.termwise(p.goal, move, points=ends, at=ends)
    is_corner = ForAll(levels, lambda v: (v < z).iff(old(v) > old(z)))
    with p.proving(is_corner, depth=1) as (v,):
        p.termwise((v < z).implies(old(v) >= old(z) + 1), move, points=[there])
        p.termwise((v >= z).implies(old(v) <= old(z)), move)
    p.have(p.goal, [room, apart, changed, is_corner, *move, holds_all_items(before)])


def potential_of(state: Row) -> Term:
    return potential(heights(state), reference)


move_raises = claim(
    "7/potential/move",
    "Every improving move raises the capped potential by at least 1.",
    given=[holds_all_items(before), is_move(before, after, here, there), is_diagram(reference)],
    then=potential_of(after) >= potential_of(before) + 1,
    examples=MOVE,
)


@move_raises.proof
def _(p: Proof) -> None:
    p.have(m >= 0)
    p.use(has_diagram)
    p.use(moves_a_cell)
    ends = {diagrams.low: before(here), diagrams.high: before(there) + 1}
    p.use(diagrams.raised, {diagrams.old: heights(before), diagrams.new: heights(after), **ends})


def step(t: Term) -> dict[object, object]:
    """The substitution that makes a claim about one move speak of the move at time t."""
    return {
        before: sequences.at(t),
        after: sequences.at(t + 1),
        here: sequences.source(t),
        there: sequences.target(t),
    }
