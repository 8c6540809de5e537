"""Only boundedly many bins of a stable family are neither regular nor nearly full."""

from ....checks import And, Count, Exists, ForAll, Function, Int, Proof, Term, Value, claim
from ..counting import sums
from ..game import A, b, c, items, k, size
from .regular_bins import ANY, WHOLE_EQUILIBRIA, Family, nonempty

__all__ = ["crowd", "few_exceptions", "first", "is_exceptional", "two_loose"]

first, crowd = Int("k₀"), Int("K")
marked, label = Function("marked", int, returns=bool), Function("label", int, returns=int)
owner = Function("owner", int, returns=int)


def _labelled_below(end: Value) -> Term:
    return Count(A.bins, lambda b: And(marked(b), first <= label(b), label(b) < end))


one_per_label = claim(
    "game/one-per-label",
    "If a marked bin is determined by its label, at most K − k₀ have a label from k₀ to K − 1.",
    given=[first <= crowd, ForAll(A.bins, lambda b: b == owner(label(b)), where=marked)],
    then=_labelled_below(crowd) <= crowd - first,
)


@one_per_label.proof
def _(p: Proof) -> None:
    with p.inducting(p.goal, first, crowd) as (h,):
        p.termwise((h <= first).implies(_labelled_below(h) <= 0), [])
        p.termwise(_labelled_below(h) <= _labelled_below(h + -1) + 1, points=[owner(h - 1)])


def is_loose(family: Family, b: Term, many: Value) -> Term:
    """A bin with many items, and with room for one as large as the smallest of so many can be."""
    return And(family.includes(b), A.count(b) >= many, many * A.load(b) <= many - 1)


two_loose = claim(
    "game/two-loose-bins",
    "Of two bins with at least K items, the one with no fewer has a load above 1 − 1/K.",
    given=[
        A.is_packing,
        ANY.stable,
        ANY.is_k_bin(c, k),
        1 <= crowd,
        crowd <= k,
        A.bins.has(b),
        b != c,
        A.count(b) >= k,
    ],
    then=~is_loose(ANY, b, crowd),
    over=WHOLE_EQUILIBRIA.choosing({crowd: [2, 5]}),
)


@two_loose.proof
def _(p: Proof) -> None:
    small = Exists(items, lambda i: (A.bin(i) == c) & (crowd * size(i) <= 1))
    some = p.obtain(Exists(items, A.holds(c)), [nonempty({b: c})])
    heavy = p.termwise((~small).implies(crowd * A.load(c) > A.count(c)), [], points=[some])
    moving = p.obtain(small, [heavy, p.fact(A.fits).at(c)])
    p.have(p.goal, [p.fact(ANY.stable).at(moving, b)])


def is_exceptional(family: Family, b: Term, fewest: Value, many: Value) -> Term:
    """A special bin with from `fewest` to `many` − 1 items, or a loose bin with more."""
    special = And(family.includes(b), b == family.special(A.count(b)))
    return And(special, fewest <= A.count(b), A.count(b) < many) | is_loose(family, b, many)


few_exceptions = claim(
    "game/few-exceptions",
    """There is one special bin for each number of items from k₀ to K − 1, and at most one bin with
    K or more items has a load of at most 1 − 1/K.""",
    given=[A.is_packing, ANY.stable, 1 <= crowd, first <= crowd],
    then=Count(A.bins, lambda b: is_exceptional(ANY, b, first, crowd)) <= crowd - first + 1,
    over=WHOLE_EQUILIBRIA.choosing({first: [2], crowd: [2, 5]}),
)


@few_exceptions.proof
def _(p: Proof) -> None:
    def special(b: Term) -> Term:
        return And(ANY.includes(b), b == ANY.special(A.count(b)))

    def loose(b: Term) -> Term:
        return is_loose(ANY, b, crowd)

    with p.proving(sums.only_one(A.bins, loose)) as (i, j):
        p.note(two_loose(B=i, C=j, k=A.count(j)), two_loose(B=j, C=i, k=A.count(i)))
    p.note(sums.at_most_one(sums.counting(A.bins, loose)))
    p.note(one_per_label(marked=special, label=A.count, owner=ANY.special))
    labelled = Count(A.bins, lambda b: And(special(b), first <= A.count(b), A.count(b) < crowd))
    exceptional = Count(A.bins, lambda b: is_exceptional(ANY, b, first, crowd))
    p.termwise(exceptional <= labelled + Count(A.bins, loose), [])
