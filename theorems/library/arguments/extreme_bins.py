"""The heaviest feasible bin and the lightest bin that an equilibrium can repeat, as real bins."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import ceil, floor

from ....checks import And, Or
from ....checks.proving.facts import plain
from ....checks.proving.optimisation import CLOSE, Region
from ....model import Bin, Item, Packing, blocking_coalition, is_nash
from ....model.algorithms.repeating import quotas
from ....model.deadline import NEVER, Budget, OutOfTime
from ....model.formats.variants import Variant
from .encoding import Contents

NEAR = Fraction(1, 200)  # how close a bin that illustrates an unattained extremum comes to it
_DENOMINATORS = [
    *range(1, 25),
    30,
    40,
    50,
    60,
    *[m * 10**e for e in range(2, 70) for m in (1, 3, 5)],
]


@dataclass(frozen=True)
class ExtremeBin:
    """`value` is None if there is no finite extremum. `example` attains it or comes near."""

    value: Fraction | None
    attained: bool
    example: Bin


def is_feasible(variant: Variant, bin_: Bin) -> bool:
    small = all(item.size <= variant.max_size for item, _ in bin_.contents)
    return bin_.is_valid and small and bin_.item_count <= (variant.max_items or bin_.item_count)


def alone(variant: Variant, bin_: Bin, copies: int = 1) -> Packing:
    """The bin's sizes as a packing of the variant. General weights are 1."""
    contents = {item.size: count for item, count in bin_.contents}
    shared = Bin.of(contents, "proportional" if variant.sharing == "proportional" else "unit")
    return Packing([(shared, copies)], variant.sharing, max_per_bin=variant.max_items)


def twice(variant: Variant, bin_: Bin) -> Packing:
    """With general weights, much lighter items in the second copy make the equilibrium strong."""
    if (variant.sharing, variant.equilibrium) != ("general", "strong"):
        return alone(variant, bin_, 2)
    light = Bin((Item(x.size, Fraction(1, bin_.item_count + 1)), k) for x, k in bin_.contents)
    return Packing([(bin_, 1), (light, 1)], "general", max_per_bin=variant.max_items)


def repeats(variant: Variant, bin_: Bin) -> bool:
    """Whether copies of the bin are an equilibrium. Two copies allow every move that more do."""
    if not bin_ or not is_feasible(variant, bin_) or not is_nash(alone(variant, bin_, 2)):
        return False
    if variant.equilibrium == "nash" or variant.sharing == "general":
        return True
    many = alone(variant, bin_, ceil(1 / bin_.contents[-1][0].size))  # enough for any coalition
    with suppress(OutOfTime):
        return bool(quotas(many)) or blocking_coalition(many, Budget(10**5, NEVER)) is None
    return False


def uniform_bins(variant: Variant) -> Iterator[Bin]:
    """Bins filled with equal items from near the ends of a piece, for when a search fails."""
    for low, piece in variant.weights.intervals():
        high = min(piece.up_to, variant.max_size)
        counts = [1 // high, 1 // high + 1, *([ceil(1 / low) - 1] if low else [])]
        for count in dict.fromkeys(min(each, variant.max_items or each) for each in counts):
            above = low if count == variant.max_items else max(low, Fraction(1, count + 1))
            up_to = min(high, Fraction(1, count))
            for digits in (0, 1, 3, 9, 27) if above < up_to else ():
                yield Bin.of({above + (up_to - above) / 10**digits: count})


class BinSearch:
    """Looks for the heaviest feasible bins, or else for the lightest ones that repeat."""

    def __init__(self, variant: Variant, free: Contents, *, heavy: bool) -> None:
        self.variant, self.free, self.heavy = variant, free, heavy
        kind = free.count >= 1 if heavy else And(Or(free.regular, *free.full), *free.no_coalitions)
        self.region = Region(
            [*map(plain, [*free.feasible, kind])], [*map(plain, [*free.counts, *free.totals])]
        )

    def _bin(self, values: Sequence[Fraction]) -> dict[Fraction, int]:
        counts, totals = [*map(int, values[: len(values) // 2])], values[len(values) // 2 :]
        first = self.variant.weights.pieces[0]
        merge = not self.heavy and first.intercept >= 0 and not self.free.no_coalitions
        if merge and sum(counts) != self.variant.max_items:
            # Fewer and larger items of the first class weigh no more, and fit less well elsewhere.
            counts[0] = ceil(totals[0] / self.free.case.cuts[0].at)
        return {whole / count: count for count, whole in zip(counts, totals, strict=True) if count}

    def _simplest(self, values: Sequence[Fraction], good: Callable[[Fraction], bool]) -> Bin | None:
        allowed = is_feasible if self.heavy else repeats
        for bin_ in _roundings(self._bin(values)):
            if allowed(self.variant, bin_) and good(self.variant.weights.total(bin_)):
                return bin_
        return None

    def extreme(self) -> ExtremeBin | None:
        """None if the encoding's extremum belongs to no real bin."""
        sign, variant = (1 if self.heavy else -1), self.variant
        if variant.max_items is None and sign * variant.weights.pieces[0].intercept > 0:
            return ExtremeBin(None, False, self._many_tiny_items())
        found = self.region.supremum(plain(sign * self.free.weight))
        if found is None:
            return None
        value, allowance = sign * found.value, 0 if found.attained else NEAR
        near, limit = found.near, variant.bound if self.heavy else 1
        if not found.attained and 0 < sign * (value - limit) <= CLOSE:
            # Close to the extremum is then not yet past the limit.
            near = self.region.point(plain(sign * (self.free.weight - limit) > 0)) or near
        exact = Bin.of(self._bin(near))
        real = (is_feasible if self.heavy else repeats)(variant, exact)
        if not real or abs(variant.weights.total(exact) - value) > CLOSE:
            return None

        def good(weight: Fraction) -> bool:
            refutes = sign * (weight - limit) > 0 or sign * (value - limit) <= 0
            return refutes and abs(weight - value) <= allowance

        return ExtremeBin(value, found.attained, self._simplest(near, good) or exact)

    def _many_tiny_items(self) -> Bin:
        """Enough equal items, filling a bin, for their intercepts to pass the limit."""
        first, limit = self.variant.weights.pieces[0], self.variant.bound if self.heavy else 1
        enough = floor((limit - first.slope) / first.intercept) + 1
        count = max(enough, ceil(1 / self.free.case.cuts[0].at))
        return Bin.of({Fraction(1, count): count})


def _roundings(sizes: dict[Fraction, int]) -> Iterator[Bin]:
    """The bin with its sizes moved to ever finer grids, and at last as it is."""
    for denominator in _DENOMINATORS:
        options = []
        for size in sizes:
            below, simple = floor(size * denominator), size.limit_denominator(min(denominator, 100))
            shifts = (0, 1, -1, -2) if len(sizes) <= 3 else (0, 1, -1) if len(sizes) <= 5 else (1,)
            near = dict.fromkeys(
                [*[Fraction(below + shift, denominator) for shift in shifts], simple]
            )
            options.append([x for x in near if 0 < x <= 1][: 5 if len(sizes) <= 8 else 1])
        for chosen in product(*options):
            counted = list(zip(chosen, sizes.values(), strict=True))
            if len(set(chosen)) == len(chosen) and sum(x * count for x, count in counted) <= 1:
                yield Bin.of(dict(counted))
        # Many items that are rounded up may need more room than a step or two of the grid gives.
        *others, (_, count) = sorted(sizes.items(), reverse=True)
        raised = {Fraction(floor(x * denominator) + 1, denominator): n for x, n in others}
        room = 1 - sum(x * n for x, n in raised.items())
        rest = Fraction(floor(room * denominator / count), denominator)
        if len(raised) == len(others) and 0 < rest < min(raised, default=0):
            yield Bin.of({**raised, rest: count})
    yield Bin.of(sizes)
