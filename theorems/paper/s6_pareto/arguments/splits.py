"""The kinds of bins of an argument as terms, and the proofs that one kind of a split is rare."""

from collections.abc import Iterator

from .....checks import Count, Or, Proof, Real, Term, Value, claim, pareto
from .....model import InputError
from ....library.counting.sums import one_counted
from ....library.game import A, is_nash, items, k, stable
from ....library.packings.size_counts import at_most, up_to
from ..repacking.plans import Property, apply_plan, within
from ..samples import PARETO

t = Real("t")


def _has_small_item(count: Value, limit: Value) -> Property:
    return lambda b: (A.count(b) <= count) & (at_most(b, limit) >= 1)


def _is_roomy(count: Value, limit: Value) -> Property:
    return lambda b: (A.count(b) >= count) & (A.load(b) + limit <= 1)


def as_property(kind: pareto.Kind) -> Property:
    if isinstance(kind, pareto.Within):
        return within(kind.caps)
    return (_has_small_item if isinstance(kind, pareto.SmallItem) else _is_roomy)(
        kind.count, kind.size
    )


def is_rare(kind: pareto.Kind, most: int) -> Term:
    return Count(A.bins, as_property(kind)) <= most


def one_is_rare(split: pareto.Split) -> Term:
    return Or(*[is_rare(kind, most) for kind, most in split.limits])


moving = claim(
    "6/small-item-or-room",
    """In an equilibrium, either no bin with at most k items has an item up to t, or at most one
    bin with at least k items has room for t.""",
    given=[is_nash],
    then=(Count(A.bins, _has_small_item(k, t)) <= 0) | (Count(A.bins, _is_roomy(k, t)) <= 1),
    over=PARETO.choosing({k: [2, 3, 4], t: ["1/5", "1/3"]}),
)


@moving.proof
def _(p: Proof) -> None:
    small = _has_small_item(k, t)
    with p.proving((Count(A.bins, small) >= 1).implies(p.goal)):
        source = one_counted(p, A.bins, small)
        mover = one_counted(p, items, up_to(source, t))
        p.termwise(Count(A.bins, _is_roomy(k, t)) <= 1, [p.fact(stable).at(mover)], points=[source])


def prove_split(p: Proof, split: pareto.Split) -> None:
    if isinstance(split, pareto.Move):
        fact = p.use(moving, {k: split.count, t: split.size})
    else:
        old = [(shape.caps, copies) for shape, copies in split.old]
        fact = apply_plan(p, old, list(_by_slots(split)))
    p.combine(p.goal, [fact])


def _by_slots(repacking: pareto.Repacking) -> Iterator[tuple[list[int], int]]:
    """Say which slot each item of a new bin comes from, where slots have the same cap."""
    slots = [((x, len(shape.caps)), copies) for shape, copies in repacking.old for x in shape.caps]
    left = [copies for _, copies in slots]
    for members, copies in repacking.new:
        while copies > 0:
            chosen: list[int] = []
            for member in members:
                fitting = [s for s, (kind, _) in enumerate(slots) if kind == member]
                if not (free := [s for s in fitting if left[s] > chosen.count(s)]):
                    raise InputError(f"a repacking uses more items of size {member[0]} than it has")
                chosen.append(free[0])
            batch = min(copies, *[left[s] // chosen.count(s) for s in chosen])
            for s in chosen:
                left[s] -= batch
            copies -= batch
            yield chosen, batch
