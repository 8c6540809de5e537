"""The equilibria that refute Lemmas 6.14 and 6.16 are strictly Pareto optimal."""

from .....checks import And, Claim, Example, Exists, ForAll, Proof, Q, Sum, claim
from ....library.counting import sums
from ....library.game import (
    A,
    count_under,
    gains,
    is_strictly_pareto_optimal,
    items,
    load_under,
    n,
    size,
)
from ....library.samples import example_of
from .. import samples
from ..kinds_of_bins import is_alone

# `singles_and_triples` shows what is settled here, and so does the model, as one of its samples.
HEAVY_TRIPLES = Example(
    example_of(*samples.HEAVY_TRIPLES).values, {is_strictly_pareto_optimal: True}
)

_sorts = ForAll(items, lambda i: (size(i) > Q(1, 4)) & (is_alone(i) | (A.count(A.bin(i)) == 3)))

singles_and_triples = claim(
    "6/singles-and-triples",
    """If all items are above 1/4, and each is huge and alone or in a 3-bin, the packing is strictly
    Pareto optimal.""",
    given=[_sorts],
    then=is_strictly_pareto_optimal,
    over=samples.PARETO,
)


@singles_and_triples.proof
def _(p: Proof) -> None:
    with p.ruling_out(is_strictly_pareto_optimal) as place:
        i = p.obtain(Exists(items, lambda i: gains(place, i)), [])
        count, load = count_under(place, place(i)), load_under(place, place(i))
        p.have(load <= 1, [], at=[place(i), i])
        p.termwise(load >= size(i) + (count - 1) / 4, [_sorts], points=[i])
        # So a huge item gains, in a bin of two, whose other item neither fits nor stands to lose.
        mate = Exists(items, lambda j: (place(j) == place(i)) & (j != i))
        alone = p.termwise((~mate).implies(count <= 1), [], points=[i])
        j = p.obtain(mate, [alone, _sorts], at=[i])
        p.termwise(load >= size(i) + size(j), [_sorts], points=[i, j])


_halves = And(Sum(items, size) > 1, ForAll(items, lambda i: 2 * A.count(A.bin(i)) >= n), n >= 0)

two_equal_bins = claim(
    "6/two-equal-bins",
    """If the items do not fit in one bin, and the bin of each holds at least half of them, the
    packing is strictly Pareto optimal.""",
    given=[_halves],
    then=is_strictly_pareto_optimal,
    over=samples.PARETO,
)


@two_equal_bins.proof
def _(p: Proof) -> None:
    with p.ruling_out(is_strictly_pareto_optimal) as place:
        i = p.obtain(Exists(items, lambda i: gains(place, i)), [])
        outside, load = Exists(items, lambda j: place(j) != place(i)), load_under(place, place(i))
        together = p.termwise((~outside).implies(load >= Sum(items, size)), [])
        j = p.obtain(outside, [together, _halves], at=[place(i), i])
        both = count_under(place, place(i)) + count_under(place, place(j))
        at_most_n = p.termwise(both <= Sum(items, lambda i: 1), [])
        p.have(p.goal, [at_most_n, sums.ones(a=0, z=n), _halves], at=[i, j])


def refute_by(false: Claim, witness: Example, is_optimal: Claim) -> None:
    """The kernel evaluates the statement at its witness, all but Pareto optimality."""

    @false.proof
    def _(p: Proof) -> None:
        p.have(p.goal, [is_optimal(witness.as_terms())])


def refute_at_heavy_triples(false: Claim) -> None:
    refute_by(false, HEAVY_TRIPLES, singles_and_triples)
