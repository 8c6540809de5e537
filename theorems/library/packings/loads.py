"""The total size of the items, from the loads of the bins."""

from ....checks import Exists, ForAll, Proof, Real, Sum, Term, claim, witness_of
from ..counting import sums
from ..game import OPT, A, b, c, is_nash, item, items, size, stable
from .bins import by_bins, own_bin, value

__all__ = ["all_but_one", "no_two_fit", "size_bound", "total_size"]

total_size, least = Sum(items, size), Real("least")

size_bound = claim(
    "game/size-bound",
    "A packing has at least as many bins as the total size of the items.",
    given=[OPT.is_packing],
    then=total_size <= OPT.m,
)


@size_bound.proof
def _(p: Proof) -> None:
    p.termwise(Sum(OPT.bins, OPT.load) <= Sum(OPT.bins, lambda b: 1), [OPT.fits])
    p.note(by_bins(OPT.for_A, {value: size}), sums.ones(sums.over(OPT.bins)))


no_two_fit = claim(
    "game/no-two-fit-together",
    "No two bins of a Nash equilibrium fit into one.",
    given=[is_nash, A.bins.has(b), A.bins.has(c), b != c],
    then=A.load(b) + A.load(c) > 1,
)


@no_two_fit.proof
def _(p: Proof) -> None:
    # An item of the bin with fewer items would gain in the other, so it does not fit there.
    for home, other in ((b, c), (c, b)):
        moving = sums.one_counted(p, items, A.holds(home), p.fact(A.no_empty_bin).at(home))
        p.note(own_bin({item: moving}), p.fact(stable).at(moving, other))


def _one_is_full(b: Term) -> Term:
    return ForAll(
        A.bins, lambda c: (A.load(b) >= least) | (A.load(c) >= least), where=lambda c: b != c
    )


all_but_one = claim(
    "game/all-but-one",
    "If one of any two bins has some least load, the total size is at least m − 1 times that.",
    given=[A.is_packing, least >= 0, ForAll(A.bins, _one_is_full)],
    then=total_size >= least * (A.m - 1),
)


@all_but_one.proof
def _(p: Proof) -> None:
    light = witness_of(Exists(A.bins, lambda b: A.load(b) < least))
    p.first(light)
    p.termwise(A.load(light) >= 0, [A.is_packing])
    bins = Sum(A.bins, lambda b: 1)
    p.termwise(Sum(A.bins, A.load) >= least * (bins - 1), points=[light])
    p.note(by_bins({value: size}), sums.ones(sums.over(A.bins)))
