"""The construction with any number of levels and of rungs, and the lower bound that it gives."""

from typing import Any

from .....checks import (
    And,
    Int,
    Proof,
    Q,
    Range,
    Reason,
    Scenario,
    Term,
    Value,
    claim,
    define,
    substituted,
)
from .....model import InputError
from ....library.counting.downwards import from_last, going_up, unfold_from_last
from ....library.estimates import estimate
from ....library.families import (
    Bins,
    Ladder,
    Level,
    count,
    level,
    other_count,
    other_level,
    rung,
)
from ....library.game import k
from ....library.item_types.tables import Construction
from .. import value
from ..value import PROOF, from_level, k_at, next_level, partial
from . import cell
from .cell import Cell, growth, rungs

__all__ = ["packings"]

depth = Int("depth")  # the levels after the first, which is that of the huge items
MAX_LEVELS = 6  # for `packings`: each level doubles the digits of the sizes
RATIO = partial(depth + 1)


_SCALES = depth + 1, k_at(depth + 1) ** 2, lambda i, later: growth(k_at(i)) * later
scale = define("scale", int)(lambda i: from_last(i, *_SCALES))  # 1/δ


def _cell(i: Value) -> Cell:
    return Cell(k_at(i), 1 / scale(i))


def _first(j: Term) -> Level:
    alone = Bins(1, {"huge": 1})
    return Level(
        sizes={"huge": Q(1, 2) + 1 / scale(1)},
        equilibrium=[alone],
        going_on=alone,
        room=1,
        ratio=RATIO,
        each_item=lambda x, count, load: And(count == 1, x > Q(1, 2), load > Q(1, 2)),
    )


LADDER = Ladder(
    "beyond/poa/ladder",
    weights="unit",
    given=[depth >= 1, rungs >= 1],
    example={depth: 2, rungs: 2},
    last=depth,
    rungs=rungs,
    first=_first,
    later=lambda i, j: _cell(i).level(j, from_level(RATIO, i)),
)
_LEVELS = Scenario("levels", choices={depth: [2], rungs: [1, 2], level: Range(1, 4)})


def _values(i: Term) -> dict[Any, Any]:
    return {
        k: k_at(i),
        cell.delta: 1 / scale(i),
        cell.next_k: k_at(i + 1),
        cell.next_delta: 1 / scale(i + 1),
    }


large = claim(
    f"{PROOF}/ladder/scales",
    "At every level δ is at most 1/k².",
    given=[rungs >= 1, 1 <= level, level <= depth + 1],
    then=scale(level) >= k_at(level) ** 2,
    over=_LEVELS,
)


@large.proof
def _(p: Proof) -> None:
    def holds(i: Term) -> Term:
        return scale(i) >= k_at(i) ** 2

    p.combine(holds(depth + 1), [unfold_from_last(p, level, *_SCALES)])
    with going_up(p, 1, depth + 1, holds) as i:
        k, K, later = k_at(i), k_at(i + 1), scale(i + 1)
        step = estimate(p, growth(k) * later >= k**2, later >= K**2, K >= 1, rungs >= 1, k >= 1)
        known: list[Reason] = [
            unfold_from_last(p, i, *_SCALES),
            value.steps(i=i),
            value.steps(i=i + 1),
        ]
        p.combine(p.goal, [step, *known])
    p.note(p.last.at(level))


suits = claim(
    f"{PROOF}/ladder/level",
    "Every level has a k and a δ as the lemmas about one cell ask for.",
    given=[rungs >= 1, 1 <= level, level <= depth],
    then=And(
        scale(level) >= 4,
        scale(level + 1) >= 4,
        k_at(level) ** 2 >= 4,
        k_at(level + 1) >= 6,
        *[substituted(each, _values(level)) for each in cell.rooms.given],
    ),
    over=_LEVELS,
)


@suits.proof
def _(p: Proof) -> None:
    own = k_at(level)
    unfolded = unfold_from_last(p, level, *_SCALES)
    known: list[Reason] = [unfolded, large(level=level + 1), value.steps(i=level)]
    bounds = [
        scale(level) == growth(own) * scale(level + 1),
        scale(level + 1) >= k_at(level + 1) ** 2,
        k_at(level + 1) == next_level(own),
        rungs >= 1,
        k_at(level) >= 2,
    ]
    p.combine(p.goal, [*known, estimate(p, p.goal, *bounds)])
    p.note(estimate(p, (growth(own) > 0) & (next_level(own) > 0), *bounds[-2:]))


@LADDER.first.fits.proof
def _(p: Proof) -> None:
    delta = 1 / scale(1)
    p.note(suits(level=1), p.evaluate(k_at(1)))
    estimate(p, (delta > 0) & (delta <= Q(1, 4)), scale(1) >= 4)


@LADDER.first.counts.proof
def _(p: Proof) -> None:
    p.note(value.after_the_first(R=RATIO))
    p.combine(p.goal)
    value.show_defined(p, depth + 1)


@LADDER.later.fits.proof
def _(p: Proof) -> None:
    own, k = _values(level), k_at(level)
    sizes = [cell.smallest(own), cell.in_order(own), cell.in_order(own, rung=rung + 1)]
    positive = estimate(p, (1 / (k + 2) > 0) & (1 / (next_level(k) + 1) > 0), k >= 2)
    p.combine(p.goal, [suits, positive, *sizes, cell.stable_bins(own), cell.rooms(own)])


@LADDER.later.counts.proof
def _(p: Proof) -> None:
    own, later = k_at(level), from_level(RATIO, level + 1)
    here = _cell(level).level(rung, from_level(RATIO, level))
    p.note(value.steps(i=level), value.recursion(R=RATIO, i=level))
    p.note(cell.counted({k: own, cell.ratio: here.ratio, cell.next_ratio: later}))
    p.combine(p.goal)
    p.note(value.shares(i=level), value.shares(i=level + 1))
    value.show_defined(p, depth + 1)


@LADDER.ends.proof
def _(p: Proof) -> None:
    p.note(value.at_least_one(i=depth + 1), value.shares(i=depth + 1))
    p.combine(p.goal)
    value.show_defined(p, depth + 1)


def _bracketed(p: Proof, i: Term, j: Term) -> list[Reason]:
    """Why the smallest item of the j-bins of level i lies between 1/(j + 2) and 1/(j + 1)."""
    k, K, one = k_at(i), next_level(k_at(i)), Q(1)
    facts: list[Reason] = [suits(level=i), cell.smallest(_values(i))]
    for number, more, most in ((one, one + 1, one + 2), (k, k + 1, k + 2), (K - 1, K, K + 1)):
        ends = (1 / (j + 1) == 1 / more) & (1 / (j + 2) == 1 / most)
        facts.append(p.have((j == number).implies(ends), []))
    return facts


@LADDER.stable.proof
def _(p: Proof) -> None:
    # A bin with more items has less room than 1/(count + 2).
    facts = [*_bracketed(p, level, count), *_bracketed(p, other_level, other_count)]
    more = other_count >= count + 1
    facts.append(estimate(p, 1 / (other_count + 1) <= 1 / (count + 2), more, count >= 1))

    # One with as many is of the same level and sort.
    facts += [value.rising(i=level, j=other_level), value.rising(i=other_level, j=level)]
    same = [k_at(other_level) == k_at(level), scale(other_level) == scale(level)]
    facts.append(p.have((level == other_level).implies(And(*same)), []))
    mine, theirs = _cell(level), _cell(other_level)
    equal = And(mine.K == theirs.K, *[mine.least[s] == theirs.least[s] for s in (0, 1)])
    facts.append(estimate(p, equal, *same, scale(level) >= 4, k_at(level) >= 2))
    p.combine(p.goal, facts)


def packings(levels: int = 1, rungs: int = 2) -> Construction:
    """A Nash equilibrium with so many levels after the huge items, and a better packing.

    The ratio of their bins is at least P(levels + 1)·rungs/(rungs + 1).
    """
    if not 1 <= levels <= MAX_LEVELS or rungs < 1:
        wanted = f"1 to {MAX_LEVELS} levels and at least 1 rung"
        raise InputError(f"the construction takes {wanted}, not {levels} and {rungs}")
    return LADDER.packings({depth: levels, cell.rungs: rungs})
