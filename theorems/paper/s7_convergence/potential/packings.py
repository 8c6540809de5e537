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


def _cell(b: Term, v: Term) -> Term:
    return one_if(before(b) >= v)


def _stack(b: Term) -> Term:
    return Sum(levels, lambda v: _cell(b, v))


has_diagram = claim(
    "7/counts/diagram",
    "The diagram of a packing has a cell for each item.",
    given=[m >= 0, holds_all_items(before)],
    then=is_diagram(heights(before)),
    examples=MOVE,
)


@has_diagram.proof
def _(p: Proof) -> None:
    with (stacked := p.proving(ForAll(bins, lambda b: _stack(b) == before(b)))) as (b,):
        fits = p.have(Range(0, n + 1).has(before(b)), [bounded_count(B=b), holds_all_items(before)])
        add_up(p, levels, lambda v: _cell(b, v), (before(b) + 1, lambda v: 1), by=[fits])
    p.termwise(Sum(bins, _stack) == Sum(bins, before), [stacked])
    exchange(p, bins, levels, _cell)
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
    p.termwise(a + before(there) <= Sum(bins, before), points=ends)
    p.termwise(old(a) >= old(z) + 2, move, points=ends)
    changed = ForAll(levels, lambda v: new(v) == old(v) - one_if(v == a) + one_if(v == z))
    p.termwise(changed, move, points=ends, at=ends)
    with p.proving(ForAll(levels, lambda v: (v < z).iff(old(v) > old(z))), depth=1) as (v,):
        p.termwise((v < z).implies(old(v) >= old(z) + 1), move, points=[there])
        p.termwise((v >= z).implies(old(v) <= old(z)), move)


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
    cells = {diagrams.old: heights(before), diagrams.new: heights(after)}
    p.note(has_diagram, moves_a_cell, diagrams.raised(cells, a=before(here), z=before(there) + 1))


def step(t: Term) -> dict[object, object]:
    """The substitution that makes a claim about one move speak of the move at time t."""
    return {
        before: sequences.at(t),
        after: sequences.at(t + 1),
        here: sequences.source(t),
        there: sequences.target(t),
    }
