"""Runs of Greedy Set Cover (GSC) with unit weights, which are the strong equilibria.

To show that a packing is a run, or that no set blocks it, write `with p.proving(takes_most) as
(b, S)` or `with p.proving(unblocked) as (S,)`. The set's members are the items with S(i) = 1; it
has `count_under(S, 1)` of them, and the load `load_under(S, 1)`.
"""

from ....checks import And, Count, Exists, ForAll, Or, Proof, Sum, Term, claim, named
from ..counting.choosing import as_set
from ..game import UNIT, A, b, is_nash, is_strong, items, size, stable
from ..packings.size_classes import member
from ..small_games import UNIT_PACKINGS
from . import coalitions

__all__ = [
    "is_greedy_run", "nothing_larger", "run_is_strong", "strong_bounds_sets",
    "strong_iff_unblocked", "strong_is_nash", "takes_most", "unblocked",
]  # fmt: skip

# No set from a bin and the later bins fits in a bin and has more items than that bin.
takes_most = UNIT.greedy
is_greedy_run = named("A_is_a_run_of_GSC", And(A.is_packing, A.no_empty_bin, takes_most))
# Every set that fits in a bin has a member whose own bin has at least as many items.
unblocked = UNIT.unblocked
most_items_first = UNIT.heaviest_first

strong_iff_unblocked = claim(
    "game/greedy/strong-iff-unblocked",
    """A packing is a strong equilibrium exactly if every set that fits in a bin has a member whose
    own bin has at least as many items.""",
    given=[A.is_packing],
    then=is_strong.iff(unblocked),
    over=UNIT_PACKINGS,
)


@strong_iff_unblocked.proof
def _(p: Proof) -> None:
    p.use(coalitions.unblocked_is_strong, UNIT.values)
    p.use(coalitions.strong_is_unblocked, UNIT.values)


strong_bounds_sets = claim(
    "game/greedy/strong-bounds-sets",
    """In a strong equilibrium, a set that fits in a bin and is not empty has a member whose own
    bin has at least as many items.""",
    given=[A.is_packing, is_strong, Exists(items, member), Sum(items, size, where=member) <= 1],
    then=Exists(items, lambda i: member(i) & (Count(items, member) <= A.count(A.bin(i)))),
)


@strong_bounds_sets.proof
def _(p: Proof) -> None:
    no_set = p.have(unblocked, [A.is_packing, is_strong, p.use(strong_iff_unblocked)])
    p.note(no_set.at(as_set(p, member, lambda i: 1)))


strong_is_nash = claim(
    "game/greedy/strong-is-nash",
    "A strong equilibrium is a Nash equilibrium.",
    given=[A.is_packing, A.no_empty_bin, is_strong],
    then=is_nash,
    over=UNIT_PACKINGS,
)


@strong_is_nash.proof
def _(p: Proof) -> None:
    with p.proving(stable) as (j, target):

        def joined(i: Term) -> Term:
            return Or(A.bin(i) == target, i == j)

        load = Sum(items, size, where=joined) == A.load(target) + size(j)
        p.termwise(load & (Count(items, joined) == A.count(target) + 1), [], points=[j])
        p.have(p.goal, [p.last, strong_bounds_sets({member: joined})], at=[j])


run_is_strong = claim(
    "game/greedy/run-is-strong",
    "A run of GSC is a strong equilibrium, and its bins with the most items come first.",
    given=[is_greedy_run],
    then=And(is_strong, is_nash, most_items_first),
    over=UNIT_PACKINGS,
)


@run_is_strong.proof
def _(p: Proof) -> None:
    p.note(coalitions.greedy_is_unblocked(UNIT.values), coalitions.greedy_is_sorted(UNIT.values))
    p.note(strong_iff_unblocked, strong_is_nash)


strong_is_run = claim(
    "game/greedy/strong-is-run",
    "A strong equilibrium whose bins with the most items come first is a run of GSC.",
    given=[A.is_packing, A.no_empty_bin, is_strong, most_items_first],
    then=is_greedy_run,
    over=UNIT_PACKINGS,
)


@strong_is_run.proof
def _(p: Proof) -> None:
    p.use(strong_iff_unblocked)
    p.use(coalitions.unblocked_is_greedy, UNIT.values)


nothing_larger = claim(
    "game/greedy/nothing-larger-left",
    "In a run of GSC no set from bin B and later bins fits in a bin and has more items than B.",
    given=[
        takes_most,
        A.bins.has(b),
        ForAll(items, lambda i: A.bin(i) >= b, where=member),
        Sum(items, size, where=member) <= 1,
    ],
    then=Count(items, member) <= A.count(b),
)


@nothing_larger.proof
def _(p: Proof) -> None:
    p.use(coalitions.nothing_heavier, UNIT.values)
