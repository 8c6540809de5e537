"""Bounds on each size in a set of items carry over to their total."""

from ....checks import And, Count, ForAll, Function, Proof, Sum, Term, claim
from ..game import items, size
from ..packings.size_classes import high, least_size, low, member, several
from . import sums

_count, _total = Count(items, member), Sum(items, size, where=member)
_some = _count >= 1

from_below = claim(
    "game/total-from-below",
    "Items of at least some size total at least their number times that; more, if each is larger.",
    given=[ForAll(items, lambda i: size(i) >= low, where=member)],
    then=And(
        _count >= 0,
        _total >= low * _count,
        (_some & ForAll(items, lambda i: size(i) > low, where=member)).implies(
            _total > low * _count
        ),
    ),
)
from_above = claim(
    "game/total-from-above",
    "Items of at most some size total at most their number times that; less, if each is smaller.",
    given=[ForAll(items, lambda i: size(i) <= high, where=member)],
    then=And(
        _total <= high * _count,
        (_some & ForAll(items, lambda i: size(i) < high, where=member)).implies(
            _total < high * _count
        ),
    ),
)


def _termwise(p: Proof) -> None:
    *weak, strict = (Term(part) for part in p.goal.node.args)
    p.termwise(And(*weak))
    with p.proving(strict):
        p.termwise(p.goal, points=[sums.one_counted(p, items, member)])


from_below.proof(_termwise)
from_above.proof(_termwise)


part = Function("part", int, returns=bool)


def _in_part(i: Term) -> Term:
    return And(member(i), part(i), size(i) <= high)


_part_count, _part_total = Count(items, _in_part), Sum(items, size, where=_in_part)

part_above_floor = claim(
    "game/part-above-floor",
    """If no member is smaller than some floor, then j members of a part total at least j times
    the floor, and the floor is no higher than the part's largest size.""",
    given=[least_size >= 0, ForAll(items, lambda i: size(i) >= least_size, where=member)],
    then=(_part_count >= several).implies(_part_total >= several * least_size)
    & (_part_count >= 1).implies(least_size <= high),
)


@part_above_floor.proof
def _(p: Proof) -> None:
    p.note(sums.counted(sums.counting(items, _in_part)))
    p.termwise(_part_total >= least_size * _part_count)
