"""Items of a few kinds, where the kind decides the size, and what a bin holds of each kind."""

from fractions import Fraction

from ....checks import (
    And,
    Count,
    Example,
    Exists,
    ForAll,
    Function,
    If,
    Int,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    define,
    named,
)
from ..game import A, b, item, items, size, sizes_valid
from ..packings.bins import by_bins, value
from ..samples import example_of

__all__ = [
    "by_kinds", "chosen", "contents", "has_kinds", "held", "items_of", "kind", "kind_count",
    "kind_size", "kinds", "of_kinds", "own_kind", "sized_by_kind", "spread", "u", "worth",
]  # fmt: skip

kind_count, u = Int("U"), Int("u")
kinds = Range(0, kind_count)
kind = Function("kind", int, returns=int)
kind_size = Function("σ", int, returns=Fraction)

has_kinds = (kind_count >= 0) & ForAll(items, lambda i: kinds.has(kind(i)))
sized_by_kind = ForAll(items, lambda i: size(i) == kind_size(kind(i)))
of_kinds = named("items_have_kinds", has_kinds & sized_by_kind)


@define("held", int, int)
def held(b: Term, u: Term) -> Term:
    return Count(items, lambda i: (A.bin(i) == b) & (kind(i) == u))


def items_of(u: Value) -> Term:
    return Count(items, lambda i: kind(i) == u)


# Two bins {3/5} and one {2/5, 2/5}.
EXAMPLE: Example = example_of([["2/5", "2/5"], ["3/5"], ["3/5"]]) | {
    kind_count: 2,
    kind: [0, 0, 1, 1],
    kind_size: ["2/5", "3/5"],
    b: 0,
    u: 0,
    item: 0,
}

chosen = Function("P", int, returns=bool)
worth = Function("y", int, returns=Fraction)


def _chosen_of(u: Term) -> Term:
    return Count(items, lambda i: chosen(i) & (kind(i) == u))


by_kinds = claim(
    "types/sum-by-kinds",
    "A sum of values that depend on the kind alone can be taken kind by kind.",
    given=[has_kinds],
    then=Sum(items, lambda i: worth(kind(i)), where=chosen)
    == Sum(kinds, lambda u: worth(u) * _chosen_of(u)),
    examples=[EXAMPLE | {worth: [5, 7], chosen: [True, False, True, True]}],
)


@by_kinds.proof
def _(p: Proof) -> None:
    def share(i: Term) -> Term:
        return If(chosen(i), worth(kind(i)), 0)

    def of_kind(u: Term) -> Term:
        return Sum(items, share, where=lambda i: kind(i) == u)

    p.use(by_bins, {A.bin: kind, A.m: kind_count, value: share})
    each = p.termwise(ForAll(kinds, lambda u: of_kind(u) == worth(u) * _chosen_of(u)), [])
    p.termwise(Sum(kinds, of_kind) == Sum(kinds, lambda u: worth(u) * _chosen_of(u)), [each])


contents = claim(
    "types/contents",
    "A bin's number of items and its load are sums over the kinds.",
    given=[of_kinds],
    then=And(
        A.count(b) == Sum(kinds, lambda u: held(b, u)),
        A.load(b) == Sum(kinds, lambda u: kind_size(u) * held(b, u)),
    ),
    examples=[EXAMPLE],
)


@contents.proof
def _(p: Proof) -> None:
    p.use(by_kinds, {chosen: A.holds(b), worth: lambda u: 1})
    p.use(by_kinds, {chosen: A.holds(b), worth: kind_size})
    p.termwise(Sum(kinds, lambda u: 1 * held(b, u)) == Sum(kinds, lambda u: held(b, u)), [])
    p.termwise(A.load(b) == A.total(lambda i: kind_size(kind(i)), b), [sized_by_kind])


own_kind = claim(
    "types/own-kind",
    "An item's bin holds an item of its kind.",
    given=[items.has(item)],
    then=held(A.bin(item), kind(item)) >= 1,
    examples=[EXAMPLE],
)


@own_kind.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, points=[item])


spread = claim(
    "types/spread",
    "The items of a kind are spread over the bins.",
    given=[A.placed],
    then=Sum(A.bins, lambda b: held(b, u)) == items_of(u),
    examples=[EXAMPLE],
)


@spread.proof
def _(p: Proof) -> None:
    def one(i: Term) -> Term:
        return If(kind(i) == u, 1, 0)

    p.use(by_bins, {value: one})
    each = p.termwise(ForAll(A.bins, lambda b: A.total(one, b) == held(b, u)), [])
    p.termwise(Sum(A.bins, lambda b: A.total(one, b)) == Sum(A.bins, lambda b: held(b, u)), [each])


large_items = Count(items, lambda i: size(i) > Q(1, 2))

large_items_apart = claim(
    "types/large-items-apart",
    "Every packing has at least as many bins as there are items above 1/2.",
    given=[A.is_packing],
    then=A.m >= large_items,
    examples=[EXAMPLE],
)


@large_items_apart.proof
def _(p: Proof) -> None:
    def one(i: Term) -> Term:
        return If(size(i) > Q(1, 2), 1, 0)

    with p.proving(ForAll(A.bins, lambda b: A.total(one, b) <= 1), [A.fits]) as (j,):
        some = Exists(items, lambda i: (A.bin(i) == j) & (size(i) > Q(1, 2)))
        p.termwise((~some).implies(A.total(one, j) <= 0), [])
        p.termwise(some.implies(A.total(one, j) < 2 * A.load(j)), [sizes_valid], points=[some])
    p.termwise(Sum(A.bins, lambda b: A.total(one, b)) <= A.m, [p.last, A.placed], counting=True)
    p.note(by_bins(v=one))
