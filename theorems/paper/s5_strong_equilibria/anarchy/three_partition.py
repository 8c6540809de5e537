"""The reduction from 3-PARTITION, by which finding the best strong equilibrium is NP-hard.

That 3-PARTITION is strongly NP-hard is known, and is no part of these claims.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

from ..... import model
from .....checks import (
    ByCases,
    Erratum,
    Example,
    ForAll,
    Function,
    Int,
    Proof,
    Reason,
    Sum,
    claim,
    refuted,
)
from .....model import Game
from ....library.counting.choosing import Members
from ....library.counting.finiteness import items_by_bins
from ....library.counting.subsets import few_large, limit
from ....library.equilibria.greedy import strong_iff_unblocked, unblocked
from ....library.game import A, is_strong, items, n, size
from ....library.packings import bins
from ....library.packings.size_classes import member

number, target = Function("a", int, returns=int), Int("target")
_in_range = ForAll(items, lambda i: (4 * number(i) > target) & (2 * number(i) < target))
_scaled = ForAll(items, lambda i: target * size(i) == number(i))
_triples = ForAll(A.bins, lambda b: (A.count(b) == 3) & (A.total(number, b) == target))
_one_triple = Example(
    {n: 3, A.m: 1, A.bin: [0] * 3, number: [1] * 3, target: 3, size: [Fraction(1, 3)] * 3}
)

reduction = claim(
    "5/three-partition/reduction",
    """Take 3m integers in (B/4, B/2) with the sum mB, and scale them by B. A placement in m bins is
    a valid packing and a strong equilibrium exactly if each bin is a triple with the sum B.""",
    given=[
        target >= 1,
        n == 3 * A.m,
        _in_range,
        Sum(items, number) == A.m * target,
        _scaled,
        A.placed,
    ],
    then=(A.is_packing & is_strong).iff(_triples),
    examples=[_one_triple],
)


@reduction.proof
def _(p: Proof) -> None:
    sized = p.algebra(ForAll(items, lambda i: (4 * size(i) > 1) & (size(i) <= 1)))

    def at_most_three(members: Members) -> list[Reason]:
        return [sized, few_large({member: members, limit: 3}), A.placed]

    scaled = ForAll(A.bins, lambda b: (A.load(b) <= 1).iff(A.total(number, b) <= target))
    loads = p.have(
        scaled, lambda b: [p.termwise(target * A.load(b) == A.total(number, b), [_scaled])]
    )
    # No bin exceeds the average number of items or the average sum, so each meets both.
    with (forced := p.proving(A.fits.implies(_triples), [])) as (b,):
        few = p.have(ForAll(A.bins, lambda c: A.count(c) <= 3), lambda c: at_most_three(A.holds(c)))
        counts, totals = Sum(A.bins, A.count), Sum(A.bins, lambda c: A.total(number, c))
        own = A.total(number, b)
        p.termwise(counts <= 3 * (A.m - 1) + A.count(b), [few], points=[b], counting=True)
        p.termwise(totals <= target * (A.m - 1) + own, [loads], points=[b], counting=True)
        p.note(items_by_bins, bins.by_bins(v=number), few.at(b), loads.at(b))
    packed = p.have(_triples.implies(A.is_packing), [loads, sized, A.placed])
    strong = p.have(_triples.implies(unblocked), lambda S: at_most_three(lambda i: S(i) == 1))
    p.have(p.goal, [forced, packed, strong, strong_iff_unblocked])


refuted(
    "5/three-partition/sum-as-printed",
    "If 3m integers in (B/4, B/2) can be split into triples with the sum B, they add up to 3B.",
    given=[n == 3 * A.m, _in_range, A.placed, _triples],
    then=Sum(items, number) == 3 * target,
    witness=_one_triple,
    erratum=Erratum(
        "typo",
        "The 3m integers of 3-PARTITION have the sum 3B.",
        "Their sum is mB.",
        reduction.id,
    ),
)


def _instances() -> Iterator[tuple[tuple[int, ...], int]]:
    for total in range(9, 21):
        allowed = [x for x in range(total) if total < 4 * x < 2 * total]
        for numbers in combinations_with_replacement(allowed, 6):
            if sum(numbers) == 2 * total:
                yield numbers, total


def _same_answer(instance: tuple[tuple[int, ...], int]) -> bool:
    numbers, total = instance
    packings = model.all_packings(Game.of(numbers, capacity=total))
    stable = any(each.bin_count <= 2 and model.is_strong(each) for each in packings)
    return stable == any(sum(triple) == total for triple in combinations(numbers, 3))


claim(
    "5/three-partition/in-the-model",
    "In the model there is a strong equilibrium in m bins exactly if there is a 3-partition.",
    by=ByCases(_instances, "every instance with m = 2 and B from 9 to 20", _same_answer),
)
