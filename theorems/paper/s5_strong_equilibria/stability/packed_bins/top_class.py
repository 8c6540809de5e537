"""The class of the smallest item that is left when a bin is packed."""

from ......checks import And, Exists, ForAll, If, Iterate, Proof, Range, Term, Value, claim, define
from .....library.game import A, b, item, items, n, size, sizes_valid
from .....library.packings.regular_bins import nonempty
from ..classes import class_order
from ..reductions import weighed_run
from ..samples import RUNS
from ..steps import by_next_fit, no_room_left, smallest_first
from ..weights import size_class


def _top_among(end: Value, b: Value) -> Term:
    return Iterate(
        Range(0, end),
        1,
        lambda i, best: If((A.bin(i) >= b) & (size_class(i) > best), size_class(i), best),
    )


@define("top", int)
def top(b: Term) -> Term:
    """The highest class in bin b and the later bins, or 1 if they hold nothing."""
    return _top_among(n, b)


def _is_top(end: Value, b: Value) -> Term:
    best, some = _top_among(end, b), Range(0, end)
    return And(
        best >= 1,
        ForAll(some, lambda i: size_class(i) <= best, where=lambda i: A.bin(i) >= b),
        (best == 1) | Exists(some, lambda i: (A.bin(i) >= b) & (size_class(i) == best)),
    )


is_top = claim(
    "5/top/highest-class",
    "No item from bin B on has a class above top(B), and one has this class unless it is 1.",
    given=[n >= 0],
    then=_is_top(n, b),
    over=RUNS,
)


@is_top.proof
def _(p: Proof) -> None:
    with p.inducting(lambda end: _is_top(end, b), 0, n) as (end,):
        p.have(p.goal, at=[end + -1])


falls = claim(
    "5/top/falls",
    "top(B) never rises from one bin to the next, and it is 1 after the last bin.",
    given=[n >= 0, A.placed],
    then=And(1 <= top(b + 1), top(b + 1) <= top(b), top(A.m) == 1),
    over=RUNS,
)


@falls.proof
def _(p: Proof) -> None:
    p.have((1 <= top(b + 1)) & (top(b + 1) <= top(b)), [is_top, is_top(B=b + 1)])
    p.have(top(A.m) == 1, [is_top(B=A.m), A.placed])


by_nfi = [*weighed_run, A.bins.has(b), by_next_fit(b)]

between_tops = claim(
    "5/top/classes-of-a-bin",
    "The items of a bin B that NFI packs have classes from top(B + 1) to top(B).",
    given=[*by_nfi, items.has(item), A.holds(b)(item)],
    then=(top(b + 1) <= size_class(item)) & (size_class(item) <= top(b)),
    over=RUNS,
)


def _next_smallest(p: Proof) -> Term:
    """Name an item of class top(B + 1) in a later bin."""
    later = Exists(items, lambda i: (A.bin(i) >= b + 1) & (size_class(i) == top(b + 1)))
    found: Term = p.obtain(later, [p.use(is_top, {b: b + 1}), sizes_valid])
    return found


@between_tops.proof
def _(p: Proof) -> None:
    following = top(b + 1)
    with p.proving((following > 1).implies(following <= size_class(item))) as lowest:
        i = _next_smallest(p)
        order = [p.fact(smallest_first).at(item, i), p.multiply(following, size(i) - size(item))]
        p.have(p.goal, [*order, class_order(x=i, k=following), class_order(k=following)])
    p.have(p.goal, [lowest, class_order(k=1), is_top, sizes_valid])


nearly_full = claim(
    "5/top/nearly-full",
    "A bin B that NFI packs has less room than 1/top(B + 1).",
    given=by_nfi,
    then=top(b + 1) * (1 - A.load(b)) < 1,
    over=RUNS,
)


@nearly_full.proof
def _(p: Proof) -> None:
    following, room = top(b + 1), 1 - A.load(b)
    with p.proving((following > 1).implies(p.goal)) as before:
        i = _next_smallest(p)
        no_room = [p.fact(no_room_left).at(b, i), p.multiply(following, size(i) - room)]
        p.have(p.goal, [*no_room, class_order(x=i, k=following)])
    some = p.obtain(Exists(items, A.holds(b)), [nonempty, A.no_empty_bin])
    positive = p.termwise(A.load(b) > 0, [sizes_valid], points=[some])
    p.have(p.goal, [before, positive, falls, sizes_valid, p.multiply(following - 1, room)])
