"""A bin B of OPT with any number of items, seen through its classes I(1) to I(12) and the rest."""

from collections.abc import Iterable
from fractions import Fraction

from ......checks import (
    And,
    Claim,
    ForAll,
    Proof,
    Reason,
    Sum,
    Term,
    Value,
    between,
    claim,
    define,
    total,
)
from ......model.steps import Part
from .....library.game import OPT, b, item, items, k, size, sizes_valid
from .....library.packings.size_classes import count_in, member, one_class, size_in
from ..classes import LARGE_CLASSES, large_items, ratio
from ..samples import BINS, SETS
from ..steps import MIXES, delta
from ..weights import ALWAYS_FLAT, has_w, w

SMALL = Fraction(1, ALWAYS_FLAT + 1)  # no item of a class above 12 is larger

optimal_bin = [OPT.is_packing, has_w, OPT.bins.has(b)]


@define("w*", int)
def weight(b: Term) -> Term:
    return OPT.total(w, b)


@define("items*", int, Fraction, Fraction)
def _items_between(b: Term, above: Term, up_to: Term) -> Term:
    return count_in(OPT.holds(b), above, up_to)


def _ends(k: int) -> tuple[Fraction, Fraction]:
    return Fraction(1, k + 1), Fraction(1, k)


def of_class(b: Value, k: int) -> Term:
    """The number of items of I(k) in bin b of OPT."""
    return _items_between(b, *_ends(k))


def listed(b: Value, part: Part) -> Term:
    """The number of items in bin b of OPT whose size is that of a list."""
    return _items_between(b, part.above, part.above + delta[part.delta])


_set_size, _set_weight = Sum(items, size, where=member), Sum(items, w, where=member)

small_items = claim(
    "5/w/set-of-small-items",
    "Items of size at most 1/k each weigh at most (k + 1)/k times their total size.",
    given=[has_w, k >= 1, ForAll(items, lambda i: k * size(i) <= 1, where=member)],
    then=k * _set_weight <= (k + 1) * _set_size,
    over=SETS,
)


@small_items.proof
def _(p: Proof) -> None:
    p.termwise(p.goal, [small_items.given[-1], p.use(ratio, every={item: items})])


small_set = claim(
    "5/w/small-set",
    "Items of total size at most 1/k weigh at most (k + 1)/k times that total.",
    given=[has_w, k >= 1, k * _set_size <= 1],
    then=k * _set_weight <= (k + 1) * _set_size,
    over=SETS,
)


@small_set.proof
def _(p: Proof) -> None:
    with p.proving(small_items.given[-1]) as (i,):
        part = p.termwise(_set_size >= size(i), [sizes_valid], points=[i])
        p.have(p.goal, [part, p.multiply(k, _set_size - size(i))])
    p.note(small_items)


def is_small(i: Term) -> Term:
    """Item i is in bin B, and of a class above 12."""
    return OPT.holds(b)(i) & between(0, size(i), SMALL)


_rest_size, _rest_weight = Sum(items, size, where=is_small), Sum(items, w, where=is_small)


def _class_size(k: int) -> Term:
    return size_in(OPT.holds(b), *_ends(k))


def _bounded_by_count(k: int) -> Term:
    count, least = of_class(b, k), of_class(b, k) * _ends(k)[0]
    return And(count >= 0, least <= _class_size(k), (count >= 1).implies(least < _class_size(k)))


profile = claim(
    "5/optimal/profile",
    """In a bin of OPT the N items of I(k), for k ≤ 12, have a total size above N/(k + 1) and weigh
    N/k. The other items weigh at most 14/13 times their size. All sizes add up to at most 1.""",
    given=optimal_bin,
    then=And(
        *map(_bounded_by_count, LARGE_CLASSES),
        _rest_size >= 0,
        _rest_weight <= (1 + SMALL) * _rest_size,
        total(map(_class_size, LARGE_CLASSES)) + _rest_size <= 1,
        weight(b) == total(of_class(b, c) / c for c in LARGE_CLASSES) + _rest_weight,
    ),
    over=BINS,
)


@profile.proof
def _(p: Proof) -> None:
    p.note(
        *[one_class({member: OPT.holds(b)}, low=x, high=y) for x, y in map(_ends, LARGE_CLASSES)]
    )
    p.note(small_items({member: is_small}, k=ALWAYS_FLAT + 1), p.fact(OPT.fits).at(b))
    sizes = total(map(_class_size, LARGE_CLASSES)) + _rest_size
    p.termwise((_rest_size >= 0) & (sizes <= OPT.load(b)), [sizes_valid])
    by_classes = total(of_class(b, c) / c for c in LARGE_CLASSES) + _rest_weight
    p.termwise(weight(b) == by_classes, [sizes_valid, large_items(x=items)])


def _off_list(part: Part) -> Claim:
    off = of_class(b, part.k) - listed(b, part)
    larger = claim(
        f"5/optimal/off-list-{part.k}-{part.delta}",
        f"Each item of I({part.k}) that is too large for the list with δ{part.delta} takes "
        "that much more room.",
        then=And(
            listed(b, part) >= 0,
            off >= 0,
            _class_size(part.k) >= of_class(b, part.k) * part.above + off * delta[part.delta],
        ),
    )

    @larger.proof
    def _(p: Proof) -> None:
        p.termwise(p.goal, [])

    return larger


_lists = {(part.k, part.delta): part for mix in MIXES.values() for part in (mix.small, mix.large)}
off_list = {key: _off_list(part) for key, part in _lists.items()}


def profile_with(rooms: Iterable[int] = (), parts: Iterable[Part] = ()) -> list[Reason]:
    """The profile of bin B. The small items may have less room than 1/k, for k in `rooms`."""
    small = [small_set({member: is_small}, k=room) for room in rooms]
    return [profile, *small, *[off_list[part.k, part.delta] for part in parts]]


def by_profile(stated: Claim, rooms: Iterable[int] = (), parts: Iterable[Part] = ()) -> Claim:
    """Prove a claim about bin B by arithmetic on its profile."""

    @stated.proof
    def _(p: Proof) -> None:
        p.have(p.goal, profile_with(rooms, parts))

    return stated
