"""The classes and weights of this section on one bin, and the claims that are proved by them."""

from collections.abc import Sequence
from fractions import Fraction as F
from typing import Any

from ....checks import (
    And,
    Claim,
    Erratum,
    Example,
    Extremum,
    Fact,
    ForAll,
    Proof,
    Term,
    Value,
    chain,
    claim,
    total,
)
from ...library.game import A, b, items, k, size, sizes_valid
from ...library.packings import regular_bins
from ...library.packings import size_classes as classes
from ...library.samples import example_of
from .samples import CUTS, EQUILIBRIA
from .setting import (
    ABOVE_QUARTER,
    BASIC,
    BIG,
    MEDIUM,
    SEMI_BIG,
    SEMI_SMALL,
    SHARED,
    SMALL,
    WEIGHTS,
    eps,
    is_regular,
    largest_epsilon,
    number,
    rho,
    settled,
    small_eps,
    w,
    weight,
)

CLASSES = classes.classes_between(CUTS)
_TALLIES = {each: classes.tally(classes.in_class(A.holds(b), *each)) for each in CLASSES}
_UNIONS = [
    *(SMALL, SEMI_SMALL, MEDIUM, SEMI_BIG, BIG, BASIC, ABOVE_QUARTER),
    *((F(1, 7), F(1)), (F(1, 6), F(1, 4))),
]


def _class_weights(b: Value) -> Term:
    return classes.weight_by_classes(A.holds(b), CLASSES, WEIGHTS)


by_classes = claim(
    "4/bin-by-classes",
    "The count, load and weight of a bin follow from the count and total size of each class.",
    given=[sizes_valid],
    then=And(
        *[classes.class_bounds(A.holds(b), *each) for each in CLASSES],
        A.count(b) == total(number(b, each) for each in CLASSES),
        A.load(b) == total(classes.size_in(A.holds(b), *each) for each in CLASSES),
        *[
            number(b, (low, high))
            == total(number(b, each) for each in CLASSES if low <= each[0] and each[1] <= high)
            for low, high in _UNIONS
        ],
        weight(b) == _class_weights(b),
    ),
    over=EQUILIBRIA,
)


@by_classes.proof
def _(p: Proof) -> None:
    split = classes.SizeClasses(p, A.holds(b), CUTS)
    for union in _UNIONS:
        split.count(*union)
    split.weight(w, WEIGHTS)


# Six items of a class are enough to make every weight bound of the section exact.
_FLOORS = [(each, j) for each in CLASSES for j in range(1, 7) if j * each[0] < 1]

regular_by_classes = claim(
    "4/regular-by-classes",
    """A regular k-bin has less room than ρ(k) and than 1/(k + 1), and any j of its items from one
    class have a total size of at least j·ρ(k).""",
    given=[settled, is_regular(b, k)],
    then=And(
        A.load(b) > 1 - rho(k),
        *[(k >= j).implies(A.load(b) > F(j, j + 1)) for j in range(2, 12)],
        *[classes.above_floor(*_TALLIES[each], j, rho(k)) for each, j in _FLOORS],
    ),
    over=EQUILIBRIA,
)


@regular_by_classes.proof
def _(p: Proof) -> None:
    load = p.note(regular_bins.regular_load(SHARED.for_any))
    p.have(rho(k) >= 0, [regular_bins.smallest(SHARED.for_any), settled])
    p.have(ForAll(items, lambda i: size(i) >= rho(k), where=A.holds(b)), [load])
    room = p.have(A.load(b) <= 1, [settled])
    for j in range(2, 12):
        full = (k >= j).implies(A.load(b) > F(j, j + 1))
        p.have(full, [load, room, p.multiply(k - j, 1 - A.load(b))])
    for each, j in _FLOORS:
        classes.use_floor(p, A.holds(b), *each, j, rho(k))


def encode(p: Proof, regular: Value | None = None) -> list[Fact]:
    """Bring in the classes of bin B, and what more is known if it is a regular k-bin."""
    facts = [p.use(by_classes), p.combine(A.load(b) <= 1, [p.fact(A.fits).at(b)])]
    if regular is not None:
        facts.append(p.use(regular_by_classes, {k: regular}))
    return facts


def check_ends(p: Proof, *bounds: Value) -> None:
    """The weight of B is affine in ε, so it meets such a bound if it does at both ends."""
    for bound in bounds:
        p.check_ends(_class_weights(b) - bound, eps, 0, largest_epsilon)


def _sizes(values: Sequence[Any]) -> list[F]:
    counts, totals = values[: len(CLASSES)], values[len(CLASSES) :]
    return sorted(t / n for n, t in zip(counts, totals, strict=False) for _ in range(int(n)))


def _beside_special(values: Sequence[Any]) -> Example:
    """The bin as a regular one, after a copy in which the smallest item is shrunk to ρ."""
    sizes = _sizes(values)
    example = example_of([[min(values[-1], sizes[0]), *sizes[1:]], sizes])
    return example | {b: 1, k: len(sizes)}


def extremum(bound: Value, *, highest: bool, regular: Value | None = None) -> Extremum:
    """The extreme weight of bin B for the largest ε."""
    wanted = [number(b, each) for each in CLASSES]
    wanted += [classes.size_in(A.holds(b), *each) for each in CLASSES]
    return Extremum(
        weight(b),
        highest,
        bound,
        at={eps: largest_epsilon},
        wanted=wanted if regular is None else [*wanted, rho(regular)],
        realise=_alone if regular is None else _beside_special,
    )


def _alone(values: Sequence[Any]) -> Example:
    sizes = _sizes(values)
    return example_of([sizes]) | {b: 0, k: len(sizes)}


def weighs(
    id: str,
    words: str,
    given: Sequence[Term],
    sign: str,
    bound: Value,
    *,
    regular: Value | None = None,
    erratum: Erratum | None = None,
) -> Claim:
    """A bound on the weight of bin B for every ε, proved by classes, with its exact extremum."""
    bounded = claim(
        id,
        words,
        given=[*given, small_eps],
        then=chain(weight(b), sign, bound),
        over=EQUILIBRIA,
        erratum=erratum,
        extremum=extremum(bound, highest=sign in "<≤", regular=regular),
    )

    @bounded.proof
    def _(p: Proof) -> None:
        encode(p, regular)
        check_ends(p, bound)
        p.combine(p.goal)

    return bounded


def contains(
    id: str, words: str, given: Sequence[Term], then: Term, *, regular: Value | None = None
) -> Claim:
    """A statement on the numbers of items of bin B in some classes, proved by classes."""
    counted = claim(id, words, given=given, then=then, over=EQUILIBRIA)

    @counted.proof
    def _(p: Proof) -> None:
        encode(p, regular)
        p.combine(p.goal)

    return counted
