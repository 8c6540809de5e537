"""A bin with any number of items, seen as how many of them lie below each of some sizes."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ....checks import (
    And,
    Count,
    Exists,
    Fact,
    ForAll,
    If,
    Proof,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ..counting import sums
from ..game import A, Assignment, b, items, size, sizes_valid
from ..samples import EQUILIBRIA
from .size_classes import between_ends, classes_between, high, low

__all__ = [
    "all_up_to", "at_most", "classes", "high", "is_snug", "mass", "none_above", "small_load",
    "snug_above", "snug_load", "up_to",
]  # fmt: skip


def up_to(b: Term, limit: Term | Fraction) -> Callable[[Term], Term]:
    return lambda i: (A.bin(i) == b) & (size(i) <= limit)


@define("items_up_to", int, Fraction)
def at_most(b: Term, t: Term) -> Term:
    return Count(items, up_to(b, t))


@define("load_up_to", int, Fraction)
def mass(b: Term, t: Term) -> Term:
    return Sum(items, size, where=up_to(b, t))


@define("is_snug", int)
def is_snug(b: Term) -> Term:
    """None of the bin's items would fit a second time. Regular bins are like that."""
    return ForAll(items, lambda i: A.load(b) + size(i) > 1, where=A.holds(b))


_number, _size = at_most(b, high) - at_most(b, low), mass(b, high) - mass(b, low)

one_class = claim(
    "6/counts/class",
    "The items of a bin between two sizes have a total size that their number bounds both ways.",
    given=[low <= high],
    then=And(*between_ends(_number, _size, low, high)),
    over=EQUILIBRIA.choosing({low: ["1/5"], high: ["1/3"]}),
)


@one_class.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [])


ends = claim(
    "6/counts/ends",
    "No item has size 0, and all have size at most 1.",
    given=[sizes_valid],
    then=And(
        at_most(b, 0) == 0, mass(b, 0) == 0, at_most(b, 1) == A.count(b), mass(b, 1) == A.load(b)
    ),
    over=EQUILIBRIA,
)


@ends.proof
def _(p: Proof) -> None:
    p.termwise(p.goal)


def none_above(b: Term, limit: Value) -> Term:
    return ForAll(items, lambda i: size(i) <= limit, where=A.holds(b))


all_up_to = claim(
    "6/counts/all-up-to",
    "A bin has as many items up to some size as it has items exactly if none is larger.",
    then=(at_most(b, high) >= A.count(b)).iff(none_above(b, high)),
    over=EQUILIBRIA.choosing({high: ["1/3"]}),
)


@all_up_to.proof
def _(p: Proof) -> None:
    p.termwise(none_above(b, high).implies(at_most(b, high) >= A.count(b)), [])
    with p.proving((at_most(b, high) >= A.count(b)).implies(none_above(b, high))) as (i,):
        p.termwise(at_most(b, high) + If(size(i) > high, 1, 0) <= A.count(b), [], points=[i])


_has_room = is_snug(b) & (A.load(b) + high <= 1)

snug_above = claim(
    "6/counts/snug-above",
    "If a snug bin has room for some size, all its items are larger, and add up accordingly.",
    then=_has_room.implies((at_most(b, high) <= 0) & (high * A.count(b) <= A.load(b))),
    over=EQUILIBRIA.choosing({high: ["1/5"]}),
)


@snug_above.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [])


small_load = claim(
    "6/counts/small-load",
    "Unless an item of a bin is above some size, its load is at most that size for each item.",
    then=(at_most(b, high) < A.count(b))
    | ((at_most(b, high) == A.count(b)) & (A.load(b) <= high * A.count(b))),
    over=EQUILIBRIA.choosing({high: ["1/3"]}),
)


@small_load.proof
def _(p: Proof) -> None:
    p.note(all_up_to, p.termwise(at_most(b, high) <= A.count(b), []))
    p.termwise(none_above(b, high).implies(A.load(b) <= high * A.count(b)), [])


def classes(p: Proof, bin_: Term, cuts: Iterable[Fraction], of: Assignment = A) -> list[Fact]:
    """All that the classes between the cuts say of a bin."""
    which = {A.bin: of.bin, b: bin_}
    facts = [p.use(one_class, which | {low: x, high: y}) for x, y in classes_between(cuts)]
    return [*facts, p.use(ends, which)]


snug_load = claim(
    "6/counts/snug-load",
    "A snug bin with at least k items has a load above k/(k + 1), for k = 1, 2 and 3.",
    given=[is_snug(b)],
    then=And(*[(A.count(b) >= k).implies(A.load(b) > Fraction(k, k + 1)) for k in (1, 2, 3)]),
    over=EQUILIBRIA,
)


@snug_load.proof
def _(p: Proof) -> None:
    some = sums.counted(sums.counting(items, A.holds(b)))
    for k in (1, 2, 3):
        short = (A.count(b) >= k) & (A.load(b) <= Fraction(k, k + 1))
        heavy = short.implies(A.load(b) > A.count(b) / (k + 1))
        p.termwise(heavy, [is_snug(b), some], points=[Exists(items, A.holds(b))])
