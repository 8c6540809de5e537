"""What the definition of w gives for one item."""

from fractions import Fraction

from .....checks import And, Claim, Example, Proof, claim
from ....library.game import item, items, k, size, sizes_valid
from ....library.sequences.recurrence import TAU, Recurrence, T, i
from .samples import BINS
from .steps import in_class
from .weights import (
    ALWAYS_FLAT,
    defines_w,
    first_above,
    flat,
    has_w,
    precedes_term,
    size_class,
    w,
)

_x, _class, _w = size(item), size_class(item), w(item)
_weighed = [has_w, items.has(item)]

class_order = claim(
    "5/w/class",
    "An item's class is positive, and it is at least k exactly if the size is at most 1/k.",
    given=[sizes_valid, items.has(item)],
    then=(_class >= 1) & (_class >= k).iff(k * _x <= 1),
    over=BINS,
)


@class_order.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.have((0 < _x) & (_x <= 1), [sizes_valid])])


own_class = claim(
    "5/w/own-class",
    """An item of size x in I(k) weighs at least 1/k, which is at least x, and at most (k + 1)x/k.
    It weighs the former if the class is flat, and else the latter.""",
    given=_weighed,
    then=And(
        _class * _w >= 1,
        _w >= _x,
        _class * _w <= (_class + 1) * _x,
        flat(_class).implies(_class * _w == 1),
        (~flat(_class)).implies(_class * _w == (_class + 1) * _x),
    ),
    over=BINS,
)


@own_class.proof
def _(p: Proof) -> None:
    p.have(p.goal, [class_order(k=_class), class_order(k=_class + 1), p.fact(defines_w).at(item)])


ratio = claim(
    "5/w/ratio",
    "If x ≤ 1/k, then w(x)/x ≤ (k + 1)/k.",
    given=[*_weighed, k >= 1, k * _x <= 1],
    then=k * _w <= (k + 1) * _x,
    over=BINS,
)


@ratio.proof
def _(p: Proof) -> None:
    p.note(class_order, own_class, p.multiply(_class - k, _w - _x))


flat_class = claim(
    "5/w/flat-class",
    "An item of a flat class I(k) weighs 1/k.",
    given=[*_weighed, k * _x <= 1, (k + 1) * _x > 1, flat(k)],
    then=(_class == k) & (k * _w == 1),
    over=BINS,
)


@flat_class.proof
def _(p: Proof) -> None:
    same = p.have((_class == k) & flat(_class), [class_order, class_order(k=k + 1), flat(k)])
    p.have(p.goal, [same, own_class, p.multiply(_class - k, _w)])


LARGE_CLASSES = range(1, ALWAYS_FLAT + 1)

large_items = claim(
    "5/w/large-items",
    "For k ≤ 12, an item of I(k) weighs 1/k.",
    given=_weighed,
    then=And(*[in_class(item, c).implies(_w == Fraction(1, c)) for c in LARGE_CLASSES]),
    over=BINS,
)


@large_items.proof
def _(p: Proof) -> None:
    for c in LARGE_CLASSES:
        p.have(in_class(item, c).implies(_w == Fraction(1, c)), [flat_class(k=c)])


def _terms_are_found(sequence: Recurrence) -> Claim:
    x, name = sequence.x, sequence.name
    found = claim(
        f"5/w/finds-{sequence.prefix.partition('/')[2]}",
        f"The test by which w is defined recognises every class {name}(i) − 1.",
        given=[i >= 1, k == x(i) - 1],
        then=precedes_term(x, k),
        examples=[Example({i: 4, k: x(4) - 1})],
    )

    @found.proof
    def _(p: Proof) -> None:
        first = first_above(x, k)
        p.have(p.goal, [p.first(first), sequence.large, sequence.increasing(i=first, j=i)], at=[i])

    return found


finds_terms = {sequence: _terms_are_found(sequence) for sequence in (T, TAU)}
