"""The harmonic weights, and that no bin weighs T∞ or more under them.

An item in (1/(k + 1), 1/k] weighs 1/k if k < M. An item of size at most 1/M weighs its size.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from .....checks import (
    And,
    Exists,
    Fact,
    First,
    ForAll,
    If,
    Int,
    Max,
    Proof,
    Range,
    Real,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    define,
)
from ....library.game import A, b, items, size, sizes_valid
from ....library.sequences.limits import T_INFINITY
from ....library.sequences.recurrence import T, t
from ....library.small_games import UNIT_PACKINGS

classes, x, h = Int("M"), Real("x"), Int("h")


@define("harmonic_class", Fraction)
def class_of(x: Term) -> Term:
    return First(Range(1, classes), lambda k: (k + 1) * x > 1)


@define("harmonic", Fraction)
def harmonic(x: Term) -> Term:
    return If(class_of(x) < classes, 1 / Max(class_of(x), 1), x)


_SIZES = Scenario(
    "sizes and classes",
    choices={classes: [2, 5], x: [Fraction(k, 12) for k in range(1, 13)], h: Range(1, 7)},
)
PACKINGS = replace(UNIT_PACKINGS, choices={b: A.bins, classes: [2, 4], h: Range(1, 4)})

item_weight = claim(
    "5/harmonic/item",
    """An item weighs at least its size x, and exactly that if x ≤ 1/M. If x ≤ 1/h it weighs at most
    1/h and at most x + x/h. If x > 1/(h + 1) and h < M, it weighs at least 1/h.""",
    given=[classes >= 1, x > 0, x <= 1, h >= 1],
    then=And(
        harmonic(x) >= x,
        (x <= 1 / h).implies(
            And(
                harmonic(x) <= 1 / h,
                harmonic(x) <= x + x / h,
                (h >= classes).implies(harmonic(x) == x),
            )
        ),
        (((h + 1) * x > 1) & (h < classes)).implies(harmonic(x) >= 1 / h),
    ),
    over=_SIZES,
)


@item_weight.proof
def _(p: Proof) -> None:
    k, first = class_of(x), p.first(class_of(x))
    inside = p.have((k < classes).implies(And(k >= 1, (k + 1) * x > 1)), [first])
    below = p.have((((h + 1) * x > 1) & (h < classes)).implies(k <= h), [first], at=[h])
    with p.proving((k < classes).implies(p.goal)):
        fits = p.have(k * x <= 1, [first, inside], at=[k - 1])
        above = p.algebra((x <= 1 / h).implies(h < k + 1), [inside])
        p.algebra(p.goal, [inside, below, fits, above])
    p.algebra(p.goal, [p.last, below])


def weigh(i: Term) -> Term:
    return harmonic(size(i))


def _up_to(top: Value, measure: Callable[[Term], Term]) -> Term:
    """The total over the items of bin B that are no larger than `top`."""
    return Sum(items, measure, where=lambda i: (A.bin(i) == b) & (size(i) <= top))


_room, _rest = 1 / h, 1 / h / (h + 1)

one_round = claim(
    "5/harmonic/round",
    """Let the items of a bin up to 1/h have a total size of at most 1/h, and let r = 1/(h(h + 1)).
    They weigh at most 1/h + r; or else one weighs at most 1/h, and the others have a total size of
    at most r.""",
    given=[sizes_valid, classes >= 1, h >= 1, _up_to(_room, size) <= _room],
    then=(_up_to(_room, weigh) <= _room + _rest)
    | And(_up_to(_rest, size) <= _rest, _up_to(_room, weigh) <= _room + _up_to(_rest, weigh)),
    over=PACKINGS,
)


@one_round.proof
def _(p: Proof) -> None:
    cut, load = 1 / (h + 1), _up_to(_room, size)
    split = p.algebra(And(_room > 0, cut > 0, _room == cut + _rest, _rest <= cut), [])
    large = Exists(items, lambda i: And(A.bin(i) == b, size(i) > cut, size(i) <= _room))
    with p.proving((~large).implies(p.goal)):
        small = ForAll(
            items, lambda i: weigh(i) <= size(i) + size(i) * cut, lambda i: size(i) <= cut
        )
        p.have(small, lambda i: [item_weight({x: size(i), h: h + 1}), sizes_valid])
        both = [_up_to(_room, weigh), load]
        p.termwise(_up_to(_room, weigh) <= load + load * cut, [small], sums=both)
        p.have(p.goal, [p.last, p.multiply(_room - load, cut)])
    with p.proving(large.implies(p.goal), [split, sizes_valid]):
        j = p.obtain(large, [])

        def is_other(i: Term) -> Term:
            return And(A.bin(i) == b, size(i) <= _room, i != j)

        with (
            others := p.proving(ForAll(items, lambda i: size(i) <= _rest, is_other), [split])
        ) as (i,):
            p.termwise(load >= size(i) + size(j), [sizes_valid], points=[i, j])
        for each in (size, weigh):
            apart = _up_to(_room, each) == each(j) + _up_to(_rest, each)
            p.termwise(apart, [others, split], points=[j])
        p.note(item_weight({x: size(j)}))


heaviest_bin = claim(
    "5/harmonic/any-bin",
    "A bin weighs at most the M-th partial sum of T∞.",
    given=[sizes_valid, classes >= 1, A.load(b) <= 1],
    then=A.total(weigh, b) <= T_INFINITY.partial(classes),
    over=PACKINGS,
)


@heaviest_bin.proof
def _(p: Proof) -> None:
    partial, whole = T_INFINITY.partial, A.total(weigh, b)

    def room(k: Value) -> Term:
        return 1 / (t(k) - 1)

    def terms(k: Term) -> Fact:
        """The k-th partial sum has one more term."""
        more = (k >= 1).implies(partial(k) == partial(k + -1) + room(k))
        return p.have(more, [p.unfold(Sum(Range(1, k + 1), room))])

    def greedy_so_far(k: Term) -> Term:
        rest = whole <= partial(k + -1) + _up_to(room(k), weigh)
        return (whole <= partial(k)) | And(_up_to(room(k), size) <= room(k), rest)

    with p.proving(ForAll(Range(1, classes + 1), greedy_so_far), [], induction=True) as (k,):
        with p.proving((k == 1).implies(p.goal), []):
            empty = p.unfold(Sum(Range(1, k + -1 + 1), room))
            start = p.have((room(k) == 1) & (partial(k + -1) == 0), [p.unfold(t(k)), empty])
            same = (_up_to(room(k), size) == A.load(b)) & (_up_to(room(k), weigh) == whole)
            p.termwise(same, [start, sizes_valid])
        with p.proving((k > 1).implies(p.goal), []):
            top, large = t(k + -1) - 1, p.note(T.large(i=k + -1), T.large(i=k))
            p.algebra((room(k) == 1 / top / (top + 1)) & (room(k) > 0), [large, T.split(i=k + -1)])
            p.note(terms(k), terms(k + -1), p.induction_hypothesis.at(k + -1), one_round({h: top}))
    known = [p.last.at(classes), terms(classes), p.note(T.large(i=classes))]
    # What is left after M rounds is so small that it weighs its size.
    tiny = ForAll(items, lambda i: weigh(i) == size(i), where=lambda i: size(i) <= room(classes))
    p.have(tiny, lambda i: [known[2], sizes_valid, item_weight({x: size(i), h: t(classes) - 1})])
    rest = p.termwise(_up_to(room(classes), weigh) == _up_to(room(classes), size), [tiny])
    T.use_large(p, classes)
    p.have(p.goal, [*known, rest])
