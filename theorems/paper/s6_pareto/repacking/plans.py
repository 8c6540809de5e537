"""A concrete repacking as an instance of the theorem."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from .....checks import And, Claim, Count, Fact, ForAll, Or, Proof, Q, Term, substituted, value_of
from ....library.game import A, is_strictly_pareto_optimal
from ....library.item_types.tables import lookup
from ....library.packings.size_counts import at_most
from . import pieces, theorem

Property = Callable[[Term], Term]


class Slot(NamedTuple):
    owner: int
    cap: Fraction
    width: int = 1


def within(caps: Sequence[Fraction]) -> Property:
    """The property of a bin that its sorted sizes are at most these."""
    return lambda b: And(
        A.count(b) == len(caps), *[at_most(b, cap) >= r for cap, r in ranks(caps).items()]
    )


def ranks(caps: Sequence[Fraction]) -> dict[Fraction, int]:
    return {cap: r for r, cap in enumerate(caps, 1)}


@dataclass(frozen=True)
class Plan:
    kinds: Sequence[Property]
    copies: Sequence[int]
    slots: Sequence[Slot]
    new_bins: Sequence[tuple[Sequence[int], int]]  # the slots of the pieces, and the copies

    @cached_property
    def lengths(self) -> list[int]:
        return [sum(t.width for t in self.slots if t.owner == s) for s in range(len(self.kinds))]

    @cached_property
    def values(self) -> dict[Any, Any]:
        """The plan as values for the symbols of the theorem."""
        rows = [[each.count(t) for t in range(len(self.slots))] for each, _ in self.new_bins]
        return {
            pieces.S: len(self.kinds),
            pieces.T: len(self.slots),
            theorem.P: len(rows),
            pieces.length: lookup(self.lengths),
            pieces.owner: lookup([each.owner for each in self.slots]),
            pieces.cap: lookup([each.cap for each in self.slots]),
            pieces.width: lambda t: 1 + lookup([each.width - 1 for each in self.slots])(t),
            theorem.copies: lookup(self.copies),
            theorem.made: lookup([made for _, made in self.new_bins]),
            theorem.uses: lambda q, t: lookup([lookup(row)(t) for row in rows])(q),
            theorem.kind: lambda s, b: Or(*[(s == e) & x(b) for e, x in enumerate(self.kinds)]),
        }

    def put_in(self, formula: Term) -> Term:
        return substituted(formula, self.values)

    def show_within(self, p: Proof, s: Term, b: Term, shape: int) -> Fact:
        """That a bin of the given kind, which is made by `within`, is within that shape."""
        places = ranks([t.cap for t in self.slots if t.owner == shape])

        def is_listed(t: Term) -> Term:
            cap, position = pieces.cap(t), theorem.position(t)
            return Or(*[(cap == x) & (position <= r) for x, r in places.items()])

        listed = ForAll(pieces.slots, is_listed, where=lambda t: pieces.owner(t) == shape)
        table, inside = p.have(self.put_in(listed), []), self.put_in(theorem.is_within(s, b))
        return p.have(
            ((s == shape) & self.kinds[shape](b)).implies(inside), lambda t: [table.at(t)]
        )

    def conclude(self, p: Proof, by: Claim) -> Fact:
        """Apply the theorem, to show that there are too few bins of some kind."""
        applied = p.use(by, self.values)
        needed = [self.put_in(theorem.needed(Q(s))) for s in range(len(self.kinds))]
        counts = [Count(A.bins, kind) for kind in self.kinds]
        enough = And(*[count >= value_of(need) for count, need in zip(counts, needed, strict=True)])
        with p.proving(enough.implies(self.put_in(theorem.plenty)), []) as (s,):
            found = Count(A.bins, lambda b: self.values[theorem.kind](s, b))
            p.termwise(
                And(*[(s == e).implies(found >= count) for e, count in enumerate(counts)]), []
            )
            p.have(And(*[need == value_of(need) for need in needed]), [])
        return p.have(~enough, [applied, p.last, is_strictly_pareto_optimal])


def apply_plan(
    p: Proof,
    old: Sequence[tuple[Sequence[Fraction], int]],
    new: Sequence[tuple[Sequence[int], int]],
) -> Fact:
    """Too few bins are within one of the old shapes. Slots are numbered through all shapes."""
    slots = [Slot(s, cap) for s, (caps, _) in enumerate(old) for cap in caps]
    plan = Plan([within(caps) for caps, _ in old], [copies for _, copies in old], slots, new)
    with p.proving(plan.put_in(theorem.all_within)) as (s, b):
        p.have(p.goal, [plan.show_within(p, s, b, shape) for shape in range(len(old))])
    return plan.conclude(p, theorem.repacking_items)
